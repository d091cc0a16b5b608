"""The CDFs of support/oracles.py, against mpmath and SciPy."""

import mpmath
import numpy as np
import pytest
from scipy import stats
from support import oracles

SHARES = np.array([1e-4, 0.02, 0.5, 0.9, 1 - 1e-4])


def assert_agrees(law, cdf, shares=SHARES):
    """To a thousandth of the nearer tail."""
    x = law.ppf(shares)
    exact = np.array([float(cdf(point)) for point in x])
    assert (np.abs(law.cdf(x) - exact) < 1e-3 * np.minimum(exact, 1 - exact)).all()


@pytest.mark.parametrize(
    ("shape", "low", "high"), [(2.5, 1.0, 4.0), (3.0, 2000.0, np.inf), (0.05, 0.0, 1e-9), (500.0, 1.0, 2.0)]
)
def test_truncated_gamma(shape, low, high):
    def tail(x):
        """The smaller one, up to its sign."""
        return mpmath.gammainc(shape, x / 2) if low > shape else mpmath.gammainc(shape, 0, x / 2)

    law = oracles.truncated_gamma(shape, 2.0, low, high)
    assert_agrees(law, lambda x: (tail(x) - tail(low)) / (tail(high) - tail(low)))


def test_inverse_gamma():
    assert_agrees(oracles.inverse_gamma(0.4, 3.0), stats.invgamma(0.4, scale=3).cdf)


def test_generalized_inverse_gaussian():
    law = oracles.generalized_inverse_gaussian
    assert_agrees(law(1.5, 2.0, 8.0), stats.geninvgauss(1.5, 4, scale=2).cdf)
    assert_agrees(law(-0.5, 2.0, 8.0), stats.invgauss(2 / 8, scale=8).cdf)
    assert_agrees(law(0.3, 4.0, 0.0), stats.gamma(0.3, scale=0.5).cdf)


@pytest.mark.parametrize(("alpha", "beta"), [(1.5, 0.5), (1.2, -1.0), (0.8, 0.3), (1.0, 1.0), (1.0, -0.4)])
def test_stable_has_the_characteristic_function_of_the_docstring(alpha, beta):
    loc, scale = 1.0, 3.0

    def cdf(x):
        """Gil-Pelaez's inversion."""

        def integrand(t):
            w = -2 / np.pi * np.log(t) if alpha == 1 else np.tan(np.pi * alpha / 2)
            return np.exp(1j * t * (loc - x) - (scale * t) ** alpha * (1 - 1j * beta * w)).imag / t

        return 0.5 - mpmath.fp.quad(integrand, list(np.linspace(0, 12, 40))) / np.pi

    assert_agrees(oracles.stable(alpha, beta, loc, scale), cdf, np.array([0.05, 0.5, 0.95]))


def test_stable_in_closed_form():
    assert_agrees(oracles.stable(0.5, 1.0, 1.0, 3.0), stats.levy(1, 3).cdf)
    assert_agrees(oracles.stable(2.0, 0.7, 1.0, 3.0), stats.norm(1, 3 * np.sqrt(2)).cdf)
