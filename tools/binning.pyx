# cython: boundscheck=False, wraparound=False
"""The counting loops of long_fit.py, which in NumPy would take longer than the sampling."""
from libc.math cimport INFINITY
from libc.stdint cimport int64_t


def add_counts(const double[::1] sample, const double[::1] edges, int64_t[::1] counts):
    """Counts the bins (edges[i - 1], edges[i]] by a branch-free binary search, on 64 values at a time."""
    cdef double padded[256]
    cdef Py_ssize_t place[64]
    cdef Py_ssize_t i, start, step
    if len(edges) > 255 or len(sample) % 64:
        raise ValueError(f"need under 256 edges and a multiple of 64 values, got {len(edges)}, {len(sample)}")
    for i in range(256):
        padded[i] = edges[i] if i < len(edges) else INFINITY
    for start in range(0, len(sample), 64):
        for i in range(64):
            if sample[start + i] != sample[start + i]:
                raise ValueError("the sample holds a NaN")
            place[i] = 0
        step = 128
        while step:
            for i in range(64):
                place[i] += step & -<Py_ssize_t>(sample[start + i] > padded[place[i] + step - 1])
            step >>= 1
        for i in range(64):
            counts[place[i]] += 1


def add_pairs(const double[:] u, const double[:] v, int64_t[::1] grid):
    """Counts pairs of uniforms on a 64 by 64 grid, and returns the sum of their centred products."""
    cdef double products = 0
    cdef Py_ssize_t i
    for i in range(len(u)):
        grid[64 * min(<int>(64 * u[i]), 63) + min(<int>(64 * v[i]), 63)] += 1
        products += (u[i] - 0.5) * (v[i] - 0.5)
    return products
