"""Pictures of samples and generators. Each function draws on `ax`, or on a new figure, and returns the axes.

Matplotlib is imported when the first picture is drawn.
"""

from randgen.plot._convergence import convergence
from randgen.plot._lattice import lattice
from randgen.plot._methods import envelope, ratio_region
from randgen.plot._samples import histogram, qq

__all__ = [
    "convergence",
    "envelope",
    "histogram",
    "lattice",
    "qq",
    "ratio_region",
]
