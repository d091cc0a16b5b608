"""The beta and F laws, which are ratios of two gammas."""
from libc.float cimport DBL_MAX
from libc.string cimport memset

from randgen._cpu.compaction cimport list_nan
from randgen._kernels.core.batch cimport BATCH, Item, apply, derive, part
from randgen._kernels.continuous.gamma cimport gamma_parts
from randgen._kernels.core.law cimport continuous
from randgen._kernels.core.subbatch cimport reject, split
from randgen._kernels.continuous.ziggurat cimport exponentials
from randgen._math.bits cimport NAN, fabs, fma, greater, lesser, pick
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


cdef inline double boost_gap(double first, double second, Item p) noexcept nogil:
    """first / a - second / b. Both may overflow, so the smaller shape is taken out."""
    cdef double least = lesser(p.a, p.b)
    return (first * (least / p.a) - second * (least / p.b)) * lesser(1 / least, DBL_MAX)


cdef inline double share(double x, double y) noexcept nogil:
    """x / (x + y), where the sum may overflow."""
    cdef double shrink = pick(x > 1, 0.5, 1)
    return shrink * x / (shrink * x + shrink * y)


cdef void plain_beta(const Batch* batch, void* out) noexcept nogil:
    cdef Gammas g
    cdef int i
    two_gammas(batch, batch.column[0], batch.column[1], False, &g)
    for i in range(batch.n):
        (<double*>out)[i] = share(g.core[0][i], g.core[1][i])


cdef void boosted_beta(const Batch* batch, void* out) noexcept nogil:
    cdef Gammas g
    cdef double gap[BATCH]
    cdef double factor
    cdef int i
    two_gammas(batch, batch.column[0], batch.column[1], True, &g)
    apply(boost_gap, batch, g.boost[0], g.boost[1], gap)
    for i in range(batch.n):
        factor = exp(-fabs(gap[i]))
        (<double*>out)[i] = share(
            g.core[0][i] * pick(gap[i] > 0, factor, 1), g.core[1][i] * pick(gap[i] > 0, 1, factor)
        )


cdef inline double johnk(double first, double second, Item p) noexcept nogil:
    """Johnk (1964): X / (X + Y) given X + Y <= 1, for X = exp(-first / a) and Y = exp(-second / b).

    It accepts at least half. Only their ratio enters the value, so both may underflow.
    """
    cdef double gap = boost_gap(first, second, p)
    cdef double ratio = exp(-fabs(gap))
    cdef double larger = exp_bounded(-lesser(lesser(first * (1 / p.a), second * (1 / p.b)), 700))
    return pick(fma(larger, ratio, larger) <= 1, pick(gap > 0, ratio, 1) / (1 + ratio), NAN)


cdef int johnk_trial(const Batch* batch, double* out, int* at) noexcept nogil:
    cdef double first[BATCH]
    cdef double second[BATCH]
    exponentials(batch, 0, first)
    exponentials(batch, 1, second)
    apply(johnk, batch, first, second, out)
    return list_nan(out, batch.n, at)


cdef void small_beta(const Batch* batch, void* out) noexcept nogil:
    reject(johnk_trial, batch, <double*>out)


cdef inline double both_below_one(double _, double __, Item p) noexcept nogil:
    return pick(greater(p.a, p.b) < 1, NAN, 0)


cdef void uneven_beta(const Batch* batch, void* out) noexcept nogil:
    split(both_below_one, small_beta, boosted_beta, batch, out)


cdef inline double below_one(double _, double __, Item p) noexcept nogil:
    return pick(lesser(p.a, p.b) < 1, NAN, 0)


cdef void beta(const Batch* batch, void* out) noexcept nogil:
    split(below_one, uneven_beta, plain_beta, batch, out)


cdef inline double half_numerator(double _, double __, Item p) noexcept nogil:
    return 0.5 * p.a


cdef inline double half_denominator(double _, double __, Item p) noexcept nogil:
    return 0.5 * p.b


cdef void two_chisquares(const Batch* batch, bint boosts, Gammas* out) noexcept nogil:
    cdef double shape[2][BATCH]
    derive(half_numerator, batch, shape[0])
    derive(half_denominator, batch, shape[1])
    two_gammas(batch, shape[0], shape[1], boosts, out)


cdef void plain_f(const Batch* batch, void* out) noexcept nogil:
    cdef Gammas g
    two_chisquares(batch, False, &g)
    apply(mean_ratio, batch, g.core[0], g.core[1], <double*>out)


cdef void boosted_f(const Batch* batch, void* out) noexcept nogil:
    cdef Gammas g
    cdef double gap[BATCH]
    cdef double cores[BATCH]
    cdef int i
    two_chisquares(batch, True, &g)
    apply(boost_gap, batch, g.boost[0], g.boost[1], gap)
    apply(log_mean_ratio, batch, g.core[0], g.core[1], cores)
    for i in range(batch.n):
        (<double*>out)[i] = exp(cores[i] - 2 * gap[i])


cdef inline double below_two(double _, double __, Item p) noexcept nogil:
    return pick(lesser(p.a, p.b) < 2, NAN, 0)


cdef void f_ratios(const Batch* batch, void* out) noexcept nogil:
    """For the parameters (dfnum, dfden). Takes parts 0 and 1."""
    split(below_two, boosted_f, plain_f, batch, out)


BETA = continuous(beta, (positive("a"), positive("b")))
F = continuous(f_ratios, (positive("dfnum"), positive("dfden")))
