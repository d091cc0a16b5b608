"""The key that NumPy's SeedSequence gives for a seed, without the cost of making one.

A seed is cut into 32-bit words, low first, which are hashed into a pool of four. The key is a second hash of
the pool. The design is M. E. O'Neill's ("Developing a seed_seq alternative", pcg-random.org, 2015).
Every constant here is frozen: each seed's values depend on it.
"""
cimport numpy as cnp
from cpython.long cimport PyLong_AsLongLongAndOverflow, PyLong_AsUnsignedLongLongMask, PyLong_CheckExact
from libc.stdint cimport uint32_t, uint64_t


cdef enum:
    POOL_WORDS = 4


cdef struct Pool:
    uint32_t word[POOL_WORDS]
    uint32_t multiplier  # moves on with each word that is hashed
    size_t absorbed


cdef inline uint32_t hashed(uint32_t word, uint32_t* multiplier, uint32_t step) noexcept nogil:
    word ^= multiplier[0]
    multiplier[0] *= step
    word *= multiplier[0]
    return word ^ word >> 16


cdef inline uint32_t hashed_for(Pool* pool, uint32_t word) noexcept nogil:
    return hashed(word, &pool.multiplier, 0x931E8875U)


cdef inline void stir(Pool* pool, int place, uint32_t word) noexcept nogil:
    cdef uint32_t mixed = 0xCA01F9DDU * pool.word[place] - 0x4973F715U * hashed_for(pool, word)
    pool.word[place] = mixed ^ mixed >> 16


cdef inline void absorb(Pool* pool, uint32_t word) noexcept nogil:
    """The first four words fill the pool and are stirred together. A later one is stirred into all."""
    cdef int source, place
    if pool.absorbed < POOL_WORDS:
        pool.word[pool.absorbed] = hashed_for(pool, word)
    else:
        for place in range(POOL_WORDS):
            stir(pool, place, word)
    pool.absorbed += 1
    if pool.absorbed == POOL_WORDS:
        for source in range(POOL_WORDS):
            for place in range(POOL_WORDS):
                if place != source:
                    stir(pool, place, pool.word[source])


cdef inline bint absorb_integer(Pool* pool, object number) except -1:
    """False for anything but a non-negative integer of Python's or NumPy's."""
    cdef int overflow = 0
    cdef Py_ssize_t _
    if not PyLong_CheckExact(number):
        if not isinstance(number, cnp.integer) or cnp.is_timedelta64_object(number):
            return False
        number = int(number)
    cdef long long small = PyLong_AsLongLongAndOverflow(number, &overflow)
    if overflow > 0:
        for _ in range((number.bit_length() + 31) // 32):
            absorb(pool, <uint32_t>PyLong_AsUnsignedLongLongMask(number))
            number >>= 32
        return True
    if small < 0:
        return False
    absorb(pool, <uint32_t>small)
    if small >> 32:
        absorb(pool, small >> 32)
    return True


cdef inline void key_of_pool(const uint32_t* pool, uint64_t* key) noexcept nogil:
    cdef uint32_t multiplier = 0x8B51F9DDU
    cdef int i
    key[0] = key[1] = 0
    for i in range(POOL_WORDS):
        key[i // 2] |= <uint64_t>hashed(pool[i], &multiplier, 0x58F38DEDU) << 32 * (i % 2)


cdef inline bint absorb_integers(Pool* pool, object numbers) except -1:
    """False for anything but a non-negative integer, or a flat list or tuple of them."""
    if type(numbers) is not list and type(numbers) is not tuple:
        return absorb_integer(pool, numbers)
    for number in numbers:
        if not absorb_integer(pool, number):
            return False
    return True


cdef inline bint pool_of_seed(object seed, Pool* pool) except -1:
    """False for a seed that `absorb_integers` refuses. A child's pool goes on to absorb its spawn key."""
    pool.multiplier, pool.absorbed = 0x43B0D7E5U, 0
    if not absorb_integers(pool, seed):
        return False
    while pool.absorbed < POOL_WORDS:
        absorb(pool, 0)
    return True
