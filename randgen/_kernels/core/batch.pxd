"""What a kernel is given, and the loops that turn a formula for one item into a vector pass."""
from libc.stdint cimport uint64_t

from randgen.bit_generators.counter cimport Keys


cdef extern from "numpy/random/bitgen.h":
    ctypedef struct bitgen_t:
        void* state
        uint64_t (*next_uint64)(void*) noexcept nogil
        unsigned int (*next_uint32)(void*) noexcept nogil
        double (*next_double)(void*) noexcept nogil


cdef enum:
    BATCH = 1024  # most items in a batch; it changes no value
    MAX_PARAMETERS = 4
    SCRATCH = 4096  # doubles


# A position's draw numbers are shared out as part * PART + retry * RETRY + slot, so that kernels can call
# one another. A kernel has slots 0 to 7; the ziggurat takes the numbers between those and RETRY.
cdef extern from *:
    """
    #define RETRY (1ULL << 16)
    #define PART (1ULL << 40)
    """
    const uint64_t RETRY
    const uint64_t PART


cdef struct Tally:
    uint64_t uniforms  # words and uniforms read
    uint64_t trials  # candidates proposed
    uint64_t comparisons


# One thread's supply of random words during one call.
cdef struct Source:
    const Keys* keys  # NULL for a sequential source
    bitgen_t* bitgen
    bint stalled  # a rejection loop gave up; the call will raise
    Tally tally
    void* trace  # a list that records every read, or NULL
    Py_ssize_t total  # values in the whole call, so that a kernel can tell whether a table pays
    double* scratch  # SCRATCH doubles that last from batch to batch
    const void* scratch_owner  # NULL at first; whoever fills the scratch signs here


cdef struct Batch:
    Source* source
    int n
    uint64_t first  # the first position, if they are consecutive; they never wrap inside a batch
    const uint64_t* positions  # otherwise all n of them
    uint64_t draw  # tag and draw number of slot 0
    int parameters  # how many columns are in use
    bint varies  # whether a column has n items, or one that stands for all
    const double* column[MAX_PARAMETERS]  # an integer parameter is stored bit for bit
    const void* table  # the law's own data


# One item's parameters.
cdef struct Item:
    double a, b, c, d


# Writes batch.n values of eight bytes (four, for a float32 kernel).
ctypedef void (*Kernel)(const Batch* batch, void* out) noexcept nogil

# The value of one item, from up to two inputs and its parameters.
ctypedef double (*Formula)(double x, double y, Item p) noexcept nogil


cdef inline Item item(const Batch* batch, int i) noexcept nogil:
    i = i if batch.varies else 0
    return Item(batch.column[0][i], batch.column[1][i], batch.column[2][i], batch.column[3][i])


cdef inline void apply(Formula f, const Batch* batch, const double* x, const double* y,
                       double* out) noexcept nogil:
    """out[i] = f(x[i], y[i], parameters of i). `out` may be `x` or `y`; `f` must be inline.

    Scalar parameters get a loop of their own, from which the compiler lifts all that depends on them alone.
    So set-up runs once for scalars and as a vector pass for arrays, from one formula, with the same bits.
    """
    cdef int i, n = batch.n
    cdef Item shared
    cdef const double* a = batch.column[0]
    cdef const double* b = batch.column[1]
    cdef const double* c = batch.column[2]
    cdef const double* d = batch.column[3]
    if batch.varies:
        for i in range(n):
            out[i] = f(x[i], y[i], Item(a[i], b[i], c[i], d[i]))
    else:
        shared = item(batch, 0)
        for i in range(n):
            out[i] = f(x[i], y[i], shared)


cdef inline void derive(Formula f, const Batch* batch, double* out) noexcept nogil:
    """A column made from the parameters alone: one item for scalars, n for arrays."""
    if batch.varies:
        apply(f, batch, batch.column[0], batch.column[0], out)
    else:
        out[0] = f(0, 0, item(batch, 0))


cdef inline Batch part(const Batch* batch, int number, const double* column) noexcept nogil:
    """The same positions with words of their own, and `column` as the only parameter."""
    cdef Batch other = batch[0]
    other.draw += number * PART
    other.parameters = 1
    other.column[0] = column
    return other


cdef inline uint64_t position(const Batch* batch, int i) noexcept nogil:
    return batch.positions[i] if batch.positions else batch.first + i
