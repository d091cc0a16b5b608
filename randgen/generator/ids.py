"""Checks and copies the IDs that `Generator.at` is given."""

import reprlib
from typing import Any

import numpy as np
from numpy.typing import NDArray

from randgen._driver.buffers import ReusedBuffers
from randgen._driver.stream import copy_words
from randgen._masks import refuse_masked

LARGEST = 2**64 - 1


def checked_ids(ids: Any) -> NDArray[np.uint64]:
    """A C-contiguous copy, so that the caller may change its own before the draw."""
    if type(ids) is int and 0 <= ids <= LARGEST:
        return np.array(ids, np.uint64)
    refuse_masked("ids", ids)
    try:
        array = np.asarray(ids)
    except ValueError:
        raise ValueError(f"ids must have rows of equal length, got {reprlib.repr(ids)}") from None
    kind = array.dtype.kind
    if kind == "O" or (kind == "f" and not hasattr(ids, "dtype")):
        return _from_objects(np.array(ids, object))  # NumPy reads [1, np.uint64(2)] as floats
    if array.size == 0:
        return np.empty(array.shape, np.uint64)
    if kind not in "iu":
        raise TypeError(f"ids must be integers, got {_not_integers(array)}")
    if array.itemsize != 8 or not (array.flags.c_contiguous and array.flags.aligned and array.dtype.isnative):
        array = array.astype(np.uint64 if kind == "u" else np.int64, order="C")
    with ReusedBuffers():  # fresh pages for each copy would cost more than the draw
        copy = np.empty(array.shape, np.uint64)
    if copy_words(array, copy) >> 63 and kind == "i":
        raise ValueError(f"ids must be at least 0, got {_item(array, int(np.argmax(array < 0)))}")
    return copy


def _not_integers(array: NDArray[Any]) -> str:
    found = f"dtype {array.dtype}"
    if array.dtype.kind == "b":
        return f"{found}: for the places that a mask selects, pass np.flatnonzero(mask)"
    if array.dtype.kind != "f":
        return found
    fractional = array != np.floor(array)
    if fractional.any():
        return _item(array, int(np.argmax(fractional)))
    return f"{found}, which rounds large IDs: if these are exact, convert them with astype(int)"


def _from_objects(array: NDArray[np.object_]) -> NDArray[np.uint64]:
    for place, item in enumerate(array.flat):
        if not isinstance(item, int | np.integer) or isinstance(item, bool | np.timedelta64):
            raise TypeError(f"ids must be integers, got {_item(array, place)}")
        if not 0 <= item <= LARGEST:
            bound = "at least 0" if item < 0 else "at most 2**64 - 1"
            raise ValueError(f"ids must be {bound}, got {_item(array, place)}")
    return array.astype(np.uint64, order="C")


def _item(array: NDArray[Any], place: int) -> str:
    item = array.item(place)
    huge = isinstance(item, int) and item.bit_length() > 256
    shown = f"one of {item.bit_length()} bits" if huge else reprlib.repr(item)
    index = tuple(map(int, np.unravel_index(place, array.shape)))
    return f"{shown} at index {index[0] if len(index) == 1 else index}" if index else shown
