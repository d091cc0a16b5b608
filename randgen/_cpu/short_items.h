/* Passes over 16-bit items, of which a negative one marks work for a later pass. Each has a portable twin. */
#ifndef RANDGEN_SHORT_ITEMS_H
#define RANDGEN_SHORT_ITEMS_H
#include <stddef.h>
#include <stdint.h>
#if defined(__AVX512F__)
#include "masks.h"
#elif defined(__AVX2__)
#include <immintrin.h>

/* The places of a nibble's set bits. */
static const int32_t NIBBLE_PLACES[16][4] __attribute__((aligned(64))) = {
    {0}, {0},    {1},    {0, 1},    {2},    {0, 2},    {1, 2},    {0, 1, 2},
    {3}, {0, 3}, {1, 3}, {0, 1, 3}, {2, 3}, {0, 2, 3}, {1, 2, 3}, {0, 1, 2, 3}};

static inline uint64_t sign_bits(const int16_t *x) {
    __m256i bytes = _mm256_packs_epi16(_mm256_loadu_si256((const __m256i *)x), _mm256_loadu_si256((const __m256i *)x + 1));
    return (uint32_t)_mm256_movemask_epi8(_mm256_permute4x64_epi64(bytes, 0xD8));
}

/* Writes `places` indexes at a time, whether or not so many bits are set, to spare a branch for each. */
static inline __attribute__((always_inline)) void list_by_bit(uint64_t bits, int first, int places, volatile int *at) {
    do {
        _Pragma("GCC unroll 8") for (int j = 0; j < places; j++, bits &= bits - 1) *at++ = first + _tzcnt_u64(bits);
    } while (bits);
}

static inline void list_by_nibble(uint64_t bits, int first, int *at) {
    __m128i base = _mm_set1_epi32(first);
    _Pragma("GCC unroll 16") for (int j = 0; j < 16; j++, bits >>= 4) {
        _mm_storeu_si128((__m128i *)at, _mm_add_epi32(base, _mm_load_si128((const __m128i *)NIBBLE_PLACES[bits & 15])));
        at += __builtin_popcountll(bits & 15);
        base = _mm_add_epi32(base, _mm_set1_epi32(4));
    }
}
#endif

/* Writes to `at` the indexes of the negative ones among n <= 4096 items, and returns their number. It may write
 * up to eight places beyond the list. */
static inline int list_negative(const int16_t *x, int n, int *at) {
    ptrdiff_t i = 0, found = 0;
#if defined(__AVX512F__)
    if (n >= 4) return list_masked(mask_signs, _mm512_setzero_si512(), x, n, at);
#elif defined(__AVX2__)
    uint64_t bits[64];
    int words = n / 64, total = 0;
    for (int k = 0; k < words; k++) {
        bits[k] = sign_bits(x + 64 * k) | sign_bits(x + 64 * k + 32) << 32;
        total += __builtin_popcountll(bits[k]);
    }
    for (int k = 0; found < total; found += __builtin_popcountll(bits[k++])) {
        if (total > 7 * words)
            list_by_nibble(bits[k], 64 * k, at + found);
        else if (total > words)
            list_by_bit(bits[k], 64 * k, 8, at + found);
        else
            list_by_bit(bits[k], 64 * k, 3, at + found);
    }
    i = 64 * words;
#endif
    for (; i < n; i++)
        if (__builtin_expect(x[i] < 0, 0)) at[found++] = i;
    return found;
}

/* out[i] = table[words[i] >> shift]. */
static inline __attribute__((always_inline)) void look_up_short(const int16_t *table, int shift, const uint64_t *words,
                                                                int16_t *out, int n) {
    ptrdiff_t i = 0;
#ifdef __AVX2__
    const volatile uint64_t *w = words; /* load each index, and do not extract it from a vector */
#define INSERT(j) x = _mm_insert_epi16(x, table[w[i + j] >> shift], j)
    _Pragma("GCC unroll 2") for (; i + 8 <= n; i += 8) {
        __m128i x = _mm_setzero_si128();
        INSERT(0), INSERT(1), INSERT(2), INSERT(3), INSERT(4), INSERT(5), INSERT(6), INSERT(7);
        _mm_storeu_si128((__m128i *)(out + i), x);
    }
#undef INSERT
#endif
    for (; i < n; i++) out[i] = table[words[i] >> shift];
}

/* out[i] = origin + x[i]. */
static inline __attribute__((always_inline)) void widen(const int16_t *x, int64_t origin, int64_t *out, int n) {
    ptrdiff_t i = 0;
#if defined(__AVX512F__)
    _Pragma("GCC unroll 4") for (; i + 8 <= n; i += 8) {
        __m512i wide = _mm512_cvtepi16_epi64(_mm_loadu_si128((const __m128i *)(x + i)));
        _mm512_storeu_si512(out + i, _mm512_add_epi64(wide, _mm512_set1_epi64(origin)));
    }
#elif defined(__AVX2__)
    _Pragma("GCC unroll 4") for (; i + 4 <= n; i += 4) {
        __m256i wide = _mm256_cvtepi16_epi64(_mm_loadl_epi64((const __m128i *)(x + i)));
        _mm256_storeu_si256((__m256i *)(out + i), _mm256_add_epi64(wide, _mm256_set1_epi64x(origin)));
    }
#endif
    for (; i < n; i++) out[i] = origin + x[i];
}
#endif
