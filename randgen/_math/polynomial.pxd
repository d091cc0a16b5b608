"""Polynomials. `terms` must be a constant, so that the loops unroll and the caller's loop vectorises."""
from randgen._math.bits cimport fma


cdef inline double polynomial(const double* c, int terms, double x) noexcept nogil:
    """c[0] + c[1] x + ..., as Horner's rule in x^2 over pairs of terms: half the latency for one product."""
    cdef double square = x * x
    cdef int pairs = (terms - 1) // 2
    cdef double total = c[terms - 1] if terms & 1 else fma(c[terms - 1], x, c[terms - 2])
    cdef int i
    for i in range(pairs - 1, -1, -1):
        total = fma(total, square, fma(c[2 * i + 1], x, c[2 * i]))
    return total


cdef inline double careful_polynomial(const double* c, int terms, double x) noexcept nogil:
    """The same with the constant term added last, so that only one rounding is of the result's size."""
    return fma(polynomial(c + 1, terms - 1, x), x, c[0])
