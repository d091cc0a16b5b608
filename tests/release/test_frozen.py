"""A seed keeps its values on every target, and stored objects keep opening."""

import base64
import os
import pickle
import pickletools
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import pinned_calls, pins, ragged

import randgen

STREAMS, PICKLES = pins.load(pins.STREAMS), pins.load(pins.PICKLES)
INFO = randgen.cpu_info()
BUILDS = [(target, aes) for target in INFO["available_targets"] for aes in INFO["available_aes"]]


def python(*arguments, **environment):
    environment["PYTHONPATH"] = os.pathsep.join([str(Path(pins.__file__).parent.parent), *sys.path])
    return subprocess.run(
        [sys.executable, *arguments], env=os.environ | environment, capture_output=True, text=True
    )


def test_everything_is_pinned():
    assert set(pinned_calls.CALLS) <= set(STREAMS)
    assert set(pinned_calls.PICKLES) <= set(PICKLES)
    methods = {name for name in dir(randgen.Generator) if not name.startswith("_")}
    unpinned = {name for name in methods if not any(f"rng.{name}" in call for call in STREAMS)}
    assert unpinned == {"threads", "shuffle"}  # a shuffle is `permutation` in place
    classes = {name for name in randgen.__all__ if isinstance(getattr(randgen, name), type)}
    assert classes - {name.partition("-")[0] for name in PICKLES} == {"MT19937", "SeedSequence", "Sampler"}


@pytest.mark.parametrize(("target", "aes"), BUILDS)
def test_every_build_gives_the_pinned_streams(target, aes):
    run = python(pins.__file__, RANDGEN_TARGET=target, RANDGEN_AES=aes)
    assert run.stdout == f"target {target}, AES {aes}: {len(STREAMS)} of {len(STREAMS)} hashes match\n", (
        run.stderr
    )


@pytest.mark.parametrize(("target", "aes"), BUILDS)
def test_every_build_agrees_on_ragged_lengths(target, aes):
    run = python(ragged.__file__, RANDGEN_TARGET=target, RANDGEN_AES=aes)
    assert run.stdout == ragged.report(), run.stderr


@settings(max_examples=3)
@given(seed=st.integers(2, 2**64), start=st.integers(1, 2**64 - 1))
def test_the_portable_target_agrees_anywhere(seed, start):
    calls = [call for call in STREAMS if "mt" not in call][seed % 3 :: 3]
    script = f"from support.pins import digest; print(*(digest(c, {seed}, {start}) for c in {calls}))"
    portable = python("-c", script, RANDGEN_TARGET="portable").stdout.split()
    assert portable == [pins.digest(call, seed, start) for call in calls]


def test_portable_means_plain_c_for_everything():
    script = "import randgen, randgen._kernels.core.law as k; print(randgen.cpu_info()['aes'], k.__file__)"
    aes, path = python("-c", script, RANDGEN_TARGET="portable", RANDGEN_AES="").stdout.split()
    assert (aes, Path(path).parent.name) == ("software", "portable")


def test_an_unknown_target_is_refused():
    assert "RANDGEN_TARGET must be one of" in python("-c", "import randgen", RANDGEN_TARGET="vax").stderr


def test_import_loads_no_heavy_library():
    script = "import sys, randgen; randgen.default_rng().normal(); print(*sys.modules)"
    loaded = set(python("-c", script).stdout.split())
    assert "randgen" in loaded
    assert not loaded & {"scipy", "matplotlib", "dask", "click", "tqdm"}


@pytest.mark.parametrize("name", PICKLES)
def test_a_stored_object_opens_whole(name):
    stored = PICKLES[name]
    assert pins.digest(stored["probe"], x=pickle.loads(base64.b64decode(stored["pickle"]))) == stored["hash"]


@pytest.mark.parametrize("name", pinned_calls.PICKLES)
def test_a_pickle_names_no_private_module(name):
    """Or moving a file would break what users have stored."""
    texts = [
        text for _, text, _ in pickletools.genops(pickle.dumps(pins.evaluate(pinned_calls.PICKLES[name][0])))
    ]
    assert [t for t in texts if isinstance(t, str) and t.startswith("randgen.") and "._" in t] == []


def test_a_sampler_aligns_what_it_unpickles():
    """Dask hands pickle its arrays in buffers at any address, and kernels read them through raw pointers."""
    sampler, buffers = randgen.DiscreteInversion([1, 2, 3]), []
    stored = pickle.dumps(sampler, 5, buffer_callback=buffers.append)
    loaded = pickle.loads(stored, buffers=[memoryview(b" " + bytes(part.raw()))[1:] for part in buffers])
    arrays = [value for value in vars(loaded).values() if isinstance(value, np.ndarray)]
    assert buffers and arrays
    assert all(array.flags.aligned for array in arrays)
    assert loaded.sample(99, rng=1).tolist() == sampler.sample(99, rng=1).tolist()
