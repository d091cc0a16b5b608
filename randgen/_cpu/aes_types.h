/* The interface of an AES back end. A block is two 64-bit words, low first. */
#ifndef RANDGEN_AES_TYPES_H
#define RANDGEN_AES_TYPES_H
#include <stdint.h>
#include <string.h>

#if __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "randgen needs a little-endian CPU"
#endif

/* What `run` writes: the words, their uniforms, or the float32 uniforms of their halves. */
enum { RAW, UNITS, UNITS32 };

/* `run` and `encrypt` may round n up to an even number of blocks. */
typedef struct {
    void (*run)(const uint64_t *keys, uint64_t low, uint64_t high, uint64_t *out, int n, int form);
    void (*encrypt)(const uint64_t *keys, uint64_t *blocks, int n);
    uint64_t (*word)(const uint64_t *keys, uint64_t low, uint64_t high, int half);
} Aes;

/* A word's uniform is (k + 1/2) / 2^52 for its top 52 bits k: never 0 or 1, and 1 - u is exact. */
#define ONE_BITS 0x3FF0000000000000ULL
#define ALMOST_ONE 0x1.fffffffffffffp-1

static inline double unit(uint64_t word) {
    uint64_t bits = word >> 12 | ONE_BITS;
    double x;
    memcpy(&x, &bits, 8);
    return x - ALMOST_ONE;
}

static inline float unit32(uint32_t word) { return (int32_t)(word >> 8) * 0x1p-24f; }
#endif
