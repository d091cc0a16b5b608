import itertools
import math

import numpy as np
import pytest

from randgen import LCG, lcg

RANDU, MINSTD, MMIX = (lcg.PRESETS[name] for name in ("randu", "minstd", "mmix"))


def least_squared_length(m, a, dim):
    """By dynamic programming: the cheapest way to each residue, one coordinate at a time."""
    entries = np.arange(-m, m + 1)
    cheapest = np.full(m, m * m)  # over non-zero vectors
    for k in range(dim):
        residues = entries * pow(a, k, m) % m
        extended = cheapest[(np.arange(m)[:, None] - residues) % m] + entries**2
        cheapest = extended.min(axis=1)
        np.minimum.at(cheapest, residues[entries != 0], entries[entries != 0] ** 2)
    return cheapest[0]


def planes_met(result, seed, count):
    states = LCG(result.m, result.a, result.c, seed).states(count + result.dim).astype(np.int64)
    return np.unique(np.correlate(states, result.vector)).size


def test_known_answers():
    randu = [lcg.spectral_test(*RANDU, dim).nu_squared for dim in range(2, 7)]
    minstd = [lcg.spectral_test(*MINSTD, dim).nu_squared for dim in range(2, 7)]
    assert randu == [536936458, 118, 116, 116, 116]
    assert minstd == [282475250, 408197, 21682, 4439, 895]


def test_randu_has_15_planes():
    result = lcg.spectral_test(*RANDU, 3)
    assert (result.vector, result.planes, result.lattice_modulus) == ((9, -6, 1), 15, 2**29)
    assert planes_met(result, 1, 10**5) == 15
    assert result.marsaglia_bound == 2344
    assert result.distance == pytest.approx(118**-0.5)
    assert result.merit == pytest.approx(118**0.5 / (2 ** (1 / 6) * 2 ** (29 / 3)))
    assert result.mu == pytest.approx(4 / 3 * math.pi * 118**1.5 / 2**29)
    assert "15 planes" in str(result)


def test_every_small_generator_against_brute_force():
    for m in range(2, 33):
        for a, dim in itertools.product(range(m), range(2, 9)):
            result = lcg.spectral_test(m, a, 1, dim)
            assert result.nu_squared == least_squared_length(m, a, dim), (m, a, dim)
            assert sum(v * a**k for k, v in enumerate(result.vector)) % m == 0
            assert 0 < result.merit <= 1 + 1e-12


@pytest.mark.parametrize("m", [251, 256, 360])
def test_larger_moduli_against_brute_force(m):
    for a, dim in zip(range(3, m, 9), itertools.cycle(range(2, 9))):
        assert lcg.spectral_test(m, a, 1, dim).nu_squared == least_squared_length(m, a, dim)


def test_64_bit_modulus_against_gauss_reduction():
    def dot(p, q):
        return p[0] * q[0] + p[1] * q[1]

    u, v = (MMIX.m, 0), (-MMIX.a, 1)
    while dot(v, v) < dot(u, u):
        times = (2 * dot(u, v) + dot(v, v)) // (2 * dot(v, v))
        u, v = v, (u[0] - times * v[0], u[1] - times * v[1])
    assert lcg.spectral_test(*MMIX, 2).nu_squared == dot(u, u)


@pytest.mark.parametrize("a", [0, 1, 2**32 + 1, 2**64 - 1, MMIX.a])
def test_extreme_multipliers(a):
    result = lcg.spectral_test(2**64, a, 1, 8)
    assert sum(v * a**k for k, v in enumerate(result.vector)) % 2**64 == 0
    assert 0 < result.merit <= 1


def test_no_tuple_lies_off_the_planes_counted():
    for m in range(2, 65):
        for a, c, dim in itertools.product(range(m), (0, 1), (2, 3)):
            result = lcg.spectral_test(m, a, c, dim)
            assert planes_met(result, 1, m) <= result.planes, (m, a, c, dim)


@pytest.mark.parametrize(
    "case", [(4096, 21, 2047), (4096, 5, 1), (4099, 7, 0), (2**14, 11, 0), (2**14, 13, 0)]
)
def test_the_planes_counted_are_all_met(case):
    result = lcg.spectral_test(*case, 2)
    assert planes_met(result, 1, case[0]) == result.planes


@pytest.mark.parametrize(("m", "c", "longest"), [(256, 1, 256), (251, 0, 250), (512, 0, 128), (900, 7, 900)])
def test_small_searches_are_exhaustive(m, c, longest):
    merits = {
        a: min(lcg.spectral_test(m, a, c, dim).merit for dim in range(2, 5))
        for a in range(m)
        if lcg.period(m, a, c, 1) == longest and (m != 512 or a % 8 == 5)
    }
    best = sorted(merits, key=lambda a: -merits[a])[:3]
    assert lcg.search_multipliers(m, c, count=3, max_dim=4) == [(a, c, merits[a]) for a in best]


@pytest.mark.parametrize(("m", "longest"), [(2**64, 2**64), (2**31 - 1, 2**31 - 2)])
def test_large_searches(m, longest):
    found = lcg.search_multipliers(m, count=2, candidates=500)
    assert found == lcg.search_multipliers(m, count=2, candidates=500)
    assert [lcg.period(m, a, c, 1) for a, c, _ in found] == [longest] * 2
    assert found[0].merit >= found[1].merit > 0.5


def test_bad_input():
    for dim in (1, 9):
        with pytest.raises(ValueError, match=f"dim must be at .*, got {dim}"):
            lcg.spectral_test(*RANDU, dim)
    with pytest.raises(ValueError, match="c must be 0 or coprime"):
        lcg.search_multipliers(256, 2)
    with pytest.raises(ValueError, match="prime or a power of two"):
        lcg.search_multipliers(100, 0)
    with pytest.raises(ValueError, match="candidates must be"):
        lcg.search_multipliers(256, candidates=10**9)
