"""The hypergeometric law for all counts up to 2^63 - 1.

It counts the rarer colour in the smaller of the sample and the remainder, and converts at the end.
"""
from libc.stdint cimport int16_t, uint64_t

from randgen._kernels.core.batch cimport parameter_rows
from randgen._kernels.core.formula cimport Case, classify, derive, pick_case, transform
from randgen._kernels.core.law cimport discrete
from randgen._kernels.core.scratch cimport Scratch, new_doubles, open_scratch
from randgen._kernels.discrete.by_mean cimport LARGE_MEAN, LEAST_REJECTED, SMALL_MEAN, by_mean
from randgen._kernels.discrete.large_counts cimport rounded_off
from randgen._kernels.discrete.normal_hat cimport under_normal_hat
from randgen._kernels.discrete.pmf_filter cimport Searches, invert_filtered, search_roughly
from randgen._kernels.discrete.pmf_inversion cimport invert_urn
from randgen._kernels.discrete.rough cimport ONE, rough_log1p, rough_stirling_error
from randgen._math.bits cimport as_bits, as_double, fma, to_double
from randgen._math.exponential cimport exp_bounded
from randgen._math.logarithm cimport log1p
from randgen._math.special cimport stirling_error

from randgen._kernels.core.law import count


cdef struct Urn:
    uint64_t total, marked, drawn


cdef inline Urn reduced(double ngood, double nbad, double nsample) noexcept nogil:
    cdef uint64_t total = as_bits(ngood) + as_bits(nbad)
    return Urn(total, min(as_bits(ngood), as_bits(nbad)), min(as_bits(nsample), total - as_bits(nsample)))


cdef void chances_of_none(const double* m, const double* d, const double* rest, int n,
                          double* out) noexcept nogil:
    """P(0), for m = marked + 1, d = drawn + 1, and the `rest` that is neither marked nor drawn.

    It is Stirling's formula for four factorials, each one step up, grouped so that no term exceeds twice the
    mean. Short loops overlap better than one long one.
    """
    cdef double total
    cdef int i
    for i in range(n):
        out[i] = stirling_error(d[i] + rest[i]) - stirling_error(m[i] + d[i] + rest[i] - 1)
    for i in range(n):
        out[i] += stirling_error(m[i] + rest[i]) - stirling_error(rest[i] + 1)
    for i in range(n):
        total = m[i] + d[i] + rest[i] - 1
        out[i] += (rest[i] + 0.5) * log1p((m[i] - 1) * (d[i] - 1) / (total * (rest[i] + 1)))
    for i in range(n):
        total = m[i] + d[i] + rest[i] - 1
        out[i] += (d[i] - 1) * log1p((1 - m[i]) / total) + (m[i] - 1) * log1p((1 - d[i]) / total)
    for i in range(n):
        out[i] = exp_bounded(out[i])


cdef void quantile(const Batch* batch, const double* u, double* out) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* first = new_doubles(scratch)
    cdef double* above_marked = new_doubles(scratch)
    cdef double* above_drawn = new_doubles(scratch)
    cdef double* rest = new_doubles(scratch)
    cdef const double* ngood = batch.column[0]
    cdef const double* nbad = batch.column[1]
    cdef const double* nsample = batch.column[2]
    cdef Urn urn
    cdef int i
    for i in range(parameter_rows(batch)):
        urn = reduced(ngood[i], nbad[i], nsample[i])
        above_marked[i], above_drawn[i] = to_double(urn.marked + 1), to_double(urn.drawn + 1)
        rest[i] = to_double(urn.total - urn.marked - urn.drawn)
    chances_of_none(above_marked, above_drawn, rest, parameter_rows(batch), first)
    invert_urn(batch, u, first, above_marked, above_drawn, rest, out)


cdef void describe(Searches* searches, const Batch* batch) noexcept nogil:
    """The formula of `chances_of_none`. Neither the mean nor any of its three products exceeds L = -log P(0).

    P(0) is within (110 + 110 L) eps, and a step within 12 eps.
    """
    cdef const double* ngood = batch.column[0]
    cdef const double* nbad = batch.column[1]
    cdef const double* nsample = batch.column[2]
    cdef float* logarithm = searches.term
    cdef float marked, drawn, rest, over_total, over_rest
    cdef Urn urn
    cdef Py_ssize_t i
    for i in range(batch.n):
        urn = reduced(ngood[i], nbad[i], nsample[i])
        searches.coefficient[0][i] = <float>to_double(urn.marked)
        searches.coefficient[1][i] = <float>to_double(urn.drawn)
        searches.coefficient[2][i] = <float>to_double(urn.total - urn.marked - urn.drawn)
    for i in range(batch.n):
        marked, drawn = searches.coefficient[0][i], searches.coefficient[1][i]
        rest = searches.coefficient[2][i] + ONE
        over_total, over_rest = ONE / (marked + drawn + rest), ONE / rest
        logarithm[i] = rough_stirling_error(ONE / (drawn + rest)) - rough_stirling_error(over_total)
        logarithm[i] += rough_stirling_error(ONE / (marked + rest)) - rough_stirling_error(over_rest)
        searches.gap[i], searches.margin[i] = over_total, marked * over_total * (drawn * over_rest)
    for i in range(batch.n):
        logarithm[i] += (searches.coefficient[2][i] + <float>0.5) * rough_log1p(searches.margin[i])
    for i in range(batch.n):
        marked, drawn, over_total = searches.coefficient[0][i], searches.coefficient[1][i], searches.gap[i]
        logarithm[i] += drawn * rough_log1p(-marked * over_total) + marked * rough_log1p(-drawn * over_total)
        searches.coefficient[0][i], searches.coefficient[1][i] = marked + ONE, drawn + ONE


cdef void rough_quantile(const Batch* batch, const double* u, int16_t* out) noexcept nogil:
    search_roughly(describe, True, 128, batch, u, out)


cdef void inverted(const Batch* batch, void* out) noexcept nogil:
    invert_filtered(rough_quantile, quantile, batch, out)


cdef void rejected(const Batch* batch, void* out) noexcept nogil:
    """The mean, drawn * marked / total, is taken to twice a double's precision."""
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* mean = new_doubles(scratch)
    cdef double* rest = new_doubles(scratch)
    cdef double* marked_share = new_doubles(scratch)
    cdef double* drawn_share = new_doubles(scratch)
    cdef const double* ngood = batch.column[0]
    cdef const double* nbad = batch.column[1]
    cdef const double* nsample = batch.column[2]
    cdef double total, marked, drawn, p, p_rest
    cdef Urn urn
    cdef int i
    for i in range(parameter_rows(batch)):
        urn = reduced(ngood[i], nbad[i], nsample[i])
        total, marked, drawn = to_double(urn.total), to_double(urn.marked), to_double(urn.drawn)
        p = marked / total
        p_rest = (fma(-p, total, marked) + fma(-p, rounded_off(urn.total), rounded_off(urn.marked))) / total
        mean[i], marked_share[i], drawn_share[i] = drawn * p, p, drawn / total
        rest[i] = fma(drawn, p_rest, fma(rounded_off(urn.drawn), p, fma(drawn, p, -(drawn * p))))
    under_normal_hat(batch, mean, rest, marked_share, drawn_share, out)


cdef inline Case regime(double ngood, double nbad, double nsample) noexcept nogil:
    cdef Urn urn = reduced(ngood, nbad, nsample)
    cdef bint large = to_double(urn.marked) * to_double(urn.drawn) > LEAST_REJECTED * to_double(urn.total)
    return pick_case(large, LARGE_MEAN, SMALL_MEAN)


cdef void mark_regimes(const Batch* batch, int16_t* out) noexcept nogil:
    derive(regime, batch, out)


cdef inline double good_in_sample(double found, double ngood, double nbad, double nsample) noexcept nogil:
    cdef Urn urn = reduced(ngood, nbad, nsample)
    cdef uint64_t good = as_bits(found) if urn.marked == as_bits(ngood) else urn.drawn - as_bits(found)
    return as_double(good if urn.drawn == as_bits(nsample) else as_bits(ngood) - good)


cdef void hypergeometrics(const Batch* batch, void* out) noexcept nogil:
    """For the parameters (ngood, nbad, nsample). Writes int64 values, and takes part 0."""
    cdef double ngood = batch.column[0][0], nbad = batch.column[1][0], nsample = batch.column[2][0]
    cdef Urn urn = reduced(ngood, nbad, nsample)
    cdef double many = as_double(400_000)
    by_mean(mark_regimes, [inverted, rejected], [0.0, 0.0, 0.0], [many, many, many], batch, out)
    if batch.varies or urn.marked != as_bits(ngood) or urn.drawn != as_bits(nsample):
        transform(good_in_sample, batch, <double*>out, <double*>out)


cdef inline bint overdrawn(double ngood, double nbad, double nsample) noexcept nogil:
    return as_bits(nsample) > as_bits(ngood) + as_bits(nbad)


cdef void check(const Batch* batch, void* out) noexcept nogil:
    classify(overdrawn, batch, out)


HYPERGEOMETRIC = discrete(hypergeometrics, (count("ngood"), count("nbad"), count("nsample"))).with_check(
    check, ((ValueError, "nsample must be at most ngood + nbad"),)
)
