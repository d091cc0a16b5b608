cimport numpy as cnp

from randgen._kernels.core.law cimport Law
from randgen._kernels.core.row_task cimport Task


cdef Task gathered(Law law, cnp.ndarray items, cnp.ndarray result)
