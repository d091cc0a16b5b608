"""Deals a count out over k cells by halving: the multinomial and multivariate hypergeometric laws.

One binomial or hypergeometric value splits the count of a range of cells at a cell s, and takes the row's
position s. All the splits of one level are independent, so a batch can run along one long row as well as
across many short ones; and no chance is ever found by subtraction.

A sequential source needs the splits in a frozen order, which `scan` keeps. A keyed one allows any order, so
`follow` lists the ranges that have a count and never looks at the others.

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
from libc.stdint cimport int64_t, uint32_t
from libc.string cimport memcpy, memset

from randgen._kernels.core.batch cimport Batch
from randgen._kernels.core.row_task cimport POLL_EFFORT, Rows, Task, address, interrupted, list_of
from randgen._kernels.core.scratch cimport BATCH, Scratch, new_bytes, new_doubles, new_integers, open_scratch
from randgen._kernels.core.source cimport uniforms
from randgen._kernels.discrete.binomial cimport binomials
from randgen._kernels.discrete.hypergeometric cimport hypergeometrics
from randgen._math.bits cimport as_bits, fabs, greater, lesser, pick

import numpy as np

cnp.import_array()


cdef enum:
    # Rows are split together while this many cells stay in the cache. Frozen for a sequential source.
    GROUP_CELLS = 16384
    FEW_CELLS = 32
    MOST_CLEARED = 1 << 24  # cells, between looks for Ctrl-C
    CELL_BITS = 16  # of a range's place; the row in the group is above them


# A single trial's chance to go to the heavier side is 1 - p. The binomial kernel has it to within 2^-48, and
# searches from below up to a uniform of 1 - 2^-30.
cdef double TOO_CLOSE = 2.0 ** -30


# Rows that are split together.
cdef struct Group:
    Py_ssize_t start, size
    Py_ssize_t node[BATCH]  # of each row's first cell, in the parameters


# Splits that wait for their batch.
cdef struct Splits:
    int n
    Py_ssize_t half  # cells on the left
    Py_ssize_t offset[BATCH]  # of the cell s, in the result
    Py_ssize_t node[BATCH]  # of the cell s, in the parameters
    int64_t count[BATCH]


# Ranges of one level. The first `ends` of them end their row, and so may be shorter than the others.
cdef struct Ranges:
    Py_ssize_t n, ends
    uint32_t place[GROUP_CELLS]  # of the first cell
    int64_t count[GROUP_CELLS]


cdef inline uint32_t row_of(uint32_t place) noexcept nogil:
    return place >> CELL_BITS


cdef inline uint32_t cell_of(uint32_t place) noexcept nogil:
    return place & ((1U << CELL_BITS) - 1)


cdef inline Py_ssize_t keep_occupied(Ranges* ranges, Py_ssize_t start, Py_ssize_t stop,
                                     Py_ssize_t kept) noexcept nogil:
    cdef Py_ssize_t i
    cdef int64_t count
    for i in range(start, stop):
        count = ranges.count[i]
        ranges.place[kept], ranges.count[kept] = ranges.place[i], count
        kept += count != 0
    return kept


cdef void drop_empty(Ranges* ranges) noexcept nogil:
    cdef Py_ssize_t i, ends = ranges.ends
    cdef int64_t signs = 0
    for i in range(ranges.n):
        signs |= ranges.count[i] - 1
    if signs < 0:
        ranges.ends = keep_occupied(ranges, 0, ends, 0)
        ranges.n = keep_occupied(ranges, ends, ranges.n, ranges.ends)


cdef inline Py_ssize_t first_half(Py_ssize_t k) noexcept nogil:
    """The largest power of 2 below k, or 0."""
    cdef Py_ssize_t top = 1
    while top < k:
        top *= 2
    return top // 2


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

    cdef void split(self, Rows* rows, const Splits* splits, int64_t* left) noexcept nogil:
        cdef Batch batch = list_of(rows, splits.offset, splits.n)
        # A kernel may keep tables for scalar parameters during a whole call; only the first split has those.
        batch.varies = not (2 * splits.half >= self.width and self.shared_total and self.parameter_rows == 1)
        if splits.n:
            self.draw(&batch, splits, left)
        interrupted(rows, splits.n)

    cdef void settle(self, Rows* rows, Splits* splits) noexcept nogil:
        cdef Scratch scratch = open_scratch(rows.source)
        cdef int64_t* left = new_integers(scratch)
        cdef int64_t* out = <int64_t*>self.out
        cdef Py_ssize_t i, half = splits.half
        self.split(rows, splits, left)
        for i in range(splits.n):
            out[splits.offset[i] - half], out[splits.offset[i]] = left[i], splits.count[i] - left[i]

    cdef void scan(self, Rows* rows, const Group* group, Splits* splits) noexcept nogil:
        """Level by level, cell by cell, row by row. A range holds its count in its first cell."""
        cdef int64_t* out = <int64_t*>self.out
        cdef Py_ssize_t row, offset, cell, n, k = self.width, half = first_half(k)
        cdef Py_ssize_t start = group.start, size = group.size
        cdef int64_t count
        for row in range(start, start + size):
            out[row * k] = self.totals[0 if self.shared_total else row]
        while half:
            splits.half, cell, n = half, half, 0
            while cell < k:
                if n + size > rows.step:
                    splits.n, n = n, 0
                    self.settle(rows, splits)
                for row in range(size):
                    offset = (start + row) * k + cell
                    count, out[offset] = out[offset - half], 0
                    splits.offset[n], splits.node[n], splits.count[n] = offset, group.node[row] + cell, count
                    n += count != 0
                cell += 2 * half
                if interrupted(rows, 1):
                    return
            splits.n = n
            self.settle(rows, splits)
            half //= 2

    cdef void halve(self, Rows* rows, const Group* group, Splits* splits, Ranges* ranges,
                    Py_ssize_t start, int n) noexcept nogil:
        """Each of n ranges from `start` becomes its right part, and its left part joins the list."""
        cdef uint32_t* place = ranges.place + start
        cdef int64_t* count = ranges.count + start
        cdef int64_t* left = ranges.count + ranges.n
        cdef uint32_t k = self.width, half = splits.half
        cdef Py_ssize_t i, first = group.start * k
        memcpy(ranges.place + ranges.n, place, n * sizeof(uint32_t))
        memcpy(splits.count, count, n * sizeof(int64_t))
        for i in range(n):
            place[i] += half
            splits.offset[i] = first + (row_of(place[i]) * k + cell_of(place[i]))
            splits.node[i] = cell_of(place[i])
        if self.parameter_rows > 1:
            for i in range(n):
                splits.node[i] += group.node[row_of(place[i])]
        splits.n = n
        self.split(rows, splits, left)
        for i in range(n):
            count[i] -= left[i]
        ranges.n += n

    cdef void follow(self, Rows* rows, const Group* group, Splits* splits) noexcept nogil:
        """The values of `scan`, for a keyed source and at most GROUP_CELLS cells."""
        cdef Scratch scratch = open_scratch(rows.source)
        cdef Ranges* ranges = <Ranges*>new_bytes(scratch, sizeof(Ranges))
        cdef int64_t* out = <int64_t*>self.out + group.start * self.width
        cdef Py_ssize_t i, start, stop, k = self.width, last = k  # the length of a range that ends its row
        ranges.n = ranges.ends = group.size
        cdef int64_t total = self.totals[0]
        for i in range(group.size):
            ranges.place[i], ranges.count[i] = i << CELL_BITS, total
        if not self.shared_total:
            memcpy(ranges.count, self.totals + group.start, group.size * sizeof(int64_t))
        splits.half = first_half(k)
        while splits.half:
            drop_empty(ranges)
            start, stop = ranges.ends, ranges.n
            if last > splits.half:
                start, last = 0, last - splits.half
            while start < stop:
                self.halve(rows, group, splits, ranges, start, min(stop - start, BATCH))
                start += BATCH
            splits.half //= 2
        memset(out, 0, group.size * k * sizeof(int64_t))
        for i in range(ranges.n):
            out[row_of(ranges.place[i]) * k + cell_of(ranges.place[i])] = ranges.count[i]

    cdef void deal(self, Rows* rows, const Group* group, Splits* splits) noexcept nogil:
        if rows.source.keys and self.width <= GROUP_CELLS:
            self.follow(rows, group, splits)
        else:
            self.scan(rows, group, splits)

    cdef void fill(self, Rows* rows, Py_ssize_t start, Py_ssize_t stop) noexcept nogil:
        cdef Scratch scratch = open_scratch(rows.source)
        cdef Splits* splits = <Splits*>new_bytes(scratch, sizeof(Splits))
        cdef Group* group = <Group*>new_bytes(scratch, sizeof(Group))
        cdef Py_ssize_t row, k = self.width, tables = self.parameter_rows, turn = start % tables
        cdef Py_ssize_t size = min(max(GROUP_CELLS // k, 1), rows.step)
        while start < stop:
            group.start, group.size = start, min(size, stop - start)
            if tables == 1:
                memset(group.node, 0, group.size * sizeof(Py_ssize_t))
            else:
                for row in range(group.size):
                    group.node[row] = k * (self.numbers[start + row] if self.numbers else turn)
                    turn = 0 if turn + 1 == tables else turn + 1
            self.deal(rows, group, splits)
            start += size
            if interrupted(rows, group.size * k):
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


cdef inline bint surely_sums_to_1(const double* x, Py_ssize_t n, double slack) noexcept:
    """A plain sum in four lanes, whose rounding errors are taken from the slack."""
    cdef double lanes[4]
    cdef Py_ssize_t i, j
    slack -= (n // 4 + 16) * 2.0 ** -53
    if slack < 0:
        return False
    lanes[:] = [0, 0, 0, 0]
    for i in range(n // 4):
        for j in range(4):
            lanes[j] += x[4 * i + j]
    cdef double total = (lanes[0] + lanes[1]) + (lanes[2] + lanes[3])
    for i in range(n & ~3, n):
        total += x[i]
    return fabs(total - 1) < slack * (1 - 2.0 ** -10)


cdef inline void join(double* x, Py_ssize_t cell, Py_ssize_t half) noexcept:
    cdef double left = x[cell - half], right = x[cell]
    x[cell - half] = left + right
    x[cell] = pick(left <= right, fabs(left), -fabs(right)) / greater(left + right, 5e-324)


cdef inline int fold(double* x, Py_ssize_t k) except -1:
    """Turns masses into each split's chance for its lighter side, negated if that is the right one."""
    cdef Py_ssize_t i, start = 0, cell, half = 1, steps = 0, fours = k & ~3
    while start < fours:  # the two lowest levels, in a loop that vectorises
        for i in range(min(fours - start, POLL_EFFORT) // 4):
            join(x + start + 4 * i, 1, 1)
            join(x + start + 4 * i, 3, 1)
            join(x + start + 4 * i, 2, 2)
        start += POLL_EFFORT
        if start < fours:
            PyErr_CheckSignals()
    while half < k:
        cell = half + fours if half < 4 else half
        while cell < k:
            steps += 1
            breathe(steps)
            join(x, cell, half)
            cell += 2 * half
        half *= 2
    return 0


cdef bint to_chances(double* x, Py_ssize_t k, double rounding, double excess) except -1:
    """Folds a row of probabilities, unless those before the last exceed 1 by more than `excess`.

    A row that sums to 1 within `rounding` counts as it is. In any other, the last cell gets what the others
    leave.
    """
    cdef double others
    if not surely_sums_to_1(x, k, lesser(rounding, excess)):
        others = accurate_sum(x, k - 1)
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

    cdef inline void read_chances(self, const Py_ssize_t* nodes, Py_ssize_t n, double* out) noexcept nogil:
        cdef const double* chances = self.chances
        cdef Py_ssize_t i, j
        for i in range(n // 4):
            for j in range(4):
                out[4 * i + j] = chances[nodes[4 * i + j]]
        for i in range(n & ~3, n):
            out[i] = chances[nodes[i]]

    cdef void draw(self, Batch* batch, const Splits* splits, int64_t* left) noexcept nogil:
        cdef Scratch scratch = open_scratch(batch.source)
        cdef double* signed_chance = new_doubles(scratch)
        cdef double* chance = new_doubles(scratch)
        cdef Py_ssize_t i, n = batch.n
        self.read_chances(splits.node, n, signed_chance)
        for i in range(n):
            chance[i] = fabs(signed_chance[i])
        batch.parameters, batch.column[0], batch.column[1] = 2, <const double*>splits.count, chance
        binomials(batch, left)
        for i in range(n):
            left[i] += (splits.count[i] - 2 * left[i]) & -<int64_t>(as_bits(signed_chance[i]) >> 63)

    cdef bint descend(self, Rows* rows, const Group* group, Splits* splits) noexcept nogil:
        """For one trial a row, which takes one way down the tree. It gives up if a uniform is too close.

        A row whose range has no split at some level reads at its cell 0, which is none, and stays.
        """
        cdef Scratch scratch = open_scratch(rows.source)
        cdef int64_t* cells = new_integers(scratch)
        cdef double* chance = new_doubles(scratch)
        cdef double* u = new_doubles(scratch)
        cdef int64_t* out = <int64_t*>self.out + group.start * self.width
        cdef Py_ssize_t row, k = self.width, half = first_half(k), n = group.size, first = group.start * k
        cdef int64_t cell, rightwards, unsure = 0, idle = 0
        cdef double excess
        cdef Batch batch
        memset(cells, 0, n * sizeof(int64_t))
        while half:
            for row in range(n):
                cell = cells[row] + half if cells[row] + half < k else 0
                splits.offset[row], splits.node[row] = first + row * k + cell, group.node[row] + cell
                idle += cell == 0
            batch = list_of(rows, splits.offset, n)
            uniforms(&batch, 0, u)
            self.read_chances(splits.node, n, chance)
            for row in range(n):
                excess = u[row] - (1 - fabs(chance[row]))
                unsure |= lesser(fabs(excess), 1 - u[row]) < TOO_CLOSE
                rightwards = <int64_t>(as_bits(excess) ^ as_bits(chance[row])) < 0
                cells[row] += half if rightwards & (cells[row] + half < k) else 0
            half //= 2
        rows.source.tally.uniforms -= idle
        memset(out, 0, n * k * sizeof(int64_t))
        for row in range(n):
            out[row * k + cells[row]] = 1
        return not unsure

    cdef void deal(self, Rows* rows, const Group* group, Splits* splits) noexcept nogil:
        cdef bint single = self.shared_total and self.totals[0] == 1 and self.width <= MOST_CLEARED
        cdef bint may_read_again = rows.source.keys and not rows.source.trace
        if not (single and may_read_again and self.descend(rows, group, splits)):
            Partition.deal(self, rows, group, splits)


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
    cdef int64_t valid = True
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
