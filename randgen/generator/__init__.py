"""The NumPy-style surface: `Generator` and `default_rng`."""

from typing import Any

import numpy as np

from randgen.bit_generators.ars import ARS
from randgen.generator.choosing import Choosing
from randgen.generator.continuous import Continuous
from randgen.generator.discrete import Discrete
from randgen.generator.multivariate import Multivariate
from randgen.generator.noncentral import Noncentral
from randgen.generator.shuffling import Shuffling
from randgen.generator.uniform import Uniform


class Generator(
    Uniform,
    Continuous,
    Noncentral,
    Discrete,
    Multivariate,
    Choosing,
    Shuffling,
):
    """NumPy's Generator on randgen's kernels.

    Over `ARS`, each value takes the next position of the stream, and depends only on the seed, that position,
    the method, the dtype and its own parameters. So splitting a call or adding threads changes no bit.
    Any other bit generator is read in sequence, on one thread, and promises only that equal calls repeat.

    Every univariate method takes parameters that broadcast, `size`, and `out`, an array to fill; the
    continuous ones take `dtype` (float64 or float32). Without `size`, `out` or an array, the result is a
    scalar.

    Parameters
    ----------
    bit_generator : numpy.random.BitGenerator
    threads : int, optional
        The most threads for one call. By default RANDGEN_NUM_THREADS, else OMP_NUM_THREADS, else all CPUs.
    """

    __module__ = "randgen"
    __slots__ = ()


def default_rng(seed: Any = None, *, threads: int | None = None) -> Generator:
    """A `Generator` from anything that `numpy.random.default_rng` takes.

    None, ints and a SeedSequence seed a new `ARS`. A bit generator, or that of a NumPy Generator or
    RandomState, is shared. A randgen Generator is returned as it is, unless `threads` differs from its own.
    """
    if isinstance(seed, Generator) and threads in (None, seed.threads):
        return seed
    if isinstance(seed, np.random.Generator):
        return Generator(seed.bit_generator, threads=threads)
    if isinstance(seed, np.random.RandomState):
        return Generator(seed._bit_generator, threads=threads)
    return Generator(seed if hasattr(seed, "capsule") else ARS(seed), threads=threads)
