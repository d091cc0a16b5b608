"""How many threads a large fill may use."""

import os

MAX_THREADS = 1024


def thread_limit(threads: int | None = None) -> int:
    """`threads`, else RANDGEN_NUM_THREADS, else OMP_NUM_THREADS, else the CPUs this process may use."""
    return min(threads or _from_environment() or _usable_cpus(), MAX_THREADS)


def _from_environment() -> int:
    if own := os.environ.get("RANDGEN_NUM_THREADS", "").strip():
        if not (own.isdecimal() and int(own) > 0):
            raise ValueError(f"RANDGEN_NUM_THREADS must be a positive integer, got {own!r}")
        return int(own)
    # OpenMP's variable is not ours to refuse, and may list a count for each level of nesting.
    outermost = os.environ.get("OMP_NUM_THREADS", "").partition(",")[0].strip()
    return int(outermost) if outermost.isdecimal() else 0


def _usable_cpus() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1
