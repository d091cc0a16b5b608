from libc.stdint cimport uint64_t


cdef extern from * nogil:
    """
    #define fetch_add(place, amount) __atomic_fetch_add(place, amount, __ATOMIC_RELAXED)
    #define atomic_read(place) __atomic_load_n(place, __ATOMIC_RELAXED)
    """
    uint64_t fetch_add(uint64_t* place, uint64_t amount)
    uint64_t atomic_read(uint64_t* place)
