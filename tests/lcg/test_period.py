import itertools
import math

import numpy as np
import pytest

from randgen import LCG, lcg
from randgen.lcg._primes import factorize, is_prime

SEMIPRIME = 4294967291 * 4294967279
LARGEST_PRIME = 2**64 - 59


def walk(m, a, c, x):
    """The tail and the period, by stepping."""
    seen = {}
    while x not in seen:
        seen[x] = len(seen)
        x = (a * x + c) % m
    return seen[x], len(seen) - seen[x]


def test_period_and_tail_of_every_small_generator():
    for m in range(2, 19):
        for case in itertools.product([m], range(m), range(m), range(m)):
            assert (lcg.tail_length(*case), lcg.period(*case)) == walk(*case), case


def test_period_and_tail_on_every_modulus_to_1000():
    rng = np.random.default_rng(1)
    for m in range(19, 1001):
        for a, c, seed in rng.integers(m, size=(8, 3)).tolist():
            assert (lcg.tail_length(m, a, c, seed), lcg.period(m, a, c, seed)) == walk(m, a, c, seed)


def test_hull_dobell_on_every_small_generator():
    for m in range(2, 65):
        for c in range(m):
            expected = [walk(m, a, c, 0) == (0, m) for a in range(m)]
            assert lcg.check_full_period(m, np.arange(m), c).full_period.tolist() == expected, (m, c)


@pytest.mark.parametrize(
    ("case", "violations", "words"),
    [
        ((256, 137, 123), (), "has full period"),
        ((256, 135, 123), (3,), "4 divides m = 256 but not a - 1 = 134"),
        ((256, 137, 24), (1,), "8 divides both c = 24 and m = 256"),
        ((45, 4, 1), (2,), "the prime 5 divides m = 45 but not a - 1 = 3"),
        ((60, 2, 0), (1, 2, 3), "the primes 2, 3 and 5 divide m = 60"),
        (lcg.PRESETS["mmix"], (), "mod 2^64 has full period"),
        (lcg.PRESETS["minstd"], (1, 2), "mod (2^31 - 1) does not have"),
    ],
)
def test_violations_are_named(case, violations, words):
    check = lcg.check_full_period(*case)
    assert check.violations == violations
    assert check.full_period is bool(check) is (not violations)
    assert words in str(check)


def test_arrays_of_multipliers():
    table = lcg.check_full_period(2**64, [[5, 2**64 - 3], [2**64 - 1, 2]], 1)
    assert table.full_period.tolist() == [[True, True], [False, False]]
    assert table.violations.tolist() == [[(), ()], [(3,), (2, 3)]]
    assert table[1, 0] == lcg.check_full_period(2**64, 2**64 - 1, 1)
    assert "2 of 4 multipliers" in str(table)
    assert lcg.check_full_period(8, [], 1).full_period.shape == (0,)


@pytest.mark.parametrize(
    ("case", "tail", "period"),
    [
        ((256, 135, 123, 13), 0, 64),
        ((*lcg.PRESETS["randu"], 1), 0, 2**29),
        ((*lcg.PRESETS["minstd"], 1), 0, 2**31 - 2),
        ((*lcg.PRESETS["glibc"], 13), 0, 2**32),
        ((*lcg.PRESETS["mmix"], 0), 0, 2**64),
        ((2**64, 2, 0, 1), 64, 1),
        ((3**40, 4, 1, 0), 0, 3**40),
        ((LARGEST_PRIME, 1, 5, 0), 0, LARGEST_PRIME),
    ],
)
def test_known_periods(case, tail, period):
    assert (lcg.tail_length(*case), lcg.period(*case)) == (tail, period)


@pytest.mark.parametrize("m", [SEMIPRIME, LARGEST_PRIME, 4294967291**2, 2**64 - 1, 10**19])
def test_large_periods_are_least(m):
    for a, c in [(7, 0), (m - 2, m - 1), (15, 4)]:
        period = lcg.period(m, a, c, 1)
        start = LCG(m, a, c, 1).advance(lcg.tail_length(m, a, c, 1)).x
        assert LCG(m, a, c, start).advance(period).x == start
        assert all(LCG(m, a, c, start).advance(period // p).x != start for p in factorize(period))


def test_primes_against_trial_division():
    primes = {n for n in range(2, 20000) if all(n % d for d in range(2, math.isqrt(n) + 1))}
    for n in range(1, 20000):
        factors = factorize(n)
        assert is_prime(n) == (n in primes)
        assert factors.keys() <= primes and math.prod(p**e for p, e in factors.items()) == n


def test_hard_factorisations():
    assert factorize(SEMIPRIME) == {4294967279: 1, 4294967291: 1}
    assert factorize(4294967291**2) == {4294967291: 2}
    assert factorize(41**11) == {41: 11}
    # A strong pseudoprime to every prime base up to 23.
    assert factorize(3825123056546413051) == {149491: 1, 747451: 1, 34233211: 1}


def test_primitive_roots():
    for p in filter(is_prime, range(150)):
        for a in range(p):
            powers = {pow(a, k, p) for k in range(1, p)}
            assert lcg.is_primitive_root(a, p) == (powers == set(range(1, p))), (a, p)
    assert lcg.is_primitive_root(16807, 2**31 - 1)
    assert not lcg.is_primitive_root(16807**2, 2**31 - 1)


@pytest.mark.parametrize(
    ("function", "arguments", "error", "words"),
    [
        (lcg.period, (1, 0, 0, 0), ValueError, "m must be at least 2, got 1"),
        (lcg.period, (2**64 + 1, 1, 0, 0), ValueError, "m must be"),
        (lcg.period, (8, 5, 1, 8), ValueError, "seed must be at most 7, got 8"),
        (lcg.tail_length, (8.0, 5, 1, 0), TypeError, "m must be an integer, got 8.0"),
        (lcg.check_full_period, (8, np.array([1, -3]), 1), ValueError, "a must be at least 0, got -3"),
        (lcg.check_full_period, (8, [1.5], 1), TypeError, "a must be an integer, got 1.5"),
        (lcg.is_primitive_root, (2, 15), ValueError, "p must be prime, got 15"),
    ],
)
def test_bad_input(function, arguments, error, words):
    with pytest.raises(error, match=words):
        function(*arguments)
