# cython: wraparound=True
"""Generator methods that draw vectors."""
cimport numpy as cnp
from cpython.float cimport PyFloat_AS_DOUBLE, PyFloat_CheckExact
from libc.float cimport DBL_EPSILON, DBL_MAX
from libc.math cimport sqrt

from randgen._driver.checks cimport location
from randgen._driver.output cimport as_shape, output_type, prepare
from randgen._driver.task cimport perform
from randgen._driver.vectors cimport (
    checked,
    joint_shape,
    precision,
    row_numbers,
    rows_shape,
    with_gaps,
    with_non_finite,
)
from randgen._driver.quick_checks cimport from_numbers, may_be_masked

import reprlib

import numpy as np

from randgen._arguments import whole_number
from randgen._kernels.multivariate.cholesky import PackedCholesky, are_symmetric
from randgen._kernels.multivariate.normal import Correlated
from randgen._kernels.multivariate.dirichlet import Dirichlet
from randgen._kernels.core.law import Parameter, count, probability
from randgen._kernels.multivariate.multinomial import (
    Multinomial,
    Urns,
    lone_multinomial,
    running_totals,
    split_chances,
)
from randgen._masks import refuse_masked
from randgen.generator.base import Base
from randgen.generator.covariance import factor_of

cnp.import_array()

# These take finite values. `with_gaps` deals with the others.
cdef object ALPHA = Parameter("alpha", "non-negative", -0.0), TOL = Parameter("tol", "non-negative", -0.0)
cdef object MEAN = Parameter("mean", "real numbers"), COV = Parameter("cov", "real numbers")
cdef object N = count("n"), PVALS = probability("pvals"), COLORS = count("colors")

cdef object SLACK = 1e-12  # NumPy's allowance for the sum of float64 probabilities


cdef object empty_rows(tuple shape, cnp.npy_intp k, dtype, bint integer):
    cdef cnp.dtype kind = output_type(dtype, integer)
    return prepare(shape + (k,), None, kind) if shape else cnp.PyArray_SimpleNew(1, &k, kind.type_num)


cdef inline object unmasked(parameter, value):
    if may_be_masked(value):
        refuse_masked(parameter.name, value)
    return value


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


cdef tuple stacked(parameter, value, int axes):
    """`with_gaps`, for a parameter of which one row reads that many last axes."""
    array, gaps = with_gaps(parameter, value)
    if cnp.PyArray_NDIM(array) < axes:
        raise ValueError(f"{parameter.name} must be at least {axes}-dimensional, got shape {array.shape}")
    return array, gaps


cdef inline cnp.npy_intp length(array, int axis) noexcept:
    """Of an axis that is counted from the end."""
    return cnp.PyArray_DIM(array, cnp.PyArray_NDIM(array) + axis)


cdef inline tuple stack_shape(array, int axes):
    """The shape without that many last axes."""
    return array.shape[:-axes] if cnp.PyArray_NDIM(array) > axes else ()


cdef object definite_factor(stream, cov, method, check_valid, double tol):
    """The short way for one finite matrix: its factor in panels. None leaves it to `factor_of`."""
    if method not in ("svd", "eigh", "cholesky") or check_valid not in ("warn", "raise", "ignore"):
        return None
    strict = method == "cholesky"
    if not (strict or check_valid == "ignore" or tol >= 0 and are_symmetric(cov, tol, False)):
        return None
    task = PackedCholesky(cov, strict)
    factor = perform(stream, task)
    return factor if task.definite else None


cdef object shares_with_gaps(stream, alpha, numbers, result):
    """Alphas that hold NaN or an infinity give the same row at every position, which they still take."""
    checked(ALPHA, np.where(alpha < 0, alpha, 0))
    infinite, ordinary = np.isinf(alpha), np.isfinite(alpha).all(axis=-1, keepdims=True)
    limit = np.where(infinite, np.where(infinite.sum(axis=-1, keepdims=True) == 1, 1, np.nan), 0)
    limit = np.where(np.isnan(alpha).any(axis=-1, keepdims=True), np.nan, limit)
    perform(stream, Dirichlet(np.where(ordinary, alpha, 1), numbers, result))
    np.copyto(result, limit, where=~ordinary)
    return result


cdef object chances_of(pvals):
    cdef double epsilon = precision(unmasked(PVALS, pvals))
    table = checked(PVALS, pvals)
    if cnp.PyArray_NDIM(table) == 0 or cnp.PyArray_DIM(table, cnp.PyArray_NDIM(table) - 1) == 0:
        raise ValueError(f"pvals must have a last axis that is not empty, got shape {table.shape}")
    cdef double excess = sqrt(epsilon) if epsilon > DBL_EPSILON else SLACK
    chances, row = split_chances(table, max(16 * epsilon, <double>SLACK), excess)
    if chances is None:
        total = table.reshape(-1, table.shape[-1])[row, :-1].sum()
        raise ValueError(f"sum(pvals[:-1]) > 1.0, got {total}{location(row, table.shape[:-1])}")
    return chances


class Multivariate(Base):
    __slots__ = ()

    def dirichlet(self, alpha, size=None, *, dtype=np.float64):
        """Draw rows of k shares that sum to 1, from the Dirichlet distribution.

        The density is::

            f(x) = Gamma(sum(alpha)) prod(x**(alpha - 1) / Gamma(alpha)),    x >= 0, sum(x) = 1

        The mean is ``alpha / sum(alpha)``.

        Parameters
        ----------
        alpha : array_like of floats
            The k concentrations, each at least 0, along the last axis. A concentration of 0 gives a share of
            exactly 0, even if all are 0.
        size : int or tuple of ints, optional
            The shape of the result without its last axis, to which the rows of `alpha` broadcast. By default
            each of them gives one row.
        dtype : {float64, float32}, default float64
            The type of the result.

        Returns
        -------
        ndarray
            An array of `dtype` with shape ``size + (k,)``.

        Raises
        ------
        ValueError
            If `alpha` is a scalar, has a negative or masked item, or does not broadcast to `size`.
        TypeError
            If `dtype` is not float64 or float32.

        See Also
        --------
        beta : Two shares.

        Notes
        -----
        A row is k gammas [1]_ over their sum. If the concentrations sum to less than 0.1 it is made from the
        gammas' logarithms, so rows sum to 1 however small they are.

        A NaN in `alpha` makes every share of its row NaN. One infinite concentration takes the share 1.
        Several have no limit, and each gets NaN while the others get 0.

        NumPy's method takes one row of `alpha`, lacks `dtype`, and gives NaN for the share of a single
        infinite concentration.

        References
        ----------
        .. [1] G. Marsaglia and W. W. Tsang, "A simple method for generating gamma variables", ACM
           Transactions on Mathematical Software 26(3), 363-372, 2000.

        Examples
        --------
        >>> import numpy as np
        >>> import randgen
        >>> rng = randgen.default_rng(1)
        >>> rng.dirichlet([1, 2, 7], size=2).round(3)
        array([[0.059, 0.088, 0.853],
               [0.059, 0.11 , 0.831]])
        >>> rng.dirichlet([1, np.inf, 7])
        array([0., 1., 0.])

        Each row with its own concentrations, here a prior plus the counts of two groups:

        >>> rng.dirichlet(0.5 + np.array([[90, 10, 0], [0, 30, 70]])).round(2)
        array([[0.92, 0.08, 0.  ],
               [0.02, 0.27, 0.71]])
        """
        alpha, gaps = stacked(ALPHA, alpha, 1)
        cdef tuple rows = stack_shape(alpha, 1), shape = rows_shape(size, rows)
        result = empty_rows(shape, length(alpha, -1), dtype, False)
        numbers = row_numbers(rows, shape)
        if gaps:
            return shares_with_gaps(self._stream, alpha, numbers, result)
        return perform(self._stream, Dirichlet(alpha, numbers, result))

    def multinomial(self, n, pvals, size=None):
        """Draw from the multinomial distribution: how many of `n` trials fall in each of k cells.

        The probability of a row x is::

            P(x) = n! prod(pvals**x / x!),    sum(x) = n

        Parameters
        ----------
        n : int or array_like of ints
            The number of trials, from 0 to ``2**63 - 1``.
        pvals : array_like of floats
            The probabilities of the k cells, along the last axis. Unless a row sums to 1 within rounding, its
            last cell gets what the others leave.
        size : int or tuple of ints, optional
            The shape of the result without its last axis. By default it is the shape that `n` and the rows of
            `pvals` broadcast to.

        Returns
        -------
        ndarray
            An int64 array with shape ``size + (k,)``, whose rows sum to `n`.

        Raises
        ------
        ValueError
            If `n` is negative, NaN or too large; a probability is NaN or outside [0, 1]; those before the
            last sum to more than 1; an item is masked; or the shapes do not agree.
        OverflowError
            If `n` is infinite.
        TypeError
            In place of those errors, if an ndarray `n` holds NaN or an infinity.

        See Also
        --------
        categorical : The cell of a single trial, as an index.

        Notes
        -----
        The cells are halved again and again, and one binomial value shares a count between two halves [1]_.
        The cost grows with k, but not with `n`.

        NumPy always gives the last cell what the others leave, rounding error included. Here a last
        probability of 0 or of 1e-18 is kept if the row sums to 1 within rounding, and the allowance for
        rounding follows the dtype of `pvals`.

        References
        ----------
        .. [1] L. Devroye, "Non-Uniform Random Variate Generation", Springer, New York, 1986.

        Examples
        --------
        >>> import randgen
        >>> rng = randgen.default_rng(1)

        Two sets of 60 throws of a die:

        >>> rng.multinomial(60, [1 / 6] * 6, size=2)
        array([[ 6, 18,  8,  9, 12,  7],
               [ 5, 17, 10, 10, 11,  7]])

        Each row with its own trials and probabilities:

        >>> rng.multinomial([10, 1000], [[0.5, 0.5, 0], [0.1, 0.2, 0.7]])
        array([[  6,   4,   0],
               [ 90, 192, 718]])
        """
        task = lone_multinomial(n, pvals, SLACK) if size is None else None
        if task is not None:
            return perform(self._stream, task)
        if (listed := from_numbers(pvals, False)) is not None:
            pvals = listed
        totals, chances = trials_of(n), chances_of(pvals)
        if cnp.PyArray_NDIM(totals) == 0 and cnp.PyArray_NDIM(chances) == 1:
            shape = () if size is None else as_shape(size)
            result = empty_rows(shape, cnp.PyArray_DIM(chances, 0), None, True)
            return perform(self._stream, Multinomial(totals, chances, None, result))
        rows = chances.shape[:-1]
        shape = rows_shape(size, joint_shape("n", totals.shape, "the rows of pvals", rows))
        result = empty_rows(shape, chances.shape[-1], None, True)
        if totals.size != 1 and totals.shape != shape:
            totals = np.broadcast_to(totals, shape).flatten()
        return perform(self._stream, Multinomial(totals, chances, row_numbers(rows, shape), result))

    def multivariate_hypergeometric(self, colors, nsample, size=None, method="marginals"):
        """Draw how many items of each of k colours are in a sample without replacement.

        With C for the binomial coefficient, the probability of a row x is::

            P(x) = prod(C(colors, x)) / C(sum(colors), nsample),    sum(x) = nsample

        Parameters
        ----------
        colors : 1-D array_like of ints
            The number of items of each colour, at least 0.
        nsample : int
            The number of items drawn, from 0 to ``sum(colors)``.
        size : int or tuple of ints, optional
            The shape of the result without its last axis. By default one row is drawn.
        method : {"marginals", "count"}
            It sets only the limit on ``sum(colors)``: below ``10**9`` for the default, "marginals", and below
            ``2**60`` for "count".

        Returns
        -------
        ndarray
            An int64 array with shape ``size + (k,)``, whose rows sum to `nsample`.

        Raises
        ------
        ValueError
            If a count is negative, masked or not an integer; `colors` is not one-dimensional or sums to too
            much; `nsample` exceeds that sum; or `method` is unknown.

        See Also
        --------
        hypergeometric : Two colours.
        multinomial : Sampling with replacement.

        Notes
        -----
        The colours are halved again and again, and one hypergeometric value shares a count between two
        halves.

        In NumPy the two methods give different values, and "count" needs memory for every item. Here they
        give the same values, and need none.

        Examples
        --------
        >>> import randgen
        >>> rng = randgen.default_rng(1)

        The suits in two hands of 13 cards, each from a full deck:

        >>> rng.multivariate_hypergeometric([13, 13, 13, 13], 13, size=2)
        array([[1, 7, 2, 3],
               [4, 2, 1, 6]])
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
        """Draw rows of k correlated values from the multivariate normal distribution.

        For a positive definite `cov`, the density is::

            f(x) = exp(-(x - mean) @ inv(cov) @ (x - mean) / 2) / sqrt((2 pi)**k det(cov))

        Parameters
        ----------
        mean : array_like of floats
            The k means, or a stack of them with shape ``(..., k)``.
        cov : array_like of floats
            The k by k covariance matrix, or a stack of them with shape ``(..., k, k)``. Each is symmetric and
            positive semidefinite. The values depend on its lower triangle alone.
        size : int or tuple of ints, optional
            The shape of the result without its last axis. By default it is the shape that the two stacks
            broadcast to, so one mean and one matrix give one row.
        check_valid : {"warn", "raise", "ignore"}
            What to do if `cov` is not symmetric and positive semidefinite. By default, "warn" gives a
            `RuntimeWarning`.
        tol : float, default 1e-8
            The absolute and relative tolerance of that check, at least 0.
        method : {"svd", "eigh", "cholesky"}
            It decides only what is refused. The default, "svd", and "eigh" take a singular `cov`. "cholesky"
            needs a positive definite one, and skips `check_valid`.
        dtype : {float64, float32}, default float64
            The type of the result.

        Returns
        -------
        ndarray
            An array of `dtype` with shape ``size + (k,)``.

        Raises
        ------
        ValueError
            If the shapes do not agree, an item is masked, an option is unknown, `tol` is negative, or `cov`
            fails the check and `check_valid` is "raise".
        numpy.linalg.LinAlgError
            If `cov` is not positive definite for "cholesky", or holds NaN for "svd".
        TypeError
            If `dtype` is not float64 or float32.

        Notes
        -----
        A row is ``mean + L @ z`` for k standard normals z and the Cholesky factor L of `cov` [1]_, with
        pivoting if `cov` is singular. Each call factors each matrix in O(k**3) steps, so draw many rows at
        once. An error or warning about a stack gives the index of a matrix at fault.

        A NaN or infinite mean appears in its own column. A NaN or infinite covariance makes the later of its
        two variables NaN. A NaN variance makes its variable NaN, and a variance of inf makes it inf or -inf.
        The other variables keep their joint law. For "svd", an infinite item also fails the check.

        NumPy's method takes no stacks and lacks `dtype`. Its three methods give different values, which
        depend on the LAPACK library, and a NaN in `cov` can spread to every variable.

        References
        ----------
        .. [1] L. Devroye, "Non-Uniform Random Variate Generation", Springer, New York, 1986.

        Examples
        --------
        >>> import numpy as np
        >>> import randgen
        >>> rng = randgen.default_rng(1)
        >>> x = rng.multivariate_normal([0, 10], [[1, 0.8], [0.8, 1]], size=10_000)
        >>> x[:2].round(3)
        array([[ 0.306,  9.492],
               [-0.701, 10.355]])
        >>> np.cov(x.T).round(1)
        array([[1. , 0.8],
               [0.8, 1. ]])

        Five rows from each of three covariances:

        >>> covs = [[[1, rho], [rho, 1]] for rho in (-0.9, 0, 0.9)]
        >>> rng.multivariate_normal([0, 0], covs, size=(5, 3)).shape
        (5, 3, 2)
        """
        mean = stacked(MEAN, mean, 1)[0]
        if not (PyFloat_CheckExact(tol) and 0 <= PyFloat_AS_DOUBLE(tol) <= DBL_MAX):
            tol = with_gaps(TOL, tol, 0)[0].item()
        cov, gaps = stacked(COV, cov, 2)
        cdef cnp.npy_intp k = length(mean, -1)
        if length(cov, -1) != k or length(cov, -2) != k:
            raise ValueError(f"cov must be square and as long as mean, got {cov.shape} and {mean.shape}")
        cdef tuple means = stack_shape(mean, 1), covs = stack_shape(cov, 2)
        shape = rows_shape(size, joint_shape("the rows of mean", means, "the matrices of cov", covs))
        result = empty_rows(shape, k, dtype, False)
        stream, triangular = self._stream, True
        factor = None if covs or gaps else definite_factor(stream, cov, method, check_valid, tol)
        if factor is None:
            factor, triangular = factor_of(stream, cov, gaps, method, check_valid, tol)
        mean_numbers, factor_numbers = row_numbers(means, shape), row_numbers(covs, shape)
        return perform(stream, Correlated(mean, mean_numbers, factor, factor_numbers, triangular, result))
