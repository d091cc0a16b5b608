"""The first four moments of many values, with the same bits however the work is divided.

Each run of LEAF values is summed in LANES fixed lanes. The runs are then merged in a binary tree over their
indexes, so any aligned power of two can be summed on its own.

The merge of means and variances: T. F. Chan, G. H. Golub and R. J. LeVeque (1983), "Algorithms for computing
the sample variance: analysis and recommendations", The American Statistician 37, 242-247.
That of higher moments: P. Pébay (2008), "Formulas for robust, one-pass parallel computation of covariances
and arbitrary-order statistical moments", Sandia National Laboratories, report SAND2008-6212.
"""
cimport numpy as cnp
from cpython.mem cimport PyMem_Free, PyMem_Malloc

from randgen._math.bits cimport INFINITY, fabs, fma, greater, sqrt

cnp.import_array()

# Frozen: they set the order of the additions, and so the rounding of every estimate.
cdef enum:
    LANES = 64
    ROWS = 16
    LEAF = LANES * ROWS

LEAF_SIZE = LEAF

# Frozen: between these sizes, the square of a difference of two values neither overflows nor underflows.
# A leaf beyond them is rescaled.
cdef double SMALL = 2.0 ** -400, LARGE = 2.0 ** 400
cdef double RESCALE = 2.0 ** 700

# Frozen: between these deviations, the same holds for fourth powers.
cdef double NARROW = 2.0 ** -200, WIDE = 2.0 ** 200


# It holds the deviation and not the variance, which has half the range. Skewness and kurtosis are the third
# and fourth central moments in units of the deviation, or 0 if that is 0.
cdef struct Moments:
    double count, mean, deviation, skewness, kurtosis


# Too large for the stack of a small thread.
cdef struct Scratch:
    double padded[LEAF]
    double scaled[LEAF]


cdef inline double total(const double* row) noexcept nogil:
    """Frozen: the order in which the lanes are added."""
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


cdef Moments centred(const double* values, Py_ssize_t n, double* room) noexcept nogil:
    """Sums about the mean of the first row, which is at most 4 deviations off.

    So at most 4 bits of the variance cancel.
    """
    cdef double sums[LANES]
    cdef double squares[LANES]
    cdef double cubes[LANES]
    cdef double fourths[LANES]
    cdef double centre, d, square, s1, s2, s3, s4
    cdef Py_ssize_t i, j
    cdef const double* x = padded(values, n, 0, room)
    centre = total(x) / min(n, LANES)
    x = padded(values, n, centre, room)
    for j in range(LANES):
        s1 = x[j] - centre
        s2 = s1 * s1
        s3, s4 = s2 * s1, s2 * s2
        for i in range(1, ROWS):
            d = x[i * LANES + j] - centre
            square = d * d
            s1, s2, s3, s4 = s1 + d, fma(d, d, s2), fma(square, d, s3), fma(square, square, s4)
        sums[j], squares[j], cubes[j], fourths[j] = s1, s2, s3, s4
    return from_powers(n, centre, total(sums) / n, total(squares) / n, total(cubes) / n, total(fourths) / n)


cdef inline Moments from_powers(double count, double centre, double shift, double second, double third,
                                double fourth) noexcept nogil:
    """From the mean powers of the values' distances from `centre`. The first of them is `shift`."""
    cdef double variance = fabs(second - shift * shift), deviation = sqrt(variance)
    if variance == 0:
        return Moments(count, centre + shift, 0, 0, 0)
    fourth -= shift * (4 * third - shift * (6 * second - 3 * shift * shift))
    third -= shift * (3 * second - 2 * shift * shift)
    return Moments(
        count, centre + shift, deviation, third / (variance * deviation), fourth / (variance * variance)
    )


cdef Moments at_any_size(const double* x, Py_ssize_t n, Scratch* scratch) noexcept nogil:
    """The mean and deviation are right for any finite values."""
    cdef double largest = 0, scale
    cdef Py_ssize_t i, others = 0
    cdef Moments found = centred(x, n, scratch.padded)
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
        scratch.scaled[i] = x[i] * scale
    found = centred(scratch.scaled, n, scratch.padded)
    return Moments(n, found.mean / scale, found.deviation / scale, 0, 0)


cdef Moments leaf(const double* x, Py_ssize_t n, Scratch* scratch) noexcept nogil:
    cdef Py_ssize_t i
    cdef Moments standard, found = at_any_size(x, n, scratch)
    if found.deviation == 0 or NARROW < found.deviation < WIDE:
        return found
    for i in range(n):
        scratch.scaled[i] = x[i] / found.deviation
    standard = centred(scratch.scaled, n, scratch.padded)
    return Moments(n, found.mean, found.deviation, standard.skewness, standard.kurtosis)


cdef inline double third_about(Moments part, double deviation, double offset) noexcept nogil:
    """The third moment about a point `offset` below the mean, in units in which the deviation is as given."""
    return deviation * deviation * (part.skewness * deviation + 3 * offset) + offset * offset * offset


cdef inline double fourth_about(Moments part, double deviation, double offset) noexcept nogil:
    cdef double variance = deviation * deviation, square = offset * offset
    cdef double own = part.kurtosis * variance + 4 * part.skewness * deviation * offset
    return variance * (own + 6 * square) + square * square


cdef Moments joined(Moments left, Moments right) noexcept nogil:
    """In units of `scale`, so that no power overflows. Frozen: the order of the operations."""
    cdef double count = left.count + right.count
    cdef double p = left.count / count, q = right.count / count  # the parts' shares
    cdef double half_gap = 0.5 * right.mean - 0.5 * left.mean
    cdef double mean = left.mean + 2 * q * half_gap
    cdef double scale = greater(greater(left.deviation, right.deviation), fabs(half_gap))
    if not 0 < scale < INFINITY:
        return Moments(count, mean, scale, 0, 0)
    cdef double left_sd = left.deviation / scale, right_sd = right.deviation / scale, half = half_gap / scale
    cdef double variance = p * left_sd * left_sd + q * right_sd * right_sd + 4 * p * q * half * half
    cdef double deviation = sqrt(variance), below = -2 * q * half, above = 2 * p * half
    cdef double third = p * third_about(left, left_sd, below) + q * third_about(right, right_sd, above)
    cdef double fourth = p * fourth_about(left, left_sd, below) + q * fourth_about(right, right_sd, above)
    return Moments(
        count, mean, scale * deviation, third / (variance * deviation), fourth / (variance * variance)
    )


cdef Moments tree(const double* x, Py_ssize_t n, Scratch* scratch) noexcept nogil:
    cdef Py_ssize_t left = LEAF
    if n <= LEAF:
        return leaf(x, n, scratch)
    while 2 * left < n:
        left *= 2
    cdef Moments first = tree(x, left, scratch)
    return joined(first, tree(x + left, n - left, scratch))


def moments(cnp.ndarray values not None):
    """(count, mean, root mean square deviation, skewness, kurtosis).

    The mean is finite if, and only if, every value is.
    """
    cdef Moments found
    cdef Py_ssize_t n = cnp.PyArray_SIZE(values)
    cdef const double* x = <double*>cnp.PyArray_DATA(values)
    if n == 0 or cnp.PyArray_TYPE(values) != cnp.NPY_DOUBLE or not cnp.PyArray_ISCARRAY_RO(values):
        raise ValueError("values must be a contiguous float64 array that is not empty")
    cdef Scratch* scratch = <Scratch*>PyMem_Malloc(sizeof(Scratch))
    if scratch == NULL:
        raise MemoryError
    with nogil:
        found = tree(x, n, scratch)
    PyMem_Free(scratch)
    return n, found.mean, found.deviation, found.skewness, found.kurtosis


cdef Moments unpacked(tuple moments):
    count, mean, deviation, skewness, kurtosis = moments
    return Moments(count, mean, deviation, skewness, kurtosis)


def merge(tuple left, tuple right):
    """The moments of two runs together, of which the left is no shorter."""
    cdef Moments found = joined(unpacked(left), unpacked(right))
    return left[0] + right[0], found.mean, found.deviation, found.skewness, found.kurtosis
