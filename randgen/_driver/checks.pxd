from randgen._driver.job cimport Job
from randgen._kernels.law cimport Law


cdef int check_scalars(Law law, Job* job) except -1
cdef int check_arrays(Law law, Job* job, list arrays, tuple shape) except -1
