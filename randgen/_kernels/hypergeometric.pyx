"""The hypergeometric law for all counts up to 2^63 - 1.

It counts the rarer colour in the smaller of the sample and the remainder, and converts at the end.
"""
from libc.stdint cimport uint64_t

from randgen._kernels.batch cimport BATCH, Item, apply, derive, item
from randgen._kernels.counting cimport parameter_rows, rounded_off
from randgen._kernels.law cimport discrete
from randgen._kernels.normal_hat cimport under_normal_hat
from randgen._kernels.passes cimport split
from randgen._kernels.walk cimport URN, walk
from randgen._math.bits cimport NAN, as_bits, as_double, fma, pick, to_double
from randgen._math.exponential cimport exp_bounded
from randgen._math.logarithm cimport log1p
from randgen._math.special cimport stirling_error

from randgen._kernels.law import count

# The least variance that the normal hat serves. Below it the mean is under 64.
cdef double LEAST_VARIANCE = 16


cdef struct Urn:
    uint64_t total, marked, drawn


cdef inline Urn reduced(double good, double bad, double sample) noexcept nogil:
    cdef uint64_t total = as_bits(good) + as_bits(bad)
    return Urn(total, min(as_bits(good), as_bits(bad)), min(as_bits(sample), total - as_bits(sample)))


cdef inline double log_chance_of_none(Urn urn) noexcept nogil:
    """Stirling's formula for four factorials, each one step up, grouped so that no term exceeds twice the mean."""
    cdef double marked = to_double(urn.marked), drawn = to_double(urn.drawn), total = to_double(urn.total + 1)
    cdef double neither = to_double(urn.total + 1 - urn.marked - urn.drawn)
    cdef double errors = (stirling_error(total - marked) - stirling_error(total)) + (
        stirling_error(total - drawn) - stirling_error(neither)
    )
    return errors + (neither - 0.5) * log1p(marked * drawn / (total * neither)) + (
        drawn * log1p(-marked / total) + marked * log1p(-drawn / total)
    )


cdef void walked(const Batch* batch, void* out) noexcept nogil:
    cdef double columns[4][BATCH]
    cdef Urn urn
    cdef int i
    for i in range(parameter_rows(batch)):
        urn = reduced(batch.column[0][i], batch.column[1][i], batch.column[2][i])
        columns[0][i] = exp_bounded(log_chance_of_none(urn))
        columns[1][i], columns[2][i] = to_double(urn.marked + 1), to_double(urn.drawn + 1)
        columns[3][i] = to_double(urn.total - urn.marked - urn.drawn)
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


cdef inline double narrow(double _, double __, Item p) noexcept nogil:
    cdef Urn urn = reduced(p.a, p.b, p.c)
    cdef double total = to_double(urn.total), marked = to_double(urn.marked), drawn = to_double(urn.drawn)
    cdef double product = (marked * (total - marked)) * (drawn * (total - drawn))
    return pick(product > LEAST_VARIANCE * (total * total * total), 0, NAN)


cdef inline double good_in_sample(double found, double _, Item p) noexcept nogil:
    cdef Urn urn = reduced(p.a, p.b, p.c)
    cdef uint64_t good = as_bits(found) if urn.marked == as_bits(p.a) else urn.drawn - as_bits(found)
    return as_double(good if urn.drawn == as_bits(p.c) else as_bits(p.a) - good)


cdef void hypergeometrics(const Batch* batch, void* out) noexcept nogil:
    """For the parameters (ngood, nbad, nsample). Writes int64 values, and takes part 0."""
    cdef Item p = item(batch, 0)
    cdef Urn urn = reduced(p.a, p.b, p.c)
    split(narrow, walked, rejected, batch, out)
    if batch.varies or urn.marked != as_bits(p.a) or urn.drawn != as_bits(p.c):
        apply(good_in_sample, batch, <double*>out, <double*>out, <double*>out)


cdef inline double overdrawn(double _, double __, Item p) noexcept nogil:
    return pick(as_bits(p.c) > as_bits(p.a) + as_bits(p.b), 1, 0)


cdef void check(const Batch* batch, void* out) noexcept nogil:
    derive(overdrawn, batch, <double*>out)


HYPERGEOMETRIC = discrete(hypergeometrics, (count("ngood"), count("nbad"), count("nsample"))).with_check(
    check, ((ValueError, "nsample must be at most ngood + nbad"),)
)
