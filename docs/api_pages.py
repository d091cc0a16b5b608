"""A Sphinx extension that writes the API reference's pages, from the `__all__` of each public module."""

import ast
import importlib
import inspect
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import randgen

MODULES = ["randgen", *(f"randgen.{name}" for name in (*randgen._SUBMODULES, "numba"))]


def is_ours(thing: Any) -> bool:
    """Whether randgen defines it, and does not just pass it on from NumPy."""
    return not inspect.isclass(thing) or thing.__module__.partition(".")[0] == "randgen"


def exports(module: str) -> dict[str, Any]:
    loaded = importlib.import_module(module)
    return {name: getattr(loaded, name) for name in sorted(loaded.__all__, key=str.lower)}


def home(module: str, name: str) -> str:
    """The module that describes a name which several export."""
    top = exports("randgen")
    return "randgen" if name in top and top[name] is exports(module)[name] else module


def members(cls: type) -> dict[str, Any]:
    """A class's public methods and properties, but not those from NumPy, Python or a public base class."""
    public = [thing for module in MODULES for thing in exports(module).values() if inspect.isclass(thing)]
    found = {}
    for name in dir(cls):
        owner = next((base for base in cls.__mro__ if name in vars(base)), object)
        if name.startswith("_") or not is_ours(owner) or (owner is not cls and owner in public):
            continue
        member = vars(owner)[name]
        is_field = name in getattr(cls, "_fields", ()) or inspect.ismemberdescriptor(member)
        if inspect.isroutine(member) or (inspect.isdatadescriptor(member) and not is_field):
            found[name] = member
    return found


def own_exports(module: str) -> dict[str, Any]:
    """The names that a module's page describes."""
    return {
        name: thing
        for name, thing in exports(module).items()
        if is_ours(thing) and home(module, name) == module
    }


def public_objects() -> Iterator[tuple[str, Any]]:
    """All that the reference describes, by its full name."""
    for module in MODULES:
        for name, thing in own_exports(module).items():
            yield f"{module}.{name}", thing
            for member in members(thing) if inspect.isclass(thing) else ():
                yield f"{module}.{name}.{member}", getattr(thing, member)


def declaration(module: str, qualified_name: str) -> Any:
    """The syntax tree of a compiled function's last declaration in its stub, or None."""
    stub = Path(str(sys.modules[module].__file__)).with_name(f"{module.rpartition('.')[2]}.pyi")
    node: Any = ast.parse(stub.read_text("utf-8") if stub.exists() else "")
    for part in qualified_name.split("."):
        found = [child for child in getattr(node, "body", []) if getattr(child, "name", None) == part]
        node = found[-1] if found else None
    return node


def constructor_arguments(cls: type) -> ast.arguments | None:
    """Those of a compiled class, by its stub: Python itself would report a base class's, or none."""
    init = inspect.getattr_static(cls, "__init__")
    owner = getattr(init, "__objclass__", object)
    for module in [name for name in sys.modules if name.startswith("randgen.")]:
        if vars(sys.modules[module]).get(owner.__name__) is owner and (
            node := declaration(module, f"{owner.__name__}.__init__")
        ):
            arguments: ast.arguments = node.args
            del (arguments.posonlyargs or arguments.args)[0]
            for argument in ast.walk(arguments):
                if isinstance(argument, ast.arg):
                    argument.annotation = None
            return arguments
    return None


def is_constant(thing: Any) -> bool:
    """Whether it is neither a function nor a class. A numba type can be called, and is a constant."""
    return not (inspect.isroutine(thing) or inspect.isclass(thing))


def is_method(member: Any) -> bool:
    return callable(member) or isinstance(member, classmethod)


def _heading(title: str, rule: str = "=") -> str:
    return f"{title}\n{rule * len(title)}"


def _directive(name: str, argument: str = "", *lines: str) -> str:
    return "\n".join([f".. {name}:: {argument}", *(f"   {line}" for line in lines)])


def _summary(names: list[str]) -> str:
    return _directive("autosummary", "", ":nosignatures:", "", *names)


def _class_page(module: str, name: str, cls: type) -> Iterator[str]:
    own = members(cls)
    yield _heading(name)
    yield _directive("currentmodule", module)
    arguments = constructor_arguments(cls)
    yield _directive("autoclass", f"{name}({ast.unparse(arguments)})" if arguments else name)
    for base in cls.__mro__[1:]:
        if exports("randgen").get(base.__name__) is base and is_ours(base):
            yield f"It also has the methods and attributes of `randgen.{base.__name__}`."
    if own:
        yield _heading("Methods and attributes", "-")
        yield _summary([f"~{name}.{member}" for member in own])
    for member, value in own.items():
        kind = "method" if is_method(value) else "property" if isinstance(value, property) else "attribute"
        yield _directive(f"auto{kind}", f"{name}.{member}")


def _module_page(module: str, own: dict[str, Any]) -> Iterator[str]:
    everything = exports(module)
    yield _heading(module)
    yield _directive("automodule", module)
    yield _summary([name for name, thing in own.items() if not is_constant(thing)])
    if shared := [
        f"`randgen.{name}`" for name in everything if name not in own and is_ours(everything[name])
    ]:
        yield f"It also exports {', '.join(shared)}."
    if foreign := [f"``{name}``" for name, thing in everything.items() if not is_ours(thing)]:
        yield f"These are the classes of ``numpy.random``, unchanged: {', '.join(foreign)}."
    classes = [f"{module}.{name}" for name, thing in own.items() if inspect.isclass(thing)]
    yield _directive("toctree", "", ":hidden:", "", *classes)
    for name, thing in own.items():
        if is_constant(thing):  # a constant has no docstring, so its module's explains it
            yield _directive("py:data", name, f":value: {thing}")
        elif not inspect.isclass(thing):
            yield _directive("autofunction", name)


def pages() -> dict[str, list[str]]:
    """The blocks of each page, by its name: one page for a module, and one for each class."""
    made = {"index": [_heading("API reference"), _directive("toctree", "", ":maxdepth: 1", "", *MODULES)]}
    for module in MODULES:
        own = own_exports(module)
        made[module] = list(_module_page(module, own))
        for name, thing in own.items():
            if inspect.isclass(thing):
                made[f"{module}.{name}"] = list(_class_page(module, name, thing))
    return made


def write_pages(app: Any) -> None:
    folder = Path(app.srcdir, "api")
    folder.mkdir(exist_ok=True)
    for stale in folder.glob("*.rst"):
        stale.unlink()
    for name, blocks in pages().items():
        (folder / f"{name}.rst").write_text("\n\n".join(blocks) + "\n", "utf-8")


def check_coverage(app: Any, environment: Any) -> None:
    from sphinx.util import logging

    described = environment.get_domain("py").objects
    for name, _ in public_objects():
        if name not in described:
            logging.getLogger(__name__).warning(f"the API reference lacks {name}")


def setup(app: Any) -> dict[str, bool]:
    app.connect("builder-inited", write_pages)
    app.connect("env-check-consistency", check_coverage)
    return {"parallel_read_safe": True}
