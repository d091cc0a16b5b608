"""A value is a pure function of seed, position, method, dtype and its own parameters."""

from collections import defaultdict

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support.table import CASES, TYPED_CASES, label

import randgen
from randgen._driver.stream import Counts, Stream

each_case = pytest.mark.parametrize(("case", "options"), TYPED_CASES, ids=label)
few = settings(max_examples=5)
seeds = st.integers(0, 2**64)
starts = st.integers(0, 7) | st.integers(0, 2**64 - 1) | st.integers(2**64 - 3000, 2**64 - 1)


def at(seed, start, threads=1):
    return randgen.Generator(randgen.ARS(seed).advance(start), threads=threads)


def same(a, b):
    return a.dtype == b.dtype and a.tobytes() == b.tobytes()


@each_case
@few
@given(
    seed=seeds,
    start=starts,
    pieces=st.lists(st.integers(0, 9) | st.integers(0, 5000), min_size=2, max_size=5),
)
def test_splits_and_advance(case, options, seed, start, pieces):
    whole = case.draw(at(seed, start), sum(pieces), **options)
    rng = at(seed, start)
    assert same(np.concatenate([case.draw(rng, n, **options) for n in pieces]), whole)
    assert rng.bit_generator.position == (start + sum(pieces)) % 2**64
    rest = case.draw(at(seed, (start + pieces[0]) % 2**64), sum(pieces[1:]), **options)
    assert same(rest, whole[pieces[0] :])


@each_case
@settings(max_examples=2)
@given(seed=seeds, start=starts)
def test_scalar_calls(case, options, seed, start):
    rng = at(seed, start)
    whole = case.draw(at(seed, start), 20_000, **options)
    assert [case.draw(rng, **options) for _ in range(1500)] == whole[:1500].tolist()


@pytest.mark.parametrize(("case", "options"), [row for row in TYPED_CASES if row[0].parameters], ids=label)
@few
@given(seed=seeds, start=starts, data=st.data())
def test_array_parameters(case, options, seed, start, data):
    shape = (3, 2500)
    forms = [data.draw(st.sampled_from([shape, (3, 1), (2500,), ()])) for _ in case.parameters]
    arrays = tuple(np.full(form, value) for form, value in zip(forms, case.parameters, strict=True))
    assert same(
        case.draw(at(seed, start), shape, arrays, **options), case.draw(at(seed, start), shape, **options)
    )


def families():
    grouped = defaultdict(list)
    for case in CASES:
        grouped[case.name, case.method].append(case)
    return [cases for cases in grouped.values() if len(cases) > 1 and cases[0].parameters]


@pytest.mark.parametrize("cases", families(), ids=lambda cases: str(cases[0]))
@few
@given(seed=seeds, start=starts)
def test_an_item_ignores_its_neighbours_parameters(cases, seed, start):
    which = randgen.default_rng(seed).integers(len(cases), size=5000)
    columns = tuple(
        np.array(column)[which] for column in zip(*(case.parameters for case in cases), strict=True)
    )
    expected = np.choose(which, [case.draw(at(seed, start), 5000) for case in cases])
    assert same(cases[0].draw(at(seed, start), None, columns), expected)


@each_case
@settings(max_examples=1)
@given(seed=seeds)
def test_threads(case, options, seed):
    n = min(4 * 131_072 + 5, case.draws)
    threads = 2 + len(str(case)) % 3
    assert same(case.draw(at(seed, 3, threads), n, **options), case.draw(at(seed, 3), n, **options))


@given(seed=seeds, start=starts, threads=st.integers(1, 4), n=st.integers(250_000, 700_000))
@settings(max_examples=15)
def test_any_thread_count(seed, start, threads, n):
    shapes = np.linspace(0.2, 3, n)
    assert same(at(seed, start, threads).gamma(shapes), at(seed, start).gamma(shapes))


@each_case
@settings(max_examples=3)
@given(seed=seeds, start=starts)
def test_listed_positions(case, options, seed, start):
    offsets = randgen.default_rng(seed).integers(4000, size=1500)
    listed = randgen.Generator._over(at(seed, start)._stream.reserve(4000).at(offsets))
    assert same(case.draw(listed, 1500, **options), case.draw(at(seed, start), 4000, **options)[offsets])


@each_case
@settings(max_examples=3)
@given(seed=seeds, start=starts, run=st.integers(1, 1200))
def test_positions_in_runs(case, options, seed, start, run):
    runs = randgen.Generator._over(at(seed, start)._stream.reserve(3608).runs(5, 3, run, 1201))
    whole = case.draw(at(seed, (start + 5) % 2**64), (3, 1201), **options)
    assert same(case.draw(runs, (3, run), **options), whole[:, :run])


def test_runs_stay_within_their_positions_and_serve_only_a_whole_call():
    held = at(1, 0)._stream.reserve(100)
    for outside in [(1, 10, 10, 10), (0, 11, 1, 10), (0, 2, 11, 10), (-1, 1, 1, 1), (0, 1, 0, 0)]:
        with pytest.raises(IndexError, match="must lie below 100"):
            held.runs(*outside)
    rng = randgen.Generator._over(held.runs(0, 10, 4, 10))
    for part in (rng.random, lambda: rng.random(39), lambda: rng.dirichlet([1, 1], 20)):
        with pytest.raises(TypeError, match="stream of runs"):
            part()
    assert same(rng.random((10, 4)), at(1, 0).random((10, 10))[:, :4])


def quarters(position, high):
    """The 32-bit quarters of ARS blocks that a recorded read covers."""
    if high >> 60 == 1:
        return [(position // 4, high, position % 4)]
    return [(position // 2, high, 2 * (position % 2) + k) for k in (0, 1)]


def readers(calls):
    """For each quarter of a block, the calls that read it: their number, method and positions."""
    counts = Counts()
    rng = randgen.Generator._over(Stream(randgen.ARS(5), 1, counts))
    found = defaultdict(list)
    for (case, options), n in calls:
        counts.trace, first = [], rng.bit_generator.position
        case.draw(rng, n, **options)
        for read in counts.trace:
            for quarter in quarters(*read):
                found[quarter].append((case.method, first, first + n))
    return found


def is_one_pair(reads):
    """Box-Muller and the polar method make two independent values from one pair of uniforms. When a call
    ends between them, the next call by the same method makes the second."""
    if len(reads) != 2:
        return False
    (method, _, end), (next_method, start, _) = reads
    return method == next_method and method in ("box_muller", "polar") and end == start and end % 2 == 1


@given(
    st.lists(
        st.tuples(st.sampled_from(TYPED_CASES), st.integers(1, 5) | st.integers(1, 300)),
        min_size=10,
        max_size=30,
    )
)
@settings(max_examples=40)
def test_no_bit_is_read_twice(calls):
    assert all(len(reads) == 1 or is_one_pair(reads) for reads in readers(calls).values())


def test_half_a_pair_does_not_leak_into_another_method():
    pairs = [row for row in TYPED_CASES if row[0].method in ("box_muller", "polar") and not row[0].parameters]
    found = readers([(row, 3) for first in pairs for second in pairs for row in (first, second)])
    shared = [reads for reads in found.values() if len(reads) > 1]
    assert shared
    assert all(map(is_one_pair, shared))


@pytest.mark.parametrize("start", [0, 5])
def test_half_words_lie_where_the_overlap_test_assumes(start):
    key = randgen.ARS(1).state["state"]["key"]
    blocks = [randgen.bit_generators.ars.encrypt(p // 4 + (1 << 124), key) for p in range(start, start + 40)]
    expected = [(block >> 32 * (p % 4) & 2**32 - 1) >> 8 for p, block in enumerate(blocks, start)]
    assert (at(1, start).random(40, "float32") * 2**24).tolist() == expected


@pytest.mark.parametrize("case", CASES, ids=label)
def test_equal_calls_repeat_on_a_sequential_source(case):
    first, second = (randgen.Generator(np.random.PCG64(1), threads=k) for k in (1, 3))
    assert same(case.draw(first, 700), case.draw(second, 700))
    assert first.bit_generator.state == second.bit_generator.state != np.random.PCG64(1).state
