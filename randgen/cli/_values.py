"""Numbers as people write them: 2^31-1, 2**32, 1e6, 0x10, -inf, and vectors such as 1,2,3."""

import ast
import math
import operator
import re
from collections.abc import Callable
from decimal import Decimal
from typing import Any

import click

MAX_BITS = 4096
NEGATIVE = re.compile(r"-([\d.(]|inf|nan|pi)", re.IGNORECASE)
WORDS = {
    "inf": math.inf,
    "infinity": math.inf,
    "nan": math.nan,
    "pi": math.pi,
    "true": True,
    "false": False,
    "none": None,
}


def _power(base: Any, exponent: Any) -> Any:
    if isinstance(base, int) and base.bit_length() * abs(exponent) > MAX_BITS:
        raise OverflowError
    power = base**exponent
    if isinstance(power, complex):
        raise ValueError
    return power


OPERATORS: dict[type[ast.AST], Callable[..., Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: _power,
    ast.UAdd: operator.pos,
    ast.USub: operator.neg,
}


def parse(text: str) -> Any:
    """The number, or the nested list of numbers, that the text stands for."""
    source = text.strip().replace("^", "**")
    try:
        return _evaluate(ast.parse(source, mode="eval").body, source)
    except OverflowError:
        raise ValueError(f"{text!r} is too large") from None
    except (SyntaxError, ValueError, TypeError, ZeroDivisionError, RecursionError):
        raise ValueError(f"{text!r} is not a number") from None


def _evaluate(node: ast.expr, source: str) -> Any:
    match node:
        case ast.Constant(int() as whole):
            return whole
        case ast.Constant(float() as real):
            # 1e6 is a count, but 2.0 stays a float.
            literal = ast.get_source_segment(source, node) or ""
            exact = "e" in literal.lower() and 1 <= real < 2**63 and Decimal(literal) % 1 == 0
            return int(Decimal(literal)) if exact else real
        case ast.Name(word) if word.lower() in WORDS:
            return WORDS[word.lower()]
        case ast.List(items) | ast.Tuple(items):
            return [_evaluate(item, source) for item in items]
        case ast.UnaryOp(op, operand) if type(op) in OPERATORS:
            return OPERATORS[type(op)](_evaluate(operand, source))
        case ast.BinOp(left, op, right) if type(op) in OPERATORS:
            operands = _evaluate(left, source), _evaluate(right, source)
            if not any(isinstance(operand, list) for operand in operands):
                return OPERATORS[type(op)](*operands)
    raise ValueError


class TakesNumbers(click.Command):
    """A command whose arguments may be negative, which click would take for options."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        valued = {
            name for p in self.params if isinstance(p, click.Option) and not p.is_flag for name in p.opts
        }
        guarded = [
            f" {word}" if NEGATIVE.match(word) and before not in valued else word
            for before, word in zip(["", *args], args, strict=False)
        ]
        return super().parse_args(ctx, guarded)


class Whole(click.ParamType):  # type: ignore[type-arg]  # generic only in later releases of click
    """A whole number of at least `low`."""

    name = "integer"

    def __init__(self, low: int = 0) -> None:
        self.low = low

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> int:
        try:
            number = parse(str(value))
        except ValueError as error:
            self.fail(str(error), param, ctx)
        if type(number) is not int or number < self.low:
            self.fail(f"{str(value).strip()!r} is not a whole number of at least {self.low}", param, ctx)
        return number
