# Made by tools/make_stubs.py. Do not edit.
from randgen._kernels.core.law import Law

INVERSE_GAMMA: Law
