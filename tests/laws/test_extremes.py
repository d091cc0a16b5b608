"""Continuous laws at parameters where textbook formulas underflow, overflow or cancel."""

import numpy as np
import pytest
from scipy import special, stats
from support.fitting import fits, has_share

import randgen

N = 200_000


@pytest.fixture
def rng():
    return randgen.default_rng(1)


@pytest.mark.parametrize(("a", "b"), [(1e-49, 1e-40), (4e-308, 3e-308), (1.5e-323, 5e-324), (1e-200, 3e-200)])
def test_beta_with_tiny_shapes_is_a_coin(rng, a, b):
    x = rng.beta(a, b, N)
    assert set(x.tolist()) <= {0, 1}
    assert has_share(x == 1, a / (a + b))


def test_beta_keeps_its_small_values(rng):
    x = rng.beta(0.003, 0.002, N)
    assert has_share(x < 1e-250, stats.beta.cdf(1e-250, 0.003, 0.002))


def test_beta_with_huge_shapes(rng):
    assert rng.beta(1.5e308, 0.5e308, 100) == pytest.approx(0.75)
    assert fits((rng.beta(1e18, 1e18, N) - 0.5) * np.sqrt(8e18), stats.norm())
    assert fits(rng.beta(2, 1e300, N) * 1e300, stats.gamma(2))


@pytest.mark.parametrize("method", ["marsaglia_tsang", "ratio"])
def test_gamma_at_both_ends(rng, method):
    assert fits((rng.standard_gamma(1e20, N, method=method) - 1e20) / 1e10, stats.norm())
    assert rng.standard_gamma(1e308, 100, method=method) == pytest.approx(1e308)
    assert not rng.standard_gamma([0, 5e-324], (50, 2), method=method).any()
    assert fits(rng.standard_gamma(1 + 2e-16, N, method=method), stats.expon())
    # Alone, a standard gamma below 1e-500 would be 0.
    assert has_share(rng.gamma(0.001, 1e300, N, method=method) < 1e-200, 10**-0.5 / special.gamma(1.001))


def test_erlang_does_not_underflow(rng):
    assert fits(rng.standard_gamma(10**4, 5000, method="erlang"), stats.gamma(10**4))


def test_gamma_by_rejection_at_its_limit(rng):
    assert fits(rng.standard_gamma(1e6, 2000, method="rejection"), stats.gamma(1e6))


def test_log_gamma_where_gamma_underflows(rng):
    assert fits(rng.log_gamma(1e-300, N) * -1e-300, stats.expon())


def test_f_with_tiny_and_huge_degrees(rng):
    assert has_share(rng.f(1e-300, 3e-300, N) > 1, 0.25)
    assert fits(rng.f(3, 1e300, N) * 3, stats.chi2(3))
    assert rng.f(1.7e308, 1.7e308, 100) == pytest.approx(1)


def test_t_with_tiny_and_huge_degrees(rng):
    assert fits(rng.standard_t(1.7e308, N), stats.norm())
    tail = 1e200**-0.01 * 0.01**0.005 * 2 / (0.01 * special.beta(0.005, 0.5))
    assert has_share(np.abs(rng.standard_t(0.01, N)) > 1e200, tail)


def test_wald_does_not_cancel(rng):
    x = rng.wald(1e8, 2.25, N)
    assert (x > 0).all()
    assert fits(x, stats.levy(0, 2.25))
    assert fits(rng.wald(1e300, 1e-100, N) * 1e100, stats.levy())
    assert fits((rng.wald(1, 1e20, N) - 1) * 1e10, stats.norm())


@pytest.mark.parametrize("kappa", [1e15, 1.7e308])
def test_vonmises_stays_smooth(rng, kappa):
    x = rng.vonmises(0, kappa, N)
    assert fits(x * np.sqrt(kappa), stats.norm())
    assert np.unique(x).size == N


def test_vonmises_without_concentration_or_with_a_far_mode(rng):
    assert fits(rng.vonmises(1, 0, N), stats.uniform(-np.pi, 2 * np.pi))
    mu = np.array([-7.0, 1e6, 1e12])
    assert np.exp(1j * rng.vonmises(mu, 1e30)) == pytest.approx(np.exp(1j * mu), abs=1e-4)


@pytest.mark.parametrize(("low", "high"), [(38, np.inf), (100, 101), (100, 100.001), (-1e-9, 1e-9)])
@pytest.mark.parametrize("side", [1, -1])
def test_truncated_normal_far_out(rng, low, high, side):
    x = side * rng.truncated_normal(0, 1, *sorted((side * low, side * high)), size=N)
    assert ((low <= x) & (x <= high)).all()
    assert fits(x, stats.truncnorm(low, high) if low > 0 else stats.uniform(low, high - low))


def test_truncated_normal_keeps_digits_near_its_bound(rng):
    assert fits(rng.truncated_normal(-1e200, 1, 0, np.inf, N) * 1e200, stats.expon())
    assert fits(rng.truncated_normal(0, 1e300, 1e-300, 2e-300, N) * 1e300, stats.uniform(1, 1))
    assert fits(rng.truncated_normal(-1e308, 1e308, 1e308, 1.5e308, N) / 1e308 + 1, stats.truncnorm(2, 2.5))
    narrow = rng.truncated_normal(0, 1, 0.7, 0.7000003, 1000, dtype="float32").astype(float)
    assert ((narrow >= 0.7) & (narrow <= 0.7000003)).all()


@pytest.mark.parametrize("unit", [1e-300, 1e300])
def test_triangular_at_any_scale(rng, unit):
    assert fits(rng.triangular(2 * unit, 3 * unit, 6 * unit, N) / unit, stats.triang(0.25, 2, 4))


def test_shapes_that_push_a_power_to_its_limit(rng):
    assert fits(rng.pareto(1e200, N) * 1e200, stats.expon())
    assert has_share(rng.weibull(5e-324, N) == 0, 1 - 1 / np.e)
    assert fits(rng.exponential_power(1e300, N), stats.uniform(-1, 2))


def test_t_overflows_only_where_its_value_does(rng):
    df, x = 1e-3, np.abs(rng.standard_t(1e-3, 10 * N))

    def tail(t):
        return np.exp(df * (0.5 * np.log(df) - np.log(t)) - special.betaln(df / 2, 0.5)) * 2 / df

    largest = np.finfo(float).max
    assert has_share(np.isinf(x), tail(largest))
    assert has_share(np.isfinite(x) & (x > 1e307), tail(1e307) - tail(largest))
