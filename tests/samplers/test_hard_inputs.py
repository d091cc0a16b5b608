"""Masks, harmless defects, subnormal densities, heavy discrete tails and extreme domains."""

import pickle

import numpy as np
import pytest
from scipy import interpolate, special, stats
from support.fitting import fits
from support.sampler_cases import LINE, normal

import randgen
from randgen import Inversion, LogConcave, NumericalInversion, RatioOfUniforms, Rejection

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

WEIGHTS = np.ma.masked_greater([0.25, 0.75, 1e20], 10)
FROM_A_DENSITY = {
    "numerical": lambda f, domain: NumericalInversion(f, domain=domain),
    "ratio": lambda f, domain: RatioOfUniforms(f, domain=domain),
    "rejection": lambda f, domain: Rejection(f, stats.uniform(domain[0], domain[1] - domain[0])),
}
from_a_density = pytest.mark.parametrize("build", FROM_A_DENSITY.values(), ids=FROM_A_DENSITY)


@pytest.mark.parametrize(
    "build",
    [
        randgen.AliasTable,
        randgen.DigitTable,
        randgen.DiscreteInversion,
        lambda weights: randgen.DiscreteInversion(weights, search="sorted"),
        lambda weights: randgen.Mixture([stats.norm(k) for k in range(3)], weights),
        lambda weights: randgen.AliasTable(weights, weights),
    ],
)
def test_a_masked_weight_is_zero(build):
    np.testing.assert_array_equal(build(WEIGHTS).sample(99, rng=1), build([0.25, 0.75, 0]).sample(99, rng=1))


@pytest.mark.parametrize(
    "build",
    [
        lambda: randgen.AliasTable([1, 1, 1], WEIGHTS),
        lambda: randgen.Compound(stats.norm(), lambda rng, y: np.ma.masked_less(rng.normal(y), 0)),
        lambda: randgen.OrderStatistic(np.sqrt, 5, np.ma.masked_equal([1, 2], 2)),
        lambda: RatioOfUniforms(normal, domain=WEIGHTS[1:]),
        lambda: RatioOfUniforms(normal, domain=LINE, mode=np.ma.masked),
    ],
)
def test_a_mask_that_can_mean_nothing_is_refused(build):
    with pytest.raises(ValueError, match="masked"):
        build()


def test_a_masked_level_has_a_masked_quantile():
    sampler = NumericalInversion(np.ones_like, domain=(0, 1), mode=WEIGHTS)
    assert sampler.ppf(WEIGHTS).round(9).tolist() == [0.25, 0.75, None]


@from_a_density
def test_a_spline_may_dip_below_zero_by_a_rounding_error(build):
    x = np.linspace(-9, 9, 400)
    spline = interpolate.CubicSpline(x, stats.norm.pdf(x) - 2e-17)
    assert spline(x).min() < 0
    sampler = pickle.loads(pickle.dumps(build(spline, (-9, 9))))
    assert fits(sampler.sample(20_000, rng=1), stats.norm())
    with pytest.raises(ValueError, match="non-negative"):
        build(lambda x: spline(x) - 1e-9, (-9, 9))


def sinc_squared(x):
    return (np.sin(x) / x) ** 2


@from_a_density
@pytest.mark.parametrize(
    "pdf", [sinc_squared, lambda x: np.sin(x) ** 2 / x**2, lambda x: sinc_squared(x - 1)]
)
def test_a_removable_nan(build, pdf):
    def whole(x):
        return np.nan_to_num(pdf(x), nan=1.0)

    drawn = build(pdf, (-10, 10)).sample(2000, rng=1)
    np.testing.assert_allclose(drawn, build(whole, (-10, 10)).sample(2000, rng=1), atol=1e-6)
    with pytest.raises(ValueError, match="got nan"):
        build(lambda x: np.where(np.abs(x) < 1e-6, np.nan, pdf(x)), (-10, 10))


def test_a_removable_nan_in_other_functions():
    def holed(f):
        return lambda x: f(x) * (x / x)

    samplers = [
        LogConcave(holed(stats.norm.logpdf), domain=LINE),
        NumericalInversion(cdf=holed(special.ndtr), domain=LINE),
        Rejection(normal, Inversion(stats.cauchy.ppf, pdf=holed(stats.cauchy.pdf))),
        Rejection(normal, NumericalInversion(holed(stats.cauchy.pdf), domain=LINE)),
    ]
    assert all(fits(sampler.sample(20_000, rng=1), stats.norm()) for sampler in samplers)
    on_the_line = RatioOfUniforms(sinc_squared, domain=LINE).sample(20_000, rng=1)
    assert (np.abs(on_the_line) < np.pi).mean() == pytest.approx(0.9028, abs=0.008)
    with pytest.raises(ValueError, match="got nan at x = 0"):  # an integer has mass of its own
        LogConcave(holed(stats.norm.logpdf), domain=LINE, discrete=True)


def test_a_pole_that_rounding_moves_next_to_its_end():
    law, u = stats.rdist(1.6), np.linspace(0, 1, 10_001)
    sampler = NumericalInversion(law.pdf, domain=(-1, 1))
    assert np.abs(law.cdf(sampler.ppf(u)) - u).max() <= sampler.u_error <= 1e-10
    assert fits(Rejection(law.pdf, stats.arcsine(-1, 2)).sample(20_000, rng=1), law)
    with pytest.raises(ValueError, match="unbounded"):
        RatioOfUniforms(law.pdf, domain=(-1, 1))


@from_a_density
def test_a_subnormal_density_is_refused(build):
    with pytest.raises(ValueError, match=r"must (peak|have a mass)"):
        build(lambda p: p**535 * (1 - p) ** 535, (0, 1))
    with pytest.raises(ValueError, match=r"must (peak|have a mass)"):
        build(lambda x: 1e-322 * normal(x / 1e60), (0, 1e60))


def test_a_subnormal_proposal_is_refused_and_a_small_density_is_not():
    with pytest.raises(ValueError, match="proposal's density must peak"):
        Rejection(lambda x: 1e-200 * x, Inversion(np.sqrt, pdf=lambda x: 1e-322 * x))
    small = Rejection(lambda p: p**490 * (1 - p) ** 490, stats.uniform())
    assert fits(small.sample(5000, rng=1), stats.beta(491, 491))


@pytest.mark.parametrize(
    ("proposal", "c"),
    [
        (stats.zipf(3), 1.3),
        (stats.zipf(1.5), None),
        (stats.yulesimon(1.1), None),
        (Inversion(lambda u: (1 / (1 - u)).astype(int), pdf=lambda k: 1 / (k * (k + 1))), None),
    ],
)
def test_a_heavy_discrete_proposal(proposal, c):
    assert fits(Rejection(lambda k: 1 / k**4, proposal, c).sample(10_000, rng=1), stats.zipf(4))


def test_a_proposal_whose_cdf_never_quite_reaches_one():
    law = stats.logser(0.2)
    assert fits(Rejection(law.pmf, stats.logser(0.25739239425774363)).sample(10_000, rng=1), law)


def test_a_quantile_function_may_give_up_far_out():
    def ppf(u):
        return np.where(u > 1 - 1e-12, np.nan, -np.log1p(-u))

    proposal = Inversion(ppf, pdf=stats.expon.pdf)
    assert fits(Rejection(normal, proposal).sample(10_000, rng=1), stats.halfnorm())
    with pytest.raises(ValueError, match="still growing"):
        Rejection(stats.gamma(2).pdf, proposal)


def test_integers_do_not_wrap_around_in_a_log_concave_law():
    wide, narrow = (LogConcave(lambda k: -(k**4) / 1e4, domain=(-n, n), discrete=True) for n in (10**9, 99))
    assert wide.sample(20_000, rng=1).std() == pytest.approx(narrow.sample(20_000, rng=1).std(), rel=0.02)


@pytest.mark.parametrize(
    "domain",
    [(1e-300, 2e-300), (0, 1e-320), (-2e-300, -1e-300), (1, 1 + 5e-16), (1e300, 2e300), (-1e308, 1e308)],
)
@pytest.mark.parametrize(
    "build",
    [
        lambda domain: NumericalInversion(np.ones_like, domain=domain),
        lambda domain: NumericalInversion(stats.norm.pdf, domain=domain),
        lambda domain: NumericalInversion(cdf=lambda x: x / 2, domain=domain),
        lambda domain: RatioOfUniforms(np.ones_like, domain=domain),
        lambda domain: LogConcave(np.zeros_like, domain=domain),
    ],
)
def test_an_extreme_domain_gives_values_or_a_clear_error(build, domain):
    try:
        x = build(domain).sample(100, rng=1)
    except (ValueError, UserWarning) as error:
        assert any(name in str(error) for name in ("pdf", "cdf", "domain", "ratio region", "floats near"))
    else:
        assert domain[0] <= x.min() and x.max() <= domain[1]
