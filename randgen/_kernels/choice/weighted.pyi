# Made by tools/make_stubs.py. Do not edit.
from typing import Any
from randgen._kernels.core.law import Law

ARRIVAL: Law
def hyperexponential_law(phase: Law, rates: Any) -> Any: ...
class Owner:
    ...
