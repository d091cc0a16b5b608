"""Inversion of a density or a CDF that has no quantile function in closed form."""

import warnings
from collections.abc import Sequence
from functools import cached_property
from typing import Any, overload

import numpy as np
from numpy.typing import ArrayLike

from randgen._driver.call import draw
from randgen._driver.stream import Stream
from randgen._kernels.samplers.cdf_search import Cells
from randgen._kernels.samplers.piecewise_quantile import polynomial_law, polynomial_quantiles
from randgen._masks import as_masked, filled, visible
from randgen.generator.hints import Real
from randgen.samplers._atoms import mass_at_low_end, with_first_atom
from randgen.samplers._base import WHOLE, Array, Floats, Sampler
from randgen.samplers._functions import NO_LEEWAY, Function, Leeway, function, real_number, restricted, total
from randgen.samplers._interpolation import Pieces
from randgen.samplers._survey import checked_domain, checked_mode, survey
from randgen.samplers._tabulation import tabulate
from randgen.samplers.discrete_inversion import ample


class NumericalInversion(Sampler[float, np.float64]):
    """Any density or CDF, through a table of polynomials for its quantile function.

    The sampler is approximate by a stated amount. Its *u-error* is the largest distance between the CDF that
    is drawn and the true one. A draw never calls your function.

    Parameters
    ----------
    pdf, cdf : callable
        One of the two, which takes and returns an array. Neither need be normalised: the distribution is
        restricted to the domain. A jump of `cdf` is an atom, also at an end of the domain.
    domain : (float, float)
        Either end may be infinite.
    u_resolution : float, optional
        The most that the u-error may be, from 1e-14 to 0.01.
    mode : float or sequence of float, optional
        Where to look for peaks of `pdf` that are too narrow for the search to meet.

    Attributes
    ----------
    u_error : float
        The u-error, as measured in the set-up.
    u_resolution : float
        As given.
    domain : (float, float)
        As given.

    Raises
    ------
    TypeError
        If the function does not take an array.
    ValueError
        If `pdf` is negative, infinite or NaN, `cdf` falls, the mass is 0 or infinite, or the function is too
        noisy for `u_resolution`. A dip of rounding size and a NaN at a single point are forgiven.

    Warns
    -----
    UserWarning
        If `u_resolution` cannot be reached, as when floats are too far apart. Also if `cdf` is positive at
        the lower end, and does not show whether that mass is an atom; it is then cut off.

    References
    ----------
    G. Derflinger, W. Hörmann and J. Leydold, "Random variate generation by numerical inversion when only the
    density is known", *ACM Transactions on Modeling and Computer Simulation* 20(4), article 18, 2010.

    Examples
    --------
    >>> import numpy as np
    >>> import randgen
    >>> normal = randgen.NumericalInversion(lambda x: np.exp(-x * x / 2), domain=(-np.inf, np.inf))
    >>> round(normal.ppf(0.975), 6), normal.u_error <= 1e-10
    (1.959964, True)
    >>> claims = randgen.NumericalInversion(cdf=lambda x: 1 - 0.7 * np.exp(-x), domain=(0, np.inf))
    >>> claims.ppf([0.1, 0.29, 0.65]).round(4)
    array([0.    , 0.    , 0.6931])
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

        hints = [checked_mode(point, *domain) for point in modes]
        if complaint := self._tabulate(name, f, domain, resolution, hints):
            warnings.warn(complaint, stacklevel=2)
        self._keep(_pdf=pdf)

    def _tabulate(
        self, name: str, f: Function, domain: tuple[float, float], resolution: float, hints: list[float]
    ) -> str | None:
        """Builds the table from the "pdf" or "cdf" f. If it misses the resolution, returns why."""
        found = survey(name, f, domain, hints)
        pieces, u_error, worst, confirmed = tabulate(name, f, found, resolution)
        if name == "cdf" and (atom := mass_at_low_end(f, found, domain)):
            share = atom / (atom + total(pieces.mass))
            if u_error + share <= resolution:
                u_error += share
            else:
                pieces = with_first_atom(pieces, domain[0], atom)
        self._keep(domain=domain, u_resolution=resolution, u_error=u_error, _pdf=None, _leeway=found.leeway)
        self._keep_table(pieces)
        if u_error <= resolution:
            return None
        fault, cure = f"floats near x = {worst!r} are too far apart", "Shift the law towards 0"
        if not confirmed:
            fault, cure = f"{name} has detail near x = {worst!r} that is too fine", "Give it as mode"
        return (
            f"{fault} for u_resolution={resolution}: the u-error is {u_error:.2g}. {cure}, or raise "
            "u_resolution"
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

    @overload
    def ppf(self, u: Real) -> float: ...
    @overload
    def ppf(self, u: Array | Sequence[Any]) -> Floats: ...
    @overload
    def ppf(self, u: ArrayLike) -> float | Floats: ...
    def ppf(self, u: ArrayLike) -> float | Floats:
        """Compute quantiles of the distribution that is drawn.

        Parameters
        ----------
        u : float or array_like
            Probabilities. 0 and 1 give the ends of the domain, and a masked one a masked quantile.

        Returns
        -------
        float or ndarray
            The quantiles, in the shape of `u`.

        Raises
        ------
        ValueError
            If a probability is not between 0 and 1.

        Examples
        --------
        >>> import randgen
        >>> randgen.NumericalInversion(lambda x: x, domain=(0, 1)).ppf([0.25, 0.81]).round(6)
        array([0.5, 0.9])
        """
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
