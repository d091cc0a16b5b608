/* Reinterpreting casts and the wide product, which Cython cannot spell. */
#ifndef RANDGEN_BITS_H
#define RANDGEN_BITS_H
#include <stdint.h>
#include <string.h>

static inline double as_double(uint64_t u) { double d; memcpy(&d, &u, 8); return d; }
static inline uint64_t as_bits(double d) { uint64_t u; memcpy(&u, &d, 8); return u; }
static inline float as_float(uint32_t u) { float f; memcpy(&f, &u, 4); return f; }
static inline uint32_t as_bits32(float f) { uint32_t u; memcpy(&u, &f, 4); return u; }
static inline uint64_t high_product(uint64_t a, uint64_t b) { return (unsigned __int128)a * b >> 64; }

/* Both arms are values, so the compiler emits a blend and not a branch. */
static inline double pick(int condition, double yes, double no) { return condition ? yes : no; }
#endif
