"""What every sampler shares: the call, the profile, and the object's life cycle."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from typing import TYPE_CHECKING, Any, Generic, TypeVar, overload

import numpy as np
from numpy.typing import NDArray

from randgen._driver.buffers import ReusedBuffers, reusing
from randgen._driver.output import as_shape, prepare
from randgen._driver.stream import Stream
from randgen._pickling import fields_of
from randgen.generator import default_rng
from randgen.generator.at import GeneratorAtIDs
from randgen.generator.hints import Out, Size
from randgen.samplers._profile import Profile, Seed, measure

Array = NDArray[Any]
Floats = NDArray[np.float64]

# The types of a single value and of an array's items.
if TYPE_CHECKING:
    import typing_extensions

    Value = typing_extensions.TypeVar("Value", covariant=True, default=Any)
    Item = typing_extensions.TypeVar("Item", bound=np.generic, covariant=True, default=Any)
else:  # defaults need Python 3.13
    Value, Item = TypeVar("Value", covariant=True), TypeVar("Item", bound=np.generic, covariant=True)

PICKLE_VERSION = 1
CHUNK = 16384  # values at a time, so that a user's function works within the L2 cache
WHOLE = 2**62  # the chunk of a sampler that is a single kernel: the driver batches it, on threads
FEW = 4096  # values whose temporary arrays are so small that the C library keeps their memory anyway


class Sampler(Generic[Value, Item]):
    """The base class of the samplers: a distribution that is set up once and drawn from often.

    A sampler is immutable, holds no generator, and pickles if the functions that it was given do. Build one
    of the subclasses; this class serves for ``isinstance`` and for annotations, where
    ``Sampler[float, np.float64]`` gives the types of a single value and of an array's items.

    Attributes
    ----------
    dtype : numpy.dtype
        The type of the values.
    event_shape : tuple of int
        The shape of one value: ``()`` for a number.

    Notes
    -----
    Each value takes one position of the generator's stream, however many candidates it rejects. So with the
    default bit generator, splitting a call in two changes no bit.

    Examples
    --------
    >>> import randgen
    >>> die = randgen.AliasTable([1] * 6, values=range(1, 7))
    >>> isinstance(die, randgen.Sampler), die.dtype, die.event_shape
    (True, dtype('int64'), ())
    """

    dtype: np.dtype[Any] = np.dtype(np.float64)
    event_shape: tuple[int, ...] = ()

    _chunk: int = CHUNK
    _inverts: bool = False  # whether `_quantile` makes a value of a single uniform
    _normalised: bool = True  # whether `_density` has mass 1

    @overload
    def sample(self, size: Size | None = None, *, rng: GeneratorAtIDs, out: None = None) -> NDArray[Item]: ...
    @overload
    def sample(self, size: None = None, *, rng: Seed = None, out: None = None) -> Value: ...
    @overload
    def sample(self, size: Size, *, rng: Seed = None, out: None = None) -> NDArray[Item]: ...
    @overload
    def sample(self, size: Size | None = None, *, rng: Seed = None, out: Out) -> Out: ...
    def sample(self, size: Size | None = None, *, rng: Seed = None, out: Array | None = None) -> Any:
        """Draw values from the distribution.

        Parameters
        ----------
        size : int or tuple of int, optional
            How many values to draw. By default a single one, or as many as `out` holds.
        rng : Generator, int or None, optional
            The source of randomness: anything that `randgen.default_rng` takes. With ``rng.at(ids)``, each ID
            gets its own value, and `size` is the shape of the IDs.
        out : ndarray, optional
            A contiguous array of the sampler's ``dtype`` to fill.

        Returns
        -------
        ndarray or scalar
            An array of shape ``size + event_shape``. Without `size` and `out`, a single value.

        Raises
        ------
        TypeError, ValueError
            If `size` or `out` is unfit, or the sampler's function shows a fault that the set-up did not meet.

        Examples
        --------
        >>> import numpy as np
        >>> import randgen
        >>> sampler = randgen.Inversion(np.sqrt)
        >>> sampler.sample((2, 3), rng=1).shape
        (2, 3)
        >>> sampler.sample(rng=randgen.Replay([0.25]))
        0.5
        """
        if isinstance(rng, GeneratorAtIDs):
            return rng._draw(lambda at, shape: Sampler.sample(self, shape, rng=at, out=out), size, out, True)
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

    def profile(self, n: int = 100_000, rng: Seed = None) -> Profile:
        """Measure what a value costs, by drawing some.

        Parameters
        ----------
        n : int, optional
            How many values to draw.
        rng : Generator, int or None, optional
            The source of randomness: anything that `randgen.default_rng` takes.

        Returns
        -------
        Profile
            The mean counts per value.

        Raises
        ------
        ValueError
            If `n` is less than 1.

        Examples
        --------
        >>> import numpy as np
        >>> import randgen
        >>> randgen.Inversion(np.sqrt).profile(rng=1)
        Profile(uniforms=1.0, acceptance=1.0, comparisons=0.0)
        """
        return measure(lambda generator, size: self.sample(size, rng=generator), n, rng)

    def _run(self, stream: Stream, out: Array) -> None:
        """Fills the rows of `out` from the stream's next positions."""
        if len(out) <= FEW or self._chunk == WHOLE or reusing():
            self._in_chunks(stream, out)
        else:
            with ReusedBuffers():  # fresh pages for each temporary array can cost more than the draw
                self._in_chunks(stream, out)

    def _in_chunks(self, stream: Stream, out: Array) -> None:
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
        super().__init_subclass__()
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
            for name, value in self.__dict__.copy().items()  # another thread's first draw may add to it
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
