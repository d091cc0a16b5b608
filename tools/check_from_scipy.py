"""Checks `from_scipy` on SciPy's own lists of example parameters, against SciPy's CDFs.

    python tools/check_from_scipy.py [--draws N] [name ...]

It prints a line for each law, and fails if one does not build, warns, or does not fit.
"""

import argparse
import sys
import time
import warnings
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent.parent / "tests"))

from support import fitting, scipy_laws

import randgen


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--draws", type=int, default=10**6)
    parser.add_argument("names", nargs="*", help="SciPy's names of the laws; by default all")
    options, failed = parser.parse_args(), []
    for name, shapes in scipy_laws.EXAMPLES:
        if options.names and name not in options.names:
            continue
        law, start = scipy_laws.frozen(name, shapes), time.process_time()
        try:
            with warnings.catch_warnings(action="error"):
                sampler = randgen.from_scipy(law)
        except Exception as error:
            print(f"{name:22} FAILED: {error!r}", flush=True)
            failed.append(name)
            continue
        seconds = time.process_time() - start
        p = scipy_laws.pvalue(sampler.sample(options.draws, rng=1), law)
        print(
            f"{name:22} {sampler.algorithm:20} set-up {seconds * 1e3:7.1f} ms  "
            f"u-error {sampler.u_error:7.1e}  p {p:.2g}",
            flush=True,
        )
        if not p > fitting.ALPHA:
            failed.append(name)
    sys.exit(f"failed: {', '.join(failed)}" if failed else 0)


if __name__ == "__main__":
    main()
