"""Hands out positions."""
cimport cython
cimport numpy as cnp
from cpython.pycapsule cimport PyCapsule_GetPointer

from randgen.bit_generators.ars cimport ARS, take, with_key
from randgen.bit_generators.counter cimport TAG_BRANCH, TAG_OVERFLOW, derive

import numpy as np

from randgen._driver.threads import thread_limit

cnp.import_array()


@cython.final
cdef class Counts:
    """Totals of what kernels do. If `trace` is a list, it gets (position, tag + draw) for every word read."""

    cdef void add(self, const Tally* tally) noexcept:
        self.uniforms += tally.uniforms
        self.trials += tally.trials
        self.comparisons += tally.comparisons


@cython.final
cdef class Stream:
    """A bit generator as the driver sees it.

    An open stream takes positions from its ARS. `reserve`, `branch` and `at` make streams that hold a fixed
    list of positions and deal those out in order, so that a sampler can work on them in several steps.
    A sequential stream has no positions, and answers those three methods with itself. `runs` picks out the
    positions of a block of a larger array. `at_ids` makes a stream that turns IDs into positions.
    """

    def __init__(self, bit_generator, threads=None, Counts counts=None):
        self._bit_generator, self.threads, self.counts = bit_generator, threads, counts
        if isinstance(bit_generator, ARS):
            self.ars = &(<ARS>bit_generator).core
        else:
            self.bitgen = <bitgen_t*>PyCapsule_GetPointer(bit_generator.capsule, "BitGenerator")

    @property
    def keyed(self) -> bool:
        return self.bitgen == NULL

    @property
    def bit_generator(self):
        """For a stream of fixed positions, a private one. It serves the calls that outrun those positions."""
        cdef Keys keys
        cdef const Claim* held = &self.held
        cdef uint64_t first
        if self.ars == NULL and self.bitgen == NULL:
            with cython.critical_section(self):
                if self._bit_generator is None:
                    first = held.positions[0] if held.positions and self.length else held.first
                    derive(&keys, &held.keys, first, TAG_OVERFLOW)
                    self._bit_generator = with_key(keys.word[0], keys.word[1])
        return self._bit_generator

    cdef int claim(self, Py_ssize_t n, Claim* claim) except -1:
        """Takes the next n positions of a keyed stream."""
        if self.ars:
            claim.first = take(<ARS>self._bit_generator, n, &claim.keys)
        elif self.deal(n, claim):
            return 0
        else:
            claim.first = take(<ARS>self.bit_generator, n, &claim.keys)
        claim.positions, claim.run = NULL, 0
        return 0

    cdef bint deal(self, Py_ssize_t n, Claim* claim) except -1:
        """The next n of the positions that this stream holds. False if there are not so many."""
        if self.held.run:
            raise TypeError("a stream of runs serves one univariate call for all its positions")
        with cython.critical_section(self):  # a Compound's draw may hand its generator to threads
            if n and self.ids is not None:
                self.hold_rows(n)
            if n <= self.length - self.used:
                claim[0] = self.held
                claim.first += self.used
                if claim.positions:
                    claim.positions += self.used
                self.used += n
                return True
        if self.by_id:
            raise ValueError(
                "at(ids) cannot serve this draw, as an ID's value would depend on the other IDs. "
                "A Compound's draw must make one call, for one number for each y"
            )
        return False

    cdef int hold_rows(self, Py_ssize_t n) except -1:
        """Shares n positions equally between the IDs: each gets the row that it has in a call from 0 on."""
        cdef cnp.ndarray listed = self.ids
        cdef const uint64_t* ids = <uint64_t*>cnp.PyArray_DATA(listed)
        cdef uint64_t* positions
        cdef Py_ssize_t i, j, count = cnp.PyArray_SIZE(listed)
        if count == 0 or n % count:
            raise ValueError(f"at(ids) cannot share {n} positions equally between {count} IDs")
        cdef Py_ssize_t width = n // count
        cdef uint64_t largest = (<uint64_t>0 - <uint64_t>width) // <uint64_t>width
        if width > 1:
            listed = np.empty(n, np.uint64)
            positions = <uint64_t*>cnp.PyArray_DATA(listed)
            for i in range(count):
                if ids[i] > largest:  # its row would wrap round onto another ID's
                    raise ValueError(
                        f"ids must be at most {largest} for rows that take {width} of the stream's 2**64 "
                        f"positions each, got {ids[i]}"
                    )
                for j in range(width):
                    positions[i * width + j] = ids[i] * width + j
        self.held.positions = <uint64_t*>cnp.PyArray_DATA(listed)
        self.length, self.listed, self.ids = n, listed, None
        return 0

    cdef int claim_runs(self, Py_ssize_t n, Claim* claim) except -1:
        """`claim`, for a caller that can follow runs."""
        if self.held.run and n == self.length and self.used == 0:
            claim[0], self.used = self.held, n
            return 0
        return self.claim(n, claim)

    cdef int threads_for(self, double shares) except -1:
        """How many threads to use, for work that would keep `shares` of them busy."""
        return <int>min(shares, <double>thread_limit(self.threads)) if shares >= 2 else 1

    cdef int in_sequence(self, Work work, void* context) except -1:
        """Does the work with a sequential source all to itself."""
        source = self._bit_generator
        with source.lock:
            try:
                work(context, self)
            finally:
                if hasattr(source, "_settle"):  # a source that can run out says so here
                    source._settle()
        return 0

    cdef Stream holding(self, const Claim* claim, Py_ssize_t length, object listed):
        cdef Stream made = Stream.__new__(Stream)
        made.threads, made.counts, made.by_id = self.threads, self.counts, self.by_id
        made.held, made.length, made.listed = claim[0], length, listed
        return made

    def reserve(self, Py_ssize_t n) -> Stream:
        """Takes the next n positions, and returns a stream that holds them."""
        cdef Claim claim
        if n < 0:
            raise ValueError(f"n must be at least 0, got {n}")
        if self.bitgen:
            return self
        self.claim(n, &claim)
        return self.holding(&claim, n, self.listed)

    def branch(self, uint64_t label) -> Stream:
        """All the positions that this stream holds, under a key derived from its own and `label`."""
        cdef Claim claim = self.held
        if self.bitgen:
            return self
        if self.ars:
            raise TypeError("only a reserved stream has branches")
        derive(&claim.keys, &self.held.keys, label, TAG_BRANCH)
        return self.holding(&claim, self.length, self.listed)

    def at(self, offsets) -> Stream:
        """The positions at these offsets among those that this stream holds, in C order, under its key."""
        cdef Claim claim = self.held
        cdef Py_ssize_t i, n
        if self.bitgen:
            return self
        if claim.run:
            raise TypeError("a stream of runs has no offsets")
        cdef cnp.ndarray listed = np.array(offsets, np.uint64, order="C")
        cdef uint64_t* positions = <uint64_t*>cnp.PyArray_DATA(listed)
        n = cnp.PyArray_SIZE(listed)
        for i in range(n):
            if positions[i] >= <uint64_t>self.length:
                raise IndexError(f"offsets must be below {self.length}, got {positions[i]}")
            positions[i] = claim.positions[positions[i]] if claim.positions else claim.first + positions[i]
        claim.positions = positions
        return self.holding(&claim, n, listed)

    def at_ids(self, cnp.ndarray ids not None) -> Stream:
        """Under this stream's key, a stream for one claim, of the same number of positions for each ID."""
        if self.bitgen or self.ars or self.held.run:
            raise TypeError("only a reserved stream draws by ID")
        words_of(ids)
        cdef Stream made = self.holding(&self.held, 0, None)
        made.ids, made.by_id = ids, True
        return made

    def runs(self, Py_ssize_t offset, Py_ssize_t count, Py_ssize_t run, Py_ssize_t stride) -> Stream:
        """Of the consecutive positions that this stream holds: `count` runs, from `offset` on."""
        cdef Claim claim = self.held
        if self.bitgen or self.ars or claim.positions or claim.run:
            raise TypeError("only a stream that holds consecutive positions has runs")
        cdef Py_ssize_t room = self.length - offset if offset >= 0 else 0
        if not (0 < run <= min(stride, room) and 0 < count <= (room - run) // stride + 1):
            raise IndexError(
                f"{count} runs of {run}, {stride} apart from {offset} on, must lie below {self.length}"
            )
        claim.first += offset
        claim.run, claim.stride = run, stride
        return self.holding(&claim, count * run, None)


cdef uint64_t* words_of(cnp.ndarray ids) except NULL:
    if not (cnp.PyArray_ISINTEGER(ids) and cnp.PyArray_ITEMSIZE(ids) == 8 and cnp.PyArray_ISCARRAY_RO(ids)):
        raise TypeError(f"ids must be a C-contiguous array of 64-bit integers, got {ids.dtype}")
    return <uint64_t*>cnp.PyArray_DATA(ids)


def copy_words(cnp.ndarray ids not None, cnp.ndarray copy not None) -> int:
    """Copies, and in the same pass finds the bits that are set in any ID."""
    cdef const uint64_t* given = words_of(ids)
    cdef uint64_t* out = words_of(copy)
    cdef uint64_t seen = 0
    cdef Py_ssize_t i, n = cnp.PyArray_SIZE(ids)
    if cnp.PyArray_SIZE(copy) != n:
        raise ValueError(f"copy must have {n} items, got {cnp.PyArray_SIZE(copy)}")
    for i in range(n):
        seen |= given[i]
        out[i] = given[i]
    return seen
