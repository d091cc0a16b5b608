"""Builds the compiled modules: each kernel once per CPU target, everything else once.

RANDGEN_CHECKED=1 turns Cython's bounds checks on, and RANDGEN_FLAGS adds compiler flags after our own.
`build_support` chooses the compiler, the targets and the flags.
"""

import functools
import os
import re
import subprocess
import sys
import sysconfig
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy
from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.modified import newer_group

sys.path.insert(0, str(Path(__file__).parent))  # pip runs this file without its folder on the path

from build_support import windows
from build_support.compilers import CannotBuild, Compiler, examine, require_headers, with_archflags
from build_support.flags import HELPERS, KERNELS, builds

PACKAGE = Path("randgen")
CHECKED = os.environ.get("RANDGEN_CHECKED") == "1"
GENERATED = Path("build", "checked" if CHECKED else "cython")
JOBS = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else min(os.cpu_count() or 1, 32)

DIRECTIVES = {
    "language_level": 3,
    "boundscheck": CHECKED,
    "initializedcheck": CHECKED,
    "wraparound": False,
    "cdivision": True,
    "annotation_typing": False,
    "auto_pickle": False,
    "freethreading_compatible": True,
}

# No user sees their functions, which therefore need no signatures for `inspect`.
HIDDEN = (KERNELS, "randgen._capi.", "randgen._cpu.", "randgen._driver.")

# Compiled once for each set of flags, since these headers take longer to read than a small kernel to compile.
PRELUDE = """\
#define PY_SSIZE_T_CLEAN
#include <Python.h>
#ifdef __AVX2__
#include <immintrin.h>
#endif
"""


@functools.cache
def included_by(source: Path) -> frozenset[Path]:
    """Our own files that a C file includes, at any depth."""
    names = re.findall(r'^\s*#include "(.+?)"', source.read_text(encoding="utf-8"), re.MULTILINE)
    direct = [path for name in names for path in (Path(name), source.parent / name) if path.is_file()]
    return frozenset(direct).union(*map(included_by, direct))


def written(path: Path, text: str) -> Path:
    """Leaves the file's date alone if it holds that text already."""
    if not (path.exists() and path.read_text() == text):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
    return path


def extension(name: str, source: Path, target: str, flags: list[str]) -> Extension:
    """A kernel's C code gets a file name for each target, so that their object files do not collide."""
    if target:
        source = written(GENERATED / target / f"{name}.c", f'#include "{source.as_posix()}"\n')
        role, _, family = name.rpartition(".")
        name = f"{role}.{target}.{family}"
    return Extension(
        name,
        [source.as_posix()],
        include_dirs=[".", numpy.get_include()],
        extra_compile_args=flags + os.environ.get("RANDGEN_FLAGS", "").split(),
        depends=sorted(path.as_posix() for path in included_by(source)),
    )


def translated() -> dict[str, Path]:
    """The C file of each module. Cython rewrites only those whose source or cimports have changed."""
    sources = {".".join(path.with_suffix("").parts): path for path in sorted(PACKAGE.rglob("*.pyx"))}
    files = {}
    for public in (False, True):
        chosen = [name for name in sources if name.startswith(HIDDEN) != public]
        for module in cythonize(
            [Extension(name, [sources[name].as_posix()]) for name in chosen]
            + public * [Extension(HELPERS, [])],
            build_dir=str(GENERATED),
            compiler_directives=DIRECTIVES | {"binding": public},
            shared_utility_qualified_name=HELPERS,
            nthreads=JOBS,
        ):
            files[module.name] = Path(module.sources[0])
    return files


def extensions(compiler: Compiler) -> list[Extension]:
    """The longest files come first, so that no core waits for another at the end."""
    return [
        extension(name, source, target, flags)
        for name, source in sorted(translated().items(), key=lambda item: -item[1].stat().st_size)
        for target, flags in builds(name, compiler).items()
    ]


class Build(build_ext):
    """Compiles on every core, and makes the targets' folders for a build in place."""

    def run(self) -> None:
        self.parallel = self.parallel or JOBS
        if self.inplace:
            for module in self.extensions:
                Path(*module.name.split(".")).parent.mkdir(exist_ok=True)
        super().run()


class BuildWithGcc(Build):
    """Precompiles the prelude."""

    def build_extensions(self) -> None:
        preludes: dict[tuple[str, ...], Path] = {}
        for module in self.extensions:
            flags = module.extra_compile_args
            prelude = preludes.setdefault(tuple(flags), Path(self.build_temp, f"prelude{len(preludes)}.h"))
            flags += ["-include", str(prelude)]
        with ThreadPoolExecutor(JOBS) as pool:
            list(pool.map(self.precompile, preludes.values(), preludes))
        super().build_extensions()

    def precompile(self, prelude: Path, flags: tuple[str, ...]) -> None:
        """GCC reads the result in place of the header where it fits the flags, and else the header itself."""
        folders = [f"-I{folder}" for folder in self.compiler.include_dirs]
        header = ["-xc-header", str(written(prelude, PRELUDE)), "-o", f"{prelude}.gch"]
        subprocess.run([*self.compiler.compiler_so, *flags, *folders, *header], check=True)


class BuildForWindows(Build):
    """Runs our own commands, since setuptools would look for Microsoft's compiler."""

    toolchain: windows.Toolchain

    def build_extensions(self) -> None:
        self.toolchain.prepare(Path(self.build_temp))
        super().build_extensions()

    def build_extension(self, module: Extension) -> None:
        output = Path(self.get_ext_fullpath(module.name))
        if self.force or newer_group(module.sources + module.depends, output, "newer"):
            print(f"building {module.name}", flush=True)
            source, folder = Path(module.sources[0]), Path(self.build_temp)
            self.toolchain.build(module.name, source, module.extra_compile_args, folder, output)


def usual_compiler() -> list[str]:
    """The command that setuptools takes from Python's own build and from CC and CFLAGS."""
    from distutils import ccompiler, sysconfig  # setuptools provides them

    compiler = ccompiler.new_compiler()
    sysconfig.customize_compiler(compiler)
    return compiler.compiler_so


def choose(platform: str) -> tuple[Compiler, type[Build]]:
    """It comes before Cython's work, so that a build without a fit compiler stops at once."""
    if platform.startswith("win"):
        BuildForWindows.toolchain = windows.Toolchain(
            windows.find_zig(platform), windows.find_python(os.environ)
        )
        return windows.COMPILER, BuildForWindows
    command = with_archflags(usual_compiler(), platform, os.environ)
    compiler = examine(command, platform)
    require_headers(command, sysconfig.get_path("include"))
    return compiler, Build if compiler.clang else BuildWithGcc


if __name__ == "__main__":
    try:
        compiler, command = choose(sysconfig.get_platform())
    except CannotBuild as error:
        sys.exit(f"error: {error}")
    setup(ext_modules=extensions(compiler), cmdclass={"build_ext": command})
