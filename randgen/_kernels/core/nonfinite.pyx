"""Runs a kernel on a batch in which some parameters are NaN or infinite.

No kernel has to know of them: it is given finite stand-ins, on which its loops end, and its values for those
items are then corrected. Only a call that has such a parameter comes here.
"""
from randgen._kernels.core.batch cimport parameter_rows
from randgen._kernels.core.formula cimport Case, derive, transform
from randgen._kernels.core.scratch cimport Scratch, new_doubles, new_integers, open_scratch
from randgen._math.bits cimport NAN, pick

# For every parameter of an item that has a NaN. All kernels accept that.
cdef double STAND_IN = 1


cdef inline bint any_nan(double first, double second, double third, double fourth) noexcept nogil:
    return (first != first) | (second != second) | (third != third) | (fourth != fourth)


cdef inline double with_gap(double x, double first, double second, double third,
                            double fourth) noexcept nogil:
    """CPUs differ in the sign of a NaN that they compute, so that one is replaced too."""
    return pick((x != x) | any_nan(first, second, third, fourth), NAN, x)


cdef void stand_in(const double* given, const Case* missing, double low, double high, double* out,
                   int n) noexcept nogil:
    cdef double clamped
    cdef int i
    for i in range(n):
        clamped = pick(given[i] < low, low, pick(given[i] > high, high, given[i]))
        out[i] = pick(missing[i] != 0, STAND_IN, clamped)


cdef void at_limits(const Limits* limits, Kernel kernel, bint single, const Batch* batch,
                    double* out) noexcept nogil:
    """Writes values of eight bytes, also where the kernel is `single` and writes float32."""
    cdef Scratch scratch = open_scratch(batch.source)
    cdef Case* missing = new_integers(scratch)
    cdef float* narrow = <float*>new_doubles(scratch)
    cdef Kernel correct = limits.correct32 if single and limits.correct32 else limits.correct
    cdef Batch ordinary = batch[0]
    cdef double* column
    cdef int i
    derive(any_nan, batch, missing)
    for i in range(batch.parameters):
        column = new_doubles(scratch)
        stand_in(batch.column[i], missing, limits.low[i], limits.high[i], column, parameter_rows(batch))
        ordinary.column[i] = column
    if single:
        kernel(&ordinary, narrow)
        for i in range(batch.n):
            out[i] = narrow[i]
    else:
        kernel(&ordinary, out)
    if correct:
        correct(batch, out)
    if not limits.integer:
        transform(with_gap, batch, out, out)
