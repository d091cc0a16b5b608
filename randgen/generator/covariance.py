"""Chooses the factor of a covariance matrix. It is unique, so a seed does not depend on the LAPACK build."""

import warnings

import numpy as np
from numpy.typing import NDArray

from randgen._driver.stream import Stream
from randgen._driver.task import perform
from randgen._kernels.multivariate.cholesky import Cholesky, are_symmetric

Matrix = NDArray[np.float64]
Index = tuple[int, ...]

# A singular matrix's factor must give back every correlation this closely. Rounding leaves about 1e-14.
RESIDUAL = 1e-10
ONE_PRODUCT = 2**20  # multiplications in one step, between which Ctrl-C comes in
NOT_A_COVARIANCE = "covariance is not symmetric positive-semidefinite."


def factor_of(
    stream: Stream, cov: Matrix, gaps: bool, method: str, check_valid: str, tol: float
) -> tuple[Matrix, bool]:
    """F with F.T @ F = cov for each matrix of a stack, and whether every F is upper triangular.

    `gaps` says that cov is not all finite.
    """
    if method not in ("svd", "eigh", "cholesky"):
        raise ValueError(f"method must be one of 'svd', 'eigh', 'cholesky', got {method!r}")
    if check_valid not in ("warn", "raise", "ignore"):
        raise ValueError(f"check_valid must equal 'warn', 'raise' or 'ignore', got {check_valid!r}")
    invalid: Index | None
    if cov.ndim > 2:
        factor, triangular, invalid = _stacked_factors(stream, cov, gaps, method, tol)
    else:
        factor, triangular, valid = (_factor_with_gaps if gaps else _finite_factor)(stream, cov, method, tol)
        invalid = None if valid else ()
    if check_valid != "ignore" and invalid is not None:
        if check_valid == "raise":
            shown = np.array2string(cov[invalid], threshold=25)
            raise ValueError(f"{NOT_A_COVARIANCE} Got {item_name('cov', invalid)}={shown}")
        which = f" The first such is {item_name('cov', invalid)}." if invalid else ""
        warnings.warn(NOT_A_COVARIANCE + which, RuntimeWarning, stacklevel=2)
    return factor, triangular


def first_index(flags: NDArray[np.bool]) -> Index:
    return tuple(np.argwhere(flags)[0].tolist())


def item_name(name: str, index: Index) -> str:
    """How a user would write that item of a stack, such as cov[2, 0]."""
    return f"{name}{list(index)}" if index else name


def _stacked_factors(
    stream: Stream, covs: Matrix, gaps: bool, method: str, tol: float
) -> tuple[Matrix, bool, Index | None]:
    """The factors that the matrices have alone, whether all are triangular, and the first invalid matrix."""
    plain = Cholesky(covs, False, method == "cholesky")
    factors = perform(stream, plain)
    if method == "cholesky":
        valid = np.ones(covs.shape[:-2], bool)
    else:
        valid = are_symmetric(covs, tol, False) & (tol >= 0)
    if gaps or not plain.definite:
        finite = np.asarray(np.isfinite(covs).all(axis=(-2, -1)))
        done = finite & (plain.ranks == covs.shape[-1])
        if method != "cholesky" and (singular := finite & ~done).any():
            factors[singular], done[singular] = _pivoted_factors(stream, covs[singular])
        for index in map(tuple, np.argwhere(~done).tolist()):
            alone = _finite_factor if finite[index] else _factor_with_gaps
            try:
                factors[index], _, valid[index] = alone(stream, covs[index], method, tol)
            except np.linalg.LinAlgError as error:
                raise np.linalg.LinAlgError(f"{error} of {item_name('cov', index)}") from None
    return factors, plain.definite and not gaps, None if valid.all() else first_index(~valid)


def _pivoted_factors(stream: Stream, covs: Matrix) -> tuple[Matrix, NDArray[np.bool]]:
    """Factors of singular matrices, and which ones pass so clearly that they would also pass alone."""
    factors, passed = perform(stream, Cholesky(covs, True, False)), np.empty(len(covs), bool)
    step = 1 + ONE_PRODUCT // covs.shape[-1] ** 3
    for start in range(0, len(covs), step):
        some = slice(start, start + step)
        passed[some] = _gives_back(factors[some], _mirrored(covs[some]), RESIDUAL / 2)
    return factors, passed


def _mirrored(cov: Matrix) -> Matrix:
    return np.tril(cov) + np.tril(cov, -1).mT


def _gives_back(factor: Matrix, cov: Matrix, residual: float) -> NDArray[np.bool]:
    deviations = np.sqrt(np.abs(cov.diagonal(axis1=-2, axis2=-1)))
    with np.errstate(over="ignore", invalid="ignore"):
        allowed = residual * (deviations[..., :, None] * deviations[..., None, :])
        return np.asarray((np.abs(factor.mT @ factor - cov) <= allowed).all(axis=(-2, -1)))


def _finite_factor(stream: Stream, cov: Matrix, method: str, tol: float) -> tuple[Matrix, bool, bool]:
    """The factor, whether it is triangular, and whether the matrix passes as a covariance."""
    plain = Cholesky(cov, False, method == "cholesky")
    factor = perform(stream, plain)
    definite = plain.definite
    if method == "cholesky":
        if not definite:
            raise np.linalg.LinAlgError(
                f"cov is not positive definite, as method='cholesky' needs: it fails at index {plain.ranks}"
            )
        return factor, True, True
    valid = True
    if not definite:
        factor, valid = _semidefinite_factor(stream, _mirrored(cov), tol)
    return factor, definite, valid and tol >= 0 and bool(are_symmetric(cov, tol, False))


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
        index = first_index(faulty)
        raise np.linalg.LinAlgError(f"{message}, got {cov[index]} at index {index}")


def _semidefinite_factor(stream: Stream, cov: Matrix, tol: float) -> tuple[Matrix, bool]:
    """A factor of a symmetric matrix, and whether the matrix is a covariance within `tol`."""
    factor = perform(stream, Cholesky(cov, True, False))
    if _gives_back(factor, cov, RESIDUAL):
        return factor, True
    with np.errstate(over="ignore", invalid="ignore"):
        # As in NumPy, an eigenvalue counts by its size. The symmetric root is the same for any eigenvectors.
        scale = np.abs(cov).max()
        values, vectors = np.linalg.eigh(cov / scale)
        factor = (vectors * np.sqrt(np.abs(values))) @ vectors.T * np.sqrt(scale)
        return factor, bool((np.abs(factor.T @ factor - cov) <= tol * (1 + np.abs(cov))).all())
