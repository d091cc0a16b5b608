"""Carries uniforms to the points of a box whose sides may be infinite, for Monte Carlo integration."""
from libc.math cimport nextafter

from randgen._math.bits cimport INFINITY, greater, lesser

# The least uniform of a keyed source. A sequential one may give 0, which would be sent to infinity.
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


def stretch(const double[:, ::1] uniforms, const double[:, ::1] ends, double[:, ::1] points,
            double[::1] weight):
    """Turns n rows of d uniforms into d rows of n coordinates. `ends` has a row (low, high) for each side.

    An infinite side multiplies `weight` by its derivative. A box with none needs no weights.
    For one side, `points` may share the memory of `uniforms`.
    """
    cdef Py_ssize_t k, n = uniforms.shape[0], d = uniforms.shape[1]
    cdef bint weighted = weight is not None and weight.shape[0] == n
    if n == 0 or (ends.shape[0], ends.shape[1], points.shape[0], points.shape[1]) != (d, 2, d, n):
        raise ValueError("stretch needs two ends and a row of points for each column of uniforms")
    for k in range(d):
        if not (weighted or -INFINITY < ends[k, 0] <= ends[k, 1] < INFINITY):
            raise ValueError("an infinite side needs a weight for each point")
    cdef double* weights = &weight[0] if weighted else NULL
    cdef double* first = &points[0, 0]
    with nogil:
        if first == &uniforms[0, 0]:  # the compiler vectorises a loop in place only if it can see that it is
            place(Side(first, 1, n, first, weights), ends[0, 0], ends[0, 1])
        else:
            for k in range(d):
                place(Side(&uniforms[0, k], d, n, &points[k, 0], weights), ends[k, 0], ends[k, 1])
