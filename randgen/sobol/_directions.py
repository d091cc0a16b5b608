"""Joe and Kuo's direction numbers, from the file that tools/make_direction_numbers.py packs.

S. Joe and F. Y. Kuo (2008), "Constructing Sobol sequences with better two-dimensional projections", SIAM
Journal on Scientific Computing 30, 2635-2654. Their licence is in LICENSE-joe-kuo.txt.
"""

from functools import lru_cache
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from randgen._kernels.montecarlo.sobol import direction_numbers

Words = NDArray[np.uint64]

MAX_DIMENSIONS = 21201
FILE = Path(__file__).with_name("joe_kuo.bin")

# Each dimension has a record of these fields, with the lowest bit first: the coefficients of its primitive
# polynomial, and then its initial numbers m_1 to m_18, of which m_k is below 2^k.
FIELD_BITS = (19, *range(1, 19))
RECORD_BYTES = 24


@lru_cache(maxsize=4)
def directions(d: int) -> Words:
    """The direction numbers of the first d dimensions, with a row for each."""
    records = np.fromfile(FILE, np.uint8, d * RECORD_BYTES).reshape(d, RECORD_BYTES)
    bits = np.unpackbits(records, axis=1, bitorder="little")
    polynomials, *initial = (
        bits[:, end - width : end] @ (1 << np.arange(width, dtype=np.uint64))
        for width, end in zip(FIELD_BITS, np.cumsum(FIELD_BITS), strict=True)
    )
    numbers: Words = direction_numbers(polynomials, np.stack(initial, axis=1))
    numbers.flags.writeable = False
    return numbers
