"""Shuffles a container that is neither an array nor a list, without losing or repeating an item."""

import collections
import copy
import reprlib
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

Order = Callable[[int], NDArray[np.int64]]  # draws a permutation of that many indexes

HOLD_REFERENCES = (list, dict, collections.deque, collections.UserList, collections.UserDict)


def check_container(x: Any) -> None:
    """Refuses whatever does not keep its items at x[0] to x[len(x) - 1]. A Series has them in `iloc`."""
    kind = type(x).__name__
    if hasattr(type(x), "iloc") and x.ndim > 1:
        raise TypeError(
            f"x must be an array or a mutable sequence, got a {kind}, whose x[i] is a column. "
            "For its rows in random order, use x.iloc[rng.permutation(len(x))]"
        )
    if isinstance(x, Mapping) and set(x) != set(range(len(x))):
        raise TypeError(
            f"x must be an array or a mutable sequence, got a {kind} with keys {reprlib.repr(list(x))}. "
            "Shuffle a list of its keys or items"
        )
    try:
        if len(x) == 0 or hasattr(x, "__setitem__"):
            return
    except TypeError:
        pass
    raise TypeError(f"x must be an array or a mutable sequence, got {reprlib.repr(x)}")


def shuffle_container(x: Any, order: Order) -> None:
    """For a checked container. Its values move, and any labels stay."""
    if hasattr(type(x), "iloc"):
        x.iloc[:] = x.array.copy()  # a Series that cannot be assigned to raises before any draw
        x.iloc[:] = x.array.take(order(len(x)))
        return
    items = _detached_items(x)
    for i, pick in enumerate(order(len(items)).tolist()):
        x[i] = items[pick]


def _detached_items(x: Any) -> list[Any]:
    """Items that stay as they are when x is assigned to. It raises if x cannot be assigned to.

    A container that gives back the very object it was given holds references. Any other may hand out views.
    """
    try:
        items = [x[i] for i in range(len(x))]
    except LookupError as error:
        raise TypeError(
            f"x must hold its items at the indexes 0 to {len(x) - 1}, got a {type(x).__name__} "
            f"that raises {error!r}"
        ) from None
    if not items or isinstance(x, HOLD_REFERENCES):
        return items
    try:
        probe = copy.deepcopy(items[0])
    except TypeError:
        probe = items[0]
    x[0] = probe
    holds_references = x[0] is probe
    x[0] = items[0]
    return items if holds_references else copy.deepcopy(items)
