"""What `Generator.at` returns: a generator for one draw, of a value or row for each ID."""

from collections.abc import Callable
from typing import Any, NoReturn

import numpy as np
from numpy.typing import NDArray

from randgen._driver.output import as_shape
from randgen._driver.stream import Stream
from randgen.bit_generators.ars import ARS
from randgen.generator import Generator
from randgen.generator.at_methods import Methods

NO_STREAM = (
    "at(ids) serves one call of a Generator's method or of a sampler's sample, and has no bit generator "
    "for other code to read, copy or store: pass rng.branch(label) there instead"
)
SECOND_DRAW = (
    "this at(ids) has made its one draw, and a second would use the same random bits. Give each decision a "
    "branch of its own, as in rng.branch('infection', day).at(ids) and rng.branch('recovery', day).at(ids)"
)


class _NoBits:
    """NumPy's base class needs a bit generator. Its methods take the lock first, so none reads this."""

    def __init__(self) -> None:
        self.owner = ARS(0)
        self.capsule, self.lock = self.owner.capsule, self

    def __enter__(self) -> NoReturn:
        raise TypeError(NO_STREAM)

    def __exit__(self, *error: object) -> None: ...


_NO_BITS: Any = _NoBits()


def _no_stream(self: Generator, *args: object) -> NoReturn:
    raise TypeError(NO_STREAM)


class GeneratorAtIDs(Methods):
    """A `Generator` for one draw, whose shape is that of the IDs. `Generator.at` makes and describes it."""

    __slots__ = ("_shape", "_source", "_unused")

    def __init__(self, source: Stream, ids: NDArray[np.uint64]) -> None:
        """`source` holds the key. `ids` comes from `checked_ids`, and becomes its own."""
        np.random.Generator.__init__(self, _NO_BITS)
        self._source, self._shape = source, ids.shape
        self._unused = [ids]  # popping is atomic, so of two threads only one draws

    @property
    def threads(self) -> int | None:
        """The most threads that the draw may use."""
        limit: int | None = self._source.threads
        return limit

    def __repr__(self) -> str:
        state = "" if self._unused else ", already drawn"
        return f"<randgen.Generator at IDs of shape {self._shape}{state}>"

    __str__ = __repr__

    def _draw(self, draw: Callable[[Generator, Any], Any], size: Any, out: Any, plain: bool) -> Any:
        """`draw(rng, size)` at the IDs. `plain` says that no parameter can be an array."""
        shape = self._shape
        if size is not None and as_shape(size) != shape:
            raise ValueError(f"size must be None or the shape of ids, {shape}, got {size!r}")
        if isinstance(out, np.ndarray):
            if out.shape[: len(shape)] != shape:
                raise ValueError(f"out must have an item for each of ids {shape}, got shape {out.shape}")
            if not out.flags.c_contiguous:  # a method fills it in the order of its memory
                raise ValueError(f"out must be C-contiguous after at(ids), got strides {out.strides}")
        try:
            ids = self._unused.pop()
        except IndexError:
            raise RuntimeError(SECOND_DRAW) from None
        try:
            if shape or size is not None or out is not None:
                return draw(self._generator(ids), shape)
            # A lone ID gives what a call without `size` gives, but only `size` keeps parameters to one row.
            row = None if plain else draw(self._generator(ids), ())
            return row if getattr(row, "ndim", 0) else draw(self._generator(ids), None)
        except BaseException:
            self._unused.append(ids)  # a refused call leaves a generator as it was
            raise

    def _generator(self, ids: NDArray[np.uint64]) -> Generator:
        rng = Generator.__new__(Generator)
        np.random.Generator.__init__(rng, _NO_BITS)
        rng._stream = self._source.at_ids(ids)
        return rng

    # Whatever reads the stream in its own way would ignore the IDs, and a copy would allow a second draw.
    bit_generator = _bit_generator = _stream = property(_no_stream)
    __reduce__ = __getstate__ = __setstate__ = _no_stream  # type: ignore[assignment]
