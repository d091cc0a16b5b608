cimport numpy as cnp
from libc.stdint cimport uint64_t

from randgen._kernels.core.row_task cimport Task


cdef Task distinct(uint64_t population, cnp.ndarray result, bint shuffled)
