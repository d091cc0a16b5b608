"""A run on Sobol points, whose error comes from the spread between independent scramblings."""

import math
import sys
from functools import partial, reduce
from typing import Any

import numpy as np

from randgen._kernels.montecarlo.moments import LEAF_SIZE, moments
from randgen.bit_generators.ars import STREAM_VERSION
from randgen.montecarlo._diagnosis import FOR_SOBOL, SOBOL_AFTER_DOUBT
from randgen.montecarlo._estimate import Estimate, SobolEstimate
from randgen.montecarlo._experiment import Experiment, Floats
from randgen.montecarlo._run import Run, State
from randgen.montecarlo._runners import LOCAL_BLOCKS, Results, Span, summed
from randgen.montecarlo._scramblings import Scramblings
from randgen.montecarlo._tally import Moments, Summary, power_below
from randgen.sobol._directions import MAX_DIMENSIONS
from randgen.sobol._sequence import KEY_POSITIONS, MAX_POINTS, new_key

# Sobol points are so cheap that Python's cost for each block shows, so blocks grow towards this many points.
LONG_BLOCK = 2**15

# Frozen, from here on: they decide a seed's result. tools/interval_coverage.py shows their effect.

# Fewer and longer scramblings would give a smaller error, but a less certain one.
SCRAMBLINGS = 16

# Scramblings agree if their means differ by no more than this many times the rounding of a mean.
AGREEMENT = 4

# The true error of a smooth f falls about threefold with each doubling. A spread that collapses has usually
# done so by luck, as when every scrambling has its point on the same side of a jump. So in the last few
# doublings, a fall by COLLAPSE or more counts as a fall by BELIEVED_FALL.
DOUBLINGS_WATCHED, COLLAPSE, BELIEVED_FALL = 3, 16, 4


class SobolRun(Run):
    """Each scrambling is a series, whose length is a power of two."""

    first_round = LEAF_SIZE
    for_fixed_n = for_target = FOR_SOBOL

    def __init__(self, experiment: Experiment, rng: Any, client: Any) -> None:
        if not 1 <= experiment.coordinates <= MAX_DIMENSIONS:
            raise ValueError(
                f"method='sobol' takes from 1 to {MAX_DIMENSIONS} variables, got {experiment.coordinates}"
            )
        experiment.block = max(experiment.block, min(4 * experiment.block, LONG_BLOCK))
        super().__init__(experiment, rng, client)
        self._source: Scramblings | None = None
        self._spreads: dict[int, Floats] = {}  # at each length so far; see `_believed`

    def _plan(self, name: str, n: Any) -> tuple[int, int]:
        """`max_n` is rounded down. `n` is rounded up: from 16 observations on, by less than a 15th."""
        most = SCRAMBLINGS * MAX_POINTS
        if name == "max_n":
            return SCRAMBLINGS, power_below(self._observations(name, n, SCRAMBLINGS, most) // SCRAMBLINGS)
        count = self._observations(name, n, 2, most)
        length = power_below((count - 1) // (SCRAMBLINGS - 1))
        return max(SCRAMBLINGS, -(-count // length)), length

    def _scramblings(self) -> Scramblings:
        """They are those of as many engines `randgen.Sobol`, made from the generator in turn."""
        if self._source is None:
            self._source = Scramblings(STREAM_VERSION, tuple(new_key(self.rng) for _ in self.tallies))
            self.claimed += KEY_POSITIONS * len(self.tallies)
        return self._source

    def _skip(self, length: int) -> None:
        self._scramblings()

    def _results(self, start: int, stop: int) -> Results:
        source, size = self._scramblings(), (stop - start) * len(self.tallies)
        shortest = max(min(stop, LEAF_SIZE) >> DOUBLINGS_WATCHED, 1)
        span = Span(source, size, self.block, partial(source.pieces, start, stop, shortest))
        return self._shared(span) or (
            summed(piece, self.experiment, source, self.block)
            for piece in span.cut(LOCAL_BLOCKS * self.block)
        )

    def _is_milestone(self) -> bool:
        return self.length.bit_count() == 1

    def _state(self) -> State:
        totals = [tally.total() for tally in self.tallies]
        pooled = reduce(Summary.followed_by, totals)
        means = np.array([[part.mean for part in total.in_layout(pooled.layout)] for total in totals])
        spreads = np.array([Moments(*moments(column)).deviation for column in means.T.copy()])
        self._spreads[self.length] = spreads
        rounding = np.array([_rounding(part) for part in pooled.parts])
        errors = np.maximum(self._believed() / math.sqrt(len(totals) - 1), rounding)
        agreeing = np.flatnonzero(spreads <= AGREEMENT * rounding)
        return State(pooled, errors.tolist(), set(agreeing.tolist()))

    def _believed(self) -> Floats:
        """The deviation of the scramblings' means for each part, with any recent collapse taken out."""
        *earlier, last = list(self._spreads.values())[-DOUBLINGS_WATCHED - 1 :]
        believed = np.zeros_like(last)
        for spreads in *earlier, last:
            if len(spreads) < len(last):  # f had not yet returned a complex value
                spreads = np.stack([spreads, np.zeros_like(spreads)], axis=1).ravel()
            believed = np.where(spreads > believed / COLLAPSE, spreads, believed / BELIEVED_FALL)
        return believed

    def _needed(self, target: float) -> int:
        state = self._state()
        if self._worst_error(state) <= target:
            if not self._doubt(state):
                return self.length
            if not state.agreeing:  # a look that showed no error at all could not have passed by luck
                self.standard = SOBOL_AFTER_DOUBT
        return 2 * self.length

    def _reached(self, n: int) -> str:
        return f"max_n allows no doubling of n={n}, which ended"

    def _estimate(self, *fields: Any) -> Estimate[Any]:
        return SobolEstimate(*fields, scramblings=len(self.tallies))


def _rounding(part: Moments) -> float:
    """About the last place of the values. Sobol points can bring the error of a mean down to it."""
    return sys.float_info.epsilon * max(abs(part.mean), part.deviation) if part.deviation else 0.0
