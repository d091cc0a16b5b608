# cython: wraparound=True
"""Generator methods that choose among given outcomes."""
cimport numpy as cnp
from cpython.float cimport PyFloat_CheckExact
from cpython.list cimport PyList_CheckExact
from cpython.long cimport PyLong_AsLongLongAndOverflow, PyLong_CheckExact
from cpython.unicode cimport PyUnicode_CheckExact
from libc.math cimport fabs, sqrt

from randgen._driver.call cimport draw
from randgen._driver.checks cimport location
from randgen._driver.output cimport as_shape, output_type, prepare
from randgen._driver.task cimport perform
from randgen._driver.vectors cimport checked, precision, row_numbers, rows_shape
from randgen.generator.quick_checks cimport may_be_masked

import math
import operator
import reprlib
import sys

import numpy as np
from numpy.lib.array_utils import normalize_axis_index

from randgen._kernels.samplers.alias import alias_law
from randgen._kernels.choice.categorical import FromSums, OneEach, RunningSums, first_empty_row
from randgen._kernels.discrete.integers import INTEGERS
from randgen._kernels.core.law import Parameter
from randgen._kernels.samplers.integer_weights import integer_shares
from randgen._kernels.choice.shuffle import Shuffle
from randgen._kernels.choice.subsets import Distinct
from randgen._kernels.choice.weighted import ARRIVAL, hyperexponential_law
from randgen._masks import filled, refuse_masked
from randgen.generator.base import Base
from randgen.generator.masked import items_of, taken
from randgen.generator.ranking import smallest

cnp.import_array()

cdef object BELOW = INTEGERS[False][False]
cdef object P = Parameter("p", "non-negative and finite", -0.0)
cdef object RATES = Parameter("rates", "positive and finite", 5e-324)
cdef object WEIGHTS = Parameter("weights", "non-negative and finite", -0.0)
cdef object LOGITS = Parameter("logits", "finite or -inf", -math.inf, sys.float_info.max)
cdef object INT64 = output_type(None, True)

# An alias table draws fastest, but beyond this many outcomes its set-up costs a short call too much.
cdef object ALIAS_LIMIT = 2048


cdef object scalar_type(list items):
    """The type that the items would have in an array, if that is plain without making one."""
    cdef int overflow = 0
    first = items[0]
    for item in items:
        if type(item) is not type(first):
            return None
        if PyLong_CheckExact(item):
            PyLong_AsLongLongAndOverflow(item, &overflow)
            if overflow:
                return None
    if PyLong_CheckExact(first):
        return np.int64
    return np.float64 if PyFloat_CheckExact(first) else np.str_ if PyUnicode_CheckExact(first) else None


cdef object population_of(a, array, axis):
    if array.ndim:
        return array.shape[normalize_axis_index(axis, array.ndim)]
    try:
        return operator.index(array.item())
    except TypeError:
        raise ValueError(f"a must be a sequence or an integer, got {reprlib.repr(a)}") from None


cdef inline object without_mask(weights, never):
    """A masked outcome gets the weight at which it is never drawn."""
    return filled(weights, never) if may_be_masked(weights) else weights


cdef object probabilities(p, population):
    p = without_mask(p, 0)
    cdef cnp.ndarray array = checked(P, p, 1)
    cdef const double* items = <double*>cnp.PyArray_DATA(array)
    cdef Py_ssize_t i, n = len(array)
    cdef double total = 0
    if n != population:
        raise ValueError(f"a and p must have same size, got {population} and {n}")
    if n > 1024:
        with np.errstate(over="ignore"):
            total = array.sum()
    else:
        for i in range(n):
            total += items[i]
    if fabs(total - 1) > sqrt(precision(p)):
        raise ValueError(f"Probabilities do not sum to 1: p sums to {total}")
    return array


cdef object without_replacement(stream, population, p, tuple shape, bint shuffle):
    count = math.prod(shape)
    if count > max(population, 0):
        raise ValueError(
            f"Cannot take a larger sample than population when replace is False, got {count} of {population}"
        )
    result = prepare(shape, None, INT64)
    if count == 0:
        return result
    if p is None:
        stream = stream.reserve(2 * count if shuffle else count)
        perform(stream, Distinct(population, result))
        if shuffle:
            perform(stream, Shuffle(result.reshape(1, -1)))
        return result
    possible = np.count_nonzero(p)
    if possible < count:
        raise ValueError(f"Fewer non-zero entries in p than size, got {possible} for {count}")
    return smallest(draw(stream, ARRIVAL, (p,)), count).reshape(shape)


cdef object by_inversion(stream, table, bint logits, size):
    rows = table.shape[:-1]
    shape = rows_shape(size, rows)
    result = prepare(shape, None, INT64)
    if result.size > math.prod(rows):
        sums = perform(stream, RunningSums(table, logits))
        return perform(stream, FromSums(sums, row_numbers(rows, shape), result))
    perform(stream, OneEach(table, logits, result))
    return result.item() if size is None and not shape else result


cdef object indexes(stream, a, population, size, bint replace, p, bint shuffle):
    """A Python int without `size`."""
    if population <= 0 and (size is None or 0 not in as_shape(size)):
        raise ValueError(f"a must be positive or not empty if any samples are taken, got {reprlib.repr(a)}")
    if population >= 2**63:
        raise ValueError(f"a must be below 2**63, got {population}")
    if p is not None:
        p = probabilities(p, population)
    if not replace:
        found = without_replacement(stream, population, p, rows_shape(size, ()), shuffle)
        return found.item() if size is None else found
    if p is None:
        return draw(stream, BELOW, (0, max(population, 1)), size)
    if population > ALIAS_LIMIT:
        return by_inversion(stream, p, False, size)
    return draw(stream, alias_law(integer_shares(p, "p")), (), size)


cdef object checked_rows(weights, logits):
    if (weights is None) == (logits is None):
        raise TypeError(f"give either weights or logits, got {'neither' if weights is None else 'both'}")
    parameter, given = (WEIGHTS, weights) if logits is None else (LOGITS, logits)
    table = checked(parameter, without_mask(given, 0 if logits is None else -math.inf), -1, True)
    if table.ndim == 0 or table.shape[-1] == 0:
        raise ValueError(f"{parameter.name} must have a last axis that is not empty, got shape {table.shape}")
    row = first_empty_row(table, logits is not None)
    if row >= 0:
        raise ValueError(
            f"{parameter.name} must not all be {'zero' if logits is None else '-inf'}, "
            f"got such a row{location(row, table.shape[:-1])}"
        )
    return table


class Choosing(Base):
    __slots__ = ()

    def choice(self, a, size=None, replace=True, p=None, axis=0, shuffle=True):
        """Items of `a` along `axis`, or of `arange(a)` for an integer, with probabilities `p` or all alike.

        With replacement a value takes one position. Without, `p` gives each next item its chance among those
        left; and without `p`, `shuffle=False` saves time by leaving the sample in an order that is not
        random.
        """
        if size is None and p is None and replace is True and PyList_CheckExact(a) and axis == 0 and a:
            kind = scalar_type(a)
            if kind is not None:
                return kind(a[draw(self._stream, BELOW, (0, len(a)))])
        if PyLong_CheckExact(a):
            return indexes(self._stream, a, a, size, replace, p, shuffle)
        array = items_of("a", a) if may_be_masked(a) else np.asarray(a)
        found = indexes(self._stream, a, population_of(a, array, axis), size, replace, p, shuffle)
        if array.ndim == 0:
            return found
        if array.ndim == 1 and size is None:
            return array[found]
        if not cnp.PyArray_CheckExact(array):
            return taken(array, found, axis)
        if array.ndim == 1 and found.ndim == 0:
            return array.take(found[np.newaxis]).reshape(())
        return array.take(found, axis)

    def categorical(self, weights=None, size=None, *, logits=None):
        """For each row along the last axis, an index drawn in proportion to `weights`, or to exp(`logits`).

        The rows broadcast to `size` as other methods' parameters do, and a value takes one position.
        """
        return by_inversion(self._stream, checked_rows(weights, logits), logits is not None, size)

    def hyperexponential(self, weights, rates, size=None, *, dtype=np.float64, out=None):
        """An exponential with rate `rates[i]`, where phase i is drawn in proportion to `weights[i]`."""
        if may_be_masked(rates):
            refuse_masked("rates", rates)
        shares = integer_shares(checked(WEIGHTS, without_mask(weights, 0), 1))
        rates = checked(RATES, rates, 1).copy()
        if len(shares) != len(rates):
            raise ValueError(f"weights and rates must be the same length, got {len(shares)}, {len(rates)}")
        return draw(self._stream, hyperexponential_law(alias_law(shares), rates), (), size, dtype, out)
