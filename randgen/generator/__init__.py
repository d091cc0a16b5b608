"""The NumPy-style surface: `Generator` and `default_rng`."""

from functools import cache
from typing import TYPE_CHECKING, Any, TypeAlias, overload

import numpy as np

from randgen._driver.stream import Stream
from randgen.bit_generators.ars import ARS
from randgen.generator.beyond_numpy import BeyondNumPy
from randgen.generator.choosing import Choosing
from randgen.generator.continuous import Continuous
from randgen.generator.discrete import Discrete
from randgen.generator.ids import checked_ids
from randgen.generator.immortals import immortalise_methods
from randgen.generator.matrices import Matrices
from randgen.generator.multivariate import Multivariate
from randgen.generator.noncentral import Noncentral
from randgen.generator.shuffling import Shuffling
from randgen.generator.uniform import Uniform

if TYPE_CHECKING:
    from numpy.random.bit_generator import ISeedSequence
    from numpy.typing import ArrayLike

    from randgen.generator.at import GeneratorAtIDs

    Source: TypeAlias = np.random.BitGenerator | np.random.Generator | np.random.RandomState


class Generator(
    Uniform,
    Continuous,
    Noncentral,
    BeyondNumPy,
    Discrete,
    Multivariate,
    Matrices,
    Choosing,
    Shuffling,
):
    """Draws from probability distributions, with the methods of `numpy.random.Generator` and some more.

    `default_rng` is the usual way to make one. It is a subclass of NumPy's, so SciPy and pandas accept it.

    The stream of an `ARS` has numbered places, called *positions*. Each value drawn takes the next one, and
    depends only on the seed, that position, the method, the dtype and its own parameters. So splitting a call
    or adding threads changes no bit. Any other bit generator is read in sequence, on one thread, and promises
    only that equal calls repeat.

    Every univariate method takes parameters that broadcast, `size`, and `out`, an array to fill; the
    continuous ones take `dtype` (float64 or float32). Without `size`, `out` or an array, the result is a
    scalar.

    Parameters
    ----------
    bit_generator : numpy.random.BitGenerator
        The source of random bits, such as ``ARS(seed)``. It is shared, not copied.
    threads : int, optional
        The most threads for one call. By default the environment's RANDGEN_NUM_THREADS, else its
        OMP_NUM_THREADS, else the number of usable CPUs.

    Raises
    ------
    AttributeError
        If `bit_generator` is not one, as in NumPy.
    TypeError
        If `threads` is not an integer.
    ValueError
        If `threads` is below 1, or `bit_generator` is a class and not an instance.

    Notes
    -----
    A seed gives other values than in NumPy, over NumPy's own bit generators too.

    Examples
    --------
    >>> import randgen
    >>> rng = randgen.Generator(randgen.ARS(42), threads=2)
    >>> rng.normal(10, 2, size=3).round(3)
    array([11.746, 12.056, 10.739])
    """

    __module__ = "randgen"
    __slots__ = ()

    @overload
    def at(self, ids: int | np.integer[Any]) -> "Generator": ...
    @overload
    def at(self, ids: "ArrayLike") -> "GeneratorAtIDs": ...
    def at(self, ids: "ArrayLike") -> "Generator":
        """A generator for one draw, which gives each ID its own value, whoever else is drawn.

        ``rng.at(ids).gamma(a)`` equals ``fresh.gamma(a, size=big)[ids]``, where ``fresh`` is this generator
        at the start of its stream. Only the values asked for are computed, and this generator does not move.

        Two draws at the same ID of one stream use the same random bits. So give each decision a `branch` of
        its own, as in ``rng.branch("infection", day).at(ids)``, and draw nothing else from that branch.

        Parameters
        ----------
        ids : int or array_like of ints
            From 0 to 2^64 - 1, in any order and of any shape. An ID may repeat. They are copied.

        Returns
        -------
        Generator
            It has every method that takes ``size``, and a sampler takes it as ``rng``. The result has the
            shape of `ids`, to which parameters must broadcast; a multivariate method gives a row for each ID.
            ``size`` may be left out, and otherwise must be that shape. ``out`` must be C-contiguous.

        Raises
        ------
        TypeError
            If `ids` holds anything but integers (floats and bools are refused), or the bit generator is not
            an `ARS`.
        ValueError
            If an ID is negative, too large or masked.

        See Also
        --------
        branch : A stream for each decision.

        Notes
        -----
        A second draw raises RuntimeError; a call that was refused does not count. Shuffles, `bytes`, copying
        and whatever needs a bit generator raise TypeError, and `choice` without replacement ValueError.
        Where a row takes k positions of the stream, IDs must be below 2^64 // k.

        NumPy has no such method.

        Examples
        --------
        >>> import randgen
        >>> luck = randgen.default_rng(42).branch("height")
        >>> luck.at([3, 1000, 10**15]).normal(170, 10).round(1)
        array([180.2, 164.1, 154.7])
        >>> luck.at([1000, 7]).normal(170, 10).round(1)
        array([164.1, 169.2])
        """
        key_only = Stream(self._ars("at"), self._stream.threads).reserve(0)
        return _at_class()(key_only, checked_ids(ids))


immortalise_methods(Generator)


@cache
def _at_class() -> "type[GeneratorAtIDs]":
    """It is a subclass of `Generator`, and so cannot be imported before that exists."""
    from randgen.generator.at import GeneratorAtIDs

    return GeneratorAtIDs


def default_rng(
    seed: "ArrayLike | ISeedSequence | Source | None" = None, *, threads: int | None = None
) -> Generator:
    """Make a `Generator` from a seed, or from anything else that `numpy.random.default_rng` takes.

    Parameters
    ----------
    seed : None, int, array_like of ints, SeedSequence, BitGenerator, Generator or RandomState, optional
        Non-negative integers or a SeedSequence seed a new `ARS`; None seeds one from fresh entropy. A bit
        generator, or that of a NumPy Generator or of a RandomState, is shared.
    threads : int, optional
        The most threads for one call, as for `Generator`.

    Returns
    -------
    Generator
        `seed` itself if it is a randgen Generator, unless `threads` is given and differs from its own.

    Raises
    ------
    TypeError
        If `seed` is of none of these kinds, or `threads` is not an integer.
    ValueError
        If `seed` holds a negative or a masked item, or `threads` is below 1.

    Notes
    -----
    NumPy's default bit generator is PCG64, and its values for a seed are other ones.

    Examples
    --------
    >>> import randgen
    >>> rng = randgen.default_rng(42)
    >>> rng.integers(1, 7, size=5)
    array([3, 6, 2, 2, 2])
    >>> randgen.default_rng(rng) is rng
    True
    """
    if isinstance(seed, Generator) and threads in (None, seed.threads):
        return seed
    if isinstance(seed, np.random.Generator):
        return Generator(seed.bit_generator, threads=threads)
    if isinstance(seed, np.random.RandomState):
        return Generator(seed._bit_generator, threads=threads)
    source: Any = seed  # a bit generator is whatever has a capsule
    return Generator(source if hasattr(source, "capsule") else ARS(source), threads=threads)
