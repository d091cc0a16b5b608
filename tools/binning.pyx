# cython: boundscheck=False, wraparound=False
"""The counting loops of long_fit.py, which in NumPy would take longer than the sampling."""
from libc.stdint cimport int64_t, uint8_t, uint64_t
from libc.string cimport memcpy

import numpy as np


cdef class Bins:
    """Counts the bins (edges[i - 1], edges[i]]. The top 20 bits of x - centre say where a search starts."""

    cdef readonly object counts
    cdef double centre
    cdef double[::1] edges
    cdef uint8_t[::1] start

    def __init__(self, edges):
        if len(edges) > 254:
            raise ValueError(f"edges must number under 255, got {len(edges)}")
        self.centre = edges[len(edges) // 2]
        self.edges = np.append(edges, [np.inf, np.inf])
        self.counts = np.zeros(len(edges) + 1, np.int64)
        cells = np.arange(1 << 20, dtype=np.uint64) << np.uint64(44)
        least = np.where(cells >> np.uint64(63), cells + np.uint64(2**44 - 1), cells).view(float)
        self.start = np.searchsorted(edges - self.centre, np.nan_to_num(least, nan=-np.inf)).astype(np.uint8)

    def add(self, const double[::1] sample):
        cdef int64_t[::1] counts = self.counts
        cdef const double* edges = &self.edges[0]
        cdef const uint8_t* start = &self.start[0]
        cdef uint8_t places[1024]
        cdef double x, offset
        cdef uint64_t bits
        cdef Py_ssize_t i, first, place
        for first in range(0, sample.shape[0], 1024):
            for i in range(min(1024, sample.shape[0] - first)):
                x = sample[first + i]
                if x != x:
                    raise ValueError("the sample holds a NaN")
                offset = x - self.centre
                memcpy(&bits, &offset, 8)
                place = start[bits >> 44]
                place += x > edges[place]
                while x > edges[place]:
                    place += 1
                places[i] = place
            for i in range(min(1024, sample.shape[0] - first)):
                counts[places[i]] += 1


def add_pairs(const double[:] u, const double[:] v, int64_t[::1] grid):
    """Counts pairs of uniforms on a 64 by 64 grid, and returns the sum of their centred products."""
    cdef double products = 0
    cdef Py_ssize_t i
    for i in range(len(u)):
        grid[64 * min(<int>(64 * u[i]), 63) + min(<int>(64 * v[i]), 63)] += 1
        products += (u[i] - 0.5) * (v[i] - 0.5)
    return products
