"""Linear congruential generators as NumPy bit generators."""

from collections.abc import Mapping
from typing import Any, Self, SupportsIndex

import numpy as np
from numpy.random import BitGenerator, SeedSequence
from numpy.typing import NDArray

class LCG(BitGenerator):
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

    def __init__(
        self,
        m: SupportsIndex,
        a: SupportsIndex,
        c: SupportsIndex,
        seed: SupportsIndex | SeedSequence | None = None,
    ) -> None: ...
    @classmethod
    def preset(cls, name: str, seed: SupportsIndex | SeedSequence | None = None) -> Self:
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

    @property
    def m(self) -> int:
        """The modulus."""

    @property
    def a(self) -> int:
        """The multiplier."""

    @property
    def c(self) -> int:
        """The increment."""

    @property
    def x(self) -> int:
        """The current state: the seed, or the last state given out."""

    def states(self, n: SupportsIndex) -> NDArray[np.uint64]:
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

    def advance(self, k: SupportsIndex) -> Self:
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

    def spawn(self, n_children: int) -> list[Self]:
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

    @property
    def state(self) -> dict[str, Any]:
        """The parameters and the current state, as a dict that can be assigned back."""

    @state.setter
    def state(self, value: Mapping[str, Any]) -> None: ...
