/* Table look-up and compaction, which compilers vectorise badly or not at all. Each has a portable twin.
 *
 * NaNs are listed in two steps, so that the cost is low when there are few: first the groups of values that
 * hold any, without a branch, then the places within those groups. n is at most 4096.
 */
#ifndef RANDGEN_LISTS_H
#define RANDGEN_LISTS_H
#include <stddef.h>
#include <stdint.h>
#include <string.h>
#define FUSED static inline __attribute__((always_inline))

#ifdef __AVX2__
#include <immintrin.h>

/* The places of the set bits of a four-bit mask. */
static const int32_t SET_BITS[16][4] __attribute__((aligned(16))) = {
    {0}, {0},    {1},    {0, 1},    {2},    {0, 2},    {1, 2},    {0, 1, 2},
    {3}, {0, 3}, {1, 3}, {0, 1, 3}, {2, 3}, {0, 2, 3}, {1, 2, 3}, {0, 1, 2, 3}};

FUSED size_t append_set_bits(int *at, size_t found, int base, unsigned mask) {
    __m128i places = _mm_add_epi32(_mm_load_si128((const __m128i *)SET_BITS[mask]), _mm_set1_epi32(base));
    _mm_storeu_si128((__m128i *)(at + found), places);
    return found + __builtin_popcount(mask);
}

FUSED int either_nan(__m256d a, __m256d b) { return _mm256_movemask_pd(_mm256_cmp_pd(a, b, _CMP_UNORD_Q)); }

static inline int list_in_groups(const double *x, const int *groups, size_t count, int *at) {
    size_t found = 0;
    for (size_t g = 0; g < count; g++) {
        int base = groups[g];
        __m256d low = _mm256_loadu_pd(x + base), high = _mm256_loadu_pd(x + base + 4);
        found = append_set_bits(at, found, base, either_nan(low, low));
        found = append_set_bits(at, found, base + 4, either_nan(high, high));
    }
    return found;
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
    int groups[512];
    size_t count = 0;
    _Pragma("GCC unroll 4") for (; i + 8 <= n; i += 8) {
        groups[count] = i;
        count += either_nan(_mm256_loadu_pd(x + i), _mm256_loadu_pd(x + i + 4)) != 0;
    }
    if (count) found = list_in_groups(x, groups, count, at);
#endif
    for (; i < n; i++) {
        at[found] = i;
        found += x[i] != x[i];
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
    int groups[512];
    size_t count = 0;
    for (; i + 8 <= n; i += 8) {
        __m256d low = map_four(f, table, shift, words + i), high = map_four(f, table, shift, words + i + 4);
        _mm256_storeu_pd(out + i, low);
        _mm256_storeu_pd(out + i + 4, high);
        groups[count] = i;
        count += either_nan(low, high) != 0;
    }
    if (count) found = list_in_groups(out, groups, count, at);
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
    int groups[256];
    size_t count = 0;
    for (; i + 16 <= n; i += 16) {
        __m256 low = map_eight32(f, table, shift, words + i), high = map_eight32(f, table, shift, words + i + 8);
        _mm256_storeu_ps(out + i, low);
        _mm256_storeu_ps(out + i + 8, high);
        groups[count] = i;
        count += _mm256_movemask_ps(_mm256_cmp_ps(low, high, _CMP_UNORD_Q)) != 0;
    }
    for (size_t g = 0; g < count; g++)
        for (int base = groups[g]; base < groups[g] + 16; base += 4) {
            __m128 v = _mm_loadu_ps(out + base);
            found = append_set_bits(at, found, base, _mm_movemask_ps(_mm_cmpunord_ps(v, v)));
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
