"""Student's t by the polar form: a point's angle and radius, with no rejection.

T = sin(pi (U - 1/2)) sqrt(df (exp(2 E / df) - 1)), for a uniform U and an exponential E.

R. W. Bailey (1994). Polar generation of random variates with the t-distribution. Mathematics of Computation
62(206), 779-781.
"""
from randgen._kernels.continuous.ziggurat cimport LARGEST_EXPONENTIAL, exponentials
from randgen._kernels.core.batch cimport Batch
from randgen._kernels.core.formula cimport UNDECIDED, Case, apply, classify, pick_case, transform
from randgen._kernels.core.law cimport continuous
from randgen._kernels.core.lookahead cimport Lookahead, exponential_ahead, uniform_ahead
from randgen._kernels.core.scratch cimport Scratch, new_doubles, open_scratch
from randgen._kernels.core.source cimport uniforms
from randgen._kernels.core.subbatch cimport by_regime
from randgen._math.bits cimport lesser, pick, sqrt
from randgen._math.exponential cimport exp, expm1, expm1_bounded
from randgen._math.trigonometry cimport sinpi_half

from randgen._kernels.core.law import positive


cdef inline double capped(double df) noexcept nogil:
    """Beyond this cap the law is the same to every bit, and E / df would become subnormal."""
    return lesser(df, 1e100)


cdef inline double growth(double e, double df) noexcept nogil:
    return expm1(e * (1 / capped(df)))


cdef inline double growth_in_range(double e, double df) noexcept nogil:
    return expm1_bounded(e * (1 / capped(df)))


cdef inline double t_value(double h, double u, double df) noexcept nogil:
    """exp(2 E / df) - 1 = h (h + 2). A huge h stays outside the root, where its square cannot overflow."""
    cdef double inner = sinpi_half(u - 0.5) * sqrt(capped(df) * pick(h > 1e100, 1, h * (h + 2)))
    return inner * pick((h > 1e100) & (inner != 0), h, 1)


cdef inline double t_value_in_range(double h, double u, double df) noexcept nogil:
    """For h <= 1e100, which holds from df = 1/2 on."""
    return sinpi_half(u - 0.5) * sqrt(capped(df) * (h * (h + 2)))


cdef void plain(const Batch* batch, void* out) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* h = new_doubles(scratch)
    cdef double* u = new_doubles(scratch)
    exponentials(batch, 0, h)
    uniforms(batch, 1, u)
    transform(growth_in_range, batch, h, h)
    if batch.varies or batch.column[0][0] < 0.5:
        apply(t_value, batch, h, u, <double*>out)
    else:
        apply(t_value_in_range, batch, h, u, <double*>out)


cdef inline double heavy_value(double e, double u, double df) noexcept nogil:
    """exp(E / df) may overflow where the value does not, so there it comes in two halves."""
    cdef double half = exp(0.5 * (e / df)), inner = sinpi_half(u - 0.5) * sqrt(df)
    return pick((e > 700 * df) & (inner != 0), inner * half * half, t_value(growth(e, df), u, df))


cdef void heavy(const Batch* batch, void* out) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* e = new_doubles(scratch)
    cdef double* u = new_doubles(scratch)
    exponentials(batch, 0, e)
    uniforms(batch, 1, u)
    apply(heavy_value, batch, e, u, <double*>out)


cdef enum:  # Frozen, as are the borders between them.
    MAY_OVERFLOW
    IN_RANGE


cdef inline Case regime(double df) noexcept nogil:
    return pick_case(700 * df < <double>LARGEST_EXPONENTIAL, MAY_OVERFLOW, IN_RANGE)


cdef void student(const Batch* batch, void* out) noexcept nogil:
    classify(regime, batch, out)
    by_regime([heavy, plain], batch, out)


cdef double shortcut(Lookahead* ahead, const double* parameters) noexcept nogil:
    cdef double df = parameters[0]
    if df < 0.5:
        return UNDECIDED
    return t_value_in_range(growth_in_range(exponential_ahead(ahead, 0), df), uniform_ahead(ahead, 1), df)


STUDENT = continuous(student, (positive("df"),)).with_shortcut(shortcut)
