"""Finds where a function's mass lies, at any scale and with no hint, in a few calls on whole arrays.

The function is read on ladders: distances that grow geometrically from 0, from each finite end and from each
hint. Then each peak is climbed. All points are made by exact operations, so every CPU reads the same ones.
"""

from collections.abc import Callable, Iterator
from functools import cache, partial
from typing import Any, NamedTuple

import numpy as np

from randgen.samplers._base import Array, Floats
from randgen.samplers._functions import (
    NO_LEEWAY,
    Function,
    Leeway,
    evaluate,
    exact,
    first_invalid,
    mended,
    real_number,
    refuse,
    total,
    unchecked,
)

MAX_INTEGER = 2.0**50  # the kernels convert whole numbers below 2^51
NEGLIGIBLE = 2.0**-60  # a share of the mass that no uniform resolves
MAX_PEAKS = 1024
ZOOM = np.arange(17) / 16
ZOOM_ROUNDS = 24
STEPS = 12_000  # of a scan for spikes that the ladders stepped over
DIP = 1e-12  # of a density's usual height: so far below 0, rounding may take it
HOLE = 1e-15  # of a law's spread: a run of NaN that is no wider counts as one point


class Survey(NamedTuple):
    """A function's values `y` at the sorted points `x`, and the part of its domain that it can be read on."""

    x: Floats
    y: Floats
    low: float
    high: float
    leeway: Leeway = NO_LEEWAY


def checked_domain(domain: Any, whole: bool = False) -> tuple[float, float]:
    try:
        first, second = domain
    except (TypeError, ValueError):
        raise TypeError(f"domain must be a pair (low, high), got {domain!r}") from None
    if first != first or second != second:
        raise ValueError(f"domain must hold no NaN, got {domain!r}")
    low, high = (real_number("an end of domain", end, -np.inf, np.inf) for end in (first, second))
    if whole:
        low, high = float(np.ceil(low)), float(np.floor(high))
        if not max(low, -MAX_INTEGER) <= min(high, MAX_INTEGER):
            raise ValueError(f"domain must hold an integer between -2**50 and 2**50, got {domain!r}")
    elif not np.nextafter(low, np.inf) < high:
        raise ValueError(f"domain must have low < high, got {domain!r}")
    return low, high


def checked_mode(mode: Any, low: float, high: float) -> float:
    point = real_number("mode", mode)
    if not low <= point <= high:
        raise ValueError(f"mode must lie in the domain ({low}, {high}), got {mode!r}")
    return point


def ladder(first: int, last: int, rungs: int) -> Floats:
    """Distances from 2^first up to 2^last, with that many rungs to an octave."""
    return np.ldexp(1 + np.arange(rungs) / rungs, np.arange(first, last, dtype=np.intc)[:, None]).ravel()


def _round_numbers(digits: int) -> Floats:
    """Where people put modes."""
    return np.outer([float(10**k) for k in range(14)], np.arange(10 ** (digits - 1), 10**digits)).ravel()


@cache
def _usual_distances() -> Floats:
    parts = [ladder(-80, -12, 2), ladder(-12, 24, 64), ladder(24, 70, 4), _round_numbers(2)]
    return np.unique(np.concatenate(parts))


def _far_distances(rungs: int) -> Floats:
    return np.concatenate([ladder(-900, -80, rungs), ladder(70, 900, rungs)])


def _efforts() -> Iterator[tuple[Floats, int]]:
    """Distances, and even steps across a finite domain: ever more, until some mass shows."""
    yield _usual_distances(), 2048
    yield np.concatenate([ladder(-80, 70, 1024), _far_distances(32), _round_numbers(4)]), 2**17
    yield np.concatenate([_usual_distances(), ladder(8, 28, 32768)]), 2**20


def _points(
    distances: Floats, steps: int, low: float, high: float, hints: list[float], whole: bool
) -> Floats:
    if whole:
        low, high = max(low, -MAX_INTEGER), min(high, MAX_INTEGER)
    parts = [np.array([0.0, low, high, np.nextafter(low, high), np.nextafter(high, low), *hints])]
    if not whole:  # the float next to 0 or to infinity is too extreme to ask about
        parts[0] = parts[0][(parts[0] == 0) | ((np.abs(parts[0]) > 1e-270) & (np.abs(parts[0]) < 1e270))]
    for anchor in {0.0, *hints, *(end for end in (low, high) if np.isfinite(end))}:
        parts += [anchor - distances[::-1]] * (anchor > low) + [anchor + distances] * (anchor < high)
    if np.isfinite(high - low):
        parts.append(low + (high - low) * (np.arange(steps) / steps))
    x = np.concatenate(parts)
    if whole:
        x = np.floor(x) + 0.0
    x.sort(kind="stable")  # it merges the runs
    x = x[
        x.searchsorted(low, "left" if whole else "right") : x.searchsorted(high, "right" if whole else "left")
    ]
    return x.compress(np.append(True, x[1:] > x[:-1])[: len(x)])


def heights(name: str, x: Floats, y: Floats) -> Floats:
    """The density that the values imply, scaled to a peak of 1; all 0 if there is none."""
    if name == "logpdf":
        return exact("exp", y - y.max()) if y.max() > -np.inf else np.zeros(len(y))
    if name == "cdf":
        slopes = np.abs(np.diff(y)) / np.diff(x)
        y = np.minimum(np.append(slopes, slopes[-1:] if len(slopes) else 0), 1e300)
    return y / y.max() if y.max() > 0 else y


def areas(x: Floats, y: Floats) -> Floats:
    """The trapezoid between each point and the next."""
    return (y[1:] + y[:-1]) * (x[1:] - x[:-1]) * 0.5


def leeway_of(name: str, x: Floats, y: Floats, whole: bool = False) -> Leeway:
    """What is harmless in a function that has these values. At an integer, no NaN is."""
    sound = y < np.inf if name == "logpdf" else np.isfinite(y)
    if not sound.all():
        x, y = x[sound], y[sound]
    top = float(y.max(initial=0)) if name == "pdf" else 0.0
    if whole or len(x) < 3:
        return DIP * top, 0.0, 0.0, 0.0
    with np.errstate(over="ignore", invalid="ignore"):
        return _leeway(
            x, np.cumsum(areas(x, heights(name, x, np.maximum(y, 0) if name == "pdf" else y))), top
        )


def _leeway(x: Floats, mass: Floats, top: float) -> Leeway:
    """From the running mass of a density that has been divided by its peak, `top`."""
    if not 0 < mass[-1] < np.inf:
        return NO_LEEWAY
    first, last = np.searchsorted(mass, [0.1 * mass[-1], 0.9 * mass[-1]])
    spread = float(x[last + 1]) - float(x[first])
    return DIP * top * (float(mass[-1]) / spread), HOLE * spread, float(x[0]), float(x[-1])


def surroundings(found: Survey, first: float, last: float) -> tuple[float, float]:
    """Where to look for mass that was missed: up to a finite end, or else as far again as [first, last]."""
    width = float(last) - float(first)
    low = found.x[0] if np.isfinite(found.low) else max(found.x[0], float(first) - width)
    high = found.x[-1] if np.isfinite(found.high) else min(found.x[-1], float(last) + width)
    return float(low), float(high)


def even_steps(low: float, high: float) -> Floats:
    """The inner points of a scan."""
    x = np.arange(1 - STEPS / 2, STEPS / 2)
    x *= (high / 2 - low / 2) * (2 / STEPS)
    x += low / 2 + high / 2
    return x.clip(low, high, out=x)


def readable(name: str, x: Floats, y: Floats, low: float, high: float) -> Survey:
    """Cuts off an outer run of NaN or infinity that lies beyond all the mass, and refuses any other.

    Formulas break down out there: x**2 * exp(-x) is inf * 0 for a huge x, and x / (exp(x) - 1) is x / 0 for a
    tiny one. Next to a pole at an end, x may round to that end.
    """
    if (bad := first_invalid(name, y)) < 0:
        return Survey(x, y, low, high)
    sound = np.flatnonzero((y < np.inf) & ((y > -np.inf) | (name != "cdf")))
    if len(sound) < 3:
        refuse(name, y[bad], x[bad])
    kept = slice(sound[0], sound[-1] + 1)
    if (bad := first_invalid(name, y[kept])) >= 0:
        refuse(name, y[kept][bad], x[kept][bad])
    density = heights(name, x[kept], y[kept])
    mass = np.cumsum(areas(x[kept], density))
    middle = np.searchsorted(mass, mass[-1] / 2)
    typical = density[middle]
    ends = [low, high]
    for side, last, step in ((0, sound[0], -1), (-1, sound[-1], 1)):
        if 0 <= last + step < len(x):
            # The mass must be gone for a stretch before the run: one that only touches 0 meets a real fault.
            inward = np.searchsorted(x[kept], 0.99 * x[last] + 0.01 * x[kept][middle])
            stretch = density[: inward + 1] if side == 0 else density[max(inward - 1, 0) :]
            faded = stretch.max() <= 1e-30 * typical
            gap = float(abs(ends[side] - x[last]))
            if faded or gap * float(max(density[side], typical)) <= 1e-14 * mass[-1]:
                ends[side] = float(x[last])
            elif gap > 2.0**-48 * max(abs(x[last]), abs(x[kept][middle])):
                refuse(name, y[last + step], x[last + step])
    return Survey(x[kept], y[kept], ends[0], ends[1])


def survey(
    name: str, f: Function, domain: tuple[float, float], hints: list[float], whole: bool = False
) -> Survey:
    """Reads the "pdf", "logpdf" or "cdf" `f` across its domain. A density is not read at the ends."""

    def read(x: Floats) -> Survey:
        y = unchecked(name, f, x)
        if first_invalid(name, y) >= 0:
            y = mended(name, f, x, y, leeway_of(name, x, y, whole))
        return readable(name, x, y, *domain)

    for distances, steps in _efforts():
        points = _points(distances, steps, *domain, hints, whole)
        if name == "cdf":
            points = np.union1d(points, [end for end in domain if np.isfinite(end)])
        found = read(points)
        density = heights(name, found.x, found.y)
        if density.any():
            break
    else:
        fault = "is constant" if name == "cdf" else "gives no mass"
        raise ValueError(
            f"{name} {fault} at every point tried in the domain {domain}: if its mass lies in a narrow "
            "place, give mode or a tighter domain"
        )
    with np.errstate(over="ignore"):
        mass = np.cumsum(areas(found.x, density))
    if whole or len(found.x) < 3:
        leeway = leeway_of(name, found.x, found.y, whole)
    else:
        leeway = _leeway(found.x, mass, float(found.y.max()) if name == "pdf" else 0.0)
    if name == "cdf":  # its ends were read, so it is the steps next to them that may hide detail
        steps_up = np.abs(np.diff(found.y))
        unseen = max(steps_up[0], steps_up[-1]) > 1e-15 * total(steps_up)
    else:
        unseen = not whole and max(_end_masses(found, density)) > NEGLIGIBLE * total(mass[-1:])
    if unseen:
        found = read(np.union1d(found.x, _points(_far_distances(2), 1, *domain, [], whole)))
    found = found._replace(leeway=leeway)
    if name == "cdf":
        return found
    rough = 0.05 if name == "pdf" else 0.0, 0.05 if name == "logpdf" else 0.0
    x, y = climb(partial(evaluate, name, f, leeway=found.leeway), found.x, found.y, *rough, whole=whole)
    return found._replace(x=x, y=y)


def _end_masses(found: Survey, density: Floats) -> list[float]:
    """The mass beyond the first and the last point, within a modest factor."""
    return [
        float(density[side]) * float(abs(found.x[side] - (end if np.isfinite(end) else 0.0)))
        for side, end in ((0, found.low), (-1, found.high))
    ]


def peaks(y: Floats) -> Array:
    """The indexes of the inner local maxima."""
    return np.flatnonzero((y[1:-1] > y[:-2]) & (y[1:-1] >= y[2:])) + 1


def climb(
    f: Callable[[Floats], Floats],
    x: Floats,
    y: Floats,
    relative: float,
    absolute: float = 0,
    whole: bool = False,
) -> tuple[Floats, Floats]:
    """Adds points around each peak, until its neighbours are within the tolerances of it or next to it."""
    at = peaks(y)
    around = at[np.argsort(y[at], kind="stable")[-MAX_PEAKS:], None] + np.arange(-1, 2)
    near, values = x[around], y[around]
    xs, ys = [x], [y]
    for _ in range(ZOOM_ROUNDS):
        steep = values[:, 1] - values.min(axis=1) > relative * np.abs(values[:, 1]) + absolute
        near = near[steep & (near[:, 2] - near[:, 0] > 2 * (1 if whole else np.spacing(np.abs(near[:, 1]))))]
        if not len(near):
            break
        left, top, right = near.T[:, :, None]
        grid = np.hstack([top - (top - left) * ZOOM[:0:-1], top + (right - top) * ZOOM]).clip(left, right)
        grid = np.rint(grid) if whole else grid
        found = f(grid)
        xs.append(grid.ravel())
        ys.append(found.ravel())
        rows = np.arange(len(grid))[:, None]
        best = grid[rows, found.argmax(axis=1)[:, None]]
        places = [(grid < best).sum(axis=1) - 1, found.argmax(axis=1), (grid <= best).sum(axis=1)]
        around = np.stack(places, axis=1).clip(0, grid.shape[1] - 1)
        near, values = grid[rows, around], found[rows, around]
    if len(xs) == 1:
        return x, y
    x, first = np.unique(np.concatenate(xs), return_index=True)
    return x, np.concatenate(ys)[first]


def subdivide(left: Floats, right: Floats, parts: Array, whole: bool = False) -> tuple[Floats, Floats]:
    """The ends of the intervals that come of cutting each into its number of equal `parts`."""
    owner = np.repeat(np.arange(len(left)), parts)
    step = np.arange(len(owner)) - (np.cumsum(parts) - parts)[owner]
    starts = np.minimum(left[owner] + (right - left)[owner] * (step / parts[owner]), right[owner])
    starts = np.floor(starts) if whole else starts
    stops = np.where(step + 1 == parts[owner], right[owner], np.roll(starts, -1))
    return starts[starts < stops], stops[starts < stops]
