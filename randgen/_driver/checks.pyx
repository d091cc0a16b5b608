"""Validates parameters before any position is taken. Scalars and arrays get the same errors."""
from cpython.exc cimport PyErr_CheckSignals
from cpython.mem cimport PyMem_Free, PyMem_Malloc
from cpython.tuple cimport PyTuple_GET_ITEM
from libc.stdint cimport int64_t

from randgen._driver.job cimport Columns, load_batch, open_batch
from randgen._driver.operands cimport MASKED, MAX_DIMENSIONS, bind, convert, load
from randgen._kernels.core.batch cimport Batch
from randgen._kernels.core.convert cimport extremes32
from randgen._kernels.core.formula cimport Case
from randgen._kernels.core.law cimport rank
from randgen._kernels.core.scratch cimport BATCH
from randgen._math.bits cimport as_bits

import numpy as np

cnp.import_array()


cdef inline int look_for_signals(Py_ssize_t done) except -1:
    """After every 32 batches."""
    return PyErr_CheckSignals() if done and done % (32 * BATCH) == 0 else 0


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
    cdef Case problems[BATCH]
    cdef Case found = 0
    cdef int i, k
    law.check(batch, problems)
    for i in range(batch.n):
        found |= problems[i]
    if not found:
        return 0
    for i in range(batch.n):
        if problems[i]:
            kind, message = law.problems[problems[i] - 1]
            values = {}
            for k in range(batch.parameters):
                values[law.parameters[k].name] = shown(law.parameters[k], batch.column[k][i])
            if callable(message):
                text = message(**values)
            else:
                text = f"{message}, got " + ", ".join([f"{name}={value}" for name, value in values.items()])
            raise kind(text + location(start + i, shape))
    return 0


cdef inline bint check_scalar(Parameter parameter, double value) except -1:
    """Returns whether the value is a limit or NaN, and so outside the ordinary range."""
    if parameter.low <= rank(value, parameter.integer) <= parameter.high:
        return False
    if parameter.first_refused(&value, 1) == 0:
        refuse(parameter, shown(parameter, value), "")
    return True


cdef inline Py_ssize_t ordinary_floats(Parameter parameter, const float* items, Py_ssize_t total) except -1:
    """How many of the first items need no closer look. Only the extremes of each batch are widened."""
    cdef double ends[2]
    cdef Py_ssize_t start = 0
    while start < total:
        look_for_signals(start)
        extremes32(items + start, min(total - start, BATCH), ends)
        if parameter.first_unusual(ends, 2) >= 0:
            break
        start += BATCH
    return start


cdef bint check_array(Parameter parameter, Operand* operand, cnp.ndarray array, bint to_limits) except -1:
    """Returns whether any item is outside the ordinary range. Unless `to_limits`, such an item is refused."""
    cdef double buffer[BATCH]
    cdef const double* values
    cdef Py_ssize_t start = 0, total = cnp.PyArray_SIZE(array)
    cdef bint unusual = False
    cdef int n, invalid
    bind(operand, array, cnp.PyArray_NDIM(array), cnp.PyArray_DIMS(array))
    if operand.type_number == cnp.NPY_FLOAT and operand.ndim == 1 and operand.strides[0] == 4:
        start = ordinary_floats(parameter, <const float*>operand.data, total)
    while start < total:  # a `range` with a named step would run in Python
        look_for_signals(start)
        n = min(total - start, BATCH)
        values = load(operand, start, n, buffer)
        invalid = 0 if unusual else parameter.first_unusual(values, n)
        if invalid >= 0 and to_limits:
            unusual, invalid = True, parameter.first_refused(values, n)
        if invalid >= 0:
            # An unsigned item beyond int64 has wrapped round on its way here.
            given = np.asarray(array).item(start + invalid) if parameter.integer else <object>values[invalid]
            refuse(parameter, given, location(start + invalid, (<object>array).shape))
        start += BATCH
    return unusual


cdef int check_alone(Parameter parameter, object value) except -1:
    """One parameter as it was given, unless it has a mask."""
    cdef Operand operand
    array = convert(parameter, value, &operand)
    if array is None:
        check_scalar(parameter, operand.value)
    elif array is not MASKED:
        check_array(parameter, &operand, array, True)
    return 0


cdef int check_scalars(Law law, Job* job) except -1:
    """Like `check_arrays`, it gives the job the law's limits if it needs them."""
    cdef Batch batch
    cdef int k
    for k in range(job.parameters):
        if check_scalar(<Parameter>PyTuple_GET_ITEM(law.parameters, k), job.operands[k].value):
            job.limits = &law.limits
    if law.check:
        open_batch(job, &batch, NULL, 1)
        batch.n = 1
        check_jointly(law, &batch, 0, ())
    return 0


cdef int check_items_jointly(Law law, Job* job, list arrays, tuple shape, Columns* columns) except -1:
    cdef cnp.npy_intp lengths[MAX_DIMENSIONS]
    cdef Batch batch
    cdef Py_ssize_t start = 0, total = 1
    cdef int k
    for k in range(len(shape)):
        lengths[k] = shape[k]
        total *= lengths[k]
    for k in range(job.parameters):
        if arrays[k] is not None:
            bind(&job.operands[k], arrays[k], len(shape), lengths)
    open_batch(job, &batch, columns, total)
    while start < total:
        look_for_signals(start)
        load_batch(job, &batch, columns, start, min(total - start, BATCH))
        check_jointly(law, &batch, start, shape)
        start += BATCH
    return 0


cdef int check_arrays(Law law, Job* job, list arrays, tuple shape) except -1:
    """`arrays` has None for a scalar, and `shape` is what the others broadcast to. Rebinds the operands."""
    cdef int k
    cdef bint unusual
    for k in range(job.parameters):
        if arrays[k] is None:
            unusual = check_scalar(law.parameters[k], job.operands[k].value)
        else:
            unusual = check_array(law.parameters[k], &job.operands[k], arrays[k], True)
        if unusual:
            job.limits = &law.limits
    if not law.check:
        return 0
    cdef Columns* columns = <Columns*>PyMem_Malloc(sizeof(Columns))
    if columns == NULL:
        raise MemoryError(f"cannot allocate {sizeof(Columns)} bytes of working space")
    try:
        return check_items_jointly(law, job, arrays, shape, columns)
    finally:
        PyMem_Free(columns)
