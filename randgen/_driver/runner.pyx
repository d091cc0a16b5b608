"""Runs a call's work: takes its positions, shares it between threads, and lets Ctrl-C in.

Helpers are started for one call and joined before it returns, so there is no pool for a fork to break. They
never take the GIL, and all that they read is on the heap: an interpreter that exits ends a daemon thread
wherever it asks for the GIL, and its helpers must be able to go on without its stack.
"""
from cpython.mem cimport PyMem_Free, PyMem_Malloc, PyMem_RawFree, PyMem_RawMalloc
from cpython.pythread cimport (
    WAIT_LOCK,
    PyThread_acquire_lock,
    PyThread_allocate_lock,
    PyThread_release_lock,
    PyThread_start_new_thread,
)
from libc.string cimport memcpy, memset

from randgen._cpu.atomic cimport atomic_read, fetch_add
from randgen._kernels.core.workspace cimport close_source, open_source


cdef extern from "Python.h" nogil:
    PyThreadState* PyEval_SaveThread()
    void PyEval_RestoreThread(PyThreadState* state)
    bint acquire_within "PyThread_acquire_lock_timed"(PyThread_type_lock lock, long long microseconds, int)
    void PyThread_free_lock(PyThread_type_lock lock)
    # It leaves an exception set, to be raised once the helpers have been joined.
    int run_signal_handlers "PyErr_CheckSignals"()

cdef extern from "randgen/_driver/clock.h" nogil:
    int64_t milliseconds()

cdef enum:
    POLL_MILLISECONDS = 50
    CHUNKS_PER_THREAD = 16  # several even out the threads' ends; large ones keep them off each other's pages


cdef bint must_stop(void* context) noexcept nogil:
    """Whether a signal handler has raised. The calling thread runs them now and then, and no more often,
    since taking the GIL can mean a wait of milliseconds."""
    cdef Worker* worker = <Worker*>context
    cdef int64_t now
    if worker.caller and not atomic_read(&worker.work.stopped):
        now = milliseconds()
        if worker.due and now >= worker.due:
            PyEval_RestoreThread(worker.caller)
            fetch_add(&worker.work.stopped, run_signal_handlers() < 0)
            worker.caller = PyEval_SaveThread()
        if now >= worker.due:
            worker.due = now + POLL_MILLISECONDS
    return atomic_read(&worker.work.stopped) != 0


cdef inline void take_chunks(Worker* worker) noexcept nogil:
    cdef Work* work = worker.work
    cdef Py_ssize_t start
    while not (worker.source.stalled or atomic_read(&work.stopped)):
        start = fetch_add(&work.taken, work.chunk)
        if start >= work.count:
            break
        work.fill(worker, start, min(start + work.chunk, work.count))


cdef void help_out(void* worker) noexcept nogil:
    take_chunks(<Worker*>worker)
    PyThread_release_lock((<Worker*>worker).running)


cdef void launch(Worker* helper) noexcept:
    """If the system refuses a thread, the others do its share."""
    helper.running = PyThread_allocate_lock()
    if helper.running:
        PyThread_acquire_lock(helper.running, WAIT_LOCK)
        if <long>PyThread_start_new_thread(help_out, helper) == -1:
            PyThread_release_lock(helper.running)


cdef void join(Worker* helper, Worker* caller) noexcept nogil:
    if helper.running:
        while not acquire_within(helper.running, 1000 * POLL_MILLISECONDS, False):
            must_stop(caller)
        PyThread_release_lock(helper.running)
        PyThread_free_lock(helper.running)


cdef int refuse_stalled() except -1:
    raise RuntimeError(
        "a rejection loop never accepted: the bit generator is too poor for this method "
        "(is its period very short?)"
    )


cdef inline int equip(Worker* worker, Work* work, Stream stream) except -1:
    worker.work = work
    worker.source = open_source()
    worker.source.bitgen, worker.source.total = stream.bitgen, work.count
    worker.source.keys = NULL if stream.bitgen else &work.claim.keys
    if stream.counts is not None and stream.counts.trace is not None:
        worker.source.trace = <void*>stream.counts.trace
    if work.space:
        worker.space = <double*>PyMem_Malloc(8 * work.space)
        if worker.space == NULL:
            raise MemoryError(f"cannot allocate {8 * work.space} bytes of working space")
    return 0


cdef inline int take_positions(Work* work, Stream stream) except -1:
    if stream.bitgen:
        work.claim.first, work.claim.positions, work.claim.run = 0, NULL, 0
        return 0
    if work.follows_runs:
        return stream.claim_runs(work.positions, &work.claim)
    return stream.claim(work.positions, &work.claim)


cdef int run_on(Worker* workers, int threads, Work* work, Stream stream) except -1:
    """The first worker is the calling thread. A call that finds no memory takes no position."""
    cdef int i
    memset(workers, 0, threads * sizeof(Worker))
    work.taken = work.stopped = 0
    try:
        for i in range(threads):
            equip(&workers[i], work, stream)
        take_positions(work, stream)
        if work.brief:
            work.fill(workers, 0, work.count)
        else:
            for i in range(1, threads):
                launch(&workers[i])
            workers[0].caller = PyEval_SaveThread()
            take_chunks(workers)
            for i in range(1, threads):
                join(&workers[i], workers)
            PyEval_RestoreThread(workers[0].caller)
            if work.stopped:
                return -1
        for i in range(threads):
            if stream.counts is not None:
                stream.counts.add(&workers[i].source.tally)
            if workers[i].source.stalled:
                refuse_stalled()
    finally:
        for i in range(threads):
            if workers[i].space:
                PyMem_Free(workers[i].space)
            if workers[i].source:
                close_source(workers[i].source)
    return 0


cdef int run_alone(void* work, Stream stream) except -1:
    cdef Worker worker
    (<Work*>work).chunk = (<Work*>work).count
    return run_on(&worker, 1, <Work*>work, stream)


cdef int run_shared(Work* work, int threads, Stream stream) except -1:
    cdef Py_ssize_t grains = work.count // (CHUNKS_PER_THREAD * threads * work.grain)
    cdef Worker* workers = <Worker*>PyMem_RawMalloc(threads * sizeof(Worker) + work.size)
    if workers == NULL:
        raise MemoryError(f"cannot set up {threads} threads")
    work.chunk = work.grain * max(1, min(grains, work.most_grains))
    try:
        return run_on(workers, threads, <Work*>memcpy(workers + threads, work, work.size), stream)
    finally:
        PyMem_RawFree(workers)


cdef int run(Work* work, Stream stream) except -1:
    if stream.bitgen:
        return stream.in_sequence(run_alone, work)
    cdef int threads = stream.threads_for(work.shares)
    return run_shared(work, threads, stream) if threads > 1 else run_alone(work, stream)
