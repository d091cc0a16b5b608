"""A short way for a batch of one item, which a loop of scalar draws is made of.

A kernel may apply its formulas to such an item directly, with no working arrays. It gives the same value, and
leaves whatever is rare to its batched code.
"""
from libc.stdint cimport int64_t, uint64_t

from randgen._kernels.core.batch cimport Batch, position
from randgen.bit_generators.counter cimport word_at


cdef inline bint is_lone(const Batch* batch) noexcept nogil:
    """A sequential source could not give the batched code the same word again."""
    return batch.n == 1 and batch.source.keys != NULL and batch.source.trace == NULL


cdef inline uint64_t lone_word(const Batch* batch, uint64_t slot) noexcept nogil:
    """It is not counted: the caller adds it to the tally, once it has a value."""
    return word_at(batch.source.keys, position(batch, 0), batch.draw + slot)


cdef inline bint settles(const Batch* batch, int64_t value, void* out) noexcept nogil:
    """Takes a count that a filter made of one word, unless it is -1."""
    if value < 0:
        return False
    batch.source.tally.uniforms += 1
    (<int64_t*>out)[0] = value
    return True
