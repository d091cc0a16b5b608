"""What all kernels share: batches, random inputs, and the declaration of a law."""

from randgen._kernels import builds_in

__path__.append(builds_in(__path__[0]))
