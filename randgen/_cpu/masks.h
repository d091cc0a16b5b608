/* AVX-512 only: lists of the items that pass a test, by mask registers and the compress instruction. */
#ifndef RANDGEN_MASKS_H
#define RANDGEN_MASKS_H
#include <immintrin.h>
#include <stddef.h>
#include <stdint.h>

/* A mask of the first n <= 64 lanes. A masked load touches no others, so it may reach past an array's end. */
static inline uint64_t first_lanes(ptrdiff_t n) { return _bzhi_u64(~0ULL, n); }

/* Appends first + j for each set bit j, and returns the list's new end. It compresses in a register, because AMD's
 * Zen 4 is very slow to compress into memory. */
static inline __attribute__((always_inline)) int *append_sixteen(int *at, int first, uint16_t bits) {
    const __m512i lanes = _mm512_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
    const __m512i places = _mm512_add_epi32(lanes, _mm512_set1_epi32(first));
    const int count = __builtin_popcount(bits);
    _mm512_mask_storeu_epi32(at, first_lanes(count), _mm512_mask_compress_epi32(places, bits, places));
    return at + count;
}

/* A test of those of 16 items that `present` names, from the item `first` on. */
typedef uint16_t (*MaskTest)(__m512i key, const void *items, ptrdiff_t first, uint16_t present);

/* Lists and counts those of n items that pass. Four groups are read before any is listed, since on some systems a load
 * waits for the address of every earlier store. */
static inline __attribute__((always_inline)) int list_masked(MaskTest test, __m512i key, const void *items, ptrdiff_t n,
                                                             int *at) {
    int *end = at;
    ptrdiff_t i = 0;
    for (; i + 64 <= n; i += 64) {
        uint16_t bits[4];
        _Pragma("GCC unroll 4") for (int j = 0; j < 4; j++) bits[j] = test(key, items, i + 16 * j, 0xFFFF);
        _Pragma("GCC unroll 4") for (int j = 0; j < 4; j++) end = append_sixteen(end, i + 16 * j, bits[j]);
    }
    for (; i < n; i += 16) end = append_sixteen(end, i, test(key, items, i, first_lanes(n - i)));
    return end - at;
}

#define WIDE_TEST(name, Vector, load, compare) \
    static inline __attribute__((always_inline)) uint16_t name(__m512i key, const void *items, ptrdiff_t first, \
                                                               uint16_t present) { \
        const int64_t *x = (const int64_t *)items + first; \
        const __mmask8 low = present, high = present >> 8; \
        return _mm512_kunpackb(compare(high, (Vector)key, load(high, x + 8)), compare(low, (Vector)key, load(low, x))); \
    }
#define UNORDERED(present, key, x) _mm512_mask_cmp_pd_mask(present, key, x, _CMP_UNORD_Q)
#define EXCEEDS(present, key, x) _mm512_mask_cmp_pd_mask(present, key, x, _CMP_GT_OQ)
WIDE_TEST(mask_nan, __m512d, _mm512_maskz_loadu_pd, UNORDERED)
WIDE_TEST(mask_below, __m512d, _mm512_maskz_loadu_pd, EXCEEDS)
WIDE_TEST(mask_equal, __m512i, _mm512_maskz_loadu_epi64, _mm512_mask_cmpeq_epi64_mask)

/* For 16-bit items. It needs no key. */
static inline __attribute__((always_inline)) uint16_t mask_signs(__m512i key, const void *items, ptrdiff_t first,
                                                                 uint16_t present) {
    return _mm256_movepi16_mask(_mm256_maskz_loadu_epi16(present, (const int16_t *)items + first));
}
#endif
