"""Bad arguments and bad integrands get clear errors, and leave the generator as it was."""

import math
import re

import numpy as np
import pytest

import randgen
from randgen.montecarlo import integrate

INF = math.inf


@pytest.mark.parametrize(
    ("changes", "kind", "message"),
    [
        ({"f": 3}, TypeError, "f must be a function .* got 3"),
        ({"a": math.nan}, ValueError, "a must be a number.* got nan"),
        ({"a": None}, ValueError, "a must be a number.* got None"),
        ({"b": "1"}, TypeError, "b must be a number.* got '1'"),
        ({"b": 1j}, TypeError, "b must be a number"),
        ({"b": [[1]]}, ValueError, "b must be a number"),
        ({"b": []}, ValueError, "b must be a number"),
        ({"a": [0, 0], "b": [1, 1, 1]}, ValueError, "same length, got 2 and 3"),
        ({"a": INF, "b": INF}, ValueError, "same infinity"),
        ({"a": -1e308, "b": 1e308}, ValueError, "volume .* got inf"),
        ({"b": [1e-200, 1e-200]}, ValueError, "volume .* got 0"),
        ({"n": 1}, ValueError, "n must be at least 2, got 1"),
        ({"n": 2, "antithetic": True}, ValueError, "n must be at least 4, got 2"),
        ({"n": 10.5}, TypeError, "n must be an integer, got 10.5"),
        ({"n": 1e30}, ValueError, "n must be at most"),
        ({"n": None}, TypeError, "either n or target_error"),
        ({"target_error": 0.1}, TypeError, "either n or target_error"),
        ({"max_n": 100}, TypeError, "max_n goes with target_error"),
        ({"n": None, "target_error": 0}, ValueError, "target_error must be positive and finite, got 0"),
        ({"n": None, "target_error": math.nan}, ValueError, "target_error must be positive"),
        ({"client": "here"}, TypeError, "client must be a distributed.Client, got 'here'"),
        ({"f": np.sum}, ValueError, r"shape \(100,\), got shape \(\) .* starting at x = 0\.\d+"),
        (
            {"f": np.transpose, "b": [1, 1]},
            ValueError,
            r"got shape \(2, 100\) .* starting at x = \[0\.\d+, 0",
        ),
        ({"f": lambda x: x.astype(object)}, TypeError, "must return numbers, got object"),
        ({"f": lambda x: None}, TypeError, "must return numbers, got None"),
        ({"f": lambda x: np.ma.log(x - 0.5)}, ValueError, r"must not be masked, .* at x = 0\.[0-4]"),
        ({"f": lambda x: list(np.ma.masked_less(x, 0.5))}, ValueError, "must not be masked"),
        ({"a": np.ma.masked}, ValueError, "a must have no masked items"),
        ({"b": np.ma.masked_equal([1, -9], -9)}, ValueError, "b must have no masked items, .* index 1"),
        ({"b": [1, np.ma.masked]}, ValueError, "b must have no masked items"),
        ({"n": np.ma.array(100, mask=True)}, ValueError, "n must have no masked items"),
        ({"n": None, "target_error": np.ma.masked}, ValueError, "target_error must have no masked items"),
        ({"f": lambda x: 1e308 + 0 * x, "b": INF}, ValueError, "weight of the infinite range must be finite"),
        ({"f": lambda x: 1e308 + 0 * x, "b": 10}, OverflowError, "result must fit a float"),
        ({"f": math.exp}, TypeError, "f was given a whole array of points"),
    ],
)
@pytest.mark.parametrize("source", [randgen.ARS, np.random.PCG64])
def test_refusals(changes, kind, message, source):
    rng = randgen.Generator(source(1))
    with pytest.raises(kind, match=message):
        integrate(**{"f": np.exp, "a": 0, "b": 1, "n": 100} | changes, rng=rng)
    assert rng.bit_generator.state == source(1).state


@pytest.mark.parametrize("bad", [math.nan, INF, -INF])
@pytest.mark.parametrize("threads", [None, 3])
def test_the_first_bad_point_is_named_though_f_overwrote_it(bad, threads):
    def f(x):
        x[:] = np.where(x > 1 - 1e-5, bad, 0)
        return x

    u = randgen.default_rng(1).random(10**6)
    rng = randgen.default_rng(1, threads=threads)
    with pytest.raises(
        ValueError, match=re.escape(f"f(x) must be finite, got {bad} at x = {u[u > 1 - 1e-5][0]}")
    ):
        integrate(f, 0, 1, 10**6, rng=rng)
    assert rng.bit_generator.position == 0


def test_a_bad_antithetic_partner_is_named():
    with pytest.raises(ValueError, match=r"got inf at x = 3\.0$"):
        integrate(
            lambda x: np.where(x == 3, INF, 0), 0, INF, 4, rng=randgen.Replay([0.5, 0.75]), antithetic=True
        )


def test_positions_stay_taken_if_someone_else_has_drawn_since():
    rng = randgen.default_rng(1)
    with pytest.raises(ValueError, match="one value a point"):
        integrate(lambda x: rng.random(), 0, 1, 100, rng=rng)
    assert rng.bit_generator.position == 101
