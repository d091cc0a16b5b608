# cython: wraparound=True
"""Generator methods that reorder. Each gives the order that `permutation(n)` would, and takes n positions."""
cimport cython
cimport numpy as cnp
from cpython.list cimport PyList_CheckExact
from cpython.long cimport PyLong_CheckExact

from randgen._cpu.free_threading cimport FREE_THREADED
from randgen._driver.output cimport prepare
from randgen._driver.task cimport perform
from randgen._driver.quick_checks cimport may_be_masked
from randgen._kernels.choice.shuffle cimport (
    indexes_shuffled,
    lanes_shuffled,
    picks_for,
    slices_shuffled,
    swap_references,
)

import reprlib

import numpy as np
from numpy.lib.array_utils import normalize_axis_index

from randgen._masks import as_masked
from randgen.generator.base import Base
from randgen.generator.containers import check_container, shuffle_container
from randgen.generator.masked import is_masked_array, items_of, rearranged, taken

cnp.import_array()

cdef tuple ONLY_DATA = (np.ndarray, np.memmap, np.recarray)  # types with nothing to move beside their bytes
cdef tuple INTEGER = (int, np.integer)
cdef object INT64 = np.dtype(np.int64)
cdef object OBJECT_GUARD = object()


cdef object order(stream, n):
    return perform(stream, indexes_shuffled(prepare(n, None, INT64)))


cdef int check_writable(str name, array) except -1:
    if not cnp.PyArray_ISWRITEABLE(array):
        raise ValueError(f"{name} must be writable, but the array is read-only")
    if not cnp.PyArray_CheckExact(array) and is_masked_array(array) and array.mask.ndim:
        check_writable(f"the mask of {name}", array.mask)
    if cnp.PyArray_ISONESEGMENT(array):
        return 0
    extent = array.itemsize
    for stride, length in sorted([(abs(s), n) for s, n in zip(array.strides, array.shape) if n > 1]):
        if stride < extent:
            raise ValueError(f"{name} must not overlap itself, got strides {array.strides} for {array.shape}")
        extent += stride * (length - 1)
    return 0


cdef inline bint holds_objects(cnp.ndarray x):
    return not cnp.PyArray_ISNUMBER(x) and (<object>x).dtype.hasobject


cdef inline int axis_of(array, axis) except -1:
    if PyLong_CheckExact(axis) and not axis and cnp.PyArray_NDIM(array):
        return 0
    return normalize_axis_index(axis, cnp.PyArray_NDIM(array))


cdef inline object guard_of(cnp.ndarray x):
    """The object in whose critical section a free-threaded Python moves the items of x.

    Two threads that assigned to one item of an object array would both release its old object. So all such
    arrays have one guard, which serves their views too.
    """
    return OBJECT_GUARD if FREE_THREADED and holds_objects(x) else x


cdef int shuffle_array(stream, x, int axis) except -1:
    if (cnp.PyArray_CheckExact(x) or type(x) in ONLY_DATA) and not holds_objects(x):
        perform(stream, slices_shuffled(x, axis))
        return 0
    picks = order(stream, x.shape[axis])
    # Assigning to a masked array would leave its hard-masked items behind.
    for layer in (x.data, x.mask) if is_masked_array(x) else (x,):
        if layer.ndim:
            layer[...] = layer.take(picks, axis)
    return 0


cdef int shuffle_list(stream, list x) except -1:
    picks = picks_for(len(x))
    perform(stream, picks)
    if not swap_references(picks, x):
        raise RuntimeError("x changed its length while it was being shuffled")
    return 0


cdef int shuffle_other(stream, x, axis) except -1:
    check_container(x)
    if axis != 0:
        raise NotImplementedError(f"axis must be 0 unless x is an ndarray, got {axis!r}")
    shuffle_container(x, lambda n: order(stream, n))
    return 0


cdef int fill_lanes(stream, cnp.ndarray source, cnp.ndarray result, int axis) except -1:
    """Shuffles every lane along the axis anew, from one C-contiguous array into another, or in place."""
    if cnp.PyArray_SIZE(source) == 0:
        return 0
    if holds_objects(source) or cnp.PyArray_ITEMSIZE(source) == 0:
        picks = np.arange(cnp.PyArray_SIZE(source)).reshape((<object>source).shape)
        result[...] = source.take(perform(stream, lanes_shuffled(picks, picks, axis)))
    else:
        perform(stream, lanes_shuffled(source, result, axis))
    return 0


cdef int shuffle_each_lane(stream, source, result, axis) except -1:
    """`fill_lanes` for any two arrays of one layout. Without an axis, the whole array is one lane."""
    if cnp.PyArray_IS_C_CONTIGUOUS(result):
        if axis is None:
            return fill_lanes(stream, source.reshape(-1), result.reshape(-1), 0)
        return fill_lanes(stream, source, result, axis)
    if axis is not None and cnp.PyArray_NDIM(result) == 2 and cnp.PyArray_IS_F_CONTIGUOUS(result):
        return fill_lanes(stream, source.T, result.T, 1 - axis)
    compact = source.copy()
    shuffle_each_lane(stream, compact, compact, axis)
    result[...] = compact
    return 0


cdef int check_out(out, x) except -1:
    if not cnp.PyArray_Check(out):
        raise TypeError(f"out must be a NumPy array, got {type(out).__name__}")
    if out.shape != x.shape:
        raise ValueError(f"out must have the same shape as x, got {out.shape} and {x.shape}")
    if not np.can_cast(x.dtype, out.dtype):
        raise TypeError(f"Cannot cast x safely: out must be able to hold {x.dtype}, got {out.dtype}")
    if may_be_masked(x) and not is_masked_array(out) and as_masked(x) is not None:
        raise TypeError(f"out must be a masked array, since x has masked items, got {type(out).__name__}")
    return check_writable("out", out)


class Shuffling(Base):
    __slots__ = ()

    def shuffle(self, x, axis=0):
        """Put the items of an array or a mutable sequence in random order, in place.

        Each of the n! orders is equally likely.

        Parameters
        ----------
        x : ndarray or mutable sequence
            What to shuffle. An array's slices along `axis` move whole. In a pandas Series the values move and
            the index stays.
        axis : int, default 0
            The axis of an ndarray along which to shuffle.

        Raises
        ------
        TypeError
            If `x` cannot be assigned to, or does not keep its items at the indexes from 0, as a DataFrame and
            most dicts do not.
        ValueError
            If an array is read-only or overlaps itself.
        numpy.exceptions.AxisError
            If the array has no such axis.
        NotImplementedError
            If `axis` is not 0 and `x` is not an ndarray.

        See Also
        --------
        permutation : A shuffled copy.
        permuted : Each row or column shuffled on its own.

        Notes
        -----
        The algorithm is the Fisher-Yates shuffle [1]_. From the same state, n items get the order of
        ``permutation(n)`` whatever they are, so data shuffled with the same seed stay aligned. A mask moves
        with its items.

        NumPy warns about a container whose items are views, and then repeats some of them. Here no item is
        lost or repeated. NumPy also swaps the columns of a DataFrame; to reorder its rows, use
        ``x.iloc[rng.permutation(len(x))]``.

        References
        ----------
        .. [1] R. Durstenfeld, "Algorithm 235: random permutation", Communications of the ACM 7(7), 420, 1964.

        Examples
        --------
        >>> import numpy as np
        >>> import randgen
        >>> rng = randgen.default_rng(1)
        >>> cards = list("ABCDE")
        >>> rng.shuffle(cards)
        >>> cards
        ['D', 'B', 'E', 'C', 'A']
        >>> x = np.arange(8).reshape(4, 2)
        >>> rng.shuffle(x)
        >>> x
        array([[6, 7],
               [2, 3],
               [4, 5],
               [0, 1]])
        """
        if PyList_CheckExact(x) and axis == 0:
            shuffle_list(self._stream, x)
        elif cnp.PyArray_Check(x) and cnp.PyArray_NDIM(x):
            check_writable("x", x)
            stream = self._stream
            with cython.critical_section(guard_of(x)):
                shuffle_array(stream, x, axis_of(x, axis))
        else:
            shuffle_other(self._stream, x, axis)

    def permutation(self, x, axis=0):
        """Return a copy of an array in random order, or a random order of a range.

        Each of the n! orders is equally likely.

        Parameters
        ----------
        x : int or array_like
            The items. An integer n stands for ``arange(n)``.
        axis : int, default 0
            The axis whose slices are reordered.

        Returns
        -------
        ndarray
            A new array with the shape and dtype of `x`, or of int64 for an integer.

        Raises
        ------
        numpy.exceptions.AxisError
            If `x` is a scalar but no integer, or has no such axis.

        See Also
        --------
        shuffle : The same, in place.
        permuted : Each row or column shuffled on its own.

        Notes
        -----
        The algorithm is the Fisher-Yates shuffle [1]_. The order depends on the length and not on the items.

        A masked array gives a masked array, in which each item keeps its mask. NumPy drops the mask.

        References
        ----------
        .. [1] R. Durstenfeld, "Algorithm 235: random permutation", Communications of the ACM 7(7), 420, 1964.

        Examples
        --------
        >>> import randgen
        >>> rng = randgen.default_rng(1)
        >>> rng.permutation(6)
        array([3, 1, 4, 2, 0, 5])
        >>> rng.permutation([[1, 2], [3, 4], [5, 6]])
        array([[5, 6],
               [3, 4],
               [1, 2]])
        """
        if isinstance(x, INTEGER):
            return order(self._stream, max(int(x), 0))
        array = x if cnp.PyArray_CheckExact(x) else items_of("x", x) if may_be_masked(x) else np.asarray(x)
        if cnp.PyArray_NDIM(array) == 0:
            raise np.exceptions.AxisError(f"x must be an integer or a sequence, got {reprlib.repr(x)}")
        cdef int along = axis_of(array, axis)
        if not cnp.PyArray_CheckExact(array):
            return taken(array, order(self._stream, cnp.PyArray_DIM(array, along)), along)
        if cnp.PyArray_NDIM(array) > 1 or holds_objects(array):
            return array.take(order(self._stream, cnp.PyArray_DIM(array, along)), along)
        array = cnp.PyArray_NewCopy(array, cnp.NPY_CORDER)
        perform(self._stream, slices_shuffled(array, 0))
        return array

    def permuted(self, x, *, axis=None, out=None):
        """Return a copy of an array in which each row or column is shuffled on its own.

        Parameters
        ----------
        x : array_like
            The items.
        axis : int, optional
            The axis along which items move: for a matrix, 1 shuffles within each row. By default all items
            are shuffled together.
        out : ndarray, optional
            An array with the shape of `x` to fill and return. It may be `x` itself.

        Returns
        -------
        ndarray
            `out`, or a new array with the shape and dtype of `x`.

        Raises
        ------
        ValueError
            If `out` has another shape, is read-only or overlaps itself.
        TypeError
            If `out` is not an array, cannot hold the dtype of `x`, or has no mask while `x` has masked items.
        numpy.exceptions.AxisError
            If `x` has no such axis.

        See Also
        --------
        permutation : Whole rows or columns reordered.
        shuffle : Whole rows or columns reordered in place.

        Notes
        -----
        The algorithm is the Fisher-Yates shuffle [1]_.

        A masked array gives a masked array, in which each item keeps its mask. NumPy drops the mask.

        References
        ----------
        .. [1] R. Durstenfeld, "Algorithm 235: random permutation", Communications of the ACM 7(7), 420, 1964.

        Examples
        --------
        >>> import numpy as np
        >>> import randgen
        >>> rng = randgen.default_rng(1)
        >>> x = np.arange(10).reshape(2, 5)
        >>> rng.permuted(x, axis=1)
        array([[3, 1, 4, 2, 0],
               [8, 9, 7, 5, 6]])
        >>> rng.permuted(x)
        array([[8, 0, 2, 3, 6],
               [1, 7, 5, 9, 4]])
        """
        x = items_of("x", x) if may_be_masked(x) else np.asarray(x)
        if axis is not None:
            axis = normalize_axis_index(axis, x.ndim)
        if out is not None:
            check_out(out, x)
        result_kind = x if out is None else out
        if may_be_masked(result_kind) and is_masked_array(result_kind):
            picks = np.arange(x.size).reshape(x.shape)
            shuffle_each_lane(self._stream, picks, picks, axis)
            with cython.critical_section(guard_of(result_kind)):
                return rearranged(x, picks, out)
        if out is None and cnp.PyArray_ISONESEGMENT(x) and not holds_objects(x):
            out = np.empty_like(x)
            shuffle_each_lane(self._stream, x, out, axis)
            return out
        if out is None:
            out = x.copy("K")
        else:
            np.copyto(out, x, casting="safe")
        stream, array = self._stream, np.asarray(out)
        with cython.critical_section(guard_of(array)):
            shuffle_each_lane(stream, array, array, axis)
        return out
