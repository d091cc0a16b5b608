from randgen._driver.operands cimport LONGEST_PERIOD, Operand, load
from randgen._driver.runner cimport Work
from randgen._driver.stream cimport Stream
from randgen._kernels.core.batch cimport MAX_PARAMETERS, Batch, Kernel
from randgen._kernels.core.convert cimport tile
from randgen._kernels.core.nonfinite cimport Limits
from randgen._kernels.core.scratch cimport BATCH


# One call of a univariate law.
cdef struct Job:
    Work work
    Kernel kernel
    const void* table
    const Limits* limits  # NULL unless a parameter is outside its ordinary range
    int parameters
    bint varies
    char* out
    int itemsize
    bint integer
    bint single  # the kernel writes float32
    bint slow
    int step  # items in a batch
    Operand operands[MAX_PARAMETERS]


cdef struct Columns:
    double items[MAX_PARAMETERS][BATCH + LONGEST_PERIOD]


cdef double UNUSED[BATCH]  # what a formula reads for the parameters that its law does not have

cdef int fill(Job* job, Py_ssize_t total, Stream stream) except -1
cdef int fill_one(Job* job, Stream stream, void* out) except -1


cdef inline bint writes_floats(const Job* job) noexcept nogil:
    """Whether values come as float32. All others come in eight bytes, and may have to be narrowed."""
    return job.single and not job.limits


cdef inline void open_batch(Job* job, Batch* batch, Columns* columns, Py_ssize_t total) noexcept nogil:
    """Sets all that stays the same from batch to batch.

    Beside an array, a scalar becomes a full column. So does a short row, which a batch may enter at any item.
    """
    cdef int k, i, period
    batch.draw = 0
    batch.positions = NULL
    batch.table = job.table
    batch.parameters = job.parameters
    batch.varies = job.varies
    for k in range(MAX_PARAMETERS):
        batch.column[k] = &job.operands[k].value if k < job.parameters else &UNUSED[0]
        if job.varies and k < job.parameters and job.operands[k].data == NULL:
            for i in range(min(total, BATCH)):
                columns.items[k][i] = job.operands[k].value
            batch.column[k] = columns.items[k]
        elif job.varies and k < job.parameters and job.operands[k].period and total:
            period = job.operands[k].period
            load(&job.operands[k], 0, period, columns.items[k])
            tile(columns.items[k], period, min(total, BATCH) + period)


cdef inline void load_batch(const Job* job, Batch* batch, Columns* columns, Py_ssize_t start,
                            int n) noexcept nogil:
    cdef int k
    batch.n = n
    for k in range(job.parameters):
        if job.operands[k].data == NULL:
            continue
        if job.operands[k].period:
            batch.column[k] = columns.items[k] + start % job.operands[k].period
        else:
            batch.column[k] = load(&job.operands[k], start, n, columns.items[k])
