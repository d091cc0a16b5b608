"""Discrete and noncentral laws where textbook formulas underflow, overflow, cancel or never end."""

import itertools
from fractions import Fraction

import numpy as np
import pytest
from scipy import stats
from support.discrete_cases import INT64_MAX
from support.fitting import ALPHA, fits, has_share
from support.scripted import ONES, Scripted

import randgen

N = 200_000
TINY, HUGE = 5e-324, 1.7e308


@pytest.fixture
def rng():
    return randgen.default_rng(1)


def has_random_low_bits(x):
    return stats.chisquare(np.bincount(x % 4096, minlength=4096)).pvalue > ALPHA


@pytest.mark.parametrize(
    ("name", "parameters", "mean", "variance"),
    [
        ("poisson", (1e16,), 10**16, 1e16),
        ("poisson", (9.2e18,), 92 * 10**17, 9.2e18),
        ("binomial", (INT64_MAX, 0.5), INT64_MAX // 2, INT64_MAX / 4),
        ("binomial", (INT64_MAX, 0.875), INT64_MAX * 7 // 8, INT64_MAX * 7 / 64),
        ("negative_binomial", (1e18, 0.25), 3 * 10**18, 12e18),
        ("hypergeometric", (INT64_MAX,) * 3, INT64_MAX // 2, INT64_MAX / 8),
        ("hypergeometric", (6 * 10**18, 2 * 10**18, 6 * 10**18), 45 * 10**17, 6e18 * 3 / 64),
    ],
)
def test_huge_counts_have_their_spread_and_low_bits(rng, name, parameters, mean, variance):
    x = getattr(rng, name)(*parameters, N)
    assert fits((x - mean) / variance**0.5, stats.norm())
    assert has_random_low_bits(x)


@pytest.mark.parametrize(
    ("name", "parameters", "mean"),
    [
        ("binomial", (2**62 + 12345, 0.3), (2**62 + 12345) * Fraction(0.3)),
        ("binomial", (INT64_MAX - 700, 0.9), (INT64_MAX - 700) * Fraction(0.9)),
        ("hypergeometric", (3**39, 5**27, 7**22), Fraction(3**39 * 7**22, 3**39 + 5**27)),
    ],
)
def test_the_centre_is_exact_beyond_a_doubles_precision(rng, name, parameters, mean):
    """A value is a parabola in its position's normal, so a regression finds the centre closely."""
    z = randgen.default_rng(1).standard_normal(1000)
    offsets = getattr(rng, name)(*parameters, z.size) - int(mean)
    curvature, _, intercept = np.polyfit(z, offsets, 2)
    assert intercept + curvature == pytest.approx(float(mean % 1), abs=0.05)


def test_rare_successes_among_many_trials(rng):
    assert stats.poisson(50).ppf(ALPHA) < rng.binomial(5 * 10**10, 5e-17, 2 * 10**7).sum() < 90
    assert fits(rng.binomial(INT64_MAX, 2.0**-61, N), stats.poisson(4))
    assert fits(rng.binomial(INT64_MAX, 2.0**-56, N), stats.poisson(128))
    assert fits(2**55 - rng.binomial(2**55, 1 - 2.0**-53, N), stats.poisson(4))
    assert fits(rng.binomial(10**15, 4e-15, N, method="inversion"), stats.poisson(4))
    assert fits(rng.negative_binomial(2.0**55, 1 - 2.0**-53, N), stats.poisson(4))
    assert fits(rng.hypergeometric(2**32, INT64_MAX, 2**33, N), stats.poisson(4))


@pytest.mark.parametrize(
    ("name", "parameters", "value"),
    [
        *(("poisson", (lam,), 0) for lam in (0.0, -0.0, TINY)),
        *(("binomial", (n, p), n * int(p)) for n in (0, 7, INT64_MAX) for p in (0.0, TINY, 1.0)),
        *(("negative_binomial", pair, 0) for pair in [(HUGE, 1.0), (TINY, 0.5), (1e-300, 1e-100)]),
        *(("hypergeometric", urn, 0) for urn in [(0, 0, 0), (0, 9, 4), (5, 9, 0), (0, INT64_MAX, 2**62)]),
        ("hypergeometric", (9, 0, 4), 4),
        ("hypergeometric", (2**62, 5, 2**62 + 5), 2**62),
        ("geometric", (1.0,), 1),
        *(("geometric", (p,), INT64_MAX) for p in (1e-30, TINY)),
        *(("logseries", (p,), 1) for p in (0.0, TINY, 1e-200)),
        *(("zipf", (a,), 1) for a in (10000.0, HUGE, np.inf)),
    ],
)
def test_laws_with_one_value(rng, name, parameters, value):
    method = getattr(rng, name)
    assert method(*parameters) == value
    assert (method(*parameters, 3000) == value).all()
    assert (method(*(np.full(100, x) for x in parameters)) == value).all()


def test_textbook_methods_with_one_value(rng):
    for method in ("inversion", "mode", "arrivals"):
        assert rng.poisson([0, TINY], method=method).tolist() == [0, 0]
    for method in ("inversion", "bernoulli"):
        assert rng.binomial([0, 0, 9, 9, 9], [0.5, 1, 0, TINY, 1], method=method).tolist() == [0, 0, 0, 0, 9]


def test_geometric_saturates(rng):
    x = rng.geometric(1e-20, N)
    assert (x > 0).all()
    assert has_share(x == INT64_MAX, np.exp(-1e-20 * INT64_MAX))


def test_negative_binomial_saturates_in_a_tail_that_the_check_lets_through(rng):
    x = rng.negative_binomial(0.01, 1.2e-19, N)
    assert (x >= 0).all()
    assert has_share(x == INT64_MAX, stats.gamma(0.01).sf(1.2e-19 * INT64_MAX))


@pytest.mark.parametrize(
    ("name", "parameter", "least"),
    [
        ("geometric", 1e-18, 2**55),
        ("zipf", 1 + 1e-13, 2**55),
        ("zipf", 1.05, 2**55),
        ("logseries", 1 - 2e-16, 2**49),
    ],
)
def test_heavy_tails_keep_their_low_bits(rng, name, parameter, least):
    x = getattr(rng, name)(parameter, 10**6)
    assert has_random_low_bits(x[(least < x) & (x < INT64_MAX)])


def test_a_place_in_a_block_is_rejected_as_the_density_falls():
    p, width = 0.75 * 2.0**-40, 2**28
    chance = 256 * -np.expm1(-p * (width - 1))

    def value(u):
        return randgen.Generator(Scripted([0, width - 1, int(u * 2**64), ONES - width + 6])).geometric(p)

    assert value(chance * 1.0001) == width
    assert value(chance * 0.9999) == 6


def test_noncentral_chisquare_at_both_ends(rng):
    for df in (TINY, 0.5, 3):
        assert fits((rng.noncentral_chisquare(df, 1e20, N) - 1e20) / 2e10, stats.norm())
        assert rng.noncentral_chisquare(df, HUGE, 100) == pytest.approx(HUGE)
    assert has_share(rng.noncentral_chisquare(1e-300, 2, N) == 0, np.exp(-1))
    assert fits(rng.noncentral_chisquare(0.5, 0, N), stats.chi2(0.5))


def test_noncentral_f_at_both_ends(rng):
    assert has_share(rng.noncentral_f(1e-300, 3e-300, 0, N) > 1, 0.25)
    assert has_share(rng.noncentral_f(1e-300, 5, 2, N) == 0, np.exp(-1))
    assert rng.noncentral_f(HUGE, HUGE, HUGE, 100) == pytest.approx(2)
    for parameters in itertools.product([TINY, 1e-300, 0.5, 1, 2, HUGE], repeat=3):
        assert (rng.noncentral_f(*parameters, 200) >= 0).all()


@pytest.mark.parametrize(
    ("name", "parameters", "method", "blamed"),
    [
        *(("poisson", (lam,), None, "lam") for lam in (-1.0, np.nan, 1e306, float(INT64_MAX))),
        ("poisson", (2e8,), "inversion", "lam"),
        ("poisson", (2e8,), "mode", "lam"),
        ("poisson", (2e5,), "arrivals", "lam"),
        ("poisson", (1.0,), "normal", "method"),
        ("binomial", (-1, 0.5), None, "n must"),
        *(("binomial", (5, p), None, "p must") for p in (-0.1, 1.1, np.nan)),
        ("binomial", (10**9, 0.5), "inversion", "n=1000000000"),
        ("binomial", (10**6, 0.5), "bernoulli", "n must"),
        ("negative_binomial", (1.8e18, 0.1), None, "n is too large"),
        ("negative_binomial", (1.0, TINY), None, "p too small"),
        ("negative_binomial", (0.0, 0.5), None, "n must"),
        ("negative_binomial", (1.0, 0.0), None, "p must"),
        ("hypergeometric", (3, 4, 8), None, "nsample"),
        ("hypergeometric", (3, -4, 1), None, "nbad"),
        *(("geometric", (p,), None, "p must") for p in (0.0, 1.1, np.nan)),
        *(("logseries", (p,), None, "p must") for p in (-0.1, 1.0, np.nan)),
        *(("zipf", (a,), None, "a must") for a in (1.0, np.nan)),
        ("noncentral_chisquare", (0.0, 1.0), None, "df"),
        ("noncentral_f", (1.0, 1.0, -np.inf), None, "nonc"),
    ],
)
def test_bad_parameters_are_refused_and_take_no_position(rng, name, parameters, method, blamed):
    for given in (parameters, [[x] * 3 for x in parameters]):
        with pytest.raises(ValueError, match=blamed):
            getattr(rng, name)(*given, **({"method": method} if method else {}))
    assert rng.bit_generator.position == 0


def spanning(source, low, high):
    return np.exp(source.uniform(np.log(low), np.log(high), 600))


@pytest.mark.parametrize(
    ("name", "ranges"),
    [
        ("poisson", [(1e-3, 1e5)]),
        ("binomial", [(1, 10**5), (1e-3, 1.0)]),
        ("negative_binomial", [(0.1, 100.0), (1e-3, 1.0)]),
        ("hypergeometric", [(500, 10**4), (500, 10**4), (1, 1000)]),
        ("geometric", [(1e-12, 1.0)]),
        ("logseries", [(0.7, 1.0)]),
        ("zipf", [(1.0001, 3.0)]),
        ("noncentral_f", [(0.1, 10.0)] * 3),
    ],
)
def test_an_array_across_regimes_equals_scalar_calls(name, ranges):
    source = np.random.default_rng(1)
    columns = [spanning(source, low, high).astype(type(low)) for low, high in ranges]
    one_by_one = getattr(randgen.default_rng(1), name)
    expected = [one_by_one(*row) for row in zip(*columns, strict=True)]
    assert getattr(randgen.default_rng(1), name)(*columns).tolist() == expected


@pytest.mark.parametrize(
    ("name", "parameters"),
    [
        ("poisson", (17.3,)),
        ("binomial", (12, 0.5)),
        ("hypergeometric", (40, 50, 30)),
        ("logseries", (0.8,)),
        *(("geometric", (p,)) for p in (0.5, 1 / 512)),
        *(("zipf", (a,)) for a in (1.01, 2.0)),
    ],
)
def test_the_guide_table_changes_no_value(name, parameters):
    guided = getattr(randgen.default_rng(1), name)(*parameters, N)
    assert (guided == getattr(randgen.default_rng(1), name)(*(np.full(N, x) for x in parameters))).all()
