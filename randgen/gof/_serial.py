"""The serial test: are successive uniforms independent?"""

import functools
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from randgen._arguments import whole_number
from randgen._masks import refuse_masked
from randgen.gof._chi_square import MIN_EXPECTED, ChiSquareResult, chi_square
from randgen.gof._inputs import Floats, numbers, require
from randgen.gof._rounding import Rounding

MAX_DIM = 32  # even two bins an axis would need 10^12 uniforms beyond it


def serial(uniforms: ArrayLike, dim: int = 2, *, bins: int | None = None) -> ChiSquareResult:
    """Test whether successive uniforms are independent, by the serial test.

    The uniforms are cut into tuples that do not overlap, and a last incomplete one is dropped. The tuples
    are counted in a grid over the unit cube, and a chi-square test asks whether they fill it evenly.

    Parameters
    ----------
    uniforms : array_like
        Values in [0, 1), read in C order. The rounding of float32 or float16 is allowed for, so those may
        also be 1.
    dim : int, default 2
        The length of a tuple, from 1 to 32.
    bins : int, optional
        The number of parts of each axis. By default, as many as leave every cell expecting 5 tuples, and
        every part many floats wide.

    Returns
    -------
    ChiSquareResult
        The statistic, its p-value and the cells.

    Raises
    ------
    TypeError
        If `uniforms` does not hold real numbers.
    ValueError
        If a value is out of range or masked, since a gap would break the sequence, or there are too few
        values for every cell to expect 5 tuples.

    References
    ----------
    Knuth, D. E. (1998). *The Art of Computer Programming, Volume 2: Seminumerical Algorithms*, third
    edition. Addison-Wesley. Section 3.3.2.

    Examples
    --------
    The generator RANDU passes in two dimensions and fails in three.

    >>> import randgen
    >>> from randgen import gof
    >>> uniforms = randgen.Generator(randgen.LCG.preset("randu", seed=1)).random(300_000)
    >>> gof.serial(uniforms, 2).rejects(0.001), gof.serial(uniforms, 3).rejects(0.001)
    (False, True)
    """
    refuse_masked("uniforms", uniforms)
    given = numbers("uniforms", uniforms)
    u, rounding = given.astype(np.float64, copy=False), Rounding(given.dtype)
    require("uniforms", u, (u >= 0) & ((u <= 1) if rounding.narrow else (u < 1)), "lie in [0, 1)")
    dim = whole_number("dim", dim, 1, MAX_DIM)
    tuples = u.size // dim
    if bins is None:
        nearest = round((tuples / MIN_EXPECTED) ** (1 / dim))
        bins = max(2, nearest - (MIN_EXPECTED * nearest**dim > tuples))
        bins = min(bins, 2 ** (2 * rounding.digits // 3 + 1))  # a part holds many floats
    bins = whole_number("bins", bins, 2, max(u.size, 2))
    cells = bins**dim
    if tuples < MIN_EXPECTED * cells:
        raise ValueError(
            f"dim = {dim} with bins = {bins} needs at least {MIN_EXPECTED * cells * dim} uniforms, "
            f"got {u.size}"
        )
    cell = np.zeros(tuples, dtype=np.intp)
    for axis in range(dim):
        cell = cell * bins + np.minimum((u[axis : tuples * dim : dim] * bins).astype(np.intp), bins - 1)
    expected = np.full(cells, tuples / cells)
    if rounding.narrow:
        expected *= functools.reduce(np.multiply.outer, [_widths(bins, rounding)] * dim).ravel()
    result = chi_square(np.bincount(cell, minlength=cells), expected)
    return replace(result, title=f"Serial test on {dim}-tuples, {bins} bins an axis")


def _widths(bins: int, rounding: Rounding) -> Floats:
    """The chance that a uniform is rounded into each part of an axis, as a multiple of 1 / bins."""
    cuts = np.arange(1, bins) / bins
    nearest = rounding.nearest(cuts)
    moved = np.where(nearest < cuts, rounding.boundary(cuts, 1), rounding.boundary(cuts, -1))
    return np.diff(moved, prepend=0.0, append=1.0) * bins
