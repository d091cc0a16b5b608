"""Generator methods for laws of Bayesian and heavy-tailed models, which NumPy lacks."""
from randgen._driver.call cimport draw_for

import numpy as np

from randgen._kernels.continuous.generalized_inverse_gaussian import GENERALIZED_INVERSE_GAUSSIAN
from randgen._kernels.continuous.inverse_gamma import INVERSE_GAMMA
from randgen._kernels.continuous.stable import STABLE
from randgen._kernels.continuous.truncated_gamma import TRUNCATED_GAMMA
from randgen.generator.base import Base


class BeyondNumPy(Base):
    __slots__ = ()

    def inverse_gamma(self, shape, scale=1.0, size=None, *, dtype=np.float64, out=None):
        """Draw from the inverse gamma distribution: `scale` over a standard gamma.

        It is the conjugate prior of a normal's variance. The density is::

            f(x) = scale**shape x**(-shape - 1) exp(-scale / x) / Gamma(shape),    x > 0

        Parameters
        ----------
        shape : float or array_like of floats
            The shape, above 0.
        scale : float or array_like of floats, default 1
            The scale, at least 0. It is the rate of the gamma law of ``1 / x``.
        size : int or tuple of ints, optional
            The shape of the result. By default it is the shape that the parameters broadcast to.
        dtype : {float64, float32}, default float64
            The type of the result.
        out : ndarray, optional
            A contiguous array of type `dtype` to fill and return. It gives the shape if `size` does not.

        Returns
        -------
        float or ndarray
            A float if `size` and `out` are None and the parameters are scalars, else an array of `dtype`.

        Raises
        ------
        ValueError
            If `shape` is not positive, `scale` is negative, or the shapes do not agree.
        TypeError
            If `dtype` is not float64 or float32, or `out` has another type.

        See Also
        --------
        gamma : The law of the reciprocal.

        Notes
        -----
        The gamma is drawn by Marsaglia and Tsang's method [1]_. A value is inf only if it is too large for
        `dtype`, and not because the gamma underflows. That is common for a small shape: with `shape` and
        `scale` both 0.001, about half of the law lies beyond float64.

        A NaN parameter gives NaN in that element, and a masked one a masked element. An infinite `shape`
        gives 0, an infinite `scale` inf, and the two together NaN.

        NumPy has no such method. The law is ``scipy.stats.invgamma(shape, scale=scale)``.

        References
        ----------
        .. [1] G. Marsaglia and W. W. Tsang, "A simple method for generating gamma variables", ACM
           Transactions on Mathematical Software 26(3), 363-372, 2000.

        Examples
        --------
        >>> import randgen
        >>> rng = randgen.default_rng(1)
        >>> rng.inverse_gamma(3, 2, size=3).round(3)
        array([0.625, 1.821, 1.192])
        """
        return draw_for(self, INVERSE_GAMMA, size, dtype, out, shape, scale)

    def truncated_gamma(self, shape, scale=1.0, low=0.0, high=np.inf, size=None, *, dtype=np.float64,
                        out=None):
        """Draw from a gamma distribution, given that the value lies in [low, high].

        The density is proportional to::

            x**(shape - 1) exp(-x / scale),    max(low, 0) <= x <= high

        Parameters
        ----------
        shape : float or array_like of floats
            The shape before truncation, at least 0.
        scale : float or array_like of floats, default 1
            The scale before truncation, at least 0.
        low : float or array_like of floats, default 0
            The lower bound, in the units of the data. A negative one acts as 0.
        high : float or array_like of floats, default inf
            The upper bound, above `low` and above 0.
        size : int or tuple of ints, optional
            The shape of the result. By default it is the shape that the parameters broadcast to.
        dtype : {float64, float32}, default float64
            The type of the result.
        out : ndarray, optional
            A contiguous array of type `dtype` to fill and return. It gives the shape if `size` does not.

        Returns
        -------
        float or ndarray
            A float if `size` and `out` are None and the parameters are scalars, else an array of `dtype`.

        Raises
        ------
        ValueError
            If `shape` or `scale` is negative, `high` is not above both `low` and 0, or the shapes do not
            agree.
        TypeError
            If `dtype` is not float64 or float32, or `out` has another type.

        See Also
        --------
        gamma : The law without bounds, which is faster to draw.

        Notes
        -----
        The logarithm of the value has a log-concave density. It is drawn by rejection from a flat top with
        exponential tails, the envelope that Devroye [1]_ uses for a related law. Over 60% of the trials
        succeed, however narrow the interval is and however far out it lies, even if its probability
        underflows.

        A NaN parameter gives NaN in that element, and a masked one a masked element. A `scale` of 0 gives the
        lower end of the interval, and an infinite `shape` the upper end. A `shape` of 0 gives 0, unless `low`
        is positive: then the density above holds. So it does for an infinite `scale` and a finite `high`; if
        both are infinite the value is inf. Two limits that pull to opposite ends give NaN.

        NumPy has no such method.

        References
        ----------
        .. [1] L. Devroye, "Random variate generation for the generalized inverse Gaussian distribution",
           Statistics and Computing 24(2), 239-246, 2014.

        Examples
        --------
        >>> import randgen
        >>> rng = randgen.default_rng(1)
        >>> rng.truncated_gamma(2, 1, 1, 3, size=3).round(3)
        array([1.102, 2.965, 1.168])
        >>> rng.truncated_gamma(2, low=1000, size=3).round(3)
        array([1000.862, 1000.977, 1000.099])
        """
        return draw_for(self, TRUNCATED_GAMMA, size, dtype, out, shape, scale, low, high)

    def generalized_inverse_gaussian(self, p, a, b, size=None, *, dtype=np.float64, out=None):
        """Draw from the generalized inverse Gaussian distribution.

        With K for the modified Bessel function of the second kind, the density is::

            f(x) = (a / b)**(p / 2) / (2 K(p, sqrt(a b))) * x**(p - 1) exp(-(a x + b / x) / 2),    x > 0

        Parameters
        ----------
        p : float or array_like of floats
            The index, of either sign or 0.
        a : float or array_like of floats
            The weight of x, above 0. For a negative `p` it may be 0, which gives
            ``inverse_gamma(-p, b / 2)``.
        b : float or array_like of floats
            The weight of 1 / x, above 0. For a positive `p` it may be 0, which gives ``gamma(p, 2 / a)``.
        size : int or tuple of ints, optional
            The shape of the result. By default it is the shape that the parameters broadcast to.
        dtype : {float64, float32}, default float64
            The type of the result.
        out : ndarray, optional
            A contiguous array of type `dtype` to fill and return. It gives the shape if `size` does not.

        Returns
        -------
        float or ndarray
            A float if `size` and `out` are None and the parameters are scalars, else an array of `dtype`.

        Raises
        ------
        ValueError
            If `a` or `b` is negative, or is 0 where `p` does not allow it, or the shapes do not agree.
        TypeError
            If `dtype` is not float64 or float32, or `out` has another type.

        See Also
        --------
        wald : The case ``p = -1/2``, with a mean of ``sqrt(b / a)`` and a scale of `b`.

        Notes
        -----
        The logarithm of the value has a log-concave density. It is drawn by rejection from a flat top with
        exponential tails, after Devroye [1]_. Over 60% of the trials succeed, whatever the parameters.

        A NaN parameter gives NaN in that element, and a masked one a masked element. A `p` or `b` of inf
        gives inf. A `p` of -inf or an `a` of inf gives 0. One of each kind gives NaN.

        NumPy has no such method. The law is ``scipy.stats.geninvgauss(p, sqrt(a * b), scale=sqrt(b / a))``.

        References
        ----------
        .. [1] L. Devroye, "Random variate generation for the generalized inverse Gaussian distribution",
           Statistics and Computing 24(2), 239-246, 2014.

        Examples
        --------
        >>> import randgen
        >>> rng = randgen.default_rng(1)
        >>> rng.generalized_inverse_gaussian(0.5, 2, [0.01, 1, 100]).round(3)
        array([0.028, 5.952, 5.513])
        """
        return draw_for(self, GENERALIZED_INVERSE_GAUSSIAN, size, dtype, out, p, a, b)

    def stable(self, alpha, beta=0.0, loc=0.0, scale=1.0, size=None, *, dtype=np.float64, out=None):
        """Draw from a stable distribution, in the parameterisation S1.

        The density has no closed form in general. The characteristic function is::

            E exp(i t X) = exp(i t loc - abs(scale t)**alpha (1 - i beta sign(t) w))

        where w is ``tan(pi alpha / 2)``, or ``-2 log(abs(t)) / pi`` if `alpha` is 1.

        Parameters
        ----------
        alpha : float or array_like of floats
            The index of stability, above 0 and at most 2. Below 2, tail probabilities fall as
            ``abs(x)**-alpha``.
        beta : float or array_like of floats, default 0
            The skewness parameter, from -1 to 1.
        loc : float or array_like of floats, default 0
            The location. It is the mean if `alpha` is above 1.
        scale : float or array_like of floats, default 1
            The scale, at least 0.
        size : int or tuple of ints, optional
            The shape of the result. By default it is the shape that the parameters broadcast to.
        dtype : {float64, float32}, default float64
            The type of the result.
        out : ndarray, optional
            A contiguous array of type `dtype` to fill and return. It gives the shape if `size` does not.

        Returns
        -------
        float or ndarray
            A float if `size` and `out` are None and the parameters are scalars, else an array of `dtype`.

        Raises
        ------
        ValueError
            If `alpha` or `beta` is outside its range, `scale` is negative, or the shapes do not agree.
        TypeError
            If `dtype` is not float64 or float32, or `out` has another type.

        See Also
        --------
        normal : The case ``alpha = 2``, with a standard deviation of ``sqrt(2) * scale``.
        standard_cauchy : The case ``alpha = 1`` and ``beta = 0``.

        Notes
        -----
        The algorithm is that of Chambers, Mallows and Stuck [1]_ [2]_, without rejection, rearranged to keep
        its digits for a `beta` of 1 or -1 and an `alpha` near 1. For a small `alpha`, values too large for
        `dtype` are common, and become inf or -inf.

        Unless `beta` is 0, S1 is not continuous at an `alpha` of 1. Near it, the bulk of the law lies about
        ``loc + beta * scale * tan(pi * alpha / 2)``, which runs off to infinity. At 1, a value is
        ``loc + scale * (X + 2 * beta * log(scale) / pi)`` for a standard value X.

        A NaN parameter gives NaN in that element, and a masked one a masked element. An infinite `loc` gives
        `loc`, and an infinite `scale` inf or -inf. Together they give NaN where their signs differ.

        NumPy has no such method. The law is ``scipy.stats.levy_stable(alpha, beta, loc, scale)``, in SciPy's
        default parameterisation.

        References
        ----------
        .. [1] J. M. Chambers, C. L. Mallows and B. W. Stuck, "A method for simulating stable random
           variables", Journal of the American Statistical Association 71(354), 340-344, 1976.
        .. [2] R. Weron, "On the Chambers-Mallows-Stuck method for simulating skewed stable random variables",
           Statistics & Probability Letters 28(2), 165-171, 1996.

        Examples
        --------
        >>> import randgen
        >>> rng = randgen.default_rng(1)
        >>> rng.stable(1.5, size=3).round(3)
        array([ 1.693, -7.87 ,  1.603])

        With `alpha` below 1 and a `beta` of 1, no value is below `loc`:

        >>> bool(rng.stable(0.7, 1, size=1000).min() > 0)
        True
        """
        return draw_for(self, STABLE, size, dtype, out, alpha, beta, loc, scale)
