"""Linear congruential generators as NumPy bit generators."""
cimport numpy as cnp
from cpython.exc cimport PyErr_CheckSignals
from libc.math cimport ldexp
from libc.stdint cimport uint32_t, uint64_t
from numpy.random.bit_generator cimport BitGenerator

from randgen.lcg._lanes cimport fill_avx2, fill_portable
from randgen.lcg._modular cimport Affine, apply, is_power_of_two, jump, stored, uint128_t

from math import gcd
from threading import RLock

import numpy as np
from numpy.random.bit_generator import ISeedSequence

from randgen._arguments import whole_number
from randgen._cpu import TARGET
from randgen._masks import refuse_masked
from randgen.bit_generators._spawning import spawn_in_turn
from randgen.bit_generators._state import pack_state, split_saved, unpack_state
from randgen.lcg import PRESETS  # the package first, or two threads' imports can wait for each other
from randgen.lcg._parameters import parameters

cnp.import_array()


cdef extern from * nogil:
    int leading_zeros "__builtin_clzll"(uint64_t)


cdef enum:
    STATE_VERSION = 1
    STATES_PER_SIGNAL_CHECK = 1 << 22


cdef bint AVX2 = TARGET in ("avx2", "avx512")
cdef double BELOW_ONE = 1 - ldexp(1, -53)


cdef struct Stream:
    Affine step
    uint64_t x


cdef uint64_t next_state(void *state) noexcept nogil:
    cdef Stream *stream = <Stream *>state
    stream.x = apply(stream.step, stream.x)
    return stream.x


cdef inline int state_bits(uint64_t m) noexcept nogil:
    return 64 - leading_zeros(m - 1)


cdef inline double ratio(uint64_t x, uint64_t m) noexcept nogil:
    """The double nearest to x / m."""
    if m == 0:
        return ldexp(<double>x, -64)
    if x == 0 or m >> 53 == 0 or is_power_of_two(m):
        return <double>x / <double>m
    # A quotient of 63 or 64 bits, made odd if inexact, rounds as the exact one does.
    cdef int shift = 63 + leading_zeros(x) - leading_zeros(m)
    cdef uint128_t scaled = <uint128_t>x << shift
    return ldexp(<double>(<uint64_t>(scaled // m) | (scaled % m != 0)), -shift)


cdef double next_double(void *state) noexcept nogil:
    return min(ratio(next_state(state), (<Stream *>state).step.m), BELOW_ONE)


cdef inline uint64_t next_word(void *state, int width) noexcept nogil:
    """The leading bits of x / m from successive states, the first state highest.

    A state gives half of its bits, since modulo 2^k the lowest j bits repeat after 2^j steps.
    """
    cdef uint64_t m = (<Stream *>state).step.m, word = 0, x
    cdef int bits = state_bits(m), take
    while width:
        take = min((bits + 1) // 2, width)
        x = next_state(state)
        x = x >> (bits - take) if is_power_of_two(m) else <uint64_t>((<uint128_t>x << take) // m)
        word = word << take | x
        width -= take
    return word


cdef uint64_t next_uint64(void *state) noexcept nogil:
    return next_word(state, 64)


cdef uint32_t next_uint32(void *state) noexcept nogil:
    return <uint32_t>next_word(state, 32)


cdef object first_state(m, c, seed_seq):
    """A state picked by a seed sequence. With c = 0 it is coprime to m, which gives the longest period."""
    high, low = seed_seq.generate_state(2, np.uint64).tolist()
    x = (high << 64 | low) % m
    while c == 0 and gcd(x, m) != 1:
        x += 1
    return x


cdef class LCG(BitGenerator):
    """The linear congruential generator x' = (a x + c) mod m, for any m from 2 to 2^64.

    It is for teaching and for repeating old studies: use `ARS` for new work. A uniform is x / m, and always
    below 1. A 32- or 64-bit word joins the upper halves of as many states as it needs. `random_raw` gives the
    states themselves.

    Parameters
    ----------
    m : int
        The modulus.
    a : int
        The multiplier, from 0 to m - 1.
    c : int
        The increment, from 0 to m - 1.
    seed : None, int or SeedSequence, optional
        An integer from 0 to m - 1 is the state x0, and the first output is x1. A SeedSequence picks x0, and
        None picks it from fresh entropy.

    Raises
    ------
    TypeError
        If a parameter is not an integer.
    ValueError
        If a parameter is out of its range, or `seed` is masked.

    See Also
    --------
    randgen.lcg : The period and the lattice of such a generator.

    Examples
    --------
    >>> import randgen
    >>> lcg = randgen.LCG(16, 5, 3, seed=7)
    >>> lcg.states(4)
    array([ 6,  1,  8, 11], dtype=uint64)
    >>> randgen.Generator(lcg).random(2)
    array([0.625 , 0.3125])
    """

    cdef Stream stream

    def __init__(self, m, a, c, seed=None):
        m, a, c = parameters(m, a, c)
        if seed is None or isinstance(seed, ISeedSequence):
            seed = np.random.SeedSequence() if seed is None else seed
            x = first_state(m, c, seed)
        else:
            refuse_masked("seed", seed)
            x = seed = whole_number("seed", seed, 0, m - 1)
        BitGenerator.__init__(self, seed)  # this clears the state's address, so nothing may fail after it
        self.lock = RLock()  # an older NumPy's is not re-entrant, and a caller may hold it around `state`
        self.stream = Stream(Affine(stored(m), a, c), x)
        self._bitgen.state = &self.stream
        self._bitgen.next_uint64 = next_uint64
        self._bitgen.next_uint32 = next_uint32
        self._bitgen.next_double = next_double
        self._bitgen.next_raw = next_state

    @classmethod
    def preset(cls, name, seed=None):
        """A famous generator, by its name.

        Parameters
        ----------
        name : {"randu", "minstd", "glibc", "mmix"}
            IBM's RANDU, Park and Miller's minimal standard, the simple generator of the GNU C library, or
            Knuth's for MMIX. Capitals are allowed.
        seed : None, int or SeedSequence, optional
            As for `LCG`.

        Returns
        -------
        LCG
            A new generator with that one's m, a and c.

        Raises
        ------
        ValueError
            If the name is unknown, or `seed` is out of range.

        Examples
        --------
        >>> import randgen
        >>> randgen.LCG.preset("minstd", seed=1)
        LCG(m=2147483647, a=16807, c=0, seed=1)
        """
        if not isinstance(name, str) or name.lower() not in PRESETS:
            raise ValueError(f"name must be one of {', '.join(PRESETS)}, got {name!r}")
        return cls(*PRESETS[name.lower()], seed)

    @property
    def m(self):
        """The modulus."""
        return <object>(self.stream.step.m - 1) + 1

    @property
    def a(self):
        """The multiplier."""
        return self.stream.step.a

    @property
    def c(self):
        """The increment."""
        return self.stream.step.c

    @property
    def x(self):
        """The current state: the seed, or the last state given out."""
        return self.stream.x

    def states(self, n):
        """The next states. The generator moves past them.

        Parameters
        ----------
        n : int
            How many.

        Returns
        -------
        ndarray of uint64
            The `n` states that follow `x`.

        Raises
        ------
        TypeError
            If `n` is not an integer.
        ValueError
            If it is negative.

        Examples
        --------
        >>> import randgen
        >>> randgen.LCG.preset("randu", seed=1).states(3)
        array([  65539,  393225, 1769499], dtype=uint64)
        """
        cdef Py_ssize_t total = whole_number("n", n, 0, (1 << 60) - 1), done = 0, count
        result = np.empty(total, dtype=np.uint64)
        cdef uint64_t* out = <uint64_t*>cnp.PyArray_DATA(result)
        cdef uint64_t x
        with self.lock:
            x = self.stream.x
            while done < total:
                count = min(total - done, STATES_PER_SIGNAL_CHECK)
                with nogil:
                    if AVX2:
                        fill_avx2(self.stream.step, x, &out[done], count)
                    else:
                        fill_portable(self.stream.step, x, &out[done], count)
                done += count
                x = out[done - 1]
                PyErr_CheckSignals()
            self.stream.x = x
        return result

    def advance(self, k):
        """Skip states, in a time that grows with the logarithm of their number.

        Parameters
        ----------
        k : int
            How many to skip.

        Returns
        -------
        LCG
            This generator.

        Raises
        ------
        TypeError
            If `k` is not an integer.
        ValueError
            If it is negative.

        Examples
        --------
        >>> import randgen
        >>> randgen.LCG.preset("minstd", seed=1).advance(10_000).x
        1043618065
        """
        k = whole_number("k", k, 0)
        with self.lock:
            self.stream.x = apply(jump(self.stream.step, k), self.stream.x)
        return self

    def spawn(self, n_children):
        """Generators with the same m, a and c, started at states that the seed picks.

        They are not independent: they may run along one cycle, and overlap. Each call picks anew, also when
        several threads call at once.

        Parameters
        ----------
        n_children : int
            How many to make.

        Returns
        -------
        list of LCG
            Of the same class as this one.

        Raises
        ------
        TypeError
            If `n_children` is not an integer.
        ValueError
            If it is negative.

        Examples
        --------
        >>> import randgen
        >>> [child.x for child in randgen.LCG.preset("minstd", seed=1).spawn(2)]
        [351543204, 1401580354]
        """
        children = spawn_in_turn(self._seed_seq.spawn, whole_number("n_children", n_children, 0))
        return [type(self)(self.m, self.a, self.c, child) for child in children]

    @property
    def state(self):
        """The parameters and the current state, as a dict that can be assigned back."""
        with self.lock:
            return pack_state("LCG", STATE_VERSION, m=self.m, a=self.a, c=self.c, x=self.x)

    @state.setter
    def state(self, value):
        m, a, c, x = unpack_state(value, "LCG", STATE_VERSION, "m", "a", "c", "x")
        m, a, c = parameters(m, a, c)
        x = whole_number("x", x, 0, m - 1)
        with self.lock:
            self.stream = Stream(Affine(stored(m), a, c), x)

    def __reduce__(self):
        return type(self), (self.m, self.a, self.c, 0), (self.state, self._seed_seq)

    def __setstate__(self, saved):
        self.state, sequence = split_saved(saved)
        if sequence is not None:
            self._seed_seq = sequence

    def __repr__(self):
        return f"LCG(m={self.m}, a={self.a}, c={self.c}, seed={self.x})"
