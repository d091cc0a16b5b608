"""The vector maths applied to arrays, in loops like the kernels' own, for tests and benchmarks."""
cimport numpy as cnp

from randgen._math.bits cimport fma
from randgen._math.exp_remainder cimport exp_remainders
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
from randgen._math.wide_range cimport log_ratio, times_exp, widen

import numpy as np

cnp.import_array()

CENTRE_HALF_WIDTH = QUANTILE_CENTRE
NAMES = (
    "log", "log_any", "log1p", "log1pmx", "exp", "exp_bounded", "expm1",
    "sinpi", "cospi", "sinpi_half", "cotpi",
    "quantile_centre", "quantile_tail", "normal_quantile", "stirling_error",
    "exp_remainder", "three_times_exp", "log_of_third",
)

ctypedef double (*Function)(double) noexcept nogil


cdef inline double sinpi(double x) noexcept nogil:
    cdef double sine, cosine
    sincospi(x, &sine, &cosine)
    return sine


cdef inline double cospi(double x) noexcept nogil:
    cdef double sine, cosine
    sincospi(x, &sine, &cosine)
    return cosine


cdef inline double exp_remainder(double x) noexcept nogil:
    return exp_remainders(x).second


cdef inline double three_times_exp(double x) noexcept nogil:
    return times_exp(widen(3), x)


cdef inline double log_of_third(double x) noexcept nogil:
    return log_ratio(widen(x), widen(3))


cdef inline void transform(Function function, double* x, Py_ssize_t n) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(n):
        x[i] = function(x[i])


def fused(a, b, c):
    """An array of a * b + c, each rounded once, for three sequences of one length."""
    return np.array([fma(x, y, z) for x, y, z in zip(a, b, c, strict=True)])


def apply(str name, values):
    """A new array of the named function at each value. Domains are not checked."""
    if name not in NAMES:
        raise ValueError(f"name must be one of {NAMES}, got {name!r}")
    cdef cnp.ndarray result = np.array(values, dtype=np.float64, order="C")
    cdef double* x = <double*>cnp.PyArray_DATA(result)
    cdef Py_ssize_t n = cnp.PyArray_SIZE(result)
    # Not a chain of elif: the compiler takes the far end of one for cold code, and leaves its loops scalar.
    if name == "log":
        transform(log, x, n)
    if name == "log_any":
        transform(log_any, x, n)
    if name == "log1p":
        transform(log1p, x, n)
    if name == "log1pmx":
        transform(log1pmx, x, n)
    if name == "exp":
        transform(exp, x, n)
    if name == "exp_bounded":
        transform(exp_bounded, x, n)
    if name == "expm1":
        transform(expm1, x, n)
    if name == "sinpi":
        transform(sinpi, x, n)
    if name == "cospi":
        transform(cospi, x, n)
    if name == "sinpi_half":
        transform(sinpi_half, x, n)
    if name == "cotpi":
        transform(cotpi, x, n)
    if name == "quantile_centre":
        transform(quantile_centre, x, n)
    if name == "quantile_tail":
        transform(quantile_tail, x, n)
    if name == "normal_quantile":
        transform(normal_quantile, x, n)
    if name == "stirling_error":
        transform(stirling_error, x, n)
    if name == "exp_remainder":
        transform(exp_remainder, x, n)
    if name == "three_times_exp":
        transform(three_times_exp, x, n)
    if name == "log_of_third":
        transform(log_of_third, x, n)
    return result
