from libc.stdint cimport uint64_t

from randgen._driver.operands cimport Operand, load
from randgen._driver.stream cimport Claim
from randgen._kernels.core.batch cimport BATCH, MAX_PARAMETERS, Batch, Kernel, Tally, bitgen_t


# One call, in a form that needs no Python.
cdef struct Job:
    Kernel kernel
    const void* table
    int parameters
    bint varies
    Operand operands[MAX_PARAMETERS]
    Py_ssize_t total
    char* out
    int itemsize
    bint integer
    bint narrows  # the kernel's values are wider than the output's
    bint slow
    int step  # items in a batch
    bitgen_t* bitgen  # NULL if keyed
    Claim claim
    void* trace
    Py_ssize_t chunk  # items that a thread takes at a time
    uint64_t taken, stopped  # shared between the threads


cdef struct Columns:
    double items[MAX_PARAMETERS][BATCH]


cdef double UNUSED[BATCH]  # what a formula reads for the parameters that its law does not have

cdef int poll(long* due) except -1 nogil
cdef int report(bint stalled, const Tally* tally, object counts) except -1
cdef int run(Job* job, int threads, object counts) except -1
cdef int run_one(Job* job, void* out) except -1


cdef inline void open_batch(Job* job, Batch* batch, Columns* columns) noexcept nogil:
    """Sets all that stays the same from batch to batch. Beside an array, a scalar becomes a full column."""
    cdef int k, i
    batch.draw = 0
    batch.positions = NULL
    batch.table = job.table
    batch.parameters = job.parameters
    batch.varies = job.varies
    for k in range(MAX_PARAMETERS):
        batch.column[k] = &job.operands[k].value if k < job.parameters else &UNUSED[0]
        if job.varies and k < job.parameters and job.operands[k].data == NULL:
            for i in range(min(job.total, BATCH)):
                columns.items[k][i] = job.operands[k].value
            batch.column[k] = columns.items[k]


cdef inline void load_batch(const Job* job, Batch* batch, Columns* columns, Py_ssize_t start,
                            int n) noexcept nogil:
    cdef int k
    batch.n = n
    for k in range(job.parameters):
        if job.operands[k].data:
            batch.column[k] = load(&job.operands[k], start, n, columns.items[k])
