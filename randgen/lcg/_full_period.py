"""The Hull-Dobell theorem: when a congruential generator visits all m states."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, SupportsIndex, overload

import numpy as np
from numpy.typing import NDArray

from randgen._arguments import whole_number
from randgen._masks import refuse_masked
from randgen._pickling import public_in
from randgen.lcg._parameters import modulus, pretty
from randgen.lcg._primes import factorize

CONDITIONS = {
    1: "c and m have no common factor",
    2: "every prime that divides m divides a - 1",
    3: "if 4 divides m, it divides a - 1",
}


@public_in("randgen.lcg")
@dataclass(frozen=True)
class FullPeriodCheck:
    """The verdict of `check_full_period` on one generator.

    It is true if the period is full, and prints as a report on each condition.

    Parameters
    ----------
    m, a, c : int
        The modulus, the multiplier and the increment.
    violations : tuple of int
        The numbers, from 1 to 3, of the conditions that fail.

    Examples
    --------
    >>> from randgen import lcg
    >>> check = lcg.check_full_period(256, 135, 123)
    >>> bool(check), check.violations
    (False, (3,))
    """

    m: int
    a: int
    c: int
    violations: tuple[int, ...]

    @property
    def full_period(self) -> bool:
        """Whether every seed has period m."""
        return not self.violations

    def __bool__(self) -> bool:
        return self.full_period

    def __str__(self) -> str:
        verdict = "has" if self.full_period else "does not have"
        lines = [f"x' = ({self.a} x + {self.c}) mod {_bracketed(self.m)} {verdict} full period."]
        for number, condition in CONDITIONS.items():
            outcome = f"fails: {self._fault(number)}" if number in self.violations else "holds"
            lines.append(f"  Condition {number} ({condition}) {outcome}.")
        return "\n".join(lines)

    def _fault(self, condition: int) -> str:
        m = f"m = {pretty(self.m)}"
        if condition == 1 and self.c == 0:
            return f"c = 0 is a multiple of {m}, so the state 0 leads only to itself"
        if condition == 1:
            return f"{math.gcd(self.c, self.m)} divides both c = {self.c} and {m}"
        if condition == 3:
            return f"4 divides {m} but not a - 1 = {self.a - 1}"
        *others, last = (str(p) for p in factorize(self.m) if (self.a - 1) % p)
        primes = f"primes {', '.join(others)} and {last} divide" if others else f"prime {last} divides"
        return f"the {primes} {m} but not a - 1 = {self.a - 1}"


@public_in("randgen.lcg")
@dataclass(frozen=True, eq=False)
class FullPeriodTable:
    """The verdicts of `check_full_period` on an array of multipliers.

    Index it for the `FullPeriodCheck` of one of them. It prints as a count of the failures.

    Parameters
    ----------
    m : int
        The modulus.
    a : ndarray of uint64
        The multipliers.
    c : int
        The increment.
    violated : ndarray of bool
        It has the shape of `a` and a last axis of 3. ``violated[..., k - 1]`` tells where condition k fails.

    Examples
    --------
    >>> from randgen import lcg
    >>> table = lcg.check_full_period(256, [135, 136, 137], 123)
    >>> table.full_period.tolist(), table[1].violations
    ([False, False, True], (2, 3))
    """

    m: int
    a: NDArray[np.uint64]
    c: int
    violated: NDArray[np.bool_]

    @property
    def full_period(self) -> NDArray[np.bool_]:
        """Which multipliers give period m."""
        return np.asarray(~self.violated.any(axis=-1))

    @property
    def violations(self) -> NDArray[np.object_]:
        """For each multiplier, the tuple of the conditions that fail."""
        subsets = np.empty(8, dtype=object)
        for code in range(8):
            subsets[code] = tuple(k for k in CONDITIONS if code >> (k - 1) & 1)
        return np.asarray(subsets[self.violated @ np.array([1, 2, 4])])

    def __bool__(self) -> bool:
        return bool(self.full_period)

    def __getitem__(self, index: int | tuple[int, ...]) -> FullPeriodCheck:
        failed = np.flatnonzero(self.violated[index]) + 1
        return FullPeriodCheck(self.m, int(self.a[index]), self.c, tuple(failed.tolist()))

    def __str__(self) -> str:
        lines = [
            f"{self.full_period.sum()} of {self.a.size} multipliers give full period "
            f"with m = {pretty(self.m)} and c = {self.c}."
        ]
        for number, condition in CONDITIONS.items():
            failures = self.violated[..., number - 1].sum()
            lines.append(f"  Condition {number} ({condition}) fails for {failures}.")
        return "\n".join(lines)


@overload
def check_full_period(m: SupportsIndex, a: int | np.integer[Any], c: SupportsIndex) -> FullPeriodCheck: ...
@overload
def check_full_period(
    m: SupportsIndex, a: Sequence[Any] | NDArray[Any], c: SupportsIndex
) -> FullPeriodTable: ...
def check_full_period(m: SupportsIndex, a: Any, c: SupportsIndex) -> FullPeriodCheck | FullPeriodTable:
    """Test whether x' = (a x + c) mod m visits all m states, by the theorem of Hull and Dobell.

    It does exactly when three conditions hold:

    1. c and m have no common factor;
    2. every prime that divides m divides a - 1;
    3. if 4 divides m, it divides a - 1.

    Parameters
    ----------
    m : int
        The modulus, from 2 to 2^64.
    a : int or array_like of int
        The multiplier, or an array of them, from 0 to m - 1.
    c : int
        The increment, from 0 to m - 1.

    Returns
    -------
    FullPeriodCheck or FullPeriodTable
        The verdict, or a table of them if `a` is an array. Print it for the reasons.

    Raises
    ------
    TypeError
        If an argument is not an integer.
    ValueError
        If an argument is out of its range, or a multiplier is masked.

    References
    ----------
    Hull, T. E. and Dobell, A. R. (1962). Random number generators. *SIAM Review*, 4, 230-254.

    Examples
    --------
    >>> from randgen import lcg
    >>> print(lcg.check_full_period(256, 135, 123))
    x' = (135 x + 123) mod 256 does not have full period.
      Condition 1 (c and m have no common factor) holds.
      Condition 2 (every prime that divides m divides a - 1) holds.
      Condition 3 (if 4 divides m, it divides a - 1) fails: 4 divides m = 256 but not a - 1 = 134.
    """
    m = modulus(m)
    c = whole_number("c", c, 0, m - 1)
    multipliers = _multipliers(a, m)
    flat = multipliers.ravel()
    violated = np.empty((flat.size, 3), dtype=bool)
    violated[:, 0] = math.gcd(c, m) != 1
    violated[:, 1] = flat % np.uint64(math.prod(factorize(m))) != 1
    violated[:, 2] = (flat & 3 != 1) if m % 4 == 0 else False
    table = FullPeriodTable(m, multipliers, c, violated.reshape(*multipliers.shape, 3))
    return table if multipliers.ndim else table[()]


def _multipliers(a: Any, m: int) -> NDArray[np.uint64]:
    refuse_masked("a", a)
    if isinstance(a, np.ndarray) and a.dtype.kind in "iu" and a.size:
        whole_number("a", a.min(), 0, m - 1)
        whole_number("a", a.max(), 0, m - 1)
        return np.array(a, dtype=np.uint64)
    # Left to itself, NumPy rounds a list with integers on both sides of 2^63 to floats.
    items = np.asarray(a, dtype=object)
    checked = [whole_number("a", item, 0, m - 1) for item in items.flat]
    return np.array(checked, dtype=np.uint64).reshape(items.shape)


def _bracketed(m: int) -> str:
    text = pretty(m)
    return f"({text})" if " " in text else text
