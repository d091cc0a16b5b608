"""A k by k factor, laid out so that a product reads it in runs, and the inner loop of such a product.

A panel is four columns, row after row. Of an upper triangular factor it holds only the rows down to its
corner, the four by four block on the diagonal. Zeros fill k up to a multiple of 4.

K. Goto and R. A. van de Geijn (2008). Anatomy of high-performance matrix multiplication. ACM Transactions on
Mathematical Software 34(3), article 12.
"""
from randgen._cpu.quads cimport LINES, Lines, in_each_line, lines_minus_product, lines_of, lines_plus_product


cdef enum:
    TILE = 3 * LINES  # panels in a tile, whose four rows then fill 12 registers
    GROUPS = 4 // LINES  # of the rows that share registers


cdef struct Panels:
    double* data
    Py_ssize_t k, count
    bint triangular


# Sums for four rows of a product, and the panels whose columns they are in.
cdef struct Tile:
    Lines sums[GROUPS][TILE]
    const double* panels[TILE]


cdef inline Panels panels_in(void* room, Py_ssize_t k, bint triangular) noexcept nogil:
    """They start at the room's first whole cache line."""
    return Panels(<double*>((<size_t>room + 63) & ~<size_t>63), k, (k + 3) // 4, triangular)


cdef inline Py_ssize_t room_for_panels(Py_ssize_t k, bint triangular) noexcept nogil:
    """In doubles."""
    cdef Py_ssize_t count = (k + 3) // 4
    return 8 + 8 * count * (count + 1 if triangular else 2 * count)


cdef inline double* panel(const Panels* factor, Py_ssize_t number) noexcept nogil:
    return factor.data + 8 * number * (number + 1 if factor.triangular else 2 * factor.count)


cdef inline Py_ssize_t height(const Panels* factor, Py_ssize_t number) noexcept nogil:
    """The rows of that panel that may hold more than zeros."""
    return min(4 * number + 4, factor.k) if factor.triangular else factor.k


cdef inline void accumulate(Tile* tile, int first, int last, bint subtracts, const double* weights,
                            Py_ssize_t row_step, Py_ssize_t term_step, Py_ssize_t start,
                            Py_ssize_t stop) noexcept nogil:
    """For the tile's panels from `first` to before `last`, and for m from `start` to before `stop` in turn:
    adds or subtracts, in the tile's row r, the panel's row m times weights[r * row_step + m * term_step]."""
    cdef Lines weight, items
    cdef Py_ssize_t m
    cdef int r, c
    for m in range(start, stop):
        for r in range(GROUPS):
            weight = lines_of(weights + r * LINES * row_step + m * term_step, row_step)
            for c in range(first, last):
                items = in_each_line(tile.panels[c] + 4 * m)
                if subtracts:
                    tile.sums[r][c] = lines_minus_product(weight, items, tile.sums[r][c])
                else:
                    tile.sums[r][c] = lines_plus_product(weight, items, tile.sums[r][c])
