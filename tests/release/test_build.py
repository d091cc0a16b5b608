"""The build picks its compiler, targets and flags rightly for systems other than the one that tests it."""

import os
import runpy
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

from randgen import _kernels

ROOT = Path(__file__).parents[2]
sys.path.append(str(ROOT))  # last, so that an installed randgen stays the one under test

from build_support import windows  # noqa: E402
from build_support.compilers import (  # noqa: E402
    CannotBuild,
    Compiler,
    examine,
    require_headers,
    with_archflags,
)
from build_support.flags import builds  # noqa: E402

sys.path.pop()

KERNEL, MAC = "randgen._kernels.core.law", "macosx-10.9-universal2"
PYTHON_ORG = ["-fno-common", "-dynamic", "-DNDEBUG", "-O3", "-arch", "arm64", "-arch", "x86_64", "-g"]

# Stands in for a compiler that predefines the macros given by -D, and for Apple's with its -arch.
PREPROCESSOR = """
import sys
if sys.argv.count("-arch") > 1:
    sys.exit("cannot use 'c-cpp-output' output with multiple -arch options")
for word in sys.argv:
    if word.startswith("-D"):
        print("#define", word[2:], 1)
"""


def compiler(*macros):
    return [sys.executable, "-S", "-c", PREPROCESSOR, *(f"-D{macro}" for macro in macros)]


GCC = compiler("__GNUC__", "__SIZEOF_INT128__")
CLANG = [*GCC, "-D__clang__"]


def on_mac(flags, **environment):
    found = examine(with_archflags(CLANG + flags, MAC, environment), MAC)
    return builds(KERNEL, found)


@pytest.mark.parametrize(
    ("flags", "environment", "vector"),
    [
        (PYTHON_ORG, {}, "universal"),
        (PYTHON_ORG, {"ARCHFLAGS": "-arch arm64"}, "neon"),
        (PYTHON_ORG, {"ARCHFLAGS": "-arch x86_64"}, "avx2"),
        (["-arch", "arm64"], {"ARCHFLAGS": "-arch x86_64 -arch arm64"}, "universal"),
        (["-arch", "arm64", "-arch", "arm64"], {}, "neon"),
        (["-D__aarch64__"], {}, "neon"),
        (["-D__aarch64__"], {"ARCHFLAGS": "-arch x86_64"}, "avx2"),
        ([*PYTHON_ORG, "-D__x86_64__"], {"ARCHFLAGS": ""}, "avx2"),
    ],
)
def test_a_mac_takes_its_targets_from_the_flags(flags, environment, vector):
    found = on_mac(flags, **environment)
    assert list(found) == ["portable", vector]
    assert ("-mavx2" in found[vector]) == (vector != "neon")
    assert not [flag for flag in found["portable"] if flag.startswith("-m")]


@pytest.mark.skipif(not shutil.which("clang"), reason="needs Clang")
def test_clang_gives_avx2_to_the_x86_slice_alone():
    flags = on_mac(PYTHON_ORG)["universal"]
    command = ["clang", "--target=arm64-apple-macos11", *PYTHON_ORG, *flags, "-###", "-c", "-xc", os.devnull]
    steps = subprocess.run(command, capture_output=True, text=True, check=True).stderr.splitlines()
    slices = {step.split('"-triple" "')[1][:3]: step for step in steps if '"-cc1"' in step}
    assert {name: '"+avx2"' in step for name, step in slices.items()} == {"arm": False, "x86": True}
    assert all('"-ffp-contract=off"' in step and '"-O3"' in step for step in slices.values())


@pytest.mark.parametrize(
    ("target", "built", "used"),
    [("neon", "universal", "universal"), ("avx2", "avx2", "avx2"), ("portable", "universal", "portable")],
)
def test_the_kernels_are_found_where_they_were_built(tmp_path, monkeypatch, target, built, used):
    (tmp_path / built).mkdir()
    monkeypatch.setattr(_kernels, "TARGET", target)
    assert _kernels.builds_in(str(tmp_path)) == str(tmp_path / used)


@pytest.mark.parametrize(
    ("macro", "folders"),
    [
        ("__x86_64__", ["portable", "avx2", "avx512"]),
        ("__aarch64__", ["portable", "neon"]),
        ("__riscv", ["portable"]),
    ],
)
def test_elsewhere_the_compiler_tells_its_architecture(macro, folders):
    command = with_archflags([*GCC, f"-D{macro}"], "linux-x86_64", {"ARCHFLAGS": "-arch arm64"})
    found = examine(command, "linux-x86_64")
    assert not found.clang
    assert list(builds(KERNEL, found)) == folders


@pytest.mark.parametrize("found", [windows.COMPILER, Compiler(("x86_64",), clang=False)])
def test_no_build_may_fuse_and_only_kernels_need_avx2(found):
    kernel, detector = builds(KERNEL, found), builds("randgen._cpu.aes", found)
    assert all("-ffp-contract=off" in flags for flags in (kernel | detector).values())
    assert [folder for folder, flags in (kernel | detector).items() if "-mavx2" in flags] == [
        "avx2",
        "avx512",
    ]
    assert [folder for folder, flags in (kernel | detector).items() if "-mavx512f" in flags] == ["avx512"]
    assert ("-fno-thread-jumps" in kernel["avx2"]) != found.clang


@pytest.mark.parametrize(
    ("command", "platform", "advice"),
    [
        (["no-such-compiler"], "linux-x86_64", "install GCC or Clang"),
        ([sys.executable, "-c", "raise SystemExit('no developer tools')"], MAC, "xcode-select --install"),
        (compiler("__TINYC__"), "linux-x86_64", "needs GCC or Clang"),
        (compiler("__GNUC__", "__i386__"), "linux-i686", "64-bit Python"),
        ([*GCC, "-D_WIN32"], "mingw_x86_64_ucrt_gnu", "CC=clang"),
        ([*CLANG, "-arch", "i386", "-arch", "x86_64"], MAC, "not for i386 and x86_64"),
    ],
)
def test_an_unfit_compiler_is_refused_with_advice(command, platform, advice):
    with pytest.raises(CannotBuild, match=advice):
        examine(command, platform)


@pytest.mark.skipif(not shutil.which("cc"), reason="needs a compiler named cc")
def test_a_python_without_its_headers_is_refused_with_advice(tmp_path):
    with pytest.raises(CannotBuild, match=r"(?s)install python3-dev.*Python\.h"):
        require_headers(["cc", "-nostdinc"], str(tmp_path))
    (tmp_path / "Python.h").touch()
    require_headers(["cc", "-nostdinc"], str(tmp_path))
    require_headers(["cc", "-nostdinc", f"-I{tmp_path}"], str(tmp_path / "elsewhere"))


def test_a_windows_build_without_its_compiler_stops_before_any_work(tmp_path, monkeypatch):
    pytest.importorskip("Cython")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", sys.path.copy())
    monkeypatch.setattr("sysconfig.get_platform", lambda: "win-amd64")
    monkeypatch.setattr("Cython.Build.cythonize", None)
    monkeypatch.setitem(sys.modules, "ziglang", None)
    with pytest.raises(SystemExit, match=f"pip install {windows.REQUIREMENT}"):
        runpy.run_path(str(ROOT / "setup.py"), run_name="__main__")


def test_pip_fetches_the_windows_compiler():
    requires = tomllib.loads((ROOT / "pyproject.toml").read_text())["build-system"]["requires"]
    assert f"{windows.REQUIREMENT}; sys_platform == 'win32'" in requires


def test_windows_needs_a_whole_64_bit_python(tmp_path):
    with pytest.raises(CannotBuild, match="not win32"):
        windows.find_zig("win32")
    with pytest.raises(CannotBuild, match=r"python3\d+t?\.lib is missing"):
        windows.find_python({"RANDGEN_WINDOWS_PYTHON": str(tmp_path)})


@pytest.mark.parametrize("free_threaded", [False, True])
def test_the_windows_commands(free_threaded):
    python = windows.Python(Path("include"), Path("numpy"), Path("python3.lib"), free_threaded)
    tools, flags = windows.Toolchain(Path("zig"), python), builds(KERNEL, windows.COMPILER)["avx2"]
    compile_ = tools.compile_command(Path("a.c"), flags, Path("a.obj"))
    link = tools.link_command(Path("a.obj"), Path("temp"), Path("a.pyd"))
    assert compile_[:4] == link[:4] == ["zig", "cc", "-target", "x86_64-windows-gnu"]
    assert compile_.index("-fwrapv") < compile_.index("-fno-wrapv")
    assert {"-mevex512", "+prefer-no-gather", "+prefer-no-scatter"} <= set(compile_)
    assert ("-DPy_GIL_DISABLED=1" in compile_) == free_threaded
    assert "python3.lib" in link and not [flag for flag in link if flag.startswith("-m")]
