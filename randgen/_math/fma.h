/* a * b + c with one rounding. An x86 target without the instruction emulates it here, since the C library's
 * emulation switches the rounding mode at every call and takes over ten times as long.
 *
 * D. E. Knuth (1998). The Art of Computer Programming, volume 2, third edition, section 4.2.2. Addison-Wesley.
 * T. J. Dekker (1971). A floating-point technique for extending the available precision. Numerische Mathematik
 * 18(3), 224-242. It also gives Veltkamp's split.
 * S. Boldo and G. Melquiond (2008). Emulation of a FMA and correctly rounded sums: proved algorithms using rounding
 * to odd. IEEE Transactions on Computers 57(4), 462-471. */
#ifndef RANDGEN_FMA_H
#define RANDGEN_FMA_H
#include <math.h>

#include "bits.h"

#if defined(__x86_64__) && !defined(__FMA__)

/* What rounding took from sum = a + b (Knuth). */
static inline double sum_error(double a, double b, double sum) {
    double from_b = sum - a;
    return (a - (sum - from_b)) + (b - from_b);
}

/* The leading 26 bits (Veltkamp). */
static inline double leading_half(double x) {
    double scaled = x * (0x1p27 + 1);
    return scaled - (scaled - x);
}

/* What rounding took from product = a * b (Dekker). */
static inline double product_error(double a, double b, double product) {
    double a_high = leading_half(a), a_low = a - a_high, b_high = leading_half(b), b_low = b - b_high;
    return ((a_high * b_high - product) + a_high * b_low + a_low * b_high) + a_low * b_low;
}

/* a + b, cut towards zero, and with its last bit set if that lost anything. */
static inline double sum_to_odd(double a, double b) {
    double sum = a + b, error = sum_error(a, b, sum);
    uint64_t inexact = error != 0, overshot = (as_bits(sum) ^ as_bits(error)) >> 63;
    return as_double((as_bits(sum) - (inexact & overshot)) | inexact);
}

/* x / 2^shift, rounded down, and with its last bit set if that lost anything. */
static inline __int128 shifted_to_odd(__int128 x, int shift) {
    if (shift <= 0) return x * ((__int128)1 << -shift);
    if (shift > 127) shift = 127;
    return x >> shift | ((unsigned __int128)x << (128 - shift) != 0);
}

/* The slow way, for any operands. On Windows, both C libraries get some very large or very small ones wrong. */
static __attribute__((noinline, unused)) double fused_in_integers(double a, double b, double c) {
    if (!(fabs(a) < INFINITY && fabs(b) < INFINITY && fabs(c) < INFINITY)) return fma(a, b, c);
    if (a == 0 || b == 0) return a * b + c;
    if (c == 0) return a * b;
    int a_scale, b_scale, c_scale;
    __int128 product = (__int128)(int64_t)(frexp(a, &a_scale) * 0x1p63) * (int64_t)(frexp(b, &b_scale) * 0x1p63);
    __int128 addend = (int64_t)(frexp(c, &c_scale) * 0x1p63) * ((__int128)1 << 63);
    int scale = a_scale + b_scale > c_scale ? a_scale + b_scale : c_scale, unit = scale - 126;
    __int128 sum = shifted_to_odd(product, scale - a_scale - b_scale) + shifted_to_odd(addend, scale - c_scale);
    if (sum == 0) return 0;
    /* The sum counts in units of 2^unit. The result keeps 53 bits of it, or fewer if it is subnormal. */
    unsigned __int128 size = sum < 0 ? -sum : sum;
    int dropped = (size >> 64 ? 128 - __builtin_clzll(size >> 64) : 64 - __builtin_clzll(size)) - 53;
    if (unit + dropped < -1074) dropped = -1074 - unit;
    int64_t quarters = shifted_to_odd(size, dropped - 2), nearest = (quarters + 1 + (quarters >> 2 & 1)) >> 2;
    return ldexp(sum < 0 ? -(double)nearest : nearest, unit + dropped);
}

/* Boldo and Melquiond's method. It holds while no step overflows and the product's error does not underflow. */
static __attribute__((noinline, const, unused)) double fused(double a, double b, double c) {
    double product = a * b, sum = product + c;
    if (!(fabs(product) > 0x1p-900 && (fabs(a) + fabs(b)) + (fabs(product) + fabs(c)) < 0x1p900))
        return fused_in_integers(a, b, c);
    return sum + sum_to_odd(sum_error(product, c, sum), product_error(a, b, product));
}

#else
#define fused fma
#endif
#endif
