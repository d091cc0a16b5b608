"""Writes a whole stub from the declarations in a module's Cython source."""

import ast
import importlib
import re
from collections.abc import Iterator
from pathlib import Path

from stubs.docstrings import set_aside
from stubs.overloads import Argument, overloads

ROOT = Path(__file__).resolve().parents[2]
HEADER = "# Made by tools/make_stubs.py. Do not edit."

IMPORTS = {
    "builtins": "import builtins",
    "Any": "from typing import Any",
    "Literal": "from typing import Literal",
    "overload": "from typing import overload",
    "SupportsIndex": "from typing import SupportsIndex",
    "Sequence": "from collections.abc import Sequence",
    "np": "import numpy as np",
    "ArrayLike": "from numpy.typing import ArrayLike",
    "DTypeLike": "from numpy.typing import DTypeLike",
    "NDArray": "from numpy.typing import NDArray",
    "Law": "from randgen._kernels.core.law import Law",
    "Parameter": "from randgen._kernels.core.law import Parameter",
    "Task": "from randgen._kernels.core.row_task import Task",
    "Cells": "from randgen._kernels.samplers.cdf_search import Cells",
    "Stream": "from randgen._driver.stream import Stream",
    "Base": "from randgen.generator.base import Base",
    **{
        name: f"from randgen.generator.hints import {name}"
        for name in ("Float32", "Float64", "Integer", "Item", "Out", "Real", "Shuffleable", "Size", "Whole")
    },
}
C_TYPES = {
    **dict.fromkeys(["int", "Py_ssize_t", "uint64_t", "int64_t"], "int"),
    **{name: name for name in ("str", "Law", "Parameter", "Task", "Cells", "Stream", "Counts")},
    "double": "float",
    "bint": "bool",
    "tuple": "tuple[Any, ...]",
    "list": "list[Any]",
    "dict": "dict[Any, Any]",
    "cnp.ndarray": "NDArray[Any]",
    "cnp.dtype": "np.dtype[Any]",
}

DEFINITION = re.compile(
    r"^(?:(?:cdef )?class (?P<cls>\w+)(?P<bases>\(\w+\))?:"
    r"|(?P<indent>    )?(?P<property>@property\n    )?(?:def|cpdef(?: (?P<result>[\w.]+))?) "
    r"(?P<name>\w+)\((?P<arguments>(?:[^()]|\(\))*)\)(?: except -1)?(?: -> (?P<annotation>[^:]+))?:"
    r"|    cdef (?:readonly|public) (?P<kind>\w+) (?P<fields>[\w, ]+)"
    r"|(?P<other>cdef ))",
    re.MULTILINE,
)


def arguments(text: str) -> list[Argument]:
    found = []
    for item in filter(None, map(str.strip, re.sub(r"\[[^\]]*\]", "[]", text).split(","))):
        declaration, _, default = item.partition("=")
        *words, name = declaration.replace(" not None", "").split()
        kind = C_TYPES.get(words[-1], "Any") if words else "Any"
        found.append((name, f"{kind} | None" if default == "None" and kind != "Any" else kind, bool(default)))
    return found


def signature(name: str, items: list[Argument], result: str) -> str:
    listed = [n if n in ("self", "*") else f"{n}: {kind}{' = ...' * default}" for n, kind, default in items]
    return f"def {name}({', '.join(listed)}) -> {result}: ..."


def generator_method(name: str, text: str) -> Iterator[str]:
    found = list(overloads(name, arguments(text), set(re.findall(r"(\w+)=None", text))))
    for items, result in found:
        yield from ["@overload"] * (len(found) > 1)
        yield signature(name, items, result)


def definitions(source: Path) -> tuple[list[str], dict[str, list[str]]]:
    """The module's functions, and each class's header and members."""
    declarations = source.with_suffix(".pxd")
    functions: list[str] = []
    classes: dict[str, list[str]] = {}
    members = None
    code, _ = set_aside((declarations.read_text() if declarations.exists() else "") + source.read_text())
    for found in DEFINITION.finditer(code):
        if found["cls"]:
            members = classes.setdefault(found["cls"], [f"class {found['cls']}{found['bases'] or ''}:"])
        elif found["other"]:
            members = None
        elif found["fields"] and members:
            members += [
                f"{name.strip()}: {C_TYPES.get(found['kind'], 'Any')}" for name in found["fields"].split(",")
            ]
        elif found["indent"] and members and source.parent.name == "generator":
            members += generator_method(found["name"], found["arguments"])
        elif found["name"] and (members or not found["indent"]):
            name = found["name"].replace("__cinit__", "__init__")
            result = (
                "None" if name == "__init__" else found["annotation"] or C_TYPES.get(found["result"], "Any")
            )
            lines = ["@property"] * bool(found["property"]) + [
                signature(name, arguments(found["arguments"]), result)
            ]
            (members if found["indent"] and members else functions).extend(lines)
    return functions, classes


def constants(source: Path) -> Iterator[str]:
    for name in re.findall(r"^([A-Z][A-Z_0-9]*) = ", source.read_text(), re.MULTILINE):
        module = importlib.import_module(".".join(source.relative_to(ROOT).with_suffix("").parts))
        if hasattr(module, name):
            yield f"{name}: {C_TYPES.get(type(getattr(module, name)).__name__, 'Any')}"


def stub(source: Path) -> str:
    """Empty for a module that shows Python nothing."""
    functions, classes = definitions(source)
    lines = [*constants(source), *functions]
    for header, *members in classes.values():
        lines += [header, *(f"    {line}" for line in members or ["..."])]
    body = "\n".join(lines)
    used = {node.id for node in ast.walk(ast.parse(body)) if isinstance(node, ast.Name)} - set(classes)
    head = [HEADER]
    if source.parent.name == "generator":  # NumPy's own stubs split these methods into other overloads
        head.append('# mypy: disable-error-code="override, overload-overlap"')
    return (
        "\n".join([*head, *(line for name, line in IMPORTS.items() if name in used), "", body, ""])
        if body
        else ""
    )
