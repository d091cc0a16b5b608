"""The stream promise, row by row."""

import hashlib
import os
import signal
import subprocess
import sys
import threading

import numpy as np
import pytest

import randgen
from randgen._driver.stream import Counts, Stream
from randgen.generator.row_layout import row_layout

LONG = np.arange(1500) % 11

ROWS = {
    "dirichlet": ("dirichlet", {"alpha": [0.3, 2, 0, 5, 1]}),
    "dirichlet equal": ("dirichlet", {"alpha": [1.5] * 3, "dtype": "float32"}),
    "dirichlet flat": ("dirichlet", {"alpha": [1] * 4}),
    "dirichlet tiny": ("dirichlet", {"alpha": [0.01, 0.002]}),
    "dirichlet long": ("dirichlet", {"alpha": LONG / 3}),
    "dirichlet long tiny": ("dirichlet", {"alpha": LONG / 1e5, "dtype": "float32"}),
    "multinomial": ("multinomial", {"n": 100, "pvals": [0.1, 0.2, 0, 0.3, 0.4]}),
    "multinomial pair": ("multinomial", {"n": 12, "pvals": [0.7, 0.3]}),
    "multinomial long": ("multinomial", {"n": 4000, "pvals": LONG / LONG.sum()}),
    "urns": ("multivariate_hypergeometric", {"colors": [500, 3, 700], "nsample": 400}),
    "urns long": ("multivariate_hypergeometric", {"colors": LONG, "nsample": 900}),
    "normal": ("multivariate_normal", {"mean": [1, 2, 3], "cov": np.eye(3) + 1}),
    "normal singular": ("multivariate_normal", {"mean": np.zeros(37), "cov": np.ones((37, 37))}),
    "categorical": ("categorical", {"logits": [0.5, -1, 2]}),
    "subsets": ("subsets", {"n": 52, "k": 5}),
    "subsets hashed": ("subsets", {"n": 10**12, "k": 30}),
    "subsets long": ("subsets", {"n": 1500, "k": 1100}),
    "subsets weighted": ("subsets", {"n": 1500, "k": 7, "weights": LONG}),
    "wishart": ("wishart", {"df": 2.5, "scale": np.eye(3) + 1}),
    "inverse wishart": ("inverse_wishart", {"df": 9, "scale": np.eye(6) + 1, "dtype": "float32"}),
}
SINGLES = {
    "choice": ("choice", {"a": 1000}),
    "choice weighted": ("choice", {"a": 1500, "p": LONG / LONG.sum()}),
    "choice wide": ("choice", {"a": 3000, "p": np.tile(LONG / LONG.sum() / 2, 2)}),
    "hyperexponential": ("hyperexponential", {"weights": [1, 2], "rates": [3, 0.1]}),
}
# Calls without rows, and the positions that each takes.
WHOLE = {
    "permutation": (lambda rng: rng.permutation(3000), 3000),
    "permuted short": (lambda rng: rng.permuted(np.arange(350000).reshape(-1, 7), axis=1), 350000),
    "permuted long": (lambda rng: rng.permuted(np.arange(350000).reshape(-1, 7), axis=0), 350000),
    "distinct": (lambda rng: rng.choice(10**12, 1200, replace=False), 2400),
    "distinct unshuffled": (lambda rng: rng.choice(2000, 1200, replace=False, shuffle=False), 1200),
    "distinct weighted": (lambda rng: rng.choice(1500, 9, False, LONG / LONG.sum()), 1500),
    "categorical": (lambda rng: rng.categorical(logits=np.arange(360000).reshape(-1, 9) % 7), 40000),
}


class Rows:
    def __init__(self, label):
        self.name, self.arguments = (ROWS | SINGLES)[label]
        self.width, self.shape = row_layout(self.name, self.arguments) if label in ROWS else (1, ())

    def __call__(self, rng, size):
        return getattr(rng, self.name)(**self.arguments, size=size)


@pytest.fixture(params=ROWS | SINGLES)
def rows(request):
    return Rows(request.param)


def test_a_row_takes_the_stated_positions(rows):
    rng = randgen.default_rng(1)
    assert rows(rng, (2, 3)).shape == (2, 3, *rows.shape)
    assert rows(rng, 0).shape == (0, *rows.shape)
    assert rng.bit_generator.position == 6 * rows.width


@pytest.mark.parametrize("start", [0, 3, -2000], ids=["even", "odd", "wrapping"])
def test_splits_and_advance_change_nothing(rows, start):
    n = 40 + 3000 // rows.width
    whole = rows(randgen.Generator(randgen.ARS(1).advance(start)), n)
    rng = randgen.Generator(randgen.ARS(1).advance(start))
    parts = [rows(rng, 7), [rows(rng, None) for _ in range(30)], rows(rng, n - 37)]
    assert np.array_equal(np.concatenate(parts), whole)
    skipped = randgen.Generator(randgen.ARS(1).advance(start + 11 * rows.width))
    assert np.array_equal(rows(skipped, n - 11), whole[11:])


def test_threads_change_nothing(rows):
    one, three = (rows(randgen.default_rng(1, threads=t), 400001 // rows.width) for t in (1, 3))
    assert np.array_equal(one, three)


def test_listed_positions_give_their_rows(rows):
    n = 40 + 3000 // rows.width
    picked = np.arange(n)[::-2]
    reserved = Stream(randgen.ARS(1)).reserve(n * rows.width)
    listed = reserved.at(picked[:, None] * rows.width + np.arange(rows.width))
    whole = rows(randgen.default_rng(1), n)
    assert np.array_equal(rows(randgen.Generator._over(listed), len(picked)), whole[picked])
    assert np.array_equal(rows(randgen.Generator._over(reserved), n), whole)


@pytest.mark.parametrize(("call", "positions"), WHOLE.values(), ids=WHOLE)
def test_whole_calls_keep_their_part_of_the_promise(call, positions):
    rng = randgen.default_rng(1, threads=1)
    expected = call(rng)
    assert rng.bit_generator.position == positions
    assert np.array_equal(call(randgen.default_rng(1, threads=3)), expected)
    listed = Stream(randgen.ARS(1)).reserve(positions).at(np.arange(positions))
    assert np.array_equal(call(randgen.Generator._over(listed)), expected)


def test_no_word_is_read_twice():
    counts = Counts()
    counts.trace = []
    rng = randgen.Generator._over(Stream(randgen.ARS(1), 1, counts))
    for label in ROWS | SINGLES:
        Rows(label)(rng, 9)
    rng.choice(2**26, 3000, replace=False)
    assert len(set(counts.trace)) == len(counts.trace) > 10**4
    assert max(counts.trace)[0] < rng.bit_generator.position


def digest():
    results = [Rows(label)(randgen.default_rng(1), 150) for label in ROWS | SINGLES]
    results += [call(randgen.default_rng(1)) for call, _ in WHOLE.values()]
    return [hashlib.sha256(result.tobytes()).hexdigest()[:12] for result in results]


def test_the_portable_target_gives_the_same_bits():
    code = f"import runpy; print(*runpy.run_path({__file__!r})['digest']())"
    environment = os.environ | {"RANDGEN_TARGET": "portable"}
    assert (
        subprocess.check_output([sys.executable, "-c", code], env=environment, text=True).split() == digest()
    )


def test_a_source_that_runs_out_says_so():
    with pytest.raises(Exception, match=r"(?i)replay"):
        randgen.Generator(randgen.Replay([0.5])).categorical([1, 1], 2)


@pytest.mark.parametrize("threads", [1, 2])
@pytest.mark.parametrize(
    "call",
    [
        lambda rng: rng.multinomial(10**15, np.full(100, 0.01), 10**6),
        lambda rng: rng.dirichlet([0.01] * 5, 2 * 10**7),
        lambda rng: rng.permutation(10**8),
        lambda rng: rng.dirichlet([[0.01] * 5, [0.5] * 5], (10**7, 2)),
        lambda rng: rng.multivariate_normal(np.zeros(300), [np.eye(300)] * 2, (10**5, 2)),
        lambda rng: rng.subsets(10**12, 100, 10**6),
        lambda rng: rng.subsets(1500, 100, 10**6, weights=LONG),
        lambda rng: rng.inverse_wishart(500, np.ones(400), 500),
    ],
    ids=["multinomial", "dirichlet", "permutation", "alphas", "covs", "subsets", "weights", "wishart"],
)
def test_ctrl_c_ends_a_call_before_it_is_done(call, threads):
    """The timer's thread runs only if the GIL is released. Pages that the call never reaches cost nothing."""
    reads = Counts()
    rng = randgen.Generator._over(Stream(randgen.ARS(1), threads, reads))
    before = threading.active_count()
    timer = threading.Timer(0.05, signal.raise_signal, [signal.SIGINT])
    timer.start()
    with pytest.raises(KeyboardInterrupt):
        call(rng)
    timer.join()
    assert reads.uniforms == 0  # a call adds its reads only when it finishes
    assert threading.active_count() == before
