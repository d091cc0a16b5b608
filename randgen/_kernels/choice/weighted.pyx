"""Exponentials with weights: the hyperexponential law, and the race behind weighted choice.

P. S. Efraimidis and P. G. Spirakis (2006). Weighted random sampling with a reservoir. Information Processing
Letters 97(5), 181-185.
"""
cimport cython
cimport numpy as cnp
from libc.stdint cimport int64_t, uint64_t

from randgen._kernels.continuous.ziggurat cimport exponentials
from randgen._kernels.core.batch cimport Batch, Kernel
from randgen._kernels.core.formula cimport transform
from randgen._kernels.core.law cimport Law, continuous
from randgen._kernels.core.row_task cimport address
from randgen._kernels.core.scratch cimport Scratch, new_doubles, new_integers, open_scratch
from randgen._math.bits cimport fabs

from randgen._kernels.core.law import Parameter

cnp.import_array()


cdef extern from *:
    int leading_zeros "__builtin_clzll"(unsigned long long x) noexcept nogil


cdef struct Phases:
    Kernel pick
    const void* table
    const double* rates


@cython.final
cdef class Owner:
    cdef Phases phases
    cdef object held


cdef void hyperexponentials(const Batch* batch, void* values) noexcept nogil:
    cdef const Phases* phases = <const Phases*>batch.table
    cdef const double* rates = phases.rates
    cdef Batch picking = batch[0]
    cdef Scratch scratch = open_scratch(batch.source)
    cdef int64_t* phase = new_integers(scratch)
    cdef double* rate = new_doubles(scratch)
    cdef double* out = <double*>values
    cdef int i
    picking.table = phases.table
    phases.pick(&picking, phase)
    for i in range(batch.n):
        rate[i] = rates[phase[i]]
    exponentials(batch, 1, out)
    for i in range(batch.n):
        out[i] /= rate[i]


def hyperexponential_law(Law phase not None, rates):
    """For an alias law, and a checked float64 array with a rate for each of its outcomes."""
    cdef Owner owner = Owner()
    owner.phases = Phases(phase.kernel, phase.table, <double*>address(rates))
    owner.held = phase, rates
    return continuous(hyperexponentials, ()).with_table(&owner.phases, owner)


cdef inline double arrival(double e, double rate) noexcept nogil:
    """The unit of time keeps it finite for the smallest positive rate."""
    return e * 2.0 ** -100 / fabs(rate)


cdef void arrivals(const Batch* batch, void* out) noexcept nogil:
    exponentials(batch, 0, <double*>out)
    transform(arrival, batch, <double*>out, <double*>out)


# Items in the order of their arrival at rates p are a successive sample.
ARRIVAL = continuous(arrivals, (Parameter("p", "non-negative and finite", -0.0),))


# A tagged key is a normal double that holds the leading bits of a key, and in its last bits the key's index.
# Sorting those is several times as fast as sorting indexes by their keys.

cdef inline uint64_t tag_mask(Py_ssize_t n) noexcept:
    return (2ULL << (63 - leading_zeros(n | 1))) - 1


def tagged(cnp.ndarray keys not None):
    """For a C-contiguous float64 vector. None if a key has its sign bit set."""
    tags = cnp.PyArray_EMPTY(1, cnp.PyArray_DIMS(keys), cnp.NPY_DOUBLE, False)
    cdef const uint64_t* bits = <uint64_t*>address(keys)
    cdef uint64_t* out = <uint64_t*>address(tags)
    cdef uint64_t i, signs = 0, n = cnp.PyArray_SIZE(keys), mask = tag_mask(n)
    for i in range(n):
        signs |= bits[i]
        out[i] = ((bits[i] >> 1 & ~mask) | i) + (1ULL << 52)
    return None if signs >> 63 else tags


def untagged(cnp.ndarray tags not None, cnp.npy_intp count):
    """The indexes in the first `count` of all the tags. Those and the next one are the least, and sorted.

    None if two of these share their leading bits, so that their keys may be in another order.
    """
    indexes = cnp.PyArray_EMPTY(1, &count, cnp.NPY_INT64, False)
    cdef const uint64_t* bits = <uint64_t*>address(tags)
    cdef uint64_t* out = <uint64_t*>address(indexes)
    cdef Py_ssize_t i, n = cnp.PyArray_SIZE(tags)
    cdef uint64_t ties = 0, mask = tag_mask(n)
    for i in range(count):
        out[i] = bits[i] & mask
    for i in range(min(count, n - 1)):
        ties |= (bits[i] | mask) == (bits[i + 1] | mask)
    return None if ties else indexes
