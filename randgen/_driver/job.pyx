"""Cuts the call of a univariate law into batches, for the runner."""
from libc.stdint cimport uint64_t

from randgen._driver.runner cimport BRIEF, Worker, must_stop, refuse_stalled, run
from randgen._driver.stream cimport ITEMS_PER_THREAD, Claim
from randgen._kernels.core.batch cimport Source
from randgen._kernels.core.convert cimport narrow
from randgen._kernels.core.nonfinite cimport at_limits
from randgen._kernels.core.scratch cimport Scratch, new_bytes, new_doubles, open_scratch
from randgen._kernels.core.workspace cimport close_source, open_source


cdef enum:
    POLL_ITEMS = 32768  # between looks at the clock
    MOST_BATCHES = 512  # that a thread takes at a time


cdef inline int place(const Job* job, Batch* batch, Py_ssize_t start, Py_ssize_t stop) noexcept nogil:
    """Gives the batch its positions, and returns how many."""
    cdef const Claim* claim = &job.work.claim
    cdef uint64_t n = min(stop - start, job.step)
    batch.first = claim.first + start
    if claim.positions:
        batch.positions = claim.positions + start
    elif batch.source.keys:
        if claim.run:
            batch.first += start // claim.run * (claim.stride - claim.run)
            n = min(n, <uint64_t>(claim.run - start % claim.run))
        elif start + <Py_ssize_t>n < stop and not job.slow:  # later batches then start on a cache line
            n -= (<size_t>job.out + start * job.itemsize) % 64 // job.itemsize
        n = min(n - 1, ~batch.first) + 1  # stop where positions wrap
    return n


cdef inline void compute(const Job* job, const Batch* batch, void* out) noexcept nogil:
    if job.limits:
        at_limits(job.limits, job.kernel, job.single, batch, <double*>out)
    else:
        job.kernel(batch, out)


cdef void fill_batches(Worker* worker, Py_ssize_t start, Py_ssize_t stop) noexcept nogil:
    cdef Scratch scratch = open_scratch(worker.source)
    cdef Columns* columns = <Columns*>new_bytes(scratch, sizeof(Columns))
    cdef double* wide = new_doubles(scratch)
    cdef Job* job = <Job*>worker.work
    cdef bint narrows = job.itemsize < 8 and not writes_floats(job)
    cdef Py_ssize_t unpolled = 0
    cdef Batch batch
    open_batch(job, &batch, columns, stop - start)
    batch.source = worker.source
    while start < stop and not worker.source.stalled:
        load_batch(job, &batch, columns, start, place(job, &batch, start, stop))
        if narrows:
            compute(job, &batch, wide)
            narrow(wide, job.integer, job.itemsize, job.out + start * job.itemsize, batch.n)
        else:
            compute(job, &batch, job.out + start * job.itemsize)
        start += batch.n
        unpolled += batch.n
        if job.slow or unpolled >= POLL_ITEMS:
            unpolled = 0
            if must_stop(worker):
                return


cdef int fill(Job* job, Py_ssize_t total, Stream stream) except -1:
    """Takes a position for each of `total` values, and writes them to job.out."""
    cdef Work* work = &job.work
    work.fill, work.size, work.space = fill_batches, sizeof(Job), 0
    work.count, work.positions, work.follows_runs = total, total, True
    work.grain, work.most_grains = job.step, 1 if job.slow else MOST_BATCHES
    work.shares = total // job.step if job.slow else total // ITEMS_PER_THREAD
    work.brief = total <= BRIEF and not job.slow
    return run(work, stream)


cdef int fill_one(Job* job, Stream stream, void* out) except -1:
    """The short way for one keyed value with scalar parameters, which is not narrowed."""
    cdef Claim* claim = &job.work.claim
    cdef Batch batch
    stream.claim(1, claim)
    cdef Source* source = open_source()
    source.keys, source.total = &claim.keys, 1
    open_batch(job, &batch, NULL, 1)
    batch.source, batch.n = source, 1
    batch.first = claim.positions[0] if claim.positions else claim.first
    compute(job, &batch, out)
    cdef bint stalled = source.stalled
    close_source(source)
    return refuse_stalled() if stalled else 0
