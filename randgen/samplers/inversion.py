"""Inversion with a known quantile function, which is also how SciPy's distributions are drawn."""

import reprlib
import warnings
from contextlib import suppress
from functools import cached_property
from typing import Any

import numpy as np

from randgen._driver.call import draw
from randgen._driver.stream import Stream
from randgen._kernels.samplers.rejection import TRIAL_UNIFORMS
from randgen.samplers._base import Array, Floats, Sampler
from randgen.samplers._functions import Function, Leeway, call, checked, function, unchecked, wraps_around
from randgen.samplers._scipy import Functions, complete, functions, owner_of
from randgen.samplers._scipy import is_discrete as is_discrete
from randgen.samplers._scipy import is_distribution as is_distribution
from randgen.samplers._survey import ladder, leeway_of

PROBES = np.array([0.001, 0.01, 0.1, 0.25, 0.5, 0.75, 0.9, 0.99, 0.999])
LAST_INTEGER = 2.0**63 - 1024  # the greatest float that fits an int64


class Inversion(Sampler[int | float, np.number[Any]]):
    """A distribution with a known quantile function: a value is ``ppf(U)`` for a uniform U in (0, 1).

    Parameters
    ----------
    ppf : callable or SciPy distribution
        The quantile function, which takes and returns an array. If it returns integers, so does the sampler.
    pdf : callable, optional
        The density, or the probabilities of integers. Only a proposal of `Rejection` needs it.

    Raises
    ------
    TypeError
        If `ppf` does not take an array, or is a distribution without its parameters.
    ValueError
        If `ppf` returns NaN, a masked value or another shape, or is a distribution with invalid parameters.

    Warns
    -----
    UserWarning
        If more than 1e-6 of a discrete SciPy distribution lies beyond the range of int64. Such values are
        drawn as ``2**63 - 1024``.

    References
    ----------
    L. Devroye, *Non-Uniform Random Variate Generation*, Springer, 1986, section II.2.

    Examples
    --------
    >>> import numpy as np
    >>> from scipy import stats
    >>> import randgen
    >>> weibull = randgen.Inversion(lambda u: np.sqrt(-np.log1p(-u)))
    >>> round(weibull.sample(rng=randgen.Replay([0.5])), 4)
    0.8326
    >>> randgen.Inversion(stats.poisson(3)).sample(rng=randgen.Replay([0.5]))
    3
    """

    _source: Any
    _pdf: Function | None
    _inverts = True

    def __init__(self, ppf: Any, *, pdf: Function | None = None) -> None:
        self._keep(
            _source=complete("ppf", ppf) if is_distribution(ppf) else function("ppf", ppf),
            _pdf=None if pdf is None else function("pdf", pdf),
        )
        probed = self._checked("ppf", self._ppf, PROBES)
        if probed.dtype.kind in "biu" or (is_discrete(ppf) and _on_integers(ppf, probed)):
            self._keep(dtype=np.dtype(np.int64))
            if is_discrete(ppf) and self._quantile(np.array([1 - 1e-6]))[0] >= LAST_INTEGER:
                warnings.warn(
                    "more than 1e-6 of the distribution lies beyond the range of int64; such values are "
                    f"drawn as {int(LAST_INTEGER)}",
                    stacklevel=2,
                )

    @cached_property
    def _functions(self) -> Functions:
        """Those of the SciPy distribution that was given, or whose ppf was; else only the ppf."""
        law = self._source if is_distribution(self._source) else owner_of(self._source, "ppf", "icdf")
        return Functions(self._source, None, None, None, None) if law is None else functions(law)

    @property
    def _ppf(self) -> Function:
        return self._functions.ppf

    @property
    def _isf(self) -> Function | None:
        """The quantile function from the top, if the law is SciPy's."""
        return self._functions.isf

    def _checked(self, name: str, f: Function, u: Floats) -> Array:
        x = call(name, f, u)
        if x.dtype.kind == "f":
            whole = self.dtype.kind == "i"
            if whole and is_distribution(self._source):
                x = x.clip(-LAST_INTEGER, LAST_INTEGER)
            valid = (np.abs(x) < 2.0**63) & (x == np.floor(x)) if whole else x == x
            if not valid.all():
                bad, rule = valid.argmin(), "an integer, as it did at first" if whole else "a number"
                raise ValueError(f"{name} must return {rule}, got {x[bad]} at u = {float(u[bad])!r}")
        return x

    def _quantile(self, u: Floats) -> Array:
        return self._checked("ppf", self._ppf, u).astype(self.dtype, copy=False)

    def _fill(self, held: Stream, out: Array) -> None:
        out[:] = self._quantile(uniforms(held, len(out)))

    def _density(self, x: Array) -> Floats:
        pdf = self._pdf or self._functions.density
        if pdf is None:
            raise TypeError("a proposal needs a density: build it as Inversion(ppf, pdf=...)")
        points = x.astype(np.float64) if self._pdf_takes_floats else x
        values = np.asarray(call("the proposal's pdf", pdf, points, role="pdf"), np.float64)
        if (values >= 0).all():
            return values
        poles = values == np.inf  # they do no harm here: their candidates are rejected
        return np.where(poles, np.inf, checked("pdf", pdf, points, np.where(poles, 0, values), self._leeway))

    @cached_property
    def _pdf_takes_floats(self) -> bool:
        if self._pdf is None or self.dtype.kind != "i":
            return False
        tail = ladder(-tail_depth(self), -1, 2)
        return wraps_around(self._pdf, self._quantile(np.concatenate([tail, 1 - tail])))

    @cached_property
    def _leeway(self) -> Leeway:
        pdf = self._pdf or self._functions.density
        assert pdf is not None
        x = np.unique(self._quantile(np.arange(1, 1024) / 1024))
        return leeway_of("pdf", x.astype(np.float64), unchecked("pdf", pdf, x), self.dtype.kind == "i")


def tail_depth(sampler: Sampler) -> int:
    """The greatest d, of a few up to 53, for which the sampler's quantiles at 2^-d and 1 - 2^-d can be had.

    A quantile function that searches may give up on levels that a draw will hardly ever ask for.
    """
    for depth in 53, 44, 36, 28:
        tail = ladder(-depth, 8 - depth, 1)
        with suppress(ValueError, RuntimeError, ArithmeticError):
            sampler._quantile(np.concatenate([tail, 1 - tail]))
            return depth
    return 20


def uniforms(held: Stream, n: int, attempt: int = 0, slot: int = 0) -> Floats:
    """A uniform in (0, 1) for each of the stream's next n positions."""
    u: Floats = draw(held, TRIAL_UNIFORMS, (attempt, slot), n)
    return u


def uniform_columns(held: Stream, n: int, columns: int) -> list[Floats]:
    """Several uniforms for each of n values, from a sequential source in the textbook's order: row by row."""
    return list(np.ascontiguousarray(uniforms(held, n * columns).reshape(n, columns).T))


def as_sampler(name: str, law: Any) -> Sampler:
    """A component or proposal: a sampler as it is, and a SciPy distribution by inversion."""
    if isinstance(law, Sampler):
        return law
    if not is_distribution(law):
        hint = "; for a quantile function, pass Inversion(ppf)" if callable(law) else ""
        raise TypeError(
            f"{name} must be a randgen sampler or a SciPy distribution, got {reprlib.repr(law)}{hint}"
        )
    return Inversion(complete(name, law))


def _on_integers(law: Any, probed: Array) -> bool:
    points = np.append(probed, getattr(getattr(law, "dist", law), "xk", []))
    return bool((points == np.floor(points)).all())
