"""The exponential law, and the laws that are a function of one exponential E."""
from libc.float cimport DBL_MAX

from randgen._kernels.core.batch cimport BATCH, Formula, Item, apply
from randgen._kernels.core.law cimport continuous
from randgen._kernels.core.loc_scale cimport located, needs_scaling, rescale, scaled, update32
from randgen._kernels.core.source cimport uniforms
from randgen._kernels.continuous.ziggurat cimport exponentials, exponentials32
from randgen._math.bits cimport lesser, pick, sqrt
from randgen._math.exponential cimport exp, expm1
from randgen._math.logarithm cimport log, log1p

from randgen._kernels.core.law import LOCATION_SCALE, non_negative, positive


cdef void zig(const Batch* batch, void* out) noexcept nogil:
    exponentials(batch, 0, <double*>out)
    rescale(batch, <double*>out)


cdef void zig32(const Batch* batch, void* out) noexcept nogil:
    exponentials32(batch, <float*>out)
    if needs_scaling(batch):
        update32(scaled, batch, <float*>out)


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


cdef void inv(const Batch* batch, void* out) noexcept nogil:
    inverted_exponentials(batch, 0, <double*>out)
    rescale(batch, <double*>out)


cdef inline void transform(Formula f, const Batch* batch, void* out) noexcept nogil:
    cdef double e[BATCH]
    exponentials(batch, 0, e)
    apply(f, batch, e, e, <double*>out)


cdef inline double gumbel_value(double e, double _, Item p) noexcept nogil:
    return located(-log(e), e, p)


cdef void gumbel(const Batch* batch, void* out) noexcept nogil:
    transform(gumbel_value, batch, out)


cdef inline double pareto_value(double e, double _, Item p) noexcept nogil:
    return expm1(e * (1 / p.a))


cdef void pareto(const Batch* batch, void* out) noexcept nogil:
    transform(pareto_value, batch, out)


cdef inline double power_value(double e, double _, Item p) noexcept nogil:
    return exp(e * (-1 / p.a))


cdef void power(const Batch* batch, void* out) noexcept nogil:
    transform(power_value, batch, out)


cdef inline double rayleigh_value(double e, double _, Item p) noexcept nogil:
    return p.a * sqrt(2 * e)


cdef void rayleigh(const Batch* batch, void* out) noexcept nogil:
    transform(rayleigh_value, batch, out)


cdef inline double weibull_value(double log_e, double _, Item p) noexcept nogil:
    """The cap keeps 0 * inf away when the shape is subnormal. Shape 0 gives 0, as in NumPy."""
    return pick(p.a == 0, 0, exp(log_e * lesser(1 / p.a, DBL_MAX)))


cdef void weibull(const Batch* batch, void* out) noexcept nogil:
    cdef double e[BATCH]
    cdef int i
    inverted_exponentials(batch, 0, e)
    for i in range(batch.n):
        e[i] = log(e[i])
    apply(weibull_value, batch, e, e, <double*>out)


SCALE = (non_negative("scale"),)
EXPONENTIAL = {"zig": continuous(zig, SCALE).with_float32(zig32), "inv": continuous(inv, SCALE)}
GUMBEL = continuous(gumbel, LOCATION_SCALE)
PARETO = continuous(pareto, (positive("a"),))
POWER = continuous(power, (positive("a"),))
RAYLEIGH = continuous(rayleigh, SCALE)
WEIBULL = continuous(weibull, (non_negative("a"),))
