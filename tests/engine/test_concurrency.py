"""Shared generators, forks, Ctrl-C and very long calls."""

import mmap
import os
import signal
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from support.systems import needs_fork

import randgen


def test_eight_threads_never_share_a_position():
    rng = randgen.default_rng(1)
    numpy_view = np.random.Generator(rng.bit_generator)

    def take(k):
        source = numpy_view if k == 0 else rng
        return np.hstack([source.random(n) for n in (None, 1, 7, 3000, 20_000) * 20])

    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    try:
        with ThreadPoolExecutor(8) as pool:
            values = np.concatenate(list(pool.map(take, range(8))))
    finally:
        sys.setswitchinterval(interval)
    assert np.array_equal(np.sort(values), np.sort(randgen.default_rng(1).random(values.size)))


@needs_fork
@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
def test_a_threaded_fill_works_after_fork():
    rng = randgen.default_rng(1, threads=3)
    rng.normal(size=10**6)
    shared = np.frombuffer(mmap.mmap(-1, 8 * 10**6))
    if (child := os.fork()) == 0:
        try:
            rng.normal(out=shared)
        finally:
            os._exit(0)
    os.waitpid(child, 0)
    assert np.array_equal(shared, rng.normal(size=10**6))


@pytest.mark.parametrize(
    "rng",
    [
        randgen.default_rng(1, threads=1),
        randgen.default_rng(1, threads=3),
        randgen.Generator(randgen.MT19937(1)),
    ],
    ids=["one thread", "three threads", "sequential"],
)
@pytest.mark.parametrize(("shape", "method", "n"), [(1e6, "erlang", 10**5), (0.5, "ratio", 4 * 10**8)])
def test_a_signal_ends_a_long_fill(rng, shape, method, n):
    """Uninterrupted, each fill takes seconds or minutes; it must stop with most of `out` unwritten."""
    out = np.zeros(n, "float32")
    timer = threading.Timer(0.05, signal.raise_signal, [signal.SIGINT])
    timer.start()
    try:
        with pytest.raises(KeyboardInterrupt):
            rng.standard_gamma(shape, dtype="float32", out=out, method=method)
    finally:
        timer.cancel()
        timer.join()
    assert not out[n // 2 :: n // 1000].any()
    assert 0 <= rng.random() < 1


def test_more_than_two_to_the_32_values():
    n = 2**32 + 1000
    values = randgen.default_rng(1).integers(1, 256, n, dtype="uint8")
    for start in (2**31 - 50, 2**32 - 50, n - 100):
        expected = randgen.Generator(randgen.ARS(1).advance(start)).integers(1, 256, 100)
        assert np.array_equal(values[start : start + 100], expected)
