"""Passes over some of a batch's items: squeezes, retries and regimes. NaN marks an item as not yet done."""
from libc.stdint cimport uint64_t

from randgen._cpu.compaction cimport list_nan, put, take
from randgen._kernels.core.batch cimport BATCH, MAX_PARAMETERS, Batch, Formula, Kernel, apply, derive


cdef enum:
    # A sequential source is given up after this many tries of a batch of one, and in proportion fewer of a
    # longer one. Batched methods accept over a third of the time, and the others over 1 in 1100.
    PATIENCE = 1 << 18


cdef struct Subset:
    Batch batch
    uint64_t positions[BATCH]
    double columns[MAX_PARAMETERS][BATCH]


# Writes a candidate for each item, lists the rejected ones in `at`, and returns their number.
ctypedef int (*Trial)(const Batch* batch, double* out, int* at) noexcept nogil

cdef void select(Subset* subset, const Batch* batch, const int* at, int n) noexcept nogil
cdef uint64_t retry(Trial trial, const Batch* batch, uint64_t step, int* at, int n,
                    double* out) noexcept nogil
cdef void reject(Trial trial, const Batch* batch, double* out) noexcept nogil
cdef void run_listed(Kernel kernel, const Batch* batch, const int* at, int n, void* out) noexcept nogil
cdef void divide(const double* marks, Kernel marked, Kernel others, const Batch* batch,
                 void* out) noexcept nogil


cdef inline bint gives_up(const Batch* batch, uint64_t attempt) noexcept nogil:
    """Whether a rejection loop must stop, because the source is too poor ever to satisfy it."""
    batch.source.stalled |= attempt * (1 if batch.source.keys else min(batch.n, 256)) > PATIENCE
    return batch.source.stalled


cdef inline int count_nan(const double* x, int n) noexcept nogil:
    cdef uint64_t found = 0
    cdef int i
    for i in range(n):
        found += x[i] != x[i]
    return found


cdef inline int keep_rejected(int* at, const int* again, int n) noexcept nogil:
    """Narrows the list `at` to its items numbered in `again`."""
    cdef int i
    for i in range(n):
        at[i] = at[again[i]]
    return n


cdef inline int refine(Formula exact, const Batch* batch, const double* x, const double* y, double* out,
                       int* at) noexcept nogil:
    """Applies `exact` where a squeeze left NaN in `out`. Lists and counts the items that stay NaN."""
    cdef Subset subset
    cdef double xs[BATCH]
    cdef double ys[BATCH]
    cdef int again[BATCH]
    cdef int n = list_nan(out, batch.n, at)
    if n == 0:
        return 0
    select(&subset, batch, at, n)
    take(x, at, xs, n)
    take(y, at, ys, n)
    apply(exact, &subset.batch, xs, ys, xs)
    put(xs, at, out, n)
    return keep_rejected(at, again, list_nan(xs, n, again))


cdef inline void split(Formula mark, Kernel marked, Kernel others, const Batch* batch,
                       void* out) noexcept nogil:
    """Sends the items whose parameters `mark` turns into NaN to one kernel, and the others to another."""
    cdef double marks[BATCH]
    derive(mark, batch, marks)
    if batch.varies:
        divide(marks, marked, others, batch, out)
    elif marks[0] != marks[0]:
        marked(batch, out)
    else:
        others(batch, out)
