"""The sequential search of `pmf_inversion` as a filter in float32, for items with parameters of their own.

A search is sure of its value if no sum of probabilities comes within its margin of U. The margin is the law's
bound on the error of those sums, which has three parts: that of P(0); d mean eps, if each ratio
P(k) / P(k - 1) is applied within d eps; and (mean + 3) eps for U and the subtractions.
"""
from libc.stdint cimport int32_t, int64_t, uint8_t, uint32_t
from libc.string cimport memset

from randgen._cpu.compaction cimport put, take
from randgen._cpu.packing cimport mask_negative, pack, spread
from randgen._cpu.short_items cimport list_negative, widen
from randgen._kernels.core.scratch cimport BATCH, Scratch, new_bytes, new_doubles, open_scratch
from randgen._kernels.core.source cimport uniforms
from randgen._kernels.core.subbatch cimport Subset, select
from randgen._kernels.discrete.rough cimport EPS, ONE, UNSURE, mad, pick32, rough_exp
from randgen._math.bits cimport as_bits32


# Arrays that overlap no other. Clang gives up on a loop that needs many tests for that.
cdef extern from *:
    ctypedef uint32_t* Outcomes "uint32_t *__restrict"
    ctypedef int16_t* Marks "int16_t *__restrict"  # -1 for a search that goes on, else 0


cdef enum:
    LANES = 16  # searches that the compiler takes together
    STRIDE = 8  # steps between looks at which searches have ended
    SHORT_STRIDE = 3  # the first, if most values are 0
    SCALE = 60  # probabilities are kept times 2^SCALE, far from float32's underflow
    VALUE_BITS = 1023  # no search takes half as many steps
    MOST_LEVELS = 10  # each has at most 2/3 of the searches of the one before


# The searches that were still under way when they were last packed.
cdef struct Level:
    int n  # a multiple of LANES
    # For each, the value so far, below the high bits of the least gap that was not negative.
    uint32_t* outcomes
    uint8_t mask[BATCH >> 3]  # those that went on to the next level


cdef inline uint32_t outcome(uint32_t nearest, uint32_t value) noexcept nogil:
    return (nearest & ~<uint32_t>VALUE_BITS) | value


cdef inline int16_t goes_on(float gap) noexcept nogil:
    return ~<int32_t>as_bits32(gap) >> 31


cdef inline void begin(Searches* searches, int n, const double* u, float error, Outcomes outcomes,
                       Marks marks) noexcept nogil:
    """Takes the step to 0."""
    cdef float scale = 1ULL << SCALE, first, margin, level, gap
    cdef Py_ssize_t i
    for i in range(n):
        first, margin = rough_exp(searches.term[i], SCALE), (ONE - searches.term[i]) * (error * EPS * scale)
        level = mad(<float>u[i], scale, margin)
        # The sums may never pass a U this near 1. It starts with no gap, so it soon ends and is unsure.
        gap = pick32(mad(margin, 2, level) < scale, level - first, 0)
        searches.term[i], searches.gap[i], searches.margin[i] = first, gap, margin
        outcomes[i] = outcome(as_bits32(gap), 0)
        marks[i] = goes_on(gap)


cdef inline void stride(bint urn, int length, Searches* searches, int n, int start, Outcomes outcomes,
                        Marks marks) noexcept nogil:
    """Takes the steps from `start` on.

    The addend keeps the terms of those that have ended from turning subnormal, which is slow.
    """
    cdef float steps[STRIDE]
    cdef float term, gap, x, y, z, k
    cdef uint32_t nearest, ended, earlier
    cdef int32_t value
    cdef Py_ssize_t i, j
    for j in range(STRIDE):
        steps[j] = <float>(start + <int>j) if urn else ONE / <float>(start + <int>j)
    for i in range(n & -LANES):
        term, gap, earlier = searches.term[i], searches.gap[i], outcomes[i]
        x, y, z = searches.coefficient[0][i], searches.coefficient[1][i], searches.coefficient[2][i]
        nearest, value, ended = as_bits32(gap), start + length, <int32_t>as_bits32(gap) >> 31
        for j in range(length):
            k = steps[j]
            term = mad(term, (x - k) * (y - k) / (k * (z + k)) if urn else mad(x, k, y), 2.0 ** -100)
            gap -= term
            nearest = min(nearest, as_bits32(gap))
            value += <int32_t>as_bits32(gap) >> 31
        searches.term[i], searches.gap[i] = term, gap
        outcomes[i] = earlier if ended else outcome(nearest, value)
        marks[i] = goes_on(gap)


cdef inline int in_lanes(int n) noexcept nogil:
    return (n + LANES - 1) & -LANES


cdef inline int pad(Searches* searches, int n) noexcept nogil:
    """Fills the last lanes with searches that have ended, and returns the new number."""
    cdef int lane, start = in_lanes(n) - LANES
    cdef float* last
    cdef Py_ssize_t row
    for row in range(5):
        last = <float*>searches + row * ROOM + start
        for lane in range(LANES):
            last[lane] = pick32(lane < n - start, last[lane], -1 if row == 1 else 0)
    return start + LANES


cdef inline void search(bint urn, Searches* searches, int n, uint32_t* outcomes,
                        int16_t* marks) noexcept nogil:
    """When enough searches have ended, the others are packed, and their outcomes follow the earlier ones."""
    cdef Level levels[MOST_LEVELS]
    cdef Level* level = levels
    cdef int going, k = 1
    level.n, level.outcomes = pad(searches, n), outcomes
    memset(marks + n, 0, LANES * sizeof(int16_t))
    while k + STRIDE < VALUE_BITS:
        going = mask_negative(marks, level.n, level.mask)
        if going == 0:
            break
        if 3 * in_lanes(going) <= 2 * level.n:
            pack(level.mask, level.n, <float*>searches, 5 if urn else 4, ROOM)
            level[1].n, level[1].outcomes = pad(searches, going), level.outcomes + level.n
            level += 1
        if k == 1 and 3 * going < n:
            stride(urn, SHORT_STRIDE, searches, level.n, k, level.outcomes, marks)
            k += SHORT_STRIDE
        else:
            stride(urn, STRIDE, searches, level.n, k, level.outcomes, marks)
            k += STRIDE
    while level != levels:
        level -= 1
        spread(level.mask, level.n, level[1].outcomes, level.outcomes)


cdef void search_roughly(Describe describe, bint urn, float error, const Batch* batch, const double* u,
                         int16_t* out) noexcept nogil:
    """Writes values from 0 on, or UNSURE. The sums must lie within `error` (1 - log P(0)) eps of the CDF."""
    cdef Scratch scratch = open_scratch(batch.source)
    cdef Searches* searches = <Searches*>new_bytes(scratch, sizeof(Searches))
    cdef uint32_t* outcomes = <uint32_t*>new_bytes(scratch, (3 * BATCH + LANES) * sizeof(uint32_t))
    cdef int16_t* marks = <int16_t*>new_bytes(scratch, ROOM * sizeof(int16_t))
    cdef int i, n = batch.n
    cdef int32_t value
    cdef bint sure
    describe(searches, batch)
    begin(searches, n, u, error, outcomes, marks)
    if urn:
        search(True, searches, n, outcomes, marks)
    else:
        search(False, searches, n, outcomes, marks)
    for i in range(n):
        value = outcomes[i] & VALUE_BITS
        sure = outcome(outcomes[i], 0) > as_bits32(searches.margin[i] * <float>2)
        value = value if sure else <int>UNSURE
        out[i] = value


cdef void filtered(Filter rough, Quantile exact, const Batch* batch, void* out) noexcept nogil:
    """The int64 quantile of each item's uniform in slot 0, from `rough` where that is sure."""
    cdef Scratch scratch = open_scratch(batch.source)
    cdef int16_t* values = <int16_t*>new_bytes(scratch, BATCH * sizeof(int16_t))
    cdef int* at = <int*>new_bytes(scratch, (BATCH + 8) * sizeof(int))
    cdef double* u = new_doubles(scratch)
    uniforms(batch, 0, <double*>out)  # its cache misses pass while the cipher works
    rough(batch, <double*>out, values)
    cdef int n = list_negative(values, batch.n, at)
    take(out, at, u, n)
    widen(values, 0, <int64_t*>out, batch.n)
    if n == 0:
        return
    cdef Subset* unsure = <Subset*>new_bytes(scratch, sizeof(Subset))
    cdef double* settled = new_doubles(scratch)
    select(unsure, batch, at, n)
    exact(&unsure.batch, u, settled)
    put(settled, at, out, n)
