"""The hypergeometric law for all counts up to 2^63 - 1.

It counts the rarer colour in the smaller of the sample and the remainder, and converts at the end.
"""
from libc.stdint cimport uint64_t

from randgen._kernels.core.batch cimport BATCH, Item, apply, derive, item
from randgen._kernels.discrete.large_counts cimport parameter_rows, rounded_off
from randgen._kernels.core.law cimport discrete
from randgen._kernels.discrete.normal_hat cimport LEAST_REJECTED, under_normal_hat
from randgen._kernels.core.subbatch cimport split
from randgen._kernels.discrete.pmf_inversion cimport URN, walk
from randgen._math.bits cimport NAN, as_bits, as_double, fma, pick, to_double
from randgen._math.exponential cimport exp_bounded
from randgen._math.logarithm cimport log1p
from randgen._math.special cimport stirling_error

from randgen._kernels.core.law import count


cdef struct Urn:
    uint64_t total, marked, drawn


cdef inline Urn reduced(double good, double bad, double sample) noexcept nogil:
    cdef uint64_t total = as_bits(good) + as_bits(bad)
    return Urn(total, min(as_bits(good), as_bits(bad)), min(as_bits(sample), total - as_bits(sample)))


cdef void chances_of_none(const double* b, const double* c, const double* d, int n,
                          double* out) noexcept nogil:
    """P(0) from the walk's columns: Stirling's formula for four factorials, each one step up, grouped so
    that no term exceeds twice the mean. Short loops overlap better than one long one."""
    cdef double total[BATCH]
    cdef int i
    for i in range(n):
        total[i] = b[i] + c[i] + d[i] - 1
        out[i] = stirling_error(c[i] + d[i]) - stirling_error(total[i])
    for i in range(n):
        out[i] += stirling_error(b[i] + d[i]) - stirling_error(d[i] + 1)
    for i in range(n):
        out[i] += (d[i] + 0.5) * log1p((b[i] - 1) * (c[i] - 1) / (total[i] * (d[i] + 1)))
    for i in range(n):
        out[i] += (c[i] - 1) * log1p((1 - b[i]) / total[i]) + (b[i] - 1) * log1p((1 - c[i]) / total[i])
    for i in range(n):
        out[i] = exp_bounded(out[i])


cdef void walked(const Batch* batch, void* out) noexcept nogil:
    cdef double columns[4][BATCH]
    cdef Urn urn
    cdef int i
    for i in range(parameter_rows(batch)):
        urn = reduced(batch.column[0][i], batch.column[1][i], batch.column[2][i])
        columns[1][i], columns[2][i] = to_double(urn.marked + 1), to_double(urn.drawn + 1)
        columns[3][i] = to_double(urn.total - urn.marked - urn.drawn)
    chances_of_none(columns[1], columns[2], columns[3], parameter_rows(batch), columns[0])
    walk(URN, batch, columns[0], columns[1], columns[2], columns[3], out)


cdef void rejected(const Batch* batch, void* out) noexcept nogil:
    """The mean, drawn * marked / total, is taken to twice a double's precision."""
    cdef double columns[4][BATCH]
    cdef double total, marked, drawn, p, p_rest
    cdef Urn urn
    cdef int i
    for i in range(parameter_rows(batch)):
        urn = reduced(batch.column[0][i], batch.column[1][i], batch.column[2][i])
        total, marked, drawn = to_double(urn.total), to_double(urn.marked), to_double(urn.drawn)
        p = marked / total
        p_rest = (fma(-p, total, marked) + fma(-p, rounded_off(urn.total), rounded_off(urn.marked))) / total
        columns[0][i], columns[2][i], columns[3][i] = drawn * p, p, drawn / total
        columns[1][i] = fma(drawn, p_rest, fma(rounded_off(urn.drawn), p, fma(drawn, p, -(drawn * p))))
    under_normal_hat(batch, columns[0], columns[1], columns[2], columns[3], out)


cdef inline double small_mean(double _, double __, Item p) noexcept nogil:
    cdef Urn urn = reduced(p.a, p.b, p.c)
    return pick(to_double(urn.marked) * to_double(urn.drawn) > LEAST_REJECTED * to_double(urn.total), 0, NAN)


cdef inline double good_in_sample(double found, double _, Item p) noexcept nogil:
    cdef Urn urn = reduced(p.a, p.b, p.c)
    cdef uint64_t good = as_bits(found) if urn.marked == as_bits(p.a) else urn.drawn - as_bits(found)
    return as_double(good if urn.drawn == as_bits(p.c) else as_bits(p.a) - good)


cdef void hypergeometrics(const Batch* batch, void* out) noexcept nogil:
    """For the parameters (ngood, nbad, nsample). Writes int64 values, and takes part 0."""
    cdef Item p = item(batch, 0)
    cdef Urn urn = reduced(p.a, p.b, p.c)
    split(small_mean, walked, rejected, batch, out)
    if batch.varies or urn.marked != as_bits(p.a) or urn.drawn != as_bits(p.c):
        apply(good_in_sample, batch, <double*>out, <double*>out, <double*>out)


cdef inline double overdrawn(double _, double __, Item p) noexcept nogil:
    return pick(as_bits(p.c) > as_bits(p.a) + as_bits(p.b), 1, 0)


cdef void check(const Batch* batch, void* out) noexcept nogil:
    derive(overdrawn, batch, <double*>out)


HYPERGEOMETRIC = discrete(hypergeometrics, (count("ngood"), count("nbad"), count("nsample"))).with_check(
    check, ((ValueError, "nsample must be at most ngood + nbad"),)
)
