"""The inverse and truncated gamma, generalized inverse Gaussian and stable laws, out to their extremes."""

import itertools

import mpmath
import numpy as np
import pytest
from scipy import special, stats
from support import oracles
from support.fitting import fits, has_share

import randgen

INF, NAN = np.inf, np.nan
TINY, HUGE = 5e-324, np.finfo(float).max
N = 200_000
GIG = "generalized_inverse_gaussian"


def draw(name, parameters, size=N, **options):
    return getattr(randgen.default_rng(5, threads=1), name)(*parameters, size=size, **options)


HARD = {
    "inverse_gamma": [
        (0.001, 0.001),  # half of the law overflows
        (0.001, TINY),  # the gamma underflows where the quotient is finite
        (0.5, 1e308),
        (1.0, 1e-322),
        (1e12, 1e300),
    ],
    "truncated_gamma": [
        # Far in the upper tail.
        (3.0, 1.0, 2000.0, INF),
        (0.2, 1e-3, 5.0, 5.001),
        (50.0, 1e-300, 1e-288, INF),
        (2.0, 1.0, 1e15, INF),  # the law covers a few dozen floats
        # Far in the lower tail.
        (500.0, 1.0, 1.0, 2.0),
        (1e12, 1.0, 0.0, 1.0),
        (3.0, HUGE, 0.0, 1e-300),  # high / scale underflows
        (180.0, 1e306, 1e300, INF),  # shape * scale overflows, and so do half of the values
        # Next to 0.
        (0.3, 1.0, 0.0, 1e-12),
        (0.01, 2.0, 1e-300, 1e-5),
        (0.001, 1.0, 0.0, 5.0),
        (0.001, 1e300, 0.0, INF),
        (0.5, 1.0, 0.0, 1e-321),
        (1e-200, 1.0, 1e-200, INF),
        (0.0, 1.0, 0.1, INF),
        (TINY, 1e308, TINY, INF),
        (2.0, TINY, 0.0, INF),
        # Narrow.
        (2.5, 1.0, 1.0, 1.0 + 1e-12),
        (2.5, 1.0, 2.5 - 1e-13, 2.5 + 1e-13),
        (0.5, 3.0, 1.0 - 2**-52, 1.0 + 2**-51),
        (1e12, 1.0, 1e12 - 1e6, 1e12 + 3e6),
        # A power law.
        (0.7, INF, 1e300, 1e308),
    ],
    GIG: [
        (0.75, 1e-8, 1e-8),
        (250.0, 1.0, 1.0),
        (-250.0, 3.0, 1e-3),
        (0.5, 1000.0, 1000.0),
        (0.0, 1e-8, 1e-8),
        (0.0, 1e12, 1e12),
        (1e12, 3.0, 1e20),
        (-0.01, 1e-20, 1e-5),
        (0.0, TINY, 3 * TINY),  # the law is flat from 1e-323 to 1e323
        (0.0, TINY, 1e308),
        (1e-40, 1e-300, 1e-300),
        (1e-20, 1e-300, 1e-300),
        (0.001, 1e-200, 1e-200),  # b matters, though a b underflows
        (-0.001, 1e-200, 1e-200),
        (2.0, 1e308, 1e-308),
        (0.002, 3.0, 0.0),
        (-0.002, 0.0, 3.0),
        (40.0, 1e-306, 0.0),
    ],
    "stable": [
        (1.0, 1.0, 2.0, 7.0),
        (1.0, -1.0, 2.0, 0.01),
        (1.0, 0.01, 0.0, 1e300),
        (0.9, 1.0, 0.0, 1.0),
        (1.1, -1.0, 0.0, 1.0),
        (1.999, 1.0, 0.0, 1.0),
        (0.1, -1.0, 0.0, 1.0),
        (0.05, 0.3, 0.0, 1e-100),
    ],
}


@pytest.mark.parametrize(("name", "parameters"), [(name, p) for name in HARD for p in HARD[name]], ids=str)
def test_fits(name, parameters):
    law = getattr(oracles, name)(*parameters)
    if isinstance(law, oracles.OnLogScale) and not oracles.LONG_IS_WIDER:
        pytest.skip("at such extremes the oracle needs a long double that is wider than float64")
    assert fits(draw(name, parameters), law)


@pytest.mark.parametrize("name", HARD)
def test_every_element_may_have_its_own_parameters(name):
    rows = HARD[name]
    together = draw(name, np.array(rows).T, (300, len(rows)))
    for k, row in enumerate(rows):
        assert together[:, k].tobytes() == draw(name, row, together.shape)[:, k].tobytes()


@pytest.mark.parametrize(
    ("name", "right", "wrong"),
    [
        ("truncated_gamma", (3.0, 1.0, 2000.0, INF), (3.0, 1.03, 2000.0, INF)),
        (GIG, (0.001, 1e-200, 1e-200), (0.001, 1e-200, 1e-205)),
        ("stable", (1.0, 1.0, 2.0, 7.0), (1.0, 0.99, 2.0, 7.0)),
    ],
)
def test_the_fit_rejects_a_nearby_law(name, right, wrong):
    assert not fits(draw(name, wrong), getattr(oracles, name)(*right))


@pytest.mark.parametrize("gap", [1e-9, -1e-9, 1e-12, -1e-12])
@pytest.mark.parametrize("beta", [1.0, -1.0, 0.4])
def test_stable_next_to_alpha_one_is_the_law_at_one_moved_far_away(gap, beta):
    alpha, scale = 1 + gap, 3.0
    shift = -beta / np.tan(np.pi / 2 * (alpha - 1))  # beta tan(pi alpha / 2), without its rounding
    near = draw("stable", (alpha, beta, 0.0, scale)) / scale - shift
    assert fits(near, oracles.stable(1.0, beta, 0.0, 1.0))


@pytest.mark.parametrize("alpha", [1e-3, 0.5, 1 - 2**-53, 1.0, 1 + 2**-52, 1.5, 2.0])
@pytest.mark.parametrize("beta", [1.0, -1.0, 0.0])
@pytest.mark.parametrize("u", [0.0, 2**-53, 0.5, 1 - 2**-53])
def test_stable_at_the_ends_of_the_angle(alpha, beta, u):
    x = randgen.Generator(randgen.Replay([u, 0.3, 0.6, 0.2, 0.7])).stable(alpha, beta)
    assert not np.isnan(x)
    assert alpha >= 1 or np.sign(x) * beta >= 0
    assert alpha < 2 or abs(x) < 20


@pytest.mark.parametrize("alpha", [0.1, 0.7, 1 - 1e-9, 1 + 1e-9, 1.3, 2 - 1e-9])
@pytest.mark.parametrize("beta", [1.0, -1.0, 0.3])
def test_stable_keeps_the_digits_of_the_papers_formula(alpha, beta):
    """Near the ends of the angle. A position's uniform is that of `random`, and alpha = 2 reveals its E."""
    u, normal, x = draw("random", ()), draw("stable", (2.0,)), draw("stable", (alpha, beta))
    with mpmath.workdps(60):
        a = mpmath.mpf(alpha)
        turn = mpmath.atan(beta * mpmath.tan(mpmath.pi * a / 2))
        for i in np.argsort(u)[[0, 1, 100, -100, -2, -1]]:
            v = mpmath.pi * (mpmath.mpf(u[i]) - 0.5)
            e = (normal[i] / (2 * mpmath.sin(v))) ** 2
            power = (mpmath.cos(v - a * v - turn) / e) ** ((1 - a) / a)
            exact = mpmath.sin(a * v + turn) / (mpmath.cos(turn) * mpmath.cos(v)) ** (1 / a) * power
            assert abs(x[i] / exact - 1) < 1e-14 / alpha


@pytest.mark.parametrize("scale", [1.0, 1e-300])
def test_stable_with_a_small_alpha_overflows_as_often_as_it_should(scale):
    """As alpha falls, abs(X)**alpha tends to 1 / E, and X is positive with probability (1 + beta) / 2."""
    alpha, x = 0.001, draw("stable", (0.001, 0.5, 0.0, scale))
    beyond = -np.expm1(-np.exp(-alpha * (np.log(HUGE) - np.log(scale))))
    assert not np.isnan(x).any()
    assert has_share(x == INF, 0.75 * beyond)
    assert has_share(x == -INF, 0.25 * beyond)


def test_stable_with_the_least_alpha():
    x = draw("stable", (TINY, 0.5, 3.0, 2.0))
    assert set(x) == {-INF, 3.0, INF}
    assert has_share(x == 3, np.exp(-1))


def test_stable_may_be_finite_though_its_distance_from_loc_is_not():
    x = draw("stable", (2.0, 0.0, -1.5e308, 1e308))
    assert has_share((x > 0.5e308) & (x < INF), special.ndtr(-2 / 2**0.5) - special.ndtr(-3.2977 / 2**0.5))


@pytest.mark.parametrize(
    ("name", "parameters", "law"),
    [
        ("stable", (2.0, 0.7, 5.0, 3.0), stats.norm(5, 3 * np.sqrt(2))),
        ("stable", (1.0, 0.0, 5.0, 3.0), stats.cauchy(5, 3)),
        ("stable", (0.5, 1.0, 5.0, 3.0), stats.levy(5, 3)),
        (GIG, (2.5, 3.0, 0.0), stats.gamma(2.5, scale=2 / 3)),
        (GIG, (-0.3, 0.0, 3.0), stats.invgamma(0.3, scale=1.5)),
        (GIG, (-0.5, 2.0, 8.0), stats.invgauss(2 / 8, scale=8)),
        (GIG, (1e24, 2e24, 1.0), stats.norm(1, 1e-12)),
        (GIG, (0.0, 1e24, 1e24), stats.norm(1, 1e-12)),
        ("truncated_gamma", (1e24, 2.0**-80, 0.0, INF), stats.norm(1e24 / 2**80, 1e12 / 2**80)),
        ("truncated_gamma", (0.4, 2.0, -5.0, INF), stats.gamma(0.4, scale=2)),
    ],
)
def test_special_cases(name, parameters, law):
    assert fits(draw(name, parameters), law)


@pytest.mark.parametrize(
    ("name", "parameters", "values"),
    [
        ("inverse_gamma", (INF, 2.0), [0]),
        ("inverse_gamma", (TINY, 0.0), [0]),
        ("inverse_gamma", (TINY, TINY), [INF]),
        ("inverse_gamma", (HUGE, INF), [INF]),
        ("inverse_gamma", (INF, INF), [NAN]),
        ("inverse_gamma", (HUGE, HUGE), [1]),
        ("truncated_gamma", (HUGE, 0.0, 0.0, 3.0), [0]),
        ("truncated_gamma", (2.0, 0.0, 1.0, 3.0), [1]),
        ("truncated_gamma", (0.0, 1.0, -1.0, 3.0), [0]),
        ("truncated_gamma", (INF, TINY, 1.0, 3.0), [3]),
        ("truncated_gamma", (INF, 1.0, 1.0, INF), [INF]),
        ("truncated_gamma", (1e-9, INF, 0.0, INF), [INF]),
        ("truncated_gamma", (INF, 0.0, 1.0, 3.0), [NAN]),
        ("truncated_gamma", (0.0, INF, 0.0, INF), [NAN]),
        ("truncated_gamma", (2.0, TINY, 3.0, INF), [3]),
        ("truncated_gamma", (HUGE, HUGE, 1.0, 3.0), [3]),
        ("truncated_gamma", (2.0**1000, 2.0**-999, 1.0, 3.0), [2]),
        (GIG, (INF, 1.0, 1.0), [INF]),
        (GIG, (-INF, 0.0, 1.0), [0]),
        (GIG, (1.0, INF, 1.0), [0]),
        (GIG, (-1.0, 1.0, INF), [INF]),
        (GIG, (1.0, INF, INF), [NAN]),
        (GIG, (INF, INF, 1.0), [NAN]),
        (GIG, (TINY, 1.0, 0.0), [0]),
        (GIG, (-TINY, 0.0, 1.0), [INF]),
        (GIG, (HUGE, HUGE, 1.0), [2]),
        (GIG, (3 * 2.0**1020, 2.0**1022, 2.0**1022), [2]),
        *(("stable", (alpha, 1.0, 3.0, 0.0), [3]) for alpha in (0.001, 1.0, 1.5)),
        *(("stable", (alpha, 0.0, -INF, HUGE), [-INF]) for alpha in (0.001, 1.0, 1.5)),
        *(("stable", (alpha, 0.0, 3.0, INF), [-INF, INF]) for alpha in (0.001, 1.0, 1.5)),
        ("stable", (0.001, -1.0, 3.0, INF), [-INF]),
        ("stable", (1.0, 0.1, 3.0, INF), [INF]),
        ("stable", (1.5, 0.0, INF, INF), [INF, NAN]),
    ],
)
@pytest.mark.parametrize("dtype", ["float64", "float32"])
def test_limits(name, parameters, values, dtype):
    assert np.array_equal(np.unique(draw(name, parameters, 2000, dtype=dtype)), values, equal_nan=True)


@pytest.mark.parametrize("shape", [0.5, INF])
def test_truncated_gamma_in_float32_stays_inside_its_bounds(shape):
    low, high = 0.1 - 1e-8, 0.1
    x = draw("truncated_gamma", (shape, 1.0, low, high), 2000, dtype="float32").astype(float)
    assert low <= x.min() <= x.max() <= high


SIZES = [TINY, 1e-300, 1e-35, 1e-25, 1e-6, 0.01, 0.3, 1.0, 3.0, 50.0, 1e9, 1e35, 1e45, 1e300, HUGE]
CORNERS = {
    "truncated_gamma": [
        (shape, scale, *bounds)
        for shape, scale in itertools.product([0.0, *SIZES], [TINY, 1.0, HUGE])
        for bounds in itertools.combinations([0.0, *SIZES[::2], 1.001, 2.0, INF], 2)
        if bounds[0] < bounds[1]
    ],
    GIG: [(p, a, b) for p, a, b in itertools.product([0.0, *SIZES], SIZES, [0.0, *SIZES]) if p or b],
}


@pytest.mark.parametrize("name", CORNERS)
def test_the_cost_is_bounded(name):
    """The share of 2000 trials that succeed has a standard error of 0.011."""
    worst = min((randgen.profile(name, *row, n=2000, rng=1).acceptance, row) for row in CORNERS[name])
    assert worst[0] > 0.57, worst


@pytest.mark.parametrize(
    ("name", "parameters", "message"),
    [
        ("inverse_gamma", (0.0,), "shape must be positive, got 0"),
        ("inverse_gamma", (1.0, -2.0), "scale must be non-negative, got -2"),
        ("truncated_gamma", (-1.0,), "shape must be non-negative, got -1"),
        ("truncated_gamma", (1.0, 1.0, 2.0, 2.0), "low must be below high.*low=2.0, high=2.0"),
        ("truncated_gamma", (1.0, 1.0, -2.0, 0.0), "high must be positive, got 0"),
        (GIG, ([-1.0, 0.0], 0.0, 1.0), "a must be positive unless p is negative.*p=0.0, a=0.0.* index 1"),
        (GIG, (-1.0, 1.0, 0.0), "b must be positive unless p is positive.*p=-1.0"),
        (GIG, (1.0, 0.0, 0.0), "a must be positive unless"),
        (GIG, (1.0, 1.0, -1.0), "b must be non-negative, got -1"),
        ("stable", (0.0,), "alpha must be above 0 and at most 2, got 0"),
        ("stable", (INF,), "alpha must be above 0 and at most 2, got inf"),
        ("stable", (1.0, 1.5), "beta must be between -1 and 1, got 1.5"),
        ("stable", (1.0, 0.0, 0.0, -1.0), "scale must be non-negative, got -1"),
    ],
)
def test_refusals(name, parameters, message):
    rng = randgen.default_rng(1)
    with pytest.raises(ValueError, match=message):
        getattr(rng, name)(*parameters)
    assert rng.bit_generator.position == 0
