"""Runs of states. A step must wait for the one before it; lanes that each jump a whole row ahead need not."""
from libc.stdint cimport int32_t, uint32_t, uint64_t

from randgen.lcg._modular cimport Affine, apply, is_power_of_two, iterate


cdef enum:
    MERSENNE = 0x7FFFFFFF
    NARROW_LANES = 32  # of 32 bits, in vector registers
    WIDE_LANES = 8  # of 64 bits, in general registers


cdef enum Reduction:
    WRAP
    MASK
    FOLD
    DIVIDE


cdef inline uint64_t leap(Affine f, uint64_t x, Reduction reduction) noexcept nogil:
    cdef uint64_t twice
    cdef uint32_t folded
    if reduction == WRAP:
        return f.a * x + f.c
    if reduction == MASK:
        return (f.a * x + f.c) & (f.m - 1)
    if reduction == FOLD:
        # 2^31 = 1 modulo 2^31 - 1, so the high part adds to the low. Doubling splits them at bit 32.
        twice = 2 * f.a * x + 2 * f.c
        folded = <uint32_t>(twice >> 32) + (<uint32_t>twice >> 1)
        return folded if <int32_t>(folded - <uint32_t>MERSENNE) < 0 else folded - <uint32_t>MERSENNE
    return apply(f, x)


cdef inline void wide_rows(Affine f, uint64_t *out, Py_ssize_t n, Reduction reduction) noexcept nogil:
    """Write n states, a whole number of rows, from the row before `out`. Call with a constant reduction."""
    cdef uint64_t[WIDE_LANES] lane
    cdef Py_ssize_t row, j
    f = iterate(f, WIDE_LANES)
    for j in range(WIDE_LANES):
        lane[j] = out[j - WIDE_LANES]
    for row in range(n // WIDE_LANES):
        for j in range(WIDE_LANES):
            lane[j] = leap(f, lane[j], reduction)
            out[row * WIDE_LANES + j] = lane[j]


cdef inline void narrow_rows(Affine f, uint64_t *out, Py_ssize_t n) noexcept nogil:
    """As wide_rows, for a power of two up to 2^32."""
    cdef uint32_t[NARROW_LANES] lane
    cdef Py_ssize_t row, j
    f = iterate(f, NARROW_LANES)
    cdef uint32_t a = f.a, c = f.c, mask = f.m - 1
    for j in range(NARROW_LANES):
        lane[j] = out[j - NARROW_LANES]
    for row in range(n // NARROW_LANES):
        for j in range(NARROW_LANES):
            lane[j] = (a * lane[j] + c) & mask
            out[row * NARROW_LANES + j] = lane[j]


cdef inline void fill_states(Affine f, uint64_t x, uint64_t *out, Py_ssize_t n) noexcept nogil:
    """The n states after x: single steps until a row is written and whole rows remain, then lanes."""
    cdef Py_ssize_t i, head = min(n, NARROW_LANES + n % NARROW_LANES)
    for i in range(head):
        x = apply(f, x)
        out[i] = x
    if head == n:
        return
    if f.m == 0:
        wide_rows(f, out + head, n - head, WRAP)
    elif f.m == MERSENNE:
        wide_rows(f, out + head, n - head, FOLD)
    elif not is_power_of_two(f.m):
        wide_rows(f, out + head, n - head, DIVIDE)
    elif (f.m - 1) >> 32:
        wide_rows(f, out + head, n - head, MASK)
    else:
        narrow_rows(f, out + head, n - head)
