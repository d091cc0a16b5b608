from libc.stdint cimport int16_t, int64_t, uint64_t


cdef extern from "randgen/_cpu/short_items.h" nogil:
    int list_negative(const int16_t* x, int n, int* at)
    void look_up_short(const int16_t* table, int shift, const uint64_t* words, int16_t* out, int n)
    void widen(const int16_t* x, int64_t origin, int64_t* out, int n)
