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


def factor_of(
    stream: Stream, cov: Matrix, gaps: bool, method: str, check_valid: str, tol: float
) -> tuple[Matrix, bool]:
    """F with F.T @ F = cov, and whether F is upper triangular. `gaps` says that cov is not all finite."""
    if method not in ("svd", "eigh", "cholesky"):
        raise ValueError(f"method must be one of 'svd', 'eigh', 'cholesky', got {method!r}")
    if check_valid not in ("warn", "raise", "ignore"):
        raise ValueError(f"check_valid must equal 'warn', 'raise' or 'ignore', got {check_valid!r}")
    factor, triangular, valid = (_factor_with_gaps if gaps else _finite_factor)(stream, cov, method, tol)
    if check_valid != "ignore" and not valid:
        if check_valid == "raise":
            raise ValueError(f"{NOT_A_COVARIANCE} Got cov={np.array2string(cov, threshold=25)}")
        warnings.warn(NOT_A_COVARIANCE, RuntimeWarning, stacklevel=2)
    return factor, triangular


def _finite_factor(stream: Stream, cov: Matrix, method: str, tol: float) -> tuple[Matrix, bool, bool]:
    """The factor, whether it is triangular, and whether the matrix passes as a covariance."""
    plain = Cholesky(cov, False, method == "cholesky")
    factor = perform(stream, plain)
    definite = plain.rank == len(cov)
    if method == "cholesky":
        if not definite:
            raise np.linalg.LinAlgError(
                f"cov is not positive definite, as method='cholesky' needs: it fails at index {plain.rank}"
            )
        return factor, True, True
    valid = True
    if not definite:
        factor, valid = _semidefinite_factor(stream, np.tril(cov) + np.tril(cov, -1).T, tol)
    return factor, definite, valid and tol >= 0 and is_symmetric(cov, tol)


def _factor_with_gaps(stream: Stream, cov: Matrix, method: str, tol: float) -> tuple[Matrix, bool, bool]:
    """`_finite_factor`, where the variables that NaN or an infinity touches are cut off from the others.

    Those are the variables with such a variance, and of the rest the later one of each pair with such a
    covariance. Each method refuses what NumPy's decomposition of that name does.
    """
    variances, below = cov.diagonal(), np.tril(cov, -1)
    if method == "svd":
        _refuse_any(np.isnan(cov), cov, "cov must have no NaN for method='svd' ('eigh' takes it)")
    if method == "cholesky":
        impossible = np.isinf(below) | np.diag(variances == -np.inf)
        _refuse_any(impossible, cov, "cov is not positive definite, as method='cholesky' needs")
    known = np.isfinite(variances)
    paired = np.count_nonzero(~np.isfinite(below[:, known]), axis=1) == 0
    kept = known & paired
    rest = np.where(np.outer(kept, kept), cov, np.eye(len(cov)))
    factor, triangular, valid = _finite_factor(stream, np.where(np.isfinite(rest), rest, rest.T), method, tol)
    for variable in np.flatnonzero(~kept):
        own = np.abs(factor[:, variable]).argmax()  # the normal that this variable alone reads
        factor[:, variable] = 0
        factor[own, variable] = np.inf if variances[variable] == np.inf and paired[variable] else np.nan
    return factor, triangular, valid and method != "svd"


def _refuse_any(faulty: NDArray[np.bool], cov: Matrix, message: str) -> None:
    if faulty.any():
        index = tuple(np.argwhere(faulty)[0].tolist())
        raise np.linalg.LinAlgError(f"{message}, got {cov[index]} at index {index}")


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
        return factor, bool((np.abs(factor.T @ factor - cov) <= tol * (1 + np.abs(cov))).all())
