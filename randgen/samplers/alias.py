"""Walker's alias method."""

from functools import cached_property
from typing import Any, NamedTuple, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from randgen._kernels.samplers.alias import alias_law, held_shares
from randgen._kernels.samplers.integer_weights import TOTAL, integer_shares
from randgen._masks import filled
from randgen.samplers._base import Floats, Item, Value
from randgen.samplers._table import Outcomes, Table


class TwoPointLaw(NamedTuple):
    """A distribution on two outcomes, as listed by `AliasTable.two_point_laws`.

    Attributes
    ----------
    first, second : object
        The outcomes.
    probability : float
        That of ``first``.
    """

    first: Any
    second: Any
    probability: float


class AliasTable(Table[Value, Item]):
    """Outcomes in proportion to their weights, by the alias method.

    Outcome i has probability ``weights[i] / sum(weights)``. The set-up takes O(n), and a value one random
    word and one look-up. The table is built in integers, so a zero weight is never drawn.

    Parameters
    ----------
    weights : array_like
        Non-negative and finite, with any positive sum. A masked weight is 0.
    values : array_like, optional
        The outcomes, of any type, along the first axis. By default the indexes from 0.

    Attributes
    ----------
    values : ndarray or None
        The outcomes, if they were given.

    Raises
    ------
    ValueError
        If a weight is negative or not finite, all are 0, or `values` has another length or is masked where
        the weight is not 0.

    References
    ----------
    A. J. Walker, "An efficient method for generating discrete random variables with general distributions",
    *ACM Transactions on Mathematical Software* 3(3), 253-256, 1977.

    M. D. Vose, "A linear algorithm for generating random numbers with a given distribution", *IEEE
    Transactions on Software Engineering* 17(9), 972-975, 1991.

    Examples
    --------
    >>> import randgen
    >>> coin = randgen.AliasTable([3, 1], values=["heads", "tails"])
    >>> round(float((coin.sample(100_000, rng=1) == "heads").mean()), 2)
    0.75
    """

    _size: int

    @overload
    def __init__(self: "AliasTable[int, np.int64]", weights: ArrayLike, values: None = None) -> None: ...
    @overload
    def __init__(self: "AliasTable[Any, Any]", weights: ArrayLike, values: Outcomes) -> None: ...
    def __init__(self, weights: ArrayLike, values: Outcomes | None = None) -> None:
        shares = integer_shares(filled(weights, 0))
        self._keep_values(values, shares)
        self._keep(_size=len(shares), _law=alias_law(shares))

    @cached_property
    def _law(self) -> Any:
        return alias_law(self.__dict__["_shares"])  # of a table that came from a pickle

    @property
    def shares(self) -> NDArray[np.uint64]:
        """Each outcome's probability times 2**63, as uint64: exactly the distribution that is drawn.

        Examples
        --------
        >>> import randgen
        >>> randgen.AliasTable([1, 3]).shares.tolist() == [2**61, 3 * 2**61]
        True
        """
        shares: NDArray[np.uint64] = held_shares(self._law)
        return shares[: self._size]

    @property
    def probabilities(self) -> Floats:
        """Each outcome's probability: ``shares / 2**63``.

        Examples
        --------
        >>> import randgen
        >>> randgen.AliasTable([1, 3]).probabilities
        array([0.25, 0.75])
        """
        return self.shares / float(TOTAL)

    def two_point_laws(self) -> list[TwoPointLaw]:
        """Write the distribution as an equal mixture of distributions on two outcomes each.

        Returns
        -------
        list of named tuples
            For n outcomes, n - 1 tuples ``(first, second, probability)``, where the probability is that of
            ``first``.

        Examples
        --------
        >>> import randgen
        >>> randgen.AliasTable([1, 3], values=["a", "b"]).two_point_laws()
        [TwoPointLaw(first='a', second='b', probability=0.25)]
        """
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
