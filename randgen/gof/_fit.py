"""A chi-square test of a sample against a SciPy distribution, on cells that reach into both tails."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from randgen._arguments import whole_number
from randgen.gof._chi_square import MIN_EXPECTED, ChiSquareResult, chi_square
from randgen.gof._inputs import Floats, numbers
from randgen.gof._laws import ContinuousLaw, DiscreteLaw, law_of
from randgen.gof._rounding import Rounding

CELL_EXPECTS = 2 * MIN_EXPECTED  # the least that a cell is cut to expect, so that rounding pools none
CDF_ROUNDING = 1e-12  # less mass than this beyond the largest float may be the error of the cdf


def fit(
    sample: ArrayLike, distribution: Any, *, bins: int | None = None, estimated: int = 0
) -> ChiSquareResult:
    """Test a sample against a continuous or discrete SciPy distribution, by chi-square.

    The line is cut into cells of equal probability. The two outer cells are then halved again and again
    while they expect at least 10 values, so that a fault far out in a tail shows. A discrete law keeps its
    outcomes whole.

    Parameters
    ----------
    sample : array_like
        Independent values, of any shape. Masked ones are left out. Keep the dtype in which they were drawn:
        it says how they were rounded.
    distribution : SciPy distribution
        A univariate one with scalar parameters: frozen, as ``stats.gamma(2)``, or new-style, as
        ``stats.Normal()`` and its transforms.
    bins : int, optional
        The number of equal cells, from 2 to the sample size n. By default it is about 2 n^0.4.
    estimated : int, default 0
        The number of parameters that were fitted to the sample. Each costs a degree of freedom.

    Returns
    -------
    ChiSquareResult
        The statistic, its p-value and the cells. A value that the law cannot take gives a p-value of 0.

    Raises
    ------
    TypeError
        If `sample` does not hold real numbers, or `distribution` is no distribution or lacks a parameter.
    ValueError
        If `sample` is empty, holds NaN or is too small to fill two cells, or a parameter is invalid.

    See Also
    --------
    ks : A test without cells, for a continuous law.
    chi_square : The same test on counts.

    Notes
    -----
    The sample is compared with the law as rounded to the sample's dtype, overflow and underflow included.
    The outcomes of a discrete law with a fractional ``loc`` need only match to rounding. For
    ``stats.vonmises`` and ``stats.wrapcauchy``, angles that differ by whole turns are the same.

    Examples
    --------
    >>> import randgen
    >>> from randgen import gof
    >>> from scipy import stats
    >>> sample = randgen.default_rng(1).standard_normal(100_000)
    >>> gof.fit(sample, stats.norm()).rejects(0.001), gof.fit(sample, stats.t(30)).rejects(0.001)
    (False, True)
    """
    given = numbers("sample", sample)
    values, rounding = np.sort(given).astype(np.float64), Rounding(given.dtype)
    law = law_of(distribution)
    n = values.size
    if bins is None:
        bins = max(2, min(round(2 * n**0.4), n // CELL_EXPECTS))
    levels = _levels(whole_number("bins", bins, 2, max(n, 2)), n)
    if isinstance(law, DiscreteLaw):
        kind, possible = "discrete", _possible_ranks(law, values, rounding)
        cuts = _discrete_cuts(law, levels, rounding)
        cdf = law.cdf(cuts)
    else:
        law, values = law.aligned(values, rounding)
        kind, possible = "continuous", _possible_values(law, values, rounding)
        cuts, cdf = _continuous_cuts(law, levels, rounding, n)
    if np.isnan(cdf).any():
        raise ValueError(f"the cdf of the distribution is NaN at {cuts[np.isnan(cdf)][0]}")
    probabilities = np.diff(np.maximum.accumulate(np.clip(cdf, 0, 1)), prepend=0.0, append=1.0)

    counts = np.diff(np.searchsorted(possible, cuts, side="right"), prepend=0, append=possible.size)
    result = chi_square(
        np.append(counts, n - possible.size), np.append(n * probabilities, 0), estimated=estimated
    )
    return replace(result, title=f"Chi-square test of fit to a {kind} law")


def _levels(bins: int, n: int) -> Floats:
    """The cumulative probabilities at which to cut."""
    halvings = max(0, math.floor(math.log2(n / bins / CELL_EXPECTS)))
    tail = 0.5 ** np.arange(1, halvings + 1) / bins
    return np.sort(np.concatenate([tail, np.arange(1, bins) / bins, 1 - tail]))


def _possible_values(law: ContinuousLaw, values: Floats, rounding: Rounding) -> Floats:
    """Those values that a draw from the law can have been rounded to."""
    low, high = rounding.widened(law.low, law.high)
    possible = (values >= low) & (values <= high)
    return values.compress(possible & (np.isfinite(values) | _overflowed(law.cdf, values, rounding)))


def _overflowed(cdf: Callable[[Floats], Floats], values: Floats, rounding: Rounding) -> NDArray[np.bool_]:
    """Which of the sorted values are infinite on a side where the law has mass beyond the largest float."""
    found = np.zeros(values.size, dtype=bool)
    for infinity, level in (-np.inf, 0), (np.inf, 1):
        largest = np.copysign([rounding.largest], infinity)
        if infinity in values[[0, -1]] and abs(cdf(largest)[0] - level) > CDF_ROUNDING:
            found |= values == infinity
    return found


def _continuous_cuts(law: ContinuousLaw, levels: Floats, rounding: Rounding, n: int) -> tuple[Floats, Floats]:
    """The last float of each cell but the last, and the chance of a draw that rounds to it or below."""
    low, high = max(law.low, -rounding.largest / 2), min(law.high, rounding.largest / 2)
    # Next to a pole, a few floats hold much of the mass, and how they share it depends on the sampler's
    # arithmetic. So no cut comes near an end of the support, or among the subnormals if values underflow.
    margins = np.minimum(rounding.margin * rounding.eps / 2 * np.abs([low, high]), high / 4 - low / 4)
    cuts = np.clip(law.ppf(levels), low + margins[0], high - margins[1])
    if (np.abs(cuts) < rounding.underflow).any():
        cuts = np.where(np.abs(cuts) < rounding.tiny, np.copysign(rounding.tiny, cuts if high else -1), cuts)
    cuts = np.unique(rounding.nearest(cuts))
    cuts = cuts[(cuts > law.low) & (cuts < law.high)]
    if rounding.narrow:
        return cuts, law.cdf(rounding.boundary(cuts, 1))

    # A float64 boundary is itself no float64, so the cdf is interpolated. A cut is given up where the cdf
    # bends so much from float to float that this would misplace a third of an observation.
    following = rounding.neighbour(cuts, 1)
    points = rounding.neighbour(cuts, -1), cuts, following, rounding.neighbour(following, 1)
    before, left, right, after = map(law.cdf, points)
    bent = n * np.abs((after - right) - (left - before)) / 16 > 1 / 3
    return cuts[~bent], (left + right)[~bent] / 2


def _possible_ranks(law: DiscreteLaw, values: Floats, rounding: Rounding) -> Floats:
    """The rank of each value that is an outcome of the law, but for rounding."""
    distinct, repeats = np.unique(values[np.isfinite(values)], return_counts=True)
    ranks = law.rank(distinct)
    possible = law.is_outcome(distinct, rounding) & (law.pmf(ranks) > 0)

    def cdf(x: Floats) -> Floats:
        nearest = law.rank(x)
        return law.cdf(nearest) - law.pmf(nearest) * (law.outcome(nearest) > x)

    beyond = values[_overflowed(cdf, values, rounding)]
    finite: Floats = ranks[possible].repeat(repeats[possible])
    return np.concatenate([beyond[beyond < 0], finite, beyond[beyond > 0]], dtype=np.float64)


def _discrete_cuts(law: DiscreteLaw, levels: Floats, rounding: Rounding) -> Floats:
    """The rank of the last outcome of each cell but the last."""
    ranks, spans = np.unique(law.ppf(levels), return_counts=True)
    # An outcome that spans several levels gets a cell to itself.
    cuts = np.append(ranks, ranks[(spans > 1) | (ranks == law.last)] - 1)
    cuts = cuts[(cuts >= law.first) & (cuts < law.last)]
    # Outcomes that round to the same float stay in one cell.
    floats = rounding.nearest(law.outcome(cuts))
    shared = law.rank(rounding.boundary(floats, 1))
    shared -= rounding.nearest(law.outcome(shared)) > floats
    cuts = np.where(rounding.nearest(law.outcome(cuts + 1)) == floats, shared, cuts)
    return np.unique(np.asarray(cuts[cuts < law.last], np.float64))
