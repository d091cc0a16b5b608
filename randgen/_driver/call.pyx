"""The way of a call: convert, check, allocate, take positions, run."""
cimport numpy as cnp
from cpython.float cimport PyFloat_AS_DOUBLE, PyFloat_CheckExact
from cpython.long cimport PyLong_AsLongLongAndOverflow, PyLong_CheckExact
from cpython.object cimport PyObject
from cpython.sequence cimport PySequence_Fast_ITEMS
from cpython.tuple cimport PyTuple_GET_ITEM, PyTuple_GET_SIZE
from libc.stdint cimport int64_t

from randgen._cpu.free_threading cimport FREE_THREADED, make_immortal
from randgen._driver.checks cimport check_alone, check_arrays, check_scalars
from randgen._driver.job cimport Job, fill, fill_one, writes_floats
from randgen._driver.operands cimport MASKED, Operand, bind, convert
from randgen._driver.output cimport common_shape, output_type, prepare
from randgen._driver.slots cimport slot_at, slot_offset
from randgen._kernels.core.batch cimport MAX_PARAMETERS
from randgen._kernels.core.law cimport Parameter, rank
from randgen._kernels.core.scratch cimport BATCH
from randgen._math.bits cimport as_bits, as_double

from types import MemberDescriptorType

import numpy as np

from randgen._driver import masked
from randgen._kernels.continuous.uniform import WORDS

cnp.import_array()


cdef enum:
    SLOW_BATCH = 32

FREE_THREADED_BUILD = FREE_THREADED

cdef object FLOAT64 = np.float64, INT64 = np.dtype(np.int64)  # as the methods pass them

# The GIL guards these two. A build without it does not use them.
cdef object last_class = None
cdef Py_ssize_t last_offset = 0


def immortalise(*items) -> None:
    """Only for what randgen makes once, at import: see generator/immortals.py."""
    for item in items:
        make_immortal(item)


cdef Law by_method(dict laws, object method):
    found = laws.get(method) if isinstance(method, str) else None
    if found is None:
        names = ", ".join([repr(name) for name in laws if name])
        raise ValueError(f"method must be one of {names}, got {method!r}")
    return found


cdef inline void describe(Job* job, Stream stream, Law law, int itemsize) noexcept:
    job.itemsize = itemsize
    job.single = job.itemsize < 8 and law.kernel32 != NULL
    job.kernel = law.kernel32 if job.single else law.kernel
    job.table, job.integer, job.slow, job.limits = law.table, law.integer, law.slow, NULL
    job.step = law.dealt if stream.bitgen else SLOW_BATCH if law.slow else BATCH


cdef inline object draw_one(Job* job, Stream stream):
    """A Python int or float."""
    cdef double value
    cdef bint rounds = job.itemsize < 8
    if stream.bitgen or stream.counts is not None:
        job.out, job.itemsize = <char*>&value, 8
        fill(job, 1, stream)
    else:
        fill_one(job, stream, &value)
    if job.integer:
        return <int64_t>as_bits(value)
    if writes_floats(job):
        return (<float*>&value)[0]
    return <float>value if rounds else value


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


cdef object draw_masked(Stream stream, Law law, list parameters, size, cnp.dtype dtype, out):
    """The visible items, and the positions taken, are as they would be without the mask."""
    common_shape([masked.data_of(value) for value in parameters], law.parameters)
    plain, hidden = masked.stand_ins(parameters)
    masked.check_out(out)
    result = prepare(size, out, dtype, hidden.shape)
    if plain is None:
        for parameter, value in zip(law.parameters, parameters):
            check_alone(parameter, value)
        draw(stream, WORDS, (), (<object>result).shape)
    else:
        draw(stream, law, plain, None, dtype, result)
    return masked.hide(result, hidden, out is not None)


cdef inline bint is_default(dtype, bint integer) noexcept:
    return dtype is None or (dtype is INT64 if integer else dtype is FLOAT64)


cdef inline bint read_ordinary(PyObject* rule, PyObject* value, Operand* operand) noexcept:
    """Whether the value is a Python float or int in the ordinary range of that Parameter."""
    cdef int overflow = 0
    cdef int64_t whole
    operand.data, operand.integer = NULL, (<Parameter>rule).integer
    if PyFloat_CheckExact(<object>value) and not operand.integer:
        operand.value = PyFloat_AS_DOUBLE(<object>value)
    elif PyLong_CheckExact(<object>value):
        whole = PyLong_AsLongLongAndOverflow(<object>value, &overflow)
        operand.value = as_double(whole) if operand.integer else <double>whole
    else:
        return False
    whole = rank(operand.value, operand.integer)
    return not overflow and (<Parameter>rule).low <= whole <= (<Parameter>rule).high


cdef inline object call(Stream stream, Law law, PyObject** parameters, size, dtype, out):
    """A scalar call with ordinary numbers and the default type needs no conversion and few checks."""
    cdef Job job
    cdef int k
    if size is not None or out is not None or not is_default(dtype, law.integer):
        return call_in_full(stream, law, parameters, size, dtype, out)
    job.parameters, job.varies = PyTuple_GET_SIZE(law.parameters), False
    for k in range(job.parameters):
        if not read_ordinary(PyTuple_GET_ITEM(law.parameters, k), parameters[k], &job.operands[k]):
            return call_in_full(stream, law, parameters, size, dtype, out)
    describe(&job, stream, law, 8)
    if law.check:
        check_scalars(law, &job)
    return draw_one(&job, stream)


cdef object call_in_full(Stream stream, Law law, PyObject** parameters, size, dtype, out):
    """Everything that can be refused is refused before a position is taken."""
    cdef Job job
    cdef list arrays = None
    cdef tuple shape = ()
    cdef cnp.ndarray result
    cdef int k
    cdef cnp.dtype kind = output_type(dtype, law.integer)
    describe(&job, stream, law, kind.itemsize)
    job.parameters = len(law.parameters)
    for k in range(job.parameters):
        array = convert(<Parameter>PyTuple_GET_ITEM(law.parameters, k), <object>parameters[k],
                        &job.operands[k])
        if array is not None:
            if array is MASKED:
                given = [<object>parameters[k] for k in range(job.parameters)]
                return draw_masked(stream, law, given, size, kind, out)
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
    fill(&job, cnp.PyArray_SIZE(result), stream)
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
    if FREE_THREADED:  # `seed` in another thread could free the stream between the read and our reference
        return <Stream?>generator._stream
    if type(generator) is last_class:
        found = slot_at(generator, last_offset)[0]
    elif type(slot := getattr(type(generator), "_stream", None)) is MemberDescriptorType:
        last_class, last_offset = type(generator), slot_offset(slot)
    return <Stream?>(<object>found if found else generator._stream)


cdef object draw_for(generator, Law law, size, dtype, out, a=None, b=None, c=None, d=None):
    """`draw` for a Generator's method. It makes no tuple, which would be a fifth of a scalar call."""
    cdef PyObject* parameters[MAX_PARAMETERS]
    parameters[:] = [<PyObject*>a, <PyObject*>b, <PyObject*>c, <PyObject*>d]
    return call(stream_of(generator), law, parameters, size, dtype, out)
