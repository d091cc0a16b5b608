cdef bint plainly_sum_to_one(object p) noexcept
