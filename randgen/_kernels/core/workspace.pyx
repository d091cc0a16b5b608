"""Lends out Sources with their memory, and keeps them between calls so that a call touches no new page.

The GIL guards the idle list.
"""
from cpython.mem cimport PyMem_RawFree, PyMem_RawMalloc

from randgen._kernels.core.batch cimport CACHE_BYTES, Tally


cdef enum:
    ARENA_BYTES = 896 * 1024  # the deepest kernel takes two thirds of it; unused pages cost nothing
    MOST_IDLE = 64

cdef Source* idle = NULL
cdef int idle_count = 0


cdef inline void clear(Source* source) noexcept nogil:
    source.stalled, source.tally, source.trace, source.cache_owner = False, Tally(0, 0, 0), NULL, NULL


cdef Source* allocate_source() noexcept nogil:
    """A source for its caller to keep, and to free with PyMem_RawFree. NULL if there is no memory."""
    cdef Source* source = <Source*>PyMem_RawMalloc(sizeof(Source) + 64 + CACHE_BYTES + ARENA_BYTES)
    if source == NULL:
        return NULL
    clear(source)
    source.cache = <void*>((<size_t>(source + 1) + 63) & ~<size_t>63)
    source.arena.top = <char*>source.cache + CACHE_BYTES
    source.arena.end = source.arena.top + ARENA_BYTES
    return source


cdef Source* open_source() except NULL:
    """A source with an empty cache and tally. Whoever draws from it sets its `keys` or its `bitgen`."""
    global idle, idle_count
    cdef Source* source = idle
    if source:
        idle, idle_count = source.next_idle, idle_count - 1
        clear(source)
        return source
    source = allocate_source()
    if source == NULL:
        raise MemoryError(f"cannot allocate {CACHE_BYTES + ARENA_BYTES} bytes of working space")
    return source


cdef void close_source(Source* source) noexcept:
    global idle, idle_count
    if idle_count == MOST_IDLE:
        PyMem_RawFree(source)
    else:
        source.next_idle = idle
        idle, idle_count = source, idle_count + 1
