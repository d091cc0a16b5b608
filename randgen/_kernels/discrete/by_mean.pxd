"""The two regimes of the laws of counts: a search for a small mean, and rejection for a large one."""
from libc.stdint cimport int16_t
from libc.string cimport memcpy

from randgen._cpu.short_items cimport list_negative
from randgen._kernels.core.batch cimport Batch, Kernel, parameter_rows
from randgen._kernels.core.formula cimport Case
from randgen._kernels.core.scratch cimport BATCH, Scratch, new_bytes, new_doubles, open_scratch
from randgen._kernels.core.subbatch cimport by_regime, run_listed


cdef enum:
    # Frozen: the least mean for rejection. It ensures a variance of 8.
    LEAST_REJECTED = 32


# The regimes on either side of it.
cdef enum:
    SMALL_MEAN
    LARGE_MEAN


# Writes each item's regime; only the first for scalar parameters.
ctypedef void (*Mark)(const Batch* batch, int16_t* regimes) noexcept nogil


cdef inline void overwrite_minority(Kernel* kernels, int majority, const double* stand_in, int16_t* regimes,
                                    const Batch* batch, void* out) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef int* at = <int*>new_bytes(scratch, (BATCH + 8) * sizeof(int))
    cdef int i, k, others, n = batch.n
    cdef Batch whole = batch[0]
    cdef double* column
    cdef double filler
    for i in range(n):
        regimes[i] = -(regimes[i] ^ majority)
    others = list_negative(regimes, n, at)
    for k in range(batch.parameters):
        filler, column = stand_in[k], <double*>memcpy(new_doubles(scratch), batch.column[k], 8 * n)
        for i in range(others):
            column[at[i]] = filler
        whole.column[k] = column
    kernels[majority](&whole, out)
    run_listed(kernels[1 - majority], batch, at, others, out)
    # The tally is of the values' own cost.
    batch.source.tally.uniforms -= 2 * others if majority == LARGE_MEAN else others
    batch.source.tally.trials -= others if majority == LARGE_MEAN else 0


cdef inline void by_mean(Mark mark, Kernel* kernels, const double* small, const double* large,
                         const Batch* batch, void* out) noexcept nogil:
    """`by_regime`, but the commoner regime runs on the batch as it lies, which spares gathering its items.

    For the other items it gets the cheap parameters `small` or `large`, and their values are overwritten. A
    law whose second regime is never cheap gives NULL for `large`.
    """
    cdef Scratch scratch = open_scratch(batch.source)
    cdef int16_t* regimes = <int16_t*>new_bytes(scratch, BATCH * sizeof(int16_t))
    cdef int i, rejected = 0, n = parameter_rows(batch)
    mark(batch, regimes)
    for i in range(n):
        rejected += regimes[i]
    cdef int majority = LARGE_MEAN if 2 * rejected > n else SMALL_MEAN
    cdef const double* stand_in = large if majority == LARGE_MEAN else small
    if rejected == 0 or rejected == n:
        kernels[majority](batch, out)
    elif stand_in and batch.source.keys and not batch.source.trace:
        overwrite_minority(kernels, majority, stand_in, regimes, batch, out)
    else:
        for i in range(n):
            (<Case*>out)[i] = regimes[i]
        by_regime(kernels, batch, out)
