"""Writes the laws of randgen/include/crandgen.pxd from those of randgen.h. It needs the package built."""

import re
import textwrap
from pathlib import Path

from randgen._capi.laws import LAWS

INCLUDE = Path(__file__).parent.parent / "randgen" / "include"
MARK = "    # The rest is written by tools/make_c_declarations.py.\n"


def declaration(head: str, arguments: list[str]) -> str:
    """It is broken only between arguments."""
    text = f"{head}({', '.join(argument.replace(' ', '~') for argument in arguments)})"
    indent = " " * 4
    return textwrap.fill(
        text, 110, initial_indent=indent, subsequent_indent=indent + " " * (len(head) + 1)
    ).replace("~", " ")


def declarations() -> str:
    rows = re.findall(r"^    LAW\(\d, (.*)\)", (INCLUDE / "randgen.h").read_text(), re.M)
    numbers, functions = [], []
    for name, value, *kinds in (row.split(", ") for row in rows):
        given = [f"{kind} {rule.name}" for kind, rule in zip(kinds, LAWS[name].parameters, strict=False)]
        arguments = ["randgen_stream* stream", *given]
        numbers.append(f"        RANDGEN_LAW_{name}")
        functions.append(declaration(f"{value} randgen_{name}", arguments))
        functions.append(
            declaration(f"int randgen_fill_{name}", [*arguments, f"{value}* out", "size_t count"])
        )
    by_hand = (INCLUDE / "crandgen.pxd").read_text().partition(MARK)[0]
    return by_hand + MARK + "\n".join([*functions, "", "    enum:", *numbers, ""])


if __name__ == "__main__":
    (INCLUDE / "crandgen.pxd").write_text(declarations())
