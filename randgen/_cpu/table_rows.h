/* Look-up of whole table rows into columns, so that the arithmetic on them vectorises. */
#ifndef RANDGEN_TABLE_ROWS_H
#define RANDGEN_TABLE_ROWS_H
#include <stddef.h>
#ifdef __AVX2__
#include <immintrin.h>
#endif

#define ROW 8        /* doubles: a cache line */
#define ROW_BLOCK 64 /* rows at a time, so that their columns stay in L1 */

/* columns[k][i] = rows[at[i]][k], for n <= ROW_BLOCK rows and an even number of columns. */
static inline __attribute__((always_inline)) void take_rows(const double *rows, const int *at, int width,
                                                            double (*columns)[ROW_BLOCK], int n) {
    int i = 0;
#ifdef __AVX2__
    for (; i + 4 <= n; i += 4) {
        const double *a = rows + (size_t)at[i] * ROW, *b = rows + (size_t)at[i + 1] * ROW;
        const double *c = rows + (size_t)at[i + 2] * ROW, *d = rows + (size_t)at[i + 3] * ROW;
        for (int k = 0; k < width; k += 2) {
            __m256d ac = _mm256_insertf128_pd(_mm256_castpd128_pd256(_mm_loadu_pd(a + k)), _mm_loadu_pd(c + k), 1);
            __m256d bd = _mm256_insertf128_pd(_mm256_castpd128_pd256(_mm_loadu_pd(b + k)), _mm_loadu_pd(d + k), 1);
            _mm256_storeu_pd(columns[k] + i, _mm256_unpacklo_pd(ac, bd));
            _mm256_storeu_pd(columns[k + 1] + i, _mm256_unpackhi_pd(ac, bd));
        }
    }
#endif
    for (; i < n; i++)
        for (int k = 0; k < width; k++) columns[k][i] = rows[(size_t)at[i] * ROW + k];
}
#endif
