"""Unbiased bounded integers by Lemire's method: the high half of word * count.

It rejects when the low half is below 2^bits mod count. Up to NARROW outcomes, the first try is on 32 bits,
which vectorises; all else is on 64 bits. Sums wrap, so one kernel serves signed and unsigned bounds.

D. Lemire (2019). Fast random integer generation in an interval. ACM Transactions on Modeling and Computer
Simulation 29(1), article 3.
"""
from libc.stdint cimport uint32_t, uint64_t

from randgen._cpu.compaction cimport scale_half_words
from randgen._kernels.core.batch cimport RETRY, parameter_rows
from randgen._kernels.core.formula cimport Case, classify, pick_case
from randgen._kernels.core.law cimport Law, discrete
from randgen._kernels.core.scratch cimport Scratch, new_half_words, new_indexes, new_words, open_scratch
from randgen._kernels.core.source cimport half_words, words
from randgen._kernels.core.subbatch cimport by_regime, reject, retry
from randgen._math.bits cimport as_bits, high_product

from randgen._kernels.core.law import any_word


cdef enum:
    # Frozen: beyond it, over 0.4% of 32-bit tries would need a second look.
    NARROW = 1 << 24


cdef inline uint64_t outcomes(double low, double high) noexcept nogil:
    """0 stands for 2^64."""
    return as_bits(high) - as_bits(low)


cdef int wide_trial(const Batch* batch, double* values, int* at) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef uint64_t* bits = new_words(scratch)
    cdef uint64_t* out = <uint64_t*>values
    cdef const uint64_t* low = <const uint64_t*>batch.column[0]
    cdef const uint64_t* high = <const uint64_t*>batch.column[1]
    cdef uint64_t start = low[0], count = high[0] - start, threshold, word
    cdef int i, rejected = 0, n = batch.n
    words(batch, 0, bits)
    if batch.varies or count == 0 or n == 1:
        for i in range(n):
            if batch.varies:
                start, count = low[i], high[i] - low[i]
            out[i] = start + (high_product(bits[i], count) if count else bits[i])
            if bits[i] * count < count:  # only then is the division needed
                at[rejected] = i
                rejected += bits[i] * count < (0 - count) % count
    else:
        threshold = (0 - count) % count
        for i in range(n):
            word = bits[i]
            out[i] = start + high_product(word, count)
            at[rejected] = i
            rejected += word * count < threshold
    return rejected


cdef void wide(const Batch* batch, void* out) noexcept nogil:
    reject(wide_trial, batch, <double*>out)


cdef bint scale_each(const uint32_t* bits, const uint64_t* low, const uint64_t* high, uint64_t* out,
                     int n) noexcept nogil:
    """Returns whether any low half is below its count."""
    cdef uint32_t count, doubtful = 0
    cdef int i
    for i in range(n):
        count = <uint32_t>(high[i] - low[i])
        out[i] = low[i] + (<uint64_t>bits[i] * count >> 32)
        doubtful |= bits[i] * count < count
    return doubtful


cdef void narrow(const Batch* batch, void* out) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef uint32_t* bits = new_half_words(scratch)
    cdef int* at = new_indexes(scratch)
    cdef const uint64_t* low = <const uint64_t*>batch.column[0]
    cdef const uint64_t* high = <const uint64_t*>batch.column[1]
    cdef uint32_t count = high[0] - low[0], least
    cdef int i, rejected = 0
    half_words(batch, bits)
    if batch.varies:
        if not scale_each(bits, low, high, <uint64_t*>out, batch.n):
            return
    else:
        least = scale_half_words(bits, count, low[0], <uint64_t*>out, batch.n)
        if least >= count or least >= <uint32_t>(0 - count) % count:
            return
    for i in range(batch.n):
        if batch.varies:
            count = high[i] - low[i]
        if bits[i] * count < count and bits[i] * count < <uint32_t>(0 - count) % count:
            at[rejected] = i
            rejected += 1
    retry(wide_trial, batch, RETRY, at, rejected, <double*>out)


cdef enum:
    MANY_OUTCOMES
    FEW_OUTCOMES


cdef inline Case width_regime(double low, double high) noexcept nogil:
    return pick_case(outcomes(low, high) - 1 >= NARROW, MANY_OUTCOMES, FEW_OUTCOMES)


cdef void below_bound(const Batch* batch, void* out) noexcept nogil:
    """For integer parameters (low, high), with `high` left out."""
    classify(width_regime, batch, out)
    by_regime([wide, narrow], batch, out)


cdef void up_to_bound(const Batch* batch, void* out) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef uint64_t* beyond = new_words(scratch)
    cdef Batch exclusive = batch[0]
    cdef const uint64_t* high = <const uint64_t*>batch.column[1]
    cdef int i
    for i in range(parameter_rows(batch)):
        beyond[i] = high[i] + 1
    exclusive.column[1] = <double*>beyond
    below_bound(&exclusive, out)


# A law's table says how to compare its bounds: what to take from `high`, and the sign bit to flip.
cdef uint64_t ORDERS[2][2][2]


cdef void check_order(const Batch* batch, void* out) noexcept nogil:
    cdef const uint64_t* order = <const uint64_t*>batch.table
    cdef uint64_t excluded = order[0], sign = order[1]
    cdef const uint64_t* low = <const uint64_t*>batch.column[0]
    cdef const uint64_t* high = <const uint64_t*>batch.column[1]
    cdef int i
    for i in range(batch.n):
        (<Case*>out)[i] = low[i] ^ sign > (high[i] - excluded) ^ sign


cdef Law unchecked(bint endpoint):
    return discrete(up_to_bound if endpoint else below_bound, (any_word("low"), any_word("high")))


cdef Law declare(bint endpoint, bint is_uint64):
    ORDERS[endpoint][is_uint64][0] = not endpoint
    ORDERS[endpoint][is_uint64][1] = 0 if is_uint64 else 1ULL << 63

    def describe(low, high):
        if is_uint64:
            low, high = low % 2**64, high % 2**64
        return f"low {'>' if endpoint else '>='} high, got low={low}, high={high}"

    cdef Law law = unchecked(endpoint)
    law.with_check(check_order, ((ValueError, describe),))
    return law.with_table(ORDERS[endpoint][is_uint64], None)


# By [endpoint][bounds are uint64]. The caller has checked that low and the last outcome fit the type.
INTEGERS = tuple(tuple(declare(endpoint, is_uint64) for is_uint64 in (0, 1)) for endpoint in (0, 1))

# By [endpoint], for bounds that the caller knows to be in order.
UNCHECKED = (unchecked(False), unchecked(True))
