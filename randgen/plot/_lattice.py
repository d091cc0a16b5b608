"""The lattice of a congruential generator."""

import copy
import math
from typing import Any

import numpy as np

from randgen._arguments import whole_number
from randgen.bit_generators.lcg import LCG
from randgen.gof._inputs import Floats
from randgen.lcg import period, spectral_test, tail_length
from randgen.lcg._parameters import pretty
from randgen.plot._axes import Axes, axes

MAX_STATES = 10**9
CHUNK = 2**16
ELEVATION = math.radians(20)


def lattice(generator: LCG, dim: int = 2, *, n: int = 5000, zoom: float = 1, ax: Axes | None = None) -> Axes:
    """Draw overlapping pairs or triples of a congruential generator's next uniforms.

    A cube of triples is turned so that the planes found by `randgen.lcg.spectral_test` are seen edge on.

    Parameters
    ----------
    generator : randgen.LCG
        The generator, which does not move.
    dim : {2, 3}, default 2
        Pairs or triples. For triples, `ax` must be made with ``projection="3d"``.
    n : int, default 5000
        About how many points to draw, up to 10^6.
    zoom : float, default 1
        Magnifies the corner at the origin, to show a fine lattice. That takes n zoom^dim states, or one
        period if that is less.
    ax : matplotlib.axes.Axes, optional
        Where to draw. By default, on a new figure.

    Returns
    -------
    matplotlib.axes.Axes
        The axes drawn on.

    Raises
    ------
    TypeError
        If `generator` is not a `randgen.LCG`.
    ValueError
        If an argument is out of its range, more than 10^9 states are needed, or `ax` does not suit `dim`.

    Examples
    --------
    >>> import randgen
    >>> from randgen import plot
    >>> print(plot.lattice(randgen.LCG.preset("randu", seed=1), 3).get_title())
    m = 2^31, a = 65539
    15 planes
    """
    if not isinstance(generator, LCG):
        raise TypeError(f"generator must be a randgen.LCG, got {generator!r}")
    dim, n = whole_number("dim", dim, 2, 3), whole_number("n", n, 1, 10**6)
    if not 1 <= zoom <= MAX_STATES:
        raise ValueError(f"zoom must be from 1 to 10^9, got {zoom}")
    m, a, c, x = generator.m, generator.a, generator.c, generator.x
    states = min(math.ceil(n * zoom**dim), period(m, a, c, x) + tail_length(m, a, c, x))
    if states > MAX_STATES:
        raise ValueError(f"n = {n} at zoom = {zoom} needs {states:.3g} states, and the limit is 10^9")
    spectral = spectral_test(m, a, c, dim)

    view: Any = axes(ax, three_d=dim == 3)
    points = _corner(copy.copy(generator), dim, states, 1 / zoom)
    size = min(5, max(1.5, 80 / math.sqrt(len(points) + 1)))
    view.plot(*points.T, ".", markersize=size, markeredgewidth=0)
    for name, index in zip("xyz"[:dim], ("i", "i+1", "i+2"), strict=False):
        view.set(**{f"{name}lim": (0, 1 / zoom), f"{name}label": f"$u_{{{index}}}$"})
    view.locator_params(nbins=2)
    family = "lines" if dim == 2 else "planes"
    view.set_title(f"m = {pretty(m)}, a = {a}\n{spectral.planes} {family}", fontsize="medium")
    if dim == 2:
        view.set_aspect("equal")
    else:
        view.set_proj_type("ortho")
        view.set_box_aspect((1, 1, 1), zoom=0.85)
        view.view_init(*_edge_on(*spectral.vector))
    drawn: Axes = view
    return drawn


def _corner(generator: LCG, dim: int, count: int, side: float) -> Floats:
    """Those of the next `count` tuples that lie in the cube from 0 to `side`."""
    kept = []
    states = generator.states(dim - 1)
    for done in range(0, count, CHUNK):
        states = np.concatenate([states[1 - dim :], generator.states(min(CHUNK, count - done))])
        starts = np.flatnonzero(states[: 1 - dim] <= min(int(side * generator.m), generator.m - 1))
        tuples = states[starts[:, None] + np.arange(dim)] / float(generator.m)
        kept.append(tuples[(tuples <= side).all(axis=1)])
    return np.concatenate(kept)


def _edge_on(x: int, y: int, z: int) -> tuple[float, float]:
    """The elevation and azimuth, in degrees, of a line of sight at right angles to (x, y, z)."""
    flat = math.hypot(x, y)
    if flat == 0:
        return 0, -60
    elevation = min(ELEVATION, 0.7 * math.atan2(flat, abs(z)))  # no higher than the planes slope
    azimuth = math.atan2(y, x) - math.acos(-z * math.tan(elevation) / flat)
    return math.degrees(elevation), math.degrees(azimuth)
