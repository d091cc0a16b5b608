"""Builds a hat of exponential pieces over a log-concave density, from its values alone.

Over a cell, a concave function lies above its chord, which is the squeeze. Its tangent parallel to the chord
is at most twice as far above as the function is at the cell's middle; that line is the hat. So no derivative
is needed. Levels are logarithms of the density, less that of its peak.
"""

from collections.abc import Callable
from typing import NamedTuple, NoReturn

import numpy as np

from randgen.samplers._base import Floats
from randgen.samplers._functions import exact, total
from randgen.samplers._survey import MAX_INTEGER, ZOOM, ZOOM_ROUNDS, Survey, areas, subdivide

Level = Callable[[Floats], Floats]

FLOOR = -48.0  # beyond this level lies 1e-21 of a log-concave law, far less than a uniform resolves
WASTE = 2e-6  # the most of the mass that a cell may leave between squeeze and hat
SLACK = 1e-8  # the least rounding error that a level is granted
MAX_SLACK = 0.05
UNSEEN = 1e-16  # a fault that touches a smaller share of the mass is put down to rounding
MAX_CELLS = 20_000
CUBES = np.array([k**3 for k in range(1, 8)], np.float64)  # k parts divide a cell's waste by k^3


class Hat(NamedTuple):
    """Over [left, right), the chord climbs from `level` by `rise`; the hat is `lift` above it."""

    left: Floats
    right: Floats
    level: Floats
    rise: Floats
    lift: Floats
    mass: Floats  # under the chord


def not_concave(x: float, fault: str) -> NoReturn:
    raise ValueError(f"the density is not log-concave at x = {float(x)!r}: {fault}. Use NumericalInversion")


def rounding_slack(level: Level, x: Floats, levels: Floats, whole: bool) -> float:
    """A bound on the rounding error of a level: a log-density is often a small difference of huge terms."""
    bulk = x[levels > -2]
    step = (bulk[-1] - bulk[0]) / 2**16
    if whole and step < 1 / 64:
        return SLACK
    step = max(np.floor(step), 1) if whole else max(step, np.spacing(np.abs(bulk).max()))
    step = np.ldexp(0.5, np.frexp(step)[1])  # a power of two keeps the points evenly spaced
    starts = bulk[0] + (bulk[-1] - bulk[0]) * np.array([[0.2], [0.7]])
    points = ((np.floor(starts) if whole else starts) + step * np.arange(64)).clip(bulk[0], bulk[-1])
    with np.errstate(invalid="ignore"):
        wobble = np.sort(np.abs(np.diff(level(points), 4)), axis=1)[:, 50].max()  # a kink spoils only a few
    if wobble > MAX_SLACK / 2:
        raise ValueError(f"logpdf is too noisy near x = {float(points[0, 0])!r}: it wobbles by {wobble:.2g}")
    return SLACK + 2 * float(np.nan_to_num(wobble))


def check_survey(found: Survey, slack: float, whole: bool) -> None:
    """Refuses a survey of levels that shows a valley, a dent, or a tail that does not fall."""
    x, levels = found.x, found.y
    first, last = np.flatnonzero(levels >= FLOOR)[[0, -1]]
    if (levels[first : last + 1] < FLOOR - 1).any():
        not_concave(x[first + levels[first:last].argmin()], "it has a valley there")
    density = exact("exp", levels)
    if len(x) > 2:
        masses = areas(x, density)
        with np.errstate(all="ignore"):
            dents = (
                levels[:-2] + (levels[2:] - levels[:-2]) * (np.diff(x)[:-1] / (x[2:] - x[:-2])) - levels[1:-1]
            )
            touched = np.nan_to_num(dents - 2 * slack) * (masses[1:] + masses[:-1]) / total(masses)
        if touched.max() > UNSEEN:
            worst = touched.argmax()
            not_concave(x[worst + 1], f"logpdf is {dents[worst]:.3g} below a chord")
    for side, end in ((0, found.low), (-1, found.high)):
        if levels[side] >= FLOOR and (abs(end) > MAX_INTEGER if whole else np.isinf(end)):
            raise ValueError(f"logpdf must fall towards {end}, but still has mass at x = {float(x[side])!r}")


def _edge(level: Level, inside: float, outside: float, whole: bool) -> float:
    """A point between the two where the level is just below FLOOR, or else the last of the support."""
    for _ in range(ZOOM_ROUNDS):
        x = inside + (outside - inside) * ZOOM
        x[-1] = outside
        x = np.rint(x) if whole else x
        levels = level(x)
        out = max(int((levels < FLOOR).argmax()), 1)
        if levels[out] > 1.25 * FLOOR:
            return float(x[out])
        if (x[out - 1], x[out]) == (inside, outside):
            break
        inside, outside = x[out - 1], x[out]
    return float(inside)


def _cells(level: Level, left: Floats, right: Floats, slack: float, whole: bool) -> Hat:
    width = right - left
    middle = left + (np.floor(width / 2) if whole else width / 2)
    first, between, last = level(np.stack([left, middle, right]))
    for x, values in (left, first), (middle, between):
        if values.min() < 2 * FLOOR:
            not_concave(x[values.argmin()], "it has a valley there")
    share = (middle - left) / width
    gap = np.where((share > 0) & (share < 1), between - (first + (last - first) * share), 0)
    lift = np.maximum(gap, 0) / np.where(gap > 0, np.minimum(share, 1 - share), 1)
    rise = np.where(np.abs(last - first) < 2.0**-60, 2.0**-60, last - first)  # a flat cell needs no formula
    mass = (
        exact("exp", first) * exact("expm1", rise) / (exact("expm1", rise / width) if whole else rise / width)
    )
    return Hat(left, right, first, rise, np.where(gap < -2 * slack, gap, lift), mass)


def build(level: Level, found: Survey, slack: float, whole: bool) -> Hat:
    """Splits cells until the squeeze settles nearly every candidate. In order of x."""
    x = found.x
    first, last = np.flatnonzero(found.y >= FLOOR)[[0, -1]]
    low = _edge(level, x[first], x[first - 1], whole) if first else x[0]
    high = _edge(level, x[last], x[last + 1], whole) if last + 1 < len(x) else x[-1]
    if not (whole or high - low > 64 * np.spacing(abs(low))):
        raise ValueError(
            f"the mass of logpdf lies within a few floats of x = {float(low)!r}: shift it towards 0"
        )
    if not 1e-280 < high / 2 - low / 2 + whole < 1e280:
        raise ValueError(
            f"the mass of logpdf must span between 1e-280 and 1e280, got x from {low} to {high}: rescale x"
        )
    # The last integer has a flat cell of its own.
    hat = Hat(
        *np.array([[high, high + 1, top := level(np.array([high]))[0], 2.0**-60, 0, exact("exp", top)]]).T
    )
    hat = Hat(*(field[: int(whole)] for field in hat))
    ends = np.array([low, x[found.y.argmax()], high])
    left, right = subdivide(ends[:-1], ends[1:], np.array([24, 24]), whole)
    while len(left):
        hat = Hat(*map(np.concatenate, zip(hat, _cells(level, left, right, slack, whole), strict=True)))
        shares = hat.mass / total(hat.mass)
        if (dents := hat.lift * shares).min() < -UNSEEN:
            worst = dents.argmin()
            not_concave(
                hat.left[worst] / 2 + hat.right[worst] / 2, f"logpdf is {-hat.lift[worst]:.3g} below a chord"
            )
        waste = shares * exact("expm1", hat.lift - 4 * slack) / WASTE
        loose = (waste > 1) & (len(waste) < MAX_CELLS)
        parts = np.searchsorted(CUBES, waste[loose]) + 1
        left, right = subdivide(hat.left[loose], hat.right[loose], parts, whole)
        hat = Hat(*(field[~loose] for field in hat))
    order = np.argsort(hat.left, kind="stable")
    return Hat(*(field[order] for field in hat._replace(lift=np.maximum(hat.lift, 0))))
