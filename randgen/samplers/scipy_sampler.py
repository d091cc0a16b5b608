"""Any univariate distribution of SciPy's, drawn by the engine."""

import dataclasses
import math
import pickle
import warnings
from collections.abc import Sequence
from functools import cached_property
from typing import Any, Literal, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from randgen._driver.stream import Stream
from randgen._masks import as_masked, filled
from randgen.generator.hints import Real
from randgen.samplers._base import CHUNK, Array, Floats, Sampler
from randgen.samplers._from_scipy.choice import choose
from randgen.samplers._from_scipy.recognition import describe, take_apart
from randgen.samplers._from_scipy.ways import WAYS, ByPolynomials, ByTable, Way
from randgen.samplers._functions import real_number
from randgen.samplers.inversion import LAST_INTEGER

Numbers = NDArray[np.number[Any]]


class SciPySampler(Sampler[int | float | Numbers, np.number[Any]]):
    """The sampler of a SciPy distribution. `from_scipy` builds it, and says how it draws.

    Parameters
    ----------
    distribution : SciPy distribution
        As for `from_scipy`.
    u_resolution : float, optional
        As for `from_scipy`.

    Attributes
    ----------
    algorithm : {"generator", "table", "inversion", "numerical inversion"}
        Whether the values come from methods of `Generator`, a table of probabilities, the distribution's own
        quantile function, or polynomials that approximate it.
    exact : bool
        Whether the distribution drawn is the one given, but for rounding. Only numerical inversion is not.
    u_error : float
        The largest distance between the CDF that is drawn and the true one, as measured in the set-up. It is
        0 if `exact`.

    Examples
    --------
    >>> from scipy import stats
    >>> import randgen
    >>> sampler = randgen.from_scipy(stats.nhypergeom(20, 7, 1))
    >>> isinstance(sampler, randgen.SciPySampler), sampler.algorithm, sampler.exact
    (True, 'table', True)
    """

    algorithm: Literal["generator", "table", "inversion", "numerical inversion"]
    exact: bool
    u_error: float
    _description: str
    _kind: str  # the name of the way in which the law is drawn before its loc and scale
    _fields: dict[str, Any]  # and that way's fields
    _loc: Array
    _scale: Array
    _support: tuple[Any, Any]  # before loc and scale

    def __init__(self, distribution: Any, *, u_resolution: float = 1e-10) -> None:
        self._set_up(distribution, u_resolution)

    def _set_up(self, distribution: Any, u_resolution: float) -> None:
        resolution = real_number("u_resolution", u_resolution, 1e-14, 0.01)
        placed = take_apart(distribution)
        way, u_error, complaint = choose(distribution, placed, resolution)
        loc, width = np.asarray(placed.loc), math.prod(placed.shape)
        whole = way.dtype.kind == "i" and bool(((loc == np.floor(loc)) & (np.abs(loc) < 2**63)).all())
        dtype = np.dtype(np.int64 if whole else np.float64)
        self._keep(
            algorithm=way.algorithm,
            exact=type(way) is not ByPolynomials,
            u_error=u_error,
            dtype=dtype,
            event_shape=placed.shape,
            _description=describe(distribution),
            _kind=type(way).__name__,
            _fields={field.name: getattr(way, field.name) for field in dataclasses.fields(way)},  # type: ignore[arg-type]
            _loc=loc.astype(dtype),
            _scale=np.array(placed.scale, np.float64),
            _support=placed.support or (way.reading.low, way.reading.high),
            _chunk=max(1, CHUNK // width) if placed.shape else way.chunk,
            _inverts=not placed.shape,
        )
        if complaint:
            warnings.warn(complaint, stacklevel=3)

    @cached_property
    def _way(self) -> Way:
        way: Way = WAYS[self._kind](**self._fields)
        return way

    @cached_property
    def _moves(self) -> tuple[bool, bool]:
        """Whether a value is scaled, and whether it is shifted."""
        return bool((self._scale != 1).any()), bool(self._loc.any())

    @overload
    def ppf(self, u: Real) -> float | Floats: ...
    @overload
    def ppf(self, u: Array | Sequence[Any]) -> Floats: ...
    @overload
    def ppf(self, u: ArrayLike) -> float | Floats: ...
    def ppf(self, u: ArrayLike) -> float | Floats:
        """Compute quantiles of the distribution.

        Parameters
        ----------
        u : float or array_like
            Probabilities, which broadcast against array parameters. 0 and 1 give the ends of the support, and
            a masked one a masked quantile.

        Returns
        -------
        float or ndarray
            The quantiles: floats, also for a discrete distribution.

        Raises
        ------
        ValueError
            If a probability is not between 0 and 1.

        Notes
        -----
        If `algorithm` is ``"generator"``, the values drawn need not be these quantiles of uniforms. The
        quantiles then come from a formula, ours or SciPy's. Where neither has one, the first call builds a
        table from SciPy's functions, at a u-resolution of 1e-10. For ``levy_stable`` and
        ``studentized_range`` it is 1e-7, and that call takes 10 to 20 seconds.

        Examples
        --------
        >>> from scipy import stats
        >>> import randgen
        >>> randgen.from_scipy(stats.fisk(2, scale=10)).ppf([0, 0.5, 0.9]).round(6)
        array([ 0., 10., 30.])
        """
        levels = np.asarray(filled(u, 0.5), np.float64)
        valid = (levels >= 0) & (levels <= 1)
        if not valid.all():
            raise ValueError(f"u must be between 0 and 1, got {levels[~valid][0]}")
        shape = np.broadcast_shapes(levels.shape, self.event_shape)
        levels = np.broadcast_to(levels, shape) if self.event_shape else levels.ravel()
        x = self._standard_quantile(np.where((levels > 0) & (levels < 1), levels, 0.5))
        for level, ends in enumerate((self._support, self._support[::-1])):
            x = np.where(levels == level, np.where(self._scale < 0, ends[1], ends[0]), x)
        x = (x * self._scale + self._loc).reshape(shape)
        if (masked := as_masked(u)) is not None:
            return np.ma.masked_array(x, np.broadcast_to(masked.mask, shape).copy())
        return x if x.ndim else float(x)

    def _standard_quantile(self, u: Floats) -> Array:
        if (mirrored := self._scale < 0).any():
            u = np.where(mirrored, np.minimum(1 - u, 1 - 2.0**-53), u)
        return self._way.quantile(u)

    def _quantile(self, u: Floats) -> Array:
        x = self._standard_quantile(u)
        if self.dtype.kind == "i" and x.dtype.kind == "f":
            x = x.clip(-LAST_INTEGER, LAST_INTEGER).astype(np.int64)
        return self._placed(x, np.empty(x.shape, self.dtype))

    def _fill(self, held: Stream, out: Array) -> None:
        way = self._way
        # The elements of rows take their positions in C order.
        fit = out.dtype == way.dtype and out.flags.c_contiguous
        self._placed(way.values(held, out if fit else np.empty(out.shape, way.dtype)), out)

    def _placed(self, x: Array, out: Array) -> Array:
        scaled, shifted = self._moves
        if shifted and out.dtype.kind == "i":
            sums = x + self._loc
            if (((x ^ sums) & (self._loc ^ sums)) < 0).any():
                raise OverflowError(f"a value does not fit an int64 once loc = {self._loc} is added")
            out[...] = sums
        elif scaled or shifted:
            with np.errstate(over="ignore"):
                x = np.multiply(x, self._scale, out=out) if scaled else x
                if shifted:
                    np.add(x, self._loc, out=out)
        elif x is not out:
            out[...] = x
        return out

    def _density(self, x: Array) -> Floats:
        standard = (x - self._loc) / self._scale
        if self._way.dtype.kind == "i":
            standard = np.where(np.rint(standard) + self._loc == x, np.rint(standard), standard)
        return np.asarray(self._way.density(standard) / np.abs(self._scale), np.float64)

    def __getstate__(self) -> dict[str, Any]:
        """A distribution that does not pickle is left out, unless the draws need it."""
        state, way = super().__getstate__(), self._way
        if isinstance(way, ByPolynomials) or (isinstance(way, ByTable) and not any(way.tails)):
            try:
                pickle.dumps(way.source)
            except (pickle.PicklingError, AttributeError, TypeError):
                state["_fields"] = self._fields | {"source": None}
        return state

    def __repr__(self) -> str:
        return f"<randgen.SciPySampler of {self._description}, by {self.algorithm}>"


def from_scipy(distribution: Any, *, u_resolution: float = 1e-10) -> SciPySampler:
    """Build a fast sampler for any univariate SciPy distribution.

    Most of SciPy's own laws are drawn exactly by the methods of `Generator`, directly or through a formula.
    Any other continuous law is drawn by `NumericalInversion`. Any other discrete law is drawn exactly, from a
    table of its probabilities and a search of the tails beyond it. The distribution's ``rvs`` is never
    called, so the values differ from SciPy's.

    Parameters
    ----------
    distribution : SciPy distribution
        Frozen, as ``stats.gamma(2)``, or of the newer kind, as ``2 * stats.Normal() + 1``. It may be
        continuous or discrete, an ``rv_histogram``, or an instance of your own subclass. Its parameters may
        be arrays if the methods of `Generator` draw it; a value is then an array of their shape.
    u_resolution : float, optional
        For numerical inversion: the most that the CDF drawn may differ from the true one, from 1e-14 to 0.01.

    Returns
    -------
    SciPySampler
        Its ``exact`` and ``u_error`` say how well it draws the distribution. Its values are int64 if the
        distribution lies on the integers, and otherwise float64.

    Raises
    ------
    TypeError
        If `distribution` is not a univariate distribution with its parameters given, or defines no density,
        CDF or quantile function.
    ValueError
        If a parameter is invalid, or an array where the law needs a table. If the probabilities do not sum
        to 1, or `NumericalInversion` refuses both the density and the CDF.

    Warns
    -----
    UserWarning
        If `u_resolution` cannot be reached, the density's mass is not 1, or more than 1e-6 of a discrete law
        lies beyond the range of int64.

    Notes
    -----
    A subclass of one of SciPy's laws is never taken for that law. It is drawn from the functions that it
    defines itself, since those that it inherits may no longer agree with them.

    References
    ----------
    L. Devroye, *Non-Uniform Random Variate Generation*, Springer, 1986, chapters IX and X.

    G. Derflinger, W. Hörmann and J. Leydold, "Random variate generation by numerical inversion when only the
    density is known", *ACM Transactions on Modeling and Computer Simulation* 20(4), article 18, 2010.

    Examples
    --------
    >>> from scipy import stats
    >>> import randgen
    >>> fading = randgen.from_scipy(stats.nakagami(2.5))
    >>> fading.exact, round(float(fading.sample(100_000, rng=1).mean()), 2)
    (True, 0.95)
    >>> peak = randgen.from_scipy(stats.crystalball(2, 3))
    >>> peak.exact, peak.u_error <= 1e-10
    (False, True)
    >>> randgen.from_scipy(stats.poisson([1, 10, 100])).sample(5, rng=1).shape
    (5, 3)
    """
    sampler = SciPySampler.__new__(SciPySampler)
    sampler._set_up(distribution, u_resolution)  # a warning then names the caller's line
    return sampler
