"""Walker's alias method in integers: O(n) set-up, and one word and one table cell a draw.

The columns are padded to a power of two, 2^b. A word's top b bits pick the column. The cell holds the
column's threshold in its top 63 - b bits and its alias in the low b.

A. J. Walker (1977). An efficient method for generating discrete random variables with general distributions.
ACM Transactions on Mathematical Software 3(3), 253-256.
M. D. Vose (1991). A linear algorithm for generating random numbers with a given distribution. IEEE
Transactions on Software Engineering 17(9), 972-975.
"""
from libc.stdint cimport uint64_t

from randgen._cpu.picks cimport alias_outcomes
from randgen._kernels.core.batch cimport Batch
from randgen._kernels.core.law cimport discrete
from randgen._kernels.core.scratch cimport Scratch, new_words, open_scratch
from randgen._kernels.core.source cimport words
from randgen._kernels.samplers.integer_weights cimport share_out

import numpy as np

cnp.import_array()


cdef extern from *:
    int trailing_zeros "__builtin_ctzll"(unsigned long long x) noexcept nogil

cdef enum:
    BRIEF_SWEEP = 4096  # columns for which the GIL is kept


cdef inline uint64_t* data(array) noexcept:
    return <uint64_t*>cnp.PyArray_DATA(array)


cdef void pick_outcomes(const Batch* batch, void* values) noexcept nogil:
    """The table starts with b; the cells follow."""
    cdef Scratch scratch = open_scratch(batch.source)
    cdef uint64_t* bits = new_words(scratch)
    cdef const uint64_t* table = <const uint64_t*>batch.table
    words(batch, 0, bits)
    alias_outcomes(bits, table + 1, table[0], <uint64_t*>values, batch.n)


cdef void pair_up(uint64_t* cells, Py_ssize_t size, int b, uint64_t* left) noexcept nogil:
    """Two cursors sweep for short and tall columns. A donor that falls short behind the first cursor is
    filled at once. `left` has a tall column beyond its end, at which the second cursor stops."""
    cdef uint64_t height, tall, full = 1ULL << (63 - b)
    cdef Py_ssize_t i, needy, donor = 0
    for i in range(size):
        cells[i] = i
    while left[donor] <= full:
        donor += 1
    tall = left[donor]
    for i in range(size):
        needy, height = i, left[i]
        while height < full:
            cells[needy] = height << (b + 1) | donor
            tall -= full - height
            if tall > full:
                break
            needy, height = donor, tall
            left[donor] = tall
            donor += 1
            while left[donor] <= full:
                donor += 1
            tall = left[donor]
            if needy > i:
                break


cdef cnp.ndarray columns_for(Py_ssize_t n):
    """Room for n shares, padded with zeros to 2^b, and for one more."""
    cdef cnp.npy_intp size = 2
    while size < n:
        size *= 2
    size += 1
    return cnp.PyArray_ZEROS(1, &size, cnp.NPY_UINT64, False)


cdef Law law_of(cnp.ndarray columns):
    """It uses up the columns."""
    cdef Py_ssize_t size = cnp.PyArray_SIZE(columns) - 1
    cdef int b = trailing_zeros(size)
    table = cnp.PyArray_EMPTY(1, cnp.PyArray_DIMS(columns), cnp.NPY_UINT64, False)
    cdef uint64_t* cells = data(table)
    cdef uint64_t* left = data(columns)
    cells[0], left[size] = b, 1ULL << 63
    if size <= BRIEF_SWEEP:
        pair_up(cells + 1, size, b, left)
    else:
        with nogil:
            pair_up(cells + 1, size, b, left)
    return discrete(pick_outcomes, ()).with_table(cells, table)


def alias_law(shares):
    """The law that draws index i with probability shares[i] / 2^63, for shares from `integer_shares`."""
    columns = columns_for(len(shares))
    columns[:len(shares)] = shares
    return law_of(columns)


cdef Law alias_of(cnp.ndarray weights, str name):
    """`alias_law(integer_shares(weights, name))`, for a C-contiguous float64 vector that is not empty."""
    columns = columns_for(cnp.PyArray_SIZE(weights))
    share_out(<double*>data(weights), cnp.PyArray_SIZE(weights), name, data(columns))
    return law_of(columns)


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
