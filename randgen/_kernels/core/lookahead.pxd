"""Random inputs computed ahead, for a compiled loop that draws with new parameters at every step.

Such a loop's values cannot be computed ahead, but the uniforms, normals and exponentials behind them can. A
law's *shortcut* applies its formulas to those of one position. It has no other effect, so its caller may run
it again after filling a window that it missed. It gives UNDECIDED for whatever is rare, such as a rejection,
and the kernel then draws that value.
"""
from libc.stdint cimport uint64_t


# The kinds of input, numbered as the first laws of include/randgen.h.
cdef enum:
    UNIFORM_INPUT
    NORMAL_INPUT
    EXPONENTIAL_INPUT


cdef enum:
    WINDOW = 256  # positions, from a multiple of it
    INPUT_SLOTS = 3
    INPUT_PARTS = 2
    INPUTS = 3 * INPUT_PARTS * INPUT_SLOTS
    NO_INPUT = -1


cdef struct Lookahead:
    uint64_t position
    int missed  # an input whose window lies elsewhere, or NO_INPUT
    uint64_t window[INPUTS]  # the positions that each holds, divided by WINDOW
    double values[INPUTS][WINDOW]


# Eight bytes of output, for ordinary parameters. No count has the bits of UNDECIDED, unless it is near 2^63.
ctypedef double (*Shortcut)(Lookahead* ahead, const double* parameters) noexcept nogil


cdef inline double input_ahead(Lookahead* ahead, int kind, int slot, int part) noexcept nogil:
    cdef int number = (kind * INPUT_PARTS + part) * INPUT_SLOTS + slot
    if ahead.window[number] != ahead.position // WINDOW:
        ahead.missed = number
        return 0.5
    return ahead.values[number][ahead.position % WINDOW]


cdef inline double uniform_ahead(Lookahead* ahead, int slot) noexcept nogil:
    return input_ahead(ahead, UNIFORM_INPUT, slot, 0)


cdef inline double normal_ahead(Lookahead* ahead, int slot) noexcept nogil:
    return input_ahead(ahead, NORMAL_INPUT, slot, 0)


cdef inline double exponential_ahead(Lookahead* ahead, int slot) noexcept nogil:
    return input_ahead(ahead, EXPONENTIAL_INPUT, slot, 0)
