# Made by tools/make_stubs.py. Do not edit.
# mypy: disable-error-code="override, overload-overlap"
"""Generator methods for continuous laws."""

from typing import Any
from typing import overload
from typing import SupportsIndex
from collections.abc import Sequence
import numpy as np
from numpy.typing import ArrayLike
from numpy.typing import DTypeLike
from numpy.typing import NDArray
from randgen.generator.base import Base

class Continuous(Base):
    @overload
    def standard_normal(self, size: None = ..., dtype: DTypeLike = ..., out: None = ..., *, method: str = ...) -> float:
        """Normal values with mean 0 and standard deviation 1. `method` is as for `normal`."""

    @overload
    def standard_normal(self, *, size: SupportsIndex | Sequence[SupportsIndex], dtype: DTypeLike = ..., out: NDArray[Any] | None = ..., method: str = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def standard_normal(self, size: SupportsIndex | Sequence[SupportsIndex] | None = ..., dtype: DTypeLike = ..., out: NDArray[Any] | None = ..., *, method: str = ...) -> Any: ...
    @overload
    def normal(self, loc: float = ..., scale: float = ..., size: None = ..., *, dtype: DTypeLike = ..., out: None = ..., method: str = ...) -> float:
        """Normal values with mean `loc` and standard deviation `scale`.

        `method` is "ziggurat" (the fastest), "box_muller", "polar", "ratio", "rejection" or "inversion"
        (which rises with its uniform).
        """

    @overload
    def normal(self, loc: ArrayLike = ..., scale: ArrayLike = ..., *, size: SupportsIndex | Sequence[SupportsIndex], dtype: DTypeLike = ..., out: NDArray[Any] | None = ..., method: str = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def normal(self, loc: ArrayLike = ..., scale: ArrayLike = ..., size: SupportsIndex | Sequence[SupportsIndex] | None = ..., *, dtype: DTypeLike = ..., out: NDArray[Any] | None = ..., method: str = ...) -> Any: ...
    @overload
    def truncated_normal(self, loc: float = ..., scale: float = ..., low: float = ..., high: float = ..., size: None = ..., *, dtype: DTypeLike = ..., out: None = ...) -> float:
        """`normal(loc, scale)` given that it lies in [low, high]. The bounds are in data units."""

    @overload
    def truncated_normal(self, loc: ArrayLike = ..., scale: ArrayLike = ..., low: ArrayLike = ..., high: ArrayLike = ..., *, size: SupportsIndex | Sequence[SupportsIndex], dtype: DTypeLike = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def truncated_normal(self, loc: ArrayLike = ..., scale: ArrayLike = ..., low: ArrayLike = ..., high: ArrayLike = ..., size: SupportsIndex | Sequence[SupportsIndex] | None = ..., *, dtype: DTypeLike = ..., out: NDArray[Any] | None = ...) -> Any: ...
    @overload
    def lognormal(self, mean: float = ..., sigma: float = ..., size: None = ..., *, dtype: DTypeLike = ..., out: None = ...) -> float:
        """The exponential of a normal with that `mean` and standard deviation `sigma`."""

    @overload
    def lognormal(self, mean: ArrayLike = ..., sigma: ArrayLike = ..., *, size: SupportsIndex | Sequence[SupportsIndex], dtype: DTypeLike = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def lognormal(self, mean: ArrayLike = ..., sigma: ArrayLike = ..., size: SupportsIndex | Sequence[SupportsIndex] | None = ..., *, dtype: DTypeLike = ..., out: NDArray[Any] | None = ...) -> Any: ...
    @overload
    def standard_exponential(self, size: None = ..., dtype: DTypeLike = ..., method: str = ..., out: None = ...) -> float:
        """Exponential values with mean 1. `method` is as for `exponential`."""

    @overload
    def standard_exponential(self, *, size: SupportsIndex | Sequence[SupportsIndex], dtype: DTypeLike = ..., method: str = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def standard_exponential(self, size: SupportsIndex | Sequence[SupportsIndex] | None = ..., dtype: DTypeLike = ..., method: str = ..., out: NDArray[Any] | None = ...) -> Any: ...
    @overload
    def exponential(self, scale: float = ..., size: None = ..., *, dtype: DTypeLike = ..., out: None = ..., method: str = ...) -> float:
        """Exponential values with mean `scale`.

        `method` is "zig" (the fastest), "inv" (which rises with its uniform) or "von_neumann".
        """

    @overload
    def exponential(self, scale: ArrayLike = ..., *, size: SupportsIndex | Sequence[SupportsIndex], dtype: DTypeLike = ..., out: NDArray[Any] | None = ..., method: str = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def exponential(self, scale: ArrayLike = ..., size: SupportsIndex | Sequence[SupportsIndex] | None = ..., *, dtype: DTypeLike = ..., out: NDArray[Any] | None = ..., method: str = ...) -> Any: ...
    @overload
    def standard_gamma(self, shape: float, size: None = ..., dtype: DTypeLike = ..., out: None = ..., *, method: str = ...) -> float:
        """Gamma values with scale 1. `method` is as for `gamma`."""

    @overload
    def standard_gamma(self, shape: ArrayLike, *, size: SupportsIndex | Sequence[SupportsIndex], dtype: DTypeLike = ..., out: NDArray[Any] | None = ..., method: str = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def standard_gamma(self, shape: ArrayLike, size: SupportsIndex | Sequence[SupportsIndex] | None = ..., dtype: DTypeLike = ..., out: NDArray[Any] | None = ..., *, method: str = ...) -> Any: ...
    @overload
    def gamma(self, shape: float, scale: float = ..., size: None = ..., *, dtype: DTypeLike = ..., out: None = ..., method: str = ...) -> float:
        """Gamma values, with density in proportion to x^(shape - 1) exp(-x / scale).

        `method` is "marsaglia_tsang" (the fastest) or "ratio", for every shape; "rejection", for shapes
        from 1 to 1e6; or "erlang", for whole shapes up to 1e6.
        """

    @overload
    def gamma(self, shape: ArrayLike, scale: ArrayLike = ..., *, size: SupportsIndex | Sequence[SupportsIndex], dtype: DTypeLike = ..., out: NDArray[Any] | None = ..., method: str = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def gamma(self, shape: ArrayLike, scale: ArrayLike = ..., size: SupportsIndex | Sequence[SupportsIndex] | None = ..., *, dtype: DTypeLike = ..., out: NDArray[Any] | None = ..., method: str = ...) -> Any: ...
    @overload
    def log_gamma(self, shape: float, size: None = ..., *, dtype: DTypeLike = ..., out: None = ...) -> float:
        """The logarithm of `standard_gamma(shape)`, finite also where a small shape makes that underflow."""

    @overload
    def log_gamma(self, shape: ArrayLike, *, size: SupportsIndex | Sequence[SupportsIndex], dtype: DTypeLike = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def log_gamma(self, shape: ArrayLike, size: SupportsIndex | Sequence[SupportsIndex] | None = ..., *, dtype: DTypeLike = ..., out: NDArray[Any] | None = ...) -> Any: ...
    @overload
    def chisquare(self, df: float, size: None = ..., *, dtype: DTypeLike = ..., out: None = ...) -> float:
        """Chi-square values with `df` degrees of freedom."""

    @overload
    def chisquare(self, df: ArrayLike, *, size: SupportsIndex | Sequence[SupportsIndex], dtype: DTypeLike = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def chisquare(self, df: ArrayLike, size: SupportsIndex | Sequence[SupportsIndex] | None = ..., *, dtype: DTypeLike = ..., out: NDArray[Any] | None = ...) -> Any: ...
    @overload
    def beta(self, a: float, b: float, size: None = ..., *, dtype: DTypeLike = ..., out: None = ...) -> float:
        """Beta values on [0, 1], with density in proportion to x^(a - 1) (1 - x)^(b - 1)."""

    @overload
    def beta(self, a: ArrayLike, b: ArrayLike, *, size: SupportsIndex | Sequence[SupportsIndex], dtype: DTypeLike = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def beta(self, a: ArrayLike, b: ArrayLike, size: SupportsIndex | Sequence[SupportsIndex] | None = ..., *, dtype: DTypeLike = ..., out: NDArray[Any] | None = ...) -> Any: ...
    @overload
    def f(self, dfnum: float, dfden: float, size: None = ..., *, dtype: DTypeLike = ..., out: None = ...) -> float:
        """Fisher's F: the ratio of two chi-squares, each divided by its degrees of freedom."""

    @overload
    def f(self, dfnum: ArrayLike, dfden: ArrayLike, *, size: SupportsIndex | Sequence[SupportsIndex], dtype: DTypeLike = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def f(self, dfnum: ArrayLike, dfden: ArrayLike, size: SupportsIndex | Sequence[SupportsIndex] | None = ..., *, dtype: DTypeLike = ..., out: NDArray[Any] | None = ...) -> Any: ...
    @overload
    def standard_t(self, df: float, size: None = ..., *, dtype: DTypeLike = ..., out: None = ...) -> float:
        """Student's t with `df` degrees of freedom."""

    @overload
    def standard_t(self, df: ArrayLike, *, size: SupportsIndex | Sequence[SupportsIndex], dtype: DTypeLike = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def standard_t(self, df: ArrayLike, size: SupportsIndex | Sequence[SupportsIndex] | None = ..., *, dtype: DTypeLike = ..., out: NDArray[Any] | None = ...) -> Any: ...
    @overload
    def standard_cauchy(self, size: None = ..., *, dtype: DTypeLike = ..., out: None = ..., method: str = ...) -> float:
        """Cauchy values with median 0 and quartiles -1 and 1. `method` is "inversion" or "ratio"."""

    @overload
    def standard_cauchy(self, *, size: SupportsIndex | Sequence[SupportsIndex], dtype: DTypeLike = ..., out: NDArray[Any] | None = ..., method: str = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def standard_cauchy(self, size: SupportsIndex | Sequence[SupportsIndex] | None = ..., *, dtype: DTypeLike = ..., out: NDArray[Any] | None = ..., method: str = ...) -> Any: ...
    @overload
    def exponential_power(self, alpha: float, size: None = ..., *, dtype: DTypeLike = ..., out: None = ...) -> float:
        """Values on the whole line with density in proportion to exp(-|x|^alpha), for alpha from 1."""

    @overload
    def exponential_power(self, alpha: ArrayLike, *, size: SupportsIndex | Sequence[SupportsIndex], dtype: DTypeLike = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def exponential_power(self, alpha: ArrayLike, size: SupportsIndex | Sequence[SupportsIndex] | None = ..., *, dtype: DTypeLike = ..., out: NDArray[Any] | None = ...) -> Any: ...
    @overload
    def gumbel(self, loc: float = ..., scale: float = ..., size: None = ..., *, dtype: DTypeLike = ..., out: None = ...) -> float:
        """Gumbel values, the law of maxima, with CDF exp(-exp(-(x - loc) / scale))."""

    @overload
    def gumbel(self, loc: ArrayLike = ..., scale: ArrayLike = ..., *, size: SupportsIndex | Sequence[SupportsIndex], dtype: DTypeLike = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def gumbel(self, loc: ArrayLike = ..., scale: ArrayLike = ..., size: SupportsIndex | Sequence[SupportsIndex] | None = ..., *, dtype: DTypeLike = ..., out: NDArray[Any] | None = ...) -> Any: ...
    @overload
    def laplace(self, loc: float = ..., scale: float = ..., size: None = ..., *, dtype: DTypeLike = ..., out: None = ...) -> float:
        """Laplace values, with density in proportion to exp(-|x - loc| / scale)."""

    @overload
    def laplace(self, loc: ArrayLike = ..., scale: ArrayLike = ..., *, size: SupportsIndex | Sequence[SupportsIndex], dtype: DTypeLike = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def laplace(self, loc: ArrayLike = ..., scale: ArrayLike = ..., size: SupportsIndex | Sequence[SupportsIndex] | None = ..., *, dtype: DTypeLike = ..., out: NDArray[Any] | None = ...) -> Any: ...
    @overload
    def logistic(self, loc: float = ..., scale: float = ..., size: None = ..., *, dtype: DTypeLike = ..., out: None = ...) -> float:
        """Logistic values, with CDF 1 / (1 + exp(-(x - loc) / scale))."""

    @overload
    def logistic(self, loc: ArrayLike = ..., scale: ArrayLike = ..., *, size: SupportsIndex | Sequence[SupportsIndex], dtype: DTypeLike = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def logistic(self, loc: ArrayLike = ..., scale: ArrayLike = ..., size: SupportsIndex | Sequence[SupportsIndex] | None = ..., *, dtype: DTypeLike = ..., out: NDArray[Any] | None = ...) -> Any: ...
    @overload
    def pareto(self, a: float, size: None = ..., *, dtype: DTypeLike = ..., out: None = ...) -> float:
        """Pareto values of the second kind (Lomax), from 0, with survival function (1 + x)^-a."""

    @overload
    def pareto(self, a: ArrayLike, *, size: SupportsIndex | Sequence[SupportsIndex], dtype: DTypeLike = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def pareto(self, a: ArrayLike, size: SupportsIndex | Sequence[SupportsIndex] | None = ..., *, dtype: DTypeLike = ..., out: NDArray[Any] | None = ...) -> Any: ...
    @overload
    def power(self, a: float, size: None = ..., *, dtype: DTypeLike = ..., out: None = ...) -> float:
        """Values on [0, 1] with CDF x^a."""

    @overload
    def power(self, a: ArrayLike, *, size: SupportsIndex | Sequence[SupportsIndex], dtype: DTypeLike = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def power(self, a: ArrayLike, size: SupportsIndex | Sequence[SupportsIndex] | None = ..., *, dtype: DTypeLike = ..., out: NDArray[Any] | None = ...) -> Any: ...
    @overload
    def rayleigh(self, scale: float = ..., size: None = ..., *, dtype: DTypeLike = ..., out: None = ...) -> float:
        """Rayleigh values: the length of a vector of two normals with standard deviation `scale`."""

    @overload
    def rayleigh(self, scale: ArrayLike = ..., *, size: SupportsIndex | Sequence[SupportsIndex], dtype: DTypeLike = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def rayleigh(self, scale: ArrayLike = ..., size: SupportsIndex | Sequence[SupportsIndex] | None = ..., *, dtype: DTypeLike = ..., out: NDArray[Any] | None = ...) -> Any: ...
    @overload
    def triangular(self, left: float, mode: float, right: float, size: None = ..., *, dtype: DTypeLike = ..., out: None = ...) -> float:
        """Values on [left, right] whose density rises in a line to `mode` and falls in a line after it."""

    @overload
    def triangular(self, left: ArrayLike, mode: ArrayLike, right: ArrayLike, *, size: SupportsIndex | Sequence[SupportsIndex], dtype: DTypeLike = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def triangular(self, left: ArrayLike, mode: ArrayLike, right: ArrayLike, size: SupportsIndex | Sequence[SupportsIndex] | None = ..., *, dtype: DTypeLike = ..., out: NDArray[Any] | None = ...) -> Any: ...
    @overload
    def vonmises(self, mu: float, kappa: float, size: None = ..., *, dtype: DTypeLike = ..., out: None = ...) -> float:
        """Angles in [-pi, pi], with density in proportion to exp(kappa cos(x - mu))."""

    @overload
    def vonmises(self, mu: ArrayLike, kappa: ArrayLike, *, size: SupportsIndex | Sequence[SupportsIndex], dtype: DTypeLike = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def vonmises(self, mu: ArrayLike, kappa: ArrayLike, size: SupportsIndex | Sequence[SupportsIndex] | None = ..., *, dtype: DTypeLike = ..., out: NDArray[Any] | None = ...) -> Any: ...
    @overload
    def wald(self, mean: float, scale: float, size: None = ..., *, dtype: DTypeLike = ..., out: None = ...) -> float:
        """Inverse Gaussian values with that `mean`, and variance mean^3 / scale."""

    @overload
    def wald(self, mean: ArrayLike, scale: ArrayLike, *, size: SupportsIndex | Sequence[SupportsIndex], dtype: DTypeLike = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def wald(self, mean: ArrayLike, scale: ArrayLike, size: SupportsIndex | Sequence[SupportsIndex] | None = ..., *, dtype: DTypeLike = ..., out: NDArray[Any] | None = ...) -> Any: ...
    @overload
    def weibull(self, a: float, size: None = ..., *, dtype: DTypeLike = ..., out: None = ...) -> float:
        """Weibull values, with survival function exp(-x^a)."""

    @overload
    def weibull(self, a: ArrayLike, *, size: SupportsIndex | Sequence[SupportsIndex], dtype: DTypeLike = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def weibull(self, a: ArrayLike, size: SupportsIndex | Sequence[SupportsIndex] | None = ..., *, dtype: DTypeLike = ..., out: NDArray[Any] | None = ...) -> Any: ...
