"""Uniform laws, raw words, and the two-point law. One uniform or word a value."""
from libc.stdint cimport int64_t, uint64_t

from randgen._kernels.core.batch cimport Batch
from randgen._kernels.core.bounds cimport below, clamp32
from randgen._kernels.core.formula cimport Case, classify, pick_case, transform
from randgen._kernels.core.law cimport continuous, discrete
from randgen._kernels.core.lookahead cimport Lookahead, uniform_ahead
from randgen._kernels.core.scratch cimport Scratch, new_doubles, open_scratch
from randgen._kernels.core.source cimport plain_uniforms, uniforms32, words
from randgen._math.bits cimport INFINITY, as_double, fabs, greater, lesser

from randgen._kernels.core.law import bound, probability


cdef void random(const Batch* batch, void* out) noexcept nogil:
    plain_uniforms(batch, 0, <double*>out)


cdef void raw(const Batch* batch, void* out) noexcept nogil:
    words(batch, 0, <uint64_t*>out)


cdef inline double highest(double low, double high) noexcept nogil:
    """Rounding must not reach `high`."""
    return greater(below(high), low)


cdef inline double stretched(double u, double low, double high) noexcept nogil:
    return lesser(low + (high - low) * u, highest(low, high))


cdef inline double stretched32(double u, double low, double high) noexcept nogil:
    return clamp32(stretched(u, low, high), low, highest(low, high))


cdef void uniform(const Batch* batch, void* out) noexcept nogil:
    plain_uniforms(batch, 0, <double*>out)
    transform(stretched, batch, <double*>out, <double*>out)


cdef void uniform32(const Batch* batch, void* out) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* u = new_doubles(scratch)
    plain_uniforms(batch, 0, u)
    transform(stretched32, batch, u, <float*>out)


cdef enum:
    SOUND
    TOO_WIDE
    REVERSED

RANGE_PROBLEMS = ((OverflowError, "high - low must be finite"), (ValueError, "high - low < 0"))


cdef inline Case range_problem(double low, double high) noexcept nogil:
    return pick_case(fabs(high - low) < INFINITY, pick_case(high < low, REVERSED, SOUND), TOO_WIDE)


cdef void check_range(const Batch* batch, void* out) noexcept nogil:
    classify(range_problem, batch, out)


cdef inline bint succeeds(double u, double p) noexcept nogil:
    """floor(u + p), without rounding the sum."""
    return 1 - u <= p


cdef void bernoulli(const Batch* batch, void* out) noexcept nogil:
    plain_uniforms(batch, 0, <double*>out)
    transform(succeeds, batch, <double*>out, <int64_t*>out)


cdef double bernoulli_shortcut(Lookahead* ahead, const double* parameters) noexcept nogil:
    return as_double(succeeds(uniform_ahead(ahead, 0), parameters[0]))


RANDOM = continuous(random, ()).with_float32(uniforms32)
WORDS = discrete(raw, ())
BERNOULLI = discrete(bernoulli, (probability("p"),)).with_shortcut(bernoulli_shortcut)
UNIFORM = continuous(uniform, (bound("low"), bound("high"))).with_float32(uniform32).with_check(
    check_range, RANGE_PROBLEMS
)
