cdef extern from "randgen/_cpu/quads.h" nogil:
    ctypedef struct Quad:
        pass

    Quad load_quad(const double* items)
    void store_quad(double* items, Quad a)
    Quad quad_of(double x)  # in every lane
    Quad quad_quotient(Quad a, Quad b)
    Quad minus_product(Quad a, Quad b, Quad c)  # fma(-a, b, c)

    # The transpose of four items in each of four rows, which are `step` apart, as 16 items in a run.
    void transpose_quads(const double* rows, Py_ssize_t step, double* out)

    # A quad from each of LINES rows, which are `step` apart. They are stored from the top down.
    ctypedef struct Lines:
        pass

    enum:
        LINES

    Lines load_lines(const double* items, Py_ssize_t step)
    void store_lines(double* items, Py_ssize_t step, Lines a)
    Lines in_each_line(const double* quad)
    Lines lines_of(const double* x, Py_ssize_t step)  # one item of each row, in every lane of its line
    Lines lines_sum(Lines a, Lines b)
    Lines lines_plus_product(Lines a, Lines b, Lines c)
    Lines lines_minus_product(Lines a, Lines b, Lines c)
