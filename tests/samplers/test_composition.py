"""Mixture, Convolution and Compound, and the profile of named methods."""

import numpy as np
import pytest
from scipy import special, stats
from support.fitting import fits
from support.sampler_cases import built, identity

import randgen
from randgen import AliasTable, Compound, Convolution, Inversion, Mixture


def finite_law(probabilities):
    return stats.rv_discrete(values=(range(1, 11), probabilities))


def test_finite_mixtures_of_the_textbook():
    halves = Mixture([stats.randint(1, 11), stats.randint(6, 11)], [1, 1])
    assert halves.dtype == np.int64
    assert fits(halves.sample(100_000, rng=1), finite_law([0.05] * 5 + [0.15] * 5))
    assert halves.sample(2, rng=randgen.Replay([0.2, 0.35, 0.7, 0.35])).tolist() == [4, 7]
    evens = Mixture([stats.randint(1, 11), AliasTable(np.ones(5), [2, 4, 6, 8, 10])], [1, 1])
    assert fits(evens.sample(100_000, rng=1), finite_law([0.05, 0.15] * 5))


def test_hyperexponential_as_a_mixture():
    x = Mixture([stats.expon(0, 1), stats.expon(0, 0.2)], [0.3, 0.7]).sample(100_000, rng=1)
    assert fits(0.3 * np.exp(-x) + 0.7 * np.exp(-5 * x), stats.uniform())


def test_many_components_and_a_zero_weight():
    weights = stats.binom(299, 0.9).pmf(np.arange(300))
    weights[-1] = 0
    mixture = Mixture([AliasTable([1], [k]) for k in range(300)], weights)
    assert fits(mixture.sample(100_000, rng=1), stats.binom(299, 0.9))


def test_numbers_stay_numbers_beside_strings():
    assert set(Mixture([AliasTable([1], ["a"]), AliasTable([1], [7])], [1, 1]).sample(40, rng=1)) == {"a", 7}


def test_continuous_mixing():
    n = 3
    sampler = Compound(Inversion(lambda u: u ** (-1 / n)), lambda rng, y: -np.log(rng.random(len(y))) / y)
    assert fits(n * special.expn(n + 1, sampler.sample(100_000, rng=1)), stats.uniform())
    assert sampler.sample(rng=randgen.Replay([0.125, np.exp(-1)])) == pytest.approx(0.5)


def test_a_draw_may_make_several_calls_and_return_rows():
    def draw(rng, y):
        return np.stack([rng.normal(y), rng.normal(y)], axis=1)

    first, second = Compound(stats.norm(), draw).sample(100_000, rng=1).T
    assert fits(first - second, stats.norm(0, 2**0.5)) and fits(first + second, stats.norm(0, 6**0.5))


@pytest.mark.parametrize(
    ("draw", "message"),
    [
        (lambda rng, y: y + rng.normal(), "a random value for each y"),
        (lambda rng, y: rng.normal(), "an X for each"),
        (lambda rng, y: np.where(y > 0, y, np.nan), "nan at y = -"),
    ],
)
def test_bad_draws(draw, message):
    with pytest.raises(ValueError, match=message):
        Compound(stats.norm(), draw)


def test_convolutions():
    assert fits(Convolution([stats.expon()] * 5).sample(100_000, rng=1), stats.erlang(5))
    coins = Convolution([AliasTable([7, 3], [False, True])] * 300)
    assert fits(coins.sample(50_000, rng=1), stats.binom(300, 0.3))
    pair = Convolution([Inversion(identity), Inversion(lambda u: 100 * u)])
    assert pair.sample(2, rng=randgen.Replay([0.5, 0.25, 0.125, 0.75])).tolist() == [25.5, 75.125]
    with pytest.raises(OverflowError, match="int64"):
        Convolution([AliasTable([1], [2**62])] * 2).sample()


def test_bad_components():
    for build, kind, message in [
        (lambda: Mixture([], []), ValueError, "empty"),
        (lambda: Mixture(stats.norm(), [1]), TypeError, "sequence"),
        (lambda: Mixture([stats.norm(), 3], [1, 1]), TypeError, r"components\[1\]"),
        (lambda: Mixture([stats.norm()], [1, 1]), ValueError, "each of 1 components"),
        (lambda: Mixture([stats.norm()], [-1]), ValueError, "index 0"),
        (lambda: Mixture([stats.norm([0, 1])], [1]), ValueError, "scalar parameters"),
        (lambda: Mixture([stats.norm(0, -1)], [1]), ValueError, "valid"),
        (lambda: Convolution([stats.norm(), built("joint ranks")]), ValueError, "one shape"),
        (lambda: Convolution([AliasTable([1], ["a"])]), TypeError, "numbers"),
    ]:
        with pytest.raises(kind, match=message):
            build()


def test_a_whole_counts_the_rejections_of_its_parts():
    trials = (1 + 4 / np.pi) / 2
    costs = Mixture([built("ratio"), built("numerical")], [1, 1]).profile(200_000, rng=1)
    assert costs[:2] == pytest.approx((1 + 0.5 + 4 / np.pi, 1 / trials), rel=0.005)
    assert Convolution([built("alias")] * 3).profile(100) == (3, 1, 0)


def test_profile_of_named_methods():
    assert randgen.profile("normal", 0, 1, method="box_muller", rng=1)[:2] == (1, 1)
    for source in randgen.ARS(1), randgen.MT19937(1):
        costs = randgen.profile("standard_normal", n=300_000, method="polar", rng=source)
        assert costs[:2] == pytest.approx((4 / np.pi, np.pi / 4), rel=0.005)
    for name, options in ("gauss", {}), ("_over", {}), ("normal", {"n": 0}), ("normal", {"method": "x"}):
        with pytest.raises(ValueError, match=r"name|n must|method"):
            randgen.profile(name, **options)


def test_a_draw_that_ignores_its_generator_is_refused():
    with pytest.raises(ValueError, match="from the rng that it is given"):
        Compound(stats.gamma(3), lambda rng, y: stats.poisson.rvs(y))
    assert fits(Compound(stats.norm(), lambda rng, y: y * y).sample(20_000, rng=1), stats.chi2(1))
