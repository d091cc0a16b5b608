from cpython.object cimport PyObject
from libc.stdint cimport int32_t, int64_t, uint64_t

from randgen._cpu.atomic cimport fetch_add
from randgen._kernels.core.batch cimport MAX_PARAMETERS, Source, bitgen_t
from randgen.bit_generators.counter cimport Keys


cdef extern from "randgen/include/randgen.h":
    enum:
        RANDGEN_ABI_VERSION, RANDGEN_LAW_COUNT, RANDGEN_STANDARD_LAWS
        RANDGEN_LAW_random, RANDGEN_LAW_standard_normal, RANDGEN_LAW_standard_exponential

    ctypedef struct Run "randgen_run":
        uint64_t first, count
        double* values
        int64_t streak

    ctypedef struct Head "randgen_head":
        const void* table
        uint64_t* position
        int32_t atomic, failed
        Run runs[3]

    ctypedef struct randgen_stream:
        pass


cdef enum:
    ORDERED_INTEGERS = -1  # the first of laws.UNLISTED


# Why a draw was not made.
cdef enum Fault:
    NO_FAULT
    REFUSED  # for its parameters
    STALLED  # a rejection loop gave up
    NO_MEMORY
    NO_SUCH_LAW  # or no such item size
    NOT_KEYED  # only ARS has branches
    NEEDS_DRIVER  # the state has neither keys nor a bitgen


cdef struct Request:
    int law
    const double* parameters
    int itemsize
    void* out
    size_t n


ctypedef int (*Fallback)(State* state, Fault fault, const Request* request) noexcept nogil


# What a randgen_stream holds.
cdef struct State:
    Head head
    const Keys* keys  # NULL unless the source is keyed
    bitgen_t* bitgen  # a sequential source, or NULL
    Fallback fallback  # gets each draw that was not made, and gives its result
    PyObject* generator  # these two are NULL in a branch
    PyObject* stream
    void* ahead  # the memory of the runs, once there are any
    uint64_t key_ahead[2]  # the key that they were computed under
    int lone_draws  # made while there was no such memory
    Fault fault  # these three are the fallback's to use
    int refused_law
    double refused[MAX_PARAMETERS]
    State* lender  # the state whose source this one reads for a while, or NULL
    bint one_thread  # whether the thread that draws is always the same
    Source* source  # that thread's working space, once it is known
    bint counted  # among the calls that run without the GIL
    int64_t threads  # the generator's limit, or 0
    uint64_t own_position  # these two serve a branch
    Keys own_keys


cdef void start(State* state, Fallback fallback) noexcept nogil
cdef int attach(State* state, generator) except -1
cdef int detach(State* state) except -1
cdef void start_branch(State* child, const State* parent) noexcept nogil
cdef void drop_runs(State* state) noexcept nogil
cdef Source* source_of_thread() noexcept nogil
cdef int draw(State* state, int law, const double* parameters, int itemsize, void* out) noexcept nogil
cdef int fill(State* state, int law, const double* parameters, int itemsize, void* out,
              size_t n) noexcept nogil
cdef int given_parameters(int law) noexcept nogil
cdef tuple law_and_parameters(int law, const double* parameters)
cdef int raise_fault(Fault fault) except -1


cdef inline uint64_t take_positions(State* state, uint64_t n) noexcept nogil:
    cdef uint64_t* position = state.head.position
    if state.head.atomic:
        return fetch_add(position, n)
    position[0] += n
    return position[0] - n


cdef inline Source* source_for(State* state, size_t total) noexcept nogil:
    """The calling thread's working space, set to read the state's source. NULL if there is no memory."""
    cdef Source* source = state.source
    if source == NULL:
        source = source_of_thread()
        if source == NULL:
            return NULL
        if state.one_thread:
            state.source = source
    source.keys, source.bitgen, source.total, source.stalled = state.keys, state.bitgen, total, False
    return source
