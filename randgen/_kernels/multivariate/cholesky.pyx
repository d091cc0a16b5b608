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

from randgen._cpu.quads cimport (
    LINES,
    Quad,
    load_lines,
    load_quad,
    minus_product,
    quad_of,
    quad_quotient,
    store_lines,
    store_quad,
    transpose_quads,
)
from randgen._kernels.core.row_task cimport POLL_EFFORT, Rows, Task, address, interrupted
from randgen._kernels.core.scratch cimport Scratch, new_bytes, open_scratch
from randgen._kernels.multivariate.panels cimport (
    GROUPS,
    TILE,
    Panels,
    Tile,
    accumulate,
    height,
    panel,
    panels_in,
    room_for_panels,
)
from randgen._kernels.multivariate.products cimport add_rows
from randgen._math.bits cimport fabs, fma, lesser, pick, sqrt

cnp.import_array()


cdef enum:
    FEW = 32  # variables up to which matrices are factored together
    LANES = 32  # such matrices at a time
    CACHED = 32768  # doubles in the panels that are finished together, so that they stay in the cache


cdef inline double noise_in(Py_ssize_t k, bint strict) noexcept nogil:
    return 0 if strict else 4 * k * DBL_EPSILON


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


cdef void start_panel(const Panels* f, Py_ssize_t number, const double* cov) noexcept nogil:
    """Copies into it the rows of cov that its columns stand for."""
    cdef double* items = panel(f, number)
    cdef Py_ssize_t m, c, k = f.k, columns = min(k - 4 * number, 4)
    cdef const double* given = cov + 4 * number * k
    if columns == 4:
        for m in range(number + 1):
            transpose_quads(given + 4 * m, k, items + 16 * m)
        return
    for m in range(k):
        for c in range(4):
            items[4 * m + c] = given[c * k + m] if c < columns else 0
    for m in range(4 * k, 16 * f.count):
        items[m] = 0


cdef inline void update_tile(const Panels* f, Py_ssize_t band, Py_ssize_t first, int width) noexcept nogil:
    cdef Tile tile
    cdef int r, c
    for c in range(width):
        tile.panels[c] = panel(f, first + c)
        for r in range(GROUPS):
            tile.sums[r][c] = load_lines(tile.panels[c] + 16 * band + 4 * LINES * r, 4)
    accumulate(&tile, 0, width, True, panel(f, band), 1, 4, 0, 4 * band)
    for c in range(width):
        for r in range(GROUPS):
            store_lines(<double*>tile.panels[c] + 16 * band + 4 * LINES * r, 4, tile.sums[r][c])


cdef void update_band(const Panels* f, Py_ssize_t band, Py_ssize_t first, Py_ssize_t last) noexcept nogil:
    """A band is four rows. In those panels, takes away from it the share of all the rows above."""
    if (last - first) % 3 == 1:
        update_tile(f, band, first, 1)
    elif (last - first) % 3 == 2:
        update_tile(f, band, first, 2)
    first += (last - first) % 3
    if LINES > 1 and (last - first) % TILE:
        update_tile(f, band, first, 3)
        first += 3
    while first < last:
        update_tile(f, band, first, TILE)
        first += TILE


cdef inline Py_ssize_t factor_corner(const Panels* f, Py_ssize_t band, const double* cov,
                                     double noise) noexcept nogil:
    """Returns the first variable that has no variance left, or -1."""
    cdef double* corner = panel(f, band) + 16 * band
    cdef double x[4][4]
    cdef Py_ssize_t j, i, m, variable
    for j in range(4):
        variable = 4 * band + j
        if variable == f.k:
            break
        for i in range(j, 4):
            x[j][i] = corner[4 * j + i]
            for m in range(j):
                x[j][i] = fma(-x[m][j], x[m][i], x[j][i])
        if not is_left(x[j][j], cov[variable * (f.k + 1)], noise):
            return variable
        x[j][j] = sqrt(x[j][j])
        for i in range(j + 1, 4):
            x[j][i] /= x[j][j]
        for i in range(4):
            corner[4 * j + i] = x[j][i] if i >= j else 0
    return -1


cdef void finish_band(const Panels* f, Py_ssize_t band, Py_ssize_t first, Py_ssize_t last) noexcept nogil:
    """In those panels to the right of the band's corner, by forward substitution."""
    cdef const double* corner = panel(f, band) + 16 * band
    cdef double* items
    cdef Quad x[4]
    cdef Py_ssize_t number, j, m
    for number in range(first, last):
        items = panel(f, number) + 16 * band
        for j in range(4):
            x[j] = load_quad(items + 4 * j)
            for m in range(j):
                x[j] = minus_product(quad_of(corner[4 * m + j]), x[m], x[j])
            x[j] = quad_quotient(x[j], quad_of(corner[5 * j]))
            store_quad(items + 4 * j, x[j])


cdef Py_ssize_t factor_in_panels(Rows* rows, const double* cov, double noise, const Panels* f) noexcept nogil:
    """Finishes one group of panels after another, from the top down. Returns the rank."""
    cdef Py_ssize_t number, band, failed, first = 0
    cdef Py_ssize_t group = TILE * max(CACHED // (4 * TILE * max(f.k, 1)), 1)
    cdef Py_ssize_t last = f.count % group or group
    while first < f.count:
        for number in range(first, last):
            start_panel(f, number, cov)
        for band in range(last):
            if band:
                update_band(f, band, max(band, first), last)
            if band >= first and (failed := factor_corner(f, band, cov, noise)) >= 0:
                return failed
            finish_band(f, band, max(band + 1, first), last)
            if interrupted(rows, band * (last - first)):
                return 0
        first, last = last, last + group
    return f.k


cdef Py_ssize_t factor_alone(Rows* rows, const double* cov, Py_ssize_t k, double noise,
                             double* out) noexcept nogil:
    cdef Panels f = panels_in(rows.space, k, True)
    cdef Py_ssize_t number, m, c, rank = factor_in_panels(rows, cov, noise, &f)
    cdef const double* items
    for number in range(f.count if rank == k else 0):
        items = panel(&f, number)
        if 4 * number + 4 <= k:
            for m in range(height(&f, number)):
                store_quad(out + m * k + 4 * number, load_quad(items + 4 * m))
        else:
            for c in range(k % 4):
                for m in range(k):
                    out[m * k + 4 * number + c] = items[4 * m + c]
    return rank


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
        self.cost, self.space = 1 + k * k, 2 * k if pivoting else room_for_panels(k, True)
        self.noise = noise_in(k, strict)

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
                self.rank[start] = factor_alone(rows, cov, k, self.noise, f)
            for i in range(start, start + n):
                if self.rank[i] < k:
                    self.definite = False
            start += n
            interrupted(rows, n * self.cost)


@cython.final
cdef class PackedCholesky(Task):
    """`Cholesky` without pivoting for one matrix. The result is a flat array, which holds F in panels."""

    cdef object held
    cdef const double* cov
    cdef Panels factor
    cdef double noise
    cdef readonly bint definite

    def __init__(self, cnp.ndarray cov not None, bint strict):
        cdef Py_ssize_t k = cnp.PyArray_DIM(cov, 0)
        cdef cnp.npy_intp size = room_for_panels(k, True)
        self.writes(cnp.PyArray_SimpleNew(1, &size, cnp.NPY_DOUBLE), 1, 0)
        self.held, self.cov, self.factor = cov, <double*>address(cov), panels_in(self.out, k, True)
        self.cost, self.noise = 1 + k * k, noise_in(k, strict)

    cdef void fill(self, Rows* rows, Py_ssize_t start, Py_ssize_t stop) noexcept nogil:
        self.definite = factor_in_panels(rows, self.cov, self.noise, &self.factor) == self.factor.k


cdef inline bint differs_from_column(const double* x, Py_ssize_t k, Py_ssize_t i, double tolerance,
                                     bint as_correlations) noexcept nogil:
    """Whether row i does, to the left of the diagonal."""
    cdef double unit
    cdef int64_t found = 0
    cdef Py_ssize_t j
    for j in range(i):
        unit = sqrt(x[i * k + i]) * sqrt(x[j * k + j]) if as_correlations else 1 + fabs(x[i * k + j])
        found += fabs(x[i * k + j] - x[j * k + i]) > tolerance * unit
    return found != 0


def are_symmetric(cnp.ndarray covs not None, double tolerance, bint as_correlations):
    """A bool for each matrix.

    The tolerance is both absolute and relative, as in `numpy.allclose`; or with `as_correlations` it is
    relative to the two standard deviations.
    """
    result = one_for_each(covs, cnp.NPY_BOOL)
    cdef const double* x = <double*>address(covs)
    cdef char* out = <char*>address(result)
    cdef Py_ssize_t matrix, i, effort = 0, k = cnp.PyArray_DIM(covs, cnp.PyArray_NDIM(covs) - 1)
    cdef bint symmetric
    for matrix in range(cnp.PyArray_SIZE(result)):
        symmetric = True
        for i in range(1, k):
            symmetric &= not differs_from_column(x, k, i, tolerance, as_correlations)
            effort += i
            if effort >= POLL_EFFORT:
                effort = PyErr_CheckSignals()
        out[matrix] = symmetric
        x += k * k
    return result
