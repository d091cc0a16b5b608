"""A sample beside the law it should follow."""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from randgen._arguments import whole_number
from randgen.gof._inputs import Floats, Law, numbers, require
from randgen.plot._axes import Axes, axes

MAX_BARS = 100
CURVE_POINTS = 500
FENCE = 6  # interquartile ranges shown beyond the quartiles: 99.97% of an exponential, 95% of a Cauchy
QQ_POINTS = 1000


def histogram(
    sample: ArrayLike, distribution: Any = None, *, bins: int | None = None, ax: Axes | None = None
) -> Axes:
    """Draw a histogram under the density, or the probabilities, of `distribution`.

    `distribution` is a SciPy distribution or a density function. Far outliers are left out of the picture,
    but not out of the bars' scale; the legend gives their share. Whole numbers get bars of whole widths.
    """
    values = _finite(sample)
    law = Law(distribution) if hasattr(distribution, "cdf") else None
    density = law.density if law else distribution
    if density is not None and not callable(density):
        raise TypeError(f"distribution must be a SciPy distribution or a function, got {distribution!r}")
    discrete = law.discrete if law else np.asarray(sample).dtype.kind in "biu"
    if bins is not None:
        bins = whole_number("bins", bins, 1, 100 * MAX_BARS)
    edges = _edges(values, bins, discrete)
    counts = np.histogram(values, edges)[0]
    hidden = 1 - counts.sum() / values.size

    ax = axes(ax)
    label = f"sample\n({100 * hidden:.2g}% unseen)" if hidden else "sample"
    ax.stairs(counts / values.size / np.diff(edges), edges, fill=True, alpha=0.5, label=label)
    if density is not None and discrete:
        x = np.unique(np.round(np.linspace(edges[0] + 0.5, edges[-1] - 0.5, CURVE_POINTS)))
        ax.plot(x, density(x), "o" if x.size <= MAX_BARS else "-", color="C3", markersize=4, label="law")
    elif density is not None:
        x = np.linspace(edges[0], edges[-1], 2 * CURVE_POINTS + 1)[1::2]  # an end may be a pole
        ax.plot(x, density(x), color="C3", label="law")
    ax.set(xlabel="value", ylabel="probability" if discrete else "density")
    ax.legend(fontsize="small", frameon=False)
    return ax


def qq(sample: ArrayLike, distribution: Any, *, ax: Axes | None = None) -> Axes:
    """Draw the sorted sample against the quantiles of a SciPy distribution, or of a quantile function.

    A good fit follows the diagonal. A long sample is thinned in the middle, and keeps its extremes.
    """
    values = np.sort(_finite(sample))
    ppf = Law(distribution).ppf if hasattr(distribution, "cdf") else distribution
    if not callable(ppf):
        raise TypeError(f"distribution must be a SciPy distribution or a function, got {distribution!r}")
    n = values.size
    ranks = np.arange(n)
    if n > QQ_POINTS:
        tail = np.geomspace(1, n / 2, QQ_POINTS // 4).astype(np.intp) - 1
        middle = np.linspace(0, n - 1, QQ_POINTS // 2).astype(np.intp)
        ranks = np.unique(np.concatenate([tail, middle, n - 1 - tail]))
    quantiles = ppf((ranks + 0.5) / n)

    ax = axes(ax)
    ax.plot(quantiles, values[ranks], ".", markersize=4)
    ax.axline((values[n // 2], values[n // 2]), slope=1, color="C3", linewidth=1)
    ax.set(xlabel="quantile of the law", ylabel="quantile of the sample")
    return ax


def _finite(sample: ArrayLike) -> Floats:
    values = numbers("sample", sample)
    require("sample", values, np.isfinite(values), "be finite")
    return values


def _edges(values: Floats, bins: int | None, discrete: bool) -> Floats:
    low, first, third, high = np.quantile(values, [0, 0.25, 0.75, 1], method="nearest")
    if first < third:
        low, high = max(low, first - FENCE * (third - first)), min(high, third + FENCE * (third - first))
    if discrete:
        width = math.ceil((high - low + 1) / (bins or MAX_BARS))
        return np.asarray(low - 0.5 + width * np.arange((high - low) // width + 2))
    bins = bins or min(MAX_BARS, math.ceil(2 * values.size ** (1 / 3)))
    return np.histogram_bin_edges(values, bins, (low, high))
