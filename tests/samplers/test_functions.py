"""What every sampler does with a faulty function or domain."""

import math

import numpy as np
import pytest
from scipy import stats
from support.fitting import fits

import randgen

# Each takes a function that is a valid pdf, logpdf, cdf and ppf on (0, 1).
BUILDERS = {
    "ppf": randgen.Inversion,
    "rank": lambda f: randgen.OrderStatistic(f, 5, 2),
    "rejection": lambda f: randgen.Rejection(f, stats.uniform()),
    "pdf": lambda f, domain=(0, 1), **more: randgen.NumericalInversion(f, domain=domain, **more),
    "cdf": lambda f, domain=(0, 1), **more: randgen.NumericalInversion(cdf=f, domain=domain, **more),
    "logpdf": lambda f, domain=(0, 1), **more: randgen.LogConcave(f, domain=domain, **more),
    "ratio": lambda f, domain=(0, 1), **more: randgen.RatioOfUniforms(f, domain=domain, **more),
}
every_builder = pytest.mark.parametrize("build", BUILDERS.values(), ids=BUILDERS)


@every_builder
@pytest.mark.parametrize("where", [lambda x: x > 0.8, lambda x: x < 0.2, lambda x: abs(x - 0.5) < 0.01])
def test_nan_is_reported_with_its_place(build, where):
    with pytest.raises(ValueError, match=r"nan at [xu] = \d\.\d"):
        build(lambda x: np.where(where(x), np.nan, x))


@pytest.mark.parametrize("name", ["rejection", "pdf", "ratio"])
def test_a_negative_density_is_reported_with_its_place(name):
    with pytest.raises(ValueError, match=r"non-negative.* at x = 0\.9"):
        BUILDERS[name](lambda x: 0.9 - x)


@every_builder
@pytest.mark.parametrize("f", [lambda x: 1.0, lambda x: x[1:], lambda x: x[:, None], lambda x: None])
def test_a_wrong_shape(build, f):
    with pytest.raises(ValueError, match="argument's shape"):
        build(f)


@every_builder
def test_a_wrong_kind(build):
    with pytest.raises(TypeError, match="real numbers"):
        build(lambda x: x + 0j)
    with pytest.raises(TypeError, match="must be a function"):
        build(3)


@every_builder
@pytest.mark.parametrize("f", [math.sqrt, lambda x: x if x > 0 else 0.0])
def test_a_scalar_function_is_told_what_to_do(build, f):
    with pytest.raises(TypeError, match=r"numpy\.vectorize"):
        build(f)
    np.testing.assert_array_equal(
        build(np.vectorize(math.sqrt, otypes=[float])).sample(20, rng=1), build(np.sqrt).sample(20, rng=1)
    )


@every_builder
@pytest.mark.parametrize("error", [ValueError("mine"), TypeError("mine"), KeyError("mine")])
def test_an_exception_passes_through(build, error):
    def f(x):
        raise error

    with pytest.raises(type(error)) as caught:
        build(f)
    assert caught.value is error


@every_builder
def test_a_function_may_overwrite_its_argument(build):
    expected = build(np.sqrt).sample(3000, rng=1)
    np.testing.assert_array_equal(build(lambda x: np.sqrt(x, out=x)).sample(3000, rng=1), expected)


@pytest.mark.parametrize("name", ["pdf", "cdf", "logpdf", "ratio"])
def test_bad_domains_and_modes(name):
    for domain in (1, 0), (1, 1), (0, np.nan), (np.inf, np.inf), 3, (0, 1, 2), ("a", 1), (None, 1):
        with pytest.raises((TypeError, ValueError), match="domain"):
            BUILDERS[name](np.sqrt, domain)
    for mode in 2, np.nan, "a":
        with pytest.raises((TypeError, ValueError), match="mode"):
            BUILDERS[name](np.sqrt, mode=mode)


def test_no_mass():
    with pytest.raises(ValueError, match="give mode or a tighter domain"):
        BUILDERS["ratio"](np.zeros_like)


@pytest.mark.parametrize("name", ["pdf", "ratio"])
def test_a_formula_may_divide_by_zero_next_to_an_end(name):
    assert fits(BUILDERS[name](lambda x: x**16 / x**16).sample(20_000, rng=1), stats.uniform())


@pytest.mark.parametrize("name", ["pdf", "logpdf", "ratio"])
def test_nan_where_the_mass_only_touches_zero_is_a_fault(name):
    def f(x):
        density = x**2.5 * np.exp(-x)
        return np.log(density) if name == "logpdf" else density

    with pytest.raises(ValueError, match="nan at x = -"):
        BUILDERS[name](f, (-np.inf, np.inf))


@pytest.mark.parametrize("build", [BUILDERS["pdf"], BUILDERS["ratio"]])
def test_a_bare_vectorize_is_not_truncated_to_integers(build):
    sampler = build(np.vectorize(lambda x: 0 if x < 0 else 3 * math.exp(-x)), domain=(-1, np.inf))
    assert fits(sampler.sample(20_000, rng=1), stats.expon())


def test_a_scalar_formula_that_overflows_in_a_tail_is_explained():
    def gumbel(x):
        return math.exp(-x - math.exp(-x))

    with pytest.raises(TypeError, match="works only on a single number"):
        randgen.NumericalInversion(gumbel, domain=(-np.inf, np.inf))
    with pytest.raises(OverflowError, match="read far into its tails"):
        randgen.NumericalInversion(np.vectorize(gumbel), domain=(-np.inf, np.inf))


@pytest.mark.parametrize("law", [stats.gamma, stats.norm(0, -1), stats.norm(np.arange(9))])
@pytest.mark.parametrize("build", [BUILDERS["ppf"], BUILDERS["rank"]])
def test_a_distribution_must_be_one_valid_law(build, law):
    with pytest.raises((TypeError, ValueError), match=r"ppf must .* parameters"):
        build(law)


@pytest.mark.parametrize("name", ["rejection", "pdf", "logpdf", "ratio"])
def test_a_masked_density_is_zero(name):
    sampler = BUILDERS[name](lambda x: np.ma.masked_where(x < 0.25, np.ones_like(x)))
    assert fits(sampler.sample(20_000, rng=1), stats.uniform(0.25, 0.75))


@pytest.mark.parametrize("name", ["ppf", "rank", "cdf"])
def test_other_masked_values_are_refused(name):
    with pytest.raises(ValueError, match=r"no masked values, got one at \d"):
        BUILDERS[name](lambda x: np.ma.masked_less(x, 0.25))
