"""Builds the compiled modules: each kernel once per CPU target, everything else once.

RANDGEN_CHECKED=1 turns Cython's bounds checks on, RANDGEN_FLAGS adds compiler flags after our own, and
RANDGEN_MACHINE names the architecture of a cross build.
"""

import os
import platform
import subprocess
import sysconfig
from pathlib import Path

import numpy
from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

PACKAGE = Path("randgen")
KERNELS = "randgen._kernels."
CHECKED = os.environ.get("RANDGEN_CHECKED") == "1"
GENERATED = Path("build", "checked" if CHECKED else "cython")

DIRECTIVES = {
    "language_level": 3,
    "boundscheck": CHECKED,
    "initializedcheck": CHECKED,
    "wraparound": False,
    "cdivision": True,
    "annotation_typing": False,
    "auto_pickle": False,
}

# Every target must round alike, so the compiler may fuse nothing: a fused multiply-add is written as fma().
# The two math flags let sqrt and comparisons vectorise, and change no result.
FLAGS = ["-O3", "-g0", "-ffp-contract=off", "-fno-math-errno", "-fno-trapping-math", "-fno-strict-aliasing"]

# A loop vectorises only when every formula in it is inlined, and its int indexes are known not to wrap.
KERNEL_FLAGS = ["-DCYTHON_INLINE=inline __attribute__((always_inline))", "-fno-wrapv", "-fstrict-overflow"]

# GCC's jump threading turns a formula's blends into branches, which then stop its loop from vectorising.
GCC_KERNEL_FLAGS = ["-fno-thread-jumps"]


def targets() -> dict[str, list[str]]:
    """The CPU targets of this architecture, with their compiler flags."""
    machine = os.environ.get("RANDGEN_MACHINE") or sysconfig.get_platform().rpartition("-")[2]
    if machine == "universal2":
        machine = platform.machine()
    if machine in ("x86_64", "amd64"):
        return {"portable": [], "avx2": ["-mavx2", "-mfma", "-mbmi", "-mbmi2", "-mpopcnt"]}
    if machine in ("aarch64", "arm64"):
        return {"portable": ["-fno-tree-vectorize"], "neon": []}
    return {"portable": []}


def extension(name: str, source: Path, flags: list[str], depends: list[str]) -> Extension:
    return Extension(
        name,
        [source.as_posix()],
        include_dirs=[".", numpy.get_include()],
        define_macros=[("NPY_NO_DEPRECATED_API", "NPY_2_0_API_VERSION")],
        extra_compile_args=FLAGS + flags + os.environ.get("RANDGEN_FLAGS", "").split(),
        depends=[*depends, *(header.as_posix() for header in PACKAGE.rglob("*.h"))],
    )


def for_target(kernel: Extension, target: str, flags: list[str]) -> Extension:
    """The kernel's C code under a file name of its own, so that the targets' object files do not collide."""
    role, _, family = kernel.name.rpartition(".")
    source = GENERATED / target / f"{kernel.name}.c"
    if not source.exists():
        source.parent.mkdir(parents=True, exist_ok=True)
        source.write_text(f'#include "{Path(kernel.sources[0]).as_posix()}"\n')
    return extension(f"{role}.{target}.{family}", source, KERNEL_FLAGS + flags, kernel.sources)


def extensions() -> list[Extension]:
    modules = [
        extension(".".join(source.with_suffix("").parts), source, [], [])
        for source in sorted(PACKAGE.rglob("*.pyx"))
    ]
    built = []
    for module in cythonize(modules, build_dir=str(GENERATED), compiler_directives=DIRECTIVES):
        if module.name.startswith(KERNELS):
            built += [for_target(module, target, flags) for target, flags in targets().items()]
        else:
            built.append(module)
    return built


class BuildTargets(build_ext):
    """Compiles on every core, and makes the targets' folders for a build in place."""

    def run(self) -> None:
        self.parallel = self.parallel or os.cpu_count()
        if self.inplace:
            for module in self.extensions:
                Path(*module.name.split(".")).parent.mkdir(exist_ok=True)
        super().run()

    def build_extensions(self) -> None:
        macros = subprocess.check_output([*self.compiler.compiler_so, "-dM", "-E", "-xc", os.devnull])
        if b"__clang__" not in macros:
            for module in self.extensions:
                if module.name.startswith(KERNELS):
                    module.extra_compile_args += GCC_KERNEL_FLAGS
        super().build_extensions()


setup(ext_modules=extensions(), cmdclass={"build_ext": BuildTargets})
