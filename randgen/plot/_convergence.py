"""How a Monte Carlo estimate settled."""

import numbers
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from randgen._masks import refuse_masked
from randgen.montecarlo import Estimate
from randgen.montecarlo._layout import Layout
from randgen.plot._axes import Axes, axes


def convergence(
    estimate: Estimate[Any],
    exact: ArrayLike | None = None,
    *,
    level: float = 0.95,
    label: str | None = None,
    ax: Axes | None = None,
) -> Axes:
    """Draw a running Monte Carlo estimate inside its confidence band, against the number of evaluations.

    Parameters
    ----------
    estimate : randgen.montecarlo.Estimate
        The result of an integral or an expectation. Its ``history`` is drawn, with a line for each component,
        or two if that is complex.
    exact : float, complex or array_like, optional
        The true value, which gets a dashed line.
    level : float, default 0.95
        The confidence level of the band.
    label : str, optional
        The name in the legend. Draw several estimates on one `ax`, with labels, to compare them.
    ax : matplotlib.axes.Axes, optional
        Where to draw. By default, on a new figure.

    Returns
    -------
    matplotlib.axes.Axes
        The axes drawn on.

    Raises
    ------
    TypeError
        If `estimate` is not an estimate, or `exact` not of the kind and shape of its value.
    ValueError
        If `level` is not between 0 and 1, or `exact` is masked.

    Examples
    --------
    >>> import numpy as np
    >>> from randgen import montecarlo, plot
    >>> estimate = montecarlo.integrate(np.sin, 0, np.pi, 100_000, rng=1)
    >>> plot.convergence(estimate, exact=2).get_ylabel()
    'estimate and 95% interval'
    """
    if not isinstance(estimate, Estimate):
        raise TypeError(f"estimate must come from randgen.montecarlo, got {estimate!r}")
    layout, parts = Layout.of(estimate.value), estimate.split()
    true_values = [] if exact is None else _parts_of(exact, layout)
    parts[0].interval(level)  # a bad level is refused before a figure is made

    ax = axes(ax)
    for k, part in enumerate(parts):
        steps = [replace(part, n=n, value=value, stderr=stderr) for n, value, stderr in part.history] or [
            part
        ]
        counts = [step.n for step in steps]
        low, high = zip(*(step.interval(level) for step in steps), strict=True)
        name = (label or "estimate") + layout.suffix(k)
        (line,) = ax.plot(counts, [step.value for step in steps], ".-", label=name)
        ax.fill_between(counts, low, high, color=line.get_color(), alpha=0.2, linewidth=0)
        ax.vlines(counts[-1], low[-1], high[-1], color=line.get_color())
    for k, value in enumerate(true_values):
        ax.axhline(value, color="black", linestyle="--", linewidth=1, label=None if k else "exact")
    if estimate.n > 0:  # an empty range may take no evaluation, which a logarithmic axis cannot show
        ax.set(xscale="log")
    ax.set(xlabel="evaluations", ylabel=f"estimate and {100 * level:g}% interval")
    ax.legend(fontsize="small", frameon=False)
    return ax


def _parts_of(exact: ArrayLike, layout: Layout) -> list[float]:
    refuse_masked("exact", exact)
    values = np.asarray(float(exact) if isinstance(exact, numbers.Real) else exact)
    if values.dtype.kind not in ("biufc" if layout.is_complex else "biuf") or values.shape != layout.shape:
        kind = f"numbers of shape {layout.shape}" if layout.shape else "a number"
        raise TypeError(f"exact must be {kind}, like the estimate's value, got {exact!r}")
    parts: list[float] = layout.split(values[None]).ravel().tolist()
    return parts
