"""The one place that imports Matplotlib. Other modules take `Axes` from here for their annotations."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from matplotlib.axes import Axes
else:
    Axes = Any

__all__ = ["Axes", "axes"]


def axes(ax: Axes | None, *, three_d: bool = False) -> Axes:
    """The axes to draw on: `ax` if given, else those of a new figure."""
    try:
        import matplotlib.axes
    except ImportError as error:
        raise ImportError("randgen.plot needs Matplotlib: pip install matplotlib") from error
    if ax is None:
        from matplotlib import pyplot

        return pyplot.figure(layout="constrained").add_subplot(projection="3d" if three_d else None)
    if not isinstance(ax, matplotlib.axes.Axes):
        raise TypeError(f"ax must be a Matplotlib Axes, got {ax!r}")
    if (ax.name == "3d") != three_d:
        needed = 'be made with projection="3d"' if three_d else "be two-dimensional"
        raise ValueError(f"ax must {needed}, got {ax.name} axes")
    return ax
