"""Inversion by a quantile function that is given as a short program of vector operations.

An instruction is an operation and three slots: for its result and for two operands. Slot 0 holds uniforms,
the next ones are for working, and those from REGISTERS on hold the constants. The last result is the value.
"""
cimport numpy as cnp

from randgen._kernels.core.batch cimport Batch
from randgen._kernels.core.law cimport continuous
from randgen._kernels.core.scratch cimport BATCH, Scratch, new_doubles, open_scratch
from randgen._kernels.core.source cimport uniforms
from randgen._math.bits cimport copysign, fabs, greater, lesser, sqrt
from randgen._math.exponential cimport exp, expm1
from randgen._math.logarithm cimport log1p, log_any
from randgen._math.special cimport normal_quantile
from randgen._math.trigonometry cimport cotpi, sinpi_half

import numpy as np

cnp.import_array()

cdef enum:
    BLOCK = 256  # values at a time, so that all the slots stay in the L1 cache
    SLOTS = 8

REGISTERS = SLOTS
OPERATIONS = (
    "add", "subtract", "multiply", "divide", "minimum", "maximum", "copysign", "negative", "absolute", "sqrt",
    "exp", "expm1", "log_any", "log1p", "cotpi", "sinpi_half", "normal_quantile",
)

ctypedef void (*Operation)(const double* x, const double* y, double* out, int n) noexcept nogil
ctypedef double (*Function)(double) noexcept nogil


cdef struct Program:
    Py_ssize_t length
    const int* instructions  # four numbers each
    const double* constants  # each repeated for a block


cdef inline void each(Function function, const double* x, double* out, int n) noexcept nogil:
    cdef int i
    for i in range(n):
        out[i] = function(x[i])


cdef void adding(const double* x, const double* y, double* out, int n) noexcept nogil:
    for i in range(n):
        out[i] = x[i] + y[i]


cdef void subtracting(const double* x, const double* y, double* out, int n) noexcept nogil:
    for i in range(n):
        out[i] = x[i] - y[i]


cdef void multiplying(const double* x, const double* y, double* out, int n) noexcept nogil:
    for i in range(n):
        out[i] = x[i] * y[i]


cdef void dividing(const double* x, const double* y, double* out, int n) noexcept nogil:
    for i in range(n):
        out[i] = x[i] / y[i]


cdef void minima(const double* x, const double* y, double* out, int n) noexcept nogil:
    for i in range(n):
        out[i] = lesser(x[i], y[i])


cdef void maxima(const double* x, const double* y, double* out, int n) noexcept nogil:
    for i in range(n):
        out[i] = greater(x[i], y[i])


cdef void signing(const double* x, const double* y, double* out, int n) noexcept nogil:
    for i in range(n):
        out[i] = copysign(x[i], y[i])


cdef void negating(const double* x, const double* y, double* out, int n) noexcept nogil:
    for i in range(n):
        out[i] = -x[i]


cdef void sizes(const double* x, const double* y, double* out, int n) noexcept nogil:
    for i in range(n):
        out[i] = fabs(x[i])


cdef void roots(const double* x, const double* y, double* out, int n) noexcept nogil:
    for i in range(n):
        out[i] = sqrt(x[i])


cdef void exps(const double* x, const double* y, double* out, int n) noexcept nogil:
    each(exp, x, out, n)


cdef void expm1s(const double* x, const double* y, double* out, int n) noexcept nogil:
    each(expm1, x, out, n)


cdef void logs(const double* x, const double* y, double* out, int n) noexcept nogil:
    each(log_any, x, out, n)


cdef void log1ps(const double* x, const double* y, double* out, int n) noexcept nogil:
    each(log1p, x, out, n)


cdef void cotangents(const double* x, const double* y, double* out, int n) noexcept nogil:
    each(cotpi, x, out, n)


cdef void sines(const double* x, const double* y, double* out, int n) noexcept nogil:
    each(sinpi_half, x, out, n)


cdef void normal_quantiles(const double* x, const double* y, double* out, int n) noexcept nogil:
    each(normal_quantile, x, out, n)


cdef Operation operations[17]
operations[:] = [
    adding, subtracting, multiplying, dividing, minima, maxima, signing, negating, sizes, roots,
    exps, expm1s, logs, log1ps, cotangents, sines, normal_quantiles,
]


cdef inline const double* operand(const Program* program, double** slots, int slot) noexcept nogil:
    if slot < SLOTS:
        return slots[slot]
    return program.constants + (slot - SLOTS) * BLOCK


cdef void run(const Batch* batch, void* out) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef const Program* program = <const Program*>batch.table
    cdef const int* step
    cdef double* u = new_doubles(scratch)
    cdef double* slots[SLOTS]
    cdef int k, start = 0
    for k in range(1, SLOTS):  # a batch is a whole number of blocks
        slots[k] = new_doubles(scratch) if (k - 1) * BLOCK % BATCH == 0 else slots[k - 1] + BLOCK
    uniforms(batch, 0, u)
    while start < batch.n:
        slots[0] = u + start
        for k in range(program.length):
            step = program.instructions + 4 * k
            operations[step[0]](
                operand(program, slots, step[2]), operand(program, slots, step[3]),
                slots[step[1]] if k < program.length - 1 else <double*>out + start,
                min(batch.n - start, BLOCK),
            )
        start += BLOCK


cdef class Compiled:
    """Owns a program's memory."""

    cdef Program program
    cdef cnp.ndarray instructions, constants


def program_law(instructions, constants):
    cdef Compiled owner = Compiled()
    steps = np.array(instructions, np.intc).reshape(-1, 4)
    slots = SLOTS + len(constants)
    if not (len(steps) and (steps >= 0).all() and (steps < [len(OPERATIONS), SLOTS, slots, slots]).all()):
        raise ValueError(f"instructions must name known operations and slots, got {instructions}")
    owner.instructions, owner.constants = steps, np.repeat(np.array(constants, np.float64), BLOCK)
    owner.program.length = len(steps)
    owner.program.instructions = <const int*>cnp.PyArray_DATA(owner.instructions)
    owner.program.constants = <const double*>cnp.PyArray_DATA(owner.constants)
    return continuous(run, ()).with_table(&owner.program, owner)
