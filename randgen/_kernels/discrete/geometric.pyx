"""The geometric law, and the logarithmic series, which is a geometric with a random p.

A. W. Kemp (1981). Efficient generation of logarithmically distributed pseudo-random variables. Journal of the
Royal Statistical Society, Series C 30(3), 249-253.
"""
from libc.stdint cimport int16_t

from randgen._kernels.core.batch cimport Batch, parameter_rows, part
from randgen._kernels.core.formula cimport UNDECIDED, Case, classify, pick_case, transform
from randgen._kernels.core.law cimport discrete
from randgen._kernels.core.lookahead cimport Lookahead, uniform_ahead
from randgen._kernels.core.scratch cimport BATCH, Scratch, new_doubles, new_half_words, open_scratch
from randgen._kernels.core.source cimport uniforms
from randgen._kernels.core.subbatch cimport by_regime
from randgen._kernels.discrete.low_bits cimport RESOLVED, draw_low_bits
from randgen._kernels.discrete.pmf_filter cimport LEAST_FILTERED, filtered
from randgen._kernels.discrete.pmf_inversion cimport invert_panjer
from randgen._kernels.discrete.quantile_cache cimport CELLS, cover, invert
from randgen._kernels.discrete.rough cimport EPS, UNSURE, fabsf, mad, rough_log
from randgen._math.bits cimport as_bits32, as_double, floor, greater, pick, small_integer
from randgen._math.exponential cimport exp_bounded
from randgen._math.logarithm cimport log, log1p

from randgen._kernels.core.law import Parameter

# Below this p, too few cells of a guide table hold a single value for it to pay.
cdef double LEAST_GUIDED = 1.0 / 512

# Below this p, the filter is unsure too often. A batch's first, middle and last items speak for it.
cdef double LEAST_FILTERED_P = 1.0 / 2048

# Frozen: up to this p, the logarithmic series falls fast enough for a sequential search.
cdef double MOST_SEARCHED = 0.875

cdef double ZEROS[BATCH]


cdef inline double rate(double p) noexcept nogil:
    """-log(1 - p). For p = 1, any rate that no exponential reaches."""
    return pick(p < 1, -log1p(-p), 1e3)


cdef inline double failures(double u, double p) noexcept nogil:
    """Before rounding down."""
    return log(1 - u) * (-1 / rate(p))


cdef inline double trials(double u, double p) noexcept nogil:
    return as_double(small_integer(floor(failures(u, p))) + 1)


cdef void quantile(const Batch* batch, const double* u, double* out) noexcept nogil:
    transform(trials, batch, u, out)


cdef void rough_quantile(const Batch* batch, const double* u, int16_t* out) noexcept nogil:
    """Each logarithm is within 12 eps. For p = 1, their quotient is below 1, as it is in `failures`."""
    cdef Scratch scratch = open_scratch(batch.source)
    cdef float* above = <float*>new_half_words(scratch)
    cdef float* below = <float*>new_half_words(scratch)
    cdef const double* p = batch.column[0]
    cdef float x, rounded, doubt, rounder = 1 << 23
    cdef bint sure
    cdef int i, n = batch.n
    for i in range(n):  # short loops overlap better than one long one
        above[i] = rough_log(<float>(1 - u[i]), -<float>u[i])
    for i in range(n):
        below[i] = rough_log(<float>greater(1 - p[i], 1e-30), -<float>p[i])
    for i in range(n):
        x = above[i] / below[i] + <float>0.5
        rounded = x + rounder
        doubt = mad(x, 32 * EPS, fabsf(x - (rounded - rounder)))
        sure = (doubt < <float>(0.5 - 4 * EPS)) & (x < 32000)
        out[i] = <int16_t>as_bits32(rounded) if sure else <int16_t>UNSURE


cdef inline bint suits_the_filter(const Batch* batch) noexcept nogil:
    cdef const double* p = batch.column[0]
    if not batch.varies or batch.n < LEAST_FILTERED:
        return False
    return min(p[0], p[batch.n // 2], p[batch.n - 1]) >= LEAST_FILTERED_P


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
    elif suits_the_filter(batch):
        filtered(rough_quantile, quantile, batch, u)
    else:
        uniforms(batch, 0, u)
        quantile(batch, u, u)


cdef inline double rate_of(double u, double p) noexcept nogil:
    """The floor keeps its reciprocal finite; such values saturate all the same."""
    return rate(greater(p, 1e-300))


cdef void in_blocks(const Batch* batch, void* out) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* x = new_doubles(scratch)
    cdef double* rates = new_doubles(scratch)
    cdef int i
    uniforms(batch, 0, x)
    transform(rate_of, batch, x, rates)
    for i in range(batch.n):
        x[i] = -log(1 - x[i]) / rates[i]
    draw_low_bits(batch, x, rates, ZEROS, out)


cdef enum:
    LONG_WAIT
    SHORT_WAIT


cdef inline Case wait_regime(double p) noexcept nogil:
    return pick_case(p * RESOLVED < 1, LONG_WAIT, SHORT_WAIT)


cdef void geometrics(const Batch* batch, void* out) noexcept nogil:
    """For the parameter p. Takes parts 0 and 1."""
    classify(wait_regime, batch, out)
    by_regime([in_blocks, inverted], batch, out)


cdef double geometric_shortcut(Lookahead* ahead, const double* parameters) noexcept nogil:
    cdef double p = parameters[0]
    return trials(uniform_ahead(ahead, 0), p) if wait_regime(p) == SHORT_WAIT else UNDECIDED


cdef void inverted_series(const Batch* batch, void* out) noexcept nogil:
    """P(1) = p / -log(1 - p), and P(k) / P(k - 1) = p - p / k."""
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* first = new_doubles(scratch)
    cdef double* negated = new_doubles(scratch)
    cdef const double* p = batch.column[0]
    cdef double positive
    cdef int i
    for i in range(parameter_rows(batch)):
        positive = greater(p[i], 1e-100)
        first[i], negated[i] = positive / rate(positive), -p[i]
    invert_panjer(batch, NULL, 1, first, negated, p, out)


cdef inline double chance_to_stop(double u, double p) noexcept nogil:
    return exp_bounded(-u * rate(p))


cdef void mixed_series(const Batch* batch, void* out) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* chances = new_doubles(scratch)
    cdef Batch waits = part(batch, 1, chances)
    uniforms(batch, 0, chances)
    transform(chance_to_stop, batch, chances, chances)
    waits.varies = True
    waits.column[1] = waits.column[2] = waits.column[3] = chances
    geometrics(&waits, out)


cdef enum:
    SHORT_TAIL
    LONG_TAIL


cdef inline Case series_regime(double p) noexcept nogil:
    return pick_case(p <= MOST_SEARCHED, SHORT_TAIL, LONG_TAIL)


cdef void logarithmic_series(const Batch* batch, void* out) noexcept nogil:
    classify(series_regime, batch, out)
    by_regime([inverted_series, mixed_series], batch, out)


GEOMETRIC = discrete(geometrics, (Parameter("p", "above 0 and at most 1", 5e-324, 1.0),)).with_shortcut(
    geometric_shortcut
)
LOGSERIES = discrete(logarithmic_series, (Parameter("p", "at least 0 and below 1", -0.0, 1 - 2.0 ** -53),))
