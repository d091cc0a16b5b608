"""Standard normals and exponentials by a modified ziggurat.

The layers lie wholly under the curve, so a value is its layer's width times a uniform, with no test. Of 1024
equal shares of the area, a few are left for the overhangs and the tail; their width is NaN, which lists them
for a second pass. A word gives its top 10 bits to the layer, and its low 52 (float32: 22) to the uniform.

C. D. McFarland (2016). A modified ziggurat algorithm for generating exponentially and normally distributed
pseudorandom numbers. Journal of Statistical Computation and Simulation 86(7), 1281-1294.
"""
from libc.stdint cimport int32_t, uint32_t, uint64_t

from randgen._cpu.aes cimport unit
from randgen._cpu.compaction cimport map_with_entry, map_with_entry32
from randgen._kernels.core.batch cimport position
from randgen._kernels.core.lone cimport is_lone, lone_word
from randgen._kernels.core.scratch cimport Scratch, new_doubles, new_indexes, new_words, open_scratch
from randgen._kernels.core.source cimport half_words, uniforms, words
from randgen._kernels.core.subbatch cimport retry
from randgen._math.bits cimport as_bits, as_double, fabs
from randgen._math.exponential cimport exp_bounded
from randgen._math.logarithm cimport log
from randgen.bit_generators.counter cimport Keys, word_at


cdef extern from "randgen/_kernels/continuous/ziggurat_tables.h" nogil:
    ctypedef struct Hat:
        double bottom, run, rise

    ctypedef struct Ziggurat:
        int layers
        double width[1024]
        Hat hat[1024]
        uint64_t alias[1024]

    const Ziggurat NORMAL_ZIGGURAT, EXPONENTIAL_ZIGGURAT


cdef extern from * nogil:
    void prefetch "__builtin_prefetch"(const void* address)


cdef enum:  # Frozen, as are the tables.
    LAYERS = 1024
    SLOTS = 8  # the second pass reads slot + 8 j + STEP * attempt, which no other slot's does
    STEP = 64

cdef float normal_width32[LAYERS]
cdef float exponential_width32[LAYERS]
cdef int layer
for layer in range(LAYERS):
    normal_width32[layer] = <float>(NORMAL_ZIGGURAT.width[layer] / 2147483648.0)
    exponential_width32[layer] = <float>(EXPONENTIAL_ZIGGURAT.width[layer] / 8388608.0)


cdef inline bint under_squeeze(bint normal, double x, double height, double edge,
                               double bottom) noexcept nogil:
    """The curve is at bottom * exp(d), and exp(d) >= 1 + d + d^2 / 2 + d^3 / 6 for every d.

    `bottom` is the curve at `edge`. Rounding moves either side by under 1e-13 of it; the margin is 1e-9.
    """
    cdef double d = 0.5 * (edge - x) * (edge + x) if normal else edge - x
    return height < bottom * ((1 - 1e-9 + d) + d * d * (0.5 + d * (1.0 / 6)))


cdef inline uint64_t chosen(bint normal, uint64_t word) noexcept nogil:
    """Picks an overhang by the area of its hat. Gives its number, and above that the sign of a normal."""
    cdef const Ziggurat* table = &NORMAL_ZIGGURAT if normal else &EXPONENTIAL_ZIGGURAT
    cdef uint64_t cell = table.alias[word >> 54]
    cdef uint64_t own = 0 - <uint64_t>(word << 11 < cell & ~2047ULL)  # a mask: a branch would often miss
    cdef uint64_t j = (word >> 54 & own) | (cell & 1023 & ~own)
    prefetch(&table.hat[j].run)
    return j | (word >> 53 << 63) if normal else j


cdef inline bint under_curve(bint normal, uint64_t choice, double u, double v, double* out) noexcept nogil:
    """One trial: a point under the chosen hat."""
    cdef const Ziggurat* table = &NORMAL_ZIGGURAT if normal else &EXPONENTIAL_ZIGGURAT
    cdef uint64_t j = choice & 1023
    cdef const Hat* hat = &table.hat[j]
    cdef bint folds = u + v > 1
    if j:  # fold the square onto the triangle
        u, v = fabs(folds - u), fabs(folds - v)
    else:  # the tail's hat is exponential
        u, v = -log(u), u * v
    cdef double x = (table.width[j] if <int>j < table.layers else 0) + u * hat.run
    cdef double height = hat.bottom + v * hat.rise
    out[0] = as_double(as_bits(x) | (choice - j)) if normal else x
    if j and under_squeeze(normal, x, height, table.width[j - 1], hat.bottom):
        return True
    return height <= exp_bounded(-0.5 * x * x if normal else -x)


cdef inline int overhangs(bint normal, const Batch* batch, double* out, int* at) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef uint64_t* choices = new_words(scratch)
    cdef double* across = new_doubles(scratch)
    cdef double* up = new_doubles(scratch)
    cdef int i, rejected = 0
    words(batch, 0, choices)
    uniforms(batch, SLOTS, across)
    uniforms(batch, 2 * SLOTS, up)
    for i in range(batch.n):
        at[rejected] = i
        rejected += not under_curve(normal, chosen(normal, choices[i]), across[i], up[i], &out[i])
    return rejected


cdef int normal_overhangs(const Batch* batch, double* out, int* at) noexcept nogil:
    return overhangs(True, batch, out, at)


cdef int exponential_overhangs(const Batch* batch, double* out, int* at) noexcept nogil:
    return overhangs(False, batch, out, at)


cdef inline void keyed_overhangs(bint normal, const Batch* batch, uint64_t first_draw, const int* at, int n,
                                 double* out) noexcept nogil:
    """The trials of `retry`, item by item: a batch has too few such items to repay a pass over them.

    The first choices have a loop of their own, so that their cache misses overlap.
    """
    cdef const Keys* keys = batch.source.keys
    cdef uint64_t choice, draw, place
    cdef int i
    for i in range(n):
        out[at[i]] = as_double(chosen(normal, word_at(keys, position(batch, at[i]), first_draw)))
    for i in range(n):
        choice, draw, place = as_bits(out[at[i]]), first_draw, position(batch, at[i])
        batch.source.tally.uniforms += 3
        while not under_curve(normal, choice, unit(word_at(keys, place, draw + SLOTS)),
                              unit(word_at(keys, place, draw + 2 * SLOTS)), &out[at[i]]):
            draw += STEP
            choice = chosen(normal, word_at(keys, place, draw))
            batch.source.tally.uniforms += 3


cdef inline void second_pass(bint normal, const Batch* batch, int slot, int* at, int n,
                             double* out) noexcept nogil:
    cdef Batch shifted
    if batch.source.keys and not batch.source.trace:
        keyed_overhangs(normal, batch, batch.draw + slot + STEP, at, n, out)
    else:
        shifted = batch[0]
        shifted.draw += slot
        shifted.parameters = 0
        retry(normal_overhangs if normal else exponential_overhangs, &shifted, STEP, at, n, out)


cdef inline void second_pass32(bint normal, const Batch* batch, int* at, int n, float* out) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* wide = new_doubles(scratch)
    cdef int* listed = new_indexes(scratch)
    cdef int i
    for i in range(n):
        listed[i] = at[i]
    second_pass(normal, batch, 0, listed, n, wide)
    for i in range(n):
        out[at[i]] = <float>wide[at[i]]


cdef inline double both_sides(uint64_t word, double width) noexcept nogil:
    return width * (as_double((word & 0x000FFFFFFFFFFFFFULL) | 0x4000000000000000ULL) - 3)


cdef inline double one_side(uint64_t word, double width) noexcept nogil:
    return width * unit(word << 12)


cdef inline float both_sides32(uint32_t word, float width) noexcept nogil:
    return width * <float><int32_t>(word << 10 | 512)


cdef inline float one_side32(uint32_t word, float width) noexcept nogil:
    return width * <float><int32_t>((2 * word + 1) & 0x7FFFFF)


# The words are read into the output, so that its cache misses pass while the cipher works.

cdef void batched_normals(const Batch* batch, int slot, double* out) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef int* at = new_indexes(scratch)
    cdef uint64_t* bits = <uint64_t*>out
    words(batch, slot, bits)
    cdef int n = map_with_entry(both_sides, NORMAL_ZIGGURAT.width, 54, bits, out, batch.n, at)
    if n:
        second_pass(True, batch, slot, at, n, out)


cdef void batched_exponentials(const Batch* batch, int slot, double* out) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef int* at = new_indexes(scratch)
    cdef uint64_t* bits = <uint64_t*>out
    words(batch, slot, bits)
    cdef int n = map_with_entry(one_side, EXPONENTIAL_ZIGGURAT.width, 54, bits, out, batch.n, at)
    if n:
        second_pass(False, batch, slot, at, n, out)


cdef inline bint in_a_layer(bint normal, const Batch* batch, int slot, double* out) noexcept nogil:
    cdef uint64_t word = lone_word(batch, slot)
    if normal:
        out[0] = both_sides(word, NORMAL_ZIGGURAT.width[word >> 54])
    else:
        out[0] = one_side(word, EXPONENTIAL_ZIGGURAT.width[word >> 54])
    if out[0] != out[0]:
        return False
    batch.source.tally.uniforms += 1
    return True


cdef void normals(const Batch* batch, int slot, double* out) noexcept nogil:
    if not (is_lone(batch) and in_a_layer(True, batch, slot, out)):
        batched_normals(batch, slot, out)


cdef void exponentials(const Batch* batch, int slot, double* out) noexcept nogil:
    """Never 0."""
    if not (is_lone(batch) and in_a_layer(False, batch, slot, out)):
        batched_exponentials(batch, slot, out)


cdef void normals32(const Batch* batch, float* out) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef int* at = new_indexes(scratch)
    cdef uint32_t* bits = <uint32_t*>out
    half_words(batch, bits)
    cdef int n = map_with_entry32(both_sides32, normal_width32, 22, bits, out, batch.n, at)
    if n:
        second_pass32(True, batch, at, n, out)


cdef void exponentials32(const Batch* batch, float* out) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef int* at = new_indexes(scratch)
    cdef uint32_t* bits = <uint32_t*>out
    half_words(batch, bits)
    cdef int n = map_with_entry32(one_side32, exponential_width32, 22, bits, out, batch.n, at)
    if n:
        second_pass32(False, batch, at, n, out)
