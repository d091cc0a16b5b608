"""Cuts a run into pieces, and adds up their moments in an order that the cuts do not change.

All moments are merged along one binary tree over the observations' indexes. A piece is a whole subtree, or
the ragged end of the run, so it may be summed anywhere and at any time.
"""

from collections.abc import Iterator
from typing import Generic, NamedTuple, TypeVar

from randgen._kernels.montecarlo.moments import LEAF_SIZE, merge
from randgen.montecarlo._layout import Layout

Piece = tuple[int, int]  # first observation, count


class Moments(NamedTuple):
    """All that is kept of a run of observations."""

    size: int
    mean: float
    deviation: float  # the root mean square
    skewness: float
    kurtosis: float  # not the excess: 3 for a normal law
    varied: bool = False  # whether f's own values were seen to be mostly distinct; see _diagnosis.py

    def followed_by(self, later: "Moments") -> "Moments":
        return Moments._make((*merge(self[:5], later[:5]), self.varied or later.varied))


class Summary(NamedTuple):
    """The moments of each real part of f's values."""

    layout: Layout
    parts: list[Moments]

    @property
    def size(self) -> int:
        return self.parts[0].size

    def followed_by(self, later: "Summary") -> "Summary":
        if self.layout.shape != later.layout.shape:
            raise ValueError(
                f"f must return the same shape for every point, got {self.layout.shape} "
                f"and then {later.layout.shape}"
            )
        layout = self.layout if self.layout.is_complex else later.layout
        return Summary(
            layout, list(map(Moments.followed_by, self.in_layout(layout), later.in_layout(layout)))
        )

    def in_layout(self, layout: Layout) -> list[Moments]:
        """A function such as `numpy.emath.sqrt` returns a real array whenever it can."""
        if layout == self.layout:
            return self.parts
        zeros = Moments(self.size, 0.0, 0.0, 0.0, 0.0)
        return [part for real in self.parts for part in (real, zeros)]


Kept = TypeVar("Kept", Moments, Summary)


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


class Tally(Generic[Kept]):
    """The moments of consecutive subtrees, kept as a binary counter keeps its digits."""

    def __init__(self) -> None:
        self.count = 0
        self._subtrees: list[Kept] = []

    def add(self, moments: Kept) -> None:
        self.count += moments.size
        while self._subtrees and self._subtrees[-1].size == moments.size:
            moments = self._subtrees.pop().followed_by(moments)
        self._subtrees.append(moments)

    def total(self) -> Kept:
        moments = self._subtrees[-1]
        for earlier in reversed(self._subtrees[:-1]):
            moments = earlier.followed_by(moments)
        return moments
