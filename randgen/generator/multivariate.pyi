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
        """Rows of shares that sum to 1, with concentrations `alpha`. An alpha of 0 gives exactly 0.

        The result has shape `size + (k,)` for k alphas, and a row takes k positions.
        """

    @overload
    def dirichlet(self, alpha: ArrayLike, size: Size | None = ..., *, dtype: Float32 = ...) -> NDArray[np.float32]: ...
    @overload
    def dirichlet(self, alpha: ArrayLike, size: Size | None = ..., *, dtype: DTypeLike | None = ...) -> NDArray[np.floating[Any]]: ...
    def multinomial(self, n: ArrayLike, pvals: ArrayLike, size: Size | None = ...) -> NDArray[np.int64]:
        """How many of `n` trials fall in each of k cells, whose chances lie along the last axis of `pvals`.

        The last cell gets the chance that the others leave. `n` and the rows of `pvals` broadcast to `size`.
        The result has shape `size + (k,)`, and a row takes k positions.
        """

    def multivariate_hypergeometric(self, colors: ArrayLike, nsample: SupportsIndex, size: Size | None = ..., method: str = ...) -> NDArray[np.int64]:
        """How many of each colour are among `nsample` items drawn without replacement from `colors`.

        Both of NumPy's methods, "marginals" and "count", give the same values here, and keep NumPy's limits
        on the total: below 10^9 and below 2^60.
        The result has shape `size + (k,)` for k colours, and a row takes k positions.
        """

    @overload
    def multivariate_normal(self, mean: ArrayLike, cov: ArrayLike, size: Size | None = ..., check_valid: str = ..., tol: float = ..., *, method: str = ..., dtype: Float64 = ...) -> NDArray[np.float64]:
        """Rows of k correlated normals. The result has shape `size + (k,)`, and a row takes k positions.

        Every `method` gives the same values for a positive definite `cov`, from its Cholesky factor.
        "cholesky" refuses any other matrix. "svd" and "eigh" take a singular one too, and for one that is not
        symmetric and positive semidefinite within `tol` they do as `check_valid` says: "warn", "raise" or
        "ignore".
        """

    @overload
    def multivariate_normal(self, mean: ArrayLike, cov: ArrayLike, size: Size | None = ..., check_valid: str = ..., tol: float = ..., *, method: str = ..., dtype: Float32 = ...) -> NDArray[np.float32]: ...
    @overload
    def multivariate_normal(self, mean: ArrayLike, cov: ArrayLike, size: Size | None = ..., check_valid: str = ..., tol: float = ..., *, method: str = ..., dtype: DTypeLike | None = ...) -> NDArray[np.floating[Any]]: ...
