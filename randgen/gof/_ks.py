"""The Kolmogorov-Smirnov test."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import special, stats

from randgen._pickling import public_in
from randgen.gof._inputs import Law, level, numbers, verdict
from randgen.samplers._functions import unchecked, with_float_results

CDF_NOISE = 1e-6  # how far rounding or quadrature may make a cdf fall


@public_in("randgen.gof")
@dataclass(frozen=True)
class KSResult:
    """The outcome of a Kolmogorov-Smirnov test on `n` values.

    `d_plus` and `d_minus` are the furthest that the sample's cdf rises above, and falls below, the law's.
    """

    n: int
    d_plus: float
    d_minus: float

    @property
    def statistic(self) -> float:
        """D, the larger of the two."""
        return max(self.d_plus, self.d_minus)

    @property
    def modified(self) -> float:
        """Stephens' form of D, whose critical values (`stephens_critical`) hardly depend on n."""
        root = math.sqrt(self.n)
        return (root + 0.12 + 0.11 / root) * self.statistic

    @property
    def pvalue(self) -> float:
        """The chance of so large a D, from its distribution for this n."""
        return float(stats.kstwo.sf(self.statistic, self.n))

    def rejects(self, alpha: float = 0.05) -> bool:
        """Whether the fit is rejected at the significance level `alpha`."""
        return self.pvalue < level(alpha)

    def critical(self, alpha: float = 0.05) -> float:
        """The D above which the fit is rejected at the level `alpha`."""
        return float(stats.kstwo.isf(level(alpha), self.n))

    def __str__(self) -> str:
        return (
            f"Kolmogorov-Smirnov test: {self.n} observations\n"
            f"  D = {self.statistic:.6g} (D+ = {self.d_plus:.6g}, D- = {self.d_minus:.6g})\n"
            f"  Stephens' form {self.modified:.6g}, against {stephens_critical(0.05):.3f} at the 5% level\n"
            f"  {verdict(self.pvalue)}"
        )


def stephens_critical(alpha: float) -> float:
    """The critical value of Stephens' form at the significance level `alpha`."""
    return float(special.kolmogi(level(alpha)))


def ks(sample: ArrayLike, cdf: Any) -> KSResult:
    """Test a sample against a continuous law whose parameters were not fitted to it.

    `cdf` is a function of an array, or a SciPy distribution.
    """
    values = np.sort(numbers("sample", sample))
    if hasattr(cdf, "cdf"):
        law = Law(cdf)
        if law.discrete:
            raise ValueError("cdf must be continuous, got a discrete distribution; use randgen.gof.fit")
        cdf = law.cdf
    if not callable(cdf):
        raise TypeError(f"cdf must be a function or a SciPy distribution, got {cdf!r}")
    u = unchecked("cdf", with_float_results(cdf), values)
    good = (u >= -CDF_NOISE) & (u <= 1 + CDF_NOISE) & (u >= np.maximum.accumulate(u) - CDF_NOISE)
    if not good.all():
        i = good.argmin()
        raise ValueError(f"cdf must rise from 0 to 1 and never fall, but cdf({values[i]}) is {u[i]}")
    steps = np.arange(u.size + 1) / u.size
    return KSResult(u.size, float(np.max(steps[1:] - u)), float(np.max(u - steps[:-1])))
