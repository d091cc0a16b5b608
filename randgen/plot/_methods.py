"""Pictures of how a rejection sampler works."""

from typing import Any

import numpy as np

from randgen._arguments import whole_number
from randgen._masks import refuse_masked
from randgen.generator import default_rng
from randgen.plot._axes import Axes, axes
from randgen.samplers import LogConcave, RatioOfUniforms, Rejection

CURVE_POINTS = 801
MAX_MARKERS = 100


def envelope(
    sampler: Rejection | LogConcave, *, limits: tuple[float, float] | None = None, ax: Axes | None = None
) -> Axes:
    """Draw the density of a rejection sampler under its envelope.

    The area between the two is what the sampler rejects. The title gives the share that it accepts.

    Parameters
    ----------
    sampler : randgen.Rejection or randgen.LogConcave
        The sampler. The density of a `randgen.LogConcave` is scaled to a peak of 1.
    limits : (float, float), optional
        The range of x. By default, the bulk of the law with a margin.
    ax : matplotlib.axes.Axes, optional
        Where to draw. By default, on a new figure.

    Returns
    -------
    matplotlib.axes.Axes
        The axes drawn on.

    Raises
    ------
    TypeError
        If `sampler` is of another class.
    ValueError
        If `limits` is not a finite, rising pair.

    Examples
    --------
    >>> import randgen
    >>> from randgen import plot
    >>> from scipy import stats
    >>> sampler = randgen.Rejection(lambda x: 6 * x * (1 - x), stats.uniform(), c=1.5)
    >>> plot.envelope(sampler, limits=(0, 1)).get_title()
    'acceptance 0.6667'
    """
    if not isinstance(sampler, Rejection | LogConcave):
        raise TypeError(f"sampler must be a Rejection or a LogConcave, got {sampler!r}")
    refuse_masked("limits", limits)
    if limits is None:
        low, high = np.quantile(sampler.sample(4000, rng=0), [0.01, 0.99])
        limits = low - 0.3 * (high - low), high + 0.3 * (high - low)
    elif not (np.shape(limits) == (2,) and -np.inf < limits[0] < limits[1] < np.inf):
        raise ValueError(f"limits must be a finite pair (low, high), got {limits!r}")
    x = np.linspace(*limits, CURVE_POINTS)
    discrete = sampler.dtype.kind == "i"
    if discrete:
        x = np.unique(np.rint(x))
    density, hat = sampler._curves(x.astype(sampler.dtype))

    ax = axes(ax)
    if discrete and len(x) <= MAX_MARKERS:
        ax.bar(x, density, alpha=0.5, label="accepted")
        ax.bar(x, hat - density, bottom=density, color="C3", alpha=0.15, label="rejected")
        ax.plot(x, hat, "o", color="C3", markersize=3, label="envelope")
        ax.locator_params(axis="x", integer=True)
    else:
        ax.fill_between(x, density, alpha=0.5, linewidth=0, label="accepted")
        ax.fill_between(x, density, hat, color="C3", alpha=0.15, linewidth=0, label="rejected")
        ax.plot(x, hat, color="C3", label="envelope")
    ax.set(
        xlabel="x",
        ylabel="probability" if discrete else "density",
        ylim=(0, 1.15 * hat[np.isfinite(hat)].max(initial=0) or None),
    )
    ax.set_title(f"acceptance {sampler._acceptance:.4f}")
    ax.legend(fontsize="small", frameon=False, ncols=3, loc="upper center")
    return ax


def ratio_region(
    sampler: RatioOfUniforms, *, points: int = 0, rng: Any = None, ax: Axes | None = None
) -> Axes:
    """Draw the region of a ratio-of-uniforms sampler inside its box.

    The sampler picks points (v, u) evenly in the box, keeps those in the region, and returns mode + v / u.

    Parameters
    ----------
    sampler : randgen.RatioOfUniforms
        The sampler.
    points : int, default 0
        How many random points to add, up to 10^6, each marked as accepted or rejected.
    rng : int or randgen.Generator, optional
        The source of those points: whatever `randgen.default_rng` takes.
    ax : matplotlib.axes.Axes, optional
        Where to draw. By default, on a new figure.

    Returns
    -------
    matplotlib.axes.Axes
        The axes drawn on.

    Raises
    ------
    TypeError
        If `sampler` is of another class.
    ValueError
        If `points` is out of its range.

    Examples
    --------
    The region of the Cauchy density is half a disc, which fills pi / 4 of its box.

    >>> import numpy as np
    >>> import randgen
    >>> from randgen import plot
    >>> sampler = randgen.RatioOfUniforms(lambda x: 1 / (1 + x * x), domain=(-np.inf, np.inf))
    >>> plot.ratio_region(sampler, points=300, rng=1).get_title()
    'acceptance 0.7854'
    """
    if not isinstance(sampler, RatioOfUniforms):
        raise TypeError(f"sampler must be a RatioOfUniforms, got {sampler!r}")
    points = whole_number("points", points, 0, 10**6)
    height, left, right = sampler.box
    # Rays from the origin at even angles in the box's own scale, and through the ends of the domain.
    offsets = np.tan(np.pi * (np.linspace(0, 1, 4 * CURVE_POINTS)[1:-1] - 0.5)) * (right - left) / height
    ends = np.clip(sampler._reach, sampler.mode + offsets[0], sampler.mode + offsets[-1])
    x = np.union1d(sampler.mode + offsets, ends)
    u = np.sqrt(sampler._density(x))

    ax = axes(ax)
    ax.fill(np.append((x - sampler.mode) * u, 0), np.append(u, 0), alpha=0.5, linewidth=0, label="region")
    ax.plot([left, right, right, left, left], [0, 0, height, height, 0], color="C3", label="box")
    if points:
        first, second = default_rng(rng).random((points, 2)).T
        us, vs = height * (1 - first), left + (right - left) * second
        inside = us * us <= sampler._density(sampler.mode + vs / us)
        ax.plot(vs[inside], us[inside], ".", color="C0", markersize=3, label="accepted")
        ax.plot(vs[~inside], us[~inside], "x", color="C3", markersize=3, label="rejected")
    ax.set(
        xlabel="v",
        ylabel="u",
        title=f"acceptance {sampler._acceptance:.4f}",
        ylim=(-0.03 * height, 1.15 * height),
    )
    ax.legend(fontsize="small", frameon=False, ncols=4, loc="upper center")
    return ax
