cimport numpy as cnp

from randgen._driver.job cimport Job
from randgen._driver.operands cimport Operand
from randgen._kernels.core.law cimport Law, Parameter


cdef str location(Py_ssize_t flat, shape)
cdef bint check_array(Parameter parameter, Operand* operand, cnp.ndarray array, bint to_limits) except -1
cdef int check_alone(Parameter parameter, object value) except -1
cdef int check_scalars(Law law, Job* job) except -1
cdef int check_arrays(Law law, Job* job, list arrays, tuple shape) except -1
