"""How a value of f, which may be an array and may be complex, is held as a flat list of real parts."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray


class Layout(NamedTuple):
    """The parts are the components in C order. A complex one gives two: its real part, then its imaginary."""

    shape: tuple[int, ...] = ()
    is_complex: bool = False

    @classmethod
    def of(cls, value: Any) -> "Layout":
        return cls(np.shape(value), bool(np.iscomplexobj(value)))

    @property
    def parts(self) -> int:
        return math.prod(self.shape) * (1 + self.is_complex)

    def split(self, values: NDArray[Any]) -> NDArray[Any]:
        """From a value in each row to a part in each row. It may be a view."""
        rows = values.reshape(len(values), -1).T
        return np.stack([rows.real, rows.imag], axis=1).reshape(-1, len(values)) if self.is_complex else rows

    def joined(self, parts: Sequence[float]) -> Any:
        """One value: a Python number, or an array that cannot be changed."""
        if not self.shape:
            return complex(*parts) if self.is_complex else parts[0]
        value = np.array(parts).view(np.complex128 if self.is_complex else np.float64).reshape(self.shape)
        value.flags.writeable = False
        return value

    def subscript(self, part: int) -> str:
        """What follows a value's name to give that part's component, such as "[2]". Empty for a number."""
        component = np.unravel_index(part // (1 + self.is_complex), self.shape) if self.shape else ()
        return f"[{', '.join(map(str, component))}]" if component else ""

    def suffix(self, part: int) -> str:
        """What follows a value's name to give that part, such as "[2].imag"."""
        return self.subscript(part) + ((".real", ".imag")[part % 2] if self.is_complex else "")
