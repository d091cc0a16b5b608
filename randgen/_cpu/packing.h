/* Packs the 32-bit items that a mask selects to the front of an array, and spreads results back to their places.
 *
 * A mask has a bit for each of n items, and n is a multiple of 16. Each function has a portable twin. */
#ifndef RANDGEN_PACKING_H
#define RANDGEN_PACKING_H
#include <stddef.h>
#include <stdint.h>
#include <string.h>
#if defined(__AVX512F__)
#include <immintrin.h>

static inline uint16_t sixteen_bits(const uint8_t *mask, ptrdiff_t i) { return mask[2 * i] | mask[2 * i + 1] << 8; }
#elif defined(__AVX2__)
#include <immintrin.h>

/* For each byte of a mask, a nibble for each lane: where it reads. In SPREADS, 8 is added if it reads at all. */
#define RANK(m, j) __builtin_popcount((m) & ((1u << j) - 1))
#define PACKED(m, j) (((m) >> j & 1u) * j << 4 * RANK(m, j))
#define SPREAD(m, j) (((m) >> j & 1u) * (8 + RANK(m, j)) << 4 * j)
#define NIBBLES(f, m) f(m, 0) | f(m, 1) | f(m, 2) | f(m, 3) | f(m, 4) | f(m, 5) | f(m, 6) | f(m, 7)
#define BYTES_4(f, m) NIBBLES(f, m), NIBBLES(f, m + 1), NIBBLES(f, m + 2), NIBBLES(f, m + 3)
#define BYTES_16(f, m) BYTES_4(f, m), BYTES_4(f, m + 4), BYTES_4(f, m + 8), BYTES_4(f, m + 12)
#define BYTES_64(f, m) BYTES_16(f, m), BYTES_16(f, m + 16), BYTES_16(f, m + 32), BYTES_16(f, m + 48)
#define ALL_BYTES(f) {BYTES_64(f, 0), BYTES_64(f, 64), BYTES_64(f, 128), BYTES_64(f, 192)}
static const uint32_t PACKS[256] = ALL_BYTES(PACKED), SPREADS[256] = ALL_BYTES(SPREAD);

static inline __m256i lanes_of(uint32_t nibbles) {
    return _mm256_srlv_epi32(_mm256_set1_epi32(nibbles), _mm256_setr_epi32(0, 4, 8, 12, 16, 20, 24, 28));
}
#endif

/* Selects the items whose mark is negative, and counts them. */
static inline int mask_negative(const int16_t *marks, int n, uint8_t *mask) {
    int count = 0;
#ifdef __AVX2__
    for (ptrdiff_t i = 0; i < n / 16; i++) {
        const __m128i *halves = (const __m128i *)marks + 2 * i;
        const uint16_t bits = _mm_movemask_epi8(_mm_packs_epi16(_mm_loadu_si128(halves), _mm_loadu_si128(halves + 1)));
        memcpy(mask + 2 * i, &bits, 2);
        count += __builtin_popcount(bits);
    }
#else
    for (ptrdiff_t i = 0; i < n / 8; i++) {
        unsigned bits = 0;
        for (int j = 0; j < 8; j++) bits |= (marks[8 * i + j] < 0) << j;
        mask[i] = bits;
    }
    for (ptrdiff_t i = 0; i < n; i++) count += marks[i] < 0;
#endif
    return count;
}

/* Packs each of `rows` <= 8 arrays in place. They lie `stride` items apart. What follows the packed items is spoilt. */
static inline __attribute__((always_inline)) void pack(const uint8_t *mask, int n, float *x, int rows, ptrdiff_t stride) {
    float *to = x;
#if defined(__AVX512F__)
    for (ptrdiff_t i = 0; i < n / 16; i++) {
        const uint16_t bits = sixteen_bits(mask, i);
        __m512 items[8];
        for (int k = 0; k < rows; k++) items[k] = _mm512_loadu_ps(x + k * stride + 16 * i);
        for (int k = 0; k < rows; k++) _mm512_storeu_ps(to + k * stride, _mm512_mask_compress_ps(items[k], bits, items[k]));
        to += __builtin_popcount(bits);
    }
#elif defined(__AVX2__)
    for (ptrdiff_t i = 0; i < n / 8; i++) {
        const unsigned bits = mask[i];
        const __m256i lanes = lanes_of(PACKS[bits]);
        __m256 items[8];
        for (int k = 0; k < rows; k++) items[k] = _mm256_loadu_ps(x + k * stride + 8 * i);
        for (int k = 0; k < rows; k++) _mm256_storeu_ps(to + k * stride, _mm256_permutevar8x32_ps(items[k], lanes));
        to += __builtin_popcount(bits);
    }
#else
    for (ptrdiff_t i = 0; i < n; i++) {
        for (int k = 0; k < rows; k++) to[k * stride] = x[k * stride + i];
        to += mask[i / 8] >> i % 8 & 1;
    }
#endif
}

/* Overwrites the selected items of `out` with those of `packed` in turn. It may read 16 items beyond them. */
static inline void spread(const uint8_t *mask, int n, const uint32_t *packed, uint32_t *out) {
#if defined(__AVX512F__)
    for (ptrdiff_t i = 0; i < n / 16; i++) {
        const uint16_t bits = sixteen_bits(mask, i);
        _mm512_storeu_si512(out + 16 * i, _mm512_mask_expand_epi32(_mm512_loadu_si512(out + 16 * i), bits,
                                                                   _mm512_loadu_si512(packed)));
        packed += __builtin_popcount(bits);
    }
#elif defined(__AVX2__)
    for (ptrdiff_t i = 0; i < n / 8; i++) {
        const unsigned bits = mask[i];
        const __m256i lanes = lanes_of(SPREADS[bits]);
        const __m256 items = _mm256_permutevar8x32_ps(_mm256_loadu_ps((const float *)packed), lanes);
        float *place = (float *)out + 8 * i;
        _mm256_storeu_ps(place, _mm256_blendv_ps(_mm256_loadu_ps(place), items, (__m256)_mm256_slli_epi32(lanes, 28)));
        packed += __builtin_popcount(bits);
    }
#else
    for (ptrdiff_t i = 0; i < n; i++) {
        const uint32_t selected = mask[i / 8] >> i % 8 & 1;
        out[i] ^= (out[i] ^ *packed) & -selected;
        packed += selected;
    }
#endif
}
#endif
