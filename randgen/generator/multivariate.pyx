# cython: wraparound=True
"""Generator methods that draw vectors."""
cimport numpy as cnp
from cpython.float cimport PyFloat_AS_DOUBLE, PyFloat_CheckExact
from cpython.list cimport PyList_CheckExact
from libc.float cimport DBL_EPSILON
from libc.math cimport sqrt

from randgen._driver.checks cimport location
from randgen._driver.output cimport as_shape, output_type, prepare
from randgen._driver.task cimport perform
from randgen._driver.vectors cimport checked, precision, row_numbers, rows_shape
from randgen.generator.quick_checks cimport may_be_masked

import reprlib

import numpy as np

from randgen._arguments import whole_number
from randgen._kernels.multivariate.normal import Correlated
from randgen._kernels.multivariate.dirichlet import Dirichlet
from randgen._kernels.core.law import Parameter, count, probability
from randgen._kernels.multivariate.multinomial import Multinomial, Urns, running_totals, split_chances
from randgen._masks import refuse_masked
from randgen.generator.base import Base
from randgen.generator.covariance import factor_of

cnp.import_array()

# These take finite values. `with_gaps` deals with the others.
cdef object ALPHA = Parameter("alpha", "non-negative", -0.0), TOL = Parameter("tol", "non-negative", -0.0)
cdef object MEAN = Parameter("mean", "real numbers"), COV = Parameter("cov", "real numbers")
cdef object N = count("n"), PVALS = probability("pvals"), COLORS = count("colors")

cdef double SLACK = 1e-12  # NumPy's allowance for the sum of float64 probabilities


cdef object empty_rows(tuple shape, cnp.npy_intp k, dtype, bint integer):
    cdef cnp.dtype kind = output_type(dtype, integer)
    return prepare(shape + (k,), None, kind) if shape else cnp.PyArray_SimpleNew(1, &k, kind.type_num)


cdef object from_floats(list items):
    """A list of Python floats as an array, faster than by `np.asarray`. Any other list as it is."""
    cdef cnp.npy_intp i, n = len(items)
    array = cnp.PyArray_SimpleNew(1, &n, cnp.NPY_DOUBLE)
    for i in range(n):
        if not PyFloat_CheckExact(items[i]):
            return items
        (<double*>cnp.PyArray_DATA(array))[i] = PyFloat_AS_DOUBLE(items[i])
    return array


cdef inline object unmasked(parameter, value):
    if may_be_masked(value):
        refuse_masked(parameter.name, value)
    return value


cdef object with_non_finite(value):
    """The value as a new float64 array if it holds NaN or an infinity, else None."""
    try:
        array = np.asarray(value)
        array = array.astype(np.float64, order="C") if array.dtype.kind in "fO" else None
    except (TypeError, ValueError, OverflowError):
        return None
    return None if array is None or np.isfinite(array).all() else array


cdef tuple with_gaps(parameter, value, int ndim):
    """`checked`, for a parameter whose items may also be NaN or infinite; and whether any is."""
    unmasked(parameter, value)
    try:
        return checked(parameter, value, ndim), False
    except ValueError:
        array = with_non_finite(value)
        if array is None:
            raise
    checked(parameter, np.where(np.isfinite(array), array, 0), ndim)
    return array, True


cdef object trials_of(n):
    """A count that is NaN or infinite raises the type of error that NumPy's conversion does."""
    unmasked(N, n)
    try:
        return checked(N, n)
    except ValueError as error:
        array = with_non_finite(n)
        if array is None:
            raise
        if cnp.PyArray_Check(n) and n.dtype.kind == "f":
            raise TypeError(*error.args) from None
        raise (ValueError if np.isnan(array).any() else OverflowError)(*error.args) from None


cdef object limit_of_shares(alpha):
    """The one row that alphas give if any is NaN or infinite."""
    checked(ALPHA, np.where(alpha < 0, alpha, 0))
    infinite = np.isinf(alpha)
    if np.isnan(alpha).any():
        return np.nan
    return np.where(infinite, 1 if infinite.sum() == 1 else np.nan, 0)


cdef object chances_of(pvals):
    if PyList_CheckExact(pvals):
        pvals = from_floats(pvals)
    cdef double epsilon = precision(unmasked(PVALS, pvals))
    table = checked(PVALS, pvals)
    if cnp.PyArray_NDIM(table) == 0 or cnp.PyArray_DIM(table, cnp.PyArray_NDIM(table) - 1) == 0:
        raise ValueError(f"pvals must have a last axis that is not empty, got shape {table.shape}")
    cdef double excess = sqrt(epsilon) if epsilon > DBL_EPSILON else SLACK
    chances, row = split_chances(table, max(16 * epsilon, SLACK), excess)
    if chances is None:
        total = table.reshape(-1, table.shape[-1])[row, :-1].sum()
        raise ValueError(f"sum(pvals[:-1]) > 1.0, got {total}{location(row, table.shape[:-1])}")
    return chances


cdef tuple joint_shape(tuple n, tuple rows):
    try:
        return np.broadcast_shapes(n, rows) if n and rows else n or rows
    except ValueError:
        raise ValueError(f"shape mismatch: cannot broadcast n {n} with the rows of pvals {rows}") from None


class Multivariate(Base):
    __slots__ = ()

    def dirichlet(self, alpha, size=None, *, dtype=np.float64):
        """Rows of shares that sum to 1, with concentrations `alpha`. An alpha of 0 gives exactly 0.

        The result has shape `size + (k,)` for k alphas, and a row takes k positions.
        """
        alpha, gaps = with_gaps(ALPHA, alpha, 1)
        result = empty_rows(rows_shape(size, ()), len(alpha), dtype, False)
        if not gaps:
            return perform(self._stream, Dirichlet(alpha, result))
        row = limit_of_shares(alpha)
        perform(self._stream, Dirichlet(np.ones(len(alpha)), result))  # the rows take their positions
        result[...] = row
        return result

    def multinomial(self, n, pvals, size=None):
        """How many of `n` trials fall in each of k cells, whose chances lie along the last axis of `pvals`.

        The last cell gets the chance that the others leave. `n` and the rows of `pvals` broadcast to `size`.
        The result has shape `size + (k,)`, and a row takes k positions.
        """
        totals, chances = trials_of(n), chances_of(pvals)
        if cnp.PyArray_NDIM(totals) == 0 and cnp.PyArray_NDIM(chances) == 1:
            shape = () if size is None else as_shape(size)
            result = empty_rows(shape, cnp.PyArray_DIM(chances, 0), None, True)
            return perform(self._stream, Multinomial(totals, chances, None, result))
        rows = chances.shape[:-1]
        shape = rows_shape(size, joint_shape(totals.shape, rows))
        result = empty_rows(shape, chances.shape[-1], None, True)
        if totals.size != 1 and totals.shape != shape:
            totals = np.broadcast_to(totals, shape).flatten()
        return perform(self._stream, Multinomial(totals, chances, row_numbers(rows, shape), result))

    def multivariate_hypergeometric(self, colors, nsample, size=None, method="marginals"):
        """How many of each colour are among `nsample` items drawn without replacement from `colors`.

        Both of NumPy's methods, "marginals" and "count", give the same values here, and keep NumPy's limits
        on the total: below 10^9 and below 2^60.
        The result has shape `size + (k,)` for k colours, and a row takes k positions.
        """
        if method not in ("marginals", "count"):
            raise ValueError(f'method must be "count" or "marginals", got {method!r}')
        if may_be_masked(nsample):
            refuse_masked("nsample", nsample)
        try:
            nsample = whole_number("nsample", nsample, 0)
        except TypeError as error:
            raise ValueError(str(error)) from None
        colors = np.asarray(unmasked(COLORS, colors))
        if colors.size and colors.dtype.kind not in "iu":
            raise ValueError(f"colors must be integers within int64, got {reprlib.repr(colors.tolist())}")
        sums = running_totals(checked(COLORS, colors, 1))
        limit = 10**9 if method == "marginals" else 2**60
        if sums is None or sums.item(-1) >= limit:
            raise ValueError(
                f"colors must sum to less than {limit} for method {method!r}, "
                f"got {reprlib.repr(colors.tolist())}"
            )
        if nsample > sums.item(-1):
            raise ValueError(f"nsample must be at most sum(colors), got {nsample} and {sums.item(-1)}")
        result = empty_rows(rows_shape(size, ()), len(colors), None, True)
        return perform(self._stream, Urns(np.array(nsample, np.int64), sums, result))

    def multivariate_normal(self, mean, cov, size=None, check_valid="warn", tol=1e-8, *, method="svd",
                            dtype=np.float64):
        """Rows of k correlated normals. The result has shape `size + (k,)`, and a row takes k positions.

        Every `method` gives the same values for a positive definite `cov`, from its Cholesky factor.
        "cholesky" refuses any other matrix. "svd" and "eigh" take a singular one too, and for one that is not
        symmetric and positive semidefinite within `tol` they do as `check_valid` says: "warn", "raise" or
        "ignore".
        """
        mean, tol = with_gaps(MEAN, mean, 1)[0], with_gaps(TOL, tol, 0)[0].item()
        cov, gaps = with_gaps(COV, cov, 2)
        if cov.shape != (len(mean), len(mean)):
            raise ValueError(f"cov must be square and as long as mean, got {cov.shape} and {mean.shape}")
        result = empty_rows(rows_shape(size, ()), len(mean), dtype, False)
        factor, triangular = factor_of(self._stream, cov, gaps, method, check_valid, tol)
        return perform(self._stream, Correlated(mean, factor, triangular, result))
