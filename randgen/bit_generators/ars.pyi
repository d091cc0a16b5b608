"""ARS-7, the counter-based bit generator of Salmon, Moraes, Dror and Shaw (SC11)."""

from collections.abc import Mapping
from typing import Any, Self, SupportsIndex

import numpy as np
from numpy.typing import ArrayLike, NDArray

STREAM_VERSION: int

def encrypt(counter: int, key: int) -> int:
    """The 128-bit ARS-7 block of a 128-bit counter under a 128-bit key."""

class ARS(np.random.BitGenerator):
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

    def __init__(self, seed: ArrayLike | np.random.SeedSequence | None = None) -> None: ...
    @property
    def seed_seq(self) -> np.random.SeedSequence:
        """The SeedSequence of the seed, from which `spawn` makes children."""

    @property
    def position(self) -> int:
        """The position that the next value will take, from 0 to 2^64 - 1."""

    @property
    def state(self) -> dict[str, Any]:
        """The stream version, key and position, as a dict that can be stored and assigned back."""

    @state.setter
    def state(self, value: Mapping[str, Any]) -> None: ...
    def _take(self, count: int) -> tuple[int, int]:
        """Takes the next positions for use elsewhere, and returns their key and the first of them."""

    def _give_back(self, first: int, count: int) -> None:
        """Goes back to `first`, if exactly `count` positions have been taken from there on."""

    def __copy__(self) -> Self:
        """A shallow copy shares the SeedSequence, so that the two spawn different children."""

    def advance(self, delta: SupportsIndex) -> Self:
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

    def jumped(self, jumps: SupportsIndex = 1) -> Self:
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

    def branch(self, *labels: SupportsIndex | str) -> Self:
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

    def spawn(self, n_children: int) -> list[Self]:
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

    def words(self, n: SupportsIndex, draw: SupportsIndex = 0) -> NDArray[np.uint64]:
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
