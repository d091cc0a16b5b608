# Made by tools/make_stubs.py. Do not edit.
# mypy: disable-error-code="override, overload-overlap"
"""Generator methods that draw vectors."""

from typing import Any
from typing import overload
from typing import SupportsIndex
import numpy as np
from numpy.typing import ArrayLike
from numpy.typing import DTypeLike
from numpy.typing import NDArray
from randgen.generator.base import Base
from randgen.generator.hints import Float32
from randgen.generator.hints import Float64
from randgen.generator.hints import Size

class Multivariate(Base):
    @overload
    def dirichlet(self, alpha: ArrayLike, size: Size | None = ..., *, dtype: Float64 = ...) -> NDArray[np.float64]:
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

    @overload
    def dirichlet(self, alpha: ArrayLike, size: Size | None = ..., *, dtype: Float32 = ...) -> NDArray[np.float32]: ...
    @overload
    def dirichlet(self, alpha: ArrayLike, size: Size | None = ..., *, dtype: DTypeLike | None = ...) -> NDArray[np.floating[Any]]: ...
    def multinomial(self, n: ArrayLike, pvals: ArrayLike, size: Size | None = ...) -> NDArray[np.int64]:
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

    def multivariate_hypergeometric(self, colors: ArrayLike, nsample: SupportsIndex, size: Size | None = ..., method: str = ...) -> NDArray[np.int64]:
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

    @overload
    def multivariate_normal(self, mean: ArrayLike, cov: ArrayLike, size: Size | None = ..., check_valid: str = ..., tol: float = ..., *, method: str = ..., dtype: Float64 = ...) -> NDArray[np.float64]:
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

    @overload
    def multivariate_normal(self, mean: ArrayLike, cov: ArrayLike, size: Size | None = ..., check_valid: str = ..., tol: float = ..., *, method: str = ..., dtype: Float32 = ...) -> NDArray[np.float32]: ...
    @overload
    def multivariate_normal(self, mean: ArrayLike, cov: ArrayLike, size: Size | None = ..., check_valid: str = ..., tol: float = ..., *, method: str = ..., dtype: DTypeLike | None = ...) -> NDArray[np.floating[Any]]: ...
