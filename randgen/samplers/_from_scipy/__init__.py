"""The parts of `from_scipy`: what a SciPy distribution is, and the ways to draw it."""
