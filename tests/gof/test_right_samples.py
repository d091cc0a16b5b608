"""A right sample passes however it is stored, and a planted fault in the same form is still rejected."""

import math

import numpy as np
import pytest
from scipy import stats

import randgen
from randgen import gof

ALPHA = 1e-4
both = pytest.mark.parametrize("test", [gof.fit, gof.ks])
narrow = pytest.mark.parametrize("dtype", [np.float32, np.float16])
new_style = pytest.mark.skipif(not hasattr(stats, "Normal"), reason="this SciPy has no new-style laws")


@pytest.fixture
def rng():
    return randgen.default_rng(11)


def stored(values, dtype):
    with np.errstate(over="ignore"):
        return values.astype(dtype)


@both
@pytest.mark.parametrize("hidden", [-9999, math.nan])
def test_masked_values_are_left_out(test, hidden, rng):
    values = rng.normal(size=2000)
    values[::10] = hidden
    sample = np.ma.array(values, mask=np.arange(2000) % 10 == 0)
    wanted = test(sample.compressed(), stats.norm())
    for form in sample, sample.reshape(40, 50), list(sample.reshape(2, -1)):
        assert test(form, stats.norm()).pvalue == wanted.pvalue > ALPHA
    with pytest.raises(ValueError, match="all its 3 items are masked"):
        test(np.ma.masked_all(3), stats.norm())


def test_masked_cells_are_left_out_of_both_arrays():
    wanted = gof.chi_square([18, 25, 17], [15, 15, 30]).statistic
    observed, expected, mask = [18, 999, 25, 17], [20, 20, 20, 40], [0, 1, 0, 0]
    assert gof.chi_square(np.ma.array(observed, mask=mask), expected).statistic == pytest.approx(wanted)
    assert gof.chi_square(observed, np.ma.array(expected, mask=mask)).statistic == pytest.approx(wanted)


def test_a_mask_is_refused_where_a_gap_means_nothing(rng):
    with pytest.raises(ValueError, match="uniforms must have no masked items"):
        gof.serial(np.ma.masked_greater(rng.random(1000), 0.9))
    with pytest.raises(ValueError, match="cdf must return no masked values"):
        gof.ks([0.2, 0.7], lambda x: np.ma.masked_greater(x, 0.5))


@both
@pytest.mark.parametrize("dtype", ["float32", "float64"])
@pytest.mark.parametrize(("a", "b"), [(2, 0.3), (0.05, 0.05), (0.003, 1)])
def test_our_own_beta_at_a_pole(test, dtype, a, b, rng):
    sample = rng.beta(a, b, 10**4, dtype=dtype)
    assert not test(sample, stats.beta(a, b)).rejects(ALPHA)
    assert test(sample, stats.beta(a * 1.4, b)).rejects(ALPHA)


ROUNDED = {
    "normal": (stats.norm(), stats.norm(0, 1.05)),
    "coarse": (stats.norm(1000, 2), stats.norm(1000.15, 2)),
    "pole at 1": (stats.beta(2, 0.3), stats.beta(2, 0.32)),
    "underflow": (stats.gamma(0.02), stats.gamma(0.022)),
    "negative underflow": (stats.weibull_max(0.1), stats.weibull_max(0.11)),
    "overflow": (stats.pareto(0.05), stats.pareto(0.055)),
    "inexact ends": (stats.uniform(0.1, 0.2), stats.beta(1.05, 1, 0.1, 0.2)),
    "angle": (stats.vonmises(2, loc=3), stats.vonmises(2.15, loc=3)),
}


@both
@narrow
@pytest.mark.parametrize("name", ROUNDED)
def test_rounding_is_allowed_for_and_a_fault_is_not(test, dtype, name):
    right, wrong = ROUNDED[name]
    assert not test(stored(right.rvs(10**5, random_state=1), dtype), right).rejects(ALPHA)
    assert test(stored(wrong.rvs(10**5, random_state=1), dtype), right).rejects(ALPHA)


def test_pvalues_of_rounded_samples_are_uniform(rng):
    law = stats.beta(2, 0.3)
    samples = rng.beta(2, 0.3, (150, 2000)).astype(np.float16)
    assert stats.kstest([gof.fit(sample, law).pvalue for sample in samples], "uniform").pvalue > 1e-3


@both
def test_rounding_that_the_dtype_does_not_explain_is_a_fault(test, rng):
    assert test(rng.beta(2, 0.3, 10**4).astype(np.float16).astype(np.float32), stats.beta(2, 0.3)).rejects(
        ALPHA
    )


@narrow
@pytest.mark.parametrize(("dim", "bins"), [(1, None), (1, 300), (2, None)])
def test_serial_allows_for_rounding(dtype, dim, bins, rng):
    uniforms = rng.random(10**6)
    assert not gof.serial(uniforms.astype(dtype), dim, bins=bins).rejects(ALPHA)
    assert gof.serial((uniforms**1.03).astype(dtype), dim, bins=bins or 20).rejects(ALPHA)


def test_expected_counts_may_be_rounded():
    assert gof.chi_square([33, 33, 34], np.full(3, 100 / 3, np.float16)).pvalue > 0.9


@pytest.mark.parametrize("dtype", [np.float64, np.float32, np.float16])
@pytest.mark.parametrize("loc", [0.1, -2.7, 1 / 3, 7])
def test_a_shifted_lattice(loc, dtype, rng):
    counts, law = rng.poisson(3, 10**4), stats.poisson(3, loc)
    wanted = gof.fit(counts, stats.poisson(3)).statistic
    for sample in (counts + loc).astype(dtype), counts.astype(dtype) + dtype(loc):
        assert gof.fit(sample, law).statistic == pytest.approx(wanted)
    assert gof.fit((counts + loc + 0.05).astype(dtype), law).impossible > 9900
    assert gof.fit((counts + loc - 1).astype(dtype), law).impossible == np.count_nonzero(counts == 0)
    assert gof.fit((rng.poisson(3.15, 10**4) + loc).astype(dtype), law).rejects(ALPHA)


@pytest.mark.parametrize("dtype", [np.float64, np.float32])
@pytest.mark.parametrize("loc", [0, 0.7])
def test_a_table_of_inexact_values(loc, dtype, rng):
    law = stats.rv_discrete(values=([0.1, 0.2, 0.3, 0.5], [0.2, 0.3, 0.5, 0]))(loc=loc)
    k = rng.choice([1, 2, 3], 5000, p=[0.2, 0.3, 0.5])
    result = gof.fit((0.1 * k + loc).astype(dtype), law)
    assert result.observed.tolist() == np.bincount(k)[1:].tolist()
    assert result.expected == pytest.approx([1000, 1500, 2500])
    assert gof.fit((0.1 * np.append(k, [2.5, 5]) + loc).astype(dtype), law).impossible == 2


def test_integers_that_overflow(rng):
    assert not gof.fit(stored(rng.zipf(1.5, 10**5), np.float16), stats.zipf(1.5)).rejects(ALPHA)
    for stray in math.inf, -math.inf:
        assert gof.fit(np.append(rng.poisson(3, 100), stray), stats.poisson(3)).impossible == 1


def test_integers_that_share_a_float(rng):
    law = stats.randint(4000, 4100)  # float16 holds every second one, and from 4096 every fourth
    assert not gof.fit(rng.integers(4000, 4100, 10**5).astype(np.float16), law).rejects(ALPHA)
    assert gof.fit(rng.integers(4001, 4100, 10**5).astype(np.float16), law).rejects(ALPHA)


@both
@pytest.mark.parametrize("mu", [1, -3, math.pi, 20])
def test_an_angle_wraps(test, mu, rng):
    sample, law = rng.vonmises(mu, 2, 10**4), stats.vonmises(2, loc=mu)
    for angles in sample, sample % math.tau, sample + math.tau * rng.integers(-3, 3, sample.size):
        assert not test(angles, law).rejects(ALPHA)
        assert test(angles + 0.1, law).rejects(ALPHA)


@both
def test_other_angles(test, rng):
    sample = rng.vonmises(1, 2, 10**4)
    assert not test(np.degrees(sample), stats.vonmises(2, math.degrees(1), math.degrees(1))).rejects(ALPHA)
    assert test(sample, stats.vonmises_line(2, loc=1)).rejects(ALPHA)  # a law on the line does not wrap
    wrapped = (2 - math.log(0.5) * rng.standard_cauchy(10**4)) % math.tau
    assert not test(wrapped, stats.wrapcauchy(0.5, loc=2)).rejects(ALPHA)
    assert test(wrapped, stats.wrapcauchy(0.56, loc=2)).rejects(ALPHA)


def test_the_cdf_of_an_angle_stands_for_its_law(rng):
    sample, law = rng.vonmises(1, 2, 1000), stats.vonmises(2, loc=1)
    assert gof.ks(sample, law.cdf) == gof.ks(sample, law)
    assert gof.fit(np.append(sample, math.inf), law).impossible == 1


@pytest.mark.parametrize(
    ("right", "wrong"),
    [
        (stats.yulesimon(1.1), stats.yulesimon(1.2)),
        (stats.yulesimon(0.5, loc=0.5), stats.yulesimon(0.55, loc=0.5)),
        (stats.zipf(1.5), stats.zipf(1.53)),
        (stats.logser(0.9999), stats.logser(0.9998)),
        (stats.betanbinom(5, 0.8, 2), stats.betanbinom(5, 0.88, 2)),
    ],
    ids=lambda law: law.dist.name,
)
def test_heavy_tails(right, wrong):
    loc = right.kwds.get("loc", 0)
    draw = lambda law: law.dist.rvs(*law.args, size=10**5, random_state=1) + loc  # noqa: E731
    assert not gof.fit(draw(right), right).rejects(ALPHA)
    assert gof.fit(draw(wrong), right).rejects(ALPHA)


TRANSFORMED = {
    "truncate": (lambda x: stats.truncate(x, 0, 1), lambda z: z[(z > 0) & (z < 1)]),
    "exp": (lambda x: stats.exp(x), np.exp),
    "abs": (lambda x: stats.abs(x), np.abs),
    "square": (lambda x: x**2, np.square),
    "affine": (lambda x: 2 * x + 1, lambda z: 2 * z + 1),
    "order": (lambda x: stats.order_statistic(x, r=2, n=2), lambda z: z.reshape(2, -1).max(axis=0)),
    "mixture": (
        lambda x: stats.Mixture([x, x + 3]),
        lambda z: z + 3 * randgen.default_rng(1).integers(2, size=z.size),
    ),
}


@both
@new_style
@pytest.mark.parametrize("name", TRANSFORMED)
def test_transformed_laws(test, name, rng):
    transform, apply = TRANSFORMED[name]
    law, normals = transform(stats.Normal()), rng.normal(size=20000)
    assert not test(apply(normals), law).rejects(ALPHA)
    assert test(apply(0.6 * normals), law).rejects(ALPHA)


def test_a_discrete_law_of_the_users_own(rng):
    class Halves:
        law = stats.binom(8, 0.4)
        support = staticmethod(lambda: (0, 4))
        pmf = staticmethod(lambda x: Halves.law.pmf(2 * x))
        cdf = staticmethod(lambda x: Halves.law.cdf(2 * x))
        ppf = staticmethod(lambda u: Halves.law.ppf(u) / 2)

    assert not gof.fit(rng.binomial(8, 0.4, 5000) / 2, Halves()).rejects(ALPHA)
    assert gof.fit(rng.binomial(8, 0.43, 5000) / 2, Halves()).rejects(ALPHA)
