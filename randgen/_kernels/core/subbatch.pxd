"""Passes over some of a batch's items: retries, exact tests after a squeeze, and regimes."""
from libc.stdint cimport uint64_t

from randgen._kernels.core.batch cimport MAX_PARAMETERS, Batch, Kernel
from randgen._kernels.core.formula cimport Case
from randgen._kernels.core.scratch cimport BATCH


cdef enum:
    # A sequential source is given up after this many tries of a batch of one, and in proportion fewer of a
    # longer one. Batched methods accept over a third of the time, and the others over 1 in 1100.
    PATIENCE = 1 << 18


# Some items of a batch, which keep their positions and parameters. It is too large for the stack.
cdef struct Subset:
    uint64_t positions[BATCH]
    double columns[MAX_PARAMETERS][BATCH]
    Batch batch


# Writes a candidate for each item, lists the rejected ones in `at`, and returns their number.
ctypedef int (*Trial)(const Batch* batch, double* out, int* at) noexcept nogil

# Applies a formula of two inputs, and leaves its result in the first.
ctypedef void (*Test)(const Batch* batch, double* x, const double* y) noexcept nogil

cdef void select(Subset* subset, const Batch* batch, const int* at, int n) noexcept nogil
cdef uint64_t retry(Trial trial, const Batch* batch, uint64_t step, int* at, int n,
                    double* out) noexcept nogil
cdef void reject(Trial trial, const Batch* batch, double* out) noexcept nogil
cdef int refine(Test exact, const Batch* batch, const double* x, const double* y, double* out,
                int* at) noexcept nogil
cdef void run_listed(Kernel kernel, const Batch* batch, const int* at, int n, void* out) noexcept nogil
cdef void run_mixed(Kernel* kernels, const Batch* batch, void* out) noexcept nogil


cdef inline bint gives_up(const Batch* batch, uint64_t attempt) noexcept nogil:
    """Whether a rejection loop must stop, because the source is too poor ever to satisfy it."""
    batch.source.stalled |= attempt * (1 if batch.source.keys else min(batch.n, 256)) > PATIENCE
    return batch.source.stalled


cdef inline int keep_rejected(int* at, const int* again, int n) noexcept nogil:
    """Narrows the list `at` to its items numbered in `again`."""
    cdef int i
    for i in range(n):
        at[i] = at[again[i]]
    return n


cdef inline void by_regime(Kernel* kernels, const Batch* batch, void* out) noexcept nogil:
    """Sends each item to kernels[regime], where `classify` has left the regimes in `out`.

    A sequential source serves the regimes in turn, so their order is frozen.
    """
    if batch.varies:
        run_mixed(kernels, batch, out)
    else:
        kernels[(<const Case*>out)[0]](batch, out)
