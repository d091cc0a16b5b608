# Made by tools/make_stubs.py. Do not edit.
# mypy: disable-error-code="override, overload-overlap"
from typing import Any
from typing import SupportsIndex
from collections.abc import Sequence
import numpy as np
from numpy.typing import ArrayLike
from numpy.typing import DTypeLike
from numpy.typing import NDArray
from randgen.generator.base import Base

class Multivariate(Base):
    def dirichlet(self, alpha: ArrayLike, size: SupportsIndex | Sequence[SupportsIndex] | None = ..., *, dtype: DTypeLike = ...) -> NDArray[Any]: ...
    def multinomial(self, n: ArrayLike, pvals: ArrayLike, size: SupportsIndex | Sequence[SupportsIndex] | None = ...) -> NDArray[np.int64]: ...
    def multivariate_hypergeometric(self, colors: ArrayLike, nsample: ArrayLike, size: SupportsIndex | Sequence[SupportsIndex] | None = ..., method: str = ...) -> NDArray[np.int64]: ...
    def multivariate_normal(self, mean: ArrayLike, cov: ArrayLike, size: SupportsIndex | Sequence[SupportsIndex] | None = ..., check_valid: str = ..., tol: float = ..., *, method: str = ..., dtype: DTypeLike = ...) -> NDArray[Any]: ...
