"""The short cuts that long or dense batches take give what the plain ways give."""

import numpy as np
import pytest

import randgen
from randgen._cpu import aes
from randgen._driver.stream import Counts, Stream


@pytest.fixture(params=aes.back_ends())
def back_end(request):
    before = randgen.cpu_info()["aes"]
    aes.use(request.param)
    yield
    aes.use(before)


def uniforms(words):
    return ((words >> np.uint64(12)) + 0.5) / 2**52


# Page borders, and those where another byte of the counter carries. Byte 5 empties the cache.
STARTS = [0, 1, 2, 510, 511, 2**17 - 700, 2**33 - 700, 2**41 - 700, 2**49 - 701, 2**64 - 700]


@pytest.mark.usefixtures("back_end")
def test_cached_rounds_give_the_plain_cipher():
    for start in STARTS:
        for seed in (1, 2):  # in turn, so each finds the other's cache
            ars = randgen.ARS(seed).advance(start)
            expected = uniforms(randgen.ARS(seed).advance(start).words(4000))
            pieces = [randgen.Generator(ars).random(n) for n in (70, 1500, 64, 333, 1, 2032)]
            assert (np.concatenate(pieces) == expected).all()


@pytest.mark.usefixtures("back_end")
@pytest.mark.parametrize("start", STARTS)
@pytest.mark.parametrize(("name", "arguments"), [("random", ()), ("beta", (2, 5))])
@pytest.mark.parametrize("dtype", [np.float64, np.float32])
def test_long_runs_equal_short_ones_under_every_tag_slot_and_part(start, name, arguments, dtype):
    long, short = (getattr(randgen.Generator(randgen.ARS(3).advance(start)), name) for _ in range(2))
    pieces = [short(*arguments, size=50, dtype=dtype) for _ in range(60)]
    assert (long(*arguments, size=3000, dtype=dtype) == np.concatenate(pieces)).all()


@pytest.mark.usefixtures("back_end")
@pytest.mark.parametrize("dtype", [np.float64, np.float32])
def test_listed_positions_of_every_length(dtype):
    whole = randgen.default_rng(4).random(500, dtype)
    for n in range(1, 70):
        ids = np.random.default_rng(n).integers(0, 500, n)
        assert (randgen.default_rng(4).at(ids).random(dtype=dtype) == whole[ids]).all()


@pytest.mark.parametrize("share", [0.01, 0.05, 0.5, 0.99])
def test_sparse_and_dense_lists_of_every_length(share):
    chooser = np.random.default_rng(5)
    for n in [*range(1, 140), 1023, 1024]:
        shapes = np.where(chooser.random(n) < share, chooser.choice([0.5, 1.0], n), 1.5)
        one_by_one = randgen.default_rng(n)
        expected = [one_by_one.gamma(shape) for shape in shapes]
        assert randgen.default_rng(n).gamma(shapes).tolist() == expected


@pytest.mark.parametrize("name", ["standard_normal", "standard_exponential"])
@pytest.mark.parametrize("dtype", [np.float64, np.float32])
def test_overhangs_item_by_item_equal_those_in_passes(name, dtype):
    """A traced source takes the passes."""
    found = []
    for trace in (None, []):
        counts = Counts()
        counts.trace = trace
        rng = randgen.Generator._over(Stream(randgen.ARS(6), 1, counts))
        found.append((getattr(rng, name)(100_003, dtype=dtype).tobytes(), counts.uniforms))
    assert found[0] == found[1]


@pytest.mark.parametrize(
    ("name", "others"),
    [("pareto", ()), ("power", ()), ("weibull", ()), ("standard_t", ()), ("beta", (0.3,))],
)
@pytest.mark.parametrize("shape", [0.11, 0.115, 0.49, 0.5, 3.0, 9e199, 2e200])
def test_formulas_for_a_known_range_equal_the_general_ones(name, others, shape):
    """An array of parameters takes the general ones."""
    scalar, array = (getattr(randgen.default_rng(7), name) for _ in range(2))
    assert (scalar(shape, *others, size=20_000) == array(np.full(20_000, shape), *others)).all()
