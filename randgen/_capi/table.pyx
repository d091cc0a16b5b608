"""The table that `include/randgen.h` declares, published as a capsule."""
from cpython.pycapsule cimport PyCapsule_New
from libc.stdint cimport uint32_t, uint64_t

from randgen._capi.draws cimport (
    NOT_KEYED,
    RANDGEN_ABI_VERSION,
    RANDGEN_LAW_COUNT,
    REFUSED,
    Fault,
    Request,
    State,
    attach,
    detach,
    draw,
    drop_runs,
    fill,
    given_parameters,
    law_and_parameters,
    raise_fault,
    randgen_stream,
    start,
    start_branch,
)
from randgen._driver.call cimport draw as drive
from randgen._driver.stream cimport Stream
from randgen.bit_generators.labels cimport branch_by_integer, branch_by_string

from randgen.bit_generators.ars import ARS


cdef extern from "randgen/include/randgen.h":
    ctypedef struct randgen_table:
        uint32_t version, size, laws
        int (*open)(randgen_stream*, object) except -1
        void (*close)(randgen_stream*) noexcept nogil
        int (*check)(randgen_stream*) except -1
        void* draw
        void* fill
        int (*branch_integer)(randgen_stream*, const randgen_stream*, uint64_t, int) noexcept nogil
        int (*branch_string)(randgen_stream*, const randgen_stream*, const char*, size_t) noexcept nogil

cdef randgen_table table


cdef int remember(State* state, Fault fault, const Request* request) noexcept nogil:
    """Keeps the first failure for `check`. A caller's threads may be unable to get the GIL."""
    cdef int k
    if not state.head.failed:
        state.head.failed, state.fault = True, fault
        if fault == REFUSED:
            state.refused_law = request.law
            for k in range(given_parameters(request.law)):
                state.refused[k] = request.parameters[k]
    return -1


cdef int open_stream(randgen_stream* stream, generator) except -1:
    cdef State* state = <State*>stream
    if not isinstance(getattr(generator, "_stream", None), Stream):
        raise TypeError(
            f"generator must be a randgen.Generator, got {generator!r}; randgen.default_rng makes one of it"
        )
    start(state, remember)
    attach(state, generator)
    if state.keys == NULL and state.bitgen == NULL:
        detach(state)
        raise TypeError(f"generator must have a stream that cannot run out, got {generator!r}")
    state.head.table, state.head.atomic = &table, True
    return 0


cdef void close_stream(randgen_stream* stream) noexcept nogil:
    drop_runs(<State*>stream)
    if (<State*>stream).generator:
        with gil:
            detach(<State*>stream)


cdef int check(randgen_stream* stream) except -1:
    cdef State* state = <State*>stream
    if not state.head.failed:
        return 0
    state.head.failed = False
    if state.fault == REFUSED:
        law, parameters = law_and_parameters(state.refused_law, state.refused)
        drive(Stream(ARS(0)), law, parameters)  # raises what the method would
    return raise_fault(state.fault)


cdef int branch_integer(randgen_stream* child, const randgen_stream* parent, uint64_t bits,
                        int negative) noexcept nogil:
    cdef State* made = <State*>child
    start_branch(made, <const State*>parent)
    if made.keys == NULL:
        return remember(made, NOT_KEYED, NULL)
    branch_by_integer(&made.own_keys, (<const State*>parent).keys, bits, negative)
    return 0


cdef int branch_string(randgen_stream* child, const randgen_stream* parent, const char* utf8,
                       size_t length) noexcept nogil:
    cdef State* made = <State*>child
    start_branch(made, <const State*>parent)
    if made.keys == NULL:
        return remember(made, NOT_KEYED, NULL)
    branch_by_string(&made.own_keys, (<const State*>parent).keys, utf8, length)
    return 0


assert sizeof(State) <= sizeof(randgen_stream)
table.version, table.size, table.laws = RANDGEN_ABI_VERSION, sizeof(randgen_table), RANDGEN_LAW_COUNT
table.open, table.close, table.check = open_stream, close_stream, check
table.draw, table.fill = <void*>draw, <void*>fill
table.branch_integer, table.branch_string = branch_integer, branch_string
TABLE = PyCapsule_New(&table, "randgen._capi.table.TABLE", NULL)
