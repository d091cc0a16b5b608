"""Hands a task of whole rows to the runner."""
from cpython.object cimport PyObject

from randgen._driver.runner cimport BRIEF, Work, Worker, must_stop, run
from randgen._driver.stream cimport ITEMS_PER_THREAD
from randgen._kernels.core.law cimport SEQUENTIAL_BATCH
from randgen._kernels.core.row_task cimport Rows
from randgen._kernels.core.scratch cimport BATCH, Scratch, new_words, open_scratch


cdef struct RowWork:
    Work work
    PyObject* task


cdef void fill_rows(Worker* worker, Py_ssize_t start, Py_ssize_t stop) noexcept nogil:
    cdef Scratch scratch = open_scratch(worker.source)
    cdef Rows rows
    rows.source, rows.space, rows.listed = worker.source, worker.space, new_words(scratch)
    rows.first, rows.positions = worker.work.claim.first, worker.work.claim.positions
    rows.step = <int>BATCH if worker.source.keys else <int>SEQUENTIAL_BATCH
    rows.effort, rows.stopped, rows.must_stop, rows.worker = 0, False, must_stop, worker
    (<Task>(<RowWork*>worker.work).task).fill(&rows, start, stop)


cpdef object perform(Stream stream, Task task):
    """Takes `task.width` positions for each row, and returns the filled result."""
    if stream is None or task is None:
        raise TypeError("perform needs a stream and a task")
    cdef RowWork rows
    cdef Work* work = &rows.work
    cdef double cells = <double>task.count * task.cost
    if cells:
        rows.task, work.fill, work.size = <PyObject*>task, fill_rows, sizeof(RowWork)
        work.count, work.positions, work.follows_runs = task.count, task.count * task.width, False
        work.grain, work.most_grains, work.space = 1, task.count, task.space
        work.shares, work.brief = min(task.count, cells / <int>ITEMS_PER_THREAD), cells <= <int>BRIEF
        run(work, stream)
    return task.result
