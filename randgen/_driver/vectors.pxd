cimport numpy as cnp

from randgen._kernels.core.law cimport Parameter


cpdef object checked(Parameter parameter, object value, int ndim=*, bint keep_float32=*)
cpdef double precision(object value) except -1
cpdef tuple rows_shape(object size, tuple shape)
cpdef object row_numbers(tuple shape, tuple target)
