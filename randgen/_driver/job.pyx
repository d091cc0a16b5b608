"""Runs a job in batches, on as many threads as it is given, and lets Ctrl-C in.

Threads are started for one call and joined before it returns, so there is no pool for a fork to break.
"""
from cpython.exc cimport PyErr_CheckSignals
from cpython.mem cimport PyMem_Calloc, PyMem_Free
from cpython.pythread cimport (
    WAIT_LOCK,
    PyThread_acquire_lock,
    PyThread_allocate_lock,
    PyThread_free_lock,
    PyThread_release_lock,
    PyThread_start_new_thread,
    PyThread_type_lock,
)
from posix.time cimport CLOCK_MONOTONIC, clock_gettime, timespec

from randgen._cpu.atomic cimport atomic_read, fetch_add
from randgen._driver.stream cimport Counts
from randgen._kernels.core.batch cimport SCRATCH, Source
from randgen._kernels.core.convert cimport narrow


cdef enum:
    BRIEF = 512  # a call this short keeps the GIL, which costs more to give up than the call takes
    POLL_MILLISECONDS = 50
    POLL_ITEMS = 32768  # between looks at the clock


cdef struct Worker:
    Job* job
    Tally tally
    bint stalled
    PyThread_type_lock running


cdef inline long milliseconds() noexcept nogil:
    cdef timespec now
    clock_gettime(CLOCK_MONOTONIC, &now)
    return now.tv_sec * 1000 + now.tv_nsec // 1000000


cdef int poll(long* due) except -1 nogil:
    """Runs Python's signal handlers now and then: taking the GIL can mean a wait of milliseconds."""
    cdef long now = milliseconds()
    if due[0] and now >= due[0]:
        with gil:
            PyErr_CheckSignals()
    if now >= due[0]:
        due[0] = now + POLL_MILLISECONDS
    return 0


cdef inline void open_source(Job* job, Source* source, double* scratch) noexcept nogil:
    source.keys = NULL if job.bitgen else &job.claim.keys
    source.bitgen = job.bitgen
    source.stalled = False
    source.tally = Tally(0, 0, 0)
    source.trace = job.trace
    source.total = job.total
    source.scratch = scratch
    source.scratch_owner = NULL


cdef inline int place(const Job* job, Batch* batch, Py_ssize_t start, Py_ssize_t stop) noexcept nogil:
    """Gives the batch its positions, and returns how many."""
    cdef uint64_t n = min(stop - start, job.step)
    batch.first = job.claim.first + start
    if job.claim.positions:
        batch.positions = job.claim.positions + start
    elif not job.bitgen:
        if job.claim.run:
            batch.first += start // job.claim.run * (job.claim.stride - job.claim.run)
            n = min(n, <uint64_t>(job.claim.run - start % job.claim.run))
        elif start + <Py_ssize_t>n < stop and not job.slow:  # later batches then start on a cache line
            n -= (<size_t>job.out + start * job.itemsize) % 64 // job.itemsize
        n = min(n - 1, ~batch.first) + 1  # stop where positions wrap
    return n


cdef int work(Worker* worker, bint polls) except -1 nogil:
    """Takes chunks until none is left."""
    cdef Job* job = worker.job
    cdef Source source
    cdef Batch batch
    cdef Columns columns
    cdef double scratch[SCRATCH]
    cdef double wide[BATCH]
    cdef Py_ssize_t start = 0, stop = 0, unpolled = 0
    cdef long due = 0
    open_source(job, &source, scratch)
    open_batch(job, &batch, &columns)
    batch.source = &source
    while not (source.stalled or atomic_read(&job.stopped)):
        if start == stop:
            start = fetch_add(&job.taken, job.chunk)
            if start >= job.total:
                break
            stop = min(start + job.chunk, job.total)
        load_batch(job, &batch, &columns, start, place(job, &batch, start, stop))
        if job.narrows:
            job.kernel(&batch, wide)
            narrow(wide, job.integer, job.itemsize, job.out + start * job.itemsize, batch.n)
        else:
            job.kernel(&batch, job.out + start * job.itemsize)
        start += batch.n
        unpolled += batch.n
        if polls and (job.slow or unpolled >= POLL_ITEMS):
            unpolled = 0
            poll(&due)
    worker.tally, worker.stalled = source.tally, source.stalled
    return 0


cdef void help_out(void* worker) noexcept nogil:
    work(<Worker*>worker, False)
    PyThread_release_lock((<Worker*>worker).running)


cdef void launch(Worker* worker) noexcept:
    """If the system refuses a thread, the others do its share."""
    worker.running = PyThread_allocate_lock()
    if worker.running:
        PyThread_acquire_lock(worker.running, WAIT_LOCK)
        if <long>PyThread_start_new_thread(help_out, worker) == -1:
            PyThread_release_lock(worker.running)


cdef void join(Worker* worker) noexcept:
    if worker.running:
        with nogil:
            PyThread_acquire_lock(worker.running, WAIT_LOCK)
        PyThread_release_lock(worker.running)
        PyThread_free_lock(worker.running)


cdef int report(bint stalled, const Tally* tally, object counts) except -1:
    if counts is not None:
        (<Counts>counts).add(tally)
    if stalled:
        raise RuntimeError(
            "a rejection loop never accepted: the bit generator is too poor for this method "
            "(is its period very short?)"
        )
    return 0


cdef int share(Job* job, int threads, object counts) except -1:
    cdef Worker* workers = <Worker*>PyMem_Calloc(threads, sizeof(Worker))
    cdef int i
    if workers == NULL:
        raise MemoryError(f"cannot set up {threads} threads")
    # Several chunks a thread even out their ends; large ones keep threads off each other's pages.
    job.chunk = job.step * (1 if job.slow else max(1, min(job.total // (16 * threads * job.step), 512)))
    for i in range(threads):
        workers[i].job = job
        if i:
            launch(&workers[i])
    try:
        try:
            with nogil:
                work(workers, True)
        except BaseException:
            fetch_add(&job.stopped, 1)
            raise
        finally:
            for i in range(1, threads):
                join(&workers[i])
        for i in range(threads):
            report(workers[i].stalled, &workers[i].tally, counts)
    finally:
        PyMem_Free(workers)
    return 0


cdef int run(Job* job, int threads, object counts) except -1:
    cdef Worker worker
    job.taken = job.stopped = 0
    if threads > 1:
        return share(job, threads, counts)
    worker.job = job
    job.chunk = job.total
    if job.total <= BRIEF and not job.slow:
        work(&worker, False)
    else:
        with nogil:
            work(&worker, True)
    return report(worker.stalled, &worker.tally, counts)


cdef int run_one(Job* job, void* out) except -1:
    """The short way for one keyed value with scalar parameters."""
    cdef Source source
    cdef Batch batch
    cdef double scratch[SCRATCH]
    open_source(job, &source, scratch)
    open_batch(job, &batch, NULL)
    batch.source, batch.n = &source, 1
    batch.first = job.claim.positions[0] if job.claim.positions else job.claim.first
    job.kernel(&batch, out)
    return report(source.stalled, &source.tally, None)
