"""The truncated normal, by rejection from one of three hats, after Robert (1995). Each accepts over 0.48.

The parameters are (loc, scale, low, high). The interval is mirrored so that `near`, its end that is closer to
the mode, is its lower end. Values are measured from that end, so far tails lose no digits.
"""
from randgen._cpu.compaction cimport list_nan
from randgen._kernels.core.batch cimport BATCH, Batch, Formula, Item, apply, derive
from randgen._kernels.core.law cimport continuous
from randgen._kernels.core.subbatch cimport reject, split
from randgen._kernels.core.loc_scale cimport apply32, clamp, clamp32
from randgen._kernels.core.source cimport uniforms
from randgen._kernels.continuous.ziggurat cimport exponentials, normals
from randgen._math.bits cimport NAN, fma, greater, lesser, pick, sqrt
from randgen._math.exponential cimport expm1
from randgen._math.logarithm cimport log1p

from randgen._kernels.core.law import extended, finite, positive


cdef inline double in_sigmas(double x, double origin, Item p) noexcept nogil:
    """(x - origin) / scale, where the difference may overflow."""
    cdef double gap = x - origin
    cdef double shrink = pick(gap - gap == 0, 1, 0.5)
    return clamp((shrink * x - shrink * origin) / p.b * (1 / shrink), -1e300, 1e300)


cdef inline bint mirrored(Item p) noexcept nogil:
    return (p.d <= p.a) | ((p.c < p.a) & (p.d - p.a < p.a - p.c))


cdef inline double near(Item p) noexcept nogil:
    return in_sigmas(pick(mirrored(p), p.a, p.c), pick(mirrored(p), p.d, p.a), p)


cdef inline double width(Item p) noexcept nogil:
    return in_sigmas(p.d, p.c, p)


cdef inline double rate(Item p) noexcept nogil:
    """Of the best exponential hat."""
    cdef double a = greater(near(p), 0)
    return pick(a > 1e100, a, 0.5 * (a + sqrt(fma(a, a, 4))))


cdef inline double from_normal(double z, double _, Item p) noexcept nogil:
    cdef bint inside = (z >= in_sigmas(p.c, p.a, p)) & (z <= in_sigmas(p.d, p.a, p))
    return pick(inside, clamp(fma(p.b, z, p.a), p.c, p.d), NAN)


cdef inline double from_uniform(double u, double e, Item p) noexcept nogil:
    cdef double a = near(p), y = u * width(p), mode = lesser(a, 0)
    cdef double start = pick(mirrored(p), p.d, p.c), end = pick(mirrored(p), p.c, p.d)
    cdef double x = clamp(fma(u, end, fma(-u, start, start)), p.c, p.d)
    return pick(2 * e >= fma(y, fma(2, a, y), mode * mode), x, NAN)


cdef inline double from_exponential(double u, double e, Item p) noexcept nogil:
    cdef double mean = 1 / rate(p)
    cdef double y = -mean * log1p(u * expm1(-rate(p) * width(p)))
    cdef double x = fma(pick(mirrored(p), -p.b, p.b), y, pick(mirrored(p), p.d, p.c))
    return pick(2 * e >= (y - mean) * (y - mean), clamp(x, p.c, p.d), NAN)


cdef int normal_trial(const Batch* batch, double* out, int* at) noexcept nogil:
    normals(batch, 0, out)
    apply(from_normal, batch, out, out, out)
    return list_nan(out, batch.n, at)


cdef inline int hat_trial(Formula f, const Batch* batch, double* out, int* at) noexcept nogil:
    cdef double u[BATCH]
    cdef double e[BATCH]
    uniforms(batch, 0, u)
    exponentials(batch, 1, e)
    apply(f, batch, u, e, out)
    return list_nan(out, batch.n, at)


cdef int uniform_trial(const Batch* batch, double* out, int* at) noexcept nogil:
    return hat_trial(from_uniform, batch, out, at)


cdef int exponential_trial(const Batch* batch, double* out, int* at) noexcept nogil:
    return hat_trial(from_exponential, batch, out, at)


cdef void central(const Batch* batch, void* out) noexcept nogil:
    reject(normal_trial, batch, <double*>out)


cdef void narrow(const Batch* batch, void* out) noexcept nogil:
    reject(uniform_trial, batch, <double*>out)


cdef void tail(const Batch* batch, void* out) noexcept nogil:
    reject(exponential_trial, batch, <double*>out)


cdef inline double holds_mode(double _, double __, Item p) noexcept nogil:
    return pick(near(p) < 0, NAN, 0)


cdef void wide(const Batch* batch, void* out) noexcept nogil:
    split(holds_mode, central, tail, batch, out)


cdef inline double is_narrow(double _, double __, Item p) noexcept nogil:
    """Around the mode the flat hat beats the normal below a width of sqrt(2 pi)."""
    return pick(rate(p) * width(p) < pick(near(p) < 0, 2.5, 1), NAN, 0)


cdef void truncated(const Batch* batch, void* out) noexcept nogil:
    split(is_narrow, narrow, wide, batch, out)


cdef inline double inside32(double x, double _, Item p) noexcept nogil:
    return clamp32(x, p.c, p.d)


cdef void truncated32(const Batch* batch, void* out) noexcept nogil:
    cdef double x[BATCH]
    truncated(batch, x)
    apply32(inside32, batch, x, <float*>out)


cdef inline double order_problem(double _, double __, Item p) noexcept nogil:
    return pick(p.c < p.d, 0, 1)


cdef void check_order(const Batch* batch, void* out) noexcept nogil:
    derive(order_problem, batch, <double*>out)


TRUNCATED_NORMAL = continuous(
    truncated, (finite("loc"), positive("scale"), extended("low"), extended("high"))
).with_float32(truncated32).with_check(check_order, ((ValueError, "low must be below high"),))
