"""One outcome for each row of weights or logits, by inversion of the row's running sums.

H.-C. Chen and Y. Asau (1974). On generating random variates from an empirical distribution. AIIE
Transactions 6(2), 163-166.
"""
cimport cython
cimport numpy as cnp
from cpython.exc cimport PyErr_CheckSignals
from libc.stdint cimport int64_t, uint32_t

from randgen._cpu.picks cimport count_at_most
from randgen._kernels.choice.items cimport AHEAD, prefetch
from randgen._kernels.core.batch cimport Batch
from randgen._kernels.core.row_task cimport POLL_EFFORT, Rows, Task, address, interrupted, run_of
from randgen._kernels.core.scratch cimport BATCH, Scratch, new_doubles, new_integers, open_scratch
from randgen._kernels.core.source cimport plain_uniforms
from randgen._math.bits cimport INFINITY, as_bits, fabs, floor, greater, pick, small_integer
from randgen._math.exponential cimport exp

import numpy as np

cnp.import_array()

ctypedef fused Real:
    float
    double


cdef inline double greatest(const double* x, Py_ssize_t n) noexcept nogil:
    cdef double lanes[8]
    cdef double most = -INFINITY
    cdef Py_ssize_t i, j, whole = n // 8
    if whole:
        for j in range(8):
            lanes[j] = x[j]
        for i in range(1, whole):
            for j in range(8):
                lanes[j] = greater(x[8 * i + j], lanes[j])
        for j in range(8):
            most = greater(lanes[j], most)
    for i in range(8 * whole, n):
        most = greater(x[i], most)
    return most


cdef bint plainly_sum_to_one(object p) noexcept:
    """Whether p is a C-contiguous float64 vector of probabilities that pass any way of checking them.

    In whatever order up to 2^24 of them are added, the sum errs by under 2e-9. So a sum within 1e-8 of 1 here
    is within 1.4e-8 of 1 elsewhere, which is below the tolerance, the square root of epsilon.
    """
    if not (cnp.PyArray_CheckExact(p) and cnp.PyArray_TYPE(p) == cnp.NPY_DOUBLE and cnp.PyArray_NDIM(p) == 1):
        return False
    cdef const double* x = <double*>cnp.PyArray_DATA(p)
    cdef Py_ssize_t i, j, n = cnp.PyArray_DIM(p, 0)
    cdef double lanes[16]
    cdef double total = 0
    cdef int64_t signs = 0
    if n > 1 << 24 or not cnp.PyArray_ISCARRAY_RO(p):
        return False
    for i in range(n):
        signs |= as_bits(x[i])
    for j in range(16):
        lanes[j] = 0
    for i in range(n // 16):
        for j in range(16):
            lanes[j] += x[16 * i + j]
    for j in range(16):
        total += lanes[j]
    for i in range(n - n % 16, n):
        total += x[i]
    return signs >= 0 and fabs(total - 1) < 1e-8


cdef inline void level(const double* x, Py_ssize_t n, double most, bint logits, double* out) noexcept nogil:
    """Brings a row whose greatest item is `most` to where its sum neither overflows nor is subnormal."""
    cdef double factor = 1 if logits else pick(most > 1e150, 2.0 ** -600, pick(most < 1e-150, 2.0 ** 600, 1))
    cdef double shift = most if logits else 0
    cdef Py_ssize_t i
    for i in range(n):
        out[i] = x[i] * factor - shift


cdef inline void exponentiate(double* x, Py_ssize_t n) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(n):
        x[i] = exp(x[i])


cdef inline double accumulate(double* x, Py_ssize_t n, double total) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(n):
        total += x[i]
        x[i] = total
    return total


cdef inline void search(const double* sums, const int64_t* starts, Py_ssize_t k, double* u, int64_t* out,
                        int n) noexcept nogil:
    """The first index whose sum exceeds u times the total. It exists, as u < 1, and its weight is not 0.

    The bisections advance together, so that none waits for its own last load.
    """
    cdef Py_ssize_t half, left = k
    cdef int i
    for i in range(n):
        u[i] *= sums[starts[i] + k - 1]
        out[i] = starts[i]
    while left > 1:
        half = left // 2
        left -= half
        for i in range(n):
            out[i] += half & -<int64_t>(sums[out[i] + half - 1] <= u[i])
    for i in range(n):
        out[i] -= starts[i]


cdef object guide_for(const double* sums, Py_ssize_t k):
    """For each of 2^b >= k equal stretches of the uniforms, an outcome no later than its least one's.

    Four sums can be read from there on.
    """
    cdef Py_ssize_t i, buckets = 1 << (<object>(k - 1)).bit_length()
    guide = np.zeros(buckets + 1, np.uint32)
    cdef uint32_t* first = <uint32_t*>address(guide)
    cdef uint32_t below = 0
    cdef double scale = buckets / sums[k - 1]
    # An outcome is passed from the bucket after its own on, with a margin for rounding.
    for i in range(k - 4):
        first[min(<Py_ssize_t>(sums[i] * scale + 1e-3) + 1, buckets)] = i + 1
        if i % POLL_EFFORT == 0:
            PyErr_CheckSignals()
    for i in range(buckets):
        below = first[i] = max(first[i], below)
    return guide[:buckets]


cdef inline void search_guided(const double* sums, Py_ssize_t k, const uint32_t* guide, double buckets,
                               double* u, int64_t* out, int n) noexcept nogil:
    """The outcomes of `search` for one row, found from where the guide points."""
    cdef double total = sums[k - 1]
    cdef Py_ssize_t i, passed
    for i in range(n):
        out[i] = small_integer(floor(u[i] * buckets))
        u[i] *= total
    for i in range(n):
        out[i] = guide[out[i]]
    for i in range(n):
        prefetch(sums + out[min(i + AHEAD, n - 1)])
        passed = count_at_most(sums + out[i], u + i)
        out[i] += passed
        while passed == 4 and sums[out[i]] <= u[i]:
            out[i] += 1


cdef inline Py_ssize_t first_empty(const Real* x, Py_ssize_t count, Py_ssize_t k, Real nothing) except -2:
    cdef Py_ssize_t row, i
    for row in range(count):
        if row % POLL_EFFORT == 0:
            PyErr_CheckSignals()
        i = 0
        while i < k and x[row * k + i] == nothing:
            i += 1
        if i == k:
            return row
    return -1


def first_empty_row(table, bint logits):
    """The number of the first row that gives no outcome a chance, or -1."""
    cdef Py_ssize_t k = table.shape[table.ndim - 1], count = table.size // k
    cdef double nothing = -INFINITY if logits else 0
    if table.itemsize == 4:
        return first_empty(<const float*>address(table), count, k, <float>nothing)
    return first_empty(<const double*>address(table), count, k, nothing)


cdef class Weights(Task):
    """Reads the rows of a checked float32 or float64 array."""

    cdef object table
    cdef const char* data
    cdef bint single, logits
    cdef Py_ssize_t k

    def __init__(self, table, logits):
        self.table, self.data, self.single = table, <char*>address(table), table.itemsize == 4
        self.logits, self.k = logits, table.shape[table.ndim - 1]

    cdef const double* read(self, Py_ssize_t first, Py_ssize_t n, double* buffer) noexcept nogil:
        cdef const float* items = <const float*>self.data + first
        cdef Py_ssize_t i
        if not self.single:
            return <const double*>self.data + first
        for i in range(n):
            buffer[i] = items[i]
        return buffer

    cdef void sum_long_row(self, Rows* rows, Py_ssize_t row, double* sums) noexcept nogil:
        cdef Scratch scratch = open_scratch(rows.source)
        cdef double* buffer = new_doubles(scratch)
        cdef double most = -INFINITY, total = 0
        cdef Py_ssize_t piece, done, n, k = self.k
        for piece in range((k + BATCH - 1) // BATCH):
            done, n = piece * BATCH, min(k - piece * BATCH, BATCH)
            most = greater(greatest(self.read(row * k + done, n, buffer), n), most)
            if interrupted(rows, n):
                return
        for piece in range((k + BATCH - 1) // BATCH):
            done, n = piece * BATCH, min(k - piece * BATCH, BATCH)
            level(self.read(row * k + done, n, buffer), n, most, self.logits, sums + done)
            if self.logits:
                exponentiate(sums + done, n)
            total = accumulate(sums + done, n, total)
            if interrupted(rows, n):
                return

    cdef void sum_rows(self, Rows* rows, Py_ssize_t start, Py_ssize_t n, double* sums) noexcept nogil:
        """The running sums of one row, or of as many as fit a batch."""
        cdef Scratch scratch = open_scratch(rows.source)
        cdef double* buffer = new_doubles(scratch)
        cdef Py_ssize_t row, k = self.k
        cdef bint logits = self.logits
        if k > BATCH:
            self.sum_long_row(rows, start, sums)
            return
        cdef const double* x = self.read(start * k, n * k, buffer)
        for row in range(n):
            level(x + row * k, k, greatest(x + row * k, k), logits, sums + row * k)
        if logits:
            exponentiate(sums, n * k)
        for row in range(n):
            accumulate(sums + row * k, k, 0)
        interrupted(rows, n * k)


@cython.final
cdef class RunningSums(Weights):
    """The sums of every row, for a call that draws from each several times. It takes no position."""

    def __init__(self, table, logits):
        Weights.__init__(self, table, logits)
        self.writes(np.empty(table.shape), table.size // self.k, 0)
        self.cost = self.k

    cdef void fill(self, Rows* rows, Py_ssize_t start, Py_ssize_t stop) noexcept nogil:
        cdef Py_ssize_t group = max(BATCH // self.k, 1)
        while start < stop and not rows.stopped:
            self.sum_rows(rows, start, min(group, stop - start), <double*>self.out + start * self.k)
            start += group


@cython.final
cdef class OneEach(Weights):
    """One outcome for each row, whose sums are made on the way."""

    def __init__(self, table, logits, result):
        Weights.__init__(self, table, logits)
        self.writes(result, result.size, 1)
        self.cost, self.space = self.k, max(self.k, <Py_ssize_t>BATCH)

    cdef void fill(self, Rows* rows, Py_ssize_t start, Py_ssize_t stop) noexcept nogil:
        cdef Scratch scratch = open_scratch(rows.source)
        cdef double* u = new_doubles(scratch)
        cdef int64_t* starts = new_integers(scratch)
        cdef Batch batch
        cdef Py_ssize_t i, n = min(max(rows.step // self.k, 1), stop - start)
        for i in range(n):
            starts[i] = i * self.k
        while start < stop:
            n = min(n, stop - start)
            self.sum_rows(rows, start, n, rows.space)
            if rows.stopped:
                return
            batch = run_of(rows, start, n)
            plain_uniforms(&batch, 0, u)
            search(rows.space, starts, self.k, u, <int64_t*>self.out + start, n)
            start += n


@cython.final
cdef class FromSums(Task):
    """Outcome i comes from row numbers[i] of the running sums; without `numbers`, from each row in turn."""

    cdef object held
    cdef const double* sums
    cdef const int64_t* numbers
    cdef Py_ssize_t k, cells
    cdef object guide
    cdef const uint32_t* firsts
    cdef double buckets

    def __init__(self, sums, numbers, result):
        self.writes(result, result.size, 1)
        self.held = sums, numbers
        self.sums, self.numbers = <double*>address(sums), <int64_t*>address(numbers)
        self.k, self.cells = sums.shape[sums.ndim - 1], sums.size
        if self.cells == self.k and 8 <= self.k <= min(8 * self.count, 1LL << 32) and self.count >= 256:
            self.guide = guide_for(self.sums, self.k)
            self.firsts, self.buckets = <uint32_t*>address(self.guide), len(self.guide)

    cdef void fill(self, Rows* rows, Py_ssize_t start, Py_ssize_t stop) noexcept nogil:
        cdef Scratch scratch = open_scratch(rows.source)
        cdef double* u = new_doubles(scratch)
        cdef int64_t* starts = new_integers(scratch)
        cdef Batch batch
        cdef Py_ssize_t i, n, k = self.k, cells = self.cells, turn = start % (cells // k) * k
        while start < stop:
            n = min(rows.step, stop - start)
            batch = run_of(rows, start, n)
            plain_uniforms(&batch, 0, u)
            if self.firsts:
                search_guided(self.sums, k, self.firsts, self.buckets, u, <int64_t*>self.out + start, n)
            else:
                for i in range(n):
                    starts[i] = self.numbers[start + i] * k if self.numbers else turn
                    turn = 0 if turn + k == cells else turn + k
                search(self.sums, starts, k, u, <int64_t*>self.out + start, n)
            start += n
            if interrupted(rows, n):
                return
