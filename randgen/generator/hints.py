"""The types that the stubs of the Generator's methods give their arguments."""

from collections.abc import Sequence
from typing import Any, Literal, Protocol, SupportsIndex, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

Integer: TypeAlias = int | np.integer[Any] | np.bool
Real: TypeAlias = float | np.floating[Any] | np.integer[Any] | np.bool
Size: TypeAlias = SupportsIndex | Sequence[SupportsIndex] | NDArray[np.integer[Any]]

Float64: TypeAlias = (
    type[np.float64] | np.dtype[np.float64] | type[float] | Literal["float64", "f8", "d", "double"] | None
)
Float32: TypeAlias = type[np.float32] | np.dtype[np.float32] | Literal["float32", "f4", "f", "single"]

Item = TypeVar("Item", bound=np.generic)
Whole = TypeVar("Whole", bound=np.integer[Any] | np.bool)
Out = TypeVar("Out", bound=NDArray[Any])


class Shuffleable(Protocol):
    """A container whose items can be read and replaced by index."""

    def __len__(self) -> int: ...
    def __getitem__(self, index: Any, /) -> Any: ...
    def __setitem__(self, index: Any, value: Any, /) -> None: ...
