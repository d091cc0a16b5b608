from libc.stdint cimport uint64_t


cdef extern from * nogil:
    """
    #define fetch_add(place, amount) __atomic_fetch_add(place, amount, __ATOMIC_RELAXED)
    #define atomic_read(place) __atomic_load_n(place, __ATOMIC_RELAXED)
    #define replace_if(place, expected, value) __sync_bool_compare_and_swap(place, expected, value)
    """
    # These two order no other memory access, so they suit a counter and not a hand-over.
    uint64_t fetch_add(uint64_t* place, uint64_t amount)
    uint64_t atomic_read(uint64_t* place)

    # Whoever finds `value` by another `replace_if` also sees all that this thread wrote before.
    bint replace_if(uint64_t* place, uint64_t expected, uint64_t value)
