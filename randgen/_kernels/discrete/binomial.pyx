"""The binomial law for every n up to 2^63 - 1. It counts the rarer outcome, whose chance is at most 1/2."""
from randgen._kernels.core.batch cimport BATCH, Item, apply
from randgen._kernels.discrete.large_counts cimport count_of, parameter_rows, rounded_off
from randgen._kernels.core.law cimport discrete
from randgen._kernels.discrete.normal_hat cimport LEAST_REJECTED, under_normal_hat
from randgen._kernels.core.subbatch cimport split
from randgen._kernels.discrete.pmf_inversion cimport FROM_ZERO, walk
from randgen._math.bits cimport NAN, as_bits, as_double, fma, lesser, pick
from randgen._math.exponential cimport exp_bounded
from randgen._math.logarithm cimport log1p

from randgen._kernels.core.law import count, probability
from randgen._kernels.discrete.textbook import BINOMIAL_METHODS


cdef inline double rarer(double p) noexcept nogil:
    return lesser(p, 1 - p)


cdef void walked(const Batch* batch, void* out) noexcept nogil:
    """P(0) = q^n, and P(k) / P(k - 1) = (n + 1) r / k - r for the odds r."""
    cdef double columns[3][BATCH]
    cdef double n, p, odds
    cdef int i
    for i in range(parameter_rows(batch)):
        n, p = count_of(batch.column[0][i]), rarer(batch.column[1][i])
        odds = p / (1 - p)
        columns[0][i], columns[1][i], columns[2][i] = n * log1p(-p), (n + 1) * odds, -odds
    for i in range(parameter_rows(batch)):
        columns[0][i] = exp_bounded(columns[0][i])
    walk(FROM_ZERO, batch, columns[0], columns[1], columns[2], NULL, out)


cdef void rejected(const Batch* batch, void* out) noexcept nogil:
    cdef double columns[3][BATCH]
    cdef double n, p
    cdef int i
    for i in range(parameter_rows(batch)):
        n, p = count_of(batch.column[0][i]), rarer(batch.column[1][i])
        columns[0][i], columns[2][i] = n * p, p
        columns[1][i] = fma(rounded_off(as_bits(batch.column[0][i])), p, fma(n, p, -(n * p)))
    under_normal_hat(batch, columns[0], columns[1], columns[2], NULL, out)


cdef inline double small_mean(double _, double __, Item p) noexcept nogil:
    return pick(count_of(p.a) * rarer(p.b) < LEAST_REJECTED, NAN, 0)


cdef inline double successes(double rare, double _, Item p) noexcept nogil:
    return pick(p.b > 0.5, as_double(as_bits(p.a) - as_bits(rare)), rare)


cdef void binomials(const Batch* batch, void* out) noexcept nogil:
    """For the parameters (n, p). Writes int64 values, and takes part 0."""
    split(small_mean, walked, rejected, batch, out)
    if batch.varies or batch.column[1][0] > 0.5:
        apply(successes, batch, <double*>out, <double*>out, <double*>out)


BINOMIAL = {None: discrete(binomials, (count("n"), probability("p"))), **BINOMIAL_METHODS}
