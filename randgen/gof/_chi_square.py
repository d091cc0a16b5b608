"""Pearson's chi-square test."""

import math
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from randgen._arguments import whole_number
from randgen._pickling import public_in
from randgen.gof._inputs import Floats, level, numbers, require, verdict

MIN_EXPECTED = 5  # the usual rule for trusting the chi-square approximation
TOTAL_TOLERANCE = 1e-6  # relative; lets float32 probabilities through


@public_in("randgen.gof")
@dataclass(frozen=True, eq=False)
class ChiSquareResult:
    """The outcome of a chi-square test.

    `observed` and `expected` are the cells after pooling. `pooled` counts the given cells that expected
    fewer than 5. `impossible` counts observations of probability 0; any makes the statistic infinite.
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
        """Whether the fit is rejected at the significance level `alpha`."""
        return self.pvalue < level(alpha)

    def critical(self, alpha: float = 0.05) -> float:
        """The statistic above which the fit is rejected at the level `alpha`."""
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
    """Test counts against the counts expected, which must have the same shape and total.

    Cells that expect fewer than 5 are pooled with the ones after them. `estimated` is the number of
    parameters fitted to the data, each of which costs a degree of freedom.
    """
    counts, means = numbers("observed", observed), numbers("expected", expected)
    estimated = whole_number("estimated", estimated, 0)
    if np.shape(observed) != np.shape(expected):
        raise ValueError(f"observed has shape {np.shape(observed)}, but expected has {np.shape(expected)}")
    whole = (counts >= 0) & np.isfinite(counts) & (counts == np.floor(counts))
    require("observed", counts, whole, "hold counts")
    require("expected", means, (means >= 0) & np.isfinite(means), "be finite and not negative")
    if not math.isclose(counts.sum(), means.sum(), rel_tol=TOTAL_TOLERANCE):
        raise ValueError(
            f"the totals disagree: observed sums to {counts.sum():.10g} and expected to {means.sum():.10g}; "
            "expected must hold counts, that is probabilities times the sample size"
        )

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


def _pool_starts(expected: Floats) -> list[int]:
    """Where each pool begins. A pool closes once it expects enough, and the last takes in what is left."""
    ends, total = [], 0.0
    for end, mean in enumerate(expected.tolist(), start=1):
        total += mean
        if total >= MIN_EXPECTED:
            ends.append(end)
            total = 0.0
    return [0, *ends[:-1]]
