"""Masked arrays in the methods whose items keep their mask: choices and shuffles."""

import sys
from typing import Any

import numpy as np
from numpy.typing import NDArray

from randgen._masks import as_masked, refuse_masked


def is_masked_array(value: Any) -> bool:
    """Whether or not it hides an item."""
    ma = sys.modules.get("numpy.ma")
    return ma is not None and isinstance(value, ma.MaskedArray)


def items_of(name: str, value: Any) -> Any:
    """What is chosen from or reordered, as an array that keeps any mask."""
    masked = value if is_masked_array(value) else as_masked(value)
    if masked is None:
        return np.asarray(value)
    if masked.ndim == 0:  # it stands for a count
        refuse_masked(name, masked)
        return np.asarray(masked)
    return masked


def taken(array: Any, indexes: Any, axis: int) -> Any:
    """`array.take`, which a masked array of records cannot do."""
    before = [slice(None)] * (axis % array.ndim)
    return array[(*before, np.asarray(indexes), ...)]


def rearranged(x: Any, picks: NDArray[np.intp], out: Any) -> Any:
    """The items of x at these flat indexes, each with its mask: in the masked array `out`, or a new one."""
    moved = np.ma.asanyarray(x).ravel()[picks.ravel()].reshape(picks.shape)
    if out is None:
        return moved
    out.data[...] = moved.data
    if out.mask is np.ma.nomask:
        out.mask = moved.mask
    else:  # assigning to the attribute would keep a hard mask
        out.mask[...] = np.ma.getmaskarray(moved)
    return out
