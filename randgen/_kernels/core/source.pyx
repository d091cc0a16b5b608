"""Reads one word or uniform for each item of a batch.

A keyed source answers by position and slot. A sequential one ignores both and deals its next numbers.
"""
from libc.string cimport memcpy

from randgen._cpu.aes cimport RAW, UNITS, UNITS32, aes, unit, unit32
from randgen._kernels.core.batch cimport Source, position
from randgen._kernels.core.scratch cimport Scratch, new_words, open_scratch
from randgen._math.bits cimport as_bits, greater
from randgen.bit_generators.counter cimport TAG_HALF_WORD, Keys, word_at

# Frozen: stands in for a sequential source's 0. It is below any other uniform, yet 1 / it fits a float32.
cdef double ALMOST_ZERO = 2.0 ** -100


cdef void record(const Batch* batch, uint64_t draw) noexcept with gil:
    (<list>batch.source.trace).extend([(position(batch, i), draw) for i in range(batch.n)])


cdef inline void count(const Batch* batch, uint64_t draw) noexcept nogil:
    batch.source.tally.uniforms += batch.n
    if batch.source.trace:
        record(batch, draw)


cdef inline uint64_t finish(uint64_t word, bint uniform) noexcept nogil:
    return as_bits(unit(word)) if uniform else word


cdef inline void run(Source* source, uint64_t index, uint64_t draw, void* out, int blocks,
                     int form) noexcept nogil:
    """An even number of consecutive blocks."""
    if blocks < 32:
        aes.run(source.keys.word, index, draw, <uint64_t*>out, blocks, form)
    else:
        aes.run_cached(source.keys.word, index, draw, <uint64_t*>out, blocks, form, &source.rounds)


cdef inline void consecutive(Source* source, uint64_t first, uint64_t draw, uint64_t* out, int n,
                             bint uniform) noexcept nogil:
    """The back end writes whole pairs of blocks; the ragged ends go word by word."""
    cdef const Keys* keys = source.keys
    cdef int i, head = first & 1, body = (n - head) & ~3
    if head:
        out[0] = finish(word_at(keys, first, draw), uniform)
    if body:
        run(source, (first + head) >> 1, draw, out + head, body >> 1, UNITS if uniform else RAW)
    for i in range(head + body, n):
        out[i] = finish(word_at(keys, first + i, draw), uniform)


cdef inline void listed(const Keys* keys, const uint64_t* positions, uint64_t draw, uint64_t* out, int n,
                        bint uniform) noexcept nogil:
    cdef int i
    if n >= 4:
        aes.listed(keys.word, positions, draw, out, n, UNITS if uniform else RAW)
    else:
        for i in range(n):
            out[i] = finish(word_at(keys, positions[i], draw), uniform)


cdef inline void keyed(const Batch* batch, uint64_t draw, uint64_t* out, bint uniform) noexcept nogil:
    if batch.positions:
        listed(batch.source.keys, batch.positions, draw, out, batch.n, uniform)
    else:
        consecutive(batch.source, batch.first, draw, out, batch.n, uniform)


cdef void words(const Batch* batch, uint64_t slot, uint64_t* out) noexcept nogil:
    """64 random bits an item."""
    cdef Source* source = batch.source
    cdef int i
    count(batch, batch.draw + slot)
    if source.keys:
        keyed(batch, batch.draw + slot, out, False)
    else:
        for i in range(batch.n):
            out[i] = source.bitgen.next_uint64(source.bitgen.state)


cdef inline bint in_whole_blocks(const Batch* batch) noexcept nogil:
    """Whether the back end can write the batch's half words as they are."""
    return batch.source.keys and not batch.positions and (batch.first & 3) == 0 and (batch.n & 7) == 0


cdef void half_words(const Batch* batch, uint32_t* out) noexcept nogil:
    """32 random bits an item, at half the cost. They have a layout of their own, and so need no slot."""
    cdef Scratch scratch = open_scratch(batch.source)
    cdef uint64_t* pairs = new_words(scratch)
    cdef Source* source = batch.source
    cdef const uint64_t* positions = batch.positions
    cdef uint64_t draw = batch.draw + TAG_HALF_WORD
    cdef int i, n = batch.n, odd = batch.first & 1
    count(batch, draw)
    if not source.keys:
        for i in range(n):
            out[i] = source.bitgen.next_uint32(source.bitgen.state)
    elif positions:
        for i in range(n):
            pairs[i] = positions[i] >> 1
        listed(source.keys, pairs, draw, pairs, n, False)
        for i in range(n):
            out[i] = pairs[i] >> (32 * (positions[i] & 1))
    elif in_whole_blocks(batch):
        run(source, batch.first >> 2, draw, out, n >> 2, RAW)
    elif n == 1:
        out[0] = word_at(source.keys, batch.first >> 1, draw) >> (32 * odd)
    else:
        consecutive(source, batch.first >> 1, draw, pairs, (odd + n + 1) >> 1, False)
        memcpy(out, <uint32_t*>pairs + odd, 4 * n)


cdef void uniforms32(const Batch* batch, void* out) noexcept nogil:
    """The top 24 bits of each half word, over 2^24."""
    cdef uint64_t draw = batch.draw + TAG_HALF_WORD
    cdef int i
    if in_whole_blocks(batch):
        count(batch, draw)
        run(batch.source, batch.first >> 2, draw, out, batch.n >> 2, UNITS32)
    else:
        half_words(batch, <uint32_t*>out)
        for i in range(batch.n):
            (<float*>out)[i] = unit32((<uint32_t*>out)[i])


cdef void plain_uniforms(const Batch* batch, uint64_t slot, double* out) noexcept nogil:
    """Uniforms as the source gives them: below 1, and from a sequential source perhaps 0."""
    cdef Source* source = batch.source
    cdef int i
    count(batch, batch.draw + slot)
    if source.keys:
        keyed(batch, batch.draw + slot, <uint64_t*>out, True)
    else:
        for i in range(batch.n):
            out[i] = source.bitgen.next_double(source.bitgen.state)


cdef void uniforms(const Batch* batch, uint64_t slot, double* out) noexcept nogil:
    """Uniforms in [2^-100, 1), so that their logarithms and reciprocals are finite."""
    cdef int i
    plain_uniforms(batch, slot, out)
    if not batch.source.keys:
        for i in range(batch.n):
            out[i] = greater(out[i], ALMOST_ZERO)
