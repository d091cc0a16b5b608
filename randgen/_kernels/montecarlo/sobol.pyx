"""Sobol points: direction numbers, their scrambling, and the points in Gray code order.

A coordinate is an integer of 52 binary digits. That of point i is a shift, XOR the direction numbers that the
bits of i ^ (i >> 1) select. So any point costs at most 52 XORs, and the one after it a single XOR.

The recurrence: P. Bratley and B. L. Fox (1988), "Algorithm 659: implementing Sobol's quasirandom sequence
generator", ACM Transactions on Mathematical Software 14, 88-100.
The order: I. A. Antonov and V. M. Saleev (1979), "An economic method of computing LP-tau sequences", USSR
Computational Mathematics and Mathematical Physics 19, 252-256.
The scrambling: J. Matousek (1998), "On the L2-discrepancy for anchored boxes", Journal of Complexity 14,
527-556.
"""
cimport numpy as cnp
from libc.stdint cimport uint64_t

from randgen._kernels.core.row_task cimport Rows, Task, interrupted
from randgen._math.bits cimport as_double

import numpy as np

cnp.import_array()


cdef extern from * nogil:
    int trailing_zeros "__builtin_ctzll"(unsigned long long)
    int leading_zeros "__builtin_clzll"(unsigned long long)

cdef enum:
    DIGITS = 52  # Frozen: all that a float between 1 and 2 holds
    RUN_DIGITS = 6
    RUN = 1 << RUN_DIGITS  # points of one coordinate that are made together

POINT_DIGITS = DIGITS

cdef uint64_t ONE = 0x3FF0000000000000ULL  # with the digits in its fraction, a float between 1 and 2

# Taking this from such a float, and not 1, gives the middle of its cell, which is never 0. Both are exact.
cdef double TO_MIDDLE = 1 - 2.0 ** -53


cdef void* items(cnp.ndarray array, int kind, tuple shape) except NULL:
    if (<object>array).shape != shape or cnp.PyArray_TYPE(array) != kind:
        raise ValueError(f"a Sobol kernel needs an array of another type, or of shape {shape}: got {array!r}")
    if not (cnp.PyArray_ISCARRAY(array) if kind == cnp.NPY_DOUBLE else cnp.PyArray_ISCARRAY_RO(array)):
        raise ValueError("a Sobol kernel needs contiguous and aligned arrays, and a writeable result")
    return cnp.PyArray_DATA(array)


cdef uint64_t* words_of(cnp.ndarray array, tuple shape) except NULL:
    return <uint64_t*>items(array, cnp.NPY_UINT64, shape)


cdef int check_reach(object first, Py_ssize_t n, Py_ssize_t levels) except -1:
    if not (levels <= DIGITS and 0 <= first <= (1LL << levels) - n):
        raise ValueError(f"{levels} direction numbers do not reach {n} points from point {first}")
    return 0


def direction_numbers(cnp.ndarray polynomials not None, cnp.ndarray initial not None):
    """A row of 52 for each dimension, from its primitive polynomial and its first odd integers m."""
    cdef Py_ssize_t d, given, j
    cdef int degree, k, lag
    cdef uint64_t* v
    d, given = (<object>initial).shape
    cdef const uint64_t* polynomial = words_of(polynomials, (d,))
    cdef const uint64_t* m = words_of(initial, (d, given))
    result = np.empty((d, DIGITS), np.uint64)
    cdef uint64_t* rows = words_of(result, (d, DIGITS))
    for j in range(d):
        v, degree = rows + j * DIGITS, 63 - leading_zeros(polynomial[j] | 1)
        if degree > given:
            raise ValueError(f"a polynomial of degree {degree} needs as many initial numbers, got {given}")
        for k in range(DIGITS):
            if degree == 0:  # the first dimension is van der Corput's sequence
                v[k] = 1ULL << (DIGITS - 1 - k)
            elif k < degree:
                v[k] = m[j * given + k] << (DIGITS - 1 - k)
            else:
                v[k] = v[k - degree] >> degree
                for lag in range(1, degree + 1):
                    v[k] ^= v[k - lag] & -((polynomial[j] >> (degree - lag)) & 1)
    return result


def scrambled(cnp.ndarray directions not None, cnp.ndarray words not None, int levels):
    """The first `levels` direction numbers of each row, times a random unit lower triangular matrix.

    Frozen: the top bits of word k of a row are column k of its matrix, below the diagonal.
    """
    cdef Py_ssize_t j, d = len(directions)
    cdef int k, level
    cdef uint64_t column
    check_reach(0, 0, levels)
    cdef const uint64_t* v = words_of(directions, (d, DIGITS))
    cdef const uint64_t* noise = words_of(words, (d, DIGITS))
    result = np.zeros((d, levels), np.uint64)
    cdef uint64_t* out = words_of(result, (d, levels))
    with nogil:
        for j in range(d):
            for k in range(levels):
                column = (noise[j * DIGITS + k] >> 1 | 1ULL << 63) >> (64 - DIGITS + k)
                for level in range(k, levels):  # no earlier direction number has digit k
                    out[j * levels + level] ^= column & -((v[j * DIGITS + level] >> (DIGITS - 1 - k)) & 1)
    return result


cdef inline uint64_t selected(const uint64_t* v, uint64_t index) noexcept nogil:
    """The XOR of the direction numbers of that point."""
    cdef uint64_t digits = 0, code = index ^ (index >> 1)
    while code:
        digits ^= v[trailing_zeros(code)]
        code &= code - 1
    return digits


cdef void fill_column(const uint64_t* v, uint64_t shift, uint64_t index, Py_ssize_t n,
                      double* out) noexcept nogil:
    """A point is the first of its run, XOR the point with the same place in the run at 0."""
    cdef uint64_t near[RUN]
    cdef uint64_t base
    cdef Py_ssize_t i, count, place = index % RUN
    near[0] = 0
    for i in range(1, min(index + n, <uint64_t>RUN)):
        near[i] = near[i - 1] ^ v[trailing_zeros(i)]
    index -= place
    base = ONE ^ shift ^ selected(v, index)
    while True:
        count = min(n, RUN - place)
        for i in range(count):
            out[i] = as_double(base ^ near[place + i]) - TO_MIDDLE
        out, n, index, place = out + count, n - count, index + RUN, 0
        if n == 0:
            return
        base ^= v[trailing_zeros(index)] ^ v[RUN_DIGITS - 1]


def columns(cnp.ndarray directions not None, cnp.ndarray shifts not None, first, Py_ssize_t n):
    """The n scrambled points from `first` on, with a row for each coordinate."""
    cdef Py_ssize_t j, d, levels
    d, levels = (<object>directions).shape
    check_reach(first, n, levels)
    cdef uint64_t index = first
    cdef const uint64_t* v = words_of(directions, (d, levels))
    cdef const uint64_t* shift = words_of(shifts, (d,))
    result = np.empty((d, n))
    cdef double* out = <double*>items(result, cnp.NPY_DOUBLE, (d, n))
    with nogil:
        for j in range(d if n else 0):
            fill_column(v + j * levels, shift[j], index, n, out + j * n)
    return result


cdef inline void add_digits(uint64_t* digits, const uint64_t* step, Py_ssize_t n) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(n):
        digits[i] ^= step[i]


cdef class Points(Task):
    """Fills `out` with the points from `first` on, one in each row.

    It works as `fill_column` does, but so that its loops are long in few dimensions too, its unit is a group
    of 2^g points, laid flat. `near` has a row for each group of the run at 0. `steps` has a row for each
    later direction number: what it changes in the first group of a run.
    """
    cdef tuple kept
    cdef const uint64_t* near
    cdef const uint64_t* steps
    cdef uint64_t first
    cdef Py_ssize_t d, width, groups, run  # numbers in a point and in a group; groups and points in a run
    cdef double offset

    def __init__(self, cnp.ndarray near not None, cnp.ndarray steps not None, bint centred, first,
                 cnp.ndarray out not None):
        cdef Py_ssize_t n
        n, self.d = (<object>out).shape
        self.groups, self.width = (<object>near).shape
        check_reach(first, n, DIGITS)
        check_reach(0, 0, len(steps))
        self.first, self.run = first, 1LL << (DIGITS - len(steps))
        if not 0 < self.groups * self.width == self.run * self.d:
            raise ValueError(f"a run must hold {self.run} points of {self.d} coordinates")
        self.near = words_of(near, (self.groups, self.width))
        self.steps = words_of(steps, (len(steps), self.width))
        self.kept, self.offset = (near, steps), TO_MIDDLE if centred else 1
        items(out, cnp.NPY_DOUBLE, (n, self.d))
        self.writes(out, n, 0)
        self.cost, self.space = self.d, self.width

    cdef void fill(self, Rows* rows, Py_ssize_t start, Py_ssize_t stop) noexcept nogil:
        cdef Py_ssize_t i, count, width = self.width, left = (stop - start) * self.d
        cdef Py_ssize_t before = ((self.first + start) % self.run) * self.d
        cdef Py_ssize_t group = before // width, place = before % width
        cdef uint64_t index = (self.first + start) // self.run
        cdef uint64_t code = index ^ (index >> 1)
        cdef uint64_t* base = <uint64_t*>rows.space
        cdef const uint64_t* near
        cdef double* out = <double*>self.out + start * self.d
        cdef double offset = self.offset
        for i in range(width):
            base[i] = ONE
        while code:
            add_digits(base, self.steps + trailing_zeros(code) * width, width)
            code &= code - 1
        while True:
            count, near = min(left, width - place), self.near + group * width + place
            for i in range(count):
                out[i] = as_double(base[place + i] ^ near[i]) - offset
            out, left, group, place = out + count, left - count, group + 1, 0
            if left == 0:
                return
            if group == self.groups:
                if interrupted(rows, group * width):
                    return
                group, index = 0, index + 1
                add_digits(base, self.steps + trailing_zeros(index) * width, width)
