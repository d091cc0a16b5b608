"""The ratio of uniforms."""

from collections.abc import Callable
from functools import cached_property, partial
from typing import Any, NamedTuple

import numpy as np

from randgen._kernels.samplers.rejection import RatioBox
from randgen.samplers._base import Array, Floats
from randgen.samplers._functions import (
    NO_LEEWAY,
    Function,
    Leeway,
    checked,
    evaluate,
    function,
    restricted,
    total,
    unchecked,
)
from randgen.samplers._survey import (
    Survey,
    areas,
    checked_domain,
    checked_mode,
    climb,
    even_steps,
    peaks,
    surroundings,
    survey,
)
from randgen.samplers._trials import MIN_ACCEPTANCE, TOLERANCE, Rejecting, Round

FAINT = 1e-290  # a density below this has lost its precision, or soon will
GROWTH = 1.001  # a side that gains this factor over the last four bits of x is taken as unbounded


class Box(NamedTuple):
    """The rectangle 0 < u <= u_max, v_min <= v <= v_max around the region of a `RatioOfUniforms`.

    Attributes
    ----------
    u_max, v_min, v_max : float
        Its sides.
    """

    u_max: float
    v_min: float
    v_max: float


class RatioOfUniforms(Rejecting[float, np.float64]):
    """A bounded density, exactly, by the ratio of uniforms.

    A value is ``mode + v / u``, for a point (u, v) that is uniform on the region
    ``0 < u <= sqrt(pdf(mode + v / u))``. The set-up searches for a rectangle around that region, and each
    candidate is checked against it.

    Parameters
    ----------
    pdf : callable
        A bounded density whose tails fall at least as fast as ``1 / x**2``. It need not be normalised.
    domain : (float, float)
        Either end may be infinite.
    mode : float, optional
        The centre. Any point of the domain gives the right distribution; by default, the highest.

    Attributes
    ----------
    domain : (float, float)
        As given.
    mode : float
        The centre in use.

    Raises
    ------
    TypeError
        If `pdf` does not take an array.
    ValueError
        If `pdf` is negative or NaN, the region is unbounded, or the acceptance would be below 1e-4. A dip of
        rounding size and a NaN at a single point are forgiven.

    References
    ----------
    A. J. Kinderman and J. F. Monahan, "Computer generation of random variables using the ratio of uniform
    deviates", *ACM Transactions on Mathematical Software* 3(3), 257-260, 1977.

    Examples
    --------
    >>> import numpy as np
    >>> import randgen
    >>> normal = randgen.RatioOfUniforms(lambda x: np.exp(-x * x / 2), domain=(-np.inf, np.inf))
    >>> round(normal.profile(rng=1).acceptance, 2)
    0.73
    """

    domain: tuple[float, float]
    mode: float
    _pdf: Function
    _reach: tuple[float, float]
    _peak: float
    _box: tuple[float, float, float]
    _leeway: Leeway = NO_LEEWAY
    _normalised = False

    def __init__(self, pdf: Function, *, domain: tuple[float, float], mode: float | None = None) -> None:
        pdf, domain = function("pdf", pdf), checked_domain(domain)
        hints = [] if mode is None else [checked_mode(mode, *domain)]
        found = survey("pdf", pdf, domain, hints)
        self._keep(domain=domain, _pdf=pdf, _leeway=found.leeway)
        read = partial(evaluate, "pdf", pdf, leeway=found.leeway)
        self._find_box(read, found.x, found.y, hints)
        if (closer := self._scan(read, found)) is not None:
            self._find_box(read, *closer, hints)

    def _find_box(self, read: Callable[[Floats], Floats], x: Floats, y: Floats, hints: list[float]) -> None:
        x, y = climb(read, x, y, 1e-12)
        highest = np.flatnonzero(y == y.max())
        # On a flat top, the middle makes the narrowest box.
        peak = float(x[highest[np.abs(x[highest] - (x[highest[0]] / 2 + x[highest[-1]] / 2)).argmin()]])
        if not 1e-250 < y.max() < 1e300:
            raise ValueError(f"pdf must peak between 1e-250 and 1e300, got {y.max()} at x = {peak!r}")
        centre = hints[0] if hints else peak
        self._keep(mode=centre, _peak=peak, _reach=(float(x[0]), float(x[-1])))

        xs, widths = self._climb_widths(read, x, y)
        self._check_pole(peak, y.max())
        sides = [float(np.sqrt(y.max()))]
        for sign in (-1, 1):
            side = np.where(sign * (xs - centre) > 0, widths, 0)
            at = side.argmax()
            beyond = side[at + 1 :] if sign > 0 else side[:at]
            if np.isinf(self.domain[sign > 0]) and side[at] > 0 and not beyond.any():
                self._check_tail(float(xs[at]), side[at])
            sides.append(sign * float(side[at]) + 0.0)
        self._keep(_box=tuple(side * (1 + TOLERANCE) for side in sides))

        area = self.box.u_max * (self.box.v_max - self.box.v_min)
        self._keep(_acceptance=min(total(areas(x, y)) / 2 / area, 1.0) if 0 < area < np.inf else 0.0)
        if not self._acceptance >= MIN_ACCEPTANCE:
            raise ValueError(
                f"the ratio region is unbounded or too thin: the acceptance would be {self._acceptance:.2g}, "
                f"below {MIN_ACCEPTANCE}. It is highest at x = {peak!r} and widest at "
                f"x = {float(xs[widths.argmax()])!r}, about mode={centre!r}. Use NumericalInversion"
            )

    def _widths(self, x: Floats, density: Floats) -> Floats:
        """|v| on the edge of the region, in the direction of x."""
        with np.errstate(over="ignore"):
            return np.abs(x - self.mode) * np.sqrt(np.where(density > FAINT, density, 0))

    def _climb_widths(self, read: Callable[[Floats], Floats], x: Floats, y: Floats) -> tuple[Floats, Floats]:
        with np.errstate(over="ignore"):
            return climb(lambda points: self._widths(points, read(points)), x, self._widths(x, y), 1e-12)

    def _scan(self, read: Callable[[Floats], Floats], found: Survey) -> tuple[Floats, Floats] | None:
        """The survey's points and values with many more, if those show that the box is too small."""
        mass = np.cumsum(areas(found.x, found.y / found.y.max()))
        first, last = np.searchsorted(mass, [1e-3 * mass[-1], 0.999 * mass[-1]])
        low, high = surroundings(found, found.x[first], found.x[last + 1])
        x = even_steps(low, high)
        y = read(x)
        xs, widths = x, self._widths(x, y)
        if len(peaks(widths)) > 2:  # in a table, the widest point may be at the edge of any bin
            x, y = climb(read, x, y, 1e-12)
            xs, widths = self._climb_widths(read, x, y)
        u_max, v_min, v_max = self._box
        if np.sqrt(y.max()) <= u_max and (widths <= np.where(xs < self.mode, -v_min, v_max)).all():
            return None
        x = np.unique(np.concatenate([found.x, x, xs]))
        return x, read(x)

    @property
    def box(self) -> Box:
        """The rectangle that candidates are drawn from, as the named tuple ``(u_max, v_min, v_max)``.

        Examples
        --------
        >>> import numpy as np
        >>> import randgen
        >>> cauchy = randgen.RatioOfUniforms(lambda x: 1 / (1 + x * x), domain=(-np.inf, np.inf))
        >>> [round(side, 6) for side in cauchy.box]
        [1.0, -1.0, 1.0]
        """
        return Box(*self._box)

    def _check_pole(self, peak: float, height: float) -> None:
        gap = min(abs(peak - end) for end in self.domain)
        step = 16 * max(float(np.spacing(abs(peak))), gap if peak in self._reach else 0.0)
        if height > GROWTH * self._density(np.array([peak - step, peak + step])).max() > 0:
            raise ValueError(
                f"the ratio region is unbounded: pdf is {height:.6g} and still growing at x = {peak!r}. "
                "Use NumericalInversion"
            )

    def _check_tail(self, last: float, width: float) -> None:
        """A side that is widest at the last point with any mass must have stopped growing, or end there."""
        offset = last - self.mode
        inner = self._density(np.array([self.mode + offset / 16]))[0]
        if abs(last) > 2.0**60 and width > GROWTH * abs(offset) / 16 * np.sqrt(inner):
            raise ValueError(
                f"the ratio region is unbounded: x**2 * pdf(x) is still growing at x = {last!r}. "
                "Use NumericalInversion"
            )

    @cached_property
    def _frame(self) -> Any:
        return RatioBox(*self._box, self.mode, *self._reach, self._peak)

    def _trial(self, batch: Round) -> Floats:
        u, x, asked = batch.pairs(self._frame)
        density = unchecked("pdf", self._pdf, asked, keep=False)
        if self._frame.judge(u, x, density) < 0:
            return u
        # A candidate at a harmless defect has been rejected, as is right. Any other fault is reported.
        asked = np.where(x == x, x, self._peak)
        density = checked("pdf", self._pdf, asked, density, self._leeway)
        if (bad := self._frame.judge(u.copy(), x, density)) >= 0:
            point = float(asked[bad])
            raise ValueError(
                f"the ratio region leaves its {self.box} at x = {point!r}, where pdf is "
                f"{float(density[bad])!r}: the search missed a peak there, so give it as mode"
            )
        return u

    def _density(self, x: Array) -> Floats:
        return restricted("pdf", self._pdf, x, *self._reach, self._leeway)
