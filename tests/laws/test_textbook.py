"""Worked examples and theoretical counts of the textbook methods for continuous laws."""

import numpy as np
import pytest
from scipy import stats
from support.scripted import Scripted

import randgen
from randgen._driver.stream import Counts, Stream


def given(*uniforms):
    return randgen.Generator(Scripted([int(u * 2**64) for u in uniforms]))


@pytest.mark.parametrize(
    ("call", "quantile"),
    [
        (lambda g, n: g.uniform(2, 5, n), stats.uniform(2, 3).ppf),
        (lambda g, n: g.exponential(2, n, method="inv"), stats.expon(0, 2).ppf),
        (lambda g, n: g.standard_normal(n, method="inversion"), stats.norm.ppf),
        (lambda g, n: g.standard_cauchy(n), stats.cauchy.ppf),
        (lambda g, n: g.laplace(size=n), stats.laplace.ppf),
        (lambda g, n: g.logistic(size=n), stats.logistic.ppf),
        (lambda g, n: g.weibull(2.5, n) * 3 ** (1 / 2.5), lambda u: (-3 * np.log1p(-u)) ** (1 / 2.5)),
        (
            lambda g, n: g.triangular(2, 3, 6, n),
            lambda u: np.where(u < 0.25, 2 + 2 * u**0.5, 6 - (12 * (1 - u)) ** 0.5),
        ),
        (lambda g, n: g.triangular(0, 1, 1, n), np.sqrt),
        (lambda g, n: g.bernoulli(0.3, n), lambda u: np.floor(u + 0.3)),
    ],
)
@pytest.mark.parametrize("source", [randgen.ARS, randgen.MT19937])
def test_inversion_is_the_quantile_of_the_same_uniform(call, quantile, source):
    u = randgen.Generator(source(1)).random(3000)
    np.testing.assert_allclose(call(randgen.Generator(source(1)), 3000), quantile(u), rtol=1e-9)


def test_single_uniforms():
    assert (given(0.5).bernoulli(0.25), given(0.5).bernoulli(0.75)) == (0, 1)
    assert given(0.25).triangular(2, 3, 6) == 3


def test_box_muller_gives_cosine_then_sine():
    u, v = np.array([0.3, 0.9]), np.array([0.1, 0.6])
    expected = np.sqrt(-2 * np.log(u)) * np.exp(2j * np.pi * v)
    assert given(0.3, 0.1, 0.9, 0.6).standard_normal(4, method="box_muller") == pytest.approx(
        expected.view(float)
    )


def test_polar_skips_a_point_outside_the_disc():
    factor = np.sqrt(-2 * np.log(0.25) / 0.25)
    values = given(0.95, 0.95, 0.65, 0.3).standard_normal(2, method="polar")
    assert values == pytest.approx([0.3 * factor, -0.4 * factor])


def test_ratio_methods_serve_one_value_before_the_next():
    normal = given(0.9, 0.99, 0.5, 0.75, 0.4, 0.3).standard_normal(2, method="ratio")
    assert normal == pytest.approx(np.sqrt(2 / np.e) * np.array([1, -1]))
    assert given(0.9, 0.99, 0.5, 0.75).standard_cauchy(method="ratio") == pytest.approx(1)


def test_von_neumann_counts_failed_runs():
    values = given(0.8, 0.5, 0.6, 0.3, 0.4, 0.7, 0.6, 0.2, 0.9).standard_exponential(2, method="von_neumann")
    assert values == pytest.approx([1.3, 0.7])


def test_erlang_is_the_logarithm_of_a_product():
    assert given(0.5, 0.2, 0.9).gamma(3, 2, method="erlang") == pytest.approx(-2 * np.log(0.09))


def counted(name, *parameters, n=10**6, **options):
    counts = Counts()
    getattr(randgen.Generator._over(Stream(randgen.ARS(1), 1, counts)), name)(*parameters, size=n, **options)
    return counts.uniforms / n, n / max(counts.trials, n)


@pytest.mark.parametrize(
    ("name", "parameters", "method", "uniforms", "acceptance"),
    [
        ("standard_normal", (), "box_muller", 1, 1),
        ("standard_normal", (), "polar", 4 / np.pi, np.pi / 4),
        ("standard_normal", (), "ratio", 2 / 0.730571, 0.730571),
        ("standard_normal", (), "rejection", 2 / 0.760173, 0.760173),
        ("standard_cauchy", (), "ratio", 8 / np.pi, np.pi / 4),
        ("standard_exponential", (), "von_neumann", np.e / (1 - 1 / np.e), 1 - 1 / np.e),
        ("standard_gamma", (1.5,), "rejection", 2 * 1.257317, 1 / 1.257317),
        ("standard_gamma", (5,), "erlang", 5, 1),
    ],
)
def test_costs_match_the_theory(name, parameters, method, uniforms, acceptance):
    assert counted(name, *parameters, method=method) == pytest.approx((uniforms, acceptance), rel=0.004)


@pytest.mark.parametrize(("alpha", "acceptance"), [(1, 1), (1.5, 0.847607), (2, 0.760173), (1e9, 1 / np.e)])
def test_exponential_power_acceptance(alpha, acceptance):
    assert counted("exponential_power", alpha)[1] == pytest.approx(acceptance, rel=0.004)


@pytest.mark.parametrize("shape", [1e-300, 0.01, 1, 1.001, 1.5, 100, 300, 1e12, 1e300])
def test_ratio_gamma_accepts_well_at_every_shape(shape):
    assert counted("standard_gamma", shape, n=10**5, method="ratio")[1] > 0.66
