/* The interface of an AES back end. A block is two 64-bit words, low first. */
#ifndef RANDGEN_AES_TYPES_H
#define RANDGEN_AES_TYPES_H
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#if __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "randgen needs a little-endian CPU"
#endif

/* What `run` writes: the words, their uniforms, or the float32 uniforms of their halves. */
enum { RAW, UNITS, UNITS32 };

/* Counter-mode caching, which spares a long run two of its seven rounds.
 *
 * The 256 counters of a *page* differ in their lowest byte alone. One round spreads that byte over the state's first
 * column, and the second is a sum over columns. So after two rounds a block is the page's first block, exclusive-or a
 * difference that depends only on what enters that column: bytes 0, 5, 10 and 15 of the counter and of the key, and
 * the first column of the next round key. Slots and parts leave those alone, as do 2^40 blocks in a row.
 *
 * D. J. Bernstein and P. Schwabe (2008). New AES software speed records. INDOCRYPT 2008, 322-336. */
enum { PAGE_BLOCKS = 256 };

typedef struct {
    int filled;                           /* 0 at first */
    uint64_t column;                      /* the eight bytes for which the differences hold */
    uint64_t room[2 * (PAGE_BLOCKS + 8)]; /* the differences from a cache line on, and a register's worth more */
} RoundCache;

static inline uint64_t first_column(const uint64_t *keys, uint64_t low, uint64_t high) {
    uint64_t x = (low & ~255ULL) ^ keys[0], y = high ^ keys[1];
    uint64_t diagonal = (x & 0x0000FF00000000FFULL) | (y & 0xFF00000000FF0000ULL);
    return (uint32_t)(diagonal | diagonal >> 32) | keys[2] << 32;
}

static inline int cache_holds(const RoundCache *cache, uint64_t column) {
    return cache->filled && cache->column == column;
}

/* run         n blocks from the counter (low, high) on. It may round n up to an even number.
 * listed      for each of n >= 4 positions p, word p % 2 of the block (p / 2, high). `out` may be `positions`.
 * word        one half of one block.
 * run_cached  `run`, for an even n. */
typedef struct {
    void (*run)(const uint64_t *keys, uint64_t low, uint64_t high, uint64_t *out, int n, int form);
    void (*listed)(const uint64_t *keys, const uint64_t *positions, uint64_t high, uint64_t *out, int n, int form);
    uint64_t (*word)(const uint64_t *keys, uint64_t low, uint64_t high, int half);
    void (*run_cached)(const uint64_t *keys, uint64_t low, uint64_t high, uint64_t *out, int n, int form,
                       RoundCache *cache);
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
