"""The Wishart law and its inverse, by Bartlett's decomposition.

T is upper triangular, with the roots of chi-squares on its diagonal and normals above it. Its k (k + 1) / 2
items take the matrix's positions, row by row. For the upper Cholesky factor F of the scale, the result is
M.T @ M, where M = T @ F for the Wishart law and M = inv(T) @ F for its inverse. Item i of the diagonal has
df - i degrees of freedom in the first, and df - (k - 1 - i) in the second.

M. S. Bartlett (1933). On the theory of statistical regression. Proceedings of the Royal Society of Edinburgh
53, 260-283.
W. B. Smith and R. R. Hocking (1972). Algorithm AS 53: Wishart variate generator. Applied Statistics 21,
341-345.
S. D. Axen (2023). Efficiently generating inverse-Wishart matrices and their Cholesky factors.
arXiv:2310.15884.
"""
cimport cython
cimport numpy as cnp

from randgen._kernels.continuous.gamma cimport gamma_parts
from randgen._kernels.continuous.ziggurat cimport normals
from randgen._kernels.core.batch cimport Batch, part
from randgen._kernels.core.row_task cimport Rows, Task, interrupted, list_of, run_of
from randgen._kernels.core.scratch cimport BATCH, Scratch, new_doubles, new_integers, open_scratch
from randgen._kernels.core.stack cimport Stack, read_by, stack_of
from randgen._kernels.multivariate.products cimport SHORT, add_rows, add_upper_rows, dot
from randgen._math.bits cimport greater, sqrt
from randgen._math.exponential cimport exp

cnp.import_array()


cdef enum:
    FEW = 4  # variables up to which the compiler is told their number


cdef inline Py_ssize_t row_start(Py_ssize_t i, Py_ssize_t k) noexcept nogil:
    """Where the diagonal item of row i lies in a packed upper triangle."""
    return i * k - i * (i - 1) // 2


cdef inline void times_factor(Rows* rows, const double* t, const double* f, Py_ssize_t k,
                              double* m) noexcept nogil:
    cdef Py_ssize_t i, c
    for i in range(k):
        for c in range(i, k):
            m[i * k + c] = 0
        add_upper_rows(f, i, k, 1, t + row_start(i, k), m + i * k)
        if k > FEW and interrupted(rows, k * k // 16):
            return


cdef inline void solved_for_factor(Rows* rows, const double* t, const double* f, Py_ssize_t k,
                                   double* m) noexcept nogil:
    """By back substitution, for a T that holds the reciprocals of its diagonal.

    Only the first of them can overflow, and no other row reads that one, so infinities never cancel.
    """
    cdef Py_ssize_t i, c
    for i in range(k - 1, -1, -1):
        for c in range(k):
            m[i * k + c] = f[i * k + c]
        add_upper_rows(m, i + 1, k, -1, t + row_start(i, k) + 1, m + i * k)
        for c in range(i, k):
            m[i * k + c] *= t[row_start(i, k)]
        if k > FEW and interrupted(rows, k * k // 16):
            return


cdef inline void squared(Rows* rows, const double* m, Py_ssize_t k, double* w) noexcept nogil:
    """M.T @ M. Its lower triangle is a copy of the upper."""
    cdef Py_ssize_t i, c
    if k <= SHORT:
        for i in range(k):
            for c in range(i, k):
                w[i * k + c] = w[c * k + i] = dot(m + i, k, m + c, k, i + 1, 1, 0)
        return
    for i in range(k):
        for c in range(i):
            w[i * k + c] = w[c * k + i]
        for c in range(i, k):
            w[i * k + c] = 0
        add_rows(m, i + 1, k, 1, m + i, k, i, w + i * k)
        if k > FEW and interrupted(rows, k * k // 16):
            return


@cython.final
cdef class Wishart(Task):
    """Fills a float64 or float32 array of k by k matrices, for finite degrees of freedom above k - 1."""

    cdef object held
    cdef Stack dfs, factors
    cdef Py_ssize_t k
    cdef bint inverse

    def __init__(self, dfs, df_numbers, factors, factor_numbers, bint inverse, result):
        cdef Py_ssize_t k = cnp.PyArray_DIM(result, cnp.PyArray_NDIM(result) - 1)
        self.writes(result, cnp.PyArray_SIZE(result) // (k * k) if k else 0, k * (k + 1) // 2)
        self.held, self.k, self.inverse = (dfs, df_numbers, factors, factor_numbers), k, inverse
        self.dfs, self.factors = stack_of(dfs, 1, df_numbers), stack_of(factors, k * k, factor_numbers)
        self.cost, self.space = 4 * k * k + k * k * k // 16, 2 * k * k + max(self.width, <Py_ssize_t>BATCH)

    cdef void draw_diagonals(self, Rows* rows, Py_ssize_t start, Py_ssize_t group, Py_ssize_t first,
                             Py_ssize_t last, double* t) noexcept nogil:
        """Items `first` to `last` - 1 of each, from the gammas' parts, as a gamma underflows first."""
        cdef Scratch scratch = open_scratch(rows.source)
        cdef Py_ssize_t* offsets = <Py_ssize_t*>new_integers(scratch)
        cdef double* shape = new_doubles(scratch)
        cdef double* root = new_doubles(scratch)
        cdef double* boost = new_doubles(scratch)
        cdef Py_ssize_t row, i, place, lost, n = 0, k = self.k, width = self.width
        cdef Stack dfs = self.dfs
        for i in range(first, last):
            place, lost = row_start(i, k), k - 1 - i if self.inverse else i
            for row in range(start, start + group):
                offsets[n] = row * width + place
                shape[n] = greater(0.5 * (read_by(&dfs, row)[0] - lost), 5e-324)
                n += 1
        cdef Batch batch = list_of(rows, offsets, n)
        batch = part(&batch, 1, shape)
        batch.varies = True
        cdef bint boosted = gamma_parts(&batch, root, boost)
        for i in range(n):
            root[i] = sqrt(2 * root[i])
        for i in range(n if boosted else 0):
            root[i] *= exp(-0.5 * boost[i] / shape[i])
        for i in range(n if self.inverse else 0):
            root[i] = 1 / root[i]
        for i in range(n):
            t[offsets[i] - start * width] = root[i]

    cdef void draw_triangles(self, Rows* rows, Py_ssize_t start, Py_ssize_t group, double* t) noexcept nogil:
        """The diagonal gets normals too at first, since consecutive positions are the fastest to read."""
        cdef Py_ssize_t done = 0
        cdef Batch batch
        while done < group * self.width:
            batch = run_of(rows, start * self.width + done, min(group * self.width - done, rows.step))
            normals(&batch, 0, t + done)
            done += batch.n
            if interrupted(rows, batch.n):
                return
        done = 0
        while done < self.k:
            self.draw_diagonals(rows, start, group, done, min(done + rows.step, self.k), t)
            done += rows.step

    cdef inline void assemble(self, Rows* rows, const double* t, Py_ssize_t start, Py_ssize_t group,
                              Py_ssize_t k, double* m, double* w) noexcept nogil:
        cdef Py_ssize_t row, i
        for row in range(start, start + group):
            if self.inverse:
                solved_for_factor(rows, t, read_by(&self.factors, row), k, m)
            else:
                times_factor(rows, t, read_by(&self.factors, row), k, m)
            if k > FEW and rows.stopped:
                return
            squared(rows, m, k, w)
            if self.itemsize == 8:
                for i in range(k * k):
                    (<double*>self.out)[row * k * k + i] = w[i]
            else:
                for i in range(k * k):
                    (<float*>self.out)[row * k * k + i] = <float>w[i]
            t += self.width

    cdef void fill(self, Rows* rows, Py_ssize_t start, Py_ssize_t stop) noexcept nogil:
        cdef double m[FEW * FEW]
        cdef double w[FEW * FEW]
        cdef Py_ssize_t k = self.k, group = max(rows.step // self.width, 1)
        cdef double* t = rows.space + 2 * k * k
        while start < stop:
            group = min(group, stop - start)
            self.draw_triangles(rows, start, group, t)
            if rows.stopped:
                return
            if k == 2:
                self.assemble(rows, t, start, group, 2, m, w)
            elif k == 3:
                self.assemble(rows, t, start, group, 3, m, w)
            elif k == 4:
                self.assemble(rows, t, start, group, 4, m, w)
            else:
                self.assemble(rows, t, start, group, k, rows.space, rows.space + k * k)
            start += group
