"""A sampler is a good guest: it leaves the allocator alone, and needs little stack."""

import os
import platform
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from numpy._core.multiarray import get_handler_name
from support.sampler_cases import built

import randgen

FREED_MEMORY = """
import numpy as np
import randgen

def resident():
    with open("/proc/self/statm") as file:
        return int(file.read().split()[1]) * 4096

randgen.Inversion(np.sqrt).sample(rng=1)
randgen.RatioOfUniforms(lambda x: np.exp(-x * x), domain=(-9, 9)).sample(rng=1)
before = resident()
arrays = [np.ones(2**20) for _ in range(12)]
held, last = resident(), np.ones(2**20)
del arrays
print(held - before, resident() - before - last.nbytes)
"""

SMALL_STACK = """
import threading
from support.sampler_cases import CASES

done = []

def work():
    for name, case in CASES.items():
        case.build().sample(5000, rng=1)
        done.append(name)

threading.stack_size(128 * 1024)
thread = threading.Thread(target=work)
thread.start()
thread.join()
print(len(CASES) - len(done))
"""


def printed(script):
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join(sys.path)}
    done = subprocess.run([sys.executable, "-c", script], env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return [int(word) for word in done.stdout.split()]


@pytest.mark.skipif(platform.libc_ver()[0] != "glibc", reason="concerns glibc's malloc")
def test_memory_that_is_freed_after_a_draw_goes_back_to_the_system():
    held, kept = printed(FREED_MEMORY)
    assert kept < held / 10


def test_every_sampler_works_on_a_small_stack():
    assert printed(SMALL_STACK) == [0]


@pytest.mark.parametrize("name", ["ratio", "rejection nested"])
def test_threads_do_not_share_work_arrays(name):
    def draw(seed):
        return built(name).sample(50_000, rng=seed)

    expected = list(map(draw, range(8)))
    with ThreadPoolExecutor(4) as pool:
        np.testing.assert_array_equal(list(pool.map(draw, range(8))), expected)


def test_temporaries_are_reused_and_the_result_is_an_ordinary_array():
    seen = []

    def ppf(u):
        seen.append(get_handler_name())
        return u

    sampler, usual = randgen.Mixture([randgen.Inversion(ppf)], [1]), get_handler_name()
    result = sampler.sample(10_000, rng=1)
    assert seen[-1] == "randgen_reused_buffers"
    assert get_handler_name(result) == get_handler_name() == usual
