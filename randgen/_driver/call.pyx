"""The way of a call: convert, check, allocate, take positions, run."""
cimport numpy as cnp
from cpython.object cimport PyObject
from cpython.sequence cimport PySequence_Fast_ITEMS
from cpython.tuple cimport PyTuple_GET_ITEM
from libc.stdint cimport int64_t

from randgen._driver.checks cimport check_arrays, check_scalars
from randgen._driver.job cimport Job, run, run_one
from randgen._driver.operands cimport bind, convert
from randgen._driver.output cimport common_shape, output_type, prepare
from randgen._driver.stream cimport ITEMS_PER_THREAD
from randgen._kernels.core.batch cimport BATCH, MAX_PARAMETERS
from randgen._kernels.core.law cimport Parameter
from randgen._math.bits cimport as_bits

from types import MemberDescriptorType

import numpy as np

cnp.import_array()


cdef extern from *:
    """
    #include "structmember.h"
    #define slot_offset(slot) (((PyMemberDescrObject *)(slot))->d_member->offset)
    """
    Py_ssize_t slot_offset(object slot)

cdef enum:
    SLOW_BATCH = 32

cdef object last_class = None
cdef Py_ssize_t last_offset = 0


cdef Law by_method(dict laws, object method):
    found = laws.get(method) if isinstance(method, str) else None
    if found is None:
        names = ", ".join([repr(name) for name in laws if name])
        raise ValueError(f"method must be one of {names}, got {method!r}")
    return found


cdef inline void describe(Job* job, Stream stream, Law law, cnp.dtype dtype) noexcept:
    job.itemsize = dtype.itemsize
    job.narrows = job.itemsize < 8 and law.kernel32 == NULL
    job.kernel = law.kernel if job.itemsize == 8 or job.narrows else law.kernel32
    job.table, job.integer, job.slow = law.table, law.integer, law.slow
    job.bitgen = stream.bitgen
    job.step = law.dealt if stream.bitgen else SLOW_BATCH if law.slow else BATCH
    job.trace = NULL
    if stream.counts is not None and stream.counts.trace is not None:
        job.trace = <void*>stream.counts.trace


cdef int run_alone(void* job, Stream stream) except -1:
    return run(<Job*>job, 1, stream.counts)


cdef int fill(Job* job, Stream stream) except -1:
    if stream.bitgen:
        job.claim.first, job.claim.positions, job.claim.run = 0, NULL, 0
        return stream.in_sequence(run_alone, job)
    cdef Py_ssize_t least = <int>SLOW_BATCH if job.slow else <int>ITEMS_PER_THREAD
    cdef int threads = stream.threads_for(job.total // least)
    stream.claim_runs(job.total, &job.claim)
    return run(job, threads, stream.counts)


cdef inline object draw_one(Job* job, Stream stream):
    """A Python int or float."""
    cdef double value
    cdef bint rounds = job.narrows
    job.total = 1
    job.narrows = False
    if stream.bitgen or stream.counts is not None:
        job.out = <char*>&value
        fill(job, stream)
    else:
        stream.claim(1, &job.claim)
        run_one(job, &value)
    if job.integer:
        return <int64_t>as_bits(value)
    if job.itemsize == 8:
        return value
    return <float>value if rounds else (<float*>&value)[0]


cdef int bind_arrays(Job* job, list arrays, cnp.ndarray result, bint supplied) except -1:
    """Kernels use their output as working space, so a parameter that lies in it is read through a copy."""
    cdef int k
    cdef bint shared
    for k in range(job.parameters):
        array = arrays[k]
        if array is None:
            continue
        shared = supplied and np.may_share_memory(array, result)
        if shared and not (
            cnp.PyArray_BYTES(array) == job.out and array.shape == (<object>result).shape
            and array.strides == (<object>result).strides
        ):
            array = arrays[k] = array.copy()
        bind(&job.operands[k], array, cnp.PyArray_NDIM(result), cnp.PyArray_DIMS(result))
        job.operands[k].direct &= not shared
    return 0


cdef object call(Stream stream, Law law, PyObject** parameters, size, dtype, out):
    """Everything that can be refused is refused before a position is taken."""
    cdef Job job
    cdef list arrays = None
    cdef tuple shape = ()
    cdef cnp.ndarray result
    cdef int k
    cdef cnp.dtype kind = output_type(dtype, law.integer)
    describe(&job, stream, law, kind)
    job.parameters = len(law.parameters)
    for k in range(job.parameters):
        array = convert(<Parameter>PyTuple_GET_ITEM(law.parameters, k), <object>parameters[k],
                        &job.operands[k])
        if array is not None:
            arrays = arrays or [None] * job.parameters
            arrays[k] = array
    job.varies = arrays is not None

    if job.varies:
        shape = common_shape(arrays, law.parameters)
    else:
        check_scalars(law, &job)
        if size is None and out is None:
            return draw_one(&job, stream)
    result = prepare(size, out, kind, shape)
    job.out = cnp.PyArray_BYTES(result)
    if job.varies:
        check_arrays(law, &job, arrays, shape)
        bind_arrays(&job, arrays, result, out is not None)
    job.total = cnp.PyArray_SIZE(result)
    fill(&job, stream)
    return result


cpdef object draw(Stream stream, Law law, tuple parameters, object size=None, object dtype=None,
                  object out=None):
    """Values of a law, one position each: a Python scalar if nothing asks for an array."""
    if stream is None or law is None or len(parameters) != len(law.parameters):
        raise TypeError("draw needs a stream, a law and a value for each of its parameters")
    return call(stream, law, PySequence_Fast_ITEMS(parameters), size, dtype, out)


cdef inline Stream stream_of(generator):
    """`generator._stream`. For the class last seen it reads the slot itself, and saves a tenth of a call."""
    global last_class, last_offset
    cdef PyObject* found = NULL
    if type(generator) is last_class:
        found = (<PyObject**>(<char*><PyObject*>generator + last_offset))[0]
    elif type(slot := getattr(type(generator), "_stream", None)) is MemberDescriptorType:
        last_class, last_offset = type(generator), slot_offset(slot)
    return <Stream?>(<object>found if found else generator._stream)


cdef object draw_for(generator, Law law, size, dtype, out, a=None, b=None, c=None, d=None):
    """`draw` for a Generator's method. It makes no tuple, which would be a fifth of a scalar call."""
    cdef PyObject* parameters[MAX_PARAMETERS]
    parameters[:] = [<PyObject*>a, <PyObject*>b, <PyObject*>c, <PyObject*>d]
    return call(stream_of(generator), law, parameters, size, dtype, out)
