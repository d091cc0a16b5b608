"""What a kernel is given: a batch of items, each with a position in the stream and its own parameters."""
from libc.stdint cimport uint64_t

from randgen._cpu.aes cimport RoundCache
from randgen._kernels.core.scratch cimport Arena
from randgen.bit_generators.counter cimport Keys


cdef extern from "numpy/random/bitgen.h":
    ctypedef struct bitgen_t:
        void* state
        uint64_t (*next_uint64)(void*) noexcept nogil
        unsigned int (*next_uint32)(void*) noexcept nogil
        double (*next_double)(void*) noexcept nogil


cdef enum:
    MAX_PARAMETERS = 4
    CACHE_BYTES = 32768


# Frozen: a position's draw numbers are shared out as part * PART + retry * RETRY + slot, so that kernels can
# call one another. A kernel has slots 0 to 7; the ziggurat takes the numbers between those and RETRY.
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


# One thread's supply of random words and of memory during one call.
cdef struct Source:
    const Keys* keys  # NULL for a sequential source
    bitgen_t* bitgen
    bint stalled  # a rejection loop gave up; the call will raise
    Tally tally
    void* trace  # a list that records every read, or NULL
    Py_ssize_t total  # values in the whole call, so that a kernel can tell whether a table pays
    void* cache  # CACHE_BYTES that last from batch to batch
    const void* cache_owner  # NULL at first; whoever fills the cache signs here
    Arena arena
    Source* next_idle
    RoundCache rounds  # it lasts from call to call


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


# Writes batch.n values of eight bytes (four, for a float32 kernel).
ctypedef void (*Kernel)(const Batch* batch, void* out) noexcept nogil


cdef inline int parameter_rows(const Batch* batch) noexcept nogil:
    """How many items a column holds."""
    return batch.n if batch.varies else 1


cdef inline double parameter(const Batch* batch, int column, int i) noexcept nogil:
    """That parameter of item i."""
    return batch.column[column][i if batch.varies else 0]


cdef inline Batch part(const Batch* batch, int number, const double* column) noexcept nogil:
    """The same positions with words of their own, and `column` as the only parameter."""
    cdef Batch other = batch[0]
    other.draw += number * PART
    other.parameters = 1
    other.column[0] = column
    return other


cdef inline uint64_t position(const Batch* batch, int i) noexcept nogil:
    return batch.positions[i] if batch.positions else batch.first + i
