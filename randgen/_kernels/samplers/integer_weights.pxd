from libc.stdint cimport uint64_t


cdef int share_out(const double* weights, Py_ssize_t n, str name, uint64_t* shares) except -1
