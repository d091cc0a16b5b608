"""Generator methods for noncentral laws."""
from randgen._driver.call cimport draw_for

import numpy as np

from randgen._kernels.continuous.noncentral import NONCENTRAL_CHISQUARE, NONCENTRAL_F
from randgen.generator.base import Base


class Noncentral(Base):
    __slots__ = ()

    def noncentral_chisquare(self, df, nonc, size=None, *, dtype=np.float64, out=None):
        """Draw from the noncentral chi-square distribution.

        It is the law of a sum of `df` squared normals of variance 1, whose squared means add up to `nonc`.
        With ``g(x, d)`` for the chi-square density with d degrees of freedom, the density is::

            f(x) = sum over k >= 0 of exp(-nonc / 2) (nonc / 2)**k / k! * g(x, df + 2 k)

        Parameters
        ----------
        df : float or array_like of floats
            The degrees of freedom, above 0. They need not be whole.
        nonc : float or array_like of floats
            The noncentrality, at least 0.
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
            If `df` is not positive, `nonc` is negative, or the shapes do not agree.
        TypeError
            If `dtype` is not float64 or float32, or `out` has another type.

        See Also
        --------
        chisquare : The case of no noncentrality.

        Notes
        -----
        From a `df` of 1 on, a value is ``chisquare(df - 1) + (Z + sqrt(nonc))**2`` for a standard normal Z,
        with the chi-square by Marsaglia and Tsang's method [1]_. Below 1, the Poisson mixture above is split
        at its first arrival. The cost does not grow with `nonc`.

        A NaN parameter gives NaN in that element, and a masked one a masked element. An infinite parameter
        gives inf.

        NumPy's method lacks `dtype` and `out`.

        References
        ----------
        .. [1] G. Marsaglia and W. W. Tsang, "A simple method for generating gamma variables", ACM
           Transactions on Mathematical Software 26(3), 363-372, 2000.

        Examples
        --------
        >>> import randgen
        >>> rng = randgen.default_rng(1)
        >>> rng.noncentral_chisquare(3, 4, size=3).round(3)
        array([11.037,  0.793,  4.255])
        """
        return draw_for(self, NONCENTRAL_CHISQUARE, size, dtype, out, df, nonc)

    def noncentral_f(self, dfnum, dfden, nonc, size=None, *, dtype=np.float64, out=None):
        """Draw from the noncentral F distribution.

        It is the law of::

            (noncentral_chisquare(dfnum, nonc) / dfnum) / (chisquare(dfden) / dfden)

        with the two independent, and so that of an F statistic when the null hypothesis is false.

        Parameters
        ----------
        dfnum : float or array_like of floats
            The degrees of freedom of the numerator, above 0. They need not be whole.
        dfden : float or array_like of floats
            The degrees of freedom of the denominator, above 0. They need not be whole.
        nonc : float or array_like of floats
            The noncentrality, at least 0.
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
            If `dfnum` or `dfden` is not positive, `nonc` is negative, or the shapes do not agree.
        TypeError
            If `dtype` is not float64 or float32, or `out` has another type.

        See Also
        --------
        f : The case of no noncentrality.

        Notes
        -----
        The two chi-squares rest on Marsaglia and Tsang's gammas [1]_. For few degrees of freedom their ratio
        is taken in logarithms.

        A NaN parameter gives NaN in that element, and a masked one a masked element. With infinite degrees of
        freedom, that side of the ratio is 1. An infinite `nonc` gives inf, or NaN if `dfnum` is infinite too.

        NumPy's method lacks `dtype` and `out`. It gives NaN for infinite degrees of freedom.

        References
        ----------
        .. [1] G. Marsaglia and W. W. Tsang, "A simple method for generating gamma variables", ACM
           Transactions on Mathematical Software 26(3), 363-372, 2000.

        Examples
        --------
        >>> import randgen
        >>> rng = randgen.default_rng(1)

        The power of a 5% test with 3 and 20 degrees of freedom, whose critical value is 3.098:

        >>> round(float((rng.noncentral_f(3, 20, 10, size=10_000) > 3.098).mean()), 2)
        0.67
        """
        return draw_for(self, NONCENTRAL_F, size, dtype, out, dfnum, dfden, nonc)
