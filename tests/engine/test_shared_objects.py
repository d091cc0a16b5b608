"""Threads that use one object at once. Most of these can fail only in a free-threaded Python."""

import copy
import pickle
import subprocess
import sys
import sysconfig
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from itertools import chain

import numpy as np
import pytest

import randgen
from randgen import ARS, montecarlo, random
from randgen._origin import Origin

THREADS = 8
free_threaded = pytest.mark.skipif(not sysconfig.get_config_var("Py_GIL_DISABLED"), reason="it has a GIL")


@pytest.fixture(autouse=True)
def quick_switches():
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    yield
    sys.setswitchinterval(interval)


def together(*jobs):
    """Their results. Each has a thread, and all start at once."""
    barrier = threading.Barrier(len(jobs))

    def run(job):
        barrier.wait()
        return job()

    with ThreadPoolExecutor(len(jobs)) as pool:
        return list(pool.map(run, jobs))


def repeated(call, times):
    return lambda: [call() for _ in range(times)]


def pooled(call, times):
    return list(chain.from_iterable(together(*THREADS * [repeated(call, times)])))


def amid(change, *jobs):
    """The jobs' results, while two more threads make that change again and again."""
    done = threading.Event()

    def meddle():
        while not done.is_set():
            change()

    def work():
        try:
            return together(*jobs)
        finally:
            done.set()

    return together(work, meddle, meddle)[0]


def output_of(program):
    return subprocess.run(
        [sys.executable, "-c", program], capture_output=True, text=True, check=True, timeout=300
    ).stdout.split()


SCALAR_CALLS = [("random",), ("normal", 1.0, 2.0), ("gamma", 2.5), ("integers", 2**40), ("poisson", 1e9)]


@pytest.mark.parametrize("call", SCALAR_CALLS, ids=lambda call: call[0])
def test_scalar_calls_deal_out_the_one_stream(call):
    name, *parameters = call
    method = getattr(randgen.default_rng(1), name)
    values = pooled(lambda: method(*parameters), 10_000)
    assert np.array_equal(
        np.sort(values), np.sort(getattr(randgen.default_rng(1), name)(*parameters, size=len(values)))
    )


@pytest.mark.parametrize("source", [randgen.MT19937, lambda seed: randgen.LCG.preset("minstd", seed)])
def test_threads_take_turns_at_a_sequential_source(source):
    values = pooled(randgen.Generator(source(1)).random, 2000)
    assert sorted(values) == sorted(randgen.Generator(source(1)).random(len(values)))


def test_generators_of_their_own_share_no_working_space():
    def draws(seed):
        rng = randgen.default_rng(seed)
        return lambda: np.hstack([rng.beta(0.5, 2.0, size) for size in (None, 9, 300, 600) * 150]).tolist()

    assert together(*map(draws, range(THREADS))) == [draws(seed)() for seed in range(THREADS)]


def test_a_draw_has_the_key_and_the_position_of_one_state():
    sources = [ARS(seed).advance(seed << 40) for seed in (1, 2)]
    states, rng, n = [source.state for source in sources], randgen.default_rng(1), 30_000
    rng.bit_generator.state = states[0]

    def switch():
        for state in states:
            rng.bit_generator.state = state

    def look():
        state = copy.copy(rng.bit_generator).state["state"]
        return state["key"], state["position"] >> 40

    first, second, seen = amid(switch, repeated(rng.random, n), repeated(rng.random, n), repeated(look, 3000))
    assert set(seen) <= {(state["state"]["key"], state["state"]["position"] >> 40) for state in states}
    assert np.isin(first + second, [randgen.Generator(source).random(2 * n) for source in sources]).all()


@pytest.mark.parametrize("kind", [ARS, randgen.MT19937])
def test_legacy_draws_go_on_while_others_seed(kind):
    state, n = random.RandomState(kind(1)), 10_000
    saved = state.get_state()

    def seed():
        state.seed(2)
        state.seed(1)

    def save():
        state.get_state()
        return str(state), pickle.dumps(state)

    restore = repeated(lambda: state.set_state(saved), 200 if kind is ARS else 0)
    first, second, *_ = amid(
        seed, repeated(state.rand, n), repeated(state.rand, n), repeated(save, 50), restore
    )
    assert np.isin(first + second, [randgen.Generator(kind(seed)).random(2 * n) for seed in (1, 2)]).all()


def test_the_state_of_an_lcg_is_never_a_mix_of_two():
    states = [randgen.LCG(2**31 - 1, 16807, 0, 5).state, randgen.LCG(64, 5, 3, 1).state]
    source = randgen.LCG(64, 5, 3, 1)

    def switch():
        for state in states:
            source.state = state

    (seen,) = amid(switch, repeated(lambda: source.state["state"], 5000))
    assert all(fields in (states[0]["state"], states[1]["state"]) for fields in seen)


def test_no_child_is_spawned_twice():
    for _ in range(10):
        ars = ARS(1)
        children = pooled(lambda ars=ars: ars.spawn(1)[0], 50)
        assert sorted(child.seed_seq.spawn_key for child in children) == [(i,) for i in range(len(children))]
        assert ars.seed_seq.n_children_spawned == len(children)


def test_runs_for_other_processes_leave_no_gap_and_do_not_overlap():
    ars = ARS(1)
    origins = pooled(lambda: Origin.claim(ars, 3), 1000)
    assert sorted(origin.position for origin in origins) == list(range(0, ars.position, 3))


def test_only_one_thread_draws_from_an_at():
    ats = [randgen.default_rng(1).at([i]) for i in range(300)]

    def draws():
        drawn = []
        for at in ats:
            with suppress(RuntimeError):
                drawn.append(at.random()[0])
        return drawn

    assert sorted(chain(*together(*THREADS * [draws]))) == sorted(randgen.default_rng(1).random(300))


@pytest.mark.parametrize("container", [list, np.array])
def test_objects_that_threads_shuffle_are_all_kept(container):
    rng, items = randgen.default_rng(1), container([{i} for i in range(200)])
    jobs = [repeated(lambda: rng.shuffle(items), 500), repeated(lambda: rng.permutation(items), 100)]
    if container is np.array:
        jobs += [
            repeated(lambda: rng.shuffle(items[::-1]), 500),
            repeated(lambda: rng.permuted(items, out=items), 200),
        ]
    together(*2 * jobs)
    assert sorted(map(min, items)) == list(range(200))


def test_a_list_may_change_while_it_is_read():
    rng, state, items = randgen.default_rng(1), random.RandomState(1), []

    def refill():
        items.extend([i / 1e6 for i in range(100)])
        items.clear()

    def calls():
        for call in 500 * [
            lambda: rng.shuffle(items),
            lambda: rng.multinomial(5, items),
            lambda: rng.multinomial(5, items, 2),
            lambda: rng.dirichlet(items),
            lambda: rng.choice(items),
            lambda: state.choice(items),
            lambda: rng.normal(items),
            lambda: rng.normal([items]),
        ]:
            with suppress(ValueError, IndexError, RuntimeError):
                call()
        return True

    assert amid(refill, calls, calls) == [True, True]


SAMPLERS = {
    "alias": lambda: randgen.AliasTable([1, 2, 3, 4]),
    "inversion": lambda: randgen.Inversion(lambda u: -np.log(u)),
    "ratio": lambda: randgen.RatioOfUniforms(lambda x: np.exp(-x * x / 2), domain=(-5, 5)),
    "numerical": lambda: randgen.NumericalInversion(lambda x: np.exp(-x * x / 2), domain=(-5, 5)),
}


@pytest.mark.parametrize("name", SAMPLERS)
def test_threads_make_the_first_draws_of_a_sampler(name):
    built = SAMPLERS[name]()
    expected = np.sort(copy.copy(built).sample(THREADS * 5000, rng=1))
    for _ in range(5):
        sampler, rng = copy.copy(built), randgen.default_rng(1)

        def draw(sampler=sampler, rng=rng):
            copy.copy(sampler)  # it reads the attributes, to which a first draw adds
            return sampler.sample(5000, rng=rng)

        assert np.array_equal(np.sort(pooled(draw, 1), axis=None), expected)


def test_threads_get_different_sobol_points():
    engine = randgen.Sobol(1, rng=1)
    points = pooled(lambda: engine.random(2), 256)
    assert np.array_equal(np.sort(points, axis=None), np.sort(engine.reset().random(4096), axis=None))


@pytest.mark.parametrize("method", ["plain", "sobol"])
def test_integrals_in_several_threads(method):
    def integral():
        return montecarlo.integrate(np.exp, 0, 1, 2**15, method=method, rng=1).value

    assert set(pooled(integral, 2)) == {integral()}


def test_threads_may_be_the_first_to_ask_for_a_name():
    names = ["random", "Mixture", "AliasTable", "montecarlo", "LCG", "lcg", "Replay", "profile"]
    program = f"""
import randgen
from concurrent.futures import ThreadPoolExecutor
print(*(found.__name__.split(".")[-1] for found in ThreadPoolExecutor(8).map(randgen.__getattr__, {names})))
"""
    assert output_of(program) == names


@pytest.mark.parametrize("name", ["LCG", "gof", "plot", "montecarlo"])
def test_a_package_is_imported_before_its_modules(name):
    """Python locks a module and then its package. A thread that began with the package would block it."""
    program = f"""
import sys, randgen
lazy = ["randgen." + name for name in ("samplers", *randgen._SUBMODULES)]
def note(event, arguments):
    if event == "import" and arguments[0].startswith("randgen."):
        package = arguments[0].rpartition(".")[0]
        print(package in sys.modules or package not in lazy)
sys.addaudithook(note)
randgen.{name}
"""
    assert set(output_of(program)) == {"True"}


@free_threaded
def test_no_compiled_module_turns_the_gil_on():
    program = """
import importlib, pathlib, sys, sysconfig, randgen
suffix, package = sysconfig.get_config_var("EXT_SUFFIX"), pathlib.Path(randgen.__file__).parent
for path in package.rglob("*" + suffix):
    *folders, name = path.relative_to(package).parts
    folders = folders[:2] if folders[:1] == ["_kernels"] else folders  # without the target's
    importlib.import_module(".".join(["randgen", *folders, name.removesuffix(suffix)]))
print("randgen._capi.hooks" in sys.modules, sys._is_gil_enabled())
"""
    assert output_of(program) == ["True", "False"]


@free_threaded
def test_calls_count_no_references_to_what_they_all_use():
    from randgen._kernels.continuous.normal import NORMAL
    from randgen._kernels.discrete.poisson import POISSON

    laws = NORMAL["ziggurat"], POISSON[None]
    for item in (*laws, *laws[0].parameters, randgen.Generator.normal, random.RandomState.rand):
        before, held = sys.getrefcount(item), [item]
        assert sys.getrefcount(held[0]) == before > 2**30
