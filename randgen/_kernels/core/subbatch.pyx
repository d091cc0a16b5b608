"""The shared loops behind rejection and regimes."""
from randgen._cpu.compaction cimport list_equal, list_nan, put, take
from randgen._kernels.core.batch cimport RETRY
from randgen._kernels.core.scratch cimport Scratch, new_bytes, new_doubles, new_indexes, open_scratch


cdef enum:
    MAX_REGIMES = 8


cdef void select(Subset* subset, const Batch* batch, const int* at, int n) noexcept nogil:
    """Makes a batch of the listed items."""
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
    cdef Scratch scratch = open_scratch(batch.source)
    cdef Subset* subset = <Subset*>new_bytes(scratch, sizeof(Subset))
    cdef double* candidates = new_doubles(scratch)
    cdef int* again = new_indexes(scratch)
    cdef uint64_t trials = 0, attempt = 0
    cdef int i
    while n:
        attempt += 1
        if gives_up(batch, attempt):
            for i in range(n):
                out[at[i]] = 1
            break
        trials += n
        select(subset, batch, at, n)
        subset.batch.draw += attempt * step
        i = trial(&subset.batch, candidates, again)
        put(candidates, at, out, n)
        n = keep_rejected(at, again, i)
    return trials


cdef void reject(Trial trial, const Batch* batch, double* out) noexcept nogil:
    """Rejection sampling: a trial for every item, then more for those that were rejected."""
    cdef Scratch scratch = open_scratch(batch.source)
    cdef int* at = new_indexes(scratch)
    cdef uint64_t trials = batch.n
    cdef int n = trial(batch, out, at)
    if n:
        trials += retry(trial, batch, RETRY, at, n, out)
    batch.source.tally.trials += trials


cdef int decide(Test exact, const Batch* batch, const double* x, const double* y, double* out, int* at,
                int n) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef Subset* subset = <Subset*>new_bytes(scratch, sizeof(Subset))
    cdef double* xs = new_doubles(scratch)
    cdef double* ys = new_doubles(scratch)
    cdef int* again = new_indexes(scratch)
    select(subset, batch, at, n)
    take(x, at, xs, n)
    take(y, at, ys, n)
    exact(&subset.batch, xs, ys)
    put(xs, at, out, n)
    return keep_rejected(at, again, list_nan(xs, n, again))


cdef int refine(Test exact, const Batch* batch, const double* x, const double* y, double* out,
                int* at) noexcept nogil:
    """Runs the exact test where a squeeze left UNDECIDED in `out`. Lists and counts the items it rejects."""
    cdef int n = list_nan(out, batch.n, at)
    return decide(exact, batch, x, y, out, at, n) if n else 0


cdef void run_listed(Kernel kernel, const Batch* batch, const int* at, int n, void* out) noexcept nogil:
    """Overwrites the listed items of `out` with that kernel's values."""
    cdef Scratch scratch = open_scratch(batch.source)
    cdef Subset* subset = <Subset*>new_bytes(scratch, sizeof(Subset))
    cdef double* values = new_doubles(scratch)
    select(subset, batch, at, n)
    kernel(&subset.batch, values)
    put(values, at, out, n)


cdef void run_mixed(Kernel* kernels, const Batch* batch, void* out) noexcept nogil:
    """`by_regime` for array parameters. All regimes are listed before the first kernel overwrites them."""
    cdef Scratch scratch = open_scratch(batch.source)
    cdef int* at = <int*>new_bytes(scratch, (BATCH + 8) * sizeof(int))  # `list_equal` writes past its list
    cdef const Case* regimes = <const Case*>out
    cdef int ends[MAX_REGIMES + 1]
    cdef Case first = regimes[0], differing = 0
    cdef int i, regime, count = 0, n = batch.n
    for i in range(n):
        differing |= regimes[i] ^ first
    if not differing:
        kernels[first](batch, out)
        return
    ends[0] = 0
    while ends[count] < n:
        ends[count + 1] = ends[count] + list_equal(regimes, n, count, at + ends[count])
        count += 1
    for regime in range(count):
        if ends[regime + 1] > ends[regime]:
            run_listed(kernels[regime], batch, at + ends[regime], ends[regime + 1] - ends[regime], out)
