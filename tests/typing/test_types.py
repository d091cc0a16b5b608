"""The types that a checker infers. Each file cases_*.py states some with `assert_type`."""

import inspect
import re
import runpy
import shutil
import subprocess
import sys
import types
import typing
from pathlib import Path

import numpy as np
import pytest

import randgen

HERE = Path(__file__).parent
ROOT = HERE.parent.parent
CASES = sorted(HERE.glob("cases_*.py"))
UNIONS = (typing.Union, types.UnionType)


def has_type(value, hint):
    """As far as a value shows it: its class, an array's dtype, and the items of a list or tuple."""
    origin, arguments = typing.get_origin(hint), typing.get_args(hint)
    if hasattr(origin, "__value__"):  # a generic alias, such as NDArray
        return has_type(value, origin.__value__[arguments])
    if origin in UNIONS:
        return any(has_type(value, member) for member in arguments)
    if origin is typing.Literal:
        return value in arguments
    kind = type(None) if hint is None else origin or hint
    if hint is typing.Any or not isinstance(kind, type):
        return True
    if kind in (bool, int, float):  # np.float64 is a subclass of float, and bool one of int
        return type(value) is kind
    if not isinstance(value, kind):
        return False
    if isinstance(value, np.ndarray) and arguments:
        (item,) = typing.get_args(arguments[1]) or (typing.Any,)
        members = typing.get_args(item) if typing.get_origin(item) in UNIONS else [item]
        kinds = tuple(typing.get_origin(member) or member for member in members)
        return item is typing.Any or issubclass(value.dtype.type, kinds)
    if kind in (list, tuple) and arguments:
        items = arguments[:1] * len(value) if kind is list or ... in arguments else arguments
        return len(items) == len(value) and all(map(has_type, value, items))
    return True


def test_mypy_infers_the_stated_types():
    assert CASES
    command = [sys.executable, "-m", "mypy", "--follow-imports=silent", *map(str, CASES)]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr


@pytest.mark.parametrize("path", CASES, ids=lambda path: path.stem)
def test_the_stated_types_are_true(path, monkeypatch):
    checked = []

    def assert_type(value, hint):
        assert has_type(value, hint), f"{value!r} is no {hint}"
        checked.append(hint)
        return value

    monkeypatch.setattr(typing, "assert_type", assert_type)
    runpy.run_path(str(path))
    assert checked


def test_a_false_type_is_noticed():
    assert not has_type(np.zeros(1, np.float32), np.typing.NDArray[np.float64])
    assert not has_type(np.float64(1), float)
    assert not has_type([1.0], list[int] | None)


def test_every_method_of_the_generator_has_a_case():
    covered = set(re.findall(r"assert_type\(rng\.(\w+)\(", (HERE / "cases_generator.py").read_text()))
    methods = {name for name, _ in inspect.getmembers(randgen.Generator, callable) if name[0] != "_"}
    assert methods - covered == set()


def check_stubs(root, *paths):
    command = [sys.executable, root / "tools" / "make_stubs.py", "--check", *paths]
    return subprocess.run(command, capture_output=True, text=True)


def test_the_stubs_are_current():
    done = check_stubs(ROOT)
    assert done.returncode == 0, done.stderr


@pytest.mark.parametrize(
    ("module", "old", "new"),
    [
        ("generator/discrete", "Poisson", "Fish"),
        ("generator/discrete", "def zipf(self, a,", "def zipf(self, exponent,"),
        ("bit_generators/ars", '"""', '"""Changed. '),
    ],
    ids=["a docstring", "a signature", "a docstring for a handwritten stub"],
)
def test_a_stale_stub_is_noticed(tmp_path, module, old, new):
    shutil.copytree(ROOT / "tools", tmp_path / "tools")
    source = tmp_path / "randgen" / f"{module}.pyx"
    source.parent.mkdir(parents=True)
    for path in (ROOT / "randgen").glob(f"{module}.p[xy][dxi]"):
        shutil.copy(path, source.parent)
    assert check_stubs(tmp_path).returncode == 0
    source.write_text(source.read_text().replace(old, new, 1))
    assert f"out of date: randgen/{module}.pyi" in check_stubs(tmp_path).stderr
