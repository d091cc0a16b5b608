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
    """Draw the running estimate inside its confidence band, against the number of evaluations.

    `exact` adds a line at the true value. Draw several estimates on one `ax`, with labels, to compare them.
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
