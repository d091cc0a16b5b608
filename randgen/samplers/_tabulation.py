"""From a density or a CDF to the pieces of its quantile function, and their u-error."""

import math
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from randgen.samplers._atoms import with_atoms
from randgen.samplers._audit import audit, breakpoints, scan
from randgen.samplers._base import Floats
from randgen.samplers._functions import Function, check_precision, evaluate, total
from randgen.samplers._interpolation import (
    CDF_NOISE,
    Masses,
    Pieces,
    TooRoughError,
    interpolate,
    lobatto,
    quartered,
)
from randgen.samplers._scipy import histogram_cdf
from randgen.samplers._survey import NEGLIGIBLE, Survey, areas, peaks, surroundings, survey

MAX_LOST = 1e-4  # share of the mass beyond the reach of floats; more means that the integral diverges
FIRST_PIECES = 40_000  # the most before breakpoints are sought; part of the stream's definition
MAX_PIECES = 400_000
MARGIN = 1.25  # an error peaks between the points where it is measured


class Tabulation(NamedTuple):
    pieces: Pieces
    u_error: float
    worst: float  # the x at which most of it arises
    confirmed: bool  # whether the audit bore out the fit's own measurements


def tabulate(name: str, f: Function, found: Survey, resolution: float) -> Tabulation:
    """Fits the "pdf" or "cdf" f and audits the fit. If that fails, fits again between f's breakpoints."""
    read = partial(evaluate, name, f, leeway=found.leeway)
    whole_survey = found
    if name == "pdf":
        check_precision(name, found.y.max())
        first, last = found.y.nonzero()[0][[0, -1]]
        kept = slice(max(first - 2, 0), last + 3)
        found = found._replace(x=found.x[kept], y=found.y[kept])
        masses, steps, unit = lobatto(read), areas(found.x, found.y / found.y.max()), found.y.max()
    else:
        masses, steps, unit = _differences(read, found), _rises(found.x, found.y, found), 1.0
    lost, edge = _lost_share(name, found, steps)
    if not lost < MAX_LOST:
        raise ValueError(
            f"{name} must have a finite mass, but it still grows at x = {edge!r}, as far as floats reach"
        )
    knots = _knots(name, found, steps)
    low, high = surroundings(whole_survey, knots[0], knots[-1])
    cdf = histogram_cdf(f) if name == "pdf" else None

    def fit(knots: Floats, aim: float, most: int) -> Tabulation:
        pieces = interpolate(name, masses, knots, aim, most)
        tolerance = resolution * total(pieces.mass)
        if name == "cdf":
            pieces, outside = with_atoms(f, pieces), 0.0
        elif cdf is None:
            roughness, outside = scan(read, pieces, low, high)
            if roughness < 0.01 * tolerance:
                return _judged(pieces, pieces.error, np.zeros(1), outside, lost, edge, resolution)
        else:
            ends = np.array([found.low, pieces.left[0], pieces.right[-1], found.high])
            outside = float(np.diff(cdf(ends))[::2].sum())
        checker = masses if cdf is None else lambda x: np.diff(cdf(x), axis=0)
        exact = name == "cdf" or cdf is not None
        errors, missed = audit(checker, pieces, exact)
        # At a kink, the error may peak a little above what the fit saw. That needs no new table.
        for _ in range(4):
            near_misses = (
                (errors > 0.9 * tolerance) & (errors < 8 * tolerance) & (pieces.grain < tolerance / 64)
            )
            if not near_misses.any():
                break
            pieces = quartered(masses, pieces, near_misses)
            errors, missed = audit(checker, pieces, exact)
        return _judged(pieces, errors, missed, outside, lost, edge, resolution)

    try:
        if (table := fit(knots, resolution, FIRST_PIECES)).confirmed:
            return table
    except TooRoughError:
        pass
    if cdf is not None:  # no bin, however narrow, can hide from a CDF
        return tabulate("cdf", cdf, survey("cdf", cdf, (found.low, found.high), []), resolution)
    x = np.union1d(found.x[(found.x > low) & (found.x < high)], [low, high])
    guess = np.diff(np.interp(x, found.x, np.append(0.0, np.cumsum(steps)))) * unit
    fences = breakpoints(name, read, x, guess, resolution)
    return fit(np.unique(np.concatenate([knots, fences, [low, high]])), resolution / 2, MAX_PIECES)


def tabulate_sparingly(cdf: Function, found: Survey, resolution: float) -> tuple[Pieces, float]:
    """The pieces of a costly CDF, without an audit, and the u-error that the fit itself measured.

    Such a CDF may be joined from several approximations. What it falls at a joint counts as error.
    """
    fall = 0.0

    def masses(x: Floats) -> Floats:
        nonlocal fall
        values = evaluate("cdf", cdf, x)
        fall = max(fall, float(-np.diff(values, axis=0).min()))
        return _monotone_steps(values)

    pieces = interpolate("cdf", masses, _knots("cdf", found, masses(found.x)), resolution, FIRST_PIECES)
    pieces = with_atoms(cdf, pieces)
    return pieces, _judged(pieces, pieces.error, np.zeros(1), 0.0, 0.0, 0.0, resolution).u_error + fall


def _judged(
    pieces: Pieces,
    errors: Floats,
    missed: Floats,
    outside: float,
    lost: float,
    edge: float,
    resolution: float,
) -> Tabulation:
    """The u-error, from the fit's own measurements and the audit's."""
    mass = total(pieces.mass)

    def u_error(errors: Floats, missed: float) -> float:
        return float(((errors + pieces.grain / 2).max() + _swing(pieces.drift) + missed) / mass + lost)

    claimed = u_error(pieces.error, 0.0)
    errors, overlooked = np.maximum(errors, pieces.error), _swing(missed) + outside
    measured = u_error(errors, overlooked)
    bound = u_error(np.maximum(errors, np.minimum(MARGIN * errors, pieces.mass)), overlooked)
    local = (errors + pieces.grain / 2) / mass
    worst = edge if lost > local.max() else float(pieces.left[local.argmax()])
    passed = measured <= (resolution if claimed <= resolution else 2 * claimed)
    return Tabulation(pieces, min(bound, resolution) if measured <= resolution else bound, worst, passed)


def _swing(errors: Floats) -> float:
    """The most that these errors of the pieces' masses can move the CDF."""
    return float(np.ptp(np.append(0.0, np.cumsum(errors))))


def _rises(x: Floats, values: Floats, found: Survey) -> Floats:
    """How much a CDF grows along the first axis."""
    steps = np.diff(values, axis=0)
    worst = steps.argmin()
    if steps.flat[worst] < -CDF_NOISE * max(abs(found.y[0]), abs(found.y[-1])):
        raise ValueError(
            f"cdf must never fall, but drops by {-steps.flat[worst]:.3g} after x = {float(x.flat[worst])!r}"
        )
    return np.maximum(steps, 0) if values.ndim == 1 else steps


def _differences(cdf: Callable[[Floats], Floats], found: Survey) -> Masses:
    def masses(x: Floats) -> Floats:
        values = cdf(x)
        _rises(x, values, found)
        return _monotone_steps(values)

    return masses


def _monotone_steps(values: Floats) -> Floats:
    """Rounding may make a CDF's values wobble; the ends stay, so that the masses add up without drift."""
    return np.diff(np.maximum.accumulate(np.minimum(values, values[-1]), axis=0), axis=0)


def _lost_share(name: str, found: Survey, steps: Floats) -> tuple[float, float]:
    """The share of the mass beyond the outermost points if it goes on as a power, and the worse of those."""
    whole = total(steps)
    if not 1e-290 < whole < np.inf:
        raise ValueError(
            f"{name} must have a finite mass that is not vanishingly small between x = {found.x[0]} and "
            f"{found.x[-1]}: rescale it, or x"
        )
    losses = []
    for outer, inner, end in ((0, 1, found.low), (-1, -2, found.high)):
        far, near = (abs(float(found.x[i]) - (end if np.isfinite(end) else 0.0)) for i in (outer, inner))
        share = float(steps[outer]) / whole
        if far == 0 or share < 1e-15:
            share = 0.0
        elif name == "pdf" and found.y[outer] > 0 and near > 0:
            # Per unit of log(distance), the mass is distance times density; it must fade outward.
            last, before = (d * float(found.y[i] / found.y.max()) for d, i in ((far, outer), (near, inner)))
            fading = math.log(before / last) / abs(math.log(far / near)) if before > last > 0 else 0.0
            share = last / whole / max(fading, 1e-3)
        losses.append((share, float(found.x[outer])))
    return losses[0][0] + losses[1][0], max(losses)[1]


def _knots(name: str, found: Survey, steps: Floats) -> Floats:
    """The first pieces: narrow enough that each holds little mass and sees every feature of the survey."""
    before = np.concatenate([[0.0], np.cumsum(steps)])
    after = np.concatenate([np.cumsum(steps[::-1])[::-1], [0.0]])
    first = np.searchsorted(before, NEGLIGIBLE * before[-1], "right") - 1
    last = len(after) - np.searchsorted(after[::-1], NEGLIGIBLE * before[-1], "right")
    kept = slice(first, last + 1)
    x, y, share = found.x[kept], found.y[kept], before[kept] / before[-1]
    marked = np.zeros(len(x), bool)
    marked[[0, -1]] = True
    labels = [np.floor(share * 48), np.frexp(np.minimum(before, after)[kept] / before[-1])[1] >> 1]
    if name == "pdf":
        labels.append(np.frexp(y)[1] >> 2)
        for at in peaks(y), peaks(-y):
            marked[at[np.abs(y[at] - y[at - 1]) > 1e-9 * y[at]]] = True
    for label in labels:
        marked[1:] |= label[1:] != label[:-1]
    return x[marked]
