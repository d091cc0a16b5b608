"""Sobol points. Only `engine`, the home of `randgen.Sobol`, needs SciPy."""
