from libc.stdint cimport uint32_t, uint64_t

from randgen._kernels.core.batch cimport Batch


cdef void words(const Batch* batch, uint64_t slot, uint64_t* out) noexcept nogil
cdef void half_words(const Batch* batch, uint32_t* out) noexcept nogil
cdef void uniforms32(const Batch* batch, void* out) noexcept nogil
cdef void plain_uniforms(const Batch* batch, uint64_t slot, double* out) noexcept nogil
cdef void uniforms(const Batch* batch, uint64_t slot, double* out) noexcept nogil
