"""Methods whose scalar draws are generated in the calling function itself.

numba holds a reference to the generator for the length of each method call, at the cost of two atomic
instructions. It removes those only if whatever raises between them is in the same function, which an
``@overload`` is not.
"""

import inspect
from collections.abc import Callable
from typing import Any, NamedTuple

from numba.core import types
from numba.core.errors import TypingError
from numba.core.typing.templates import AbstractTemplate, AttributeTemplate, infer_getattr, signature
from numba.extending import lower_builtin, overload

from randgen.numba._generator import GeneratorType, generator_type, members
from randgen.numba._overloading import METHODS, OPTIONS, Function


class Argument(NamedTuple):
    kind: Any
    value: Any


class Inline(NamedTuple):
    """The type of a call's result, and ``generate(context, builder, generator, arguments by name)``."""

    result: Any
    generate: Callable[[Any, Any, Any, dict[str, Argument]], Any]


_TEMPLATES: dict[str, type] = {}


@infer_getattr
class _Attributes(AttributeTemplate):
    key = GeneratorType

    def generic_resolve(self, generator: GeneratorType, name: str) -> Any:
        return types.BoundFunction(_TEMPLATES[name], generator) if name in _TEMPLATES else None


def _argument(context: Any, kind: Any, value: Any) -> Argument:
    if isinstance(kind, types.Omitted) and isinstance(kind.value, bool | float):
        kind, default = context.typing_context.resolve_value_type(kind.value), kind.value
        value = context.get_constant(kind, default)
    return Argument(kind, value)


def inline_method(name: str, inline: Callable[[dict[str, Any]], Inline | None], otherwise: Function) -> None:
    """`inline` gets the types of a call by name. Where it gives None, the overload `otherwise` serves."""
    form = inspect.signature(otherwise)
    overload(otherwise, jit_options=OPTIONS)(otherwise)

    class Call(AbstractTemplate):
        key = (GeneratorType, name)

        def generic(self, arguments: Any, keywords: Any) -> Any:
            try:
                given = form.bind(generator_type, *arguments, **keywords).arguments
            except TypeError as error:
                raise TypingError(
                    f"in compiled code, {name} takes {list(form.parameters)[1:]}: {error}"
                ) from None
            kinds = {
                key: given[key] if key in given else types.Omitted(p.default)
                for key, p in form.parameters.items()
            }
            if found := inline(kinds):
                result = found.result
            else:
                function = self.context.resolve_value_type(otherwise)
                result = function.get_call_type(self.context, tuple(kinds.values()), {}).return_type
            return signature(result, *kinds.values()).replace(pysig=form).as_method()

    def lower(context: Any, builder: Any, call: Any, values: Any) -> Any:
        if found := inline(dict(zip(form.parameters, call.args, strict=True))):
            arguments = (
                _argument(context, kind, value) for kind, value in zip(call.args, values, strict=True)
            )
            named = dict(zip(form.parameters, arguments, strict=True))
            return found.generate(context, builder, members(context, builder, values[0]), named)
        function = context.typing_context.resolve_value_type(otherwise)
        code = context.get_function(function, function.get_call_type(context.typing_context, call.args, {}))
        context.add_linking_libs(getattr(code, "libs", ()))
        return code(builder, values)

    lower_builtin(Call.key, GeneratorType, types.VarArg(types.Any))(lower)
    METHODS.add(name)
    _TEMPLATES[name] = Call
