"""A hat for a log-concave density whose mode is at 0: a flat top between two exponential tails.

The *depth* at t is log(f(0) / f(t)), a convex function. Each tail follows a tangent of the depth, so the hat
lies above the density wherever the tangents touch. It is smallest if they touch at depth 1: then it accepts
at least 1 - 1/e of the trials, and 0.886 for a normal.

L. Devroye (2014). Random variate generation for the generalized inverse Gaussian distribution. Statistics
and Computing 24(2), 239-246.
"""
from randgen._kernels.continuous.ziggurat cimport exponentials
from randgen._kernels.core.batch cimport Batch
from randgen._kernels.core.bounds cimport clamp
from randgen._kernels.core.formula cimport apply, transform
from randgen._kernels.core.scratch cimport BATCH, Scratch, new_doubles, open_scratch
from randgen._kernels.core.source cimport uniforms
from randgen._math.bits cimport fma, greater, lesser, pick
from randgen._math.logarithm cimport log


cdef struct Side:
    double flat  # how far from the mode the top reaches
    double tail  # the area beyond, which is also the tail's mean length; 0 for no tail


cdef struct Sides:  # a Side for each row of parameters
    double flat[BATCH]
    double tail[BATCH]


cdef inline Side tangent(double distance, double depth, double slope) noexcept nogil:
    """The side that touches at that distance from the mode, where the depth rises outward at that slope."""
    cdef double tail = 1 / slope
    return Side(greater(fma(-depth, tail, distance), 0), tail)


cdef inline double area(double left, double left_tail, double right, double right_tail) noexcept nogil:
    return (left + left_tail) + (right + right_tail)


cdef inline double hat_depth(double u, double left, double left_tail, double right,
                             double right_tail) noexcept nogil:
    """At the point that has the share u of the hat to its right."""
    cdef double total = area(left, left_tail, right, right_tail)
    return -log(lesser(lesser(u * (total / right_tail), (1 - u) * (total / left_tail)), 1))


cdef inline double hat_point(double u, double depth, double left, double left_tail, double right,
                             double right_tail) noexcept nogil:
    cdef double total = area(left, left_tail, right, right_tail)
    cdef double on_top = clamp(fma(-u, total, right + right_tail), -left, right)
    return fma(pick(u * (total / right_tail) < 1, right_tail, -left_tail), depth, on_top)


cdef inline void propose(const Batch* batch, Sides* left, Sides* right, double* t,
                         double* allowed) noexcept nogil:
    """Draws t from the hat. It is to be accepted if the density's depth there is at most `allowed`."""
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* depth = new_doubles(scratch)
    cdef Batch hat = batch[0]
    cdef int i
    hat.column[0], hat.column[1], hat.column[2], hat.column[3] = left.flat, left.tail, right.flat, right.tail
    uniforms(batch, 0, t)
    exponentials(batch, 1, allowed)
    transform(hat_depth, &hat, t, depth)
    apply(hat_point, &hat, t, depth, t)
    for i in range(batch.n):
        allowed[i] += depth[i]
