"""Rejection under a multiple of the user's proposal."""

import warnings
from typing import Any, NoReturn

import numpy as np

from randgen.samplers._base import Array, Floats, Sampler
from randgen.samplers._functions import (
    NO_LEEWAY,
    Function,
    Leeway,
    check_precision,
    evaluate,
    function,
    mended,
    real_number,
    total,
    unchecked,
    wraps_around,
)
from randgen.samplers._scipy import functions, is_distribution
from randgen.samplers._survey import areas, climb, ladder, leeway_of, readable
from randgen.samplers._table import Table
from randgen.samplers._trials import MIN_ACCEPTANCE, TOLERANCE, Rejecting, Round
from randgen.samplers.inversion import as_sampler, tail_depth

GRID = 16384  # points at which the ratio is read before its peaks are climbed
MAX_LISTED = 2**16  # a discrete proposal is read at every integer this near to its middle
GROWTH = 1.02  # a ratio that gains this factor over the last four bits of a tail is taken as unbounded


class Rejection(Rejecting[int | float, np.number[Any]]):
    """A density or probability function, exactly, by rejection under a proposal of your choice.

    A candidate Y from the proposal, whose density is g, is accepted when ``U <= pdf(Y) / (c * g(Y))`` for a
    uniform U. The distribution drawn is `pdf` restricted to the proposal's support. Each candidate is checked
    against the envelope ``c * g``.

    Parameters
    ----------
    pdf : callable
        A density, or the probabilities if the proposal draws integers. It need not be normalised. It gets
        integers as int64, or as whole floats if it would overflow on int64.
    proposal : Sampler or SciPy distribution
        It must know its density. That of a `LogConcave` is scaled to a peak of 1; a `RatioOfUniforms` or
        `Rejection` has its pdf as it was given.
    c : float, optional
        At least the largest ``pdf / g``, which is searched for by default.

    Attributes
    ----------
    proposal : Sampler
        The proposal; a SciPy distribution has become an `Inversion`.
    c : float
        The constant in use.

    Raises
    ------
    TypeError
        If `pdf` does not take an array, or the proposal has no density.
    ValueError
        If `pdf` is negative, NaN or subnormal, the envelope is below it, or the acceptance would be below
        1e-4. A dip of rounding size and a NaN at a single point are forgiven.

    Warns
    -----
    UserWarning
        If `pdf` is a method of a SciPy distribution that has mass outside the proposal's support.

    References
    ----------
    J. von Neumann, "Various techniques used in connection with random digits", *National Bureau of Standards
    Applied Mathematics Series* 12, 36-38, 1951.

    Examples
    --------
    >>> from scipy import stats
    >>> import randgen
    >>> beta = randgen.Rejection(lambda x: 20 * x * (1 - x) ** 3, stats.uniform())
    >>> round(beta.c, 6)
    2.109375
    >>> beta.sample(rng=randgen.Replay([0.9, 0.5, 0.37, 0.68]))  # the first pair is rejected
    0.37
    """

    proposal: Sampler
    c: float
    _pdf: Function
    _reach: tuple[float, float] | None = None  # set if pdf breaks down beyond its mass
    _leeway: Leeway = NO_LEEWAY
    _takes_floats = False  # set if pdf overflows on integers
    _normalised = False

    def __init__(self, pdf: Function, proposal: Any, c: float | None = None) -> None:
        self._keep(_pdf=function("pdf", pdf), proposal=as_sampler("proposal", proposal))
        kind = self.proposal.dtype.kind
        if kind not in "biuf" or self.proposal.event_shape:
            raise TypeError(f"proposal must draw single real numbers, got {self.proposal!r}")
        self._keep(dtype=np.dtype(np.float64 if kind == "f" else np.int64))
        if c is not None and not (c := real_number("c", c)) > 0:
            raise ValueError(f"c must be positive, got {c!r}")

        depth = tail_depth(self.proposal) if self.proposal._inverts else 53
        x = _outline(self.proposal, depth)
        self._get_acquainted(x)
        ratios = self._ratios(x)
        if isinstance(self.proposal, Table):
            self._check_zeros(x[self.proposal._density(x) == 0].astype(self.dtype))
        else:
            x, ratios = climb(self._ratios, x, ratios, 1e-12, whole=kind != "f")
        top = ratios.argmax()
        if ratios[top] == 0:
            raise ValueError(f"pdf is 0 wherever the proposal was tried, from x = {x[0]} to {x[-1]}")
        check_precision("pdf / g", ratios[top])
        if c is None:
            self._check_bounded(x[top], ratios[top], depth)
        self._keep(c=float(ratios[top]) if c is None else c)
        if ratios[top] > self.c * (1 + TOLERANCE):
            self._refuse(x[top], ratios[top])

        g = np.nan_to_num(self.proposal._density(x.astype(self.dtype)), posinf=0)
        masses = [y if self._counts_points else areas(x, y) for y in (g * (ratios / self.c), g)]
        self._keep(_acceptance=min(total(masses[0]) / total(masses[1]), 1.0))
        if not self._acceptance >= MIN_ACCEPTANCE:
            raise ValueError(
                f"the acceptance would be {self._acceptance:.2g}, below {MIN_ACCEPTANCE}, with "
                f"c = {self.c:.6g}; pdf / g peaks at {ratios[top]:.6g} at x = {float(x[top])!r}: use a "
                "proposal closer to pdf"
            )
        self._check_reach(x, total(masses[0]) * self.c)
        self._check_support(x)

    @property
    def _counts_points(self) -> bool:
        return self.dtype.kind == "i" or isinstance(self.proposal, Table)

    def _get_acquainted(self, x: Floats) -> None:
        """Learns how pdf must be read: on which type, with what leeway, and how far out."""
        g = self.proposal._density(x.astype(self.dtype))
        check_precision("the proposal's density", g.max())
        if not len(proposed := x[g > 0]):
            return
        if self.dtype.kind == "i":
            some = np.append(proposed[:: len(proposed) // 1024 + 1], proposed[-1])
            self._keep(_takes_floats=wraps_around(self._pdf, some))
        y = unchecked("pdf", self._pdf, self._argument(proposed))
        self._keep(_leeway=leeway_of("pdf", proposed, y, self._counts_points))
        y = mended("pdf", self._pdf, proposed, y, self._leeway)
        check_precision("pdf", y.max(where=np.isfinite(y), initial=0))
        if isinstance(self.proposal, Table):
            return
        # A heavy-tailed proposal goes where a formula overflows to NaN, long after its mass has ended.
        sound = readable("pdf", proposed, y, proposed[0], proposed[-1]).x
        if len(sound) < len(proposed):
            low = float(sound[0]) if sound[0] > proposed[0] else -np.inf
            self._keep(_reach=(low, float(sound[-1]) if sound[-1] < proposed[-1] else np.inf))

    def _argument(self, x: Array) -> Array:
        return x.astype(np.float64 if self._takes_floats else self.dtype, copy=False)

    def _read(self, x: Array) -> Floats:
        return evaluate("pdf", self._pdf, self._argument(x), self._leeway)

    def _inside(self, x: Array, g: Floats) -> Array:
        """Where pdf is read: in the proposal's support, as far as its formula holds."""
        return g > 0 if self._reach is None else (g > 0) & (x >= self._reach[0]) & (x <= self._reach[1])

    def _ratios(self, x: Array) -> Floats:
        """pdf / g, and 0 outside the proposal's support."""
        points = x.ravel().astype(self.dtype, copy=False)
        g = self.proposal._density(points)
        read = self._inside(points, g)
        with np.errstate(over="ignore"):
            if read.all():
                return (self._read(points) / g).reshape(x.shape)
            ratios = np.zeros(len(g))
            ratios[read] = self._read(points[read]) / g[read]
        return ratios.reshape(x.shape)

    def _check_zeros(self, unproposed: Array) -> None:
        if len(missed := unproposed[self._read(unproposed) > 0]):
            raise ValueError(f"the envelope is below pdf at x = {missed[0].item()!r}: its weight there is 0")

    def _check_bounded(self, x: float, ratio: float, depth: int) -> None:
        unbounded = ratio == np.inf
        if self.proposal._inverts and not isinstance(self.proposal, Table):
            levels = np.array([2.0**-depth, 2.0 ** (4 - depth)])
            tails = self.proposal._quantile(np.append(levels, 1 - levels))
            for outer, inner in tails.reshape(2, 2):
                if outer == x and not (self._counts_points and abs(outer - inner) < 2):
                    unbounded |= ratio > GROWTH * self._ratios(np.array([inner]))[0]
        if unbounded:
            raise ValueError(
                f"no c puts the envelope above pdf: pdf / g is {ratio:.6g} and still growing at "
                f"x = {float(x)!r}. Use a proposal with more mass there"
            )

    def _check_reach(self, x: Floats, mass: float) -> None:
        """Looks for mass so far out in an endless tail of a SciPy proposal that it is never proposed."""
        support = getattr(getattr(self.proposal, "_source", None), "support", None)
        for last, end in zip(x[[0, -1]], support() if support else (), strict=False):
            if np.isinf(end) and (self._reach is None or end in self._reach):
                far = last + np.sign(end) * (x[-1] - x[0]) * ladder(-6, 10, 128)
                far = far[np.abs(far) < (2.0**31 if self._counts_points else 1e150)].astype(self.dtype)
                density = unchecked("pdf", self._pdf, self._argument(far))
                missed = np.flatnonzero(density * np.abs(far - last) > 1e-6 * mass)
                if len(missed):
                    raise ValueError(
                        f"the envelope is below pdf at x = {far[missed[0]].item()!r}, where the proposal "
                        "never reaches: use one with a heavier tail"
                    )

    def _check_support(self, x: Floats) -> None:
        """A formula may mean nothing outside the proposal's support, but a SciPy law's mass there is real."""
        law: Any = getattr(self._pdf, "__self__", None)
        if not (is_distribution(law) and self.proposal._inverts) or (cdf := functions(law).cdf) is None:
            return
        below, above = cdf(x[0] - (self.dtype.kind == "i")), 1 - cdf(x[-1])
        if below + above > 1e-6:
            place = f"below x = {x[0]:.6g}" if below > above else f"above x = {x[-1]:.6g}"
            warnings.warn(
                f"the proposal never draws {place}, where pdf has a mass of {max(below, above):.3g}, so the "
                "law is cut off there. If that is meant, wrap pdf in a function of your own",
                stacklevel=3,
            )

    def _refuse(self, x: float, ratio: float) -> NoReturn:
        raise ValueError(
            f"the envelope is below pdf at x = {self.dtype.type(x).item()!r}: c is {self.c!r}, but must be "
            f"at least {float(ratio)!r}"
        )

    def _trial(self, batch: Round) -> Floats:
        if self.proposal._inverts:
            u, v = batch.pairs()
            y = self.proposal._quantile(u)
        else:
            held = batch.stream()
            y = np.concatenate([self.proposal._take(held.branch(1 + k), batch.n) for k in batch.attempts])
            v = batch.uniforms(1)
        ratios = self._ratios(y)
        top = ratios.argmax()
        if ratios[top] > self.c * (1 + TOLERANCE):
            self._refuse(y[top], ratios[top])
        # 0 / 0 marks the rejected, faster than a choice between two arrays would.
        v *= self.c
        accepted = np.less_equal(v, ratios, out=v)
        with np.errstate(invalid="ignore"):
            candidates: Floats = np.multiply(y, accepted, out=ratios if batch.room is None else batch.room)
            candidates /= accepted
        return candidates

    def _curves(self, x: Array) -> tuple[Floats, Floats]:
        """The density and its envelope."""
        return self._density(x), self.c * self.proposal._density(x)

    def _density(self, x: Array) -> Floats:
        values, inside = np.zeros(x.shape), self._inside(x, self.proposal._density(x))
        values[inside] = self._read(x[inside])
        return values


def _outline(proposal: Sampler, depth: int) -> Floats:
    """Sorted points that cover what the proposal can draw, as closely as its mass lies."""
    whole = proposal.dtype.kind != "f"
    if isinstance(proposal, Table):
        x = bulk = proposal._masses[0]
    elif proposal._inverts:
        tail = ladder(-depth, -10, 8)
        steps = GRID // 16 if whole else GRID
        x = proposal._quantile(np.concatenate([tail, np.arange(1, steps) / steps, 1 - tail]))
        bulk = x[len(tail) : -len(tail)]
    else:
        x = bulk = proposal.sample(GRID, rng=0)
        low, middle, high = np.sort(x)[[GRID // 100, GRID // 2, -GRID // 100]].astype(np.float64)
        distances = max(high - low, whole) * ladder(-4, 56, 16)
        far = np.concatenate([middle - distances, middle + distances])
        far = np.floor(far[np.abs(far) < 2.0**53]) if whole else far
        weights = proposal._density(far.astype(np.int64) if whole else far) * np.abs(far - middle)
        x = np.concatenate([x, far[weights > 2.0**-53 * weights.max()]])
    points = np.unique(x.astype(np.float64))
    # A heavy tail may go beyond 2**53, where candidates are rounded to floats. A hundredth may not.
    sizes = np.abs(bulk.astype(np.float64))
    if whole and (sizes >= 2.0**53).mean() > (0 if isinstance(proposal, Table) else 0.01):
        raise ValueError(f"proposal must draw integers below 2**53, got {sizes.max():.0f}")
    points = points[np.abs(points) < (2.0**63 if whole else np.inf)]
    if whole and not isinstance(proposal, Table):
        middle = points[len(points) // 2]
        first, last = max(points[0], middle - MAX_LISTED), min(points[-1], middle + MAX_LISTED)
        points = np.union1d(points, np.arange(first, last + 1))
    return points
