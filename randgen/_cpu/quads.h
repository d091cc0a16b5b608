/* Four doubles as one value, for matrix products whose sums must stay in registers.
 *
 * Each operation is the scalar one in every lane, so all targets agree. Addresses need no alignment. */
#ifndef RANDGEN_QUADS_H
#define RANDGEN_QUADS_H
#include <stddef.h>

#include "randgen/_math/fma.h"

#define QUAD_FUNCTION static inline __attribute__((always_inline))

#if defined(__AVX2__) && defined(__FMA__)
#include <immintrin.h>

typedef __m256d Quad;
#define load_quad _mm256_loadu_pd
#define store_quad _mm256_storeu_pd
#define quad_of _mm256_set1_pd
#define quad_sum _mm256_add_pd
#define quad_quotient _mm256_div_pd
#define plus_product _mm256_fmadd_pd
#define minus_product _mm256_fnmadd_pd

QUAD_FUNCTION void transpose_quads(const double *rows, ptrdiff_t step, double *out) {
    for (int j = 0; j < 4; j += 2) {
        const double *a = rows + j, *b = a + step, *c = b + step, *d = c + step;
        Quad ac = _mm256_insertf128_pd(_mm256_castpd128_pd256(_mm_loadu_pd(a)), _mm_loadu_pd(c), 1);
        Quad bd = _mm256_insertf128_pd(_mm256_castpd128_pd256(_mm_loadu_pd(b)), _mm_loadu_pd(d), 1);
        store_quad(out + 4 * j, _mm256_unpacklo_pd(ac, bd));
        store_quad(out + 4 * j + 4, _mm256_unpackhi_pd(ac, bd));
    }
}

#else
#if defined(__aarch64__) && defined(__ARM_NEON)
#include <arm_neon.h>

typedef float64x2_t Pair;
#define load_pair vld1q_f64
#define store_pair vst1q_f64
#define pair_of vdupq_n_f64
#define pair_sum vaddq_f64
#define pair_quotient vdivq_f64
#define pair_plus_product(a, b, c) vfmaq_f64(c, a, b)
#define pair_minus_product(a, b, c) vfmsq_f64(c, a, b)

#else
typedef struct {
    double x, y;
} Pair;
QUAD_FUNCTION Pair load_pair(const double *p) { return (Pair){p[0], p[1]}; }
QUAD_FUNCTION void store_pair(double *p, Pair a) { p[0] = a.x, p[1] = a.y; }
QUAD_FUNCTION Pair pair_of(double x) { return (Pair){x, x}; }
QUAD_FUNCTION Pair pair_sum(Pair a, Pair b) { return (Pair){a.x + b.x, a.y + b.y}; }
QUAD_FUNCTION Pair pair_quotient(Pair a, Pair b) { return (Pair){a.x / b.x, a.y / b.y}; }
QUAD_FUNCTION Pair pair_plus_product(Pair a, Pair b, Pair c) {
    return (Pair){fused(a.x, b.x, c.x), fused(a.y, b.y, c.y)};
}
QUAD_FUNCTION Pair pair_minus_product(Pair a, Pair b, Pair c) { return pair_plus_product((Pair){-a.x, -a.y}, b, c); }
#endif

typedef struct {
    Pair low, high;
} Quad;
QUAD_FUNCTION Quad load_quad(const double *p) { return (Quad){load_pair(p), load_pair(p + 2)}; }
QUAD_FUNCTION void store_quad(double *p, Quad a) { store_pair(p, a.low), store_pair(p + 2, a.high); }
QUAD_FUNCTION Quad quad_of(double x) { return (Quad){pair_of(x), pair_of(x)}; }
QUAD_FUNCTION Quad quad_sum(Quad a, Quad b) { return (Quad){pair_sum(a.low, b.low), pair_sum(a.high, b.high)}; }
QUAD_FUNCTION Quad quad_quotient(Quad a, Quad b) {
    return (Quad){pair_quotient(a.low, b.low), pair_quotient(a.high, b.high)};
}
QUAD_FUNCTION Quad plus_product(Quad a, Quad b, Quad c) {
    return (Quad){pair_plus_product(a.low, b.low, c.low), pair_plus_product(a.high, b.high, c.high)};
}
QUAD_FUNCTION Quad minus_product(Quad a, Quad b, Quad c) {
    return (Quad){pair_minus_product(a.low, b.low, c.low), pair_minus_product(a.high, b.high, c.high)};
}

QUAD_FUNCTION void transpose_quads(const double *rows, ptrdiff_t step, double *out) {
    for (int j = 0; j < 4; j++)
        for (int i = 0; i < 4; i++) out[4 * j + i] = rows[i * step + j];
}
#endif

/* A quad from each of LINES rows of a matrix, which are `step` apart: as many as the widest register holds. */
#ifdef __AVX512F__
enum { LINES = 2 };
typedef __m512d Lines;
#define lines_sum _mm512_add_pd
#define lines_plus_product _mm512_fmadd_pd
#define lines_minus_product _mm512_fnmadd_pd

QUAD_FUNCTION Lines in_each_line(const double *quad) { return _mm512_broadcast_f64x4(load_quad(quad)); }
QUAD_FUNCTION Lines lines_of(const double *x, ptrdiff_t step) {
    return _mm512_mask_blend_pd(0xF0, _mm512_set1_pd(x[0]), _mm512_set1_pd(x[step]));
}
QUAD_FUNCTION Lines load_lines(const double *p, ptrdiff_t step) {
    return _mm512_insertf64x4(_mm512_castpd256_pd512(load_quad(p)), load_quad(p + step), 1);
}
QUAD_FUNCTION void store_lines(double *p, ptrdiff_t step, Lines a) {
    store_quad(p, _mm512_castpd512_pd256(a));
    store_quad(p + step, _mm512_extractf64x4_pd(a, 1));
}

#else
enum { LINES = 1 };
typedef Quad Lines;
#define lines_sum quad_sum
#define lines_plus_product plus_product
#define lines_minus_product minus_product
#define in_each_line load_quad
#define lines_of(x, step) quad_of(*(x))
#define load_lines(p, step) load_quad(p)
#define store_lines(p, step, a) store_quad(p, a)
#endif
#endif
