cimport numpy as cnp

from randgen._kernels.core.law cimport Parameter


cpdef object checked(Parameter parameter, object value, int ndim=*, bint keep_float32=*)
cdef object with_non_finite(value)
cpdef tuple with_gaps(Parameter parameter, object value, int ndim=*)
cpdef double precision(object value) except -1
cpdef tuple joint_shape(str name, tuple shape, str other_name, tuple other)
cpdef tuple rows_shape(object size, tuple shape)
cpdef object row_numbers(tuple shape, tuple target)
