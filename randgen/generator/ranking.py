"""The indexes of the smallest keys, in steps short enough for Ctrl-C, and the same on every CPU."""

import numpy as np
from numpy.typing import NDArray

from randgen._kernels.choice.weighted import tagged, untagged

Keys = NDArray[np.float64]
Indexes = NDArray[np.intp]

ONE_SORT = 2**20  # keys that are sorted in one step
TAGGED = 2**16  # keys among which the leading bits seldom tie
SAMPLE = 2**12  # keys from which a pivot is taken


def smallest(keys: Keys, count: int) -> Indexes:
    """The indexes of the `count` smallest keys, smallest first. Of equal keys the earlier comes first."""
    if len(keys) <= TAGGED and (quickly := _by_tags(keys, count)) is not None:
        return quickly
    if len(keys) > ONE_SORT:
        sample = np.sort(keys[:: len(keys) // SAMPLE])
        pivot = sample[min(2 * count * len(sample) // len(keys) + 8, len(sample) // 2)]
        below = keys < pivot
        if below.any():
            found = _among(keys, np.flatnonzero(below), count)
            if len(found) == count:
                return found
            return np.concatenate([found, _among(keys, np.flatnonzero(~below), count - len(found))])
    if len(keys) > 2 * count + 64:
        near = np.flatnonzero(keys <= np.partition(keys, count)[count])
        return near[_sorted_order(keys[near])[:count]]
    return _sorted_order(keys)[:count]


def _by_tags(keys: Keys, count: int) -> Indexes | None:
    """None if the keys' leading bits do not settle it."""
    tags = tagged(keys)
    if tags is None:
        return None
    if len(keys) > 1.25 * count + 64:
        tags.partition(count)
        tags[:count].sort()
    else:
        tags.sort()
    found: Indexes | None = untagged(tags, count)
    return found


def _among(keys: Keys, indexes: Indexes, count: int) -> Indexes:
    return indexes[smallest(keys[indexes], min(count, len(indexes)))]


def _sorted_order(keys: Keys) -> Indexes:
    """The default sort is the fastest on many keys, but its order of ties depends on the CPU."""
    if len(keys) > 256:
        order = keys.argsort()
        if (keys[order[1:]] != keys[order[:-1]]).all():
            return order
    return keys.argsort(kind="stable")
