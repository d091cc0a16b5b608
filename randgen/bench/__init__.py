"""Benchmarks: randgen beside NumPy and its peers, timed in turn through the public calls."""

import importlib
import os
from collections.abc import Sequence

from randgen._cpu import cpu_info

# Each section's module and function. The function takes `quick` and returns its report.
SECTIONS = {
    "peers": ("peers", "report"),
    "calls": ("calls", "report"),
    "programs": ("programs", "report"),
    "methods": ("engine", "methods"),
    "normals": ("engine", "normals"),
    "scalars": ("engine", "scalars"),
    "sizes": ("engine", "sizes"),
    "legacy": ("legacy", "report"),
    "labels": ("labels", "report"),
    "threads": ("engine", "threads"),
    "scalar_threads": ("scalar_threads", "report"),
    "sweeps": ("sweeps", "report"),
    "limits": ("engine", "limits"),
    "growth": ("engine", "growth"),
    "memory": ("engine", "memory"),
    "import": ("engine", "startup"),
    "congruential": ("congruential", "report"),
    "samplers": ("samplers", "report"),
    "scipy": ("from_scipy", "report"),
    "sobol": ("sobol", "report"),
    "textbook": ("textbook", "report"),
    "beyond_numpy": ("beyond_numpy", "report"),
    "stacks": ("stacks", "report"),
    "compiled": ("compiled", "report"),
    "scaling": ("scaling", "report"),
}
DEFAULT = ("peers", "methods", "scalars", "threads")


def run(sections: Sequence[str] = (), quick: bool = False) -> None:
    """Prints the sections' reports. `quick` checks that they run; its figures are rough."""
    for name in sections:
        if name not in SECTIONS:
            raise ValueError(f"sections must be among {list(SECTIONS)}, got {name!r}")
    os.environ.setdefault("MKL_NUM_THREADS", "1")
    info = cpu_info()
    print(f"Target {info['target']}, AES by {info['aes']}.")
    for name in sections or DEFAULT:
        module, function = SECTIONS[name]
        report = getattr(importlib.import_module(f"randgen.bench.{module}"), function)
        print(f"\n## {name}\n\n{report(quick)}", flush=True)
