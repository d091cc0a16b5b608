"""Runs an experiment for a given number of evaluations, or until its error is small enough."""

import math
import numbers
import warnings
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from typing import Any

from randgen._arguments import whole_number
from randgen._driver.buffers import ReusedBuffers
from randgen._kernels.montecarlo.moments import LEAF_SIZE
from randgen._masks import refuse_masked
from randgen._origin import MAX_POSITIONS, POSITIONS, Origin
from randgen.bit_generators.ars import ARS
from randgen.generator import default_rng
from randgen.montecarlo._diagnosis import AFTER_DOUBT, FOR_FIXED_N, FOR_TARGET, doubt
from randgen.montecarlo._estimate import Estimate
from randgen.montecarlo._experiment import BLOCK_NUMBERS, Experiment
from randgen.montecarlo._runners import Cluster, Results, in_turn, on_threads
from randgen.montecarlo._tally import Tally, power_below

DEFAULT_MAX_N = 10**9

# A run with a target goes in rounds. Each aims a little beyond the length that the error so far predicts, but
# trusts that prediction only so far.
# Frozen: these numbers decide where a seed's run stops.
ROUND = 2**15
MARGIN = 1.05
GROWTH = 16
GROWTH_IN_DOUBT = 2


class Run:
    """One call of `integrate` or `expectation`. Lengths count observations, and `n` counts evaluations."""

    def __init__(self, experiment: Experiment, rng: Any, client: Any) -> None:
        self.experiment, self.rng = experiment, default_rng(rng)
        self.evaluations = 2 if experiment.antithetic else 1  # in one observation
        self.tally = Tally()
        self.history: list[tuple[int, float, float]] = []
        self.claimed = 0
        self.standard = FOR_FIXED_N
        self.cluster = None if client is None else Cluster(client, experiment)
        if self.cluster and not isinstance(self.rng.bit_generator, ARS):
            name = type(self.rng.bit_generator).__name__
            raise ValueError(f"rng must be over ARS to be shared with client, got one over {name}")

    def __call__(self, n: Any, target_error: Any, max_n: Any, progress: bool) -> Estimate:
        if (n is None) == (target_error is None):
            raise TypeError(f"give either n or target_error, got n={n!r} and target_error={target_error!r}")
        if n is not None and max_n is not None:
            raise TypeError(f"max_n goes with target_error, not with n, got n={n!r} and max_n={max_n!r}")
        if n is not None:
            length, target = self._length("n", n), math.inf
        else:
            length = self._length("max_n", DEFAULT_MAX_N if max_n is None else max_n)
            target, self.standard = _positive("target_error", target_error), FOR_TARGET

        if self.experiment.scale == 0:
            return self._over_nothing(length if n is not None else 0)

        with self._undone_on_error(), _progress_bar(progress) as show, self.cluster or ReusedBuffers():
            stop = length if n is not None else min(ROUND, length)
            while stop > self.tally.count:
                self._extend(stop, show)
                stop = min(self._needed(target), length) if n is None else stop
            count, value, stderr = last = self._so_far()
            if not (math.isfinite(value) and math.isfinite(stderr)):
                raise OverflowError(f"the result must fit a float, got {value} +/- {stderr}")
        history = (*(entry for entry in self.history if entry[0] < count), last)
        reason = doubt(self.tally.total(), self.standard)
        result = Estimate(value, stderr, count, stderr <= target and not reason, history)
        if not result.converged:
            warnings.warn(_complaint(result, target, reason), RuntimeWarning, stacklevel=3)
        return result

    def _length(self, name: str, n: Any) -> int:
        """An error needs two observations. A float such as 1e6 is taken, and an odd pair completed."""
        refuse_masked(name, n)
        if isinstance(n, float) and n.is_integer():
            n = int(n)
        count = whole_number(name, n, 2 * self.evaluations, MAX_POSITIONS // self.experiment.positions)
        return -(-count // self.evaluations)

    def _over_nothing(self, length: int) -> Estimate:
        """An empty range gives exactly 0, without f. A given `n` moves the generator as on any range."""
        source, positions = self.rng.bit_generator, length * self.experiment.positions
        if isinstance(source, ARS):
            source.advance(positions)
        else:
            for done in range(0, positions, BLOCK_NUMBERS):
                self.rng.random(min(BLOCK_NUMBERS, positions - done))
        count = length * self.evaluations
        return Estimate(0.0, 0.0, count, True, ((count, 0.0, 0.0),))

    def _needed(self, target: float) -> int:
        """Where the next round should end. An error of 0 proves nothing: a rare event may be yet to come."""
        count, stderr = self.tally.count, self._so_far()[2]
        if 0 < stderr <= target:
            if not doubt(self.tally.total(), self.standard):
                return count
            self.standard = AFTER_DOUBT
            wanted = GROWTH_IN_DOUBT * count
        else:
            excess = stderr / target if stderr else math.inf
            wanted = math.ceil(count * min(MARGIN * excess * excess, GROWTH))
        step = max(ROUND, power_below(wanted) // 32)  # few binary digits make few pieces
        return -(-wanted // step) * step

    def _extend(self, stop: int, show: Callable[[int, int], None]) -> None:
        with closing(self._results(self.tally.count, stop)) as results:
            for moments in results:
                self.tally.add(moments)
                count = self.tally.count
                if count >= LEAF_SIZE and count == power_below(count):
                    self.history.append(self._so_far())
                show(count * self.evaluations, stop * self.evaluations)

    def _results(self, start: int, stop: int) -> Results:
        source, threads = self.rng.bit_generator, self.rng.threads or 1
        if not isinstance(source, ARS):
            return in_turn(self.experiment, self.rng, start, stop)
        count = (stop - start) * self.experiment.positions
        origin = Origin.claim(source, count)
        self.claimed += count
        if self.cluster:
            return self.cluster.results(origin, start, stop)
        if threads > 1 and stop - start > 2 * self.experiment.block:
            return on_threads(self.experiment, origin, start, stop, threads)
        return in_turn(self.experiment, origin.generator(), start, stop)

    def _so_far(self) -> tuple[int, float, float]:
        count, mean, deviation = self.tally.total()[:3]
        scale = self.experiment.scale
        return count * self.evaluations, scale * mean, abs(scale) * (deviation / math.sqrt(count - 1))

    @contextmanager
    def _undone_on_error(self) -> Iterator[None]:
        """A failed run gives its positions back, unless someone else has drawn since."""
        source = self.rng.bit_generator
        before = source.state
        try:
            yield
        except BaseException:
            if not isinstance(source, ARS):
                source.state = before
            elif source.position == (before["state"]["position"] + self.claimed) % POSITIONS:
                source.advance(-self.claimed)
            raise


def _complaint(result: Estimate, target: float, reason: str | None) -> str:
    if target == math.inf:
        return f"the error of {result} cannot be trusted after n={result.n}: {reason}"
    reached = f"max_n={result.n} was reached at {result}"
    if result.stderr > target:
        reached += f", short of target_error={target}"
    return f"{reached}, and that error cannot be trusted: {reason}" if reason else reached


def _positive(name: str, value: Any) -> float:
    refuse_masked(name, value)
    if not isinstance(value, numbers.Real):
        raise TypeError(f"{name} must be a number, got {value!r}")
    if not 0 < float(value) < math.inf:
        raise ValueError(f"{name} must be positive and finite, got {value}")
    return float(value)


@contextmanager
def _progress_bar(wanted: bool) -> Iterator[Callable[[int, int], None]]:
    """Gives a function of the evaluations done and planned."""
    if not wanted:
        yield lambda done, planned: None
        return
    from tqdm.auto import tqdm

    with tqdm(unit=" points", unit_scale=True) as bar:

        def show(done: int, planned: int) -> None:
            bar.total = planned
            bar.update(done - bar.n)

        yield show
