"""One call of a law without the GIL: its declaration as plain data, the checks, and the choice of kernel."""
from cpython.object cimport PyObject
from libc.stdint cimport int64_t

from randgen._kernels.core.batch cimport MAX_PARAMETERS, Batch, Kernel
from randgen._kernels.core.convert cimport narrow
from randgen._kernels.core.formula cimport Case
from randgen._kernels.core.law cimport Parameter, rank
from randgen._kernels.core.lookahead cimport Shortcut
from randgen._kernels.core.nonfinite cimport Limits, at_limits
from randgen._kernels.core.scratch cimport Scratch, new_doubles, open_scratch


# A Law, as it can be read without the GIL.
cdef struct Entry:
    Kernel kernel, kernel32, check
    Shortcut shortcut
    const Limits* limits
    const void* table
    int given, parameters, dealt
    bint integer
    double fixed[MAX_PARAMETERS]
    bint whole[MAX_PARAMETERS]
    int64_t low[MAX_PARAMETERS]  # the ordinary range, as ranks
    int64_t high[MAX_PARAMETERS]
    PyObject* rules[MAX_PARAMETERS]


# A law with checked parameters.
cdef struct Call:
    const Entry* entry
    bint unusual  # a parameter is NaN or infinite
    Batch batch


cdef inline void describe(Call* call, const Entry* entry, const double* parameters) noexcept nogil:
    cdef int k
    call.entry = entry
    call.batch.n, call.batch.draw, call.batch.positions, call.batch.varies = 1, 0, NULL, False
    call.batch.table, call.batch.parameters = entry.table, entry.parameters
    for k in range(MAX_PARAMETERS):
        call.batch.column[k] = parameters + k if k < entry.given else &entry.fixed[k]


cdef inline bint is_ordinary(const Entry* entry, int k, double value) noexcept nogil:
    return entry.low[k] <= rank(value, entry.whole[k]) <= entry.high[k]


cdef inline bint admit(Call* call, const double* parameters, int given) noexcept nogil:
    """The driver's checks, without its messages."""
    cdef const Entry* entry = call.entry
    cdef Case problem
    cdef int k
    call.unusual = False
    for k in range(given):
        if not is_ordinary(entry, k, parameters[k]):
            if (<Parameter>entry.rules[k]).first_refused(parameters + k, 1) == 0:
                return False
            call.unusual = True
    if entry.check == NULL:
        return True
    entry.check(&call.batch, &problem)
    return problem == 0


cdef inline void compute_unusually(const Call* call, int itemsize, void* out) noexcept nogil:
    cdef Scratch scratch = open_scratch(call.batch.source)
    cdef const Entry* entry = call.entry
    cdef double* wide = <double*>out if itemsize == 8 else new_doubles(scratch)
    cdef bint single = itemsize < 8 and entry.kernel32 != NULL
    cdef Kernel kernel = entry.kernel32 if single else entry.kernel
    if call.unusual:
        at_limits(entry.limits, kernel, single, &call.batch, wide)
    elif single:
        kernel(&call.batch, out)
        return
    else:
        kernel(&call.batch, wide)
    if itemsize < 8:
        narrow(wide, entry.integer, itemsize, out, call.batch.n)


cdef inline void compute(const Call* call, int itemsize, void* out) noexcept nogil:
    if itemsize == 8 and not call.unusual:
        call.entry.kernel(&call.batch, out)
    else:
        compute_unusually(call, itemsize, out)
