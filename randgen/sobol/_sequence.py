"""One Sobol sequence, scrambled or not, from which any run of points can be had."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from randgen._kernels.montecarlo.sobol import POINT_DIGITS, columns, scrambled
from randgen._origin import Origin
from randgen.generator import Generator
from randgen.sobol._directions import Words, directions

MAX_POINTS = 1 << POINT_DIGITS
KEY_POSITIONS = 2  # that a scrambling takes from the user's generator
GROUP_NUMBERS = 128  # at least, in the points that the kernel makes at a time
RUN_GROUPS = 8


def new_key(rng: Generator) -> int:
    """The 128 bits that choose a scrambling."""
    low, high = rng.integers(0, 2**64, KEY_POSITIONS, np.uint64).tolist()
    return int(high << 64 | low)


class Sequence(NamedTuple):
    """The direction numbers of each dimension in a row, and the digits of point 0."""

    directions: Words
    shifts: Words

    @classmethod
    def unscrambled(cls, d: int) -> "Sequence":
        return cls(directions(d), np.zeros(d, np.uint64))

    @classmethod
    def scrambled(cls, d: int, version: int, key: int, points: int = MAX_POINTS) -> "Sequence":
        """It reaches at least that many points.

        Frozen: each dimension in turn takes a word of the key's stream for each column of its matrix, and one
        for its shift. So a coordinate does not depend on d.
        """
        stream = Origin(version, key, 0).generator()
        words = stream.integers(0, 2**64, (d, POINT_DIGITS + 1), np.uint64)
        numbers = scrambled(directions(d), words[:, :-1].copy(), (points - 1).bit_length())
        return cls(numbers, words[:, -1] >> np.uint64(64 - POINT_DIGITS))

    def columns(self, first: int, count: int) -> NDArray[np.float64]:
        """Scrambled points, with a row for each coordinate."""
        points: NDArray[np.float64] = columns(self.directions, self.shifts, first, count)
        return points

    def in_groups(self) -> tuple[Words, Words]:
        """The `near` and the `steps` of the kernel `Points`."""
        near, steps, last = self.shifts[None], self.directions.T, self.shifts
        while near.size < GROUP_NUMBERS * RUN_GROUPS or len(near) < RUN_GROUPS:
            last, steps = steps[0], steps[1:]
            near = np.concatenate([near, near[::-1] ^ last])  # a Gray code goes on with its own reflection
        return near.reshape(RUN_GROUPS, -1), np.ascontiguousarray(
            np.tile(steps ^ last, len(near) // RUN_GROUPS)
        )
