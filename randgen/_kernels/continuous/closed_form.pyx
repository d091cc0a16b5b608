"""Inversion for laws with a quantile function in closed form. A value reads one uniform, and rises with it.

L. Devroye (1986). Non-Uniform Random Variate Generation, section II.2. Springer, New York.
"""
from randgen._kernels.core.batch cimport Batch
from randgen._kernels.core.bounds cimport clamp, clamp32
from randgen._kernels.core.formula cimport UNDECIDED, Case, classify, pick_case, transform
from randgen._kernels.core.law cimport continuous
from randgen._kernels.core.loc_scale cimport located
from randgen._kernels.core.lookahead cimport Lookahead, uniform_ahead
from randgen._kernels.core.scratch cimport Scratch, new_doubles, open_scratch
from randgen._kernels.core.source cimport plain_uniforms, uniforms
from randgen._math.bits cimport INFINITY, copysign, lesser, pick, sqrt
from randgen._math.logarithm cimport log
from randgen._math.trigonometry cimport cotpi

from randgen._kernels.core.law import LOCATION_SCALE, real


cdef void cauchy(const Batch* batch, void* out) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* u = new_doubles(scratch)
    cdef int i
    uniforms(batch, 0, u)
    for i in range(batch.n):
        (<double*>out)[i] = -cotpi(u[i])


cdef inline double laplace_quantile(double u, double loc, double scale) noexcept nogil:
    return located(copysign(log(2 * lesser(u, 1 - u)), u - 0.5), loc, scale)


cdef void laplace(const Batch* batch, void* out) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* u = new_doubles(scratch)
    uniforms(batch, 0, u)
    transform(laplace_quantile, batch, u, <double*>out)


cdef double laplace_shortcut(Lookahead* ahead, const double* parameters) noexcept nogil:
    return laplace_quantile(uniform_ahead(ahead, 0), parameters[0], parameters[1])


cdef inline double logistic_quantile(double u, double loc, double scale) noexcept nogil:
    return located(log(u / (1 - u)), loc, scale)


cdef void logistic(const Batch* batch, void* out) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* u = new_doubles(scratch)
    uniforms(batch, 0, u)
    transform(logistic_quantile, batch, u, <double*>out)


cdef double logistic_shortcut(Lookahead* ahead, const double* parameters) noexcept nogil:
    return logistic_quantile(uniform_ahead(ahead, 0), parameters[0], parameters[1])


cdef inline double triangular_quantile(double u, double left, double mode, double right) noexcept nogil:
    """In shares of the width, so that no product of two lengths can overflow or underflow."""
    cdef double width = right - left
    cdef double before = (mode - left) / width, after = (right - mode) / width
    cdef double reach = width * sqrt(pick(u < before, u * before, (1 - u) * after))
    return clamp(pick(u < before, left + reach, right - reach), left, right)


cdef void triangular(const Batch* batch, void* out) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* u = new_doubles(scratch)
    plain_uniforms(batch, 0, u)
    transform(triangular_quantile, batch, u, <double*>out)


cdef inline double inside32(double x, double left, double mode, double right) noexcept nogil:
    return clamp32(x, left, right)


cdef void triangular32(const Batch* batch, void* out) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* x = new_doubles(scratch)
    triangular(batch, x)
    transform(inside32, batch, x, <float*>out)


cdef enum:
    SOUND
    MODE_BELOW
    MODE_ABOVE
    NO_WIDTH
    TOO_WIDE

TRIANGLE_PROBLEMS = ("left > mode", "mode > right", "left == right", "right - left must be finite")


cdef inline Case triangle_problem(double left, double mode, double right) noexcept nogil:
    cdef bint overflows = (right - left == INFINITY) & (left > -INFINITY) & (right < INFINITY)
    cdef Case of_width = pick_case(left == right, NO_WIDTH, pick_case(overflows, TOO_WIDE, SOUND))
    return pick_case(left > mode, MODE_BELOW, pick_case(mode > right, MODE_ABOVE, of_width))


cdef void check_triangle(const Batch* batch, void* out) noexcept nogil:
    classify(triangle_problem, batch, out)


cdef double triangular_shortcut(Lookahead* ahead, const double* parameters) noexcept nogil:
    cdef double left = parameters[0], mode = parameters[1], right = parameters[2]
    if triangle_problem(left, mode, right) != SOUND:
        return UNDECIDED
    return triangular_quantile(uniform_ahead(ahead, 0), left, mode, right)


cdef inline double triangular_limit(double x, double left, double mode, double right) noexcept nogil:
    """All the mass leaves towards an infinite end. With two such ends there is no limit."""
    return pick(right - left == INFINITY, left + right, x)


cdef void triangular_limits(const Batch* batch, void* out) noexcept nogil:
    transform(triangular_limit, batch, <double*>out, <double*>out)


CAUCHY = {"inversion": continuous(cauchy, ())}
LAPLACE = continuous(laplace, LOCATION_SCALE).taking_infinity().with_shortcut(laplace_shortcut)
LOGISTIC = continuous(logistic, LOCATION_SCALE).taking_infinity().with_shortcut(logistic_shortcut)
TRIANGULAR = (
    continuous(triangular, (real("left"), real("mode"), real("right")))
    .with_float32(triangular32)
    .with_shortcut(triangular_shortcut)
    .with_limits(triangular_limits)
    .with_check(check_triangle, tuple([(ValueError, problem) for problem in TRIANGLE_PROBLEMS]))
)
