"""The noncentral chi-square and F laws, for every finite noncentrality.

For df >= 1, X = chisquare(df - 1) + (Z + sqrt(nonc))^2. Below that, X is chisquare(df + 2 N) for a Poisson N
with mean nonc / 2, and only the first arrival E of that process is drawn. If it is late, X = chisquare(df).
Otherwise X has two more degrees of freedom, and the noncentrality nonc - 2 E that is left:

    X = chisquare(df) + (Z + sqrt(nonc - 2 E))^2 + Z'^2.

Until the last step the kernels work on X / 2, a gamma plus a shift, which cannot overflow.

N. L. Johnson, S. Kotz and N. Balakrishnan (1995). Continuous Univariate Distributions, volume 2, second
edition, chapters 29 and 30. Wiley, New York.
"""
from libc.string cimport memset

from randgen._cpu.compaction cimport list_equal
from randgen._kernels.continuous.beta cimport f_ratios, log_mean_ratio, mean_ratio
from randgen._kernels.continuous.gamma cimport gamma_parts, gammas
from randgen._kernels.continuous.ziggurat cimport exponentials, normals
from randgen._kernels.core.batch cimport PART, Batch, parameter_rows, part
from randgen._kernels.core.formula cimport Case, apply, classify, pick_case, transform
from randgen._kernels.core.law cimport continuous
from randgen._kernels.core.scratch cimport Scratch, new_doubles, new_indexes, open_scratch
from randgen._kernels.core.subbatch cimport by_regime, run_listed
from randgen._math.bits cimport INFINITY, fabs, fma, pick, sqrt
from randgen._math.exponential cimport exp

from randgen._kernels.core.law import non_negative, positive


cdef inline double half_square(double z, double nonc) noexcept nogil:
    cdef double root = z + sqrt(nonc)
    return (0.5 * root) * root


cdef inline double normal_shift(double z, double df, double nonc) noexcept nogil:
    return half_square(z, nonc)


cdef void shifts_by_normal(const Batch* batch, void* out) noexcept nogil:
    normals(batch, 0, <double*>out)
    transform(normal_shift, batch, <double*>out, <double*>out)


cdef inline double left_over(double e, double df, double nonc) noexcept nogil:
    return fma(-2, e, nonc)


cdef void shifts_by_arrival(const Batch* batch, void* out) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* left = new_doubles(scratch)
    cdef double* shifted = new_doubles(scratch)
    cdef double* central = new_doubles(scratch)
    cdef double shift
    cdef int i
    normals(batch, 0, shifted)
    normals(batch, 1, central)
    exponentials(batch, 2, left)
    transform(left_over, batch, left, left)
    for i in range(batch.n):
        shift = fma(0.5 * central[i], central[i], half_square(shifted[i], fabs(left[i])))
        (<double*>out)[i] = pick(left[i] > 0, shift, 0)


cdef enum:  # Frozen, as are the borders between them.
    BY_ARRIVAL
    BY_NORMAL


cdef inline Case shift_regime(double df) noexcept nogil:
    return pick_case(df < 1, BY_ARRIVAL, BY_NORMAL)


cdef void halves(const Batch* batch, double* shifts, double* out) noexcept nogil:
    """For the parameters (df, nonc). Takes parts 0 and 1."""
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* shape = new_doubles(scratch)
    cdef double* scale = new_doubles(scratch)
    cdef const double* df = batch.column[0]
    cdef Batch central = part(batch, 1, shape)
    cdef int i
    classify(shift_regime, batch, shifts)
    by_regime([shifts_by_arrival, shifts_by_normal], batch, shifts)
    for i in range(parameter_rows(batch)):
        shape[i], scale[i] = 0.5 * (df[i] - pick(df[i] < 1, 0, 1)), 1
    central.column[1] = scale
    gammas(&central, out)
    for i in range(batch.n):
        out[i] += shifts[i]


cdef void noncentral_chisquare(const Batch* batch, void* out) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef int i
    halves(batch, new_doubles(scratch), <double*>out)
    for i in range(batch.n):
        (<double*>out)[i] *= 2


cdef void numerators(const Batch* batch, double* shifts, double* out) noexcept nogil:
    """For the parameters (dfnum, dfden, nonc), as are all that follow."""
    cdef Batch chisquare = batch[0]
    chisquare.column[1], chisquare.column[2] = batch.column[2], batch.column[1]
    halves(&chisquare, shifts, out)


cdef bint denominators(const Batch* batch, double* core, double* boost) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* shape = new_doubles(scratch)
    cdef const double* dfden = batch.column[1]
    cdef Batch central = part(batch, 2, shape)
    cdef int i
    for i in range(parameter_rows(batch)):
        shape[i] = 0.5 * dfden[i]
    return gamma_parts(&central, core, boost)


cdef void plain_f(const Batch* batch, void* out) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* core = new_doubles(scratch)
    cdef double* unused = new_doubles(scratch)
    numerators(batch, unused, <double*>out)
    denominators(batch, core, unused)
    apply(mean_ratio, batch, <double*>out, core, <double*>out)


cdef inline double unboosted(double logarithm, double boost, double dfnum, double dfden) noexcept nogil:
    return exp(logarithm + pick(dfden < 2, 2 * boost / dfden, 0))


cdef inline bint is_central(double shift, double dfnum) noexcept nogil:
    return (dfnum < 1) & (shift == 0)


cdef void central_f(const Batch* batch, void* out) noexcept nogil:
    cdef Batch later = batch[0]
    later.draw += 3 * PART
    f_ratios(&later, out)


cdef void boosted_f(const Batch* batch, void* out) noexcept nogil:
    """In logarithms. A numerator without a shift may underflow, but then the law is the central F."""
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* shifts = new_doubles(scratch)
    cdef double* core = new_doubles(scratch)
    cdef double* boost = new_doubles(scratch)
    cdef int* at = new_indexes(scratch)
    cdef double* values = <double*>out
    numerators(batch, shifts, values)
    if not denominators(batch, core, boost):
        memset(boost, 0, 8 * batch.n)
    apply(log_mean_ratio, batch, values, core, values)
    apply(unboosted, batch, values, boost, values)
    transform(is_central, batch, shifts, <Case*>core)
    cdef int n = list_equal(<Case*>core, batch.n, True, at)
    if n:
        run_listed(central_f, batch, at, n, values)


cdef enum:  # Frozen, as are the borders between them.
    FEW_DEGREES
    MANY_DEGREES


cdef inline Case f_regime(double dfnum, double dfden) noexcept nogil:
    return pick_case((dfnum < 1) | (dfden < 2), FEW_DEGREES, MANY_DEGREES)


cdef void noncentral_f(const Batch* batch, void* out) noexcept nogil:
    classify(f_regime, batch, out)
    by_regime([boosted_f, plain_f], batch, out)


cdef inline double chisquare_limit(double x, double df, double nonc) noexcept nogil:
    return pick((df == INFINITY) | (nonc == INFINITY), INFINITY, x)


cdef void chisquare_limits(const Batch* batch, void* out) noexcept nogil:
    transform(chisquare_limit, batch, <double*>out, <double*>out)


cdef inline double f_limit(double x, double dfnum, double dfden, double nonc) noexcept nogil:
    return pick(nonc == INFINITY, nonc / dfnum, x)


cdef void f_limits(const Batch* batch, void* out) noexcept nogil:
    transform(f_limit, batch, <double*>out, <double*>out)


NONC = non_negative("nonc")
NONCENTRAL_CHISQUARE = continuous(noncentral_chisquare, (positive("df"), NONC)).with_limits(chisquare_limits)
NONCENTRAL_F = continuous(noncentral_f, (positive("dfnum"), positive("dfden"), NONC)).with_limits(f_limits)
