"""Builds the table of a law on the integers: its bulk value by value, and each tail as one more outcome."""

import math

import numpy as np

from randgen.samplers._base import Floats
from randgen.samplers._from_scipy.reading import Reading
from randgen.samplers._from_scipy.ways import ByTable, Source, lattice
from randgen.samplers._scipy import Lattice
from randgen.samplers._summation import FARTHEST
from randgen.samplers._survey import MAX_INTEGER
from randgen.samplers.discrete_inversion import DiscreteInversion

# Frozen, as they decide where the table ends.
REACHES = tuple(4**k for k in range(3, 11))  # how far it goes to each side of its centre: ever further
USUAL_REACH = 4**8  # it goes beyond this only while much of the mass is outside
MUCH = 1e-3
NEGLIGIBLE = 2.0**-70  # a mass that no uniform resolves
SLIGHT = 1e-6  # by so much, rounding may keep the probabilities' sum from 1


def tabulated(law: Reading, source: Source) -> tuple[ByTable, str | None]:
    """The way to draw it, and what the user should be warned of."""
    functions = lattice(law)
    low, high = np.ceil(law.low), np.floor(law.high)
    summable = law.cdf is not None or math.isfinite(low)  # else the mass of a tail cannot be had
    centre = min(max(low, 0.0), high)
    masses = _masses(functions, max(low, centre - REACHES[0]), min(high, centre + REACHES[0]))
    if masses.sum() < 0.5 and high - low > REACHES[2] and summable:
        centre = float(functions.quantile(0.5, upper=False))
    if not abs(centre) <= MAX_INTEGER:
        raise ValueError(f"distribution must have its median within 2**50 of 0, got {centre}")
    for reach in REACHES:
        first, last = max(low, centre - reach), min(high, centre + reach)
        masses = _masses(functions, first, last)
        outside = 1 - masses.sum()
        # A side is open unless the support ends there, or the mass has: its outer eighth holds none.
        edge = max(1, len(masses) // 8)
        open_below = first > low and (outside > 1e-12 or masses[:edge].sum() > NEGLIGIBLE)
        open_above = last < high and (outside > 1e-12 or masses[-edge:].sum() > NEGLIGIBLE)
        if not (open_below or open_above) or (reach >= USUAL_REACH and outside < MUCH):
            break

    if summable:
        below = float(functions.cdf(first - 1)) if open_below else 0.0
        above = float(functions.sf(last)) if open_above else 0.0
    elif outside < 1e-9:
        below = above = 0.0
    else:
        raise ValueError(
            f"distribution has no lowest value, and {outside:.2g} of its mass further than {reach} from "
            f"{centre:.0f}: give it a cdf"
        )
    below, above = (mass if mass > NEGLIGIBLE else 0.0 for mass in (below, above))
    if not abs(below + above - outside) <= SLIGHT:
        raise ValueError(f"distribution's pmf must sum to 1, got {1 - outside + below + above:.9g}")
    weights = np.concatenate([[below], masses, [above]])
    start, stop = np.flatnonzero(weights > NEGLIGIBLE)[[0, -1]].tolist()
    table = DiscreteInversion(weights[start : stop + 1])
    way = ByTable(table, int(first) - 1 + start, int(first) - 1 + stop, (below, above), source)
    beyond = (functions.sf(FARTHEST) if above else 0) + (functions.cdf(-FARTHEST) if below else 0)
    complaint = "more than 1e-6 of the distribution lies beyond the range of int64, and is drawn at its end"
    return way, complaint if beyond > 1e-6 else None


def _masses(functions: Lattice, first: float, last: float) -> Floats:
    """A formula that breaks down far out counts as 0 there; the check of the sum sees if it is not."""
    k = np.arange(first, last + 1)
    masses: Floats = np.nan_to_num(np.asarray(functions.pmf(k), np.float64), posinf=0.0)
    if masses.min() < -1e-12:
        raise ValueError(
            f"distribution's pmf must be non-negative, got {masses.min()} at {k[masses.argmin()]:.0f}"
        )
    return np.maximum(masses, 0)
