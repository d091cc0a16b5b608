"""What every sampler shares: its law, the stream promise, every kind of source, and its life cycle."""

import copy
import hashlib
import os
import pickle
import subprocess
import sys

import numpy as np
import pytest
from scipy import stats
from support.fitting import fits
from support.sampler_cases import CASES, built

import randgen
from randgen._driver.stream import Counts, Stream

every_sampler = pytest.mark.parametrize("name", CASES)
univariate = pytest.mark.parametrize("name", [name for name in CASES if CASES[name].law])


@univariate
@pytest.mark.parametrize(
    "source", [randgen.ARS, randgen.MT19937, lambda s: randgen.LCG(2**31 - 1, 48271, 0, s)]
)
def test_follows_its_law(name, source):
    assert fits(built(name).sample(100_000, rng=source(1)), CASES[name].law)


@every_sampler
def test_splitting_a_call_changes_no_bit(name):
    sampler, rng = built(name), randgen.default_rng(2)
    parts = [sampler.sample(size, rng=rng) for size in (0, 3, 1, 20_001, 700)]
    parts += [np.array([sampler.sample(rng=rng)]) for _ in range(5)]
    assert rng.bit_generator.position == 20_710
    np.testing.assert_array_equal(np.concatenate(parts), sampler.sample(20_710, rng=2))


@every_sampler
def test_threads_and_advance_change_no_bit(name):
    sampler = built(name)
    whole = sampler.sample(270_000, rng=randgen.default_rng(3, threads=2))
    rng = randgen.default_rng(3, threads=1)
    rng.bit_generator.advance(260_001)
    np.testing.assert_array_equal(sampler.sample(9999, rng=rng), whole[260_001:])


@every_sampler
def test_listed_positions_give_their_own_values(name):
    at = np.arange(2999, 0, -7)
    rng = randgen.Generator._over(randgen.default_rng(4)._stream.reserve(3000).at(at))
    np.testing.assert_array_equal(built(name).sample(len(at), rng=rng), built(name).sample(3000, rng=4)[at])


@every_sampler
def test_counting_changes_no_value(name):
    rng = randgen.Generator._over(Stream(randgen.ARS(5), None, Counts()))
    np.testing.assert_array_equal(built(name).sample(30_000, rng=rng), built(name).sample(30_000, rng=5))


@every_sampler
def test_runs_on_a_replay_and_a_failed_call_consumes_nothing(name):
    replay = randgen.Replay(np.random.default_rng(6).random(400))
    built(name).sample(10, rng=replay)
    used = replay.consumed
    assert used >= 10
    with pytest.raises(RuntimeError, match="ran out"):
        built(name).sample(400 - used + 1, rng=replay)
    assert replay.consumed == used


@univariate
def test_edge_uniforms_give_values_of_the_law(name):
    tape = np.concatenate([[0.0] * 8, [1 - 2**-53] * 8, np.random.default_rng(7).random(400)])
    x = built(name).sample(16, rng=randgen.Replay(tape))
    low, high = CASES[name].law.support()
    assert np.isfinite(x).all() and (x >= low).all() and (x <= high).all()


@every_sampler
def test_pickles_and_copies_draw_the_same(name):
    sampler = built(name)
    expected, data = sampler.sample(500, rng=8), pickle.dumps(sampler)
    assert b"randgen.samplers" not in data and b"randgen._" not in data
    for twin in pickle.loads(data), copy.deepcopy(sampler):
        np.testing.assert_array_equal(twin.sample(500, rng=8), expected)
    with pytest.raises(ValueError, match="version 2"):
        copy.copy(sampler).__setstate__({"version": 2})


@every_sampler
def test_is_immutable(name):
    with pytest.raises(AttributeError, match="immutable"):
        built(name).dtype = None
    arrays = [value for value in vars(built(name)).values() if isinstance(value, np.ndarray)]
    assert not any(array.flags.writeable for array in arrays)


@every_sampler
def test_size_and_out(name):
    sampler, rng = built(name), randgen.default_rng(9)
    out = np.empty((2, 3, *sampler.event_shape), sampler.dtype)
    assert sampler.sample(rng=9, out=out) is out
    np.testing.assert_array_equal(out, sampler.sample((2, 3), rng=9))
    assert np.shape(sampler.sample(rng=9)) == sampler.event_shape
    for bad in {"size": -1}, {"size": 1.5}, {"size": 4, "out": out}, {"out": out[:, ::2]}, {"out": out != 0}:
        with pytest.raises((TypeError, ValueError), match=r"size|out"):
            sampler.sample(rng=rng, **bad)
    assert rng.bit_generator.position == 0


# These use nothing but exact operations, so their tables and values are the same on every machine.
PINNED = {
    "alias": "d4585ca3aa60",
    "guide": "deaf8748b7e0",
    "digits": "39667755a983",
    "numerical": "d64c481165af",
    "log-concave": "b910e78b8ad2",
    "ratio": "b59fb143019f",
    "rejection": "96210bb4146d",
    "mixture": "dc9112ff299d",
    "convolution": "f4a68d667579",
    "joint ranks": "bb8a398c7fbc",
}


def digest(name):
    return hashlib.sha256(built(name).sample(20_000, rng=10).tobytes()).hexdigest()[:12]


def test_a_seed_keeps_its_values():
    assert {name: digest(name) for name in PINNED} == PINNED


def test_the_portable_target_gives_the_same_bits():
    script = f"import runpy; print(*map(runpy.run_path({__file__!r})['digest'], {list(PINNED)}))"
    environment = {**os.environ, "RANDGEN_TARGET": "portable", "PYTHONPATH": os.pathsep.join(sys.path)}
    shown = subprocess.run([sys.executable, "-c", script], env=environment, capture_output=True, text=True)
    assert shown.stdout.split() == [digest(name) for name in PINNED], shown.stderr


def test_the_fit_test_sees_a_slightly_wrong_sampler():
    wide = randgen.LogConcave(lambda x: -0.5 * (x / 1.03) ** 2, domain=(-np.inf, np.inf))
    assert not fits(wide.sample(100_000, rng=1), stats.norm())
