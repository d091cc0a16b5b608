"""The Kolmogorov-Smirnov test."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import special, stats

from randgen._pickling import public_in
from randgen.gof._inputs import Floats, level, numbers, verdict
from randgen.gof._laws import ContinuousLaw, law_behind
from randgen.gof._rounding import Rounding
from randgen.samplers._functions import Function, unchecked, with_float_results

CDF_NOISE = 1e-6  # how far rounding or quadrature may make a cdf fall


@public_in("randgen.gof")
@dataclass(frozen=True)
class KSResult:
    """The outcome of a Kolmogorov-Smirnov test, as `ks` returns it. It prints as a report.

    Parameters
    ----------
    n : int
        The size of the sample.
    d_plus, d_minus : float
        The furthest that the sample's CDF rises above the law's, and falls below it.

    Examples
    --------
    >>> from randgen import gof
    >>> result = gof.ks([0.1, 0.2, 0.3, 0.9], lambda x: x)
    >>> round(result.d_plus, 2), round(result.d_minus, 2), round(result.pvalue, 4)
    (0.45, 0.15, 0.2929)
    """

    n: int
    d_plus: float
    d_minus: float

    @property
    def statistic(self) -> float:
        """D, the larger of ``d_plus`` and ``d_minus``."""
        return max(self.d_plus, self.d_minus)

    @property
    def modified(self) -> float:
        """Stephens' form (sqrt(n) + 0.12 + 0.11 / sqrt(n)) D, to compare with `stephens_critical`."""
        root = math.sqrt(self.n)
        return (root + 0.12 + 0.11 / root) * self.statistic

    @property
    def pvalue(self) -> float:
        """The chance of so large a D, from its distribution for this n."""
        return float(stats.kstwo.sf(self.statistic, self.n))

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
        >>> result = gof.ks([0.05, 0.1, 0.2, 0.3], lambda x: x)
        >>> round(result.pvalue, 3), result.rejects(0.05), result.rejects(0.01)
        (0.017, True, False)
        """
        return self.pvalue < level(alpha)

    def critical(self, alpha: float = 0.05) -> float:
        """The D above which the fit is rejected at a significance level.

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
        >>> round(gof.ks([0.05, 0.1, 0.2, 0.3], lambda x: x).critical(0.05), 3)
        0.624
        """
        return float(stats.kstwo.isf(level(alpha), self.n))

    def __str__(self) -> str:
        return (
            f"Kolmogorov-Smirnov test: {self.n} observations\n"
            f"  D = {self.statistic:.6g} (D+ = {self.d_plus:.6g}, D- = {self.d_minus:.6g})\n"
            f"  Stephens' form {self.modified:.6g}, against {stephens_critical(0.05):.3f} at the 5% level\n"
            f"  {verdict(self.pvalue)}"
        )


def stephens_critical(alpha: float) -> float:
    """The critical value of Stephens' form of the Kolmogorov-Smirnov statistic.

    That form, `KSResult.modified`, has nearly the same upper tail for every sample size, so one short table
    serves them all.

    Parameters
    ----------
    alpha : float
        The significance level, strictly between 0 and 1.

    Returns
    -------
    float
        The upper `alpha` point of Kolmogorov's limiting distribution.

    Raises
    ------
    ValueError
        If `alpha` is out of its range.

    References
    ----------
    Stephens, M. A. (1970). Use of the Kolmogorov-Smirnov, Cramér-von Mises and related statistics without
    extensive tables. *Journal of the Royal Statistical Society, Series B*, 32, 115-122.

    Examples
    --------
    >>> from randgen import gof
    >>> [round(gof.stephens_critical(alpha), 3) for alpha in (0.1, 0.05, 0.01)]
    [1.224, 1.358, 1.628]
    """
    return float(special.kolmogi(level(alpha)))


def ks(sample: ArrayLike, cdf: Any) -> KSResult:
    """Test a sample against a continuous law, by the Kolmogorov-Smirnov test.

    The statistic D is the greatest distance between the sample's CDF and the law's.

    Parameters
    ----------
    sample : array_like
        Independent values, of any shape. Masked ones are left out. Keep the dtype in which they were drawn:
        it says how they were rounded.
    cdf : callable or SciPy distribution
        The law, or its CDF as a function of an array. Its parameters must not be fitted to the sample.

    Returns
    -------
    KSResult
        D, its two sides and its p-value.

    Raises
    ------
    TypeError
        If `sample` does not hold real numbers, or `cdf` is no distribution and no function of an array.
    ValueError
        If `sample` is empty or holds NaN, the distribution is discrete or invalid, or the values of `cdf`
        fall, leave [0, 1] or are masked.

    See Also
    --------
    fit : A test that also takes discrete laws, and sees more in the tails.

    Notes
    -----
    Without ties, D is that of ``scipy.stats.kstest``. Tied values are taken to lie anywhere among the reals
    that round to them in the sample's dtype. So the test is conservative, and does not reject a right
    sample, where one float holds much of the mass. For ``stats.vonmises`` and ``stats.wrapcauchy``, angles
    that differ by whole turns are the same.

    References
    ----------
    Massey, F. J. (1951). The Kolmogorov-Smirnov test for goodness of fit. *Journal of the American
    Statistical Association*, 46, 68-78.

    Examples
    --------
    >>> from randgen import gof
    >>> from scipy import stats
    >>> print(gof.ks([0.1, 0.2, 0.3, 0.9], stats.uniform()))
    Kolmogorov-Smirnov test: 4 observations
      D = 0.45 (D+ = 0.45, D- = 0.15)
      Stephens' form 0.97875, against 1.358 at the 5% level
      p = 0.2929: not rejected at the 5% level
    """
    given = numbers("sample", sample)
    values, rounding = np.sort(given).astype(np.float64), Rounding(given.dtype)
    law = law_behind(cdf, "cdf")
    if isinstance(law, ContinuousLaw):
        law, values = law.aligned(values, rounding)
        cdf = law.cdf
    elif hasattr(cdf, "cdf"):
        raise ValueError("cdf must be continuous, got a discrete distribution; use randgen.gof.fit")
    if not callable(cdf):
        raise TypeError(f"cdf must be a function or a SciPy distribution, got {cdf!r}")
    cdf = with_float_results(cdf)
    u = unchecked("cdf", cdf, values)
    noise = max(CDF_NOISE, rounding.slack(1.0))
    good = (u >= -noise) & (u <= 1 + noise) & (u >= np.maximum.accumulate(u) - CDF_NOISE)
    if not good.all():
        i = good.argmin()
        raise ValueError(f"cdf must rise from 0 to 1 and never fall, but cdf({values[i]}) is {u[i]}")
    lowest, highest = _spread_ties(cdf, values, u, rounding)
    steps = np.arange(u.size + 1) / u.size
    return KSResult(u.size, float(np.max(steps[1:] - highest)), float(np.max(lowest - steps[:-1])))


def _spread_ties(cdf: Function, values: Floats, u: Floats, rounding: Rounding) -> tuple[Floats, Floats]:
    """The least and the most that the cdf, `u` at the sorted values, can have been before they were rounded.

    Only where values are tied does one float hold enough of the law's mass to matter.
    """
    distinct, firsts, repeats = np.unique(values, return_index=True, return_counts=True)
    tied, lowest, highest = repeats > 1, u[firsts], u[firsts]
    if not tied.any():
        return u, u
    down, up = tied & (lowest > 0), tied & (highest < 1)  # a function need not be defined beyond the ends
    lowest[down] = np.fmin(lowest[down], unchecked("cdf", cdf, rounding.reach(distinct[down], -1)))
    highest[up] = np.fmax(highest[up], unchecked("cdf", cdf, rounding.reach(distinct[up], 1)))
    return np.repeat(lowest, repeats), np.repeat(highest, repeats)
