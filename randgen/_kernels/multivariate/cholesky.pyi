# Made by tools/make_stubs.py. Do not edit.
from typing import Any
from numpy.typing import NDArray
from randgen._kernels.core.row_task import Task

def are_symmetric(covs: NDArray[Any], tolerance: float, as_correlations: bool) -> Any: ...
class Cholesky(Task):
    ranks: Any
    definite: bool
    def __init__(self, covs: NDArray[Any], pivoting: bool, strict: bool) -> None: ...
class PackedCholesky(Task):
    definite: bool
    def __init__(self, cov: NDArray[Any], strict: bool) -> None: ...
