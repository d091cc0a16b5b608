"""The binomial law for every n up to 2^63 - 1. It counts the rarer outcome, whose chance is at most 1/2.

L. Devroye (1986). Non-Uniform Random Variate Generation, section X.4. Springer, New York.
"""
from libc.stdint cimport int16_t, int64_t

from randgen._cpu.aes cimport unit
from randgen._kernels.core.batch cimport parameter_rows
from randgen._kernels.core.formula cimport Case, derive, pick_case, transform
from randgen._kernels.core.law cimport discrete
from randgen._kernels.core.lone cimport is_lone, lone_word, settles
from randgen._kernels.core.lookahead cimport Lookahead, uniform_ahead
from randgen._kernels.core.scratch cimport Scratch, new_doubles, open_scratch
from randgen._kernels.discrete.by_mean cimport LARGE_MEAN, LEAST_REJECTED, SMALL_MEAN, by_mean
from randgen._kernels.discrete.large_counts cimport count_of, rounded_off
from randgen._kernels.discrete.normal_hat cimport under_normal_hat, under_normal_hat_ahead
from randgen._kernels.discrete.pmf_filter cimport Searches, invert_filtered, search_roughly
from randgen._kernels.discrete.pmf_inversion cimport invert_panjer, search_lone
from randgen._kernels.discrete.rough cimport ONE, rough_log
from randgen._math.bits cimport as_bits, as_double, fma, lesser, pick
from randgen._math.exponential cimport exp_bounded
from randgen._math.logarithm cimport log1p

from randgen._kernels.core.law import count, probability
from randgen._kernels.discrete.textbook import BINOMIAL_METHODS


cdef inline double rarer(double p) noexcept nogil:
    return lesser(p, 1 - p)


cdef void quantile(const Batch* batch, const double* u, double* out) noexcept nogil:
    """P(0) = q^n, and P(k) / P(k - 1) = (n + 1) r / k - r for the odds r."""
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* first = new_doubles(scratch)
    cdef double* over_k = new_doubles(scratch)
    cdef double* constant = new_doubles(scratch)
    cdef double n, p, odds
    cdef const double* trials = batch.column[0]
    cdef const double* chance = batch.column[1]
    cdef int i
    for i in range(parameter_rows(batch)):
        n, p = count_of(trials[i]), rarer(chance[i])
        odds = p / (1 - p)
        first[i], over_k[i], constant[i] = n * log1p(-p), (n + 1) * odds, -odds
    for i in range(parameter_rows(batch)):
        first[i] = exp_bounded(first[i])
    invert_panjer(batch, u, 0, first, over_k, constant, out)


cdef void describe(Searches* searches, const Batch* batch) noexcept nogil:
    """With L = -log P(0), the mean is below L. P(0) is within (8 + 20 L) eps, and a step within 12 eps.

    The ratio cancels as k nears n, which adds at most 5 (mean + 1) eps to the sums.
    """
    cdef const double* trials = batch.column[0]
    cdef const double* chance = batch.column[1]
    cdef float n, p, odds
    cdef Py_ssize_t i
    for i in range(batch.n):
        searches.term[i], searches.gap[i] = <float>count_of(trials[i]), <float>rarer(chance[i])
    for i in range(batch.n):
        n, p = searches.term[i], searches.gap[i]
        odds = p / (ONE - p)
        searches.term[i] = n * rough_log(ONE - p, -p)
        searches.coefficient[0][i], searches.coefficient[1][i] = (n + ONE) * odds, -odds


cdef void rough_quantile(const Batch* batch, const double* u, int16_t* out) noexcept nogil:
    search_roughly(describe, False, 48, batch, u, out)


cdef void inverted(const Batch* batch, void* out) noexcept nogil:
    invert_filtered(rough_quantile, quantile, batch, out)


cdef inline double rest_of_mean(double trials, double p) noexcept nogil:
    """What rounding takes from count_of(trials) * p."""
    cdef double n = count_of(trials)
    return fma(rounded_off(as_bits(trials)), p, fma(n, p, -(n * p)))


cdef void rejected(const Batch* batch, void* out) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* mean = new_doubles(scratch)
    cdef double* rest = new_doubles(scratch)
    cdef double* share = new_doubles(scratch)
    cdef const double* trials = batch.column[0]
    cdef const double* chance = batch.column[1]
    cdef double p
    cdef int i
    for i in range(parameter_rows(batch)):
        p = rarer(chance[i])
        mean[i], rest[i], share[i] = count_of(trials[i]) * p, rest_of_mean(trials[i], p), p
    under_normal_hat(batch, mean, rest, share, NULL, out)


cdef inline Case regime(double n, double p) noexcept nogil:
    return pick_case(count_of(n) * rarer(p) < LEAST_REJECTED, SMALL_MEAN, LARGE_MEAN)


cdef void mark_regimes(const Batch* batch, int16_t* out) noexcept nogil:
    derive(regime, batch, out)


cdef inline double successes(double rare, double n, double p) noexcept nogil:
    return pick(p > 0.5, as_double(as_bits(n) - as_bits(rare)), rare)


cdef inline int64_t searched(double u, double trials, double chance) noexcept nogil:
    cdef double n = count_of(trials), p = rarer(chance), odds = p / (1 - p)
    return search_lone(u, n * log1p(-p), (n + 1) * odds, -odds)


cdef void binomials(const Batch* batch, void* out) noexcept nogil:
    """For the parameters (n, p). Writes int64 values, and takes part 0."""
    cdef double n = batch.column[0][0], p = batch.column[1][0]
    cdef double* rare = <double*>out
    if is_lone(batch) and regime(n, p) == SMALL_MEAN:
        if settles(batch, searched(unit(lone_word(batch, 0)), n, p), out):
            rare[0] = successes(rare[0], n, p)
            return
    by_mean(mark_regimes, [inverted, rejected], [0.0, 0.0], [as_double(400_000), 0.5], batch, out)
    if batch.varies or p > 0.5:
        transform(successes, batch, rare, rare)


cdef double shortcut(Lookahead* ahead, const double* parameters) noexcept nogil:
    cdef double rare, n = parameters[0], p = parameters[1]
    if regime(n, p) == SMALL_MEAN:
        rare = as_double(searched(uniform_ahead(ahead, 0), n, p))
    else:
        rare = under_normal_hat_ahead(ahead, count_of(n) * rarer(p), rest_of_mean(n, rarer(p)), rarer(p))
    return successes(rare, n, p) if rare == rare else rare


BINOMIAL = {
    None: discrete(binomials, (count("n"), probability("p"))).with_shortcut(shortcut),
    **BINOMIAL_METHODS,
}
