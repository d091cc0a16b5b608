"""Nothing of NumPy's interface is missing, changed in order, or left to NumPy's kernels."""

import inspect
import runpy
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import randgen
from randgen import random

TOOL = Path(__file__).parents[2] / "tools" / "run_numpy_tests.py"
PAIRS = [(randgen.Generator, np.random.Generator), (random.RandomState, np.random.RandomState)]


def methods(cls):
    return [name for name in dir(cls) if not name.startswith("_") and callable(getattr(cls, name))]


@pytest.mark.parametrize(("ours", "theirs"), PAIRS)
def test_no_public_method_is_inherited(ours, theirs):
    assert issubclass(ours, theirs)
    owners = {name: next(cls for cls in ours.__mro__ if name in vars(cls)) for name in methods(theirs)}
    assert len(owners) > 40
    assert [name for name, owner in owners.items() if owner is theirs] == []


@pytest.mark.parametrize(
    ("ours", "theirs", "name"), [(*pair, name) for pair in PAIRS for name in methods(pair[1])]
)
def test_signatures_begin_with_numpys(ours, theirs, name):
    try:
        expected = list(inspect.signature(getattr(theirs, name)).parameters.values())
    except ValueError:
        pytest.skip("this NumPy does not publish the signature")
    found = inspect.signature(getattr(ours, name)).parameters
    for mine, other in list(zip(found.values(), expected, strict=False))[1:]:
        assert (mine.name, mine.kind, mine.default) == (other.name, other.kind, other.default)
    assert len(found) >= len(expected)
    added = list(found.values())[len(expected) :]
    assert all(p.default is not p.empty or p.kind is p.VAR_KEYWORD for p in added)
    if ours is randgen.Generator:
        assert all(p.kind is p.KEYWORD_ONLY for p in added)


def test_the_module_has_every_public_name():
    assert {*np.random.__all__, "get_bit_generator", "set_bit_generator"} <= set(random.__all__)
    assert all(getattr(random, name).__doc__ for name in random.__all__)


needs_numpys_tests = pytest.mark.skipif(
    not runpy.run_path(str(TOOL))["SOURCES"], reason="NumPy was installed without its tests"
)


@needs_numpys_tests
def test_numpys_own_tests_find_no_fault():
    done = subprocess.run([sys.executable, TOOL, "ARS"], capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr


@needs_numpys_tests
def test_numpys_own_tests_find_a_planted_fault():
    code = f"""
import runpy, randgen
class Faulty(randgen.Generator):
    def vonmises(self, *arguments):
        return super().vonmises(*arguments) + 1
tool = runpy.run_path({str(TOOL)!r})
tool["SOURCES"][:] = [path for path in tool["SOURCES"] if "regressions" in path.name]
tool["judge"](Faulty, randgen.ARS)
"""
    report = subprocess.check_output([sys.executable, "-c", code], text=True)
    assert "FAULT TestRegression::test_vonmises_range" in report
