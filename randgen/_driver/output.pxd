cimport numpy as cnp


cpdef cnp.dtype output_type(object dtype, bint integer)
cpdef tuple as_shape(object size)
cdef tuple common_shape(list arrays, tuple parameters)
cpdef cnp.ndarray prepare(object size, object out, cnp.dtype dtype, tuple shape=*)
