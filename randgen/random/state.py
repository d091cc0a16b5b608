"""NumPy's legacy interface on randgen's kernels."""

import warnings
from typing import Any

import numpy as np

from randgen._arguments import whole_number
from randgen._driver.stream import Stream
from randgen._pickling import fields_of
from randgen.bit_generators.ars import ARS
from randgen.generator import Generator

PICKLE_VERSION = 1
KEY_WORDS = 4  # of 32 bits
LONG = np.dtype("l")


def _seeded(kind: Any, seed: Any) -> Any:
    """Legacy seeding also takes an integer in any wrapping, such as a 0-d array or a column."""
    if hasattr(seed, "squeeze"):
        seed = np.asarray(seed).squeeze().tolist()
    if isinstance(seed, list | tuple) and not seed:
        raise ValueError(f"seed must not be empty, got {seed!r}")
    try:
        return kind(seed)
    except (TypeError, ValueError) as error:
        raise type(error)(f"cannot seed {kind.__name__} with seed={seed!r}: {error}") from None


class RandomState(np.random.RandomState):
    """NumPy's RandomState on randgen's kernels, for code that cannot take a Generator, such as scikit-learn.

    It gives the values of a `Generator` over the same bit generator, and keeps the same promise.

    Parameters
    ----------
    seed : None, int, sequence of ints, SeedSequence or BitGenerator
        A bit generator is shared; anything else seeds a new `ARS`.
    """

    __module__ = "randgen.random"
    _stream: Stream

    def __init__(self, seed: Any = None) -> None:
        if isinstance(seed, type):
            raise ValueError(f"seed must be an instance such as ARS(seed), got {seed!r}")
        self._adopt(seed if hasattr(seed, "capsule") else _seeded(ARS, seed))

    def _adopt(self, bit_generator: np.random.BitGenerator) -> None:
        """A call that is under way in another thread ends on the stream that it began with."""
        stream = Stream(bit_generator)
        np.random.RandomState.__init__(self, bit_generator)
        self._stream = stream

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._stream.bit_generator,), {"version": PICKLE_VERSION}

    def __setstate__(self, state: dict[str, Any]) -> None:
        fields_of(state, PICKLE_VERSION)

    def seed(self, seed: Any = None) -> None:
        """Starts again on a new bit generator of the present kind. None takes fresh entropy."""
        self._adopt(_seeded(type(self._stream.bit_generator), seed))

    def get_state(self, legacy: bool = True) -> Any:
        """What `set_state` takes: a dict, or with `legacy` a tuple in the form of NumPy's.

        For ARS the tuple is ("ARS", four 32-bit key words and the stream version, the position, 0, 0.0).
        """
        bit_generator = self._stream.bit_generator
        if not isinstance(bit_generator, ARS):
            return super().get_state(legacy)  # type: ignore[call-overload]
        state = bit_generator.state
        if not legacy:
            return {**state, "has_gauss": 0, "gauss": 0.0}
        words = [state["state"]["key"] >> 32 * i & 0xFFFFFFFF for i in range(KEY_WORDS)]
        return "ARS", np.array([*words, state["version"]], np.uint32), state["state"]["position"], 0, 0.0

    def set_state(self, state: Any) -> None:
        """Goes back to what `get_state` returned, in either form."""
        bit_generator = self._stream.bit_generator
        if not isinstance(bit_generator, ARS):
            super().set_state(state)
            return
        if isinstance(state, tuple | list):
            if len(state) < 3 or state[0] != "ARS" or np.shape(state[1]) != (KEY_WORDS + 1,):
                raise ValueError(f"state must come from an ARS generator, got one that starts {state[:1]!r}")
            *words, version = (whole_number("state[1]", word, 0, 2**32 - 1) for word in state[1])
            inner = {"key": sum(word << 32 * i for i, word in enumerate(words)), "position": state[2]}
            state = {"bit_generator": "ARS", "version": version, "state": inner}
        bit_generator.state = state

    def rand(self, *args: int) -> Any:
        """Uniform floats in [0, 1), with the dimensions as arguments."""
        return self.random_sample(args or None)

    def randn(self, *args: int) -> Any:
        """Standard normals, with the dimensions as arguments."""
        return self.standard_normal(args or None)

    def randint(self, low: Any, high: Any = None, size: Any = None, dtype: Any = int) -> Any:
        """Integers in [low, high), or in [0, low) without `high`."""
        return self._integers(low, high, size, dtype)

    def random_integers(self, low: Any, high: Any = None, size: Any = None) -> Any:
        """Integers in [low, high], or in [1, low] without `high`. Deprecated, as in NumPy."""
        low, high = (1, low) if high is None else (low, high)
        message = f"This function is deprecated. Please call randint({low}, {high} + 1) instead"
        warnings.warn(message, DeprecationWarning, stacklevel=2)
        return self._integers(low, high, size, int, True)

    def tomaxint(self, size: Any = None) -> Any:
        """Integers from 0 to the greatest C long."""
        return self._integers(0, np.iinfo(LONG).max, size, int, True)

    def uniform(self, low: Any = 0.0, high: Any = 1.0, size: Any = None, **options: Any) -> Any:
        """Uniform floats from `low` towards `high`, which may be the smaller. Takes `dtype` and `out`."""
        try:
            return self._uniform(low, high, size, **options)
        except ValueError:
            if not np.any(np.less(high, low)):
                raise
        sign = np.where(np.less(high, low), -1.0, 1.0)
        values = self._uniform(sign * low, sign * high, size, **options)
        values *= sign if sign.ndim else float(sign)
        return values

    def choice(self, a: Any, size: Any = None, replace: bool = True, p: Any = None) -> Any:
        """Items of the one-dimensional `a`, or of `arange(a)`, with probabilities `p` or all alike."""
        items = a if type(a) is int else np.asarray(a)
        if getattr(items, "ndim", 0) > 1:
            raise ValueError(f"a must be 1-dimensional, got shape {np.shape(items)}")
        return self._choice(items, size, replace, p)

    def permutation(self, x: Any) -> Any:
        """A copy of `x` shuffled along its first axis. An integer stands for `arange(x)`."""
        return self._permutation(x)

    _integers: Any = Generator.integers
    _uniform: Any = Generator.uniform
    _choice: Any = Generator.choice
    _permutation: Any = Generator.permutation
    random_sample: Any = Generator.random


# Every other method has the legacy signature, or one that extends it. They need only `self._stream`.
for _name in vars(np.random.RandomState):
    if not _name.startswith("_") and _name not in vars(RandomState) and hasattr(Generator, _name):
        setattr(RandomState, _name, getattr(Generator, _name))
