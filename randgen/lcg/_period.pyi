"""Periods by number theory. The sequence splits into one sequence per prime power of the modulus."""

from typing import SupportsIndex

def period(m: SupportsIndex, a: SupportsIndex, c: SupportsIndex, seed: SupportsIndex) -> int:
    """The length of the cycle that x' = (a x + c) mod m falls into from `seed`.

    It is found by factorising m, not by stepping, so any modulus takes milliseconds.

    Parameters
    ----------
    m : int
        The modulus, from 2 to 2^64.
    a, c : int
        The multiplier and the increment, from 0 to m - 1.
    seed : int
        The first state, from 0 to m - 1.

    Returns
    -------
    int
        The period, from 1 to m.

    Raises
    ------
    TypeError
        If an argument is not an integer.
    ValueError
        If an argument is out of its range.

    See Also
    --------
    tail_length : The number of states before the cycle.
    check_full_period : Why the period is, or is not, m.

    Examples
    --------
    >>> from randgen import lcg
    >>> lcg.period(256, 135, 123, seed=13)
    64
    >>> lcg.period(*lcg.PRESETS["mmix"], seed=0) == 2**64
    True
    """

def tail_length(m: SupportsIndex, a: SupportsIndex, c: SupportsIndex, seed: SupportsIndex) -> int:
    """How many states of x' = (a x + c) mod m, from `seed` on, never come again.

    Parameters
    ----------
    m : int
        The modulus, from 2 to 2^64.
    a, c : int
        The multiplier and the increment, from 0 to m - 1.
    seed : int
        The first state, from 0 to m - 1.

    Returns
    -------
    int
        The number of states before the cycle. It is 0 if a and m are coprime, and never above 64.

    Raises
    ------
    TypeError
        If an argument is not an integer.
    ValueError
        If an argument is out of its range.

    See Also
    --------
    period : The length of the cycle.

    Examples
    --------
    Doubling modulo 1000 goes 1, 2, 4, 8, and of these only 8 returns.

    >>> from randgen import lcg
    >>> lcg.tail_length(1000, 2, 0, seed=1)
    3
    """

def is_primitive_root(a: SupportsIndex, p: SupportsIndex) -> bool:
    """Whether the powers of `a` run through all p - 1 non-zero residues of the prime `p`.

    Exactly then has x' = a x mod p the period p - 1, from every seed but 0.

    Parameters
    ----------
    a : int
        The multiplier, which is not negative. It is taken modulo `p`.
    p : int
        A prime below 2^64.

    Returns
    -------
    bool
        True if `a` is a primitive root.

    Raises
    ------
    TypeError
        If an argument is not an integer.
    ValueError
        If `a` is negative, or `p` is not a prime below 2^64.

    Examples
    --------
    >>> from randgen import lcg
    >>> [a for a in range(7) if lcg.is_primitive_root(a, 7)]
    [3, 5]
    >>> lcg.is_primitive_root(16807, 2**31 - 1)
    True
    """

def primitive_roots(residues: list[int], p: int) -> list[int]:
    """Those residues that are primitive roots of the prime p: no a^((p - 1) / q) is 1, for a prime q."""
