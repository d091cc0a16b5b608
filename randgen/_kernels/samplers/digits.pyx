"""Marsaglia's digit tables: one uniform picks a table and an entry in it.

G. Marsaglia (1963). Generating discrete random variables in a computer. Communications of the ACM
6(1), 37-38.
"""
cimport numpy as cnp
from libc.stdint cimport int64_t

from randgen._kernels.core.batch cimport Batch
from randgen._kernels.core.law cimport discrete
from randgen._kernels.core.scratch cimport Scratch, new_doubles, open_scratch
from randgen._kernels.core.source cimport plain_uniforms
from randgen._math.bits cimport floor, lesser, pick, small_integer

import numpy as np

cnp.import_array()


cdef void look_up(const Batch* batch, void* values) noexcept nogil:
    """The table holds the number of digits and of tickets, three numbers for each digit, then the entries.

    The three are its first ticket, the tickets to an entry, and its first entry. All are below 2^51, so
    that they and the floor of a quotient are exact.
    """
    cdef const int64_t* table = <const int64_t*>batch.table
    cdef int64_t* out = <int64_t*>values
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* ticket = new_doubles(scratch)
    cdef double* entry = new_doubles(scratch)
    cdef int64_t i, d, passed = 0, n = batch.n, digits = table[0]
    cdef const int64_t* entries = table + 2 + 3 * digits
    cdef double first, width, offset, tickets = table[1]
    plain_uniforms(batch, 0, ticket)
    for i in range(n):
        ticket[i] = lesser(floor(ticket[i] * tickets), tickets - 1)
        entry[i] = 0
    for d in range(digits):
        first, width, offset = table[2 + 3 * d], table[3 + 3 * d], table[4 + 3 * d]
        for i in range(n):
            entry[i] = pick(ticket[i] >= first, offset + floor((ticket[i] - first) / width), entry[i])
            passed += ticket[i] >= first
    for i in range(n):
        out[i] = small_integer(entry[i])
    for i in range(n):
        out[i] = entries[out[i]]
    batch.source.tally.comparisons += passed


def digit_law(tables, base):
    """The law of an entry of `tables`, the first digit's first. Their tickets must sum to base**digits."""
    header, first, offset = [], 0, 0
    for d, entries in enumerate(tables):
        width = base ** (len(tables) - 1 - <object>d)
        header += [first, width, offset]
        first, offset = first + width * len(entries), offset + len(entries)
    if first != base ** <object>len(tables) or first > 2**50:
        raise ValueError(f"the tables must hold base**digits tickets, at most 2**50, got {first}")
    table = np.concatenate([[len(tables), first], header, *tables], dtype=np.int64)
    return discrete(look_up, ()).with_table(cnp.PyArray_DATA(table), table)
