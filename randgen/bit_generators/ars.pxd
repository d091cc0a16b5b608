from libc.stdint cimport uint64_t
from numpy.random cimport BitGenerator

from randgen.bit_generators.counter cimport Keys


cdef struct ArsState:
    Keys keys
    uint64_t position  # taken with fetch_add only, so that no position is handed out twice


cdef class ARS(BitGenerator):
    cdef ArsState core


cdef ARS with_key(uint64_t low, uint64_t high)
