"""The exponential law, and the laws that are a function of one exponential E.

L. Devroye (1986). Non-Uniform Random Variate Generation, sections II.2 and IX.2. Springer, New York.
"""
from libc.float cimport DBL_MAX

from randgen._kernels.continuous.ziggurat cimport LARGEST_EXPONENTIAL, exponentials, exponentials32
from randgen._kernels.core.formula cimport transform
from randgen._kernels.core.law cimport continuous
from randgen._kernels.core.loc_scale cimport located, needs_scaling, rescale, scaled
from randgen._kernels.core.lookahead cimport Lookahead, exponential_ahead, uniform_ahead
from randgen._kernels.core.scratch cimport Scratch, new_doubles, open_scratch
from randgen._kernels.core.source cimport uniforms
from randgen._math.bits cimport lesser, pick, sqrt
from randgen._math.exponential cimport exp, exp_bounded, expm1, expm1_bounded
from randgen._math.logarithm cimport log, log1p

from randgen._kernels.core.law import LOCATION_SCALE, non_negative, positive


cdef void by_ziggurat(const Batch* batch, void* out) noexcept nogil:
    exponentials(batch, 0, <double*>out)
    rescale(batch, <double*>out)


cdef void by_ziggurat32(const Batch* batch, void* out) noexcept nogil:
    exponentials32(batch, <float*>out)
    if needs_scaling(batch):
        transform(scaled, batch, <float*>out, <float*>out)


cdef void inverted_exponentials(const Batch* batch, int slot, double* out) noexcept nogil:
    """-log(1 - U), which rises with U."""
    cdef int i
    uniforms(batch, slot, out)
    if batch.source.keys:  # 1 - U is exact, and log is the faster
        for i in range(batch.n):
            out[i] = -log(1 - out[i])
    else:
        for i in range(batch.n):
            out[i] = -log1p(-out[i])


cdef void by_inversion(const Batch* batch, void* out) noexcept nogil:
    inverted_exponentials(batch, 0, <double*>out)
    rescale(batch, <double*>out)


cdef inline double gumbel_value(double e, double loc, double scale) noexcept nogil:
    return located(-log(e), loc, scale)


cdef void gumbel(const Batch* batch, void* out) noexcept nogil:
    exponentials(batch, 0, <double*>out)
    transform(gumbel_value, batch, <double*>out, <double*>out)


cdef double gumbel_shortcut(Lookahead* ahead, const double* parameters) noexcept nogil:
    return gumbel_value(exponential_ahead(ahead, 0), parameters[0], parameters[1])


cdef inline bint has_mild_shape(const Batch* batch) noexcept nogil:
    """Whether E / shape is sure to be from 1e-300 to 700, and |log E| / shape no more than that."""
    return not batch.varies and LARGEST_EXPONENTIAL / 700.0 < batch.column[0][0] < 1e200


cdef inline double pareto_value(double e, double shape) noexcept nogil:
    return expm1(e * (1 / shape))


cdef inline double pareto_in_range(double e, double shape) noexcept nogil:
    return expm1_bounded(e * (1 / shape))


cdef void pareto(const Batch* batch, void* out) noexcept nogil:
    exponentials(batch, 0, <double*>out)
    if has_mild_shape(batch):
        transform(pareto_in_range, batch, <double*>out, <double*>out)
    else:
        transform(pareto_value, batch, <double*>out, <double*>out)


cdef double pareto_shortcut(Lookahead* ahead, const double* parameters) noexcept nogil:
    return pareto_value(exponential_ahead(ahead, 0), parameters[0])


cdef inline double power_value(double e, double shape) noexcept nogil:
    return exp(e * (-1 / shape))


cdef inline double power_in_range(double e, double shape) noexcept nogil:
    return exp_bounded(e * (-1 / shape))


cdef void power(const Batch* batch, void* out) noexcept nogil:
    exponentials(batch, 0, <double*>out)
    if has_mild_shape(batch):
        transform(power_in_range, batch, <double*>out, <double*>out)
    else:
        transform(power_value, batch, <double*>out, <double*>out)


cdef double power_shortcut(Lookahead* ahead, const double* parameters) noexcept nogil:
    return power_value(exponential_ahead(ahead, 0), parameters[0])


cdef inline double rayleigh_value(double e, double scale) noexcept nogil:
    return scale * sqrt(2 * e)


cdef void rayleigh(const Batch* batch, void* out) noexcept nogil:
    exponentials(batch, 0, <double*>out)
    transform(rayleigh_value, batch, <double*>out, <double*>out)


cdef double rayleigh_shortcut(Lookahead* ahead, const double* parameters) noexcept nogil:
    return rayleigh_value(exponential_ahead(ahead, 0), parameters[0])


cdef inline double weibull_value(double log_e, double shape) noexcept nogil:
    """The cap keeps 0 * inf away when the shape is subnormal. Shape 0 gives 0, as in NumPy."""
    return pick(shape == 0, 0, exp(log_e * lesser(1 / shape, DBL_MAX)))


cdef inline double weibull_in_range(double log_e, double shape) noexcept nogil:
    return exp_bounded(log_e * (1 / shape))


cdef void weibull(const Batch* batch, void* out) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* e = new_doubles(scratch)
    cdef int i
    inverted_exponentials(batch, 0, e)
    for i in range(batch.n):
        e[i] = log(e[i])
    if has_mild_shape(batch):
        transform(weibull_in_range, batch, e, <double*>out)
    else:
        transform(weibull_value, batch, e, <double*>out)


cdef double weibull_shortcut(Lookahead* ahead, const double* parameters) noexcept nogil:
    return weibull_value(log(-log(1 - uniform_ahead(ahead, 0))), parameters[0])


SCALE = (non_negative("scale"),)
EXPONENTIAL = {
    "zig": continuous(by_ziggurat, SCALE).taking_infinity().with_float32(by_ziggurat32),
    "inv": continuous(by_inversion, SCALE).taking_infinity(),
}
GUMBEL = continuous(gumbel, LOCATION_SCALE).taking_infinity().with_shortcut(gumbel_shortcut)
PARETO = continuous(pareto, (positive("a"),)).taking_infinity().with_shortcut(pareto_shortcut)
POWER = continuous(power, (positive("a"),)).taking_infinity().with_shortcut(power_shortcut)
RAYLEIGH = continuous(rayleigh, SCALE).taking_infinity().with_shortcut(rayleigh_shortcut)
WEIBULL = continuous(weibull, (non_negative("a"),)).taking_infinity().with_shortcut(weibull_shortcut)
