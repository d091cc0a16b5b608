/* Table look-up and compaction, which compilers vectorise badly or not at all. Each has a portable twin. */
#ifndef RANDGEN_LISTS_H
#define RANDGEN_LISTS_H
#include <stdint.h>
#include <string.h>
#ifdef __AVX2__
#include <immintrin.h>

/* The places of the set bits of a four-bit mask. */
static const int32_t SET_BITS[16][4] __attribute__((aligned(16))) = {
    {0}, {0},    {1},    {0, 1},    {2},    {0, 2},    {1, 2},    {0, 1, 2},
    {3}, {0, 3}, {1, 3}, {0, 1, 3}, {2, 3}, {0, 2, 3}, {1, 2, 3}, {0, 1, 2, 3}};

static inline int append_set_bits(int *at, int found, int base, unsigned mask) {
    __m128i places = _mm_add_epi32(_mm_load_si128((const __m128i *)SET_BITS[mask]), _mm_set1_epi32(base));
    _mm_storeu_si128((__m128i *)(at + found), places);
    return found + __builtin_popcount(mask);
}

/* Plain loads beat the gather instruction on AMD, and on Intel since its Downfall microcode. */
static inline __m256d four(const double *a, const double *b, const double *c, const double *d) {
    return _mm256_blend_pd(_mm256_blend_pd(_mm256_broadcast_sd(a), _mm256_broadcast_sd(b), 2),
                           _mm256_blend_pd(_mm256_broadcast_sd(c), _mm256_broadcast_sd(d), 8), 12);
}
#endif

/* Writes to `at` the indexes of the NaNs among n <= 4096 values, and returns their number.
 * It first finds the groups of eight that hold any, so that the cost is low when few do. */
static inline int list_nan(const double *x, int n, int *at) {
    int i = 0, found = 0;
#ifdef __AVX2__
    int groups[512], count = 0;
    _Pragma("GCC unroll 4") for (; i + 8 <= n; i += 8) {
        groups[count] = i;
        count += (_mm256_movemask_pd(_mm256_cmp_pd(_mm256_loadu_pd(x + i), _mm256_loadu_pd(x + i + 4), _CMP_UNORD_Q))
                  + 15) >> 4;
    }
    for (int g = 0; g < count; g++)
        for (int half = 0; half < 8; half += 4) {
            __m256d v = _mm256_loadu_pd(x + groups[g] + half);
            found = append_set_bits(at, found, groups[g] + half, _mm256_movemask_pd(_mm256_cmp_pd(v, v, _CMP_UNORD_Q)));
        }
#endif
    for (; i < n; i++) {
        at[found] = i;
        found += x[i] != x[i];
    }
    return found;
}

static inline int list_nan32(const float *x, int n, int *at) {
    int i = 0, found = 0;
#ifdef __AVX2__
    int groups[256], count = 0;
    _Pragma("GCC unroll 4") for (; i + 16 <= n; i += 16) {
        groups[count] = i;
        count += (_mm256_movemask_ps(_mm256_cmp_ps(_mm256_loadu_ps(x + i), _mm256_loadu_ps(x + i + 8), _CMP_UNORD_Q))
                  + 255) >> 8;
    }
    for (int g = 0; g < count; g++)
        for (int quarter = 0; quarter < 16; quarter += 4) {
            __m128 v = _mm_loadu_ps(x + groups[g] + quarter);
            found = append_set_bits(at, found, groups[g] + quarter, _mm_movemask_ps(_mm_cmpunord_ps(v, v)));
        }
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
    int i = 0;
#ifdef __AVX2__
    for (; i + 4 <= n; i += 4)
        _mm256_storeu_pd((double *)out + i, four(from + at[i], from + at[i + 1], from + at[i + 2], from + at[i + 3]));
#endif
    for (; i < n; i++) memcpy((double *)out + i, from + at[i], 8);
}

/* out[at[i]] = items[i], for any eight-byte items. */
static inline void put(const void *items, const int *at, void *out, int n) {
    for (int i = 0; i < n; i++) memcpy((double *)out + at[i], (const double *)items + i, 8);
}

/* out[i] = f(words[i], table[words[i] >> shift]), in one pass. f must be inline. */
static inline __attribute__((always_inline)) void map_with_entry(
    double (*f)(uint64_t, double), const double *table, int shift, const uint64_t *restrict words,
    double *restrict out, int n) {
    int i = 0;
#ifdef __AVX2__
    _Pragma("GCC unroll 2") for (; i + 4 <= n; i += 4) {
        const volatile uint64_t *w = words + i; /* volatile: load, do not extract lanes */
        double entry[4];
        _mm256_storeu_pd(entry, four(table + (w[0] >> shift), table + (w[1] >> shift), table + (w[2] >> shift),
                                     table + (w[3] >> shift)));
        _Pragma("GCC unroll 1") for (int j = 0; j < 4; j++) out[i + j] = f(words[i + j], entry[j]);
    }
#endif
    for (; i < n; i++) out[i] = f(words[i], table[words[i] >> shift]);
}

static inline __attribute__((always_inline)) void map_with_entry32(
    float (*f)(uint32_t, float), const float *table, int shift, const uint32_t *restrict words,
    float *restrict out, int n) {
    int i = 0;
#ifdef __AVX2__
    for (; i + 8 <= n; i += 8) {
        const volatile uint32_t *w = words + i;
        float entry[8];
#define PAIR(j) _mm256_blend_ps(_mm256_broadcast_ss(table + (w[j] >> shift)), \
                                _mm256_broadcast_ss(table + (w[j + 1] >> shift)), 0xAA)
        _mm256_storeu_ps(entry, _mm256_blend_ps(_mm256_blend_ps(PAIR(0), PAIR(2), 0xCC),
                                                _mm256_blend_ps(PAIR(4), PAIR(6), 0xCC), 0xF0));
#undef PAIR
        _Pragma("GCC unroll 1") for (int j = 0; j < 8; j++) out[i + j] = f(words[i + j], entry[j]);
    }
#endif
    for (; i < n; i++) out[i] = f(words[i], table[words[i] >> shift]);
}
#endif
