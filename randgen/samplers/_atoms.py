"""The atoms of a CDF: single points that have a probability of their own."""

import warnings

import numpy as np

from randgen.samplers._base import Floats
from randgen.samplers._functions import Function, unchecked
from randgen.samplers._interpolation import CDF_NOISE, Pieces
from randgen.samplers._scipy import owner_of
from randgen.samplers._survey import Survey, ladder

SHEER = 1024  # a step is a jump if it is this many times the rise over the floats beside it
NEAR = 1e-9  # so near to 0 or 1, a CDF has got there


def with_atoms(cdf: Function, pieces: Pieces) -> Pieces:
    """The pieces, with each that is a jump between neighbouring floats drawn together into its upper end."""
    at = np.flatnonzero((np.nextafter(pieces.left, np.inf) == pieces.right) & (pieces.mass > 0))
    left, right = pieces.left[at], pieces.right[at]
    x = np.stack([left - 64 * (right - left), left, right, right + 64 * (right - left)])
    before, step, after = np.diff(unchecked("cdf", cdf, x.clip(pieces.left[0], pieces.right[-1])), axis=0)
    at = at[step > SHEER * np.maximum(np.abs(before), np.abs(after))]
    pieces.left[at] = pieces.right[at]
    for field in pieces.error, pieces.drift, pieces.grain, pieces.noise, pieces.c:
        field[..., at] = 0
    return pieces


def with_first_atom(pieces: Pieces, x: float, mass: float) -> Pieces:
    """The pieces, after one more that has this mass at x alone."""
    longer = Pieces(*(np.insert(field, 0, 0.0, axis=-1) for field in pieces))
    longer.left[0], longer.right[0], longer.mass[0] = x, x, mass
    return longer


def mass_at_low_end(cdf: Function, found: Survey, domain: tuple[float, float]) -> float:
    """How much of cdf(low) lies at low itself. The rest lies below the domain, and is cut off.

    Only the function's values outside the domain can tell the two apart.
    """
    low, high = domain
    start, top = float(found.y[0]), float(found.y[-1])
    if found.x[0] != low or not start > CDF_NOISE * top > 0:
        return 0.0
    step = max(4 * float(np.spacing(abs(low))), 1e-300)
    near, next_near = _outside(cdf, low - step * np.array([1, 2]))
    if start - near > SHEER * abs(near - next_near) + CDF_NOISE * top:
        return start - max(float(near), 0.0)
    if owner_of(cdf, "cdf") is not None:
        return 0.0

    # What is left is a formula, which need not have been written for the points outside.
    median = found.x[np.argmax(found.y > start / 2 + top / 2)]
    distances = min(median - low, 1e280) * ladder(-20, 60, 1)
    if top > 1 + NEAR or (top < 1 - NEAR and not abs(_outside(cdf, high + distances)[-1] - 1) <= NEAR):
        return 0.0  # it is an integral of the density with any constant, not a probability
    below = _outside(cdf, low - distances)
    least = np.fmin.reduce(below, initial=start)
    if least >= start - CDF_NOISE:
        return start  # there is nothing below to cut off
    if -NEAR <= least <= 1e-3 * start or (low > 0 and abs(_outside(cdf, np.zeros(1))[0]) <= NEAR):
        return 0.0  # it is a CDF below the domain too, on the line or from 0 on
    symmetric = abs(_outside(cdf, np.array([2 * low - median, median])).sum() - 1) <= NEAR
    if low == 0 and not symmetric:
        return start
    warnings.warn(
        f"cdf is {start:.6g} at the domain's lower end {low!r}, and that mass is cut off. If that is meant, "
        "subtract it from cdf; to draw it at the end instead, make cdf 0 below the domain",
        stacklevel=4,
    )
    return 0.0


def _outside(cdf: Function, x: Floats) -> Floats:
    """The function owes no value outside its domain, so whatever goes wrong there gives NaN."""
    try:
        values = unchecked("cdf", cdf, x)
    except Exception:
        return np.full(len(x), np.nan)
    return np.where(np.isfinite(values), values, np.nan)
