"""Arithmetic on counts up to 2^64, which a double cannot hold. All of it vectorises."""
from libc.stdint cimport int64_t, uint64_t

from randgen._math.bits cimport as_bits, as_double, floor, fma, small_integer, to_double


cdef inline double count_of(double column_item) noexcept nogil:
    """The double nearest to an integer parameter."""
    return to_double(as_bits(column_item))


cdef inline double rounded_off(uint64_t k) noexcept nogil:
    """k less the double nearest to it, exactly."""
    return (to_double(k & ~0x7FFULL) - to_double(k)) + to_double(k & 0x7FF)


cdef inline uint64_t to_count(double whole) noexcept nogil:
    """A whole number from 0 to 2^64, as an integer."""
    cdef double high = floor(whole * 2.0 ** -32)
    return (<uint64_t>small_integer(high) << 32) + <uint64_t>small_integer(fma(high, -2.0 ** 32, whole))


cdef inline double saturated(uint64_t k) noexcept nogil:
    """The bits of k, or of the int64 maximum if k is beyond it."""
    return as_double(0x7FFFFFFFFFFFFFFFULL if <int64_t>k < 0 else k)
