"""Writes the type stub of the methods of `Generator.at(ids)`, from the stubs of the Generator's own.

Each has the types that it has when it is given a `size`. Run tools/make_stubs.py first.
"""

import ast
import re
from collections import defaultdict
from pathlib import Path

from randgen.generator.at_methods import public_methods

FOLDER = Path(__file__).resolve().parents[1] / "randgen" / "generator"
STUB = FOLDER / "at_methods.pyi"
HEAD = """# Made by tools/make_at_stub.py. Do not edit.
# mypy: disable-error-code="override, overload-overlap"
# ruff: noqa
# fmt: off
"""
CLASS = """
def public_methods() -> Iterator[tuple[str, Any, bool]]: ...

class Methods(Generator):
"""
OWN_IMPORTS = """
from collections.abc import Iterator
from typing import Any, NoReturn, overload
from randgen.generator import Generator
"""


def sized(function: ast.FunctionDef) -> str | None:
    """The declaration with an optional `size`, if it takes one."""
    arguments = [*function.args.args, *function.args.kwonlyargs]
    size = next((each for each in arguments if each.arg == "size"), None)
    if size is None or size.annotation is None or "Size" not in ast.unparse(size.annotation):
        return None
    size.annotation = ast.Name("Size | None")
    function.body, function.decorator_list = [ast.Expr(ast.Constant(...))], []
    return ast.unparse(function).splitlines()[0]


def stub() -> str:
    trees = [ast.parse(path.read_text()) for path in sorted(FOLDER.glob("*.pyi")) if path != STUB]
    nodes = [node for tree in (ast.parse(OWN_IMPORTS), *trees) for node in ast.walk(tree)]
    declared = defaultdict(list)
    for node in nodes:
        if isinstance(node, ast.FunctionDef) and (line := sized(node)):
            declared[node.name].append(line)
    body = CLASS
    for name, _, draws in public_methods():
        if not draws:
            body += f"    def {name}(self, *args: object, **kwargs: object) -> NoReturn: ...\n"
            continue
        decorator = "    @overload\n" if len(declared[name]) > 1 else ""
        endings = [
            f'\n        """`randgen.Generator.{name}`, for each ID."""',
            *[" ..."] * len(declared[name]),
        ]
        body += "".join(
            f"{decorator}    {line}{end}\n" for line, end in zip(declared[name], endings, strict=False)
        )
    used, imported = set(re.findall(r"\w+", body)), defaultdict(set)
    for node in nodes:
        if isinstance(node, ast.ImportFrom):
            imported[node.module] |= {each.name for each in node.names} & used
    imports = [
        f"from {module} import {', '.join(sorted(names))}\n" for module, names in imported.items() if names
    ]
    return HEAD + "import numpy as np\n" + "".join(sorted(imports)) + body


if __name__ == "__main__":
    STUB.write_text(stub())
