"""Exponentials with weights: the hyperexponential law, and the race behind weighted choice.

P. S. Efraimidis and P. G. Spirakis (2006). Weighted random sampling with a reservoir. Information Processing
Letters 97(5), 181-185.
"""
cimport cython
from libc.stdint cimport int64_t

from randgen._kernels.continuous.ziggurat cimport exponentials
from randgen._kernels.core.batch cimport Batch, Kernel
from randgen._kernels.core.formula cimport transform
from randgen._kernels.core.law cimport Law, continuous
from randgen._kernels.core.row_task cimport address
from randgen._kernels.core.scratch cimport Scratch, new_doubles, new_integers, open_scratch
from randgen._math.bits cimport fabs

from randgen._kernels.core.law import Parameter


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
