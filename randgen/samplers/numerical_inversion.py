"""Inversion of a density or a CDF that has no quantile function in closed form."""

import math
import warnings
from functools import cached_property, partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from randgen._driver.call import draw
from randgen._driver.stream import Stream
from randgen._kernels.samplers.cdf_search import Cells
from randgen._kernels.samplers.piecewise_quantile import polynomial_law, polynomial_quantiles
from randgen.samplers._base import WHOLE, Array, Floats, Sampler
from randgen.samplers._functions import Function, evaluate, function, real_number, restricted, total
from randgen.samplers._interpolation import Masses, Pieces, interpolate, lobatto
from randgen.samplers._survey import NEGLIGIBLE, Survey, areas, checked_domain, checked_mode, peaks, survey
from randgen.samplers.discrete_inversion import ample

CDF_NOISE = 1e-13  # a CDF may fall by this much through rounding
MAX_LOST = 1e-4  # share of the mass beyond the reach of floats; more means that the integral diverges


class NumericalInversion(Sampler):
    """Inversion through a table of polynomials. Sampling never calls the user's function.

    The law drawn has a CDF within `u_error` of the true one, which is measured in the set-up. If floats are
    too far apart to bring it within `u_resolution`, a warning says so.

    Parameters
    ----------
    pdf, cdf : callable
        One of the two. Neither need be normalised: the law is restricted to the domain.
    domain : (float, float)
        Either end may be infinite.
    u_resolution : float
        The most that |F(ppf(u)) - u| may be, from 1e-14 to 0.01.
    mode : float or sequence of float, optional
        Where to look for peaks of a `pdf` that are too narrow for the search to meet.
    """

    domain: tuple[float, float]
    u_resolution: float
    u_error: float
    _pdf: Function | None
    _mass: float
    _upper: Floats
    _rows: Floats
    _chunk = WHOLE
    _inverts = True

    def __init__(
        self,
        pdf: Function | None = None,
        *,
        cdf: Function | None = None,
        domain: tuple[float, float],
        u_resolution: float = 1e-10,
        mode: ArrayLike | None = None,
    ) -> None:
        if (pdf is None) == (cdf is None):
            raise ValueError(f"give one of pdf and cdf, got {'neither' if pdf is None else 'both'}")
        name = "cdf" if pdf is None else "pdf"
        f = function(name, cdf if pdf is None else pdf)
        domain = checked_domain(domain)
        resolution = real_number("u_resolution", u_resolution, 1e-14, 0.01)
        hints = [] if mode is None else [checked_mode(point, *domain) for point in np.ravel(mode).tolist()]

        found = survey(name, f, domain, hints)
        if pdf is None:
            masses = _differences(f, found)
            steps = _rises(found.x, found.y, found)
        else:
            first, last = found.y.nonzero()[0][[0, -1]]
            kept = slice(max(first - 2, 0), last + 3)
            found = found._replace(x=found.x[kept], y=found.y[kept])
            masses = lobatto(partial(evaluate, name, f))
            steps = areas(found.x, found.y / found.y.max())
        lost, edge = _lost_share(name, found, steps)
        if not lost < MAX_LOST:
            raise ValueError(
                f"{name} must have a finite mass, but it still grows at x = {edge!r}, as far as floats reach"
            )
        pieces = interpolate(name, masses, _knots(name, found, steps), resolution)
        self._keep(domain=domain, u_resolution=resolution, _pdf=pdf)
        self._keep_table(pieces)

        errors = (pieces.error + pieces.grain / 2) / self._mass
        drift = np.abs(np.cumsum(pieces.drift)).max() / self._mass
        self._keep(u_error=float(errors.max() + drift + lost))
        if self.u_error > resolution:
            x = edge if lost > errors.max() else float(pieces.left[errors.argmax()])
            warnings.warn(
                f"floats near x = {x!r} are too far apart for u_resolution={resolution}: the u-error is "
                f"{self.u_error:.2g}. Shift the law towards 0, or raise u_resolution",
                stacklevel=2,
            )

    def _keep_table(self, pieces: Pieces) -> None:
        reached = np.cumsum(pieces.mass)
        edges = np.concatenate([[0.0], reached / reached[-1], [1.0]])
        rows = np.zeros((len(reached) + 1, 8))  # the last row only bounds the one before it
        widths = np.diff(edges)
        rows[:, 0], rows[:, 1] = edges[:-1], 1 / np.where(widths > 1e-300, widths, np.inf)
        rows[:, 2], rows[:-1, 3:] = np.append(pieces.left, pieces.right[-1]), pieces.c.T
        self._keep(_mass=float(reached[-1]), _upper=edges[1:], _rows=rows)

    @cached_property
    def _cells(self) -> Any:
        return Cells(self._upper, ample(len(self._upper)), self._rows)

    @cached_property
    def _law(self) -> Any:
        return polynomial_law(self._cells)

    def ppf(self, u: ArrayLike) -> Any:
        """The quantiles of the law drawn. 0 and 1 give the ends of the domain."""
        levels = np.asarray(u, np.float64)
        valid = (levels >= 0) & (levels <= 1)
        if not valid.all():
            raise ValueError(f"u must be between 0 and 1, got {levels[~valid][0]}")
        x = self._quantile(levels).reshape(levels.shape)
        x[levels == 0], x[levels == 1] = self.domain
        return x if x.ndim else float(x)

    def _quantile(self, u: Floats) -> Array:
        x: Floats = polynomial_quantiles(self._cells, u)
        return x

    def _fill(self, held: Stream, out: Array) -> None:
        draw(held, self._law, (), None, None, out)

    def _density(self, x: Array) -> Floats:
        if self._pdf is None:
            raise TypeError("a proposal needs a density: build the NumericalInversion from pdf, not cdf")
        return restricted("pdf", self._pdf, x, self._rows[0, 2], self._rows[-1, 2]) / self._mass


def _rises(x: Floats, values: Floats, found: Survey) -> Floats:
    """How much a CDF grows along the first axis."""
    steps = np.diff(values, axis=0)
    worst = steps.argmin()
    if steps.flat[worst] < -CDF_NOISE * max(abs(found.y[0]), abs(found.y[-1])):
        raise ValueError(
            f"cdf must never fall, but drops by {-steps.flat[worst]:.3g} after x = {float(x.flat[worst])!r}"
        )
    return np.maximum(steps, 0) if values.ndim == 1 else steps


def _differences(cdf: Function, found: Survey) -> Masses:
    def masses(x: Floats) -> Floats:
        values = evaluate("cdf", cdf, x)
        _rises(x, values, found)
        # Rounding may make the values wobble; the ends stay, so that the masses add up without drift.
        return np.diff(np.maximum.accumulate(np.minimum(values, values[-1]), axis=0), axis=0)

    return masses


def _lost_share(name: str, found: Survey, steps: Floats) -> tuple[float, float]:
    """The share of the mass beyond the outermost points if it goes on as a power, and the worse of those."""
    whole = total(steps)
    if not 0 < whole < np.inf:
        raise ValueError(
            f"{name} must have a positive, finite mass between x = {found.x[0]} and {found.x[-1]}"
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
