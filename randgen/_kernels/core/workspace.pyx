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


cdef Source* new_source() except NULL:
    cdef size_t size = sizeof(Source) + 64 + CACHE_BYTES + ARENA_BYTES
    cdef Source* source = <Source*>PyMem_RawMalloc(size)
    if source == NULL:
        raise MemoryError(f"cannot allocate {size} bytes of working space")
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
    else:
        source = new_source()
    source.stalled, source.tally, source.trace, source.cache_owner = False, Tally(0, 0, 0), NULL, NULL
    return source


cdef void close_source(Source* source) noexcept:
    global idle, idle_count
    if idle_count == MOST_IDLE:
        PyMem_RawFree(source)
    else:
        source.next_idle = idle
        idle, idle_count = source, idle_count + 1
