"""Quantile functions in pieces: polynomials for numerical inversion, and exponentials for a hat.

A row starts with its cell's lower end and 1 / its width, which turn a uniform into t in (0, 1].

G. Derflinger, W. Hörmann and J. Leydold (2010). Random variate generation by numerical inversion when only
the density is known. ACM Transactions on Modeling and Computer Simulation 20(4), article 18.
W. Hörmann (1995). A rejection technique for sampling from T-concave distributions. ACM Transactions on
Mathematical Software 21(2), 182-193.
"""
cimport numpy as cnp

from randgen._cpu.table_rows cimport ROW, ROW_BLOCK, take_rows
from randgen._kernels.core.batch cimport Batch, Source
from randgen._kernels.core.law cimport continuous, discrete
from randgen._kernels.core.scratch cimport BATCH, Scratch, new_doubles, new_indexes, open_scratch
from randgen._kernels.core.source cimport uniforms
from randgen._kernels.core.workspace cimport close_source, open_source
from randgen._kernels.samplers.cdf_search cimport Cells, Partition, locate
from randgen._math.bits cimport as_double, floor, fma, greater, lesser, pick, small_integer
from randgen._math.logarithm cimport log1p

import numpy as np

cnp.import_array()

# Marks a candidate that the squeeze left open. It is a NaN, and as an integer far outside any domain.
cdef unsigned long long OPEN = 0x7FF8000000000000ULL
UNDECIDED = OPEN


cdef void evaluate(Source* source, const Partition* cells, const double* u, double* out,
                   int n) noexcept nogil:
    """The rest of a row is x at t = 0 and five coefficients. A last row holds only the highest x."""
    cdef Scratch scratch = open_scratch(source)
    cdef int* at = new_indexes(scratch)
    cdef double c[ROW][ROW_BLOCK]
    cdef double t, x, highest = cells.rows[ROW * (cells.n - 1) + 2]
    cdef Py_ssize_t i, size, start = 0
    locate(source, cells, u, at, n)
    while start < n:
        size = min(n - start, ROW_BLOCK)
        take_rows(cells.rows, at + start, 8, c, size)
        for i in range(size):
            t = (u[start + i] - c[0][i]) * c[1][i]
            x = fma(t, fma(t, fma(t, fma(t, c[7][i], c[6][i]), c[5][i]), c[4][i]), c[3][i])
            out[start + i] = lesser(fma(t, x, c[2][i]), highest)
        start += size


cdef void interpolated(const Batch* batch, void* out) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* u = new_doubles(scratch)
    uniforms(batch, 0, u)
    evaluate(batch.source, <const Partition*>batch.table, u, <double*>out, batch.n)


cdef inline void invert_hat(Source* source, const Partition* cells, const double* u, int* at, double* x,
                            double* squeeze, int n, bint whole) noexcept nogil:
    """The rest of a row is x at t = 0, expm1(rise), width in x / rise, the highest x and the squeeze.

    The logarithm of the hat grows by `rise` over the cell. The floor of an exponential is geometric.
    """
    cdef double c[ROW][ROW_BLOCK]
    cdef double offset[ROW_BLOCK]
    cdef Py_ssize_t i, size, start = 0
    locate(source, cells, u, at, n)
    while start < n:
        size = min(n - start, ROW_BLOCK)
        take_rows(cells.rows, at + start, 8, c, size)
        for i in range(size):
            offset[i] = greater((u[start + i] - c[0][i]) * c[1][i] * c[3][i], -0.9999999999999999)
        for i in range(size):
            offset[i] = log1p(offset[i]) * c[4][i]
        for i in range(size):
            x[start + i] = lesser(c[2][i] + (floor(offset[i]) if whole else offset[i]), c[5][i])
            squeeze[start + i] = c[6][i]
        start += size


cdef inline void squeezed(const Batch* batch, double* out, bint whole) noexcept nogil:
    """One trial: a candidate from slot 0, kept if the uniform of slot 1 is under the squeeze."""
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* u = new_doubles(scratch)
    cdef double* squeeze = new_doubles(scratch)
    cdef int* at = new_indexes(scratch)
    cdef int i, n = batch.n
    cdef double mark = as_double(OPEN)
    uniforms(batch, 0, u)
    invert_hat(batch.source, <const Partition*>batch.table, u, at, out, squeeze, n, whole)
    uniforms(batch, 1, u)
    for i in range(n):
        out[i] = pick(u[i] <= squeeze[i], as_double(small_integer(out[i])) if whole else out[i], mark)


cdef void squeezed_reals(const Batch* batch, void* out) noexcept nogil:
    squeezed(batch, <double*>out, False)


cdef void squeezed_integers(const Batch* batch, void* out) noexcept nogil:
    squeezed(batch, <double*>out, True)


cdef const Partition* with_rows(Cells cells) except NULL:
    if cells is None or cells.rows is None:
        raise TypeError("these cells have no rows")
    return &cells.partition


cdef cnp.ndarray inside(u):
    """A flat copy, within the range of `uniforms`."""
    return np.fmin(np.fmax(np.ravel(u), 5e-324, dtype=np.float64), 1.0)


def polynomial_law(Cells cells):
    return continuous(interpolated, ()).with_table(with_rows(cells), cells)


def polynomial_quantiles(Cells cells, u):
    """The values that `polynomial_law` makes of these uniforms, flat."""
    cdef const Partition* partition = with_rows(cells)
    cdef cnp.ndarray result = inside(u)
    cdef double* x = <double*>cnp.PyArray_DATA(result)
    cdef Py_ssize_t start, n = len(result)
    cdef Source* source = open_source()
    for start in range(0, n, BATCH):
        evaluate(source, partition, x + start, x + start, min(n - start, BATCH))
    close_source(source)
    return result


def hat_law(Cells cells, bint whole):
    law = discrete(squeezed_integers, ()) if whole else continuous(squeezed_reals, ())
    return law.with_table(with_rows(cells), cells)


def hat_quantiles(Cells cells, u, bint whole):
    """The candidates that `hat_law` makes of these uniforms, as floats, and their cells."""
    cdef const Partition* partition = with_rows(cells)
    cdef cnp.ndarray result = inside(u), places = np.empty(len(result), np.intc)
    cdef double* x = <double*>cnp.PyArray_DATA(result)
    cdef int* at = <int*>cnp.PyArray_DATA(places)
    cdef cnp.ndarray squeezes = np.empty(BATCH)
    cdef double* squeeze = <double*>cnp.PyArray_DATA(squeezes)
    cdef Py_ssize_t start, n = len(result)
    cdef Source* source = open_source()
    for start in range(0, n, BATCH):
        invert_hat(source, partition, x + start, at + start, x + start, squeeze, min(n - start, BATCH), whole)
    close_source(source)
    return result, places
