"""The stable laws in the parameterisation S1, from a uniform angle and an exponential E.

Chambers, Mallows and Stuck's formula is 0 / 0 at an end of the angle's range when beta is 1 or -1. So the
angle v is measured from the nearer end, in (0, pi / 2]; the other end gives the mirror image, with -beta. For
g = alpha pi / 2, k = cos(g) + beta sin(g) tan(g) and j = (1 - beta) sin(g), a standard value is

    (k sin(alpha v) - j cos(alpha v)) / sin(v) * (m / (E sin(v)))^((1 - alpha) / alpha),
    m = k sin((1 - alpha) v) + j cos((1 - alpha) v).

If the terms of m differ in sign, the negative one is at most half the other. So m is positive and keeps its
digits, however near alpha is to 1.

J. M. Chambers, C. L. Mallows and B. W. Stuck (1976). A method for simulating stable random variables. Journal
of the American Statistical Association 71(354), 340-344.
R. Weron (1996). On the Chambers-Mallows-Stuck method for simulating skewed stable random variables.
Statistics & Probability Letters 28(2), 165-171.
"""
from randgen._kernels.continuous.ziggurat cimport exponentials
from randgen._kernels.core.batch cimport Batch
from randgen._kernels.core.formula cimport apply, classify, transform
from randgen._kernels.core.law cimport continuous
from randgen._kernels.core.scratch cimport Scratch, new_doubles, open_scratch
from randgen._kernels.core.source cimport uniforms
from randgen._kernels.core.subbatch cimport by_regime
from randgen._math.bits cimport INFINITY, copysign, fabs, fma, greater, lesser, pick
from randgen._math.logarithm cimport log, log_any
from randgen._math.trigonometry cimport PI, sincospi, sinpi_half
from randgen._math.wide_range cimport Wide, product, times_exp, widen

from randgen._kernels.core.law import LOCATION_SCALE, Parameter


cdef extern from *:
    """
    #define LEAST_ALPHA 1e-30       /* below it, every value is loc or infinite, with the same chances */
    #define LEAST_EXPONENTIAL 1e-100 /* stands in for 0 */
    """
    const double LEAST_ALPHA, LEAST_EXPONENTIAL


cdef struct Angle:
    double turns  # v / pi
    double sign  # -1 in the mirror image


cdef inline Angle angle_of(double u) noexcept nogil:
    return Angle(lesser(u, 1 - u), copysign(1, 0.5 - u))


cdef struct Weights:
    double k, j


cdef inline Weights weights_of(double alpha, double beta, double sign) noexcept nogil:
    cdef double sine, cosine
    sincospi(0.5 * alpha, &sine, &cosine)
    return Weights(fma(sign, beta * (sine * sine / cosine), cosine), fma(-sign, beta, 1) * sine)


cdef inline double base_of(double u, double e, double given_alpha, double beta) noexcept nogil:
    """m / (E sin(v))."""
    cdef double alpha = greater(given_alpha, LEAST_ALPHA), sine, cosine
    cdef Angle v = angle_of(u)
    cdef Weights weights = weights_of(alpha, beta, v.sign)
    sincospi((1 - alpha) * v.turns, &sine, &cosine)
    return fma(weights.k, sine, weights.j * cosine) / (greater(e, LEAST_EXPONENTIAL) * sinpi_half(v.turns))


cdef inline double log_power(double base, double alpha) noexcept nogil:
    return log(base) * ((1 - alpha) / greater(alpha, LEAST_ALPHA))


cdef inline double factor_of(double u, double given_alpha, double beta) noexcept nogil:
    """What multiplies the power."""
    cdef double alpha = greater(given_alpha, LEAST_ALPHA), sine, cosine
    cdef Angle v = angle_of(u)
    cdef Weights weights = weights_of(alpha, beta, v.sign)
    sincospi(alpha * v.turns, &sine, &cosine)
    return v.sign * fma(weights.k, sine, -weights.j * cosine) / sinpi_half(v.turns)


cdef inline double placed(double factor, double exponent, double alpha, double beta, double loc,
                          double scale) noexcept nogil:
    """loc + scale * factor * exp(exponent). Beside a huge loc, the second term is halved against overflow."""
    cdef bint halved = fabs(loc) > 1e290
    cdef Wide size = product(widen(scale), Wide(factor, pick(halved, -1, 0)))
    cdef double x = (loc * pick(halved, 0.5, 1) + times_exp(size, exponent)) * pick(halved, 2, 1)
    cdef double unbounded = loc + pick(scale == INFINITY, copysign(INFINITY, factor), 0)
    return pick(greater(fabs(loc), scale) == INFINITY, unbounded, x)


cdef void of_other_alpha(const Batch* batch, void* out) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* e = new_doubles(scratch)
    cdef double* u = <double*>out
    uniforms(batch, 0, u)
    exponentials(batch, 1, e)
    apply(base_of, batch, u, e, e)
    transform(log_power, batch, e, e)
    transform(factor_of, batch, u, u)
    apply(placed, batch, u, e, u)


cdef inline double at_alpha_one(double u, double e, double alpha, double beta, double loc,
                                double scale) noexcept nogil:
    """With h = 1 - beta + 2 beta v / pi, a standard value is -h cot(v) - 2 beta log(E sin(v) / h) / pi.

    S1 adds 2 beta log(scale) / pi before it scales.
    """
    cdef Angle v = angle_of(u)
    cdef double skew = v.sign * beta, h = fma(2 * skew, v.turns, 1 - skew), sine, cosine
    sincospi(v.turns, &sine, &cosine)
    cdef double log_scale = log_any(pick(beta == 0, 1, greater(scale, 5e-324)))
    cdef double logarithms = log_scale - log(greater(e, LEAST_EXPONENTIAL) * sine / h)
    return fma(scale, fma(beta * (2 / PI), logarithms, -v.sign * h * cosine / sine), loc)


cdef void of_alpha_one(const Batch* batch, void* out) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* e = new_doubles(scratch)
    cdef double* u = <double*>out
    uniforms(batch, 0, u)
    exponentials(batch, 1, e)
    apply(at_alpha_one, batch, u, e, u)


cdef inline bint is_one(double alpha) noexcept nogil:
    return alpha == 1


cdef void stable(const Batch* batch, void* out) noexcept nogil:
    classify(is_one, batch, out)
    by_regime([of_other_alpha, of_alpha_one], batch, out)


ALPHA = Parameter("alpha", "above 0 and at most 2", 5e-324, 2.0, nan=True)
BETA = Parameter("beta", "between -1 and 1", -1.0, 1.0, nan=True)
STABLE = continuous(stable, (ALPHA, BETA, *LOCATION_SCALE)).taking_infinity()
