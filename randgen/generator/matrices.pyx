"""Generator methods that draw matrices."""
from randgen._driver.output cimport output_type, prepare

import numpy as np

from randgen.generator.base import Base
from randgen.generator.wishart import Parameters


cdef object wisharts(stream, df, scale, size, dtype, bint inverse):
    parameters = Parameters(df, scale, size)
    return parameters.fill(stream, inverse, prepare(parameters.shape, None, output_type(dtype, False)))


class Matrices(Base):
    __slots__ = ()

    def wishart(self, df, scale, size=None, *, dtype=np.float64):
        """Draw k by k positive definite matrices from the Wishart distribution.

        For a whole `df`, it is the law of ``X.T @ X`` where X has `df` independent normal rows with mean 0
        and covariance `scale`. The density is proportional to::

            det(x)**((df - k - 1) / 2) exp(-trace(inv(scale) @ x) / 2)

        The mean is ``df * scale``.

        Parameters
        ----------
        df : float or array_like of floats
            The degrees of freedom, above ``k - 1``. They need not be whole.
        scale : array_like of floats
            The k by k scale matrix, or a stack of them with shape ``(..., k, k)``. Each is symmetric and
            positive definite. As in SciPy, a vector stands for a diagonal matrix and a scalar for a 1 by 1.
        size : int or tuple of ints, optional
            The shape of the result without its last two axes. By default it is the shape that `df` and the
            stack broadcast to, so one `df` and one `scale` give one matrix.
        dtype : {float64, float32}, default float64
            The type of the result.

        Returns
        -------
        ndarray
            An array of `dtype` with shape ``size + (k, k)``. Each matrix is exactly symmetric.

        Raises
        ------
        ValueError
            If `df` is at most ``k - 1``, `scale` is not square and symmetric, an item is masked, or the
            shapes do not agree.
        numpy.linalg.LinAlgError
            If `scale` is not positive definite. It is a kind of `ValueError`.
        TypeError
            If `dtype` is not float64 or float32.

        See Also
        --------
        inverse_wishart : The law of the inverse.
        chisquare : The case k = 1.

        Notes
        -----
        The algorithm is Bartlett's decomposition [1]_. A matrix costs O(k**3) steps, whatever `df` is. With
        `df` within about 1 of ``k - 1``, the least eigenvalue can be too small to survive rounding.

        A NaN in either parameter makes its matrix NaN. An infinite `df` gives ``inf * scale``, and an
        infinite item on the diagonal of `scale` makes its row and column infinite.

        NumPy has no such method. The parameters are those of `scipy.stats.wishart`, but no axis of length 1
        is dropped from the result.

        References
        ----------
        .. [1] W. B. Smith and R. R. Hocking, "Algorithm AS 53: Wishart variate generator", Applied Statistics
           21, 341-345, 1972.

        Examples
        --------
        >>> import randgen
        >>> rng = randgen.default_rng(1)
        >>> rng.wishart(5, [[2, 1], [1, 1]]).round(2)
        array([[15.65,  4.32],
               [ 4.32,  2.25]])
        >>> rng.wishart(5, [[2, 1], [1, 1]], size=10_000).mean(axis=0).round()
        array([[10.,  5.],
               [ 5.,  5.]])
        """
        return wisharts(self._stream, df, scale, size, dtype, False)

    def inverse_wishart(self, df, scale, size=None, *, dtype=np.float64):
        """Draw k by k positive definite matrices from the inverse Wishart distribution.

        It is the law of the inverse of ``wishart(df, inv(scale))``, and the conjugate prior of a normal
        covariance matrix. The density is proportional to::

            det(x)**(-(df + k + 1) / 2) exp(-trace(scale @ inv(x)) / 2)

        The mean is ``scale / (df - k - 1)`` if `df` is above ``k + 1``.

        Parameters
        ----------
        df : float or array_like of floats
            The degrees of freedom, above ``k - 1``. They need not be whole.
        scale : array_like of floats
            The k by k scale matrix, or a stack of them with shape ``(..., k, k)``. Each is symmetric and
            positive definite. As in SciPy, a vector stands for a diagonal matrix and a scalar for a 1 by 1.
        size : int or tuple of ints, optional
            The shape of the result without its last two axes. By default it is the shape that `df` and the
            stack broadcast to, so one `df` and one `scale` give one matrix.
        dtype : {float64, float32}, default float64
            The type of the result.

        Returns
        -------
        ndarray
            An array of `dtype` with shape ``size + (k, k)``. Each matrix is exactly symmetric.

        Raises
        ------
        ValueError
            If `df` is at most ``k - 1``, `scale` is not square and symmetric, an item is masked, or the
            shapes do not agree.
        numpy.linalg.LinAlgError
            If `scale` is not positive definite. It is a kind of `ValueError`.
        TypeError
            If `dtype` is not float64 or float32.

        See Also
        --------
        wishart : The law of the inverse.

        Notes
        -----
        The algorithm is Bartlett's decomposition with one triangular solve [1]_, and inverts no matrix. A
        matrix costs O(k**3) steps, whatever `df` is. With `df` within about 1 of ``k - 1``, the greatest
        eigenvalue can swamp the others in rounding; within about 0.05, items can overflow to inf or -inf.

        A NaN in either parameter makes its matrix NaN. An infinite `df` gives 0, and an infinite item on the
        diagonal of `scale` makes its row and column infinite.

        NumPy has no such method. The parameters are those of `scipy.stats.invwishart`, but no axis of length
        1 is dropped from the result.

        References
        ----------
        .. [1] S. D. Axen, "Efficiently generating inverse-Wishart matrices and their Cholesky factors",
           arXiv:2310.15884, 2023.

        Examples
        --------
        The posterior of a covariance, given 500 observations with mean 0:

        >>> import numpy as np
        >>> import randgen
        >>> rng = randgen.default_rng(1)
        >>> x = rng.multivariate_normal([0, 0], [[2, 1], [1, 1]], size=500)
        >>> rng.inverse_wishart(3 + len(x), np.eye(2) + x.T @ x).round(1)
        array([[2.1, 1. ],
               [1. , 1. ]])
        """
        return wisharts(self._stream, df, scale, size, dtype, True)
