"""Copies docstrings from Cython source into a stub, where an editor reads them."""

import ast
import inspect
import re
from collections.abc import Iterator

Definition = ast.Module | ast.ClassDef | ast.FunctionDef

TEXT = re.compile(r'''(?P<long>r?""".*?""")|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|#[^\n]*''', re.DOTALL)
MARK = re.compile(r' *"""(\d+)"""')
CLASS = re.compile(r"(?:cdef )?class (\w+)")
MEMBER = re.compile(r"(?:    )?(?:(?:def|cpdef) [^(]*?(\w+)\(|cdef (?:readonly|public) .*?(\w+)$)")


def set_aside(source: str) -> tuple[str, list[str]]:
    """The code without comments or the contents of strings, and its triple-quoted literals.

    In the code, each of those literals holds its index in the list.
    """
    literals = []

    def mark(found: re.Match[str]) -> str:
        if not found["long"]:
            return "" if found[0].startswith("#") else '""'
        literals.append(found[0])
        return f'"""{len(literals) - 1}"""'

    return TEXT.sub(mark, source), literals


def statements(code: str) -> Iterator[str]:
    """Lines, joined while a bracket is open."""
    pending = ""
    for line in code.splitlines():
        pending += line.rstrip()
        if pending and sum(map(pending.count, "([{")) == sum(map(pending.count, ")]}")):
            yield pending
            pending = ""


def docstrings(source: str) -> dict[str, str]:
    """Each docstring as it is written, by the dotted name of its owner. The module's name is empty."""
    code, literals = set_aside(source)
    found: dict[str, str] = {}
    owner: str | None = ""
    prefix = ""
    for statement in statements(code):
        if owner is not None and (mark := MARK.fullmatch(statement)):
            found.setdefault(owner, literals[int(mark[1])])
        if not statement.startswith(" "):
            prefix = ""
        if header := CLASS.match(statement):
            owner, prefix = header[1], f"{header[1]}."
        elif member := MEMBER.match(statement):
            owner = prefix + (member[1] or member[2]) if prefix or statement[0] != " " else None
        else:
            owner = None
    return found


def definitions(node: Definition, name: str = "") -> Iterator[tuple[str, Definition]]:
    yield name, node
    for child in node.body:
        if isinstance(child, ast.ClassDef | ast.FunctionDef):
            yield from definitions(child, f"{name}.{child.name}".lstrip("."))


def document(lines: list[str], node: Definition, literal: str) -> None:
    """Makes `literal` the node's docstring. Lines above the node's body keep their numbers."""
    first = node.body[0]
    indent = "" if isinstance(node, ast.Module) else " " * (node.col_offset + 4)
    if ast.get_docstring(node) is not None:
        lines[first.lineno - 1 : first.end_lineno] = [indent + literal]
    elif ast.unparse(first) == "...":
        header = lines[first.lineno - 1]
        before, after = header[: first.col_offset].rstrip(), header[first.end_col_offset :]
        followed = any(lines[first.lineno : first.lineno + 1])
        lines[first.lineno - 1 : first.lineno] = [*filter(None, [before + after]), indent + literal]
        lines[first.lineno + 1 : first.lineno + 1] = [""] * followed
    else:
        start = min(item.lineno for item in [first, *getattr(first, "decorator_list", [])]) - 1
        lines[start:start] = [indent + literal, ""]


def with_docstrings(stub: str, source: str) -> str:
    """The stub with the source's docstrings. Of several overloads, the first gets the text."""
    literals, lines = docstrings(source), stub.split("\n")
    owners = [(node, literals.pop(name)) for name, node in definitions(ast.parse(stub)) if name in literals]
    for node, literal in reversed(owners):
        if (ast.get_docstring(node) or "").strip() != inspect.cleandoc(ast.literal_eval(literal)).strip():
            document(lines, node, literal)
    return "\n".join(lines)
