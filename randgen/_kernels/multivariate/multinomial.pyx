"""Deals a count out over k cells by halving: the multinomial and multivariate hypergeometric laws.

A range of cells holds its count in its first cell. One binomial or hypergeometric value splits it at a cell
s, and takes the row's position s. All the splits of one level are independent, so a batch can run along one
long row as well as across many short ones; and no chance is ever found by subtraction.

C. S. Davis (1993). The computer generation of multinomial random variates. Computational Statistics and Data
Analysis 16(2), 205-217, compares the methods; ours is its conditional one, taken along a binary tree.
"""
cimport cython
cimport numpy as cnp
from cpython.exc cimport PyErr_CheckSignals
from cpython.float cimport PyFloat_AS_DOUBLE, PyFloat_CheckExact
from cpython.list cimport PyList_CheckExact
from cpython.long cimport PyLong_AsLongLongAndOverflow, PyLong_CheckExact
from cpython.object cimport PyObject
from cpython.sequence cimport PySequence_Fast_GET_SIZE, PySequence_Fast_ITEMS
from cpython.tuple cimport PyTuple_CheckExact
from libc.stdint cimport int64_t
from libc.string cimport memcpy

from randgen._kernels.core.batch cimport Batch
from randgen._kernels.core.row_task cimport POLL_EFFORT, Rows, Task, address, interrupted, list_of
from randgen._kernels.core.scratch cimport BATCH, Scratch, new_bytes, new_doubles, new_integers, open_scratch
from randgen._kernels.discrete.binomial cimport binomials
from randgen._kernels.discrete.hypergeometric cimport hypergeometrics
from randgen._math.bits cimport as_bits, fabs, greater, lesser, pick

import numpy as np

cnp.import_array()


cdef enum:
    # Rows are split together while this many cells stay in the cache. Frozen for a sequential source.
    GROUP_CELLS = 16384
    FEW_CELLS = 32


# Splits that wait for their batch.
cdef struct Splits:
    int n
    Py_ssize_t half  # cells on the left
    Py_ssize_t offset[BATCH]  # of the cell s, in the result
    Py_ssize_t node[BATCH]  # of the cell s, in the parameters
    int64_t count[BATCH]


cdef inline Py_ssize_t last_length(array) noexcept:
    return cnp.PyArray_DIM(array, cnp.PyArray_NDIM(array) - 1)


cdef class Partition(Task):
    cdef object held
    cdef const int64_t* totals  # one a row, or one for all
    cdef bint shared_total
    cdef const int64_t* numbers  # which row of the parameters each row reads; if NULL, each in turn
    cdef Py_ssize_t parameter_rows

    cdef int deals(self, totals, parameters, numbers, result) except -1:
        cdef Py_ssize_t k = last_length(result)
        self.writes(result, cnp.PyArray_SIZE(result) // k if k else 0, k)
        self.held = totals, parameters, numbers
        self.totals, self.shared_total = <int64_t*>address(totals), cnp.PyArray_SIZE(totals) == 1
        self.numbers = <int64_t*>address(numbers)
        self.parameter_rows = cnp.PyArray_SIZE(parameters) // k if cnp.PyArray_NDIM(parameters) > 1 else 1
        self.cost = 4 * k
        return 0

    cdef void draw(self, Batch* batch, const Splits* splits, int64_t* left) noexcept nogil:
        """How much of each count goes to the left."""

    cdef void settle(self, Rows* rows, Splits* splits) noexcept nogil:
        cdef Scratch scratch = open_scratch(rows.source)
        cdef int64_t* left = new_integers(scratch)
        cdef int64_t* out = <int64_t*>self.out
        cdef Py_ssize_t i, n = splits.n, half = splits.half
        cdef Batch batch = list_of(rows, splits.offset, n)
        # A kernel may keep tables for scalar parameters during a whole call; only the first split has those.
        batch.varies = not (2 * half >= self.width and self.shared_total and self.parameter_rows == 1)
        if n:
            self.draw(&batch, splits, left)
        for i in range(n):
            out[splits.offset[i] - half], out[splits.offset[i]] = left[i], splits.count[i] - left[i]
        splits.n = 0
        interrupted(rows, n)

    cdef void split_level(self, Rows* rows, Splits* splits, Py_ssize_t start, Py_ssize_t group,
                          const Py_ssize_t* nodes) noexcept nogil:
        cdef int64_t* out = <int64_t*>self.out
        cdef Py_ssize_t row, offset, k = self.width, half = splits.half, cell = half, n = 0, step = rows.step
        cdef int64_t count
        while cell < k:
            if n + group > step:
                splits.n, n = n, 0
                self.settle(rows, splits)
            for row in range(group):
                offset = (start + row) * k + cell
                count, out[offset] = out[offset - half], 0
                splits.offset[n], splits.node[n], splits.count[n] = offset, nodes[row] + cell, count
                n += count != 0
            cell += 2 * half
            if interrupted(rows, 1):
                return
        splits.n = n
        self.settle(rows, splits)

    cdef void fill(self, Rows* rows, Py_ssize_t start, Py_ssize_t stop) noexcept nogil:
        cdef Scratch scratch = open_scratch(rows.source)
        cdef Splits* splits = <Splits*>new_bytes(scratch, sizeof(Splits))
        cdef Py_ssize_t* nodes = <Py_ssize_t*>new_integers(scratch)
        cdef Py_ssize_t row, top = 1, k = self.width, turn = start % self.parameter_rows
        cdef Py_ssize_t group = min(max(GROUP_CELLS // k, 1), rows.step)
        while top < k:
            top *= 2
        while start < stop:
            group = min(group, stop - start)
            for row in range(group):
                (<int64_t*>self.out)[(start + row) * k] = self.totals[0 if self.shared_total else start + row]
                nodes[row] = k * (self.numbers[start + row] if self.numbers else turn)
                turn = 0 if turn + 1 == self.parameter_rows else turn + 1
            splits.half = top // 2
            while splits.half and not rows.stopped:
                self.split_level(rows, splits, start, group, nodes)
                splits.half //= 2
            start += group
            if interrupted(rows, group):
                return


cdef inline int breathe(Py_ssize_t step) except -1:
    return PyErr_CheckSignals() if step % POLL_EFFORT == 0 else 0


cdef double accurate_sum(const double* x, Py_ssize_t n) except -1:
    """For items that are not negative. The rounding errors are summed on the side."""
    cdef double total = 0, lost = 0, grown
    cdef Py_ssize_t i
    for i in range(n):
        breathe(i + 1)
        grown = total + x[i]
        lost += (greater(total, x[i]) - grown) + lesser(total, x[i])
        total = grown
    return total + lost


cdef int fold(double* x, Py_ssize_t k) except -1:
    """Turns masses into each split's chance for its lighter side, negated if that is the right one."""
    cdef Py_ssize_t cell, half = 1, steps = 0
    cdef double left, right
    while half < k:
        cell = half
        while cell < k:
            steps += 1
            breathe(steps)
            left, right = x[cell - half], x[cell]
            x[cell - half] = left + right
            x[cell] = pick(left <= right, fabs(left), -fabs(right)) / greater(left + right, 5e-324)
            cell += 2 * half
        half *= 2
    return 0


cdef bint to_chances(double* x, Py_ssize_t k, double rounding, double excess) except -1:
    """Folds a row of probabilities, unless those before the last exceed 1 by more than `excess`.

    A row that sums to 1 within `rounding` counts as it is. In any other, the last cell gets what the others
    leave.
    """
    cdef double others = accurate_sum(x, k - 1)
    if others > 1 + excess:
        return False
    if fabs(others + x[k - 1] - 1) > rounding:
        x[k - 1] = greater(1 - others, 0)
    fold(x, k)
    return True


def split_chances(cnp.ndarray pvals not None, double rounding, double excess):
    """What `Multinomial` reads, for checked probabilities; and the first row that is refused, or -1."""
    chances = cnp.PyArray_SimpleNew(cnp.PyArray_NDIM(pvals), cnp.PyArray_DIMS(pvals), cnp.NPY_DOUBLE)
    cdef double* x = <double*>memcpy(address(chances), address(pvals), cnp.PyArray_NBYTES(pvals))
    cdef Py_ssize_t row, k = last_length(pvals)
    for row in range(cnp.PyArray_SIZE(pvals) // k):
        breathe(row + 1)
        if not to_chances(x + row * k, k, rounding, excess):
            return None, row
    return chances, -1


@cython.final
cdef class Multinomial(Partition):
    cdef const double* chances
    cdef int64_t own_total  # these two spare a lone row its arrays
    cdef double own_chances[FEW_CELLS]

    def __init__(self, totals, chances, numbers, result):
        self.deals(totals, chances, numbers, result)
        self.chances = <double*>address(chances)

    cdef void draw(self, Batch* batch, const Splits* splits, int64_t* left) noexcept nogil:
        cdef Scratch scratch = open_scratch(batch.source)
        cdef double* signed_chance = new_doubles(scratch)
        cdef double* chance = new_doubles(scratch)
        cdef const double* chances = self.chances
        cdef Py_ssize_t i, n = batch.n
        for i in range(n):
            signed_chance[i] = chances[splits.node[i]]
            chance[i] = fabs(signed_chance[i])
        batch.parameters, batch.column[0], batch.column[1] = 2, <const double*>splits.count, chance
        binomials(batch, left)
        for i in range(n):
            left[i] += (splits.count[i] - 2 * left[i]) & -<int64_t>(as_bits(signed_chance[i]) >> 63)


cdef Py_ssize_t plain_length(pvals) noexcept:
    """The length of a list, a tuple or a float64 vector that needs no conversion. Else 0."""
    if PyList_CheckExact(pvals) or PyTuple_CheckExact(pvals):
        return PySequence_Fast_GET_SIZE(pvals)
    if not (cnp.PyArray_CheckExact(pvals) and cnp.PyArray_NDIM(pvals) == 1):
        return 0
    if cnp.PyArray_TYPE(pvals) == cnp.NPY_DOUBLE and cnp.PyArray_ISCARRAY_RO(pvals):
        return cnp.PyArray_DIM(pvals, 0)
    return 0


cdef bint read_probabilities(pvals, Py_ssize_t k, double* x) noexcept:
    """Copies the k items that `plain_length` found. Says whether all are floats from 0 to 1."""
    cdef PyObject** items
    cdef Py_ssize_t i
    cdef bint valid = True
    with cython.critical_section(pvals):
        if plain_length(pvals) != k:  # a finaliser or another thread has changed it since
            return False
        if cnp.PyArray_CheckExact(pvals):
            memcpy(x, cnp.PyArray_DATA(pvals), 8 * k)
        else:
            items = PySequence_Fast_ITEMS(pvals)
            for i in range(k):
                x[i] = PyFloat_AS_DOUBLE(<object>items[i]) if PyFloat_CheckExact(<object>items[i]) else -1
    for i in range(k):
        valid &= (x[i] >= 0) & (x[i] <= 1)
    return valid


def lone_multinomial(n, pvals, double slack):
    """The task for one row, given a valid Python int and a valid plain vector. Else None."""
    cdef int overflow = 0
    cdef int64_t total = PyLong_AsLongLongAndOverflow(n, &overflow) if PyLong_CheckExact(n) else -1
    cdef cnp.npy_intp k = plain_length(pvals)
    if total < 0 or k == 0:
        return None
    cdef Multinomial task = Multinomial.__new__(Multinomial)
    cdef double* chances = task.own_chances
    if k > FEW_CELLS:
        task.held = cnp.PyArray_SimpleNew(1, &k, cnp.NPY_DOUBLE)
        chances = <double*>address(task.held)
    if not (read_probabilities(pvals, k, chances) and to_chances(chances, k, slack, slack)):
        return None
    task.writes(cnp.PyArray_SimpleNew(1, &k, cnp.NPY_INT64), 1, k)
    task.own_total, task.totals, task.shared_total = total, &task.own_total, True
    task.chances, task.parameter_rows, task.cost = chances, 1, 4 * k
    return task


def running_totals(colors):
    """0 and then the running sums of checked counts, or None if they overflow."""
    result = np.empty(colors.size + 1, np.int64)
    cdef const int64_t* counts = <int64_t*>address(colors)
    cdef int64_t* sums = <int64_t*>address(result)
    cdef Py_ssize_t i
    sums[0] = 0
    for i in range(<Py_ssize_t>colors.size):
        breathe(i + 1)
        if counts[i] > 0x7FFFFFFFFFFFFFFFLL - sums[i]:
            return None
        sums[i + 1] = sums[i] + counts[i]
    return result


@cython.final
cdef class Urns(Partition):
    """The multivariate hypergeometric law, from `running_totals`."""

    cdef const int64_t* sums

    def __init__(self, nsample, sums, result):
        self.deals(nsample, sums, None, result)
        self.sums = <int64_t*>address(sums)

    cdef void draw(self, Batch* batch, const Splits* splits, int64_t* left) noexcept nogil:
        cdef Scratch scratch = open_scratch(batch.source)
        cdef int64_t* good = new_integers(scratch)
        cdef int64_t* bad = new_integers(scratch)
        cdef const int64_t* sums = self.sums
        cdef Py_ssize_t i, cell, half = splits.half, k = self.width
        for i in range(batch.n):
            cell = splits.node[i]
            good[i], bad[i] = sums[cell] - sums[cell - half], sums[min(cell + half, k)] - sums[cell]
        batch.parameters, batch.column[0], batch.column[1] = 3, <double*>good, <double*>bad
        batch.column[2] = <const double*>splits.count
        hypergeometrics(batch, left)
