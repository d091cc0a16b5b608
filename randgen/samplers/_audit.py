"""A second, denser look at a function: it tests a fitted quantile function, and finds a table's breakpoints.

An adaptive fit reads a function only where it has seen a need to, so it can step over a narrow spike.
"""

from collections.abc import Callable

import numpy as np

from randgen.samplers._base import Array, Floats
from randgen.samplers._functions import total
from randgen.samplers._interpolation import Masses, Pieces, offsets_at, running, too_rough
from randgen.samplers._survey import STEPS, even_steps, subdivide

EIGHTHS = np.arange(9)[:, None] / 8
FEWEST_COLUMNS = 512  # of eight intervals each; an interval of a density is read at four points
MOST_COLUMNS = 8192
GRID = 2**16  # intervals, each read at nine points, in which breakpoints are sought
MAX_ROUGH = 2**17  # intervals that may hold a breakpoint at one time
HALVINGS = 64
BLOCK = 2**13  # columns at a time, which bounds the memory


def _parts(widths: Floats, masses: Floats, n: int) -> Floats:
    """About n, dealt to each interval by its width or by its mass, whichever gives it more."""
    return n * np.maximum(widths / total(widths), masses / total(masses))


def audit(masses: Masses, pieces: Pieces, exact: bool) -> tuple[Floats, Floats]:
    """Each piece's largest error at evenly spaced levels, and the mass that it missed.

    Unless the `masses` are `exact`, a piece that its fit has read more densely than this would is left out.
    """
    n = len(pieces.left)
    widths = pieces.right - pieces.left
    counts = np.rint(_parts(widths, pieces.mass, min(max(FEWEST_COLUMNS, 2 * n), MOST_COLUMNS)))
    # A sliver amid the mass holds a kink or a jump, at which the error peaks sharply.
    reached = np.cumsum(pieces.mass)
    slivers = pieces.mass < 1e-3 * np.minimum(reached, reached[-1] - reached)
    slivers &= pieces.error > 0.2 * pieces.error.max()
    counts = np.maximum(counts, np.where(slivers, 8, exact)).astype(np.intp) * (widths > 0)
    errors, missed = np.zeros(n), np.zeros(n)
    if not len(at := counts.nonzero()[0]):
        return errors, missed
    owner, ends = np.repeat(at, counts[at]), np.cumsum(counts[at])
    firsts = ends - counts[at]
    t = (np.arange(len(owner)) - np.repeat(firsts, counts[at]) + EIGHTHS) / counts[owner]
    x = np.minimum(pieces.left[owner] + offsets_at(pieces.c[:, owner], t), pieces.right[owner])
    x[-1, ends - 1] = pieces.right[at]
    for k in range(7, -1, -1):  # rounding may put a point past the next
        np.minimum(x[k], x[k + 1], out=x[k])
    excess = running(masses(x) - pieces.mass[owner] / (8 * counts[owner]))
    before = np.cumsum(excess[-1]) - excess[-1]
    excess += before - np.repeat(before[firsts], counts[at])
    errors[at], missed[at] = np.maximum.reduceat(np.abs(excess).max(axis=0), firsts), excess[-1, ends - 1]
    beyond_rounding = np.maximum(np.abs(missed) - pieces.noise - 1e-15 * pieces.mass, 0)
    return np.maximum(errors - pieces.grain / 2 - pieces.noise, 0), np.copysign(beyond_rounding, missed)


def scan(pdf: Callable[[Floats], Floats], pieces: Pieces, low: float, high: float) -> tuple[float, float]:
    """Reads the density at even steps across [low, high], which is much cheaper than an audit.

    Returns the mass that its largest sixth difference stands for, and about how much lies beyond the pieces.
    The first is infinite if the steps are too long to see the mass.
    """
    x, step = even_steps(low, high), (high / 2 - low / 2) * (2 / STEPS)
    y = pdf(x)
    # The points next to the pieces are left out, so that a falling tail is not overrated.
    below, above = x.searchsorted([pieces.left[0] - step, pieces.right[-1] + step])
    resolved = abs(step * total(y) / total(pieces.mass) - 1) < 0.01
    roughness = step * float(np.abs(np.diff(y, 6)).max()) if resolved else np.inf
    return roughness, step * (total(y[:below]) + total(y[above:]))


def breakpoints(
    name: str, f: Callable[[Floats], Floats], x: Floats, masses: Floats, resolution: float
) -> Floats:
    """Knots that fence in each jump, kink and spike of the "pdf" or "cdf" f, so that it is smooth elsewhere.

    `masses` is a first guess at the mass between the points x. An interval is halved for as long as the
    fourth differences in it stand for a mass that matters.
    """
    left, right = subdivide(x[:-1], x[1:], np.ceil(_parts(np.diff(x), masses, GRID)).astype(np.intp))
    # The errors of a density's integrals add up; those of a CDF do not.
    negligible = resolution * total(masses) * (1e-6 if name == "pdf" else 0.02)
    rough = _rough(name, f, left, right, negligible)
    left, right = left[rough], right[rough]
    knots = []
    for _ in range(HALVINGS):
        if not len(left):
            break
        if len(left) > MAX_ROUGH:
            raise too_rough(name, float(left[len(left) // 2]))
        middle = left + (right - left) / 2
        starts, stops = np.concatenate([left, middle]), np.concatenate([middle, right])
        rough = _rough(name, f, starts, stops, negligible)
        settled = ~rough.reshape(2, -1).any(axis=0)
        knots += [left[settled], right[settled]]
        left, right = starts[rough], stops[rough]
    return np.concatenate([*knots, left, right])


def _rough(name: str, f: Callable[[Floats], Floats], left: Floats, right: Floats, negligible: float) -> Array:
    rough = np.empty(len(left), bool)
    for start in range(0, len(left), BLOCK):
        low, high = left[start : start + BLOCK], right[start : start + BLOCK]
        x = np.minimum(low + (high - low) * EIGHTHS, high)
        x[-1] = high
        y = f(x)
        bend = np.abs(np.diff(y, 4, axis=0)).max(axis=0)
        floats = np.maximum((high - low) / np.spacing(np.maximum(np.abs(low), np.abs(high))), 1)
        # The second steepest step stands for the slope, since the steepest may be a jump.
        slope = np.sort(np.abs(np.diff(y, axis=0)), axis=0)[-2]
        rounding = 2.0**-46 * np.abs(y).max(axis=0) + 128 * slope / floats
        matters = bend * (high - low if name == "pdf" else 1) > negligible
        rough[start : start + BLOCK] = matters & (bend > rounding) & (floats > 1)
    return rough
