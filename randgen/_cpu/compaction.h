/* Table look-up and compaction, which compilers vectorise badly or not at all. Each has a portable twin.
 *
 * Without AVX-512, items are listed in two steps: a bit for each, then the places of the set bits. So no store in the
 * long loop has an address that waits for the data. n is at most 4096.
 */
#ifndef RANDGEN_COMPACTION_H
#define RANDGEN_COMPACTION_H
#include <stddef.h>
#include <stdint.h>
#include <string.h>
#define FUSED static inline __attribute__((always_inline))

#ifdef __AVX512F__
#include "masks.h"
#endif
#ifdef __AVX2__
#include <immintrin.h>

FUSED unsigned nan_bits(__m256d low, __m256d high) {
    return _mm256_movemask_pd(_mm256_cmp_pd(low, low, _CMP_UNORD_Q))
           | _mm256_movemask_pd(_mm256_cmp_pd(high, high, _CMP_UNORD_Q)) << 4;
}

FUSED unsigned nan_bits32(__m256 x) { return _mm256_movemask_ps(_mm256_cmp_ps(x, x, _CMP_UNORD_Q)); }

/* For each byte, the places of its set bits, one to a byte. */
#define PLACE(byte, bit) ((uint64_t)((byte) >> bit & 1) * bit << 8 * __builtin_popcount((byte) & ((1 << bit) - 1)))
#define PLACES(b) (PLACE(b, 1) | PLACE(b, 2) | PLACE(b, 3) | PLACE(b, 4) | PLACE(b, 5) | PLACE(b, 6) | PLACE(b, 7))
#define PLACES_4(b) PLACES(b), PLACES(b + 1), PLACES(b + 2), PLACES(b + 3)
#define PLACES_16(b) PLACES_4(b), PLACES_4(b + 4), PLACES_4(b + 8), PLACES_4(b + 12)
#define PLACES_64(b) PLACES_16(b), PLACES_16(b + 16), PLACES_16(b + 32), PLACES_16(b + 48)
static const uint64_t SET_BITS[256] = {PLACES_64(0), PLACES_64(64), PLACES_64(128), PLACES_64(192)};

/* Lists the `count` set bits of n bytes, which zeros pad to whole words. To spare a branch for each, it writes places
 * whether they are set or not: four at a time where they are sparse, and else a byte's eight. */
static inline void list_bits(const uint8_t *bytes, ptrdiff_t n, int count, int *at) {
    if (count > n / 3) {
        __m256i first = _mm256_setzero_si256();
        for (ptrdiff_t i = 0; i < n; i++, first = _mm256_add_epi32(first, _mm256_set1_epi32(8))) {
            const unsigned bits = bytes[i];
            __m256i places = _mm256_cvtepu8_epi32(_mm_loadl_epi64((const __m128i *)&SET_BITS[bits]));
            _mm256_storeu_si256((__m256i *)at, _mm256_add_epi32(first, places));
            at += __builtin_popcount(bits);
        }
        return;
    }
    for (ptrdiff_t i = 0; i < n; i += 8) {
        uint64_t bits;
        memcpy(&bits, bytes + i, 8);
        int *place = at;
        at += __builtin_popcountll(bits);
        do {
            _Pragma("GCC unroll 4") for (int j = 0; j < 4; j++, bits &= bits - 1)
                *(volatile int *)place++ = 8 * i + _tzcnt_u64(bits);
        } while (bits);
    }
}

/* A test of four values against a key, which sets all bits of the lanes that pass. */
typedef __m256d (*LaneTest)(__m256d key, __m256d values);
FUSED __m256d lanes_nan(__m256d key, __m256d values) { return _mm256_cmp_pd(key, values, _CMP_UNORD_Q); }
FUSED __m256d lanes_below(__m256d key, __m256d values) { return _mm256_cmp_pd(key, values, _CMP_GT_OQ); }
FUSED __m256d lanes_equal(__m256d key, __m256d values) {
    return (__m256d)_mm256_cmpeq_epi64((__m256i)key, (__m256i)values);
}

FUSED __m256i test_eight(LaneTest test, __m256d key, const double *x) {
    return _mm256_packs_epi32((__m256i)test(key, _mm256_loadu_pd(x)), (__m256i)test(key, _mm256_loadu_pd(x + 4)));
}

/* A bit for each of 32 values. Packing keeps to the halves of a register, so pairs of lanes are put back in order. */
FUSED uint32_t test_32(LaneTest test, __m256d key, const double *x) {
    __m256i low = _mm256_packs_epi32(test_eight(test, key, x), test_eight(test, key, x + 8));
    __m256i high = _mm256_packs_epi32(test_eight(test, key, x + 16), test_eight(test, key, x + 24));
    __m256i bytes = _mm256_permute4x64_epi64(_mm256_packs_epi16(low, high), 0xD8);
    const __m128i order = _mm_setr_epi8(0, 1, 8, 9, 2, 3, 10, 11, 4, 5, 12, 13, 6, 7, 14, 15);
    return _mm256_movemask_epi8(_mm256_shuffle_epi8(bytes, _mm256_set_m128i(order, order)));
}

/* Lists those of n >= 4 values that pass. */
FUSED int list_passing(LaneTest test, __m256d key, const double *x, ptrdiff_t n, int *at) {
    uint64_t words[4096 / 64 + 1], last = 0;
    ptrdiff_t i = 0;
    int count = 0;
    for (; i + 64 <= n; i += 64) {
        words[i / 64] = test_32(test, key, x + i) | (uint64_t)test_32(test, key, x + i + 32) << 32;
        count += __builtin_popcountll(words[i / 64]);
    }
    for (ptrdiff_t j = i; j + 4 < n; j += 4)
        last |= (uint64_t)_mm256_movemask_pd(test(key, _mm256_loadu_pd(x + j))) << (j - i);
    if (i < n) last |= (uint64_t)_mm256_movemask_pd(test(key, _mm256_loadu_pd(x + n - 4))) << 60 >> (64 - (n - i));
    words[i / 64] = last;
    count += __builtin_popcountll(last);
    if (count) list_bits((const uint8_t *)words, (n + 7) / 8, count, at);
    return count;
}

/* Plain loads beat the gather instruction on AMD, and on Intel since its Downfall microcode. They bound a look-up's
 * time, so AVX-512's wider registers would add nothing to it. */
FUSED __m256d four(const double *a, const double *b, const double *c, const double *d) {
    return _mm256_set_m128d(_mm_loadh_pd(_mm_load_sd(c), d), _mm_loadh_pd(_mm_load_sd(a), b));
}

/* volatile, here and below: load each index, and do not extract it from a vector. */
FUSED __m256d map_four(double (*f)(uint64_t, double), const double *table, int shift, const uint64_t *words) {
    const volatile uint64_t *w = words;
    double x[4];
    _mm256_storeu_pd(x, four(table + (w[0] >> shift), table + (w[1] >> shift), table + (w[2] >> shift),
                             table + (w[3] >> shift)));
    _Pragma("GCC unroll 1") for (int j = 0; j < 4; j++) x[j] = f(words[j], x[j]);
    return _mm256_loadu_pd(x);
}

FUSED __m128 four32(const float *table, int shift, const volatile uint32_t *w) {
    __m128 x = _mm_load_ss(table + (w[0] >> shift));
    _Pragma("GCC unroll 4") for (int j = 1; j < 4; j++) {
        __asm__("" : "+x"(x)); /* one insertion from memory for each, where the compiler would load and shuffle */
        x[j] = table[w[j] >> shift];
    }
    return x;
}

FUSED __m256 map_eight32(float (*f)(uint32_t, float), const float *table, int shift, const uint32_t *w) {
    float x[8];
    _mm256_storeu_ps(x, _mm256_set_m128(four32(table, shift, w + 4), four32(table, shift, w)));
    _Pragma("GCC unroll 1") for (int j = 0; j < 8; j++) x[j] = f(w[j], x[j]);
    return _mm256_loadu_ps(x);
}
#endif

/* Writes to `at` the indexes of the NaNs among n values, and returns their number.
 * This and the next two may write up to eight places beyond the list, for which a scratch array has room. */
static inline int list_nan(const double *x, int n, int *at) {
    int found = 0;
#if defined(__AVX512F__)
    if (n >= 4) return list_masked(mask_nan, _mm512_setzero_si512(), x, n, at);
#elif defined(__AVX2__)
    if (n >= 4) return list_passing(lanes_nan, _mm256_setzero_pd(), x, n, at);
#endif
    for (int i = 0; i < n; i++) {
        at[found] = i;
        found += x[i] != x[i];
    }
    return found;
}

/* The same for the values below `bound`. */
static inline int list_below(const double *x, int n, double bound, int *at) {
    int found = 0;
#if defined(__AVX512F__)
    if (n >= 4) return list_masked(mask_below, (__m512i)_mm512_set1_pd(bound), x, n, at);
#elif defined(__AVX2__)
    if (n >= 4) return list_passing(lanes_below, _mm256_set1_pd(bound), x, n, at);
#endif
    for (int i = 0; i < n; i++) {
        at[found] = i;
        found += x[i] < bound;
    }
    return found;
}

/* The same for the integers that equal `wanted`. */
static inline int list_equal(const int64_t *x, int n, int64_t wanted, int *at) {
    int found = 0;
#if defined(__AVX512F__)
    if (n >= 4) return list_masked(mask_equal, _mm512_set1_epi64(wanted), x, n, at);
#elif defined(__AVX2__)
    if (n >= 4) return list_passing(lanes_equal, (__m256d)_mm256_set1_epi64x(wanted), (const double *)x, n, at);
#endif
    for (int i = 0; i < n; i++) {
        at[found] = i;
        found += x[i] == wanted;
    }
    return found;
}

/* out[i] = table[at[i]], for any eight-byte items. */
static inline void take(const void *table, const int *at, void *out, int n) {
    const double *from = (const double *)table;
    ptrdiff_t i = 0;
#ifdef __AVX2__
    for (; i + 4 <= n; i += 4)
        _mm256_storeu_pd((double *)out + i, four(from + at[i], from + at[i + 1], from + at[i + 2], from + at[i + 3]));
#endif
    for (; i < n; i++) memcpy((double *)out + i, from + at[i], 8);
}

/* out[at[i]] = items[i], for any eight-byte items. */
static inline void put(const void *items, const int *at, void *out, int n) {
    _Pragma("GCC unroll 4") for (ptrdiff_t i = 0; i < n; i++)
        memcpy((double *)out + at[i], (const double *)items + i, 8);
}

/* out[i] = f(words[i], table[words[i] >> shift]) and list_nan(out), in one pass. f must be inline.
 *
 * NaNs are rare here, so the long loop keeps one bit for each group of 16 values, and only a marked group is searched.
 * `out` may be `words`. */
FUSED int map_with_entry(double (*f)(uint64_t, double), const double *table, int shift, const uint64_t *words,
                         double *out, int n, int *at) {
    ptrdiff_t i = 0, found = 0;
#ifdef __AVX2__
    while (i + 16 <= n) {
        uint64_t marks = 0;
        const ptrdiff_t first = i, last = n - 16 < i + 63 * 16 ? n - 16 : i + 63 * 16;
        for (uint64_t mark = 1; i <= last; i += 16, mark += mark) {
            __m256d x[4];
            _Pragma("GCC unroll 4") for (int j = 0; j < 4; j++) x[j] = map_four(f, table, shift, words + i + 4 * j);
            _Pragma("GCC unroll 4") for (int j = 0; j < 4; j++) _mm256_storeu_pd(out + i + 4 * j, x[j]);
            __m256d nan = _mm256_or_pd(_mm256_cmp_pd(x[0], x[1], _CMP_UNORD_Q), _mm256_cmp_pd(x[2], x[3], _CMP_UNORD_Q));
            marks |= mark & -(uint64_t)(_mm256_movemask_pd(nan) != 0);
        }
        for (; marks; marks &= marks - 1) {
            const double *x = out + first + 16 * _tzcnt_u64(marks);
            unsigned bits = nan_bits(_mm256_loadu_pd(x), _mm256_loadu_pd(x + 4))
                            | nan_bits(_mm256_loadu_pd(x + 8), _mm256_loadu_pd(x + 12)) << 8;
            do at[found++] = x - out + _tzcnt_u32(bits);
            while (bits &= bits - 1);
        }
    }
    for (; i + 4 <= n; i += 4) {
        __m256d x = map_four(f, table, shift, words + i);
        _mm256_storeu_pd(out + i, x);
        for (unsigned bits = nan_bits(x, x) & 15; bits; bits &= bits - 1) at[found++] = i + _tzcnt_u32(bits);
    }
#endif
    for (; i < n; i++) {
        out[i] = f(words[i], table[words[i] >> shift]);
        if (__builtin_expect(out[i] != out[i], 0)) at[found++] = i;
    }
    return found;
}

FUSED int map_with_entry32(float (*f)(uint32_t, float), const float *table, int shift, const uint32_t *words,
                           float *out, int n, int *at) {
    ptrdiff_t i = 0, found = 0;
#ifdef __AVX2__
    while (i + 16 <= n) {
        uint64_t marks = 0;
        const ptrdiff_t first = i, last = n - 16 < i + 63 * 16 ? n - 16 : i + 63 * 16;
        for (uint64_t mark = 1; i <= last; i += 16, mark += mark) {
            __m256 low = map_eight32(f, table, shift, words + i), high = map_eight32(f, table, shift, words + i + 8);
            _mm256_storeu_ps(out + i, low);
            _mm256_storeu_ps(out + i + 8, high);
            marks |= mark & -(uint64_t)(_mm256_movemask_ps(_mm256_cmp_ps(low, high, _CMP_UNORD_Q)) != 0);
        }
        for (; marks; marks &= marks - 1) {
            const float *x = out + first + 16 * _tzcnt_u64(marks);
            unsigned bits = nan_bits32(_mm256_loadu_ps(x)) | nan_bits32(_mm256_loadu_ps(x + 8)) << 8;
            do at[found++] = x - out + _tzcnt_u32(bits);
            while (bits &= bits - 1);
        }
    }
    if (i + 8 <= n) {
        __m256 x = map_eight32(f, table, shift, words + i);
        _mm256_storeu_ps(out + i, x);
        for (unsigned bits = nan_bits32(x); bits; bits &= bits - 1) at[found++] = i + _tzcnt_u32(bits);
        i += 8;
    }
#endif
    for (; i < n; i++) {
        out[i] = f(words[i], table[words[i] >> shift]);
        if (__builtin_expect(out[i] != out[i], 0)) at[found++] = i;
    }
    return found;
}

/* out[i] = start + (words[i] * count >> 32). Returns the least of the products' low halves. */
static inline uint32_t scale_half_words(const uint32_t *words, uint32_t count, uint64_t start, uint64_t *out, int n) {
    uint32_t least = UINT32_MAX;
    ptrdiff_t i = 0;
#if defined(__AVX512F__)
    if (n >= 8) {
        __m512i factor = _mm512_set1_epi64(count), first = _mm512_set1_epi64(start), lows = _mm512_set1_epi32(-1);
        _Pragma("GCC unroll 4") for (; i + 8 <= n; i += 8) {
            __m512i wide = _mm512_cvtepu32_epi64(_mm256_loadu_si256((const __m256i *)(words + i)));
            __m512i product = _mm512_mul_epu32(wide, factor);
            lows = _mm512_min_epu32(lows, product);
            _mm512_storeu_si512(out + i, _mm512_add_epi64(first, _mm512_srli_epi64(product, 32)));
        }
        least = _mm512_mask_reduce_min_epu32(0x5555, lows);
    }
#elif defined(__AVX2__)
    if (n >= 4) {
        __m256i factor = _mm256_set1_epi64x(count), first = _mm256_set1_epi64x(start), lows = _mm256_set1_epi32(-1);
        uint32_t lanes[8];
        _Pragma("GCC unroll 4") for (; i + 4 <= n; i += 4) {
            __m256i wide = _mm256_cvtepu32_epi64(_mm_loadu_si128((const __m128i *)(words + i)));
            __m256i product = _mm256_mul_epu32(wide, factor);
            lows = _mm256_min_epu32(lows, product);
            _mm256_storeu_si256((__m256i *)(out + i), _mm256_add_epi64(first, _mm256_srli_epi64(product, 32)));
        }
        _mm256_storeu_si256((__m256i *)lanes, lows);
        for (int j = 0; j < 8; j += 2) least = lanes[j] < least ? lanes[j] : least;
    }
#endif
    for (; i < n; i++) {
        uint64_t product = (uint64_t)words[i] * count;
        out[i] = start + (product >> 32);
        least = (uint32_t)product < least ? (uint32_t)product : least;
    }
    return least;
}
#endif
