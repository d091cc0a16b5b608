/* An AES round in plain C, for CPUs without AES instructions. It is not constant-time. */
#ifndef RANDGEN_AES_SOFTWARE_H
#define RANDGEN_AES_SOFTWARE_H
#include <stdint.h>
#include <string.h>

typedef uint64_t Block __attribute__((vector_size(16)));

/* [0]: SubBytes alone. [1]: SubBytes then MixColumns, of a byte in row 0. The other rows are rotations. */
static uint32_t substitution[2][256];

static uint8_t times_two(uint8_t x) { return (uint8_t)(x << 1) ^ (x >> 7) * 0x1B; }

static void make_substitution(void) {
    uint8_t power[255], inverse[256] = {0}, x = 1;
    for (int i = 0; i < 255; i++, x ^= times_two(x)) power[i] = x; /* 3 generates the field */
    for (int i = 0; i < 255; i++) inverse[power[i]] = power[(255 - i) % 255];
    for (int i = 0; i < 256; i++) {
        uint32_t v = inverse[i], spread = v ^ v << 1 ^ v << 2 ^ v << 3 ^ v << 4;
        uint32_t s = (spread ^ spread >> 8 ^ 0x63) & 255, twice = times_two(s);
        substitution[0][i] = s;
        substitution[1][i] = twice | s << 8 | s << 16 | (twice ^ s) << 24;
    }
}

static inline uint32_t rotated(uint32_t x, int bits) { return x << bits | x >> (32 - bits); }

static inline uint64_t column(const uint32_t *table, uint32_t a, uint32_t b, uint32_t c, uint32_t d) {
    return table[a & 255] ^ rotated(table[b >> 8 & 255], 8) ^ rotated(table[c >> 16 & 255], 16)
           ^ rotated(table[d >> 24], 24);
}

static inline Block software_round(Block x, Block key, int mix) {
    const uint32_t *table = substitution[mix], a = x[0], b = x[0] >> 32, c = x[1], d = x[1] >> 32;
    return key ^ (Block){column(table, a, b, c, d) | column(table, b, c, d, a) << 32,
                         column(table, c, d, a, b) | column(table, d, a, b, c) << 32};
}
#endif
