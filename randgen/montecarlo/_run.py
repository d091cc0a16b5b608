"""Runs an experiment for a given number of evaluations, or until its error is small enough."""

import math
import numbers
import warnings
from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterator
from contextlib import closing, contextmanager
from itertools import cycle
from typing import Any, NamedTuple

from randgen._arguments import whole_number
from randgen._driver.buffers import ReusedBuffers
from randgen._kernels.montecarlo.moments import LEAF_SIZE
from randgen._masks import refuse_masked
from randgen.bit_generators.ars import ARS
from randgen.generator import default_rng
from randgen.montecarlo._diagnosis import Standard, first_doubt
from randgen.montecarlo._estimate import Estimate
from randgen.montecarlo._experiment import Experiment
from randgen.montecarlo._runners import Cluster, Results, Span, on_threads
from randgen.montecarlo._tally import Summary, Tally

DEFAULT_MAX_N = 10**9

Show = Callable[[int, int], None]  # is told the evaluations done, and those planned


class State(NamedTuple):
    """Where a run stands, before the experiment's scale is applied."""

    total: Summary  # of all the observations
    errors: list[float]  # the standard error of each part's mean
    agreeing: Collection[int] = ()  # the parts for which several series all gave the same mean


class Run(ABC):
    """One call of `integrate` or `expectation`. It keeps one or more series of observations, of equal length.

    Lengths count the observations of one series, and `n` counts all the evaluations.
    """

    first_round: int  # the length at which a run with a target first looks at its error
    for_fixed_n: Standard
    for_target: Standard

    def __init__(self, experiment: Experiment, rng: Any, client: Any) -> None:
        self.experiment, self.rng = experiment, default_rng(rng)
        self.evaluations = 2 if experiment.antithetic else 1  # in one observation
        self.block = experiment.block
        self.tallies: list[Tally[Summary]] = []  # one for each series
        self.history: list[tuple[int, Any, Any]] = []
        self.claimed = 0
        self.standard = self.for_fixed_n
        self.cluster = None if client is None else Cluster(client, experiment)

    @abstractmethod
    def _plan(self, name: str, n: Any) -> tuple[int, int]:
        """The number of series and their length, from the user's `n` or `max_n`."""

    @abstractmethod
    def _skip(self, length: int) -> None:
        """Moves the generator as a run of that length would."""

    @abstractmethod
    def _results(self, start: int, stop: int) -> Results:
        """The summaries of the pieces from `start` to `stop`: each piece for each series in turn."""

    @abstractmethod
    def _is_milestone(self) -> bool:
        """Whether the history gets an entry at the present length."""

    @abstractmethod
    def _state(self) -> State: ...

    @abstractmethod
    def _needed(self, target: float) -> int:
        """Where the next round should end, or the present length if the target is met."""

    @abstractmethod
    def _estimate(self, *fields: Any) -> Estimate[Any]: ...

    @property
    def length(self) -> int:
        return self.tallies[-1].count

    def __call__(self, n: Any, target_error: Any, max_n: Any, progress: bool) -> Estimate[Any]:
        if (n is None) == (target_error is None):
            raise TypeError(f"give either n or target_error, got n={n!r} and target_error={target_error!r}")
        if n is not None and max_n is not None:
            raise TypeError(f"max_n goes with target_error, not with n, got n={n!r} and max_n={max_n!r}")
        if n is not None:
            (series, length), target = self._plan("n", n), math.inf
        else:
            series, length = self._plan("max_n", DEFAULT_MAX_N if max_n is None else max_n)
            target, self.standard = _positive("target_error", target_error), self.for_target
        self.tallies = [Tally() for _ in range(series)]

        if self.experiment.scale == 0:
            return self._over_nothing(length if n is not None else 0)

        with self._undone_on_error(), _progress_bar(progress) as show, self.cluster or ReusedBuffers():
            stop = length if n is not None else min(self.first_round, length)
            self._fit_block(stop, show)
            while stop > self.length:
                self._extend(stop, stop, show)
                stop = min(self._needed(target), length) if n is None else stop
            state = self._state()
            count, value, stderr = last = self._entry(state)
            scaled = [part.mean for part in state.total.parts] + state.errors
            if not all(math.isfinite(self.experiment.scale * number) for number in scaled):
                raise OverflowError(f"the result must fit a float, got {value} +/- {stderr}")
        history = (*(entry for entry in self.history if entry[0] < count), last)
        met, reason = self._worst_error(state) <= target, self._doubt(state)
        result = self._estimate(value, stderr, count, met and not reason, history)
        if not result.converged:
            warnings.warn(self._complaint(result, target, met, reason), RuntimeWarning, stacklevel=3)
        return result

    def _observations(self, name: str, n: Any, least: int, most_evaluations: int) -> int:
        """A float such as 1e6 is taken, and an odd pair completed."""
        refuse_masked(name, n)
        if isinstance(n, float) and n.is_integer():
            n = int(n)
        return -(-whole_number(name, n, least * self.evaluations, most_evaluations) // self.evaluations)

    def _over_nothing(self, length: int) -> Estimate[Any]:
        """An empty range gives exactly 0, without f. A given `n` moves the generator as on any range."""
        self._skip(length)
        count = length * len(self.tallies) * self.evaluations
        return self._estimate(0.0, 0.0, count, True, ((count, 0.0, 0.0),))

    def _fit_block(self, stop: int, show: Show) -> None:
        """Runs the first piece alone, to learn how many numbers f returns for a point."""
        if stop > LEAF_SIZE and self.block > self.experiment.shortest_block:
            self._extend(LEAF_SIZE, stop, show)
            self.block = self.experiment.block_for(self.tallies[0].total().layout)

    def _extend(self, stop: int, planned: int, show: Show) -> None:
        done, planned = self.length * len(self.tallies), planned * len(self.tallies)
        with closing(self._results(self.length, stop)) as results:
            for summary, tally in zip(results, cycle(self.tallies)):
                tally.add(summary)
                if tally is self.tallies[-1] and self._is_milestone():
                    self.history.append(self._entry(self._state()))
                done += summary.size
                show(done * self.evaluations, planned * self.evaluations)

    def _shared(self, span: Span) -> Results | None:
        """The results from the cluster or from threads, or None if this thread is to do the work."""
        if self.cluster:
            return self.cluster.results(span)
        threads = self.rng.threads or 1
        if threads > 1 and (span.size > 2 * span.block or len(self.tallies) > 1):
            return on_threads(self.experiment, span, threads)
        return None

    def _entry(self, state: State) -> tuple[int, Any, Any]:
        """`n`, `value` and `stderr`."""
        total, scale = state.total, self.experiment.scale
        value = total.layout.joined([scale * part.mean for part in total.parts])
        stderr = total.layout.joined([abs(scale) * error for error in state.errors])
        return total.size * self.evaluations, value, stderr

    def _worst_error(self, state: State) -> float:
        return abs(self.experiment.scale) * max(state.errors)

    def _doubt(self, state: State) -> str | None:
        return first_doubt(state.total, self.standard, state.agreeing)

    def _reached(self, n: int) -> str:
        return f"max_n={n} was reached"

    def _complaint(self, result: Estimate[Any], target: float, met: bool, reason: str | None) -> str:
        if target == math.inf:
            return f"the error of {result} cannot be trusted after n={result.n}: {reason}"
        reached = f"{self._reached(result.n)} at {result}"
        if not met:
            reached += f", short of target_error={target}"
        return f"{reached}, and that error cannot be trusted: {reason}" if reason else reached

    @contextmanager
    def _undone_on_error(self) -> Iterator[None]:
        """A failed run gives its positions back, unless someone else has drawn since."""
        source = self.rng.bit_generator
        before = source.state
        try:
            yield
        except BaseException:
            if isinstance(source, ARS):
                source._give_back(before["state"]["position"], self.claimed)
            else:
                source.state = before
            raise


def _positive(name: str, value: Any) -> float:
    refuse_masked(name, value)
    if not isinstance(value, numbers.Real):
        raise TypeError(f"{name} must be a number, got {value!r}")
    if not 0 < float(value) < math.inf:
        raise ValueError(f"{name} must be positive and finite, got {value}")
    return float(value)


@contextmanager
def _progress_bar(wanted: bool) -> Iterator[Show]:
    if not wanted:
        yield lambda done, planned: None
        return
    from tqdm.auto import tqdm

    with tqdm(unit=" points", unit_scale=True) as bar:

        def show(done: int, planned: int) -> None:
            bar.total = planned
            bar.update(done - bar.n)

        yield show
