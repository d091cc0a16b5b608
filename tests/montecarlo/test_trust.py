"""`converged` is given only where the error bar can be believed, and a warning says why not."""

import math
import runpy
from pathlib import Path

import numpy as np
import pytest

import randgen
from randgen.montecarlo import expectation, integrate

TOOL = runpy.run_path(str(Path(__file__).parents[2] / "tools" / "interval_coverage.py"))
count, peak, event, pole = (TOOL[name] for name in ("count", "peak", "event", "pole"))
INF = math.inf


@pytest.mark.parametrize("name", ["EXP", "BELL", "CUBE"])
@pytest.mark.parametrize("options", [{"n": 10}, {"n": 100}, {"n": 3000}, {"n": 1000, "antithetic": True}])
def test_a_smooth_integrand_is_never_doubted(name, options):
    assert count(TOOL[name], options, 100).converged == 100


@pytest.mark.parametrize(
    ("integral", "options"),
    [
        (peak(800), {"n": 30_000}),
        (peak(800), {"target_error": 16, "max_n": 2**17}),
        (event(1e-4), {"n": 10**4}),
        (pole(0.75), {"n": 10**4}),
        (pole(0.75), {"target_error": 0.3, "max_n": 2**17}),
    ],
)
def test_intervals_that_often_miss_are_not_called_converged(integral, options):
    found = count(integral, options, 100)
    assert found.covering < 80
    assert found.converged <= 3


@pytest.mark.parametrize("integral", [peak(40), event(2e-4)])
def test_a_run_with_a_loose_target_goes_on_until_its_interval_holds(integral):
    found = count(integral, {"target_error": integral.exact}, 100)
    assert found.converged == 100
    assert found.covering >= 88


def test_a_far_peak_is_not_taken_for_zero():
    with pytest.warns(RuntimeWarning, match="max_n=2000000 was reached.*variance rests on about") as caught:
        found = integrate(peak(800).f, -INF, INF, target_error=16, max_n=2 * 10**6, rng=1)
    assert (found.converged, caught[0].filename) == (False, __file__)
    assert abs(found.value - 800) < 3 * found.stderr


def test_an_infinite_variance_does_not_pass_by_being_looked_at_often():
    first_look, many_looks = (count(pole(0.5), {"target_error": 1, "max_n": n}, 30) for n in (2**15, 2**19))
    assert many_looks.converged == first_look.converged < 8


@pytest.mark.parametrize("scale", [1, 1e-300, 1e-80, 1e290])
@pytest.mark.parametrize("threads", [None, 2])
def test_the_warning_counts_the_hits_of_a_rare_event(scale, threads):
    hits = np.count_nonzero(randgen.default_rng(1).random(400_000) < 1e-5)
    with pytest.warns(RuntimeWarning, match=f"after n=400000: the variance rests on about {hits} of"):
        found = integrate(
            lambda x: scale * (x < 1e-5), 0, 1, 400_000, rng=randgen.default_rng(1, threads=threads)
        )
    assert not found.converged


@pytest.mark.parametrize("options", [{"n": 1000}, {"target_error": 0.1, "max_n": 10**5}])
@pytest.mark.parametrize(
    ("f", "antithetic"),
    [(lambda x: x < 1e-12, False), (lambda x: 0 * x + 0.1, True), (lambda x: x < 0.5 + 1e-12, True)],
    ids=["no hit", "constant", "pairs across a step"],
)
def test_equal_values_prove_nothing(f, antithetic, options):
    with pytest.warns(RuntimeWarning, match="every value is the same"):
        found = integrate(f, 0, 1, rng=1, antithetic=antithetic, **options)
    assert (found.stderr, found.converged) == (0, False)


@pytest.mark.parametrize(("f", "exact"), [(np.positive, 0.5), (lambda x: 3 * x + 0.1, 1.6)])
def test_the_pairs_of_a_straight_line_may_cancel(f, exact):
    found = integrate(f, 0, 1, 10**4, rng=1, antithetic=True)
    assert found.converged
    assert found.value == pytest.approx(exact, rel=1e-15)


def test_an_expectation_is_judged_too():
    with pytest.warns(RuntimeWarning, match="variance rests on"):
        assert not expectation(np.abs, lambda rng, size: rng.standard_cauchy(size), 10**4, rng=1).converged


@pytest.mark.parametrize("source", [randgen.ARS, randgen.MT19937])
@pytest.mark.parametrize(("a", "b"), [(1, 1), ([0, 2], [INF, 2])])
def test_an_empty_range_gives_zero_at_once(a, b, source):
    rng, twin = randgen.Generator(source(1)), randgen.Generator(source(1))
    found = integrate(pytest.fail, a, b, target_error=1e-3, rng=rng)
    assert (found.value, found.stderr, found.n, found.converged) == (0, 0, 0, True)
    assert integrate(pytest.fail, a, b, 100, rng=rng).interval() == (0, 0)
    twin.random(100 * np.size(a))
    assert rng.random() == twin.random()
