"""Lets each block of a run reuse the memory of the one before, the temporaries of the user's function too.

The C library hands a large array's memory back to the system when it is freed, and the next block then pays
for fresh pages: several times the cost of a simple function. So a run gives NumPy an allocator that keeps
freed buffers for the next block. NumPy holds that choice in a context variable (NEP 49, "Data allocation
strategies"), so no other thread sees it.
"""
cimport numpy as cnp
from cpython.pycapsule cimport PyCapsule_Destructor, PyCapsule_GetPointer, PyCapsule_New
from cpython.pythread cimport (
    NOWAIT_LOCK,
    WAIT_LOCK,
    PyThread_acquire_lock,
    PyThread_allocate_lock,
    PyThread_free_lock,
    PyThread_release_lock,
    PyThread_type_lock,
)
from libc.stdlib cimport calloc, free
from libc.string cimport memmove, memset, strcpy

from collections import deque

cnp.import_array()


cdef extern from "numpy/arrayobject.h":
    ctypedef struct PyDataMemAllocator:
        void* ctx
        void* (*malloc)(void*, size_t) noexcept nogil
        void* (*calloc)(void*, size_t, size_t) noexcept nogil
        void* (*realloc)(void*, void*, size_t) noexcept nogil
        void (*free)(void*, void*, size_t) noexcept nogil

    ctypedef struct PyDataMem_Handler:
        char name[127]
        unsigned char version
        PyDataMemAllocator allocator

    void* PyDataMem_DefaultHandler
    object PyDataMem_GetHandler()
    object PyDataMem_SetHandler(object handler)


cdef extern from "Python.h":
    void* pointer_in "PyCapsule_GetPointer"(void* capsule, const char* name)


cdef enum:
    SMALLEST = 1 << 15  # bytes in a buffer that is worth keeping; sizes are rounded up to a multiple of it
    LARGEST = 1 << 24
    BUSY_BYTES = 1 << 25  # the most that a pool keeps during a run
    SPARE_BYTES = 1 << 22  # and that one pool keeps after it, so that short runs reuse memory too
    MOST_BUFFERS = 32


cdef struct Buffer:
    void* data
    size_t size


# An array that outlives the run still frees its memory through the pool, and keeps it alive for that.
cdef struct Pool:
    PyDataMem_Handler handler
    PyThread_type_lock lock
    size_t count, size, limit
    Buffer kept[MOST_BUFFERS]  # the oldest first


cdef PyDataMemAllocator usual = allocator_of(<object>PyDataMem_DefaultHandler)[0]
cdef object spare = deque(maxlen=1)  # a pool's capsule; threads may pop and append at once


cdef PyDataMemAllocator* allocator_of(capsule) except NULL:
    return &(<PyDataMem_Handler*>PyCapsule_GetPointer(capsule, "mem_handler")).allocator


cdef inline bint pooled(size_t size) noexcept nogil:
    return SMALLEST <= size <= LARGEST


cdef inline size_t rounded(size_t size) noexcept nogil:
    return (size + SMALLEST - 1) // SMALLEST * SMALLEST if pooled(size) else size


cdef void* removed(Pool* pool, size_t index) noexcept nogil:
    cdef Buffer found = pool.kept[index]
    pool.count -= 1
    pool.size -= found.size
    memmove(pool.kept + index, pool.kept + index + 1, (pool.count - index) * sizeof(Buffer))
    return found.data


cdef void drop_oldest(Pool* pool) noexcept nogil:
    cdef size_t size = pool.kept[0].size
    usual.free(usual.ctx, removed(pool, 0), size)


cdef void* reused(Pool* pool, size_t size) noexcept nogil:
    """The last buffer of that size to be freed, which is the likeliest to be in the cache, or NULL."""
    cdef void* data = NULL
    cdef size_t after
    if pooled(size) and PyThread_acquire_lock(pool.lock, NOWAIT_LOCK):
        after = pool.count
        while after and pool.kept[after - 1].size != rounded(size):
            after -= 1
        if after:
            data = removed(pool, after - 1)
        PyThread_release_lock(pool.lock)
    return data


cdef void* allocate(void* pool, size_t size) noexcept nogil:
    cdef void* data = reused(<Pool*>pool, size)
    return data if data else usual.malloc(usual.ctx, rounded(size))


cdef void* allocate_zeros(void* pool, size_t count, size_t item_size) noexcept nogil:
    cdef size_t size = count * item_size  # NumPy has checked that it fits
    cdef void* data = reused(<Pool*>pool, size)
    return memset(data, 0, size) if data else usual.calloc(usual.ctx, rounded(size), 1)


cdef void* reallocate(void* pool, void* data, size_t size) noexcept nogil:
    return usual.realloc(usual.ctx, data, rounded(size))


cdef void release(void* context, void* data, size_t size) noexcept nogil:
    cdef Pool* pool = <Pool*>context
    size = rounded(size)
    if data != NULL and pooled(size) and PyThread_acquire_lock(pool.lock, NOWAIT_LOCK):
        if size <= pool.limit:
            while pool.count == MOST_BUFFERS or pool.size + size > pool.limit:
                drop_oldest(pool)
            pool.kept[pool.count] = Buffer(data, size)
            pool.count += 1
            pool.size += size
            data = NULL
        PyThread_release_lock(pool.lock)
    if data:
        usual.free(usual.ctx, data, size)


cdef void destroy(void* capsule) noexcept:
    """It takes no reference to the capsule, which has none left."""
    cdef Pool* pool = <Pool*>pointer_in(capsule, "mem_handler")
    while pool.count:
        drop_oldest(pool)
    PyThread_free_lock(pool.lock)
    free(pool)


cdef object new_pool():
    cdef Pool* pool = <Pool*>calloc(1, sizeof(Pool))
    if pool:
        pool.lock = PyThread_allocate_lock()
    if pool == NULL or pool.lock == NULL:
        free(pool)
        raise MemoryError
    strcpy(pool.handler.name, "randgen_reused_buffers")
    pool.handler.version = 1
    pool.handler.allocator = PyDataMemAllocator(pool, allocate, allocate_zeros, reallocate, release)
    return PyCapsule_New(pool, "mem_handler", <PyCapsule_Destructor>destroy)


cdef int set_limit(capsule, size_t limit) except -1:
    cdef Pool* pool = <Pool*>allocator_of(capsule).ctx
    PyThread_acquire_lock(pool.lock, WAIT_LOCK)
    pool.limit = limit
    while pool.size > limit:
        drop_oldest(pool)
    PyThread_release_lock(pool.lock)
    return 0


def reusing() -> bool:
    """Whether the caller is within a `ReusedBuffers`."""
    return allocator_of(PyDataMem_GetHandler()).free == release


cdef class ReusedBuffers:
    """Within it, this thread's new arrays take the memory of its freed ones. A user's own allocator stays."""

    cdef object capsule, previous

    def __enter__(self):
        current = PyDataMem_GetHandler()
        if <void*>current == PyDataMem_DefaultHandler or allocator_of(current).free == release:
            try:
                self.capsule = spare.pop()
            except IndexError:
                self.capsule = new_pool()
            set_limit(self.capsule, BUSY_BYTES)
            self.previous = PyDataMem_SetHandler(self.capsule)

    def __exit__(self, kind, error, traceback):
        if self.capsule is None:
            return
        PyDataMem_SetHandler(self.previous)
        if spare:
            set_limit(self.capsule, 0)
        else:
            set_limit(self.capsule, SPARE_BYTES)
            spare.append(self.capsule)
        self.capsule = self.previous = None
