cimport numpy as cnp

from randgen._kernels.core.law cimport Parameter


cdef enum:
    MAX_DIMENSIONS = 64
    LONGEST_PERIOD = 264


# A parameter as the loops read it: broadcast to some shape, with the axes that can be joined joined.
cdef struct Operand:
    const char* data  # NULL for a scalar
    double value  # the scalar
    int type_number
    bint integer
    bint direct  # the kernel can read the array itself
    int period  # the length of a short row that the array only repeats, else 0
    int ndim
    Py_ssize_t shape[MAX_DIMENSIONS]
    Py_ssize_t strides[MAX_DIMENSIONS]


cdef object MASKED  # what `convert` returns for a parameter that hides an item

cdef object convert(Parameter parameter, object value, Operand* operand)
cdef void bind(Operand* operand, cnp.ndarray array, int ndim, const cnp.npy_intp* shape) noexcept
cdef const double* load(const Operand* operand, Py_ssize_t start, int n, double* buffer) noexcept nogil
