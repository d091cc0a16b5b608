"""Sobol points are SciPy's when unscrambled, a uniform net when scrambled, and a function of their index."""

import copy
import itertools
import pickle
import subprocess
import sys

import numpy as np
import pytest
from numpy.testing import assert_array_equal
from scipy import integrate, stats
from scipy.stats import qmc

import randgen
from randgen.sobol._directions import directions
from randgen.sobol._sequence import Sequence, new_key

LAST = 2**52


@pytest.mark.parametrize("d", [1, 2, 3, 16, 127, 128, 129, 1111])
def test_unscrambled_points_are_scipys(d):
    assert_array_equal(
        randgen.Sobol(d, scramble=False).random(1024), qmc.Sobol(d, scramble=False).random(1024)
    )


def test_every_direction_number_of_every_dimension_is_scipys():
    """Point 2^(k + 1) - 1 is direction number k. SciPy would take years to walk to the last ones."""
    ours, theirs = randgen.Sobol(21201, scramble=False), qmc.Sobol(21201, scramble=False, bits=52)
    assert_array_equal(ours.random(64), theirs.random(64))
    if not hasattr(theirs, "_sv"):
        pytest.skip("this SciPy keeps its direction numbers elsewhere")
    for k in range(52):
        assert_array_equal(ours.reset().fast_forward(2 ** (k + 1) - 1).random()[0], theirs._sv[:, k] / LAST)


def test_the_scrambling_is_a_triangular_matrix_and_a_shift():
    """The definition, in matrices of binary digits."""
    ars = randgen.ARS()
    ars.state = ars.state | {"state": {"key": new_key(randgen.default_rng(5)), "position": 0}}
    words = randgen.Generator(ars).integers(0, 2**64, (3, 53), np.uint64).tolist()

    def digits(number, length=52):
        return [int(digit) for digit in f"{number:0{length}b}"]

    for index in 0, 1, 77, 2**45 + 12345, LAST - 1:
        point = randgen.Sobol(3, rng=5).fast_forward(index).random()[0]
        for j, (*noise, shift) in enumerate(words):
            matrix = np.array([[0] * k + [1] + digits(word, 64)[: 51 - k] for k, word in enumerate(noise)]).T
            generator = np.array([digits(number) for number in directions(3)[j].tolist()]).T
            found = (matrix @ generator @ digits(index ^ index >> 1)[::-1] + digits(shift, 64)[:52]) % 2
            assert point[j] == (int("".join(map(str, found)), 2) + 0.5) / LAST


def box_counts(points, levels):
    cells = np.ravel_multi_index((points * 2 ** np.array(levels)).astype(int).T, [2**k for k in levels])
    return np.bincount(cells, minlength=2 ** sum(levels))


@pytest.mark.parametrize("start", [0, 1024, 2**45, LAST - 1024])
def test_scrambled_points_stay_a_net(start):
    """The first 2, 3 and 4 dimensions are nets with t = 0, 1 and 3."""
    points = randgen.Sobol(300, rng=1).fast_forward(start).random(1024)
    assert (np.arange(1024) == np.sort((points * 1024).astype(int), axis=0).T).all()
    for d, t in (2, 0), (3, 1), (4, 3):
        for levels in itertools.product(range(11 - t), repeat=d):
            if sum(levels) == 10 - t:
                assert (box_counts(points[:, :d], levels) == 2**t).all()


@pytest.mark.parametrize("index", [0, 5, 2**45])
def test_each_scrambled_point_is_uniform(index):
    points = np.vstack([randgen.Sobol(40, rng=seed).fast_forward(index).random() for seed in range(500)])
    assert stats.kstest(points.ravel(), "uniform").pvalue > 1e-3
    assert stats.kstest(points.ravel() * 2**35 % 1, "uniform").pvalue > 1e-3
    assert stats.chisquare(box_counts(points.reshape(-1, 2), (3, 3))).pvalue > 1e-3
    assert (points * 2**53 % 2 == 1).all()  # so none is 0 or 1


@pytest.mark.parametrize("d", [1, 3, 16, 200])
@pytest.mark.parametrize("start", [0, 2**45 - 300, LAST - 1000])
def test_calls_and_layouts_change_no_bit(d, start):
    engine = randgen.Sobol(d, rng=2).fast_forward(start)
    whole = copy.copy(engine).random(1000)
    assert_array_equal(np.vstack([engine.random(n) for n in (1, 0, 2, 127, 129, 64, 677)]), whole)
    assert_array_equal(randgen.Sobol(201, rng=2).fast_forward(start).random(1000)[:, :d], whole)
    sequence = Sequence.scrambled(d, randgen.STREAM_VERSION, new_key(randgen.default_rng(2)), start + 1000)
    for first, count in (0, 1000), (3, 1), (70, 930):
        assert_array_equal(sequence.columns(start + first, count).T, whole[first : first + count])


@pytest.mark.parametrize(("d", "n"), [(1, 700_001), (7, 100_003), (5000, 131)])
def test_threads_change_no_bit(d, n):
    alone = randgen.Sobol(d, rng=3).fast_forward(5).random(n, workers=1)
    assert_array_equal(randgen.Sobol(d, rng=3).fast_forward(5).random(n, workers=3), alone)
    engine = randgen.Sobol(d, rng=randgen.default_rng(3, threads=4))
    assert_array_equal(engine.fast_forward(5).random(n, workers=-1), alone)


def test_out_is_filled_and_nothing_beside_it():
    room = np.zeros((12, 3))
    out = room[1:-1]
    assert randgen.Sobol(3, rng=1).random(out=out) is out
    assert_array_equal(out, randgen.Sobol(3, rng=1).random(10))
    assert not room[[0, -1]].any()


def test_a_generator_gives_each_engine_its_own_scrambling():
    rng = randgen.default_rng(1)
    first, second = randgen.Sobol(2, rng=rng), randgen.Sobol(2, rng=rng)
    assert not np.isin(first.random(8), second.random(8)).any()
    assert rng.bit_generator.position == 4
    for source in np.random.default_rng, np.random.RandomState:
        assert_array_equal(
            randgen.Sobol(2, rng=source(1)).random(4), randgen.Sobol(2, seed=source(1)).random(4)
        )


@pytest.mark.parametrize("scramble", [True, False])
def test_it_pickles_with_its_position(scramble):
    engine = randgen.Sobol(1000, scramble=scramble).fast_forward(2**40 + 3)
    stored = pickle.dumps(engine)
    loaded = pickle.loads(stored)
    assert len(stored) < 2000
    assert_array_equal(loaded.random(5), engine.random(5))
    assert_array_equal(loaded.reset().random(5), engine.reset().random(5))
    with pytest.raises(ValueError, match="pickle has version 2"):
        loaded.__setstate__(engine.__getstate__() | {"version": 2})


@pytest.mark.parametrize(
    ("options", "kind", "message"),
    [
        ({"d": 0}, ValueError, "d must be at least 1, got 0"),
        ({"d": 21202}, ValueError, "d must be at most 21201, got 21202"),
        ({"d": 2.0}, TypeError, "d must be an integer, got 2.0"),
        ({"d": np.ma.array(2, mask=True)}, ValueError, "d must have no masked items"),
        ({"scramble": "no"}, TypeError, "scramble must be True or False, got 'no'"),
        ({"optimization": "lloyd"}, ValueError, "optimization must be None, got 'lloyd'"),
        ({"seed": 1}, TypeError, "either rng or seed"),
    ],
)
def test_a_refused_engine_draws_nothing(options, kind, message):
    rng = randgen.default_rng(1)
    with pytest.raises(kind, match=message):
        randgen.Sobol(**{"d": 2} | options, rng=rng)
    assert rng.bit_generator.position == 0


@pytest.mark.parametrize(
    ("call", "kind", "message"),
    [
        (lambda e: e.random(-1), ValueError, "n must be at least 0, got -1"),
        (lambda e: e.random(2.0), TypeError, "n must be an integer"),
        (lambda e: e.random(LAST), ValueError, r"ends after 2\*\*52 points"),
        (lambda e: e.random(2**51), MemoryError, "cannot allocate"),
        (lambda e: e.fast_forward(LAST - 2), ValueError, f"n must be at most {LAST - 3}"),
        (lambda e: e.fast_forward(-1), ValueError, "n must be at least 0"),
        (lambda e: e.random_base2(2), ValueError, r"power of 2, got 3 \+ 2\*\*2"),
        (lambda e: e.random_base2(10**30), ValueError, "m must be at most 52"),
        (lambda e: e.random(workers=0), ValueError, "workers must be at least 1, got 0"),
        (lambda e: e.random(3, out=np.empty((4, 2))), ValueError, r"shape \(3, 2\), got shape \(4, 2\)"),
        (lambda e: e.random(out=np.empty((2, 4)).T), ValueError, "out must be C-contiguous"),
        (lambda e: e.random(out=np.empty((4, 2), "f")), TypeError, "out must be float64"),
        (lambda e: e.random(out=[[0, 0]]), TypeError, "out must be a NumPy array"),
        (lambda e: e.random(out=np.ma.masked_all((4, 2))), ValueError, "out must have no masked items"),
    ],
)
def test_a_refused_call_does_not_move(call, kind, message):
    engine = randgen.Sobol(2, rng=1).fast_forward(3)
    with pytest.raises(kind, match=message):
        call(engine)
    assert engine.num_generated == 3


def test_a_generator_for_ids_is_refused():
    with pytest.raises(TypeError, match="branch"):
        randgen.Sobol(2, rng=randgen.default_rng(1).at([3, 4]))


def test_the_sequence_ends():
    engine = randgen.Sobol(2, rng=1).fast_forward(LAST)
    assert engine.random(0).shape == (0, 2)
    with pytest.raises(ValueError, match="n must be at most 0"):
        engine.random()


def test_qmc_quad_takes_it():
    def quad():
        return integrate.qmc_quad(lambda x: np.exp(x.sum(0)), [0, 0], [1, 1], qrng=randgen.Sobol(2, rng=1))

    found = quad()
    assert abs(found.integral - (np.e - 1) ** 2) < 4 * found.standard_error < 1e-3
    assert found == quad()


def test_scipys_samplers_take_it():
    cov = [[2, 1], [1, 3]]
    normals = qmc.MultivariateNormalQMC([1, 2], cov, engine=randgen.Sobol(2, rng=1)).random(4096)
    assert np.cov(normals.T) == pytest.approx(np.array(cov), abs=0.01)
    assert qmc.MultinomialQMC([0.25, 0.75], 64, engine=randgen.Sobol(1, rng=1)).random().tolist() == [
        [16, 48]
    ]
    assert sorted(randgen.Sobol(1, rng=1).integers(8, n=8).ravel()) == list(range(8))


@pytest.mark.skipif(not hasattr(stats, "Normal"), reason="needs SciPy 1.15")
def test_scipys_distributions_take_it():
    assert abs(stats.Normal().sample((1024, 2), rng=randgen.Sobol(1, rng=1)).mean(axis=0)).max() < 0.002


def test_scipy_is_loaded_only_with_the_engine():
    script = "import sys, randgen; print('scipy' in sys.modules, randgen.Sobol and 'scipy' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "False True\n"
