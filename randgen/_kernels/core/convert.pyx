"""Converts between an array's own type and the eight-byte items that kernels work on, a batch at a time."""
from libc.stdint cimport int32_t, int64_t, uint8_t, uint16_t, uint32_t, uint64_t
from libc.string cimport memcpy

from randgen._math.bits cimport as_bits32, as_double, as_float


cdef extern from "numpy/ndarraytypes.h":
    enum:
        NPY_BYTE, NPY_SHORT, NPY_USHORT, NPY_INT, NPY_UINT, NPY_LONG, NPY_ULONG
        NPY_LONGLONG, NPY_ULONGLONG, NPY_FLOAT, NPY_DOUBLE

ctypedef fused Stored:
    signed char
    unsigned char
    short
    unsigned short
    int
    unsigned int
    long
    unsigned long
    long long
    unsigned long long
    float
    double

ctypedef fused Narrow:
    uint8_t
    uint16_t
    uint32_t


cdef bint readable(int type_number) noexcept nogil:
    return type_number <= NPY_DOUBLE


cdef inline double from_signed(int64_t k) noexcept nogil:
    """The double nearest to k. Unlike a cast, it vectorises on AVX2."""
    cdef uint64_t bits = <uint64_t>k
    cdef double high = as_double((bits >> 32) ^ 0x4530000080000000ULL) - as_double(0x4530000080100000ULL)
    return high + as_double((bits & 0xFFFFFFFFULL) | 0x4330000000000000ULL)


cdef inline void read(const Stored* items, Py_ssize_t stride, bint integer, double* out,
                      int n) noexcept nogil:
    cdef bint signed_word = sizeof(Stored) == 8 and <Stored>(-1) < 0 and <Stored>0.5 == 0
    cdef Py_ssize_t i
    if integer and stride == sizeof(Stored):
        for i in range(n):
            (<int64_t*>out)[i] = <int64_t>items[i]
    elif integer:
        for i in range(n):
            (<int64_t*>out)[i] = <int64_t>(<const Stored*>(<const char*>items + i * stride))[0]
    elif stride == sizeof(Stored):
        for i in range(n):
            out[i] = from_signed(<int64_t>items[i]) if signed_word else <double>items[i]
    else:
        for i in range(n):
            out[i] = <double>(<const Stored*>(<const char*>items + i * stride))[0]


cdef void widen(const char* items, Py_ssize_t stride, int type_number, bint integer, double* out,
                int n) noexcept nogil:
    """Reads n strided items of a readable type as float64, or as int64."""
    if type_number == NPY_DOUBLE:
        read(<const double*>items, stride, integer, out, n)
    elif type_number == NPY_FLOAT:
        read(<const float*>items, stride, integer, out, n)
    elif type_number == NPY_BYTE:
        read(<const signed char*>items, stride, integer, out, n)
    elif type_number == NPY_SHORT:
        read(<const short*>items, stride, integer, out, n)
    elif type_number == NPY_USHORT:
        read(<const unsigned short*>items, stride, integer, out, n)
    elif type_number == NPY_INT:
        read(<const int*>items, stride, integer, out, n)
    elif type_number == NPY_UINT:
        read(<const unsigned int*>items, stride, integer, out, n)
    elif type_number == NPY_LONG:
        read(<const long*>items, stride, integer, out, n)
    elif type_number == NPY_ULONG:
        read(<const unsigned long*>items, stride, integer, out, n)
    elif type_number == NPY_LONGLONG:
        read(<const long long*>items, stride, integer, out, n)
    elif type_number == NPY_ULONGLONG:
        read(<const unsigned long long*>items, stride, integer, out, n)
    else:
        read(<const unsigned char*>items, stride, integer, out, n)


cdef inline void repeat_rows(const uint64_t* values, int count, int width, uint64_t* out) noexcept nogil:
    cdef Py_ssize_t row, i
    cdef uint64_t value
    for row in range(count):
        value = values[row]
        for i in range(width):
            out[row * width + i] = value


cdef void repeat(const void* values, int count, int width, void* out) noexcept nogil:
    """Writes each of `count` items of eight bytes `width` times.

    A short row's loop costs more than its stores, unless the compiler knows its length. So such a row is
    written as a longer one, whose end the next row overwrites.
    """
    cdef const uint64_t* items = <const uint64_t*>values
    cdef uint64_t* rows = <uint64_t*>out
    cdef Py_ssize_t row, early = max(count - 3, 0) if width <= 16 else 0
    if width <= 4:
        for row in range(early):
            repeat_rows(items + row, 1, 4, rows + row * width)
    elif width <= 8:
        for row in range(early):
            repeat_rows(items + row, 1, 8, rows + row * width)
    else:
        for row in range(early):
            repeat_rows(items + row, 1, 16, rows + row * width)
    repeat_rows(items + early, count - early, width, rows + early * width)


cdef void tile(double* items, int period, int n) noexcept nogil:
    """Copies the first `period` items again and again, until there are n."""
    while period < n:
        memcpy(items + period, items, 8 * min(period, n - period))
        period *= 2


cdef inline int32_t flipped(int32_t bits) noexcept nogil:
    """Turns the bits of a float32 into an integer that sorts like it, and back."""
    return bits ^ <int32_t>(<uint32_t>(bits >> 31) >> 1)


cdef void extremes32(const float* items, int n, double* out) noexcept nogil:
    """The least and the greatest of n > 0 items: -0.0 is below 0.0, and NaNs lie beyond the infinities."""
    cdef int32_t place, least = flipped(as_bits32(items[0])), most = least
    cdef int i
    for i in range(n):
        place = flipped(as_bits32(items[i]))
        least, most = min(place, least), max(place, most)
    out[0], out[1] = as_float(flipped(least)), as_float(flipped(most))


cdef inline void truncate(const int64_t* values, Narrow* out, int n) noexcept nogil:
    cdef int i
    for i in range(n):
        out[i] = <Narrow>values[i]


cdef void narrow(const double* values, bint integer, int itemsize, void* out, int n) noexcept nogil:
    """Writes a kernel's values as float32, or as integers of fewer than eight bytes."""
    cdef int i
    if not integer:
        for i in range(n):
            (<float*>out)[i] = <float>values[i]
    elif itemsize == 4:
        truncate(<const int64_t*>values, <uint32_t*>out, n)
    elif itemsize == 2:
        truncate(<const int64_t*>values, <uint16_t*>out, n)
    else:
        truncate(<const int64_t*>values, <uint8_t*>out, n)
