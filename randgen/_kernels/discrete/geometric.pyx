"""The geometric law, and the logarithmic series, which is a geometric with a random p (Kemp, 1981)."""
from libc.stdint cimport int16_t

from randgen._kernels.core.batch cimport BATCH, Batch, Item, apply, part
from randgen._kernels.discrete.large_counts cimport parameter_rows
from randgen._kernels.discrete.quantile_cache cimport CELLS, cover, invert
from randgen._kernels.core.law cimport discrete
from randgen._kernels.core.subbatch cimport split
from randgen._kernels.core.source cimport uniforms
from randgen._kernels.discrete.low_bits cimport RESOLVED, spread
from randgen._kernels.discrete.pmf_inversion cimport FROM_ONE, walk
from randgen._math.bits cimport NAN, as_double, floor, greater, pick, small_integer
from randgen._math.exponential cimport exp_bounded
from randgen._math.logarithm cimport log, log1p

from randgen._kernels.core.law import Parameter

# Below this p, too few cells of a guide table hold a single value for it to pay.
cdef double LEAST_GUIDED = 1.0 / 512

# Up to this p, the logarithmic series falls fast enough for a walk.
cdef double MOST_WALKED = 0.875

cdef double ZEROS[BATCH]


cdef inline double rate(double p) noexcept nogil:
    """-log(1 - p). For p = 1, any rate that no exponential reaches."""
    return pick(p < 1, -log1p(-p), 1e3)


cdef inline double failures(double u, double _, Item p) noexcept nogil:
    """Before rounding down."""
    return log(1 - u) * (-1 / rate(p.a))


cdef inline double trials(double u, double _, Item p) noexcept nogil:
    return as_double(small_integer(floor(failures(u, 0, p))) + 1)


cdef void quantile(const Batch* batch, const double* u, double* out) noexcept nogil:
    apply(trials, batch, u, u, out)


cdef void survey(const Batch* batch, int16_t* cells) noexcept nogil:
    cdef double q = 1 - batch.column[0][0], tail = 1
    cdef int k = 1
    while tail * (1 - q) * CELLS > 1:
        cover(cells, 1 - tail, 1 - tail * q, k)
        tail *= q
        k += 1


cdef void inverted(const Batch* batch, void* out) noexcept nogil:
    cdef double* u = <double*>out
    if not batch.varies and batch.column[0][0] >= LEAST_GUIDED:
        invert(quantile, survey, batch, u)
    else:
        uniforms(batch, 0, u)
        quantile(batch, u, u)


cdef inline double rate_of(double _, double __, Item p) noexcept nogil:
    """The floor keeps its reciprocal finite; such values saturate all the same."""
    return rate(greater(p.a, 1e-300))


cdef void in_blocks(const Batch* batch, void* out) noexcept nogil:
    cdef double x[BATCH]
    cdef double rates[BATCH]
    cdef int i
    uniforms(batch, 0, x)
    apply(rate_of, batch, x, x, rates)
    for i in range(batch.n):
        x[i] = -log(1 - x[i]) / rates[i]
    spread(batch, x, rates, ZEROS, out)


cdef inline double long_wait(double _, double __, Item p) noexcept nogil:
    return pick(p.a * RESOLVED < 1, NAN, 0)


cdef void geometrics(const Batch* batch, void* out) noexcept nogil:
    """For the parameter p. Takes parts 0 and 1."""
    split(long_wait, in_blocks, inverted, batch, out)


cdef void walked_series(const Batch* batch, void* out) noexcept nogil:
    """P(1) = p / -log(1 - p), and P(k) / P(k - 1) = p - p / k."""
    cdef double first[BATCH]
    cdef double negated[BATCH]
    cdef double p
    cdef int i
    for i in range(parameter_rows(batch)):
        p = greater(batch.column[0][i], 1e-100)
        first[i], negated[i] = p / rate(p), -batch.column[0][i]
    walk(FROM_ONE, batch, first, negated, batch.column[0], NULL, out)


cdef inline double chance_to_stop(double u, double _, Item p) noexcept nogil:
    return exp_bounded(-u * rate(p.a))


cdef void mixed_series(const Batch* batch, void* out) noexcept nogil:
    cdef double chances[BATCH]
    cdef Batch waits = part(batch, 1, chances)
    uniforms(batch, 0, chances)
    apply(chance_to_stop, batch, chances, chances, chances)
    waits.varies = True
    waits.column[1] = waits.column[2] = waits.column[3] = chances
    geometrics(&waits, out)


cdef inline double short_series(double _, double __, Item p) noexcept nogil:
    return pick(p.a <= MOST_WALKED, NAN, 0)


cdef void logarithmic_series(const Batch* batch, void* out) noexcept nogil:
    split(short_series, walked_series, mixed_series, batch, out)


GEOMETRIC = discrete(geometrics, (Parameter("p", "above 0 and at most 1", 5e-324, 1.0),))
LOGSERIES = discrete(logarithmic_series, (Parameter("p", "at least 0 and below 1", -0.0, 1 - 2.0 ** -53),))
