"""Choices among given outcomes, and shuffles."""

from randgen._kernels import builds_in

__path__.append(builds_in(__path__[0]))
