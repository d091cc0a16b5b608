"""Walker's alias method in integers: O(n) set-up, and one word and one table cell a draw.

The columns are padded to a power of two, 2^b. A word's top b bits pick the column. The cell holds the
column's threshold in its top 63 - b bits and its alias in the low b.

A. J. Walker (1977). An efficient method for generating discrete random variables with general distributions.
ACM Transactions on Mathematical Software 3(3), 253-256.
M. D. Vose (1991). A linear algorithm for generating random numbers with a given distribution. IEEE
Transactions on Software Engineering 17(9), 972-975.
"""
cimport numpy as cnp
from libc.stdint cimport uint64_t

from randgen._kernels.core.batch cimport Batch
from randgen._kernels.core.law cimport discrete
from randgen._kernels.core.scratch cimport Scratch, new_words, open_scratch
from randgen._kernels.core.source cimport words

import numpy as np

cnp.import_array()


cdef inline uint64_t* data(array) noexcept:
    return <uint64_t*>cnp.PyArray_DATA(array)


cdef void pick_outcomes(const Batch* batch, void* values) noexcept nogil:
    """The table starts with b; the cells follow."""
    cdef Scratch scratch = open_scratch(batch.source)
    cdef uint64_t* bits = new_words(scratch)
    cdef uint64_t* out = <uint64_t*>values
    cdef const uint64_t* cells = <const uint64_t*>batch.table + 1
    cdef int i, n = batch.n, b = (cells - 1)[0]
    cdef uint64_t column, cell, low = (1ULL << b) - 1
    words(batch, 0, bits)
    for i in range(n):
        out[i] = cells[bits[i] >> (64 - b)]
    for i in range(n):
        column, cell = bits[i] >> (64 - b), out[i]
        out[i] = column if (bits[i] << b | low) < (cell & ~low) else cell & low


cdef void pair_up(uint64_t* cells, Py_ssize_t size, int b, uint64_t* left) noexcept nogil:
    """Two cursors sweep for short and tall columns. A donor that falls short is filled at once."""
    cdef uint64_t full = 1ULL << (63 - b)
    cdef Py_ssize_t i, needy, donor = 0
    for i in range(size):
        cells[i] = i
    for i in range(size):
        needy = i
        while needy <= i and left[needy] < full:
            while left[donor] <= full:
                donor += 1
            cells[needy] = left[needy] << (b + 1) | donor
            left[donor] -= full - left[needy]
            left[needy] = full
            needy = donor


def alias_law(shares):
    """The law that draws index i with probability shares[i] / 2^63, for shares from `integer_shares`."""
    cdef int b = max(len(shares) - 1, 1).bit_length()
    cdef Py_ssize_t size = 1LL << b
    left = np.zeros(size, np.uint64)
    left[:len(shares)] = shares
    table = np.empty(size + 1, np.uint64)
    cdef uint64_t* cells = data(table)
    cdef uint64_t* remaining = data(left)
    cells[0] = b
    with nogil:
        pair_up(cells + 1, size, b, remaining)
    return discrete(pick_outcomes, ()).with_table(cells, table)


def held_shares(law):
    """The shares as an alias law's cells hold them, padding included."""
    cdef const uint64_t* cells = data(law.owner) + 1
    cdef int b = (cells - 1)[0]
    result = np.zeros(1LL << b, np.uint64)
    cdef uint64_t* shares = data(result)
    cdef uint64_t own
    cdef Py_ssize_t i
    for i in range(1LL << b):
        own = cells[i] >> (b + 1)
        shares[i] += own
        shares[cells[i] & ((1ULL << b) - 1)] += (1ULL << (63 - b)) - own
    return result
