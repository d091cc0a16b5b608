"""Uniform laws, raw words, and the two-point law. One uniform or word a value."""
from libc.stdint cimport uint64_t

from randgen._kernels.core.batch cimport BATCH, Batch, Item, apply, derive
from randgen._kernels.core.law cimport continuous, discrete
from randgen._kernels.core.loc_scale cimport apply32, below, clamp32
from randgen._kernels.core.source cimport plain_uniforms, uniforms32, words
from randgen._math.bits cimport INFINITY, as_double, fabs, greater, lesser, pick

from randgen._kernels.core.law import extended, probability


cdef void random(const Batch* batch, void* out) noexcept nogil:
    plain_uniforms(batch, 0, <double*>out)


cdef void raw(const Batch* batch, void* out) noexcept nogil:
    words(batch, 0, <uint64_t*>out)


cdef inline double highest(Item p) noexcept nogil:
    """Rounding must not reach `high`."""
    return greater(below(p.b), p.a)


cdef inline double stretched(double u, double _, Item p) noexcept nogil:
    return lesser(p.a + (p.b - p.a) * u, highest(p))


cdef inline double stretched32(double u, double _, Item p) noexcept nogil:
    return clamp32(stretched(u, u, p), p.a, highest(p))


cdef void uniform(const Batch* batch, void* out) noexcept nogil:
    cdef double u[BATCH]
    plain_uniforms(batch, 0, u)
    apply(stretched, batch, u, u, <double*>out)


cdef void uniform32(const Batch* batch, void* out) noexcept nogil:
    cdef double u[BATCH]
    plain_uniforms(batch, 0, u)
    apply32(stretched32, batch, u, <float*>out)


cdef inline double range_problem(double _, double __, Item p) noexcept nogil:
    return pick(fabs(p.b - p.a) < INFINITY, pick(p.b < p.a, 2, 0), 1)


cdef void check_range(const Batch* batch, void* out) noexcept nogil:
    derive(range_problem, batch, <double*>out)


cdef inline double success(double u, double _, Item p) noexcept nogil:
    """floor(u + p) as an integer, without rounding the sum."""
    return pick(1 - u <= p.a, as_double(1), 0)


cdef void bernoulli(const Batch* batch, void* out) noexcept nogil:
    cdef double u[BATCH]
    plain_uniforms(batch, 0, u)
    apply(success, batch, u, u, <double*>out)


RANDOM = continuous(random, ()).with_float32(uniforms32)
WORDS = discrete(raw, ())
BERNOULLI = discrete(bernoulli, (probability("p"),))
UNIFORM = continuous(uniform, (extended("low"), extended("high"))).with_float32(uniform32).with_check(
    check_range, ((OverflowError, "high - low must be finite"), (ValueError, "high - low < 0"))
)
