/* The seven AES rounds of ARS-7, once per instruction set. */
#include "aes_software.h"
#include "aes_types.h"

#define UNROLL _Pragma("GCC unroll 8")
#define BACK_END(suffix) {run_##suffix, listed_##suffix, word_##suffix, run_cached_##suffix}

/* Table look-ups overlap by themselves, so the software rounds take one block at a time. */
#define IN_FLIGHT 1
#define NAME(x) x##_software
#define TARGET
#define WIDTH 1
#define START(x, key) (x ^ key)
#define ROUND(x, before, key) software_round(x, key, 1)
#define LAST(x, before, key) software_round(x, key, 0)
#include "aes_loops.h"

#undef IN_FLIGHT
#define IN_FLIGHT 8

#if defined(__x86_64__)
#include <immintrin.h>

#define NAME(x) x##_aesni
#define TARGET __attribute__((target("aes")))
#define WIDTH 1
#define START(x, key) (x ^ key)
#define ROUND(x, before, key) (WORDS) _mm_aesenc_si128((__m128i)x, (__m128i)key)
#define LAST(x, before, key) (WORDS) _mm_aesenclast_si128((__m128i)x, (__m128i)key)
#include "aes_loops.h"

#define NAME(x) x##_vaes
#define TARGET __attribute__((target("aes,avx2,vaes")))
#define WIDTH 2
#define START(x, key) (x ^ key)
#define ROUND(x, before, key) (WORDS) _mm256_aesenc_epi128((__m256i)x, (__m256i)key)
#define LAST(x, before, key) (WORDS) _mm256_aesenclast_epi128((__m256i)x, (__m256i)key)
#include "aes_loops.h"

#define NAME(x) x##_vaes512
#define TARGET __attribute__((target("aes,avx2,vaes,avx512f,avx512dq,avx512bw,avx512vl")))
#define WIDTH 4
#define START(x, key) (x ^ key)
#define ROUND(x, before, key) (WORDS) _mm512_aesenc_epi128((__m512i)x, (__m512i)key)
#define LAST(x, before, key) (WORDS) _mm512_aesenclast_epi128((__m512i)x, (__m512i)key)
#include "aes_loops.h"

static void listed_in_any_width(const uint64_t *keys, const uint64_t *positions, uint64_t high, uint64_t *out, int n,
                                int form) {
    (n < 8 ? listed_vaes : listed_vaes512)(keys, positions, high, out, n, form);
}

/* A lone word is as fast in the narrow registers, and spares the broadcast of the keys. */
static const Aes BACK_ENDS[] = {
    BACK_END(software),
    BACK_END(aesni),
    {run_vaes, listed_vaes, word_aesni, run_cached_vaes},
    {run_vaes512, listed_in_any_width, word_aesni, run_cached_vaes512},
};

#elif defined(__aarch64__)
#include <arm_neon.h>

/* ARM adds the key before a round, x86 after it. */
#define NAME(x) x##_armv8
#ifdef __clang__
#define TARGET __attribute__((target("aes")))
#else
#define TARGET __attribute__((target("+crypto")))
#endif
#define WIDTH 1
#define START(x, key) x
#define ROUND(x, before, key) (WORDS) vaesmcq_u8(vaeseq_u8((uint8x16_t)x, (uint8x16_t)before))
#define LAST(x, before, key) ((WORDS)vaeseq_u8((uint8x16_t)x, (uint8x16_t)before) ^ key)
#include "aes_loops.h"

static const Aes BACK_ENDS[] = {BACK_END(software), BACK_END(armv8)};
#else
static const Aes BACK_ENDS[] = {BACK_END(software)};
#endif
