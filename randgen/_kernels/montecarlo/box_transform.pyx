"""Carries uniforms to the points of a box whose sides may be infinite, for Monte Carlo integration.

The map of a half-line: S. M. Ross (2013), Simulation, 5th edition, Academic Press, section 3.2. That of the
whole line is the difference of two of them. Frozen: each formula, with the order of its operations.
"""
cimport numpy as cnp
from libc.math cimport nextafter

from randgen._math.bits cimport INFINITY, greater, lesser

cnp.import_array()

# Frozen: the least uniform of ARS. Another bit generator may give 0, which would be sent to infinity.
cdef double EDGE = 2.0 ** -53


# One coordinate of n points. Its uniforms lie `step` apart.
cdef struct Side:
    const double* u
    Py_ssize_t step, n
    double* x
    double* weight


cdef inline void bounded(Side side, double low, double high) noexcept nogil:
    """Rounding must not reach an end, where the integrand may have a pole."""
    cdef double least = nextafter(low, high), most = nextafter(high, low)
    cdef Py_ssize_t i
    for i in range(side.n):
        side.x[i] = lesser(greater(low + (high - low) * side.u[i * side.step], least), most)


cdef inline void half_line(Side side, double end, double sign) noexcept nogil:
    """u = 1 / (1 + distance from the end)."""
    cdef double u, r, least = nextafter(sign * end, INFINITY)
    cdef Py_ssize_t i
    for i in range(side.n):
        u = greater(side.u[i * side.step], EDGE)
        r = 1 / u
        side.x[i] = sign * greater(sign * end + (1 - u) * r, least)
        side.weight[i] *= r * r


cdef inline void line(Side side) noexcept nogil:
    """x = 1 / (1 - u) - 1 / u."""
    cdef double u, r
    cdef Py_ssize_t i
    for i in range(side.n):
        u = lesser(greater(side.u[i * side.step], EDGE), 1 - EDGE)
        r = 1 / (u * (1 - u))
        side.x[i] = (2 * u - 1) * r
        side.weight[i] *= (u * u + (1 - u) * (1 - u)) * (r * r)


cdef inline void place(Side side, double low, double high) noexcept nogil:
    if low == -INFINITY and high == INFINITY:
        line(side)
    elif high == INFINITY:
        half_line(side, low, 1)
    elif low == -INFINITY:
        half_line(side, high, -1)
    else:
        bounded(side, low, high)


cdef double* items(cnp.ndarray array, tuple shape) except NULL:
    if (<object>array).shape != shape or cnp.PyArray_TYPE(array) != cnp.NPY_DOUBLE:
        raise ValueError(f"stretch needs a float64 array of shape {shape}, got {array!r}")
    if not cnp.PyArray_ISCARRAY(array):
        raise ValueError("stretch needs arrays that are contiguous, aligned and writeable")
    return <double*>cnp.PyArray_DATA(array)


cdef double* weights_for(const double* limits, Py_ssize_t d, cnp.ndarray weight, Py_ssize_t n) except? NULL:
    cdef Py_ssize_t k
    if weight is not None:
        return items(weight, (n,))
    for k in range(d):
        if not -INFINITY < limits[2 * k] <= limits[2 * k + 1] < INFINITY:
            raise ValueError("an infinite side needs a weight for each point")
    return NULL


def stretch(cnp.ndarray uniforms not None, cnp.ndarray ends not None, cnp.ndarray points not None,
            cnp.ndarray weight=None):
    """Turns n rows of d uniforms into d rows of n coordinates. `ends` has a row (low, high) for each side.

    An infinite side multiplies `weight` by its derivative. A box with none needs no weights.
    For one side, `points` may share the memory of `uniforms`.
    """
    cdef Py_ssize_t k, n, d
    n, d = (<object>uniforms).shape
    cdef const double* u = items(uniforms, (n, d))
    cdef const double* limits = items(ends, (d, 2))
    cdef double* x = items(points, (d, n))
    cdef double* weights = weights_for(limits, d, weight, n)
    with nogil:
        if x == u and d == 1:  # the compiler vectorises a loop in place only if it can see that it is
            place(Side(x, 1, n, x, weights), limits[0], limits[1])
        else:
            for k in range(d):
                place(Side(u + k, d, n, x + k * n, weights), limits[2 * k], limits[2 * k + 1])


def stretch_in_place(cnp.ndarray points not None, cnp.ndarray ends not None, cnp.ndarray weight=None):
    """As `stretch`, for uniforms that are already in d rows of n coordinates."""
    cdef Py_ssize_t k, n, d
    d, n = (<object>points).shape
    cdef const double* limits = items(ends, (d, 2))
    cdef double* x = items(points, (d, n))
    cdef double* weights = weights_for(limits, d, weight, n)
    with nogil:
        for k in range(d):
            place(Side(x + k * n, 1, n, x + k * n, weights), limits[2 * k], limits[2 * k + 1])
