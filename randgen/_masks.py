"""What may be done with a masked array: leave its hidden items out, replace them, or refuse it.

`numpy.asarray` drops a mask silently, so whatever takes data, weights or function values comes here first.
"""

import sys
from typing import Any

import numpy as np

_NESTED = (list, tuple)


def as_masked(value: Any) -> Any:
    """`value` as a masked array if it hides an item, even inside nested lists. Otherwise None."""
    ma = sys.modules.get("numpy.ma")  # whoever has a masked array has imported it
    if ma is None:
        return None
    if isinstance(value, ma.MaskedArray):
        return value if np.count_nonzero(ma.getmask(value)) else None
    if not isinstance(value, _NESTED):
        return None
    if not any(issubclass(kind, (ma.MaskedArray, *_NESTED)) for kind in set(map(type, value))):
        return None
    found = [as_masked(item) for item in value]
    if all(item is None for item in found):
        return None
    return ma.stack([plain if item is None else item for item, plain in zip(found, value, strict=True)])


def visible(value: Any) -> Any:
    """For data: the items that no mask hides, flat. Without hidden items, `value` itself."""
    masked = as_masked(value)
    return value if masked is None else masked.compressed()


def filled(value: Any, filler: float) -> Any:
    """For weights and densities: `filler` in place of each hidden item. Without any, `value` itself."""
    masked = as_masked(value)
    return value if masked is None else np.where(masked.mask, filler, masked.data)


def refuse_masked(name: str, value: Any) -> None:
    """For an argument that means nothing with an item left out."""
    masked = as_masked(value)
    if masked is not None:
        index = tuple(np.argwhere(masked.mask)[0].tolist())
        place = f" at index {index[0] if len(index) == 1 else index}" if index else ""
        raise ValueError(f"{name} must have no masked items, got one{place}: fill or drop them first")
