"""Cuts a run into pieces, and adds up their moments in an order that the cuts do not change.

All moments are merged along one binary tree over the observations' indexes. A piece is a whole subtree, or
the ragged end of the run, so it may be summed anywhere and at any time.
"""

from collections.abc import Iterator
from typing import NamedTuple

from randgen._kernels.montecarlo.moments import LEAF_SIZE, merge

Piece = tuple[int, int]  # first observation, count


class Moments(NamedTuple):
    """All that is kept of a run of observations."""

    size: int
    mean: float
    deviation: float  # the root mean square
    skewness: float
    kurtosis: float  # not the excess: 3 for a normal law
    cancels: bool = False  # whether they are all equal only because antithetic pairs cancel

    def followed_by(self, later: "Moments") -> "Moments":
        return Moments._make((*merge(self[:5], later[:5]), self.cancels or later.cancels))


def power_below(n: int) -> int:
    """The greatest power of two up to n, or 1."""
    return 1 << (max(n, 1).bit_length() - 1)


def pieces(start: int, stop: int, longest: int) -> Iterator[Piece]:
    """Subtrees from `start` to `stop`. They grow by doubling from 0, so one ends at every power of two."""
    while start < stop:
        left = stop - start
        count = left if left < LEAF_SIZE else min(power_below(left), start & -start or LEAF_SIZE, longest)
        yield start, count
        start += count


class Tally:
    """The moments of consecutive subtrees, kept as a binary counter keeps its digits."""

    def __init__(self) -> None:
        self.count = 0
        self._subtrees: list[Moments] = []

    def add(self, moments: Moments) -> None:
        self.count += moments.size
        while self._subtrees and self._subtrees[-1].size == moments.size:
            moments = self._subtrees.pop().followed_by(moments)
        self._subtrees.append(moments)

    def total(self) -> Moments:
        moments = self._subtrees[-1]
        for earlier in reversed(self._subtrees[:-1]):
            moments = earlier.followed_by(moments)
        return moments
