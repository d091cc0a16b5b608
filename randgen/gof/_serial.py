"""The serial test: are successive uniforms independent?"""

from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from randgen._arguments import whole_number
from randgen.gof._chi_square import MIN_EXPECTED, ChiSquareResult, chi_square
from randgen.gof._inputs import numbers, require

MAX_DIM = 32  # even two bins an axis would need 10^12 uniforms beyond it


def serial(uniforms: ArrayLike, dim: int = 2, *, bins: int | None = None) -> ChiSquareResult:
    """Test whether tuples of `dim` successive uniforms fill the unit cube evenly.

    The tuples do not overlap, and a last incomplete one is dropped. Each axis is cut into `bins` parts:
    by default, as many as leave every cell expecting at least 5 tuples.
    """
    u = numbers("uniforms", uniforms)
    require("uniforms", u, (u >= 0) & (u < 1), "lie in [0, 1)")
    dim = whole_number("dim", dim, 1, MAX_DIM)
    tuples = u.size // dim
    if bins is None:
        nearest = round((tuples / MIN_EXPECTED) ** (1 / dim))
        bins = max(2, nearest - (MIN_EXPECTED * nearest**dim > tuples))
    cells = whole_number("bins", bins, 2, max(u.size, 2)) ** dim
    if tuples < MIN_EXPECTED * cells:
        raise ValueError(
            f"dim = {dim} with bins = {bins} needs at least {MIN_EXPECTED * cells * dim} uniforms, "
            f"got {u.size}"
        )
    cell = np.zeros(tuples, dtype=np.intp)
    for axis in range(dim):
        cell = cell * bins + (u[axis : tuples * dim : dim] * bins).astype(np.intp)
    result = chi_square(np.bincount(cell, minlength=cells), np.full(cells, tuples / cells))
    return replace(result, title=f"Serial test on {dim}-tuples, {bins} bins an axis")
