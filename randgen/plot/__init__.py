"""Pictures of samples and generators. Each function draws on `ax`, or on a new figure, and returns the axes.

Matplotlib is imported when the first picture is drawn.
"""

# A package comes before its modules, or two threads that import at once can each wait for the other.
import randgen.gof
import randgen.lcg  # noqa: F401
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
