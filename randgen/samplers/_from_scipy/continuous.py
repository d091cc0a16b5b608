"""Builds the table of a continuous law, from its density, its CDF or its bins."""

from typing import Any

import numpy as np

from randgen.samplers._from_scipy.reading import Reading
from randgen.samplers._functions import Function
from randgen.samplers._interpolation import Pieces
from randgen.samplers._survey import Survey, ladder
from randgen.samplers._tabulation import tabulate_sparingly
from randgen.samplers.numerical_inversion import NumericalInversion

SLIGHT = 1e-6  # a density whose mass is this near to 1 is off by its own rounding or quadrature

Built = tuple[NumericalInversion, float, str | None]  # a table, its u-error, and what to warn the user of


def interpolated(law: Reading, resolution: float) -> Built:
    """The density is tried first, as it is mostly the cheaper. Its mass shows whether a peak was missed."""
    built: list[Built] = []
    refusals = []
    for name, f in (("pdf", law.density), ("cdf", law.cdf)):
        if f is not None and not any(u_error <= resolution for _, u_error, _ in built):
            try:
                built.append(_from_function(name, f, law, resolution))
            except ValueError as refusal:
                refusals.append(refusal)
    if not built:
        raise refusals[0]
    return min(built, key=lambda candidate: candidate[1])


def _from_function(name: str, f: Function, law: Reading, resolution: float) -> Built:
    table = NumericalInversion.__new__(NumericalInversion)
    met = table._tabulate(name, f, (law.low, law.high), resolution, []) is None
    u_error = max(table.u_error, abs(table._mass - 1))
    if abs(table._mass - 1) > max(SLIGHT, resolution):
        complaint = (
            f"distribution's {name} has a mass of {table._mass:.9g} on its support, and is scaled to 1. If "
            "that is because a narrow peak was missed, give the distribution a cdf"
        )
        return table, u_error, complaint
    return table, u_error, None if met and u_error <= resolution else _imprecise(name, u_error, resolution)


def of_costly_cdf(law: Reading, resolution: float) -> Built:
    """From few calls of the CDF."""
    assert law.cdf is not None
    if np.isfinite(law.high - law.low):
        x = np.concatenate([[law.low], law.low + (law.high - law.low) * ladder(-40, 0, 2), [law.high]])
    else:
        distances = np.append(ladder(-12, 6, 2), ladder(6, 480, 1)[::4])
        x = np.concatenate([-distances, [0.0], distances]).clip(law.low, law.high)
    x = np.unique(x)
    pieces, u_error = tabulate_sparingly(law.cdf, Survey(x, law.cdf(x), law.low, law.high), resolution)
    table = NumericalInversion.__new__(NumericalInversion)
    table._keep_table(pieces)
    return table, u_error, _imprecise("cdf", u_error, resolution) if u_error > resolution else None


def _imprecise(name: str, u_error: float, resolution: float) -> str:
    return (
        f"distribution's {name} is too imprecise or too steep for u_resolution={resolution}: "
        f"the u-error is {u_error:.2g}"
    )


def of_histogram(family: Any) -> NumericalInversion:
    """A line for each bin of an rv_histogram that has a mass."""
    edges = np.asarray(family._hbins, np.float64)
    widths = np.diff(edges)
    masses = family._hpdf[1:-1] * widths
    if not ((masses >= 0).all() and (widths >= 0).all() and masses.any()):
        raise ValueError(
            f"distribution's bins must rise, with counts that are non-negative and not all 0, got {masses}"
        )
    kept = masses > 0
    c, zeros = np.zeros((5, kept.sum())), np.zeros(kept.sum())
    c[0] = widths[kept]
    table = NumericalInversion.__new__(NumericalInversion)
    table._keep_table(Pieces(edges[:-1][kept], edges[1:][kept], masses[kept], zeros, zeros, zeros, zeros, c))
    return table
