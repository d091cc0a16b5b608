/* Table look-up and compaction, which compilers vectorise badly or not at all. Each has a portable twin.
 *
 * NaNs are listed in two steps: a bit for each value, then the places of the set bits. So no store in the long
 * loop has an address that waits for the data, which costs the ziggurat a fifth of its speed. n is at most 4096.
 */
#ifndef RANDGEN_COMPACTION_H
#define RANDGEN_COMPACTION_H
#include <stddef.h>
#include <stdint.h>
#include <string.h>
#define FUSED static inline __attribute__((always_inline))

#ifdef __AVX2__
#include <immintrin.h>

FUSED unsigned nan_bits(__m256d low, __m256d high) {
    return _mm256_movemask_pd(_mm256_cmp_pd(low, low, _CMP_UNORD_Q))
           | _mm256_movemask_pd(_mm256_cmp_pd(high, high, _CMP_UNORD_Q)) << 4;
}

/* Lists the set bits of n bytes. Whole words go four bits at a time, set or not, to spare a branch for each. */
static inline int list_bits(const uint8_t *bytes, ptrdiff_t n, int *at) {
    int *next = at;
    ptrdiff_t i = 0;
    for (; i + 8 <= n; i += 8) {
        uint64_t bits;
        memcpy(&bits, bytes + i, 8);
        int *place = next;
        next += __builtin_popcountll(bits);
        do {
            _Pragma("GCC unroll 4") for (int j = 0; j < 4; j++, bits &= bits - 1)
                *(volatile int *)place++ = 8 * i + _tzcnt_u64(bits);
        } while (bits);
    }
    for (; i < n; i++)
        for (unsigned bits = bytes[i]; bits; bits &= bits - 1) *next++ = 8 * i + __builtin_ctz(bits);
    return next - at;
}

/* Plain loads beat the gather instruction on AMD, and on Intel since its Downfall microcode. */
FUSED __m256d four(const double *a, const double *b, const double *c, const double *d) {
    return _mm256_blend_pd(_mm256_blend_pd(_mm256_broadcast_sd(a), _mm256_broadcast_sd(b), 2),
                           _mm256_blend_pd(_mm256_broadcast_sd(c), _mm256_broadcast_sd(d), 8), 12);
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

FUSED __m256 two32(const float *table, int shift, const volatile uint32_t *w) {
    return _mm256_blend_ps(_mm256_broadcast_ss(table + (w[0] >> shift)),
                           _mm256_broadcast_ss(table + (w[1] >> shift)), 0xAA);
}

FUSED __m256 map_eight32(float (*f)(uint32_t, float), const float *table, int shift, const uint32_t *w) {
    float x[8];
    __m256 low = _mm256_blend_ps(two32(table, shift, w), two32(table, shift, w + 2), 0xCC);
    __m256 high = _mm256_blend_ps(two32(table, shift, w + 4), two32(table, shift, w + 6), 0xCC);
    _mm256_storeu_ps(x, _mm256_blend_ps(low, high, 0xF0));
    _Pragma("GCC unroll 1") for (int j = 0; j < 8; j++) x[j] = f(w[j], x[j]);
    return _mm256_loadu_ps(x);
}
#endif

/* Writes to `at` the indexes of the NaNs among n values, and returns their number. */
static inline int list_nan(const double *x, int n, int *at) {
    ptrdiff_t i = 0, found = 0;
#ifdef __AVX2__
    uint8_t bits[512];
    _Pragma("GCC unroll 4") for (; i < n / 8; i++)
        bits[i] = nan_bits(_mm256_loadu_pd(x + 8 * i), _mm256_loadu_pd(x + 8 * i + 4));
    if (i) found = list_bits(bits, i, at);
    i *= 8;
#endif
    for (; i < n; i++) {
        at[found] = i;
        found += x[i] != x[i];
    }
    return found;
}

/* The same for the integers that equal `wanted`. It may write up to four places beyond the list. */
static inline int list_equal(const int64_t *x, int n, int64_t wanted, int *at) {
    ptrdiff_t i = 0, found = 0;
#ifdef __AVX2__
    const __m256i all = _mm256_set1_epi64x(wanted), *fours = (const __m256i *)x;
    uint8_t bits[512];
    _Pragma("GCC unroll 4") for (; i < n / 8; i++)
        bits[i] = _mm256_movemask_pd((__m256d)_mm256_cmpeq_epi64(_mm256_loadu_si256(fours + 2 * i), all))
                  | _mm256_movemask_pd((__m256d)_mm256_cmpeq_epi64(_mm256_loadu_si256(fours + 2 * i + 1), all)) << 4;
    if (i) found = list_bits(bits, i, at);
    i *= 8;
#endif
    for (; i < n; i++) {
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

/* out[i] = f(words[i], table[words[i] >> shift]) and list_nan(out), in one pass. f must be inline. */
FUSED int map_with_entry(double (*f)(uint64_t, double), const double *table, int shift, const uint64_t *words,
                         double *out, int n, int *at) {
    ptrdiff_t i = 0, found = 0;
#ifdef __AVX2__
    uint8_t bits[512];
    for (; i < n / 8; i++) {
        __m256d low = map_four(f, table, shift, words + 8 * i), high = map_four(f, table, shift, words + 8 * i + 4);
        _mm256_storeu_pd(out + 8 * i, low);
        _mm256_storeu_pd(out + 8 * i + 4, high);
        bits[i] = nan_bits(low, high);
    }
    if (i) found = list_bits(bits, i, at);
    i *= 8;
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
    uint8_t bits[512];
    _Pragma("GCC unroll 2") for (; i < n / 8; i++) {
        __m256 x = map_eight32(f, table, shift, words + 8 * i);
        _mm256_storeu_ps(out + 8 * i, x);
        bits[i] = _mm256_movemask_ps(_mm256_cmp_ps(x, x, _CMP_UNORD_Q));
    }
    if (i) found = list_bits(bits, i, at);
    i *= 8;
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
#ifdef __AVX2__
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
