"""Laws with a quantile function in closed form. Each reads one uniform a value, and rises with it."""
from randgen._kernels.core.batch cimport BATCH, Batch, Formula, Item, apply, derive
from randgen._kernels.core.law cimport continuous
from randgen._kernels.core.loc_scale cimport apply32, clamp, clamp32, located
from randgen._kernels.core.source cimport plain_uniforms, uniforms
from randgen._math.bits cimport INFINITY, copysign, lesser, pick, sqrt
from randgen._math.logarithm cimport log
from randgen._math.trigonometry cimport cotpi

from randgen._kernels.core.law import LOCATION_SCALE, finite


cdef inline void invert(Formula quantile, const Batch* batch, void* out) noexcept nogil:
    cdef double u[BATCH]
    uniforms(batch, 0, u)
    apply(quantile, batch, u, u, <double*>out)


cdef inline double cauchy_quantile(double u, double _, Item p) noexcept nogil:
    return -cotpi(u)


cdef void cauchy(const Batch* batch, void* out) noexcept nogil:
    invert(cauchy_quantile, batch, out)


cdef inline double laplace_quantile(double u, double _, Item p) noexcept nogil:
    return located(copysign(log(2 * lesser(u, 1 - u)), u - 0.5), u, p)


cdef void laplace(const Batch* batch, void* out) noexcept nogil:
    invert(laplace_quantile, batch, out)


cdef inline double logistic_quantile(double u, double _, Item p) noexcept nogil:
    return located(log(u / (1 - u)), u, p)


cdef void logistic(const Batch* batch, void* out) noexcept nogil:
    invert(logistic_quantile, batch, out)


cdef inline double triangular_quantile(double u, double _, Item p) noexcept nogil:
    """In shares of the width, so that no product of two lengths can overflow or underflow."""
    cdef double width = p.c - p.a
    cdef double before = (p.b - p.a) / width, after = (p.c - p.b) / width
    cdef double reach = width * sqrt(pick(u < before, u * before, (1 - u) * after))
    return clamp(pick(u < before, p.a + reach, p.c - reach), p.a, p.c)


cdef inline double triangular_quantile32(double u, double _, Item p) noexcept nogil:
    return clamp32(triangular_quantile(u, u, p), p.a, p.c)


cdef void triangular(const Batch* batch, void* out) noexcept nogil:
    cdef double u[BATCH]
    plain_uniforms(batch, 0, u)
    apply(triangular_quantile, batch, u, u, <double*>out)


cdef void triangular32(const Batch* batch, void* out) noexcept nogil:
    cdef double u[BATCH]
    plain_uniforms(batch, 0, u)
    apply32(triangular_quantile32, batch, u, <float*>out)


cdef inline double triangle_problem(double _, double __, Item p) noexcept nogil:
    return pick(p.a > p.b, 1, pick(p.b > p.c, 2, pick(p.a == p.c, 3, pick(p.c - p.a < INFINITY, 0, 4))))


cdef void check_triangle(const Batch* batch, void* out) noexcept nogil:
    derive(triangle_problem, batch, <double*>out)


TRIANGLE_PROBLEMS = ("left > mode", "mode > right", "left == right", "right - left must be finite")

CAUCHY = {"inversion": continuous(cauchy, ())}
LAPLACE = continuous(laplace, LOCATION_SCALE)
LOGISTIC = continuous(logistic, LOCATION_SCALE)
TRIANGULAR = continuous(triangular, (finite("left"), finite("mode"), finite("right"))).with_float32(
    triangular32
).with_check(check_triangle, tuple([(ValueError, problem) for problem in TRIANGLE_PROBLEMS]))
