"""A univariate law whose parameters hide items: the result hides the same ones."""

import functools
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from randgen._masks import as_masked


def data_of(value: Any) -> NDArray[Any]:
    """The items of a parameter, hidden or not."""
    found = as_masked(value)
    return np.asarray(value if found is None else found.data)


def stand_ins(
    parameters: Sequence[Any], fillers: Sequence[Any] | None = None
) -> tuple[tuple[NDArray[Any], ...] | None, NDArray[np.bool_]]:
    """Parameters without masks, and which items are hidden, at their common shape.

    What lies under a mask may be invalid, so `fillers` stand in for the hidden items. Without them the first
    visible item does, and if there is none the parameters are None.
    """
    hiding = [as_masked(value) for value in parameters]
    plain = [value if found is None else found.data for value, found in zip(parameters, hiding, strict=True)]
    masks = [np.ma.getmaskarray(found) for found in hiding if found is not None]
    *columns, hidden = np.broadcast_arrays(*plain, functools.reduce(np.logical_or, masks))
    if fillers is not None:
        return tuple(np.where(hidden, *pair) for pair in zip(fillers, columns, strict=True)), hidden
    if hidden.all():
        return None, hidden
    first = np.argmin(hidden)
    visible = [np.where(hidden, column.flat[first], column) for column in columns]
    return tuple(
        value if np.ndim(value) == 0 else new for value, new in zip(plain, visible, strict=True)
    ), hidden


def check_out(out: Any) -> None:
    """A plain array of floats shows its gaps as NaN, and one of integers cannot show them."""
    if isinstance(out, np.ndarray) and not isinstance(out, np.ma.MaskedArray) and out.dtype.kind != "f":
        raise ValueError(f"out must be a masked array when a parameter is, got a plain array of {out.dtype}")


def hide(values: NDArray[Any], hidden: NDArray[np.bool_], supplied: bool) -> Any:
    """The values with those items masked, and NaN or 0 under the mask."""
    mask = np.broadcast_to(hidden, values.shape).copy()
    np.asarray(values)[mask] = np.nan if values.dtype.kind == "f" else 0
    if not supplied:
        return np.ma.MaskedArray(values, mask)[()] if values.ndim == 0 else np.ma.MaskedArray(values, mask)
    if isinstance(values, np.ma.MaskedArray):
        values.mask = mask
    return values
