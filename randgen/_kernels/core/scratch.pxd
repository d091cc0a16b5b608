"""Working arrays, which last until the function that took them returns.

    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* u = new_doubles(scratch)

Open the scratch before the function's first way out. But for `new_bytes`, an array has BATCH items.
"""
from libc.stdint cimport int64_t, uint32_t, uint64_t


cdef extern from "randgen/_kernels/core/scratch.h" nogil:
    enum:
        BATCH

    ctypedef struct Arena:
        char* top
        char* end

    ctypedef struct Scratch:
        pass

    Scratch open_scratch "OPEN_SCRATCH"(void* source)
    void* new_bytes "scratch_bytes"(Scratch scratch, size_t size)
    double* new_doubles "WIDE_ITEMS"(Scratch scratch)
    uint64_t* new_words "WIDE_ITEMS"(Scratch scratch)
    int64_t* new_integers "WIDE_ITEMS"(Scratch scratch)
    uint32_t* new_half_words "NARROW_ITEMS"(Scratch scratch)
    int* new_indexes "NARROW_ITEMS"(Scratch scratch)
