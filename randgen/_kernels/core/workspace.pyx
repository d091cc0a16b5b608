"""Lends out Sources with their memory, and keeps them between calls so that a call touches no new page.

An idle source lies on a shelf. Without the GIL each thread looks at a shelf of its own first, so that it gets
back the source that it last used and writes to no other thread's cache line. There is no lock for a fork to
catch.
"""
from cpython.mem cimport PyMem_RawFree, PyMem_RawMalloc
from cpython.pystate cimport PyThreadState, PyThreadState_Get
from libc.stdint cimport uint64_t

from randgen._cpu.atomic cimport atomic_read, replace_if
from randgen._cpu.free_threading cimport FREE_THREADED
from randgen._kernels.core.batch cimport CACHE_BYTES, Tally


cdef extern from "Python.h":
    uint64_t PyThreadState_GetID(PyThreadState* state)

cdef enum:
    ARENA_BYTES = 896 * 1024  # the deepest kernel takes two thirds of it; unused pages cost nothing
    SHELVES = 64


cdef struct Shelf:
    uint64_t held  # the address of a source, or 0
    char spacing[120]  # CPUs fetch cache lines in pairs

cdef Shelf shelves[SHELVES]


cdef inline void clear(Source* source) noexcept nogil:
    source.stalled, source.tally, source.trace, source.cache_owner = False, Tally(0, 0, 0), NULL, NULL


cdef Source* allocate_source() noexcept nogil:
    """A source for its caller to keep, and to free with PyMem_RawFree. NULL if there is no memory."""
    cdef Source* source = <Source*>PyMem_RawMalloc(sizeof(Source) + 64 + CACHE_BYTES + ARENA_BYTES)
    if source == NULL:
        return NULL
    clear(source)
    source.rounds.filled = False
    source.cache = <void*>((<size_t>(source + 1) + 63) & ~<size_t>63)
    source.arena.top = <char*>source.cache + CACHE_BYTES
    source.arena.end = source.arena.top + ARENA_BYTES
    return source


cdef inline size_t first_shelf() noexcept:
    return PyThreadState_GetID(PyThreadState_Get()) if FREE_THREADED else 0


cdef inline bint exchange(Shelf* shelf, uint64_t found, Source* source) noexcept:
    """False if another thread has come to the shelf since it was found to hold that."""
    if FREE_THREADED:
        return replace_if(&shelf.held, found, <size_t>source)
    shelf.held = <size_t>source
    return True


cdef Source* open_source() except NULL:
    """A source with an empty cache and tally. Whoever draws from it sets its `keys` or its `bitgen`."""
    cdef size_t i, first = first_shelf()
    cdef Shelf* shelf
    cdef Source* source
    for i in range(SHELVES):
        shelf = &shelves[(first + i) % SHELVES]
        source = <Source*><size_t>atomic_read(&shelf.held)
        if source and exchange(shelf, <size_t>source, NULL):
            clear(source)
            return source
    source = allocate_source()
    if source == NULL:
        raise MemoryError(f"cannot allocate {CACHE_BYTES + ARENA_BYTES} bytes of working space")
    return source


cdef void close_source(Source* source) noexcept:
    cdef size_t i, first = first_shelf()
    cdef Shelf* shelf
    for i in range(SHELVES):
        shelf = &shelves[(first + i) % SHELVES]
        if atomic_read(&shelf.held) == 0 and exchange(shelf, 0, source):
            return
    PyMem_RawFree(source)
