"""Reads a SciPy distribution, frozen or new-style, without importing SciPy.

SciPy inverts a discrete law that has no formula by a search in Python, and may add up its probabilities anew
at each step. In a heavy tail that takes hours or raises. Such a law is searched here, on whole arrays.
"""

from collections.abc import Callable
from functools import cached_property, partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from randgen.samplers._base import Array, Floats
from randgen.samplers._functions import Function
from randgen.samplers._summation import FARTHEST, Sums


class Functions(NamedTuple):
    """A distribution's functions under one set of names; None for one that a look-alike lacks.

    The quantile of a discrete law may be infinite, where it lies beyond 2**63.
    """

    ppf: Function
    isf: Function | None
    cdf: Function | None
    sf: Function | None
    density: Function | None  # the pmf of a discrete law


def is_distribution(law: Any) -> bool:
    return _method(law, "ppf", "icdf") is not None


def is_discrete(law: Any) -> bool:
    """SciPy's new distributions all have a pdf and a pmf, and a transformed one's pmf may never return."""
    if not hasattr(law, "pmf"):
        return False
    if not hasattr(law, "icdf"):
        return not hasattr(getattr(law, "dist", law), "pdf")
    if is_a(law, "_ProbabilityDistribution"):
        return is_a(law, "DiscreteDistribution")
    return bool(law.pmf(law.icdf(0.5)) > 0)


def owner_of(f: Any, *names: str) -> Any:
    """The distribution whose method `f` is, under one of these names; else None."""
    law = getattr(f, "__self__", None)
    return law if is_distribution(law) and any(getattr(law, name, None) == f for name in names) else None


def histogram_cdf(pdf: Any) -> Function | None:
    """The exact CDF, if `pdf` is that of an rv_histogram."""
    law = owner_of(pdf, "pdf")
    return _method(law, "cdf") if is_a(getattr(law, "dist", law), "rv_histogram") else None


def complete(name: str, law: Any) -> Any:
    """The distribution, once it is seen to be one law, with all its parameters."""
    try:
        median = np.asarray(functions(law).ppf(0.5))
    except TypeError as error:
        raise TypeError(f"{name} must be a distribution with its parameters given, got {law!r}") from error
    if median.ndim or median != median:
        raise ValueError(f"{name} must have valid, scalar parameters, but its median is {median}")
    return law


def functions(law: Any) -> Functions:
    """The distribution's own functions, but ours where those are not safe. Keep them: they hold tables."""
    discrete = is_discrete(law)
    own = Functions(
        _method(law, "ppf", "icdf") or law,
        _method(law, "isf", "iccdf"),
        _method(law, "cdf"),
        _method(law, "sf", "ccdf"),
        _method(law, "pmf" if discrete else "pdf"),
    )
    if not discrete:
        return own._replace(ppf=_direct(law, "ppf") or own.ppf, isf=_direct(law, "isf") or own.isf)
    if (lattice := _lattice(law)) is None:
        return own
    return Functions(
        partial(lattice.quantile, upper=False),
        partial(lattice.quantile, upper=True),
        lattice.cdf,
        lattice.sf,
        lattice.pmf,
    )


def _method(owner: Any, *names: str) -> Function | None:
    methods: list[Function | None] = [getattr(owner, name, None) for name in names]
    return next(filter(callable, methods), None)


def is_a(law: Any, name: str) -> bool:
    return any(kind.__name__ == name and kind.__module__.startswith("scipy.") for kind in type(law).__mro__)


def parameters(law: Any) -> tuple[Any, ...]:
    """The shapes, loc and scale of a frozen law, or of a family that needs none."""
    family = getattr(law, "dist", law)
    return tuple(family._parse_args() if family is law else family._parse_args(*law.args, **law.kwds))


def _direct(law: Any, name: str) -> Function | None:
    """The "ppf" or "isf" of a single valid rv_continuous, from the formula that its family defines.

    The values are the public method's. That one checks the parameters for each level, which takes much
    time and a dozen temporary arrays.
    """
    family = getattr(law, "dist", law)
    if not is_a(family, "rv_continuous") or _overrides(family, name):
        return None
    shapes, loc, scale = parameters(law)
    if any(map(np.ndim, (loc, scale, *shapes))) or np.isnan(law.support()).any():
        return None
    public, formula = getattr(law, name), getattr(family, f"_{name}")

    def quantile(u: Any) -> Any:
        if (
            type(u) is np.ndarray
            and u.dtype == np.float64
            and u.ndim == 1
            and u.size
            and u.min() > 0
            and u.max() < 1
        ):
            x = formula(u.copy(), *(np.full(len(u), shape) for shape in shapes))
            if type(x) is np.ndarray and x.dtype == np.float64 and x.shape == u.shape:
                return x * scale + loc
        return public(u)

    return quantile


def _lattice(law: Any) -> "Lattice | None":
    """The law as one on shifted integers, if it is a single valid law of SciPy's with no list of values."""
    family = getattr(law, "dist", law)
    if any(map(np.ndim, (*getattr(law, "args", ()), *getattr(law, "kwds", {}).values()))):
        return None  # several laws, or one with a vector for a parameter, which `parameters` would take apart
    if is_a(family, "rv_discrete") and not hasattr(family, "xk"):
        shapes, loc, _ = parameters(law)
        names = {name: name for name in ("pmf", "cdf", "sf", "ppf", "isf")}
        formulas = {name for name in names if _overrides(family, name) or _overrides(family, f"_{name}")}
    elif is_a(law, "DiscreteDistribution") and hasattr(law, "_overrides"):
        shapes, loc = (), 0
        names = {"pmf": "pmf", "cdf": "cdf", "sf": "ccdf", "ppf": "icdf", "isf": "iccdf"}
        formulas = {name for name in names if law._overrides(f"_{names[name]}_formula")}
    else:
        return None
    low, high = family.support(*shapes)
    if any(map(np.ndim, (low, high, loc, *shapes))) or not (low <= high and np.isfinite(loc)):
        return None
    if low != np.floor(low) or (np.isinf(low) and "cdf" not in formulas):
        return None

    def unshifted(name: str, x: Array) -> Any:
        return getattr(family, names[name])(x, *shapes)

    return Lattice(unshifted, formulas, float(low), float(high), float(loc))


def _overrides(family: Any, name: str) -> bool:
    definer = next(kind for kind in type(family).__mro__ if name in vars(kind))
    return name in vars(family) or definer.__name__ not in ("rv_continuous", "rv_discrete", "rv_generic")


class Lattice:
    """loc + K, for an integer K from low to high. `own(name, k)` is SciPy's function of K by that name."""

    def __init__(
        self, own: Callable[[str, Array], Any], formulas: set[str], low: float, high: float, loc: float
    ) -> None:
        self._own, self._formulas, self._low, self._high, self._loc = own, formulas, low, high, loc

    def pmf(self, x: ArrayLike) -> Any:
        if self._loc == 0:
            return self._own("pmf", np.asarray(x))
        k = self._floor(x)
        return np.where(k + self._loc < np.asarray(x), 0.0, self._own("pmf", k))[()]

    def cdf(self, x: ArrayLike) -> Any:
        return self._level("cdf", self._floor(x).ravel()).reshape(np.shape(x))[()]

    def sf(self, x: ArrayLike) -> Any:
        return self._level("sf", self._floor(x).ravel()).reshape(np.shape(x))[()]

    def quantile(self, level: ArrayLike, upper: bool) -> Any:
        """The least value at which the cdf reaches the level; if `upper`, at which the sf falls to it."""
        levels, name = np.asarray(level, np.float64).ravel(), "isf" if upper else "ppf"
        searched = (levels > 0) & (levels < 1)
        if {"ppf", name} & self._formulas:
            k = np.array(self._own(name, levels), np.float64)
            searched &= ~np.isfinite(k)  # a formula may give up, as Poisson's does for a huge mean
        else:
            k = np.empty(len(levels))
            if not searched.all():
                k[~searched] = self._own(name, levels[~searched])
        if searched.any():
            k[searched] = self._search(levels[searched], upper)
        return (k + self._loc).reshape(np.shape(level))[()]

    def _floor(self, x: ArrayLike) -> Floats:
        """The greatest k whose k + loc, as rounded, is at most x."""
        points = np.asarray(x, np.float64)
        k = np.rint(points - self._loc)
        return np.asarray(k - (k + self._loc > points))

    @cached_property
    def _sums(self) -> Sums:
        return Sums(partial(self._own, "pmf"), self._low, self._high)

    def _level(self, name: str, k: Floats) -> Floats:
        if {"cdf", name} & self._formulas:
            return np.asarray(self._own(name, k), np.float64)
        return self._sums.cdf(k) if name == "cdf" else self._sums.sf(k)

    def _reached(self, k: Floats, levels: Floats, upper: bool) -> Array:
        distinct, at = np.unique(k, return_inverse=True)
        if upper:
            return np.asarray(self._level("sf", distinct)[at] <= levels)
        reached = self._level("cdf", distinct)[at] >= levels
        # Rounding may keep a cdf just short of 1 for ever.
        if (stuck := ~reached & (levels > 1 - 1e-9)).any():
            reached[stuck] = self._level("sf", distinct)[at[stuck]] <= (1 - levels[stuck]) / 2
        return np.asarray(reached)

    def _search(self, levels: Floats, upper: bool) -> Floats:
        """Strides out until each quantile is in (left, right], then halves. Levels are independent."""
        left, right = np.full(len(levels), self._low - 1), np.full(len(levels), np.inf)
        origin = self._low if np.isfinite(self._low) else min(0.0, self._high)
        at, tried, stride = np.arange(len(levels)), np.full(len(levels), origin), 1.0
        while len(at):
            reached = (tried >= self._high) | self._reached(tried, levels[at], upper)
            right[at[reached]], left[at[~reached]] = tried[reached], tried[~reached]
            lows, highs = left[at], right[at]
            tried = np.where(np.isinf(highs), min(origin + stride, self._high), origin - stride)
            closed = np.isfinite(lows) & np.isfinite(highs)
            tried[closed] = np.floor(lows[closed] / 2 + highs[closed] / 2)
            going = (lows < tried) & (tried < highs) & (closed | (stride <= FARTHEST))
            at, tried, stride = at[going], tried[going], 2 * stride
        return np.where(np.isinf(left), left, right)
