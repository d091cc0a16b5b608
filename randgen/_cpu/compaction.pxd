from libc.stdint cimport int64_t, uint32_t, uint64_t


cdef extern from "randgen/_cpu/compaction.h" nogil:
    int list_nan(const double* x, int n, int* at)
    int list_below(const double* x, int n, double bound, int* at)
    int list_equal(const int64_t* x, int n, int64_t wanted, int* at)
    void take(const void* table, const int* at, void* out, int n)
    void put(const void* items, const int* at, void* out, int n)
    int map_with_entry(double (*f)(uint64_t, double) noexcept nogil, const double* table, int shift,
                       const uint64_t* words, double* out, int n, int* at)
    int map_with_entry32(float (*f)(uint32_t, float) noexcept nogil, const float* table, int shift,
                         const uint32_t* words, float* out, int n, int* at)
    uint32_t scale_half_words(const uint32_t* words, uint32_t count, uint64_t start, uint64_t* out, int n)
