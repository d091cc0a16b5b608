"""`from_scipy` draws the law that it is given. tools/check_from_scipy.py runs SciPy's lists in full."""

import math
import pickle
import warnings

import numpy as np
import pytest
from scipy import special, stats
from support import pinned_calls, pins, scipy_laws
from support.fitting import ALPHA, fits, has_share

import randgen
from randgen.samplers._from_scipy.recipes import RECIPES, Quantile

SLOW_CDFS = ("levy_stable", "studentized_range", "ksone", "kstwo")
WITH_RECIPE = {name: shapes for name, shapes in scipy_laws.EXAMPLES if name in RECIPES}
new_style = pytest.mark.skipif(not hasattr(stats, "Binomial"), reason="needs a newer SciPy")


def follows(sampler, law, n=40_000):
    return scipy_laws.pvalue(sampler.sample(n, rng=1), law) > ALPHA


@pytest.fixture(autouse=True)
def _without_rvs(monkeypatch):
    monkeypatch.setattr(stats._distn_infrastructure.rv_generic, "rvs", None)


@pytest.mark.parametrize(("name", "shapes"), [x for x in scipy_laws.EXAMPLES if x[0] not in SLOW_CDFS])
def test_scipys_examples(name, shapes):
    law = scipy_laws.frozen(name, shapes)
    sampler = randgen.from_scipy(law)
    assert (sampler.algorithm == "generator") == (name in RECIPES)
    assert sampler.exact == (sampler.u_error == 0) and sampler.u_error <= 1e-10
    assert follows(sampler, law)


def test_every_recipe_is_pinned_as_from_scipy_draws_it():
    assert set(pinned_calls.RECIPES) == set(RECIPES)
    for name, shapes in pinned_calls.RECIPES.items():
        if hasattr(stats, name):
            drawn = randgen.from_scipy(getattr(stats, name)(*shapes)).sample(999, rng=1)
            np.testing.assert_array_equal(drawn, pins.by_recipe(randgen.default_rng(1), name, shapes), name)


@pytest.mark.parametrize("name", [name for name in pinned_calls.FROM_SCIPY if "polynomials" not in name])
def test_a_new_sampler_draws_as_the_stored_one(name):
    source, probe = pinned_calls.PICKLES[name]
    assert pins.digest(probe, x=pins.evaluate(source)) == pins.load(pins.PICKLES)[name]["hash"]


def test_the_fit_test_sees_a_slightly_wrong_law():
    assert not follows(randgen.from_scipy(stats.nakagami(2.5)), stats.nakagami(2.75))


def test_a_studentized_range_is_one():
    rng = randgen.default_rng(2)
    built = np.ptp(rng.normal(size=(50_000, 5)), axis=1) / np.sqrt(rng.chisquare(7, 50_000) / 7)
    drawn = randgen.from_scipy(stats.studentized_range(5, 7)).sample(50_000, rng=1)
    assert stats.ks_2samp(built, drawn).pvalue > ALPHA


@pytest.mark.parametrize("parameterization", ["S0", "S1"])
@pytest.mark.parametrize("alpha", [1.0, 1.4])
def test_a_stable_law_keeps_its_parameterization(alpha, parameterization):
    law = stats.levy_stable(alpha, 0.7, 1, 5)
    law.dist.parameterization = parameterization
    x, t = randgen.from_scipy(law).sample(100_000, rng=1), 0.1
    skew = -2 / np.pi * np.log(t) if alpha == 1 else np.tan(np.pi * alpha / 2)
    if parameterization == "S0":
        skew = -2 / np.pi * np.log(5 * t) if alpha == 1 else skew * (1 - (5 * t) ** (1 - alpha))
    assert abs(np.exp(1j * t * x).mean() - np.exp(1j * t - (5 * t) ** alpha * (1 - 0.7j * skew))) < 0.01


@pytest.mark.parametrize("name", [name for name in WITH_RECIPE if isinstance(RECIPES[name], Quantile)])
def test_a_quantile_formula_is_scipys(name):
    law, u = scipy_laws.frozen(name, WITH_RECIPE[name]), [0, 1e-6, 0.01, 0.3, 0.5, 0.9, 1 - 1e-6, 1]
    sampler = randgen.from_scipy(law)
    np.testing.assert_allclose(sampler.ppf(u), law.ppf(u), rtol=1e-8, atol=1e-12)
    x, (low, high) = sampler.sample(2, rng=randgen.Replay([0, 1 - 2**-53])), law.support()
    assert np.isfinite(x).all() and low - 1e-14 <= x[0] < x[1] <= high + 1e-14
    levels = randgen.Inversion(np.positive).sample(700, rng=1)
    np.testing.assert_array_equal(sampler.sample(700, rng=1), sampler.ppf(levels))  # the kernel, and NumPy


@pytest.mark.parametrize(
    "law",
    [
        *(stats.burr(200, 0.01), stats.kappa3(500)),
        *(stats.genpareto(0), stats.genpareto(-2), stats.genextreme(0), stats.tukeylambda(0)),
        *(stats.gengamma(0.01, 50), stats.fatiguelife(1e6), stats.pearson3(0)),
        *(stats.trapezoid(0, 1), stats.trapezoid(0.4, 0.4), stats.triang(1), stats.skewcauchy(-0.9)),
        *(stats.t(np.inf), stats.truncnorm(30, np.inf), stats.truncexpon(1e-12), stats.argus(30)),
        *(stats.powernorm(1e6), stats.powernorm(0.1), stats.norm(1e9, 1e-3)),
        *(stats.crystalball(2, 3, 1e9), stats.kstwo(3), stats.poisson(3, loc=0.5), stats.dlaplace(1e-6)),
        *(stats.yulesimon(0.5), stats.betanbinom(3, 1.1, 2), stats.zipfian(0.5, 10**4)),
        stats.nhypergeom(10**5, 5 * 10**4, 10**4),
    ],
    ids=lambda law: f"{law.dist.name}{law.args}",
)
def test_hard_parameters(law):
    assert follows(randgen.from_scipy(law), law, 20_000)


@pytest.mark.parametrize(
    ("law", "x", "above"),
    [
        (stats.burr12(300, 0.01), 20, 20.0**-3),
        (stats.exponweib(0.01, 500), 0.1, 1 - 0.1**5),
        (stats.nct(np.inf, 1), 2, stats.norm.sf(1)),
        (stats.randint(0, 2**63 - 1), 2**61, 0.75),
        (stats.genlogistic(1e-3), -2000, 1 - math.exp(-2)),
        (stats.gennorm(500), 0.1, 0.5 - 0.05 / math.gamma(1.002)),
        (stats.zipfian(1, 10**12), 10**9, math.log(1000) / (math.log(1e12) + np.euler_gamma)),
    ],
)
def test_extreme_parameters(law, x, above):
    if np.isnan(law.support()).any():
        pytest.skip("this version of SciPy refuses these parameters")
    values = randgen.from_scipy(law).sample(20_000, rng=1)
    assert np.isfinite(values).all() and has_share(values > x, above)


def test_a_table_of_polynomials_keeps_its_u_error():
    u = np.linspace(0, 1, 1001)
    for law in stats.crystalball(2, 3), stats.kstwo(3), stats.wrapcauchy(0.9):
        for resolution in 1e-6, 1e-10:
            sampler = randgen.from_scipy(law, u_resolution=resolution)
            assert not sampler.exact
            assert np.abs(law.cdf(sampler.ppf(u)) - u).max() <= sampler.u_error <= resolution


def test_a_heavy_tail_is_not_cut_off():
    with pytest.warns(UserWarning, match="range of int64") as caught:
        sampler = randgen.from_scipy(stats.zipf(1.2))
    assert caught[0].filename == __file__
    x = sampler.sample(20_000, rng=1)
    assert sampler.exact and sampler.algorithm == "table"
    for k in 10, 10**5, 10**7, 10**12:
        assert has_share(x > k, special.zeta(1.2, k + 1) / special.zeta(1.2, 1))


class TwoTails(stats.rv_discrete):
    def _cdf(self, k):
        return 0.5 + np.arctan(np.floor(k) / 1e4) / np.pi


def test_both_tails_of_a_law_with_only_a_cdf():
    sampler = randgen.from_scipy(TwoTails(a=-np.inf))
    x = sampler.sample(40_000, rng=1)
    for k in -(10**7), -(2 * 10**6), 0, 2 * 10**6, 10**7:
        assert has_share(x <= k, 0.5 + np.arctan(k / 1e4) / np.pi)
    np.testing.assert_allclose(sampler.ppf([1e-4, 0.75, 0.9999]), [-31830987, 1e4, 31830988], atol=1.5)
    rng = randgen.default_rng(1)
    np.testing.assert_array_equal(np.append(*(sampler.sample(n, rng=rng) for n in (777, 9223))), x[:10_000])


def test_histograms_and_listed_values():
    bars = stats.rv_histogram(([1, 0, 3], [0, 1, 2, 4]), density=False)
    sampler = randgen.from_scipy(bars(loc=1, scale=2))
    assert sampler.exact and fits(sampler.sample(20_000, rng=1), bars(loc=1, scale=2))
    assert sampler.ppf([0, 0.125, 0.625, 1]) == pytest.approx([1, 2, 7, 9])
    for values, dtype in ([-3, 5], np.int64), ([0.5, 2], np.float64):
        x = randgen.from_scipy(stats.rv_discrete(values=(values, [0.2, 0.8]))(loc=1)).sample(9999, rng=1)
        assert x.dtype == dtype and set(x - 1) == set(values) and has_share(x - 1 == values[0], 0.2)


class NormalsDensity(type(stats.norm)):
    def _pdf(self, x):
        return stats.logistic.pdf(x)


class NormalsCdf(type(stats.norm)):
    def _cdf(self, x):
        return stats.logistic.cdf(x)


class NormalsPublicDensity(type(stats.norm)):
    def pdf(self, x):
        return stats.logistic.pdf(x)


class NormalsQuantile(type(stats.norm)):
    def _ppf(self, u):
        return stats.logistic.ppf(u)


class OnlyLogs(stats.rv_continuous):
    def _logpdf(self, x):
        return stats.logistic.logpdf(x)


class OnlyScalars(stats.rv_continuous):
    def _pdf(self, x):
        return math.exp(-x) / (1 + math.exp(-x)) ** 2


@pytest.mark.parametrize(
    "kind", [NormalsDensity, NormalsCdf, NormalsPublicDensity, NormalsQuantile, OnlyLogs, OnlyScalars]
)
def test_a_subclass_is_drawn_from_its_own_functions(kind):
    sampler = randgen.from_scipy(kind(name="norm")(loc=3))
    assert fits(sampler.sample(20_000, rng=1), stats.logistic(3))
    assert sampler.ppf(0.9) == pytest.approx(3 + math.log(9))


def test_a_discrete_subclass_and_a_changed_instance():
    class Shifted(type(stats.poisson)):
        def _pmf(self, k, mu):
            return stats.poisson.pmf(k - 2, mu)

    assert fits(randgen.from_scipy(Shifted(name="poisson")(3)).sample(20_000, rng=1), stats.poisson(3, 2))
    changed = type(stats.norm)(name="norm")
    changed._pdf = stats.logistic._pdf
    assert fits(randgen.from_scipy(changed).sample(20_000, rng=1), stats.logistic())


def test_a_density_of_another_mass_warns():
    class Half(stats.rv_continuous):
        def _pdf(self, x):
            return x

    with pytest.warns(UserWarning, match="mass of 0.5"):
        assert randgen.from_scipy(Half(a=0, b=1)).ppf(0.25) == pytest.approx(0.5)


class Renamed:
    def __init__(self, law):
        self.cdf = law.cdf


@new_style
@pytest.mark.parametrize(
    ("source", "exact"),
    [
        ("Normal(mu=1, sigma=2)", True),
        ("3 - 2 * Uniform(a=1, b=4)", True),
        ("Logistic() / 3", True),
        ("Binomial(n=9, p=0.3)", True),
        ("1 - 2 * make_distribution(gamma)(a=2.5)", True),
        ("make_distribution(poisson)(mu=4)", True),
        ("make_distribution(nhypergeom)(M=20, n=7, r=2)", True),
        ("truncate(1 - 2 * Normal(), 2, 7)", True),
        ("abs(Normal(mu=-1, sigma=2))", True),
        ("-exp(Normal(mu=1, sigma=0.5))", True),
        ("-make_distribution(crystalball)(beta=2, m=3)", False),
        ("log(Uniform(a=1, b=3))", False),
        ("Normal() ** 2", False),
        ("truncate(Logistic(), 0, 2)", False),
        ("order_statistic(Normal(), r=2, n=9)", False),
        ("Mixture([Normal(), Normal(mu=12345.678, sigma=0.01)], weights=[0.6, 0.4])", False),
    ],
)
def test_the_newer_kind(source, exact):
    law = eval(source, dict(vars(stats)))
    sampler = randgen.from_scipy(law)
    assert sampler.exact == exact and follows(sampler, Renamed(law))
    u = np.array([0.01, 0.3, 0.9])
    np.testing.assert_allclose(sampler.ppf(u), law.icdf(u), rtol=1e-6, atol=1e-9)
    np.testing.assert_array_equal(
        pickle.loads(pickle.dumps(sampler)).sample(9, rng=1), sampler.sample(9, rng=1)
    )


@pytest.mark.parametrize("name", [name for name, shapes in WITH_RECIPE.items() if shapes])
def test_every_recipe_takes_arrays(name):
    family, shapes = getattr(stats, name), WITH_RECIPE[name]
    rows = randgen.from_scipy(family(*(np.full(2, x) for x in shapes))).sample(3000, rng=1)
    assert rows.shape == (3000, 2)
    scalars = randgen.from_scipy(family(*shapes)).sample(6000, rng=2)
    assert stats.ks_2samp(rows.ravel(), scalars, method="asymp").pvalue > ALPHA


def test_array_parameters_make_rows_of_independent_values():
    nu, scale = np.array([0.7, 9]), np.array([[1], [2], [5]])
    sampler = randgen.from_scipy(stats.nakagami(nu, 1, scale))
    x = sampler.sample(20_000, rng=1)
    assert sampler.event_shape == sampler.sample(rng=1).shape == (3, 2)
    for i, j in np.ndindex(3, 2):
        assert fits(x[:, i, j], stats.nakagami(nu[j], 1, scale[i, 0]))
    pairs = np.hstack([x[:-1], x[1:]]).reshape(-1, 12)
    assert np.abs(np.corrcoef(pairs.T) - np.eye(12)).max() < 0.04
    np.testing.assert_allclose(sampler.ppf(0.3), stats.nakagami(nu, 1, scale).ppf(0.3))
    np.testing.assert_array_equal(sampler.sample(out=np.empty((9, 3, 2)), rng=1), x[:9])
    nu[:] = 1  # the sampler has its own copy
    np.testing.assert_array_equal(sampler.sample(9, rng=1), x[:9])
    far = sampler.sample(rng=randgen.default_rng(1).at(np.array([0, 2**63], np.uint64)))
    assert len(np.unique(far)) == 12


@pytest.mark.parametrize(
    "law", [stats.nakagami(2.5), stats.rice(1), stats.genexpon(1, 2, 3), stats.skellam(2, 3, loc=4)]
)
def test_it_serves_other_samplers_and_expectation(law):
    sampler = randgen.from_scipy(law)
    assert follows(randgen.Mixture([sampler, sampler], [1, 2]), law)
    density = law.pmf if hasattr(law.dist, "pmf") else law.pdf
    assert follows(randgen.Rejection(density, sampler, 1.5), law, 5000)
    for options in {}, {"antithetic": True}, {"method": "sobol"}:
        mean = randgen.montecarlo.expectation(lambda x: x, sampler, 8192, rng=1, **options)
        assert abs(mean.value - law.mean()) < 5 * mean.stderr


@pytest.mark.parametrize("law", [stats.rice([1, 2, 3]), stats.crystalball(2, 3), stats.poisson(4, loc=1)])
def test_ids_and_dask_give_the_same_values(law):
    pytest.importorskip("dask")
    sampler, ids = randgen.from_scipy(law), [7, 999, 7, 0]
    whole = sampler.sample(1000, rng=1)
    np.testing.assert_array_equal(sampler.sample(rng=randgen.default_rng(1).at(ids)), whole[ids])
    lazy = randgen.dask.default_rng(1).sample(sampler, 1000, chunks=333)
    np.testing.assert_array_equal(lazy.compute(), whole)


def test_quantiles_where_scipy_would_search():
    law = stats.exponnorm(1.5)
    sampler = randgen.from_scipy(law)
    assert law.cdf(sampler.ppf([0.001, 0.6])) == pytest.approx([0.001, 0.6], abs=1e-10)
    assert sampler.ppf(np.ma.masked_array([0.5, 2], [0, 1])).mask.tolist() == [False, True]
    assert randgen.from_scipy(stats.vonmises(2, loc=1)).ppf([0, 0.5]) == pytest.approx([1 - np.pi, 1])
    with pytest.raises(ValueError, match="u must be between 0 and 1, got 2"):
        sampler.ppf(2)


class OnlyRvs(stats.rv_continuous):
    def _rvs(self, size=None, random_state=None):
        return random_state.random(size)


class TooLittle(stats.rv_discrete):
    def _pmf(self, k):
        return 0 * k + 0.1


@pytest.mark.parametrize(
    ("law", "error", "message"),
    [
        (np.sqrt, TypeError, "univariate SciPy distribution"),
        (stats.multivariate_normal([0, 0]), TypeError, "univariate SciPy distribution"),
        (stats.gamma, TypeError, r"parameters given \(a\)"),
        (stats.gamma("2"), TypeError, "real numbers"),
        (OnlyRvs(), TypeError, "rvs is never called"),
        (stats.gamma(-1), ValueError, r"valid parameters, got gamma\(-1\)"),
        (stats.gamma([1, np.nan]), ValueError, r"at index \[1\]"),
        (stats.norm(scale=0), ValueError, "valid parameters"),
        (stats.norm(np.inf), ValueError, "valid parameters"),
        (stats.norm([]), ValueError, "empty"),
        (stats.norm([1, 2], [1, 2, 3]), ValueError, "broadcast"),
        (stats.norm(np.ma.masked_array([1, 2], [0, 1])), ValueError, "masked"),
        (stats.crystalball([1, 2], 3), ValueError, "array parameters.*for this law"),
        (stats.zipf([1.1, 2]), ValueError, "array parameters.*at all of these"),
        (TooLittle(a=0, b=3), ValueError, "sum to 1, got 0.4"),
    ],
)
def test_refusals(law, error, message):
    with warnings.catch_warnings(action="error"), pytest.raises(error, match=message):
        randgen.from_scipy(law)


def test_a_shift_beyond_int64_raises():
    with pytest.raises(OverflowError, match="int64"):
        randgen.from_scipy(stats.poisson(100, loc=2**63 - 5)).sample(rng=1)
