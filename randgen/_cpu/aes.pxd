from libc.stdint cimport uint32_t, uint64_t


cdef extern from "randgen/_cpu/aes_types.h" nogil:
    enum:
        RAW, UNITS, UNITS32

    ctypedef struct Aes:
        void (*run)(const uint64_t* keys, uint64_t low, uint64_t high, uint64_t* out, int n,
                    int form) noexcept nogil
        void (*encrypt)(const uint64_t* keys, uint64_t* blocks, int n) noexcept nogil
        uint64_t (*word)(const uint64_t* keys, uint64_t low, uint64_t high, int half) noexcept nogil

    double unit(uint64_t word)
    float unit32(uint32_t word)


cdef Aes aes
