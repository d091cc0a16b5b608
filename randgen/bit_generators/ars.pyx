"""ARS-7, the counter-based bit generator of Salmon, Moraes, Dror and Shaw (SC11)."""
from libc.stdint cimport uint32_t

from randgen._cpu.aes cimport RAW, aes, unit
from randgen._cpu.atomic cimport fetch_add
from randgen.bit_generators.counter cimport TAG_WORD, expand, word_at

import reprlib

import numpy as np
from numpy.random.bit_generator import ISeedSequence

from randgen._arguments import whole_number
from randgen.bit_generators._state import pack_state, unpack_state

STREAM_VERSION = 1

# A jump adds this odd number, the fraction of the square root of 2, to the key.
JUMP = 0x6A09E667F3BCC908B2FB1366EA957D3F
WORD = 2**64


cdef uint64_t next_word(void* state) noexcept nogil:
    cdef ArsState* core = <ArsState*>state
    return word_at(&core.keys, fetch_add(&core.position, 1), TAG_WORD)


cdef uint32_t next_half_word(void* state) noexcept nogil:
    return next_word(state) >> 32


cdef double next_uniform(void* state) noexcept nogil:
    return unit(next_word(state))


cdef ARS with_key(uint64_t low, uint64_t high):
    """A generator at position 0 of that key, whose spawned children depend on the key alone."""
    cdef ARS made = ARS([low, high])
    expand(&made.core.keys, low, high)
    return made


cdef object as_sequence(seed):
    try:
        return seed if isinstance(seed, ISeedSequence) else np.random.SeedSequence(seed)
    except (TypeError, ValueError) as error:
        raise (TypeError if isinstance(error, TypeError) else ValueError)(
            f"seed must be None, a SeedSequence or non-negative integers, got {reprlib.repr(seed)}"
        ) from None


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
    """ARS(seed=None)

    The default bit generator: a 128-bit counter put through seven AES rounds. Not for cryptography.

    Every value drawn takes the next of 2^64 positions, and depends on the key and that position alone.

    Parameters
    ----------
    seed : None, int, sequence of ints or SeedSequence
        Goes through NumPy's ``SeedSequence`` to make the 128-bit key. None takes fresh entropy.
    """

    def __init__(self, seed=None):
        cdef uint64_t low, high
        sequence = as_sequence(seed)
        low, high = sequence.generate_state(2, np.uint64)
        BitGenerator.__init__(self, sequence)  # this clears the state's address, so nothing may fail after it
        expand(&self.core.keys, low, high)
        self.core.position = 0
        self._bitgen.state = &self.core
        self._bitgen.next_uint64 = next_word
        self._bitgen.next_raw = next_word
        self._bitgen.next_uint32 = next_half_word
        self._bitgen.next_double = next_uniform

    def __reduce__(self):
        return type(self), (self._seed_seq,), self.state

    def __setstate__(self, state):
        self.state = state

    @property
    def position(self):
        """The position that the next value will take."""
        return self.core.position

    @property
    def state(self):
        """The stream version, key and position, as a dict that can be stored and assigned back."""
        key = self.core.keys.word[0] + WORD * self.core.keys.word[1]
        return pack_state("ARS", STREAM_VERSION, key=key, position=self.core.position)

    @state.setter
    def state(self, value):
        key, position = unpack_state(value, "ARS", STREAM_VERSION, "key", "position")
        high, low = divmod(whole_number("key", key, 0, WORD**2 - 1), WORD)
        position = whole_number("position", position, 0, WORD - 1)
        with self.lock:
            expand(&self.core.keys, low, high)
            self.core.position = position

    def advance(self, delta):
        """Skip `delta` positions in O(1), backwards if negative, and return this generator.

        Positions wrap at 2^64, so `delta` must be smaller; `jumped` and `spawn` give further streams.
        """
        fetch_add(&self.core.position, whole_number("delta", delta, 1 - WORD, WORD - 1) % WORD)
        return self

    def jumped(self, jumps=1):
        """A new generator at this position of the stream that lies `jumps` keys further on."""
        high, low = divmod((self.state["state"]["key"] + whole_number("jumps", jumps) * JUMP) % WORD**2, WORD)
        cdef ARS other = with_key(low, high)
        other.core.position = self.core.position
        return other

    def words(self, n, draw=0):
        """Take the next `n` positions, and return the 64-bit word that each owns under that draw number.

        Draw 0 is what `random_raw` gives. A rejection method's retry r starts at draw ``r << 16``.
        """
        cdef uint64_t high = whole_number("draw", draw, 0, 2**60 - 1)
        cdef Py_ssize_t count = whole_number("n", n, 0, 2**60), done = 0, blocks
        padded = np.empty(count + 6, np.uint64)
        cdef uint64_t* out = <uint64_t*><size_t>padded.ctypes.data
        cdef Keys keys = self.core.keys
        cdef uint64_t first = fetch_add(&self.core.position, count), index
        cdef Py_ssize_t skipped = first & 1
        with nogil:
            while done < count + skipped:
                index = (first + done) >> 1
                blocks = min(<uint64_t>(count + skipped - done + 1) >> 1, 1ULL << 20, (1ULL << 63) - index)
                aes.run(keys.word, index, high, out + done, blocks, RAW)
                done += 2 * blocks
        return padded[skipped:skipped + count]
