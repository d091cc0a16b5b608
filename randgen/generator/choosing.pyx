# cython: wraparound=True
"""Generator methods that choose among given outcomes."""
cimport cython
cimport numpy as cnp
from cpython.float cimport PyFloat_CheckExact
from cpython.list cimport PyList_CheckExact
from cpython.long cimport PyLong_AsLongLongAndOverflow, PyLong_CheckExact
from cpython.unicode cimport PyUnicode_CheckExact
from libc.math cimport fabs, sqrt

from randgen._driver.call cimport draw
from randgen._driver.checks cimport location
from randgen._driver.output cimport as_shape, output_type, prepare
from randgen._driver.stream cimport Stream
from randgen._driver.task cimport perform
from randgen._driver.vectors cimport checked, precision, row_numbers, rows_shape
from randgen._driver.quick_checks cimport may_be_masked
from randgen._kernels.choice.categorical cimport plainly_sum_to_one
from randgen._kernels.choice.gather cimport gathered
from randgen._kernels.choice.subsets cimport distinct
from randgen._kernels.samplers.alias cimport alias_of

import math
import operator
import reprlib
import sys

import numpy as np
from numpy.lib.array_utils import normalize_axis_index

from randgen._arguments import whole_number
from randgen._kernels.samplers.alias import alias_law
from randgen._kernels.choice.categorical import FromSums, OneEach, RunningSums, first_empty_row
from randgen._kernels.discrete.integers import INTEGERS
from randgen._kernels.core.law import Parameter
from randgen._kernels.samplers.integer_weights import integer_shares
from randgen._kernels.choice.successive import Subsets, WeightedSubsets, first_short_row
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
    with cython.critical_section(items):
        first = items[0] if items else None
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


cdef inline bint is_first(axis) except -1:
    return PyLong_CheckExact(axis) and not axis


cdef object population_of(a, array, axis):
    if cnp.PyArray_NDIM(array):
        if is_first(axis):
            return cnp.PyArray_DIM(array, 0)
        return array.shape[normalize_axis_index(axis, array.ndim)]
    try:
        return operator.index(array.item())
    except TypeError:
        raise ValueError(f"a must be a sequence or an integer, got {reprlib.repr(a)}") from None


cdef inline object without_mask(weights, never):
    """A masked outcome gets the weight at which it is never drawn."""
    return filled(weights, never) if may_be_masked(weights) else weights


cdef object probabilities(p, population):
    if plainly_sum_to_one(p) and len(p) == population:
        return p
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
    count = shape[0] if len(shape) == 1 else math.prod(shape)
    if count > max(population, 0):
        raise ValueError(
            f"Cannot take a larger sample than population when replace is False, got {count} of {population}"
        )
    result = prepare(shape, None, INT64)
    if count == 0:
        return result
    if p is None:
        return perform(stream, distinct(population, result, shuffle))
    row, possible = first_short_row(p, count)
    if row == 0:
        raise ValueError(f"Fewer non-zero entries in p than size, got {possible} for {count}")
    found = smallest(draw(stream, ARRIVAL, (p,)), count)
    return found if len(shape) == 1 else found.reshape(shape)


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
    return draw(stream, alias_of(p, "p"), (), size)


cdef inline bint can_gather(Stream stream, array, p, axis) except -1:
    """Whether `sample_of` can serve. A task cannot follow the runs of positions of a Dask chunk."""
    if not (cnp.PyArray_CheckExact(array) and cnp.PyArray_NDIM(array) and is_first(axis)):
        return False
    return (
        cnp.PyArray_NBYTES(array) > 0
        and (cnp.PyArray_NDIM(array) == 1 or cnp.PyArray_IS_C_CONTIGUOUS(array))
        and (cnp.PyArray_ISNUMBER(array) or not array.dtype.hasobject)
        and (p is None or len(array) <= ALIAS_LIMIT)
        and stream.held.run == 0
    )


cdef object sample_of(stream, cnp.ndarray array, size, p):
    """`array.take(indexes(...), 0)` with replacement, without the array of indexes."""
    law = BELOW if p is None else alias_of(probabilities(p, len(array)), "p")
    if cnp.PyArray_NDIM(array) > 1:
        size = as_shape(size) + (<object>array).shape[1:]
    return perform(stream, gathered(law, array, prepare(size, None, array.descr)))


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


cdef object unmasked_number(str name, value, high):
    if may_be_masked(value):
        refuse_masked(name, value)
    return whole_number(name, value, 0, high)


cdef object subset_weights(weights, n, k):
    table = checked(WEIGHTS, without_mask(weights, 0))
    if table.shape[-1:] != (n,):
        raise ValueError(f"weights must have a last axis of length n = {n}, got shape {table.shape}")
    row, positive = first_short_row(table, k)
    if row >= 0:
        raise ValueError(
            f"weights must have at least k = {k} positive items in each row, "
            f"got {positive}{location(row, table.shape[:-1])}"
        )
    return table


class Choosing(Base):
    __slots__ = ()

    def choice(self, a, size=None, replace=True, p=None, axis=0, shuffle=True):
        """Draw items from an array or a range, with or without replacement.

        Parameters
        ----------
        a : int or array_like
            The items to choose from. An integer n stands for ``arange(n)``, which is not built, and may be up
            to ``2**63 - 1``.
        size : int or tuple of ints, optional
            The shape of the sample. By default one item is drawn.
        replace : bool, default True
            Whether an item can be drawn again.
        p : 1-D array_like of floats, optional
            The probability of each item; by default all are equal. They must sum to 1 within the square root
            of their dtype's epsilon. Without replacement, each next item is drawn in proportion to `p` among
            those left.
        axis : int, default 0
            The axis of `a` along which the items lie.
        shuffle : bool, default True
            Without replacement and without `p`, False saves time by leaving the sample in an order that is
            not random.

        Returns
        -------
        scalar or ndarray
            Without `size`, one item: an int for an integer `a`, else an element or a slice of the array. With
            it, an array in which the axes of `size` take the place of `axis`.

        Raises
        ------
        ValueError
            If there is nothing to choose from; `p` has the wrong length or sum, or a negative, infinite or
            NaN item; or a sample without replacement is larger than the number of items that can be drawn.

        See Also
        --------
        categorical : Weights that need not sum to 1, or differ from row to row.
        subsets : Many samples without replacement in one call.
        randgen.AliasTable : Faster for many calls with the same probabilities.

        Notes
        -----
        Equal probabilities use Lemire's method [1]_, or Floyd's [2]_ without replacement, whose memory grows
        with the sample alone. With `p`, up to 2048 items use an alias table [3]_, and more use inversion.
        With `p` and without replacement, the sample is the first arrivals of exponential clocks with rates
        `p` [4]_.

        If `a` is a masked array then so is the result: a masked item is drawn like any other, and stays
        masked. Pass ``a.compressed()`` to draw visible items only. A masked probability counts as 0. NumPy
        ignores both masks.

        References
        ----------
        .. [1] D. Lemire, "Fast random integer generation in an interval", ACM Transactions on Modeling and
           Computer Simulation 29(1), article 3, 2019.
        .. [2] J. Bentley and B. Floyd, "Programming pearls: a sample of brilliance", Communications of the
           ACM 30(9), 754-757, 1987.
        .. [3] A. J. Walker, "An efficient method for generating discrete random variables with general
           distributions", ACM Transactions on Mathematical Software 3(3), 253-256, 1977.
        .. [4] P. S. Efraimidis and P. G. Spirakis, "Weighted random sampling with a reservoir", Information
           Processing Letters 97(5), 181-185, 2006.

        Examples
        --------
        >>> import randgen
        >>> rng = randgen.default_rng(1)
        >>> rng.choice(["a", "b", "c"], 6, p=[0.2, 0.3, 0.5]).tolist()
        ['c', 'a', 'c', 'b', 'b', 'c']
        >>> rng.choice(10**12, 2, replace=False)
        array([874947579547, 586084778786])

        Two different rows of a matrix:

        >>> rng.choice([[1, 2], [3, 4], [5, 6]], 2, replace=False)
        array([[3, 4],
               [1, 2]])
        """
        if size is None and p is None and replace is True and PyList_CheckExact(a) and axis == 0 and a:
            kind = scalar_type(a)
            if kind is not None:
                return kind(a[draw(self._stream, BELOW, (0, len(a)))])
        if PyLong_CheckExact(a):
            return indexes(self._stream, a, a, size, replace, p, shuffle)
        array = a if cnp.PyArray_CheckExact(a) else items_of("a", a) if may_be_masked(a) else np.asarray(a)
        if size is not None and replace and can_gather(self._stream, array, p, axis):
            return sample_of(self._stream, array, size, p)
        found = indexes(self._stream, a, population_of(a, array, axis), size, replace, p, shuffle)
        if cnp.PyArray_NDIM(array) == 0:
            return found
        if cnp.PyArray_NDIM(array) == 1 and size is None:
            return array[found]
        if not cnp.PyArray_CheckExact(array):
            return taken(array, found, axis)
        if cnp.PyArray_NDIM(array) == 1 and cnp.PyArray_NDIM(found) == 0:
            return array.take(found[np.newaxis]).reshape(())
        return array.take(found, axis)

    def subsets(self, n, k, size=None, *, weights=None):
        """Draw k of the numbers 0 to n - 1 without replacement, anew in each row.

        A row is in the order of successive draws, so its first j items are a sample of j. With `weights` w,
        the probability of the row (a, b, ...) is::

            w[a] / sum(w) * w[b] / (sum(w) - w[a]) * ...

        Parameters
        ----------
        n : int
            The size of the population, from 0 to ``2**63 - 1``.
        k : int
            The size of each sample, from 0 to `n`.
        size : int or tuple of ints, optional
            The shape of the result without its last axis, to which the rows of `weights` broadcast. By
            default one row is drawn, or one for each row of `weights`.
        weights : array_like of floats, optional
            Finite weights from 0, with shape ``(n,)`` or ``(..., n)``. They need not sum to 1. By default all
            are equal.

        Returns
        -------
        ndarray
            An int64 array with shape ``size + (k,)``.

        Raises
        ------
        ValueError
            If `n` or `k` is out of range or masked; a weight is negative, infinite or NaN; a row has fewer
            than `k` positive weights; or the shapes do not agree.
        TypeError
            If `n` or `k` is not an integer.

        See Also
        --------
        choice : One sample, of any items.
        permuted : Whole rows in a random order.

        Notes
        -----
        Without weights, a row is the start of a Fisher-Yates shuffle [1]_, in time and memory that grow with
        `k` alone. With them, each draw descends a tree of sums [2]_: a row of weights costs O(n) steps, and
        a sample O(k log n) more.

        An item with a weight of 0 or a masked weight is never drawn. The chance that an item is somewhere in
        the sample is not proportional to its weight, unless `k` is 1.

        NumPy has no such method. A row has the law of ``choice(n, k, replace=False, p=w / sum(w))``.

        References
        ----------
        .. [1] R. Durstenfeld, "Algorithm 235: random permutation", Communications of the ACM 7(7), 420, 1964.
        .. [2] C. K. Wong and M. C. Easton, "An efficient method for weighted sampling without replacement",
           SIAM Journal on Computing 9(1), 111-113, 1980.

        Examples
        --------
        >>> import randgen
        >>> rng = randgen.default_rng(1)

        Three hands of five cards, each from a full deck:

        >>> rng.subsets(52, 5, size=3)
        array([[20, 41, 10, 13, 31],
               [49, 40, 42, 14, 16],
               [41,  8, 42, 44,  5]])

        The first two places in two races, from each runner's strength:

        >>> rng.subsets(4, 2, weights=[[100, 10, 1, 1], [0, 1, 10, 100]])
        array([[0, 1],
               [3, 2]])
        """
        n = unmasked_number("n", n, 2**63 - 1)
        k = unmasked_number("k", k, n)
        if weights is None:
            return perform(self._stream, Subsets(n, prepare(rows_shape(size, ()) + (k,), None, INT64)))
        table = subset_weights(weights, n, k)
        shape = rows_shape(size, table.shape[:-1])
        result = prepare(shape + (k,), None, INT64)
        return perform(self._stream, WeightedSubsets(table, row_numbers(table.shape[:-1], shape), result))

    def categorical(self, weights=None, size=None, *, logits=None):
        """Draw an index for each row of weights or of logits.

        The probability of index i is::

            P(i) = weights[i] / sum(weights)    or    exp(logits[i]) / sum(exp(logits))

        Parameters
        ----------
        weights : array_like of floats, optional
            Finite weights from 0, along the last axis. They need not sum to 1.
        size : int or tuple of ints, optional
            The shape of the result, to which the rows broadcast. By default each row gives one index.
        logits : array_like of floats, optional
            The logarithms of the weights, in their place. Each is finite or -inf.

        Returns
        -------
        int or ndarray
            An int for a single row without `size`, else an int64 array.

        Raises
        ------
        ValueError
            If an item is NaN or out of range, a row gives no index a chance, or the shapes do not agree.
        TypeError
            Unless exactly one of `weights` and `logits` is given.

        See Also
        --------
        choice : Items in place of indexes, or without replacement.
        multinomial : The counts of many draws.

        Notes
        -----
        The algorithm is inversion of each row's running sums [1]_. An index with a weight of 0, a logit of
        -inf or a mask is never drawn.

        NumPy has no such method.

        References
        ----------
        .. [1] L. Devroye, "Non-Uniform Random Variate Generation", Springer, New York, 1986.

        Examples
        --------
        >>> import numpy as np
        >>> import randgen
        >>> rng = randgen.default_rng(1)
        >>> rng.categorical([1, 0, 3], size=8)
        array([2, 0, 2, 2, 2, 2, 2, 0])
        >>> rng.categorical(logits=[[0, -np.inf, 1], [-np.inf, 5, -np.inf]])
        array([2, 1])
        """
        return by_inversion(self._stream, checked_rows(weights, logits), logits is not None, size)

    def hyperexponential(self, weights, rates, size=None, *, dtype=np.float64, out=None):
        """Draw from the hyperexponential distribution, a mixture of exponentials.

        The density is::

            f(x) = sum(weights rates exp(-rates x)) / sum(weights),    x >= 0

        Parameters
        ----------
        weights : 1-D array_like of floats
            The weight of each component, finite and at least 0. They need not sum to 1, and a masked weight
            counts as 0.
        rates : 1-D array_like of floats
            The rate of each component, finite and above 0. Its mean is 1 over its rate.
        size : int or tuple of ints, optional
            The shape of the result. By default one value is drawn.
        dtype : {float64, float32}, default float64
            The type of the result.
        out : ndarray, optional
            A contiguous array of type `dtype` to fill and return. It gives the shape if `size` does not.

        Returns
        -------
        float or ndarray
            A float if `size` and `out` are None, else an array of `dtype`.

        Raises
        ------
        ValueError
            If an item is NaN or out of range, all weights are 0, a rate is masked, or the lengths differ.
        TypeError
            If `dtype` is not float64 or float32, or `out` has another type.

        Notes
        -----
        The component comes from an alias table [1]_, and its exponential from the ziggurat [2]_.

        NumPy has no such method.

        References
        ----------
        .. [1] A. J. Walker, "An efficient method for generating discrete random variables with general
           distributions", ACM Transactions on Mathematical Software 3(3), 253-256, 1977.
        .. [2] C. D. McFarland, "A modified ziggurat algorithm for generating exponentially and normally
           distributed pseudorandom numbers", Journal of Statistical Computation and Simulation 86(7),
           1281-1294, 2016.

        Examples
        --------
        >>> import randgen
        >>> rng = randgen.default_rng(1)

        Service times, of which one in ten is slow:

        >>> rng.hyperexponential([0.9, 0.1], [2.0, 0.05], size=4).round(3)
        array([0.18 , 0.474, 0.329, 0.039])
        """
        if may_be_masked(rates):
            refuse_masked("rates", rates)
        shares = integer_shares(checked(WEIGHTS, without_mask(weights, 0), 1))
        rates = checked(RATES, rates, 1).copy()
        if len(shares) != len(rates):
            raise ValueError(f"weights and rates must be the same length, got {len(shares)}, {len(rates)}")
        return draw(self._stream, hyperexponential_law(alias_law(shares), rates), (), size, dtype, out)
