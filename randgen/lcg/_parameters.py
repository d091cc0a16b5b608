"""The parameters of a congruential generator: their checks, and some famous choices."""

import operator
from collections.abc import Mapping
from types import MappingProxyType
from typing import Any, NamedTuple

MAX_MODULUS = 2**64


class Parameters(NamedTuple):
    """Modulus, multiplier and increment of x' = (a x + c) mod m."""

    m: int
    a: int
    c: int


PRESETS: Mapping[str, Parameters] = MappingProxyType(
    {
        "randu": Parameters(2**31, 65539, 0),
        "minstd": Parameters(2**31 - 1, 16807, 0),
        "glibc": Parameters(2**32, 1103515245, 12345),
        "mmix": Parameters(2**64, 6364136223846793005, 1442695040888963407),
    }
)


def integer(name: str, value: Any, low: int, high: int | None = None) -> int:
    """The value as a Python integer, which must lie from low to high inclusive."""
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be an integer, got {value!r}") from None
    if number < low or (high is not None and number > high):
        allowed = f"at least {low}" if high is None else f"from {low} to {pretty(high)}"
        shown = number if number.bit_length() <= 256 else f"a number of {number.bit_length()} bits"
        raise ValueError(f"{name} must be {allowed}, got {shown}")
    return number


def modulus(m: Any, name: str = "m") -> int:
    """A checked modulus."""
    return integer(name, m, 2, MAX_MODULUS)


def parameters(m: Any, a: Any, c: Any) -> Parameters:
    """Checked parameters."""
    m = modulus(m)
    return Parameters(m, integer("a", a, 0, m - 1), integer("c", c, 0, m - 1))


def pretty(n: int) -> str:
    """A large number at or just below a power of two as 2^k or 2^k - 1; any other in decimal."""
    if n > 2**16 and n & (n - 1) == 0:
        return f"2^{n.bit_length() - 1}"
    if n > 2**16 and n & (n + 1) == 0:
        return f"2^{n.bit_length()} - 1"
    return str(n)
