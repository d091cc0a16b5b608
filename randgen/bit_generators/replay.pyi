"""A bit generator that plays a list of uniforms back."""

from collections.abc import Mapping
from typing import Any, Literal, NoReturn, overload

import numpy as np
from numpy.random import BitGenerator
from numpy.typing import ArrayLike, NDArray

class Replay(BitGenerator):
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

    def __init__(self, uniforms: ArrayLike) -> None: ...
    @property
    def uniforms(self) -> NDArray[np.float64]:
        """The whole list, as a read-only array."""

    @property
    def consumed(self) -> int:
        """How many uniforms have been read."""

    @property
    def remaining(self) -> int:
        """How many uniforms are left."""

    def _settle(self) -> None:
        """End a call, under the lock: if it ran out, undo it and raise."""

    @overload  # type: ignore[override]
    def random_raw(self, size: None = None, output: Literal[True] = True) -> int:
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

    @overload
    def random_raw(self, size: int | tuple[int, ...], output: Literal[True] = True) -> NDArray[np.uint64]: ...
    @overload
    def random_raw(self, size: int | tuple[int, ...] | None = None, *, output: Literal[False]) -> None: ...
    @overload
    def random_raw(self, size: int | tuple[int, ...] | None, output: Literal[False]) -> None: ...
    def spawn(self, n_children: int) -> NoReturn:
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

    @property
    def state(self) -> dict[str, Any]:
        """The list and the place in it, as a dict that can be assigned back."""

    @state.setter
    def state(self, value: Mapping[str, Any]) -> None: ...
