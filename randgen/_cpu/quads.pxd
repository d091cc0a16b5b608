cdef extern from "randgen/_cpu/quads.h" nogil:
    ctypedef struct Quad:
        pass

    Quad load_quad(const double* items)
    void store_quad(double* items, Quad a)
    Quad quad_of(double x)  # in every lane
    Quad quad_sum(Quad a, Quad b)
    Quad quad_quotient(Quad a, Quad b)
    Quad plus_product(Quad a, Quad b, Quad c)  # fma(a, b, c)
    Quad minus_product(Quad a, Quad b, Quad c)  # fma(-a, b, c)

    # The transpose of four items in each of four rows, which are `step` apart, as 16 items in a run.
    void transpose_quads(const double* rows, Py_ssize_t step, double* out)
