"""Independent scramblings of the Sobol sequence, as the source of a run's points."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from randgen.montecarlo._tally import Piece
from randgen.sobol._sequence import MAX_POINTS, Sequence

# A run comes back to each scrambling for every piece. Those of few dimensions are kept, in under 4 MB.
MOST_KEPT_DIMENSIONS = 256
_kept = lru_cache(maxsize=32)(Sequence.scrambled)


@dataclass(frozen=True)
class Scramblings:
    """It is cheap to send to a worker. Point i of scrambling k has the offset k * MAX_POINTS + i."""

    version: int
    keys: tuple[int, ...]

    def pieces(self, start: int, stop: int, shortest: int, longest: int) -> Iterator[Piece]:
        """Each piece from `start` to the power of two `stop`, for each scrambling in turn.

        They grow by doubling from the `shortest`, so one ends at every power of two from there on.
        """
        while start < stop:
            count = min(start & -start or shortest, longest)
            for k in range(len(self.keys)):
                yield k * MAX_POINTS + start, count
            start += count

    def locate(self, piece: Piece, d: int) -> tuple[Sequence, int]:
        """The sequence that holds a piece, and the index of the piece's first point in it."""
        k, first = divmod(piece[0], MAX_POINTS)
        if d <= MOST_KEPT_DIMENSIONS:
            return _kept(d, self.version, self.keys[k]), first
        return Sequence.scrambled(d, self.version, self.keys[k], first + piece[1]), first
