"""Writes the type stub of the lazy generator's methods, from the signatures of the local ones."""

import inspect
from collections.abc import Iterator
from pathlib import Path

from randgen.dask._calls import signatures

STUB = Path(__file__).resolve().parents[1] / "randgen" / "dask" / "_methods.pyi"
HEAD = """# Made by tools/make_dask_stub.py. Do not edit.
# fmt: off
from typing import TypeAlias

import dask.array as da
from numpy.typing import ArrayLike, DTypeLike

from randgen.bit_generators.ars import ARS
from randgen.dask._graph import ChunksLike
from randgen.generator.hints import Size

_Values: TypeAlias = ArrayLike | da.Array

class Methods:
    _bit_generator: ARS
"""
TYPES = {  # any other name is a law's parameter
    "size": "Size | None",
    "dtype": "DTypeLike",
    "out": "None",
    "axis": "int",
    "tol": "float",
    **dict.fromkeys(["method", "check_valid"], "str"),
    **dict.fromkeys(["endpoint", "replace", "shuffle"], "bool"),
}


def declared(parameter: inspect.Parameter) -> str:
    kind = TYPES.get(parameter.name, "_Values")
    if parameter.default is None and parameter.name not in ("size", "out"):
        kind += " | None"
    return f"{parameter.name}: {kind}{'' if parameter.default is parameter.empty else ' = ...'}"


def method(name: str, signature: inspect.Signature) -> Iterator[str]:
    _, *parameters = signature.parameters.values()
    positional = [declared(each) for each in parameters if each.kind != each.KEYWORD_ONLY]
    keywords = [declared(each) for each in parameters if each.kind == each.KEYWORD_ONLY]
    lines = ["       "]
    for item in ["self", *positional, "*", *keywords, "chunks: ChunksLike = ..."]:
        if len(lines[-1]) + len(item) + 2 > 110:
            lines.append("       ")
        lines[-1] += f" {item},"
    yield from [f"    def {name}(", *lines, "    ) -> da.Array:"]
    yield f'        """`randgen.Generator.{name}`, as a Dask array cut into `chunks`."""'


def stub() -> str:
    return HEAD + "".join(f"{line}\n" for each in signatures() for line in method(*each))


if __name__ == "__main__":
    STUB.write_text(stub())
