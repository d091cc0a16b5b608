"""A function gives the same values compiled and uncompiled, and leaves its generator in the same state.

Compiling is what takes the time here, so each function is broad, and a number picks what it draws.
"""

import inspect
import math

import numba
import numpy as np
import pytest
from numba.core.errors import TypingError
from support.table import CASES

import randgen
from randgen import random as legacy
from randgen._capi.laws import FIXED, LAWS

NAMES = [name for name in LAWS if name not in ("integers", "exponential_inv")]
LEGACY_NAMES = [name for name in NAMES if name in legacy.__all__]
SOURCES = [randgen.ARS, np.random.MT19937]


def outcome(function, *arguments):
    try:
        result = function(*arguments)
    except Exception as error:
        return type(error), str(error)
    parts = result if isinstance(result, tuple) else (result,)
    return [(part.dtype, part.shape, part.tobytes()) for part in map(np.asarray, parts)]


def state_of(bit_generator):
    return repr(bit_generator.state)


def assert_same(compiled, *arguments, source=randgen.ARS):
    """Returns the outcome."""
    ours, python = randgen.Generator(source(7)), randgen.Generator(source(7))
    expected = outcome(compiled.py_func, python, *arguments)
    assert outcome(compiled, ours, *arguments) == expected
    assert state_of(ours.bit_generator) == state_of(python.bit_generator)
    return expected


def assert_same_legacy(compiled, *arguments, source=randgen.ARS):
    found = []
    for function in (compiled.py_func, compiled):
        legacy.set_bit_generator(source(7))
        found.append((outcome(function, *arguments), state_of(legacy.get_bit_generator())))
    assert found[1] == found[0]
    return found[0][0]


@pytest.fixture(autouse=True)
def legacy_is_restored():
    before = legacy.get_bit_generator()
    yield
    legacy.set_bit_generator(before)


def rules_of(name):
    rules = LAWS[name].parameters
    return rules[: len(rules) - len(FIXED.get(name, ()))]


def for_each_law(head, names, line, row=""):
    """Compiles `def head`, which runs the line for the law that `which` picks, on the parameters in p."""
    source = f"def f({head}):\n    out = np.zeros(n)\n"
    for which, name in enumerate(names):
        given = "".join(f"{'pq'[rule.integer]}[{row}{k}], " for k, rule in enumerate(rules_of(name)))
        source += f"    if which == {which}:\n        {line.format(call=f'{name}({given}')}\n"
    names = {"np": np, "legacy": legacy}
    exec(source + "    return out", names)
    return numba.njit(names["f"])


one_by_one = for_each_law("rng, which, p, q, n", NAMES, "for i in range(n): out[i] = rng.{call})")
changing = for_each_law("rng, which, p, q, n", NAMES, "for i in range(n): out[i] = rng.{call})", row="i, ")
at_once = for_each_law("rng, which, p, q, n", NAMES, "return rng.{call}size=n) * 1.0")
legacy_one_by_one = for_each_law("which, p, q, n", LEGACY_NAMES, "for i in range(n): out[i] = legacy.{call})")


def arguments_of(name, parameters):
    defaults = [p.default for p in inspect.signature(getattr(randgen.Generator, name)).parameters.values()][
        1:
    ]
    full = [*parameters, *defaults[len(parameters) : len(rules_of(name))]]
    counts = [x if rule.integer else 0 for x, rule in zip(full, rules_of(name), strict=True)]
    return np.array(full, float), np.array(counts, np.int64)


def cases_of(name):
    listed = [case.parameters for case in CASES if case.name == name and case.method is None]
    return listed or [(0.3, 0.5, 0.7, 0.9)[: len(rules_of(name))]]


@pytest.mark.parametrize("name", NAMES)
def test_each_law(name):
    for parameters in cases_of(name):
        arguments = arguments_of(name, parameters)
        for source in SOURCES:
            assert isinstance(
                assert_same(one_by_one, NAMES.index(name), *arguments, 200, source=source), list
            )
            assert_same(at_once, NAMES.index(name), *arguments, 1100, source=source)
            if name in LEGACY_NAMES:
                assert_same_legacy(legacy_one_by_one, LEGACY_NAMES.index(name), *arguments, 40, source=source)


@pytest.mark.parametrize("name", [name for name in NAMES if rules_of(name)])
def test_bad_and_unusual_parameters(name):
    """They give Python's exception, word for word, or its NaN or limit."""
    refused = 0
    for k, rule in enumerate(rules_of(name)):
        for value in (
            (-1, 0, 2**62) if rule.integer else (-1.0, -0.0, 0.0, 1e300, math.nan, math.inf, -math.inf)
        ):
            p, q = arguments_of(name, cases_of(name)[0])
            (q if rule.integer else p)[k] = value
            refused += isinstance(assert_same(one_by_one, NAMES.index(name), p, q, 40), tuple)
            assert_same(at_once, NAMES.index(name), p, q, 3)
            if name in LEGACY_NAMES and name != "uniform":
                assert_same_legacy(legacy_one_by_one, LEGACY_NAMES.index(name), p, q, 2)
    assert refused


def changing_parameters(name, n, seed):
    """Rows of the law's test cases, in bursts, most of them moved a little."""
    rng = np.random.default_rng(seed)
    cases = [arguments_of(name, parameters) for parameters in cases_of(name)]
    picks = np.repeat(rng.integers(len(cases), size=n), rng.integers(1, 30, n))[:n]
    p, q = (np.array([cases[k][side] for k in picks]) for side in (0, 1))
    moved = p * rng.uniform(0.9, 1, (n, 1)) ** (-1 if name in ("exponential_power", "zipf") else 1)
    return np.where(np.arange(n)[:, None] % 3, moved, p), q


@pytest.mark.parametrize("name", [name for name in NAMES if rules_of(name)])
@pytest.mark.parametrize("start", [0, -5000])
def test_parameters_that_change_at_every_draw(name, start):
    """The law's shortcut serves these, if it has one. The position wraps in the second case."""
    p, q = changing_parameters(name, 12_000, -start)
    found = assert_same(
        changing, NAMES.index(name), p, q, len(p), source=lambda s: randgen.ARS(s).advance(start)
    )
    assert isinstance(found, list)


@pytest.mark.parametrize("name", [name for name in NAMES if rules_of(name)])
def test_an_extreme_parameter_among_changing_ones(name):
    for k, rule in enumerate(rules_of(name)):
        reals = (-1.0, 0.0, 5e-324, 1e-300, 1e-9, 1.0, 1e9, 1e18, 1e300, 1.7e308, math.nan, math.inf)
        for value in (-1, 0, 1, 2**62) if rule.integer else reals:
            p, q = changing_parameters(name, 400, k)
            (q if rule.integer else p)[100::2, k] = value
            assert_same(changing, NAMES.index(name), p, q, len(p))


@numba.njit
def reseeded(n):
    out, x = np.zeros((3, n)), 1.0
    for seed in range(3):
        legacy.seed(seed)
        for i in range(n):
            out[seed, i] = x = legacy.gamma(2 + legacy.poisson(x), 0.5)
    return out


def test_inputs_computed_ahead_do_not_outlive_their_seed():
    assert isinstance(assert_same_legacy(reseeded, 100), list)


@pytest.mark.parametrize("bounds", [(1.0, 1.0 + 2**-51), (-0.0, 5e-324), (2.0, 2.0), (-1e308, 1e308)])
def test_a_uniform_never_rounds_up_to_its_end(bounds):
    assert_same(one_by_one, NAMES.index("uniform"), *arguments_of("uniform", bounds), 200)


def test_nothing_that_numba_offers_for_numpy_is_missing():
    from numba.core.registry import cpu_target

    from randgen.numba._overloading import METHODS

    cpu_target.target_context.refresh()
    context = cpu_target.typing_context
    context.refresh()
    offered = {
        name for name in dir(np.random.Generator) if context.resolve_getattr(numba.types.npy_rng, name)
    }
    assert "gamma" in offered
    assert {name for name in offered if hasattr(randgen.Generator, name)} - METHODS <= {"bit_generator"}

    def known(module):
        functions = {name: getattr(module, name) for name in legacy.__all__ if hasattr(module, name)}
        return {name for name, function in functions.items() if context._lookup_global(function)}

    assert "rand" in known(np.random) <= known(legacy)


@numba.njit(fastmath=True)
def mixture(rng, n):
    """Laws in turn, in bursts, and with parameters that change or stay: each way into a run and out of it."""
    out, x = np.zeros((n, 7)), 1.0
    for i in range(n):
        x = rng.gamma(2 + rng.poisson(x), 0.5)
        out[i, 0], out[i, 1], out[i, 2] = x, rng.normal(x, 0.3), rng.exponential(x)
        out[i, 3], out[i, 4] = rng.beta(2, 1 + i // 50), rng.poisson(40 + i % 9)
        out[i, 6] = rng.uniform(0.1, 1 + x)
        for _ in range(rng.integers(0, 40) if i % 7 == 0 else 1):
            out[i, 5] = rng.random() if i % 2 else rng.standard_gamma(0.5)
    return out


@pytest.mark.parametrize("start", [0, -3000])
def test_a_mixed_loop_even_under_fastmath(start):
    assert_same(mixture, 1500, source=lambda seed: randgen.ARS(seed).advance(start))


@numba.njit
def options(rng, method):
    return (
        rng.random((2, 3), np.float32),
        rng.random(dtype=np.float32),
        rng.random(()),
        rng.standard_normal(size=5, dtype=np.dtype("float32")),
        rng.standard_gamma(2, 3, np.float32),
        rng.standard_gamma(np.float32(0.3), dtype=np.float32),
        rng.standard_exponential(3, method=method),
        rng.standard_exponential(dtype=np.float32, method="inv"),
        rng.normal(scale=2),
        rng.uniform(),
        rng.binomial(5.0, 0.5),
        rng.bernoulli(0.5, 9, dtype=np.bool_),
        rng.poisson(3.0, 0),
    )


def test_options():
    for method in ("zig", "inv"):
        assert isinstance(assert_same(options, method), list)
    with pytest.raises(ValueError, match="method must be 'zig' or 'inv'"):
        options(randgen.default_rng(1), "other")


@numba.njit
def integers(rng, which, low, high, large, endpoint):
    if which == 0:
        return rng.integers(low, high, endpoint=endpoint) * np.ones(1, np.int64)
    if which == 1:
        return rng.integers(low, high, 50, np.int8, endpoint).astype(np.int64)
    if which == 2:
        return rng.integers(low, large, 50, np.uint64, endpoint).view(np.int64)
    if which == 3:
        return rng.integers(low, high, 50, np.bool_, endpoint).astype(np.int64)
    if which == 4:
        return np.array([np.int64(rng.integers(high, dtype=np.uint16)) for _ in range(50)])
    return rng.integers(low, high, 0)


@pytest.mark.parametrize("which", range(6))
def test_integers_at_the_ends_of_their_types(which):
    ends = [-(2**63), -129, -128, -1, 0, 1, 2, 127, 128, 2**16, 2**40, 2**63 - 1]
    for low in ends:
        for high in ends:
            for endpoint in (False, True):
                assert_same(integers, which, low, high, np.uint64(high % 2**64), endpoint)
    assert_same(integers, which, 0, 2, np.uint64(2**63), False, source=np.random.MT19937)


@numba.njit
def shuffles(rng, n, axis):
    cube, line, items = np.arange(6 * n).reshape(2, n, 3), np.arange(2.0 * n), [1.5, 2.5, 3.5, 4.5]
    rng.shuffle(cube, axis)
    rng.shuffle(line[::2])
    rng.shuffle(items)
    return cube, line, items, rng.permutation(n), rng.permutation(cube, axis=axis)


@pytest.mark.parametrize("source", SOURCES)
def test_shuffles(source):
    for n, axis in [(1, 0), (5, 1), (5, -1), (300, 1), (2500, -2)]:
        assert isinstance(assert_same(shuffles, n, axis, source=source), list)
    rng = randgen.default_rng(1)
    with pytest.raises(np.exceptions.AxisError):
        shuffles(rng, 5, 3)
    assert rng.bit_generator.position == 0


@numba.njit
def other_legacy(n, p):
    items = np.arange(5.0)
    legacy.shuffle(items)
    return (
        legacy.rand(),
        randgen.random.rand(2, 3),
        legacy.randn(),
        legacy.randn(4),
        legacy.ranf() + legacy.sample() + legacy.random_sample(),
        legacy.randint(n),
        legacy.randint(-3, 3, (2, 2)),
        legacy.uniform(3, 1),
        legacy.uniform(1, -2, 3),
        legacy.normal(1.0, 2.0, (2, 2)),
        legacy.poisson(size=3),
        items,
        legacy.permutation(n),
        legacy.choice(n),
        legacy.choice(items),
        legacy.choice(items, (2, 2), False),
        legacy.choice(3, p=p),
        legacy.dirichlet(p),
        legacy.dirichlet(p, (2, 2)),
        legacy.multinomial(n, p, 2),
    )


@pytest.mark.parametrize("source", SOURCES)
def test_other_legacy_functions(source):
    assert isinstance(assert_same_legacy(other_legacy, 9, np.array([0.2, 0.3, 0.5]), source=source), list)
    assert assert_same_legacy(other_legacy, 0, np.array([0.2, 0.3, 0.5]), source=source)[0] is ValueError
    assert assert_same_legacy(other_legacy, 9, np.array([0.9, 0.3, 0.5]), source=source)[0] is ValueError


@numba.njit
def seeded(seed):
    first = [legacy.random() for _ in range(100)]
    legacy.seed(seed)
    return first, [legacy.random() for _ in range(100)]


@pytest.mark.parametrize("source", SOURCES)
def test_seeding_in_compiled_code(source):
    assert isinstance(assert_same_legacy(seeded, 2**40, source=source), list)
    assert assert_same_legacy(seeded, -1, source=source)[0] is ValueError


@numba.njit
def branches(rng, number, large, text):
    child = rng.branch(text, number, large)
    again = rng.branch(text).branch(number).branch(large)
    return child.random(3), again.random(), rng.branch("day", np.int8(-1)).gamma(2.0), rng.random()


@pytest.mark.parametrize("text", ["", "a", "fifteen letters", "é", "日本\ud800", "😀" * 100])
def test_branches(text):
    for number in (0, -1, 2**63 - 1):
        assert isinstance(assert_same(branches, number, np.uint64(2**64 - 1), text), list)


def test_only_ars_has_branches():
    with pytest.raises(TypeError, match="branch needs the bit generator ARS"):
        branches(randgen.Generator(np.random.PCG64(1)), 1, np.uint64(1), "a")


@numba.njit
def fails_midway(rng, n, catch):
    for _ in range(n):
        rng.standard_normal()
    if catch:
        try:
            rng.normal(0.0, -1.0)
        except Exception:
            return rng.random()
    if n % 2:
        raise KeyError("the function's own")
    return rng.exponential(-2.0)


def test_the_position_after_an_exception():
    assert assert_same(fails_midway, 100, False) == (ValueError, "scale must be non-negative, got -2.0")
    assert assert_same(fails_midway, 101, False)[0] is KeyError
    assert isinstance(assert_same(fails_midway, 100, True), list)


def test_a_replay_runs_out_as_in_python():
    arguments = NAMES.index("random"), *arguments_of("random", ())
    for n, expected in [(3, list), (4, tuple)]:
        found = assert_same(one_by_one, *arguments, n, source=lambda _: randgen.Replay([0.1, 0.2, 0.3]))
        assert isinstance(found, expected)


def test_a_generator_at_ids_is_refused():
    with pytest.raises(TypeError, match=r"at\(ids\)"):
        fails_midway(randgen.default_rng(1).at([1, 2]), 1, False)


@pytest.mark.parametrize(
    ("function", "message"),
    [
        (lambda rng: rng.gamma(np.ones(2)), "shape must be a real scalar"),
        (lambda rng: rng.random(2.0), "size must be None, an integer or a tuple"),
        (lambda rng: rng.random(2, np.int64), "dtype must be float64 or float32"),
        (lambda rng: rng.branch(True), "a label must be an integer or a string"),
        (lambda rng: rng.branch(), "at least one label"),
    ],
)
def test_what_does_not_compile_says_why(function, message):
    with pytest.raises(TypingError, match=message):
        numba.njit(function)(randgen.default_rng(1))
