"""Compiled programs with threads, caches and containers, and code that was meant for NumPy's Generator."""

import copy
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import numba
import numpy as np
import pytest
from numba.experimental import jitclass
from numba.extending import overload, overload_method, register_jitable

import randgen
from randgen.numba import generator_type


def run(folder, script, **environment):
    (folder / "program.py").write_text(script)
    done = subprocess.run(
        [sys.executable, "program.py"],
        cwd=folder,
        env=os.environ | environment,
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
    return done.stdout.split()


PARALLEL = """
import numba, numpy as np, randgen
from randgen import random as legacy

@numba.njit
def step(rng):
    return rng.random()

@numba.njit(parallel=True)
def simulate(rng, n):
    own, shared, of_branch, old = np.zeros(n), np.empty((n, 500)), np.empty((n, 500)), np.empty((n, 500))
    common = rng.branch("common")
    for i in numba.prange(n):
        child = rng.branch(i)
        for j in range(500):
            own[i] += child.gamma(1.0 + child.poisson(2.0)) + child.standard_normal()
            shared[i, j], of_branch[i, j], old[i, j] = step(rng), common.random(), legacy.rand()
    return own, shared, of_branch, old

@numba.njit
def from_serial_code(rng, n):
    return simulate(rng, n)

legacy.seed(2)
expected = simulate.py_func(randgen.default_rng(1), 200)
for threads, function in [(1, simulate), (3, simulate), (4, from_serial_code)]:
    numba.set_num_threads(threads)
    legacy.seed(2)
    rng = randgen.default_rng(1)
    own, *others = function(rng, 200)
    assert (own == expected[0]).all()
    for found, wanted in zip(others, expected[1:]):
        assert (np.sort(found, None) == np.sort(wanted, None)).all()
    assert rng.bit_generator.position == legacy.get_bit_generator().position == 100_000
    print(threads)
"""


def test_prange(tmp_path):
    """Branches give the same bits on any number of threads; what is shared gives each value once."""
    assert run(tmp_path, PARALLEL, NUMBA_NUM_THREADS="4") == ["1", "3", "4"]


CACHED = """
import os, sys
import randgen
assert "numba" not in sys.modules
import numba
if os.environ.get("LATER"):
    from randgen._capi import hooks
    hooks.VERSION = (99, 1)

@numba.njit(cache=True)
def with_generator(rng):
    return rng.branch("a").gamma(2.0) + rng.standard_normal()

@numba.njit(cache=True)
def with_legacy():
    randgen.random.seed(1)
    return randgen.random.rand()

try:
    print(with_legacy() == with_legacy.py_func(), len(with_legacy.stats.cache_hits))
except RuntimeError as error:
    print("stale", "another version of randgen" in str(error))
same = with_generator(randgen.default_rng(1)) == with_generator.py_func(randgen.default_rng(1))
print(same, len(with_generator.stats.cache_hits))
"""


def test_the_cache_serves_a_second_process_but_not_another_version(tmp_path):
    """The program imports nothing but randgen, so numba must find the extension by its entry point."""
    environment = {"NUMBA_CACHE_DIR": str(tmp_path / "cache")}
    assert run(tmp_path, CACHED, **environment) == ["True", "0", "True", "0"]
    written = (tmp_path / "program.py").stat().st_mtime_ns

    def again(**more):
        command = [sys.executable, "program.py"]
        assert (tmp_path / "program.py").stat().st_mtime_ns == written
        return subprocess.check_output(
            command, cwd=tmp_path, env=os.environ | environment | more, text=True
        ).split()

    assert again() == ["True", "1", "True", "1"]
    assert again(LATER="1") == ["stale", "True", "True", "0"]


@numba.njit(nogil=True)
def without_gil(rng, n):
    out = np.empty((2, n))
    for i in range(n):
        out[0, i], out[1, i] = rng.standard_normal(), randgen.random.rand()
    return out


def test_threads_without_the_gil():
    n, before = 100_000, randgen.random.get_bit_generator()
    randgen.random.set_bit_generator(randgen.ARS(2))
    try:
        with ThreadPoolExecutor(4) as pool:
            shared = np.hstack(list(pool.map(without_gil, [randgen.default_rng(1)] * 4, [n] * 4)))
        with ThreadPoolExecutor(4) as pool:  # new threads, which clear up after the others
            apart = list(pool.map(without_gil, map(randgen.default_rng, range(4)), [n] * 4))
    finally:
        randgen.random.set_bit_generator(before)
    assert (np.sort(shared[0]) == np.sort(randgen.default_rng(1).standard_normal(4 * n))).all()
    assert (np.sort(shared[1]) == np.sort(randgen.default_rng(2).random(4 * n))).all()
    for seed, values in enumerate(apart):
        assert (values[0] == randgen.default_rng(seed).standard_normal(n)).all()


@jitclass([("rng", generator_type)])
class Walker:
    def __init__(self, rng):
        self.rng = rng

    def step(self):
        return self.rng.standard_normal()


def test_a_stored_generator_stays_in_step_with_python():
    rng = randgen.default_rng(1)
    walker, other = Walker(rng), Walker(randgen.default_rng(2))
    values = [(walker.step(), other.step(), rng.standard_normal(), walker.step()) for _ in range(50)]
    assert (np.array(values)[:, [0, 2, 3]].ravel() == randgen.default_rng(1).standard_normal(150)).all()
    assert (np.array(values)[:, 1] == randgen.default_rng(2).standard_normal(50)).all()
    assert walker.rng is rng


def rekey(rng):
    rng.bit_generator.state = randgen.ARS(9).advance(rng.bit_generator.position).state


@numba.njit
def in_and_out(rng, twin):
    child = rng.branch(1)
    values = [rng.random() + twin.random() + child.random() for _ in range(50)]
    with numba.objmode():
        rekey(rng)
        child.random()
    return values + [rng.random() + child.random() for _ in range(50)], rng, child


def test_generators_pass_in_and_out():
    ours, python = randgen.default_rng(1, threads=3), randgen.default_rng(1, threads=3)
    references = sys.getrefcount(ours)
    (values, same, child), (expected, _, wanted) = in_and_out(ours, ours), in_and_out.py_func(python, python)
    assert values == expected
    assert same is ours
    assert (type(child), child.threads) == (randgen.Generator, 3)
    assert child.bit_generator.state == wanted.bit_generator.state
    assert child.spawn(1)[0].random() == wanted.spawn(1)[0].random()
    del same
    assert sys.getrefcount(ours) == references


def numpy_over(rng):
    return np.random.Generator(copy.copy(rng.bit_generator))


def three(rng):
    return rng.standard_normal(), rng.gamma(2.5), rng.integers(0, 1000)


# What `numba.njit(three)(randgen.default_rng(1))` gave with randgen 1.0.0.
RELEASED = (0.19193631753625137, 2.2971043452156916, 422)


def test_numpys_generators_keep_numpys_algorithms():
    compiled = numba.njit(three)
    assert compiled(np.random.default_rng(1)) == three(np.random.default_rng(1))
    assert compiled(np.random.Generator(randgen.ARS(1))) == RELEASED
    assert compiled(randgen.default_rng(1)) == three(randgen.default_rng(1)) != RELEASED


def test_an_explicit_signature_for_numpys_type_keeps_its_values():
    explicit = numba.njit((numba.types.npy_rng,))(three)
    rng = randgen.default_rng(1)
    assert explicit(rng) == RELEASED

    @numba.njit
    def caller(rng, flag):
        either = rng.branch(1)
        if flag:
            with numba.objmode(either=numba.types.npy_rng):
                either = np.random.default_rng(1)
        return explicit(rng), explicit(either), either

    found, of_branch, branch = caller(randgen.default_rng(1), False)
    wanted = numpy_over(randgen.default_rng(1).branch(1))
    assert (found, of_branch) == (RELEASED, three(wanted))
    assert branch.bit_generator.state == wanted.bit_generator.state


def test_overloads_for_numpys_type_keep_their_values():
    from numba.np.random.generator_core import next_double

    @overload_method(numba.types.NumPyRandomGeneratorType, "library_method")
    def _(rng):
        return lambda rng: rng.standard_normal()

    def library_function(rng): ...

    @overload(library_function)
    def _(rng):
        if isinstance(rng, numba.types.NumPyRandomGeneratorType):
            return lambda rng: rng.gamma(2.5)

    @register_jitable
    def users_own(rng):
        return rng.standard_normal()

    @numba.njit
    def program(rng):
        return rng.library_method(), library_function(rng), next_double(rng.bit_generator), users_own(rng)

    python = randgen.default_rng(1)
    old = np.random.Generator(python.bit_generator)
    expected = old.standard_normal(), old.gamma(2.5), old.random(), python.standard_normal()
    assert program(randgen.default_rng(1)) == expected
    assert expected[:2] == RELEASED[:2]


@pytest.mark.parametrize("module", ["pytensor.link.numba.dispatch.random", "pytensors_user"])
def test_pytensor_keeps_its_values(module):
    """It draws in plain compiled functions."""
    names = {"__name__": module}
    exec("def core(rng):\n    return rng.standard_normal()", names)
    with pytest.MonkeyPatch.context() as patch:
        patch.setitem(sys.modules, module, type(sys)(module))
        value = numba.njit(names["core"])(randgen.default_rng(1))
    assert value == (
        RELEASED[0] if module.startswith("pytensor.") else randgen.default_rng(1).standard_normal()
    )


def test_a_tuple_of_both_kinds_of_generator_is_read_as_numpys():
    @numba.njit
    def draws(generators, k):
        values = [generators[k].standard_normal()]
        for generator in generators:
            values.append(generator.standard_normal())
        return values

    numpys, wrapped = np.random.default_rng(1), np.random.Generator(randgen.ARS(2))
    expected = [wrapped.standard_normal(), numpys.standard_normal(), wrapped.standard_normal()]
    assert draws((np.random.default_rng(1), randgen.default_rng(2)), 1) == expected
