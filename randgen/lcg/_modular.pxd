"""Arithmetic modulo any m from 2 to 2^64. A modulus of 2^64 is stored as 0, so m - 1 is always right."""
from libc.stdint cimport uint64_t


cdef extern from *:
    ctypedef unsigned long long uint128_t "__uint128_t"


cdef struct Affine:
    # The map x -> (a x + c) mod m.
    uint64_t m
    uint64_t a
    uint64_t c


cdef inline uint64_t stored(object m) except? 1:
    """The stored form of a modulus."""
    return <uint64_t>(m - 1) + 1


cdef inline bint is_power_of_two(uint64_t m) noexcept nogil:
    return m & (m - 1) == 0


cdef inline uint64_t multiply_add(uint64_t a, uint64_t x, uint64_t c, uint64_t m) noexcept nogil:
    """(a x + c) mod m, for a, x and c below m."""
    if is_power_of_two(m):
        return (a * x + c) & (m - 1)
    if m >> 32 == 0:
        return (a * x + c) % m
    return <uint64_t>((<uint128_t>a * x + c) % m)


cdef inline uint64_t apply(Affine f, uint64_t x) noexcept nogil:
    return multiply_add(f.a, x, f.c, f.m)


cdef inline Affine compose(Affine f, Affine g) noexcept nogil:
    """g, then f."""
    return Affine(f.m, multiply_add(f.a, g.a, 0, f.m), apply(f, g.c))


cdef inline Affine iterate(Affine f, uint64_t k) noexcept nogil:
    """f applied k times, by repeated squaring."""
    cdef Affine total = Affine(f.m, 1, 0)
    while k:
        if k & 1:
            total = compose(f, total)
        f = compose(f, f)
        k >>= 1
    return total


cdef inline Affine jump(Affine f, object k):
    """f applied k times, for a non-negative Python integer of any size."""
    cdef Affine total = Affine(f.m, 1, 0)
    cdef bytes digits = k.to_bytes((k.bit_length() + 7) // 8, "big")
    cdef unsigned char digit
    for digit in digits:
        total = compose(iterate(f, digit), iterate(total, 256))
    return total


cdef inline uint64_t power(uint64_t a, uint64_t k, uint64_t m) noexcept nogil:
    """a^k mod m."""
    return iterate(Affine(m, a, 0), k).a
