"""Extensions in C and in Cython, built against `get_include()`, get the values that Python gets."""

import importlib.util
import math
import shlex
import shutil
import subprocess
import sys
import sysconfig
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest
from support.table import CASES

import randgen
from randgen._capi.draws import NUMBERS
from randgen._capi.laws import FIXED, LAWS

HERE = Path(__file__).parent
SUFFIX = sysconfig.get_config_var("EXT_SUFFIX")
TABLED = [case for case in CASES if case.method is None and case.name in NUMBERS]


def compiler():
    """Its command, and what it needs to link a module."""
    if sys.platform == "win32":
        zig = Path(pytest.importorskip("ziglang").__file__).with_name("zig.exe")
        free_threaded = bool(sysconfig.get_config_var("Py_GIL_DISABLED"))
        library = Path(sys.base_prefix, "libs", f"python3{sys.version_info.minor}{'t' * free_threaded}.lib")
        macros = ["-DMS_WIN64="] + ["-DPy_GIL_DISABLED=1"] * free_threaded
        return [zig, "cc", "-target", "x86_64-windows-gnu", "-O2", *macros], ["-s", library]
    link = ["-undefined", "dynamic_lookup"] if sys.platform == "darwin" else []
    return shlex.split(sysconfig.get_config_var("CC")), ["-fPIC", *link]


def compile_c(source, *flags, include=None):
    command, _ = compiler()
    paths = [f"-I{include or randgen.get_include()}", f"-I{sysconfig.get_path('include')}"]
    subprocess.run([*command, *paths, *flags, source], check=True)


def build(name, source, folder, *flags, include=None):
    target = folder / (name + SUFFIX)
    compile_c(source, "-shared", *compiler()[1], *flags, "-o", target, include=include)
    spec = importlib.util.spec_from_file_location(name, target)
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


@pytest.fixture(scope="module")
def in_c(tmp_path_factory):
    """The caller's own floating-point options must not reach the values."""
    flags = ["-std=c99", "-Wall", "-Werror", "-O1", "-ffp-contract=fast"]
    return build("in_c", HERE / "in_c.c", tmp_path_factory.mktemp("c"), *flags)


@pytest.fixture(scope="module")
def in_cython(tmp_path_factory):
    folder = tmp_path_factory.mktemp("cython")
    source = shutil.copy(HERE / "in_cython.pyx", folder)
    subprocess.run([sys.executable, "-m", "cython", "-3", "-I", randgen.get_include(), source], check=True)
    return build("in_cython", folder / "in_cython.c", folder)


def packed(case):
    rules = LAWS[case.name].parameters
    defaults = getattr(randgen.Generator, case.name).__defaults__ or ()
    given = list(case.parameters)
    if missing := len(rules) - len(given) - len(FIXED.get(case.name, ())):
        given += defaults[-1 - missing : -1]
    items = [np.array(x, np.int64 if rule.integer else float) for x, rule in zip(given, rules, strict=False)]
    return b"".join(item.tobytes() for item in items).ljust(32, b"\0")


@pytest.mark.parametrize("case", TABLED, ids=str)
def test_each_law_gives_pythons_values(in_c, case):
    """Enough lone draws for runs of every length, across the place where positions wrap."""
    ours, python = (randgen.Generator(randgen.ARS(5).advance(-1500)) for _ in range(2))
    for size, itemsize in [(3100, 8), *([] if case.discrete else [(300, 4)])]:
        options = {"dtype": np.float32} if itemsize == 4 else {}
        for one_by_one in (True, False):
            values = in_c.values(ours, NUMBERS[case.name], packed(case), itemsize, size, one_by_one)
            assert values == case.draw(python, size, **options).tobytes()
    assert ours.bit_generator.position == python.bit_generator.position


def steps(rng, n):
    x, total = 1.0, 0.0
    for _ in range(n):
        x = rng.gamma(2 + rng.poisson(x), 0.5)
        total += rng.normal(x, 0.3) + rng.random() + rng.integers(-5, 5) + rng.binomial(7, 0.5)
    return total


@pytest.mark.parametrize("source", [randgen.ARS, np.random.PCG64])
def test_named_functions(in_c, in_cython, source):
    for extension in (in_c, in_cython):
        ours, python = randgen.Generator(source(3)), randgen.Generator(source(3))
        assert extension.steps(ours, 500) == steps(python, 500)
        assert ours.bit_generator.state == python.bit_generator.state


def test_named_fills(in_cython):
    ours, python = randgen.default_rng(3), randgen.default_rng(3)
    reals, counts = np.empty(2000), np.empty(2000, np.int64)
    in_cython.fill(ours, reals, counts)
    assert (reals == python.truncated_normal(1, 2, 0, 3, 2000)).all()
    assert (counts == python.hypergeometric(50, 70, 20, 2000)).all()


def test_branches(in_cython):
    rng = randgen.default_rng(8)
    children = [rng.branch("día", -3), rng.branch(2**64 - 1)]
    assert in_cython.branches(rng, 300) == [
        [child.standard_normal() for _ in range(300)] for child in children
    ]
    assert rng.bit_generator.position == 0
    with pytest.raises(TypeError, match="branch needs the bit generator ARS"):
        in_cython.branches(randgen.Generator(np.random.PCG64(1)), 1)


def test_a_refused_draw_takes_no_position_and_the_first_is_raised(in_cython):
    rng, seen = randgen.default_rng(1), []
    with pytest.raises(ValueError, match=r"shape must be non-negative, got -2\.0"):
        in_cython.refused(rng, seen)
    assert math.isnan(seen[0])
    assert seen[1:] == [-1, True, randgen.default_rng(1).random()]
    assert rng.bit_generator.position == 1


@pytest.mark.parametrize(("law", "itemsize"), [(10_000, 8), (-7, 8), (0, 2), (0, 0)])
def test_an_unknown_law_or_size_is_refused(in_c, law, itemsize):
    for one_by_one in (True, False):
        with pytest.raises(ValueError, match="no such law"):
            in_c.values(randgen.default_rng(1), law, bytes(32), itemsize, 3, one_by_one)


@pytest.mark.parametrize(
    "wrong",
    [
        None,
        np.random.default_rng(1),
        randgen.Generator(randgen.Replay([0.5])),
        randgen.default_rng(1).at([1]),
    ],
)
def test_what_cannot_be_opened(in_c, wrong):
    with pytest.raises(TypeError, match=r"generator must|at\(ids\)"):
        in_c.steps(wrong, 1)


def test_a_stream_follows_what_python_does_to_its_generator(in_cython):
    def meddle(rng):
        rng.random(3)
        rng.bit_generator.state = randgen.ARS(9).advance(50).state

    ours, python = randgen.default_rng(1), randgen.default_rng(1)
    before = python.standard_normal(47)
    meddle(python)
    assert in_cython.interrupted(ours, 47, meddle) == [*before, *python.standard_normal(47)]


def test_threads_may_share_a_generator(in_c):
    rng, n = randgen.default_rng(2), 100_000
    with ThreadPoolExecutor(4) as pool:
        parts = pool.map(lambda _: in_c.values(rng, NUMBERS["random"], bytes(32), 8, n, True), range(4))
    assert (np.sort(np.frombuffer(b"".join(parts))) == np.sort(randgen.default_rng(2).random(4 * n))).all()


def test_closing_gives_the_generator_back(in_c):
    rng = randgen.default_rng(1)
    before = sys.getrefcount(rng), sys.getrefcount(rng._stream)
    in_c.steps(rng, 100)
    after = sys.getrefcount(rng), sys.getrefcount(rng._stream)
    assert after == before


def test_an_extension_for_another_version_is_refused(tmp_path):
    header = Path(randgen.get_include(), "randgen.h").read_text()
    (tmp_path / "randgen.h").write_text(header.replace("ABI_VERSION 1", "ABI_VERSION 99"))
    with pytest.raises(ImportError, match=r"built for version 99 .* build the extension again"):
        build("in_c", HERE / "in_c.c", tmp_path, include=tmp_path).steps(randgen.default_rng(1), 1)


@pytest.mark.skipif(not shutil.which("c++"), reason="needs a C++ compiler")
def test_the_header_is_also_cpp():
    compile_c(Path(randgen.get_include(), "randgen.h"), "-fsyntax-only", "-Wall", "-Werror", "-xc++")


def test_the_declarations_for_cython_are_up_to_date(monkeypatch):
    monkeypatch.syspath_prepend(HERE.parents[1] / "tools")
    from make_c_declarations import declarations

    assert Path(randgen.get_include(), "crandgen.pxd").read_text() == declarations()


def test_laws_keep_their_numbers():
    """Built extensions and numba's caches hold them, so a new law goes at the end."""
    listed = sorted((name for name in NUMBERS if NUMBERS[name] >= 0), key=NUMBERS.get)
    released = (HERE.parent / "fixtures" / "c-laws-1.txt").read_text().split()
    assert listed[: len(released)] == released
