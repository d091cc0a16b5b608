"""Fast, exact and reproducible random sampling, as a drop-in for numpy.random."""
