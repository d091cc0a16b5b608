"""A run works on any thread and at any time in a process's life, and leaves the process as it was."""

import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from numpy._core.multiarray import get_handler_name
from support.systems import not_on_windows

import randgen
from randgen._driver.buffers import ReusedBuffers
from randgen.montecarlo import integrate

PRELUDE = """
import sys, threading
import numpy as np
import randgen

def run(f=np.sqrt, n=10**6, threads=3):
    return randgen.montecarlo.integrate(f, 0, 2, n, rng=randgen.default_rng(1, threads=threads))
"""
EXPECTED = integrate(np.sqrt, 0, 2, 10**6, rng=1).value


def output_of(script):
    ran = subprocess.run(
        [sys.executable, "-c", PRELUDE + script], capture_output=True, text=True, timeout=120
    )
    assert (ran.returncode, ran.stderr) == (0, "")
    return ran.stdout


def test_from_a_thread_that_outlives_the_main_one():
    script = """
def late():
    threading.main_thread().join()
    print(run().value)

threading.Thread(target=late).start()
"""
    assert float(output_of(script)) == EXPECTED


def test_at_exit():
    assert float(output_of("import atexit; atexit.register(lambda: print(run().value))")) == EXPECTED


def test_the_interpreter_exits_while_daemon_threads_are_inside():
    script = """
for threads in (None, 2, 3):
    inside = threading.Event()
    f = lambda x, inside=inside: inside.set() or np.sqrt(x)
    threading.Thread(target=run, args=(f, 10**15, threads), daemon=True).start()
    inside.wait()
print("leaving")
"""
    assert output_of(script) == "leaving\n"


def test_where_no_thread_can_start(monkeypatch):
    def refuse(thread):
        raise RuntimeError("can't start new thread")

    monkeypatch.setattr(threading.Thread, "start", refuse)
    assert integrate(np.sqrt, 0, 2, 10**6, rng=randgen.default_rng(1, threads=3)).value == EXPECTED


def test_threads_keep_the_callers_error_state_and_end_with_the_call():
    before = set(threading.enumerate())
    with np.errstate(invalid="raise"), pytest.raises(FloatingPointError):
        integrate(np.sqrt, -1, 1, 10**6, rng=randgen.default_rng(1, threads=3))
    assert set(threading.enumerate()) <= before


@not_on_windows("it counts page faults with the module resource")
def test_a_long_run_needs_no_more_fresh_pages_than_a_short_one():
    script = """
import resource
f = lambda x: x * x * np.sqrt(x) + 1 / (1 + x)
run(f, 2**18, None)
before = resource.getrusage(resource.RUSAGE_SELF).ru_minflt
run(f, 2**23, None)
print(resource.getrusage(resource.RUSAGE_SELF).ru_minflt - before)
"""
    assert int(output_of(script)) < 2000  # fresh memory for each block would be 80,000 pages


def test_only_the_runs_own_thread_changes_its_allocator_and_only_meanwhile():
    """The other thread starts first, since in free-threaded Python a new one inherits its starter's."""
    seen = []

    def f(x):
        seen.extend([get_handler_name(), other.submit(get_handler_name).result()])
        raise KeyError

    with ThreadPoolExecutor(1) as other:
        usual = other.submit(get_handler_name).result()
        with pytest.raises(KeyError):
            integrate(f, 0, 1, 100)
    assert [*seen, get_handler_name()] == ["randgen_reused_buffers", usual, usual]


def test_arrays_that_f_keeps_stay_as_they_were():
    kept = []
    integrate(lambda x: kept.append(x) or integrate(np.sqrt, 0, 1, 10**4).value * x, 0, 1, 300_000, rng=1)
    integrate(np.sqrt, 0, 1, 300_000, rng=2)
    assert np.array_equal(np.concatenate(kept), randgen.default_rng(1).random(300_000))


def test_reused_buffers_never_overlap_and_zeros_are_zeros():
    sizes = np.random.default_rng(1).choice([0, 9, 4095, 4096, 4097, 8192, 70_000, 2**21, 2**21 + 1], 150)
    live = {}
    for part in np.split(sizes, 3):
        with ReusedBuffers():
            for mark, size in enumerate(part, 1):
                array = np.zeros(size)
                assert not array.any()
                if mark % 3 == 0:
                    array.resize(size // 2 + 5000, refcheck=False)
                array[:] = mark
                old_mark, old = live.get(mark % 7, (0, np.empty(0)))
                assert (old == old_mark).all()
                live[mark % 7] = mark, array
