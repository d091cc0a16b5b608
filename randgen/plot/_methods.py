"""Pictures of how a rejection sampler works."""

import numpy as np

from randgen._arguments import whole_number
from randgen.generator import default_rng
from randgen.plot._axes import Axes, axes
from randgen.samplers import LogConcave, RatioOfUniforms, Rejection

CURVE_POINTS = 801
MAX_MARKERS = 100


def envelope(
    sampler: Rejection | LogConcave, *, limits: tuple[float, float] | None = None, ax: Axes | None = None
) -> Axes:
    """Draw the density of a `Rejection` or `LogConcave` sampler under its envelope.

    The area between the two is what the sampler rejects. `limits` is the range of x; by default, the bulk of
    the law with a margin. A `LogConcave` is scaled to a peak of 1.
    """
    if not isinstance(sampler, Rejection | LogConcave):
        raise TypeError(f"sampler must be a Rejection or a LogConcave, got {sampler!r}")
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
    sampler: RatioOfUniforms, *, points: int = 0, rng: object = None, ax: Axes | None = None
) -> Axes:
    """Draw the region of a `RatioOfUniforms` sampler in its box, with that many random candidates."""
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
