"""Imports, cimports and included headers point down the layers of docs/architecture.md, never up."""

import re
from pathlib import Path

import pytest

PACKAGE = Path(__file__).parents[2] / "randgen"

# From the top down. Parts of one layer may use each other.
LAYERS = [
    ["__main__", "cli", "bench", "plot", "dask", "montecarlo", "gof", "numba"],
    ["_capi", "include"],
    ["samplers", "sobol", "_origin"],
    ["random", "generator"],
    ["_driver"],
    ["_kernels.choice", "_kernels.multivariate", "_kernels.samplers", "_kernels.montecarlo"],
    ["_kernels.discrete"],
    ["_kernels.continuous"],
    ["_kernels.core", "_kernels"],
    ["bit_generators", "lcg"],
    ["_math", "_cpu", "_arguments", "_masks", "_pickling", "_headers"],
]
DEPTH = {part: depth for depth, layer in enumerate(LAYERS) for part in layer}
SOURCES = sorted(
    path
    for path in PACKAGE.rglob("*")
    if path.suffix in (".py", ".pyx", ".pxd", ".h") and path != PACKAGE / "__init__.py"
)


def depth_of(names):
    """A name that is no part of the package comes from its front, which is above every layer."""
    return DEPTH.get(".".join(names[:2]), DEPTH.get(names[0], -1)) if names else -1


def used_by(text):
    """Each module that the text uses, as its names below `randgen`."""
    code = re.sub(r"^\s*(>>>|\.\.\.) .*", "", text, flags=re.M)
    for module, names in re.findall(r"^\s*from randgen([\w.]*) c?import (\([^)]*\)|.*)", code, re.M):
        for name in re.findall(r"(\w+)(?: as \w+)?", names.partition("#")[0]):
            yield [*module.split(".")[1:], name]
    for module in re.findall(r"^\s*c?import randgen\b([\w.]*)", code, re.M):
        yield module.split(".")[1:]
    for header in re.findall(r'(?:extern from|#include) "randgen/([\w/]+)\.h"', code):
        yield header.split("/")


def upward(own, text):
    """The top layer may also use the package as a user does."""
    depth = depth_of(own)
    return [".".join(names) for names in used_by(text) if depth and depth_of(names) < depth]


@pytest.mark.parametrize("source", SOURCES, ids=lambda path: path.relative_to(PACKAGE).as_posix())
def test_imports_point_down(source):
    own, text = source.relative_to(PACKAGE).with_suffix("").parts, source.read_text()
    assert depth_of(own) >= 0, "give this part a layer"
    assert not re.search(r"^\s*from \.[\w.]* c?import", text, re.M), (
        "a relative import would escape this test"
    )
    assert upward(own, text) == []


@pytest.mark.parametrize(
    "line",
    [
        "from randgen._driver.job cimport Job",
        "from randgen._kernels.discrete.poisson cimport (\n    poissons,\n)",
        "    import randgen.samplers",
        "from randgen import Generator",
        "from randgen._kernels import discrete",
        'cdef extern from "randgen/_driver/job.h":',
    ],
)
def test_an_upward_import_is_found(line):
    assert len(upward(("_kernels", "continuous", "gamma"), line)) == 1
