"""Looks in the wheel of tools/check_macos.sh for what would fail on a Mac, or give other values there."""

import argparse
import re
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Iterator
from pathlib import Path

VECTOR_FOLDERS = {"avx2", "neon", "universal"}
FUSED = re.compile(r"\t(vfn?m(add|sub)|fn?m(add|sub)|fml[as])")
VECTOR = {"x86_64": re.compile(r"%ymm"), "arm64": re.compile(r"\tf(add|mul|mla)\.2d")}

# Not every x86-64 CPU has these. The name of each AVX instruction starts with a v.
OPTIONAL = re.compile(
    r"\t(v\w+|aes\w+|(andn|bextr|bls[ir]|bzhi|[lp]\w*cnt|mulx|pdep|pext|rorx|s[ah][lr]x)[lq])\t"
)
CHOSEN_BY_CPU = re.compile(r"_(aesni|vaes\d*)$")


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def exported_by(file: Path, architecture: str) -> set[str]:
    return set(output_of("llvm-nm", f"--arch={architecture}", "-gUj", file).split())


def functions_of(file: Path, architecture: str) -> dict[str, str]:
    """Each function's instructions, by its name."""
    options = ["--macho", "-d", "--no-show-raw-insn", "--no-symbolic-operands", f"--arch={architecture}"]
    parts = re.split(r"^_(\S+):$", output_of("llvm-objdump", *options, file), flags=re.MULTILINE)
    return dict(zip(parts[1::2], parts[2::2], strict=True))


def linking_faults(module: Path, architecture: str, python: set[str]) -> Iterator[str]:
    """The linker has bound what libSystem exports. It leaves every other symbol to be found on import."""
    if f"_PyInit_{module.name.partition('.')[0]}" not in exported_by(module, architecture):
        yield "does not export its PyInit function"
    undefined = output_of("llvm-nm", f"--arch={architecture}", "-mu", module)
    for symbol, origin in re.findall(r"external (\S+) \((.*)\)", undefined):
        if origin != "from libSystem" and symbol not in python:
            yield f"needs {symbol}, which neither libSystem nor Python exports"


def code_faults(functions: dict[str, str], architecture: str, vector_target: bool) -> Iterator[str]:
    if FUSED.search(functions["contraction_probe"]):
        yield "was compiled with flags that fuse a * b + c"
    if architecture == "x86_64" and not vector_target:
        for name, code in functions.items():
            if not CHOSEN_BY_CPU.search(name) and (found := OPTIONAL.search(code)):
                yield f"must run on any CPU, but has {found[1]} in {name}"


def faults(modules: list[Path], architecture: str, python: set[str]) -> Iterator[str]:
    vectorised = 0
    for module in modules:
        functions, vector_target = functions_of(module, architecture), module.parent.name in VECTOR_FOLDERS
        vectorised += vector_target and any(map(VECTOR[architecture].search, functions.values()))
        for fault in [
            *linking_faults(module, architecture, python),
            *code_faults(functions, architecture, vector_target),
        ]:
            yield f"{module.parent.name}/{module.name} for {architecture} {fault}"
    print(f"{architecture}: {len(modules)} modules, {vectorised} of the vector target's with vector code")
    if not vectorised:
        yield f"no kernel for {architecture} has vector code"


def main() -> str | None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("wheel", type=Path)
    parser.add_argument("--fused", type=Path, required=True, help="an arm64 file whose probe must be fused")
    for architecture in VECTOR:
        parser.add_argument(f"--{architecture}", type=Path, required=True, help="Python's library")
    options = parser.parse_args()
    if not list(code_faults(functions_of(options.fused, "arm64"), "arm64", vector_target=False)):
        return "the probe shows no fused multiply-add even where the compiler may make one"
    found = []
    with tempfile.TemporaryDirectory() as folder, zipfile.ZipFile(options.wheel) as wheel:
        modules = [Path(wheel.extract(name, folder)) for name in wheel.namelist() if name.endswith(".so")]
        for architecture in VECTOR:
            if options.wheel.stem.endswith((architecture, "universal2")):
                found += faults(modules, architecture, exported_by(vars(options)[architecture], architecture))
    print(f"{len(found)} faults")
    return "\n".join(found) or None


if __name__ == "__main__":
    sys.exit(main())
