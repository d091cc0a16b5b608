"""The Poisson law, and the negative binomial law, which is a Poisson with a gamma for its mean.

L. Devroye (1986). Non-Uniform Random Variate Generation, sections X.3 and X.4.7. Springer, New York.
"""
from libc.stdint cimport int16_t, int64_t

from randgen._cpu.aes cimport unit
from randgen._kernels.continuous.gamma cimport gammas
from randgen._kernels.core.batch cimport parameter_rows, part
from randgen._kernels.core.formula cimport Case, classify, derive, pick_case
from randgen._kernels.core.law cimport discrete
from randgen._kernels.core.lone cimport is_lone, lone_word, settles
from randgen._kernels.core.lookahead cimport Lookahead, uniform_ahead
from randgen._kernels.core.scratch cimport BATCH, Scratch, new_doubles, open_scratch
from randgen._kernels.discrete.by_mean cimport LARGE_MEAN, LEAST_REJECTED, SMALL_MEAN, by_mean
from randgen._kernels.discrete.normal_hat cimport under_normal_hat, under_normal_hat_ahead
from randgen._kernels.discrete.pmf_filter cimport Searches, invert_filtered, search_roughly
from randgen._kernels.discrete.pmf_inversion cimport invert_panjer, search_lone
from randgen._kernels.discrete.rough cimport ONE, rough_log
from randgen._math.bits cimport INFINITY, as_double, lesser, sqrt
from randgen._math.exponential cimport exp_bounded
from randgen._math.logarithm cimport log

from randgen._kernels.core.law import Parameter
from randgen._kernels.discrete.textbook import POISSON_METHODS

# Ten standard deviations below the int64 maximum, as in NumPy.
cdef double LARGEST_MEAN = 9.223372006484771e18

# Frozen: the least p of a negative binomial law that is inverted.
cdef double LEAST_INVERTED_P = 0.125

cdef double ZEROS[BATCH]


cdef inline double chance_of_none(double lam) noexcept nogil:
    return exp_bounded(-lam)


cdef void quantile(const Batch* batch, const double* u, double* out) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* first = new_doubles(scratch)
    derive(chance_of_none, batch, first)
    invert_panjer(batch, u, 0, first, batch.column[0], ZEROS, out)


cdef void describe(Searches* searches, const Batch* batch) noexcept nogil:
    """P(0) is within (8 + 4 lam) eps, and a step within 5 eps."""
    cdef const double* means = batch.column[0]
    cdef float lam
    cdef Py_ssize_t i
    for i in range(batch.n):
        lam = <float>means[i]
        searches.term[i] = -lam
        searches.coefficient[0][i], searches.coefficient[1][i] = lam, 0


cdef void rough_quantile(const Batch* batch, const double* u, int16_t* out) noexcept nogil:
    search_roughly(describe, False, 16, batch, u, out)


cdef void inverted(const Batch* batch, void* out) noexcept nogil:
    invert_filtered(rough_quantile, quantile, batch, out)


cdef void rejected(const Batch* batch, void* out) noexcept nogil:
    under_normal_hat(batch, batch.column[0], NULL, NULL, NULL, out)


cdef inline Case poisson_regime(double lam) noexcept nogil:
    return pick_case(lam < LEAST_REJECTED, SMALL_MEAN, LARGE_MEAN)


cdef void mark_poisson_regimes(const Batch* batch, int16_t* out) noexcept nogil:
    derive(poisson_regime, batch, out)


cdef void batched(const Batch* batch, void* out) noexcept nogil:
    by_mean(mark_poisson_regimes, [inverted, rejected], [0.0], [1e5], batch, out)


cdef inline int64_t searched(double u, double lam) noexcept nogil:
    return search_lone(u, -lam, lam, 0)


cdef void poissons(const Batch* batch, void* out) noexcept nogil:
    """For the parameter lam, up to 1e19. Values saturate at the int64 maximum."""
    cdef double lam = batch.column[0][0]
    if is_lone(batch) and lam < LEAST_REJECTED:
        if settles(batch, searched(unit(lone_word(batch, 0)), lam), out):
            return
    batched(batch, out)


cdef double poisson_shortcut(Lookahead* ahead, const double* parameters) noexcept nogil:
    cdef double lam = parameters[0]
    if poisson_regime(lam) == SMALL_MEAN:
        return as_double(searched(uniform_ahead(ahead, 0), lam))
    return under_normal_hat_ahead(ahead, lam, 0, 0)


cdef void failures_quantile(const Batch* batch, const double* u, double* out) noexcept nogil:
    """P(0) = p^n, and P(k) / P(k - 1) = (n - 1) q / k + q."""
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* first = new_doubles(scratch)
    cdef double* over_k = new_doubles(scratch)
    cdef double* q = new_doubles(scratch)
    cdef const double* n = batch.column[0]
    cdef const double* p = batch.column[1]
    cdef int i
    for i in range(parameter_rows(batch)):
        first[i] = exp_bounded(n[i] * log(p[i]))
    for i in range(parameter_rows(batch)):
        over_k[i], q[i] = (n[i] - 1) * (1 - p[i]), 1 - p[i]
    invert_panjer(batch, u, 0, first, over_k, q, out)


cdef void describe_failures(Searches* searches, const Batch* batch) noexcept nogil:
    """With L = -log P(0), the mean is below 3.4 L. P(0) is within (8 + 17 L) eps, and a step within 11 eps.

    For n < 1 the first ratio cancels, which adds at most 15 eps to the sums.
    """
    cdef const double* successes = batch.column[0]
    cdef const double* p = batch.column[1]
    cdef float n, q
    cdef Py_ssize_t i
    for i in range(batch.n):
        n, q = <float>lesser(successes[i], 1e30), <float>(1 - p[i])  # only p = 1 comes with a larger n
        searches.term[i] = n * rough_log(<float>p[i], -q)
        searches.coefficient[0][i], searches.coefficient[1][i] = (n - ONE) * q, q


cdef void rough_failures(const Batch* batch, const double* u, int16_t* out) noexcept nogil:
    search_roughly(describe_failures, False, 64, batch, u, out)


cdef void inverted_failures(const Batch* batch, void* out) noexcept nogil:
    invert_filtered(rough_failures, failures_quantile, batch, out)


cdef inline double odds_of_failure(double n, double p) noexcept nogil:
    return (1 - p) / p


cdef void mixed_failures(const Batch* batch, void* out) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* scale = new_doubles(scratch)
    cdef double* means = new_doubles(scratch)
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


cdef inline Case failures_regime(double n, double p) noexcept nogil:
    """The tail falls like (1 - p)^k, so a search needs a floor under p as well as a small mean."""
    return pick_case((p >= LEAST_INVERTED_P) & (n * (1 - p) < LEAST_REJECTED * p), SMALL_MEAN, LARGE_MEAN)


cdef void mark_failures_regimes(const Batch* batch, int16_t* out) noexcept nogil:
    derive(failures_regime, batch, out)


cdef void negative_binomials(const Batch* batch, void* out) noexcept nogil:
    by_mean(mark_failures_regimes, [inverted_failures, mixed_failures], [1.0, 1.0], NULL, batch, out)


cdef inline bint overflows(double n, double p) noexcept nogil:
    return (1 - p) / p * (n + 10 * sqrt(n)) > LARGEST_MEAN


cdef void check_failures(const Batch* batch, void* out) noexcept nogil:
    classify(overflows, batch, out)


MEAN = Parameter("lam", f"between 0 and {LARGEST_MEAN}", -0.0, LARGEST_MEAN)
POISSON = {None: discrete(poissons, (MEAN,)).with_shortcut(poisson_shortcut), **POISSON_METHODS}
SUCCESSES = Parameter("n", "positive", 5e-324, limits=(5e-324, INFINITY))
NEGATIVE_BINOMIAL = discrete(
    negative_binomials, (SUCCESSES, Parameter("p", "above 0 and at most 1", 5e-324, 1.0))
).with_check(check_failures, ((ValueError, "n is too large or p too small for values to fit int64"),))
