import math

import numpy as np
import pytest
from scipy import stats

from randgen import gof

LAWS = {
    "normal": stats.norm(3, 2),
    "cauchy": stats.cauchy(),
    "arcsine": stats.beta(0.5, 0.5),
    "underflowing gamma": stats.gamma(0.002),
    "coin": stats.bernoulli(0.3),
    "rare heads": stats.bernoulli(0.01),
    "rare tails": stats.bernoulli(0.99),
    "poisson": stats.poisson(4),
    "wide poisson": stats.poisson(1e6),
    "zipf": stats.zipf(1.3),
    "two-sided": stats.dlaplace(0.4),
    "table": stats.rv_discrete(values=([0, 3, 10], [0.2, 0.5, 0.3])),
}


@pytest.fixture
def rng():
    return np.random.default_rng(2024)


def test_ks_known_answers():
    result = gof.ks([0.9, 0.1, 0.3, 0.2], lambda x: x)
    assert (result.d_plus, result.d_minus, result.statistic) == pytest.approx((0.45, 0.15, 0.45))
    assert result.modified == pytest.approx(0.97875)
    assert (result.pvalue, result.critical(0.01)) == pytest.approx((0.2929, 0.7342), abs=5e-5)
    assert not result.rejects(0.05) and result.rejects(0.3)
    assert "D+ = 0.45" in str(result) and "p = 0.2929" in str(result)
    critical = [round(gof.stephens_critical(alpha), 3) for alpha in (0.15, 0.1, 0.05, 0.025, 0.01)]
    assert critical == [1.138, 1.224, 1.358, 1.480, 1.628]


def test_ks_against_scipy(rng):
    sample = rng.normal(0.1, size=2000)
    result, oracle = gof.ks(sample, stats.norm()), stats.kstest(sample, stats.norm.cdf)
    assert (result.statistic, result.pvalue) == pytest.approx((oracle.statistic, oracle.pvalue))


@pytest.mark.parametrize("name", LAWS)
def test_fit_passes_the_right_law(name, rng):
    result = gof.fit(LAWS[name].rvs(size=20000, random_state=rng), LAWS[name])
    assert not result.rejects(1e-4)
    assert result.observed.sum() == 20000 and result.expected.min() >= 5


@pytest.mark.parametrize("name", ["normal", "poisson"])
def test_fit_has_uniform_pvalues(name, rng):
    samples = LAWS[name].rvs(size=(300, 1000), random_state=rng)
    assert stats.kstest([gof.fit(sample, LAWS[name]).pvalue for sample in samples], "uniform").pvalue > 1e-3


def test_fit_rejects_slightly_wrong_laws(rng):
    assert gof.fit(rng.normal(0, 1.03, 10**5), stats.norm).rejects(1e-6)
    assert gof.fit(rng.poisson(4.06, 10**5), stats.poisson(4)).rejects(1e-6)


def test_fit_sees_a_heavy_tail_that_ks_misses(rng):
    sample = rng.normal(size=10**5)
    sample[:100] = 5
    assert gof.fit(sample, stats.norm()).rejects(1e-6)
    assert not gof.ks(sample, stats.norm.cdf).rejects(0.01)


@pytest.mark.parametrize(
    ("name", "stray"), [("arcsine", -0.1), ("normal", math.inf), ("poisson", 2.5), ("coin", 2), ("table", 4)]
)
def test_one_impossible_value_rejects(name, stray, rng):
    result = gof.fit(np.append(LAWS[name].rvs(size=1000, random_state=rng), stray), LAWS[name])
    assert (result.impossible, result.pvalue) == (1, 0)


def test_fit_takes_bins_and_estimated(rng):
    result = gof.fit(rng.random(100), stats.uniform(), bins=10, estimated=2)
    assert result.expected == pytest.approx([10] * 10)
    assert result.dof == 7


@pytest.mark.skipif(not hasattr(stats, "Binomial"), reason="this SciPy has no new-style discrete laws")
def test_new_style_distributions(rng):
    for sample, new, frozen in [
        (rng.normal(size=5000), stats.Normal(), stats.norm()),
        (rng.binomial(20, 0.3, 5000), stats.Binomial(n=20, p=0.3), stats.binom(20, 0.3)),
    ]:
        assert gof.fit(sample, new).statistic == pytest.approx(gof.fit(sample, frozen).statistic)


@pytest.mark.parametrize("test", [gof.ks, gof.fit])
def test_bad_input(test):
    with pytest.raises(ValueError, match="sample is empty"):
        test([], stats.norm())
    with pytest.raises(ValueError, match=r"sample\[1\] is nan"):
        test([0, math.nan], stats.norm())
    with pytest.raises(TypeError, match="real numbers"):
        test(["a"], stats.norm())
    with pytest.raises(TypeError, match="SciPy distribution, got 'norm'"):
        test([0.5], "norm")
    with pytest.raises(ValueError, match="invalid parameters"):
        test([0.5], stats.norm(0, -1))
    with pytest.raises(ValueError, match="scalar parameters"):
        test([0.5], stats.norm([0, 1]))


def test_ks_refuses_what_is_not_a_continuous_cdf():
    for cdf in (stats.norm.pdf, lambda x: x, lambda x: x * math.nan):
        with pytest.raises(ValueError, match="must rise from 0 to 1"):
            gof.ks([0.5, 2], cdf)
    with pytest.raises(ValueError, match="array of its argument's shape"):
        gof.ks([0.5, 2], lambda x: 0.5)
    with pytest.raises(ValueError, match="must be continuous"):
        gof.ks([1, 2], stats.poisson(2))


def test_scalar_cdfs_and_missing_parameters():
    with pytest.raises(TypeError, match="cdf must take an array"):
        gof.ks([0.1, 0.2], math.erf)
    assert gof.ks([-1, 0.75], np.vectorize(lambda x: 0 if x < 0 else x)).statistic == 0.5
    with pytest.raises(TypeError, match="must have its parameters given"):
        gof.fit([0.1, 0.2], stats.gamma)
