from randgen._kernels.core.batch cimport Batch


# How P(k) / P(k - 1) follows from an item (a, b, c, d). The probability of the least value is a.
cdef enum Recurrence:
    FROM_ZERO  # b / k + c
    FROM_ONE  # the same, for a law on 1, 2, ...
    URN  # (b - k) (c - k) / (k (d + k))


cdef void walk(Recurrence recurrence, const Batch* batch, const double* a, const double* b, const double* c,
               const double* d, void* out) noexcept nogil
