"""The yardstick for `LCG.states`: the loop that a C programmer would write, with the modulus a constant."""
cimport numpy as cnp
from libc.stdint cimport uint32_t, uint64_t

import numpy as np

cnp.import_array()


def one_step_states(m, uint64_t a, uint64_t c, uint64_t x, Py_ssize_t n):
    """The n states after x, for m = 2^32, 2^64 or 2^31 - 1."""
    result = np.empty(n, dtype=np.uint64)
    cdef uint64_t* out = <uint64_t*>cnp.PyArray_DATA(result)
    cdef Py_ssize_t i
    if m == 0x100000000:
        for i in range(n):
            x = <uint32_t>(a * x + c)
            out[i] = x
    elif m == 0x10000000000000000:
        for i in range(n):
            x = a * x + c
            out[i] = x
    elif m == 0x7FFFFFFF:
        for i in range(n):
            x = (a * x + c) % 0x7FFFFFFFU
            out[i] = x
    else:
        raise ValueError(f"m must be 2^32, 2^64 or 2^31 - 1, got {m}")
    return result
