"""What the samplers of a finite table share: the outcomes' values, and a kernel that draws their indexes."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from randgen._driver.call import draw
from randgen._driver.stream import Stream
from randgen._masks import as_masked
from randgen.samplers._base import CHUNK, WHOLE, Array, Floats, Item, Sampler, Value

Outcomes: TypeAlias = ArrayLike | Sequence[Any]


class Table(Sampler[Value, Item]):
    """A law on finitely many outcomes: `values` if given, else the indexes from 0."""

    values: Array | None

    @property
    def probabilities(self) -> Floats:
        """The probability of each outcome, as the table holds it."""
        raise NotImplementedError

    @cached_property
    def _law(self) -> Any:
        raise NotImplementedError

    def _keep_values(self, values: Outcomes | None, shares: Array) -> None:
        n = len(shares)
        if values is None:
            self._keep(values=None, dtype=np.dtype(np.int64), _chunk=WHOLE)
            return
        try:
            masked = as_masked(values)
            array = np.array(values if masked is None else masked.data)
        except ValueError as error:
            raise ValueError(f"values must form an array (use dtype=object if ragged): {error}") from None
        if array.shape[:1] != (n,) or array.size == 0:
            raise ValueError(f"values must have one item for each of {n} outcomes, got shape {array.shape}")
        if masked is not None:
            drawn = masked.mask.reshape(n, -1).any(axis=1) & (shares > 0)
            if drawn.any():
                raise ValueError(
                    f"values must be masked only where the weight is 0, got one at index {drawn.argmax()}: "
                    "mask the weights there too"
                )
        self._keep(values=array, dtype=array.dtype, event_shape=array.shape[1:], _chunk=4 * CHUNK)

    def _fill(self, held: Stream, out: Array) -> None:
        if self.values is None:
            draw(held, self._law, (), None, None, out)
        else:  # the indexes are in range; the default mode would fill a copy of `out`
            self.values.take(self._indexes(held, len(out)), axis=0, out=out, mode="clip")

    def _indexes(self, held: Stream, n: int) -> Array:
        indexes: Array = draw(held, self._law, (), n)
        return indexes

    def _outcomes(self, indexes: Array) -> Array:
        return indexes if self.values is None else self.values[indexes]

    @cached_property
    def _masses(self) -> tuple[Array, Floats]:
        """The distinct values in order, and their probabilities."""
        probabilities = self.probabilities
        distinct, places = np.unique(self._outcomes(np.arange(len(probabilities))), return_inverse=True)
        return distinct, np.bincount(places, probabilities).astype(np.float64)

    def _density(self, x: Array) -> Floats:
        distinct, masses = self._masses
        places = np.searchsorted(distinct, x).clip(max=len(distinct) - 1)
        return np.where(distinct[places] == x, masses[places], 0.0)
