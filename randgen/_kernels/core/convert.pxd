cdef bint readable(int type_number) noexcept nogil
cdef void widen(const char* items, Py_ssize_t stride, int type_number, bint integer, double* out,
                int n) noexcept nogil
cdef void repeat(const void* values, int count, int width, void* out) noexcept nogil
cdef void tile(double* items, int period, int n) noexcept nogil
cdef void extremes32(const float* items, int n, double* out) noexcept nogil
cdef void narrow(const double* values, bint integer, int itemsize, void* out, int n) noexcept nogil
