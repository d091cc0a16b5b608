# Made by tools/make_stubs.py. Do not edit.
from randgen._kernels.core.law import Law
from randgen._kernels.core.law import Parameter

SCALE: Parameter
HIGH: Parameter
TRUNCATED_GAMMA: Law
