"""Runs of states. A step must wait for the one before it; lanes that each jump a whole row ahead need not."""
from libc.stdint cimport uint32_t, uint64_t

from randgen.lcg._modular cimport Affine, apply, is_power_of_two, iterate


cdef extern from *:
    """
    #ifdef __x86_64__
    #define RANDGEN_AVX2_VOID __attribute__((target("avx2"), flatten)) void
    #else
    #define RANDGEN_AVX2_VOID void
    #endif
    """
    # As a return type, it compiles a function and all that it calls for AVX2.
    ctypedef void avx2_void "RANDGEN_AVX2_VOID"


cdef enum:
    MERSENNE = 0x7FFFFFFF
    VECTOR_LANES = 32
    SCALAR_LANES = 8  # without AVX2, 64-bit products are fastest in the general registers


cdef enum Reduction:
    WRAP
    MASK
    FOLD
    DIVIDE


cdef inline uint64_t leap(Affine f, uint64_t x, Reduction reduction) noexcept nogil:
    cdef uint64_t y
    if reduction == WRAP:
        return f.a * x + f.c
    if reduction == MASK:
        return (f.a * x + f.c) & (f.m - 1)
    if reduction == FOLD:
        # 2^31 = 1 modulo 2^31 - 1, so the high part adds to the low. The sum is below twice the modulus.
        y = f.a * x + f.c
        y = (y & MERSENNE) + (y >> 31)
        return (y + ((y + 1) >> 31)) & MERSENNE
    return apply(f, x)


cdef inline void wide_rows(
    Affine f, uint64_t *out, Py_ssize_t n, int lanes, Reduction reduction
) noexcept nogil:
    """Write n states, a whole number of rows, from the row before `out`. The last two are constants."""
    cdef uint64_t[VECTOR_LANES] lane
    cdef Py_ssize_t row, j
    f = iterate(f, lanes)
    for j in range(lanes):
        lane[j] = out[j - lanes]
    for row in range(n // lanes):
        for j in range(lanes):
            lane[j] = leap(f, lane[j], reduction)
            out[row * lanes + j] = lane[j]


cdef inline void narrow_rows(Affine f, uint64_t *out, Py_ssize_t n) noexcept nogil:
    """As wide_rows, for a power of two up to 2^32."""
    cdef uint32_t[VECTOR_LANES] lane
    cdef Py_ssize_t row, j
    f = iterate(f, VECTOR_LANES)
    cdef uint32_t a = f.a, c = f.c, mask = f.m - 1
    for j in range(VECTOR_LANES):
        lane[j] = out[j - VECTOR_LANES]
    for row in range(n // VECTOR_LANES):
        for j in range(VECTOR_LANES):
            lane[j] = (a * lane[j] + c) & mask
            out[row * VECTOR_LANES + j] = lane[j]


cdef inline void fill_states(Affine f, uint64_t x, uint64_t *out, Py_ssize_t n, int lanes) noexcept nogil:
    """The n states after x: single steps until a row is written and whole rows remain, then lanes."""
    cdef Py_ssize_t i, head = min(n, VECTOR_LANES + n % VECTOR_LANES)
    for i in range(head):
        x = apply(f, x)
        out[i] = x
    if head == n:
        return
    if f.m == 0:
        wide_rows(f, out + head, n - head, lanes, WRAP)
    elif f.m == MERSENNE:
        wide_rows(f, out + head, n - head, lanes, FOLD)
    elif not is_power_of_two(f.m):
        wide_rows(f, out + head, n - head, lanes, DIVIDE)
    elif (f.m - 1) >> 32:
        wide_rows(f, out + head, n - head, lanes, MASK)
    else:
        narrow_rows(f, out + head, n - head)


cdef inline void fill_portable(Affine f, uint64_t x, uint64_t *out, Py_ssize_t n) noexcept nogil:
    fill_states(f, x, out, n, SCALAR_LANES)


cdef inline avx2_void fill_avx2(Affine f, uint64_t x, uint64_t *out, Py_ssize_t n) noexcept nogil:
    fill_states(f, x, out, n, VECTOR_LANES)
