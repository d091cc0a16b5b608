"""Chooses how a law is drawn: by its recipe if it has one that holds, and otherwise from a table."""

from typing import Any, NamedTuple

import numpy as np

from randgen._driver.stream import Stream
from randgen.bit_generators.ars import ARS
from randgen.samplers._from_scipy.continuous import interpolated, of_costly_cdf, of_histogram
from randgen.samplers._from_scipy.discrete import tabulated
from randgen.samplers._from_scipy.reading import read
from randgen.samplers._from_scipy.recipes import MOST_TERMS, RECIPES, TAKE_INFINITY
from randgen.samplers._from_scipy.recognition import Placed, describe, is_scipys
from randgen.samplers._from_scipy.ways import ByBins, ByList, ByPolynomials, ByQuantile, ByRecipe, Source, Way
from randgen.samplers._scipy import is_a, is_discrete
from randgen.samplers.discrete_inversion import DiscreteInversion
from randgen.samplers.inversion import PROBES

COSTLY = ("ksone", "kstwo")  # their CDFs take up to a millisecond a point, and their densities longer


class Choice(NamedTuple):
    way: Way
    u_error: float = 0.0
    complaint: str | None = None  # what the user should be warned of


def choose(law: Any, placed: Placed, resolution: float) -> Choice:
    if (way := _by_recipe(placed)) is not None:
        return Choice(way)
    if placed.name == "irwinhall":  # its density costs far more than its sum
        raise ValueError(f"distribution must have n at most {MOST_TERMS}, got {describe(law)}")
    if placed.shape:
        fault = "at all of these" if placed.name in RECIPES else "for this law"
        raise ValueError(
            f"distribution may have array parameters only if a Generator's methods draw it, and they do not "
            f"{fault}: got {describe(law)}. Build a sampler for each set of parameters"
        )
    family, discrete = placed.source, is_discrete(placed.source)
    source = placed.name or family, placed.arguments
    if is_scipys(family) and is_a(family, "rv_histogram"):
        return Choice(ByBins(of_histogram(family), source))
    if is_scipys(family) and is_a(family, "rv_sample"):
        whole = (family.xk == np.floor(family.xk)).all() and (np.abs(family.xk) < 2**63).all()
        return Choice(ByList(DiscreteInversion(family.pk, family.xk.astype(np.int64 if whole else float))))

    reading = read(family, placed.arguments, discrete)
    if reading.density is None and reading.cdf is None:
        return _by_quantile(discrete, source)
    if discrete:
        table, complaint = tabulated(reading, source)
        return Choice(table, 0.0, complaint)
    build = of_costly_cdf if placed.name in COSTLY else interpolated
    try:
        polynomials, u_error, complaint = build(reading, resolution)
    except ValueError:
        if reading.ppf is None:
            raise
        return _by_quantile(discrete, source)
    return Choice(ByPolynomials(polynomials, source), u_error, complaint)


def _by_quantile(discrete: bool, source: Source) -> Choice:
    way = ByQuantile(discrete, source)
    way.quantile(PROBES)
    return Choice(way)


def _by_recipe(placed: Placed) -> ByRecipe | None:
    if placed.name is None or placed.name not in RECIPES:
        return None
    if placed.name not in TAKE_INFINITY and not all(np.isfinite(shape).all() for shape in placed.shapes):
        return None
    way = ByRecipe(placed.name, placed.shapes)
    with np.errstate(all="ignore"):
        if way.recipe.holds is not None and not np.all(way.recipe.holds(*way.given)):
            return None
        try:  # the methods have limits of their own, and SciPy's checks let some nonsense pass
            tried = way.values(Stream(ARS(0)).reserve(1), np.empty((1, *placed.shape), way.dtype))
        except (ValueError, OverflowError):
            return None
    return None if np.isnan(tried).any() else way
