"""A bit generator that plays a list of uniforms back."""
cimport cython
cimport numpy as cnp
from libc.math cimport ldexp
from libc.stdint cimport uint32_t, uint64_t
from numpy.random.bit_generator cimport BitGenerator

from threading import RLock

import numpy as np
from numpy.random.bit_generator import SeedlessSeedSequence

from randgen._arguments import whole_number
from randgen._masks import refuse_masked
from randgen.bit_generators._state import pack_state, split_saved, unpack_state

cnp.import_array()


cdef enum:
    STATE_VERSION = 1


cdef struct Tape:
    const double *uniforms
    Py_ssize_t length
    Py_ssize_t consumed
    Py_ssize_t settled  # `consumed` when the last call ended
    uint64_t overrun  # reads past the end since then


cdef inline double filler(uint64_t k) noexcept nogil:
    """The k-th uniform past the end (SplitMix64). A callback cannot raise, and its caller's loop must end."""
    k *= 0x9E3779B97F4A7C15ULL
    k = (k ^ k >> 30) * 0xBF58476D1CE4E5B9ULL
    k = (k ^ k >> 27) * 0x94D049BB133111EBULL
    return ldexp(<double>((k ^ k >> 31) >> 11), -53)


cdef double next_double(void *state) noexcept nogil:
    cdef Tape *tape = <Tape *>state
    if tape.consumed >= tape.length:
        tape.overrun += 1
        return filler(tape.overrun)
    tape.consumed += 1
    return tape.uniforms[tape.consumed - 1]


cdef uint64_t next_uint64(void *state) noexcept nogil:
    return <uint64_t>ldexp(next_double(state), 64)


cdef uint32_t next_uint32(void *state) noexcept nogil:
    return <uint32_t>ldexp(next_double(state), 32)


cdef object checked(uniforms):
    """A read-only copy of the uniforms."""
    refuse_masked("uniforms", uniforms)
    try:
        values = np.array(uniforms, dtype=np.float64)
    except (TypeError, ValueError):
        raise TypeError(f"uniforms must be a sequence of numbers, got {uniforms!r}") from None
    if values.ndim != 1:
        raise ValueError(f"uniforms must be one-dimensional, got shape {values.shape}")
    bad = np.flatnonzero(~((values >= 0) & (values < 1)))
    if bad.size:
        raise ValueError(f"uniforms must lie in [0, 1), but uniforms[{bad[0]}] is {values[bad[0]]}")
    values.flags.writeable = False
    return values


cdef class Replay(BitGenerator):
    """Plays back `uniforms`, each in [0, 1), so that a worked example can be followed step by step.

    A 32- or 64-bit word is one uniform times 2^32 or 2^64, rounded down. A `randgen.Generator` call that
    needs more uniforms than remain raises RuntimeError and consumes none. NumPy's own Generator gives a
    bit generator no way to raise, and reads arbitrary numbers past the end.

    Parameters
    ----------
    uniforms : array_like of floats
        One-dimensional. It is copied.

    Attributes
    ----------
    uniforms : ndarray of float64
        The whole list, read-only.

    Raises
    ------
    TypeError
        If `uniforms` is not a sequence of numbers.
    ValueError
        If it is not one-dimensional, or an item is masked or outside [0, 1).

    Examples
    --------
    >>> import randgen
    >>> replay = randgen.Replay([0.5, 0.75, 0.1])
    >>> randgen.Generator(replay).exponential(size=2, method="inv").round(3)
    array([0.693, 1.386])
    >>> replay.remaining
    1
    """

    cdef Tape tape
    cdef readonly object uniforms
    """The whole list, as a read-only array."""

    def __init__(self, uniforms):
        values = checked(uniforms)
        BitGenerator.__init__(self, SeedlessSeedSequence())
        self.lock = RLock()  # as for an LCG
        self.load(values, 0)
        self._bitgen.state = &self.tape
        self._bitgen.next_uint64 = next_uint64
        self._bitgen.next_uint32 = next_uint32
        self._bitgen.next_double = next_double
        self._bitgen.next_raw = next_uint64

    cdef load(self, values, Py_ssize_t consumed):
        values = np.require(values, np.float64, "CA")
        self.tape = Tape(<const double*>cnp.PyArray_DATA(values), len(values), consumed, consumed, 0)
        with cython.critical_section(self):  # as its getter does
            self.uniforms = values

    @property
    def consumed(self):
        """How many uniforms have been read."""
        return self.tape.consumed

    @property
    def remaining(self):
        """How many uniforms are left."""
        return self.tape.length - self.tape.consumed

    def _settle(self):
        """End a call, under the lock: if it ran out, undo it and raise."""
        if self.tape.overrun:
            self.tape.overrun = 0
            self.tape.consumed = self.tape.settled
            raise self.exhausted()
        self.tape.settled = self.tape.consumed

    cdef exhausted(self):
        return RuntimeError(
            f"Replay ran out of uniforms: the call needs more than the {self.remaining} "
            f"left of {self.tape.length}"
        )

    def random_raw(self, size=None, output=True):
        """The next uniforms as 64-bit words: each times 2^64, rounded down.

        Parameters
        ----------
        size : int or tuple of ints, optional
            The shape of the result. By default, one word.
        output : bool, optional
            False consumes the uniforms and returns nothing.

        Returns
        -------
        int, ndarray of uint64 or None
            An int without `size`.

        Raises
        ------
        RuntimeError
            If too few uniforms remain. None is then consumed.

        Examples
        --------
        >>> import randgen
        >>> hex(randgen.Replay([0.75]).random_raw())
        '0xc000000000000000'
        """
        words = np.empty(() if size is None else size, dtype=np.uint64)
        cdef uint64_t* flat = <uint64_t*>cnp.PyArray_DATA(words)
        cdef Py_ssize_t i, n = words.size
        with self.lock:
            if n > self.remaining:
                raise self.exhausted()
            for i in range(n):
                flat[i] = next_uint64(&self.tape)
            self.tape.settled = self.tape.consumed
        if not output:
            return None
        return int(words) if size is None else words

    def spawn(self, n_children):
        """Refuse to spawn: a list has no independent children.

        Parameters
        ----------
        n_children : int
            Ignored.

        Raises
        ------
        TypeError
            Always.

        Examples
        --------
        >>> import randgen
        >>> randgen.Replay([0.5]).spawn(2)
        Traceback (most recent call last):
        TypeError: a Replay cannot spawn: make one Replay for each list of uniforms
        """
        raise TypeError("a Replay cannot spawn: make one Replay for each list of uniforms")

    @property
    def state(self):
        """The list and the place in it, as a dict that can be assigned back."""
        with self.lock:
            uniforms, consumed = self.uniforms, self.consumed
        return pack_state("Replay", STATE_VERSION, uniforms=uniforms.tolist(), consumed=consumed)

    @state.setter
    def state(self, value):
        uniforms, consumed = unpack_state(value, "Replay", STATE_VERSION, "uniforms", "consumed")
        values = checked(uniforms)
        consumed = whole_number("consumed", consumed, 0, values.size)
        with self.lock:  # a fill on another thread may be reading the old list
            self.load(values, consumed)

    def __reduce__(self):
        return type(self), ((),), self.state

    def __setstate__(self, saved):
        self.state, _ = split_saved(saved)

    def __repr__(self):
        return f"<Replay: {self.consumed} of {self.tape.length} uniforms consumed>"
