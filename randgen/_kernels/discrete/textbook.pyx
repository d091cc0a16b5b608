"""The textbook methods for the Poisson and binomial laws, whose cost grows with a parameter.

The searches scale the probabilities so that the mode has 1, and compare U times their sum. So exp(-lam) is
never needed, and the running sum reaches every U, because it ends at that same sum.

S. M. Ross (2013). Simulation, 5th edition, sections 4.2 and 4.3. Academic Press, San Diego.
"""
from libc.stdint cimport int64_t, uint64_t
from libc.string cimport memset

from randgen._kernels.core.batch cimport RETRY, Batch, Source, parameter, position
from randgen._kernels.core.formula cimport classify
from randgen._kernels.core.law cimport discrete
from randgen._kernels.core.scratch cimport Scratch, new_doubles, open_scratch
from randgen._kernels.core.source cimport plain_uniforms
from randgen._kernels.core.subbatch cimport gives_up
from randgen._kernels.discrete.large_counts cimport count_of
from randgen._math.bits cimport INFINITY, as_bits, floor, lesser, pick
from randgen._math.exponential cimport exp
from randgen._math.logarithm cimport log_any

from randgen._kernels.core.law import Parameter, probability

# Frozen: a search starts at 0 unless the probability there is below this share of the mode's.
cdef double NEGLIGIBLE = 2.0 ** -900

# Frozen: taking terms off F(mode) loses the digits that a uniform below this needs.
cdef double FAR_LEFT = 2.0 ** -30

# With these limits a value takes a few milliseconds at most.
cdef double MOST_VARIANCE = 1e8
MOST_UNIFORMS = 10**5


cdef struct Point:
    double k, term, total


# P(k) / P(k - 1) is rate / k for a Poisson law, whose `top` is infinite, else rate (top + 1 - k) / k.
cdef struct Scaled:
    double rate, top
    Point first, mode
    double total


cdef inline double ratio(const Scaled* law, double k) noexcept nogil:
    return law.rate * pick(law.top < INFINITY, law.top - (k - 1), 1) / k


cdef inline Point step_up(const Scaled* law, Point x) noexcept nogil:
    cdef double term = x.term * ratio(law, x.k + 1)
    return Point(x.k + 1, term, x.total + term)


cdef inline Point step_down(const Scaled* law, Point x) noexcept nogil:
    return Point(x.k - 1, x.term / ratio(law, x.k), x.total - x.term)


cdef const Scaled* scaled(Source* source, double rate, double top, double mode) noexcept nogil:
    """The law's sums, kept in the source's cache while its parameters stay the same."""
    cdef Scaled* law = <Scaled*>source.cache
    cdef Point x = Point(mode, 1, 0)
    if source.cache_owner == &NEGLIGIBLE and law.rate == rate and law.top == top and law.mode.k == mode:
        return law
    source.cache_owner = &NEGLIGIBLE
    law.rate, law.top = rate, top
    while x.k > 0 and x.term > NEGLIGIBLE and rate < INFINITY:  # p = 1 has only its mode
        x = step_down(law, x)
    x.total = x.term
    law.first = x
    while x.k < mode:
        x = step_up(law, x)
    law.mode = x
    while x.k < top and step_up(law, x).total > x.total:
        x = step_up(law, x)
    law.total = x.total
    return law


cdef int64_t search(Source* source, const Scaled* law, bint from_mode, double u) noexcept nogil:
    """The least k with F(k) >= u. Each value visited counts as one comparison."""
    cdef Point start = law.mode if from_mode and u > FAR_LEFT else law.first
    cdef Point x = start
    cdef double level = u * law.total
    if level > x.total:
        while level > x.total:
            x = step_up(law, x)
    else:
        while x.k > law.first.k and level <= x.total - x.term:
            x = step_down(law, x)
    source.tally.comparisons += 1 + <uint64_t>max(x.k - start.k, start.k - x.k)
    return <int64_t>x.k


cdef void search_poisson(const Batch* batch, bint from_mode, int64_t* out) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* u = new_doubles(scratch)
    cdef double lam
    cdef int i
    plain_uniforms(batch, 0, u)
    for i in range(batch.n):
        lam = parameter(batch, 0, i)
        out[i] = search(batch.source, scaled(batch.source, lam, INFINITY, floor(lam)), from_mode, u[i])


cdef void poisson_from_zero(const Batch* batch, void* out) noexcept nogil:
    search_poisson(batch, False, <int64_t*>out)


cdef void poisson_from_mode(const Batch* batch, void* out) noexcept nogil:
    search_poisson(batch, True, <int64_t*>out)


cdef void binomial_from_zero(const Batch* batch, void* out) noexcept nogil:
    cdef const Scaled* law
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* u = new_doubles(scratch)
    cdef double n, p
    cdef int i
    plain_uniforms(batch, 0, u)
    for i in range(batch.n):
        n, p = count_of(parameter(batch, 0, i)), parameter(batch, 1, i)
        law = scaled(batch.source, p / (1 - p), n, lesser(floor((n + 1) * p), n))
        (<int64_t*>out)[i] = search(batch.source, law, False, u[i])


cdef inline Batch single(const Batch* batch, int i) noexcept nogil:
    """Item i as a batch of its own."""
    cdef Batch one = batch[0]
    cdef int k
    one.n, one.first, one.positions, one.varies = 1, position(batch, i), NULL, False
    for k in range(batch.parameters if batch.varies else 0):
        one.column[k] += i
    return one


cdef int64_t count_arrivals(Batch one) noexcept nogil:
    """Multiplies uniforms until the product falls below exp(-lam), in stages that cannot underflow."""
    cdef double u, left = one.column[0][0], product = 1
    cdef double bound = exp(-left)
    cdef int64_t arrivals = 0
    while True:
        plain_uniforms(&one, arrivals * RETRY, &u)
        product *= u
        if product < bound or product == 0 or gives_up(&one, arrivals):
            return arrivals
        arrivals += 1
        if product < 2.0 ** -500:
            left += log_any(product)
            product, bound = 1, exp(-left)


cdef void arrivals(const Batch* batch, void* out) noexcept nogil:
    cdef int i
    for i in range(batch.n):
        (<int64_t*>out)[i] = count_arrivals(single(batch, i))
        batch.source.tally.comparisons += (<int64_t*>out)[i] + 1


cdef void count_successes(Batch alike, int64_t* out) noexcept nogil:
    """For scalar parameters."""
    cdef Scratch scratch = open_scratch(alike.source)
    cdef double* u = new_doubles(scratch)
    cdef double p = alike.column[1][0]
    cdef uint64_t trial, n = as_bits(alike.column[0][0])
    cdef int i
    memset(out, 0, 8 * alike.n)
    for trial in range(n):
        plain_uniforms(&alike, trial * RETRY, u)
        for i in range(alike.n):
            out[i] += u[i] < p
    alike.source.tally.comparisons += n * alike.n


cdef void bernoulli_trials(const Batch* batch, void* out) noexcept nogil:
    cdef int i
    if batch.varies:
        for i in range(batch.n):
            count_successes(single(batch, i), <int64_t*>out + i)
    else:
        count_successes(batch[0], <int64_t*>out)


cdef inline bint too_wide(double n, double p) noexcept nogil:
    return count_of(n) * p * (1 - p) > MOST_VARIANCE


cdef void check_width(const Batch* batch, void* out) noexcept nogil:
    classify(too_wide, batch, out)


def mean_up_to(limit):
    return (Parameter("lam", f"between 0 and {limit:g} for this method", -0.0, limit),)


def trials_up_to(limit):
    trials = Parameter("n", f"between 0 and {limit} for this method", 0, limit, integer=True)
    return (trials, probability("p"))


POISSON_METHODS = {
    "inversion": discrete(poisson_from_zero, mean_up_to(MOST_VARIANCE)).in_order().costly(),
    "mode": discrete(poisson_from_mode, mean_up_to(MOST_VARIANCE)).in_order().costly(),
    "arrivals": discrete(arrivals, mean_up_to(MOST_UNIFORMS)).in_order().costly(),
}
BINOMIAL_METHODS = {
    "inversion": discrete(binomial_from_zero, trials_up_to(2**53 - 1)).in_order().costly().with_check(
        check_width, ((ValueError, f"n p (1 - p) must be at most {MOST_VARIANCE:g} for this method"),)
    ),
    "bernoulli": discrete(bernoulli_trials, trials_up_to(MOST_UNIFORMS)).in_order().costly(),
}
