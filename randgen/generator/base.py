"""What every family of Generator methods shares: the stream, and the object's life cycle."""

from collections.abc import Mapping
from typing import Any, Self, SupportsIndex

import numpy as np

from randgen._arguments import whole_number
from randgen._driver.stream import Stream
from randgen._pickling import fields_of
from randgen.bit_generators._spawning import spawn_in_turn
from randgen.bit_generators.ars import ARS

PICKLE_VERSION = 1


class Base(np.random.Generator):
    """SciPy, pandas and NumPy accept only a true subclass of NumPy's Generator."""

    __slots__ = ("_stream",)
    _stream: Stream

    def __init__(self, bit_generator: np.random.BitGenerator, *, threads: int | None = None) -> None:
        if isinstance(bit_generator, type) or not hasattr(bit_generator, "capsule"):
            kind = ValueError if isinstance(bit_generator, type) else AttributeError
            raise kind(f"bit_generator must be an instance such as ARS(seed), got {bit_generator!r}")
        limit = None if threads is None else whole_number("threads", threads, 1)
        super().__init__(bit_generator)
        self._stream = Stream(bit_generator, limit)

    @classmethod
    def _over(cls, stream: Stream) -> Self:
        """A generator whose methods take their positions from that stream."""
        if cls.__init__ is Base.__init__:  # it would only check the source and make another stream
            made = cls.__new__(cls)
            np.random.Generator.__init__(made, stream.bit_generator)
        else:
            made = cls(stream.bit_generator)
        made._stream = stream
        return made

    @property
    def threads(self) -> int | None:
        """The most threads that one call may use. None leaves it to the environment: see `Generator`."""
        limit: int | None = self._stream.threads
        return limit

    def spawn(self, n_children: int) -> list[Self]:  # type: ignore[override]
        """Make independent child generators, one for each task or worker. This one's values do not change.

        Each call gives new children, also when several threads call at once. The same seed and the same calls
        give the same children.

        Parameters
        ----------
        n_children : int
            How many to make.

        Returns
        -------
        list of Generator
            Of this one's class, with its kind of bit generator and its `threads`.

        Raises
        ------
        TypeError
            If `n_children` is not an integer, or the bit generator cannot spawn.
        ValueError
            If `n_children` is negative.

        Notes
        -----
        NumPy truncates a float `n_children`. The children of an `LCG` may overlap.

        Examples
        --------
        >>> import randgen
        >>> [round(child.random(), 3) for child in randgen.default_rng(42).spawn(2)]
        [0.562, 0.514]
        """
        n, source, threads = whole_number("n_children", n_children, 0), self.bit_generator, self.threads
        children = source.spawn(n) if type(source) is ARS else spawn_in_turn(source.spawn, n)
        return [self._over(Stream(child, threads)) for child in children]

    def branch(self, *labels: SupportsIndex | str) -> Self:
        """The generator of the stream that these labels name. This one does not move.

        The child depends on this generator's seed and the labels alone: not on what was drawn, branched or
        spawned before. So the same labels give the same values again, and different sequences of labels give
        independent streams. Give each random decision of a simulation a branch of its own, and a change to
        one decision leaves the others their values.

        Parameters
        ----------
        *labels : int or str
            One or more. An integer is from -2^63 to 2^64 - 1. ``branch(a, b)`` is ``branch(a).branch(b)``.
            ``1`` and ``"1"`` are different labels.

        Returns
        -------
        Generator
            Of this one's class and with its `threads`, at the start of its stream. It can be pickled, and can
            spawn and branch in its turn.

        Raises
        ------
        TypeError
            If there is no label, or one is neither an integer nor a string (a bool is neither). If the bit
            generator is not an `ARS`.
        ValueError
            If an integer is out of range.

        See Also
        --------
        at : A value for each ID, whoever else is drawn.
        spawn : New children at each call, without names.

        Notes
        -----
        NumPy has no such method.

        Examples
        --------
        >>> import randgen
        >>> rng = randgen.default_rng(42)
        >>> rain = rng.branch("rain", 2030).gamma(2.0)
        >>> _ = rng.normal(size=1000)
        >>> rng.branch("rain", 2030).gamma(2.0) == rain
        True
        """
        return self._over(Stream(self._ars("branch").branch(*labels), self._stream.threads))

    def _ars(self, method: str) -> ARS:
        source = self.bit_generator
        if not isinstance(source, ARS):
            raise TypeError(
                f"{method} needs the bit generator ARS, whose values depend on a key and a position alone; "
                f"{type(source).__name__} is read in sequence. Use randgen.default_rng(seed)"
            )
        return source

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.bit_generator,), {"version": PICKLE_VERSION, "threads": self.threads}

    def __getstate__(self) -> Mapping[str, Any]:  # type: ignore[override]
        return self.bit_generator.state

    def __setstate__(self, state: Mapping[str, Any] | None) -> None:
        """Takes a bit generator's state, a pickle's fields, or the None of NumPy's `__getstate__`."""
        if state is None:
            return
        if not isinstance(state, Mapping) or "bit_generator" in state:
            self.bit_generator.state = state
        else:
            self._stream = Stream(self.bit_generator, fields_of(state, PICKLE_VERSION)["threads"])
