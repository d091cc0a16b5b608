"""Finds the cell that holds a uniform, the least k with upper[k] >= u, by each of the classical searches.

Every search ends, unchecked, because 0 < u < 1 and the last cell ends at 1.

H.-C. Chen and Y. Asau (1974). On generating random variates from an empirical distribution. AIIE
Transactions 6(2), 163-166.
"""
cimport cython
cimport numpy as cnp
from libc.stdint cimport int64_t

from randgen._cpu.compaction cimport list_nan, take
from randgen._cpu.table_rows cimport ROW
from randgen._kernels.core.batch cimport Batch
from randgen._kernels.core.law cimport Law, discrete
from randgen._kernels.core.scratch cimport Scratch, new_doubles, new_indexes, open_scratch
from randgen._kernels.core.source cimport uniforms
from randgen._math.bits cimport as_double

import numpy as np

cnp.import_array()


cdef enum:
    LONG_SEARCH = 1000  # steps; beyond it, Ctrl-C must be looked for more often


@cython.final
cdef class Cells:
    """A partition with its guide table, built in O(cells + buckets)."""

    def __init__(self, upper, int buckets, rows=None, int origin=0):
        self.upper = np.ascontiguousarray(upper, np.float64)
        cdef Py_ssize_t j, k, n = len(self.upper)
        if not (0 <= origin < n < 2**31 and buckets > 0 and self.upper[n - 1] == 1):
            raise ValueError("cells must end at 1, and need a bucket and an origin among them")
        # One entry more, as u * buckets may round up to buckets.
        self.start = np.zeros(buckets + 2, np.intc)
        cdef const double* ends = <double*>cnp.PyArray_DATA(self.upper)
        cdef int* start = <int*>cnp.PyArray_DATA(self.start)
        # A bucket starts after all the cells that end in earlier buckets. Counting them needs no branch.
        for k in range(n):
            if not 0 <= ends[k] <= 1:
                raise ValueError(f"cells must end between 0 and 1, got {ends[k]} at index {k}")
            start[<int>(ends[k] * buckets) + 1] = k + 1
        for j in range(buckets):
            start[j + 1] = max(start[j], start[j + 1])
        cdef bint flagged = buckets >= 8 * n
        if flagged:
            for j in range(buckets + 1):
                start[j] ^= -<int>(start[j] != start[j + 1])
        self.partition = Partition(ends, start, flagged, buckets, n, origin, NULL)
        if rows is not None:
            space = np.empty((n + 1) * ROW)
            j = (-<size_t>cnp.PyArray_DATA(space) >> 3) & (ROW - 1)
            self.rows = space[j:j + n * ROW].reshape(n, ROW)
            self.rows[:] = rows
            self.partition.rows = <double*>cnp.PyArray_DATA(self.rows)

    def guide(self):
        """The cell at which each bucket's search starts."""
        start = self.start[:len(self.start) - 2].astype(np.int64)
        return np.maximum(start, ~start)


cdef inline Py_ssize_t search_upward(const double* upper, double u, Py_ssize_t start,
                                     int* found) noexcept nogil:
    """Returns its steps. The first is a toss-up, so it is made without a branch."""
    cdef Py_ssize_t k = start + (upper[start] < u)
    while upper[k] < u:
        k += 1
    found[0] = k
    return k - start


cdef uint64_t locate(Source* source, const Partition* cells, const double* u, int* at, int n) noexcept nogil:
    """The guided search. Returns the comparisons that it makes one uniform at a time."""
    cdef const double* upper = cells.upper
    cdef const int* start = cells.start
    cdef double buckets = cells.buckets
    cdef Scratch scratch = open_scratch(source)
    cdef double* first = new_doubles(scratch)
    cdef int* doubtful = new_indexes(scratch)
    cdef uint64_t steps = n
    cdef Py_ssize_t i, j, k
    for i in range(n):
        at[i] = <int>(u[i] * buckets)
    for i in range(n):
        at[i] = start[at[i]]
    if cells.flagged:  # most buckets lie within one cell, so their first comparison is known to succeed
        for i in range(n):
            first[i] = as_double(<int64_t>at[i])  # the bits of a small negative integer are those of a NaN
        for j in range(list_nan(first, n, doubtful)):
            i = doubtful[j]
            steps += search_upward(upper, u[i], ~at[i], &at[i])
        return steps
    take(upper, at, first, n)  # in a pass of their own, the cache misses of a large table overlap
    for i in range(n):
        k = first[i] < u[i]
        steps += k + search_upward(upper, u[i], at[i] + k, &at[i])
    return steps


cdef void guided(const Batch* batch, void* out) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* u = new_doubles(scratch)
    cdef int* at = new_indexes(scratch)
    cdef int i, n = batch.n
    uniforms(batch, 0, u)
    batch.source.tally.comparisons += locate(batch.source, <const Partition*>batch.table, u, at, n)
    for i in range(n):
        (<int64_t*>out)[i] = at[i]


cdef void outward(const Batch* batch, void* out) noexcept nogil:
    """Starts at the origin, and counts the cells it visits. From cell 0, this is the sequential search."""
    cdef const Partition* cells = <const Partition*>batch.table
    cdef const double* upper = cells.upper
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* u = new_doubles(scratch)
    cdef Py_ssize_t i, k, origin = cells.origin
    cdef uint64_t visited = batch.n
    uniforms(batch, 0, u)
    for i in range(batch.n):
        k = origin
        if upper[k] < u[i]:
            while upper[k] < u[i]:
                k += 1
        else:
            while k and upper[k - 1] >= u[i]:
                k -= 1
        visited += max(k - origin, origin - k)
        (<int64_t*>out)[i] = k
    batch.source.tally.comparisons += visited


cdef void bisecting(const Batch* batch, void* values) noexcept nogil:
    """All the items halve their ranges in step, without a branch: ceil(log2(cells)) comparisons each."""
    cdef const Partition* cells = <const Partition*>batch.table
    cdef const double* upper = cells.upper
    cdef int64_t* out = <int64_t*>values
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* u = new_doubles(scratch)
    cdef int64_t i, half, n = batch.n, length = cells.n
    uniforms(batch, 0, u)
    for i in range(n):
        out[i] = 0
    while length > 1:
        half = length >> 1
        for i in range(n):
            out[i] += half & -<int64_t>(upper[out[i] + half - 1] < u[i])
        length -= half
        batch.source.tally.comparisons += n


def search_law(Cells cells not None, str search):
    """The law of the cell's index, by the search "guide", "binary" or "outward"."""
    cdef Law law
    cdef double longest = cells.partition.n
    if search == "guide":
        law, longest = discrete(guided, ()), longest / cells.partition.buckets
    elif search == "binary":
        law, longest = discrete(bisecting, ()), 0
    else:
        law = discrete(outward, ())
    law.with_table(&cells.partition, cells)
    return law.costly() if longest > LONG_SEARCH else law
