"""The distribution function of a law on the integers, from its probabilities alone.

The first ones are added one by one. Beyond them, a smooth tail is added in blocks, each by the parabola
through three of its probabilities, so that a point at 1e18 costs as little as one at 1e5.
"""

from collections.abc import Callable

import numpy as np

from randgen.samplers._base import Floats

FARTHEST = 2.0**63  # from the lowest value; int64 ends here
HEADS = (2**10, 2**16, 2**19, 2**22)  # how many are added one by one: ever more, until the sum is 1
BLOCKS = 1024  # in an octave; the parabolas of a power law are then exact to rounding


class Sums:
    """P(X <= k) and P(X > k) at whole floats k, for the `pmf` of a law on the integers from low to high."""

    _edges: Floats
    _beyond: Floats

    def __init__(self, pmf: Callable[[Floats], Floats], low: float, high: float) -> None:
        self._pmf, self._low, self._size = pmf, low, high - low + 1
        for length in HEADS:
            head = self._masses(np.arange(min(length, self._size), dtype=np.float64))
            ended = len(head) == self._size or (head[length // 2 :].sum() < 1e-30 and head.sum() > 1 - 1e-11)
            if not ended and length == HEADS[0]:
                continue
            self._edges, self._beyond = (
                (np.array([len(head)], float), np.zeros(1)) if ended else self._tail(length)
            )
            missing = 1 - head.sum() - self._beyond[0]
            if ended or abs(missing) < (1e-7 if length == HEADS[-1] else 1e-11):
                break
        else:
            raise ValueError(
                f"the pmf must sum to 1, and be smooth beyond its first {length} values, but its sum seems "
                f"to be {1 - missing:.9g}: give the distribution a cdf"
            )
        # What a rounded table leaves over goes to its last value, as in SciPy.
        rest = self._beyond[0] + (missing if abs(missing) > 1e-7 else 0.0)
        self._above = np.append(np.cumsum(head[:0:-1])[::-1], 0.0) + rest
        below = np.cumsum(head)
        self._below = np.where(below < 0.5, below, 1 - self._above)
        for k in range(min(len(head), 256)):  # summed as SciPy does, so that a level on a step falls alike
            self._below[k] = head[: k + 1].sum()

    def cdf(self, k: Floats) -> Floats:
        offsets = k - self._low
        inside = (offsets >= 0) & (offsets < min(len(self._below), self._size - 1))
        values = np.empty(k.shape)
        values[inside] = self._below[offsets[inside].astype(np.intp)]
        values[~inside] = 1 - self.sf(k[~inside])
        return values.clip(0, 1)

    def sf(self, k: Floats) -> Floats:
        offsets = k - self._low
        values = np.where(offsets < 0, 1.0, np.where(offsets == offsets, 0.0, np.nan))
        inside = (offsets >= 0) & (offsets < self._size - 1)
        near = inside & (offsets < len(self._above))
        values[near] = self._above[offsets[near].astype(np.intp)]
        if (far := inside & ~near).any():
            starts = np.minimum(offsets[far] + 1, self._edges[-1])
            at = np.searchsorted(self._edges, starts)
            values[far] = self._blocks(starts, self._edges[at]) + self._beyond[at]
        return values.clip(0, 1)

    def _masses(self, offsets: Floats) -> Floats:
        """A formula that breaks down far out counts as 0 there; the check of the sum sees if it is not."""
        with np.errstate(all="ignore"):
            return np.nan_to_num(self._pmf(self._low + offsets), posinf=0.0)

    def _tail(self, start: int) -> tuple[Floats, Floats]:
        """The offsets at which blocks start, and the mass from each on."""
        octaves = np.arange(start.bit_length() - 1, 63, dtype=np.intc)[:, None]
        edges = np.ldexp(1 + np.arange(BLOCKS) / BLOCKS, octaves).ravel()
        last = min(self._size - 1, FARTHEST)
        edges = np.append(edges[edges < last], last)
        blocks = self._blocks(edges[:-1], edges[1:])
        if last < FARTHEST:
            rest = self._masses(edges[-1:])[0]
        else:  # the octaves of a power law are a geometric series
            before, final = blocks[-2 * BLOCKS :].reshape(2, -1).sum(axis=1)
            rest = final * (final / (before - final)) if before > final else 0.0
        return edges, np.cumsum(np.append(blocks, rest)[::-1])[::-1]

    def _blocks(self, starts: Floats, stops: Floats) -> Floats:
        """The mass from each start up to its stop, which is left out."""
        n = stops - starts
        half = np.floor(n / 2)
        first, middle, last = self._masses(np.concatenate([starts, starts + half, stops])).reshape(3, -1)
        # The parabola is first + slope j + bend j (j - half), for j from 0 to n - 1.
        slope = (middle - first) / np.maximum(half, 1)
        bend = ((last - middle) / np.maximum(n - half, 1) - slope) / np.maximum(n, 1)
        sums: Floats = n * (first + (n - 1) / 2 * (slope + bend * ((2 * n - 1) / 3 - half)))
        return np.maximum(sums, 0)
