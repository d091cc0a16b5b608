"""Methods that invert one uniform give the exact quantile, and the textbook ones cost what theory says."""

import itertools

import mpmath
import numpy as np
import pytest
from scipy import stats

import randgen
from randgen._driver.stream import Counts, Stream

ALMOST_ONE = 1 - 2.0**-53

INVERTED = [
    ("poisson", (0.3,), None, stats.poisson(0.3)),
    ("poisson", (31.9,), None, stats.poisson(31.9)),
    ("poisson", (10.0,), "inversion", stats.poisson(10)),
    ("poisson", (10.0,), "mode", stats.poisson(10)),
    ("poisson", (5000.5,), "inversion", stats.poisson(5000.5)),
    ("poisson", (5000.5,), "mode", stats.poisson(5000.5)),
    ("binomial", (3, 1 / 3), None, stats.binom(3, 1 / 3)),
    ("binomial", (100, 0.01), None, stats.binom(100, 0.01)),
    ("binomial", (63, 0.49), None, stats.binom(63, 0.49)),
    ("binomial", (100, 0.01), "inversion", stats.binom(100, 0.01)),
    ("binomial", (3000, 0.999), "inversion", stats.binom(3000, 0.999)),
    ("negative_binomial", (4.5, 0.125), None, stats.nbinom(4.5, 0.125)),
    ("hypergeometric", (30, 50, 20), None, stats.hypergeom(80, 30, 20)),
    ("geometric", (0.01,), None, stats.geom(0.01)),
    ("logseries", (0.875,), None, stats.logser(0.875)),
]


def draw(source, name, parameters, method, size):
    return getattr(randgen.Generator(source), name)(
        *parameters, size, **({"method": method} if method else {})
    )


def assert_quantiles(x, u, law):
    values, where = np.unique(x, return_inverse=True)
    assert (law.cdf(values - 1)[where] < u).all()
    assert (u <= law.cdf(values)[where]).all()


@pytest.mark.parametrize(("name", "parameters", "method", "law"), INVERTED)
@pytest.mark.parametrize("source", [randgen.ARS, randgen.MT19937])
def test_value_is_the_quantile_of_the_positions_uniform(name, parameters, method, law, source):
    u = randgen.Generator(source(1)).random(20_000)
    assert_quantiles(draw(source(1), name, parameters, method, u.size), u, law)


@pytest.mark.parametrize(("name", "parameters", "method", "law"), INVERTED)
def test_both_tails_are_resolved(name, parameters, method, law):
    tails = 1.234 * 10.0 ** -np.arange(1, 13)
    u = np.concatenate([tails, 1 - tails] * 2)
    assert_quantiles(draw(randgen.Replay(u), name, parameters, method, u.size), u, law)


@pytest.mark.parametrize(("name", "parameters", "method", "law"), INVERTED)
def test_the_largest_uniform_ends_far_out_in_the_support(name, parameters, method, law):
    source = randgen.Replay([ALMOST_ONE])
    x = draw(source, name, parameters, method, None)
    assert source.consumed == 1
    assert law.pmf(x) > 1e-19
    assert law.pmf(np.arange(x + 1, x + 10_000)).sum() < 1e-14


@pytest.mark.parametrize("lam", [1e-9, 4.0, 31.9])
def test_the_walk_is_exact_to_the_last_uniform(lam):
    with mpmath.workdps(40):
        beyond = (mpmath.gammainc(k + 1, 0, lam, regularized=True) for k in itertools.count())
        expected = next(k for k, tail in enumerate(beyond) if tail <= 2.0**-53)
    for size in (1, 40):
        assert (randgen.Generator(randgen.Replay([ALMOST_ONE] * size)).poisson(lam, size) == expected).all()


@pytest.mark.parametrize("n", range(1, 40))
def test_the_walk_stops_at_n(n):
    for p in (0.5, 0.47, 0.41):
        assert randgen.Generator(randgen.Replay([ALMOST_ONE])).binomial(n, p) == n


def test_a_tie_goes_to_the_lower_value():
    rng = randgen.Generator(randgen.Replay([0, 0.25, 0.26, 0.75, 0.76]))
    assert rng.binomial(2, 0.5, 5, method="inversion").tolist() == [0, 0, 1, 1, 2]


def test_arrivals_and_trials_read_their_uniforms_in_order():
    source = randgen.Replay([0.9, 0.5, 0.7, 0.2, 0.8, 0.1])
    assert randgen.Generator(source).poisson(1.0, 3, method="arrivals").tolist() == [2, 0, 1]
    source = randgen.Replay([0.1, 0.2, 0.9, 0.3, 0.7, 0.25])
    assert randgen.Generator(source).binomial(3, 0.3, 2, method="bernoulli").tolist() == [2, 1]


@pytest.mark.parametrize(
    ("name", "parameters", "method", "uniforms", "comparisons"),
    [
        ("poisson", (10,), "inversion", 1, 11),
        ("poisson", (10,), "mode", 1, 3.502),
        ("poisson", (10,), "arrivals", 11, 11),
        ("binomial", (20, 0.3), "inversion", 1, 7),
        ("binomial", (20, 0.3), "bernoulli", 20, 20),
    ],
)
def test_costs_match_theory(name, parameters, method, uniforms, comparisons):
    counts, n = Counts(), 100_000
    rng = randgen.Generator._over(Stream(randgen.ARS(1), None, counts))
    getattr(rng, name)(*parameters, n, method=method)
    assert (counts.uniforms / n, counts.comparisons / n) == pytest.approx((uniforms, comparisons), rel=0.01)


@pytest.mark.parametrize(("a", "k"), list(itertools.product([1 + 1e-13, 1.3, 2, 4, 7], [2, 3, 7, 20])))
def test_zipf_accepts_exactly_the_mass_of_each_value(a, k):
    with mpmath.workdps(50):
        a = mpmath.mpf(a)

        def area(x):
            return 1 + (mpmath.mpf(1.5) ** (1 - a) - mpmath.mpf(x) ** (1 - a)) / (a - 1)

        edge = area(k + 0.5) - k**-a
        nudge = (edge - area(k - 0.5)) / 100
        rejected, accepted = (float(level / area(2**63)) for level in (edge - nudge, edge + nudge))
    assert randgen.Generator(randgen.Replay([accepted])).zipf(float(a)) == k
    assert randgen.Generator(randgen.Replay([rejected, 0.001])).zipf(float(a)) == 1
