"""The steps of a rejection sampler that lie around a call of the user's function."""
cimport numpy as cnp
from libc.stdint cimport int64_t, uint64_t

from randgen._kernels.batch cimport RETRY, Batch
from randgen._kernels.law cimport continuous
from randgen._kernels.source cimport uniforms
from randgen._math.bits cimport NAN, as_bits, pick

import numpy as np

from randgen._kernels.law import count

cnp.import_array()

MAX_ATTEMPTS = 2**24  # the retries that a position's draw numbers have room for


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
        found |= as_bits(pick((x[i] >= low) & (x[i] <= high), 0, 1))
    if found:
        for i in range(n):
            if not low <= x[i] <= high:
                return i
    return -1


def settle(candidates, pending, Py_ssize_t first, out, rejected):
    """Writes floats to `out`, at `pending` or else from `first` on. Lists the places of NaNs in `rejected`.

    Returns their number. `rejected` may start at or before `pending` in the same array.
    """
    cdef Py_ssize_t i, found = 0, n = len(candidates)
    cdef size_t place, size = len(out)
    cdef const double* x = <double*>flat(candidates, n)
    cdef double* values = <double*>flat(out, size)
    cdef int64_t* again = <int64_t*>flat(rejected[:n], n)
    cdef const int64_t* places
    if pending is None:
        out[first:first + n] = candidates
        for i in range(n):
            again[found] = first + i
            found += x[i] != x[i]
        return found
    places = <int64_t*>flat(pending, n)
    for i in range(n):
        place = places[i]
        if place >= size:
            raise IndexError(f"places must be below {size}, got {place}")
        values[place] = x[i]
        again[found] = place
        found += x[i] != x[i]
    return found


cdef class RatioBox:
    """The box (0, height] x [left, right] of the ratio of uniforms, for x = centre + v / u in [low, high]."""

    cdef double height, left, right, centre, low, high, peak

    def __init__(self, height, left, right, centre, low, high, peak):
        self.height, self.left, self.right, self.centre = height, left, right, centre
        self.low, self.high, self.peak = low, high, peak

    def points(self, us, vs):
        """Turns the uniforms `vs` into candidates, NaN outside the domain. Returns where to take the density."""
        cdef Py_ssize_t i, n = len(us)
        result = np.empty(n)
        cdef const double* u = <double*>flat(us, n)
        cdef double* v = <double*>flat(vs, n)
        cdef double* asked = <double*>flat(result, n)
        cdef double x, height = self.height, left = self.left, width = self.right - self.left
        cdef double centre = self.centre, low = self.low, high = self.high, peak = self.peak
        for i in range(n):
            x = centre + (left + width * v[i]) / (height * u[i])
            v[i] = pick((x >= low) & (x <= high), x, NAN)
            asked[i] = pick((x >= low) & (x <= high), x, peak)
        return result

    def judge(self, us, candidates, densities):
        """Turns the rejected candidates into NaN. Returns -1, or first the index of a point beyond the box."""
        cdef Py_ssize_t i, n = len(us)
        cdef const double* u = <double*>flat(us, n)
        cdef double* x = <double*>flat(candidates, n)
        cdef const double* h = <double*>flat(densities, n)
        cdef double height = self.height, top = height * height, centre = self.centre
        cdef double left = self.left * self.left, right = self.right * self.right
        cdef uint64_t found = 0
        for i in range(n):
            found |= as_bits(beyond(x[i] - centre, h[i], top, left, right))
        if found:
            for i in range(n):
                if beyond(x[i] - centre, h[i], top, left, right):
                    return i
        for i in range(n):
            x[i] = pick((height * u[i]) * (height * u[i]) <= h[i], x[i], NAN)
        return -1


cdef inline double beyond(double offset, double h, double top, double left, double right) noexcept nogil:
    """1 if the region's edge at this offset is outside the box, whose sides are given squared; else 0."""
    return pick((h > top) | (offset * h * offset > pick(offset < 0, left, right)), 1, 0)
