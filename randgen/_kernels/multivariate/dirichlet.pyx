"""The Dirichlet law: a row of gammas over their sum. Cell j of a row takes the row's position j.

The gammas are scaled far up, so that a cell underflows only if its share does. When the alphas sum to less
than TINY even that can fail, and the row is made from the differences of the gammas' logarithms.

L. Devroye (1986). Non-Uniform Random Variate Generation, section XI.4. Springer, New York.
"""
cimport cython
cimport numpy as cnp
from libc.float cimport DBL_MAX
from libc.stdint cimport int64_t, uint64_t
from libc.string cimport memcpy

from randgen._cpu.quads cimport load_quad, quad_of, quad_quotient, store_quad
from randgen._kernels.continuous.gamma cimport gamma_parts, gamma_slopes, gammas, gammas_with_slopes
from randgen._kernels.core.batch cimport Batch
from randgen._kernels.core.convert cimport narrow, tile
from randgen._kernels.core.formula cimport apply
from randgen._kernels.core.row_task cimport POLL_EFFORT, Rows, Task, interrupted, list_of, run_of
from randgen._kernels.core.scratch cimport BATCH, Scratch, new_bytes, new_doubles, new_integers, open_scratch
from randgen._kernels.core.stack cimport Stack, read_by, stack_of
from randgen._math.bits cimport INFINITY, as_bits, as_double, fabs, fma, greater, lesser
from randgen._math.exponential cimport exp
from randgen._math.logarithm cimport log

cnp.import_array()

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


cdef inline void from_depths(double* x, Py_ssize_t n, const double* greatest_alpha) noexcept nogil:
    """For depths less their row's least."""
    cdef Py_ssize_t i
    for i in range(n):
        x[i] = exp(-x[i] / greatest_alpha[i])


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


cdef inline void share_rows(const double* x, Py_ssize_t count, Py_ssize_t k, double* out) noexcept nogil:
    """All rows but the last are divided in whole quads, whose excess the next row overwrites."""
    cdef double lanes[4]
    cdef double total
    cdef Py_ssize_t row, i
    for row in range(count):
        for i in range(4):
            lanes[i] = -0.0  # adding to it is no work at all
        add_up(x, k, lanes)
        total = total_of(lanes)
        if k > 2 and row + 1 < count:
            for i in range((k + 3) // 4):
                store_quad(out + 4 * i, quad_quotient(load_quad(x + 4 * i), quad_of(total)))
        else:
            for i in range(k):
                out[i] = x[i] / total
        x += k
        out += k


cdef void normalise(const double* x, Py_ssize_t count, Py_ssize_t k, double* out) noexcept nogil:
    """A short row's loops cost more than its arithmetic, unless the compiler knows its length."""
    if k == 2:
        share_rows(x, count, 2, out)
    elif k == 3:
        share_rows(x, count, 3, out)
    elif k == 4:
        share_rows(x, count, 4, out)
    elif k == 5:
        share_rows(x, count, 5, out)
    elif k == 6:
        share_rows(x, count, 6, out)
    elif k == 7:
        share_rows(x, count, 7, out)
    elif k == 8:
        share_rows(x, count, 8, out)
    else:
        share_rows(x, count, k, out)


# How one vector of alphas is drawn.
cdef struct Plan:
    bint tiny, equal
    double scale  # of the gammas; if tiny, the greatest alpha
    bint prepared  # the gammas' slopes stand in the place of their scales


cdef inline Plan plan_for(Rows* rows, const double* alpha, Py_ssize_t k) noexcept nogil:
    cdef int64_t size, greatest = 0, differing = 0  # as bits, whose order is that of the alphas
    cdef Py_ssize_t i, done = 0
    cdef double total = 0
    cdef Plan plan
    while done < k and not (done and interrupted(rows, POLL_EFFORT)):
        for i in range(done, min(done + POLL_EFFORT, k)):
            size = as_bits(fabs(alpha[i]))
            greatest = max(size, greatest)
            differing |= size ^ <int64_t>as_bits(fabs(alpha[0]))
        for i in range(done, min(done + POLL_EFFORT, k)):
            if total >= TINY:
                break
            total += alpha[i]
        done += POLL_EFFORT
    cdef double most = as_double(greatest)
    plan.equal, plan.prepared = differing == 0, False
    cdef int power = <int>(as_bits(greater(most, 1)) >> 52) - 1022  # the least with most < 2^power
    plan.tiny = 0 < total < TINY
    plan.scale = most if plan.tiny else as_double(<uint64_t>(1023 + LIFT - power) << 52)
    return plan


cdef inline bint needs_no_scale(const double* alpha, Py_ssize_t k) noexcept nogil:
    """Such gammas lie between 2^-160 and 2^501, so a power of 2 as their scale changes no share."""
    cdef Py_ssize_t i
    for i in range(k):
        if not 1 < alpha[i] < 2.0 ** 500:
            return False
    return True


cdef void draw(Batch* batch, Plan plan, const double* shapes, const double* scales,
               double* out) noexcept nogil:
    """Gammas, or if tiny their depths."""
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* boost = new_doubles(scratch)
    batch.parameters, batch.varies = 1, not plan.equal
    batch.column[0], batch.column[1] = shapes, scales
    if plan.prepared:
        batch.parameters = 2
        gammas_with_slopes(batch, out)
    elif plan.tiny:
        gamma_parts(batch, out, boost)
        apply(depth, batch, out, boost, out)
    else:
        gammas(batch, out)


cdef void draw_rows(Rows* rows, Batch* batch, Py_ssize_t k, Plan plan, const double* shapes,
                    const double* scales, double* out) noexcept nogil:
    """The shares of a batch of whole rows, which are all tiny or all not."""
    cdef Scratch scratch = open_scratch(rows.source)
    cdef double* x = new_doubles(scratch)
    cdef double lowest
    cdef Py_ssize_t row, i, count = batch.n // k
    draw(batch, plan, shapes, scales, x)
    if plan.tiny:
        for row in range(count):
            lowest = least(x + row * k, k, DBL_MAX)
            for i in range(k):
                x[row * k + i] -= lowest
        from_depths(x, batch.n, scales)
    normalise(x, count, k, out)


# The rows of a batch that are tiny, or those that are not, side by side.
cdef struct Gathered:
    Py_ssize_t count
    Py_ssize_t rows[BATCH]
    double shapes[BATCH]
    double scales[BATCH]


@cython.final
cdef class Dirichlet(Task):
    """Fills a float64 or float32 array, for a checked stack of alphas."""

    cdef object held
    cdef Stack alphas

    def __init__(self, alphas, numbers, result):
        cdef Py_ssize_t k = cnp.PyArray_DIM(result, cnp.PyArray_NDIM(result) - 1)
        self.writes(result, cnp.PyArray_SIZE(result) // k if k else 0, k)
        self.held, self.alphas = (alphas, numbers), stack_of(alphas, k, numbers)
        self.space = k if self.itemsize == 4 else 0

    cdef void fill_long(self, Rows* rows, Py_ssize_t row, const double* alpha, Plan plan) noexcept nogil:
        cdef Scratch scratch = open_scratch(rows.source)
        cdef double* shapes = new_doubles(scratch)
        cdef double* scales = new_doubles(scratch)
        cdef double lanes[4]
        cdef Batch batch
        cdef Py_ssize_t i, piece, n, done = 0, k = self.width
        cdef double* x = rows.space if self.itemsize == 4 else <double*>self.out + row * k
        cdef double total, lowest = INFINITY
        for i in range(BATCH):
            scales[i] = plan.scale
        while done < k:
            n = min(k - done, rows.step)
            for i in range(n):
                shapes[i] = fabs(alpha[done + i])
            batch = run_of(rows, row * k + done, n)
            draw(&batch, plan, shapes, scales, x + done)
            if plan.tiny:
                lowest = least(x + done, n, lowest)
            done += n
            if interrupted(rows, n):
                return
        for i in range(4):
            lanes[i] = 0
        for piece in range((k + BATCH - 1) // BATCH):
            done, n = piece * BATCH, min(k - piece * BATCH, BATCH)
            if plan.tiny:
                for i in range(n):
                    x[done + i] -= lowest
                from_depths(x + done, n, scales)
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

    cdef void fill_shared(self, Rows* rows, Py_ssize_t start, Py_ssize_t stop) noexcept nogil:
        """Short rows that all have the same alphas."""
        cdef Scratch scratch = open_scratch(rows.source)
        cdef double* shapes = new_doubles(scratch)
        cdef double* scales = new_doubles(scratch)
        cdef double* shares = new_doubles(scratch)
        cdef Py_ssize_t i, k = self.width, group = min(rows.step // k, stop - start)
        cdef Plan plan = plan_for(rows, self.alphas.data, k)
        cdef Batch batch
        for i in range(k):
            shapes[i], scales[i] = fabs(self.alphas.data[i]), plan.scale
        plan.prepared = not plan.equal and needs_no_scale(shapes, k)
        if plan.prepared:
            gamma_slopes(shapes, k, scales)
        tile(shapes, k, group * k)
        tile(scales, k, group * k)
        while start < stop:
            group = min(group, stop - start)
            batch = run_of(rows, start * k, group * k)
            draw_rows(rows, &batch, k, plan, shapes, scales,
                      shares if self.itemsize == 4 else <double*>self.out + start * k)
            if self.itemsize == 4:
                narrow(shares, False, 4, <float*>self.out + start * k, group * k)
            start += group
            if interrupted(rows, group * k):
                return

    cdef void fill_gathered(self, Rows* rows, const Gathered* some, bint tiny) noexcept nogil:
        cdef Scratch scratch = open_scratch(rows.source)
        cdef Py_ssize_t* offsets = <Py_ssize_t*>new_integers(scratch)
        cdef double* shares = new_doubles(scratch)
        cdef Py_ssize_t row, i, k = self.width, n = some.count * k, first = some.rows[0]
        cdef bint adjacent = some.rows[some.count - 1] - first == some.count - 1
        cdef Batch batch
        for row in range(0 if adjacent else some.count):
            for i in range(k):
                offsets[row * k + i] = some.rows[row] * k + i
        batch = run_of(rows, first * k, n) if adjacent else list_of(rows, offsets, n)
        draw_rows(rows, &batch, k, Plan(tiny, False, 0, False), some.shapes, some.scales, shares)
        if adjacent and self.itemsize == 4:
            narrow(shares, False, 4, <float*>self.out + first * k, n)
        elif adjacent:
            memcpy(<double*>self.out + first * k, shares, 8 * n)
        elif self.itemsize == 4:
            for i in range(n):
                (<float*>self.out)[offsets[i]] = <float>shares[i]
        else:
            for i in range(n):
                (<double*>self.out)[offsets[i]] = shares[i]

    cdef void fill_stacked(self, Rows* rows, Py_ssize_t start, Py_ssize_t stop) noexcept nogil:
        """Short rows with alphas of their own."""
        cdef Scratch scratch = open_scratch(rows.source)
        cdef Gathered* kinds = <Gathered*>new_bytes(scratch, 2 * sizeof(Gathered))
        cdef Gathered* kind
        cdef const double* alpha
        cdef Plan plan
        cdef Py_ssize_t row, i, place, k = self.width, group = rows.step // k
        while start < stop and not interrupted(rows, group * k):
            kinds[0].count = kinds[1].count = 0
            for row in range(start, min(start + group, stop)):
                alpha = read_by(&self.alphas, row)
                plan = plan_for(rows, alpha, k)
                kind = &kinds[plan.tiny]
                kind.rows[kind.count], place = row, kind.count * k
                kind.count += 1
                for i in range(k):
                    kind.shapes[place + i], kind.scales[place + i] = fabs(alpha[i]), plan.scale
            for i in range(2):
                if kinds[i].count:
                    self.fill_gathered(rows, &kinds[i], i)
            start += group

    cdef void fill(self, Rows* rows, Py_ssize_t start, Py_ssize_t stop) noexcept nogil:
        cdef const double* alpha = NULL
        cdef Py_ssize_t row
        cdef Plan plan
        if self.width > rows.step:
            for row in range(start, stop):
                if alpha != read_by(&self.alphas, row):
                    alpha = read_by(&self.alphas, row)
                    plan = plan_for(rows, alpha, self.width)
                if rows.stopped:
                    return
                self.fill_long(rows, row, alpha, plan)
        elif self.alphas.count == 1:
            self.fill_shared(rows, start, stop)
        else:
            self.fill_stacked(rows, start, stop)
