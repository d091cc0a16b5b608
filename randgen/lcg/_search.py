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
    """A multiplier, the increment it goes with, and its worst merit over the dimensions searched."""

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
    """The `count` best multipliers found for m, by their worst merit in 2 to `max_dim` dimensions.

    Each has the longest period possible: m if c is coprime to m; with c = 0, m - 1 for a prime m and
    m / 4 for a power of two. c defaults to 0 for a prime and to 1 otherwise.

    The search is exhaustive if there are at most `candidates` (up to 10^6) multipliers to try. Otherwise
    it tries that many, picked by `seed`.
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
        residues = np.array(_some(1, m, 1, limit, seed), dtype=np.uint64)
        return [int(a) for a in residues[primitive_roots(residues, m)]]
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
