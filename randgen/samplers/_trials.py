"""The loop of a rejection sampler whose test calls the user's function: rounds of trials on whole arrays."""

import math
from typing import NamedTuple

import numpy as np

from randgen._driver.stream import Stream
from randgen._driver.task import perform
from randgen._kernels.samplers.rejection import Pairs, RatioBox, keep_first, settle
from randgen.samplers._base import CHUNK, Array, Floats, Item, Sampler, Value
from randgen.samplers.inversion import uniform_columns, uniforms

MIN_ACCEPTANCE = 1e-4
TOLERANCE = 1e-8  # by this share, rounding may lift a density above its envelope
PATIENCE = 200  # so many times the mean number of trials all fail with probability e^-200
SMALL_ROUND = 2048  # trials that cost about as much as starting a round
LARGE_ROUND = 2 * CHUNK  # the most trials in one call of the user's function, to bound its temporaries


class Round(NamedTuple):
    """Some attempts for each of n positions. Results are listed attempt by attempt."""

    held: Stream
    span: int  # the positions that it holds
    attempts: range
    places: Array | None = None  # the n among them, unless all are tried
    room: Floats | None = None  # where the results will go; a trial that works there saves a copy

    @property
    def n(self) -> int:
        return self.span if self.places is None else len(self.places)

    def stream(self) -> Stream:
        """The n positions."""
        return self.held if self.places is None else self.held.at(self.places)

    def uniforms(self, slot: int) -> Floats:
        held = self.stream()
        return np.concatenate([uniforms(held.branch(0), self.n, attempt, slot) for attempt in self.attempts])

    def pairs(self, box: RatioBox | None = None) -> list[Floats]:
        """Two uniforms for each trial. A box turns the second into a candidate, and adds its `points`."""
        if not self.held.keyed:
            u, v = uniform_columns(self.held, self.n, 2)
            return [u, v] if box is None else [u, v, box.points(u, v)]
        task = Pairs(self.span, self.places, self.attempts, self.room, box)
        drawn: list[Floats] = perform(self.held.branch(0), task)
        return drawn


class Rejecting(Sampler[Value, Item]):
    """A value is the first accepted among its position's candidates, however many are tried at once."""

    _acceptance: float  # as estimated in the set-up; it paces the rounds, and changes no keyed value
    _chunk = 16 * CHUNK

    def _trial(self, batch: Round) -> Floats:
        """A candidate for each trial, NaN if it is rejected."""
        raise NotImplementedError

    def _fill(self, held: Stream, out: Array) -> None:
        values = out if out.dtype == np.float64 else np.empty(len(out))
        if held.keyed:
            self._by_position(held, values)
        else:
            self._in_sequence(held, values)
        if values is not out:
            out[:] = values

    def _counted(self, batch: Round) -> Floats:
        if counts := batch.held.counts:
            counts.trials += batch.n
            counts.comparisons += batch.n
        return self._trial(batch)

    def _by_position(self, held: Stream, out: Floats) -> None:
        pending = np.empty(len(out), np.int64)  # each round lists its rejections over those of the last
        left, attempt, fruitless = len(out), 0, 0
        rate = -math.log1p(-min(self._acceptance, 0.98))
        while left:
            # The last few positions try ahead, which saves rounds. A profile counts only what a value needs.
            enough = math.ceil((math.log(left) + 2) / rate)
            tries = 1 if held.counts else max(1, min(SMALL_ROUND // left, enough))
            attempts = range(attempt, attempt + tries)
            step, found = math.ceil(left / math.ceil(left / LARGE_ROUND)), 0
            for start in range(0, left, step):
                n = min(step, left - start)
                if attempt:
                    batch = Round(held, len(out), attempts, pending[start : start + n])
                else:
                    batch = Round(
                        held.reserve(n), n, attempts, room=None if tries > 1 else out[start : start + n]
                    )
                x = keep_first(self._counted(batch), n)
                found += settle(x, batch.places, start, out, pending[found : found + n])
            fruitless = self._bear(fruitless + left * tries) if found == left else 0
            left, attempt = found, attempt + tries

    def _in_sequence(self, held: Stream, out: Floats) -> None:
        """A trial for each missing value is never more than the textbook reads, and gives the same values."""
        # When acceptance is rare, that would take thousands of rounds for the last value.
        hurries = self._acceptance < 0.01 and not held.counts and not hasattr(held.bit_generator, "consumed")
        done = fruitless = 0
        while done < len(out):
            n = min(math.ceil((len(out) - done) / (self._acceptance if hurries else 1)), CHUNK)
            x = self._counted(Round(held, n, range(1)))
            x = x[x == x][: len(out) - done]
            out[done : done + len(x)] = x
            done += len(x)
            fruitless = 0 if len(x) else self._bear(fruitless + n)

    def _bear(self, fruitless: int) -> int:
        if fruitless * self._acceptance > PATIENCE:
            raise RuntimeError(
                f"none of {fruitless} candidates in a row was accepted, where the set-up found an acceptance "
                f"of {self._acceptance:.2g}: the density has changed, or the bit generator is too poor"
            )
        return fruitless
