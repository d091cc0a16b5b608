"""Inversion of a density or a CDF that has no quantile function in closed form."""

import warnings
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from randgen._driver.call import draw
from randgen._driver.stream import Stream
from randgen._kernels.samplers.cdf_search import Cells
from randgen._kernels.samplers.piecewise_quantile import polynomial_law, polynomial_quantiles
from randgen._masks import as_masked, filled, visible
from randgen.samplers._atoms import mass_at_low_end, with_first_atom
from randgen.samplers._base import WHOLE, Array, Floats, Sampler
from randgen.samplers._functions import NO_LEEWAY, Function, Leeway, function, real_number, restricted, total
from randgen.samplers._interpolation import Pieces
from randgen.samplers._survey import checked_domain, checked_mode, survey
from randgen.samplers._tabulation import tabulate
from randgen.samplers.discrete_inversion import ample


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
    _leeway: Leeway = NO_LEEWAY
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
        modes = [] if mode is None else np.ravel(visible(mode)).tolist()

        found = survey(name, f, domain, [checked_mode(point, *domain) for point in modes])
        pieces, u_error, worst, confirmed = tabulate(name, f, found, resolution)
        if pdf is None and (atom := mass_at_low_end(f, found, domain)):
            share = atom / (atom + total(pieces.mass))
            if u_error + share <= resolution:
                u_error += share
            else:
                pieces = with_first_atom(pieces, domain[0], atom)
        self._keep(domain=domain, u_resolution=resolution, u_error=u_error, _pdf=pdf, _leeway=found.leeway)
        self._keep_table(pieces)
        if u_error > resolution:
            fault, cure = f"floats near x = {worst!r} are too far apart", "Shift the law towards 0"
            if not confirmed:
                fault, cure = f"{name} has detail near x = {worst!r} that is too fine", "Give it as mode"
            warnings.warn(
                f"{fault} for u_resolution={resolution}: the u-error is {u_error:.2g}. {cure}, or raise "
                "u_resolution",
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
        levels = np.asarray(filled(u, 0.5), np.float64)
        valid = (levels >= 0) & (levels <= 1)
        if not valid.all():
            raise ValueError(f"u must be between 0 and 1, got {levels[~valid][0]}")
        x = self._quantile(levels).reshape(levels.shape)
        x[levels == 0], x[levels == 1] = self.domain
        if (masked := as_masked(u)) is not None:
            return np.ma.masked_array(x, masked.mask.copy())
        return x if x.ndim else float(x)

    def _quantile(self, u: Floats) -> Array:
        x: Floats = polynomial_quantiles(self._cells, u)
        return x

    def _fill(self, held: Stream, out: Array) -> None:
        draw(held, self._law, (), None, None, out)

    def _density(self, x: Array) -> Floats:
        if self._pdf is None:
            raise TypeError("a proposal needs a density: build the NumericalInversion from pdf, not cdf")
        return restricted("pdf", self._pdf, x, self._rows[0, 2], self._rows[-1, 2], self._leeway) / self._mass
