"""A run on independent random points."""

import math
from collections.abc import Iterator
from typing import Any

from randgen._kernels.montecarlo.moments import LEAF_SIZE
from randgen._origin import MAX_POSITIONS, Origin
from randgen.bit_generators.ars import ARS
from randgen.montecarlo._diagnosis import AFTER_DOUBT, FOR_FIXED_N, FOR_TARGET
from randgen.montecarlo._estimate import Estimate
from randgen.montecarlo._experiment import BLOCK_NUMBERS, Experiment
from randgen.montecarlo._run import Run, State
from randgen.montecarlo._runners import Results, Span, in_turn
from randgen.montecarlo._tally import Piece, pieces, power_below

# A run with a target goes in rounds. Each aims a little beyond the length that the error so far predicts, but
# trusts that prediction only so far.
# Frozen: these numbers decide where a seed's run stops.
ROUND = 2**15
MARGIN = 1.05
GROWTH = 16
GROWTH_IN_DOUBT = 2


class PlainRun(Run):
    """It has one series, whose own variance gives the error."""

    first_round = ROUND
    for_fixed_n, for_target = FOR_FIXED_N, FOR_TARGET

    def __init__(self, experiment: Experiment, rng: Any, client: Any) -> None:
        super().__init__(experiment, rng, client)
        if self.cluster and not isinstance(self.rng.bit_generator, ARS):
            name = type(self.rng.bit_generator).__name__
            raise ValueError(f"rng must be over ARS to be shared with client, got one over {name}")

    def _plan(self, name: str, n: Any) -> tuple[int, int]:
        """An error needs two observations."""
        return 1, self._observations(name, n, 2, MAX_POSITIONS // self.experiment.positions)

    def _skip(self, length: int) -> None:
        source, positions = self.rng.bit_generator, length * self.experiment.positions
        if isinstance(source, ARS):
            source.advance(positions)
        else:
            for done in range(0, positions, BLOCK_NUMBERS):
                self.rng.random(min(BLOCK_NUMBERS, positions - done))

    def _results(self, start: int, stop: int) -> Results:
        source = self.rng.bit_generator
        if not isinstance(source, ARS):
            return in_turn(self.experiment, self.rng, start, stop, self.block)
        count = (stop - start) * self.experiment.positions
        origin = Origin.claim(source, count)
        self.claimed += count

        def cut(longest: int) -> Iterator[Piece]:
            return ((first - start, count) for first, count in pieces(start, stop, longest))

        shared = self._shared(Span(origin, stop - start, self.block, cut))
        return shared or in_turn(self.experiment, origin.generator(), start, stop, self.block)

    def _is_milestone(self) -> bool:
        return self.length >= LEAF_SIZE and self.length.bit_count() == 1

    def _state(self) -> State:
        total = self.tallies[0].total()
        root = math.sqrt(total.size - 1)
        return State(total, [part.deviation / root for part in total.parts])

    def _needed(self, target: float) -> int:
        """An error of 0 proves nothing: a rare event may be yet to come."""
        count, state = self.length, self._state()
        stderr = self._worst_error(state)
        if 0 < stderr <= target:
            if not self._doubt(state):
                return count
            self.standard = AFTER_DOUBT
            wanted = GROWTH_IN_DOUBT * count
        else:
            excess = stderr / target if stderr else math.inf
            wanted = math.ceil(count * min(MARGIN * excess * excess, GROWTH))
        step = max(ROUND, power_below(wanted) // 32)  # few binary digits make few pieces
        return -(-wanted // step) * step

    def _estimate(self, *fields: Any) -> Estimate[Any]:
        return Estimate(*fields)
