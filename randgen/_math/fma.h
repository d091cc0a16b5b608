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

/* Boldo and Melquiond's method. It holds while no step overflows and
 * the product's error does not underflow; the rest, zero products and NaN among it, goes to the library. */
static __attribute__((noinline, const, unused)) double fused(double a, double b, double c) {
    double product = a * b, sum = product + c;
    if (!(fabs(product) > 0x1p-900 && (fabs(a) + fabs(b)) + (fabs(product) + fabs(c)) < 0x1p900)) return fma(a, b, c);
    return sum + sum_to_odd(sum_error(product, c, sum), product_error(a, b, product));
}

#else
#define fused fma
#endif
#endif
