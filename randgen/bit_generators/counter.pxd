"""ARS-7's keys and counters.

A counter is (index, tag + draw). The tag says how the block is shared out, so two layouts never meet.
Frozen: the tags, the layouts and the key schedule.

J. K. Salmon, M. A. Moraes, R. O. Dror and D. E. Shaw (2011). Parallel random numbers: as easy as 1, 2, 3.
Proceedings of SC11, article 16.
"""
from libc.stdint cimport uint64_t

from randgen._cpu.aes cimport aes


cdef extern from *:
    """
    #define TAG_WORD 0ULL
    #define TAG_HALF_WORD (1ULL << 60)
    #define TAG_BOX_MULLER (2ULL << 60)
    #define TAG_POLAR (3ULL << 60)
    #define TAG_BRANCH (4ULL << 60)
    #define TAG_OVERFLOW (5ULL << 60)
    """
    const uint64_t TAG_WORD  # position p owns 64-bit word p % 2 of index p // 2
    const uint64_t TAG_HALF_WORD  # position p owns 32-bit word p % 4 of index p // 4
    const uint64_t TAG_BOX_MULLER  # as TAG_WORD, with pairs of positions in the place of positions
    const uint64_t TAG_POLAR  # likewise
    const uint64_t TAG_BRANCH  # the block is the key of the branch labelled `index`
    const uint64_t TAG_OVERFLOW  # the block is the key for draws beyond a reservation that starts at `index`


cdef struct Keys:
    uint64_t word[16]  # the key, then the seven round keys


cdef inline void expand(Keys* keys, uint64_t low, uint64_t high) noexcept nogil:
    cdef uint64_t r
    for r in range(8):
        keys.word[2 * r] = low + r * 0x9E3779B97F4A7C15ULL
        keys.word[2 * r + 1] = high + r * 0xBB67AE8584CAA73BULL


cdef inline void derive(Keys* child, const Keys* parent, uint64_t index, uint64_t tag) noexcept nogil:
    expand(child, aes.word(parent.word, index, tag, 0), aes.word(parent.word, index, tag, 1))


cdef inline uint64_t word_at(const Keys* keys, uint64_t position, uint64_t draw) noexcept nogil:
    return aes.word(keys.word, position >> 1, draw, position & 1)
