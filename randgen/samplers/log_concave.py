"""Rejection for a log-concave law, under a hat that the set-up fits to it."""

from functools import cached_property
from typing import Any, Literal, overload

import numpy as np

from randgen._driver.call import draw
from randgen._driver.stream import Stream
from randgen._kernels.samplers.cdf_search import Cells
from randgen._kernels.samplers.piecewise_quantile import UNDECIDED, hat_law, hat_quantiles
from randgen.samplers._base import CHUNK, Array, Floats, Item, Value
from randgen.samplers._functions import (
    NO_LEEWAY,
    Function,
    Leeway,
    evaluate,
    exact,
    function,
    restricted,
    total,
    wraps_around,
)
from randgen.samplers._hat import UNSEEN, Hat, build, check_survey, not_concave, rounding_slack
from randgen.samplers._survey import MAX_INTEGER, checked_domain, checked_mode, ladder, survey
from randgen.samplers._trials import Rejecting, Round
from randgen.samplers.discrete_inversion import ample

FINAL_CHECKS = 4096


class LogConcave(Rejecting[Value, Item]):
    """A distribution whose log-density is concave, exactly, by rejection under its tangents.

    The set-up fits up to a few hundred tangents above the log-density, and chords below it. Together they
    settle all but under one candidate in a thousand without a call of `logpdf`. No derivative is needed.

    Parameters
    ----------
    logpdf : callable
        The logarithm of the density or of the probabilities, up to a constant. It may be -inf or masked.
    domain : (float, float)
        Either end may be infinite. A discrete distribution includes both.
    mode : float, optional
        Where to look, if `logpdf` is -inf but for a narrow place.
    discrete : bool, optional
        Whether to draw integers, which must lie within 2**50 of 0. `logpdf` then gets int64 if both ends of
        the domain are finite and it does not overflow on them, and otherwise whole floats.

    Attributes
    ----------
    domain : (float, float)
        As given; for a discrete distribution, rounded inward.
    discrete : bool
        As given.

    Raises
    ------
    TypeError
        If `logpdf` does not take an array.
    ValueError
        If `logpdf` is not concave, is NaN on a stretch, or does not fall towards an infinite end. Concavity
        is checked at every point that the set-up or a draw reads.

    References
    ----------
    W. R. Gilks and P. Wild, "Adaptive rejection sampling for Gibbs sampling", *Applied Statistics* 41(2),
    337-348, 1992.

    L. Devroye, *Non-Uniform Random Variate Generation*, Springer, 1986, chapter VII.

    Examples
    --------
    >>> import numpy as np
    >>> import randgen
    >>> gamma = randgen.LogConcave(lambda x: 2 * np.log(x) - x, domain=(0, np.inf))
    >>> round(float(gamma.sample(100_000, rng=1).mean()), 1)
    3.0
    """

    domain: tuple[float, float]
    discrete: bool
    _logpdf: Function
    _peak: float
    _slack: float
    _table: Floats
    _leeway: Leeway = NO_LEEWAY
    _chunk = 64 * CHUNK
    _normalised = False

    @overload
    def __init__(
        self: "LogConcave[float, np.float64]",
        logpdf: Function,
        *,
        domain: tuple[float, float],
        mode: float | None = None,
        discrete: Literal[False] = False,
    ) -> None: ...
    @overload
    def __init__(
        self: "LogConcave[int, np.int64]",
        logpdf: Function,
        *,
        domain: tuple[float, float],
        mode: float | None = None,
        discrete: Literal[True],
    ) -> None: ...
    @overload
    def __init__(
        self: "LogConcave[int | float, np.number[Any]]",
        logpdf: Function,
        *,
        domain: tuple[float, float],
        mode: float | None = None,
        discrete: bool,
    ) -> None: ...
    def __init__(
        self,
        logpdf: Function,
        *,
        domain: tuple[float, float],
        mode: float | None = None,
        discrete: bool = False,
    ) -> None:
        if not isinstance(discrete, bool | np.bool_):
            raise TypeError(f"discrete must be True or False, got {discrete!r}")
        whole = bool(discrete)
        self._keep(_logpdf=function("logpdf", logpdf), domain=checked_domain(domain, whole), discrete=whole)
        self._keep(dtype=np.dtype(np.int64 if whole else np.float64))
        hints = [] if mode is None else [checked_mode(mode, *map(float, domain))]
        found = survey("logpdf", self._called, self.domain, hints, whole)
        self._keep(_peak=float(found.y.max()), _leeway=found.leeway)
        found = found._replace(y=found.y - self._peak)
        slack = rounding_slack(self._level, found.x, found.y, whole) + 2.0**-50 * abs(self._peak)
        check_survey(found, slack, whole)
        hat = build(self._level, found, slack, whole)
        self._keep(_slack=slack, _table=np.array(hat._replace(lift=hat.lift + 4 * slack)))
        self._keep(_acceptance=total(hat.mass) / total(self._hat_masses))
        x, at = hat_quantiles(self._cells, (np.arange(FINAL_CHECKS) + 0.5) / FINAL_CHECKS, whole)
        self._depths(x, at)

    def _called(self, x: Floats) -> Any:
        return self._logpdf(x.astype(np.int64) if self._takes_integers and np.ndim(x) else x)

    @cached_property
    def _takes_integers(self) -> bool:
        if not (self.discrete and np.isfinite(self.domain).all()):
            return False
        low, high = np.clip(self.domain, -MAX_INTEGER, MAX_INTEGER)
        k = np.floor(ladder(0, 51, 2))
        return not wraps_around(self._logpdf, np.unique(np.concatenate([-k, k]).clip(low, high)))

    def _level(self, x: Floats) -> Floats:
        return evaluate("logpdf", self._called, x, self._leeway) - self._peak

    @cached_property
    def _hat(self) -> Hat:
        return Hat(*self._table)

    @property
    def _hat_masses(self) -> Floats:
        return self._hat.mass * exact("exp", self._hat.lift)

    @cached_property
    def _cells(self) -> Any:
        hat, reached = self._hat, np.cumsum(self._hat_masses)
        edges = np.append(0.0, reached / reached[-1])
        shares = np.diff(edges)
        columns = [
            edges[:-1],
            1 / np.where(shares > 1e-300, shares, np.inf),
            hat.left,
            exact("expm1", hat.rise),
            (hat.right - hat.left) / hat.rise,
            hat.right - self.discrete,
            exact("exp", -hat.lift - 2 * self._slack),
            shares,
        ]
        return Cells(edges[1:], ample(len(shares)), np.stack(columns, axis=1))

    @cached_property
    def _law(self) -> Any:
        return hat_law(self._cells, self.discrete)

    def _hat_levels(self, x: Floats, at: Array) -> Floats:
        left, right, level, rise, lift, _ = self._table[:, at]
        levels: Floats = level + rise * ((x - left) / (right - left)) + lift
        return levels

    def _depths(self, x: Floats, at: Array) -> Floats:
        """log(density / hat) at points of the cells `at`, once it is seen to lie between squeeze and hat."""
        depths = self._level(x) - self._hat_levels(x, at)
        beyond = np.maximum(depths, -depths - self._hat.lift[at] - 2 * self._slack)
        faults = (beyond > 0) & (self._cells.rows[at, 7] * np.minimum(beyond, 1e6) > UNSEEN)
        if faults.any():
            bad = faults.argmax()
            place = "above a tangent" if depths[bad] > 0 else "below a chord"
            not_concave(x[bad], f"logpdf is {beyond[bad]:.3g} {place}")
        return depths

    def _trial(self, batch: Round) -> Floats:
        u, v = batch.pairs()
        found: tuple[Floats, Array] = hat_quantiles(self._cells, u, self.discrete)
        x, at = found
        tested = np.flatnonzero(v > self._cells.rows[at, 6])
        if len(tested):
            x[tested[v[tested] > exact("exp", self._depths(x[tested], at[tested]))]] = np.nan
        return x

    def _fill(self, held: Stream, out: Array) -> None:
        if not held.keyed or held.counts:
            super()._fill(held, out)
            return
        # One kernel makes each position's first trial. Those that it leaves open start again the slow way.
        draw(held.branch(0), self._law, (), None, None, out)
        undecided = (out.view(np.int64) == UNDECIDED).nonzero()[0]
        if len(undecided):
            values = np.empty(len(undecided))
            self._by_position(held.at(undecided), values)
            out[undecided] = values

    def _curves(self, x: Array) -> tuple[Floats, Floats]:
        """The density and its hat, scaled to a peak of 1."""
        density, hat = self._density(x), np.zeros(x.shape)
        at = np.searchsorted(self._hat.left, x, "right") - 1
        inside = density > 0
        hat[inside] = exact("exp", self._hat_levels(x[inside], at[inside]))
        return density, hat

    def _density(self, x: Array) -> Floats:
        ends = self._hat.left[0], self._hat.right[-1] - self.discrete
        levels = restricted("logpdf", self._called, x.astype(np.float64), *ends, self._leeway)
        return exact("exp", levels - self._peak)
