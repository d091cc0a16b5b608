from libc.stdint cimport uint32_t, uint64_t


cdef extern from "randgen/_cpu/picks.h" nogil:
    uint32_t scale_by_each(const uint32_t* words, const uint64_t* counts, uint64_t first, uint64_t* out,
                           int n)
    bint scale_to_ranges(const uint32_t* words, const uint64_t* low, const uint64_t* high, uint64_t* out,
                         int n)
    uint32_t scale_to_size(const uint32_t* words, uint32_t count, uint32_t start, int size, void* out, int n)
    void alias_outcomes(const uint64_t* words, const uint64_t* cells, int b, uint64_t* out, int n)
    int count_at_most(const double* numbers, const double* x)
