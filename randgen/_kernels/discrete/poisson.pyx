"""The Poisson law, and the negative binomial law, which is a Poisson with a gamma for its mean."""
from randgen._kernels.core.batch cimport BATCH, Item, derive, part
from randgen._kernels.discrete.large_counts cimport parameter_rows
from randgen._kernels.continuous.gamma cimport gammas
from randgen._kernels.core.law cimport discrete
from randgen._kernels.discrete.normal_hat cimport LEAST_REJECTED, under_normal_hat
from randgen._kernels.core.subbatch cimport split
from randgen._kernels.discrete.pmf_inversion cimport FROM_ZERO, walk
from randgen._math.bits cimport NAN, lesser, pick, sqrt
from randgen._math.exponential cimport exp_bounded
from randgen._math.logarithm cimport log

from randgen._kernels.core.law import Parameter, positive
from randgen._kernels.discrete.textbook import POISSON_METHODS

# Ten standard deviations below the int64 maximum, as in NumPy.
cdef double LARGEST_MEAN = 9.223372006484771e18

cdef double ZEROS[BATCH]


cdef inline double chance_of_none(double _, double __, Item p) noexcept nogil:
    return exp_bounded(-p.a)


cdef void walked(const Batch* batch, void* out) noexcept nogil:
    cdef double first[BATCH]
    derive(chance_of_none, batch, first)
    walk(FROM_ZERO, batch, first, batch.column[0], ZEROS, NULL, out)


cdef void rejected(const Batch* batch, void* out) noexcept nogil:
    under_normal_hat(batch, batch.column[0], NULL, NULL, NULL, out)


cdef inline double small_mean(double _, double __, Item p) noexcept nogil:
    return pick(p.a < LEAST_REJECTED, NAN, 0)


cdef void poissons(const Batch* batch, void* out) noexcept nogil:
    """For the parameter lam, up to 1e19. Values saturate at the int64 maximum."""
    split(small_mean, walked, rejected, batch, out)


cdef void walked_failures(const Batch* batch, void* out) noexcept nogil:
    """P(0) = p^n, and P(k) / P(k - 1) = (n - 1) q / k + q."""
    cdef double columns[3][BATCH]
    cdef double n, p
    cdef int i
    for i in range(parameter_rows(batch)):
        n, p = batch.column[0][i], batch.column[1][i]
        columns[0][i], columns[1][i], columns[2][i] = exp_bounded(n * log(p)), (n - 1) * (1 - p), 1 - p
    walk(FROM_ZERO, batch, columns[0], columns[1], columns[2], NULL, out)


cdef inline double odds_of_failure(double _, double __, Item p) noexcept nogil:
    return (1 - p.b) / p.b


cdef void mixed_failures(const Batch* batch, void* out) noexcept nogil:
    cdef double scale[BATCH]
    cdef double means[BATCH]
    cdef Batch mixing = batch[0], counts = part(batch, 1, means)
    cdef int i
    derive(odds_of_failure, batch, scale)
    mixing.column[1] = scale
    gammas(&mixing, means)
    for i in range(batch.n):
        means[i] = lesser(means[i], 1e19)
    counts.varies = True
    counts.column[1] = counts.column[2] = counts.column[3] = means
    poissons(&counts, out)


cdef inline double few_failures(double _, double __, Item p) noexcept nogil:
    """The tail falls like (1 - p)^k, so a walk needs a floor under p as well as a small mean."""
    return pick((p.b >= 0.125) & (p.a * (1 - p.b) < LEAST_REJECTED * p.b), NAN, 0)


cdef void negative_binomials(const Batch* batch, void* out) noexcept nogil:
    split(few_failures, walked_failures, mixed_failures, batch, out)


cdef inline double overflows(double _, double __, Item p) noexcept nogil:
    return pick((1 - p.b) / p.b * (p.a + 10 * sqrt(p.a)) > LARGEST_MEAN, 1, 0)


cdef void check_failures(const Batch* batch, void* out) noexcept nogil:
    derive(overflows, batch, <double*>out)


POISSON = {
    None: discrete(poissons, (Parameter("lam", f"between 0 and {LARGEST_MEAN}", -0.0, LARGEST_MEAN),)),
    **POISSON_METHODS,
}
NEGATIVE_BINOMIAL = discrete(
    negative_binomials, (positive("n"), Parameter("p", "above 0 and at most 1", 5e-324, 1.0))
).with_check(check_failures, ((ValueError, "n is too large or p too small for values to fit int64"),))
