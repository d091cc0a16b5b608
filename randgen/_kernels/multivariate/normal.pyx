"""Correlated normals: a covariance's Cholesky factor, and its product with rows of standard normals.

Every sum runs in one fixed order, so neither depends on the CPU or on a BLAS.

N. J. Higham (1990). Analysis of the Cholesky decomposition of a semi-definite matrix. In M. G. Cox and
S. J. Hammarling (eds.), Reliable Numerical Computation, 161-185. Oxford University Press.
"""
cimport cython
from libc.float cimport DBL_EPSILON

from randgen._kernels.continuous.ziggurat cimport normals
from randgen._kernels.core.batch cimport Batch
from randgen._kernels.core.row_task cimport Rows, Task, address, interrupted, run_of
from randgen._kernels.core.scratch cimport BATCH
from randgen._math.bits cimport fma, pick, sqrt

import numpy as np


cdef enum:
    BLOCK = 32  # rows multiplied at once: as many sums as AVX2's registers hold


cdef inline void subtract_rows(const double* factor, Py_ssize_t count, Py_ssize_t k, Py_ssize_t pivot,
                               Py_ssize_t first, double* row) noexcept nogil:
    """From columns `first` on, takes away each of `count` rows times its item in column `pivot`."""
    cdef const double* r
    cdef double a, b, c, d
    cdef Py_ssize_t m, i
    for m in range(count // 4):
        r = factor + 4 * m * k
        a, b, c, d = -r[pivot], -r[k + pivot], -r[2 * k + pivot], -r[3 * k + pivot]
        for i in range(first, k):
            row[i] = fma(d, r[3 * k + i], fma(c, r[2 * k + i], fma(b, r[k + i], fma(a, r[i], row[i]))))
    for m in range(count // 4 * 4, count):
        r = factor + m * k
        a = -r[pivot]
        for i in range(first, k):
            row[i] = fma(a, r[i], row[i])


@cython.final
cdef class Cholesky(Task):
    """F with F.T @ F = cov, from the lower triangle. It takes no position, and stops after `rank` rows.

    Without pivoting F is upper triangular. With it, each row is for the variable that has the greatest part
    of its variance left. With `strict`, only a variance of 0 or less counts as none left; else so does
    rounding noise.
    """

    cdef object held
    cdef const double* cov
    cdef Py_ssize_t k
    cdef bint pivoting
    cdef double noise
    cdef readonly Py_ssize_t rank

    def __init__(self, cov, bint pivoting, bint strict):
        self.held, self.cov, self.k, self.pivoting = cov, <double*>address(cov), len(cov), pivoting
        self.writes(np.zeros(cov.shape), 1, 0)
        self.cost, self.space = self.k * self.k, 2 * self.k
        self.noise = 0 if strict else 4 * self.k * DBL_EPSILON

    cdef Py_ssize_t freest(self, const double* left) noexcept nogil:
        cdef Py_ssize_t i, best = 0
        cdef double most = 0
        for i in range(self.k):
            if left[i] > 0 and left[i] / self.cov[i * self.k + i] > most:
                best, most = i, left[i] / self.cov[i * self.k + i]
        return best

    cdef void fill(self, Rows* rows, Py_ssize_t start, Py_ssize_t stop) noexcept nogil:
        cdef Py_ssize_t j, i, pivot, first, k = self.k
        cdef double* left = rows.space  # variance
        cdef double* used = rows.space + k
        cdef double* row
        cdef double root
        for i in range(k):
            left[i], used[i] = self.cov[i * k + i], 0
        for j in range(k):
            pivot = self.freest(left) if self.pivoting else j
            first = 0 if self.pivoting else j
            if not (left[pivot] > 0 and left[pivot] > self.noise * self.cov[pivot * k + pivot]):
                break
            row, root = <double*>self.out + j * k, sqrt(left[pivot])
            for i in range(first, k):
                row[i] = self.cov[max(i, pivot) * k + min(i, pivot)]
            subtract_rows(<double*>self.out, j, k, pivot, first, row)
            for i in range(first, k):
                row[i] = pick(used[i] != 0, 0, row[i] / root)
                left[i] = fma(-row[i], row[i], left[i])
            row[pivot], left[pivot], used[pivot] = root, 0, 1
            self.rank += 1
            if interrupted(rows, j * k // 8):
                return


def is_symmetric(cov, double tolerance):
    """Within a tolerance that is both absolute and relative, as in `numpy.allclose`."""
    cdef const double* x = <double*>address(cov)
    cdef Py_ssize_t i, j, k = len(cov)
    for i in range(k):
        for j in range(i):
            if abs(x[i * k + j] - x[j * k + i]) > tolerance * (1 + abs(x[i * k + j])):
                return False
    return True


cdef inline void combine(const double* weights, Py_ssize_t terms, const double* z, double mean,
                         double* out) noexcept nogil:
    """One variable for a block of rows. z holds each normal's BLOCK values side by side."""
    cdef double sums[BLOCK]
    cdef Py_ssize_t m, r
    for r in range(BLOCK):
        sums[r] = 0
    for m in range(terms):
        for r in range(BLOCK):
            sums[r] = fma(weights[m], z[m * BLOCK + r], sums[r])
    for r in range(BLOCK):
        out[r] = sums[r] + mean


@cython.final
cdef class Correlated(Task):
    """Fills a float64 or float32 array with rows mean + z @ factor. z[j] takes the row's position j."""

    cdef object held
    cdef const double* mean
    cdef const double* weights
    cdef bint triangular

    def __init__(self, mean, factor, bint triangular, result):
        cdef Py_ssize_t k = mean.size
        weights = np.ascontiguousarray(factor.T)
        self.writes(result, result.size // k if k else 0, k)
        self.held = mean, weights
        self.mean, self.weights = <double*>address(mean), <double*>address(weights)
        self.triangular, self.cost, self.space = triangular, k + k * k // 32, 2 * BLOCK * k + BATCH + 8

    cdef void multiply(self, Rows* rows, const double* normal, Py_ssize_t start, Py_ssize_t n,
                       double* z) noexcept nogil:
        cdef double values[BLOCK]
        cdef Py_ssize_t r, c, k = self.width
        for c in range(k):
            for r in range(n):
                z[c * BLOCK + r] = normal[r * k + c]
            for r in range(n, BLOCK):
                z[c * BLOCK + r] = 0
        for c in range(k):
            combine(self.weights + c * k, c + 1 if self.triangular else k, z, self.mean[c], values)
            if self.itemsize == 8:
                for r in range(n):
                    (<double*>self.out)[(start + r) * k + c] = values[r]
            else:
                for r in range(n):
                    (<float*>self.out)[(start + r) * k + c] = <float>values[r]
        interrupted(rows, n * self.cost)

    cdef void fill(self, Rows* rows, Py_ssize_t start, Py_ssize_t stop) noexcept nogil:
        cdef Py_ssize_t done, row, k = self.width, group = max(rows.step // (BLOCK * k), 1) * BLOCK
        cdef double* z = <double*>((<size_t>rows.space + 63) & ~<size_t>63)
        cdef double* normal = z + BLOCK * k
        cdef Batch batch
        while start < stop and not rows.stopped:
            group, done = min(group, stop - start), 0
            while done < group * k:
                batch = run_of(rows, start * k + done, min(group * k - done, rows.step))
                normals(&batch, 0, normal + done)
                done += batch.n
            row = 0
            while row < group and not rows.stopped:
                self.multiply(rows, normal + row * k, start + row, min(group - row, BLOCK), z)
                row += BLOCK
            start += group
