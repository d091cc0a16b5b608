"""Fits a quantile function with polynomials of degree 5, piece by piece, and measures their u-error.

The scheme is that of Derflinger, Hörmann and Leydold (2010), but a round fits all its pieces at once.
Arrays have a column for each piece.
"""

from collections.abc import Callable
from math import comb
from typing import NamedTuple

import numpy as np

from randgen.samplers._base import Array, Floats
from randgen.samplers._functions import total
from randgen.samplers._survey import subdivide

# The mass between each row of points and the next.
Masses = Callable[[Floats], Floats]

DEGREE = 5
# Chebyshev's points, stretched to reach both ends.
NODES = np.array([0.0, 0.1339745962155614, 0.3660254037844386, 0.6339745962155614, 0.8660254037844386, 1.0])
LOBATTO_INNER = np.array([0.1726731646460114, 0.5, 0.8273268353539886])
INTERPOLATION_BUDGET = 0.7  # of the resolution; the error peaks between the points where it is measured
QUADRATURE_BUDGET = 1e-3  # for each piece, as these errors add up
CDF_NOISE = 1e-13  # a CDF may fall by this much through rounding
BLOCK = 4096  # pieces fitted at a time, which bounds the memory
SIXTH_POWERS = np.array([k**6 for k in range(1, 16)], np.float64)  # k parts divide an error by k^6


class TooRoughError(ValueError):
    """The function needs more pieces than are allowed."""


def too_rough(name: str, x: float) -> TooRoughError:
    return TooRoughError(f"{name} is too rough or too noisy near x = {x!r} for its u_resolution: raise that")


class Pieces(NamedTuple):
    """x = left + c[0] t + ... + c[4] t^5, for the share t of a piece's mass. Errors are masses too."""

    left: Floats
    right: Floats
    mass: Floats
    error: Floats  # of the polynomial
    drift: Floats  # of the quadrature, with its sign
    grain: Floats  # the mass between neighbouring floats
    noise: Floats  # what rounding its points does to the quadrature
    c: Floats


def lobatto(pdf: Callable[[Floats], Floats]) -> Masses:
    """Five-point Gauss-Lobatto. It reads both ends, so a jump cannot hide next to one."""

    def masses(x: Floats) -> Floats:
        width = x[1:] - x[:-1]
        inner = x[:-1] + width * LOBATTO_INNER[:, None, None]
        y = pdf(np.concatenate([x, *inner]))
        first, middle, last = y[len(x) :].reshape(inner.shape)
        sums: Floats = width * (
            (y[: len(x) - 1] + y[1 : len(x)]) / 20 + (first + last) * (49 / 180) + middle * (16 / 45)
        )
        return sums

    return masses


def running(rows: Floats) -> Floats:
    """Sums down the rows, in place; `cumsum` is several times slower on this axis."""
    for k in range(1, len(rows)):
        rows[k] += rows[k - 1]
    return rows


def _coefficients(t: Floats, offsets: Floats) -> Floats:
    """Newton's divided differences, multiplied out. t[0] and offsets[0] are 0."""
    c = offsets.copy()
    for k in range(1, DEGREE + 1):
        c[k:] = (c[k:] - c[k - 1 : -1]) / (t[k:] - t[:-k])
    for k in range(DEGREE - 1, 0, -1):
        c[k:-1] -= t[k] * c[k + 1 :]
    return c[1:]


# Takes a polynomial to the Bernstein coefficients of its slope. If none is negative, it rises on [0, 1].
_BERNSTEIN = np.array([[(k + 1) * comb(j, k) / comb(4, k) for j in range(5)] for k in range(5)])[:, :, None]


def offsets_at(c: Floats, t: Floats) -> Floats:
    """How far past its left end a piece reaches the share t of its mass."""
    offsets: Floats = t * (c[0] + t * (c[1] + t * (c[2] + t * (c[3] + t * c[4]))))
    return offsets


def _fit(masses: Masses, left: Floats, right: Floats) -> Pieces:
    blocks = [
        _fit_block(masses, left[i : i + BLOCK], right[i : i + BLOCK]) for i in range(0, len(left), BLOCK)
    ]
    if len(blocks) == 1:
        return blocks[0]
    return Pieces(*(np.concatenate(field, axis=-1) for field in zip(*blocks, strict=True)))


def _fit_block(masses: Masses, left: Floats, right: Floats) -> Pieces:
    x = np.minimum(left + (right - left) * NODES[:, None], right)
    x[-1] = right
    coarse = masses(x)
    reached = running(np.concatenate([np.zeros((1, len(left))), coarse]))
    with np.errstate(all="ignore"):  # a piece without mass gets NaN, and becomes a line below
        t = reached / reached[-1]
        c = _coefficients(t, x - left)
        rises = ((_BERNSTEIN * c[:, None]).sum(axis=0) >= 0).all(axis=0) & np.isfinite(c).all(axis=0)
        density = np.fmax(coarse / (x[1:] - x[:-1]), 0)
    if len(lines := (~rises).nonzero()[0]):
        c[:, lines], t[:, lines] = 0, NODES[:, None]
        c[0, lines] = (right - left)[lines]

    # Measure at two points between each pair of nodes. That also integrates again, three times as finely.
    probes = t[:-1, None] + (t[1:] - t[:-1])[:, None] * np.array([[1 / 3], [2 / 3]])
    offsets = offsets_at(c, probes)
    points = (left + offsets).clip(x[:-1, None], x[1:, None])
    path = np.concatenate([np.concatenate([x[:-1, None], points], axis=1).reshape(-1, len(left)), x[-1:]])
    fine = running(masses(path)).reshape(DEGREE, 3, -1)
    mass = fine[-1, -1]
    density = np.minimum(density, 1e300)
    rounding = (points - left - offsets) * density[:, None]
    error = np.where(rises, np.abs(fine[:, :2] - rounding - probes * mass).max(axis=(0, 1)), mass)
    spacing = np.spacing(np.maximum(np.abs(left), np.abs(right)))
    highest = density.max(axis=0)
    noise = (highest - density.min(axis=0)) * spacing
    return Pieces(left, right, mass, error, mass - reached[-1], np.minimum(highest * spacing, mass), noise, c)


def quartered(masses: Masses, pieces: Pieces, which: Array) -> Pieces:
    """The pieces, with some cut in four. The running sum of the masses stays as it was, bit for bit."""
    left, right = pieces.left[which], pieces.right[which]
    x = np.vstack([left + (right - left) * np.array([[0], [0.25], [0.5], [0.75]]), right])
    added = _fit(masses, x[:-1].ravel(), x[1:].ravel())
    reached = np.append(0.0, np.cumsum(pieces.mass))
    start, stop = reached[:-1][which], reached[1:][which]
    inner = np.minimum(start + running(added.mass.reshape(4, -1)[:3].copy()), stop)
    mass = np.diff(np.vstack([start, inner, stop]), axis=0).ravel()
    # A straight piece claims its whole mass as its error; the audit measures it.
    added = added._replace(mass=mass, error=np.minimum(added.error, np.tile(pieces.error[which], 4)))
    return _in_order(_replaced(pieces, which, added))


def _replaced(pieces: Pieces, which: Array, added: Pieces) -> Pieces:
    return Pieces(
        *(np.concatenate([old[..., ~which], new], axis=-1) for old, new in zip(pieces, added, strict=True))
    )


def _in_order(pieces: Pieces) -> Pieces:
    order = np.argsort(pieces.left, kind="stable")
    return Pieces(*(field[..., order] for field in pieces))


def interpolate(name: str, masses: Masses, knots: Floats, resolution: float, most: int) -> Pieces:
    """Splits pieces until each is within the resolution, or as near to it as floats allow. In order of x."""
    pieces = _fit(masses, knots[:-1], knots[1:])
    while True:
        whole = total(pieces.mass)
        if not 1e-280 < whole < 1e300:
            raise ValueError(f"{name} must have a mass between 1e-280 and 1e300, got {whole}: rescale it")
        tolerance = resolution * whole
        allowed = np.maximum(
            INTERPOLATION_BUDGET * tolerance - pieces.grain / 2, 0.1 * np.maximum(tolerance, pieces.grain)
        )
        drift_allowed = QUADRATURE_BUDGET * tolerance + pieces.noise + 1e-15 * pieces.mass
        excess = np.maximum(pieces.error / allowed, np.abs(pieces.drift) / drift_allowed * (name == "pdf"))
        failed = (excess > 1) & (np.nextafter(pieces.left, np.inf) < pieces.right)
        if not failed.any():
            return _in_order(pieces)
        parts = np.searchsorted(SIXTH_POWERS, 2 * excess[failed]) + 1
        if len(failed) + parts.sum() > most:
            raise too_rough(name, float(pieces.left[excess.argmax()]))
        added = _fit(masses, *subdivide(pieces.left[failed], pieces.right[failed], parts))
        pieces = _replaced(pieces, failed, added)
