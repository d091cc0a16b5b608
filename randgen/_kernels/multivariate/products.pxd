"""Products of a vector and a matrix. Each item is summed in the order of the rows, on every CPU."""
from randgen._math.bits cimport fma


cdef enum:
    SHORT = 8  # columns up to which whole rows are too short to vectorise, and each item is summed alone


cdef inline double dot(const double* a, Py_ssize_t a_step, const double* b, Py_ssize_t b_step,
                       Py_ssize_t terms, double sign, double total) noexcept nogil:
    cdef Py_ssize_t m
    for m in range(terms):
        total = fma(sign * a[m * a_step], b[m * b_step], total)
    return total


cdef inline void add_rows(const double* matrix, Py_ssize_t count, Py_ssize_t k, double sign,
                          const double* weights, Py_ssize_t step, Py_ssize_t first,
                          double* out) noexcept nogil:
    """To columns `first` to k - 1 of `out`, adds row m times sign * weights[m * step], for `count` rows."""
    cdef const double* r
    cdef const double* w
    cdef double a, b, c, d
    cdef Py_ssize_t m, i
    for m in range(count // 4):
        r, w = matrix + 4 * m * k, weights + 4 * m * step
        a, b, c, d = sign * w[0], sign * w[step], sign * w[2 * step], sign * w[3 * step]
        for i in range(first, k):
            out[i] = fma(d, r[3 * k + i], fma(c, r[2 * k + i], fma(b, r[k + i], fma(a, r[i], out[i]))))
    for m in range(count // 4 * 4, count):
        r, a = matrix + m * k, sign * weights[m * step]
        for i in range(first, k):
            out[i] = fma(a, r[i], out[i])


cdef inline void add_upper_rows(const double* matrix, Py_ssize_t top, Py_ssize_t k, double sign,
                                const double* weights, double* out) noexcept nogil:
    """`add_rows` for the rows of an upper triangular matrix from `top` on. weights[0] is that row's."""
    cdef Py_ssize_t four, m
    if k <= SHORT:
        for m in range(top, k):
            out[m] = dot(weights, 1, matrix + top * k + m, k, m + 1 - top, sign, out[m])
        return
    for four in range((k - top) // 4):
        m = top + 4 * four
        add_rows(matrix + m * k, 4, k, sign, weights + m - top, 1, m, out)
    for m in range(k - (k - top) % 4, k):
        add_rows(matrix + m * k, 1, k, sign, weights + m - top, 1, m, out)
