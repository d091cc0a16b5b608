/* Loops that turn random words into picks, and that compilers vectorise badly. Each has a portable twin. */
#ifndef RANDGEN_PICKS_H
#define RANDGEN_PICKS_H
#include "compaction.h"

#ifdef __AVX2__
FUSED uint32_t least_lane(__m256i x) {
    __m128i least = _mm_min_epu32(_mm256_castsi256_si128(x), _mm256_extracti128_si256(x, 1));
    least = _mm_min_epu32(least, _mm_shuffle_epi32(least, 0x4E));
    return _mm_cvtsi128_si32(_mm_min_epu32(least, _mm_shuffle_epi32(least, 0xB1)));
}

/* The high halves of eight products. `lows` keeps the least of the low halves, in its even lanes; not so for
 * a power of two, which rejects nothing. */
FUSED __m256i high_halves(const uint32_t *words, uint32_t count, __m256i *lows) {
    __m256i x = _mm256_loadu_si256((const __m256i *)words), factor = _mm256_set1_epi32(count);
    if (!(count & (count - 1))) return _mm256_srlv_epi32(x, _mm256_set1_epi32(32 - _tzcnt_u32(count)));
    __m256i even = _mm256_mul_epu32(x, factor), odd = _mm256_mul_epu32(_mm256_srli_epi64(x, 32), factor);
    *lows = _mm256_min_epu32(*lows, _mm256_min_epu32(even, odd));
    return _mm256_blend_epi32(_mm256_srli_epi64(even, 32), odd, 0xAA);
}
#endif

/* out[i] = words[i] * count >> 32, where the count is counts[i], or first + i if `counts` is NULL. It is below
 * 2^32. Returns the least of the products' low halves. */
FUSED uint32_t scale_by_each(const uint32_t *words, const uint64_t *counts, uint64_t first, uint64_t *out, int n) {
    uint32_t least = UINT32_MAX;
    ptrdiff_t i = 0;
#ifdef __AVX2__
    __m256i lows = _mm256_set1_epi32(-1);
    __m256i rising = _mm256_add_epi64(_mm256_set1_epi64x(first), _mm256_setr_epi64x(0, 1, 2, 3));
    _Pragma("GCC unroll 4") for (; i + 4 <= n; i += 4) {
        __m256i wide = _mm256_cvtepu32_epi64(_mm_loadu_si128((const __m128i *)(words + i)));
        __m256i product = _mm256_mul_epu32(wide, counts ? _mm256_loadu_si256((const __m256i *)(counts + i)) : rising);
        lows = _mm256_min_epu32(lows, product);
        rising = _mm256_add_epi64(rising, _mm256_set1_epi64x(4));
        _mm256_storeu_si256((__m256i *)(out + i), _mm256_srli_epi64(product, 32));
    }
    least = least_lane(_mm256_shuffle_epi32(lows, 0xA0));
#endif
    for (; i < n; i++) {
        uint64_t product = (uint64_t)words[i] * (uint32_t)(counts ? counts[i] : first + i);
        out[i] = product >> 32;
        least = (uint32_t)product < least ? (uint32_t)product : least;
    }
    return least;
}

/* out[i] = low[i] + (words[i] * count >> 32), for count = high[i] - low[i] below 2^32. Returns whether the low
 * half of any product is below its count. */
static inline int scale_to_ranges(const uint32_t *words, const uint64_t *low, const uint64_t *high, uint64_t *out,
                                  int n) {
    int doubtful = 0;
    ptrdiff_t i = 0;
#ifdef __AVX2__
    __m256i signs = _mm256_setzero_si256();
    _Pragma("GCC unroll 2") for (; i + 4 <= n; i += 4) {
        __m256i first = _mm256_loadu_si256((const __m256i *)(low + i));
        __m256i count = _mm256_sub_epi64(_mm256_loadu_si256((const __m256i *)(high + i)), first);
        __m256i product = _mm256_mul_epu32(_mm256_cvtepu32_epi64(_mm_loadu_si128((const __m128i *)(words + i))), count);
        signs |= _mm256_sub_epi64(product & _mm256_set1_epi64x(UINT32_MAX), count);
        _mm256_storeu_si256((__m256i *)(out + i), _mm256_add_epi64(first, _mm256_srli_epi64(product, 32)));
    }
    doubtful = _mm256_movemask_pd((__m256d)signs);
#endif
    for (; i < n; i++) {
        uint32_t count = high[i] - low[i];
        out[i] = low[i] + ((uint64_t)words[i] * count >> 32);
        doubtful |= words[i] * count < count;
    }
    return doubtful != 0;
}

/* `scale_half_words` for items of a constant `size` of 1, 2 or 4 bytes, which can hold count - 1.
 * If count is a power of two, what it returns means nothing. */
FUSED uint32_t scale_to_size(const uint32_t *words, uint32_t count, uint32_t start, int size, void *out, int n) {
    uint32_t least = UINT32_MAX;
    ptrdiff_t i = 0;
#ifdef __AVX2__
    __m256i lows = _mm256_set1_epi32(-1);
    for (; i + 32 / size <= n; i += 32 / size) {
        __m256i x = high_halves(words + i, count, &lows);
        if (size < 4) x = _mm256_packus_epi32(x, high_halves(words + i + 8, count, &lows));
        if (size == 4) {
            x = _mm256_add_epi32(x, _mm256_set1_epi32(start));
        } else if (size == 2) {
            x = _mm256_add_epi16(_mm256_permute4x64_epi64(x, 0xD8), _mm256_set1_epi16(start));
        } else {
            __m256i third = high_halves(words + i + 16, count, &lows);
            x = _mm256_packus_epi16(x, _mm256_packus_epi32(third, high_halves(words + i + 24, count, &lows)));
            x = _mm256_permutevar8x32_epi32(x, _mm256_setr_epi32(0, 4, 1, 5, 2, 6, 3, 7));
            x = _mm256_add_epi8(x, _mm256_set1_epi8(start));
        }
        _mm256_storeu_si256((__m256i *)((char *)out + size * i), x);
    }
    least = least_lane(_mm256_shuffle_epi32(lows, 0xA0));
#endif
    for (; i < n; i++) {
        uint64_t product = (uint64_t)words[i] * count;
        uint32_t value = start + (uint32_t)(product >> 32);
        if (size == 4) ((uint32_t *)out)[i] = value;
        if (size == 2) ((uint16_t *)out)[i] = value;
        if (size == 1) ((uint8_t *)out)[i] = value;
        least = (uint32_t)product < least ? (uint32_t)product : least;
    }
    return least;
}

#ifdef __AVX2__
FUSED __m256i four_cells(const volatile uint64_t *w, const uint64_t *cells, int shift) {
    const double *table = (const double *)cells;
    return (__m256i)four(table + (w[0] >> shift), table + (w[1] >> shift), table + (w[2] >> shift),
                         table + (w[3] >> shift));
}
#endif

#ifdef __AVX512F__
FUSED void eight_outcomes(const uint64_t *words, __m512i cells, int b, uint64_t *out) {
    const __m512i x = _mm512_loadu_si512(words), lows = _mm512_set1_epi64((1ULL << b) - 1);
    const __mmask8 own = _mm512_cmplt_epu64_mask(_mm512_sllv_epi64(x, _mm512_set1_epi64(b)) | lows, cells);
    _mm512_storeu_si512(out, _mm512_mask_srlv_epi64(cells & lows, own, x, _mm512_set1_epi64(64 - b)));
}
#endif

/* The outcomes of an alias table of 2^b cells, laid out as _kernels/samplers/alias.pyx says. */
static inline void alias_outcomes(const uint64_t *words, const uint64_t *cells, int b, uint64_t *out, int n) {
    const uint64_t low = (1ULL << b) - 1;
    const int shift = 64 - b;
    ptrdiff_t i = 0;
#if defined(__AVX512F__)
    if (b <= 4) { /* two registers hold the whole table */
        const uint16_t present = first_lanes(1 << b);
        const __m512i first = _mm512_maskz_loadu_epi64(present, cells);
        const __m512i second = _mm512_maskz_loadu_epi64(present >> 8, cells + 8);
        for (; i + 8 <= n; i += 8) {
            __m512i columns = _mm512_srlv_epi64(_mm512_loadu_si512(words + i), _mm512_set1_epi64(shift));
            eight_outcomes(words + i, _mm512_permutex2var_epi64(first, columns, second), b, out + i);
        }
    }
    for (; i + 8 <= n; i += 8) {
        __m512i low_four = _mm512_castsi256_si512(four_cells(words + i, cells, shift));
        eight_outcomes(words + i, _mm512_inserti64x4(low_four, four_cells(words + i + 4, cells, shift), 1), b, out + i);
    }
#elif defined(__AVX2__)
    const __m256i lows = _mm256_set1_epi64x(low), sign = _mm256_set1_epi64x(INT64_MIN);
    const __m256i up = _mm256_set1_epi64x(b), down = _mm256_set1_epi64x(shift);
    for (; i + 4 <= n; i += 4) {
        __m256i cell = four_cells(words + i, cells, shift);
        __m256i word = _mm256_loadu_si256((const __m256i *)(words + i));
        __m256i own = _mm256_cmpgt_epi64(cell ^ sign, _mm256_sllv_epi64(word, up) ^ (lows | sign));
        _mm256_storeu_si256((__m256i *)(out + i),
                            _mm256_blendv_epi8(cell & lows, _mm256_srlv_epi64(word, down), own));
    }
#endif
    for (; i < n; i++) {
        uint64_t column = words[i] >> shift, cell = cells[column];
        uint64_t own = 0 - (uint64_t)((words[i] << b | low) < cell);
        out[i] = (column & own) | (cell & low & ~own);
    }
}

/* How many of four numbers are at most x. */
FUSED int count_at_most(const double *numbers, const double *x) {
#ifdef __AVX2__
    return __builtin_popcount(
        _mm256_movemask_pd(_mm256_cmp_pd(_mm256_loadu_pd(numbers), _mm256_broadcast_sd(x), _CMP_LE_OQ)));
#else
    return (numbers[0] <= *x) + (numbers[1] <= *x) + (numbers[2] <= *x) + (numbers[3] <= *x);
#endif
}
#endif
