"""How a Monte Carlo estimate settled."""

import numbers

from randgen.montecarlo import Estimate
from randgen.plot._axes import Axes, axes


def convergence(
    estimate: Estimate,
    exact: float | None = None,
    *,
    level: float = 0.95,
    label: str | None = None,
    ax: Axes | None = None,
) -> Axes:
    """Draw a running Monte Carlo estimate inside its confidence band, against the number of evaluations.

    Parameters
    ----------
    estimate : randgen.montecarlo.Estimate
        The result of an integral or an expectation. Its ``history`` is drawn.
    exact : float, optional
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
        If `estimate` is not an estimate, or `exact` not a number.
    ValueError
        If `level` is not between 0 and 1.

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
    if exact is not None and not isinstance(exact, numbers.Real):
        raise TypeError(f"exact must be a number, got {exact!r}")
    steps = [Estimate(value, stderr, n) for n, value, stderr in estimate.history] or [estimate]
    counts = [step.n for step in steps]
    low, high = zip(*(step.interval(level) for step in steps), strict=True)

    ax = axes(ax)
    (line,) = ax.plot(counts, [step.value for step in steps], ".-", label=label or "estimate")
    ax.fill_between(counts, low, high, color=line.get_color(), alpha=0.2, linewidth=0)
    ax.vlines(counts[-1], low[-1], high[-1], color=line.get_color())
    if exact is not None:
        ax.axhline(exact, color="black", linestyle="--", linewidth=1, label="exact")
    ax.set(xscale="log", xlabel="evaluations", ylabel=f"estimate and {100 * level:g}% interval")
    ax.legend(fontsize="small", frameon=False)
    return ax
