"""Pearson's chi-square test."""

import math
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from randgen._arguments import whole_number
from randgen._masks import as_masked, filled
from randgen._pickling import public_in
from randgen.gof._inputs import Floats, level, numbers, require, verdict
from randgen.gof._rounding import Rounding

MIN_EXPECTED = 5  # the usual rule for trusting the chi-square approximation
TOTAL_TOLERANCE = 1e-6  # relative; lets float32 probabilities through


@public_in("randgen.gof")
@dataclass(frozen=True, eq=False)
class ChiSquareResult:
    """The outcome of `chi_square`, `fit` or `serial`. It prints as a report.

    Parameters
    ----------
    statistic : float
        Pearson's sum of (observed - expected)^2 / expected.
    dof : int
        The degrees of freedom.
    pvalue : float
        The chance of so large a statistic, by the chi-square distribution.
    pooled : int
        How many cells expected fewer than 5, and were joined to their neighbours.
    impossible : int
        How many observations had probability 0. Any makes the statistic infinite.
    observed, expected : ndarray of float64
        The counts in the cells, after pooling.
    title : str
        The heading of the report.

    Examples
    --------
    >>> from randgen import gof
    >>> result = gof.chi_square([1, 5, 20, 21, 2, 1], [2, 3, 20, 22, 2, 1])
    >>> result.observed.tolist(), result.pooled, result.dof
    ([6.0, 20.0, 24.0], 4, 2)
    """

    statistic: float
    dof: int
    pvalue: float
    pooled: int
    impossible: int
    observed: Floats = field(repr=False)
    expected: Floats = field(repr=False)
    title: str = field(default="Chi-square test", repr=False)

    def rejects(self, alpha: float = 0.05) -> bool:
        """Whether the fit is rejected at a significance level.

        Parameters
        ----------
        alpha : float, default 0.05
            The level, strictly between 0 and 1.

        Returns
        -------
        bool
            True if the p-value is below `alpha`.

        Raises
        ------
        ValueError
            If `alpha` is out of its range.

        Examples
        --------
        >>> from randgen import gof
        >>> result = gof.chi_square([61, 39], [50, 50])
        >>> round(result.pvalue, 3), result.rejects(0.05), result.rejects(0.01)
        (0.028, True, False)
        """
        return self.pvalue < level(alpha)

    def critical(self, alpha: float = 0.05) -> float:
        """The statistic above which the fit is rejected at a significance level.

        Parameters
        ----------
        alpha : float, default 0.05
            The level, strictly between 0 and 1.

        Returns
        -------
        float
            The critical value.

        Raises
        ------
        ValueError
            If `alpha` is out of its range.

        Examples
        --------
        >>> from randgen import gof
        >>> round(gof.chi_square([61, 39], [50, 50]).critical(0.05), 3)
        3.841
        """
        return float(special.chdtri(self.dof, level(alpha)))

    def __str__(self) -> str:
        total = self.observed.sum() + self.impossible
        lines = [f"{self.title}: {total:.0f} observations in {self.observed.size} cells"]
        if self.pooled:
            lines.append(f"cells pooled with a neighbour for expecting under {MIN_EXPECTED}: {self.pooled}")
        if self.impossible:
            lines.append(f"observations of probability 0: {self.impossible}")
        lines.append(f"statistic {self.statistic:.6g} on {self.dof} degrees of freedom")
        return "\n  ".join([*lines, verdict(self.pvalue)])


def chi_square(observed: ArrayLike, expected: ArrayLike, *, estimated: int = 0) -> ChiSquareResult:
    """Test counts against the counts expected, by Pearson's chi-square test.

    A cell that expects fewer than 5 is pooled with the ones after it, or else with the last pool.

    Parameters
    ----------
    observed : array_like
        The counts, of any shape.
    expected : array_like
        The counts expected, not probabilities. They have the shape of `observed` and, to a part in a million
        or the precision of their dtype, its total.
    estimated : int, default 0
        The number of parameters that were fitted to the data. Each costs a degree of freedom.

    Returns
    -------
    ChiSquareResult
        The statistic, its p-value and the cells. A count where none is expected gives a p-value of 0.

    Raises
    ------
    TypeError
        If an array does not hold real numbers.
    ValueError
        If a count is negative, fractional or not finite, the shapes or the totals differ, or no degree of
        freedom is left.

    See Also
    --------
    fit : The same test on a sample.

    Notes
    -----
    A cell that is masked in either array is left out of both. The other cells are then tested given their
    own total, to which `expected` is scaled.

    References
    ----------
    Cochran, W. G. (1952). The chi-square test of goodness of fit. *Annals of Mathematical Statistics*, 23,
    315-345.

    Examples
    --------
    >>> from randgen import gof
    >>> print(gof.chi_square([8, 12, 9, 11, 6, 14], [10] * 6))
    Chi-square test: 60 observations in 6 cells
      statistic 4.2 on 5 degrees of freedom
      p = 0.521: not rejected at the 5% level
    """
    counts, means = _cells(observed, expected)
    estimated = whole_number("estimated", estimated, 0)
    possible = means > 0
    impossible = int(counts[~possible].sum())
    counts, means = counts[possible], means[possible]
    pooled = int(np.count_nonzero(means < MIN_EXPECTED))
    if pooled:
        starts = _pool_starts(means)
        counts, means = np.add.reduceat(counts, starts), np.add.reduceat(means, starts)
    dof = means.size - 1 - estimated
    if dof < 1:
        raise ValueError(
            f"no degrees of freedom are left: with estimated = {estimated} the test needs {estimated + 2} "
            f"cells that expect at least {MIN_EXPECTED}, and pooling leaves {means.size}"
        )
    statistic = math.inf if impossible else float(np.sum((counts - means) ** 2 / means))
    pvalue = float(special.chdtrc(dof, statistic))
    return ChiSquareResult(statistic, dof, pvalue, pooled, impossible, counts, means)


def _cells(observed: ArrayLike, expected: ArrayLike) -> tuple[Floats, Floats]:
    """Both as flat arrays, checked. A cell that is masked in either is 0 in both."""
    masks = [masked.mask for masked in map(as_masked, (observed, expected)) if masked is not None]
    observed, expected = filled(observed, 0), filled(expected, 0)
    counts, given = numbers("observed", observed).astype(np.float64), numbers("expected", expected)
    if np.shape(observed) != np.shape(expected):
        raise ValueError(f"observed has shape {np.shape(observed)}, but expected has {np.shape(expected)}")
    means = given.astype(np.float64)
    for mask in masks:
        counts[mask.ravel()] = means[mask.ravel()] = 0
    whole = (counts >= 0) & np.isfinite(counts) & (counts == np.floor(counts))
    require("observed", counts, whole, "hold counts")
    require("expected", means, (means >= 0) & np.isfinite(means), "be finite and not negative")
    if masks and means.any():
        means *= counts.sum() / means.sum()
    tolerance = max(TOTAL_TOLERANCE, Rounding(given.dtype).slack(1.0))
    if not math.isclose(counts.sum(), means.sum(), rel_tol=tolerance):
        raise ValueError(
            f"the totals disagree: observed sums to {counts.sum():.10g} and expected to {means.sum():.10g}; "
            "expected must hold counts, that is probabilities times the sample size"
        )
    return counts, means


def _pool_starts(expected: Floats) -> list[int]:
    """Where each pool begins. A pool closes once it expects enough, and the last takes in what is left."""
    ends, total = [], 0.0
    for end, mean in enumerate(expected.tolist(), start=1):
        total += mean
        if total >= MIN_EXPECTED:
            ends.append(end)
            total = 0.0
    return [0, *ends[:-1]]
