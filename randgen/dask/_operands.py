"""How the parameters of a call enter its graph, with their values, types and masks as they were given."""

import math
import uuid
from dataclasses import dataclass
from typing import Any, NamedTuple

import dask.array as da
import numpy as np
from dask.tokenize import tokenize
from numpy.typing import NDArray

from randgen._masks import as_masked

Shape = tuple[int, ...]

_PLAIN_ITEMS = {str, bytes, int, float, bool, type(None)}  # whose repr says all about them


class Operand(NamedTuple):
    """A parameter that is a part of the graph, and not of each task."""

    value: Any  # a NumPy or Dask array, or a sampler
    axes: int | None  # how many of its last axes one row reads; None if every row reads all of it

    @property
    def rows(self) -> Shape:
        """The part of its shape that broadcasts against the rows."""
        return () if self.axes is None else tuple(self.value.shape[: self.value.ndim - self.axes])

    @property
    def masked(self) -> bool:
        return isinstance(getattr(self.value, "_meta", self.value), np.ma.MaskedArray)


@dataclass(frozen=True)
class Whole:
    """A value that every row reads, as the one item of an array."""

    value: Any
    token: str  # it travels along, for a Dask that names an array by its pickle


def as_array(name: str, value: Any, axes: int | None, read_as: type | None) -> Any:
    """A Dask or NumPy array, or None for what the method itself should read or refuse.

    A univariate method reads each item of a list straight to the type `read_as`. It must not pass through the
    type that NumPy would choose, which for [2**63 + 1, 0] is a float.
    """
    if isinstance(value, da.Array):
        if axes is None:
            return value.compute()  # every worker must hold all of it anyway
        if any(map(math.isnan, value.shape)):
            raise ValueError(f"{name} must have a known shape, got {value.shape}: call compute_chunk_sizes()")
        if value.ndim < axes:
            raise ValueError(f"{name} must have an axis of outcomes, got shape {value.shape}")
        return value
    try:
        if (masked := as_masked(value)) is not None:
            if masked.ndim == 0:  # the constant numpy.ma.masked is no ordinary array
                return np.ma.MaskedArray(masked.data, True) if axes == 0 else None
            return masked
        array = np.asarray(value)
        if read_as and not isinstance(value, np.ndarray) and _needs_reading(array, read_as):
            array = np.asarray(value, read_as)
    except (TypeError, ValueError, OverflowError):
        return None
    return array if array.ndim else None


def _needs_reading(array: NDArray[Any], read_as: type) -> bool:
    if read_as is object:
        return array.dtype.kind == "f" and bool(np.isfinite(array).all())
    return not np.can_cast(array.dtype, read_as)


def compact(operand: Operand) -> Operand:
    """Without the repeats of an array that is already broadcast, which may be too many to store."""
    if isinstance(operand.value, da.Array) or operand.masked:
        return operand
    strides = operand.value.strides[: len(operand.rows)]
    return Operand(operand.value[(*(slice(None if stride else 1) for stride in strides), ...)], operand.axes)


def in_chunks(value: Any, chunks: tuple[Any, ...]) -> Any:
    """A NumPy array is copied, so that a later change to it does not reach the lazy result."""
    if not isinstance(value, da.Array):
        return da.from_array(value.copy(), chunks)
    return rechunked(value, chunks)


def rechunked(array: Any, chunks: tuple[Any, ...]) -> Any:
    """With `array.query-planning` on, `blockwise` cannot read an array that has not been optimised."""
    array = array.rechunk(chunks)
    return array.optimize() if hasattr(array, "expr") else array


def in_one_task(value: Any) -> Any:
    """An array of one `Whole`, which a worker fetches once for all its chunks."""
    value = value.copy() if isinstance(value, np.ndarray) else value
    holder = np.empty(1, object)
    holder[0] = Whole(value, _token(value))
    return da.from_array(holder, 1, name=f"parameter-{holder[0].token}")


def _token(value: Any) -> str:
    """Dask's own token confuses ["a-b", "c"] with ["a", "b-c"], and two objects that pickle alike."""
    if isinstance(value, np.ma.MaskedArray):
        return str(tokenize(_token(value.data), np.ma.getmaskarray(value), repr(value.fill_value)))
    if not (hasattr(value, "dtype") and value.dtype.hasobject):
        return str(tokenize(value))
    if isinstance(value, np.ndarray) and set(map(type, items := value.ravel().tolist())) <= _PLAIN_ITEMS:
        return str(tokenize(repr(items), value.shape, repr(value.dtype)))
    return uuid.uuid4().hex
