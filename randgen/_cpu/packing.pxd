from libc.stdint cimport int16_t, uint8_t, uint32_t


cdef extern from "randgen/_cpu/packing.h" nogil:
    int mask_negative(const int16_t* marks, int n, uint8_t* mask)
    void pack(const uint8_t* mask, int n, float* x, int rows, Py_ssize_t stride)
    void spread(const uint8_t* mask, int n, const uint32_t* packed, uint32_t* out)
