from libc.stdint cimport uint64_t

from randgen._kernels.core.batch cimport Tally, bitgen_t
from randgen.bit_generators.ars cimport ArsState
from randgen.bit_generators.counter cimport Keys


# The positions of one call, and their key.
cdef struct Claim:
    Keys keys
    uint64_t first
    const uint64_t* positions  # NULL when consecutive
    Py_ssize_t run, stride  # unless run is 0: they are consecutive only in runs, which start a stride apart


cdef enum:
    ITEMS_PER_THREAD = 131072  # fewer would not repay the start of a thread


ctypedef int (*Work)(void* context, Stream stream) except -1


cdef class Counts:
    cdef public uint64_t uniforms, trials, comparisons
    cdef public list trace

    cdef void add(self, const Tally* tally) noexcept


cdef class Stream:
    cdef readonly object threads
    cdef readonly Counts counts
    cdef object _bit_generator
    cdef bitgen_t* bitgen  # of a sequential stream, else NULL
    cdef ArsState* ars  # of an open keyed stream, else NULL
    cdef Claim held  # what a reserved stream was given
    cdef Py_ssize_t length, used
    cdef object listed  # keeps held.positions alive
    cdef object ids  # of a stream at IDs, until its one claim
    cdef bint by_id  # whether its positions come from IDs, so that no others can stand in for them

    cdef int claim(self, Py_ssize_t n, Claim* claim) except -1
    cdef bint deal(self, Py_ssize_t n, Claim* claim) except -1
    cdef int hold_rows(self, Py_ssize_t n) except -1
    cdef int claim_runs(self, Py_ssize_t n, Claim* claim) except -1
    cdef int threads_for(self, double shares) except -1
    cdef int in_sequence(self, Work work, void* context) except -1
    cdef Stream holding(self, const Claim* claim, Py_ssize_t length, object listed)
