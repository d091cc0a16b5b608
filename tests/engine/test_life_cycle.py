"""Spawning, copying and restoring, for every class that holds a stream."""

import copy
import pickle
import subprocess
import sys

import numpy as np
import pytest

import randgen
from randgen.random import RandomState

SPAWN_FROM_THREADS = """
import sys, threading
import numpy as np
import randgen, randgen.dask

sys.setswitchinterval(1e-6)

def spawn_keys(parents):
    children, gate = [], threading.Barrier(4)
    def work(parent):
        gate.wait()
        for _ in range(300):
            children.extend(parent.spawn(1))
    threads = [threading.Thread(target=work, args=(parents[i % len(parents)],)) for i in range(4)]
    for thread in threads: thread.start()
    for thread in threads: thread.join()
    return {getattr(child, "bit_generator", child).seed_seq.spawn_key for child in children}

shared = randgen.SeedSequence(1)
for parents in (
    [randgen.ARS(1)],
    [randgen.ARS(1).jumped()],
    [randgen.ARS(shared), randgen.ARS(shared)],
    [randgen.default_rng(1)],
    [randgen.Generator(randgen.MT19937(1))],
    [np.random.Generator(randgen.ARS(1))],
    [randgen.LCG.preset("mmix", 1)],
    [randgen.dask.default_rng(1)],
):
    print(len(spawn_keys(parents)))
"""


def test_children_spawned_from_four_threads_all_differ():
    done = subprocess.run(
        [sys.executable, "-c", SPAWN_FROM_THREADS], capture_output=True, text=True, timeout=120
    )
    assert done.stdout.split() == ["1200"] * 8, done.stderr


@pytest.mark.parametrize("parent", [randgen.ARS(1), randgen.LCG.preset("mmix", 1), randgen.default_rng(1)])
def test_a_negative_number_of_children_is_refused(parent):
    with pytest.raises(ValueError, match="n_children must be at least 0, got -1"):
        parent.spawn(-1)


class OwnARS(randgen.ARS):
    pass


class OwnLCG(randgen.LCG):
    pass


class OwnReplay(randgen.Replay):
    pass


class OwnGenerator(randgen.Generator):
    pass


class OwnState(RandomState):
    pass


MAKERS = {
    "ARS": OwnARS,
    "LCG": lambda seed: OwnLCG.preset("mmix", seed),
    "Replay": lambda seed: OwnReplay(np.random.default_rng(seed).random(20)),
    "Generator": lambda seed: OwnGenerator(randgen.ARS(seed)),
    "Generator over MT19937": lambda seed: OwnGenerator(randgen.MT19937(seed)),
    "RandomState": OwnState,
    "RandomState over MT19937": lambda seed: OwnState(randgen.MT19937(seed)),
}
every_class = pytest.mark.parametrize("make", MAKERS.values(), ids=MAKERS)


def next_values(holder):
    return randgen.default_rng(holder).random(3).tolist()


@every_class
def test_setstate_takes_what_getstate_gave(make):
    source, target = make(1), make(2)
    next_values(source)
    target.__setstate__(source.__getstate__())
    assert next_values(target) == next_values(source)


@every_class
@pytest.mark.parametrize("state", [{"bit_generator": "PCG64"}, {"version": 99}, (1, 2, 3), 5])
def test_a_refused_setstate_changes_nothing(make, state):
    holder = make(1)
    with pytest.raises((TypeError, ValueError)):
        holder.__setstate__(state)
    assert next_values(holder) == next_values(make(1))


@every_class
@pytest.mark.parametrize("clone", [copy.copy, copy.deepcopy, lambda x: pickle.loads(pickle.dumps(x))])
def test_a_copy_keeps_the_subclass_and_the_place(make, clone):
    holder, twin = make(1), make(1)
    assert next_values(holder) == next_values(twin)
    other = clone(holder)
    assert type(other) is type(holder)
    assert next_values(other) == next_values(twin)


@pytest.mark.parametrize("name", ["ARS", "LCG", "Generator"])
def test_children_keep_the_subclass(name):
    parent = MAKERS[name](1)
    assert [type(child) for child in parent.spawn(2)] == [type(parent)] * 2


def test_a_jump_keeps_the_subclass_and_its_attributes():
    class Labelled(randgen.ARS):
        def __init__(self, label):
            super().__init__(1)
            self.label = label

    jumped = Labelled("chain").advance(5).jumped(2)
    assert (type(jumped), jumped.label) == (Labelled, "chain")
    assert jumped.state == randgen.ARS(1).advance(5).jumped(2).state


def test_a_copy_does_not_repeat_children_that_were_spawned():
    parent = randgen.ARS(1)
    shallow = copy.copy(parent)
    parent.spawn(2)
    restored = randgen.ARS(2)
    restored.__setstate__(copy.deepcopy(parent.__getstate__()))
    for other in (copy.deepcopy(parent), restored, shallow):
        assert other.spawn(1)[0].seed_seq.spawn_key == (2,)
