import math
import pickle

import numpy as np
import pytest

from randgen import Replay


def test_uniforms_come_back_unchanged():
    uniforms = [0.37, 0.0, math.nextafter(1, 0), 5e-324]
    replay = Replay(uniforms)
    assert np.random.Generator(replay).random(3).tolist() == uniforms[:3]
    assert (replay.consumed, replay.remaining) == (3, 1)


def test_a_word_is_one_uniform():
    replay = Replay([0.75, math.nextafter(1, 0)] * 2)
    assert [replay.random_raw(), *replay.random_raw(1)] == [3 << 62, 2**64 - 2**11]
    assert [replay.ctypes.next_uint32(replay.ctypes.state) for _ in range(2)] == [3 << 30, 2**32 - 1]


def test_random_raw_raises_and_consumes_nothing():
    replay = Replay([0.5] * 3)
    assert replay.random_raw(output=False) is None
    with pytest.raises(RuntimeError, match="more than the 2 left of 3"):
        replay.random_raw((2, 2))
    assert replay.random_raw((2, 1)).shape == (2, 1)
    with pytest.raises(RuntimeError, match="ran out"):
        Replay([]).random_raw()


def test_the_list_is_copied():
    uniforms = np.array([0.5])
    replay = Replay(uniforms)
    uniforms[0] = 0.25
    assert replay.uniforms.tolist() == [0.5] and not replay.uniforms.flags.writeable


def test_pickle_and_state():
    replay = Replay([0.25, 0.5])
    replay.random_raw()
    assert replay.state == {
        "bit_generator": "Replay",
        "version": 1,
        "state": {"uniforms": [0.25, 0.5], "consumed": 1},
    }
    assert pickle.loads(pickle.dumps(replay)).random_raw() == 2**63
    with pytest.raises(ValueError, match="version 2"):
        replay.state = replay.state | {"version": 2}
    with pytest.raises(ValueError, match="consumed must be at most 1, got 2"):
        replay.state = replay.state | {"state": {"uniforms": [0.5], "consumed": 2}}
    assert repr(replay) == "<Replay: 1 of 2 uniforms consumed>"


def test_random_state_pickles():
    legacy = np.random.RandomState(Replay([0.25, 0.5]))
    assert pickle.loads(pickle.dumps(legacy)).rand() == 0.25


def test_bad_input():
    for bad in (1.0, -0.1, math.nan):
        with pytest.raises(ValueError, match=rf"uniforms\[1\] is {bad}"):
            Replay([0.5, bad])
    with pytest.raises(ValueError, match="one-dimensional"):
        Replay(0.5)
    with pytest.raises(TypeError, match="sequence of numbers"):
        Replay(["half"])
    with pytest.raises(TypeError, match="cannot spawn"):
        Replay([0.5]).spawn(1)
