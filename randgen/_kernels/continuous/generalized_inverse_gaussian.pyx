"""The generalized inverse Gaussian law, by rejection from a tangent hat on the logarithm of the value.

The reciprocal of a value has the parameters (-p, b, a), so let p >= 0. The logarithm has a log-concave
density, with its mode at the *peak* (p + sqrt(p^2 + a b)) / a. With w = b / (2 peak), the depth of
t = log(x / peak) is

    p (exp(t) - 1 - t) + w (exp(t) - 1)^2 / exp(t).

The weight w is kept as its logarithm: it cuts off the left tail even where it would underflow. Over 0.6 of
the trials succeed.

L. Devroye (2014). Random variate generation for the generalized inverse Gaussian distribution. Statistics
and Computing 24(2), 239-246.
"""
from randgen._cpu.compaction cimport list_nan
from randgen._kernels.continuous.tangent_hat cimport Side, Sides, propose, tangent
from randgen._kernels.core.batch cimport Batch, parameter_rows
from randgen._kernels.core.formula cimport REJECTED, Case, apply, classify, derive, pick_case, transform
from randgen._kernels.core.law cimport continuous
from randgen._kernels.core.scratch cimport Scratch, new_bytes, new_doubles, open_scratch
from randgen._kernels.core.subbatch cimport reject
from randgen._math.bits cimport INFINITY, NAN, fabs, fma, greater, lesser, pick, sqrt
from randgen._math.exp_remainder cimport Remainders, exp_remainders
from randgen._math.exponential cimport exp_bounded
from randgen._math.logarithm cimport log1p
from randgen._math.wide_range cimport Wide, log_ratio, pick_wide, product, quotient, times_exp, widen

from randgen._kernels.core.law import non_negative, real


cdef extern from *:
    """
    #define LEAST_POWER 1e-30 /* below it, x^p is 1 for every positive float64 */
    #define STEEPEST 1e40     /* beyond this p or w, every value rounds to the peak */
    #define LOG_STEEPEST 92.0
    #define FAR 100.0         /* beyond it, exp(t) - 1 is exp(t), and LEAST_POWER exp(t) rejects */
    """
    const double LEAST_POWER, STEEPEST, LOG_STEEPEST, FAR


cdef inline double power_of(double p, double a, double b) noexcept nogil:
    """|p|. A tiny one counts as 0, unless the law then has no finite mass."""
    return pick(fabs(p) < LEAST_POWER, pick(lesser(a, b) == 0, LEAST_POWER, 0), fabs(p))


cdef inline Wide peak_numerator(double p, double a, double b) noexcept nogil:
    """|p| + sqrt(p^2 + a b), in a unit that keeps its larger term far from both ends of float64."""
    cdef double power = power_of(p, a, b)
    cdef bint is_small = greater(power, a * b) < 1
    cdef double lift = pick(is_small, 2.0 ** 50, 2.0 ** -50)
    cdef double first = power * (lift * lift), second = (sqrt(a) * lift) * (sqrt(b) * lift)
    cdef double larger = greater(first, second), ratio = lesser(first, second) / larger
    cdef Wide lifted = widen(fma(larger, sqrt(fma(ratio, ratio, 1)), first))
    return Wide(lifted.fraction, lifted.exponent - pick(is_small, 100, -100))


# The law of t has two parameters: the power |p|, and log(w).

cdef inline double bounded_power(double p, double a, double b) noexcept nogil:
    return lesser(power_of(p, a, b), STEEPEST)


cdef inline double log_weight_of(double p, double a, double b) noexcept nogil:
    cdef Wide twice = product(peak_numerator(p, a, b), Wide(1, 1))
    cdef double log_weight = log_ratio(product(widen(a), widen(b)), twice)
    return pick(lesser(a, b) == 0, -INFINITY, lesser(log_weight, LOG_STEEPEST))


cdef inline double clamped_exp(double x) noexcept nogil:
    """exp(x), but within exp(+-700). Nothing here can tell a smaller one from 0, or a larger one from inf."""
    return exp_bounded(greater(lesser(x, 700), -700))


cdef struct Point:
    double depth, slope


cdef inline Point point_at(double t, double power, double log_weight) noexcept nogil:
    """Beyond FAR, the growth of (exp(t) - 1)^2 is moved into the weight, so that neither overflows."""
    cdef double near = lesser(t, FAR)
    cdef Remainders rest = exp_remainders(near)
    cdef double weighted = clamped_exp(log_weight + (t - 2 * near)) * rest.first
    return Point(
        fma(power, rest.second, weighted * rest.first),
        fabs(fma(power, rest.first, weighted * (rest.first + 2))),
    )


cdef inline double left_touch(double power, double log_weight) noexcept nogil:
    """About as far from the mode as depth 1: the nearer of the points where either term gets there."""
    cdef double weight = clamped_exp(log_weight), spread = sqrt(2 / fma(2, weight, power))
    return lesser(spread + 1 / power, pick(log_weight < -600, -log_weight, log1p(spread + 1 / weight)))


cdef inline double right_touch(double power, double log_weight) noexcept nogil:
    cdef double weight = clamped_exp(log_weight), spread = sqrt(2 / fma(2, weight, power))
    return pick((power == 0) & (log_weight < -600), -log_weight, log1p(spread + 1 / (power + weight)))


cdef inline void fit_side(const Batch* batch, double sign, const double* touch, Sides* sides) noexcept nogil:
    cdef const double* power = batch.column[0]
    cdef const double* log_weight = batch.column[1]
    cdef Point point
    cdef Side side
    cdef int i
    for i in range(parameter_rows(batch)):
        point = point_at(sign * touch[i], power[i], log_weight[i])
        side = tangent(touch[i], point.depth, point.slope)
        sides.flat[i], sides.tail[i] = side.flat, side.tail


cdef inline double tested(double t, double allowed, double power, double log_weight) noexcept nogil:
    return pick(point_at(t, power, log_weight).depth <= allowed, t, REJECTED)


cdef int trial(const Batch* batch, double* out, int* at) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef Sides* left = <Sides*>new_bytes(scratch, sizeof(Sides))
    cdef Sides* right = <Sides*>new_bytes(scratch, sizeof(Sides))
    cdef double* allowed = new_doubles(scratch)
    derive(left_touch, batch, out)
    fit_side(batch, -1, out, left)
    derive(right_touch, batch, out)
    fit_side(batch, 1, out, right)
    propose(batch, left, right, out, allowed)
    apply(tested, batch, out, allowed, out)
    return list_nan(out, batch.n, at)


cdef inline double from_logarithm(double t, double p, double a, double b) noexcept nogil:
    cdef Wide numerator = peak_numerator(p, a, b), rate = widen(pick(p < 0, b, a))
    cdef Wide peak = quotient(pick_wide(p < 0, rate, numerator), pick_wide(p < 0, numerator, rate))
    return times_exp(peak, t * pick(p < 0, -1, 1))


cdef void generalized_inverse_gaussian(const Batch* batch, void* out) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* power = new_doubles(scratch)
    cdef double* log_weight = new_doubles(scratch)
    cdef Batch logarithm = batch[0]
    derive(bounded_power, batch, power)
    derive(log_weight_of, batch, log_weight)
    logarithm.parameters = 2
    logarithm.column[0], logarithm.column[1] = power, log_weight
    reject(trial, &logarithm, <double*>out)
    transform(from_logarithm, batch, <double*>out, <double*>out)


cdef inline Case fault(double p, double a, double b) noexcept nogil:
    return pick_case((a == 0) & (p >= 0), 1, pick_case((b == 0) & (p <= 0), 2, 0))


cdef void check_mass(const Batch* batch, void* out) noexcept nogil:
    classify(fault, batch, out)


cdef inline double limit(double x, double p, double a, double b) noexcept nogil:
    cdef bint rises = (p == INFINITY) | (b == INFINITY), falls = (p == -INFINITY) | (a == INFINITY)
    return pick(rises, pick(falls, NAN, INFINITY), pick(falls, 0, x))


cdef void limits(const Batch* batch, void* out) noexcept nogil:
    transform(limit, batch, <double*>out, <double*>out)


PROBLEMS = (
    (ValueError, "a must be positive unless p is negative"),
    (ValueError, "b must be positive unless p is positive"),
)
GENERALIZED_INVERSE_GAUSSIAN = (
    continuous(generalized_inverse_gaussian, (real("p"), non_negative("a"), non_negative("b")))
    .with_limits(limits)
    .with_check(check_mass, PROBLEMS)
)
