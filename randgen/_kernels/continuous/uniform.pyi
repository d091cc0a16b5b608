# Made by tools/make_stubs.py. Do not edit.
from typing import Any
from randgen._kernels.core.law import Law

RANGE_PROBLEMS: tuple[Any, ...]
RANDOM: Law
WORDS: Law
BERNOULLI: Law
UNIFORM: Law
