cimport cython
from libc.stdint cimport uint64_t
from numpy.random cimport BitGenerator

from randgen._cpu.atomic cimport fetch_add
from randgen.bit_generators.counter cimport Keys


cdef struct ArsState:
    Keys keys
    uint64_t position  # taken with fetch_add only, so that no position is handed out twice


cdef class ARS(BitGenerator):
    cdef ArsState core


cdef ARS with_key(uint64_t low, uint64_t high)
cdef bint reseed(ARS ars, seed) except -1


cdef inline uint64_t take(ARS ars, uint64_t n, Keys* keys) noexcept:
    """Takes n positions, and gives the first with their key. No change of state comes between the two."""
    cdef uint64_t first
    with cython.critical_section(ars):
        keys[0] = ars.core.keys
        first = fetch_add(&ars.core.position, n)
    return first
