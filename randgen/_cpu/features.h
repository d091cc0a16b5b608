/* What the CPU and the operating system support. Compiled without any target's flags. */
#ifndef RANDGEN_FEATURES_H
#define RANDGEN_FEATURES_H

enum { HAS_AVX2 = 1, HAS_AESNI = 2, HAS_VAES = 4, HAS_NEON = 8, HAS_ARMV8_AES = 16, HAS_AVX512 = 32 };

#if defined(__x86_64__)
#include <cpuid.h>

static int cpu_features(void) {
    const unsigned basic = bit_AVX | bit_FMA | bit_OSXSAVE | bit_POPCNT, extended = bit_AVX2 | bit_BMI | bit_BMI2;
    unsigned a, b, c, d, saved;
    if (!__get_cpuid(1, &a, &b, &c, &d)) return 0;
    int found = c & bit_AES ? HAS_AESNI : 0;
    if ((c & basic) != basic) return found;
    __asm__ volatile("xgetbv" : "=a"(saved), "=d"(d) : "c"(0));
    if ((saved & 6) != 6) return found; /* the system does not save the 256-bit registers */
    if (!__get_cpuid_count(7, 0, &a, &b, &c, &d) || (b & extended) != extended) return found;
    found |= HAS_AVX2 | (found && c & bit_VAES ? HAS_VAES : 0);
#ifndef __APPLE__ /* no build for macOS has that target */
    const unsigned wide = bit_AVX512F | bit_AVX512DQ | bit_AVX512BW | bit_AVX512VL;
    if ((b & wide) == wide && (saved & 0xE0) == 0xE0) found |= HAS_AVX512; /* and it saves those registers too */
#endif
    return found;
}

#elif defined(__aarch64__) && defined(__linux__)
#include <sys/auxv.h>
static int cpu_features(void) { return HAS_NEON | (getauxval(AT_HWCAP) & HWCAP_AES ? HAS_ARMV8_AES : 0); }
#elif defined(__aarch64__) && defined(__APPLE__)
static int cpu_features(void) { return HAS_NEON | HAS_ARMV8_AES; }
#elif defined(__aarch64__)
static int cpu_features(void) { return HAS_NEON; }
#else
static int cpu_features(void) { return 0; }
#endif
#endif
