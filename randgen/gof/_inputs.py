"""Checks on what the fit tests and plots are given."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from randgen._masks import as_masked

Floats = NDArray[np.float64]


def numbers(name: str, values: ArrayLike) -> NDArray[Any]:
    """The values as a flat array of their own dtype, without the masked ones. Some are left, and no NaN."""
    masked = as_masked(values)
    flat = np.ravel(np.asarray(values if masked is None else masked.data))
    if flat.dtype.kind not in "biuf":
        raise TypeError(f"{name} must hold real numbers, got dtype {flat.dtype}")
    if flat.size == 0:
        raise ValueError(f"{name} is empty")
    if masked is None:
        require(name, flat, ~np.isnan(flat), "not hold NaN")
        return flat
    hidden = masked.mask.ravel()
    if hidden.all():
        raise ValueError(f"{name} is empty: all its {flat.size} items are masked")
    require(name, flat, hidden | ~np.isnan(flat), "not hold NaN")
    return np.asarray(flat[~hidden])


def require(name: str, values: NDArray[Any], good: NDArray[np.bool_], rule: str) -> None:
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
