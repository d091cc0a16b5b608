"""The shared loops behind rejection and regimes."""
from randgen._kernels.core.batch cimport RETRY
from randgen._math.bits cimport NAN, pick


cdef void select(Subset* subset, const Batch* batch, const int* at, int n) noexcept nogil:
    """Makes a batch of the listed items, which keep their positions and parameters."""
    cdef int i
    cdef uint64_t first = batch.first
    subset.batch = batch[0]
    subset.batch.n = n
    subset.batch.positions = subset.positions
    if batch.positions:
        take(batch.positions, at, subset.positions, n)
    else:
        for i in range(n):
            subset.positions[i] = first + at[i]
    if batch.varies:
        for i in range(batch.parameters):
            take(batch.column[i], at, subset.columns[i], n)
            subset.batch.column[i] = subset.columns[i]


cdef uint64_t retry(Trial trial, const Batch* batch, uint64_t step, int* at, int n,
                    double* out) noexcept nogil:
    """Tries the n listed items until all are accepted, `step` draw numbers on each time. Counts the trials.

    When a source is too poor to get there, the items become the double 1, on which no later loop hangs.
    A caller that uses integer results as indexes must look at `source.stalled` first.
    """
    cdef Subset subset
    cdef double candidates[BATCH]
    cdef int again[BATCH]
    cdef uint64_t trials = 0, attempt = 0
    cdef int i
    while n:
        attempt += 1
        if gives_up(batch, attempt):
            for i in range(n):
                out[at[i]] = 1
            break
        trials += n
        select(&subset, batch, at, n)
        subset.batch.draw += attempt * step
        i = trial(&subset.batch, candidates, again)
        put(candidates, at, out, n)
        n = keep_rejected(at, again, i)
    return trials


cdef void reject(Trial trial, const Batch* batch, double* out) noexcept nogil:
    """Rejection sampling: a dense trial, then trials on the list of rejected items."""
    cdef int at[BATCH]
    cdef uint64_t trials = batch.n
    cdef int n = trial(batch, out, at)
    if n:
        trials += retry(trial, batch, RETRY, at, n, out)
    batch.source.tally.trials += trials


cdef void run_listed(Kernel kernel, const Batch* batch, const int* at, int n, void* out) noexcept nogil:
    cdef Subset subset
    cdef double values[BATCH]
    select(&subset, batch, at, n)
    kernel(&subset.batch, values)
    put(values, at, out, n)


cdef int list_unmarked(const double* marks, int n, int* at) noexcept nogil:
    cdef double inverse[BATCH]
    cdef int i
    for i in range(n):
        inverse[i] = pick(marks[i] == marks[i], NAN, 0)
    return list_nan(inverse, n, at)


cdef void divide(const double* marks, Kernel marked, Kernel others, const Batch* batch,
                 void* out) noexcept nogil:
    cdef int at[BATCH]
    cdef int n = count_nan(marks, batch.n)
    if n == batch.n:
        marked(batch, out)
    elif n == 0:
        others(batch, out)
    else:
        run_listed(marked, batch, at, list_nan(marks, batch.n, at), out)
        run_listed(others, batch, at, list_unmarked(marks, batch.n, at), out)
