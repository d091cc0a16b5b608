"""Walker's alias method."""

from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from randgen._kernels.samplers.alias import alias_law, held_shares
from randgen._kernels.samplers.integer_weights import TOTAL, integer_shares
from randgen._masks import filled
from randgen.samplers._base import Floats
from randgen.samplers._table import Table


class TwoPointLaw(NamedTuple):
    """`first` with that `probability`, else `second`."""

    first: Any
    second: Any
    probability: float


class AliasTable(Table):
    """Outcomes in proportion to `weights`: O(n) set-up, then one random word and one look-up a value.

    The table is built in integers, so a zero weight is never drawn and `shares` is exactly the law drawn.
    Walker (1977); Kronmal and Peterson (1979); Vose (1991).

    Parameters
    ----------
    weights : array_like
        Non-negative and finite, with any positive sum.
    values : array_like, optional
        The outcomes, along the first axis. By default the indexes from 0.
    """

    _size: int

    def __init__(self, weights: ArrayLike, values: ArrayLike | None = None) -> None:
        shares = integer_shares(filled(weights, 0))
        self._keep_values(values, shares)
        self._keep(_size=len(shares), _law=alias_law(shares))

    @cached_property
    def _law(self) -> Any:
        return alias_law(self.__dict__["_shares"])  # of a table that came from a pickle

    @property
    def shares(self) -> NDArray[np.uint64]:
        """Each outcome's part of 2**63, read back from the table."""
        shares: NDArray[np.uint64] = held_shares(self._law)
        return shares[: self._size]

    @property
    def probabilities(self) -> Floats:
        """`shares / 2**63`."""
        return self.shares / float(TOTAL)

    def two_point_laws(self) -> list[TwoPointLaw]:
        """The table's law as an equal mixture of n - 1 laws on two points each, for n outcomes."""
        left = [share * (self._size - 1) for share in self.shares.tolist()]  # a law holds TOTAL of these
        outcomes = self._outcomes(np.arange(self._size)).tolist()
        short = sorted((i for i, mass in enumerate(left) if mass < TOTAL), key=left.__getitem__, reverse=True)
        tall = [i for i, mass in enumerate(left) if mass >= TOTAL]
        laws = []
        for _ in range(self._size - 1):
            # k outcomes hold k - 1 laws' worth: one is short, and if all are, any two fill a law.
            first = short.pop()
            second = (tall or short).pop()
            laws.append(TwoPointLaw(outcomes[first], outcomes[second], left[first] / TOTAL))
            left[second] -= TOTAL - left[first]
            (short if left[second] < TOTAL else tall).append(second)
        return laws

    def __getstate__(self) -> dict[str, Any]:
        return {**super().__getstate__(), "_shares": self.shares}
