"""A search for multipliers with the longest period and a fine lattice."""

import heapq
import math
from typing import NamedTuple, SupportsIndex

import numpy as np

from randgen._arguments import whole_number
from randgen._pickling import public_in
from randgen.lcg._parameters import modulus
from randgen.lcg._period import primitive_roots
from randgen.lcg._primes import factorize, is_prime
from randgen.lcg._spectral import MAX_DIM, spectral_tests

MAX_CANDIDATES = 10**6


@public_in("randgen.lcg")
class Multiplier(NamedTuple):
    """A multiplier that `search_multipliers` found, as a named tuple.

    Parameters
    ----------
    a : int
        The multiplier.
    c : int
        The increment that it goes with.
    merit : float
        Its worst `SpectralResult.merit` over the dimensions searched. The best possible is 1.

    Examples
    --------
    >>> from randgen import lcg
    >>> a, c, merit = lcg.search_multipliers(2**12, max_dim=4)[0]
    >>> a, c, round(merit, 3)
    (2681, 1, 0.776)
    """

    a: int
    c: int
    merit: float


def search_multipliers(
    m: SupportsIndex,
    c: SupportsIndex | None = None,
    *,
    count: int = 5,
    candidates: int = 5000,
    max_dim: int = MAX_DIM,
    seed: int = 0,
) -> list[Multiplier]:
    """Find multipliers that give the longest period and do well in the spectral test.

    The longest period is m if c is coprime to m. With c = 0 it is m - 1 for a prime m, and m / 4 for a power
    of two, where the search keeps to a = 5 mod 8.

    Parameters
    ----------
    m : int
        The modulus, from 2 to 2^64.
    c : int, optional
        The increment, which is 0 or coprime to m. By default it is 0 for a prime m, and otherwise 1.
    count : int, default 5
        How many multipliers to return.
    candidates : int, default 5000
        The most multipliers to try, up to 10^6. If there are no more than this, the search is exhaustive.
    max_dim : int, default 8
        A multiplier's score is its worst merit in 2 to `max_dim` dimensions. It is at most 8.
    seed : int, default 0
        Picks the candidates when there are too many to try.

    Returns
    -------
    list of Multiplier
        The best first, and the smaller of two equals first. There are fewer than `count` if fewer were found.

    Raises
    ------
    TypeError
        If an argument is not an integer.
    ValueError
        If an argument is out of its range, `c` is neither 0 nor coprime to m, or `c` is 0 and m is neither a
        prime nor a power of two from 8 up.

    See Also
    --------
    spectral_test : The test that gives the merit.

    Examples
    --------
    >>> from randgen import lcg
    >>> best = lcg.search_multipliers(251, count=1, max_dim=3)[0]
    >>> lcg.period(251, best.a, best.c, seed=1), best.merit > 0.8
    (250, True)
    """
    m = modulus(m)
    c = int(not is_prime(m)) if c is None else whole_number("c", c, 0, m - 1)
    count = whole_number("count", count, 1)
    candidates = whole_number("candidates", candidates, 1, MAX_CANDIDATES)
    max_dim = whole_number("max_dim", max_dim, 2, MAX_DIM)
    best: list[tuple[float, int]] = []  # a heap of (merit, -a): ties go to the smaller multiplier
    for a in _eligible(m, c, candidates, whole_number("seed", seed, 0)):
        to_beat = best[0][0] if len(best) == count else 0.0
        worst = math.inf
        for result in spectral_tests(m, a, c, max_dim):
            worst = min(worst, result.merit)
            if worst <= to_beat:
                break
        else:
            (heapq.heappush if len(best) < count else heapq.heapreplace)(best, (worst, -a))
    return [Multiplier(-negated, c, merit) for merit, negated in sorted(best, reverse=True)]


def _eligible(m: int, c: int, limit: int, seed: int) -> list[int]:
    """Up to `limit` multipliers of the longest period, in rising order."""
    if math.gcd(c, m) == 1:
        step = math.lcm(*factorize(m), 4 if m % 4 == 0 else 1)
        return _some(1, m, step, limit, seed)
    if c != 0:
        raise ValueError(f"c must be 0 or coprime to m = {m}, got {c}")
    if is_prime(m):
        return primitive_roots(_some(1, m, 1, limit, seed), m)
    if m >= 8 and m.bit_count() == 1:
        return _some(5, m, 8, limit, seed)
    raise ValueError(f"with c = 0, m must be a prime or a power of two from 8 up, got {m}")


def _some(start: int, stop: int, step: int, limit: int, seed: int) -> list[int]:
    """All of range(start, stop, step) if it has at most `limit` members, else about that many."""
    total = -((start - stop) // step)
    if total <= limit:
        return list(range(start, stop, step))
    words = np.random.SeedSequence(seed).generate_state(limit, np.uint64)
    return sorted({start + step * (int(word) * total >> 64) for word in words})
