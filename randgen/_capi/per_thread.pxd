cdef extern from "randgen/_capi/per_thread.h" nogil:
    void* thread_item
    int release_at_thread_exit(void (*release)(void* item) noexcept nogil)
    int set_thread_item(void* item)
