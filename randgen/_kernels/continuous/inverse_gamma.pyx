"""The inverse gamma law: the scale over a gamma.

The gamma's two factors are kept apart, since for a small shape their product may underflow where the
quotient is still finite.
"""
from randgen._kernels.continuous.gamma cimport gamma_parts
from randgen._kernels.core.batch cimport Batch, part
from randgen._kernels.core.formula cimport apply, transform
from randgen._kernels.core.law cimport continuous
from randgen._kernels.core.scratch cimport Scratch, new_doubles, open_scratch
from randgen._math.bits cimport INFINITY, pick
from randgen._math.wide_range cimport Wide, quotient, times_exp, widen

from randgen._kernels.core.law import non_negative, positive


cdef inline double over_core(double core, double shape, double scale) noexcept nogil:
    return scale / core


cdef inline double over_parts(double core, double boost, double shape, double scale) noexcept nogil:
    """An item without a boost has the same bits as in a batch where none has one."""
    cdef Wide unboosted = quotient(widen(scale), Wide(core, 0))
    return pick(shape < 1, times_exp(unboosted, boost / shape), over_core(core, shape, scale))


cdef void inverse_gamma(const Batch* batch, void* out) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* boost = new_doubles(scratch)
    cdef double* core = <double*>out
    cdef Batch shapes = part(batch, 0, batch.column[0])
    if gamma_parts(&shapes, core, boost):
        apply(over_parts, batch, core, boost, core)
    else:
        transform(over_core, batch, core, core)


cdef inline double limit(double x, double shape, double scale) noexcept nogil:
    return pick((shape == INFINITY) | (scale == INFINITY), scale / shape, x)


cdef void limits(const Batch* batch, void* out) noexcept nogil:
    transform(limit, batch, <double*>out, <double*>out)


INVERSE_GAMMA = continuous(inverse_gamma, (positive("shape"), non_negative("scale"))).with_limits(limits)
