"""Marsaglia's digit tables."""

from functools import cached_property
from typing import Any, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from randgen._arguments import whole_number
from randgen._kernels.samplers.digits import digit_law
from randgen._kernels.samplers.integer_weights import TOTAL, integer_shares
from randgen._masks import filled
from randgen.samplers._base import Array, Floats, Item, Value
from randgen.samplers._table import Outcomes, Table

MAX_TICKETS = 2**50
MAX_ENTRIES = 10**8
SUM_TOLERANCE = 1e-6  # lets float32 probabilities in


class DigitTable(Table[Value, Item]):
    """Outcomes with probabilities that are rounded to a few digits, by Marsaglia's tables.

    There is a table for each digit, which lists each outcome as often as that digit of its probability says.
    The distribution drawn is the rounded one. The largest remainders are rounded up, so that the sum is 1,
    and a probability below ``base**-digits`` may become 0.

    Parameters
    ----------
    probabilities : array_like
        They must sum to 1, but for having been rounded. A masked one is 0.
    values : array_like, optional
        The outcomes, of any type, along the first axis. By default the indexes from 0.
    base, digits : int, optional
        ``base**digits`` is at most 2**50, and the tables hold at most 10**8 entries.

    Attributes
    ----------
    values : ndarray or None
        The outcomes, if they were given.
    base, digits : int
        As given.
    rounding : ndarray
        How far each probability was moved.

    Raises
    ------
    ValueError
        If a probability is negative, their sum is not 1, `values` does not match them, or a limit is passed.

    References
    ----------
    G. Marsaglia, "Generating discrete random variables in a computer", *Communications of the ACM* 6(1),
    37-38, 1963.

    Examples
    --------
    >>> import randgen
    >>> randgen.DigitTable([1 / 3, 2 / 3], digits=2).rounding.round(4)
    array([-0.0033,  0.0033])
    """

    base: int
    digits: int
    rounding: Floats
    _tickets: Array

    @overload
    def __init__(
        self: "DigitTable[int, np.int64]",
        probabilities: ArrayLike,
        values: None = None,
        *,
        base: int = 10,
        digits: int = 3,
    ) -> None: ...
    @overload
    def __init__(
        self: "DigitTable[Any, Any]",
        probabilities: ArrayLike,
        values: Outcomes,
        *,
        base: int = 10,
        digits: int = 3,
    ) -> None: ...
    def __init__(
        self, probabilities: ArrayLike, values: Outcomes | None = None, *, base: int = 10, digits: int = 3
    ) -> None:
        base, digits = whole_number("base", base, 2, MAX_TICKETS), whole_number("digits", digits, 1, 50)
        whole = base**digits
        if whole > MAX_TICKETS:
            raise ValueError(f"base**digits must be at most 2**50, got {base}**{digits}")
        probabilities = filled(probabilities, 0)
        shares = integer_shares(probabilities, "probabilities")
        scaled = shares / float(TOTAL) * whole
        given = np.asarray(probabilities, np.float64)
        with np.errstate(over="ignore"):
            if not abs(given.sum() - 1) <= min(len(given) / 2 / whole, 0.05) + SUM_TOLERANCE:
                raise ValueError(f"probabilities must sum to 1, got a sum of {given.sum()}")
        self._keep_values(values, shares)
        tickets = np.floor(scaled).astype(np.int64)
        by_remainder = np.argsort(np.where(given > 0, tickets - scaled, 1), kind="stable")
        tickets[by_remainder[: max(whole - tickets.sum(), 0)]] += 1
        tickets[tickets.argmax()] += whole - tickets.sum()  # nothing, unless `scaled` was itself rounded up
        self._keep(base=base, digits=digits, rounding=tickets / whole - given, _tickets=tickets)
        entries = sum(int(self._digit(place).sum()) for place in range(digits))
        if entries > MAX_ENTRIES:
            raise ValueError(
                f"the tables hold at most {MAX_ENTRIES} entries, but base={base} needs {entries}: "
                "use a smaller base with more digits"
            )
        self._law  # noqa: B018 - the table is built now, not in the first call

    def _digit(self, place: int) -> Array:
        """Each probability's digit at that place after the point. The first digit of 1 is `base`."""
        leading: Array = self._tickets // self.base ** (self.digits - 1 - place)
        return leading % self.base if place else leading

    def _index_tables(self) -> list[Array]:
        return [np.repeat(np.arange(len(self._tickets)), self._digit(place)) for place in range(self.digits)]

    @cached_property
    def _law(self) -> Any:
        return digit_law(self._index_tables(), self.base)

    @property
    def tables(self) -> list[NDArray[Item]]:
        """The table of outcomes for each digit, from the first after the point.

        Examples
        --------
        >>> import randgen
        >>> [table.tolist() for table in randgen.DigitTable([0.25, 0.75], base=2, digits=2).tables]
        [[1], [0, 1]]
        """
        return [self._outcomes(indexes) for indexes in self._index_tables()]

    @property
    def probabilities(self) -> Floats:
        """The rounded probabilities, which are the distribution that is drawn.

        Examples
        --------
        >>> import randgen
        >>> randgen.DigitTable([1 / 3, 2 / 3], digits=2).probabilities
        array([0.33, 0.67])
        """
        return self._tickets / float(self.base**self.digits)
