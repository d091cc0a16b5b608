"""The yardstick for `LCG.states`: the loop that a C programmer would write, with the modulus a constant."""

import numpy as np
from numpy.typing import NDArray

def one_step_states(m: int, a: int, c: int, x: int, n: int) -> NDArray[np.uint64]:
    """The n states after x, for m = 2^32, 2^64 or 2^31 - 1."""
