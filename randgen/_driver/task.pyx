"""Runs a task of whole rows: takes its positions, shares the rows between threads, and lets Ctrl-C in."""
cimport cython
from cpython.mem cimport PyMem_Free, PyMem_Malloc
from libc.stdint cimport uint64_t

from randgen._cpu.atomic cimport atomic_read, fetch_add
from randgen._driver.job cimport poll, report
from randgen._driver.stream cimport ITEMS_PER_THREAD, Claim
from randgen._kernels.core.batch cimport BATCH, SCRATCH, Tally
from randgen._kernels.core.law cimport SEQUENTIAL_BATCH
from randgen._kernels.core.row_task cimport Rows

import threading


cdef enum:
    BRIEF = 512  # a call of so few cells keeps the GIL
    CHUNKS_PER_THREAD = 8


class Stopped(Exception):
    """Another thread of the call has failed."""


cdef int attend(Rows* rows) except -1 nogil:
    if atomic_read(<uint64_t*>rows.stopped):
        raise Stopped
    return poll(&rows.due)


@cython.final
cdef class Call:
    cdef Stream stream
    cdef Task task
    cdef Claim claim
    cdef Py_ssize_t chunk
    cdef uint64_t taken, stopped
    cdef object failure

    cdef int take_chunks(self, Rows* rows) except -1 nogil:
        cdef Py_ssize_t start = fetch_add(&self.taken, self.chunk)
        while start < self.task.count:
            self.task.fill(rows, start, min(start + self.chunk, self.task.count))
            start = fetch_add(&self.taken, self.chunk)
        return 0

    cdef int work(self) except -1:
        cdef Rows rows
        cdef double scratch[SCRATCH]
        counts = self.stream.counts
        rows.source.bitgen = self.stream.bitgen
        rows.source.keys = NULL if rows.source.bitgen else &self.claim.keys
        rows.source.stalled, rows.source.tally, rows.source.total = False, Tally(0, 0, 0), self.task.count
        rows.source.trace = NULL if counts is None or counts.trace is None else <void*>counts.trace
        rows.source.scratch, rows.source.scratch_owner = scratch, NULL
        rows.first, rows.positions = self.claim.first, self.claim.positions
        rows.step = <int>SEQUENTIAL_BATCH if rows.source.bitgen else <int>BATCH
        rows.effort, rows.due, rows.stopped, rows.poll = 0, 0, &self.stopped, attend
        rows.space = <double*>PyMem_Malloc(8 * self.task.space)
        if rows.space == NULL:
            raise MemoryError(f"cannot allocate {8 * self.task.space} bytes of working space")
        try:
            if <double>self.task.count * self.task.cost <= BRIEF:
                self.take_chunks(&rows)
            else:
                with nogil:
                    self.take_chunks(&rows)
        finally:
            PyMem_Free(rows.space)
        return report(rows.source.stalled, &rows.source.tally, counts)

    def help_out(self):
        try:
            self.work()
        except Stopped:
            pass
        except Exception as error:
            self.failure, self.stopped = error, 1

    cdef int share(self, Py_ssize_t threads) except -1:
        """If the system refuses a thread, the others do its share."""
        helpers = []
        self.chunk = max(1, self.task.count // (CHUNKS_PER_THREAD * threads))
        try:
            for _ in range(threads - 1):
                helper = threading.Thread(target=self.help_out)
                try:
                    helper.start()
                except RuntimeError:
                    break
                helpers.append(helper)
            self.help_out()
            for helper in helpers:
                helper.join()
        finally:
            self.stopped = 1
            for helper in helpers:
                helper.join()
        if self.failure is not None:
            raise self.failure
        return 0


cdef int work_alone(void* call, Stream _) except -1:
    return (<Call>call).work()


cpdef object perform(Stream stream, Task task):
    """Takes `task.width` positions for each row, and returns the filled result."""
    if stream is None or task is None:
        raise TypeError("perform needs a stream and a task")
    cdef Call call = Call.__new__(Call)
    if task.count == 0 or task.cost == 0:
        return task.result
    call.stream, call.task, call.chunk = stream, task, task.count
    if stream.bitgen:
        stream.in_sequence(work_alone, <void*>call)
        return task.result
    cdef double cells = <double>task.count * task.cost
    cdef int threads = stream.threads_for(min(task.count, cells / <int>ITEMS_PER_THREAD))
    stream.claim(task.count * task.width, &call.claim)
    if threads >= 2:
        call.share(threads)
    else:
        call.work()
    return task.result
