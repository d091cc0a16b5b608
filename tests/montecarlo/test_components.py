"""Each component of an array or a complex value gets the estimate that it would get alone."""

import dataclasses
import math
import pickle
from functools import partial

import numpy as np
import pytest
from numpy.testing import assert_array_equal
from scipy import stats

import randgen
from randgen.montecarlo import Estimate, expectation, integrate

FUNCTIONS = [lambda x: 1 / (1 + x**2), lambda x: x / (1 + x**3), lambda x: 1 / (2 + x**4), lambda x: x < 0.7]


@pytest.fixture(params=["plain", "sobol"])
def run(request):
    return partial(integrate, method=request.param, rng=1)


def stacked(*functions):
    return lambda x: np.stack([f(x) for f in functions], axis=-1)


@pytest.mark.parametrize("antithetic", [False, True])
@pytest.mark.parametrize("b", [1, math.inf])
@pytest.mark.parametrize(
    ("arrange", "shape"),
    [
        (lambda y: y, (4,)),
        (lambda y: np.asfortranarray(y.reshape(-1, 2, 2)), (2, 2)),
        (lambda y: y.view(complex), (2,)),
    ],
)
def test_each_part_is_what_it_would_be_alone(run, antithetic, b, arrange, shape):
    found = run(lambda x: arrange(stacked(*FUNCTIONS)(x)), 0, b, 5000, antithetic=antithetic)
    alone = [run(f, 0, b, 5000, antithetic=antithetic) for f in FUNCTIONS]
    assert found.value.shape == found.stderr.shape == shape
    assert found.value.view(float).ravel().tolist() == [part.value for part in alone]
    assert found.stderr.view(float).ravel().tolist() == [part.stderr for part in alone]
    assert_array_equal(np.array(found.interval()).view(float).reshape(2, 4).T, [a.interval() for a in alone])
    assert [(part, part.history) for part in found.split()] == [(part, part.history) for part in alone]


def test_a_complex_number(run):
    found = run(lambda x: np.exp(1j * x).astype(np.complex64), math.pi / 2, 0, 10**4)
    assert type(found.value) is type(found.stderr) is complex
    assert complex(found) == found.value
    low, high = found.interval(0.999)
    assert low.real < -1 < high.real and low.imag < -1 < high.imag


def test_an_expectation():
    for method in "plain", "sobol":
        found = expectation(lambda x: x[:, None] ** [1, 2], stats.norm(1, 2), 10**4, method=method, rng=1)
        assert (abs(found.value - [1, 5]) < 4 * found.stderr).all()


def test_the_target_holds_for_the_worst_component(run):
    found = run(stacked(np.sin, lambda x: 300j * np.sqrt(x)), 0, 1, target_error=0.1)
    alone = run(lambda x: 300 * np.sqrt(x), 0, 1, target_error=0.1)
    assert (found.n, found.stderr[1].imag, found.converged) == (alone.n, alone.stderr, True)
    with pytest.warns(RuntimeWarning, match="short of target_error"):
        run(stacked(np.sin, lambda x: 1e12 * np.sqrt(x)), 0, 1, target_error=0.1, max_n=10**5)


@pytest.mark.parametrize(
    ("f", "message"),
    [
        (stacked(np.exp, np.zeros_like), r"for f\(x\)\[1\], every value is the same"),
        (stacked(lambda x: x < 5e-5, np.exp), r"for f\(x\)\[0\], the variance rests on"),
        (lambda x: x + 1j * (x < 5e-5), r"for f\(x\)\.imag, the variance rests on"),
        (lambda x: 0 * x + 1j, ": every value is the same"),
    ],
)
def test_one_doubtful_component_is_enough(run, f, message):
    with pytest.warns(RuntimeWarning, match=message):
        assert not run(f, 0, 1, 2**16).converged


def test_a_complex_value_may_have_a_constant_part(run):
    assert run(lambda x: np.exp(x) + 0j, 0, 1, 1000).converged


@pytest.mark.filterwarnings("ignore:the error of")
@pytest.mark.parametrize("antithetic", [False, True])
def test_a_function_that_is_only_sometimes_complex(run, antithetic):
    found = run(lambda x: np.emath.sqrt(x - 1e-4), 0, 1, 2**16, antithetic=antithetic)
    expected = run(lambda x: np.emath.sqrt(x - 1e-4) + 0j, 0, 1, 2**16, antithetic=antithetic)
    assert found.value.imag > 0
    assert (found, found.split()[1].history) == (expected, expected.split()[1].history)


def test_a_vectorized_function_keeps_its_imaginary_part(run):
    found = run(np.vectorize(lambda x: 0 if x < 0.9 else x + 2j * x), 0, 1, 5000)
    assert found == run(lambda x: np.where(x < 0.9, 0, x + 2j * x), 0, 1, 5000)


def test_many_components_come_in_short_blocks(run):
    sizes = []

    def f(x):
        sizes.append(len(x))
        return x[:, None] + np.arange(300.0)

    found = run(f, 0, 1, 2**16, rng=randgen.default_rng(1, threads=2))
    assert max(sizes) == 1024
    assert found.split()[0] == run(np.positive, 0, 1, 2**16)


@pytest.mark.parametrize(
    ("f", "message"),
    [
        (lambda x: [x, x], "put the components last"),
        (lambda x: np.empty((len(x), 0)), "one value a point"),
        (lambda x: np.ones((len(x), len(x) // 1500 + 1)), r"same shape for every point, got \(1,\) and then"),
        (
            stacked(np.exp, lambda x: np.where(x < 0.99, x, np.nan)),
            r"f\(x\)\[1\] must be finite, .* x = 0\.99",
        ),
        (lambda x: np.where(x < 0.99, x, complex(0, math.inf)), r"f\(x\)\.imag must be finite, .* x = 0\.99"),
        (
            lambda x: np.ma.masked_greater(np.outer(x, [0, 1]), 0.99),
            r"\[1\] must not be masked, .* x = 0\.99",
        ),
        (lambda x: list(np.ma.masked_greater(np.outer(x, [0, 1]), 0.99)), "must not be masked"),
    ],
)
def test_refusals(run, f, message):
    rng = randgen.default_rng(1)
    with pytest.raises(ValueError, match=message):
        run(f, 0, 1, 2**16, rng=rng)
    assert rng.bit_generator.position == 0


def test_the_result():
    vector = Estimate(np.array([1.23456, 20.0]), np.array([0.0123, 1.5]), 100)
    assert str(vector) == "[1.235 +/- 0.012, 20.0 +/- 1.5]"
    assert f"{vector:.1f}" == "[1.2 +/- 0.0, 20.0 +/- 1.5]"
    assert str(Estimate(1 - 2j, 0.1 + 0.02j, 100)) == "(1.00 +/- 0.10) + (-2.000 +/- 0.020)j"
    loaded = pickle.loads(pickle.dumps(vector))
    assert (loaded, hash(loaded)) == (vector, hash(vector))
    assert vector != dataclasses.replace(vector, stderr=np.array([0.0123, 1.6]))
    with pytest.raises(TypeError, match="use its value"):
        float(vector)
    fields = [field.name for field in dataclasses.fields(Estimate)]
    assert fields == ["value", "stderr", "n", "converged", "history"]
