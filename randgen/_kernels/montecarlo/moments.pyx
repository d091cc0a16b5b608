"""The mean and standard deviation of many values, with the same bits however the work is divided.

Each run of LEAF values is summed in LANES fixed lanes. The runs are then merged in a binary tree over their
indexes (Chan, Golub and LeVeque's pairwise update), so any aligned power of two can be summed on its own.
"""
from randgen._math.bits cimport INFINITY, fabs, fma, greater, sqrt


cdef enum:
    LANES = 64
    ROWS = 16
    LEAF = LANES * ROWS
    HALF = LANES // 2

LEAF_SIZE = LEAF

# Between these sizes, the square of a difference of two values neither overflows nor underflows.
cdef double SMALL = 2.0 ** -400, LARGE = 2.0 ** 400
cdef double RESCALE = 2.0 ** 700


# It holds the deviation and not the variance, which has half the range.
cdef struct Moments:
    double count, mean, deviation


cdef inline double total(const double* row) noexcept nogil:
    cdef double lanes[16]
    cdef Py_ssize_t j
    for j in range(16):
        lanes[j] = (row[j] + row[j + 16]) + (row[j + 32] + row[j + 48])
    for j in range(4):
        lanes[j] = (lanes[j] + lanes[j + 4]) + (lanes[j + 8] + lanes[j + 12])
    return (lanes[0] + lanes[2]) + (lanes[1] + lanes[3])


cdef inline const double* padded(const double* x, Py_ssize_t n, double filler, double* room) noexcept nogil:
    cdef Py_ssize_t i
    if n == LEAF:
        return x
    for i in range(LEAF):
        room[i] = x[i] if i < n else filler
    return room


cdef Moments centred(const double* values, Py_ssize_t n) noexcept nogil:
    """Sums about the mean of the first row, which is at most 4 deviations off: at most 4 bits cancel."""
    cdef double room[LEAF]
    cdef double sums[LANES]
    cdef double squares[LANES]
    cdef double centre, d, e, s, t, q, r, shift
    cdef Py_ssize_t i, j
    cdef const double* x = padded(values, n, 0, room)
    centre = total(x) / min(n, LANES)
    x = padded(values, n, centre, room)
    for j in range(HALF):  # two lanes at once, to hide the latency of an addition
        s, t = x[j] - centre, x[j + HALF] - centre
        q, r = s * s, t * t
        for i in range(1, ROWS):
            d, e = x[i * LANES + j] - centre, x[i * LANES + j + HALF] - centre
            s, t = s + d, t + e
            q, r = fma(d, d, q), fma(e, e, r)
        sums[j], sums[j + HALF], squares[j], squares[j + HALF] = s, t, q, r
    shift = total(sums) / n
    return Moments(n, centre + shift, sqrt(fabs(total(squares) / n - shift * shift)))


cdef Moments leaf(const double* x, Py_ssize_t n) noexcept nogil:
    cdef double scaled[LEAF]
    cdef double largest = 0, scale
    cdef Py_ssize_t i, others = 0
    cdef Moments found = centred(x, n)
    if SMALL < greater(found.deviation, fabs(found.mean)) and found.deviation < LARGE:
        return found
    for i in range(n):
        others += x[i] != 0
    if not others:
        return found
    for i in range(n):
        largest = greater(largest, fabs(x[i]))
    scale = RESCALE if largest < 1 else 1 / RESCALE
    for i in range(n):
        scaled[i] = x[i] * scale
    found = centred(scaled, n)
    return Moments(n, found.mean / scale, found.deviation / scale)


cdef Moments joined(Moments a, Moments b) noexcept nogil:
    cdef double count = a.count + b.count
    cdef double p = a.count / count, q = b.count / count
    cdef double half_gap = 0.5 * b.mean - 0.5 * a.mean
    cdef double mean = a.mean + 2 * q * half_gap
    cdef double scale = greater(greater(a.deviation, b.deviation), fabs(half_gap))
    if not 0 < scale < INFINITY:
        return Moments(count, mean, scale)
    cdef double s = a.deviation / scale, t = b.deviation / scale, g = half_gap / scale
    return Moments(count, mean, scale * sqrt(p * s * s + q * t * t + 4 * p * q * g * g))


cdef Moments tree(const double* x, Py_ssize_t n) noexcept nogil:
    cdef Py_ssize_t left = LEAF
    if n <= LEAF:
        return leaf(x, n)
    while 2 * left < n:
        left *= 2
    cdef Moments first = tree(x, left)
    return joined(first, tree(x + left, n - left))


def moments(const double[::1] values):
    """(count, mean, root mean square deviation). The mean is finite if, and only if, every value is."""
    cdef Moments found
    if values.shape[0] == 0:
        raise ValueError("values must not be empty")
    with nogil:
        found = tree(&values[0], values.shape[0])
    return values.shape[0], found.mean, found.deviation


def merge(tuple a, tuple b):
    """The moments of two runs together, of which the first is no shorter."""
    cdef Moments found = joined(Moments(a[0], a[1], a[2]), Moments(b[0], b[1], b[2]))
    return a[0] + b[0], found.mean, found.deviation
