"""The beta and F laws, which are ratios of two gammas. gamma.pyx explains a gamma's core and boost.

M. D. Jöhnk (1964). Erzeugung von betaverteilten und gammaverteilten Zufallszahlen. Metrika 8, 5-15.
"""
from libc.float cimport DBL_MAX
from libc.stdint cimport int64_t
from libc.string cimport memset

from randgen._cpu.compaction cimport list_nan
from randgen._kernels.continuous.gamma cimport boost_ahead, core_ahead, gamma_parts
from randgen._kernels.continuous.ziggurat cimport LARGEST_EXPONENTIAL, exponentials
from randgen._kernels.core.batch cimport parameter_rows, part
from randgen._kernels.core.formula cimport REJECTED, UNDECIDED, Case, apply, classify, pick_case, transform
from randgen._kernels.core.law cimport continuous
from randgen._kernels.core.lookahead cimport Lookahead, exponential_ahead
from randgen._kernels.core.scratch cimport BATCH, Scratch, new_bytes, new_doubles, open_scratch
from randgen._kernels.core.subbatch cimport by_regime, reject
from randgen._math.bits cimport INFINITY, NAN, as_bits, copysign, fabs, fma, greater, lesser, pick
from randgen._math.exponential cimport exp, exp_bounded

from randgen._kernels.core.law import positive


cdef struct Gammas:
    double core[2][BATCH]
    double boost[2][BATCH]


cdef void two_gammas(const Batch* batch, const double* first, const double* second, bint boosts,
                     Gammas* out) noexcept nogil:
    cdef Batch shapes
    cdef int k
    for k in range(2):
        shapes = part(batch, k, second if k else first)
        if not gamma_parts(&shapes, out.core[k], out.boost[k]) and boosts:
            memset(out.boost[k], 0, 8 * batch.n)


cdef inline double boost_gap(double first, double second, double a, double b) noexcept nogil:
    """first / a - second / b. Both may overflow, so the smaller shape is taken out."""
    cdef double least = lesser(a, b)
    return (first * (least / a) - second * (least / b)) * lesser(1 / least, DBL_MAX)


cdef void boost_gaps(const Batch* batch, const Gammas* g, double* out) noexcept nogil:
    apply(boost_gap, batch, g.boost[0], g.boost[1], out)


cdef inline double share(double x, double y) noexcept nogil:
    """x / (x + y), where the sum may overflow."""
    cdef double shrink = pick(x > 1, 0.5, 1)
    return shrink * x / (shrink * x + shrink * y)


cdef void plain_beta(const Batch* batch, void* out) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef Gammas* g = <Gammas*>new_bytes(scratch, sizeof(Gammas))
    cdef int i
    two_gammas(batch, batch.column[0], batch.column[1], False, g)
    for i in range(batch.n):
        (<double*>out)[i] = share(g.core[0][i], g.core[1][i])


cdef inline double boosted_share(double x, double y, double gap) noexcept nogil:
    cdef double factor = exp(-fabs(gap))
    return share(x * pick(gap > 0, factor, 1), y * pick(gap > 0, 1, factor))


cdef void boosted_beta(const Batch* batch, void* out) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef Gammas* g = <Gammas*>new_bytes(scratch, sizeof(Gammas))
    cdef double* gap = new_doubles(scratch)
    cdef int i
    two_gammas(batch, batch.column[0], batch.column[1], True, g)
    boost_gaps(batch, g, gap)
    for i in range(batch.n):
        (<double*>out)[i] = boosted_share(g.core[0][i], g.core[1][i], gap[i])


# Jöhnk: X / (X + Y) given X + Y <= 1, for X = exp(-first / a) and Y = exp(-second / b). It accepts at least
# half. Only their ratio enters the value, so both may underflow.

cdef inline double larger_power(double first, double second, double a, double b) noexcept nogil:
    return exp_bounded(-lesser(lesser(first * (1 / a), second * (1 / b)), 700))


cdef inline double power_ratio(double first, double second, double a, double b) noexcept nogil:
    """The smaller over the larger, with a minus sign if that is Y / X."""
    cdef double gap = boost_gap(first, second, a, b)
    return copysign(exp(-fabs(gap)), gap)


cdef inline double power_ratio_in_range(double first, double second, double a, double b) noexcept nogil:
    cdef double gap = boost_gap(first, second, a, b)
    return copysign(exp_bounded(-fabs(gap)), gap)


cdef inline double johnk(double larger, double signed_ratio) noexcept nogil:
    cdef double ratio = fabs(signed_ratio)
    cdef double value = pick(<int64_t>as_bits(signed_ratio) < 0, 1, ratio) / (1 + ratio)
    return pick(fma(larger, ratio, larger) <= 1, value, REJECTED)


cdef int johnk_trial(const Batch* batch, double* out, int* at) noexcept nogil:
    """In three loops, since the CPU overlaps the items of a short loop better."""
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* first = new_doubles(scratch)
    cdef double* second = new_doubles(scratch)
    exponentials(batch, 0, first)
    exponentials(batch, 1, second)
    apply(larger_power, batch, first, second, out)
    if batch.varies or 700 * lesser(batch.column[0][0], batch.column[1][0]) < <double>LARGEST_EXPONENTIAL:
        apply(power_ratio, batch, first, second, first)
    else:
        apply(power_ratio_in_range, batch, first, second, first)
    apply(johnk, batch, out, first, out)
    return list_nan(out, batch.n, at)


cdef void johnk_beta(const Batch* batch, void* out) noexcept nogil:
    reject(johnk_trial, batch, <double*>out)


cdef enum:  # Frozen, as are the borders between them.
    BOTH_BELOW_ONE
    ONE_BELOW_ONE
    BOTH_FROM_ONE


cdef inline Case beta_regime(double a, double b) noexcept nogil:
    return pick_case(
        greater(a, b) < 1, BOTH_BELOW_ONE, pick_case(lesser(a, b) < 1, ONE_BELOW_ONE, BOTH_FROM_ONE)
    )


cdef void beta(const Batch* batch, void* out) noexcept nogil:
    classify(beta_regime, batch, out)
    by_regime([johnk_beta, boosted_beta, plain_beta], batch, out)


cdef double beta_shortcut(Lookahead* ahead, const double* parameters) noexcept nogil:
    cdef double first, second, a = parameters[0], b = parameters[1]
    if beta_regime(a, b) == BOTH_BELOW_ONE:
        first, second = exponential_ahead(ahead, 0), exponential_ahead(ahead, 1)
        return johnk(larger_power(first, second, a, b), power_ratio(first, second, a, b))
    cdef double x = core_ahead(ahead, 0, a), y = core_ahead(ahead, 1, b)
    if beta_regime(a, b) == BOTH_FROM_ONE:
        return share(x, y)
    return boosted_share(x, y, boost_gap(boost_ahead(ahead, 0, a), boost_ahead(ahead, 1, b), a, b))


cdef void two_chisquares(const Batch* batch, bint boosts, Gammas* out) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* numerator_shape = new_doubles(scratch)
    cdef double* denominator_shape = new_doubles(scratch)
    cdef const double* dfnum = batch.column[0]
    cdef const double* dfden = batch.column[1]
    cdef int i
    for i in range(parameter_rows(batch)):
        numerator_shape[i], denominator_shape[i] = 0.5 * dfnum[i], 0.5 * dfden[i]
    two_gammas(batch, numerator_shape, denominator_shape, boosts, out)


cdef void plain_f(const Batch* batch, void* out) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef Gammas* g = <Gammas*>new_bytes(scratch, sizeof(Gammas))
    two_chisquares(batch, False, g)
    apply(mean_ratio, batch, g.core[0], g.core[1], <double*>out)


cdef void boosted_f(const Batch* batch, void* out) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef Gammas* g = <Gammas*>new_bytes(scratch, sizeof(Gammas))
    cdef double* gap = new_doubles(scratch)
    cdef double* cores = new_doubles(scratch)
    cdef int i
    two_chisquares(batch, True, g)
    boost_gaps(batch, g, gap)
    apply(log_mean_ratio, batch, g.core[0], g.core[1], cores)
    for i in range(batch.n):
        (<double*>out)[i] = exp(cores[i] - 2 * gap[i])


cdef enum:  # Frozen, as are the borders between them.
    FEW_DEGREES
    MANY_DEGREES


cdef inline Case f_regime(double dfnum, double dfden) noexcept nogil:
    return pick_case(lesser(dfnum, dfden) < 2, FEW_DEGREES, MANY_DEGREES)


cdef void f_ratios(const Batch* batch, void* out) noexcept nogil:
    """For the parameters (dfnum, dfden). Takes parts 0 and 1."""
    classify(f_regime, batch, out)
    by_regime([boosted_f, plain_f], batch, out)


cdef double f_shortcut(Lookahead* ahead, const double* parameters) noexcept nogil:
    cdef double dfnum = parameters[0], dfden = parameters[1]
    if f_regime(dfnum, dfden) == FEW_DEGREES:
        return UNDECIDED
    return mean_ratio(core_ahead(ahead, 0, 0.5 * dfnum), core_ahead(ahead, 1, 0.5 * dfden), dfnum, dfden)


cdef inline double beta_limit(double x, double a, double b) noexcept nogil:
    """With both infinite there is no limit."""
    return pick(a == INFINITY, pick(b == INFINITY, NAN, 1), pick(b == INFINITY, 0, x))


cdef void beta_limits(const Batch* batch, void* out) noexcept nogil:
    transform(beta_limit, batch, <double*>out, <double*>out)


BETA = continuous(beta, (positive("a"), positive("b"))).with_limits(beta_limits).with_shortcut(beta_shortcut)
F = continuous(f_ratios, (positive("dfnum"), positive("dfden"))).with_shortcut(f_shortcut)
