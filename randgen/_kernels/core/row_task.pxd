"""What a kernel is given when its values come in rows: a vector, or one lane of a shuffle."""
from libc.stdint cimport uint64_t

from randgen._kernels.core.batch cimport MAX_PARAMETERS, Batch, Source


cdef enum:
    POLL_EFFORT = 65536  # cells between looks for Ctrl-C


# One thread's view of a call. An offset counts positions from the call's first.
cdef struct Rows:
    Source* source
    uint64_t first
    const uint64_t* positions  # NULL when consecutive
    int step  # most items in a batch: a multiple of 8, and frozen for a sequential source
    double* space  # the working space that the task asked for
    uint64_t* listed  # room for a batch's positions
    Py_ssize_t effort
    bint stopped
    bint (*must_stop)(void* worker) noexcept nogil
    void* worker


cdef class Task:
    cdef readonly object result
    cdef char* out
    cdef int itemsize
    cdef Py_ssize_t count  # rows
    cdef Py_ssize_t width  # positions a row
    cdef Py_ssize_t cost  # of a row, in cells
    cdef Py_ssize_t space  # doubles for each thread

    cdef int writes(self, object result, Py_ssize_t count, Py_ssize_t width) except -1
    cdef void fill(self, Rows* rows, Py_ssize_t start, Py_ssize_t stop) noexcept nogil


cdef void* address(object array) noexcept


cdef inline bint interrupted(Rows* rows, Py_ssize_t cells) noexcept nogil:
    """Every long loop reports its work here, and returns if Ctrl-C has come. Once true, it stays true."""
    rows.effort += cells
    if rows.effort >= POLL_EFFORT:
        rows.effort = 0
        rows.stopped = rows.must_stop(rows.worker)
    return rows.stopped


cdef inline Batch batch_at(Rows* rows, const uint64_t* positions, int n) noexcept nogil:
    """A batch without parameters. Its columns are only there to be readable."""
    cdef Batch batch
    cdef int k
    batch.source, batch.n, batch.first, batch.positions = rows.source, n, 0, positions
    batch.draw, batch.parameters, batch.varies, batch.table = 0, 0, False, NULL
    for k in range(MAX_PARAMETERS):
        batch.column[k] = <const double*>rows.listed
    return batch


cdef inline Batch run_of(Rows* rows, Py_ssize_t offset, int n) noexcept nogil:
    """The batch of n positions from that offset on."""
    cdef Batch batch = batch_at(rows, rows.positions + offset if rows.positions else NULL, n)
    cdef uint64_t* listed = rows.listed
    cdef int i
    batch.first = rows.first + offset
    if batch.first + n < batch.first and not rows.positions:  # they wrap
        for i in range(n):
            listed[i] = batch.first + i
        batch.positions = listed
    return batch


cdef inline Batch list_of(Rows* rows, const Py_ssize_t* offsets, int n) noexcept nogil:
    """The batch of the positions at n offsets."""
    cdef const uint64_t* positions = rows.positions
    cdef uint64_t* listed = rows.listed
    cdef uint64_t first = rows.first
    cdef int i
    if positions:
        for i in range(n):
            listed[i] = positions[offsets[i]]
    else:
        for i in range(n):
            listed[i] = first + offsets[i]
    return batch_at(rows, listed, n)
