"""Checks on plain Python arguments, with errors that name the argument and its value."""

import operator
from typing import Any


def whole_number(name: str, value: Any, low: int | None = None, high: int | None = None) -> int:
    """`value` as an int between `low` and `high`, both included."""
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be an integer, got {value!r}") from None
    if low is not None and number < low:
        raise ValueError(f"{name} must be at least {low}, got {number}")
    if high is not None and number > high:
        raise ValueError(f"{name} must be at most {high}, got {number}")
    return number


def plain_type(error: TypeError | ValueError | OverflowError) -> type[Exception]:
    """Which of those three it is, so that it can be raised again with a message that names the parameter."""
    return next(kind for kind in (TypeError, ValueError, OverflowError) if isinstance(error, kind))
