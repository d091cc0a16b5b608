"""Sobol points behind SciPy's interface for quasi-Monte Carlo."""

import copy
from threading import RLock
from typing import TYPE_CHECKING, Any, ClassVar, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.stats import qmc

from randgen._arguments import whole_number
from randgen._driver.output import prepare
from randgen._driver.stream import Stream
from randgen._driver.task import perform
from randgen._kernels.montecarlo.sobol import POINT_DIGITS, Points
from randgen._masks import refuse_masked
from randgen._pickling import fields_of, public_in
from randgen.bit_generators.ars import ARS, STREAM_VERSION
from randgen.generator import Generator, default_rng
from randgen.sobol._directions import MAX_DIMENSIONS
from randgen.sobol._sequence import MAX_POINTS, Sequence, new_key

if TYPE_CHECKING:
    from numpy.random.bit_generator import ISeedSequence

    from randgen.generator import Source

Floats = NDArray[np.float64]

FLOAT64 = np.dtype(np.float64)
PICKLE_VERSION = 1


@public_in("randgen")
class Sobol(qmc.QMCEngine):  # type: ignore[misc, unused-ignore]
    """Sobol points, which fill the unit cube far more evenly than random ones.

    Point i depends only on the seed and on i, so any of the 2**52 points can be had at once, and neither the
    division into calls, nor the threads, nor the CPU changes a bit. The points are at their most even in runs
    of 2**m that start at a multiple of 2**m.

    This is a ``scipy.stats.qmc.QMCEngine``, so SciPy's functions take it, and it has that class's
    ``integers``. For an integral with an error bar, see ``method="sobol"`` in `randgen.montecarlo.integrate`.

    Parameters
    ----------
    d : int
        The number of dimensions, from 1 to 21201.
    scramble : bool, default True
        Whether to randomise the points. Each is then uniform on the cube, and together they stay as even.
    rng : Generator, BitGenerator or seed, optional
        Anything that `randgen.default_rng` takes. The scrambling draws two integers from it, here and never
        again. If it is a generator made with ``threads=``, that is the most threads that a call uses.
    seed : Generator, BitGenerator or seed, optional
        Another name for `rng`, which SciPy's functions use.
    optimization : None
        SciPy's functions pass it. Nothing else is taken, since moving the points would spoil their balance.

    Attributes
    ----------
    d : int
        The number of dimensions.
    scramble : bool
        Whether the points are scrambled.
    num_generated : int
        The index of the next point. Threads that share an engine never get the same point.
    rng : Generator
        The engine's own generator, from which SciPy's functions seed further engines.

    Raises
    ------
    TypeError
        If `d` is not an integer, `scramble` not a bool, or both `rng` and `seed` are given.
    ValueError
        If `d` is out of range, or `optimization` is not None.

    Notes
    -----
    Unscrambled, the points are those of ``scipy.stats.qmc.Sobol``, and the first is 0. The scrambling is of
    the same kind as SciPy's, a random triangular matrix on the binary digits and then a random digital shift,
    but a seed gives other values. A scrambled coordinate is (k + 1/2) / 2**52 for an integer k, so it is
    never 0 or 1. The first coordinates of a point do not depend on `d`.

    There is no ``bits`` to set. An engine keeps its place in the sequence, so give each thread its own copy.

    References
    ----------
    I. M. Sobol' (1967), "On the distribution of points in a cube and the approximate evaluation of
    integrals", *USSR Computational Mathematics and Mathematical Physics* 7, 86-112.

    S. Joe and F. Y. Kuo (2008), "Constructing Sobol sequences with better two-dimensional projections", *SIAM
    Journal on Scientific Computing* 30, 2635-2654. The direction numbers are theirs.

    J. Matousek (1998), "On the L2-discrepancy for anchored boxes", *Journal of Complexity* 14, 527-556.

    Examples
    --------
    >>> import randgen
    >>> randgen.Sobol(2, scramble=False).random(4).tolist()
    [[0.0, 0.0], [0.5, 0.5], [0.75, 0.25], [0.25, 0.75]]

    Of 1024 scrambled points, exactly a quarter lie in a quarter of the square:

    >>> points = randgen.Sobol(2, rng=1).random(1024)
    >>> int((points < 0.5).all(axis=1).sum())
    256
    """

    MAXDIM: ClassVar[int] = MAX_DIMENSIONS

    d: int
    scramble: bool
    num_generated: int
    rng: Generator

    # SciPy's functions read these, and `rng_seed` and `_init_quad`. Its own constructor is not called, since
    # that takes the seed under different names in different releases.
    optimization_method = _optimization = None

    def __init__(
        self,
        d: int,
        *,
        scramble: bool = True,
        rng: "ArrayLike | ISeedSequence | Source | None" = None,
        seed: "ArrayLike | ISeedSequence | Source | None" = None,
        optimization: None = None,
    ) -> None:
        d = _count("d", d, 1, MAX_DIMENSIONS)
        if not isinstance(scramble, bool | np.bool_):
            raise TypeError(f"scramble must be True or False, got {scramble!r}")
        if optimization is not None:
            raise ValueError(f"optimization must be None, got {optimization!r}")
        if rng is not None and seed is not None:
            raise TypeError(f"give either rng or seed, got rng={rng!r} and seed={seed!r}")
        source = default_rng(seed if rng is None else rng)
        _ = source.bit_generator  # a generator from `at` refuses this
        self._set_up(d, bool(scramble), STREAM_VERSION, new_key(source), source.threads)

    def _set_up(self, d: int, scramble: bool, stream_version: int, key: int, threads: int | None) -> None:
        self.d, self.scramble, self._stream_version, self._key = d, scramble, stream_version, key
        sequence = Sequence.scrambled(d, stream_version, key) if scramble else Sequence.unscrambled(d)
        self._groups, self._lock = sequence.in_groups(), RLock()
        self._init_quad = {"d": d, "scramble": True}
        self.rng_seed = Generator(ARS(key), threads=threads)  # the key is hashed, so this is another stream
        self.reset()

    def random(
        self, n: int | None = None, *, workers: int | None = None, out: Floats | None = None
    ) -> Floats:
        """Give the next points.

        Parameters
        ----------
        n : int, optional
            How many. By default 1, or as many as `out` has rows. Any number will do, without a warning, but
            an average is far more accurate over a power of two.
        workers : int, optional
            The most threads to use. By default, or with -1, as many as the generator `rng` would use.
        out : ndarray, optional
            A C-contiguous float64 array of shape (n, d), to fill.

        Returns
        -------
        ndarray
            Of shape (n, d), with a point in each row.

        Raises
        ------
        TypeError
            If `n` or `workers` is not an integer, or `out` not a float64 array.
        ValueError
            If `n` is negative or goes past the last point, or `out` does not fit. The engine does not move.

        Examples
        --------
        >>> import numpy as np
        >>> import randgen
        >>> engine = randgen.Sobol(3, rng=1)
        >>> parts = [engine.random(5), engine.random(out=np.empty((3, 3)))]
        >>> np.array_equal(np.vstack(parts), randgen.Sobol(3, rng=1).random(8))
        True
        """
        refuse_masked("out", out)
        if n is None:
            n = len(out) if isinstance(out, np.ndarray) and out.ndim else 1
        n = self._within_reach(n)
        if isinstance(out, np.ndarray) and (out.shape != (n, self.d) or not out.flags.c_contiguous):
            raise ValueError(
                f"out must be C-contiguous and of shape {(n, self.d)}, "
                f"got shape {out.shape} and strides {out.strides}"
            )
        stream = self.rng_seed._stream  # it says how many threads to use; no position is taken from it
        if workers is not None and _count("workers", workers) != -1:
            stream = Stream(stream.bit_generator, _count("workers", workers, 1))
        points = prepare((n, self.d), out, FLOAT64)
        perform(stream, Points(*self._groups, self.scramble, self._take(n), points))
        return points

    def _random(self, n: int = 1, *, workers: int = 1) -> Floats:
        """SciPy's abstract method, which leaves the counting to its caller."""
        return copy.copy(self).random(n, workers=workers)

    def random_base2(self, m: int) -> Floats:
        """Give the next 2**m points, and make sure that the total so far is a power of two.

        Parameters
        ----------
        m : int
            The logarithm of the number of points, from 0 to 52.

        Returns
        -------
        ndarray
            Of shape (2**m, d), with a point in each row.

        Raises
        ------
        TypeError
            If `m` is not an integer.
        ValueError
            If `m` is out of range, or the total would not be a power of two.

        Examples
        --------
        >>> import randgen
        >>> engine = randgen.Sobol(3, rng=1)
        >>> [len(engine.random_base2(m)) for m in (4, 4, 5)]
        [16, 16, 32]
        """
        n = 1 << _count("m", m, 0, POINT_DIGITS)
        if (self.num_generated + n).bit_count() != 1:
            raise ValueError(
                f"m must bring the number of points to a power of 2, got {self.num_generated} + 2**{m}: "
                "for any other number, use random(n)"
            )
        return self.random(n)

    def fast_forward(self, n: int) -> Self:
        """Skip points, in a time that does not depend on their number.

        Parameters
        ----------
        n : int
            How many.

        Returns
        -------
        Sobol
            This engine.

        Raises
        ------
        TypeError
            If `n` is not an integer.
        ValueError
            If `n` is negative, or goes past the last point.

        Examples
        --------
        >>> import randgen
        >>> randgen.Sobol(1, scramble=False).fast_forward(2**45).random().item() * 2**46
        3.0
        """
        self._take(n)
        return self

    def reset(self) -> Self:
        """Go back to the first point, with the same scrambling.

        Returns
        -------
        Sobol
            This engine.

        Examples
        --------
        >>> import randgen
        >>> engine = randgen.Sobol(2, rng=1)
        >>> engine.random(4).tolist() == engine.reset().random(4).tolist()
        True
        """
        self.num_generated, self.rng = 0, Generator(ARS(self._key), threads=self.rng_seed.threads)
        return self

    def _take(self, n: int) -> int:
        """The number of the first of the next n points, which no other thread will get."""
        with self._lock:
            first = self.num_generated
            self.num_generated += self._within_reach(n)
        return first

    def _within_reach(self, n: int) -> int:
        n, left = _count("n", n, 0), MAX_POINTS - self.num_generated
        if n > left:
            raise ValueError(f"n must be at most {left}, as the sequence ends after 2**52 points, got {n}")
        return n

    def __repr__(self) -> str:
        kind = "scrambled" if self.scramble else "unscrambled"
        return f"<Sobol in {self.d} dimensions, {kind}, at point {self.num_generated}>"

    def __getstate__(self) -> dict[str, Any]:
        return {
            "version": PICKLE_VERSION,
            "d": self.d,
            "scramble": self.scramble,
            "stream_version": self._stream_version,
            "key": self._key,
            "position": self.num_generated,
            "rng": self.rng,
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        fields = fields_of(state, PICKLE_VERSION)
        position, rng = fields.pop("position"), fields.pop("rng")
        self._set_up(**fields, threads=rng.threads)
        self.num_generated, self.rng = position, rng


def _count(name: str, value: int, low: int | None = None, high: int | None = None) -> int:
    refuse_masked(name, value)
    return whole_number(name, value, low, high)
