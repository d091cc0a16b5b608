"""Chooses the factor of a covariance matrix. It is unique, so a seed does not depend on the LAPACK build."""

import warnings

import numpy as np
from numpy.typing import NDArray

from randgen._driver.stream import Stream
from randgen._driver.task import perform
from randgen._kernels.multivariate.normal import Cholesky, is_symmetric

Matrix = NDArray[np.float64]

# A singular matrix's factor must give back every correlation this closely. Rounding leaves about 1e-14.
RESIDUAL = 1e-10
NOT_A_COVARIANCE = "covariance is not symmetric positive-semidefinite."


def factor_of(stream: Stream, cov: Matrix, method: str, check_valid: str, tol: float) -> tuple[Matrix, bool]:
    """F with F.T @ F = cov, and whether F is upper triangular."""
    if method not in ("svd", "eigh", "cholesky"):
        raise ValueError(f"method must be one of 'svd', 'eigh', 'cholesky', got {method!r}")
    if check_valid not in ("warn", "raise", "ignore"):
        raise ValueError(f"check_valid must equal 'warn', 'raise' or 'ignore', got {check_valid!r}")
    plain = Cholesky(cov, False, method == "cholesky")
    factor = perform(stream, plain)
    definite = plain.rank == len(cov)
    if method == "cholesky":
        if not definite:
            raise np.linalg.LinAlgError(
                f"cov is not positive definite, as method='cholesky' needs: it fails at index {plain.rank}"
            )
        return factor, True
    valid = True
    if not definite:
        factor, valid = _semidefinite_factor(stream, np.tril(cov) + np.tril(cov, -1).T, tol)
    if check_valid != "ignore" and not (valid and is_symmetric(cov, tol)):
        if check_valid == "raise":
            raise ValueError(f"{NOT_A_COVARIANCE} Got cov={np.array2string(cov, threshold=25)}")
        warnings.warn(NOT_A_COVARIANCE, RuntimeWarning, stacklevel=2)
    return factor, definite


def _semidefinite_factor(stream: Stream, cov: Matrix, tol: float) -> tuple[Matrix, bool]:
    """A factor of a symmetric matrix, and whether the matrix is a covariance within `tol`."""
    factor = perform(stream, Cholesky(cov, True, False))
    deviations = np.sqrt(np.abs(cov.diagonal()))
    with np.errstate(over="ignore", invalid="ignore"):
        if (np.abs(factor.T @ factor - cov) <= RESIDUAL * np.outer(deviations, deviations)).all():
            return factor, True
        # As in NumPy, an eigenvalue counts by its size. The symmetric root is the same for any eigenvectors.
        scale = np.abs(cov).max()
        values, vectors = np.linalg.eigh(cov / scale)
        factor = (vectors * np.sqrt(np.abs(values))) @ vectors.T * np.sqrt(scale)
        return factor, bool(np.allclose(factor.T @ factor, cov, rtol=tol, atol=tol))
