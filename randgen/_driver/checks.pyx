"""Validates parameters before any position is taken. Scalars and arrays get the same errors."""
from cpython.exc cimport PyErr_CheckSignals
from cpython.tuple cimport PyTuple_GET_ITEM
from libc.stdint cimport int64_t

from randgen._driver.job cimport Columns, load_batch, open_batch
from randgen._driver.operands cimport MAX_DIMENSIONS, bind, load
from randgen._kernels.core.batch cimport BATCH, Batch
from randgen._kernels.core.law cimport rank
from randgen._math.bits cimport as_bits

import numpy as np

cnp.import_array()


cdef object shown(Parameter parameter, double value):
    return <object><int64_t>as_bits(value) if parameter.integer else <object>value


cdef str location(Py_ssize_t flat, shape):
    if not shape:
        return ""
    index = tuple([int(i) for i in np.unravel_index(flat, shape)])
    return f" at index {index[0] if len(index) == 1 else index}"


cdef int refuse(Parameter parameter, object value, str where) except -1:
    raise ValueError(f"{parameter.name} must be {parameter.rule}, got {value}{where}")


cdef int check_jointly(Law law, const Batch* batch, Py_ssize_t start, tuple shape) except -1:
    cdef double problems[BATCH]
    cdef int i, k
    law.check(batch, problems)
    for i in range(batch.n):
        if problems[i]:
            kind, message = law.problems[<int>problems[i] - 1]
            values = {}
            for k in range(batch.parameters):
                values[law.parameters[k].name] = shown(law.parameters[k], batch.column[k][i])
            if callable(message):
                text = message(**values)
            else:
                text = f"{message}, got " + ", ".join([f"{name}={value}" for name, value in values.items()])
            raise kind(text + location(start + i, shape))
    return 0


cdef inline int check_scalar(Parameter parameter, double value) except -1:
    if not parameter.low <= rank(value, parameter.integer) <= parameter.high:
        refuse(parameter, shown(parameter, value), "")
    return 0


cdef int check_array(Parameter parameter, Operand* operand, cnp.ndarray array) except -1:
    cdef double buffer[BATCH]
    cdef const double* values
    cdef Py_ssize_t start = 0, total = cnp.PyArray_SIZE(array)
    cdef int n, invalid
    bind(operand, array, cnp.PyArray_NDIM(array), cnp.PyArray_DIMS(array))
    while start < total:  # a `range` with a named step would run in Python
        PyErr_CheckSignals()
        n = min(total - start, BATCH)
        values = load(operand, start, n, buffer)
        invalid = parameter.first_invalid(values, n)
        if invalid >= 0:
            # An unsigned item beyond int64 has wrapped round on its way here.
            given = np.asarray(array).item(start + invalid) if parameter.integer else <object>values[invalid]
            refuse(parameter, given, location(start + invalid, (<object>array).shape))
        start += BATCH
    return 0


cdef int check_scalars(Law law, Job* job) except -1:
    cdef Batch batch
    cdef int k
    for k in range(job.parameters):
        check_scalar(<Parameter>PyTuple_GET_ITEM(law.parameters, k), job.operands[k].value)
    if law.check:
        open_batch(job, &batch, NULL)
        batch.n = 1
        check_jointly(law, &batch, 0, ())
    return 0


cdef int check_arrays(Law law, Job* job, list arrays, tuple shape) except -1:
    """`arrays` has None for a scalar, and `shape` is what the others broadcast to. Rebinds the operands."""
    cdef cnp.npy_intp lengths[MAX_DIMENSIONS]
    cdef Batch batch
    cdef Columns columns
    cdef Py_ssize_t start = 0
    cdef int k
    for k in range(job.parameters):
        if arrays[k] is None:
            check_scalar(law.parameters[k], job.operands[k].value)
        else:
            check_array(law.parameters[k], &job.operands[k], arrays[k])
    if not law.check:
        return 0
    job.total = 1
    for k in range(len(shape)):
        lengths[k] = shape[k]
        job.total *= lengths[k]
    for k in range(job.parameters):
        if arrays[k] is not None:
            bind(&job.operands[k], arrays[k], len(shape), lengths)
    open_batch(job, &batch, &columns)
    while start < job.total:
        PyErr_CheckSignals()
        load_batch(job, &batch, &columns, start, min(job.total - start, BATCH))
        check_jointly(law, &batch, start, shape)
        start += BATCH
    return 0
