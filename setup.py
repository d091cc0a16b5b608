"""Builds the compiled modules: each kernel once per CPU target, everything else once.

RANDGEN_CHECKED=1 turns Cython's bounds checks on, RANDGEN_FLAGS adds compiler flags after our own, and
RANDGEN_MACHINE names the architecture of a cross build.
"""

import functools
import os
import platform
import re
import subprocess
import sysconfig
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy
from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

PACKAGE = Path("randgen")
KERNELS = "randgen._kernels."
CHECKED = os.environ.get("RANDGEN_CHECKED") == "1"
GENERATED = Path("build", "checked" if CHECKED else "cython")
JOBS = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()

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

# Every target must round alike, so the compiler may fuse nothing: a fused multiply-add is written as fma().
# The two math flags let sqrt and comparisons vectorise, and change no result.
FLAGS = ["-g0", "-ffp-contract=off", "-fno-math-errno", "-fno-trapping-math", "-fno-strict-aliasing"]

# A loop vectorises only when every formula in it is inlined, and its int indexes are known not to wrap.
KERNEL_FLAGS = ["-DCYTHON_INLINE=inline __attribute__((always_inline))", "-fno-wrapv", "-fstrict-overflow"]

# A kernel's few Python statements can do without Cython's inlined short cuts, which are slow to compile.
KERNEL_FLAGS += [
    f"-DCYTHON_{name}=0" for name in ("FAST_THREAD_STATE", "UNPACK_METHODS", "USE_PYLONG_INTERNALS")
]

# Jump threading turns a formula's blends into branches, which then stop its loop from vectorising.
# And by default GCC gives up on a loop whose arrays need more than ten tests for overlap.
GCC_KERNEL_FLAGS = ["-fno-thread-jumps", "--param=vect-max-version-for-alias-checks=24"]

# A module's set-up runs once, so it is not worth the time to optimise.
GCC_FLAGS = ['-DCYTHON_SMALL_CODE=__attribute__((cold, optimize("O0")))']

# Outside the kernels, these have loops or lie on the way of every call. The others mostly call Python.
OPTIMISED = (
    "randgen._capi.",
    "randgen._cpu.",
    "randgen._driver.",
    "randgen.bench.",
    "randgen.bit_generators.lcg",
)

# Cython's helpers for keywords, imports and function objects are compiled once, into this module.
HELPERS = "randgen._cython_helpers"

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


def targets() -> dict[str, list[str]]:
    """The CPU targets of this architecture, with their compiler flags."""
    machine = os.environ.get("RANDGEN_MACHINE") or sysconfig.get_platform().rpartition("-")[2]
    if machine == "universal2":
        machine = platform.machine()
    if machine in ("x86_64", "amd64"):
        # The portable target's time goes to calls that emulate fma, which no optimiser can vectorise.
        return {"portable": ["-O1"], "avx2": ["-O3", "-mavx2", "-mfma", "-mbmi", "-mbmi2", "-mpopcnt"]}
    if machine in ("aarch64", "arm64"):
        return {"portable": ["-O1"], "neon": ["-O3"]}
    return {"portable": ["-O3"]}


@functools.cache
def included_by(source: Path) -> frozenset[Path]:
    """Our own files that a C file includes, at any depth."""
    names = re.findall(r'^\s*#include "(.+?)"', source.read_text(encoding="utf-8"), re.MULTILINE)
    direct = [path for name in names for path in (Path(name), source.parent / name) if path.is_file()]
    return frozenset(direct).union(*map(included_by, direct))


def extension(name: str, source: Path, flags: list[str]) -> Extension:
    return Extension(
        name,
        [source.as_posix()],
        include_dirs=[".", numpy.get_include()],
        define_macros=[("NPY_NO_DEPRECATED_API", "NPY_2_0_API_VERSION")],
        extra_compile_args=FLAGS + flags + os.environ.get("RANDGEN_FLAGS", "").split(),
        depends=sorted(path.as_posix() for path in included_by(source)),
    )


def written(path: Path, text: str) -> Path:
    """Leaves the file's date alone if it holds that text already."""
    if not (path.exists() and path.read_text() == text):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
    return path


def for_target(name: str, code: Path, target: str, flags: list[str]) -> Extension:
    """A kernel's C code under a file name of its own, so that the targets' object files do not collide."""
    role, _, family = name.rpartition(".")
    source = written(GENERATED / target / f"{name}.c", f'#include "{code.as_posix()}"\n')
    return extension(f"{role}.{target}.{family}", source, KERNEL_FLAGS + flags)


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


def extensions() -> list[Extension]:
    """The longest files come first, so that no core waits for another at the end."""
    built = []
    for name, code in sorted(translated().items(), key=lambda item: -item[1].stat().st_size):
        if name.startswith(KERNELS):
            built += [for_target(name, code, target, flags) for target, flags in targets().items()]
        else:
            built.append(extension(name, code, ["-O3" if name.startswith((*OPTIMISED, HELPERS)) else "-O1"]))
    return built


class BuildTargets(build_ext):
    """Compiles on every core, and makes the targets' folders for a build in place."""

    def run(self) -> None:
        self.parallel = self.parallel or JOBS
        if self.inplace:
            for module in self.extensions:
                Path(*module.name.split(".")).parent.mkdir(exist_ok=True)
        super().run()

    def build_extensions(self) -> None:
        macros = subprocess.check_output([*self.compiler.compiler_so, "-dM", "-E", "-xc", os.devnull])
        if b"__clang__" not in macros:
            self.tune_for_gcc()
        super().build_extensions()

    def tune_for_gcc(self) -> None:
        preludes: dict[tuple[str, ...], Path] = {}
        for module in self.extensions:
            flags = module.extra_compile_args
            flags += GCC_FLAGS + (GCC_KERNEL_FLAGS if module.name.startswith(KERNELS) else [])
            prelude = preludes.setdefault(tuple(flags), Path(self.build_temp, f"prelude{len(preludes)}.h"))
            flags += ["-include", str(prelude)]
        with ThreadPoolExecutor(JOBS) as pool:
            list(pool.map(self.precompile, preludes.values(), preludes))

    def precompile(self, prelude: Path, flags: tuple[str, ...]) -> None:
        """GCC reads the result in place of the header where it fits the flags, and else the header itself."""
        folders = [f"-I{folder}" for folder in self.compiler.include_dirs]
        header = ["-xc-header", str(written(prelude, PRELUDE)), "-o", f"{prelude}.gch"]
        subprocess.run([*self.compiler.compiler_so, *flags, *folders, *header], check=True)


if __name__ == "__main__":
    setup(ext_modules=extensions(), cmdclass={"build_ext": BuildTargets})
