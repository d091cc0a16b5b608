"""The parameters of a congruential generator: their checks, and some famous choices."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import Any, NamedTuple

from randgen._arguments import whole_number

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


def modulus(m: Any, name: str = "m") -> int:
    """A checked modulus."""
    return whole_number(name, m, 2, MAX_MODULUS)


def parameters(m: Any, a: Any, c: Any) -> Parameters:
    """Checked parameters."""
    m = modulus(m)
    return Parameters(m, whole_number("a", a, 0, m - 1), whole_number("c", c, 0, m - 1))


def pretty(n: int) -> str:
    """A large number at or just below a power of two as 2^k or 2^k - 1; any other in decimal."""
    if n > 2**16 and n & (n - 1) == 0:
        return f"2^{n.bit_length() - 1}"
    if n > 2**16 and n & (n + 1) == 0:
        return f"2^{n.bit_length()} - 1"
    return str(n)
