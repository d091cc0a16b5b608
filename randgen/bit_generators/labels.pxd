"""The key of a branch, from its parent's key and one label. Frozen: stored results depend on it.

The child's key is the parent's block at a counter that spells the label, under tags that nothing else uses.
`child` may be `parent`, so that a loop can follow several labels.
"""
from libc.stdint cimport uint64_t
from libc.string cimport memcpy

from randgen.bit_generators.counter cimport Keys, derive


cdef extern from *:
    """
    #define TAG_INTEGER_LABEL (6ULL << 60)
    #define TAG_STRING_LABEL (7ULL << 60)
    """
    const uint64_t TAG_INTEGER_LABEL  # the index is the label modulo 2^64; the draw is 1 if it is negative
    const uint64_t TAG_STRING_LABEL  # 15 bytes hold a piece of the label; the 4 bits above them, its length


cdef enum:
    LABEL_PIECE = 15


cdef inline void branch_by_integer(Keys* child, const Keys* parent, uint64_t bits,
                                   bint negative) noexcept nogil:
    """`bits` is the label modulo 2^64."""
    derive(child, parent, bits, TAG_INTEGER_LABEL + (negative != 0))


cdef inline void branch_by_string(Keys* child, const Keys* parent, const char* utf8,
                                  size_t length) noexcept nogil:
    """One derivation a piece. The last piece, and only that, is short (perhaps empty), so it ends the label.

    A lone surrogate is encoded in three bytes like its neighbours, as by Python's "surrogatepass".
    """
    cdef uint64_t counter[2]
    cdef uint64_t taken = LABEL_PIECE
    while taken == LABEL_PIECE:
        taken = min(length, <size_t>LABEL_PIECE)
        counter[0] = counter[1] = 0
        memcpy(counter, utf8, taken)
        derive(child, parent, counter[0], TAG_STRING_LABEL + (taken << 56) + counter[1])
        parent, utf8, length = child, utf8 + taken, length - taken
