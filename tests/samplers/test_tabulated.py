"""Densities and CDFs that are tables, and CDFs with atoms. The u-error is checked against the exact CDF."""

import numpy as np
import pytest
from scipy import interpolate, special, stats
from support.fitting import fits
from support.sampler_cases import HALF_LINE, LINE, normal

from randgen import NumericalInversion, RatioOfUniforms, Rejection

pytestmark = pytest.mark.filterwarnings("error")

LEVELS = np.random.default_rng(0).random(200_000)


def assert_true_u_error(sampler, cdf):
    assert np.abs(cdf(sampler.ppf(LEVELS)) - LEVELS).max() <= sampler.u_error + 1e-13
    assert sampler.u_error <= sampler.u_resolution


def histogram(heights, edges=None):
    return stats.rv_histogram(
        (heights, np.linspace(0, 1, len(heights) + 1) if edges is None else edges), density=True
    )


def spiky(bins, spikes, floor=1.0):
    heights = np.full(bins, floor)
    heights[np.random.default_rng(3).choice(bins, spikes, replace=False)] = 400
    return histogram(heights)


TABLES = {
    "ten spikes": spiky(4096, 10),
    "one spike": spiky(5000, 1),
    "islands": spiky(4096, 10, floor=0.0),
    "random": histogram(np.random.default_rng(1).random(2000)),
    "few": histogram(np.random.default_rng(1).random(100)),
    "counts": histogram(*np.histogram(np.random.default_rng(1).normal(50, 3, 20_000), 800)),
}


@pytest.mark.parametrize(
    ("name", "given"),
    [
        *((name, "function") for name in TABLES),
        *((name, "pdf") for name in ("ten spikes", "random")),
        ("few", "cdf"),
        ("counts", "cdf"),
    ],
)
def test_histograms(name, given):
    law = TABLES[name]
    options = {"pdf": lambda x: law.pdf(x)} if given == "function" else {given: getattr(law, given)}
    assert_true_u_error(NumericalInversion(**options, domain=law.support()), law.cdf)


def test_no_bin_of_a_scipy_histogram_is_too_narrow():
    law = histogram([1, 1e5, 1], [0, 0.4123, 0.4123001, 1])
    assert_true_u_error(NumericalInversion(law.pdf, domain=LINE), law.cdf)


@pytest.mark.parametrize(("degree", "knots"), [(1, 60), (1, 3000), (3, 3000)])
def test_splines_through_random_points(degree, knots):
    x = np.linspace(0, 1, knots)
    spline = interpolate.make_interp_spline(x, 1 + np.random.default_rng(2).random(knots), degree)
    integral = spline.antiderivative()
    assert_true_u_error(NumericalInversion(spline, domain=(0, 1)), lambda x: integral(x) / integral(1))


@pytest.mark.parametrize("centre", [0.41237, 0.7771, 0.90013])
def test_a_smooth_spike(centre):
    sampler = NumericalInversion(lambda x: 1 + stats.norm.pdf(x, centre, 1e-5), domain=(0, 1))
    assert_true_u_error(sampler, lambda x: (x + special.ndtr((x - centre) / 1e-5)) / 2)


@pytest.mark.parametrize("centre", [0.8123, 1.1037, 1.5551])
def test_a_spike_on_a_heavy_tailed_law(centre):
    sampler = NumericalInversion(lambda x: stats.cauchy.pdf(x) + stats.norm.pdf(x, centre, 3e-5), domain=LINE)
    assert_true_u_error(sampler, lambda x: (stats.cauchy.cdf(x) + special.ndtr((x - centre) / 3e-5)) / 2)


@pytest.mark.parametrize("name", ["ten spikes", "one spike", "random"])
def test_exact_samplers_take_tables_too(name):
    law = TABLES[name]
    for sampler in RatioOfUniforms(law.pdf, domain=(0, 1)), Rejection(law.pdf, stats.uniform()):
        assert fits(sampler.sample(2000, rng=1), law)


def test_a_table_that_only_just_misses_at_a_kink_keeps_its_values():
    law = histogram(np.random.default_rng(1).random(300))
    sampler = NumericalInversion(cdf=law.cdf, domain=(0, 1))
    edges = np.append(0, sampler._upper[:-1])
    u = (edges[:-1] + np.diff(edges) * np.linspace(0.005, 0.995, 50)[:, None]).ravel()
    assert np.abs(law.cdf(sampler.ppf(u)) - u).max() <= sampler.u_error <= 1e-10
    assert len(edges) > 10_000  # it is the first table: one fitted between breakpoints is far smaller


def lifetime(x):
    return 1 - 0.7 * np.exp(-x)


@pytest.mark.parametrize(
    ("cdf", "domain", "atom"),
    [
        (lifetime, HALF_LINE, 0.3),
        (lifetime, (0, 1), 0.3 / lifetime(1)),
        (lambda x: 0.3 + 0.7 * x, (0, 1), 0.3),
        (lambda x: 0.3 + 0.7 * (x - 2) ** 1.5, (2, 3), 0.3),
        (lambda x: np.where(x < 5, 0, lifetime(x - 5)), (5, np.inf), 0.3),
        (lambda x: np.interp(x, [1, 2], [0.3, 1]), (1, 2), 0.3),
        (lambda x: 0.8 * special.ndtr(x) + 0.2 * (x >= 0), HALF_LINE, 1 / 3),
        (stats.binom(4, 0.5).cdf, (1, 4), 4 / 15),
    ],
)
def test_a_closed_domain_includes_an_atom_at_its_lower_end(cdf, domain, atom):
    sampler = NumericalInversion(cdf=cdf, domain=domain)
    assert sampler.ppf(atom - 1e-9) == domain[0] < sampler.ppf(atom + 1e-6)
    assert (sampler.sample(20_000, rng=1) == domain[0]).mean() == pytest.approx(atom, abs=0.012)


@pytest.mark.parametrize(
    ("cdf", "domain"),
    [
        (special.ndtr, HALF_LINE),
        (stats.cauchy.cdf, HALF_LINE),
        (lambda x: 1 - np.exp(-x), (1, np.inf)),
        (lambda x: np.exp(x), (0, 1)),
        (lambda x: (x + 1) / 10, (0, 1)),
        (lambda x: special.ndtr(np.log(x)), (1, np.inf)),
    ],
)
def test_a_continuous_cdf_is_still_truncated(cdf, domain):
    low, high = cdf(np.array(domain, float))
    assert_true_u_error(NumericalInversion(cdf=cdf, domain=domain), lambda x: (cdf(x) - low) / (high - low))


@pytest.mark.parametrize(
    ("cdf", "domain"), [(lambda x: (x + 1) / 2, (0, 1)), (lambda x: lifetime(x - 5), (5, 99))]
)
def test_a_formula_that_could_mean_either_is_truncated_with_a_warning(cdf, domain):
    with pytest.warns(UserWarning, match="that mass is cut off"):
        assert NumericalInversion(cdf=cdf, domain=domain).ppf(0.01) > domain[0]


def test_atoms_inside_and_at_the_upper_end():
    censored = NumericalInversion(cdf=lambda x: np.where(x < 1, -np.expm1(-x), 1), domain=(0, 1))
    assert (censored.ppf(np.linspace(0.64, 1, 50)) == 1).all() and censored.u_error <= 1e-10
    inflated = NumericalInversion(cdf=lambda x: 0.8 * special.ndtr(x) + 0.2 * (x >= 0), domain=LINE)
    assert (inflated.ppf(np.linspace(0.401, 0.599, 50)) == 0).all() and inflated.u_error <= 1e-10
    data = np.sort(np.random.default_rng(1).normal(size=1000))
    steps = NumericalInversion(cdf=lambda x: np.searchsorted(data, x, "right") / 1000, domain=LINE)
    np.testing.assert_array_equal(steps.ppf((np.arange(1000) + 0.3) / 1000), data)


def test_noise_is_still_refused():
    with pytest.raises(ValueError, match="too rough or too noisy"):
        NumericalInversion(lambda x: normal(x.astype(np.float32)), domain=(-5, 5))
