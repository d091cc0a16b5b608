"""What differs in a Python that was built without the GIL."""


cdef extern from *:
    """
    #ifdef Py_GIL_DISABLED
    #define FREE_THREADED 1
    #else
    #define FREE_THREADED 0
    #endif

    #if FREE_THREADED && SIZEOF_SIZE_T > 4
    #define make_immortal(item) Py_SET_REFCNT(item, (Py_ssize_t)UINT32_MAX + 1)
    #else
    #define make_immortal(item) ((void)0)
    #endif
    """
    # It describes the build. Whether the GIL is on at some moment is no guide: any import may turn it on.
    const bint FREE_THREADED

    # A free-threaded Python then never frees the item, and counts no references to it.
    void make_immortal(object item)
