# Made by tools/make_stubs.py. Do not edit.
from typing import Any

MOST_UNIFORMS: int
POISSON_METHODS: dict[Any, Any]
BINOMIAL_METHODS: dict[Any, Any]
def mean_up_to(limit: Any) -> Any: ...
def trials_up_to(limit: Any) -> Any: ...
