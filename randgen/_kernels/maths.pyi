import numpy as np
from numpy.typing import ArrayLike, NDArray

CENTRE_HALF_WIDTH: float
NAMES: tuple[str, ...]

def apply(name: str, values: ArrayLike) -> NDArray[np.float64]: ...
