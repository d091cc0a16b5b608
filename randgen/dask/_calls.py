"""Turns the arguments of a Generator method into a lazy array, after refusing all that can be refused."""

import copy
import inspect
import math
from collections.abc import Iterator
from typing import Any

import dask.array as da
import numpy as np

from randgen._driver.output import as_shape
from randgen.bit_generators.ars import ARS
from randgen.dask._chunk import Layout
from randgen.dask._graph import build
from randgen.dask._operands import Operand, Shape, as_array, compact
from randgen.generator import Generator
from randgen.generator.row_layout import row_layout

# The methods whose parameters are not one number a value. Each parameter has the number of last axes that one
# row reads, before which it broadcasts, or None if every row reads all of it.
ROW_METHODS: dict[str, dict[str, int | None]] = {
    "categorical": {"weights": 1, "logits": 1},
    "choice": {"a": None, "p": None},
    "dirichlet": {"alpha": 1},
    "hyperexponential": {"weights": None, "rates": None},
    "inverse_wishart": {"df": 0, "scale": 2},
    "multinomial": {"n": 0, "pvals": 1},
    "multivariate_hypergeometric": {"colors": None},
    "multivariate_normal": {"mean": 1, "cov": 2},
    "subsets": {"weights": 1},
    "wishart": {"df": 0, "scale": 2},
}
# A Dask array given to these is computed at the call, and so checked there, unless it is a stack.
STACKS = ("dirichlet", "inverse_wishart", "multivariate_normal", "subsets", "wishart")
# The parameters that are not read as floats.
READ_AS: dict[str, dict[str, type]] = {
    "binomial": {"n": np.int64},
    "hypergeometric": {"ngood": np.int64, "nbad": np.int64, "nsample": np.int64},
    "integers": {"low": object, "high": object},
    "multinomial": {"n": object},
}
OPTIONS = ("dtype", "endpoint", "method")  # of a univariate method, which do not broadcast
CHECKED_JOINTLY = 2**20  # combinations of array parameters that are all checked at the call


def signatures() -> Iterator[tuple[str, inspect.Signature]]:
    """The methods that can be lazy: those of our own that draw `size` independent values or rows."""
    for name, method in inspect.getmembers(Generator, callable):
        if not name.startswith("_") and method is not getattr(np.random.Generator, name, None):
            signature = inspect.signature(method)
            if "size" in signature.parameters:
                yield name, signature


def lazy_call(source: ARS, name: str, arguments: dict[str, Any], chunks: Any) -> da.Array:
    """`arguments` has every parameter of the method, by name."""
    constants = dict(arguments)
    size, takes_out = constants.pop("size"), "out" in constants
    if (out := constants.pop("out", None)) is not None:
        raise TypeError(f"out must be None, as a lazy array has no memory to fill, got {type(out).__name__}")
    if not constants.get("replace", True):
        raise ValueError("replace must be True, as otherwise each value depends on all the others, got False")
    kinds = ROW_METHODS.get(name) or {key: 0 for key in constants if key not in OPTIONS}
    arrays = {}
    for key, axes in kinds.items():
        read_as = READ_AS.get(name, {}).get(key, None if name in ROW_METHODS else np.float64)
        given = constants[key]
        single = axes if name in STACKS and axes else -1  # the most axes of what is not a stack
        lone = isinstance(given, da.Array) and given.ndim <= single
        array = as_array(key, given, None if lone else axes, read_as)
        if array is not None:
            arrays[key] = Operand(array, None if array.ndim <= single else axes)
            del constants[key]
    shape = _shape(size, arrays)
    arrays = {key: compact(each) for key, each in arrays.items()}
    dtype = _checked_type(name, constants, arrays, shape)
    if "check_valid" in constants and not isinstance(arrays["cov"].value, da.Array):
        constants["check_valid"] = "ignore"  # it has had its say, which every task would repeat
    if name == "choice" and "a" in arrays and (axis := constants["axis"] % arrays["a"].value.ndim):
        return _choice_along(axis, source, arguments | {"a": arrays["a"].value}, chunks)
    row = _row(name, constants | {key: each.value for key, each in arrays.items()})
    # A masked weight is 0, and so leaves no trace in the result.
    masked = any(each.masked for key, each in arrays.items() if name not in ROW_METHODS or key == "a")
    layout = Layout(shape, *row, dtype, masked)
    return build(source, name, layout, copy.deepcopy(constants), arrays, chunks, takes_out)


def _row(name: str, arguments: dict[str, Any]) -> tuple[int, Shape]:
    """The positions that a row takes, and its shape."""
    if name == "choice":
        return 1, np.shape(arguments["a"])[1:]
    if name == "hyperexponential" or name not in ROW_METHODS:
        return 1, ()
    return row_layout(name, arguments)


def _choice_along(axis: int, source: ARS, arguments: dict[str, Any], chunks: Any) -> da.Array:
    """The axes of `size` take the place of that axis. They are drawn in front, and then moved there."""
    items = np.moveaxis(arguments["a"], axis, 0)
    rank = 0 if arguments["size"] is None else len(as_shape(arguments["size"]))
    order = [*range(rank, rank + axis), *range(rank), *range(rank + axis, rank + items.ndim - 1)]
    if isinstance(chunks, dict):
        chunks = tuple(chunks.get(k, -1) for k in range(len(order)))
    if isinstance(chunks, list | tuple) and len(chunks) == len(order):
        chunks = tuple(chunks[k] for k in np.argsort(order))
    moved: da.Array = lazy_call(source, "choice", arguments | {"a": items, "axis": 0}, chunks).transpose(
        order
    )
    return moved


def _shape(size: Any, arrays: dict[str, Operand]) -> Shape:
    """The shape of the rows."""
    shapes = {key: each.rows for key, each in arrays.items() if each.axes is not None}
    listed = " with ".join(f"{key} {own}" for key, own in shapes.items())
    try:
        common = np.broadcast_shapes(*shapes.values())
    except ValueError:
        raise ValueError(f"shape mismatch: cannot broadcast {listed}") from None
    shape = common if size is None else as_shape(size)
    pairs = zip(reversed(common), reversed(shape), strict=False)
    if len(common) > len(shape) or any(own not in (1, n) for own, n in pairs):
        raise ValueError(f"shape mismatch: cannot broadcast {listed} to size {shape}")
    return shape


def _checked_type(name: str, constants: dict[str, Any], arrays: dict[str, Operand], shape: Shape) -> Any:
    """Tries the call on a generator of no account, and returns the type of its result."""
    method = getattr(Generator(ARS(0), threads=1), name)
    for trial in _trials(arrays):
        rows = np.broadcast_shapes(*(each.rows for each in trial.values()))
        # A call for no values checks its parameters, except those that NumPy too then ignores.
        size = (int(name in ("integers", "choice") and 0 not in shape), *rows)
        result = method(size=size, **constants, **{key: each.value for key, each in trial.items()})
    return result.dtype


def _trials(arrays: dict[str, Operand]) -> Iterator[dict[str, Operand]]:
    """Parameters to check, which together hold every number that is known before the graph is computed."""
    known, rank = {}, max((len(each.rows) for each in arrays.values()), default=0)
    for key, (value, axes) in arrays.items():
        if isinstance(value, da.Array):  # no rows of it, on an axis of their own
            value = np.empty((0, *[1] * rank, *value.shape[value.ndim - (axes or 0) :]), value.dtype)
        known[key] = Operand(value, axes)
    shapes = [each.rows for each in known.values()]
    if math.prod(np.broadcast_shapes(*shapes)) <= max([CHECKED_JOINTLY, *map(math.prod, shapes)]):
        yield known
        return
    for rows in set(shapes):  # each array against the first entries of the others
        yield {key: _cropped(each, rows) for key, each in known.items()}


def _cropped(operand: Operand, rows: Shape) -> Operand:
    rank = len(operand.rows)
    lengths = ((1,) * rank + rows)[len(rows) :]
    return Operand(operand.value[(*map(slice, lengths), ...)], operand.axes)
