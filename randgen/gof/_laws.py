"""One face for a univariate SciPy distribution, frozen or new-style, as the tests and plots need it."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import stats

from randgen.gof._inputs import Floats
from randgen.gof._rounding import Rounding
from randgen.samplers._scipy import functions, is_discrete, is_distribution, owner_of

ARITHMETIC = 1e-13  # the relative error of an outcome that was computed in float64, as 1.1 - 1 is
HALVINGS = 64  # of one turn of the circle, in the search for a quantile


class ContinuousLaw:
    """A law with a density, from `low` to `high`."""

    def __init__(self, distribution: Any, low: float, high: float) -> None:
        self._own, self.low, self.high = functions(distribution), low, high

    def cdf(self, x: Floats) -> Floats:
        return _quietly(self._own.cdf, x)

    def ppf(self, levels: Floats) -> Floats:
        return _quietly(self._own.ppf, levels)

    def pdf(self, x: Floats) -> Floats:
        return _quietly(self._own.density, x)

    def aligned(self, values: Floats, rounding: Rounding) -> tuple["ContinuousLaw", Floats]:
        """The law and the sorted values, in terms in which they can be compared."""
        return self, values


class CircularLaw(ContinuousLaw):
    """The law of an angle, on the turn that begins at `low`. SciPy's functions cover that from `origin`."""

    def __init__(self, distribution: Any, origin: float, turn: float, low: float) -> None:
        super().__init__(distribution, low, low + turn)
        self._distribution, self._origin, self._turn = distribution, origin, turn

    def cdf(self, x: Floats) -> Floats:
        turns, angles = self._reduced(np.append(np.clip(x, self.low, self.high), self.low))
        wound = super().cdf(angles)
        return np.asarray((turns[:-1] - turns[-1]) + (wound[:-1] - wound[-1])).clip(0, 1)

    def ppf(self, levels: Floats) -> Floats:
        left = np.full(levels.shape, self.low)
        for halving in range(1, HALVINGS):
            middle = left + math.ldexp(self._turn, -halving)
            left = np.where(self.cdf(middle) < levels, middle, left)
        return left

    def pdf(self, x: Floats) -> Floats:
        return super().pdf(self._reduced(x)[1])

    def aligned(self, values: Floats, rounding: Rounding) -> tuple[ContinuousLaw, Floats]:
        """The law moves to a customary turn that holds the values, so that their rounding stays known."""
        for low in self._origin, -self._turn / 2, 0.0:
            first, last = rounding.widened(low, low + self._turn)
            if first <= values[0] and values[-1] <= last:
                return CircularLaw(self._distribution, self._origin, self._turn, low), values
        wrapped, finite = values.copy(), np.isfinite(values)
        wrapped[finite] = self._reduced(values[finite])[1]
        return self, np.sort(wrapped)

    def _reduced(self, x: Floats) -> tuple[Floats, Floats]:
        """The whole turns in x, and the angle that is left."""
        turns = np.floor((x - self._origin) / self._turn)
        return turns, np.clip(x - turns * self._turn, self._origin, self._origin + self._turn)


class DiscreteLaw:
    """A law on separate outcomes, which are known by their *ranks*, from `first` to `last`.

    A shift or a table may make outcomes inexact, but never ranks. Here an outcome is its own rank.
    """

    spacing = 1.0  # no two outcomes are closer

    def __init__(self, distribution: Any) -> None:
        self._own = functions(distribution)
        self.first, self.last = map(float, distribution.support())

    def pmf(self, ranks: Floats) -> Floats:
        return _quietly(self._own.density, ranks)

    def cdf(self, ranks: Floats) -> Floats:
        return _quietly(self._own.cdf, ranks)

    def ppf(self, levels: Floats) -> Floats:
        return _quietly(self._own.ppf, levels)

    def outcome(self, ranks: Floats) -> Floats:
        return ranks

    def rank(self, x: Floats) -> Floats:
        """The rank of the outcome that is nearest to x."""
        return np.clip(x, self.first, self.last)

    def is_outcome(self, x: Floats, rounding: Rounding) -> NDArray[np.bool_]:
        """Whether x is the nearest outcome, but for rounding."""
        outcomes = self.outcome(self.rank(x))
        near = np.abs(x - outcomes) <= max(rounding.eps, ARITHMETIC) * self._inexact_terms(outcomes)
        return np.asarray(near | (x == rounding.nearest(outcomes)))

    def _inexact_terms(self, outcomes: Floats) -> Floats | float:
        """The total size of the numbers that may have been rounded on the way to each outcome."""
        return 0.0


class LatticeLaw(DiscreteLaw):
    """A law on the integers, shifted by `loc`."""

    def __init__(self, unshifted: Any, loc: float) -> None:
        super().__init__(unshifted)
        self._loc = loc

    def outcome(self, ranks: Floats) -> Floats:
        return ranks + self._loc

    def rank(self, x: Floats) -> Floats:
        return super().rank(np.rint(x - self._loc))

    def _inexact_terms(self, outcomes: Floats) -> Floats | float:
        return 0.0 if self._loc.is_integer() else np.abs(outcomes) + abs(self._loc)


class TableLaw(DiscreteLaw):
    """A law on a sorted list of values, shifted by `loc`."""

    def __init__(self, values: Floats, probabilities: Floats, loc: float) -> None:
        self._outcomes, self._loc = values[probabilities > 0] + loc, loc
        self._probabilities = probabilities[probabilities > 0]
        self.first, self.last = 0.0, self._outcomes.size - 1.0
        self.spacing = float(np.diff(self._outcomes).min(initial=1)) or 1.0

    def pmf(self, ranks: Floats) -> Floats:
        return self._probabilities[ranks.astype(np.intp)]

    def cdf(self, ranks: Floats) -> Floats:
        return np.cumsum(self._probabilities)[ranks.astype(np.intp)]

    def ppf(self, levels: Floats) -> Floats:
        return np.searchsorted(np.cumsum(self._probabilities)[:-1], levels).astype(np.float64)

    def outcome(self, ranks: Floats) -> Floats:
        return self._outcomes[ranks.astype(np.intp)]

    def rank(self, x: Floats) -> Floats:
        return np.searchsorted(self._outcomes[:-1] / 2 + self._outcomes[1:] / 2, x).astype(np.float64)

    def _inexact_terms(self, outcomes: Floats) -> Floats | float:
        return np.abs(outcomes) + abs(self._loc)


Law = ContinuousLaw | DiscreteLaw


def law_of(distribution: Any) -> Law:
    """The checked distribution."""
    low, high = _support(distribution)
    family = getattr(distribution, "dist", distribution)
    if isinstance(family, stats.rv_discrete):
        shapes, loc, _ = _parameters(distribution)
        if hasattr(family, "xk"):
            return TableLaw(np.asarray(family.xk, np.float64), np.asarray(family.pk, np.float64), loc)
        return LatticeLaw(family(*shapes) if loc else distribution, loc)
    if is_discrete(distribution):
        return LatticeLaw(distribution, 0.0) if _on_integers(distribution) else DiscreteLaw(distribution)
    is_von_mises = isinstance(family, type(stats.vonmises)) and math.isinf(low)  # and not vonmises_line
    if is_von_mises or isinstance(family, type(stats.wrapcauchy)):
        _, loc, scale = _parameters(distribution)
        origin = loc - math.pi * scale if is_von_mises else loc
        return CircularLaw(distribution, origin, math.tau * scale, origin)
    return ContinuousLaw(distribution, low, high)


def law_behind(given: Any, *methods: str) -> Law | None:
    """The law of a distribution, or of one of these methods of it. None for any other function."""
    if hasattr(given, "cdf"):
        return law_of(given)
    owner = owner_of(given, *methods)
    return law_of(owner) if hasattr(owner, "support") and hasattr(owner, "cdf") else None


def _support(distribution: Any) -> tuple[float, float]:
    if not (is_distribution(distribution) and hasattr(distribution, "support")):
        raise TypeError(f"distribution must be a univariate SciPy distribution, got {distribution!r}")
    try:
        with np.errstate(all="ignore"):
            low, high = distribution.support()
    except TypeError as error:
        raise TypeError(f"distribution must have its parameters given, got {distribution!r}") from error
    if np.ndim(low) or np.ndim(high):
        raise ValueError(f"distribution must have scalar parameters, got shape {np.shape(low)}")
    if not low <= high or low == math.inf or high == -math.inf:
        raise ValueError(f"distribution has invalid parameters: its support is {low} to {high}")
    return float(low), float(high)


def _on_integers(distribution: Any) -> bool:
    """As far as its percentiles show."""
    percentiles = _quietly(functions(distribution).ppf, np.arange(1, 100) / 100)
    return bool((percentiles == np.rint(percentiles)).all())


def _parameters(distribution: Any) -> tuple[list[Any], float, float]:
    """The shapes, location and scale of one of SciPy's classic distributions."""
    family = getattr(distribution, "dist", distribution)
    names = (family.shapes or "").replace(",", " ").split()
    given = dict(zip([*names, "loc", "scale"], getattr(distribution, "args", ()), strict=False))
    given |= getattr(distribution, "kwds", {})
    return (
        [given[name] for name in names if name in given],
        float(given.get("loc", 0)),
        float(given.get("scale", 1)),
    )


def _quietly(function: Any, x: Floats) -> Floats:
    """SciPy's formulas overflow harmlessly in the tails; it is the values that are checked."""
    if x.size == 0:
        return x
    with np.errstate(all="ignore"):
        return np.asarray(function(x), dtype=np.float64)
