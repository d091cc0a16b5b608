"""Fresh low bits for huge values, of which inversion with one uniform can give only the high bits.

A continuous x from a density in proportion to exp(-rate x) x^-power stands for the value floor(x) + 1. We keep
only its block, a stretch over which the density falls by about 2^-12, and draw a place in it by rejection.
A trial reads a word and a uniform.
"""
from libc.stdint cimport uint64_t

from randgen._kernels.batch cimport BATCH, Item, apply, part
from randgen._kernels.counting cimport saturated, to_count
from randgen._kernels.passes cimport refine, reject
from randgen._kernels.source cimport uniforms, words
from randgen._math.bits cimport (
    NAN,
    as_bits,
    as_double,
    floor,
    fma,
    greater,
    lesser,
    pick,
    small_integer,
    to_double,
)
from randgen._math.logarithm cimport log, log1p


# An item is (the block's first value, rate, power, the mask of a place in the block).

cdef inline uint64_t place(double word, Item p) noexcept nogil:
    return (as_bits(word) >> 2) & as_bits(p.d)


cdef inline double squeezed(double word, double u, Item p) noexcept nogil:
    """exp(-rate r) (1 + r / first)^-power >= 1 - r (rate + power / first). A place is never a NaN's bits."""
    cdef double fall = to_double(place(word, p)) * fma(p.b, p.a, p.c)
    return pick((1 - u) * p.a > fall, as_double(place(word, p)), NAN)


cdef inline double tested(double word, double u, Item p) noexcept nogil:
    cdef double r = to_double(place(word, p))
    return pick(-log(u) > fma(p.b, r, p.c * log1p(r / p.a)), as_double(place(word, p)), NAN)


cdef int trial(const Batch* batch, double* out, int* at) noexcept nogil:
    cdef double drawn[BATCH]
    cdef double u[BATCH]
    words(batch, 0, <uint64_t*>drawn)
    uniforms(batch, 1, u)
    apply(squeezed, batch, drawn, u, out)
    return refine(tested, batch, drawn, u, out, at)


cdef inline double binade(double x) noexcept nogil:
    """The largest power of two that is at most x."""
    return as_double(as_bits(x) & 0x7FF0000000000000ULL)


cdef void spread(const Batch* batch, const double* x, const double* rate, const double* power,
                 void* out) noexcept nogil:
    """Writes int64 values, saturated. Every column has n items, and an item has a rate or a power. Takes part 1."""
    cdef double start[BATCH]
    cdef double first[BATCH]
    cdef double mask[BATCH]
    cdef double* places = <double*>out
    cdef double capped, width
    cdef Batch blocks = part(batch, 1, first)
    cdef int i
    for i in range(batch.n):
        capped = lesser(x[i], 2.0 ** 63)
        width = binade(greater(lesser(pick(power[i] > 0, capped, 1 / rate[i]), 2.0 ** 63) * 2.0 ** -12, 1))
        start[i] = floor(capped / width) * width
        first[i], mask[i] = start[i] + 1, as_double(small_integer(width - 1))
    blocks.parameters, blocks.varies = 4, True
    blocks.column[1], blocks.column[2], blocks.column[3] = rate, power, mask
    reject(trial, &blocks, places)
    for i in range(batch.n):
        places[i] = saturated(to_count(start[i]) + (as_bits(places[i]) & as_bits(mask[i])) + 1)
