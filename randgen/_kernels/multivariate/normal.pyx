"""Correlated normals: the product of a covariance's factor with rows of standard normals.

Every sum runs in the order of the normals, so it depends neither on the CPU nor on the rows beside it.
"""
cimport cython
cimport numpy as cnp

from randgen._kernels.continuous.ziggurat cimport normals
from randgen._kernels.core.batch cimport Batch
from randgen._kernels.core.row_task cimport Rows, Task, address, interrupted, run_of
from randgen._kernels.core.scratch cimport BATCH
from randgen._kernels.core.stack cimport Stack, read_by, stack_of
from randgen._kernels.multivariate.products cimport add_rows, add_upper_rows
from randgen._math.bits cimport fma

import numpy as np

cnp.import_array()


cdef enum:
    BLOCK = 32  # rows multiplied at once: as many sums as AVX2's registers hold
    LEAST_SHARING = 12  # rows with one factor that repay a whole block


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
    cdef Stack means, factors
    cdef const double* columns  # the one factor, transposed, if the rows go in blocks
    cdef bint triangular

    def __init__(self, means, mean_numbers, factors, factor_numbers, bint triangular, result):
        cdef Py_ssize_t k = cnp.PyArray_DIM(result, cnp.PyArray_NDIM(result) - 1)
        self.writes(result, cnp.PyArray_SIZE(result) // k if k else 0, k)
        self.means, self.factors = stack_of(means, k, mean_numbers), stack_of(factors, k * k, factor_numbers)
        in_blocks = self.factors.count == 1 and self.count >= LEAST_SHARING
        columns = np.ascontiguousarray(factors.T) if in_blocks else None
        self.held = means, mean_numbers, factors, factor_numbers, columns
        self.columns, self.triangular = <double*>address(columns), triangular
        self.cost, self.space = k + k * k // (32 if in_blocks else 8), 2 * BLOCK * k + BATCH + 8

    cdef void multiply_block(self, const double* normal, Py_ssize_t start, Py_ssize_t n,
                             double* z) noexcept nogil:
        cdef double values[BLOCK]
        cdef const double* means[BLOCK]
        cdef Py_ssize_t r, c, k = self.width
        cdef bint one_mean = self.means.count == 1
        for r in range(0 if one_mean else n):
            means[r] = read_by(&self.means, start + r)
        for c in range(k):
            for r in range(n):
                z[c * BLOCK + r] = normal[r * k + c]
            for r in range(n, BLOCK):
                z[c * BLOCK + r] = 0
        for c in range(k):
            combine(self.columns + c * k, c + 1 if self.triangular else k, z,
                    self.means.data[c] if one_mean else -0.0, values)
            for r in range(0 if one_mean else n):
                values[r] += means[r][c]
            if self.itemsize == 8:
                for r in range(n):
                    (<double*>self.out)[(start + r) * k + c] = values[r]
            else:
                for r in range(n):
                    (<float*>self.out)[(start + r) * k + c] = <float>values[r]

    cdef inline void multiply_each(self, const double* normal, Py_ssize_t start, Py_ssize_t n,
                                   Py_ssize_t k, double* sums) noexcept nogil:
        cdef const double* mean
        cdef const double* factor
        cdef Py_ssize_t row, c
        for row in range(start, start + n):
            mean, factor = read_by(&self.means, row), read_by(&self.factors, row)
            for c in range(k):
                sums[c] = 0
            if self.triangular:
                add_upper_rows(factor, 0, k, 1, normal, sums)
            else:
                add_rows(factor, k, k, 1, normal, 1, 0, sums)
            if self.itemsize == 8:
                for c in range(k):
                    (<double*>self.out)[row * k + c] = sums[c] + mean[c]
            else:
                for c in range(k):
                    (<float*>self.out)[row * k + c] = <float>(sums[c] + mean[c])
            normal += k

    cdef void multiply(self, Rows* rows, const double* normal, Py_ssize_t start, Py_ssize_t n,
                       double* room) noexcept nogil:
        """A short row's loops cost more than its arithmetic, unless the compiler knows its length."""
        cdef double few[4]
        if self.columns:
            self.multiply_block(normal, start, n, room)
        elif self.width == 2:
            self.multiply_each(normal, start, n, 2, few)
        elif self.width == 3:
            self.multiply_each(normal, start, n, 3, few)
        elif self.width == 4:
            self.multiply_each(normal, start, n, 4, few)
        else:
            self.multiply_each(normal, start, n, self.width, room)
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
