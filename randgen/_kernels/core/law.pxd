from libc.stdint cimport int64_t, uint64_t

from randgen._kernels.core.batch cimport Kernel
from randgen._kernels.core.lookahead cimport Shortcut
from randgen._kernels.core.nonfinite cimport Limits
from randgen._math.bits cimport as_bits


cdef enum:
    # Frozen: items dealt at a time from a sequential source. Their order, and so the values, depend on it.
    SEQUENTIAL_BATCH = 256


cdef class Parameter:
    cdef readonly str name, rule
    cdef readonly bint integer, admits_nan
    cdef tuple ordinary
    cdef int64_t low, high  # the ordinary range, as ranks
    cdef int64_t least, most  # the range with its limits

    cdef int first_unusual(self, const double* values, int n) noexcept nogil
    cdef int first_refused(self, const double* values, int n) noexcept nogil


cdef class Law:
    cdef Kernel kernel, kernel32, check
    cdef Shortcut shortcut
    cdef Limits limits
    cdef const void* table
    cdef readonly object owner
    cdef readonly tuple parameters, problems
    cdef readonly bint integer, slow
    cdef readonly int dealt

    cdef Law with_float32(self, Kernel kernel32)
    cdef Law with_shortcut(self, Shortcut shortcut)
    cdef Law with_check(self, Kernel check, tuple problems)
    cdef Law with_limits(self, Kernel correct, Kernel correct32=*)
    cdef Law taking_infinity(self)
    cdef Law with_table(self, const void* table, object owner)
    cdef Law in_order(self, int dealt=*)
    cdef Law costly(self)


cdef Law continuous(Kernel kernel, tuple parameters)
cdef Law discrete(Kernel kernel, tuple parameters)


cdef inline int64_t rank(double value, bint integer) noexcept nogil:
    """An integer that sorts like the value: -0.0 below 0.0, and NaNs beyond the infinities."""
    cdef uint64_t bits = as_bits(value)
    return <int64_t>(bits if integer else bits ^ ((0 - (bits >> 63)) >> 1))
