"""Inversion of a table of weights, by five searches."""

from functools import cached_property
from typing import Any, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from randgen._arguments import whole_number
from randgen._driver.stream import Stream
from randgen._kernels.samplers.cdf_search import Cells, search_law
from randgen._kernels.samplers.integer_weights import TOTAL, integer_shares
from randgen._masks import filled
from randgen.samplers._base import CHUNK, Array, Floats, Item, Value
from randgen.samplers._table import Outcomes, Table

SEARCHES = ("sequential", "sorted", "mode", "binary", "guide")
MAX_WALK = 10**6  # outcomes that a search may pass one by one: about a millisecond a value
MAX_BUCKETS = 2**30


class DiscreteInversion(Table[Value, Item]):
    """Outcomes in proportion to their weights, by inverting the cumulative probabilities.

    A value is the first outcome whose cumulative probability reaches a uniform U. Every search but
    ``"sorted"`` gives the same outcome for the same U, and its index rises with U.

    Parameters
    ----------
    weights : array_like
        Non-negative and finite, with any positive sum. A masked weight is 0.
    values : array_like, optional
        The outcomes, of any type, along the first axis. By default the indexes from 0.
    search : {"guide", "binary", "mode", "sorted", "sequential"}, optional
        ``"guide"`` looks up where to start, and takes O(1) steps. ``"binary"`` takes O(log n). The others go
        one outcome at a time: from the mode, by falling probability, or from the first. They take at most
        10**6 outcomes.
    buckets : int, optional
        For ``"guide"``: into how many equal parts (0, 1) is cut. By default at least one for each outcome.

    Attributes
    ----------
    values : ndarray or None
        The outcomes, if they were given.
    search : str
        As given.
    buckets : int or None
        The length of the guide table.

    Raises
    ------
    ValueError
        If a weight is negative or not finite, all are 0, `values` does not match them, or `search` or
        `buckets` is unfit.

    References
    ----------
    H.-C. Chen and Y. Asau, "On generating random variates from an empirical distribution", *AIIE
    Transactions* 6(2), 163-166, 1974.

    Examples
    --------
    >>> import randgen
    >>> randgen.DiscreteInversion([2, 5, 3]).sample(3, rng=randgen.Replay([0.1, 0.6, 0.8]))
    array([0, 1, 2])
    """

    search: str
    buckets: int | None
    _upper: Floats
    _order: Array | None
    _origin: int
    _inverts = True

    @overload
    def __init__(
        self: "DiscreteInversion[int, np.int64]",
        weights: ArrayLike,
        values: None = None,
        *,
        search: str = "guide",
        buckets: int | None = None,
    ) -> None: ...
    @overload
    def __init__(
        self: "DiscreteInversion[Any, Any]",
        weights: ArrayLike,
        values: Outcomes,
        *,
        search: str = "guide",
        buckets: int | None = None,
    ) -> None: ...
    def __init__(
        self,
        weights: ArrayLike,
        values: Outcomes | None = None,
        *,
        search: str = "guide",
        buckets: int | None = None,
    ) -> None:
        if not isinstance(search, str) or search not in SEARCHES:
            raise ValueError(f"search must be one of {', '.join(map(repr, SEARCHES))}, got {search!r}")
        if buckets is not None and search != "guide":
            raise ValueError(f"buckets is for search='guide' only, got {buckets!r} with search={search!r}")
        weights = filled(weights, 0)
        shares = integer_shares(weights)
        n = len(shares)
        self._keep_values(values, shares)
        if search == "guide":
            fewest = -(-n // MAX_WALK)
            buckets = whole_number("buckets", ample(n) if buckets is None else buckets, fewest, MAX_BUCKETS)
        elif search != "binary" and n > MAX_WALK:
            raise ValueError(
                f"search={search!r} takes at most {MAX_WALK} weights, got {n}: use search='guide'"
            )
        order = None
        if search == "sorted":
            order = np.argsort(-np.asarray(weights, np.float64), kind="stable")
            shares = shares[order]
            self._keep(_chunk=4 * CHUNK)
        tied = np.flatnonzero(shares >= shares.max() * (1 - 1e-12)) if search == "mode" else np.zeros(1, int)
        upper = np.cumsum(shares, out=shares) / float(TOTAL)
        # Of several modes, the walk is shortest from the one nearest the median.
        origin = int(tied[np.abs(tied - np.searchsorted(upper, 0.5)).argmin()])
        self._keep(search=search, buckets=buckets, _upper=upper, _order=order, _origin=origin)
        self._law  # noqa: B018 - the table is built now, not in the first call

    @cached_property
    def _cells(self) -> Any:
        return Cells(self._upper, self.buckets or 1, None, self._origin)

    @cached_property
    def _law(self) -> Any:
        return search_law(self._cells, self.search if self.search in ("guide", "binary") else "outward")

    @property
    def probabilities(self) -> Floats:
        """Each outcome's probability: the steps of the cumulative table.

        Examples
        --------
        >>> import randgen
        >>> randgen.DiscreteInversion([1, 3]).probabilities
        array([0.25, 0.75])
        """
        steps = np.diff(self._upper, prepend=0.0)
        return steps if self._order is None else steps[np.argsort(self._order)]

    @property
    def guide(self) -> NDArray[np.integer[Any]] | None:
        """For each bucket, the index at which its search starts; None unless the search is ``"guide"``.

        Examples
        --------
        >>> import randgen
        >>> randgen.DiscreteInversion([2, 5, 3], buckets=4).guide.tolist()
        [0, 1, 1, 2]
        """
        return None if self.buckets is None else self._cells.guide()

    def _indexes(self, held: Stream, n: int) -> Array:
        found = super()._indexes(held, n)
        return found if self._order is None else self._order[found]

    def _fill(self, held: Stream, out: Array) -> None:
        if self._order is not None and self.values is None:
            out[:] = self._indexes(held, len(out))
        else:
            super()._fill(held, out)

    def _quantile(self, u: Floats) -> Array:
        found = np.searchsorted(self._upper, u)
        return self._outcomes(found if self._order is None else self._order[found])


def ample(cells: int) -> int:
    """Buckets enough that a search seldom takes a step, while they fit the cache; beyond that, one a cell."""
    return min(max(cells, min(max(32 * cells, 2048), 2**16)), MAX_BUCKETS)
