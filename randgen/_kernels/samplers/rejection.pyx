"""The steps of a rejection sampler that lie around a call of the user's function.

J. von Neumann (1951). Various techniques used in connection with random digits. National Bureau of Standards
Applied Mathematics Series 12, 36-38.
A. J. Kinderman and J. F. Monahan (1977). Computer generation of random variables using the ratio of uniform
deviates. ACM Transactions on Mathematical Software 3(3), 257-260.
"""
cimport numpy as cnp
from libc.math cimport isnan
from libc.stdint cimport int64_t, uint64_t
from libc.string cimport memcpy

from randgen._cpu.compaction cimport list_nan
from randgen._kernels.core.batch cimport RETRY, Batch
from randgen._kernels.core.law cimport continuous
from randgen._kernels.core.row_task cimport Rows, Task, list_of, run_of
from randgen._kernels.core.scratch cimport BATCH
from randgen._kernels.core.source cimport uniforms
from randgen._math.bits cimport NAN, as_bits, greater, pick

import numpy as np

from randgen._kernels.core.law import count

cnp.import_array()

MAX_ATTEMPTS = 2**24  # frozen: the retries that a position's draw numbers have room for


cdef void trial_uniforms(const Batch* batch, void* out) noexcept nogil:
    """The scalar parameters are the attempt and the slot."""
    uniforms(batch, as_bits(batch.column[0][0]) * RETRY + as_bits(batch.column[1][0]), <double*>out)


TRIAL_UNIFORMS = continuous(trial_uniforms, (count("attempt", MAX_ATTEMPTS - 1), count("slot", 7)))


cdef void* flat(cnp.ndarray array, Py_ssize_t n) except NULL:
    """The data of an array, once it is known to be n contiguous items of eight bytes."""
    if not (
        array is not None and cnp.PyArray_ISCARRAY_RO(array)
        and cnp.PyArray_ITEMSIZE(array) == 8 and cnp.PyArray_SIZE(array) == n
    ):
        raise ValueError(f"expected {n} contiguous items of eight bytes")
    return cnp.PyArray_DATA(array)


def first_outside(values, double low, double high):
    """The index of the first float that is NaN or not in [low, high], or -1."""
    cdef Py_ssize_t i, n = len(values)
    cdef const double* x = <double*>flat(values, n)
    cdef uint64_t found = 0
    for i in range(n):
        found |= as_bits(pick(x[i] >= low, pick(x[i] <= high, 0, 1), 1))
    if found:
        for i in range(n):
            if not low <= x[i] <= high:
                return i
    return -1


def keep_first(candidates, Py_ssize_t n):
    """Of several attempts for each of n places, moves the first that is not NaN to the front."""
    cdef Py_ssize_t i, size = len(candidates), start = n
    cdef double* x = <double*>flat(candidates, size)
    while 0 < n <= size - start:
        for i in range(n):
            x[i] = pick(x[i] == x[i], x[i], x[start + i])
        start += n
    return candidates[:n]


def settle(candidates, pending, Py_ssize_t first, out, rejected):
    """Writes floats to `out`, at the places `pending` or else from `first` on.

    Lists the places of NaNs in `rejected`, which may overlap `pending` from below, and returns their number.
    """
    cdef Py_ssize_t i, n = len(candidates), found = 0
    cdef size_t place, size = len(out)
    cdef double value
    cdef const double* x = <double*>flat(candidates, n)
    cdef double* values = <double*>flat(out, size)
    cdef int64_t* again = <int64_t*>flat(rejected, n)
    cdef const int64_t* places
    cdef int at[BATCH]
    cdef Py_ssize_t start, listed
    if pending is None:
        values = <double*>flat(out[first:first + n], n)
        for start in range(0, n, BATCH):
            listed = list_nan(x + start, min(n - start, BATCH), at)
            if values != x:
                memcpy(values + start, x + start, 8 * min(n - start, BATCH))
            for i in range(listed):
                again[found + i] = first + start + at[i]
            found += listed
        return found
    places = <int64_t*>flat(pending, n)
    for i in range(n):
        place, value = places[i], x[i]
        if place >= size:
            raise IndexError(f"places must be below {size}, got {place}")
        values[place] = value
        again[found] = place
        found += isnan(value) != 0
    return found


cdef struct Frame:
    double height, left, right, centre, low, high, peak


cdef void place_points(Frame box, const double* u, double* v, double* asked, Py_ssize_t n) noexcept nogil:
    cdef Py_ssize_t i
    cdef double x
    for i in range(n):
        x = box.centre + (box.left + (box.right - box.left) * v[i]) / (box.height * u[i])
        x = pick(greater(box.low - x, x - box.high) <= 0, x, NAN)
        v[i] = x
        asked[i] = pick(x == x, x, box.peak)


cdef inline double fault(Frame box, double x, double h) noexcept nogil:
    """1 if the density h is invalid, or the region's edge at x lies outside the box; else 0."""
    cdef double offset = x - box.centre
    cdef double side = pick(offset < 0, box.left, box.right)
    cdef double wide = pick(offset * h * offset > side * side, 1, 0)
    return pick(h >= 0, pick(h <= box.height * box.height, wide, 1), 1)


cdef Py_ssize_t judge_points(Frame box, double* u, const double* x, const double* h,
                             Py_ssize_t n) noexcept nogil:
    cdef Py_ssize_t i
    cdef uint64_t found = 0
    for i in range(n):
        found |= as_bits(fault(box, x[i], h[i]))
        u[i] = pick((box.height * u[i]) * (box.height * u[i]) <= h[i], x[i], NAN)
    if found:
        for i in range(n):
            if fault(box, x[i], h[i]):
                return i
    return -1


cdef class RatioBox:
    """The box (0, height] x [left, right] of the ratio of uniforms, for x = centre + v / u in [low, high]."""

    cdef Frame box

    def __init__(self, height, left, right, centre, low, high, peak):
        self.box = Frame(height, left, right, centre, low, high, peak)

    def points(self, u, v):
        """Turns the uniforms v into candidates, NaN outside the domain. Returns where to read the density."""
        cdef Py_ssize_t n = len(u)
        asked = np.empty(n)
        place_points(self.box, <double*>flat(u, n), <double*>flat(v, n), <double*>flat(asked, n), n)
        return asked

    def judge(self, u, x, density):
        """Turns u into x, or NaN where x is rejected. Returns the index of the first fault, or -1."""
        cdef Py_ssize_t n = len(u)
        return judge_points(self.box, <double*>flat(u, n), <double*>flat(x, n), <double*>flat(density, n), n)


cdef class Pairs(Task):
    """Two uniforms a trial, attempt by attempt, for `span` keyed positions or the `places` among them.

    They are those of TRIAL_UNIFORMS. The result is [u, v], or with a box [u, x, its `points`].
    """

    cdef object listed
    cdef const Py_ssize_t* places
    cdef Py_ssize_t n, first, stop
    cdef double* u
    cdef double* v
    cdef double* asked
    cdef Frame box

    def __init__(self, Py_ssize_t span, places, attempts, u=None, RatioBox box=None):
        cdef Py_ssize_t i, outside = 0
        self.listed, self.n = places, span if places is None else len(places)
        self.first, self.stop = attempts.start, attempts.stop
        if not 0 <= self.first < self.stop <= MAX_ATTEMPTS:
            raise ValueError(f"attempts must lie below {MAX_ATTEMPTS}, got {attempts}")
        cdef Py_ssize_t n = self.n, size = n * (self.stop - self.first)
        if places is not None:
            self.places = <Py_ssize_t*>flat(places, n)
            for i in range(n):
                outside |= self.places[i] | (span - 1 - self.places[i])
            if outside < 0:
                raise IndexError(f"places must be below {span}")
        self.result = [np.empty(size) if u is None else u, np.empty(size)]
        self.u, self.v = <double*>flat(self.result[0], size), <double*>flat(self.result[1], size)
        if box is not None:
            self.result.append(np.empty(size))
            self.box, self.asked = box.box, <double*>flat(self.result[2], size)
        self.count, self.width, self.cost = 1, span, size

    cdef void fill(self, Rows* rows, Py_ssize_t _, Py_ssize_t __) noexcept nogil:
        cdef Py_ssize_t attempt, start, at = 0
        cdef Batch batch
        cdef int n
        for attempt in range(self.first, self.stop):
            start = 0
            while start < self.n:
                n = min(self.n - start, BATCH)
                batch = list_of(rows, self.places + start, n) if self.places else run_of(rows, start, n)
                uniforms(&batch, attempt * RETRY, self.u + at)
                uniforms(&batch, attempt * RETRY + 1, self.v + at)
                if self.asked:
                    place_points(self.box, self.u + at, self.v + at, self.asked + at, n)
                start, at = start + n, at + n
