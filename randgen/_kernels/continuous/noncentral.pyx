"""The noncentral chi-square and F laws, for every finite noncentrality.

For df >= 1, X = chisquare(df - 1) + (Z + sqrt(nonc))^2. Below that, X is chisquare(df + 2 N) for a Poisson N
with mean nonc / 2, and only the first arrival E of that process is drawn. If it is late, X = chisquare(df).
Otherwise X has two more degrees of freedom, and the noncentrality nonc - 2 E that is left:

    X = chisquare(df) + (Z + sqrt(nonc - 2 E))^2 + Z'^2.
"""
from libc.string cimport memset

from randgen._cpu.compaction cimport list_nan, put
from randgen._kernels.core.batch cimport BATCH, PART, Batch, Item, apply, part
from randgen._kernels.continuous.beta cimport f_ratios, log_mean_ratio, mean_ratio
from randgen._kernels.discrete.large_counts cimport parameter_rows
from randgen._kernels.continuous.gamma cimport gamma_parts, gammas
from randgen._kernels.core.law cimport continuous
from randgen._kernels.core.subbatch cimport Subset, select, split
from randgen._kernels.continuous.ziggurat cimport exponentials, normals
from randgen._math.bits cimport NAN, fabs, fma, pick, sqrt
from randgen._math.exponential cimport exp

from randgen._kernels.core.law import non_negative, positive


# Until the last step these work on X / 2, a gamma plus a shift, which cannot overflow.
# An item is (df, nonc), and then dfden.

cdef inline double half_square(double z, double _, Item p) noexcept nogil:
    cdef double root = z + sqrt(p.b)
    return (0.5 * root) * root


cdef void shifts_by_normal(const Batch* batch, void* out) noexcept nogil:
    normals(batch, 0, <double*>out)
    apply(half_square, batch, <double*>out, <double*>out, <double*>out)


cdef inline double left_over(double e, double _, Item p) noexcept nogil:
    return fma(-2, e, p.b)


cdef void shifts_by_arrival(const Batch* batch, void* out) noexcept nogil:
    cdef double left[BATCH]
    cdef double z[2][BATCH]
    cdef double shift
    cdef int i
    normals(batch, 0, z[0])
    normals(batch, 1, z[1])
    exponentials(batch, 2, left)
    apply(left_over, batch, left, left, left)
    for i in range(batch.n):
        shift = fma(0.5 * z[1][i], z[1][i], half_square(z[0][i], 0, Item(0, fabs(left[i]), 0, 0)))
        (<double*>out)[i] = pick(left[i] > 0, shift, 0)


cdef inline double below_one(double _, double __, Item p) noexcept nogil:
    return pick(p.a < 1, NAN, 0)


cdef void halves(const Batch* batch, double* shifts, double* out) noexcept nogil:
    """Takes parts 0 and 1."""
    cdef double shape[BATCH]
    cdef double scale[BATCH]
    cdef Batch central = part(batch, 1, shape)
    cdef int i
    split(below_one, shifts_by_arrival, shifts_by_normal, batch, shifts)
    for i in range(parameter_rows(batch)):
        shape[i], scale[i] = 0.5 * (batch.column[0][i] - pick(batch.column[0][i] < 1, 0, 1)), 1
    central.column[1] = scale
    gammas(&central, out)
    for i in range(batch.n):
        out[i] += shifts[i]


cdef void noncentral_chisquare(const Batch* batch, void* out) noexcept nogil:
    cdef double shifts[BATCH]
    cdef int i
    halves(batch, shifts, <double*>out)
    for i in range(batch.n):
        (<double*>out)[i] *= 2


cdef inline Batch reordered(const Batch* batch) noexcept nogil:
    """Between (dfnum, dfden, nonc) and (dfnum, nonc, dfden)."""
    cdef Batch other = batch[0]
    other.column[1], other.column[2] = batch.column[2], batch.column[1]
    return other


cdef bint denominators(const Batch* batch, double* core, double* boost) noexcept nogil:
    cdef double shape[BATCH]
    cdef Batch central = part(batch, 2, shape)
    cdef int i
    for i in range(parameter_rows(batch)):
        shape[i] = 0.5 * batch.column[1][i]
    return gamma_parts(&central, core, boost)


cdef void plain_f(const Batch* batch, void* out) noexcept nogil:
    cdef double core[BATCH]
    cdef double unused[BATCH]
    cdef Batch numerators = reordered(batch)
    halves(&numerators, unused, <double*>out)
    denominators(batch, core, unused)
    apply(mean_ratio, batch, <double*>out, core, <double*>out)


cdef inline double unboosted(double logarithm, double boost, Item p) noexcept nogil:
    return exp(logarithm + pick(p.b < 2, 2 * boost / p.b, 0))


cdef inline double unshifted(double shift, double _, Item p) noexcept nogil:
    return pick((p.a < 1) & (shift == 0), NAN, 0)


cdef void boosted_f(const Batch* batch, void* out) noexcept nogil:
    """In logarithms. A numerator without a shift may underflow, but then the law is the central F."""
    cdef double shifts[BATCH]
    cdef double core[BATCH]
    cdef double boost[BATCH]
    cdef double* values = <double*>out
    cdef Subset central
    cdef int at[BATCH]
    cdef Batch numerators = reordered(batch)
    cdef int n
    halves(&numerators, shifts, values)
    if not denominators(batch, core, boost):
        memset(boost, 0, 8 * batch.n)
    apply(log_mean_ratio, batch, values, core, values)
    apply(unboosted, batch, values, boost, values)
    apply(unshifted, batch, shifts, shifts, shifts)
    n = list_nan(shifts, batch.n, at)
    if n:
        select(&central, batch, at, n)
        central.batch.draw += 3 * PART
        f_ratios(&central.batch, core)
        put(core, at, values, n)


cdef inline double few_degrees(double _, double __, Item p) noexcept nogil:
    return pick((p.a < 1) | (p.b < 2), NAN, 0)


cdef void noncentral_f(const Batch* batch, void* out) noexcept nogil:
    split(few_degrees, boosted_f, plain_f, batch, out)


NONCENTRAL_CHISQUARE = continuous(noncentral_chisquare, (positive("df"), non_negative("nonc")))
NONCENTRAL_F = continuous(noncentral_f, (positive("dfnum"), positive("dfden"), non_negative("nonc")))
