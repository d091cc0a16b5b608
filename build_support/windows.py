"""Compiles for Windows, there or on another system, with the Clang in the `ziglang` package.

Microsoft's compiler lacks the vector types, 128-bit integers and attributes that the kernels use, and GCC
does not align Windows' stack for AVX2. That package holds Clang, a linker and MinGW-w64's headers for the
Universal C Runtime, which CPython uses too. So pip can fetch all that a build needs.
"""

import importlib.util
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy

from build_support.compilers import CannotBuild, Compiler
from build_support.targets import X86

PLATFORM, TRIPLE = "win-amd64", "x86_64-windows-gnu"
REQUIREMENT = "ziglang==0.15.2"
COMPILER = Compiler((X86,), clang=True)

# Before 3.12, pyconfig.h knows of 64-bit Windows only under Microsoft's compiler. And without the second
# macro, MinGW-w64's math.h replaces functions that Clang would vectorise by inline versions of its own.
MACROS = ["-DMS_WIN64=", "-D__CRT__NO_INLINE", "-DNDEBUG"]

# Zig turns off each CPU feature that is not named, and this one is the full width of AVX-512's registers.
# By itself it allows no instruction.
WIDE_REGISTERS = "-mevex512"

# For AVX-512, Clang would turn look-ups into gather instructions, which are slower than plain loads.
# Its own -mno-gather and -mno-scatter have no effect through Zig.
PLAIN_LOADS = [
    word
    for kind in ("gather", "scatter")
    for word in ("-Xclang", "-target-feature", "-Xclang", f"+prefer-no-{kind}")
]

# Zig would link plain versions of its own, of which memset and memcmp take one byte at a time.
FROM_RUNTIME = ["memcmp", "memcpy", "memmove", "memset"]
RUNTIME = "vcruntime140.dll"  # every CPython ships it


@dataclass(frozen=True)
class Python:
    """The files of the Python for which the modules are built."""

    headers: Path
    numpy_headers: Path
    library: Path
    free_threaded: bool


def find_python(environment: Mapping[str, str]) -> Python:
    """The one in the folder RANDGEN_WINDOWS_PYTHON, which must have this one's version; else this one."""
    free_threaded = bool(sysconfig.get_config_var("Py_GIL_DISABLED"))
    if folder := environment.get("RANDGEN_WINDOWS_PYTHON"):
        root = Path(folder)
        headers, numpy_headers = root / "include", root / "Lib/site-packages/numpy/_core/include"
    else:
        root = Path(sys.base_prefix)
        headers, numpy_headers = Path(sysconfig.get_path("include")), Path(numpy.get_include())
    library = root / "libs" / f"python3{sys.version_info.minor}{'t' * free_threaded}.lib"
    for needed in (library, headers / "Python.h", numpy_headers):
        if not needed.exists():
            raise CannotBuild(f"randgen needs a whole Python for Windows with NumPy, but {needed} is missing")
    return Python(headers, numpy_headers, library, free_threaded)


def find_zig(platform: str) -> Path:
    """The program itself: ``python -m ziglang`` would start a Python for every file."""
    if platform != PLATFORM:
        raise CannotBuild(f"on Windows, randgen needs a 64-bit Python for x86 ({PLATFORM}), not {platform}")
    package = importlib.util.find_spec("ziglang")
    if package is None or package.origin is None:
        raise CannotBuild(
            "on Windows, randgen is compiled by the Clang in the package ziglang, since Microsoft's compiler "
            f"cannot build it: run `pip install {REQUIREMENT}`, or let `pip install .` fetch it"
        )
    return Path(package.origin).with_name("zig.exe" if sys.platform == "win32" else "zig")


@dataclass(frozen=True)
class Toolchain:
    """Turns a C file into a module. It keeps its other files in a folder that it is given."""

    zig: Path
    python: Python

    def compile_command(self, source: Path, flags: Sequence[str], output: Path) -> list[str]:
        """Signed integers wrap unless `flags` say otherwise, as in Python's own builds on other systems."""
        own = [
            "-fwrapv",
            "-fomit-frame-pointer",
            WIDE_REGISTERS,
            *PLAIN_LOADS,
            *MACROS,
            *["-DPy_GIL_DISABLED=1"] * self.python.free_threaded,
        ]
        folders = [f"-I{folder}" for folder in (".", self.python.headers, self.python.numpy_headers)]
        return [*self._cc(), *own, *folders, *flags, "-c", str(source), "-o", str(output)]

    def link_command(self, compiled: Path, folder: Path, output: Path) -> list[str]:
        """It has no target's flags: Zig would compile its start-up code with them, which any CPU must run."""
        libraries = [str(self.python.library), str(folder / "runtime.lib")]
        return [*self._cc(), "-shared", "-O2", "-s", str(compiled), *libraries, "-o", str(output)]

    def prepare(self, folder: Path) -> None:
        """Makes the import library through which the modules reach the C runtime's memory functions."""
        folder.mkdir(parents=True, exist_ok=True)
        names = folder / "runtime.def"
        names.write_text("\n".join([f"LIBRARY {RUNTIME}", "EXPORTS", *FROM_RUNTIME, ""]))
        files = ["-d", str(names), "-l", str(folder / "runtime.lib")]
        subprocess.run([self.zig, "dlltool", "-m", "i386:x86-64", *files], check=True)

    def build(self, name: str, source: Path, flags: Sequence[str], folder: Path, module: Path) -> None:
        """The linker writes more files than the module, so it works in the folder too."""
        compiled, linked = folder / name / "module.obj", folder / name / module.name
        for parent in (compiled.parent, module.parent):
            parent.mkdir(parents=True, exist_ok=True)
        subprocess.run(self.compile_command(source, flags, compiled), check=True)
        subprocess.run(self.link_command(compiled, folder, linked), check=True)
        shutil.copyfile(linked, module)

    def _cc(self) -> list[str]:
        return [str(self.zig), "cc", "-target", TRIPLE]
