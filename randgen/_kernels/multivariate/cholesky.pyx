"""The Cholesky factor of each matrix in a stack.

Every sum runs in the order of the factor's rows, so it depends neither on the CPU nor on the blocking.

N. J. Higham (1990). Analysis of the Cholesky decomposition of a semi-definite matrix. In M. G. Cox and
S. J. Hammarling (eds.), Reliable Numerical Computation, 161-185. Oxford University Press.
"""
cimport cython
cimport numpy as cnp
from cpython.exc cimport PyErr_CheckSignals
from libc.float cimport DBL_EPSILON
from libc.stdint cimport int64_t

from randgen._kernels.core.row_task cimport POLL_EFFORT, Rows, Task, address, interrupted
from randgen._kernels.core.scratch cimport Scratch, new_bytes, open_scratch
from randgen._kernels.multivariate.products cimport add_rows
from randgen._math.bits cimport fabs, fma, lesser, pick, sqrt

cnp.import_array()


cdef enum:
    FEW = 32  # variables up to which matrices are factored together
    LANES = 32  # such matrices at a time
    PANEL = 24  # rows that take their share of all earlier rows together
    DEPTH = 96  # earlier rows that are copied to the cache at a time
    WIDE = 12  # columns of a tile, whose four rows then fill 12 of AVX2's 16 registers


cdef inline bint is_left(double left, double variance, double noise) noexcept nogil:
    return (left > 0) & (left > noise * variance)


cdef inline double* lanes_at(double* triangle, Py_ssize_t i, Py_ssize_t j) noexcept nogil:
    """Item (i, j) of LANES lower triangles, which are packed with their items side by side."""
    return triangle + (i * (i + 1) // 2 + j) * LANES


cdef void take_products(double* item, const double* a, const double* b, Py_ssize_t terms) noexcept nogil:
    cdef double sums[LANES]
    cdef Py_ssize_t m, r
    for r in range(LANES):
        sums[r] = item[r]
    for m in range(terms):
        for r in range(LANES):
            sums[r] = fma(-a[m * LANES + r], b[m * LANES + r], sums[r])
    for r in range(LANES):
        item[r] = sums[r]


cdef void factor_together(Rows* rows, const double* covs, Py_ssize_t k, double noise, double* factors,
                          int64_t* ranks) noexcept nogil:
    """LANES small matrices, whose own rows are too short to fill a vector."""
    cdef Scratch scratch = open_scratch(rows.source)
    cdef double* lower = <double*>new_bytes(scratch, 8 * LANES * k * (k + 1) // 2)
    cdef double root[LANES]
    cdef double rank[LANES]
    cdef double* item
    cdef Py_ssize_t i, j, r
    for r in range(LANES):
        rank[r] = k
        for i in range(k):
            for j in range(i + 1):
                lanes_at(lower, i, j)[r] = covs[(r * k + i) * k + j]
    for j in range(k):
        item = lanes_at(lower, j, j)
        for r in range(LANES):
            root[r] = item[r]
        take_products(item, lanes_at(lower, j, 0), lanes_at(lower, j, 0), j)
        for r in range(LANES):
            rank[r] = pick(is_left(item[r], root[r], noise), rank[r], lesser(rank[r], j))
            item[r] = root[r] = sqrt(item[r])
        for i in range(j + 1, k):
            item = lanes_at(lower, i, j)
            take_products(item, lanes_at(lower, j, 0), lanes_at(lower, i, 0), j)
            for r in range(LANES):
                item[r] /= root[r]
    for r in range(LANES):
        ranks[r] = <int64_t>rank[r]
        for i in range(k):
            for j in range(i + 1):
                factors[(r * k + j) * k + i] = lanes_at(lower, i, j)[r]


cdef void update_tile(const double* a, const double* b, Py_ssize_t depth, double* tile,
                      Py_ssize_t k) noexcept nogil:
    """Adds a.T @ b to four rows that are k apart. Those of a are PANEL apart, and those of b WIDE."""
    cdef double first[WIDE]  # as one array of rows, the compiler would not keep these in registers
    cdef double second[WIDE]
    cdef double third[WIDE]
    cdef double fourth[WIDE]
    cdef const double* w
    cdef Py_ssize_t m, c
    for c in range(WIDE):
        first[c], second[c], third[c], fourth[c] = tile[c], tile[k + c], tile[2 * k + c], tile[3 * k + c]
    for m in range(depth):
        w = a + m * PANEL
        for c in range(WIDE):
            first[c] = fma(w[0], b[m * WIDE + c], first[c])
            second[c] = fma(w[1], b[m * WIDE + c], second[c])
            third[c] = fma(w[2], b[m * WIDE + c], third[c])
            fourth[c] = fma(w[3], b[m * WIDE + c], fourth[c])
    for c in range(WIDE):
        tile[c] = first[c]
    for c in range(WIDE):
        tile[k + c] = second[c]
    for c in range(WIDE):
        tile[2 * k + c] = third[c]
    for c in range(WIDE):
        tile[3 * k + c] = fourth[c]


cdef void update_panel(Rows* rows, double* f, Py_ssize_t k, Py_ssize_t top, Py_ssize_t height) noexcept nogil:
    """From `height` rows from `top` on, takes away the share of all the rows above them.

    The tiles end at the last column, so they spoil up to WIDE columns to the left of `top`.
    """
    cdef Scratch scratch = open_scratch(rows.source)
    cdef double* a = <double*>new_bytes(scratch, 8 * DEPTH * PANEL)
    cdef double* b = <double*>new_bytes(scratch, 8 * DEPTH * WIDE)
    cdef Py_ssize_t m, i, strip, column, depth, done = 0
    cdef Py_ssize_t strips = (k - top + WIDE - 1) // WIDE
    cdef const double* above
    while done < top:
        above, depth = f + done * k, min(top - done, <Py_ssize_t>DEPTH)
        for m in range(depth):
            for i in range(height):
                a[m * PANEL + i] = -above[m * k + top + i]
        for strip in range(strips):
            column = k - (strips - strip) * WIDE
            for m in range(depth):
                for i in range(WIDE):
                    b[m * WIDE + i] = above[m * k + column + i]
            for i in range(height // 4):
                update_tile(a + i * 4, b, depth, f + (top + i * 4) * k + column, k)
        for i in range(height // 4 * 4, height):
            add_rows(above, depth, k, 1, a + i, PANEL, top + i, f + (top + i) * k)
        done += depth
        if interrupted(rows, depth * (k - top)):
            return


cdef Py_ssize_t factor_blocked(Rows* rows, const double* cov, Py_ssize_t k, double noise,
                               double* f) noexcept nogil:
    cdef Py_ssize_t j, i, height, top = 0
    cdef double* row
    cdef double root
    while top < k and not rows.stopped:
        height = min(k - top, <Py_ssize_t>PANEL)
        for i in range(top, k):
            for j in range(top, top + height):
                f[j * k + i] = cov[i * k + j]
        update_panel(rows, f, k, top, height)
        for j in range(top, top + height):
            row = f + j * k
            add_rows(f + top * k, j - top, k, -1, f + top * k + j, k, j, row)
            if not is_left(row[j], cov[j * k + j], noise):
                return j
            row[j] = root = sqrt(row[j])
            for i in range(max(top - WIDE, 0), j):
                row[i] = 0
            for i in range(j + 1, k):
                row[i] /= root
        top += height
    return top


cdef inline Py_ssize_t freest(const double* cov, Py_ssize_t k, const double* left) noexcept nogil:
    cdef Py_ssize_t i, best = 0
    cdef double most = 0
    for i in range(k):
        if left[i] > 0 and left[i] / cov[i * k + i] > most:
            best, most = i, left[i] / cov[i * k + i]
    return best


cdef Py_ssize_t factor_pivoted(Rows* rows, const double* cov, Py_ssize_t k, double noise,
                               double* f) noexcept nogil:
    cdef Py_ssize_t j, i, pivot
    cdef double* left = rows.space  # variance
    cdef double* used = rows.space + k
    cdef double* row
    cdef double root
    for i in range(k):
        left[i], used[i] = cov[i * k + i], 0
    for j in range(k):
        pivot = freest(cov, k, left)
        if not is_left(left[pivot], cov[pivot * k + pivot], noise) or interrupted(rows, j * k // 8):
            return j
        row, root = f + j * k, sqrt(left[pivot])
        for i in range(k):
            row[i] = cov[max(i, pivot) * k + min(i, pivot)]
        add_rows(f, j, k, -1, f + pivot, k, 0, row)
        for i in range(k):
            row[i] = pick(used[i] != 0, 0, row[i] / root)
            left[i] = fma(-row[i], row[i], left[i])
        row[pivot], left[pivot], used[pivot] = root, 0, 1
    return k


cdef inline object one_for_each(covs, int kind):
    return cnp.PyArray_SimpleNew(cnp.PyArray_NDIM(covs) - 2, cnp.PyArray_DIMS(covs), kind)


@cython.final
cdef class Cholesky(Task):
    """F with F.T @ F = cov, from the lower triangle of each matrix. It takes no position.

    Without pivoting F is upper triangular, and means nothing unless its rank is full. With it, each row is
    for the variable that has the greatest part of its variance left, and the rows beyond the rank are 0. With
    `strict`, only a variance of 0 or less counts as none left; else so does rounding noise.
    """

    cdef object held
    cdef const double* covs
    cdef int64_t* rank
    cdef Py_ssize_t k
    cdef bint pivoting
    cdef double noise
    cdef readonly object ranks
    cdef readonly bint definite

    def __init__(self, cnp.ndarray covs not None, bint pivoting, bint strict):
        cdef int ndim = cnp.PyArray_NDIM(covs)
        cdef Py_ssize_t k = cnp.PyArray_DIM(covs, ndim - 1)
        self.held, self.covs, self.k, self.pivoting = covs, <double*>address(covs), k, pivoting
        self.ranks, self.definite = one_for_each(covs, cnp.NPY_INT64), True
        self.rank = <int64_t*>address(self.ranks)
        factors = cnp.PyArray_ZEROS(ndim, cnp.PyArray_DIMS(covs), cnp.NPY_DOUBLE, False)
        self.writes(factors, cnp.PyArray_SIZE(self.ranks), 0)
        self.cost, self.space = 1 + k * k, 2 * k if pivoting else 0
        self.noise = 0 if strict else 4 * k * DBL_EPSILON

    cdef void fill(self, Rows* rows, Py_ssize_t start, Py_ssize_t stop) noexcept nogil:
        cdef Py_ssize_t i, n, k = self.k
        cdef const double* cov
        cdef double* f
        while start < stop and not rows.stopped:
            cov, f, n = self.covs + start * k * k, <double*>self.out + start * k * k, 1
            if self.pivoting:
                self.rank[start] = factor_pivoted(rows, cov, k, self.noise, f)
            elif k <= FEW and stop - start >= LANES:
                n = LANES
                factor_together(rows, cov, k, self.noise, f, self.rank + start)
            else:
                self.rank[start] = factor_blocked(rows, cov, k, self.noise, f)
            for i in range(start, start + n):
                if self.rank[i] < k:
                    self.definite = False
            start += n
            interrupted(rows, n * self.cost)


def are_symmetric(cnp.ndarray covs not None, double tolerance, bint as_correlations):
    """A bool for each matrix.

    The tolerance is both absolute and relative, as in `numpy.allclose`; or with `as_correlations` it is
    relative to the two standard deviations.
    """
    result = one_for_each(covs, cnp.NPY_BOOL)
    cdef const double* x = <double*>address(covs)
    cdef char* out = <char*>address(result)
    cdef Py_ssize_t matrix, i, j, effort = 0, k = cnp.PyArray_DIM(covs, cnp.PyArray_NDIM(covs) - 1)
    cdef double gap, unit
    cdef bint symmetric
    for matrix in range(cnp.PyArray_SIZE(result)):
        symmetric = True
        for i in range(1, k):
            for j in range(i):
                gap = fabs(x[i * k + j] - x[j * k + i])
                unit = sqrt(x[i * k + i]) * sqrt(x[j * k + j]) if as_correlations else 1 + fabs(x[i * k + j])
                symmetric &= not gap > tolerance * unit
            effort += i
            if effort >= POLL_EFFORT:
                effort = PyErr_CheckSignals()
        out[matrix] = symmetric
        x += k * k
    return result
