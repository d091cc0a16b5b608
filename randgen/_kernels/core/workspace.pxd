from randgen._kernels.core.batch cimport Source


cdef Source* allocate_source() noexcept nogil
cdef Source* open_source() except NULL
cdef void close_source(Source* source) noexcept
