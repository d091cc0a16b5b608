import numpy as np
from numpy.typing import NDArray

def one_step_states(m: int, a: int, c: int, x: int, n: int) -> NDArray[np.uint64]: ...
