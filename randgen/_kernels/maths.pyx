"""The vector maths applied to arrays, in loops like the kernels' own, for tests and benchmarks."""
cimport numpy as cnp

from randgen._math.exponential cimport exp, exp_bounded, expm1
from randgen._math.logarithm cimport log, log1p, log1pmx, log_any
from randgen._math.special cimport (
    QUANTILE_CENTRE,
    normal_quantile,
    quantile_centre,
    quantile_tail,
    stirling_error,
)
from randgen._math.trigonometry cimport cotpi, sincospi, sinpi_half

import numpy as np

cnp.import_array()

CENTRE_HALF_WIDTH = QUANTILE_CENTRE

ctypedef double (*Function)(double) noexcept nogil


cdef inline double sinpi(double x) noexcept nogil:
    cdef double sine, cosine
    sincospi(x, &sine, &cosine)
    return sine


cdef inline double cospi(double x) noexcept nogil:
    cdef double sine, cosine
    sincospi(x, &sine, &cosine)
    return cosine


cdef inline void transform(Function function, double* x, Py_ssize_t n) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(n):
        x[i] = function(x[i])


def apply(str name, values):
    """A new array of the named function at each value. Domains are not checked."""
    cdef cnp.ndarray result = np.array(values, dtype=np.float64, order="C")
    cdef double* x = <double*>cnp.PyArray_DATA(result)
    cdef Py_ssize_t n = cnp.PyArray_SIZE(result)
    if name == "log":
        transform(log, x, n)
    elif name == "log_any":
        transform(log_any, x, n)
    elif name == "log1p":
        transform(log1p, x, n)
    elif name == "log1pmx":
        transform(log1pmx, x, n)
    elif name == "exp":
        transform(exp, x, n)
    elif name == "exp_bounded":
        transform(exp_bounded, x, n)
    elif name == "expm1":
        transform(expm1, x, n)
    elif name == "sinpi":
        transform(sinpi, x, n)
    elif name == "cospi":
        transform(cospi, x, n)
    elif name == "sinpi_half":
        transform(sinpi_half, x, n)
    elif name == "cotpi":
        transform(cotpi, x, n)
    elif name == "quantile_centre":
        transform(quantile_centre, x, n)
    elif name == "quantile_tail":
        transform(quantile_tail, x, n)
    elif name == "normal_quantile":
        transform(normal_quantile, x, n)
    elif name == "stirling_error":
        transform(stirling_error, x, n)
    else:
        raise ValueError(f"name must be that of a vector maths function, got {name!r}")
    return result
