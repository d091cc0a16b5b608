"""How the methods that draw whole rows share out the stream."""

import operator
from collections.abc import Mapping
from typing import Any

import numpy as np

# For each method with one position a cell, the argument whose last axis is the row.
_ROW_ARGUMENT = {
    "dirichlet": "alpha",
    "multinomial": "pvals",
    "multivariate_hypergeometric": "colors",
    "multivariate_normal": "mean",
}


def row_layout(name: str, arguments: Mapping[str, Any]) -> tuple[int, tuple[int, ...]]:
    """The positions that one row takes, and the shape of one row, for a method's arguments by name.

    Rows follow one another in C order. Only shapes are read, so a lazy array stays lazy.
    """
    if name == "categorical":
        return 1, ()
    if name == "subsets":
        k = operator.index(arguments["k"])
        return k, (k,)
    if name in ("wishart", "inverse_wishart"):
        k = (1, *np.shape(arguments["scale"]))[-1]
        return k * (k + 1) // 2, (k, k)
    if name not in _ROW_ARGUMENT:
        raise ValueError(f"name must be that of a method that draws rows, got {name!r}")
    parameter = _ROW_ARGUMENT[name]
    shape = np.shape(arguments[parameter])
    if not shape:
        raise ValueError(f"{parameter} must have at least one dimension, got {arguments[parameter]!r}")
    return shape[-1], (shape[-1],)
