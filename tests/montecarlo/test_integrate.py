"""Known integrals, honest intervals, and results that do not depend on how the run is made."""

import math
import pickle
import threading

import numpy as np
import pytest
from matplotlib.figure import Figure

import randgen
from randgen.montecarlo import Estimate, integrate

INF = math.inf


def bell(x):
    return np.exp(-x * x)


KNOWN = [
    (np.exp, 0, 1, math.e - 1),
    (np.sin, -1, 2, math.cos(1) - math.cos(2)),
    (np.sin, 2, -1, math.cos(2) - math.cos(1)),
    (bell, -INF, INF, math.sqrt(math.pi)),
    (bell, INF, -INF, -math.sqrt(math.pi)),
    (lambda x: x**-2.5, 3, INF, 3**-1.5 / 1.5),
    (np.exp, -INF, 2, math.exp(2)),
    (lambda x: np.exp(-abs(x - 1) - x / 2), -INF, INF, 8 / 3 * math.exp(-0.5)),
    (lambda x: (x * x).sum(axis=1) < 1, -1, [1, 1, 1], 4 * math.pi / 3),
    (
        lambda x: x[:, 0] * np.exp(-x[:, 1]) * bell(x[:, 2]),
        [0, 1, -INF],
        [2, INF, INF],
        2 / math.e * math.pi**0.5,
    ),
    (lambda x: x[:, 0] ** 2, [0], [3], 9),
]


@pytest.mark.parametrize("antithetic", [False, True])
@pytest.mark.parametrize(("f", "a", "b", "exact"), KNOWN)
def test_known_integrals(f, a, b, exact, antithetic):
    found = integrate(f, a, b, 10**6, rng=1, antithetic=antithetic)
    assert found.n == 10**6
    assert abs(found.value - exact) < 4 * found.stderr < 0.03 * abs(exact)


@pytest.mark.parametrize(
    ("f", "a", "b", "exact", "options"),
    [
        (*KNOWN[0], {"n": 2000}),
        (*KNOWN[0], {"n": 2000, "antithetic": True}),
        (*KNOWN[3], {"n": 2000}),
        (*KNOWN[0], {"target_error": 0.002}),
    ],
)
def test_95_percent_intervals_cover_95_percent_of_1000_seeds(f, a, b, exact, options):
    intervals = [integrate(f, a, b, rng=seed, **options).interval(0.95) for seed in range(1000)]
    assert 927 <= sum(low < exact < high for low, high in intervals) <= 973  # 3.3 standard deviations


@pytest.mark.parametrize("source", [randgen.ARS, randgen.MT19937])
def test_it_is_the_mean_over_the_generators_next_uniforms(source):
    ours, twin = randgen.Generator(source(3)), randgen.Generator(source(3))
    found = integrate(lambda x: x[:, 0] / x[:, 1], [0, 1], [2, 4], 100_001, rng=ours)
    u = twin.random((100_001, 2))
    y = 6 * 2 * u[:, 0] / (1 + 3 * u[:, 1])
    assert (found.value, found.stderr) == pytest.approx((y.mean(), y.std(ddof=1) / len(y) ** 0.5), rel=1e-13)
    assert ours.random() == twin.random()


def test_the_textbook_substitution_for_a_half_line():
    found = integrate(lambda x: x, 0, INF, 2, rng=randgen.Replay([0.5, 0.25]))
    assert found.value == (1 / 0.5**2 + 3 / 0.25**2) / 2


@pytest.mark.parametrize(("a", "b"), [(0, 1), (1, 2), (1, INF), (-INF, 1e20), (-INF, INF)])
def test_no_point_lies_on_an_end(a, b):
    edges = randgen.Replay([0, 1 - 2**-53])
    seen = []
    with pytest.warns(RuntimeWarning, match="every value is the same"):
        integrate(lambda x: seen.extend(x) or 0 * x, a, b, 4, rng=edges, antithetic=True)
    assert len(seen) == 4
    assert all(a < x < b for x in seen)


def test_a_pinned_result():
    found = integrate(
        lambda x: 1 / (1 + x[:, 0] * x[:, 0] + x[:, 1]) / (1 + x[:, 1]), 0, [1, INF], 300_001, rng=7
    )
    assert (found.value.hex(), found.stderr.hex()) == ("0x1.c187e2f5b03a7p-1", "0x1.d6e83cb6481a9p-13")


@pytest.mark.parametrize(
    "options", [{"n": 1_000_003}, {"n": 10**6, "antithetic": True}, {"target_error": 3e-3}]
)
def test_threads_change_no_bit(options):
    def run(threads):
        rng, callers = randgen.default_rng(5, threads=threads), set()
        found = integrate(
            lambda x: callers.add(threading.get_ident()) or bell(x), -INF, INF, rng=rng, **options
        )
        assert (callers == {threading.get_ident()}) == (threads in (None, 1))
        return found, found.history, rng.bit_generator.position

    assert run(None) == run(1) == run(2) == run(5)


def test_f_is_given_blocks_of_bounded_size():
    sizes = []
    integrate(lambda x: sizes.append(x.size) or x[:, 0], 0, [1] * 5, 10**6, rng=1)
    assert sum(sizes) == 5 * 10**6
    assert max(sizes) <= 2**16


def test_antithetic_pairs():
    rng = randgen.default_rng(1)
    paired = integrate(np.exp, 0, 1, 99_999, rng=rng, antithetic=True)
    assert (paired.n, rng.bit_generator.position) == (100_000, 50_000)
    assert paired.stderr < integrate(np.exp, 0, 1, 100_000, rng=1).stderr / 5


@pytest.mark.parametrize("antithetic", [False, True])
def test_f_may_overwrite_its_points_and_reuse_its_buffer(antithetic):
    buffer = np.empty(2**16)
    functions = [np.exp, lambda x: np.exp(x, out=x), lambda x: np.exp(x, out=buffer[: len(x)])]
    assert len({integrate(f, 0, 1, 5000, rng=1, antithetic=antithetic) for f in functions}) == 1


def test_a_target_error_is_met_without_much_waste():
    rng = randgen.default_rng(2)
    found = integrate(np.exp, 0, 1, target_error=3e-4, rng=rng)
    assert found.converged
    assert 2.7e-4 < found.stderr <= 3e-4
    assert rng.bit_generator.position == found.n
    assert found == integrate(np.exp, 0, 1, found.n, rng=2)


def test_the_cap_warns():
    with pytest.warns(RuntimeWarning, match="max_n=100001 was reached") as caught:
        found = integrate(np.exp, 0, 1, target_error=1e-300, max_n=100_001, rng=2)
    assert (found.n, found.converged, caught[0].filename) == (100_001, False, __file__)


def test_a_rare_event_is_not_taken_for_zero():
    found = integrate(lambda x: x < 1e-6, 0, 1, target_error=5e-7, rng=1)
    assert found.history[5][1:] == (0, 0)
    assert found.value > 0


def test_the_progress_bar_is_shown_on_request(capsys):
    quiet = integrate(np.exp, 0, 1, 200_000, rng=1)
    assert capsys.readouterr().err == ""
    assert integrate(np.exp, 0, 1, 200_000, rng=1, progress=True) == quiet
    assert "200k/200k" in capsys.readouterr().err


def test_the_history_holds_the_results_of_shorter_runs():
    found = integrate(np.exp, 0, 1, 10_000, rng=1)
    shorter = [integrate(np.exp, 0, 1, n, rng=1) for n in (1024, 2048, 4096, 8192, 10_000)]
    assert found.history == tuple((each.n, each.value, each.stderr) for each in shorter)
    assert pickle.loads(pickle.dumps(found)).history == found.history


def test_the_convergence_plot_shows_the_history():
    found = integrate(np.exp, 0, 1, 10_000, rng=1)
    ax = randgen.plot.convergence(found, math.e - 1, level=0.9, ax=Figure().add_subplot())
    assert ax.lines[0].get_xydata().tolist() == [[n, value] for n, value, _ in found.history]
    assert set(found.interval(0.9)) <= set(ax.collections[0].get_paths()[0].vertices[:, 1])
    assert ax.lines[1].get_ydata()[0] == math.e - 1


@pytest.mark.parametrize(
    ("value", "stderr", "text"),
    [
        (3.14159265, 0.00164, "3.1416 +/- 0.0016"),
        (3.14159265, 0.000996, "3.1416 +/- 0.0010"),
        (-1234.567, 23.4, "-1235 +/- 23"),
        (-0.00001, 0.05, "0.000 +/- 0.050"),
        (123456.7, 2345, "(1.235 +/- 0.023)e+05"),
        (1.23456e-200, 7.89e-204, "(1.23456 +/- 0.00079)e-200"),
        (2.5, 0, "2.5 +/- 0"),
        (0.5, 1.23e-19, "0.5 +/- 1.2e-19"),
    ],
)
def test_printing(value, stderr, text):
    assert str(Estimate(value, stderr, 100)) == text


def test_interval():
    assert Estimate(10, 2, 100).interval(0.99) == pytest.approx((10 - 5.1516586, 10 + 5.1516586))
    with pytest.raises(ValueError, match=r"level must be between 0 and 1.*got 95"):
        Estimate(10, 2, 100).interval(95)


def test_a_bare_vectorize_is_not_truncated_to_integers():
    ramp = np.vectorize(lambda x: 0 if x < 0.5 else x)
    assert integrate(ramp, 0, 1, 2, rng=randgen.Replay([0.25, 0.75])).value == 0.375


def test_a_format_applies_to_value_and_error():
    result = Estimate(3.14159, 0.0123, 100)
    assert (f"{result:.2f}", f"{result}") == ("3.14 +/- 0.01", "3.142 +/- 0.012")


@pytest.mark.parametrize(("a", "b"), [(0, 2), (-1, 1), (3, -0.1), (1, 2), (1e16, 1e16 + 4), (0, 1e-320)])
def test_a_range_has_the_points_of_a_box_with_one_side(a, b):
    seen = []
    for ends in (a, b), ([a], [b]):
        integrate(lambda x: seen.append(x.ravel().copy()) or np.arange(len(x)), *ends, 1000, rng=1)
    assert (seen[0] == seen[1]).all()
