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
#else
#define BLOCKS(low, step, high) ((WORDS){low, high, (low) + (step), high})
#endif
#define KEY(r) BLOCKS(keys[2 * (r)], 0, keys[2 * (r) + 1])

/* Rounds outermost: the registers' chains interleave, which hides the latency of a round. */
INLINE void NAME(cipher)(const WORDS *k, WORDS *x, int count) {
    UNROLL for (int j = 0; j < count; j++) x[j] = START(x[j], k[0]);
    UNROLL for (int r = 1; r < 7; r++)
        UNROLL for (int j = 0; j < count; j++) x[j] = ROUND(x[j], k[r - 1], k[r]);
    UNROLL for (int j = 0; j < count; j++) x[j] = LAST(x[j], k[6], k[7]);
}

INLINE void NAME(count)(const WORDS *k, WORDS *counter, uint64_t *out, int count, int form) {
    WORDS x[IN_FLIGHT];
    UNROLL for (int j = 0; j < count; j++) {
        x[j] = *counter;
        *counter += BLOCKS(WIDTH, 0, 0);
    }
    NAME(cipher)(k, x, count);
    UNROLL for (int j = 0; j < count; j++) {
        if (form == UNITS) x[j] = (WORDS)((NAME(doubles))(x[j] >> 12 | ONE_BITS) - ALMOST_ONE);
        if (form == UNITS32)
            x[j] = (WORDS)(__builtin_convertvector((NAME(ints))((NAME(halves))x[j] >> 8), NAME(floats)) * 0x1p-24f);
        memcpy(out + 2 * WIDTH * j, &x[j], sizeof(WORDS));
    }
}

INLINE void NAME(map)(const WORDS *k, uint64_t *blocks, int count) {
    WORDS x[IN_FLIGHT];
    UNROLL for (int j = 0; j < count; j++) memcpy(&x[j], blocks + 2 * WIDTH * j, sizeof(WORDS));
    NAME(cipher)(k, x, count);
    UNROLL for (int j = 0; j < count; j++) memcpy(blocks + 2 * WIDTH * j, &x[j], sizeof(WORDS));
}

TARGET static void NAME(run)(const uint64_t *keys, uint64_t low, uint64_t high, uint64_t *out, int n, int form) {
    const WORDS k[8] = {KEY(0), KEY(1), KEY(2), KEY(3), KEY(4), KEY(5), KEY(6), KEY(7)};
    WORDS counter = BLOCKS(low, 1, high);
    int i = 0;
#define BULK(constant) \
    if (form == constant) \
        for (; i + IN_FLIGHT * WIDTH <= n; i += IN_FLIGHT * WIDTH) NAME(count)(k, &counter, out + 2 * i, IN_FLIGHT, constant);
    BULK(RAW) BULK(UNITS) BULK(UNITS32)
#undef BULK
    for (; i < n; i += WIDTH) NAME(count)(k, &counter, out + 2 * i, 1, form);
}

TARGET static void NAME(encrypt)(const uint64_t *keys, uint64_t *blocks, int n) {
    const WORDS k[8] = {KEY(0), KEY(1), KEY(2), KEY(3), KEY(4), KEY(5), KEY(6), KEY(7)};
    int i = 0;
    for (; i + IN_FLIGHT * WIDTH <= n; i += IN_FLIGHT * WIDTH) NAME(map)(k, blocks + 2 * i, IN_FLIGHT);
    for (; i < n; i += WIDTH) NAME(map)(k, blocks + 2 * i, 1);
}

TARGET static inline uint64_t NAME(word)(const uint64_t *keys, uint64_t low, uint64_t high, int half) {
    const WORDS k[8] = {KEY(0), KEY(1), KEY(2), KEY(3), KEY(4), KEY(5), KEY(6), KEY(7)};
    WORDS x = BLOCKS(low, 0, high);
    NAME(cipher)(k, &x, 1);
    return x[half];
}

#undef WORDS
#undef INLINE
#undef BLOCKS
#undef KEY
#undef NAME
#undef TARGET
#undef WIDTH
#undef START
#undef ROUND
#undef LAST
