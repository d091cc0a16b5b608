"""Sampling kernels, in a folder for each role.

A kernel is compiled once per CPU target, into a subfolder that has the target's name. Each role's package
puts the chosen subfolder on its path, so every import and cimport of a kernel finds that target's build.
"""

import os

from randgen._cpu import TARGET


def builds_in(folder: str) -> str:
    """Where that folder's kernels are, as compiled for the CPU target in use.

    A universal2 build for macOS has one folder for both vector targets, since each of its files holds code
    for both architectures.
    """
    universal = os.path.join(folder, "universal")
    return universal if TARGET != "portable" and os.path.isdir(universal) else os.path.join(folder, TARGET)
