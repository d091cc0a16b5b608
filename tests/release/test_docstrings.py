"""Every public function, class, method and property has full help, which is true to its signature."""

import ast
import doctest
import importlib
import inspect
import pkgutil
from typing import NoReturn

import api_pages
import matplotlib as mpl
import pytest
from numpydoc.docscrape import NumpyDocString

import randgen
import randgen.random

PUBLIC = dict(api_pages.public_objects())
CALLABLES = {name: thing for name, thing in PUBLIC.items() if not api_pages.is_constant(thing)}
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def examples(thing):
    return doctest.DocTestParser().get_examples(inspect.getdoc(thing) or "")


def parameters(thing):
    if inspect.isclass(thing) and (arguments := api_pages.constructor_arguments(thing)):
        return [node.arg for node in ast.walk(arguments) if isinstance(node, ast.arg)]
    return [name for name in inspect.signature(thing).parameters if name != "self"]


def returns_nothing(function):
    result = getattr(function, "__annotations__", {}).get("return", ...)
    if result is ... and (node := api_pages.declaration(function.__module__, function.__qualname__)):
        result = ast.unparse(node.returns)
    return result in (None, "None", NoReturn, "NoReturn")


def gaps(thing):
    doc = NumpyDocString(inspect.getdoc(thing) or "")
    if len(doc["Summary"]) != 1 or not doc["Summary"][0]:
        yield "no one-line summary"
    taken = parameters(thing)
    entries = doc["Parameters"] + doc["Other Parameters"]
    if inspect.isclass(thing) and not entries:  # a record's fields are also its parameters
        entries = [entry for entry in doc["Attributes"] if entry.name.partition(",")[0] in taken]
    described = [name.strip(" *\\") for entry in entries for name in entry.name.split(",")]
    if sorted(described) != sorted(taken):
        yield f"describes {described}, but takes {taken}"
    for entry in entries:
        if not (entry.desc and (entry.type or "*" in entry.name)):
            yield f"no type or text for {entry.name}"
    if not (inspect.isclass(thing) or doc["Returns"] or doc["Yields"] or returns_nothing(thing)):
        yield "no Returns"
    if not examples(thing):
        yield "no Examples"


@pytest.mark.parametrize("name", CALLABLES)
def test_help_is_complete(name):
    assert list(gaps(CALLABLES[name])) == []


def test_every_module_and_property_has_help():
    described = {name: thing for name, thing in PUBLIC.items() if inspect.isdatadescriptor(thing)}
    described |= {name: importlib.import_module(name) for name in api_pages.MODULES}
    assert [name for name, thing in described.items() if not thing.__doc__] == []


def test_every_constant_is_explained_by_its_module():
    for module in api_pages.MODULES:
        constants = [
            name for name, thing in api_pages.own_exports(module).items() if api_pages.is_constant(thing)
        ]
        assert [name for name in constants if name not in importlib.import_module(module).__doc__] == []


def with_examples():
    """One name for each distinct set of examples."""
    things = {**{name: importlib.import_module(name) for name in api_pages.MODULES}, **PUBLIC}
    sets = {
        tuple((e.source, e.want) for e in examples(thing)): (name, thing) for name, thing in things.items()
    }
    return [pytest.param(thing, name, id=name) for key, (name, thing) in sets.items() if key]


@pytest.mark.parametrize(("thing", "name"), with_examples())
def test_examples_run(thing, name, tmp_path, monkeypatch):
    mpl.use("agg")
    from matplotlib import pyplot

    monkeypatch.chdir(tmp_path)
    session = doctest.DocTestParser().get_doctest(
        inspect.getdoc(thing), {"__name__": "__main__"}, name, None, 0
    )
    report = []
    shared = randgen.random.get_bit_generator()
    randgen.random.set_bit_generator(randgen.ARS())
    try:
        failed = (
            doctest.DocTestRunner(verbose=False, optionflags=FLAGS).run(session, out=report.append).failed
        )
    finally:
        randgen.random.set_bit_generator(shared)
        pyplot.close("all")
    assert not failed, "".join(report)


def test_the_reference_misses_no_public_module():
    """The command line and the benchmark have their own help; any other module is covered by those listed."""
    listed = {id(thing) for module in api_pages.MODULES for thing in api_pages.exports(module).values()}
    missed = []
    for found in pkgutil.iter_modules(randgen.__path__):
        if not found.name.startswith("_") and found.name not in ("bench", "cli"):
            module = importlib.import_module(f"randgen.{found.name}")
            missed += [
                name for name in getattr(module, "__all__", []) if id(getattr(module, name)) not in listed
            ]
    assert missed == []
    assert {"randgen.Generator.normal", "randgen.ARS.position", "randgen.random.rand"} <= set(PUBLIC)


def test_gaps_are_noticed():
    def shift(x, by) -> float:
        """Shift.

        Parameters
        ----------
        x : float
        """

    assert list(gaps(shift)) == [
        "describes ['x'], but takes ['x', 'by']",
        "no type or text for x",
        "no Returns",
        "no Examples",
    ]
