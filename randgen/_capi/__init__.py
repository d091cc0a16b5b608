"""Draws for compiled callers: the C table of `include/randgen.h`, and what numba's code calls."""
