"""A subset of a range, each as likely, by Floyd's method.

For t from population - size up, pick j from 0 to t; take j, or t if j is taken. What is taken is kept in a
bit map or a hash table, whichever is smaller. Both give the same subset, in memory that grows only with its
size.

J. Bentley and B. Floyd (1987). Programming pearls: a sample of brilliance. Communications of the ACM 30(9),
754-757.
"""
cimport cython
from libc.stdint cimport uint64_t
from libc.string cimport memset

from randgen._kernels.choice.shuffle cimport rising_picks
from randgen._kernels.core.row_task cimport POLL_EFFORT, Rows, Task, interrupted


cdef inline void take_by_bits(uint64_t* taken, uint64_t top, uint64_t* picks, int n) noexcept nogil:
    cdef uint64_t j
    cdef int i
    for i in range(n):
        j = picks[i]
        j += (top + i - j) & (0 - (taken[j >> 6] >> (j & 63) & 1))
        taken[j >> 6] |= 1ULL << (j & 63)
        picks[i] = j


cdef inline bint insert(uint64_t* table, int bits, uint64_t j) noexcept nogil:
    """Whether j was new. A cell holds j + 1, or 0 if it is free; most cells are, so the probe ends."""
    cdef uint64_t cell = j * 0x9E3779B97F4A7C15ULL >> (64 - bits)
    while table[cell]:
        if table[cell] == j + 1:
            return False
        cell = (cell + 1) & ((1ULL << bits) - 1)
    table[cell] = j + 1
    return True


cdef inline void take_by_hash(uint64_t* table, int bits, uint64_t top, uint64_t* picks, int n) noexcept nogil:
    cdef int i
    for i in range(n):
        if not insert(table, bits, picks[i]):
            picks[i] = top + i
            insert(table, bits, picks[i])


@cython.final
cdef class Distinct(Task):
    """Fills an int64 array with distinct numbers below `population`. Their order is not uniform."""

    cdef uint64_t population
    cdef int hash_bits  # 0 for the bit map

    def __init__(self, population, result):
        self.writes(result, 1, result.size)
        self.population = population
        self.hash_bits = (3 * result.size + 1).bit_length()
        self.space = min(1 << <object>self.hash_bits, population // 64 + 1)
        if self.space > population // 64:
            self.hash_bits = 0

    cdef void fill(self, Rows* rows, Py_ssize_t start, Py_ssize_t stop) noexcept nogil:
        cdef uint64_t* taken = <uint64_t*>rows.space
        cdef uint64_t* out = <uint64_t*>self.out
        cdef uint64_t top = self.population - self.width
        cdef Py_ssize_t n, done = 0
        while done < self.space:
            n = min(self.space - done, POLL_EFFORT)
            memset(taken + done, 0, 8 * n)
            done += n
            if interrupted(rows, n):
                return
        done = 0
        while done < self.width:
            n = min(self.width - done, rows.step)
            rising_picks(rows, done, n, top + done + 1, self.population, out + done)
            if self.hash_bits:
                take_by_hash(taken, self.hash_bits, top + done, out + done, n)
            else:
                take_by_bits(taken, top + done, out + done, n)
            done += n
            if interrupted(rows, n):
                return
