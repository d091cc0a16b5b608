"""Rows of successive draws without replacement. Draw i of a row takes the row's position i.

With equal chances a row is the start of a Fisher-Yates shuffle of range(n): place i changes items with a
place picked from i to n - 1. Three ways of following the items give the same row, and none needs memory for
all n unless that is the least.

With weights, each draw descends a binary tree of sums, and then its leaf becomes 0. The sums above the leaf
are added anew, never found by subtraction, so a light item keeps its chance once the heavy ones are gone.

R. Durstenfeld (1964). Algorithm 235: random permutation. Communications of the ACM 7(7), 420.
C. K. Wong and M. C. Easton (1980). An efficient method for weighted sampling without replacement. SIAM
Journal on Computing 9(1), 111-113.
"""
cimport cython
cimport numpy as cnp
from cpython.exc cimport PyErr_CheckSignals
from libc.stdint cimport int64_t, uint64_t
from libc.string cimport memset

from randgen._kernels.core.batch cimport Batch
from randgen._kernels.core.row_task cimport POLL_EFFORT, Rows, Task, address, interrupted, run_of
from randgen._kernels.core.scratch cimport Scratch, new_doubles, new_integers, open_scratch
from randgen._kernels.core.source cimport plain_uniforms
from randgen._kernels.core.stack cimport Stack, read_by, stack_of
from randgen._kernels.discrete.integers cimport below_bound
from randgen._math.bits cimport INFINITY

cnp.import_array()


cdef enum:
    FEW = 24  # draws up to which a row needs no table


cdef inline void trace_back(int64_t* picks, Py_ssize_t n, Py_ssize_t k) noexcept nogil:
    """Turns the picks of n rows into items: if swap m picked a place, its item came from place m."""
    cdef Py_ssize_t _, m, i
    cdef int64_t item
    for _ in range(n):
        for i in range(k - 1, 0, -1):
            item = picks[i]
            for m in range(i - 1, -1, -1):
                item = m if item == picks[m] else item
            picks[i] = item
        picks += k


# A cell of the hash table. Its place is stored plus 1, so that 0 means free.
cdef struct Moved:
    int64_t place, item


cdef inline Moved* cell_of(Moved* table, int bits, int64_t place) noexcept nogil:
    """The place's own cell, or the free one that it would take. Most are free, so the probe ends."""
    cdef uint64_t cell = <uint64_t>place * 0x9E3779B97F4A7C15ULL >> (64 - bits)
    while table[cell].place and table[cell].place != place + 1:
        cell = (cell + 1) & ((1ULL << bits) - 1)
    return table + cell


cdef inline void swap_hashed(Moved* table, int bits, int64_t* picks, Py_ssize_t first,
                             Py_ssize_t last) noexcept nogil:
    cdef Moved* cell
    cdef int64_t displaced, place
    cdef Py_ssize_t i
    for i in range(first, last):
        cell = cell_of(table, bits, i)
        displaced, place = cell.item if cell.place else i, picks[i]
        cell = cell_of(table, bits, place)
        picks[i] = cell.item if cell.place else place
        cell.place, cell.item = place + 1, displaced


cdef inline void swap_listed(int64_t* shifts, int64_t* picks, Py_ssize_t first,
                             Py_ssize_t last) noexcept nogil:
    """The item at place j is j + shifts[j], so that zeros stand for the range itself."""
    cdef int64_t place
    cdef Py_ssize_t i
    for i in range(first, last):
        place = picks[i]
        picks[i] = place + shifts[place]
        shifts[place] = i + shifts[i] - place


cdef bint cleared(Rows* rows, double* words, Py_ssize_t count) noexcept nogil:
    """False if Ctrl-C came first."""
    cdef Py_ssize_t n
    while count and not rows.stopped:
        n = min(count, POLL_EFFORT)
        memset(words, 0, 8 * n)
        words, count = words + n, count - n
        interrupted(rows, n // 4)
    return not rows.stopped


cdef int fills_rows(Task task, result) except -1:
    cdef Py_ssize_t k = cnp.PyArray_DIM(result, cnp.PyArray_NDIM(result) - 1)
    return task.writes(result, cnp.PyArray_SIZE(result) // k if k else 0, k)


@cython.final
cdef class Subsets(Task):
    """Fills each row of an int64 array with distinct numbers below `population`, in a uniform order."""

    cdef int64_t population
    cdef int hash_bits  # 0 if the table lists every place

    def __init__(self, population, result):
        fills_rows(self, result)
        self.population, self.cost = population, 4 * self.width
        if self.width > FEW:
            bits = (<object>(3 * self.width)).bit_length()
            self.hash_bits = bits if population > 2 << bits else 0
            self.space = min(population, 2 << bits)

    cdef bint pick(self, Rows* rows, Py_ssize_t offset, int n, const int64_t* low,
                   const int64_t* high) noexcept nogil:
        """Says whether to go on. The picks of a source that has stalled are no places."""
        cdef Batch batch = run_of(rows, offset, n)
        batch.parameters, batch.varies = 2, True
        batch.column[0], batch.column[1] = <const double*>low, <const double*>high
        below_bound(&batch, <int64_t*>self.out + offset)
        return not (rows.source.stalled or interrupted(rows, n))

    cdef void swap(self, Rows* rows, Py_ssize_t row, Py_ssize_t first, Py_ssize_t last) noexcept nogil:
        cdef int64_t* picks = <int64_t*>self.out + row * self.width
        if first == 0 and not cleared(rows, rows.space, self.space):
            return
        if self.hash_bits:
            swap_hashed(<Moved*>rows.space, self.hash_bits, picks, first, last)
        else:
            swap_listed(<int64_t*>rows.space, picks, first, last)

    cdef void fill_long(self, Rows* rows, Py_ssize_t row, int64_t* low, const int64_t* high) noexcept nogil:
        cdef Py_ssize_t i, n, done = 0
        while done < self.width:
            n = min(self.width - done, rows.step)
            for i in range(n):
                low[i] = done + i
            if not self.pick(rows, row * self.width + done, n, low, high):
                return
            self.swap(rows, row, done, done + n)
            done += n

    cdef void fill(self, Rows* rows, Py_ssize_t start, Py_ssize_t stop) noexcept nogil:
        cdef Scratch scratch = open_scratch(rows.source)
        cdef int64_t* low = new_integers(scratch)
        cdef int64_t* high = new_integers(scratch)
        cdef Py_ssize_t row, i, k = self.width, group = min(rows.step // k, stop - start)
        for i in range(group * k if group else rows.step):
            high[i] = self.population
        if group == 0:
            for row in range(start, stop):
                if not (rows.stopped or rows.source.stalled):
                    self.fill_long(rows, row, low, high)
            return
        for row in range(group):
            for i in range(k):
                low[row * k + i] = i
        while start < stop:
            group = min(group, stop - start)
            if not self.pick(rows, start * k, group * k, low, high):
                return
            if k <= FEW:
                trace_back(<int64_t*>self.out + start * k, group, k)
            else:
                for row in range(start, start + group):
                    self.swap(rows, row, 0, k)
            start += group


# Frozen: a tree whose total overflows, or falls below LEAST_TOTAL, is made again from scaled weights. That
# happens at most once each way, and what underflows in the meantime is under 2^-170 of the total.
cdef double LEAST_TOTAL = 2.0 ** -900, SHRINK = 2.0 ** -100, GROW = 2.0 ** 300


cdef inline Py_ssize_t descend(const double* tree, Py_ssize_t leaves, double u) noexcept nogil:
    """Node j has the children 2 j and 2 j + 1. Rounding never leads to a leaf of weight 0."""
    cdef Py_ssize_t node = 1
    cdef double left, target = u * tree[1]
    cdef bint right
    while node < leaves:
        left = tree[2 * node]
        right = (target >= left) & (tree[2 * node + 1] > 0)
        target -= left * right
        node = 2 * node + right
    return node - leaves


cdef inline void set_leaf(double* tree, Py_ssize_t node, double total) noexcept nogil:
    tree[node] = total
    while node > 1:
        total += tree[node ^ 1]
        node >>= 1
        tree[node] = total


def first_short_row(weights, Py_ssize_t k) -> tuple[int, int]:
    """The first row with fewer than k positive weights, or -1; and how many it has."""
    cdef const double* x = <double*>address(weights)
    cdef Py_ssize_t row, i, found, effort = 0, n = cnp.PyArray_DIM(weights, cnp.PyArray_NDIM(weights) - 1)
    for row in range(cnp.PyArray_SIZE(weights) // n if k else 0):
        found = i = 0
        while found < k and i < n:
            found += x[row * n + i] > 0
            i += 1
            effort = effort + 1 if effort < POLL_EFFORT else PyErr_CheckSignals()
        if found < k:
            return row, found
    return -1, 0


@cython.final
cdef class WeightedSubsets(Task):
    """Fills the rows of an int64 array, for checked weights with enough positive ones in each row."""

    cdef object held
    cdef Stack weights
    cdef Py_ssize_t leaves
    cdef bint mends  # whether putting a row's leaves back costs less than a new tree

    def __init__(self, weights, numbers, result):
        cdef Py_ssize_t n = cnp.PyArray_DIM(weights, cnp.PyArray_NDIM(weights) - 1)
        cdef int depth = (<object>max(n - 1, 0)).bit_length()
        fills_rows(self, result)
        self.held, self.weights = (weights, numbers), stack_of(weights, n, numbers)
        self.leaves, self.mends = <Py_ssize_t>1 << depth, 4 * self.width * depth < n
        self.space = 2 * self.leaves
        self.cost = 4 * self.width * (depth + 1) + (0 if self.weights.count == 1 else n)

    cdef void plant(self, Rows* rows, const double* weights, double factor, const int64_t* taken,
                    Py_ssize_t count) noexcept nogil:
        """Makes the tree of the weights times `factor`, less the `count` that are taken."""
        cdef double* tree = rows.space
        cdef Py_ssize_t i, first, last = 0, n = self.weights.size, leaves = self.leaves
        while last < n:
            first, last = last, min(last + POLL_EFFORT, n)
            for i in range(first, last):
                tree[leaves + i] = weights[i] * factor
            if interrupted(rows, last - first):
                return
        if not cleared(rows, tree + leaves + n, leaves - n):
            return
        for i in range(count):
            tree[leaves + taken[i]] = 0
        first = leaves
        while first > 1:  # upwards, and within one level at a time
            first, last = max(first // 2, first - POLL_EFFORT), first
            for i in range(first, last):
                tree[i] = tree[2 * i] + tree[2 * i + 1]
            if interrupted(rows, last - first):
                return

    cdef void fill(self, Rows* rows, Py_ssize_t start, Py_ssize_t stop) noexcept nogil:
        cdef Scratch scratch = open_scratch(rows.source)
        cdef double* u = new_doubles(scratch)
        cdef double* tree = rows.space
        cdef const double* weights
        cdef const double* planted = NULL  # the weights whose tree the next row can start from
        cdef double factor = 1
        cdef int64_t* out
        cdef Py_ssize_t row, i, used = 0, k = self.width, leaves = self.leaves
        cdef Batch batch
        batch.n = 0
        for row in range(start, stop):
            weights, out = read_by(&self.weights, row), <int64_t*>self.out + row * k
            if weights != planted:
                planted, factor = weights, 1
                self.plant(rows, weights, factor, out, 0)
                if not rows.stopped and tree[1] == INFINITY:
                    factor = SHRINK
                    self.plant(rows, weights, factor, out, 0)
            for i in range(k):
                if not rows.stopped and tree[1] < LEAST_TOTAL:
                    planted, factor = weights if i == 0 else NULL, GROW
                    self.plant(rows, weights, factor, out, i)
                if interrupted(rows, 16):
                    return
                if used == batch.n:
                    batch, used = run_of(rows, row * k + i, min((stop - row) * k - i, rows.step)), 0
                    plain_uniforms(&batch, 0, u)
                out[i] = descend(tree, leaves, u[used])
                used += 1
                if i + 1 < k:
                    set_leaf(tree, leaves + out[i], 0)
            if self.mends and row + 1 < stop and read_by(&self.weights, row + 1) == planted:
                for i in range(k - 1):
                    set_leaf(tree, leaves + out[i], weights[out[i]] * factor)
            elif k > 1:
                planted = NULL
