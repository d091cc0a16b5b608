"""A subset of a range, each as likely, by Floyd's method.

For t from population - size up, pick j from 0 to t; take j, or t if j is taken. What is taken is kept in a
bit map or a hash table, whichever is smaller. Both give the same subset, in memory that grows only with its
size.

J. Bentley and B. Floyd (1987). Programming pearls: a sample of brilliance. Communications of the ACM 30(9),
754-757.
"""
cimport cython
from libc.string cimport memset

from randgen._kernels.choice.shuffle cimport rising_picks, shuffle_words
from randgen._kernels.core.row_task cimport POLL_EFFORT, Rows, interrupted

cnp.import_array()


cdef inline void take_by_bits(uint64_t* taken, uint64_t top, uint64_t* picks, int n) noexcept nogil:
    """Where a store goes never depends on what was loaded, so the steps overlap. The bits of the tops that
    are taken wait in a register, until their word is done or a pick lies in it."""
    cdef uint64_t j, t, word, was_taken, tops, first = top, end = top + n
    while first < end:
        tops = 0
        for t in range(first, min((first | 63) + 1, end)):
            j = picks[t - top]
            if j >= first:
                taken[first >> 6] |= tops
            word = taken[j >> 6]
            taken[j >> 6] = word | 1ULL << (j & 63)
            was_taken = word >> (j & 63) & 1
            tops |= was_taken << (t & 63)
            picks[t - top] = j + ((t - j) & (0 - was_taken))
        taken[first >> 6] |= tops
        first = (first | 63) + 1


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
    cdef uint64_t population
    cdef Py_ssize_t size
    cdef int hash_bits  # 0 for the bit map

    cdef void fill(self, Rows* rows, Py_ssize_t start, Py_ssize_t stop) noexcept nogil:
        cdef uint64_t* taken = <uint64_t*>rows.space
        cdef uint64_t* out = <uint64_t*>self.out
        cdef uint64_t top = self.population - self.size
        cdef Py_ssize_t n, done = 0
        while done < self.space:
            n = min(self.space - done, POLL_EFFORT)
            memset(taken + done, 0, 8 * n)
            done += n
            if interrupted(rows, n):
                return
        done = 0
        while done < self.size:
            n = min(self.size - done, rows.step)
            rising_picks(rows, done, n, top + done + 1, self.population, out + done)
            if self.hash_bits:
                take_by_hash(taken, self.hash_bits, top + done, out + done, n)
            else:
                take_by_bits(taken, top + done, out + done, n)
            done += n
            if interrupted(rows, n):
                return
        if self.width > self.size:
            shuffle_words(rows, self.size, out, self.size)


cdef Task distinct(uint64_t population, cnp.ndarray result, bint shuffled):
    """Fills an int64 array with distinct numbers below `population`. Their order is uniform if `shuffled`,
    which takes as many positions again."""
    cdef Distinct task = Distinct.__new__(Distinct)
    task.population, task.size = population, cnp.PyArray_SIZE(result)
    task.writes(result, 1, 2 * task.size if shuffled else task.size)
    while 1LL << task.hash_bits <= 3 * task.size + 1:
        task.hash_bits += 1
    task.space = min(1ULL << task.hash_bits, population // 64 + 1)
    if <uint64_t>task.space > population // 64:
        task.hash_bits = 0
    return task
