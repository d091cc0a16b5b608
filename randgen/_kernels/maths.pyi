import numpy as np
from numpy.typing import ArrayLike, NDArray

CENTRE_HALF_WIDTH: float

def apply(name: str, values: ArrayLike) -> NDArray[np.float64]: ...
