from libc.stdint cimport int16_t

from randgen._kernels.core.batch cimport Batch
from randgen._kernels.core.scratch cimport BATCH
from randgen._kernels.discrete.quantile_cache cimport Quantile


cdef enum:
    ROOM = BATCH + 16  # a cache line more, so that the arrays do not share cache sets
    LEAST_FILTERED = 4  # items in a batch


# All but the margins are packed as rows of one table.
cdef struct Searches:
    float term[ROOM]  # P(k)
    float gap[ROOM]  # U + margin - P(0) - ... - P(k), which turns negative at the value
    float coefficient[3][ROOM]  # as `invert_panjer` and `invert_urn` take them
    float margin[ROOM]


# Writes each item's log P(0) to `term`, and its coefficients. The rest is working space.
ctypedef void (*Describe)(Searches* searches, const Batch* batch) noexcept nogil

# A quantile function that may give UNSURE.
ctypedef void (*Filter)(const Batch* batch, const double* u, int16_t* out) noexcept nogil

cdef void search_roughly(Describe describe, bint urn, float error, const Batch* batch, const double* u,
                         int16_t* out) noexcept nogil
cdef void filtered(Filter rough, Quantile exact, const Batch* batch, void* out) noexcept nogil


cdef inline void invert_filtered(Filter rough, Quantile exact, const Batch* batch, void* out) noexcept nogil:
    """`filtered` where it pays. Elsewhere `exact` gets NULL for the uniforms, and draws them itself."""
    if batch.varies and batch.n >= LEAST_FILTERED:
        filtered(rough, exact, batch, out)
    else:
        exact(batch, NULL, <double*>out)
