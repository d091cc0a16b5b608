"""Work arrays that are kept between calls.

Memory that is freed may go back to the system, and its page faults on the way back can cost more than a draw.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np
from numpy.typing import NDArray

SIZE = 2**18  # items of eight bytes: 2 MB, of which only the pages that were used are resident
MOST_KEPT = 4

_spare: list[NDArray[Any]] = []


@contextmanager
def scratch(n: int, dtype: type[np.int64] | type[np.float64]) -> Iterator[NDArray[Any]]:
    """Lends n items. No two borrowers, on one thread or on several, hold the same array."""
    try:
        array = _spare.pop()
    except IndexError:
        array = np.empty(SIZE)
    yield array[:n].view(dtype) if n <= SIZE else np.empty(n, dtype)
    if len(_spare) < MOST_KEPT:
        _spare.append(array)
