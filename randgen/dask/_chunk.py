"""The task that fills one chunk. A chunk's rows lie in the stream as runs with gaps between them."""

import itertools
import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from randgen._driver.stream import Stream
from randgen._origin import Origin
from randgen.dask._operands import Shape
from randgen.generator import Generator

Array = NDArray[Any]
Index = tuple[Any, ...]

# So many positions repay a call of their own. Fewer are drawn together with others, from a list of positions.
LONG_CALL = 400  # of a univariate method with scalar parameters
LONG_CALL_OF_ARRAYS = 8192  # of one with array parameters
LISTED = 2**16  # of a call that may build a table or factor a matrix; and the length of a list
LONG_RUN = 24  # repays a batch of its own


@dataclass(frozen=True)
class Layout:
    """How a call's result lies in the stream: rows in C order, each taking the same number of positions."""

    shape: Shape  # of the rows; a univariate value is a row
    positions: int  # a row
    row_shape: Shape
    dtype: np.dtype[Any]
    masked: bool = False


@dataclass(frozen=True)
class Call:
    """All that the tasks of one call share."""

    origin: Origin
    layout: Layout
    method: str  # of Generator, or "sample"
    constants: dict[str, Any]
    operands: tuple[tuple[str, int | None], ...]  # name, and last axes that one row reads (None for all)
    takes_out: bool


def fill(call: Call, place: tuple[slice, ...], *operands: Any) -> Array:
    """The chunk at that place, given the matching chunks of the array parameters."""
    layout = call.layout
    place = place[: len(layout.shape)]
    shape = tuple(side.stop - side.start for side in place)
    strides = [layout.positions * math.prod(layout.shape[axis + 1 :]) for axis in range(len(shape))]
    rng = call.origin.generator(sum(side.start * stride for side, stride in zip(place, strides, strict=True)))
    chunk = np.empty(shape + layout.row_shape, layout.dtype)
    # A Dask array may have masked chunks without saying so.
    if layout.masked or (call.takes_out and any(isinstance(each, np.ma.MaskedArray) for each in operands)):
        chunk = np.ma.MaskedArray(chunk, np.zeros(chunk.shape, np.ma.make_mask_descr(chunk.dtype)))
    if chunk.size == 0:
        return chunk
    draw = _drawer(call, operands, chunk, shape)

    # A run is made of the last axis that the chunk cuts, and all those after it.
    cut = max((axis for axis, n in enumerate(shape) if n < layout.shape[axis]), default=0)
    run = layout.positions * math.prod(shape[cut:])
    if math.prod(shape[:cut]) == 1:
        draw(rng, (...,))
        return chunk
    held = Stream(rng.bit_generator, 1).reserve(layout.positions * math.prod(layout.shape))
    univariate = all(axes == 0 for _, axes in call.operands) and call.takes_out
    across = max(axis for axis in range(cut) if shape[axis] > 1)  # a univariate call takes the runs along it
    long_call = LONG_CALL_OF_ARRAYS if operands else LONG_CALL
    if univariate and run >= LONG_RUN and shape[across] * run >= long_call:
        for index, offset in _starts(shape[:across], strides):
            draw(Generator._over(held.runs(offset, shape[across], run, strides[across])), index or (...,))
    elif run >= LISTED:
        rng, reached = Generator._over(held), 0
        for index, offset in _starts(shape[:cut], strides):
            held.reserve(offset - reached)  # the gap
            draw(rng, index)
            reached = offset + run
    else:
        for index, offsets in _lists(shape, strides, layout.positions):
            draw(Generator._over(held.at(offsets)), index)
    return chunk


def _drawer(
    call: Call, operands: tuple[Any, ...], chunk: Array, shape: Shape
) -> Callable[[Generator, Index], None]:
    """A function that fills `chunk[index]` from a generator's next positions."""
    constants, by_row = dict(call.constants), {}
    for (name, axes), operand in zip(call.operands, operands, strict=True):
        if axes is None:
            constants[name] = operand[0].value
        else:
            by_row[name] = np.asanyarray(operand), np.ndim(operand) - axes
    if call.method == "sample":
        sample = constants.pop("sampler").sample
        return lambda rng, index: sample(rng=rng, out=chunk[index])
    method = partial(getattr(Generator, call.method), **constants)
    fills_out = call.takes_out and not isinstance(chunk, np.ma.MaskedArray)
    if fills_out and not by_row:
        return lambda rng, index: method(rng, out=chunk[index])

    def draw(rng: Generator, index: Index) -> None:
        out = chunk[index]
        given = {name: _part(*operand, shape, index) for name, operand in by_row.items()}
        if fills_out:
            method(rng, out=out, **given)
        else:
            out[...] = method(rng, size=out.shape[: out.ndim - len(call.layout.row_shape)], **given)

    return draw


def _part(operand: Array, row_axes: int, shape: Shape, index: Index) -> Array:
    """What `chunk[index]` reads of an operand, whose first axes broadcast against the chunk's rows."""
    if index == (...,):
        return operand
    own = zip(index[len(shape) - row_axes :], operand.shape, strict=False)
    return operand[(*(i if n > 1 else 0 if isinstance(i, int) else slice(None) for i, n in own), ...)]


def _starts(shape: Shape, strides: list[int]) -> Iterator[tuple[Index, int]]:
    """Each index into the first axes, with its offset in the stream."""
    indexes = itertools.product(*map(range, shape))
    return zip(indexes, _offsets(shape, strides).ravel().tolist(), strict=True)


def _offsets(shape: Shape, strides: list[int]) -> NDArray[np.int64]:
    offsets = np.zeros((), np.int64)
    for n, stride in zip(shape, strides, strict=False):
        offsets = offsets[..., None] + np.arange(n) * stride
    return offsets


def _lists(shape: Shape, strides: list[int], positions: int) -> Iterator[tuple[Index, NDArray[np.int64]]]:
    """Slabs of the chunk, each with the offsets of all its positions."""
    axis = next(axis for axis in range(len(shape)) if positions * math.prod(shape[axis + 1 :]) <= LISTED)
    step = min(shape[axis], LISTED // (positions * math.prod(shape[axis + 1 :])))
    pattern = _offsets((step, *shape[axis + 1 :], positions), [*strides[axis:], 1])
    for index, offset in _starts(shape[:axis], strides):
        for start in range(0, shape[axis], step):
            offsets = pattern[: shape[axis] - start] + (offset + start * strides[axis])
            yield (*index, slice(start, start + step)), offsets
