"""How generated code reaches `_capi/hooks.pyx`, and raises its exceptions.

numba may cache that code and load it in another process, perhaps beside another version of randgen. So it
holds no address: it asks Python for the table of hooks, and says which layout it was compiled for.
"""

import ctypes
from typing import Any

from llvmlite import ir
from numba.core import cgutils

from randgen._capi import hooks
from randgen._capi.draws import NUMBERS

WORD, STATUS, POINTER = ir.IntType(64), ir.IntType(32), cgutils.voidptr_t
PLACES = {name: place for place, name in enumerate(hooks.ADDRESSES)}

# Laws and hooks are only ever appended, so code compiled for fewer of them still works.
LAYOUT = "{}_{}_{}_{}".format(*hooks.VERSION, len(PLACES), len(NUMBERS))

_TABLE = (ctypes.c_void_p * len(PLACES))(*hooks.ADDRESSES.values())


class Failure(Exception):
    """Generated code can only raise a class that is fixed when it is compiled. Making one of these raises
    the exception that a hook has just kept, whatever its class."""

    def __init__(self) -> None:
        raise hooks.kept_exception()


def table_address(layout: str) -> int:
    """Where the hooks are, or 0 if they cannot serve that layout. Cached code calls this by name."""
    wanted, present = ([int(number) for number in text.split("_")] for text in (layout, LAYOUT))
    fits = wanted[:2] == present[:2] and wanted[2] <= present[2] and wanted[3] <= present[3]
    return ctypes.addressof(_TABLE) if fits else 0


STALE = (
    "this function was compiled for another version of randgen, and loaded from numba's cache: "
    "delete the .nbi and .nbc files in its __pycache__"
)


def _ask_python(context: Any, builder: Any, known: Any) -> None:
    python = context.get_python_api(builder)
    gil = python.gil_ensure()
    module = python.import_module(context.insert_const_string(builder.module, __name__))
    with builder.if_then(cgutils.is_not_null(builder, module)):
        layout = python.string_from_string(context.insert_const_string(builder.module, LAYOUT))
        address = python.call_method(module, table_address.__name__, [layout])
        with builder.if_then(cgutils.is_not_null(builder, address)):
            builder.store(python.long_as_voidptr(address), known)
        for owned in (address, layout, module):
            python.decref(owned)
    python.err_clear()
    python.gil_release(gil)


def find_table(context: Any, builder: Any) -> Any:
    """The table, or a null pointer. Only the first call in a process takes the GIL."""
    name = f"randgen.hooks.{LAYOUT}"
    known = builder.module.globals.get(name)
    if known is None:
        known = cgutils.add_global_variable(builder.module, POINTER, name)
        known.linkage, known.initializer = "internal", POINTER(None)
    with cgutils.if_unlikely(builder, cgutils.is_null(builder, builder.load(known))):
        _ask_python(context, builder, known)
    return builder.load(known)


def address_of(builder: Any, table: Any, hook: str) -> Any:
    entries = builder.bitcast(table, POINTER.as_pointer())
    return builder.load(builder.gep(entries, [WORD(PLACES[hook])]))


def call(builder: Any, table: Any, hook: str, arguments: list[Any], result: Any = STATUS) -> Any:
    kind = ir.FunctionType(result, [argument.type for argument in arguments])
    return builder.call(builder.bitcast(address_of(builder, table, hook), kind.as_pointer()), arguments)


def raise_if(
    context: Any, builder: Any, failed: Any, kind: type[BaseException] = Failure, *arguments: str
) -> None:
    with cgutils.if_unlikely(builder, failed):
        context.call_conv.return_user_exc(builder, kind, arguments)


def call_or_raise(context: Any, builder: Any, table: Any, hook: str, arguments: list[Any]) -> None:
    raise_if(context, builder, cgutils.is_not_null(builder, call(builder, table, hook, arguments)))
