"""The Dirichlet law: a row of gammas over their sum. Cell j of a row takes the row's position j.

The gammas are scaled far up, so that a cell underflows only if its share does. When the alphas sum to less
than TINY even that can fail, and the row is made from the differences of the gammas' logarithms.

L. Devroye (1986). Non-Uniform Random Variate Generation, section XI.4. Springer, New York.
"""
cimport cython
from cpython.exc cimport PyErr_CheckSignals
from libc.float cimport DBL_MAX
from libc.math cimport frexp, ldexp

from randgen._kernels.continuous.gamma cimport gamma_parts, gammas
from randgen._kernels.core.batch cimport Batch
from randgen._kernels.core.convert cimport narrow
from randgen._kernels.core.formula cimport apply
from randgen._kernels.core.row_task cimport POLL_EFFORT, Rows, Task, address, interrupted, run_of
from randgen._kernels.core.scratch cimport BATCH, Scratch, new_doubles, open_scratch
from randgen._math.bits cimport INFINITY, fabs, fma, greater, lesser
from randgen._math.exponential cimport exp
from randgen._math.logarithm cimport log

# Frozen: from TINY on, a row's gammas sum to less than 2^-LIFT with probability under 2^-89.
cdef double TINY = 0.1
cdef int LIFT = 900


cdef inline double depth(double core, double boost, double alpha, double greatest_alpha) noexcept nogil:
    """-log(gamma) times the greatest alpha, which keeps it finite for that alpha at least."""
    return fma(boost, greatest_alpha / alpha, -greatest_alpha * log(core))


cdef inline double least(const double* x, Py_ssize_t n, double found) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(n):
        found = lesser(x[i], found)
    return found


cdef inline void from_depths(double* x, Py_ssize_t n, double greatest_alpha) noexcept nogil:
    """For depths less their row's least."""
    cdef Py_ssize_t i
    for i in range(n):
        x[i] = exp(-x[i] / greatest_alpha)


cdef inline void add_up(const double* x, Py_ssize_t n, double* lanes) noexcept nogil:
    """Adds item i to lane i % 4: a fixed order that vectorises."""
    cdef Py_ssize_t i, j
    for i in range(n // 4):
        for j in range(4):
            lanes[j] += x[4 * i + j]
    for j in range(n % 4):
        lanes[j] += x[n // 4 * 4 + j]


cdef inline double total_of(const double* lanes) noexcept nogil:
    """Never 0, so that a row of zeros stays one."""
    return greater((lanes[0] + lanes[1]) + (lanes[2] + lanes[3]), 5e-324)


cdef inline void share_rows(const double* x, Py_ssize_t count, Py_ssize_t k, double* totals,
                            double* out) noexcept nogil:
    cdef double lanes[4]
    cdef Py_ssize_t row, i
    for row in range(count):
        for i in range(4):
            lanes[i] = -0.0  # adding to it is no work at all
        add_up(x + row * k, k, lanes)
        totals[row] = total_of(lanes)
    for row in range(count):
        for i in range(k):
            out[row * k + i] = x[row * k + i] / totals[row]


cdef void normalise(Rows* rows, const double* x, Py_ssize_t count, Py_ssize_t k, double* out) noexcept nogil:
    """A short row's loops cost more than its arithmetic, unless the compiler knows its length."""
    cdef Scratch scratch = open_scratch(rows.source)
    cdef double* totals = new_doubles(scratch)
    if k == 2:
        share_rows(x, count, 2, totals, out)
    elif k == 3:
        share_rows(x, count, 3, totals, out)
    elif k == 4:
        share_rows(x, count, 4, totals, out)
    elif k == 5:
        share_rows(x, count, 5, totals, out)
    elif k == 6:
        share_rows(x, count, 6, totals, out)
    elif k == 7:
        share_rows(x, count, 7, totals, out)
    elif k == 8:
        share_rows(x, count, 8, totals, out)
    else:
        share_rows(x, count, k, totals, out)


@cython.final
cdef class Dirichlet(Task):
    """Fills a float64 or float32 array, for a checked vector of alphas."""

    cdef object held
    cdef const double* alpha
    cdef bint equal, tiny
    cdef double scale  # of the gammas; if tiny, the greatest alpha

    def __init__(self, alpha, result):
        cdef Py_ssize_t i, k = alpha.size
        cdef double total = 0, most = 0
        cdef int power
        self.writes(result, result.size // k if k else 0, k)
        self.held, self.alpha, self.equal = alpha, <double*>address(alpha), True
        for i in range(k):
            if i % POLL_EFFORT == 0:
                PyErr_CheckSignals()
            total += self.alpha[i]
            most = greater(self.alpha[i], most)
            self.equal &= self.alpha[i] == self.alpha[0]
        frexp(greater(most, 1), &power)
        self.tiny = 0 < total < TINY
        self.scale = most if self.tiny else ldexp(1, LIFT - power)
        self.space = k if self.itemsize == 4 else 0

    cdef void draw(self, Rows* rows, Py_ssize_t offset, int n, const double* shapes, const double* scales,
                   double* out) noexcept nogil:
        """Gammas, or if tiny their depths."""
        cdef Scratch scratch = open_scratch(rows.source)
        cdef double* boost = new_doubles(scratch)
        cdef Batch batch = run_of(rows, offset, n)
        batch.parameters, batch.varies = 1, not self.equal
        batch.column[0], batch.column[1] = shapes, scales
        if self.tiny:
            gamma_parts(&batch, out, boost)
            apply(depth, &batch, out, boost, out)
        else:
            gammas(&batch, out)

    cdef void fill_long(self, Rows* rows, Py_ssize_t row, const double* scales) noexcept nogil:
        cdef Scratch scratch = open_scratch(rows.source)
        cdef double* shapes = new_doubles(scratch)
        cdef double lanes[4]
        cdef Py_ssize_t i, piece, n, done = 0, k = self.width
        cdef double* x = rows.space if self.itemsize == 4 else <double*>self.out + row * k
        cdef double total, lowest = INFINITY
        while done < k:
            n = min(k - done, rows.step)
            for i in range(n):
                shapes[i] = fabs(self.alpha[done + i])
            self.draw(rows, row * k + done, n, shapes, scales, x + done)
            if self.tiny:
                lowest = least(x + done, n, lowest)
            done += n
            if interrupted(rows, n):
                return
        for i in range(4):
            lanes[i] = 0
        for piece in range((k + BATCH - 1) // BATCH):
            done, n = piece * BATCH, min(k - piece * BATCH, BATCH)
            if self.tiny:
                for i in range(n):
                    x[done + i] -= lowest
                from_depths(x + done, n, self.scale)
            add_up(x + done, n, lanes)
            if interrupted(rows, n):
                return
        total = total_of(lanes)
        for piece in range((k + BATCH - 1) // BATCH):
            done, n = piece * BATCH, min(k - piece * BATCH, BATCH)
            for i in range(n):
                x[done + i] /= total
            if self.itemsize == 4:
                narrow(x + done, False, 4, <float*>self.out + row * k + done, n)
            if interrupted(rows, n):
                return

    cdef void fill(self, Rows* rows, Py_ssize_t start, Py_ssize_t stop) noexcept nogil:
        cdef Scratch scratch = open_scratch(rows.source)
        cdef double* shapes = new_doubles(scratch)
        cdef double* scales = new_doubles(scratch)
        cdef double* x = new_doubles(scratch)
        cdef double* shares = new_doubles(scratch)
        cdef double lowest
        cdef Py_ssize_t row, i, k = self.width, group = min(rows.step // k, stop - start)
        for i in range(group * k if group else rows.step):
            scales[i] = self.scale
        if group == 0:
            for row in range(start, stop):
                if not rows.stopped:
                    self.fill_long(rows, row, scales)
            return
        for row in range(group):
            for i in range(k):
                shapes[row * k + i] = fabs(self.alpha[i])
        while start < stop:
            group = min(group, stop - start)
            self.draw(rows, start * k, group * k, shapes, scales, x)
            if self.tiny:
                for row in range(group):
                    lowest = least(x + row * k, k, DBL_MAX)
                    for i in range(k):
                        x[row * k + i] -= lowest
                from_depths(x, group * k, self.scale)
            normalise(rows, x, group, k, shares if self.itemsize == 4 else <double*>self.out + start * k)
            if self.itemsize == 4:
                narrow(shares, False, 4, <float*>self.out + start * k, group * k)
            start += group
            if interrupted(rows, group * k):
                return
