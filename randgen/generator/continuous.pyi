# Made by tools/make_stubs.py. Do not edit.
# mypy: disable-error-code="override, overload-overlap"
"""Generator methods for continuous laws."""

from typing import Any
from typing import overload
import numpy as np
from numpy.typing import ArrayLike
from numpy.typing import DTypeLike
from numpy.typing import NDArray
from randgen.generator.base import Base
from randgen.generator.hints import Float32
from randgen.generator.hints import Float64
from randgen.generator.hints import Real
from randgen.generator.hints import Size

BY_METHOD: tuple[Any, ...]
class Continuous(Base):
    @overload
    def standard_normal(self, size: None = ..., dtype: DTypeLike | None = ..., out: None = ..., *, method: str = ...) -> float:
        """Draw from the normal distribution with mean 0 and standard deviation 1.

        The density is::

            f(x) = exp(-x**2 / 2) / sqrt(2 pi)

        Parameters
        ----------
        size : int or tuple of ints, optional
            The shape of the result. By default one value is drawn.
        dtype : {float64, float32}, default float64
            The type of the result.
        out : ndarray, optional
            A contiguous array of type `dtype` to fill and return. It gives the shape if `size` does not.
        method : {"ziggurat", "box_muller", "polar", "ratio", "rejection", "inversion"}
            The algorithm. All give the same law, and the default, "ziggurat", is the fastest.

        Returns
        -------
        float or ndarray
            A float if `size` and `out` are None, else an array of `dtype`.

        Raises
        ------
        ValueError
            If `method` is unknown, or `size` and `out` do not agree.
        TypeError
            If `dtype` is not float64 or float32, or `out` has another type.

        See Also
        --------
        normal : Any mean and standard deviation.

        Notes
        -----
        The default algorithm is McFarland's ziggurat [1]_. `normal` describes the others.

        NumPy's method lacks `method`.

        References
        ----------
        .. [1] C. D. McFarland, "A modified ziggurat algorithm for generating exponentially and normally
           distributed pseudorandom numbers", Journal of Statistical Computation and Simulation 86(7),
           1281-1294, 2016.

        Examples
        --------
        >>> import randgen
        >>> rng = randgen.default_rng(1)
        >>> rng.standard_normal(3).round(3)
        array([ 0.306, -1.254, -0.701])
        >>> rng.standard_normal((2, 2), method="polar").round(3)
        array([[ 2.43 , -0.344],
               [ 0.166,  0.643]])
        """

    @overload
    def standard_normal(self, size: Size = ..., dtype: Float64 = ..., out: NDArray[Any] | None = ..., *, method: str = ...) -> NDArray[np.float64]: ...
    @overload
    def standard_normal(self, size: Size = ..., dtype: Float32 = ..., out: NDArray[Any] | None = ..., *, method: str = ...) -> NDArray[np.float32]: ...
    @overload
    def standard_normal(self, size: Size = ..., dtype: DTypeLike | None = ..., out: NDArray[Any] | None = ..., *, method: str = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def standard_normal(self, size: None = ..., dtype: Float64 = ..., out: NDArray[Any] | None = ..., *, method: str = ...) -> NDArray[np.float64]: ...
    @overload
    def standard_normal(self, size: None = ..., dtype: Float32 = ..., out: NDArray[Any] | None = ..., *, method: str = ...) -> NDArray[np.float32]: ...
    @overload
    def standard_normal(self, size: None = ..., dtype: DTypeLike | None = ..., out: NDArray[Any] | None = ..., *, method: str = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def normal(self, loc: Real = ..., scale: Real = ..., size: None = ..., *, dtype: DTypeLike | None = ..., out: None = ..., method: str = ...) -> float:
        """Draw from the normal (Gaussian) distribution.

        The density is::

            f(x) = exp(-((x - loc) / scale)**2 / 2) / (scale sqrt(2 pi))

        Parameters
        ----------
        loc : float or array_like of floats, default 0
            The mean.
        scale : float or array_like of floats, default 1
            The standard deviation, at least 0.
        size : int or tuple of ints, optional
            The shape of the result. By default it is the shape that the parameters broadcast to.
        dtype : {float64, float32}, default float64
            The type of the result.
        out : ndarray, optional
            A contiguous array of type `dtype` to fill and return. It gives the shape if `size` does not.
        method : {"ziggurat", "box_muller", "polar", "ratio", "rejection", "inversion"}
            The algorithm. All give the same law, and the default, "ziggurat", is the fastest.

        Returns
        -------
        float or ndarray
            A float if `size` and `out` are None and the parameters are scalars, else an array of `dtype`.

        Raises
        ------
        ValueError
            If `scale` is negative, `method` is unknown, or the shapes do not agree.
        TypeError
            If `dtype` is not float64 or float32, or `out` has another type.

        See Also
        --------
        truncated_normal : The same law within bounds.
        multivariate_normal : Correlated normals.

        Notes
        -----
        The methods are McFarland's ziggurat [1]_; the Box-Muller transform [2]_; Marsaglia's polar method
        [3]_; the ratio of uniforms [4]_; rejection from a Laplace density [5]_; and inversion, whose value
        rises with the one uniform that it reads, as common random numbers need.

        A NaN parameter gives NaN in that element, and a masked one a masked element. An infinite `loc` gives
        that infinity, and an infinite `scale` an infinity of either sign.

        NumPy's method lacks `dtype`, `out` and `method`.

        References
        ----------
        .. [1] C. D. McFarland, "A modified ziggurat algorithm for generating exponentially and normally
           distributed pseudorandom numbers", Journal of Statistical Computation and Simulation 86(7),
           1281-1294, 2016.
        .. [2] G. E. P. Box and M. E. Muller, "A note on the generation of random normal deviates", Annals of
           Mathematical Statistics 29(2), 610-611, 1958.
        .. [3] G. Marsaglia and T. A. Bray, "A convenient method for generating normal variables", SIAM Review
           6(3), 260-264, 1964.
        .. [4] A. J. Kinderman and J. F. Monahan, "Computer generation of random variables using the ratio of
           uniform deviates", ACM Transactions on Mathematical Software 3(3), 257-260, 1977.
        .. [5] L. Devroye, "Non-Uniform Random Variate Generation", Springer, New York, 1986.

        Examples
        --------
        >>> import randgen
        >>> rng = randgen.default_rng(1)
        >>> rng.normal(10, 2, size=3).round(3)
        array([10.612,  7.492,  8.598])

        Parameters broadcast. Here each column has its own mean:

        >>> rng.normal([0, 100], 1, size=(2, 2)).round(3)
        array([[ 1.525, 99.522],
               [ 0.655, 99.893]])
        """

    @overload
    def normal(self, loc: ArrayLike = ..., scale: ArrayLike = ..., size: Size = ..., *, dtype: Float64 = ..., out: NDArray[Any] | None = ..., method: str = ...) -> NDArray[np.float64]: ...
    @overload
    def normal(self, loc: ArrayLike = ..., scale: ArrayLike = ..., size: Size = ..., *, dtype: Float32 = ..., out: NDArray[Any] | None = ..., method: str = ...) -> NDArray[np.float32]: ...
    @overload
    def normal(self, loc: ArrayLike = ..., scale: ArrayLike = ..., size: Size = ..., *, dtype: DTypeLike | None = ..., out: NDArray[Any] | None = ..., method: str = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def normal(self, loc: ArrayLike = ..., scale: ArrayLike = ..., size: None = ..., *, dtype: Float64 = ..., out: NDArray[Any] | None = ..., method: str = ...) -> NDArray[np.float64]: ...
    @overload
    def normal(self, loc: ArrayLike = ..., scale: ArrayLike = ..., size: None = ..., *, dtype: Float32 = ..., out: NDArray[Any] | None = ..., method: str = ...) -> NDArray[np.float32]: ...
    @overload
    def normal(self, loc: ArrayLike = ..., scale: ArrayLike = ..., size: None = ..., *, dtype: DTypeLike | None = ..., out: NDArray[Any] | None = ..., method: str = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def truncated_normal(self, loc: Real = ..., scale: Real = ..., low: Real = ..., high: Real = ..., size: None = ..., *, dtype: DTypeLike | None = ..., out: None = ...) -> float:
        """Draw from a normal distribution, given that the value lies in [low, high].

        With phi and Phi for the density and CDF of ``normal(loc, scale)``, the density is::

            f(x) = phi(x) / (Phi(high) - Phi(low)),    low <= x <= high

        Parameters
        ----------
        loc : float or array_like of floats, default 0
            The mean before truncation.
        scale : float or array_like of floats, default 1
            The standard deviation before truncation, at least 0.
        low : float or array_like of floats, default -inf
            The lower bound, in the units of the data.
        high : float or array_like of floats, default inf
            The upper bound, above `low`.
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
            If `scale` is negative, `low` is not below `high`, or the shapes do not agree.
        TypeError
            If `dtype` is not float64 or float32, or `out` has another type.

        Notes
        -----
        The algorithm is rejection from a normal, uniform or exponential density, after Robert [1]_. About
        half of the trials or more succeed, however far out the interval lies.

        A NaN parameter gives NaN in that element, and a masked one a masked element. A `scale` of 0, or an
        infinite `loc`, gives the point of the interval that is nearest to `loc`. An infinite `scale` between
        finite bounds gives a uniform value.

        NumPy has no such method. `scipy.stats.truncnorm` takes its bounds in standard deviations from `loc`,
        unlike this method.

        References
        ----------
        .. [1] C. P. Robert, "Simulation of truncated normal variables", Statistics and Computing 5(2),
           121-125, 1995.

        Examples
        --------
        >>> import randgen
        >>> rng = randgen.default_rng(1)
        >>> rng.truncated_normal(0, 1, -1, 1, size=3).round(3)
        array([ 0.823, -0.979,  0.717])
        >>> rng.truncated_normal(low=40, size=3).round(3)
        array([40.014, 40.012, 40.059])
        """

    @overload
    def truncated_normal(self, loc: ArrayLike = ..., scale: ArrayLike = ..., low: ArrayLike = ..., high: ArrayLike = ..., size: Size = ..., *, dtype: Float64 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def truncated_normal(self, loc: ArrayLike = ..., scale: ArrayLike = ..., low: ArrayLike = ..., high: ArrayLike = ..., size: Size = ..., *, dtype: Float32 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def truncated_normal(self, loc: ArrayLike = ..., scale: ArrayLike = ..., low: ArrayLike = ..., high: ArrayLike = ..., size: Size = ..., *, dtype: DTypeLike | None = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def truncated_normal(self, loc: ArrayLike = ..., scale: ArrayLike = ..., low: ArrayLike = ..., high: ArrayLike = ..., size: None = ..., *, dtype: Float64 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def truncated_normal(self, loc: ArrayLike = ..., scale: ArrayLike = ..., low: ArrayLike = ..., high: ArrayLike = ..., size: None = ..., *, dtype: Float32 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def truncated_normal(self, loc: ArrayLike = ..., scale: ArrayLike = ..., low: ArrayLike = ..., high: ArrayLike = ..., size: None = ..., *, dtype: DTypeLike | None = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def lognormal(self, mean: Real = ..., sigma: Real = ..., size: None = ..., *, dtype: DTypeLike | None = ..., out: None = ...) -> float:
        """Draw from the lognormal distribution: the exponential of a normal.

        The density is::

            f(x) = exp(-((log(x) - mean) / sigma)**2 / 2) / (x sigma sqrt(2 pi)),    x > 0

        Parameters
        ----------
        mean : float or array_like of floats, default 0
            The mean of the logarithm.
        sigma : float or array_like of floats, default 1
            The standard deviation of the logarithm, at least 0.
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
            If `sigma` is negative, or the shapes do not agree.
        TypeError
            If `dtype` is not float64 or float32, or `out` has another type.

        Notes
        -----
        A value is ``exp(mean + sigma * Z)`` for a standard normal Z from the ziggurat [1]_. Its expectation
        is ``exp(mean + sigma**2 / 2)``.

        A NaN parameter gives NaN in that element, and a masked one a masked element. A `mean` of -inf gives 0
        and one of inf gives inf. An infinite `sigma` gives 0 or inf.

        NumPy's method lacks `dtype` and `out`.

        References
        ----------
        .. [1] C. D. McFarland, "A modified ziggurat algorithm for generating exponentially and normally
           distributed pseudorandom numbers", Journal of Statistical Computation and Simulation 86(7),
           1281-1294, 2016.

        Examples
        --------
        >>> import randgen
        >>> rng = randgen.default_rng(1)
        >>> rng.lognormal(0, 0.5, size=3).round(3)
        array([1.165, 0.534, 0.704])
        """

    @overload
    def lognormal(self, mean: ArrayLike = ..., sigma: ArrayLike = ..., size: Size = ..., *, dtype: Float64 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def lognormal(self, mean: ArrayLike = ..., sigma: ArrayLike = ..., size: Size = ..., *, dtype: Float32 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def lognormal(self, mean: ArrayLike = ..., sigma: ArrayLike = ..., size: Size = ..., *, dtype: DTypeLike | None = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def lognormal(self, mean: ArrayLike = ..., sigma: ArrayLike = ..., size: None = ..., *, dtype: Float64 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def lognormal(self, mean: ArrayLike = ..., sigma: ArrayLike = ..., size: None = ..., *, dtype: Float32 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def lognormal(self, mean: ArrayLike = ..., sigma: ArrayLike = ..., size: None = ..., *, dtype: DTypeLike | None = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def standard_exponential(self, size: None = ..., dtype: DTypeLike | None = ..., method: str = ..., out: None = ...) -> float:
        """Draw from the exponential distribution with mean 1.

        The density is::

            f(x) = exp(-x),    x >= 0

        Parameters
        ----------
        size : int or tuple of ints, optional
            The shape of the result. By default one value is drawn.
        dtype : {float64, float32}, default float64
            The type of the result.
        method : {"zig", "inv", "von_neumann"}
            The algorithm. All give the same law, and the default, "zig", is the fastest.
        out : ndarray, optional
            A contiguous array of type `dtype` to fill and return. It gives the shape if `size` does not.

        Returns
        -------
        float or ndarray
            A float if `size` and `out` are None, else an array of `dtype`.

        Raises
        ------
        ValueError
            If `method` is unknown, or `size` and `out` do not agree.
        TypeError
            If `dtype` is not float64 or float32, or `out` has another type.

        See Also
        --------
        exponential : Any mean.

        Notes
        -----
        The methods are McFarland's ziggurat [1]_; inversion, whose value rises with the one uniform that it
        reads; and von Neumann's comparison of uniforms [2]_, which needs no logarithm.

        NumPy's method lacks the method "von_neumann".

        References
        ----------
        .. [1] C. D. McFarland, "A modified ziggurat algorithm for generating exponentially and normally
           distributed pseudorandom numbers", Journal of Statistical Computation and Simulation 86(7),
           1281-1294, 2016.
        .. [2] J. von Neumann, "Various techniques used in connection with random digits", National Bureau of
           Standards Applied Mathematics Series 12, 36-38, 1951.

        Examples
        --------
        >>> import randgen
        >>> rng = randgen.default_rng(1)
        >>> rng.standard_exponential(3).round(3)
        array([0.346, 2.039, 0.063])
        """

    @overload
    def standard_exponential(self, size: Size = ..., dtype: Float64 = ..., method: str = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def standard_exponential(self, size: Size = ..., dtype: Float32 = ..., method: str = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def standard_exponential(self, size: Size = ..., dtype: DTypeLike | None = ..., method: str = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def standard_exponential(self, size: None = ..., dtype: Float64 = ..., method: str = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def standard_exponential(self, size: None = ..., dtype: Float32 = ..., method: str = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def standard_exponential(self, size: None = ..., dtype: DTypeLike | None = ..., method: str = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def exponential(self, scale: Real = ..., size: None = ..., *, dtype: DTypeLike | None = ..., out: None = ..., method: str = ...) -> float:
        """Draw from the exponential distribution.

        The density is::

            f(x) = exp(-x / scale) / scale,    x >= 0

        Parameters
        ----------
        scale : float or array_like of floats, default 1
            The mean, at least 0. It is 1 over the rate.
        size : int or tuple of ints, optional
            The shape of the result. By default it is the shape of `scale`.
        dtype : {float64, float32}, default float64
            The type of the result.
        out : ndarray, optional
            A contiguous array of type `dtype` to fill and return. It gives the shape if `size` does not.
        method : {"zig", "inv", "von_neumann"}
            The algorithm. All give the same law, and the default, "zig", is the fastest.

        Returns
        -------
        float or ndarray
            A float if `size` and `out` are None and the parameter is a scalar, else an array of `dtype`.

        Raises
        ------
        ValueError
            If `scale` is negative, `method` is unknown, or the shapes do not agree.
        TypeError
            If `dtype` is not float64 or float32, or `out` has another type.

        See Also
        --------
        hyperexponential : A mixture of exponentials.

        Notes
        -----
        The methods are McFarland's ziggurat [1]_; inversion, whose value rises with the one uniform that it
        reads; and von Neumann's comparison of uniforms [2]_, which needs no logarithm.

        A NaN parameter gives NaN in that element, and a masked one a masked element. An infinite `scale`,
        which is a rate of 0, gives inf.

        NumPy's method lacks `dtype`, `out` and `method`.

        References
        ----------
        .. [1] C. D. McFarland, "A modified ziggurat algorithm for generating exponentially and normally
           distributed pseudorandom numbers", Journal of Statistical Computation and Simulation 86(7),
           1281-1294, 2016.
        .. [2] J. von Neumann, "Various techniques used in connection with random digits", National Bureau of
           Standards Applied Mathematics Series 12, 36-38, 1951.

        Examples
        --------
        >>> import randgen
        >>> rng = randgen.default_rng(1)

        The arrival times of a Poisson process of rate 4:

        >>> rng.exponential(1 / 4, size=4).cumsum().round(3)
        array([0.087, 0.596, 0.612, 1.075])
        """

    @overload
    def exponential(self, scale: ArrayLike = ..., size: Size = ..., *, dtype: Float64 = ..., out: NDArray[Any] | None = ..., method: str = ...) -> NDArray[np.float64]: ...
    @overload
    def exponential(self, scale: ArrayLike = ..., size: Size = ..., *, dtype: Float32 = ..., out: NDArray[Any] | None = ..., method: str = ...) -> NDArray[np.float32]: ...
    @overload
    def exponential(self, scale: ArrayLike = ..., size: Size = ..., *, dtype: DTypeLike | None = ..., out: NDArray[Any] | None = ..., method: str = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def exponential(self, scale: ArrayLike = ..., size: None = ..., *, dtype: Float64 = ..., out: NDArray[Any] | None = ..., method: str = ...) -> NDArray[np.float64]: ...
    @overload
    def exponential(self, scale: ArrayLike = ..., size: None = ..., *, dtype: Float32 = ..., out: NDArray[Any] | None = ..., method: str = ...) -> NDArray[np.float32]: ...
    @overload
    def exponential(self, scale: ArrayLike = ..., size: None = ..., *, dtype: DTypeLike | None = ..., out: NDArray[Any] | None = ..., method: str = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def standard_gamma(self, shape: Real, size: None = ..., dtype: DTypeLike | None = ..., out: None = ..., *, method: str = ...) -> float:
        """Draw from the gamma distribution with scale 1.

        The density is::

            f(x) = x**(shape - 1) exp(-x) / Gamma(shape),    x > 0

        Parameters
        ----------
        shape : float or array_like of floats
            The shape, at least 0. It is also the mean and the variance.
        size : int or tuple of ints, optional
            The shape of the result. By default it is the shape of `shape`.
        dtype : {float64, float32}, default float64
            The type of the result.
        out : ndarray, optional
            A contiguous array of type `dtype` to fill and return. It gives the shape if `size` does not.
        method : {"marsaglia_tsang", "ratio", "rejection", "erlang"}
            The algorithm. The default, "marsaglia_tsang", is the fastest. It and "ratio" take every shape;
            "rejection" takes shapes from 1 to 1e6, and "erlang" whole shapes up to 1e6.

        Returns
        -------
        float or ndarray
            A float if `size` and `out` are None and the parameter is a scalar, else an array of `dtype`.

        Raises
        ------
        ValueError
            If `shape` is negative or outside the method's range, `method` is unknown, or the shapes do not
            agree.
        TypeError
            If `dtype` is not float64 or float32, or `out` has another type.

        See Also
        --------
        gamma : Any scale.
        log_gamma : The logarithm, for shapes so small that values underflow.

        Notes
        -----
        The default algorithm is Marsaglia and Tsang's [1]_. `gamma` describes the others.

        A NaN parameter gives NaN in that element, and a masked one a masked element. A `shape` of 0 gives 0,
        and an infinite one inf.

        NumPy's method lacks `method`.

        References
        ----------
        .. [1] G. Marsaglia and W. W. Tsang, "A simple method for generating gamma variables", ACM
           Transactions on Mathematical Software 26(3), 363-372, 2000.

        Examples
        --------
        >>> import randgen
        >>> rng = randgen.default_rng(1)
        >>> rng.standard_gamma(2.5, size=3).round(3)
        array([2.649, 0.796, 1.29 ])
        """

    @overload
    def standard_gamma(self, shape: ArrayLike, size: Size = ..., dtype: Float64 = ..., out: NDArray[Any] | None = ..., *, method: str = ...) -> NDArray[np.float64]: ...
    @overload
    def standard_gamma(self, shape: ArrayLike, size: Size = ..., dtype: Float32 = ..., out: NDArray[Any] | None = ..., *, method: str = ...) -> NDArray[np.float32]: ...
    @overload
    def standard_gamma(self, shape: ArrayLike, size: Size = ..., dtype: DTypeLike | None = ..., out: NDArray[Any] | None = ..., *, method: str = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def standard_gamma(self, shape: ArrayLike, size: None = ..., dtype: Float64 = ..., out: NDArray[Any] | None = ..., *, method: str = ...) -> NDArray[np.float64]: ...
    @overload
    def standard_gamma(self, shape: ArrayLike, size: None = ..., dtype: Float32 = ..., out: NDArray[Any] | None = ..., *, method: str = ...) -> NDArray[np.float32]: ...
    @overload
    def standard_gamma(self, shape: ArrayLike, size: None = ..., dtype: DTypeLike | None = ..., out: NDArray[Any] | None = ..., *, method: str = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def gamma(self, shape: Real, scale: Real = ..., size: None = ..., *, dtype: DTypeLike | None = ..., out: None = ..., method: str = ...) -> float:
        """Draw from the gamma distribution.

        The density is::

            f(x) = x**(shape - 1) exp(-x / scale) / (Gamma(shape) scale**shape),    x > 0

        The mean is ``shape * scale`` and the variance ``shape * scale**2``.

        Parameters
        ----------
        shape : float or array_like of floats
            The shape, at least 0.
        scale : float or array_like of floats, default 1
            The scale, at least 0. It is 1 over the rate.
        size : int or tuple of ints, optional
            The shape of the result. By default it is the shape that the parameters broadcast to.
        dtype : {float64, float32}, default float64
            The type of the result.
        out : ndarray, optional
            A contiguous array of type `dtype` to fill and return. It gives the shape if `size` does not.
        method : {"marsaglia_tsang", "ratio", "rejection", "erlang"}
            The algorithm. The default, "marsaglia_tsang", is the fastest. It and "ratio" take every shape;
            "rejection" takes shapes from 1 to 1e6, and "erlang" whole shapes up to 1e6.

        Returns
        -------
        float or ndarray
            A float if `size` and `out` are None and the parameters are scalars, else an array of `dtype`.

        Raises
        ------
        ValueError
            If a parameter is negative, `shape` is outside the method's range, `method` is unknown, or the
            shapes do not agree.
        TypeError
            If `dtype` is not float64 or float32, or `out` has another type.

        See Also
        --------
        log_gamma : The logarithm, for shapes so small that values underflow.

        Notes
        -----
        The methods are Marsaglia and Tsang's rejection from a cubed normal [1]_; the ratio of uniforms [2]_;
        rejection from the exponential of the same mean, which takes about ``1.08 * sqrt(shape)`` trials; and
        a sum of `shape` exponentials [3]_.

        A NaN parameter gives NaN in that element, and a masked one a masked element. A parameter of 0 gives 0
        and an infinite one gives inf; the two together give NaN.

        NumPy's method lacks `dtype`, `out` and `method`.

        References
        ----------
        .. [1] G. Marsaglia and W. W. Tsang, "A simple method for generating gamma variables", ACM
           Transactions on Mathematical Software 26(3), 363-372, 2000.
        .. [2] A. J. Kinderman and J. F. Monahan, "New methods for generating Student's t and gamma
           variables", Computing 25(4), 369-377, 1980.
        .. [3] L. Devroye, "Non-Uniform Random Variate Generation", Springer, New York, 1986.

        Examples
        --------
        >>> import randgen
        >>> rng = randgen.default_rng(1)
        >>> rng.gamma(2.5, 2, size=3).round(3)
        array([5.297, 1.591, 2.58 ])
        >>> rng.gamma(3, size=3, method="erlang").round(3)
        array([2.748, 1.472, 1.724])
        """

    @overload
    def gamma(self, shape: ArrayLike, scale: ArrayLike = ..., size: Size = ..., *, dtype: Float64 = ..., out: NDArray[Any] | None = ..., method: str = ...) -> NDArray[np.float64]: ...
    @overload
    def gamma(self, shape: ArrayLike, scale: ArrayLike = ..., size: Size = ..., *, dtype: Float32 = ..., out: NDArray[Any] | None = ..., method: str = ...) -> NDArray[np.float32]: ...
    @overload
    def gamma(self, shape: ArrayLike, scale: ArrayLike = ..., size: Size = ..., *, dtype: DTypeLike | None = ..., out: NDArray[Any] | None = ..., method: str = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def gamma(self, shape: ArrayLike, scale: ArrayLike = ..., size: None = ..., *, dtype: Float64 = ..., out: NDArray[Any] | None = ..., method: str = ...) -> NDArray[np.float64]: ...
    @overload
    def gamma(self, shape: ArrayLike, scale: ArrayLike = ..., size: None = ..., *, dtype: Float32 = ..., out: NDArray[Any] | None = ..., method: str = ...) -> NDArray[np.float32]: ...
    @overload
    def gamma(self, shape: ArrayLike, scale: ArrayLike = ..., size: None = ..., *, dtype: DTypeLike | None = ..., out: NDArray[Any] | None = ..., method: str = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def log_gamma(self, shape: Real, size: None = ..., *, dtype: DTypeLike | None = ..., out: None = ...) -> float:
        """Draw the logarithm of a gamma value with scale 1.

        The density is::

            f(x) = exp(shape x - exp(x)) / Gamma(shape)

        For a small shape most gamma values round to 0, while their logarithms are ordinary numbers.

        Parameters
        ----------
        shape : float or array_like of floats
            The shape of the gamma distribution, above 0.
        size : int or tuple of ints, optional
            The shape of the result. By default it is the shape of `shape`.
        dtype : {float64, float32}, default float64
            The type of the result.
        out : ndarray, optional
            A contiguous array of type `dtype` to fill and return. It gives the shape if `size` does not.

        Returns
        -------
        float or ndarray
            A float if `size` and `out` are None and the parameter is a scalar, else an array of `dtype`.

        Raises
        ------
        ValueError
            If `shape` is not positive, or the shapes do not agree.
        TypeError
            If `dtype` is not float64 or float32, or `out` has another type.

        Notes
        -----
        The gamma value comes from Marsaglia and Tsang's method [1]_. Below a shape of 1 it is a product of
        two factors, whose logarithms are added.

        A NaN parameter gives NaN in that element, and a masked one a masked element. An infinite `shape`
        gives inf.

        NumPy has no such method. The law is `scipy.stats.loggamma`.

        References
        ----------
        .. [1] G. Marsaglia and W. W. Tsang, "A simple method for generating gamma variables", ACM
           Transactions on Mathematical Software 26(3), 363-372, 2000.

        Examples
        --------
        >>> import randgen
        >>> rng = randgen.default_rng(1)
        >>> rng.log_gamma(1e-4, size=3).round()
        array([ -3461.,  -9551., -13781.])
        """

    @overload
    def log_gamma(self, shape: ArrayLike, size: Size = ..., *, dtype: Float64 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def log_gamma(self, shape: ArrayLike, size: Size = ..., *, dtype: Float32 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def log_gamma(self, shape: ArrayLike, size: Size = ..., *, dtype: DTypeLike | None = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def log_gamma(self, shape: ArrayLike, size: None = ..., *, dtype: Float64 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def log_gamma(self, shape: ArrayLike, size: None = ..., *, dtype: Float32 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def log_gamma(self, shape: ArrayLike, size: None = ..., *, dtype: DTypeLike | None = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def chisquare(self, df: Real, size: None = ..., *, dtype: DTypeLike | None = ..., out: None = ...) -> float:
        """Draw from the chi-square distribution.

        It is the law of a sum of `df` squared standard normals. The density is::

            f(x) = x**(df / 2 - 1) exp(-x / 2) / (2**(df / 2) Gamma(df / 2)),    x > 0

        Parameters
        ----------
        df : float or array_like of floats
            The degrees of freedom, above 0. They need not be whole.
        size : int or tuple of ints, optional
            The shape of the result. By default it is the shape of `df`.
        dtype : {float64, float32}, default float64
            The type of the result.
        out : ndarray, optional
            A contiguous array of type `dtype` to fill and return. It gives the shape if `size` does not.

        Returns
        -------
        float or ndarray
            A float if `size` and `out` are None and the parameter is a scalar, else an array of `dtype`.

        Raises
        ------
        ValueError
            If `df` is not positive, or the shapes do not agree.
        TypeError
            If `dtype` is not float64 or float32, or `out` has another type.

        See Also
        --------
        noncentral_chisquare : For normals whose means are not 0.

        Notes
        -----
        A value is a gamma with shape ``df / 2`` and scale 2, by Marsaglia and Tsang's method [1]_.

        A NaN parameter gives NaN in that element, and a masked one a masked element. An infinite `df` gives
        inf.

        NumPy's method lacks `dtype` and `out`.

        References
        ----------
        .. [1] G. Marsaglia and W. W. Tsang, "A simple method for generating gamma variables", ACM
           Transactions on Mathematical Software 26(3), 363-372, 2000.

        Examples
        --------
        >>> import randgen
        >>> rng = randgen.default_rng(1)
        >>> rng.chisquare(4, size=3).round(3)
        array([4.187, 1.031, 1.831])
        """

    @overload
    def chisquare(self, df: ArrayLike, size: Size = ..., *, dtype: Float64 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def chisquare(self, df: ArrayLike, size: Size = ..., *, dtype: Float32 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def chisquare(self, df: ArrayLike, size: Size = ..., *, dtype: DTypeLike | None = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def chisquare(self, df: ArrayLike, size: None = ..., *, dtype: Float64 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def chisquare(self, df: ArrayLike, size: None = ..., *, dtype: Float32 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def chisquare(self, df: ArrayLike, size: None = ..., *, dtype: DTypeLike | None = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def beta(self, a: Real, b: Real, size: None = ..., *, dtype: DTypeLike | None = ..., out: None = ...) -> float:
        """Draw from the beta distribution.

        The density is::

            f(x) = x**(a - 1) (1 - x)**(b - 1) / B(a, b),    0 <= x <= 1

        B is the beta function, and the mean is ``a / (a + b)``.

        Parameters
        ----------
        a : float or array_like of floats
            The first shape, above 0.
        b : float or array_like of floats
            The second shape, above 0.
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
            If a shape is not positive, or the shapes do not agree.
        TypeError
            If `dtype` is not float64 or float32, or `out` has another type.

        See Also
        --------
        dirichlet : More than two shares.

        Notes
        -----
        If both shapes are below 1 the algorithm is Jöhnk's [1]_, in logarithms so that tiny shapes do not
        underflow. Otherwise a value is ``X / (X + Y)`` for two gammas [2]_.

        A NaN parameter gives NaN in that element, and a masked one a masked element. An infinite `a` gives 1,
        an infinite `b` gives 0, and both together give NaN.

        NumPy's method lacks `dtype` and `out`. It gives NaN for an infinite `a`.

        References
        ----------
        .. [1] M. D. Jöhnk, "Erzeugung von betaverteilten und gammaverteilten Zufallszahlen", Metrika 8(1),
           5-15, 1964.
        .. [2] G. Marsaglia and W. W. Tsang, "A simple method for generating gamma variables", ACM
           Transactions on Mathematical Software 26(3), 363-372, 2000.

        Examples
        --------
        >>> import randgen
        >>> rng = randgen.default_rng(1)
        >>> rng.beta(2, 5, size=3).round(3)
        array([0.229, 0.104, 0.204])
        """

    @overload
    def beta(self, a: ArrayLike, b: ArrayLike, size: Size = ..., *, dtype: Float64 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def beta(self, a: ArrayLike, b: ArrayLike, size: Size = ..., *, dtype: Float32 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def beta(self, a: ArrayLike, b: ArrayLike, size: Size = ..., *, dtype: DTypeLike | None = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def beta(self, a: ArrayLike, b: ArrayLike, size: None = ..., *, dtype: Float64 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def beta(self, a: ArrayLike, b: ArrayLike, size: None = ..., *, dtype: Float32 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def beta(self, a: ArrayLike, b: ArrayLike, size: None = ..., *, dtype: DTypeLike | None = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def f(self, dfnum: Real, dfden: Real, size: None = ..., *, dtype: DTypeLike | None = ..., out: None = ...) -> float:
        """Draw from Fisher's F distribution.

        It is the law of ``(X / m) / (Y / n)`` for independent chi-squares X and Y with ``m = dfnum`` and
        ``n = dfden`` degrees of freedom. The density is::

            f(x) = (m / n)**(m / 2) x**(m / 2 - 1) (1 + m x / n)**(-(m + n) / 2) / B(m / 2, n / 2),    x > 0

        Parameters
        ----------
        dfnum : float or array_like of floats
            The degrees of freedom of the numerator, above 0. They need not be whole.
        dfden : float or array_like of floats
            The degrees of freedom of the denominator, above 0. They need not be whole.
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
            If a parameter is not positive, or the shapes do not agree.
        TypeError
            If `dtype` is not float64 or float32, or `out` has another type.

        See Also
        --------
        noncentral_f : With a noncentral numerator.

        Notes
        -----
        A value is a ratio of two gammas [1]_, taken in logarithms below 2 degrees of freedom, where either
        may underflow.

        A NaN parameter gives NaN in that element, and a masked one a masked element. With infinite degrees of
        freedom, that side of the ratio is 1.

        NumPy's method lacks `dtype` and `out`. It gives NaN for infinite degrees of freedom.

        References
        ----------
        .. [1] G. Marsaglia and W. W. Tsang, "A simple method for generating gamma variables", ACM
           Transactions on Mathematical Software 26(3), 363-372, 2000.

        Examples
        --------
        >>> import randgen
        >>> rng = randgen.default_rng(1)
        >>> rng.f(3, 10, size=3).round(3)
        array([0.721, 0.203, 0.523])
        """

    @overload
    def f(self, dfnum: ArrayLike, dfden: ArrayLike, size: Size = ..., *, dtype: Float64 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def f(self, dfnum: ArrayLike, dfden: ArrayLike, size: Size = ..., *, dtype: Float32 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def f(self, dfnum: ArrayLike, dfden: ArrayLike, size: Size = ..., *, dtype: DTypeLike | None = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def f(self, dfnum: ArrayLike, dfden: ArrayLike, size: None = ..., *, dtype: Float64 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def f(self, dfnum: ArrayLike, dfden: ArrayLike, size: None = ..., *, dtype: Float32 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def f(self, dfnum: ArrayLike, dfden: ArrayLike, size: None = ..., *, dtype: DTypeLike | None = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def standard_t(self, df: Real, size: None = ..., *, dtype: DTypeLike | None = ..., out: None = ...) -> float:
        """Draw from Student's t distribution.

        The density is::

            f(x) = (1 + x**2 / df)**(-(df + 1) / 2) / (sqrt(df) B(1 / 2, df / 2))

        B is the beta function.

        Parameters
        ----------
        df : float or array_like of floats
            The degrees of freedom, above 0. They need not be whole.
        size : int or tuple of ints, optional
            The shape of the result. By default it is the shape of `df`.
        dtype : {float64, float32}, default float64
            The type of the result.
        out : ndarray, optional
            A contiguous array of type `dtype` to fill and return. It gives the shape if `size` does not.

        Returns
        -------
        float or ndarray
            A float if `size` and `out` are None and the parameter is a scalar, else an array of `dtype`.

        Raises
        ------
        ValueError
            If `df` is not positive, or the shapes do not agree.
        TypeError
            If `dtype` is not float64 or float32, or `out` has another type.

        Notes
        -----
        The algorithm is Bailey's polar method [1]_, with the angle and the radius drawn directly, so that
        nothing is rejected.

        A NaN parameter gives NaN in that element, and a masked one a masked element. An infinite `df` gives a
        standard normal.

        NumPy's method lacks `dtype` and `out`. It gives NaN for an infinite `df`.

        References
        ----------
        .. [1] R. W. Bailey, "Polar generation of random variates with the t-distribution", Mathematics of
           Computation 62(206), 779-781, 1994.

        Examples
        --------
        >>> import randgen
        >>> rng = randgen.default_rng(1)
        >>> rng.standard_t(4, size=3).round(3)
        array([ 0.834,  1.798, -0.067])
        """

    @overload
    def standard_t(self, df: ArrayLike, size: Size = ..., *, dtype: Float64 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def standard_t(self, df: ArrayLike, size: Size = ..., *, dtype: Float32 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def standard_t(self, df: ArrayLike, size: Size = ..., *, dtype: DTypeLike | None = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def standard_t(self, df: ArrayLike, size: None = ..., *, dtype: Float64 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def standard_t(self, df: ArrayLike, size: None = ..., *, dtype: Float32 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def standard_t(self, df: ArrayLike, size: None = ..., *, dtype: DTypeLike | None = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def standard_cauchy(self, size: None = ..., *, dtype: DTypeLike | None = ..., out: None = ..., method: str = ...) -> float:
        """Draw from the Cauchy distribution with median 0 and quartiles -1 and 1.

        The density is::

            f(x) = 1 / (pi (1 + x**2))

        The law has no mean.

        Parameters
        ----------
        size : int or tuple of ints, optional
            The shape of the result. By default one value is drawn.
        dtype : {float64, float32}, default float64
            The type of the result.
        out : ndarray, optional
            A contiguous array of type `dtype` to fill and return. It gives the shape if `size` does not.
        method : {"inversion", "ratio"}
            The algorithm, by default "inversion". Both give the same law.

        Returns
        -------
        float or ndarray
            A float if `size` and `out` are None, else an array of `dtype`.

        Raises
        ------
        ValueError
            If `method` is unknown, or `size` and `out` do not agree.
        TypeError
            If `dtype` is not float64 or float32, or `out` has another type.

        Notes
        -----
        Inversion gives a value that rises with the one uniform that it reads. The ratio of uniforms [1]_
        divides the coordinates of a point of the half disc.

        NumPy's method lacks `dtype`, `out` and `method`.

        References
        ----------
        .. [1] A. J. Kinderman and J. F. Monahan, "Computer generation of random variables using the ratio of
           uniform deviates", ACM Transactions on Mathematical Software 3(3), 257-260, 1977.

        Examples
        --------
        >>> import randgen
        >>> rng = randgen.default_rng(1)
        >>> rng.standard_cauchy(3).round(3)
        array([  3.496, -30.091,   2.098])
        """

    @overload
    def standard_cauchy(self, size: Size = ..., *, dtype: Float64 = ..., out: NDArray[Any] | None = ..., method: str = ...) -> NDArray[np.float64]: ...
    @overload
    def standard_cauchy(self, size: Size = ..., *, dtype: Float32 = ..., out: NDArray[Any] | None = ..., method: str = ...) -> NDArray[np.float32]: ...
    @overload
    def standard_cauchy(self, size: Size = ..., *, dtype: DTypeLike | None = ..., out: NDArray[Any] | None = ..., method: str = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def standard_cauchy(self, size: None = ..., *, dtype: Float64 = ..., out: NDArray[Any] | None = ..., method: str = ...) -> NDArray[np.float64]: ...
    @overload
    def standard_cauchy(self, size: None = ..., *, dtype: Float32 = ..., out: NDArray[Any] | None = ..., method: str = ...) -> NDArray[np.float32]: ...
    @overload
    def standard_cauchy(self, size: None = ..., *, dtype: DTypeLike | None = ..., out: NDArray[Any] | None = ..., method: str = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def exponential_power(self, alpha: Real, size: None = ..., *, dtype: DTypeLike | None = ..., out: None = ...) -> float:
        """Draw from the exponential power (generalised normal) distribution.

        The density is::

            f(x) = exp(-abs(x)**alpha) / (2 Gamma(1 + 1 / alpha))

        Parameters
        ----------
        alpha : float or array_like of floats
            The exponent, at least 1. With 1 the law is Laplace's, and with 2 a normal of variance 1/2.
        size : int or tuple of ints, optional
            The shape of the result. By default it is the shape of `alpha`.
        dtype : {float64, float32}, default float64
            The type of the result.
        out : ndarray, optional
            A contiguous array of type `dtype` to fill and return. It gives the shape if `size` does not.

        Returns
        -------
        float or ndarray
            A float if `size` and `out` are None and the parameter is a scalar, else an array of `dtype`.

        Raises
        ------
        ValueError
            If `alpha` is below 1, or the shapes do not agree.
        TypeError
            If `dtype` is not float64 or float32, or `out` has another type.

        Notes
        -----
        The algorithm is rejection from a Laplace density [1]_. At least 1 / e of the trials succeed.

        A NaN parameter gives NaN in that element, and a masked one a masked element. An infinite `alpha`
        gives a uniform value between -1 and 1.

        NumPy has no such method. The law is `scipy.stats.gennorm`.

        References
        ----------
        .. [1] L. Devroye, "Non-Uniform Random Variate Generation", Springer, New York, 1986.

        Examples
        --------
        >>> import randgen
        >>> rng = randgen.default_rng(1)
        >>> rng.exponential_power(1.5, size=3).round(3)
        array([-0.356, -0.719,  0.963])
        """

    @overload
    def exponential_power(self, alpha: ArrayLike, size: Size = ..., *, dtype: Float64 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def exponential_power(self, alpha: ArrayLike, size: Size = ..., *, dtype: Float32 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def exponential_power(self, alpha: ArrayLike, size: Size = ..., *, dtype: DTypeLike | None = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def exponential_power(self, alpha: ArrayLike, size: None = ..., *, dtype: Float64 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def exponential_power(self, alpha: ArrayLike, size: None = ..., *, dtype: Float32 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def exponential_power(self, alpha: ArrayLike, size: None = ..., *, dtype: DTypeLike | None = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def gumbel(self, loc: Real = ..., scale: Real = ..., size: None = ..., *, dtype: DTypeLike | None = ..., out: None = ...) -> float:
        """Draw from the Gumbel distribution, the limit law of maxima.

        With ``z = (x - loc) / scale``, the density is::

            f(x) = exp(-z - exp(-z)) / scale

        Parameters
        ----------
        loc : float or array_like of floats, default 0
            The mode.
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
            If `scale` is negative, or the shapes do not agree.
        TypeError
            If `dtype` is not float64 or float32, or `out` has another type.

        See Also
        --------
        categorical : An index drawn from logits, without adding Gumbel noise to them.

        Notes
        -----
        A value is ``loc - scale * log(E)`` for a standard exponential E.

        A NaN parameter gives NaN in that element, and a masked one a masked element. An infinite `loc` gives
        that infinity, and an infinite `scale` an infinity of either sign.

        NumPy's method lacks `dtype` and `out`.

        Examples
        --------
        >>> import randgen
        >>> rng = randgen.default_rng(1)
        >>> rng.gumbel(0, 2, size=3).round(3)
        array([ 2.121, -1.425,  5.528])
        """

    @overload
    def gumbel(self, loc: ArrayLike = ..., scale: ArrayLike = ..., size: Size = ..., *, dtype: Float64 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def gumbel(self, loc: ArrayLike = ..., scale: ArrayLike = ..., size: Size = ..., *, dtype: Float32 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def gumbel(self, loc: ArrayLike = ..., scale: ArrayLike = ..., size: Size = ..., *, dtype: DTypeLike | None = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def gumbel(self, loc: ArrayLike = ..., scale: ArrayLike = ..., size: None = ..., *, dtype: Float64 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def gumbel(self, loc: ArrayLike = ..., scale: ArrayLike = ..., size: None = ..., *, dtype: Float32 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def gumbel(self, loc: ArrayLike = ..., scale: ArrayLike = ..., size: None = ..., *, dtype: DTypeLike | None = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def laplace(self, loc: Real = ..., scale: Real = ..., size: None = ..., *, dtype: DTypeLike | None = ..., out: None = ...) -> float:
        """Draw from the Laplace (double exponential) distribution.

        The density is::

            f(x) = exp(-abs(x - loc) / scale) / (2 scale)

        Parameters
        ----------
        loc : float or array_like of floats, default 0
            The mean.
        scale : float or array_like of floats, default 1
            The mean distance from `loc`, at least 0.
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
            If `scale` is negative, or the shapes do not agree.
        TypeError
            If `dtype` is not float64 or float32, or `out` has another type.

        Notes
        -----
        Values come from inversion, so each rises with the one uniform that it reads.

        A NaN parameter gives NaN in that element, and a masked one a masked element. An infinite `loc` gives
        that infinity, and an infinite `scale` an infinity of either sign.

        NumPy's method lacks `dtype` and `out`.

        Examples
        --------
        >>> import randgen
        >>> rng = randgen.default_rng(1)
        >>> rng.laplace(0, 2, size=3).round(3)
        array([ 3.459, -7.712,  2.524])
        """

    @overload
    def laplace(self, loc: ArrayLike = ..., scale: ArrayLike = ..., size: Size = ..., *, dtype: Float64 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def laplace(self, loc: ArrayLike = ..., scale: ArrayLike = ..., size: Size = ..., *, dtype: Float32 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def laplace(self, loc: ArrayLike = ..., scale: ArrayLike = ..., size: Size = ..., *, dtype: DTypeLike | None = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def laplace(self, loc: ArrayLike = ..., scale: ArrayLike = ..., size: None = ..., *, dtype: Float64 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def laplace(self, loc: ArrayLike = ..., scale: ArrayLike = ..., size: None = ..., *, dtype: Float32 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def laplace(self, loc: ArrayLike = ..., scale: ArrayLike = ..., size: None = ..., *, dtype: DTypeLike | None = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def logistic(self, loc: Real = ..., scale: Real = ..., size: None = ..., *, dtype: DTypeLike | None = ..., out: None = ...) -> float:
        """Draw from the logistic distribution.

        With ``z = (x - loc) / scale``, the density is::

            f(x) = exp(-z) / (scale (1 + exp(-z))**2)

        The standard deviation is ``scale * pi / sqrt(3)``.

        Parameters
        ----------
        loc : float or array_like of floats, default 0
            The mean.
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
            If `scale` is negative, or the shapes do not agree.
        TypeError
            If `dtype` is not float64 or float32, or `out` has another type.

        Notes
        -----
        Values come from inversion, so each rises with the one uniform that it reads.

        A NaN parameter gives NaN in that element, and a masked one a masked element. An infinite `loc` gives
        that infinity, and an infinite `scale` an infinity of either sign.

        NumPy's method lacks `dtype` and `out`.

        Examples
        --------
        >>> import randgen
        >>> rng = randgen.default_rng(1)
        >>> rng.logistic(0, 2, size=3).round(3)
        array([ 4.659, -9.077,  3.604])
        """

    @overload
    def logistic(self, loc: ArrayLike = ..., scale: ArrayLike = ..., size: Size = ..., *, dtype: Float64 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def logistic(self, loc: ArrayLike = ..., scale: ArrayLike = ..., size: Size = ..., *, dtype: Float32 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def logistic(self, loc: ArrayLike = ..., scale: ArrayLike = ..., size: Size = ..., *, dtype: DTypeLike | None = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def logistic(self, loc: ArrayLike = ..., scale: ArrayLike = ..., size: None = ..., *, dtype: Float64 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def logistic(self, loc: ArrayLike = ..., scale: ArrayLike = ..., size: None = ..., *, dtype: Float32 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def logistic(self, loc: ArrayLike = ..., scale: ArrayLike = ..., size: None = ..., *, dtype: DTypeLike | None = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def pareto(self, a: Real, size: None = ..., *, dtype: DTypeLike | None = ..., out: None = ...) -> float:
        """Draw from the Pareto distribution of the second kind (Lomax), which starts at 0.

        The density is::

            f(x) = a / (1 + x)**(a + 1),    x >= 0

        Parameters
        ----------
        a : float or array_like of floats
            The tail index, above 0. Only moments of lower order exist.
        size : int or tuple of ints, optional
            The shape of the result. By default it is the shape of `a`.
        dtype : {float64, float32}, default float64
            The type of the result.
        out : ndarray, optional
            A contiguous array of type `dtype` to fill and return. It gives the shape if `size` does not.

        Returns
        -------
        float or ndarray
            A float if `size` and `out` are None and the parameter is a scalar, else an array of `dtype`.

        Raises
        ------
        ValueError
            If `a` is not positive, or the shapes do not agree.
        TypeError
            If `dtype` is not float64 or float32, or `out` has another type.

        Notes
        -----
        A value is ``exp(E / a) - 1`` for a standard exponential E.

        A NaN parameter gives NaN in that element, and a masked one a masked element. An infinite `a` gives 0.

        NumPy's method lacks `dtype` and `out`.

        Examples
        --------
        >>> import randgen
        >>> rng = randgen.default_rng(1)
        >>> rng.pareto(3, size=3).round(3)
        array([0.122, 0.973, 0.021])

        The classical Pareto law with least value 10:

        >>> (10 * (1 + rng.pareto(3, size=3))).round(3)
        array([18.527, 12.915, 11.721])
        """

    @overload
    def pareto(self, a: ArrayLike, size: Size = ..., *, dtype: Float64 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def pareto(self, a: ArrayLike, size: Size = ..., *, dtype: Float32 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def pareto(self, a: ArrayLike, size: Size = ..., *, dtype: DTypeLike | None = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def pareto(self, a: ArrayLike, size: None = ..., *, dtype: Float64 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def pareto(self, a: ArrayLike, size: None = ..., *, dtype: Float32 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def pareto(self, a: ArrayLike, size: None = ..., *, dtype: DTypeLike | None = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def power(self, a: Real, size: None = ..., *, dtype: DTypeLike | None = ..., out: None = ...) -> float:
        """Draw from the power function distribution on [0, 1].

        The density is::

            f(x) = a x**(a - 1),    0 <= x <= 1

        Parameters
        ----------
        a : float or array_like of floats
            The exponent of the CDF, above 0.
        size : int or tuple of ints, optional
            The shape of the result. By default it is the shape of `a`.
        dtype : {float64, float32}, default float64
            The type of the result.
        out : ndarray, optional
            A contiguous array of type `dtype` to fill and return. It gives the shape if `size` does not.

        Returns
        -------
        float or ndarray
            A float if `size` and `out` are None and the parameter is a scalar, else an array of `dtype`.

        Raises
        ------
        ValueError
            If `a` is not positive, or the shapes do not agree.
        TypeError
            If `dtype` is not float64 or float32, or `out` has another type.

        Notes
        -----
        A value is ``exp(-E / a)`` for a standard exponential E. The law is that of ``beta(a, 1)``.

        A NaN parameter gives NaN in that element, and a masked one a masked element. An infinite `a` gives 1.

        NumPy's method lacks `dtype` and `out`.

        Examples
        --------
        >>> import randgen
        >>> rng = randgen.default_rng(1)
        >>> rng.power(2, size=3).round(3)
        array([0.841, 0.361, 0.969])
        """

    @overload
    def power(self, a: ArrayLike, size: Size = ..., *, dtype: Float64 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def power(self, a: ArrayLike, size: Size = ..., *, dtype: Float32 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def power(self, a: ArrayLike, size: Size = ..., *, dtype: DTypeLike | None = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def power(self, a: ArrayLike, size: None = ..., *, dtype: Float64 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def power(self, a: ArrayLike, size: None = ..., *, dtype: Float32 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def power(self, a: ArrayLike, size: None = ..., *, dtype: DTypeLike | None = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def rayleigh(self, scale: Real = ..., size: None = ..., *, dtype: DTypeLike | None = ..., out: None = ...) -> float:
        """Draw from the Rayleigh distribution.

        It is the law of the length of a vector of two independent normals with mean 0. The density is::

            f(x) = x exp(-(x / scale)**2 / 2) / scale**2,    x >= 0

        Parameters
        ----------
        scale : float or array_like of floats, default 1
            The mode, and the standard deviation of the normals. At least 0.
        size : int or tuple of ints, optional
            The shape of the result. By default it is the shape of `scale`.
        dtype : {float64, float32}, default float64
            The type of the result.
        out : ndarray, optional
            A contiguous array of type `dtype` to fill and return. It gives the shape if `size` does not.

        Returns
        -------
        float or ndarray
            A float if `size` and `out` are None and the parameter is a scalar, else an array of `dtype`.

        Raises
        ------
        ValueError
            If `scale` is negative, or the shapes do not agree.
        TypeError
            If `dtype` is not float64 or float32, or `out` has another type.

        Notes
        -----
        A value is ``scale * sqrt(2 * E)`` for a standard exponential E.

        A NaN parameter gives NaN in that element, and a masked one a masked element. An infinite `scale`
        gives inf.

        NumPy's method lacks `dtype` and `out`.

        Examples
        --------
        >>> import randgen
        >>> rng = randgen.default_rng(1)
        >>> rng.rayleigh(2, size=3).round(3)
        array([1.664, 4.039, 0.71 ])
        """

    @overload
    def rayleigh(self, scale: ArrayLike = ..., size: Size = ..., *, dtype: Float64 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def rayleigh(self, scale: ArrayLike = ..., size: Size = ..., *, dtype: Float32 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def rayleigh(self, scale: ArrayLike = ..., size: Size = ..., *, dtype: DTypeLike | None = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def rayleigh(self, scale: ArrayLike = ..., size: None = ..., *, dtype: Float64 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def rayleigh(self, scale: ArrayLike = ..., size: None = ..., *, dtype: Float32 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def rayleigh(self, scale: ArrayLike = ..., size: None = ..., *, dtype: DTypeLike | None = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def triangular(self, left: Real, mode: Real, right: Real, size: None = ..., *, dtype: DTypeLike | None = ..., out: None = ...) -> float:
        """Draw from the triangular distribution.

        The density is::

            f(x) = 2 (x - left) / ((right - left) (mode - left)),      left <= x <= mode
            f(x) = 2 (right - x) / ((right - left) (right - mode)),    mode <= x <= right

        Parameters
        ----------
        left : float or array_like of floats
            The lower end.
        mode : float or array_like of floats
            The peak, from `left` to `right`.
        right : float or array_like of floats
            The upper end, above `left`.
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
            If the parameters are out of order, the width between finite ends is 0 or overflows, or the shapes
            do not agree.
        TypeError
            If `dtype` is not float64 or float32, or `out` has another type.

        Notes
        -----
        Values come from inversion, so each rises with the one uniform that it reads.

        A NaN parameter gives NaN in that element, and a masked one a masked element. One infinite end gives
        that infinity, and two give NaN.

        NumPy's method lacks `dtype` and `out`.

        Examples
        --------
        >>> import randgen
        >>> rng = randgen.default_rng(1)
        >>> rng.triangular(2, 3, 6, size=3).round(3)
        array([4.968, 2.206, 4.697])
        """

    @overload
    def triangular(self, left: ArrayLike, mode: ArrayLike, right: ArrayLike, size: Size = ..., *, dtype: Float64 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def triangular(self, left: ArrayLike, mode: ArrayLike, right: ArrayLike, size: Size = ..., *, dtype: Float32 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def triangular(self, left: ArrayLike, mode: ArrayLike, right: ArrayLike, size: Size = ..., *, dtype: DTypeLike | None = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def triangular(self, left: ArrayLike, mode: ArrayLike, right: ArrayLike, size: None = ..., *, dtype: Float64 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def triangular(self, left: ArrayLike, mode: ArrayLike, right: ArrayLike, size: None = ..., *, dtype: Float32 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def triangular(self, left: ArrayLike, mode: ArrayLike, right: ArrayLike, size: None = ..., *, dtype: DTypeLike | None = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def vonmises(self, mu: Real, kappa: Real, size: None = ..., *, dtype: DTypeLike | None = ..., out: None = ...) -> float:
        """Draw angles from the von Mises distribution on the circle.

        The density is::

            f(x) = exp(kappa cos(x - mu)) / (2 pi I0(kappa)),    -pi <= x <= pi

        I0 is the modified Bessel function of order 0.

        Parameters
        ----------
        mu : float or array_like of floats
            The mean direction in radians. Values are wrapped into [-pi, pi] wherever it lies.
        kappa : float or array_like of floats
            The concentration, at least 0. With 0 the angle is uniform.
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
            If `kappa` is negative, or the shapes do not agree.
        TypeError
            If `dtype` is not float64 or float32, or `out` has another type.

        Notes
        -----
        The algorithm is rejection [1]_ from a normal or a uniform density. It is exact for every
        concentration.

        A NaN parameter gives NaN in that element, and a masked one a masked element. An infinite `kappa`
        gives `mu`, wrapped.

        NumPy's method lacks `dtype` and `out`. It turns to a normal approximation for a very large `kappa`.

        References
        ----------
        .. [1] L. Devroye, "Non-Uniform Random Variate Generation", Springer, New York, 1986.

        Examples
        --------
        >>> import randgen
        >>> rng = randgen.default_rng(1)
        >>> rng.vonmises(0, 4, size=3).round(3)
        array([ 0.24 ,  0.109, -0.55 ])
        """

    @overload
    def vonmises(self, mu: ArrayLike, kappa: ArrayLike, size: Size = ..., *, dtype: Float64 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def vonmises(self, mu: ArrayLike, kappa: ArrayLike, size: Size = ..., *, dtype: Float32 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def vonmises(self, mu: ArrayLike, kappa: ArrayLike, size: Size = ..., *, dtype: DTypeLike | None = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def vonmises(self, mu: ArrayLike, kappa: ArrayLike, size: None = ..., *, dtype: Float64 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def vonmises(self, mu: ArrayLike, kappa: ArrayLike, size: None = ..., *, dtype: Float32 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def vonmises(self, mu: ArrayLike, kappa: ArrayLike, size: None = ..., *, dtype: DTypeLike | None = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def wald(self, mean: Real, scale: Real, size: None = ..., *, dtype: DTypeLike | None = ..., out: None = ...) -> float:
        """Draw from the Wald (inverse Gaussian) distribution.

        The density is::

            f(x) = sqrt(scale / (2 pi x**3)) exp(-scale (x - mean)**2 / (2 mean**2 x)),    x > 0

        Parameters
        ----------
        mean : float or array_like of floats
            The mean, above 0.
        scale : float or array_like of floats
            The shape parameter, above 0. The variance is ``mean**3 / scale``.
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
            If a parameter is not positive, or the shapes do not agree.
        TypeError
            If `dtype` is not float64 or float32, or `out` has another type.

        Notes
        -----
        The algorithm is that of Michael, Schucany and Haas [1]_, in a form that loses no digits by
        subtraction.

        A NaN parameter gives NaN in that element, and a masked one a masked element. An infinite `scale`
        gives `mean`, and an infinite `mean` gives the Lévy law with that scale.

        NumPy's method lacks `dtype` and `out`. It gives NaN for an infinite parameter.

        References
        ----------
        .. [1] J. R. Michael, W. R. Schucany and R. W. Haas, "Generating random variates using transformations
           with multiple roots", The American Statistician 30(2), 88-90, 1976.

        Examples
        --------
        >>> import randgen
        >>> rng = randgen.default_rng(1)
        >>> rng.wald(1, 2, size=3).round(3)
        array([1.241, 2.363, 0.612])
        """

    @overload
    def wald(self, mean: ArrayLike, scale: ArrayLike, size: Size = ..., *, dtype: Float64 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def wald(self, mean: ArrayLike, scale: ArrayLike, size: Size = ..., *, dtype: Float32 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def wald(self, mean: ArrayLike, scale: ArrayLike, size: Size = ..., *, dtype: DTypeLike | None = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def wald(self, mean: ArrayLike, scale: ArrayLike, size: None = ..., *, dtype: Float64 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def wald(self, mean: ArrayLike, scale: ArrayLike, size: None = ..., *, dtype: Float32 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def wald(self, mean: ArrayLike, scale: ArrayLike, size: None = ..., *, dtype: DTypeLike | None = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def weibull(self, a: Real, size: None = ..., *, dtype: DTypeLike | None = ..., out: None = ...) -> float:
        """Draw from the Weibull distribution with scale 1.

        The density is::

            f(x) = a x**(a - 1) exp(-x**a),    x >= 0

        Parameters
        ----------
        a : float or array_like of floats
            The shape, at least 0.
        size : int or tuple of ints, optional
            The shape of the result. By default it is the shape of `a`.
        dtype : {float64, float32}, default float64
            The type of the result.
        out : ndarray, optional
            A contiguous array of type `dtype` to fill and return. It gives the shape if `size` does not.

        Returns
        -------
        float or ndarray
            A float if `size` and `out` are None and the parameter is a scalar, else an array of `dtype`.

        Raises
        ------
        ValueError
            If `a` is negative, or the shapes do not agree.
        TypeError
            If `dtype` is not float64 or float32, or `out` has another type.

        Notes
        -----
        Values come from inversion, so each rises with the one uniform that it reads.

        A NaN parameter gives NaN in that element, and a masked one a masked element. An `a` of 0 gives 0, and
        an infinite one gives 1.

        NumPy's method lacks `dtype` and `out`.

        Examples
        --------
        >>> import randgen
        >>> rng = randgen.default_rng(1)

        Lifetimes with shape 1.5 and scale 100:

        >>> (100 * rng.weibull(1.5, size=3)).round(1)
        array([180.4,   4.8, 156.3])
        """

    @overload
    def weibull(self, a: ArrayLike, size: Size = ..., *, dtype: Float64 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def weibull(self, a: ArrayLike, size: Size = ..., *, dtype: Float32 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def weibull(self, a: ArrayLike, size: Size = ..., *, dtype: DTypeLike | None = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def weibull(self, a: ArrayLike, size: None = ..., *, dtype: Float64 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def weibull(self, a: ArrayLike, size: None = ..., *, dtype: Float32 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def weibull(self, a: ArrayLike, size: None = ..., *, dtype: DTypeLike | None = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
