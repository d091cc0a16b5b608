"""The methods that are more than one law: integers, shuffles, choices, rows and branches.

Each function takes the numba types of a call, and returns the code for it.
"""

from typing import Any

import numpy as np
from numba.core import types
from numba.core.errors import TypingError
from numba.cpython.unsafe.tuple import tuple_setitem
from numba.extending import overload, register_jitable
from numba.np.numpy_support import from_dtype
from numpy.exceptions import AxisError

from randgen.numba._inline import Argument, Inline, inline_method
from randgen.numba._intrinsics import (
    branch_of,
    fill_choices,
    fill_dirichlet,
    fill_integers,
    fill_multinomial,
    fill_order,
    one_choice,
    one_integer,
)
from randgen.numba._overloading import (
    Function,
    integer_dtype,
    is_none,
    method,
    require,
    require_integer,
    require_size,
    unstarred,
)


@method("branch")
def _branch(rng: Any, *labels: Any) -> Function:
    labels = unstarred(labels)
    if not labels:
        raise TypingError("branch needs at least one label, an integer or a string")
    for label in labels:
        require(
            "a label",
            label,
            (types.Integer, types.UnicodeType, types.StringLiteral),
            "an integer or a string",
        )

    def branch(rng: Any, *labels: Any) -> Any:
        return branch_of(rng, labels)

    return branch


def _limits(item: Any) -> tuple[Any, Any, int]:
    least, most = (0, 1) if item is np.bool_ else (np.iinfo(item).min, np.iinfo(item).max)
    return np.int64(least), np.uint64(most), np.dtype(item).itemsize


def _one_integer(given: dict[str, Any]) -> Inline | None:
    for name in ("low", "endpoint") if is_none(given["high"]) else ("low", "high", "endpoint"):
        require_integer(name, given[name])
    require_size(given["size"])
    item = integer_dtype(given["dtype"])
    result = from_dtype(np.dtype(item))

    def generate(context: Any, builder: Any, generator: Any, arguments: dict[str, Argument]) -> Any:
        low, high = arguments["low"], arguments["high"]
        if is_none(high.kind):
            low, high = Argument(types.int64, context.get_constant(types.int64, 0)), low
        value = one_integer(context, builder, generator, low, high, arguments["endpoint"], _limits(item))
        return context.cast(builder, value, types.int64, result)

    return Inline(result, generate) if is_none(given["size"]) else None


def _integers(
    rng: Any, low: Any, high: Any = None, size: Any = None, dtype: Any = np.int64, endpoint: Any = False
) -> Function:
    item = integer_dtype(dtype)
    limits = _limits(item)

    def from_zero(
        rng: Any, low: Any, high: Any = None, size: Any = None, dtype: Any = np.int64, endpoint: Any = False
    ) -> Any:
        return rng.integers(0, low, size, item, endpoint)

    def between(
        rng: Any, low: Any, high: Any = None, size: Any = None, dtype: Any = np.int64, endpoint: Any = False
    ) -> Any:
        out = np.empty(size, item)
        fill_integers(rng, (low, low < 0, high, high < 0, endpoint != 0, *limits, out, out.size))
        return out

    return from_zero if is_none(high) else between


inline_method("integers", _one_integer, _integers)


@register_jitable
def _order(rng: Any, n: int) -> Any:
    order = np.empty(n, np.int64)
    fill_order(rng, (order, n))
    return order


@register_jitable
def _permute_into(rng: Any, x: Any, axis: int, out: Any) -> None:
    if not -x.ndim <= axis < x.ndim:
        raise AxisError("axis is out of bounds for the array")
    along = np.intp(axis) % x.ndim
    order = _order(rng, x.shape[along])
    for index in np.ndindex(x.shape):
        out[index] = x[tuple_setitem(index, along, order[index[along]])]


def _require_axes(x: Any, axis: Any) -> None:
    require_integer("axis", axis)
    if not (isinstance(x, types.Array) and x.ndim):
        raise TypingError(f"in compiled code, x must be an array with at least one axis, got {x}")


@method("shuffle")
def _shuffle(rng: Any, x: Any, axis: Any = 0) -> Function:
    def shuffle_sequence(rng: Any, x: Any, axis: Any = 0) -> None:
        if axis != 0:
            raise NotImplementedError("axis must be 0 unless x is an ndarray")
        items = [x[i] for i in _order(rng, len(x))]
        for i in range(len(x)):
            x[i] = items[i]

    def shuffle_array(rng: Any, x: Any, axis: Any = 0) -> None:
        _permute_into(rng, x.copy(), axis, x)

    if isinstance(x, types.List | types.ListType | types.Buffer) and not isinstance(x, types.Array):
        return shuffle_sequence
    _require_axes(x, axis)
    return shuffle_array


@method("permutation")
def _permutation(rng: Any, x: Any, axis: Any = 0) -> Function:
    def permute_range(rng: Any, x: Any, axis: Any = 0) -> Any:
        return _order(rng, max(np.intp(x), 0))

    def permute_array(rng: Any, x: Any, axis: Any = 0) -> Any:
        out = np.empty(x.shape, x.dtype)
        _permute_into(rng, x, axis, out)
        return out

    if isinstance(x, types.Integer):
        return permute_range
    _require_axes(x, axis)
    return permute_array


def _vector(items: Any) -> Any:
    """Numbers as a contiguous array of floats. float32 stays, since its sums are allowed more rounding."""


@overload(_vector, strict=False)
def _implement_vector(items: Any) -> Function:
    if is_none(items):
        return lambda items: np.empty(0)
    if (
        not isinstance(items, types.Array | types.Sequence | types.BaseTuple)
        or getattr(items, "ndim", 1) != 1
    ):
        raise TypingError(
            f"in compiled code, a vector must be a sequence or an array of one axis, got {items}"
        )
    item = np.float32 if getattr(items, "dtype", None) == types.float32 else np.float64
    return lambda items: np.asarray(items).astype(item)


def _rows(size: Any, k: int, item: Any) -> Any:
    """An empty array of `size` rows with k items each, and the number of rows."""


@overload(_rows, strict=False)
def _implement_rows(size: Any, k: Any, item: Any) -> Function:
    def from_shape(size: Any, k: Any, item: Any) -> Any:
        count = 1
        for length in size:
            count *= length
        return np.empty((*size, k), item), count

    if is_none(size) or size == types.Tuple(()):
        return lambda size, k, item: (np.empty(k, item), 1)
    if isinstance(size, types.Integer):
        return lambda size, k, item: (np.empty((np.intp(size), k), item), np.intp(size))
    require_size(size)
    return from_shape


@method("dirichlet")
def _dirichlet(rng: Any, alpha: Any, size: Any = None) -> Function:
    def dirichlet(rng: Any, alpha: Any, size: Any = None) -> Any:
        vector = _vector(alpha)
        out, count = _rows(size, vector.size, np.float64)
        fill_dirichlet(rng, (vector, vector.size, vector.itemsize, out, count))
        return out

    return dirichlet


@method("multinomial")
def _multinomial(rng: Any, n: Any, pvals: Any, size: Any = None) -> Function:
    require_integer("n", n)

    def multinomial(rng: Any, n: Any, pvals: Any, size: Any = None) -> Any:
        vector = _vector(pvals)
        out, count = _rows(size, vector.size, np.int64)
        fill_multinomial(rng, (n, vector, vector.size, vector.itemsize, out, count))
        return out

    return multinomial


@method("choice")
def _choice(rng: Any, a: Any, size: Any = None, replace: Any = True, p: Any = None) -> Function:
    require_size(size)
    require_integer("replace", replace)
    weighted = not is_none(p)

    def one_evenly(rng: Any, a: Any, size: Any = None, replace: Any = True, p: Any = None) -> Any:
        return one_choice(rng, (a, replace, 0, 0, 0))

    def one(rng: Any, a: Any, size: Any = None, replace: Any = True, p: Any = None) -> Any:
        return rng.choice(a, 1, replace, p)[0]

    def many(rng: Any, a: Any, size: Any = None, replace: Any = True, p: Any = None) -> Any:
        vector, out = _vector(p), np.empty(size, np.int64)
        fill_choices(rng, (a, replace, vector, vector.size, vector.itemsize * weighted, out, out.size))
        return out

    def one_item(rng: Any, a: Any, size: Any = None, replace: Any = True, p: Any = None) -> Any:
        return a[rng.choice(len(a), None, replace, p)]

    def many_items(rng: Any, a: Any, size: Any = None, replace: Any = True, p: Any = None) -> Any:
        picks, out = rng.choice(len(a), size, replace, p), np.empty(size, a.dtype)
        for i in range(out.size):
            out.flat[i] = a[picks.flat[i]]
        return out

    if isinstance(a, types.Integer):
        return many if not is_none(size) else one if weighted else one_evenly
    if not (isinstance(a, types.Array) and a.ndim == 1):
        raise TypingError(f"in compiled code, a must be an integer or an array of one axis, got {a}")
    return one_item if is_none(size) else many_items
