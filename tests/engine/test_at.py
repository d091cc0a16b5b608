"""`at`: each ID gets the value that it has in one long call, and what cannot keep that promise is refused."""

import copy
import pickle
import runpy
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_array_equal
from scipy import stats
from support import sampler_cases
from support.table import CASES, TYPED_CASES, label

import randgen
from randgen import ARS, Generator, default_rng

BIG = 1500
IDS = np.concatenate([default_rng(0).integers(BIG, size=1096), [0, BIG - 1, 7, 7]])  # more than a batch
ROWS = default_rng(0).dirichlet([2] * 5, BIG)
COV = np.eye(3) + 1


class Each:
    """An argument with an item, or a row, for each of BIG IDs."""

    def __init__(self, values):
        self.values = values


def call(name, *args, **kwargs):
    def draw(rng, ids=..., **more):
        def pick(value):
            return value.values[ids] if isinstance(value, Each) else value

        return getattr(rng, name)(*map(pick, args), **{k: pick(v) for k, v in kwargs.items()}, **more)

    draw.name = name
    return draw


# What the table of laws lacks. A new method must join that table, this list or MEANINGLESS.
CALLS = [
    call("integers", Each(np.arange(BIG)), 2**40),
    call("integers", 2**64, dtype=np.uint64),
    call("integers", 200, dtype=np.uint8),
    call("bernoulli", Each(ROWS[:, 0]), dtype=bool),
    call("normal", Each(np.ma.masked_greater(ROWS[:, 0], 0.3))),
    call("normal", Each(np.ma.masked_all(BIG))),
    call("gamma", Each(np.where(ROWS[:, 0] > 0.3, np.nan, 10 * ROWS[:, 1])), dtype=np.float32),
    call("poisson", Each(300 * ROWS[:, 0])),
    call("inverse_gamma", Each(10 * ROWS[:, 0])),
    call("truncated_gamma", Each(10 * ROWS[:, 0]), 1, Each(20 * ROWS[:, 1]), 20),
    call("generalized_inverse_gaussian", Each(5 * ROWS[:, 0] - 1), Each(ROWS[:, 1]), 2),
    call("stable", Each(2 - ROWS[:, 0]), 0.5),
    call("choice", 10**12),
    call("choice", list("abcde")),
    call("choice", ROWS),
    call("choice", 5, p=ROWS[0]),
    call("choice", 4096, p=np.arange(4096) % 2 / 2048),
    call("categorical", [1, 0, 3]),
    call("categorical", Each(ROWS)),
    call("categorical", logits=Each(ROWS)),
    call("hyperexponential", [1, 2], [3, 0.1]),
    call("hyperexponential", [1, 2], [3, 0.1], dtype=np.float32),
    call("dirichlet", [0.3, 2, 0, 5, 1]),
    call("dirichlet", [0.01, 0.002]),
    call("dirichlet", [1.5] * 3, dtype=np.float32),
    call("dirichlet", [1, np.inf]),
    call("multinomial", 100, ROWS[0]),
    call("multinomial", 5, [1.0]),
    call("multinomial", Each(np.arange(BIG)), Each(ROWS)),
    call("multivariate_hypergeometric", [500, 3, 700], 400),
    call("multivariate_hypergeometric", [5, 3, 7], 4, method="count"),
    call("multivariate_normal", [1, 2, 3], COV),
    call("multivariate_normal", [1, 2, 3], np.ones((3, 3)), dtype=np.float32),
    call("multivariate_normal", Each(ROWS[:, :3]), Each(ROWS[:, :1, None] * COV)),
    call("dirichlet", Each(ROWS * ROWS[:, :1])),
    call("subsets", 10**12, 30),
    call("subsets", 5, 3, weights=Each(ROWS)),
    call("wishart", 2.5, COV),
    call("inverse_wishart", Each(2 + 9 * ROWS[:, 0]), Each(ROWS[:, :1, None] * COV)),
]
MEANINGLESS = {"shuffle", "permutation", "permuted", "bytes", "spawn", "branch", "at"}


def assert_same(found, expected):
    assert type(found) is type(expected)
    assert_array_equal(np.ma.getmask(found), np.ma.getmask(expected))
    assert_array_equal(np.ma.filled(found, 0), np.ma.filled(expected, 0), strict=True)


def test_no_method_is_forgotten():
    methods = {name for name in dir(Generator) if name[0] != "_" and callable(getattr(Generator, name))}
    assert methods - {case.name for case in CASES} - {draw.name for draw in CALLS} == MEANINGLESS


@pytest.mark.parametrize(("case", "options"), TYPED_CASES, ids=label)
def test_a_law_at_ids_is_the_long_call_indexed(case, options):
    big = BIG if case.draws >= 10**6 else 40
    ids, rng = IDS[:big] % big, default_rng(1)
    expected = case.draw(default_rng(1), big, **options)[ids]
    assert_same(case.draw(rng.at(ids), **options), expected)
    if case.parameters:
        arrays = [np.full(len(ids), value) for value in case.parameters]
        assert_same(case.draw(rng.at(ids), parameters=arrays, **options), expected)
    last = Generator(ARS(1).advance(2**64 - 3))
    far = case.draw(rng.at([2**64 - 1, 2**64 - 3, 2**64 - 2] * 3), **options)
    assert_same(far, case.draw(last, 3, **options)[[2, 0, 1] * 3])
    lone, scalar = case.draw(rng.at(0), **options), case.draw(rng, **options)
    assert type(lone) is type(scalar) and lone == scalar


@pytest.mark.parametrize(
    "ids", [IDS, IDS[:6].reshape(2, 3), IDS[:1], IDS[:0]], ids=lambda ids: str(ids.shape)
)
@pytest.mark.parametrize("draw", CALLS, ids=lambda draw: draw.name)
def test_any_other_method_at_ids_is_the_long_call_indexed(draw, ids):
    rng = default_rng(1)
    expected = draw(default_rng(1), size=BIG)[ids]
    found = draw(rng.at(ids), ids)
    if isinstance(expected, np.ma.MaskedArray):  # without a hidden item there may be no mask
        found, expected = (np.ma.array(each, mask=np.ma.getmaskarray(each)) for each in (found, expected))
    assert_same(found, expected)
    assert rng.bit_generator.position == 0


@pytest.mark.parametrize("draw", CALLS, ids=lambda draw: draw.name)
def test_a_lone_id_gives_what_a_call_without_size_does(draw):
    assert type(draw(default_rng(1).at(0), 0)) is type(draw(default_rng(1), 0))
    found, expected = draw(default_rng(1).at(np.int32(9)), 9), draw(default_rng(1), size=BIG)[9]
    assert_array_equal(np.ma.filled(found, -1), np.ma.filled(expected, -1))


@pytest.mark.parametrize("name", sampler_cases.CASES)
def test_a_sampler_at_ids_is_the_long_call_indexed(name):
    sampler, rng = sampler_cases.built(name), default_rng(1)
    whole, ids = sampler.sample(BIG, rng=1), IDS.reshape(2, -1)
    assert_same(sampler.sample(rng=rng.at(ids)), whole[ids])
    assert_same(sampler.sample(rng=rng.at([])), whole[:0])
    assert_array_equal(sampler.sample(rng=rng.at(9)), whole[9])
    assert type(sampler.sample(rng=rng.at(9))) is type(sampler.sample(rng=1))
    out = np.zeros_like(whole[ids])
    assert sampler.sample(ids.shape, rng=rng.at(ids), out=out) is out
    assert_same(out, whole[ids])
    assert (
        sampler.sample(rng=rng.at([2**64 - 1]))[0].tolist()
        == np.asarray(sampler.sample(rng=ARS(1).advance(-1))).tolist()
    )


def test_a_sampler_keeps_the_promise_across_its_chunks():
    sampler, ids = sampler_cases.built("rejection"), default_rng(0).permutation(40_000)
    assert_same(sampler.sample(rng=default_rng(1).at(ids)), sampler.sample(40_000, rng=1)[ids])


def test_a_compound_that_draws_twice_is_refused():
    twice = randgen.Compound(stats.expon(), lambda rng, y: rng.normal(y) + rng.normal(y))
    with pytest.raises(ValueError, match="would depend on the other IDs"):
        twice.sample(rng=default_rng(1).at([4, 2]))


@settings(max_examples=30)
@given(seed=st.integers(0, 2**64), ids=st.lists(st.integers(0, 2**64 - 1), max_size=20))
def test_an_id_is_a_position_whoever_else_is_drawn(seed, ids):
    expected = [Generator(ARS(seed).advance(each)).gamma(0.7) for each in ids]
    assert default_rng(seed).at(ids).gamma(0.7).tolist() == expected


def test_threads_change_no_bit():
    ids, rng = default_rng(0).permutation(300_000), default_rng(1, threads=3)
    assert rng.at(ids).threads == 3
    assert_same(rng.at(ids).normal(), default_rng(1, threads=1).normal(size=len(ids))[ids])
    assert_same(rng.at(ids).dirichlet([1, 2]), default_rng(1, threads=1).dirichlet([1, 2], len(ids))[ids])


def test_the_parents_position_does_not_count_and_the_key_is_that_of_the_call():
    rng = default_rng(1)
    first = rng.random(9)
    luck = rng.at([8, 2])
    rng.bit_generator.state = ARS(2).state
    assert_same(luck.random(), first[[8, 2]])


@pytest.mark.parametrize(
    "ids",
    [
        [3, 0, 5],
        (3, np.uint64(0), np.int8(5)),
        np.array([3, 0, 5], object),
        np.array([3, 9, 0, 9, 5])[::2],
        np.ma.array([3, 0, 5]),
        np.frombuffer(b"\0" + np.array([3, 0, 5]).tobytes(), np.int64, offset=1),
        *(np.array([3, 0, 5], kind) for kind in ("i1", "u1", "i4", "u4", "q", "Q", ">i8", ">u2")),
    ],
)
def test_ids_may_be_any_kind_of_integers(ids):
    assert_same(default_rng(1).at(ids).random(), default_rng(1).random(6)[[3, 0, 5]])


def test_ids_keep_their_shape_in_any_layout():
    ids, whole = np.arange(6).reshape(2, 3).T, default_rng(1).random(6)
    for form in (ids, ids.astype(object), ids.astype("u2"), ids.tolist()):
        assert_same(default_rng(1).at(form).random(), whole[ids])
    assert_same(default_rng(1).at(range(1, 6, 2)).random(), whole[1::2])


@pytest.mark.parametrize("n", [3, 5000])
def test_ids_are_copied_and_never_shared(n):
    rng, ids, whole = default_rng(1), np.arange(n), default_rng(1).random(n + 3)
    for _ in range(2):
        waiting = []
        for _ in range(3):
            waiting.append(rng.at(ids))
            ids += 1
        ids -= 3
        for shift, luck in enumerate(waiting):
            assert_same(luck.random(), whole[shift : shift + n])
            rng.at(ids[::-1]).random()


@pytest.mark.parametrize(
    ("ids", "error", "message"),
    [
        (-1, ValueError, "at least 0, got -1$"),
        ([[1, 2], [-3, 4]], ValueError, r"at least 0, got -3 at index \(1, 0\)"),
        (np.array([0, -1], np.int8), ValueError, "at least 0, got -1 at index 1"),
        ([2**63, -1], ValueError, "at least 0, got -1 at index 1"),
        ([1, 2**64], ValueError, r"at most 2\*\*64 - 1, got 18446744073709551616 at index 1"),
        ([10**5000], ValueError, "got one of 16610 bits"),
        ([1, 2.5], TypeError, "integers, got 2.5 at index 1"),
        ([1, None], TypeError, "integers, got None at index 1"),
        (None, TypeError, "integers, got None"),
        ({1}, TypeError, "integers, got {1}"),
        (np.array([1, 2.5]), TypeError, "integers, got 2.5 at index 1"),
        (np.array([np.nan]), TypeError, "integers, got nan at index 0"),
        (np.array([1.0]), TypeError, "integers, got dtype float64"),
        (np.array([True, False]), TypeError, "flatnonzero"),
        (True, TypeError, "dtype bool"),
        (["1"], TypeError, "integers, got dtype <U1"),
        (np.array([1], "m8[s]"), TypeError, "timedelta"),
        ([[1], [2, 3]], ValueError, "rows of equal length"),
        (np.ma.array([1, 2], mask=[0, 1]), ValueError, "ids must have no masked items, got one at index 1"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_ids_are_refused(ids, error, message):
    with pytest.raises(error, match=message):
        default_rng(1).at(ids)


@pytest.mark.parametrize("width", [2, 3, 4, 7])
def test_a_row_may_end_at_the_last_position_but_not_wrap(width):
    alpha, last = np.ones(width), 2**64 // width - 1
    expected = Generator(ARS(1).advance(last * width)).dirichlet(alpha)
    assert_same(default_rng(1).at([last]).dirichlet(alpha)[0], expected)
    with pytest.raises(ValueError, match=f"ids must be at most {last} for rows .* got {last + 1}"):
        default_rng(1).at([0, last + 1]).dirichlet(alpha)


def test_size_and_out_must_fit_the_ids():
    ids, rng = np.arange(6).reshape(2, 3)[::-1], default_rng(1)
    expected, out = default_rng(1).random(6)[ids], np.zeros((2, 3))
    assert_same(rng.at(ids).random((2, 3)), expected)
    assert_same(rng.at(ids).uniform(0, 1, size=[2, 3]), expected)
    assert rng.at(ids).random(None, np.float64, out) is out
    assert_same(out, expected)
    assert_same(rng.at(ids).uniform([0, 0, 0], [[1], [1]]), expected)
    assert rng.at(4).random(()).shape == ()
    luck = rng.at(ids)
    for size in (6, (3, 2), (2, 2, 3), ()):
        with pytest.raises(ValueError, match=r"size must be None or the shape of ids, \(2, 3\)"):
            luck.random(size)
    for shape in (6, (2, 3, 2)):
        with pytest.raises(ValueError, match="out"):
            luck.random(out=np.zeros(shape))
    with pytest.raises(ValueError, match="C-contiguous"):
        luck.random(out=np.zeros((2, 3), order="F"))
    with pytest.raises(TypeError, match="size"):
        luck.random((2, 3), size=(2, 3))
    assert_same(luck.random(), expected)


@pytest.mark.parametrize("ids", [5, [5], [5, 6]])
def test_parameters_cannot_widen_the_draw(ids):
    for draw in (call("normal", np.zeros((2, 2))), call("multinomial", [[3], [4]], [0.5, 0.5])):
        with pytest.raises(ValueError, match="shape mismatch"):
            draw(default_rng(1).at(ids))


def test_choice_puts_the_ids_in_the_place_of_its_axis():
    found = default_rng(1).at([4, 1]).choice(ROWS[:3], axis=1)
    assert_same(found, default_rng(1).choice(ROWS[:3], 5, axis=1)[:, [4, 1]])


@pytest.mark.parametrize("ids", [[1, 2], [], 3])
def test_a_second_draw_is_refused_and_a_refused_call_is_no_draw(ids):
    luck, sampler = default_rng(1).at(ids), sampler_cases.built("alias")
    normal = luck.normal
    with pytest.raises(ValueError, match="scale"):
        normal(0, -1)
    assert "drawn" not in repr(luck)
    assert_array_equal(normal(), default_rng(1).normal(size=4)[ids])
    assert str(luck).endswith("already drawn>")
    for again in (normal, luck.random, lambda: sampler.sample(rng=luck)):
        with pytest.raises(RuntimeError, match=r"one draw.*rng\.branch"):
            again()


def test_of_several_threads_only_one_draws():
    luck, start = default_rng(1).at(np.arange(200_000)), threading.Barrier(4)

    def draw():
        start.wait(30)
        return luck.gamma(2.0)

    with ThreadPoolExecutor(4) as pool:
        errors = [future.exception() for future in [pool.submit(draw) for _ in range(4)]]
    assert sorted(type(error).__name__ for error in errors) == ["NoneType"] + ["RuntimeError"] * 3


@pytest.mark.parametrize("name", sorted(MEANINGLESS))
def test_a_meaningless_method_says_so(name):
    with pytest.raises(TypeError, match=rf"{name} means nothing after at\(ids\).*: \w"):
        getattr(default_rng(1).at([0, 1]), name)(2)


def test_choice_without_replacement_is_refused():
    for draw in (call("choice", 9, replace=False), call("choice", 9, None, False)):
        with pytest.raises(ValueError, match="replace must be True"):
            draw(default_rng(1).at([0, 1]))


@pytest.mark.parametrize(
    "use",
    [
        lambda luck: luck.bit_generator,
        lambda luck: default_rng(luck, threads=5),
        lambda luck: Generator.normal(luck, size=2),
        lambda luck: np.random.Generator.normal(luck, size=2),
        lambda luck: randgen.montecarlo.integrate(np.sqrt, 0, 1, 100, rng=luck),
        lambda luck: randgen.montecarlo.expectation(np.sqrt, stats.expon(), 100, rng=luck),
        lambda luck: randgen.dask.default_rng(luck),
        lambda luck: sampler_cases.built("alias").profile(2, luck),
        copy.copy,
        copy.deepcopy,
        pickle.dumps,
    ],
)
def test_code_that_would_ignore_the_ids_is_refused(use):
    luck = default_rng(1).at([0, 1])
    with pytest.raises(TypeError, match=r"at\(ids\) serves one call.*rng\.branch"):
        use(luck)
    assert_same(luck.random(), default_rng(1).random(2))


def test_scipy_can_make_the_one_call():
    found = stats.gamma(2).rvs(size=3, random_state=default_rng(1).at([5, 0, 2]))
    assert_same(found, default_rng(1).standard_gamma(2, 6)[[5, 0, 2]])


@pytest.mark.parametrize("source", [randgen.MT19937(1), randgen.Replay([0.5])], ids=["MT19937", "Replay"])
def test_a_sequential_source_has_no_ids(source):
    with pytest.raises(TypeError, match=r"at needs the bit generator ARS.*read in sequence"):
        Generator(source).at([1])


def test_a_simulation_that_branches_gets_new_values_in_each_block():
    seen = []

    def simulate(rng, size):
        seen.append(rng.branch("demand").at(np.arange(size)).random())
        return seen[-1]

    randgen.montecarlo.expectation(np.positive, simulate, 100_000, rng=default_rng(1, threads=1))
    assert len(seen) > 1
    assert len(np.unique(np.concatenate(seen))) >= 100_000


def test_the_stub_is_current():
    tool = runpy.run_path(str(Path(__file__).parents[2] / "tools" / "make_at_stub.py"))
    assert tool["STUB"].read_text() == tool["stub"](), "run python tools/make_at_stub.py"
