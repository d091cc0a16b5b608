"""Builds the graph of a call: one layer, whose tasks are made only for the chunks that are asked for."""

import math
from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any, SupportsIndex, TypeAlias

import dask.array as da
import numpy as np
from dask.array.core import normalize_chunks
from dask.layers import ArraySliceDep
from dask.tokenize import tokenize

from randgen._origin import MAX_POSITIONS, Origin
from randgen.bit_generators.ars import ARS
from randgen.dask._chunk import Call, Layout, fill
from randgen.dask._operands import Operand, in_chunks, in_one_task

Chunks = tuple[tuple[int, ...], ...]
_AxisChunks: TypeAlias = SupportsIndex | str | Sequence[SupportsIndex] | None
ChunksLike: TypeAlias = SupportsIndex | str | Sequence[_AxisChunks] | Mapping[int, _AxisChunks]


def build(
    source: ARS,
    method: str,
    layout: Layout,
    constants: dict[str, Any],
    operands: dict[str, Operand],
    chunks: Any,
    takes_out: bool,
) -> da.Array:
    """Takes the call's positions, once nothing more can be refused."""
    total = layout.positions * math.prod(layout.shape)
    if total > MAX_POSITIONS:
        raise ValueError(f"size must take fewer than 2^63 positions, got {layout.shape}, which takes {total}")
    wanted = _normalized(chunks, layout, operands)
    rank = len(layout.shape)
    made = (*wanted[:rank], *((n,) for n in layout.row_shape))
    indexes = tuple(range(len(made)))
    inputs: list[Any] = []
    free = len(made)
    for operand in operands.values():
        value, spanned = operand.value, len(operand.rows)
        if operand.axes is None:
            inputs += [in_one_task(value), (free,)]
            free += 1
            continue
        whole = value.ndim - spanned
        matched = [
            own if n != 1 else -1 for n, own in zip(operand.rows, made[rank - spanned :], strict=False)
        ]
        inputs += [
            in_chunks(value, (*matched, *[-1] * whole)),
            (*indexes[rank - spanned : rank], *range(free, free + whole)),
        ]
        free += whole

    names = tuple((name, operand.axes) for name, operand in operands.items())
    call = Call(Origin.claim(source, total), layout, method, constants, names, takes_out)
    array: da.Array = da.blockwise(
        partial(fill, call),
        indexes,
        ArraySliceDep(made),
        indexes,
        *inputs,
        name=f"{method}-{tokenize(call, made, inputs)}",
        meta=(np.ma.empty if layout.masked else np.empty)((0,) * len(made), layout.dtype),
        align_arrays=False,
        concatenate=True,
    )
    return array if made == wanted else array.rechunk(wanted)


def _normalized(chunks: Any, layout: Layout, operands: dict[str, Operand]) -> Chunks:
    """Rows stay whole unless `chunks` has an entry for their axes. "auto" follows the Dask parameters."""
    rank, shape = len(layout.shape), layout.shape + layout.row_shape
    entries = chunks
    if isinstance(chunks, str | int | np.integer):
        entries = [chunks] * rank
    if isinstance(chunks, str) and chunks == "auto":
        for operand in operands.values():
            if isinstance(operand.value, da.Array):
                for axis, own in enumerate(
                    operand.value.chunks[: len(operand.rows)], rank - len(operand.rows)
                ):
                    if len(own) > 1 and sum(own) == shape[axis]:
                        entries[axis] = own
    if isinstance(entries, list | tuple) and len(entries) == rank:
        entries = (*entries, *[-1] * len(layout.row_shape))
    dtype = np.dtype(np.intp) if layout.dtype.hasobject else layout.dtype  # Dask cannot weigh objects
    if 0 in shape and isinstance(chunks, str):
        entries = -1
    try:
        found: Chunks = normalize_chunks(entries, shape, dtype=dtype)
        if len(found) != len(shape) or any(min(own) < 0 for own in found):
            raise ValueError("it needs lengths that add up to each axis")
    except (TypeError, ValueError, ArithmeticError, LookupError, AssertionError) as error:
        kind = TypeError if isinstance(error, TypeError) else ValueError
        raise kind(f"chunks must divide the shape {shape}, got {chunks!r}: {error}") from None
    return found
