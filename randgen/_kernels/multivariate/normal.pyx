"""Correlated normals: the product of a covariance's factor with rows of standard normals.

Every sum runs in the order of the normals, so it depends neither on the CPU nor on the rows beside it.
"""
cimport cython
cimport numpy as cnp

from randgen._cpu.quads cimport LINES, in_each_line, lines_of, lines_sum, store_lines
from randgen._kernels.continuous.ziggurat cimport normals
from randgen._kernels.core.batch cimport Batch
from randgen._kernels.core.row_task cimport Rows, Task, address, interrupted, run_of
from randgen._kernels.core.scratch cimport BATCH
from randgen._kernels.core.stack cimport Stack, read_by, stack_of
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
from randgen._kernels.multivariate.products cimport add_rows, add_upper_rows

cnp.import_array()


cdef enum:
    BLOCK = 32  # Frozen for a sequential source: normals are drawn for a multiple of so many rows at a time.
    LEAST_SHARING = 12  # rows with one factor that repay putting it in panels


cdef inline Py_ssize_t rows_at_a_time(Py_ssize_t k, int step) noexcept nogil:
    return max(step // (BLOCK * max(k, 1)), 1) * BLOCK


cdef inline Py_ssize_t whole_quads(Py_ssize_t n) noexcept nogil:
    return (n + 3) // 4 * 4


cdef object packed(const double* factor, Py_ssize_t k, bint triangular):
    """A flat array that holds the factor in panels."""
    cdef cnp.npy_intp size = room_for_panels(k, triangular)
    room = cnp.PyArray_ZEROS(1, &size, cnp.NPY_DOUBLE, False)
    cdef Panels f = panels_in(address(room), k, triangular)
    cdef Py_ssize_t m, c
    for m in range(k):
        for c in range(m if triangular else 0, k):
            panel(&f, c // 4)[4 * m + c % 4] = factor[m * k + c]
    return room


cdef inline void add_lower_rows(Tile* tile, const Panels* f, Py_ssize_t first, int c, int width,
                                const double* z) noexcept nogil:
    """Those that the tile's panels have from panel c on, and the one before it has not."""
    if c < width:
        accumulate(tile, c, width, False, z, f.k, 1, height(f, first + c - 1), height(f, first + c))


cdef inline void multiply_columns(Panels f, Py_ssize_t first, int width, const double* z, Py_ssize_t n,
                                  const double* mean, double* out) noexcept nogil:
    """The part of `multiply_rows` that lies in `width` panels."""
    cdef Tile tile
    cdef double zero = 0
    cdef Py_ssize_t _, k = f.k
    cdef int r, c
    for c in range(width):
        tile.panels[c] = panel(&f, first + c)
    for _ in range((n + 3) // 4):
        for r in range(GROUPS):
            for c in range(width):
                tile.sums[r][c] = lines_of(&zero, 0)
        accumulate(&tile, 0, width, False, z, k, 1, 0, height(&f, first))
        # No loop, since the sums stay in registers only if their indexes are constants.
        add_lower_rows(&tile, &f, first, 1, width, z)
        add_lower_rows(&tile, &f, first, 2, width, z)
        add_lower_rows(&tile, &f, first, 3, width, z)
        add_lower_rows(&tile, &f, first, 4, width, z)
        add_lower_rows(&tile, &f, first, 5, width, z)
        for r in range(GROUPS):
            for c in range(width - 1, -1, -1):
                store_lines(out + r * LINES * k + 4 * (first + c), k,
                            lines_sum(tile.sums[r][c], in_each_line(mean + 4 * (first + c))))
        z += 4 * k
        out += 4 * k


cdef void multiply_rows(const Panels* f, const double* z, Py_ssize_t n, const double* mean,
                        double* out) noexcept nogil:
    """out = z @ f + mean, for n rows. It reads and writes as if n, and the last row, had whole quads.

    The last panel spills into the next row, so the first is written after it.
    """
    cdef Py_ssize_t left = f.count
    while left >= TILE:
        left -= TILE
        multiply_columns(f[0], left, TILE, z, n, mean, out)
    if LINES > 1 and left >= 3:
        left -= 3
        multiply_columns(f[0], left, 3, z, n, mean, out)
    if left == 2:
        multiply_columns(f[0], 0, 2, z, n, mean, out)
    elif f.k == 2:  # a short row's loops cost more than its arithmetic, unless the compiler knows its length
        multiply_columns(Panels(f.data, 2, 1, False), 0, 1, z, n, mean, out)
    elif f.k == 3:
        multiply_columns(Panels(f.data, 3, 1, False), 0, 1, z, n, mean, out)
    elif left == 1:
        multiply_columns(f[0], 0, 1, z, n, mean, out)


@cython.final
cdef class Correlated(Task):
    """Fills a float64 or float32 array with rows mean + z @ factor. z[j] takes the row's position j.

    `factors` is a stack of matrices, or a flat array that holds one in panels.
    """

    cdef object held
    cdef Stack means, factors
    cdef Panels shared  # without data, unless all rows read these panels
    cdef Py_ssize_t cells  # of the most rows that are made at a time
    cdef bint triangular

    def __init__(self, means, mean_numbers, factors, factor_numbers, bint triangular, result):
        cdef Py_ssize_t k = cnp.PyArray_DIM(result, cnp.PyArray_NDIM(result) - 1)
        self.writes(result, cnp.PyArray_SIZE(result) // k if k else 0, k)
        self.means, self.factors = stack_of(means, k, mean_numbers), stack_of(factors, k * k, factor_numbers)
        if cnp.PyArray_NDIM(factors) > 1 and self.factors.count == 1 and self.count >= LEAST_SHARING:
            factors = packed(self.factors.data, k, triangular)
        if cnp.PyArray_NDIM(factors) == 1:
            self.shared = panels_in(address(factors), k, triangular)
        self.held, self.triangular = (means, mean_numbers, factors, factor_numbers), triangular
        self.cells = k * min(rows_at_a_time(k, BATCH), whole_quads(self.count))
        self.cost, self.space = k + k * k // (32 if self.shared.data else 8), 2 * self.cells + k + 16

    cdef inline void store(self, const double* sums, const double* mean, Py_ssize_t first,
                           Py_ssize_t n) noexcept nogil:
        """Writes n cells of the result from `first` on. `mean` is NULL if the sums already hold it."""
        cdef Py_ssize_t c
        if self.itemsize == 8:
            for c in range(n):
                (<double*>self.out)[first + c] = sums[c] + mean[c] if mean else sums[c]
        else:
            for c in range(n):
                (<float*>self.out)[first + c] = <float>(sums[c] + mean[c] if mean else sums[c])

    cdef void multiply_shared(self, double* normal, Py_ssize_t start, Py_ssize_t n, Py_ssize_t stop,
                              const double* mean, double* sums) noexcept nogil:
        """It goes straight into the result if what it spills there lies before the row `stop`."""
        cdef Py_ssize_t i, k = self.width
        cdef bint fits = (whole_quads(n) - 1) * k + whole_quads(k) <= (stop - start) * k
        cdef bint direct = fits and self.itemsize == 8 and self.means.count == 1
        for i in range(n * k, whole_quads(n) * k):
            normal[i] = 0
        multiply_rows(&self.shared, normal, n, mean, <double*>self.out + start * k if direct else sums)
        if self.means.count > 1:
            for i in range(n):
                self.store(sums + i * k, read_by(&self.means, start + i), (start + i) * k, k)
        elif not direct:
            self.store(sums, NULL, start * k, n * k)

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
            self.store(sums, mean, row * k, k)
            normal += k

    cdef void multiply_stacked(self, const double* normal, Py_ssize_t start, Py_ssize_t n,
                               double* sums) noexcept nogil:
        """Short rows again get loops of a known length."""
        cdef double few[4]
        if self.width == 2:
            self.multiply_each(normal, start, n, 2, few)
        elif self.width == 3:
            self.multiply_each(normal, start, n, 3, few)
        elif self.width == 4:
            self.multiply_each(normal, start, n, 4, few)
        else:
            self.multiply_each(normal, start, n, self.width, sums)

    cdef void fill(self, Rows* rows, Py_ssize_t start, Py_ssize_t stop) noexcept nogil:
        cdef Py_ssize_t done, c, k = self.width, group = rows_at_a_time(k, rows.step)
        cdef double* normal = <double*>((<size_t>rows.space + 63) & ~<size_t>63)
        cdef double* mean = normal + self.cells
        cdef double* sums = mean + whole_quads(k)
        cdef Batch batch
        for c in range(whole_quads(k)):  # adding -0.0 changes nothing
            mean[c] = self.means.data[c] if c < k and self.means.count == 1 else -0.0
        while start < stop:
            group, done = min(group, stop - start), 0
            while done < group * k:
                batch = run_of(rows, start * k + done, min(group * k - done, rows.step))
                normals(&batch, 0, normal + done)
                done += batch.n
            if self.shared.data:
                self.multiply_shared(normal, start, group, stop, mean, sums)
            else:
                self.multiply_stacked(normal, start, group, sums)
            start += group
            if interrupted(rows, group * self.cost):
                return
