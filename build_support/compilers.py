"""Finds out what a C compiler is and what it compiles for, and refuses one that cannot build the kernels."""

import os
import shlex
import subprocess
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from build_support.targets import ARM, X86, architecture, named_architectures


class CannotBuild(Exception):
    """Its message says what to install or to change."""


@dataclass(frozen=True)
class Compiler:
    """What the flags depend on."""

    architectures: tuple[str, ...]
    clang: bool
    apple: bool = False


def with_archflags(command: Sequence[str], platform: str, environment: Mapping[str, str]) -> list[str]:
    """The command as setuptools runs it. On macOS, ARCHFLAGS replaces the architectures of Python's build."""
    if platform.startswith("macosx") and "ARCHFLAGS" in environment:
        return _without_architectures(command) + environment["ARCHFLAGS"].split()
    return list(command)


def examine(command: Sequence[str], platform: str) -> Compiler:
    """Asks the compiler itself, not the machine that it runs on, so a cross build needs no other setting."""
    named = named_architectures(command)
    if not set(named) <= {X86, ARM}:
        raise CannotBuild(
            f"randgen builds for {X86} and {ARM} on macOS, not for {' and '.join(named)}: "
            f'set ARCHFLAGS="-arch {ARM}", "-arch {X86}" or both'
        )
    macros = _predefined_macros(_preprocessor(command), platform)
    clang = "__clang__" in macros
    if "__GNUC__" not in macros:
        raise CannotBuild(f"randgen needs GCC or Clang, and {command[0]} is neither: {_advice(platform)}")
    if "__SIZEOF_INT128__" not in macros:
        raise CannotBuild("randgen needs a 64-bit Python, and a compiler that makes 64-bit code")
    if "_WIN32" in macros and not clang:
        raise CannotBuild(
            "GCC for Windows does not align the stack for AVX2, so its code would crash: set CC=clang"
        )
    return Compiler(tuple(named) or (architecture(macros),), clang, platform.startswith("macosx"))


def require_headers(command: Sequence[str], folder: str) -> None:
    """Most Linux distributions ship Python's headers apart. The command's own flags may name them too."""
    probe = [*_preprocessor(command), f"-I{folder}", "-include", "Python.h", "-xc", os.devnull]
    done = subprocess.run(probe, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
    if done.returncode:
        raise CannotBuild(
            "randgen needs the headers of Python and of the C library: install python3-dev (on Fedora, "
            f"python3-devel), and on Alpine musl-dev too.\n{done.stderr.decode(errors='replace').strip()}"
        )


def _preprocessor(command: Sequence[str]) -> list[str]:
    """Apple's compiler preprocesses for only one architecture at a time."""
    named = named_architectures(command)
    return [*_without_architectures(command), *(["-arch", named[0]] if named else []), "-E"]


def _without_architectures(command: Sequence[str]) -> list[str]:
    return [
        word for before, word in zip(["", *command], command, strict=False) if "-arch" not in (before, word)
    ]


def _predefined_macros(command: list[str], platform: str) -> set[str]:
    try:
        done = subprocess.run([*command, "-dM", "-xc", os.devnull], capture_output=True)
    except OSError as error:
        complaint = str(error)
    else:
        if done.returncode == 0:
            lines = done.stdout.decode(errors="replace").splitlines()
            return {line.split()[1] for line in lines if line.startswith("#define ")}
        complaint = done.stderr.decode(errors="replace").strip()
    raise CannotBuild(
        f"randgen needs a C compiler: {_advice(platform)}.\n`{shlex.join(command)}` failed: {complaint}"
    )


def _advice(platform: str) -> str:
    if platform.startswith("macosx"):
        return "run `xcode-select --install`"
    return "install GCC or Clang, and name it in CC if it is not the one that built Python"
