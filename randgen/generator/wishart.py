"""Checks the parameters of the two Wishart laws, and gives their limits where a parameter is infinite."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from randgen._driver.stream import Stream
from randgen._driver.task import perform
from randgen._driver.vectors import joint_shape, row_numbers, rows_shape, with_gaps
from randgen._kernels.core.law import Parameter
from randgen._kernels.multivariate.cholesky import Cholesky, are_symmetric
from randgen._kernels.multivariate.wishart import Wishart
from randgen.generator.covariance import Matrix, first_index, item_name

DF, SCALE = Parameter("df", "real numbers"), Parameter("scale", "real numbers")

# As a correlation. It lets through what a float32 or an inverse leaves, but not a triangular factor.
ASYMMETRY = 1e-4


class Parameters:
    """Checked stacks of `df` and `scale`, and the shape of the matrices that they are to give."""

    def __init__(self, df: Any, scale: Any, size: Any) -> None:
        self.df, df_gaps = with_gaps(DF, df)
        self.scale, scale_gaps = with_gaps(SCALE, scale)
        if self.scale.ndim < 2:
            self.scale = np.diag(self.scale.ravel())
        self.gaps = df_gaps or scale_gaps
        k = self.scale.shape[-1]
        if self.scale.shape[-2] != k or k == 0:
            raise ValueError(f"scale must be square and not empty, got shape {self.scale.shape}")
        if np.count_nonzero(few := self.df <= k - 1):
            index = first_index(few)
            raise ValueError(
                f"{item_name('df', index)} must be above {k - 1} for a {k} by {k} scale, got {self.df[index]}"
            )
        stacks = joint_shape("df", self.df.shape, "the matrices of scale", self.scale.shape[:-2])
        self.shape = (*rows_shape(size, stacks), k, k)

    def fill(self, stream: Stream, inverse: bool, result: NDArray[Any]) -> NDArray[Any]:
        df, scale = self.df, self.scale
        if not self.gaps:
            return _draw(stream, df, _factors(stream, scale, scale), inverse, result)
        # A variable of infinite variance is, in the limit, uncorrelated with the others.
        unknown = np.isnan(scale).any(axis=(-2, -1), keepdims=True)
        unbounded = scale.diagonal(axis1=-2, axis2=-1) == np.inf
        touched = unbounded[..., :, None] | unbounded[..., None, :]
        identity = np.eye(scale.shape[-1], dtype=bool)
        finite = np.where(unknown | (touched & (np.isfinite(scale) | identity)), identity, scale)
        factors = _factors(stream, np.ascontiguousarray(finite), scale)
        _draw(stream, np.where(np.isfinite(df), df, scale.shape[-1] + 2), factors, inverse, result)
        df = df[..., None, None]
        with np.errstate(invalid="ignore"):
            np.copyto(result, 0 if inverse else np.inf * finite, where=df == np.inf)
            np.multiply(result, np.inf, out=result, where=touched)
        np.copyto(result, np.nan, where=unknown | np.isnan(df))
        return result


def _factors(stream: Stream, scale: Matrix, given: Matrix) -> Matrix:
    cholesky = Cholesky(scale, False, True)
    factors: Matrix = perform(stream, cholesky)
    if not cholesky.definite:
        raise np.linalg.LinAlgError(_complaint("positive definite", cholesky.ranks < scale.shape[-1], given))
    symmetric = are_symmetric(scale, ASYMMETRY, True)
    if np.count_nonzero(symmetric) < symmetric.size:
        raise ValueError(_complaint("symmetric", ~symmetric, given))
    return factors


def _complaint(rule: str, faulty: NDArray[np.bool], scale: Matrix) -> str:
    index = first_index(faulty)
    return f"{item_name('scale', index)} must be {rule}, got {np.array2string(scale[index], threshold=25)}"


def _draw(stream: Stream, df: Matrix, factors: Matrix, inverse: bool, result: NDArray[Any]) -> NDArray[Any]:
    shape = result.shape[:-2]
    df_numbers, factor_numbers = row_numbers(df.shape, shape), row_numbers(factors.shape[:-2], shape)
    perform(stream, Wishart(np.ascontiguousarray(df), df_numbers, factors, factor_numbers, inverse, result))
    return result
