"""Inversion, NumericalInversion and OrderStatistic."""

import numpy as np
import pytest
from scipy import special, stats
from support.fitting import fits
from support.sampler_cases import HALF_LINE, LINE, identity, normal

import randgen
from randgen import Inversion, NumericalInversion, OrderStatistic

TAIL = 2.0 ** -np.arange(1, 50, 0.05)
LEVELS = np.sort(np.concatenate([np.random.default_rng(0).random(50_000), TAIL, 1 - TAIL]))
LAWS = {
    "normal": stats.norm(),
    "cauchy": stats.cauchy(),
    "t(1/2)": stats.t(0.5),
    "pareto": stats.pareto(0.2),
    "far": stats.norm(1e6),
    "far and narrow": stats.norm(-123456.789, 0.1),
    "tiny": stats.norm(0, 1e-40),
    "huge": stats.norm(0, 1e40),
    "pole": stats.gamma(0.1),
    "gamma": stats.gamma(1e4),
    "beta": stats.beta(2, 4),
    "kink": stats.triang(0.3),
    "lognormal": stats.lognorm(3),
    "zero inside": stats.dweibull(2),
}


def u_error(sampler, cdf):
    return np.abs(cdf(sampler.ppf(LEVELS)) - LEVELS).max()


def test_known_inversions():
    def triangular(u):
        return np.where(u <= 0.25, 2 + 2 * np.sqrt(u), 6 - np.sqrt(12 * (1 - u)))

    assert Inversion(triangular).sample(rng=randgen.Replay([0.25])) == 3
    assert fits(Inversion(triangular).sample(100_000, rng=1), stats.triang(0.25, 2, 4))
    assert Inversion(np.sqrt).sample(rng=randgen.Replay([0.25])) == 0.5
    for p, value in (0.25, 0), (0.75, 1):
        drawn = Inversion(lambda u, p=p: np.floor(u + p).astype(int)).sample(rng=randgen.Replay([0.5]))
        assert drawn == value and isinstance(drawn, int)
    weibull = Inversion(lambda u: (-3 * np.log1p(-u)) ** (1 / 2))
    assert fits(weibull.sample(100_000, rng=1), stats.weibull_min(2, 0, 3**0.5))
    failures = Inversion(lambda u: np.floor(np.log1p(-u) / np.log1p(-0.2)))
    assert fits(failures.sample(100_000, rng=1) + 1, stats.geom(0.2))


def test_scipy_distributions_keep_their_kind_of_value():
    halves = stats.rv_discrete(values=([0, 0.5, 1], [0.5, 1e-4, 0.4999]))
    kinds = [Inversion(law).dtype.kind for law in (stats.poisson(3), stats.norm, stats.expon(), halves)]
    assert kinds == ["i", "f", "f", "f"]


@pytest.mark.skipif(not hasattr(stats, "Binomial"), reason="needs SciPy's new distributions")
def test_new_scipy_distributions():
    assert fits(Inversion(stats.Normal(mu=1, sigma=2)).sample(50_000, rng=1), stats.norm(1, 2))
    assert Inversion(stats.Binomial(n=5, p=0.3)).dtype == np.int64


@pytest.mark.parametrize("given", ["pdf", "cdf"])
@pytest.mark.parametrize("name", LAWS)
def test_u_error_is_within_the_resolution_and_as_reported(name, given):
    law = LAWS[name]
    sampler = NumericalInversion(**{given: getattr(law, given)}, domain=law.support())
    assert u_error(sampler, law.cdf) <= min(1e-10, 1.1 * sampler.u_error + 1e-14)
    assert (np.diff(sampler.ppf(LEVELS)) >= 0).all()


@pytest.mark.parametrize("resolution", [1e-2, 1e-7, 1e-12, 1e-14])
def test_other_resolutions(resolution):
    sampler = NumericalInversion(lambda x: 1e-200 * normal(x), domain=LINE, u_resolution=resolution)
    assert u_error(sampler, special.ndtr) <= resolution


@pytest.mark.parametrize("given", ["pdf", "cdf"])
def test_jumps_gaps_and_distant_modes(given):
    bars = stats.rv_histogram(([1, 0, 3, 0.01, 2], [0, 0.3, 1.1, 1.7, 4, 5.2]), density=True)

    def two(x, name="cdf"):
        return (getattr(stats.norm, name)(x) + getattr(stats.norm, name)(x - 1234)) / 2

    assert u_error(NumericalInversion(**{given: getattr(bars, given)}, domain=LINE), bars.cdf) <= 1e-10
    assert u_error(NumericalInversion(**{given: lambda x: two(x, given)}, domain=LINE), two) <= 1e-10


def test_mode_points_to_a_peak_that_the_search_would_miss():
    sampler = NumericalInversion(lambda x: normal(x) + normal(x - 654321), domain=LINE, mode=[654321])
    assert sampler.ppf(0.75) == pytest.approx(654321, abs=1e-6)


@pytest.mark.parametrize(
    ("pdf", "domain", "law"),
    [
        (lambda x: np.exp(-x) / (1 + np.exp(-x)) ** 2, LINE, stats.logistic()),
        (lambda x: x**50 * np.exp(-x), HALF_LINE, stats.gamma(51)),
    ],
)
def test_a_formula_may_break_down_beyond_the_mass(pdf, domain, law):
    assert u_error(NumericalInversion(pdf, domain=domain), law.cdf) <= 1e-10


def test_a_cdf_is_restricted_to_the_domain():
    sampler = NumericalInversion(cdf=special.ndtr, domain=(1, 2))
    assert u_error(sampler, stats.truncnorm(1, 2).cdf) <= 1e-10
    assert sampler.ppf([[0, 1]]).tolist() == [[1, 2]]
    assert sampler.sample(rng=randgen.Replay([0.3])) == sampler.ppf(0.3)
    with pytest.raises(ValueError, match=r"got 1\.5"):
        sampler.ppf([0.5, 1.5])


@pytest.mark.parametrize("law", [stats.norm(1e9), stats.beta(0.5, 0.5)])
def test_says_when_floats_are_too_coarse(law):
    with pytest.warns(UserWarning, match="too far apart"):
        sampler = NumericalInversion(law.pdf, domain=law.support())
    assert u_error(sampler, law.cdf) <= sampler.u_error < 1e-7


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"domain": LINE}, "neither"),
        ({"pdf": normal, "cdf": special.ndtr, "domain": LINE}, "both"),
        ({"pdf": normal, "domain": LINE, "u_resolution": 0}, "u_resolution"),
        ({"pdf": np.ones_like, "domain": HALF_LINE}, "finite mass"),
        ({"pdf": lambda x: 1 / x, "domain": (0, 1)}, "finite mass"),
        ({"pdf": lambda x: 1 / (1 + x), "domain": HALF_LINE}, "finite mass"),
        ({"cdf": identity, "domain": HALF_LINE}, "finite mass"),
        ({"cdf": np.log1p, "domain": HALF_LINE}, "finite mass"),
        ({"cdf": np.sin, "domain": (0, 2)}, "never fall.* x = 1"),
        ({"cdf": np.ones_like, "domain": (0, 1)}, "constant"),
        ({"pdf": lambda x: 2 + np.sin(1e9 * x), "domain": (0, 1)}, "too rough"),
    ],
)
def test_numerical_inversion_refuses(options, message):
    with pytest.raises(ValueError, match=message):
        NumericalInversion(**options)


@pytest.mark.parametrize(("n", "k"), [(1, 1), (5, 1), (5, 2), (5, 5), (1001, 501), (10**12, 1), (10**12, 3)])
def test_rank_k_of_n_uniforms_is_beta(n, k):
    law = stats.beta(k, n + 1 - k) if n < 10**6 else stats.gamma(k, 0, 1 / n)
    assert fits(OrderStatistic(identity, n, k).sample(100_000, rng=1), law)


@pytest.mark.parametrize(("ppf", "n"), [(lambda u: -np.log1p(-u), 10**12), (stats.expon.ppf, 10**18)])
def test_the_maximum_of_very_many(ppf, n):
    assert fits(OrderStatistic(ppf, n, n).sample(50_000, rng=1), stats.gumbel_r(np.log(n)))


def test_extremes_by_the_textbook():
    assert OrderStatistic(identity, 4, 4).sample(rng=randgen.Replay([0.0625])) == pytest.approx(0.5)
    assert OrderStatistic(identity, 2, 1).sample(rng=randgen.Replay([0.64])) == pytest.approx(0.2)
    pairs = OrderStatistic(identity, 3, (1, 3)).sample(2, rng=randgen.Replay([0.125, 0.64, 0.001, 0.25]))
    np.testing.assert_allclose(pairs, [[0.1, 0.5], [0.05, 0.1]])


def test_several_ranks_have_their_joint_law():
    high, low, middle, again = OrderStatistic(identity, 6, (6, 1, 3, 1)).sample(100_000, rng=1).T
    assert (low <= middle).all() and (middle <= high).all() and (low == again).all()
    assert fits(high - low, stats.beta(5, 2)) and fits(middle - low, stats.beta(2, 5))


@pytest.mark.parametrize(
    ("n", "k"), [(0, 1), (5, 0), (5, 6), (5, ()), (5, (1, 9)), (10**19, 1), (10**15, 10**15)]
)
def test_bad_ranks(n, k):
    with pytest.raises(ValueError, match=r"^(n|k|rank) "):
        OrderStatistic(identity, n, k)
