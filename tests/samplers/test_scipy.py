"""SciPy's distributions as samplers: heavy discrete tails, and transformed laws."""

import numpy as np
import pytest
from scipy import special, stats

import randgen
from randgen.samplers._scipy import functions, is_discrete

LEVELS = np.concatenate([np.random.default_rng(0).random(25) * 0.98, [0.25, 0.5, 0.75]])
new_style = pytest.mark.skipif(not hasattr(stats, "Binomial"), reason="needs SciPy's new distributions")


@pytest.mark.parametrize(
    "law",
    [
        stats.zipf(1.5),
        stats.zipf(3, loc=-4),
        stats.yulesimon(1.1),
        stats.logser(0.25739239425774363),
        stats.betabinom(3, 1, 1),
        stats.betabinom(3000, 20, 30),
        stats.betanbinom(5, 2, 3),
        stats.hypergeom(50, 20, 12),
        stats.nhypergeom(20, 7, 12),
        stats.skellam(3, 40),
        stats.zipfian(1.2, 500),
        stats.poisson(3, loc=2),
    ],
    ids=lambda law: law.dist.name,
)
def test_quantiles_are_scipys_and_reach_the_far_tails(law):
    ours = functions(law)
    np.testing.assert_array_equal(ours.ppf(LEVELS), law.ppf(LEVELS))
    k = ours.ppf(LEVELS[:8])
    np.testing.assert_allclose([ours.cdf(k), ours.sf(k)], [law.cdf(k), law.sf(k)], atol=1e-10)
    tail = 2.0 ** -np.arange(1, 54)
    far = ours.ppf(np.concatenate([tail[::-1], 1 - tail]))
    assert (far[1:] >= far[:-1]).all() and np.isfinite(far[:-25]).all()


@pytest.mark.parametrize("a", [1.05, 1.5, 3])
def test_the_tail_of_zipf_is_the_hurwitz_zeta_function(a):
    ours, k = functions(stats.zipf(a)), np.floor(1.37 ** np.arange(135))
    np.testing.assert_allclose(ours.sf(k), special.zeta(a, k + 1) / special.zeta(a), rtol=1e-11)
    k = k[k < 1e9]
    between = special.zeta(a, k + 0.5) / special.zeta(a)
    np.testing.assert_array_equal(ours.isf(between), k)


def test_a_quantile_that_scipy_gives_up_on_is_searched_for():
    assert randgen.Inversion(stats.poisson(1e12)).sample(rng=randgen.Replay([0.5])) == 10**12


def test_a_shifted_lattice_keeps_its_probabilities():
    ours, k = functions(stats.zipf(2, loc=0.1)), np.arange(1, 300)
    np.testing.assert_array_equal(ours.density(k + 0.1), stats.zipf(2).pmf(k))
    np.testing.assert_allclose(ours.cdf(k + 0.1), stats.zipf(2).cdf(k))


def test_values_beyond_int64_are_not_silent():
    with pytest.warns(UserWarning, match="beyond the range of int64"):
        sampler = randgen.Inversion(stats.zipf(1.1))
    assert sampler.sample(rng=randgen.Replay([0.999])) == 2**63 - 1024


def test_an_expectation_under_a_heavy_tail():
    estimate = randgen.montecarlo.expectation(lambda k: 1 / k, stats.zipf(1.5), 100_000, rng=1)
    assert estimate.value == pytest.approx(special.zeta(2.5) / special.zeta(1.5), abs=0.005)


TRANSFORMS = {
    "truncate": lambda x: stats.truncate(x, 0, 1),
    "exp": lambda x: stats.exp(x),
    "abs": lambda x: stats.abs(x),
    "square": lambda x: x**2,
    "rank": lambda x: stats.order_statistic(x, r=2, n=5),
    "mixture": lambda x: stats.Mixture([stats.exp(x), x + 3], weights=[0.3, 0.7]),
}


@new_style
@pytest.mark.parametrize("name", TRANSFORMS)
def test_transformed_laws(name):
    law = TRANSFORMS[name](stats.Normal())
    assert not is_discrete(law)
    for sampler in randgen.Inversion(law), randgen.Convolution([law]), randgen.OrderStatistic(law, 1, 1):
        assert law.cdf(sampler.sample(rng=randgen.Replay([0.7]))) == pytest.approx(0.7)


@new_style
def test_a_new_style_heavy_tail():
    law = stats.make_distribution(stats.zipf)(a=1.5)
    np.testing.assert_array_equal(
        randgen.Inversion(law).sample(1000, rng=1), randgen.Inversion(stats.zipf(1.5)).sample(1000, rng=1)
    )


@new_style
@pytest.mark.parametrize("name", ["truncate", "exp"])
def test_transformed_laws_as_densities_and_proposals(name):
    law = TRANSFORMS[name](stats.Normal())
    numerical = randgen.NumericalInversion(law.pdf, domain=law.support())
    assert law.cdf(numerical.ppf(0.7)) == pytest.approx(0.7)
    assert randgen.Rejection(law.pdf, law).c == pytest.approx(1)


@pytest.mark.parametrize(
    "law",
    [stats.norm, stats.expon(1, 3), stats.weibull_min(2), stats.beta(2, b=0.5, scale=7), stats.t(3, -1)],
)
def test_continuous_quantiles_are_scipys_bit_for_bit(law):
    for levels in LEVELS, np.array([0, 0.5, 1, 2, np.nan]), LEVELS.astype(np.float32), 0.3:
        np.testing.assert_array_equal(functions(law).ppf(levels), law.ppf(levels), strict=True)
        np.testing.assert_array_equal(functions(law).isf(levels), law.isf(levels), strict=True)


@pytest.mark.skipif(not hasattr(stats, "poisson_binom"), reason="needs a newer SciPy")
def test_a_law_whose_parameter_is_a_vector():
    law = stats.poisson_binom([0.1, 0.6, 0.7])
    values = randgen.Inversion(law).sample(2000, rng=1)
    assert values[:8].tolist() == law.ppf(randgen.default_rng(1).random(8)).tolist()
    assert randgen.gof.fit(values, law).pvalue > 1e-3
    assert randgen.gof.fit(values, stats.poisson_binom([0.3, 0.6, 0.7])).pvalue < 1e-6
