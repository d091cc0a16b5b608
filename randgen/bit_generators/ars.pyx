"""ARS-7, the counter-based bit generator of Salmon, Moraes, Dror and Shaw (SC11)."""
cimport cython
cimport numpy as cnp
from cpython.exc cimport PyErr_CheckSignals
from cpython.long cimport PyLong_AsLongLongAndOverflow
from cpython.pycapsule cimport PyCapsule_New
from libc.stdint cimport UINT32_MAX, int64_t, uint32_t
from libc.string cimport memcpy
from numpy.random.bit_generator cimport SeedSequence

from randgen._cpu.aes cimport RAW, aes, unit
from randgen._cpu.atomic cimport fetch_add, replace_if
from randgen.bit_generators.counter cimport TAG_WORD, expand, word_at
from randgen.bit_generators.labels cimport branch_by_integer, branch_by_string
from randgen.bit_generators.seed_hash cimport (
    POOL_WORDS,
    Pool,
    absorb,
    absorb_integers,
    key_of_pool,
    pool_of_seed,
)

import operator
import os
import reprlib
import threading

import numpy as np
from numpy.random.bit_generator import ISeedSequence

from randgen._arguments import whole_number
from randgen._masks import refuse_masked
from randgen.bit_generators._spawning import spawn_in_turn
from randgen.bit_generators._state import pack_state, split_saved, unpack_state

cnp.import_array()

STREAM_VERSION = 1

# A jump adds this odd number, the fraction of the square root of 2, to the key.
JUMP = 0x6A09E667F3BCC908B2FB1366EA957D3F
WORD = 2**64

cdef object RLock = type(threading.RLock()), NumPyBool = np.bool_


cdef uint64_t next_word(void* state) noexcept nogil:
    cdef ArsState* core = <ArsState*>state
    return word_at(&core.keys, fetch_add(&core.position, 1), TAG_WORD)


cdef uint32_t next_half_word(void* state) noexcept nogil:
    return next_word(state) >> 32


cdef double next_uniform(void* state) noexcept nogil:
    return unit(next_word(state))


# Only spawning needs a SeedSequence. So the field that NumPy keeps it in holds the plain seed, until
# `sequence_of` is asked. ARS overrides each of NumPy's members that reads the field.
cdef inline bint is_plain(seed) noexcept:
    return type(seed) is int or type(seed) is list or type(seed) is tuple or isinstance(seed, cnp.integer)


cdef SeedSequence sequence_with(const Pool* pool, entropy, tuple spawn_key):
    """What NumPy's constructor makes, in a fiftieth of its time, as the pool is known."""
    cdef SeedSequence sequence = SeedSequence.__new__(SeedSequence)
    cdef cnp.npy_intp length = POOL_WORDS
    sequence.entropy, sequence.spawn_key, sequence.pool_size = entropy, spawn_key, POOL_WORDS
    sequence.pool = cnp.PyArray_SimpleNew(1, &length, cnp.NPY_UINT32)
    memcpy(cnp.PyArray_DATA(sequence.pool), pool.word, sizeof(pool.word))
    return sequence


cdef object seed_of(BitGenerator source):
    with cython.critical_section(source):
        return source._seed_seq


cdef object sequence_of(BitGenerator source):
    cdef Pool pool
    seed = seed_of(source)
    if not is_plain(seed):
        return seed
    sequence = sequence_with(&pool, seed, ()) if pool_of_seed(seed, &pool) else SeedSequence(seed)
    with cython.critical_section(source):
        if source._seed_seq is seed:  # or another thread has made one meanwhile
            source._seed_seq = sequence
    return sequence_of(source)


cdef ARS start(ARS ars, uint64_t low, uint64_t high, seed):
    with cython.critical_section(ars):
        expand(&ars.core.keys, low, high)
        ars.core.position = 0
        (<BitGenerator>ars)._seed_seq = seed
    return ars


cdef ARS start_from(ARS ars, const Pool* pool, seed):
    cdef uint64_t key[2]
    key_of_pool(pool.word, key)
    return start(ars, key[0], key[1], seed)


cdef bint reseed(ARS ars, seed) except -1:
    """Starts it again from a plain seed. False, with nothing done, for any other."""
    cdef Pool pool
    if not pool_of_seed(seed, &pool):
        return False
    start_from(ars, &pool, seed)
    return True


cdef list children_of(SeedSequence parent, int n):
    """An ARS for each of `parent.spawn(n)`. None, with nothing done, for a rare kind of parent."""
    cdef Pool shared, pool
    cdef uint32_t number, first = parent.n_children_spawned
    if parent.pool_size != POOL_WORDS or <uint64_t>first + n > UINT32_MAX:
        return None
    if not (pool_of_seed(parent.entropy, &shared) and absorb_integers(&shared, parent.spawn_key)):
        return None
    children = []
    for number in range(first, first + n):
        PyErr_CheckSignals()
        pool = shared
        absorb(&pool, number)
        sequence = sequence_with(&pool, parent.entropy, parent.spawn_key + (number,))
        children.append(start_from(ARS.__new__(ARS), &pool, sequence))
    parent.n_children_spawned = first + n
    return children


cdef inline object key_number(const Keys* keys):
    return keys.word[0] + WORD * keys.word[1]


cdef ARS with_key(uint64_t low, uint64_t high):
    """A generator at position 0 of that key, whose spawned children depend on the key alone."""
    return start(ARS.__new__(ARS), low, high, [low, high])


cdef object as_sequence(seed):
    if type(seed) is SeedSequence or isinstance(seed, ISeedSequence):
        return seed
    refuse_masked("seed", seed)
    try:
        return SeedSequence(seed)
    except (TypeError, ValueError) as error:
        raise (TypeError if isinstance(error, TypeError) else ValueError)(
            f"seed must be None, a SeedSequence or non-negative integers, got {reprlib.repr(seed)}"
        ) from None


cdef int key_of_sequence(sequence, uint64_t* key) except -1:
    cdef uint32_t[POOL_WORDS] pool
    if type(sequence) is SeedSequence and sequence.pool_size == POOL_WORDS:
        pool = sequence.pool.tolist()
        key_of_pool(pool, key)
    else:
        key[0], key[1] = sequence.generate_state(2, np.uint64)
    return 0


cdef ARS blank_like(ARS ars):
    """One of the same class, with the attributes that a subclass added, whatever its `__init__` takes."""
    cdef ARS made = ARS.__new__(type(ars))
    if type(ars) is not ARS:
        added = object.__getstate__(ars)
        for attributes in added if isinstance(added, tuple) else (added,):
            for name, value in (attributes or {}).items():
                object.__setattr__(made, name, value)
    return made


cdef object integer_label(label):
    """A bool is refused: True would name the same branch as 1."""
    if cnp.PyArray_Check(label):
        refuse_masked("a label", label)
    if type(label) is not bool and type(label) is not NumPyBool:
        try:
            return operator.index(label)
        except TypeError:
            pass
    raise TypeError(
        f"a label must be an integer or a string, got {reprlib.repr(label)} of type {type(label).__name__}"
    )


cdef int follow(Keys* keys, label) except -1:
    """Replaces a key by that of its branch."""
    cdef bytes utf8
    cdef int overflow
    cdef int64_t number
    if isinstance(label, str):
        utf8 = str.encode(label, "utf-8", "surrogatepass")
        branch_by_string(keys, keys, utf8, len(utf8))
        return 0
    if type(label) is not int:
        label = integer_label(label)
    number = PyLong_AsLongLongAndOverflow(label, &overflow)
    if not overflow:
        branch_by_integer(keys, keys, number, number < 0)
    elif 0 < label < WORD:
        branch_by_integer(keys, keys, label, False)
    else:
        shown = label if label.bit_length() <= 256 else f"one of {label.bit_length()} bits"
        raise ValueError(f"an integer label must be from -2**63 to 2**64 - 1, got {shown}")
    return 0


def encrypt(counter, key):
    """The 128-bit ARS-7 block of a 128-bit counter under a 128-bit key."""
    cdef Keys keys
    cdef uint64_t block[4]
    counter_high, counter_low = divmod(whole_number("counter", counter, 0, WORD**2 - 1), WORD)
    high, low = divmod(whole_number("key", key, 0, WORD**2 - 1), WORD)
    expand(&keys, low, high)
    aes.run(keys.word, counter_low, counter_high, block, 1, RAW)
    return block[0] + WORD * block[1]


cdef class ARS(BitGenerator):
    """The default bit generator: a 128-bit counter put through seven AES rounds. Not for cryptography.

    Its stream has 2^64 numbered places, called *positions*. Each value drawn takes the next position, and its
    random bits depend on that position and the 128-bit key alone. So any part of the stream is reached at
    once, and threads may share one generator.

    Parameters
    ----------
    seed : None, int, array_like of ints or SeedSequence, optional
        Non-negative integers of any size. The key is the first 128 bits that ``SeedSequence(seed)``
        generates. None takes fresh entropy from the operating system.

    Attributes
    ----------
    lock : threading.RLock
        For compiled code that follows NumPy's protocol. randgen's own calls take their positions atomically,
        and do not wait for it.

    Raises
    ------
    TypeError
        If `seed` holds anything but integers.
    ValueError
        If `seed` holds a negative or a masked item.

    References
    ----------
    J. K. Salmon, M. A. Moraes, R. O. Dror and D. E. Shaw (2011). Parallel random numbers: as easy as 1, 2, 3.
    *Proceedings of the International Conference for High Performance Computing, Networking, Storage and
    Analysis (SC11)*, article 16, 1-12.

    Examples
    --------
    >>> import randgen
    >>> ars = randgen.ARS(42)
    >>> randgen.Generator(ars).random(3).round(3)
    array([0.326, 0.31 , 0.401])
    >>> ars.position
    3
    """

    def __cinit__(self):
        """Fills NumPy's fields, as its `__init__` would but for the SeedSequence."""
        self.lock = RLock()
        self.capsule = PyCapsule_New(&self._bitgen, "BitGenerator", NULL)
        self._bitgen.state = &self.core
        self._bitgen.next_uint64 = next_word
        self._bitgen.next_raw = next_word
        self._bitgen.next_uint32 = next_half_word
        self._bitgen.next_double = next_uniform

    def __init__(self, seed=None):
        cdef uint64_t key[2]
        if seed is None:
            seed = int.from_bytes(os.urandom(4 * POOL_WORDS))
        elif type(seed) is list:
            seed = list(seed)  # the caller may change its own
        if not reseed(self, seed):
            seed = as_sequence(seed)
            key_of_sequence(seed, key)
            start(self, key[0], key[1], seed)

    def __reduce__(self):
        seed = seed_of(self) if type(self) is ARS else sequence_of(self)
        return type(self), (seed,), self.state

    def __copy__(self):
        """A shallow copy shares the SeedSequence, so that the two spawn different children."""
        cdef ARS other = start(blank_like(self), 0, 0, sequence_of(self))
        other.core.position = take(self, 0, &other.core.keys)
        return other

    def __getstate__(self):
        return self.state, sequence_of(self)

    def __setstate__(self, saved):
        self.state, sequence = split_saved(saved)
        if sequence is not None:
            with cython.critical_section(self):
                (<BitGenerator>self)._seed_seq = sequence

    @property
    def _seed_seq(self):
        """The name under which SciPy and Dask look for `seed_seq`."""
        return sequence_of(self)

    @property
    def seed_seq(self):
        """The SeedSequence of the seed, from which `spawn` makes children."""
        return sequence_of(self)

    @property
    def position(self):
        """The position that the next value will take, from 0 to 2^64 - 1."""
        return self.core.position

    @property
    def state(self):
        """The stream version, key and position, as a dict that can be stored and assigned back."""
        cdef Keys keys
        position = take(self, 0, &keys)
        return pack_state("ARS", STREAM_VERSION, key=key_number(&keys), position=position)

    @state.setter
    def state(self, value):
        key, position = unpack_state(value, "ARS", STREAM_VERSION, "key", "position")
        high, low = divmod(whole_number("key", key, 0, WORD**2 - 1), WORD)
        position = whole_number("position", position, 0, WORD - 1)
        cdef ArsState state
        expand(&state.keys, low, high)
        state.position = position
        with self.lock, cython.critical_section(self):
            self.core = state

    def _take(self, uint64_t count):
        """Takes the next positions for use elsewhere, and returns their key and the first of them."""
        cdef Keys keys
        first = take(self, count, &keys)
        return key_number(&keys), first

    def _give_back(self, uint64_t first, uint64_t count):
        """Goes back to `first`, if exactly `count` positions have been taken from there on."""
        replace_if(&self.core.position, first + count, first)

    def advance(self, delta):
        """Skip positions, in the same short time however many.

        Parameters
        ----------
        delta : int
            How many to skip; backwards if negative. Positions wrap at 2^64, so its size must be below that.
            `jumped` and `spawn` give further streams.

        Returns
        -------
        ARS
            This generator.

        Raises
        ------
        TypeError
            If `delta` is not an integer.
        ValueError
            If its size is 2^64 or more.

        Examples
        --------
        >>> import randgen
        >>> randgen.default_rng(1).normal(size=1000)[-2:].round(3)
        array([0.22 , 1.225])
        >>> randgen.Generator(randgen.ARS(1).advance(998)).normal(size=2).round(3)
        array([0.22 , 1.225])
        """
        fetch_add(&self.core.position, whole_number("delta", delta, 1 - WORD, WORD - 1) % WORD)
        return self

    def jumped(self, jumps=1):
        """A new generator at the same position of another stream. This one does not move.

        Parameters
        ----------
        jumps : int, optional
            How many keys further on that stream lies; backwards if negative. Jumps add up, and give 2^128
            different keys.

        Returns
        -------
        ARS
            Of the same class as this one. The children that it spawns depend on its key alone.

        Raises
        ------
        TypeError
            If `jumps` is not an integer.

        Examples
        --------
        >>> import randgen
        >>> ars = randgen.ARS(1)
        >>> ars.jumped().jumped(2).state == ars.jumped(3).state
        True
        """
        cdef Keys keys
        cdef uint64_t position = take(self, 0, &keys)
        high, low = divmod((key_number(&keys) + whole_number("jumps", jumps) * JUMP) % WORD**2, WORD)
        cdef ARS other = start(blank_like(self), low, high, [low, high])
        other.core.position = position
        return other

    def branch(self, *labels):
        """The bit generator of the stream that these labels name. This one does not move.

        The child depends on this one's key and the labels alone: not on the position, nor on what was
        branched or spawned before. Different sequences of labels give independent streams.

        Parameters
        ----------
        *labels : int or str
            One or more. An integer is from -2^63 to 2^64 - 1. ``branch(a, b)`` is ``branch(a).branch(b)``.

        Returns
        -------
        ARS
            Of the same class as this one, at position 0. The children that it spawns depend on its key alone.

        Raises
        ------
        TypeError
            If there is no label, or one is neither an integer nor a string. A bool is neither.
        ValueError
            If an integer is out of range.

        See Also
        --------
        randgen.Generator.branch : The same, for a Generator.

        Examples
        --------
        >>> import randgen
        >>> ars = randgen.ARS(1)
        >>> ars.branch("day", 3).state == ars.advance(100).branch("day").branch(3).state
        True
        """
        cdef Keys keys
        take(self, 0, &keys)
        if not labels:
            raise TypeError("branch needs at least one label, an integer or a string")
        for label in labels:
            follow(&keys, label)
        return start(blank_like(self), keys.word[0], keys.word[1], [keys.word[0], keys.word[1]])

    def spawn(self, int n_children):
        """Make independent child generators. This one's position does not move.

        Each call gives new children, also when several threads call at once.

        Parameters
        ----------
        n_children : int
            How many to make.

        Returns
        -------
        list of ARS
            Of the same class as this one, each at position 0, seeded by a child of `seed_seq`.

        Raises
        ------
        TypeError
            If the seed was a seed sequence of a kind that cannot spawn.
        ValueError
            If `n_children` is negative.

        Examples
        --------
        >>> import randgen
        >>> [child.seed_seq.spawn_key for child in randgen.ARS(1).spawn(2)]
        [(0,), (1,)]
        """
        if n_children < 0:
            raise ValueError(f"n_children must be at least 0, got {n_children}")
        return spawn_in_turn(self._spawn, n_children)

    def _spawn(self, int n_children):
        sequence = sequence_of(self)
        usual = type(self) is ARS and type(sequence) is SeedSequence
        children = children_of(sequence, n_children) if usual else None
        return super().spawn(n_children) if children is None else children

    def words(self, n, draw=0):
        """Take the next positions, and return one 64-bit word of each, for a battery of randomness tests.

        A position owns many words, since a method may need several for one value. They are told apart by a
        *draw number*.

        Parameters
        ----------
        n : int
            How many positions to take.
        draw : int, optional
            The draw number, below 2^60. Draw 0 is what `random_raw` gives. Retry r of a rejection method
            starts at draw ``r << 16``.

        Returns
        -------
        ndarray of uint64
            The `n` words.

        Raises
        ------
        TypeError
            If `n` or `draw` is not an integer.
        ValueError
            If either is negative or too large.

        Examples
        --------
        >>> import randgen
        >>> randgen.ARS(1).words(2)
        array([16810634565218381842,   195061480797720119], dtype=uint64)
        """
        cdef uint64_t high = whole_number("draw", draw, 0, 2**60 - 1)
        cdef Py_ssize_t count = whole_number("n", n, 0, 2**60), done = 0, blocks
        padded = np.empty(count + 6, np.uint64)
        cdef uint64_t* out = <uint64_t*><size_t>padded.ctypes.data
        cdef Keys keys
        cdef uint64_t first = take(self, count, &keys), index
        cdef Py_ssize_t skipped = first & 1
        with nogil:
            while done < count + skipped:
                index = (first + done) >> 1
                blocks = min(<uint64_t>(count + skipped - done + 1) >> 1, 1ULL << 20, (1ULL << 63) - index)
                aes.run(keys.word, index, high, out + done, blocks, RAW)
                done += 2 * blocks
        return padded[skipped:skipped + count]
