"""AliasTable, DiscreteInversion and DigitTable."""

from fractions import Fraction

import numpy as np
import pytest
from scipy import stats
from support.fitting import fits

import randgen
from randgen import AliasTable, DigitTable, DiscreteInversion

POISSON = stats.poisson(10).pmf(np.arange(60))
SEARCHES = ["sequential", "sorted", "mode", "binary", "guide"]
HARD_WEIGHTS = [
    [5.0],
    [8, 12, 6, 1],
    np.ones(1533),
    [1e8, 1, 1, 1e8],
    [0, 1e-35, 0, 3e-35, 0],
    [1e308, 1e308, 0],
    [5e-324, 0, 1e-323],
    np.random.default_rng(0).random(1000) ** 20,
]


@pytest.mark.parametrize("weights", HARD_WEIGHTS)
def test_alias_shares_are_the_weights(weights):
    exact = [Fraction(float(weight)) for weight in weights]
    whole = sum(exact)
    shares = AliasTable(weights).shares.tolist()
    assert sum(shares) == 2**63
    for share, weight in zip(shares, exact, strict=True):
        assert abs(share - weight / whole * 2**63) <= (len(exact) + 3 if weight else 0)


@pytest.mark.parametrize("weights", HARD_WEIGHTS[1:])
def test_alias_table_is_an_equal_mixture_of_two_point_laws(weights):
    table = AliasTable(weights)
    laws = table.two_point_laws()
    assert len(laws) == len(weights) - 1
    rebuilt = np.zeros(len(weights))
    for first, second, probability in laws:
        assert 0 <= probability <= 1
        rebuilt[first] += probability / len(laws)
        rebuilt[second] += (1 - probability) / len(laws)
    np.testing.assert_allclose(rebuilt, table.probabilities, atol=1e-14)


def test_alias_table_of_the_textbook_binomial():
    table = AliasTable(stats.binom(3, 1 / 3).pmf(range(4)))
    np.testing.assert_allclose(table.probabilities * 27, [8, 12, 6, 1], rtol=1e-14)


@pytest.mark.parametrize("kind", [AliasTable, DiscreteInversion, DigitTable])
def test_a_zero_weight_is_never_drawn(kind):
    edges = [0, 2**-53, 0.25, 0.5, np.nextafter(0.5, 1), 0.75, 1 - 2**-53]
    assert set(kind([0, 0.5, 0, 0, 0.5, 0]).sample(7, rng=randgen.Replay(edges))) == {1, 4}


@pytest.mark.parametrize("kind", [AliasTable, DiscreteInversion, DigitTable])
@pytest.mark.parametrize(
    ("weights", "message"),
    [
        ([1, -1, -2], "-1.0 at index 1"),
        ([0, 1, np.nan], "nan at index 2"),
        ([np.inf], "inf at index 0"),
        ([], "empty"),
        ([0, 0], "all be zero"),
        ([[1]], "one-dimensional"),
        (["a"], "real numbers"),
    ],
)
def test_bad_weights(kind, weights, message):
    with pytest.raises(ValueError, match=message):
        kind(weights)


@pytest.mark.parametrize("kind", [AliasTable, DiscreteInversion, DigitTable])
@pytest.mark.parametrize("values", [["x", "yz"], np.eye(2), np.array([None, {1}]), np.float32([0.5, 2])])
def test_values_of_any_kind(kind, values):
    expected = np.asarray(values)[kind([0.25, 0.75]).sample(50, rng=1)]
    np.testing.assert_array_equal(kind([0.25, 0.75], values).sample(50, rng=1), expected)
    np.testing.assert_array_equal(kind([0.25, 0.75], values).sample(rng=1), expected[0])
    with pytest.raises(ValueError, match="each of 3 outcomes"):
        kind([0.25, 0.25, 0.5], values)


@pytest.mark.parametrize(
    ("options", "comparisons"),
    [
        ({"search": "sequential"}, 11),
        ({"search": "sorted"}, 5.52),
        ({"search": "mode"}, 3.50),
        ({"search": "binary"}, 6),
        ({"buckets": 5}, 3.00),
    ],
)
def test_mean_comparisons_for_poisson_10(options, comparisons):
    costs = DiscreteInversion(POISSON, **options).profile(10**6, rng=1)
    assert costs == (1, 1, pytest.approx(comparisons, abs=0.02))


def test_guide_table_starts():
    assert DiscreteInversion(POISSON, buckets=5).guide.tolist() == [0, 7, 9, 11, 13]
    assert DiscreteInversion([1, 2], buckets=30).guide.tolist() == [0] * 11 + [1] * 19


@pytest.mark.parametrize(
    "options",
    [{"search": s} for s in SEARCHES if s != "sorted"] + [{"buckets": m} for m in (1, 7, 300, 10**5)],
)
def test_searches_give_the_least_outcome_that_reaches_u(options):
    weights = np.random.default_rng(1).integers(0, 4, 300)
    weights[150] += 1024 - weights.sum()
    cdf = np.cumsum(weights) / 1024
    steps = cdf[(cdf > 0) & (cdf < 1)]
    u = np.concatenate([steps, np.nextafter(steps, 0), np.nextafter(steps, 1), [2**-60, 1 - 2**-53]])
    drawn = DiscreteInversion(weights, **options).sample(len(u), rng=randgen.Replay(u))
    np.testing.assert_array_equal(drawn, np.searchsorted(cdf, u))


@pytest.mark.parametrize("search", SEARCHES)
def test_inversion_reports_its_probabilities(search):
    np.testing.assert_allclose(DiscreteInversion(POISSON, search=search).probabilities, POISSON, atol=1e-14)


@pytest.mark.parametrize("kind", [AliasTable, DiscreteInversion])
def test_a_large_table(kind):
    law = stats.geom(1e-4, -1)
    assert fits(kind(law.pmf(np.arange(300_000))).sample(200_000, rng=1), law)


def test_bad_searches():
    for options, message in [
        ({"search": "linear"}, "search must be one of"),
        ({"buckets": 0}, "buckets must be at least 1"),
        ({"buckets": 2**40}, "buckets must be at most"),
        ({"search": "binary", "buckets": 4}, "'guide' only"),
    ]:
        with pytest.raises(ValueError, match=message):
            DiscreteInversion([1, 2], **options)
    for options in {"search": "sequential"}, {"search": "mode"}, {"search": "sorted"}, {"buckets": 1}:
        with pytest.raises(ValueError, match=r"at most 1000000|at least 2"):
            DiscreteInversion(np.ones(10**6 + 1), **options)


def test_digit_tables_of_the_textbook():
    table = DigitTable(np.array([8, 12, 6, 1]) / 27)
    assert table.probabilities.tolist() == [0.296, 0.445, 0.222, 0.037]
    assert [len(entries) for entries in table.tables] == [8, 18, 20]
    np.testing.assert_allclose(table.rounding, table.probabilities - np.array([8, 12, 6, 1]) / 27)
    every_ticket = randgen.Replay((np.arange(1000) + 0.5) / 1000)
    assert np.bincount(table.sample(1000, rng=every_ticket)).tolist() == [296, 445, 222, 37]


def test_five_digits_hold_the_binomial_exactly():
    table = DigitTable(stats.binom(5, 0.2).pmf(range(6)), digits=5)
    assert table.probabilities.tolist() == [0.32768, 0.4096, 0.2048, 0.0512, 0.0064, 0.00032]
    assert np.abs(table.rounding).max() < 1e-15


def test_digit_table_extremes():
    assert DigitTable([0, 1]).sample(5).tolist() == [1] * 5
    assert fits(DigitTable(POISSON, base=2, digits=50).sample(100_000, rng=1), stats.poisson(10))
    for arguments, options, message in [
        ([0.5, 0.2], {}, "sum to 1"),
        ([1], {"base": 1}, "base"),
        ([1], {"digits": 0}, "digits"),
        ([1], {"digits": 16}, r"at most 2\*\*50"),
        ([1], {"base": 10**12, "digits": 1}, "entries"),
    ]:
        with pytest.raises(ValueError, match=message):
            DigitTable(arguments, **options)
