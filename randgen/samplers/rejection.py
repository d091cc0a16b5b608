"""Rejection under a multiple of the user's proposal."""

import warnings
from typing import Any, NoReturn

import numpy as np

from randgen.samplers._base import Array, Floats, Sampler
from randgen.samplers._functions import Function, evaluate, function, real_number, total, unchecked
from randgen.samplers._scipy import functions, is_distribution
from randgen.samplers._survey import areas, climb, ladder, readable
from randgen.samplers._table import Table
from randgen.samplers._trials import MIN_ACCEPTANCE, TOLERANCE, Rejecting, Round
from randgen.samplers.inversion import as_sampler

GRID = 16384  # points at which the ratio is read before its peaks are climbed
MAX_LISTED = 2**16  # a discrete proposal is read at every integer this near to its middle
GROWTH = 1.02  # a ratio that gains this factor over the last four bits of a tail is taken as unbounded


class Rejection(Rejecting):
    """Accepts Y from the proposal, whose density is g, when U <= pdf(Y) / (c g(Y)).

    The law drawn is `pdf` restricted to the proposal's support. Each candidate is checked against the
    envelope c g. An acceptance below 1e-4 is refused.

    Parameters
    ----------
    pdf : callable
        A density, or the probabilities if the proposal draws integers. It need not be normalised.
    proposal : randgen sampler or SciPy distribution
        It must know its density. That of a `LogConcave` is scaled to a peak of 1; a `RatioOfUniforms` or
        `Rejection` has its pdf as it was given.
    c : float, optional
        At least the largest pdf / g, which is searched for if `c` is not given.
    """

    proposal: Sampler
    c: float
    _pdf: Function
    _reach: tuple[float, float] | None = None  # set if pdf breaks down beyond its mass
    _normalised = False

    def __init__(self, pdf: Function, proposal: Any, c: float | None = None) -> None:
        self._keep(_pdf=function("pdf", pdf), proposal=as_sampler("proposal", proposal))
        kind = self.proposal.dtype.kind
        if kind not in "biuf" or self.proposal.event_shape:
            raise TypeError(f"proposal must draw single real numbers, got {self.proposal!r}")
        self._keep(dtype=np.dtype(np.float64 if kind == "f" else np.int64))
        if c is not None and not (c := real_number("c", c)) > 0:
            raise ValueError(f"c must be positive, got {c!r}")

        x = _outline(self.proposal)
        if not isinstance(self.proposal, Table):
            self._find_reach(x)
        ratios = self._ratios(x)
        if isinstance(self.proposal, Table):
            self._check_zeros(x[self.proposal._density(x) == 0].astype(self.dtype))
        else:
            x, ratios = climb(self._ratios, x, ratios, 1e-12, whole=kind != "f")
        top = ratios.argmax()
        if ratios[top] == 0:
            raise ValueError(f"pdf is 0 wherever the proposal was tried, from x = {x[0]} to {x[-1]}")
        if c is None:
            self._check_bounded(x[top], ratios[top])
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

    def _find_reach(self, x: Floats) -> None:
        """A heavy-tailed proposal goes where a formula overflows to NaN, long after its mass has ended."""
        proposed = x[self.proposal._density(x.astype(self.dtype)) > 0]
        if len(proposed):
            y = unchecked("pdf", self._pdf, proposed.astype(self.dtype))
            sound = readable("pdf", proposed, y, proposed[0], proposed[-1]).x
            if len(sound) < len(proposed):
                low = float(sound[0]) if sound[0] > proposed[0] else -np.inf
                self._keep(_reach=(low, float(sound[-1]) if sound[-1] < proposed[-1] else np.inf))

    def _inside(self, x: Array, g: Floats) -> Array:
        """Where pdf is read: in the proposal's support, as far as its formula holds."""
        return g > 0 if self._reach is None else (g > 0) & (x >= self._reach[0]) & (x <= self._reach[1])

    def _ratios(self, x: Array) -> Floats:
        """pdf / g, and 0 outside the proposal's support."""
        points = x.ravel().astype(self.dtype, copy=False)
        g = self.proposal._density(points)
        read = self._inside(points, g)
        ratios, inside = np.zeros(len(g)), slice(None) if read.all() else read
        with np.errstate(over="ignore"):
            ratios[inside] = evaluate("pdf", self._pdf, points[inside]) / g[inside]
        return ratios.reshape(x.shape)

    def _check_zeros(self, unproposed: Array) -> None:
        if len(missed := unproposed[evaluate("pdf", self._pdf, unproposed) > 0]):
            raise ValueError(f"the envelope is below pdf at x = {missed[0].item()!r}: its weight there is 0")

    def _check_bounded(self, x: float, ratio: float) -> None:
        unbounded = ratio == np.inf
        if self.proposal._inverts and not isinstance(self.proposal, Table):
            tails = self.proposal._quantile(np.array([2.0**-53, 2.0**-49, 1 - 2.0**-53, 1 - 2.0**-49]))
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
                missed = np.flatnonzero(unchecked("pdf", self._pdf, far) * np.abs(far - last) > 1e-6 * mass)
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
        with np.errstate(invalid="ignore"):
            accepted = (v * self.c <= ratios).astype(np.float64)
            candidates: Floats = y * accepted / accepted
        return candidates

    def _curves(self, x: Array) -> tuple[Floats, Floats]:
        """The density and its envelope."""
        return self._density(x), self.c * self.proposal._density(x)

    def _density(self, x: Array) -> Floats:
        values, inside = np.zeros(x.shape), self._inside(x, self.proposal._density(x))
        values[inside] = evaluate("pdf", self._pdf, x[inside])
        return values


def _outline(proposal: Sampler) -> Floats:
    """Sorted points that cover what the proposal can draw, as closely as its mass lies."""
    whole = proposal.dtype.kind != "f"
    if isinstance(proposal, Table):
        x = proposal._masses[0]
    elif proposal._inverts:
        tail = ladder(-53, -10, 8)
        steps = GRID // 16 if whole else GRID
        x = proposal._quantile(np.concatenate([tail, np.arange(1, steps) / steps, 1 - tail]))
    else:
        x = proposal.sample(GRID, rng=0)
        low, middle, high = np.sort(x)[[GRID // 100, GRID // 2, -GRID // 100]].astype(np.float64)
        distances = max(high - low, whole) * ladder(-4, 56, 16)
        far = np.concatenate([middle - distances, middle + distances])
        far = np.floor(far[np.abs(far) < 2.0**53]) if whole else far
        weights = proposal._density(far.astype(np.int64) if whole else far) * np.abs(far - middle)
        x = np.concatenate([x, far[weights > 2.0**-53 * weights.max()]])
    points = np.unique(x.astype(np.float64))
    points = points[np.isfinite(points)]
    if whole and np.abs(points).max() >= 2.0**53:
        raise ValueError(f"proposal must draw integers below 2**53, got {np.abs(points).max():.0f}")
    if whole and not isinstance(proposal, Table):
        middle = points[len(points) // 2]
        first, last = max(points[0], middle - MAX_LISTED), min(points[-1], middle + MAX_LISTED)
        points = np.union1d(points, np.arange(first, last + 1))
    return points
