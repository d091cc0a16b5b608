"""Unbiased bounded integers by Lemire's method: the high half of word * count.

It rejects when the low half is below 2^bits mod count. Up to NARROW outcomes, the first try is on 32 bits,
which vectorises; all else is on 64 bits. Sums wrap, so one kernel serves signed and unsigned bounds.

D. Lemire (2019). Fast random integer generation in an interval. ACM Transactions on Modeling and Computer
Simulation 29(1), article 3.
"""
cimport cython
from cpython.bytes cimport PyBytes_AS_STRING, PyBytes_FromStringAndSize
from libc.string cimport memcpy

from randgen._cpu.compaction cimport scale_half_words
from randgen._cpu.picks cimport scale_to_ranges, scale_to_size
from randgen._kernels.core.batch cimport RETRY, Kernel, parameter_rows, position
from randgen._kernels.core.convert cimport narrow as truncate
from randgen._kernels.core.formula cimport Case, classify, pick_case
from randgen._kernels.core.law cimport Law, discrete
from randgen._kernels.core.lone cimport is_lone
from randgen._kernels.core.row_task cimport Rows, interrupted, run_of
from randgen._kernels.core.scratch cimport Scratch, new_half_words, new_indexes, new_words, open_scratch
from randgen._kernels.core.source cimport half_words, words
from randgen._kernels.core.subbatch cimport by_regime, reject, retry
from randgen._math.bits cimport as_bits, high_product
from randgen.bit_generators.counter cimport TAG_HALF_WORD, word_at

from randgen._kernels.core.law import any_word


cdef enum:
    # Frozen: beyond it, over 0.4% of 32-bit tries would need a second look.
    NARROW = 1 << 24
    STRETCH = 32  # items that one vector test clears of doubt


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


cdef const uint32_t* first_tries(const Batch* batch, uint64_t* room) noexcept nogil:
    """The batch's half words, somewhere in the room. To make whole blocks costs less than to trim them."""
    cdef Batch whole = batch[0]
    cdef int head = 0
    if batch.source.keys and not (batch.positions or batch.source.trace):
        head = batch.first & 3
        whole.first, whole.n = batch.first - head, (head + batch.n + 7) & ~7
    half_words(&whole, <uint32_t*>room)
    batch.source.tally.uniforms -= whole.n - batch.n
    return <uint32_t*>room + head


cdef inline bint is_rejected(uint32_t word, uint32_t count) noexcept nogil:
    return word * count < count and word * count < <uint32_t>(0 - count) % count


cdef int list_rejected(const uint32_t* bits, const uint32_t* counts, int n, int* at) noexcept nogil:
    """Lists and counts the rejected tries on 32 bits."""
    cdef Py_ssize_t i, first = 0
    cdef int rejected = 0
    cdef uint32_t doubtful
    while first < n:
        doubtful = first + STRETCH > n
        if not doubtful:
            for i in range(STRETCH):
                doubtful += bits[first + i] * counts[first + i] < counts[first + i]
        if doubtful:
            for i in range(first, min(first + STRETCH, n)):
                at[rejected] = i
                rejected += is_rejected(bits[i], counts[i])
        first += STRETCH
    return rejected


cdef void redo_rejected(const Batch* batch, const uint32_t* bits, uint64_t* out) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef uint32_t* counts = new_half_words(scratch)
    cdef int* at = new_indexes(scratch)
    cdef const uint64_t* low = <const uint64_t*>batch.column[0]
    cdef const uint64_t* high = <const uint64_t*>batch.column[1]
    cdef uint32_t count = high[0] - low[0]
    cdef int i, n = batch.n
    if batch.varies:
        for i in range(n):
            counts[i] = high[i] - low[i]
    else:
        for i in range(n):
            counts[i] = count
    retry(wide_trial, batch, RETRY, at, list_rejected(bits, counts, n, at), <double*>out)


cdef inline bint any_rejected(uint32_t least, uint32_t count) noexcept nogil:
    """Given the least of the low halves."""
    return least < count and least < <uint32_t>(0 - count) % count


cdef void narrow(const Batch* batch, void* out) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef const uint32_t* bits = first_tries(batch, new_words(scratch))
    cdef const uint64_t* low = <const uint64_t*>batch.column[0]
    cdef const uint64_t* high = <const uint64_t*>batch.column[1]
    cdef uint32_t count = high[0] - low[0]
    cdef bint doubtful
    if batch.varies:
        doubtful = scale_to_ranges(bits, low, high, <uint64_t*>out, batch.n)
    else:
        doubtful = any_rejected(scale_half_words(bits, count, low[0], <uint64_t*>out, batch.n), count)
    if doubtful:
        redo_rejected(batch, bits, <uint64_t*>out)


cdef enum:
    MANY_OUTCOMES
    FEW_OUTCOMES


cdef inline Case width_regime(double low, double high) noexcept nogil:
    return pick_case(outcomes(low, high) - 1 >= NARROW, MANY_OUTCOMES, FEW_OUTCOMES)


cdef void by_width(const Batch* batch, void* out) noexcept nogil:
    cdef const double* low = batch.column[0]
    cdef const double* high = batch.column[1]
    cdef uint64_t spans = 0
    cdef int i
    for i in range(parameter_rows(batch)):
        spans |= outcomes(low[i], high[i]) - 1
    if spans < NARROW:
        narrow(batch, out)
    else:
        classify(width_regime, batch, out)
        by_regime([wide, narrow], batch, out)


cdef inline bint lone_integer(const Batch* batch, uint64_t* out) noexcept nogil:
    """Whether the first try, on 32 bits, is sure to stand."""
    cdef uint64_t word, place = position(batch, 0), count = outcomes(batch.column[0][0], batch.column[1][0])
    if count - 1 >= NARROW:
        return False
    word = word_at(batch.source.keys, place >> 1, batch.draw + TAG_HALF_WORD)
    word = <uint32_t>(word >> (32 * (place & 1))) * count
    if <uint32_t>word < count:
        return False
    batch.source.tally.uniforms += 1
    out[0] = as_bits(batch.column[0][0]) + (word >> 32)
    return True


cdef void below_bound(const Batch* batch, void* out) noexcept nogil:
    """For integer parameters (low, high), with `high` left out."""
    if not (is_lone(batch) and lone_integer(batch, <uint64_t*>out)):
        by_width(batch, out)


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


cdef inline bint ascend(const int64_t* low, int low_step, const int64_t* high, int high_step, Py_ssize_t n,
                        int64_t least, int64_t most, int64_t gap) noexcept nogil:
    """Within 2^62 of 0 no difference overflows, so its sign tells the order."""
    cdef uint64_t a, b, signs = 0
    cdef Py_ssize_t i
    for i in range(n):
        a, b = low[i * low_step], high[i * high_step]
        signs |= (a - least) | (most - a) | (most - b) | (b - a - gap)
    return not signs >> 63


cdef bint all_ascend(const int64_t* low, bint low_varies, const int64_t* high, bint high_varies, Py_ssize_t n,
                     int64_t least, int64_t most, bint strictly) noexcept nogil:
    """Whether least <= low <= high <= most for n items, with low < high if `strictly`.

    `least` and `most` are less than 2^62 from 0. A bound that does not vary has one item.
    """
    if low_varies and high_varies:
        return ascend(low, 1, high, 1, n, least, most, strictly)
    if low_varies:
        return ascend(low, 1, high, 0, n, least, most, strictly)
    return ascend(low, 0, high, 1, n, least, most, strictly)


cdef inline void short_items(const Batch* batch, int size, void* out) noexcept nogil:
    """`below_bound` for scalar bounds, into items of `size` bytes."""
    cdef Scratch scratch = open_scratch(batch.source)
    cdef const uint32_t* bits
    cdef uint64_t* values = new_words(scratch)
    cdef uint64_t low = as_bits(batch.column[0][0]), count = as_bits(batch.column[1][0]) - low
    if count > NARROW:
        wide(batch, values)
    else:
        bits = first_tries(batch, new_words(scratch))
        if not any_rejected(scale_to_size(bits, count, low, size, out, batch.n), count):
            return
        scale_half_words(bits, count, low, values, batch.n)
        redo_rejected(batch, bits, values)
    truncate(<double*>values, True, size, out, batch.n)


cdef void items_of_one(const Batch* batch, void* out) noexcept nogil:
    short_items(batch, 1, out)


cdef void items_of_two(const Batch* batch, void* out) noexcept nogil:
    short_items(batch, 2, out)


cdef void items_of_four(const Batch* batch, void* out) noexcept nogil:
    short_items(batch, 4, out)


cdef Law writing(Kernel kernel):
    """The driver lets the kernel for float32 write to any result whose items are short."""
    return unchecked(False).with_float32(kernel)


# By the itemsize of an array to be filled: `UNCHECKED[False]`, for scalar bounds.
SHORT_ITEMS = {1: writing(items_of_one), 2: writing(items_of_two), 4: writing(items_of_four)}


@cython.final
cdef class Bytes(Task):
    cdef Py_ssize_t length

    cdef void fill(self, Rows* rows, Py_ssize_t start, Py_ssize_t stop) noexcept nogil:
        cdef Scratch scratch = open_scratch(rows.source)
        cdef uint64_t* drawn = new_words(scratch)
        cdef Batch batch
        while start < stop and not rows.stopped:
            batch = run_of(rows, start, min(stop - start, rows.step))
            if 8 * (start + batch.n) <= self.length:
                words(&batch, 0, <uint64_t*>self.out + start)
            else:
                words(&batch, 0, drawn)
                memcpy(self.out + 8 * start, drawn, self.length - 8 * start)
            start += batch.n
            interrupted(rows, batch.n)


cdef Task random_bytes(Py_ssize_t length):
    """Fills a new `bytes` with words, each from a position of its own."""
    cdef Bytes task = Bytes.__new__(Bytes)
    try:
        task.result = PyBytes_FromStringAndSize(NULL, length)
    except MemoryError:
        raise MemoryError(f"cannot allocate length={length} bytes") from None
    task.out, task.length = PyBytes_AS_STRING(task.result), length
    task.count, task.width, task.cost = (length + 7) // 8, 1, 1
    return task
