"""Brings the type stubs of the compiled modules up to date with their Cython source.

The stubs in generator, _driver and _kernels are written whole, which needs the package built in place. Any
other stub is written by hand, and only its docstrings are copied from the source.
"""

import argparse
import sys
from pathlib import Path

from stubs.declarations import HEADER, ROOT, stub
from stubs.docstrings import with_docstrings

PACKAGE = ROOT / "randgen"
GENERATED = ("generator", "_driver", "_kernels")


def sources(path: Path) -> list[Path]:
    path = path.resolve()
    found = sorted(path.rglob("*.pyx")) if path.is_dir() else [path.with_suffix(".pyx")]
    if not (path.is_relative_to(PACKAGE) and all(source.exists() for source in found)):
        sys.exit(f"{path} is not a folder or a compiled module of {PACKAGE}")
    return found


def refreshed(source: Path, text: str) -> str:
    """What the stub that holds `text` should hold. Empty for a module that needs none."""
    folder = source.relative_to(PACKAGE).parts[0]
    if folder in GENERATED and (not text or text.startswith(HEADER)):
        text = stub(source)
    return with_docstrings(text, source.read_text()) if text and not folder.startswith("_") else text


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", nargs="*", type=Path, default=[PACKAGE], help="folders, sources or stubs")
    parser.add_argument("--check", action="store_true", help="write nothing, and fail if a stub is stale")
    options = parser.parse_args()
    stale = []
    for source in (source for path in options.paths for source in sources(path)):
        target = source.with_suffix(".pyi")
        old = target.read_text() if target.exists() else ""
        new = refreshed(source, old)
        if new != old:
            stale.append(str(target.relative_to(ROOT)))
            if not options.check:
                target.write_text(new)
    if stale and options.check:
        sys.exit(f"out of date: {', '.join(stale)}. Run python tools/make_stubs.py")


if __name__ == "__main__":
    main()
