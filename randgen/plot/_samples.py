"""A sample beside the law it should follow."""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from randgen._arguments import whole_number
from randgen.gof._inputs import Floats, numbers, require
from randgen.gof._laws import ContinuousLaw, DiscreteLaw, Law, law_behind
from randgen.gof._rounding import Rounding
from randgen.plot._axes import Axes, axes
from randgen.samplers._functions import unchecked, with_float_results

MAX_BARS = 100
CURVE_POINTS = 500
FENCE = 6  # interquartile ranges shown beyond the quartiles: 99.97% of an exponential, 95% of a Cauchy
QQ_POINTS = 1000


def histogram(
    sample: ArrayLike, distribution: Any = None, *, bins: int | None = None, ax: Axes | None = None
) -> Axes:
    """Draw a histogram of a sample, under the density or the probabilities of a law.

    Values more than 6 interquartile ranges beyond the quartiles are left out of the picture, but not out of
    the bars' scale; the legend gives their share. Each bar of a discrete law holds equally many outcomes.

    Parameters
    ----------
    sample : array_like
        Finite values, of any shape. Masked ones are left out.
    distribution : SciPy distribution or callable, optional
        The law, or its density as a function of an array, where a masked value means 0. Without a
        distribution, a sample of integers is taken to be discrete.
    bins : int, optional
        The most bars, up to 10,000. By default, up to 100.
    ax : matplotlib.axes.Axes, optional
        Where to draw. By default, on a new figure.

    Returns
    -------
    matplotlib.axes.Axes
        The axes drawn on.

    Raises
    ------
    TypeError
        If `sample` does not hold real numbers, or `distribution` is no distribution and no function.
    ValueError
        If `sample` is empty or not finite, or `bins` or a parameter of the law is invalid.

    Examples
    --------
    >>> import randgen
    >>> from randgen import plot
    >>> from scipy import stats
    >>> plot.histogram(randgen.default_rng(1).poisson(4, 1000), stats.poisson(4)).get_ylabel()
    'probability'
    """
    given = _finite(sample)
    law = None if distribution is None else _law(distribution, "pdf", "pmf")
    values, rounding = np.sort(given).astype(np.float64), Rounding(given.dtype)
    if isinstance(law, ContinuousLaw):
        law, values = law.aligned(values, rounding)
    discrete = isinstance(law, DiscreteLaw) if law else given.dtype.kind in "biu"
    spacing = law.spacing if isinstance(law, DiscreteLaw) else 1.0
    if bins is not None:
        bins = whole_number("bins", bins, 1, 100 * MAX_BARS)
    if discrete:
        edges = _discrete_edges(values, bins or MAX_BARS, spacing)
    else:
        edges = _edges(values, bins or min(MAX_BARS, math.ceil(2 * values.size ** (1 / 3))), rounding)
    counts = np.histogram(values, edges)[0]
    hidden = 1 - counts.sum() / values.size
    curve = None if distribution is None else _curve(law or distribution, edges, discrete)

    ax = axes(ax)
    label = f"sample\n({100 * hidden:.2g}% unseen)" if hidden else "sample"
    ax.stairs(counts / values.size * spacing / np.diff(edges), edges, fill=True, alpha=0.5, label=label)
    if curve is not None:
        style = "o" if discrete and curve[0].size <= MAX_BARS else "-"
        ax.plot(*curve, style, color="C3", markersize=4, label="law")
    ax.set(xlabel="value", ylabel="probability" if discrete else "density")
    ax.legend(fontsize="small", frameon=False)
    return ax


def qq(sample: ArrayLike, distribution: Any, *, ax: Axes | None = None) -> Axes:
    """Draw the sorted sample against the quantiles of a law. A good fit follows the diagonal.

    Parameters
    ----------
    sample : array_like
        Finite values, of any shape. Masked ones are left out. More than 1000 are thinned in the middle,
        and keep their extremes.
    distribution : SciPy distribution or callable
        The law, or its quantile function as a function of an array.
    ax : matplotlib.axes.Axes, optional
        Where to draw. By default, on a new figure.

    Returns
    -------
    matplotlib.axes.Axes
        The axes drawn on.

    Raises
    ------
    TypeError
        If `sample` does not hold real numbers, or `distribution` is no distribution and no function.
    ValueError
        If `sample` is empty or not finite, a parameter of the law is invalid, or a quantile is masked.

    Examples
    --------
    >>> from randgen import plot
    >>> from scipy import stats
    >>> plot.qq([0.9, 0.2], stats.uniform()).lines[0].get_xydata().tolist()
    [[0.25, 0.2], [0.75, 0.9]]
    """
    given = _finite(sample)
    law = _law(distribution, "ppf", "icdf")
    values = np.sort(given).astype(np.float64)
    if isinstance(law, ContinuousLaw):
        law, values = law.aligned(values, Rounding(given.dtype))
    n = values.size
    ranks = np.arange(n)
    if n > QQ_POINTS:
        tail = np.geomspace(1, n / 2, QQ_POINTS // 4).astype(np.intp) - 1
        middle = np.linspace(0, n - 1, QQ_POINTS // 2).astype(np.intp)
        ranks = np.unique(np.concatenate([tail, middle, n - 1 - tail]))
    quantiles = unchecked(
        "distribution", law.ppf if law else with_float_results(distribution), (ranks + 0.5) / n
    )
    if isinstance(law, DiscreteLaw):
        quantiles = law.outcome(quantiles)

    ax = axes(ax)
    ax.plot(quantiles, values[ranks], ".", markersize=4)
    ax.axline((values[n // 2], values[n // 2]), slope=1, color="C3", linewidth=1)
    ax.set(xlabel="quantile of the law", ylabel="quantile of the sample")
    return ax


def _finite(sample: ArrayLike) -> NDArray[Any]:
    values = numbers("sample", sample)
    require("sample", values, np.isfinite(values), "be finite")
    return values


def _law(distribution: Any, *methods: str) -> Law | None:
    """None for a plain function."""
    law = law_behind(distribution, *methods)
    if law is None and not callable(distribution):
        raise TypeError(f"distribution must be a SciPy distribution or a function, got {distribution!r}")
    return law


def _shown(values: Floats) -> tuple[float, float]:
    """The range of the values, but for far outliers."""
    low, first, third, high = np.quantile(values, [0, 0.25, 0.75, 1], method="nearest").tolist()
    if first == third:
        return low, high
    return max(low, first - FENCE * (third - first)), min(high, third + FENCE * (third - first))


def _discrete_edges(values: Floats, bins: int, spacing: float) -> Floats:
    low, high = _shown(values)
    steps = round((high - low) / spacing)
    width = steps // bins + 1
    return low + spacing * (float(width) * np.arange(steps // width + 2) - 0.5)


def _edges(values: Floats, bins: int, rounding: Rounding) -> Floats:
    low, high = _shown(values)
    if low == high:
        low, high = low - 0.5, high + 0.5
    edges = np.linspace(low, high, bins + 1)
    if rounding.narrow:  # a bar is as wide as the reals that round into it, or coarse floats make a comb
        edges = np.append(rounding.reach(edges[:1], -1), rounding.reach(edges[1:], 1))
    return np.unique(edges)


def _curve(law: Any, edges: Floats, discrete: bool) -> tuple[Floats, Floats]:
    """Points between the outer edges, and there the density of a `Law` or the value of a function."""
    x = np.linspace(edges[0], edges[-1], 2 * CURVE_POINTS + 1)[1::2]  # an end may be a pole
    if isinstance(law, DiscreteLaw):
        ranks = np.unique(law.rank(x))
        return law.outcome(ranks), law.pmf(ranks)
    x = np.unique(np.rint(x)) if discrete else x
    return x, law.pdf(x) if isinstance(law, ContinuousLaw) else unchecked("pdf", with_float_results(law), x)
