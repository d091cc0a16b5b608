# cython: freethreading_compatible=True
"""An extension that uses crandgen.pxd as a user's would."""
cimport crandgen as rg
from cpython.buffer cimport PyBUF_WRITABLE, PyBuffer_Release, PyObject_GetBuffer
from libc.stdint cimport UINT64_MAX, int64_t


cdef class Opened:
    cdef rg.randgen_stream stream
    cdef bint is_open

    def __cinit__(self, generator):
        self.is_open = rg.randgen_open(&self.stream, generator) == 0

    def __dealloc__(self):
        if self.is_open:
            rg.randgen_close(&self.stream)


def steps(generator, int n):
    cdef Opened rng = Opened(generator)
    cdef double x = 1, step, total = 0
    cdef int _
    with nogil:
        for _ in range(n):
            x = rg.randgen_gamma(&rng.stream, 2 + rg.randgen_poisson(&rng.stream, x), 0.5)
            step = rg.randgen_normal(&rng.stream, x, 0.3)
            step += rg.randgen_random(&rng.stream)
            step += rg.randgen_integers(&rng.stream, -5, 5)
            total += step + rg.randgen_binomial(&rng.stream, 7, 0.5)
    rg.randgen_check(&rng.stream)
    return total


cdef void* data_of(array) except NULL:
    cdef Py_buffer view
    PyObject_GetBuffer(array, &view, PyBUF_WRITABLE)
    PyBuffer_Release(&view)
    return view.buf


def fill(generator, reals, counts):
    cdef Opened rng = Opened(generator)
    rg.randgen_fill_truncated_normal(&rng.stream, 1, 2, 0, 3, <double*>data_of(reals), len(reals))
    rg.randgen_fill_hypergeometric(&rng.stream, 50, 70, 20, <int64_t*>data_of(counts), len(counts))
    rg.randgen_check(&rng.stream)


cdef list normals_then_close(rg.randgen_stream* stream, int n):
    try:
        values = [rg.randgen_standard_normal(stream) for _ in range(n)]
        rg.randgen_check(stream)
        return values
    finally:
        rg.randgen_close(stream)


def branches(generator, int n):
    cdef Opened rng = Opened(generator)
    cdef rg.randgen_stream child
    rg.randgen_branch_string(&child, &rng.stream, b"d\xc3\xada")
    rg.randgen_branch(&child, &child, -3)
    first = normals_then_close(&child, n)
    rg.randgen_branch_unsigned(&child, &rng.stream, UINT64_MAX)
    return [first, normals_then_close(&child, n)]


def refused(generator, list seen):
    cdef Opened rng = Opened(generator)
    seen.append(rg.randgen_gamma(&rng.stream, -2, 1))
    seen.append(rg.randgen_poisson(&rng.stream, -1))
    seen.append(rg.randgen_failed(&rng.stream))
    seen.append(rg.randgen_random(&rng.stream))
    rg.randgen_check(&rng.stream)


def interrupted(generator, int n, between):
    cdef Opened rng = Opened(generator)
    values = [rg.randgen_standard_normal(&rng.stream) for _ in range(n)]
    between(generator)
    return values + [rg.randgen_standard_normal(&rng.stream) for _ in range(n)]
