"""Fresh low bits for huge values, of which inversion with one uniform can give only the high bits.

A continuous x from a density in proportion to exp(-rate x) x^-power stands for the value floor(x) + 1.
Only its block is kept, a stretch over which the density falls by about 2^-12, and a place in it is drawn by
rejection. A trial reads a word, and once in 256 times a uniform.
"""
from libc.stdint cimport uint64_t

from randgen._cpu.compaction cimport list_nan, put, take
from randgen._kernels.core.batch cimport part
from randgen._kernels.core.formula cimport REJECTED, UNDECIDED, apply, transform
from randgen._kernels.core.scratch cimport (
    Scratch,
    new_bytes,
    new_doubles,
    new_indexes,
    new_words,
    open_scratch,
)
from randgen._kernels.core.source cimport uniforms, words
from randgen._kernels.core.subbatch cimport Subset, keep_rejected, reject, select
from randgen._kernels.discrete.large_counts cimport saturated, to_count
from randgen._math.bits cimport (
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
from randgen._math.logarithm cimport log1p


# A block's parameters are its first value, the rate, the power, and the mask of a place in it.

cdef inline double squeezed(double word, double first, double rate, double power, double mask) noexcept nogil:
    """Under 1 trial in 256 fails, so a top byte other than 0 settles it. No place has a NaN's bits."""
    return pick((as_bits(word) >> 56) != 0, as_double(as_bits(word) & as_bits(mask)), UNDECIDED)


cdef inline double tested(double word, double u, double first, double rate, double power,
                          double mask) noexcept nogil:
    cdef uint64_t place = as_bits(word) & as_bits(mask)
    cdef double fall = fma(rate, to_double(place), power * log1p(to_double(place) / first))
    return pick(-log1p(u * (-1.0 / 256)) > fall, as_double(place), REJECTED)


cdef int trial(const Batch* batch, double* out, int* at) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef Subset* doubtful = <Subset*>new_bytes(scratch, sizeof(Subset))
    cdef double* drawn = new_doubles(scratch)
    cdef double* kept = new_doubles(scratch)
    cdef double* u = new_doubles(scratch)
    cdef int* again = new_indexes(scratch)
    words(batch, 0, <uint64_t*>drawn)
    transform(squeezed, batch, drawn, out)
    cdef int n = list_nan(out, batch.n, at)
    if n == 0:
        return 0
    select(doubtful, batch, at, n)
    take(drawn, at, kept, n)
    uniforms(&doubtful.batch, 1, u)
    apply(tested, &doubtful.batch, kept, u, kept)
    put(kept, at, out, n)
    return keep_rejected(at, again, list_nan(kept, n, again))


cdef inline double binade(double x) noexcept nogil:
    """The largest power of two that is at most x."""
    return as_double(as_bits(x) & 0x7FF0000000000000ULL)


cdef void draw_low_bits(const Batch* batch, const double* x, const double* rate, const double* power,
                        void* out) noexcept nogil:
    """Writes int64 values, saturated, and takes part 1.

    Every column has n items. An item has either a rate, or a power of at most 16.
    """
    cdef Scratch scratch = open_scratch(batch.source)
    cdef uint64_t* start = new_words(scratch)
    cdef double* first = new_doubles(scratch)
    cdef double* mask = new_doubles(scratch)
    cdef double* places = <double*>out
    cdef double capped, width
    cdef Batch blocks = part(batch, 1, first)
    cdef int i
    for i in range(batch.n):
        capped = lesser(x[i], 2.0 ** 63)
        width = binade(greater(lesser(pick(power[i] > 0, capped, 1 / rate[i]), 2.0 ** 63) * 2.0 ** -12, 1))
        mask[i] = as_double(small_integer(width - 1))
        start[i] = to_count(floor(capped)) & ~as_bits(mask[i])
        first[i] = to_double(start[i] + 1)
    blocks.parameters, blocks.varies = 4, True
    blocks.column[1], blocks.column[2], blocks.column[3] = rate, power, mask
    reject(trial, &blocks, places)
    for i in range(batch.n):
        places[i] = saturated(start[i] + (as_bits(places[i]) & as_bits(mask[i])) + 1)
