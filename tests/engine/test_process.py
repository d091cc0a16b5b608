"""randgen as a guest in a process: at its exit, and on threads with small stacks."""

import subprocess
import sys
import textwrap
from pathlib import Path

import pytest

TESTS = Path(__file__).parents[1]


def run(program):
    start = f"import sys; sys.path.insert(0, {str(TESTS)!r})\n"
    return subprocess.run(
        [sys.executable, "-c", start + textwrap.dedent(program)], capture_output=True, text=True, timeout=300
    )


@pytest.mark.parametrize(
    "call",
    [
        "rng.standard_gamma(1e5, 10**5, method='erlang')",
        "rng.gamma(np.broadcast_to(0.5, 3 * 10**7), dtype='float32')",
        "rng.multinomial(10**6, [0.01] * 100, 10**5)",
    ],
)
def test_the_interpreter_exits_while_daemon_threads_fill(call):
    done = run(f"""
        import threading, time
        import numpy as np, randgen

        def fill(rng):
            while True:
                {call}

        class Lingers:
            def __del__(self, sleep=time.sleep):
                sleep(0.4)  # the interpreter is shutting down, and ends each thread that asks for the GIL

        lingers = Lingers()
        sys.lingers, lingers = lingers, None
        for seed in range(8):
            threading.Thread(target=fill, args=[randgen.default_rng(seed, threads=3)], daemon=True).start()
        time.sleep(0.3)
    """)
    assert (done.returncode, done.stderr) == (0, "")


def test_every_method_works_on_a_stack_of_128_kilobytes():
    """The pinned calls cover every method, regime and sampler. Arrays of parameters take other paths."""
    done = run("""
        import threading
        from concurrent.futures import ThreadPoolExecutor
        import numpy as np, randgen
        from support import pins
        from support.table import TYPED_CASES

        def draw_all():
            for case, options in TYPED_CASES:
                n = 3000 if case.draws == 10**6 else 3
                case.draw(randgen.default_rng(1), n, tuple(np.full(n, p) for p in case.parameters), **options)
            randgen.default_rng(1, threads=3).noncentral_f(np.resize([0.5, np.nan, 3], 10**6), 1.5, 2)
            randgen.default_rng(1, threads=3).multinomial(1000, [0.25] * 4, 10**5)
            return pins.mismatches()

        threading.stack_size(128 * 1024)
        with ThreadPoolExecutor(1) as pool:
            print(pool.submit(draw_all).result())
    """)
    assert (done.returncode, done.stdout, done.stderr) == (0, "[]\n", "")
