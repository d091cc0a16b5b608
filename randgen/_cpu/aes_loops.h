/* The loops of one AES back end. aes_backends.h includes this once per back end, after defining
 *   NAME(x)  x with the back end's suffix        TARGET  its function attribute
 *   WIDTH    blocks in a register                START, ROUND, LAST  the steps of the cipher
 */
typedef uint64_t NAME(words) __attribute__((vector_size(16 * WIDTH)));
typedef double NAME(doubles) __attribute__((vector_size(16 * WIDTH)));
typedef uint32_t NAME(halves) __attribute__((vector_size(16 * WIDTH)));
typedef int32_t NAME(ints) __attribute__((vector_size(16 * WIDTH)));
typedef float NAME(floats) __attribute__((vector_size(16 * WIDTH)));
#define WORDS NAME(words)
#define INLINE TARGET static inline __attribute__((always_inline))
#if WIDTH == 1
#define BLOCKS(low, step, high) ((WORDS){low, high})
#define KEY(r) BLOCKS(keys[2 * (r)], 0, keys[2 * (r) + 1])
#define EVENS(x, y) ((WORDS){(x)[0], (y)[0]})
#define ODDS(x, y) ((WORDS){(x)[1], (y)[1]})
#define BY_PARITY(p, even, odd) (even ^ ((even ^ odd) & -(p & 1)))
#elif WIDTH == 2
#define BLOCKS(low, step, high) ((WORDS){low, high, (low) + (step), high})
#define KEY(r) (WORDS) _mm256_broadcastsi128_si256(_mm_loadu_si128((const __m128i *)keys + (r)))
#define EVENS(x, y) (WORDS) _mm256_unpacklo_epi64((__m256i)(x), (__m256i)(y))
#define ODDS(x, y) (WORDS) _mm256_unpackhi_epi64((__m256i)(x), (__m256i)(y))
#define BY_PARITY(p, even, odd) (WORDS) _mm256_blendv_pd((__m256d)even, (__m256d)odd, (__m256d)(p << 63))
#else
#define BLOCKS(low, step, high) \
    ((WORDS)_mm512_broadcast_i32x4(_mm_set_epi64x(high, low)) + (WORDS){0, 0, step, 0, 2 * step, 0, 3 * step, 0})
#define KEY(r) (WORDS) _mm512_broadcast_i32x4(_mm_loadu_si128((const __m128i *)keys + (r)))
#define EVENS(x, y) (WORDS) _mm512_unpacklo_epi64((__m512i)(x), (__m512i)(y))
#define ODDS(x, y) (WORDS) _mm512_unpackhi_epi64((__m512i)(x), (__m512i)(y))
#define BY_PARITY(p, even, odd) \
    (WORDS) _mm512_mask_blend_epi64(_mm512_test_epi64_mask((__m512i)p, _mm512_set1_epi64(1)), (__m512i)even, (__m512i)odd)
#endif
#define ALL_KEYS {KEY(0), KEY(1), KEY(2), KEY(3), KEY(4), KEY(5), KEY(6), KEY(7)}

INLINE WORDS NAME(two_rounds)(const WORDS *k, WORDS x) {
    x = START(x, k[0]);
    x = ROUND(x, k[0], k[1]);
    return ROUND(x, k[1], k[2]);
}

/* Rounds outermost: the registers' chains interleave, which hides the latency of a round. */
INLINE void NAME(rounds_from)(int first, const WORDS *k, WORDS *x, int count) {
    UNROLL for (int r = first; r < 7; r++)
        UNROLL for (int j = 0; j < count; j++) x[j] = ROUND(x[j], k[r - 1], k[r]);
    UNROLL for (int j = 0; j < count; j++) x[j] = LAST(x[j], k[6], k[7]);
}

INLINE void NAME(cipher)(const WORDS *k, WORDS *x, int count) {
    UNROLL for (int j = 0; j < count; j++) x[j] = START(x[j], k[0]);
    NAME(rounds_from)(1, k, x, count);
}

INLINE void NAME(write)(WORDS *x, uint64_t *out, int count, int form) {
    UNROLL for (int j = 0; j < count; j++) {
        if (form == UNITS) x[j] = (WORDS)((NAME(doubles))(x[j] >> 12 | ONE_BITS) - ALMOST_ONE);
        if (form == UNITS32)
            x[j] = (WORDS)(__builtin_convertvector((NAME(ints))((NAME(halves))x[j] >> 8), NAME(floats)) * 0x1p-24f);
        memcpy(out + 2 * WIDTH * j, &x[j], sizeof(WORDS));
    }
}

INLINE void NAME(count)(const WORDS *k, WORDS *counter, uint64_t *out, int count, int form) {
    WORDS x[IN_FLIGHT];
    UNROLL for (int j = 0; j < count; j++) {
        x[j] = *counter;
        *counter += BLOCKS(WIDTH, 0, 0);
    }
    NAME(cipher)(k, x, count);
    NAME(write)(x, out, count, form);
}

/* `start` is the page's first block after two rounds. */
INLINE void NAME(resume)(const WORDS *k, WORDS start, const uint64_t *differences, uint64_t *out, int count, int form) {
    WORDS x[IN_FLIGHT];
    UNROLL for (int j = 0; j < count; j++) {
        memcpy(&x[j], differences + 2 * WIDTH * j, sizeof(WORDS));
        x[j] ^= start;
    }
    NAME(rounds_from)(3, k, x, count);
    NAME(write)(x, out, count, form);
}

/* The words of `count` registers of positions. Each register makes two of blocks, and keeps half of their words. */
INLINE void NAME(look_up)(const WORDS *k, const WORDS *positions, uint64_t high, uint64_t *out, int count, int form) {
    WORDS x[IN_FLIGHT + 1];
    UNROLL for (int j = 0; j < count; j++) {
        x[2 * j] = EVENS(positions[j] >> 1, BLOCKS(high, 0, high));
        x[2 * j + 1] = ODDS(positions[j] >> 1, BLOCKS(high, 0, high));
    }
    NAME(cipher)(k, x, 2 * count);
    UNROLL for (int j = 0; j < count; j++)
        x[j] = BY_PARITY(positions[j], EVENS(x[2 * j], x[2 * j + 1]), ODDS(x[2 * j], x[2 * j + 1]));
    NAME(write)(x, out, count, form);
}

TARGET static void NAME(run)(const uint64_t *keys, uint64_t low, uint64_t high, uint64_t *out, int n, int form) {
    const WORDS k[8] = ALL_KEYS;
    WORDS counter = BLOCKS(low, 1, high);
    int i = 0;
#define BULK(constant) \
    if (form == constant) \
        for (; i + IN_FLIGHT * WIDTH <= n; i += IN_FLIGHT * WIDTH) \
            NAME(count)(k, &counter, out + 2 * i, IN_FLIGHT, constant);
    BULK(RAW) BULK(UNITS) BULK(UNITS32)
#undef BULK
    for (; i + WIDTH / 2 < n; i += WIDTH) NAME(count)(k, &counter, out + 2 * i, 1, form);
    if (WIDTH > 1 && i < n) {
        uint64_t last[2 * WIDTH];
        NAME(count)(k, &counter, last, 1, form);
        memcpy(out + 2 * i, last, 8 * WIDTH);
    }
}

/* n blocks that lie in one page. */
INLINE void NAME(run_in_page)(const WORDS *k, WORDS start, const uint64_t *differences, uint64_t *out, ptrdiff_t n,
                              int form) {
    ptrdiff_t i = 0;
#define BULK(constant) \
    if (form == constant) \
        for (; i + IN_FLIGHT * WIDTH <= n; i += IN_FLIGHT * WIDTH) \
            NAME(resume)(k, start, differences + 2 * i, out + 2 * i, IN_FLIGHT, constant);
    BULK(RAW) BULK(UNITS) BULK(UNITS32)
#undef BULK
    for (; i + WIDTH <= n; i += WIDTH) NAME(resume)(k, start, differences + 2 * i, out + 2 * i, 1, form);
    if (i < n) {
        uint64_t last[2 * WIDTH];
        NAME(resume)(k, start, differences + 2 * i, last, 1, form);
        for (int j = 0; j < WIDTH - 1; j++)
            if (i + j < n) memcpy(out + 2 * (i + j), last + 2 * j, 16);
    }
}

/* Filling the cache costs what it saves on one page, so a shorter run only uses what it finds there. */
TARGET static void NAME(run_cached)(const uint64_t *keys, uint64_t low, uint64_t high, uint64_t *out, int n, int form,
                                    RoundCache *cache) {
    if (n < PAGE_BLOCKS && !cache_holds(cache, first_column(keys, low, high))) {
        NAME(run)(keys, low, high, out, n, form);
        return;
    }
    const WORDS k[8] = ALL_KEYS;
    uint64_t *differences = (uint64_t *)(((uintptr_t)cache->room + 63) & ~(uintptr_t)63);
    while (n) {
        const int skipped = low % PAGE_BLOCKS, length = n < PAGE_BLOCKS - skipped ? n : PAGE_BLOCKS - skipped;
        const uint64_t column = first_column(keys, low, high);
        const WORDS start = NAME(two_rounds)(k, BLOCKS(low - skipped, 0, high));
        if (!cache_holds(cache, column)) {
            WORDS counter = BLOCKS(low - skipped, 1, high);
            for (int i = 0; i <= PAGE_BLOCKS; i += WIDTH, counter += BLOCKS(WIDTH, 0, 0)) {
                WORDS difference = NAME(two_rounds)(k, counter) ^ start;
                memcpy(differences + 2 * i, &difference, sizeof(WORDS));
            }
            cache->filled = 1, cache->column = column;
        }
        NAME(run_in_page)(k, start, differences + 2 * skipped, out, length, form);
        low += length, out += 2 * length, n -= length;
    }
}

TARGET static void NAME(listed)(const uint64_t *keys, const uint64_t *positions, uint64_t high, uint64_t *out, int n,
                                int form) {
    enum { LANES = 2 * WIDTH, COUNT = (IN_FLIGHT + 1) / 2 };
    const WORDS k[8] = ALL_KEYS;
    WORDS p[COUNT], last; /* the last register may overlap the one before */
    ptrdiff_t i = 0;
    memcpy(&last, positions + n - LANES, sizeof(WORDS));
#define BULK(constant) \
    if (form == constant) \
        for (; i + COUNT * LANES < n; i += COUNT * LANES) { \
            UNROLL for (int j = 0; j < COUNT; j++) memcpy(&p[j], positions + i + j * LANES, sizeof(WORDS)); \
            NAME(look_up)(k, p, high, out + i, COUNT, constant); \
        }
    BULK(RAW) BULK(UNITS)
#undef BULK
    for (; i + LANES < n; i += LANES) {
        memcpy(p, positions + i, sizeof(WORDS));
        NAME(look_up)(k, p, high, out + i, 1, form);
    }
    NAME(look_up)(k, &last, high, out + n - LANES, 1, form);
}

TARGET static inline uint64_t NAME(word)(const uint64_t *keys, uint64_t low, uint64_t high, int half) {
    const WORDS k[8] = ALL_KEYS;
    WORDS x = BLOCKS(low, 0, high);
    NAME(cipher)(k, &x, 1);
    return x[half];
}

#undef WORDS
#undef INLINE
#undef BLOCKS
#undef KEY
#undef EVENS
#undef ODDS
#undef BY_PARITY
#undef ALL_KEYS
#undef NAME
#undef TARGET
#undef WIDTH
#undef START
#undef ROUND
#undef LAST
