from randgen._kernels.batch cimport Batch


cdef void normals(const Batch* batch, int slot, double* out) noexcept nogil
cdef void exponentials(const Batch* batch, int slot, double* out) noexcept nogil
cdef void normals32(const Batch* batch, float* out) noexcept nogil
cdef void exponentials32(const Batch* batch, float* out) noexcept nogil
