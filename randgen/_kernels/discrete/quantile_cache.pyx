"""A guide table in front of a quantile function, for long calls with scalar parameters.

The top bits of a word choose a cell of (0, 1). A cell holds the quantile's value if that is the same all
over it, else -1, and those few items go to the quantile itself. So the table changes no value.

H.-C. Chen and Y. Asau (1974). On generating random variates from an empirical distribution. AIIE
Transactions 6(2), 163-166.
"""
from libc.stdint cimport int64_t, uint64_t
from libc.string cimport memcmp, memset

from randgen._cpu.aes cimport unit
from randgen._cpu.compaction cimport list_nan, put
from randgen._cpu.short_items cimport list_negative, look_up_short, widen
from randgen._kernels.core.batch cimport MAX_PARAMETERS, Source
from randgen._kernels.core.scratch cimport BATCH, Scratch, new_bytes, new_doubles, open_scratch
from randgen._kernels.core.source cimport uniforms, words
from randgen._math.bits cimport greater, lesser


cdef enum:
    CELL_SHIFT = 51  # 64 - log2(CELLS)
    # A table costs about as much as this many values without one.
    LEAST_TOTAL = 400
    LEAST_BATCH = 128

# Far above the rounding error of a survey and of a quantile, and far below a cell's width.
cdef double MARGIN = 2.0 ** -30


cdef struct Key:
    const void* table
    double parameters[MAX_PARAMETERS]


cdef struct Guide:
    Key key
    int16_t cells[CELLS]


cdef void cover(int16_t* cells, double low, double high, int value) noexcept nogil:
    """Gives `value` to the cells that lie safely between the uniforms `low` and `high`."""
    cdef int first = 0 if low <= 0 else <int>(lesser(low + MARGIN, 1) * CELLS) + 1
    cdef int i
    for i in range(first, <int>(lesser(greater(high - MARGIN, 0), 1) * CELLS)):
        cells[i] = value


cdef inline const int16_t* cells_for(Survey survey, const Batch* batch) noexcept nogil:
    """The table in the source's cache, made if need be. NULL if it would not pay."""
    cdef Source* source = batch.source
    cdef Guide* guide = <Guide*>source.cache
    cdef Key key
    cdef int k
    if source.total < LEAST_TOTAL or not source.keys or batch.varies:
        return NULL
    key.table = batch.table
    for k in range(MAX_PARAMETERS):
        key.parameters[k] = batch.column[k][0] if k < batch.parameters else 0
    if source.cache_owner != <void*>survey or memcmp(&key, &guide.key, sizeof(Key)):
        if batch.n < LEAST_BATCH:
            return NULL
        source.cache_owner = <void*>survey
        guide.key = key
        memset(guide.cells, 0xFF, sizeof(guide.cells))
        survey(batch, guide.cells)
    return guide.cells


cdef int look_up(Quantile quantile, const int16_t* cells, const Batch* batch, double* out,
                 int* rejected) noexcept nogil:
    """Lists and counts the items that the quantile gave REJECTED, unless the list is NULL."""
    cdef Scratch scratch = open_scratch(batch.source)
    cdef int16_t* found = <int16_t*>new_bytes(scratch, BATCH * sizeof(int16_t))
    cdef int* at = <int*>new_bytes(scratch, (BATCH + 8) * sizeof(int))
    cdef double* u = new_doubles(scratch)
    cdef double* computed = new_doubles(scratch)
    cdef uint64_t* drawn = <uint64_t*>out  # its cache misses pass while the cipher works
    cdef Batch missed = batch[0]
    cdef int i
    words(batch, 0, drawn)
    look_up_short(cells, CELL_SHIFT, drawn, found, batch.n)
    missed.n, missed.positions = list_negative(found, batch.n, at), NULL
    for i in range(missed.n):
        u[i] = unit(drawn[at[i]])
    if missed.n:
        quantile(&missed, u, computed)
    widen(found, 0, <int64_t*>out, batch.n)
    put(computed, at, out, missed.n)
    cdef int count = list_nan(computed, missed.n, rejected) if rejected else 0
    for i in range(count):
        rejected[i] = at[rejected[i]]
    return count


cdef inline void compute(Quantile quantile, const Batch* batch, double* out) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* u = new_doubles(scratch)
    uniforms(batch, 0, u)
    quantile(batch, u, out)


cdef void invert(Quantile quantile, Survey survey, const Batch* batch, double* out) noexcept nogil:
    """The quantile of each item's uniform in slot 0."""
    cdef const int16_t* cells = cells_for(survey, batch)
    if cells:
        look_up(quantile, cells, batch, out, NULL)
    else:
        compute(quantile, batch, out)


cdef int invert_as_trial(Quantile quantile, Survey survey, const Batch* batch, double* out,
                         int* at) noexcept nogil:
    """`invert` for a quantile that may give REJECTED. Lists and counts those items."""
    cdef const int16_t* cells = cells_for(survey, batch)
    if cells:
        return look_up(quantile, cells, batch, out, at)
    compute(quantile, batch, out)
    return list_nan(out, batch.n, at)
