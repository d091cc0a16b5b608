"""LCG and Replay under randgen's Generator."""

import os
import pickle
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from scipy import stats
from support.table import CASES

import randgen
from randgen import LCG, Generator, Replay, gof

ROOT = Path(__file__).parents[2]
POOR = [
    (2, 1, 0, 0),
    (2, 1, 0, 1),
    (2**64, 1, 0, 2**64 - 1),
    (2**32, 1, 0, 2**31),
    (97, 0, 5, 1),
    (2, 1, 1, 0),
]

# The methods that have no row in the table of univariate laws.
OTHER_CALLS = {
    "bytes": lambda rng: np.frombuffer(rng.bytes(40), np.uint8),
    "choice": lambda rng: rng.choice(1000, 20),
    "choice weighted": lambda rng: rng.choice(3, 20, p=[0.2, 0.3, 0.5]),
    "choice distinct": lambda rng: rng.choice(10**6, 20, replace=False),
    "choice distinct weighted": lambda rng: rng.choice(3, 3, replace=False, p=[0.2, 0.3, 0.5]),
    "choice dense": lambda rng: rng.choice(1000, 500, replace=False),
    "permutation": lambda rng: rng.permutation(1000),
    "permuted": lambda rng: rng.permuted(np.arange(21).reshape(3, 7), axis=1),
    "dirichlet": lambda rng: rng.dirichlet([0.5, 2, 3], 5),
    "multinomial": lambda rng: rng.multinomial(1000, [0.2, 0.3, 0.5], 5),
    "multivariate_normal": lambda rng: rng.multivariate_normal([0, 0], np.eye(2), 5),
    "subsets": lambda rng: rng.subsets(1000, 30, 5),
    "subsets long": lambda rng: rng.subsets(10**9 + 7, 1100),
    "subsets weighted": lambda rng: rng.subsets(3, 3, 5, weights=[0.2, 0.3, 0.5]),
    "wishart": lambda rng: rng.wishart(2.5, np.eye(3), 5),
    "inverse_wishart": lambda rng: rng.inverse_wishart(2.5, np.eye(3), 5),
    "multivariate_hypergeometric": lambda rng: rng.multivariate_hypergeometric([500, 300, 200], 100, 5),
}
CALLS = {str(case): lambda rng, case=case: case.draw(rng, 20) for case in CASES} | OTHER_CALLS


@pytest.mark.parametrize("name", CALLS)
def test_an_lcg_drives_every_method(name):
    source = LCG.preset("minstd", 1)
    values = CALLS[name](Generator(source))
    assert np.array_equal(values, CALLS[name](Generator(LCG.preset("minstd", 1))))
    assert np.isfinite(values).all() and source.x != 1


@pytest.mark.parametrize("name", CALLS)
def test_a_poor_generator_gives_numbers_or_raises(name):
    for parameters in POOR:
        try:
            values = CALLS[name](Generator(LCG(*parameters)))
        except RuntimeError as error:
            assert "too poor" in str(error)
        else:
            assert not np.isnan(values).any(), parameters


def test_a_stalled_loop_raises():
    with pytest.raises(RuntimeError, match="too poor"):
        Generator(LCG(100, 1, 0, 99)).standard_normal(method="polar")


@pytest.mark.parametrize("items", [np.arange(1000), list(range(1000)), np.arange(3)])
def test_a_stalled_shuffle_raises_and_loses_no_item(items):
    with pytest.raises(RuntimeError, match="too poor"):
        Generator(LCG(2, 1, 0, 0)).shuffle(items)
    assert sorted(items) == list(range(len(items)))


@pytest.mark.parametrize("name", CALLS)
def test_an_empty_replay_raises_in_every_method(name):
    with pytest.raises(RuntimeError, match="ran out"):
        CALLS[name](Generator(Replay([])))


def test_a_call_that_runs_out_consumes_nothing():
    replay = Replay([0.1, 0.2, 0.3])
    rng = Generator(replay)
    assert rng.random() == 0.1
    with pytest.raises(RuntimeError, match="more than the 2 left of 3"):
        rng.random(5000)
    assert replay.consumed == 1
    assert rng.random(2).tolist() == [0.2, 0.3]


@pytest.mark.parametrize("name", randgen.lcg.PRESETS)
def test_the_presets_give_normals(name):
    assert not gof.fit(Generator(LCG.preset(name, 1)).standard_normal(10**5), stats.norm()).rejects(1e-4)


def test_the_generator_pickles_and_spawns():
    rng = Generator(LCG.preset("glibc", 13))
    assert pickle.loads(pickle.dumps(rng)).random() == rng.random() == 1460808642 / 2**32
    assert [child.bit_generator.m for child in rng.spawn(2)] == [2**32] * 2


def test_the_serial_test_fails_randu_in_three_dimensions_and_passes_ars():
    randu = Generator(LCG.preset("randu", 1)).random(300_000)
    ars = randgen.default_rng(1).random(300_000)
    assert gof.serial(randu, 3).pvalue < 1e-100
    assert gof.serial(randu, 2).pvalue > 1e-3
    assert min(gof.serial(ars, dim).pvalue for dim in range(1, 7)) > 1e-3


def python(*arguments, **environment):
    return subprocess.check_output([sys.executable, *arguments], text=True, env=os.environ | environment)


def test_the_portable_lanes():
    script = (
        "from randgen import LCG\n"
        "for m in (2**8, 2**31 - 1, 2**32, 2**48, 10**19, 2**64):\n"
        "    case = m, 3**45 % m, m - 1, 1\n"
        "    print((LCG(*case).states(1000) == LCG(*case).random_raw(1000)).all())"
    )
    assert python("-c", script, RANDGEN_TARGET="portable").split() == ["True"] * 6


def test_the_neave_example(tmp_path):
    picture = tmp_path / "neave.png"
    congruential, ars = python(ROOT / "examples" / "neave.py", picture).splitlines()
    assert congruential.endswith("from -3.214 to 3.543")
    assert float(ars.split()[-3]) < -4 and float(ars.split()[-1]) > 4
    assert picture.read_bytes().startswith(b"\x89PNG")
