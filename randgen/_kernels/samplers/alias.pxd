cimport numpy as cnp

from randgen._kernels.core.law cimport Law


cdef Law alias_of(cnp.ndarray weights, str name)
