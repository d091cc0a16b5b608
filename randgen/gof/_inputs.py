"""Checks on what the fit tests and plots are given."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from randgen.samplers.inversion import is_discrete

Floats = NDArray[np.float64]


def numbers(name: str, values: ArrayLike) -> Floats:
    """The values as a flat float64 array, which is not empty and holds no NaN."""
    array = np.asarray(values)
    if array.dtype.kind not in "biuf":
        raise TypeError(f"{name} must hold real numbers, got dtype {array.dtype}")
    if array.size == 0:
        raise ValueError(f"{name} is empty")
    flat = array.astype(np.float64, copy=False).ravel()
    require(name, flat, ~np.isnan(flat), "not hold NaN")
    return flat


def require(name: str, values: Floats, good: NDArray[np.bool_], rule: str) -> None:
    """Raise for the first value that is not good."""
    if not good.all():
        index = int(good.argmin())
        raise ValueError(f"{name} must {rule}, but {name}[{index}] is {values[index]}")


def level(alpha: float) -> float:
    """A checked significance level."""
    if not 0 < alpha < 1:
        raise ValueError(f"alpha must lie strictly between 0 and 1, got {alpha}")
    return alpha


def verdict(pvalue: float) -> str:
    """The last line of a report."""
    for percent in (0.1, 1, 5):
        if pvalue < percent / 100:
            return f"p = {pvalue:.4g}: rejected at the {percent}% level"
    return f"p = {pvalue:.4g}: not rejected at the 5% level"


class Law:
    """One face for a univariate SciPy distribution, frozen or new-style."""

    def __init__(self, distribution: Any) -> None:
        classic = hasattr(distribution, "ppf")
        if not (classic or hasattr(distribution, "icdf")) or not hasattr(distribution, "support"):
            raise TypeError(f"distribution must be a univariate SciPy distribution, got {distribution!r}")
        self.cdf = distribution.cdf
        self.ppf = distribution.ppf if classic else distribution.icdf
        try:
            self.low, self.high = distribution.support()
        except TypeError as error:
            raise TypeError(f"distribution must have its parameters given, got {distribution!r}") from error
        if np.ndim(self.low) or np.ndim(self.high):
            raise ValueError(f"distribution must have scalar parameters, got shape {np.shape(self.low)}")
        if not self.low <= self.high:
            raise ValueError(f"distribution has invalid parameters: its support is {self.low} to {self.high}")
        self.discrete = is_discrete(distribution)
        self.density = distribution.pmf if self.discrete else distribution.pdf
