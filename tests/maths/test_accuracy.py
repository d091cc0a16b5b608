"""Every function keeps its stated error bound against mpmath, and gives the same bits on every target."""

import math
import os
import pickle
import subprocess
import sys
from typing import NamedTuple

import numpy as np
import pytest
from mpmath import mp
from scipy.special import ndtri

import randgen._cpu
from randgen._kernels.core.maths import CENTRE_HALF_WIDTH, NAMES, apply

TINY = 5e-324
NORMAL = sys.float_info.min
HUGE = sys.float_info.max
BELOW_ONE = 1 - 2.0**-53
OVERFLOW = math.log(HUGE)


class Case(NamedTuple):
    bound: float
    exact: object
    low: float
    high: float
    hard: list  # intervals that get points of their own
    edges: list  # points taken with their neighbours


def log1pmx(x):
    return -(x**2) / 2 if abs(x) < 1e-25 else mp.log1p(x) - x


def exp_remainder(x):
    return x**2 / 2 if abs(x) < 1e-25 else mp.expm1(x) - x


def quantile(u):
    x = mp.mpf(ndtri(float(u)))
    return x - (mp.ncdf(x) - u) / mp.npdf(x)  # Newton's step doubles the digits


def stirling_error(x):
    return mp.loggamma(x + 1) - ((x + 0.5) * mp.log(x) - x + mp.log(2 * mp.pi) / 2)


# Where the reductions switch.
OCTAVES = [2.0 ** (k / 2) for k in [*range(-8, 9), -2043, -107, -106, 105, 106, 107, 108, 2045, 2046, 2047]]
HALF_LOGS = [k * math.log(2) / 2 for k in [*range(-8, 9), -2149, -2148, -2044, -107, 107, 2046, 2047]]
QUARTERS = [k / 4 for k in range(-16, 17)]
JOINS = [0.5 - CENTRE_HALF_WIDTH, 0.5, 0.5 + CENTRE_HALF_WIDTH]

LOG_HARD = [(0.5, 2), (0.69, 0.72), (1.4, 1.45), (2.6, 2.72), (7.36, 7.39)]
LOG1P_HARD = [(-1, 2), (-0.32, -0.28), (0.41, 0.5)]
LOG1P_EDGES = [x - 1 for x in OCTAVES]

CASES = {
    "log": Case(2, mp.log, NORMAL, HUGE, LOG_HARD, OCTAVES),
    "log_any": Case(2, mp.log, TINY, HUGE, [*LOG_HARD, (TINY, NORMAL)], [*OCTAVES, NORMAL]),
    "log1p": Case(2, mp.log1p, -BELOW_ONE, HUGE, LOG1P_HARD, LOG1P_EDGES),
    "log1pmx": Case(6, log1pmx, -BELOW_ONE, HUGE, LOG1P_HARD, LOG1P_EDGES),
    "exp": Case(1.5, mp.exp, -800, OVERFLOW, [(-2, 2), (-746, -707), (709, OVERFLOW)], HALF_LOGS),
    "exp_bounded": Case(1.5, mp.exp, -700, 700, [(-2, 2)], HALF_LOGS),
    "expm1": Case(1.5, mp.expm1, -800, OVERFLOW, [(-2, 2), (-45, 45), (709, OVERFLOW)], [*HALF_LOGS, 1e-300]),
    "sinpi": Case(2, mp.sinpi, -4, 4, [(0.23, 0.27)], QUARTERS),
    "cospi": Case(2, mp.cospi, -4, 4, [(0.23, 0.27)], QUARTERS),
    "sinpi_half": Case(2, mp.sinpi, -0.5, 0.5, [(0.4, 0.5)], QUARTERS),
    "cotpi": Case(3, lambda u: mp.cospi(u) / mp.sinpi(u), 2.0**-100, BELOW_ONE, [(0.2, 0.3)], QUARTERS),
    "quantile_centre": Case(3, quantile, JOINS[0], JOINS[2], [(0.05, 0.07), (0.15, 0.25)], JOINS),
    "quantile_tail": Case(5, quantile, 2.0**-100, JOINS[0], [(0.02, 0.05)], []),
    "normal_quantile": Case(5, quantile, 2.0**-100, BELOW_ONE, [(0.95, 1), (1 - 1e-13, 1)], JOINS),
    "stirling_error": Case(3, stirling_error, 1, 1e19, [(1, 40), (40, 1000)], []),
    "exp_remainder": Case(45, exp_remainder, -1e300, 700, [(-2, 2), (-60, 60), (0.34, 0.4)], HALF_LOGS),
    "three_times_exp": Case(1.5, lambda x: 3 * mp.exp(x), -800, 708, [(-2, 2), (-746, -707)], HALF_LOGS),
    "log_of_third": Case(4, lambda x: mp.log(x / 3), TINY, HUGE, [(0.1, 60), (2.999, 3.001)], [3, *OCTAVES]),
}


def inputs(name, count):
    """Points of the domain: even in value, even in exponent, in the hard intervals and around the edges."""
    case = CASES[name]
    rng = np.random.default_rng(1)
    edges = np.array([case.low, case.high, *case.edges])
    parts = [rng.uniform(low, high, count) for low, high in [(case.low, case.high), *case.hard]]
    for low, high in [(-1074, 1023), (-100, 64)]:
        parts.append(rng.choice([-1, 1], 2 * count) * np.exp2(rng.uniform(low, high, 2 * count)))
    x = np.concatenate([*parts, edges, np.nextafter(edges, -HUGE), np.nextafter(edges, HUGE)])
    x = np.rint(x) if name == "stirling_error" else x
    return np.unique(x[(x >= case.low) & (x <= case.high)])


def ulps(value, exact):
    """The error in units of the last place of the exact result."""
    unit = max(mp.ldexp(1, mp.frexp(exact)[1] - 53), TINY) if exact else TINY
    return float(abs(value - exact) / unit)


@pytest.mark.parametrize("name", NAMES)
def test_error_bound(name):
    case = CASES[name]
    x = inputs(name, 1000)
    with mp.workdps(70):
        errors = [ulps(mp.mpf(y), case.exact(mp.mpf(a))) for a, y in zip(x, apply(name, x), strict=True)]
    worst = np.argmax(errors)
    assert errors[worst] <= case.bound, f"at {x[worst]!r}"


def test_error_is_measured_in_last_places():
    assert ulps(mp.mpf(1.5 + 3 * 2.0**-52), mp.mpf(1.5)) == 3
    assert ulps(mp.mpf(2 * TINY), mp.zero) == 2


@pytest.mark.parametrize("name", NAMES)
def test_one_value_has_the_bits_it_has_in_an_array(name):
    x = inputs(name, 200)
    assert np.array([apply(name, a) for a in x]).tobytes() == apply(name, x).tobytes()


APPLY_ALL = """
import pickle, sys
from randgen._kernels.core import maths
results = {name: maths.apply(name, x).tobytes() for name, x in pickle.load(sys.stdin.buffer).items()}
pickle.dump((maths.__file__, results), sys.stdout.buffer)
"""


@pytest.mark.skipif(randgen._cpu.TARGET == "portable", reason="no other target is in use")
def test_portable_target_gives_the_same_bits():
    arguments = {name: inputs(name, 20_000) for name in NAMES}
    output = subprocess.check_output(
        [sys.executable, "-c", APPLY_ALL],
        input=pickle.dumps(arguments),
        env={**os.environ, "RANDGEN_TARGET": "portable"},
    )
    path, results = pickle.loads(output)
    assert os.path.basename(os.path.dirname(path)) == "portable"
    assert [name for name, x in arguments.items() if apply(name, x).tobytes() != results[name]] == []
