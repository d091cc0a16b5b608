"""What code compiled by numba calls.

A function that fails keeps its exception for the calling thread and returns -1; numba's code then raises it.
What cannot be done without the GIL is done with it, by the method that Python would call.
"""
cimport cython
cimport numpy as cnp
from cpython.mem cimport PyMem_RawCalloc, PyMem_RawFree
from cpython.object cimport PyObject
from cpython.pycapsule cimport PyCapsule_GetPointer
from cpython.ref cimport Py_INCREF, Py_XDECREF
from libc.stdint cimport int64_t, uint8_t, uint16_t, uint32_t, uint64_t
from libc.string cimport memcpy

from randgen._capi.draws cimport (
    NEEDS_DRIVER,
    NO_MEMORY,
    NOT_KEYED,
    ORDERED_INTEGERS,
    RANDGEN_ABI_VERSION,
    REFUSED,
    STALLED,
    Fault,
    Request,
    State,
    attach,
    detach,
    draw,
    drop_runs,
    fill,
    law_and_parameters,
    raise_fault,
    randgen_stream,
    source_for,
    start,
    start_branch,
    take_positions,
)
from randgen._capi.per_thread cimport release_at_thread_exit, set_thread_item, thread_item
from randgen._cpu.aes cimport unit
from randgen._cpu.atomic cimport fetch_add, replace_if
from randgen._cpu.free_threading cimport FREE_THREADED
from randgen._driver.call cimport draw as drive
from randgen._driver.slots cimport slot_at, slot_offset
from randgen._kernels.choice.shuffle cimport rising_picks
from randgen._kernels.core.batch cimport bitgen_t
from randgen._kernels.core.law cimport SEQUENTIAL_BATCH, Law
from randgen._kernels.core.row_task cimport Rows
from randgen._kernels.core.scratch cimport BATCH, Scratch, new_words, open_scratch
from randgen.bit_generators.ars cimport with_key
from randgen.bit_generators.counter cimport TAG_WORD, word_at
from randgen.bit_generators.labels cimport branch_by_integer, branch_by_string

from collections import deque

import numpy as np

import randgen.random as legacy_module
from randgen.generator import Generator, default_rng

cnp.import_array()


# What a thread keeps from call to call.
cdef struct Visitor:
    State borrowed  # of whichever generator it last shared with other threads; it owns no reference
    State legacy
    PyObject* exception
    uint64_t gone  # its thread has ended

cdef object visitors = deque()  # their addresses
cdef State nowhere  # stands in for a visitor's state when there is no memory for one
cdef uint64_t calls_without_gil = 0  # the GIL guards it, and a build without one does not count
cdef object attaching = object()  # its critical section gives a branch one Generator

cdef object shared = legacy_module._shared
cdef PyObject** legacy_stream = slot_at(shared, slot_offset(type(shared)._stream))


cdef void depart(void* visitor) noexcept nogil:
    """An ending thread cannot take the GIL, so it leaves its references to the next that arrives."""
    drop_runs(&(<Visitor*>visitor).borrowed)
    drop_runs(&(<Visitor*>visitor).legacy)
    replace_if(&(<Visitor*>visitor).gone, False, True)


cdef int sweep() except -1:
    """A visitor is off the queue while it is looked at, so that of two threads only one can free it."""
    cdef Visitor* visitor
    for _ in range(len(visitors)):
        try:
            visitor = <Visitor*><size_t>visitors.popleft()
        except IndexError:
            break
        if replace_if(&visitor.gone, True, False):
            detach(&visitor.legacy)
            Py_XDECREF(visitor.exception)
            PyMem_RawFree(visitor)
        else:
            visitors.append(<size_t>visitor)
    return 0


cdef Visitor* arrive() noexcept with gil:
    cdef Visitor* visitor = <Visitor*>PyMem_RawCalloc(1, sizeof(Visitor))
    if visitor == NULL or set_thread_item(visitor):
        PyMem_RawFree(visitor)
        return NULL
    start(&visitor.borrowed, recover)
    start(&visitor.legacy, recover)
    visitor.borrowed.head.atomic = visitor.legacy.head.atomic = True
    visitor.borrowed.one_thread = visitor.legacy.one_thread = True
    sweep()
    visitors.append(<size_t>visitor)
    return visitor


cdef inline Visitor* this_thread() noexcept nogil:
    return <Visitor*>thread_item if thread_item else arrive()


cdef int keep(exception) noexcept:
    cdef Visitor* visitor = this_thread()
    cdef PyObject* earlier
    if visitor:
        Py_INCREF(exception)
        earlier, visitor.exception = visitor.exception, <PyObject*>exception
        Py_XDECREF(earlier)
    return -1


def kept_exception():
    """Hands over the exception of this thread's last failure."""
    cdef Visitor* visitor = <Visitor*>thread_item
    if visitor == NULL or visitor.exception == NULL:
        return MemoryError("cannot allocate working space")
    exception = <object>visitor.exception
    Py_XDECREF(visitor.exception)
    visitor.exception = NULL
    return exception


cdef int keep_fault(Fault fault) noexcept with gil:
    try:
        return raise_fault(fault)
    except BaseException as error:
        return keep(error)


cdef object generator_of(State* state):
    """A branch gets a Generator when it first needs one, and from then on shares that one's position."""
    if state.lender:
        state = state.lender
    if state.generator == NULL:
        if state.keys == NULL:
            raise_fault(NO_MEMORY)
        source = with_key(state.keys.word[0], state.keys.word[1])
        made = Generator(source, threads=state.threads or None)
        with cython.critical_section(attaching):
            if state.generator == NULL:  # or another thread has made one meanwhile
                source.core.position = state.own_position
                attach(state, made)
    return <object>state.generator


cdef int copy_out(values, void* out, size_t size) except -1:
    cdef cnp.ndarray array = np.ascontiguousarray(values)
    if <size_t>cnp.PyArray_NBYTES(array) != size:
        raise ValueError(f"the draw gave values of shape {np.shape(values)}, which compiled code cannot take")
    memcpy(out, cnp.PyArray_DATA(array), size)
    return 0


cdef int recover(State* state, Fault fault, const Request* request) noexcept with gil:
    """The driver makes the draw, or refuses it in its own words."""
    try:
        if fault != REFUSED and fault != NEEDS_DRIVER:
            raise_fault(fault)
        law, parameters = law_and_parameters(request.law, request.parameters)
        if fault == REFUSED:
            drive(default_rng(0)._stream, law, parameters)
        dtype = f"{'i' if (<Law>law).integer else 'f'}{request.itemsize}"
        values = drive(generator_of(state)._stream, law, parameters, request.n, dtype)
        return copy_out(values, request.out, request.n * request.itemsize)
    except BaseException as error:
        return keep(error)


# A generator's way into compiled code and out again.

cdef int enter(State* state, PyObject* generator, int64_t without_gil) noexcept:
    """Returns whether positions are taken atomically, or -1.

    They are while any compiled call that was given a generator runs without the GIL. Otherwise the GIL keeps
    other threads away. In a free-threaded Python they always are.
    """
    global calls_without_gil
    start(state, recover)
    state.one_thread, state.counted = True, without_gil and not FREE_THREADED
    if state.counted:
        calls_without_gil += 1
    state.head.atomic = FREE_THREADED or calls_without_gil != 0
    try:
        attach(state, <object>generator)
    except BaseException as error:
        return keep(error)
    return state.head.atomic


cdef int leave(State* state) noexcept:
    """numba loses its references when a function raises, so the runs are not left for `destroy`."""
    global calls_without_gil
    if state.counted:
        calls_without_gil -= 1
    state.counted = False
    drop_runs(state)
    return 0


cdef void destroy(State* state, size_t size, void* info) noexcept nogil:
    drop_runs(state)
    if state.generator:
        with gil:
            leave(state)
            detach(state)


cdef PyObject* as_object(State* state) noexcept with gil:
    """A borrowed reference, or NULL."""
    try:
        generator_of(state)
    except BaseException as error:
        keep(error)
    return state.generator


cdef PyObject* hand_over(State* state) noexcept:
    """`as_object` for Python code, which may set another key."""
    cdef int k
    for k in range(3):
        state.head.runs[k].count = 0
    return as_object(state)


cdef State* borrow(State* state) noexcept nogil:
    """This thread's own state for a generator that other threads may be using."""
    cdef Visitor* visitor = this_thread()
    if visitor == NULL:
        return &nowhere
    cdef State* own = &visitor.borrowed
    own.keys, own.bitgen, own.head.position = state.keys, state.bitgen, state.head.position
    own.lender = state
    return own


cdef State* follow_legacy(State* state) noexcept with gil:
    try:
        detach(state)
        attach(state, shared)
    except BaseException:
        return &nowhere
    state.bitgen = NULL  # threads take turns at a sequential source, under the driver's lock
    return state


cdef State* legacy() noexcept nogil:
    """This thread's state for the functions of `randgen.random`.

    It keeps the stream that it reads alive, so another thread may seed at any time.
    """
    cdef Visitor* visitor = this_thread()
    if visitor == NULL:
        return &nowhere
    if visitor.legacy.stream != legacy_stream[0]:
        return follow_legacy(&visitor.legacy)
    return &visitor.legacy


cdef int seed(uint64_t bits, int64_t negative, int64_t given) noexcept with gil:
    try:
        legacy_module.seed(as_integer(bits, negative) if given else None)
        return 0
    except BaseException as error:
        return keep(error)


# NumPy's own algorithms read a generator through a bitgen_t. A branch has none, and gets these.

cdef uint64_t next_word(void* state) noexcept nogil:
    return word_at((<State*>state).keys, fetch_add((<State*>state).head.position, 1), TAG_WORD)


cdef uint32_t next_half_word(void* state) noexcept nogil:
    return next_word(state) >> 32


cdef double next_uniform(void* state) noexcept nogil:
    return unit(next_word(state))


cdef bitgen_t of_branches = bitgen_t(NULL, next_word, next_half_word, next_uniform)


cdef bitgen_t* bitgen_of(PyObject* bit_generator) noexcept:
    capsule = (<object>bit_generator).capsule
    return <bitgen_t*>PyCapsule_GetPointer(capsule, "BitGenerator")


# Branches.

cdef int branch(State* child, const State* parent) noexcept nogil:
    """A child with its parent's key, for labels to change."""
    start_branch(child, parent)
    if child.keys == NULL:
        return keep_fault(NOT_KEYED)
    child.own_keys = parent.keys[0]
    return 0


cdef int follow_integer(State* child, uint64_t bits, int64_t negative) noexcept nogil:
    branch_by_integer(&child.own_keys, &child.own_keys, bits, negative)
    return 0


cdef inline int encode(uint32_t code, uint8_t* out) noexcept nogil:
    """Writes a code point as UTF-8, and returns the number of bytes."""
    cdef int i, more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000)
    out[0] = code >> 6 * more | (0xFF80 >> more if more else 0)
    for i in range(more):
        out[more - i] = 0x80 | (code >> 6 * i & 0x3F)
    return more + 1


cdef int follow_string(State* child, const void* text, int64_t length, int64_t width) noexcept nogil:
    """For `length` code points of `width` bytes each."""
    cdef uint8_t few[256]
    cdef uint8_t* utf8 = &few[0] if 4 * length <= 256 else <uint8_t*>PyMem_RawCalloc(length, 4)
    cdef size_t size = 0
    cdef int64_t i
    if utf8 == NULL:
        return keep_fault(NO_MEMORY)
    for i in range(length):
        if width == 1:
            size += encode((<const uint8_t*>text)[i], utf8 + size)
        elif width == 2:
            size += encode((<const uint16_t*>text)[i], utf8 + size)
        else:
            size += encode((<const uint32_t*>text)[i], utf8 + size)
    branch_by_string(&child.own_keys, &child.own_keys, <const char*>utf8, size)
    if utf8 != few:
        PyMem_RawFree(utf8)
    return 0


# Methods that are more than a law of the table.

cdef object as_integer(uint64_t bits, bint negative):
    return <object><int64_t>bits if negative else <object>bits


cdef int refuse_bounds(uint64_t low, bint low_negative, uint64_t high, bint high_negative, bint endpoint,
                       int64_t least, uint64_t most, int itemsize) noexcept with gil:
    try:
        dtype = bool if most == 1 else f"{'i' if least else 'u'}{itemsize}"
        default_rng(0).integers(as_integer(low, low_negative), as_integer(high, high_negative), None, dtype,
                                endpoint)
        return raise_fault(REFUSED)
    except BaseException as error:
        return keep(error)


cdef inline bint at_most(uint64_t a, bint a_negative, uint64_t b, bint b_negative) noexcept nogil:
    """For integers from -2^63 to 2^64 - 1, each as its low 64 bits and its sign."""
    return a <= b if a_negative == b_negative else a_negative


cdef int integers(State* state, uint64_t low, int64_t low_negative, uint64_t high, int64_t high_negative,
                  int64_t endpoint, int64_t least, uint64_t most, int64_t itemsize, void* out,
                  int64_t n) noexcept nogil:
    """For a dtype that holds `least` to `most`. If n is -1, one value in eight bytes."""
    cdef uint64_t last = high - (not endpoint)
    cdef bint last_negative = high_negative or (high == 0 and not endpoint)
    cdef uint64_t bounds[2]
    if n == 0:
        return 0
    if not (
        at_most(least, least < 0, low, low_negative) and at_most(low, low_negative, high, high_negative)
        and (endpoint or low != high or low_negative != high_negative)
        and at_most(last, last_negative, most, False)
    ):
        return refuse_bounds(low, low_negative, high, high_negative, endpoint, least, most, itemsize)
    bounds[0], bounds[1] = low, last + 1
    if n < 0:
        return draw(state, ORDERED_INTEGERS, <double*>bounds, 8, out)
    return fill(state, ORDERED_INTEGERS, <double*>bounds, itemsize, out, n)


cdef int order_by_driver(State* state, int64_t* out, int64_t n) noexcept with gil:
    try:
        return copy_out(Generator.permutation(generator_of(state), n), out, 8 * n)
    except BaseException as error:
        return keep(error)


cdef int order_from(Rows* rows, int64_t* out, int64_t n) noexcept nogil:
    cdef Scratch scratch = open_scratch(rows.source)
    cdef uint64_t* picks = new_words(scratch)
    cdef int64_t i, count, done = 0
    rows.listed = new_words(scratch)
    while done < n:
        count = min(n - done, rows.step)
        rising_picks(rows, done, count, done + 1, n, picks)
        if rows.source.stalled:
            return keep_fault(STALLED)
        for i in range(count):
            out[done + i] = out[picks[i]]
            out[picks[i]] = done + i
        done += count
    return 0


cdef int order(State* state, int64_t* out, int64_t n) noexcept nogil:
    """Writes `permutation(n)`."""
    cdef Rows rows
    if state.keys == NULL and state.bitgen == NULL:
        return order_by_driver(state, out, n)
    rows.source, rows.positions = source_for(state, n), NULL
    if rows.source == NULL:
        return keep_fault(NO_MEMORY)
    rows.first = take_positions(state, n) if state.keys else 0
    rows.step = <int>BATCH if state.keys else <int>SEQUENTIAL_BATCH
    return order_from(&rows, out, n)


cdef object as_vector(const void* items, int64_t k, int64_t itemsize):
    vector = np.empty(k, f"f{itemsize}")
    memcpy(cnp.PyArray_DATA(vector), items, k * itemsize)
    return vector


cdef int dirichlet(State* state, const void* alpha, int64_t k, int64_t itemsize, void* out,
                   int64_t rows) noexcept with gil:
    try:
        values = Generator.dirichlet(generator_of(state), as_vector(alpha, k, itemsize), rows)
        return copy_out(values, out, 8 * rows * k)
    except BaseException as error:
        return keep(error)


cdef int multinomial(State* state, int64_t n, const void* pvals, int64_t k, int64_t itemsize, void* out,
                     int64_t rows) noexcept with gil:
    try:
        values = Generator.multinomial(generator_of(state), n, as_vector(pvals, k, itemsize), rows)
        return copy_out(values, out, 8 * rows * k)
    except BaseException as error:
        return keep(error)


cdef int choose_by_driver(State* state, int64_t population, bint replace, const void* p, int64_t k,
                          int64_t itemsize, int64_t* out, int64_t n) noexcept with gil:
    try:
        weights = as_vector(p, k, itemsize) if itemsize else None
        return copy_out(Generator.choice(generator_of(state), population, n, replace, weights), out, 8 * n)
    except BaseException as error:
        return keep(error)


cdef int choice(State* state, int64_t population, int64_t replace, const void* p, int64_t k, int64_t itemsize,
                int64_t* out, int64_t n) noexcept nogil:
    """Writes n indexes. `itemsize` is that of the k probabilities, or 0 if there are none."""
    cdef int64_t bounds[2]
    if itemsize or not replace or population <= 0:
        return choose_by_driver(state, population, replace, p, k, itemsize, out, n)
    bounds[0], bounds[1] = 0, population
    if n == 1:
        return draw(state, ORDERED_INTEGERS, <double*>bounds, 8, out)
    return fill(state, ORDERED_INTEGERS, <double*>bounds, 8, out, n)


if release_at_thread_exit(depart):
    raise OSError("the system has no thread-local storage left")
start(&nowhere, recover)

# Compiled code finds these by their place here, and cached code keeps that place.
ADDRESSES = {
    "draw": <size_t>draw,
    "fill": <size_t>fill,
    "enter": <size_t>enter,
    "leave": <size_t>leave,
    "destroy": <size_t>destroy,
    "as_object": <size_t>as_object,
    "hand_over": <size_t>hand_over,
    "borrow": <size_t>borrow,
    "legacy": <size_t>legacy,
    "seed": <size_t>seed,
    "bitgen_of": <size_t>bitgen_of,
    "of_branches": <size_t>&of_branches,
    "branch": <size_t>branch,
    "follow_integer": <size_t>follow_integer,
    "follow_string": <size_t>follow_string,
    "integers": <size_t>integers,
    "order": <size_t>order,
    "dirichlet": <size_t>dirichlet,
    "multinomial": <size_t>multinomial,
    "choice": <size_t>choice,
}

# Raise the second number when a function above changes its arguments or their meaning.
VERSION = (RANDGEN_ABI_VERSION, 1)
STATE_BYTES = sizeof(randgen_stream)
