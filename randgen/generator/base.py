"""What every family of Generator methods shares: the stream, and the object's life cycle."""

from typing import Any, Self

import numpy as np

from randgen._arguments import whole_number
from randgen._driver.stream import Stream
from randgen._pickling import fields_of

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
        made = cls(stream.bit_generator)
        made._stream = stream
        return made

    @property
    def threads(self) -> int | None:
        """The most threads that one call may use; None leaves it to the environment."""
        limit: int | None = self._stream.threads
        return limit

    def spawn(self, n_children: int) -> list[Self]:  # type: ignore[override]
        """Independent child generators, with this one's thread limit."""
        children = self.bit_generator.spawn(whole_number("n_children", n_children, 0))
        return [self._over(Stream(child, self.threads)) for child in children]

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.bit_generator,), {"version": PICKLE_VERSION, "threads": self.threads}

    def __setstate__(self, state: dict[str, Any]) -> None:  # type: ignore[override]
        self._stream = Stream(self.bit_generator, fields_of(state, PICKLE_VERSION)["threads"])
