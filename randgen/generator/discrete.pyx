"""Generator methods for discrete laws."""
from randgen._driver.call cimport by_method, draw_for

from randgen._kernels.discrete.binomial import BINOMIAL
from randgen._kernels.discrete.geometric import GEOMETRIC, LOGSERIES
from randgen._kernels.discrete.hypergeometric import HYPERGEOMETRIC
from randgen._kernels.discrete.poisson import NEGATIVE_BINOMIAL, POISSON
from randgen._kernels.discrete.zipf import ZIPF
from randgen.generator.base import Base

cdef object FASTEST_POISSON = POISSON[None], FASTEST_BINOMIAL = BINOMIAL[None]


class Discrete(Base):
    __slots__ = ()

    def poisson(self, lam=1.0, size=None, *, out=None, method=None):
        """Draw from the Poisson distribution.

        The probability of k is::

            P(k) = exp(-lam) lam**k / k!,    k = 0, 1, 2, ...

        Parameters
        ----------
        lam : float or array_like of floats, default 1
            The mean, from 0 to 9.22e18.
        size : int or tuple of ints, optional
            The shape of the result. By default it is the shape of `lam`.
        out : ndarray, optional
            A contiguous int64 array to fill and return. It gives the shape if `size` does not.
        method : {None, "inversion", "mode", "arrivals"}
            The algorithm. The default, None, is the fastest. The others are the textbook ones, whose cost
            grows with `lam`: "inversion" and "mode" take it up to 1e8, and "arrivals" up to 1e5.

        Returns
        -------
        int or ndarray
            An int if `size` and `out` are None and the parameter is a scalar, else an int64 array.

        Raises
        ------
        ValueError
            If `lam` is NaN or outside the method's range, `method` is unknown, or the shapes do not agree.
        TypeError
            If `out` is not an int64 array.

        Notes
        -----
        By default a mean below 32 is drawn by sequential search of the CDF [1]_, and otherwise by rejection
        from a skewed normal density, against the exact probabilities. "inversion" searches the CDF upward and
        "mode" outward from the mode; both give the same value, which rises with the one uniform that it
        reads. "arrivals" counts the events of a Poisson process.

        A masked parameter gives a masked element.

        NumPy's method lacks `out` and `method`. Its law goes wrong for means such as 1e16, where this one
        stays exact.

        References
        ----------
        .. [1] L. Devroye, "Non-Uniform Random Variate Generation", Springer, New York, 1986.

        Examples
        --------
        >>> import randgen
        >>> rng = randgen.default_rng(1)
        >>> rng.poisson(4, size=5)
        array([7, 0, 6, 3, 3])
        >>> rng.poisson([0.5, 40, 1e6])
        array([     1,     39, 996739])
        """
        law = FASTEST_POISSON if method is None else by_method(POISSON, method)
        return draw_for(self, law, size, None, out, lam)

    def binomial(self, n, p, size=None, *, out=None, method=None):
        """Draw from the binomial distribution: the number of successes in `n` trials.

        The probability of k is::

            P(k) = C(n, k) p**k (1 - p)**(n - k),    k = 0, ..., n

        C is the binomial coefficient.

        Parameters
        ----------
        n : int or array_like of ints
            The number of trials, from 0 to ``2**63 - 1``. A lone float is truncated.
        p : float or array_like of floats
            The probability of a success, from 0 to 1.
        size : int or tuple of ints, optional
            The shape of the result. By default it is the shape that the parameters broadcast to.
        out : ndarray, optional
            A contiguous int64 array to fill and return. It gives the shape if `size` does not.
        method : {None, "inversion", "bernoulli"}
            The algorithm. The default, None, is the fastest. The others are the textbook ones, whose cost
            grows with `n`: "inversion" takes `n` below ``2**53`` with a variance up to 1e8, and "bernoulli"
            takes `n` up to 1e5.

        Returns
        -------
        int or ndarray
            An int if `size` and `out` are None and the parameters are scalars, else an int64 array.

        Raises
        ------
        ValueError
            If a parameter is NaN or outside the method's range, `method` is unknown, or the shapes do not
            agree.
        OverflowError
            If `n` is infinite or beyond int64.
        TypeError
            If `out` is not an int64 array, or `n` is an array of floats.

        See Also
        --------
        bernoulli : One trial.
        multinomial : More than two outcomes.

        Notes
        -----
        By default the rarer outcome is counted: for a mean below 32 by sequential search of the CDF [1]_, and
        otherwise by rejection from a skewed normal density, against the exact probabilities. "inversion"
        gives a value that rises with the one uniform that it reads. "bernoulli" makes every trial.

        A masked parameter gives a masked element.

        NumPy's method lacks `out` and `method`.

        References
        ----------
        .. [1] L. Devroye, "Non-Uniform Random Variate Generation", Springer, New York, 1986.

        Examples
        --------
        >>> import randgen
        >>> rng = randgen.default_rng(1)
        >>> rng.binomial(10, 0.3, size=5)
        array([5, 0, 5, 3, 2])
        >>> rng.binomial([10, 1000], 0.5)
        array([  7, 498])
        """
        law = FASTEST_BINOMIAL if method is None else by_method(BINOMIAL, method)
        return draw_for(self, law, size, None, out, n, p)

    def negative_binomial(self, n, p, size=None, *, out=None):
        """Draw from the negative binomial distribution: the failures before success number `n`.

        The probability of k is::

            P(k) = Gamma(n + k) / (Gamma(n) k!) p**n (1 - p)**k,    k = 0, 1, 2, ...

        The mean is ``n * (1 - p) / p``.

        Parameters
        ----------
        n : float or array_like of floats
            The number of successes, above 0. It need not be whole.
        p : float or array_like of floats
            The probability of a success, above 0 and at most 1.
        size : int or tuple of ints, optional
            The shape of the result. By default it is the shape that the parameters broadcast to.
        out : ndarray, optional
            A contiguous int64 array to fill and return. It gives the shape if `size` does not.

        Returns
        -------
        int or ndarray
            An int if `size` and `out` are None and the parameters are scalars, else an int64 array.

        Raises
        ------
        ValueError
            If a parameter is NaN or out of range, ``(n + 10 * sqrt(n)) * (1 - p) / p`` exceeds 9.22e18, or
            the shapes do not agree.
        TypeError
            If `out` is not an int64 array.

        Notes
        -----
        For `p` from 1/8 and a mean below 32, the algorithm is sequential search of the CDF. Otherwise a value
        is a Poisson count whose mean is a gamma [1]_. A value beyond int64 becomes ``2**63 - 1``.

        A masked parameter gives a masked element.

        NumPy's method lacks `out`.

        References
        ----------
        .. [1] L. Devroye, "Non-Uniform Random Variate Generation", Springer, New York, 1986.

        Examples
        --------
        >>> import randgen
        >>> rng = randgen.default_rng(1)
        >>> rng.negative_binomial(2.5, 0.3, size=5)
        array([12,  0, 10,  4,  4])
        """
        return draw_for(self, NEGATIVE_BINOMIAL, size, None, out, n, p)

    def geometric(self, p, size=None, *, out=None):
        """Draw from the geometric distribution: the trials up to and including the first success.

        The probability of k is::

            P(k) = p (1 - p)**(k - 1),    k = 1, 2, 3, ...

        Parameters
        ----------
        p : float or array_like of floats
            The probability of a success, above 0 and at most 1.
        size : int or tuple of ints, optional
            The shape of the result. By default it is the shape of `p`.
        out : ndarray, optional
            A contiguous int64 array to fill and return. It gives the shape if `size` does not.

        Returns
        -------
        int or ndarray
            An int if `size` and `out` are None and the parameter is a scalar, else an int64 array.

        Raises
        ------
        ValueError
            If `p` is NaN or outside (0, 1], or the shapes do not agree.
        TypeError
            If `out` is not an int64 array.

        Notes
        -----
        The algorithm is inversion [1]_. For `p` below ``2**-20``, a second random number gives the last
        digits, which one uniform cannot resolve. A value beyond int64 becomes ``2**63 - 1``.

        A masked parameter gives a masked element.

        NumPy's method lacks `out`.

        References
        ----------
        .. [1] L. Devroye, "Non-Uniform Random Variate Generation", Springer, New York, 1986.

        Examples
        --------
        >>> import randgen
        >>> rng = randgen.default_rng(1)
        >>> rng.geometric(0.25, size=5)
        array([9, 1, 7, 2, 2])
        """
        return draw_for(self, GEOMETRIC, size, None, out, p)

    def hypergeometric(self, ngood, nbad, nsample, size=None, *, out=None):
        """Draw from the hypergeometric distribution: the good items in a sample without replacement.

        The probability of k is::

            P(k) = C(ngood, k) C(nbad, nsample - k) / C(ngood + nbad, nsample)

        C is the binomial coefficient.

        Parameters
        ----------
        ngood : int or array_like of ints
            The number of good items, at least 0.
        nbad : int or array_like of ints
            The number of bad items, at least 0.
        nsample : int or array_like of ints
            The number of items drawn, from 0 to ``ngood + nbad``.
        size : int or tuple of ints, optional
            The shape of the result. By default it is the shape that the parameters broadcast to.
        out : ndarray, optional
            A contiguous int64 array to fill and return. It gives the shape if `size` does not.

        Returns
        -------
        int or ndarray
            An int if `size` and `out` are None and the parameters are scalars, else an int64 array.

        Raises
        ------
        ValueError
            If a count is negative or NaN, `nsample` exceeds ``ngood + nbad``, or the shapes do not agree.
        OverflowError
            If a count is infinite or beyond int64.
        TypeError
            If `out` is not an int64 array, or a count is an array of floats.

        See Also
        --------
        multivariate_hypergeometric : More than two kinds of item.

        Notes
        -----
        The rarer kind is counted: for a mean up to 32 by sequential search of the CDF [1]_, and otherwise by
        rejection from a skewed normal density, against the exact probabilities.

        A masked parameter gives a masked element.

        NumPy's method lacks `out`. It refuses 10**9 good or bad items, while here a count may be any int64.

        References
        ----------
        .. [1] L. Devroye, "Non-Uniform Random Variate Generation", Springer, New York, 1986.

        Examples
        --------
        >>> import randgen
        >>> rng = randgen.default_rng(1)

        The hearts in five hands of 13 cards, each from a full deck:

        >>> rng.hypergeometric(13, 39, 13, size=5)
        array([5, 0, 5, 3, 3])
        """
        return draw_for(self, HYPERGEOMETRIC, size, None, out, ngood, nbad, nsample)

    def logseries(self, p, size=None, *, out=None):
        """Draw from the logarithmic series distribution.

        The probability of k is::

            P(k) = -p**k / (k log(1 - p)),    k = 1, 2, 3, ...

        Parameters
        ----------
        p : float or array_like of floats
            The shape, at least 0 and below 1. With 0 every value is 1.
        size : int or tuple of ints, optional
            The shape of the result. By default it is the shape of `p`.
        out : ndarray, optional
            A contiguous int64 array to fill and return. It gives the shape if `size` does not.

        Returns
        -------
        int or ndarray
            An int if `size` and `out` are None and the parameter is a scalar, else an int64 array.

        Raises
        ------
        ValueError
            If `p` is NaN or outside [0, 1), or the shapes do not agree.
        TypeError
            If `out` is not an int64 array.

        Notes
        -----
        For `p` up to 7/8 the algorithm is sequential search of the CDF, and above it Kemp's mixture of
        geometric laws [1]_.

        A masked parameter gives a masked element.

        NumPy's method lacks `out`.

        References
        ----------
        .. [1] A. W. Kemp, "Efficient generation of logarithmically distributed pseudo-random variables",
           Applied Statistics 30(3), 249-253, 1981.

        Examples
        --------
        >>> import randgen
        >>> rng = randgen.default_rng(1)
        >>> rng.logseries(0.9, size=5)
        array([12,  1,  5,  1,  2])
        """
        return draw_for(self, LOGSERIES, size, None, out, p)

    def zipf(self, a, size=None, *, out=None):
        """Draw from the Zipf (zeta) distribution.

        The probability of k is::

            P(k) = k**-a / zeta(a),    k = 1, 2, 3, ...

        As in NumPy, the law is conditioned on k fitting int64. That matters only for `a` near 1.

        Parameters
        ----------
        a : float or array_like of floats
            The exponent, above 1. With inf every value is 1.
        size : int or tuple of ints, optional
            The shape of the result. By default it is the shape of `a`.
        out : ndarray, optional
            A contiguous int64 array to fill and return. It gives the shape if `size` does not.

        Returns
        -------
        int or ndarray
            An int if `size` and `out` are None and the parameter is a scalar, else an int64 array.

        Raises
        ------
        ValueError
            If `a` is NaN or not above 1, or the shapes do not agree.
        TypeError
            If `out` is not an int64 array.

        Notes
        -----
        The algorithm is Hörmann and Derflinger's rejection-inversion [1]_. Above ``2**20``, a second random
        number gives a value's last digits, which one uniform cannot resolve.

        A masked parameter gives a masked element.

        NumPy's method lacks `out`.

        References
        ----------
        .. [1] W. Hörmann and G. Derflinger, "Rejection-inversion to generate variates from monotone discrete
           distributions", ACM Transactions on Modeling and Computer Simulation 6(3), 169-184, 1996.

        Examples
        --------
        >>> import randgen
        >>> rng = randgen.default_rng(1)
        >>> rng.zipf(2, size=8)
        array([7, 1, 4, 1, 1, 6, 1, 1])
        """
        return draw_for(self, ZIPF, size, None, out, a)
