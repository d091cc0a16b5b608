from cpython.pystate cimport PyThreadState
from cpython.pythread cimport PyThread_type_lock
from libc.stdint cimport int64_t, uint64_t

from randgen._driver.stream cimport Claim, Stream
from randgen._kernels.core.batch cimport Source


cdef enum:
    BRIEF = 512  # a call of so few values takes less time than to give up the GIL


cdef struct Worker

# Makes the units from `start` to `stop`. It may run on a thread that Python does not know.
ctypedef void (*Fill)(Worker* worker, Py_ssize_t start, Py_ssize_t stop) noexcept nogil


# One call, in a form that needs no Python. It is the first member of a struct that says what `fill` makes.
cdef struct Work:
    Fill fill
    size_t size  # of that whole struct
    Py_ssize_t count  # units: single values, or rows
    Py_ssize_t positions
    bint follows_runs  # whether `fill` can serve a claim whose positions come in runs
    Py_ssize_t grain, most_grains  # a thread takes whole grains of units, and at most so many at a time
    double shares  # how many threads it would keep busy
    bint brief  # whether it keeps the GIL
    Py_ssize_t space  # doubles for each thread

    # The rest belongs to the runner.
    Claim claim
    Py_ssize_t chunk
    uint64_t taken, stopped


# One thread's part in a call.
cdef struct Worker:
    Work* work
    Source* source
    double* space
    PyThreadState* caller  # set for the calling thread, while it is without the GIL
    int64_t due  # its next look for Ctrl-C
    PyThread_type_lock running  # held while a helper is at work


cdef bint must_stop(void* worker) noexcept nogil
cdef int run(Work* work, Stream stream) except -1
cdef int refuse_stalled() except -1
