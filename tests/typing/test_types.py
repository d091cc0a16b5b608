"""The types that a checker infers. Each file cases_*.py states some with `assert_type`."""

import runpy
import subprocess
import sys
import types
import typing
from pathlib import Path

import numpy as np
import pytest

HERE = Path(__file__).parent
CASES = sorted(HERE.glob("cases_*.py"))


def has_type(value, hint):
    """As far as a value shows it: its class, an array's dtype, and the items of a list or tuple."""
    origin, arguments = typing.get_origin(hint), typing.get_args(hint)
    if hasattr(origin, "__value__"):  # a generic alias, such as NDArray
        return has_type(value, origin.__value__[arguments])
    if origin in (typing.Union, types.UnionType):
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
        return item is typing.Any or issubclass(value.dtype.type, typing.get_origin(item) or item)
    if kind in (list, tuple) and arguments:
        items = arguments[:1] * len(value) if kind is list or ... in arguments else arguments
        return len(items) == len(value) and all(map(has_type, value, items))
    return True


def test_mypy_infers_the_stated_types():
    assert CASES
    command = [sys.executable, "-m", "mypy", "--follow-imports=silent", *map(str, CASES)]
    done = subprocess.run(command, cwd=HERE.parent.parent, capture_output=True, text=True)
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
