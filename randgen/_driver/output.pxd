cimport numpy as cnp


cpdef cnp.dtype output_type(object dtype, bint integer)
cpdef tuple as_shape(object size)
cdef tuple common_shape(list arrays, tuple parameters)
cdef int check_fits(tuple shape, tuple target, str name) except -1
cpdef cnp.ndarray prepare(object size, object out, cnp.dtype dtype, tuple shape=*)
