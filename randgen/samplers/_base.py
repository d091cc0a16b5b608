"""What every sampler shares: the call, the profile, and the object's life cycle."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from randgen._driver.output import as_shape, prepare
from randgen._driver.stream import Stream
from randgen._pickling import fields_of
from randgen.generator import default_rng
from randgen.samplers._profile import Profile, measure

Array = NDArray[Any]
Floats = NDArray[np.float64]

PICKLE_VERSION = 1
CHUNK = 16384  # values at a time, so that a user's function works within the L2 cache
WHOLE = 2**62  # the chunk of a sampler that is a single kernel: the driver batches it, on threads


class Sampler:
    """A law that is set up once and sampled often. It is immutable and picklable, and holds no generator.

    Each value, or row of `event_shape`, takes one position of the stream. So splitting a call changes no bit.
    """

    dtype: np.dtype[Any] = np.dtype(np.float64)
    event_shape: tuple[int, ...] = ()

    _chunk: int = CHUNK
    _inverts: bool = False  # whether a value is `_quantile` of a single uniform
    _normalised: bool = True  # whether `_density` has mass 1

    def sample(self, size: Any = None, *, rng: Any = None, out: Array | None = None) -> Any:
        """An array of shape `size + event_shape`; without `size` or `out`, a single value.

        `rng` is anything that `default_rng` takes. `out` is a contiguous array of the sampler's `dtype`.
        """
        stream = default_rng(rng)._stream
        single = size is None and out is None
        if single:
            size = 1
        if self.event_shape and size is not None:
            size = as_shape(size) + self.event_shape
        result = prepare(size, out, self.dtype, self.event_shape)
        rows = np.asarray(result).reshape((-1, *self.event_shape), order="A")
        if stream.keyed:
            self._run(stream, rows)
        else:
            with _rewinding(stream.bit_generator):
                self._run(stream, rows)
        if not single:
            return result
        return rows.item() if self.dtype.kind in "biufcSU" and not self.event_shape else rows[0]

    def profile(self, n: int = 100_000, rng: Any = None) -> Profile:
        """Draws `n` values, and returns their measured `.uniforms`, `.acceptance` and `.comparisons`."""
        return measure(lambda generator, size: self.sample(size, rng=generator), n, rng)

    def _run(self, stream: Stream, out: Array) -> None:
        """Fills the rows of `out` from the stream's next positions."""
        held = stream.reserve(len(out))
        for start in range(0, len(out), self._chunk):
            rows = out[start : start + self._chunk]
            self._fill(held.reserve(len(rows)), rows)

    def _take(self, stream: Stream, n: int) -> Array:
        """A new array of n rows, drawn as a part of another sampler."""
        out = np.empty((n, *self.event_shape), self.dtype)
        with as_part(stream, n):
            self._run(stream, out)
        return out

    def _fill(self, held: Stream, out: Array) -> None:
        """Fills at most `_chunk` rows. `held` holds one position for each."""
        raise NotImplementedError(f"{type(self).__name__} is a base class: use one of randgen's samplers")

    def _quantile(self, u: Floats) -> Array:
        """The values that these uniforms give, if the sampler `_inverts`."""
        raise NotImplementedError

    def _density(self, x: Array) -> Floats:
        """The density or probability at each x, which a proposal needs."""
        raise TypeError(
            f"the density of a {type(self).__name__} is not known, so it cannot serve in a proposal"
        )

    def _keep(self, **fields: Any) -> None:
        """Sets attributes. They are the pickle, so they hold only arrays, samplers and what the user gave."""
        for name, value in fields.items():
            if isinstance(value, np.ndarray):
                fields[name] = np.require(value, requirements="A")  # Dask may unpickle an array unaligned
                fields[name].flags.writeable = False
        self.__dict__.update(fields)

    def __init_subclass__(cls) -> None:
        if cls.__module__.startswith("randgen.samplers.") and not cls.__module__.startswith(
            "randgen.samplers._"
        ):
            cls.__module__ = "randgen"  # pickles name the public path

    def __setattr__(self, name: str, value: Any) -> None:
        raise AttributeError(f"cannot set {name}: a {type(self).__name__} is immutable, so build another")

    def __delattr__(self, name: str) -> None:
        raise AttributeError(f"cannot delete {name}: a {type(self).__name__} is immutable")

    def __getstate__(self) -> dict[str, Any]:
        kept = {
            name: value
            for name, value in self.__dict__.items()
            if not isinstance(getattr(type(self), name, None), cached_property)
        }
        return {"version": PICKLE_VERSION, **kept}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._keep(**fields_of(state, PICKLE_VERSION))

    def __repr__(self) -> str:
        rows = f" rows of shape {self.event_shape}" if self.event_shape else ""
        return f"<randgen.{type(self).__name__} of {self.dtype}{rows}>"


@contextmanager
def as_part(stream: Stream, n: int) -> Iterator[None]:
    """Of the trials behind n values of a part, counts only the rejected: the whole counts its values."""
    counts = stream.counts
    before = counts.trials if counts else 0
    yield
    if counts:
        counts.trials = max(before, counts.trials - n)


def count_trials(stream: Stream, n: int) -> None:
    if stream.counts:
        stream.counts.trials += n


@contextmanager
def _rewinding(bit_generator: Any) -> Iterator[None]:
    """A call that fails consumes nothing of a Replay, though a sampler reads it in several steps."""
    consumed = getattr(bit_generator, "consumed", None)
    try:
        yield
    except Exception:
        if consumed is not None and consumed != bit_generator.consumed:
            state = bit_generator.state
            state["state"]["consumed"] = consumed
            bit_generator.state = state
        raise
