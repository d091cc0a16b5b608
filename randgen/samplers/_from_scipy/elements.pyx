"""Positions for the elements of rows, where a row has taken a single position."""
cimport numpy as cnp
from libc.stdint cimport uint64_t

from randgen._driver.stream cimport Claim, Stream

import numpy as np

cnp.import_array()


def for_elements(Stream held not None, Py_ssize_t width):
    """A stream with `width` positions for each that is held, under a key of its own.

    Frozen: element j of the row at position p is at p * (width | 1) + j. Positions wrap, and with an even
    factor the rows at p and at p + 2^63 would coincide.
    """
    cdef Stream rows = held.branch(0)
    if rows.bitgen:
        return rows
    cdef Claim claim = rows.held
    cdef cnp.ndarray listed = np.empty((rows.length, width), np.uint64)
    cdef uint64_t* positions = <uint64_t*>cnp.PyArray_DATA(listed)
    cdef uint64_t first
    cdef Py_ssize_t i, j
    for i in range(rows.length):
        first = (claim.positions[i] if claim.positions else claim.first + i) * <uint64_t>(width | 1)
        for j in range(width):
            positions[i * width + j] = first + j
    claim.positions = positions
    return rows.holding(&claim, rows.length * width, listed)
