"""The truncated gamma law, by rejection from a tangent hat on the logarithm of the value.

That logarithm has a log-concave density for every shape. Its mode is at the *peak*, the point of the interval
that is nearest to shape * scale. With c = peak / scale, the depth of t = log(x / peak) is

    c (exp(t) - 1 - t) + |c - shape| |t|.

The interval's probability is never needed, so it may underflow. Over 0.6 of the trials succeed.
"""
from randgen._cpu.compaction cimport list_nan
from randgen._kernels.continuous.tangent_hat cimport Side, Sides, propose, tangent
from randgen._kernels.core.batch cimport Batch, parameter_rows
from randgen._kernels.core.bounds cimport clamp, clamp32
from randgen._kernels.core.formula cimport REJECTED, apply, classify, derive, transform
from randgen._kernels.core.law cimport continuous
from randgen._kernels.core.scratch cimport Scratch, new_bytes, new_doubles, open_scratch
from randgen._kernels.core.subbatch cimport reject
from randgen._math.bits cimport INFINITY, NAN, fabs, fma, greater, lesser, pick, sqrt
from randgen._math.exp_remainder cimport Remainders, exp_remainders
from randgen._math.logarithm cimport log1p
from randgen._math.wide_range cimport Wide, log_ratio, pick_wide, product, times_exp, widen

from randgen._kernels.core.law import Parameter, bound, non_negative


cdef extern from *:
    """
    #define LEAST_SHAPE 1e-30 /* below it, x^shape is 1 for every positive float64 */
    #define STEEPEST 1e40     /* beyond it, every value rounds to the peak */
    """
    const double LEAST_SHAPE, STEEPEST


# The law of t has four parameters: the curvature c, the slope |c - shape|, and how far t may go each way.

cdef inline double in_scales(double x, double scale) noexcept nogil:
    """0 / 0 counts as 0, and inf / inf as inf."""
    return pick((x > 0) & (x < INFINITY), x / scale, greater(x, 0))


cdef inline double standard_peak(double shape, double scale, double low, double high) noexcept nogil:
    return clamp(greater(shape, LEAST_SHAPE), in_scales(low, scale), in_scales(high, scale))


cdef inline Wide peak(double shape, double scale, double low, double high) noexcept nogil:
    cdef double mode = greater(shape, LEAST_SHAPE)
    cdef bint at_low = mode < in_scales(low, scale), at_high = mode > in_scales(high, scale)
    cdef Wide inside = product(widen(mode), widen(greater(scale, 5e-324)))
    return pick_wide(at_low | at_high, widen(pick(at_low, low, high)), inside)


cdef inline double curvature_of(double shape, double scale, double low, double high) noexcept nogil:
    return clamp(standard_peak(shape, scale, low, high), 1e-100, STEEPEST)


cdef inline double slope_of(double shape, double scale, double low, double high) noexcept nogil:
    return lesser(fabs(standard_peak(shape, scale, low, high) - greater(shape, LEAST_SHAPE)), STEEPEST)


cdef inline double peak_fraction(double shape, double scale, double low, double high) noexcept nogil:
    return peak(shape, scale, low, high).fraction


cdef inline double peak_exponent(double shape, double scale, double low, double high) noexcept nogil:
    return peak(shape, scale, low, high).exponent


cdef inline double room_below(double fraction, double exponent, double low, double high) noexcept nogil:
    return pick(low > 0, greater(-log_ratio(widen(low), Wide(fraction, exponent)), 0), INFINITY)


cdef inline double room_above(double fraction, double exponent, double low, double high) noexcept nogil:
    """Never quite 0, so that the hat has an area even for the stand-ins of a NaN, whose bounds are equal."""
    return pick(high < INFINITY, greater(log_ratio(widen(high), Wide(fraction, exponent)), 1e-100), INFINITY)


cdef inline double left_touch(double curvature, double slope) noexcept nogil:
    """About as far from the mode as depth 1."""
    cdef double inverse = 1 / curvature
    return lesser(sqrt(2 * inverse) + inverse, 1 / slope)


cdef inline double right_touch(double curvature, double slope) noexcept nogil:
    cdef double inverse = 1 / curvature
    return lesser(log1p(sqrt(2 * inverse) + inverse), 1 / slope)


cdef inline void fit_side(const Batch* batch, double sign, const double* touch, const double* room,
                          Sides* sides) noexcept nogil:
    """Where the interval ends soon, a top that runs to its end has less area than a top and a tail."""
    cdef const double* curvature = batch.column[0]
    cdef const double* slope = batch.column[1]
    cdef Remainders rest
    cdef Side side
    cdef bint is_short
    cdef int i
    for i in range(parameter_rows(batch)):
        rest = exp_remainders(sign * touch[i])
        side = tangent(touch[i], fma(curvature[i], rest.second, slope[i] * touch[i]),
                       fma(curvature[i], fabs(rest.first), slope[i]))
        is_short = room[i] < side.flat + side.tail
        sides.flat[i], sides.tail[i] = pick(is_short, room[i], side.flat), pick(is_short, 0, side.tail)


cdef inline double tested(double t, double allowed, double curvature, double slope, double below,
                          double above) noexcept nogil:
    cdef double depth = fma(curvature, exp_remainders(lesser(t, 300)).second, slope * fabs(t))
    return pick((depth <= allowed) & (t >= -below) & (t <= above), t, REJECTED)


cdef int trial(const Batch* batch, double* out, int* at) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef Sides* left = <Sides*>new_bytes(scratch, sizeof(Sides))
    cdef Sides* right = <Sides*>new_bytes(scratch, sizeof(Sides))
    cdef double* allowed = new_doubles(scratch)
    derive(left_touch, batch, out)
    fit_side(batch, -1, out, batch.column[2], left)
    derive(right_touch, batch, out)
    fit_side(batch, 1, out, batch.column[3], right)
    propose(batch, left, right, out, allowed)
    apply(tested, batch, out, allowed, out)
    return list_nan(out, batch.n, at)


cdef inline double from_logarithm(double t, double fraction, double exponent, double low,
                                  double high) noexcept nogil:
    return clamp(times_exp(Wide(fraction, exponent), t), low, high)


cdef void truncated(const Batch* batch, void* out) noexcept nogil:
    """`placed` has the peak in place of the shape and scale, and `logarithm` the parameters of t."""
    cdef Scratch scratch = open_scratch(batch.source)
    cdef Batch placed = batch[0], logarithm = batch[0]
    cdef int k
    for k in range(2):
        placed.column[k] = new_doubles(scratch)
    for k in range(4):
        logarithm.column[k] = new_doubles(scratch)
    derive(peak_fraction, batch, <double*>placed.column[0])
    derive(peak_exponent, batch, <double*>placed.column[1])
    derive(curvature_of, batch, <double*>logarithm.column[0])
    derive(slope_of, batch, <double*>logarithm.column[1])
    derive(room_below, &placed, <double*>logarithm.column[2])
    derive(room_above, &placed, <double*>logarithm.column[3])
    reject(trial, &logarithm, <double*>out)
    transform(from_logarithm, &placed, <double*>out, <double*>out)


cdef inline double inside32(double x, double shape, double scale, double low, double high) noexcept nogil:
    return clamp32(x, low, high)


cdef void truncated32(const Batch* batch, void* out) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* x = new_doubles(scratch)
    truncated(batch, x)
    transform(inside32, batch, x, <float*>out)


cdef inline bint is_empty(double shape, double scale, double low, double high) noexcept nogil:
    return low >= high


cdef void check_order(const Batch* batch, void* out) noexcept nogil:
    classify(is_empty, batch, out)


cdef inline double limit(double x, double shape, double scale, double low, double high) noexcept nogil:
    """Below a finite `high`, an infinite scale leaves a power law, which the kernel draws."""
    cdef bint rises = (shape == INFINITY) | ((scale == INFINITY) & (high == INFINITY))
    cdef bint falls = (scale == 0) | ((shape == 0) & (low <= 0))
    return pick(rises, pick(falls, NAN, high), pick(falls, greater(low, 0), x))


cdef inline double limit32(double x, double shape, double scale, double low, double high) noexcept nogil:
    cdef double value = limit(x, shape, scale, low, high)
    return pick(value < INFINITY, clamp32(value, low, high), value)


cdef void limits(const Batch* batch, void* out) noexcept nogil:
    transform(limit, batch, <double*>out, <double*>out)


cdef void limits32(const Batch* batch, void* out) noexcept nogil:
    transform(limit32, batch, <double*>out, <double*>out)


SCALE = Parameter("scale", "non-negative", 5e-324, limits=(0.0, INFINITY), nan=True)
HIGH = Parameter("high", "positive", 5e-324, INFINITY, nan=True)
TRUNCATED_GAMMA = (
    continuous(truncated, (non_negative("shape"), SCALE, bound("low"), HIGH))
    .taking_infinity()
    .with_float32(truncated32)
    .with_limits(limits, limits32)
    .with_check(check_order, ((ValueError, "low must be below high"),))
)
