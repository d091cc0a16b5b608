from libc.stdint cimport uint32_t, uint64_t


cdef extern from "randgen/_cpu/aes_types.h" nogil:
    enum:
        RAW, UNITS, UNITS32

    ctypedef struct RoundCache:
        bint filled

    ctypedef struct Aes:
        void (*run)(const uint64_t* keys, uint64_t low, uint64_t high, uint64_t* out, int n,
                    int form) noexcept nogil
        void (*run_cached)(const uint64_t* keys, uint64_t low, uint64_t high, uint64_t* out, int n,
                           int form, RoundCache* cache) noexcept nogil
        void (*listed)(const uint64_t* keys, const uint64_t* positions, uint64_t high, uint64_t* out, int n,
                       int form) noexcept nogil
        uint64_t (*word)(const uint64_t* keys, uint64_t low, uint64_t high, int half) noexcept nogil

    double unit(uint64_t word)
    float unit32(uint32_t word)


cdef Aes aes
