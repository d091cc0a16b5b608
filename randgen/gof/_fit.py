"""A chi-square test of a sample against a SciPy distribution, on cells that reach into both tails."""

import math
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import stats

from randgen._arguments import whole_number
from randgen.gof._chi_square import MIN_EXPECTED, ChiSquareResult, chi_square
from randgen.gof._inputs import Floats, Law, numbers

CELL_EXPECTS = 2 * MIN_EXPECTED  # the least that a cell is cut to expect, so that rounding pools none
MAX_SUMMED = 100_000  # outcomes told apart when the cdf has to be summed from the pmf


def fit(
    sample: ArrayLike, distribution: Any, *, bins: int | None = None, estimated: int = 0
) -> ChiSquareResult:
    """Test a sample against a continuous or discrete SciPy distribution, frozen or new-style.

    The line is cut into `bins` cells of equal probability, by default about 2 n^0.4. The two outer cells
    are then halved again and again while they expect at least 10, so a fault far out in a tail shows.
    A discrete law keeps its outcomes whole. A value that the law cannot take gives a p-value of 0.
    `estimated` is the number of parameters fitted to the sample.
    """
    values = np.sort(numbers("sample", sample))
    law = Law(distribution)
    n = values.size
    if bins is None:
        bins = max(2, min(round(2 * n**0.4), n // CELL_EXPECTS))
    levels = _levels(whole_number("bins", bins, 2, max(n, 2)), n)
    edges, cdf = _summed_cuts(law, levels) if _sums_its_pmf(distribution) else _cuts(law, levels)
    if np.isnan(cdf).any():
        raise ValueError(f"the cdf of the distribution is NaN at {edges[np.isnan(cdf)][0]}")
    probabilities = np.diff(np.maximum.accumulate(np.clip(cdf, 0, 1)), prepend=0.0, append=1.0)

    possible = values[_possible(law, values)]
    counts = np.diff(np.searchsorted(possible, edges, side="right"), prepend=0, append=possible.size)
    result = chi_square(
        np.append(counts, n - possible.size), np.append(n * probabilities, 0), estimated=estimated
    )
    kind = "discrete" if law.discrete else "continuous"
    return replace(result, title=f"Chi-square test of fit to a {kind} law")


def _levels(bins: int, n: int) -> Floats:
    """The cumulative probabilities at which to cut."""
    halvings = max(0, math.floor(math.log2(n / bins / CELL_EXPECTS)))
    tail = 0.5 ** np.arange(1, halvings + 1) / bins
    return np.sort(np.concatenate([tail, np.arange(1, bins) / bins, 1 - tail]))


def _cuts(law: Law, levels: Floats) -> tuple[Floats, Floats]:
    """The upper ends of all cells but the last, and the cdf there."""
    edges = np.asarray(law.ppf(levels), dtype=np.float64)
    if law.discrete:
        # An outcome that spans several levels gets a cell to itself.
        outcomes, spans = np.unique(edges, return_counts=True)
        edges = np.append(outcomes, outcomes[(spans > 1) | (outcomes == law.high)] - 1)
        inside = (edges >= law.low) & (edges < law.high)
    else:
        inside = (edges > law.low) & (edges < law.high)  # a quantile may underflow onto an end
    edges = np.unique(edges[inside])
    return edges, np.asarray(law.cdf(edges), dtype=np.float64)


def _sums_its_pmf(distribution: Any) -> bool:
    """Whether SciPy has no formula for the cdf, and would sum the pmf as far as a heavy tail reaches."""
    family = type(getattr(distribution, "dist", distribution))
    summed = getattr(family, "_cdf", None) is getattr(stats.rv_discrete, "_cdf", NotImplemented)
    return summed and bool(np.isfinite(distribution.support()[0]) and np.isinf(distribution.support()[1]))


def _summed_cuts(law: Law, levels: Floats) -> tuple[Floats, Floats]:
    """As _cuts, from one bounded sum of the pmf."""
    outcomes = law.low + np.arange(MAX_SUMMED, dtype=np.float64)
    cdf = np.cumsum(law.density(outcomes))
    chosen = np.unique(np.minimum(np.searchsorted(cdf, levels), MAX_SUMMED - 1))
    return outcomes[chosen], cdf[chosen]


def _possible(law: Law, values: Floats) -> NDArray[np.bool_]:
    possible = np.isfinite(values) & (values >= law.low) & (values <= law.high)
    if law.discrete:
        outcomes, counts = np.unique(values[possible], return_counts=True)
        possible[possible.copy()] = np.repeat(law.density(outcomes) > 0, counts)
    return np.asarray(possible)
