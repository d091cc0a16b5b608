"""The binomial law for every n up to 2^63 - 1. It counts the rarer outcome, whose chance is at most 1/2.

L. Devroye (1986). Non-Uniform Random Variate Generation, section X.4. Springer, New York.
"""
from randgen._kernels.core.batch cimport parameter_rows
from randgen._kernels.core.formula cimport Case, classify, pick_case, transform
from randgen._kernels.core.law cimport discrete
from randgen._kernels.core.scratch cimport Scratch, new_doubles, open_scratch
from randgen._kernels.core.subbatch cimport by_regime
from randgen._kernels.discrete.large_counts cimport count_of, rounded_off
from randgen._kernels.discrete.normal_hat cimport LARGE_MEAN, LEAST_REJECTED, SMALL_MEAN, under_normal_hat
from randgen._kernels.discrete.pmf_inversion cimport invert_panjer
from randgen._math.bits cimport as_bits, as_double, fma, lesser, pick
from randgen._math.exponential cimport exp_bounded
from randgen._math.logarithm cimport log1p

from randgen._kernels.core.law import count, probability
from randgen._kernels.discrete.textbook import BINOMIAL_METHODS


cdef inline double rarer(double p) noexcept nogil:
    return lesser(p, 1 - p)


cdef void inverted(const Batch* batch, void* out) noexcept nogil:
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
    invert_panjer(batch, 0, first, over_k, constant, out)


cdef void rejected(const Batch* batch, void* out) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* mean = new_doubles(scratch)
    cdef double* rest = new_doubles(scratch)
    cdef double* share = new_doubles(scratch)
    cdef const double* trials = batch.column[0]
    cdef const double* chance = batch.column[1]
    cdef double n, p
    cdef int i
    for i in range(parameter_rows(batch)):
        n, p = count_of(trials[i]), rarer(chance[i])
        mean[i], share[i] = n * p, p
        rest[i] = fma(rounded_off(as_bits(trials[i])), p, fma(n, p, -(n * p)))
    under_normal_hat(batch, mean, rest, share, NULL, out)


cdef inline Case regime(double n, double p) noexcept nogil:
    return pick_case(count_of(n) * rarer(p) < LEAST_REJECTED, SMALL_MEAN, LARGE_MEAN)


cdef inline double successes(double rare, double n, double p) noexcept nogil:
    return pick(p > 0.5, as_double(as_bits(n) - as_bits(rare)), rare)


cdef void binomials(const Batch* batch, void* out) noexcept nogil:
    """For the parameters (n, p). Writes int64 values, and takes part 0."""
    cdef const double* p = batch.column[1]
    classify(regime, batch, out)
    by_regime([inverted, rejected], batch, out)
    if batch.varies or p[0] > 0.5:
        transform(successes, batch, <double*>out, <double*>out)


BINOMIAL = {None: discrete(binomials, (count("n"), probability("p"))), **BINOMIAL_METHODS}
