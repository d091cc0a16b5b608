"""The loops behind `randgen.montecarlo`."""

from randgen._kernels import builds_in

__path__.append(builds_in(__path__[0]))
