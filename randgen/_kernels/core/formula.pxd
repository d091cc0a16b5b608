"""Runs a formula over a batch.

A formula is an inline function of doubles that gives one item's result. Its first arguments are the item's
random inputs, and the others are its parameters, in the order of the batch's columns; it may leave out the
last ones. It returns a double, a `Case`, or a truth value. `out` may be one of the inputs. Either may hold
floats, which the formula still works on as doubles.

    apply(formula, batch, x, y, out)     out[i] = formula(x[i], y[i], parameters of i)
    transform(formula, batch, x, out)    out[i] = formula(x[i], parameters of i)
    derive(formula, batch, out)          out[i] = formula(parameters of i); only out[0] for scalar parameters
    classify(formula, batch, out)        `derive` of a Case, into a kernel's own output

Write a formula with `pick`, `&` and `|`. An `if`, `and` or `or` would keep its loop from vectorising.
"""
from libc.stdint cimport int64_t

# Names a regime or a fault. It is as wide as a double, so that the two share a vector's lanes.
ctypedef int64_t Case


cdef extern from "randgen/_kernels/core/formula.h" nogil:
    void apply "APPLY"(...)
    void transform "TRANSFORM"(...)
    void derive "DERIVE"(...)
    void classify "CLASSIFY"(...)
    Case pick_case(bint condition, Case yes, Case no)


cdef extern from "<math.h>":
    # What a formula gives in place of a value that it leaves to a later pass.
    const double REJECTED "NAN"  # another trial follows
    const double UNDECIDED "NAN"  # a squeeze failed, and the exact test follows
