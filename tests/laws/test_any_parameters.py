"""Finite parameters of any size give a clear error, or values in the support and no NaN."""

import inspect

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support.table import CASES

import randgen

INF = np.inf
COUNT = 2**63 - 1


def nearest32(bound):
    return np.float64(bound).astype(np.float32)


# The least and greatest value that each method may give. Overflow rounds to infinity.
SUPPORT = {
    "uniform": lambda low, high: (low, high),
    "integers": lambda low, high: (low, high - 1),
    "triangular": lambda left, mode, right: (left, right),
    "truncated_normal": lambda loc, scale, low, high: (low, high),
    "truncated_gamma": lambda shape, scale, low, high: (max(low, 0), high),
    "stable": lambda *_: (-INF, INF),
    "vonmises": lambda mu, kappa: (-np.pi, np.pi),
    "binomial": lambda n, p: (0, n),
    "hypergeometric": lambda good, bad, n: (max(0, n - bad), min(good, n)),
    "exponential_power": lambda alpha: (-100, 100),
    "wald": lambda mean, scale: (5e-324, INF),
    **dict.fromkeys(["bernoulli", "beta", "power"], lambda *_: (0, 1)),
    **dict.fromkeys(["geometric", "logseries", "zipf"], lambda *_: (1, COUNT)),
    **dict.fromkeys(
        ["normal", "gumbel", "laplace", "logistic", "standard_t", "log_gamma"], lambda *_: (-INF, INF)
    ),
}

edges = st.sampled_from(
    [0.0, 5e-324, 2.3e-308, 1 - 2**-53, 1.0, 1 + 2**-52, 2.0, 2.0**63, 1.7976931348623157e308]
)
magnitudes = st.floats(-324, 308.25).map(lambda e: 10.0**e)
finite = st.floats(allow_nan=False, allow_infinity=False)
reals = st.one_of(edges, edges, magnitudes, magnitudes, magnitudes.map(lambda x: -x), st.floats(0, 1), finite)
wholes = st.integers(-1, 2**63) | st.integers(0, 63).flatmap(lambda bits: st.integers(0, 2**bits))
FAMILIES = {
    (case.name, case.method): case
    for case in CASES
    if case.parameters and all(np.isscalar(value) for value in case.parameters)
}


@pytest.mark.parametrize("case", FAMILIES.values(), ids=lambda case: f"{case.name}-{case.method}")
@settings(max_examples=150)
@given(data=st.data(), single=st.booleans())
def test_any_parameters(case, data, single):
    parameters = [data.draw(wholes if isinstance(value, int) else reals) for value in case.parameters]
    if case.name in ("uniform", "integers", "triangular"):
        parameters.sort()
    options = {"dtype": "float32"} if single and not case.discrete else {}
    rng = randgen.default_rng(1)
    try:
        values = case.draw(rng, 4 if case.draws < 10**6 else 5000, tuple(parameters), **options)
    except (ValueError, OverflowError) as error:
        names = list(inspect.signature(getattr(rng, case.name)).parameters)[: len(parameters)]
        assert any(name in str(error) for name in names)
        assert rng.bit_generator.position == 0
        return
    low, high = SUPPORT.get(case.name, lambda *_: (0, INF))(*parameters)
    if options:
        with np.errstate(over="ignore"):
            low, high = nearest32(low), nearest32(high)
    assert low <= values.min().item() <= values.max().item() <= high
