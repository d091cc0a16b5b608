"""The truncated normal, by rejection from one of three hats. Each accepts over 0.48.

The interval is mirrored so that its near end, the one closer to the mode, is its lower end. Values are
measured from that end, so far tails lose no digits.

C. P. Robert (1995). Simulation of truncated normal variables. Statistics and Computing 5(2), 121-125.
"""
from randgen._cpu.compaction cimport list_nan
from randgen._kernels.continuous.ziggurat cimport exponentials, normals
from randgen._kernels.core.batch cimport Batch
from randgen._kernels.core.bounds cimport clamp, clamp32
from randgen._kernels.core.formula cimport REJECTED, Case, apply, classify, pick_case, transform
from randgen._kernels.core.law cimport continuous
from randgen._kernels.core.scratch cimport Scratch, new_doubles, open_scratch
from randgen._kernels.core.source cimport uniforms
from randgen._kernels.core.subbatch cimport by_regime, reject
from randgen._math.bits cimport INFINITY, NAN, copysign, fabs, fma, greater, lesser, pick, sqrt
from randgen._math.exponential cimport expm1
from randgen._math.logarithm cimport log1p

from randgen._kernels.core.law import Parameter, bound, real


cdef struct Interval:
    double start, end  # the near end and the far one, in the units of the data
    double step  # a standard deviation, from start towards end
    double near, width  # in standard deviations; `near` is negative if the interval holds the mode
    double rate  # of the best exponential hat


cdef inline double in_sigmas(double x, double origin, double scale) noexcept nogil:
    """(x - origin) / scale, where the difference may overflow."""
    cdef double gap = x - origin
    cdef double shrink = pick(gap - gap == 0, 1, 0.5)
    return clamp((shrink * x - shrink * origin) / scale * (1 / shrink), -1e300, 1e300)


cdef inline Interval interval(double loc, double scale, double low, double high) noexcept nogil:
    cdef bint mirrored = (high <= loc) | ((low < loc) & (high - loc < loc - low))
    cdef double near = in_sigmas(pick(mirrored, loc, low), pick(mirrored, high, loc), scale)
    cdef double beyond = greater(near, 0)
    return Interval(
        pick(mirrored, high, low), pick(mirrored, low, high), pick(mirrored, -scale, scale),
        near, in_sigmas(high, low, scale),
        pick(beyond > 1e100, beyond, 0.5 * (beyond + sqrt(fma(beyond, beyond, 4)))),
    )


cdef inline double from_normal(double z, double loc, double scale, double low, double high) noexcept nogil:
    cdef bint inside = (z >= in_sigmas(low, loc, scale)) & (z <= in_sigmas(high, loc, scale))
    return pick(inside, clamp(fma(scale, z, loc), low, high), REJECTED)


cdef inline double from_uniform(double u, double e, double loc, double scale, double low,
                                double high) noexcept nogil:
    cdef Interval cut = interval(loc, scale, low, high)
    cdef double y = u * cut.width, mode = lesser(cut.near, 0)
    cdef double x = clamp(fma(u, cut.end, fma(-u, cut.start, cut.start)), low, high)
    return pick(2 * e >= fma(y, fma(2, cut.near, y), mode * mode), x, REJECTED)


cdef inline double from_exponential(double u, double e, double loc, double scale, double low,
                                    double high) noexcept nogil:
    cdef Interval cut = interval(loc, scale, low, high)
    cdef double mean = 1 / cut.rate
    cdef double y = -mean * log1p(u * expm1(-cut.rate * cut.width))
    return pick(2 * e >= (y - mean) * (y - mean), clamp(fma(cut.step, y, cut.start), low, high), REJECTED)


cdef int normal_trial(const Batch* batch, double* out, int* at) noexcept nogil:
    normals(batch, 0, out)
    transform(from_normal, batch, out, out)
    return list_nan(out, batch.n, at)


cdef int uniform_trial(const Batch* batch, double* out, int* at) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* e = new_doubles(scratch)
    uniforms(batch, 0, out)
    exponentials(batch, 1, e)
    apply(from_uniform, batch, out, e, out)
    return list_nan(out, batch.n, at)


cdef int exponential_trial(const Batch* batch, double* out, int* at) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* e = new_doubles(scratch)
    uniforms(batch, 0, out)
    exponentials(batch, 1, e)
    apply(from_exponential, batch, out, e, out)
    return list_nan(out, batch.n, at)


cdef void under_uniform(const Batch* batch, void* out) noexcept nogil:
    reject(uniform_trial, batch, <double*>out)


cdef void under_normal(const Batch* batch, void* out) noexcept nogil:
    reject(normal_trial, batch, <double*>out)


cdef void under_exponential(const Batch* batch, void* out) noexcept nogil:
    reject(exponential_trial, batch, <double*>out)


cdef enum:  # Frozen, as are the borders between them.
    NARROW
    AROUND_MODE
    IN_TAIL


cdef inline Case regime(double loc, double scale, double low, double high) noexcept nogil:
    """Around the mode the flat hat beats the normal below a width of sqrt(2 pi)."""
    cdef Interval cut = interval(loc, scale, low, high)
    cdef bint is_narrow = cut.rate * cut.width < pick(cut.near < 0, 2.5, 1)
    return pick_case(is_narrow, NARROW, pick_case(cut.near < 0, AROUND_MODE, IN_TAIL))


cdef void truncated(const Batch* batch, void* out) noexcept nogil:
    classify(regime, batch, out)
    by_regime([under_uniform, under_normal, under_exponential], batch, out)


cdef inline double inside32(double x, double loc, double scale, double low, double high) noexcept nogil:
    return clamp32(x, low, high)


cdef void truncated32(const Batch* batch, void* out) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* x = new_doubles(scratch)
    truncated(batch, x)
    transform(inside32, batch, x, <float*>out)


cdef inline bint is_empty(double loc, double scale, double low, double high) noexcept nogil:
    return low >= high


cdef void check_order(const Batch* batch, void* out) noexcept nogil:
    classify(is_empty, batch, out)


cdef inline bint is_point(double loc, double scale) noexcept nogil:
    return (scale == 0) | (fabs(loc) == INFINITY)


cdef inline double limit(double x, double loc, double scale, double low, double high) noexcept nogil:
    """An infinite scale gives a uniform law between finite ends, and else leaves towards an infinite end."""
    cdef double end = pick(low > -INFINITY, high, pick(high < INFINITY, low, copysign(INFINITY, x - loc)))
    cdef double flat = pick(fabs(loc) == INFINITY, NAN, pick(fabs(end) == INFINITY, end, x))
    return pick(scale == INFINITY, flat, pick(is_point(loc, scale), clamp(loc, low, high), x))


cdef inline double limit32(double x, double loc, double scale, double low, double high) noexcept nogil:
    cdef double value = limit(x, loc, scale, low, high)
    return pick(is_point(loc, scale) & (fabs(value) < INFINITY), clamp32(value, low, high), value)


cdef void limits(const Batch* batch, void* out) noexcept nogil:
    transform(limit, batch, <double*>out, <double*>out)


cdef void limits32(const Batch* batch, void* out) noexcept nogil:
    transform(limit32, batch, <double*>out, <double*>out)


SCALE = Parameter("scale", "non-negative", 5e-324, limits=(0.0, INFINITY), nan=True)
TRUNCATED_NORMAL = (
    continuous(truncated, (real("loc"), SCALE, bound("low"), bound("high")))
    .with_float32(truncated32)
    .with_limits(limits, limits32)
    .with_check(check_order, ((ValueError, "low must be below high"),))
)
