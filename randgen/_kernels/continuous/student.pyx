"""Student's t by Bailey's polar form (1994): a point's angle and radius, with no rejection.

T = sin(pi (U - 1/2)) sqrt(df (exp(2 E / df) - 1)), for a uniform U and an exponential E.
"""
from randgen._kernels.core.batch cimport BATCH, Batch, Item, apply
from randgen._kernels.core.law cimport continuous
from randgen._kernels.core.subbatch cimport split
from randgen._kernels.core.source cimport uniforms
from randgen._kernels.continuous.ziggurat cimport LARGEST_EXPONENTIAL, exponentials
from randgen._math.bits cimport NAN, lesser, pick, sqrt
from randgen._math.exponential cimport exp, expm1
from randgen._math.trigonometry cimport sinpi_half

from randgen._kernels.core.law import positive


cdef inline double freedom(Item p) noexcept nogil:
    """Beyond this cap the law is the same to every bit, and E / df would become subnormal."""
    return lesser(p.a, 1e100)


cdef inline double growth(double e, double _, Item p) noexcept nogil:
    return expm1(e * (1 / freedom(p)))


cdef inline double t_value(double h, double u, Item p) noexcept nogil:
    """exp(2 E / df) - 1 = h (h + 2). A huge h stays outside the root, where its square cannot overflow."""
    cdef double inner = sinpi_half(u - 0.5) * sqrt(freedom(p) * pick(h > 1e100, 1, h * (h + 2)))
    return inner * pick((h > 1e100) & (inner != 0), h, 1)


cdef void plain(const Batch* batch, void* out) noexcept nogil:
    cdef double h[BATCH]
    cdef double u[BATCH]
    exponentials(batch, 0, h)
    uniforms(batch, 1, u)
    apply(growth, batch, h, h, h)
    apply(t_value, batch, h, u, <double*>out)


cdef inline double heavy_value(double e, double u, Item p) noexcept nogil:
    """exp(E / df) may overflow where the value does not, so there it comes in two halves."""
    cdef double half = exp(0.5 * (e / p.a)), inner = sinpi_half(u - 0.5) * sqrt(p.a)
    return pick((e > 700 * p.a) & (inner != 0), inner * half * half, t_value(growth(e, e, p), u, p))


cdef void heavy(const Batch* batch, void* out) noexcept nogil:
    cdef double e[BATCH]
    cdef double u[BATCH]
    exponentials(batch, 0, e)
    uniforms(batch, 1, u)
    apply(heavy_value, batch, e, u, <double*>out)


cdef inline double may_overflow(double _, double __, Item p) noexcept nogil:
    return pick(700 * p.a < <double>LARGEST_EXPONENTIAL, NAN, 0)


cdef void student(const Batch* batch, void* out) noexcept nogil:
    split(may_overflow, heavy, plain, batch, out)


STUDENT = continuous(student, (positive("df"),))
