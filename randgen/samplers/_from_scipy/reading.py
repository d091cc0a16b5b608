"""The functions of a distribution that define it, as against those that it inherits or that SciPy derives.

A subclass that overrides the density of a known law inherits a CDF and a quantile function that are no longer
its own. So only the functions of the most derived class that has any are trusted.
"""

import math
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from randgen.samplers._base import Array
from randgen.samplers._from_scipy.formulas import box_cox, log, power
from randgen.samplers._from_scipy.recognition import describe, name_of
from randgen.samplers._functions import Function, total
from randgen.samplers._scipy import is_a

# SciPy's base classes, which derive each function from the others, numerically.
GENERIC = frozenset(
    {
        *("rv_generic", "rv_continuous", "rv_discrete"),
        *("rv_frozen", "rv_continuous_frozen", "rv_discrete_frozen"),
        *("_ProbabilityDistribution", "UnivariateDistribution"),
        *("ContinuousDistribution", "DiscreteDistribution"),
    }
)
SPELLINGS = ("{}", "_{}", "_{}_formula", "_{}_dispatch")


class Reading(NamedTuple):
    """A law's support, and those of its functions that are trusted."""

    low: float
    high: float
    density: Function | None  # the pmf of a discrete law
    cdf: Function | None
    sf: Function | None
    ppf: Function | None


def read(source: Any, arguments: tuple[Array, ...], discrete: bool) -> Reading:
    """`arguments` follow the point in each call of the source's functions."""
    if is_a(source, "rv_discrete") and name_of(source) == "zipfian":
        return _zipfian(*map(float, arguments))
    density = "pmf" if discrete else "pdf"
    depths = {
        name: _depth(source, name) for name in (density, f"log{density}", "cdf", "sf", "ccdf", "ppf", "icdf")
    }
    least = min(depths.values())
    if least == math.inf:
        raise TypeError(
            f"distribution must define its {density}, cdf or ppf, as its rvs is never called, "
            f"got {describe(source)}"
        )

    def trusted(*names: str) -> Function | None:
        name = next((name for name in names if depths[name] == least and hasattr(source, name)), None)
        return None if name is None else partial(_call, getattr(source, name), arguments)

    pdf, log_pdf = trusted(density), trusted(f"log{density}")
    cdf, sf, ppf = trusted("cdf"), trusted("sf", "ccdf"), trusted("ppf", "icdf")
    if pdf is None and log_pdf is not None:
        pdf = partial(_exp_of, log_pdf)
    if cdf is None and sf is not None:
        cdf = partial(_complement, sf)
    if hasattr(source, "support"):
        low, high = source.support(*arguments)
    else:
        low, high = _call(getattr(source, "ppf", None) or source.icdf, arguments, np.array([0.0, 1.0]))
    return Reading(float(low), float(high), pdf, cdf, sf, ppf)


def _zipfian(a: float, n: float) -> Reading:
    """For a <= 1, SciPy adds up all n terms anew for each probability. Here Euler and Maclaurin add most."""
    m = min(n, 4096.0)
    first, last = power(m, -a), power(n, -a)
    integral = m * first * box_cox(log(n / m), 1 - a)
    mass = total(power(np.arange(1, m), -a)) + integral + (first + last) / 2 + a * (first / m - last / n) / 12

    def pmf(k: Array) -> Any:
        return np.where((k >= 1) & (k <= n) & (k == np.floor(k)), power(np.maximum(k, 1), -a) / mass, 0.0)

    return Reading(1.0, n, pmf, None, None, None)


def _depth(source: Any, name: str) -> float:
    """How far up the classes the function is defined. SciPy's own laws agree with their bases, and tie."""
    spellings = {pattern.format(name) for pattern in SPELLINGS}
    if not spellings.isdisjoint(getattr(source, "__dict__", ())):
        return -1
    classes = type(source).__mro__
    for depth, kind in enumerate(classes):
        scipys = kind.__module__.startswith("scipy.")
        if not spellings.isdisjoint(vars(kind)) and not (scipys and kind.__name__ in GENERIC):
            return len(classes) if scipys else depth
    return len(classes) if is_a(source, "rv_frozen") and _depth(source.dist, name) < math.inf else math.inf


def _call(method: Any, arguments: tuple[Array, ...], x: Array) -> Any:
    """SciPy's own sampling passes one number at a time, so a user's formula need not take more."""
    with np.errstate(all="ignore"):
        try:
            return method(x, *arguments)
        except (TypeError, ValueError, ArithmeticError):
            return np.array([_at(method, arguments, point) for point in np.ravel(x)]).reshape(np.shape(x))


def _at(method: Any, arguments: tuple[Array, ...], point: float) -> float:
    """Python's maths raises far out in a tail, where NumPy's gives the NaN that the set-up forgives there."""
    family: Any = getattr(method, "__self__", None)
    if is_a(family, "rv_generic") and method.__name__ not in vars(type(family)):
        low, high = family._get_support(*arguments)
        if low < point < high:  # the public method would wrap the number in an array again
            method = getattr(family, f"_{method.__name__}")
    try:
        return float(np.asarray(method(point, *arguments)).item())
    except ArithmeticError:
        return math.nan


def _exp_of(f: Function, x: Array) -> Any:
    return np.exp(f(x))


def _complement(f: Function, x: Array) -> Any:
    return 1 - f(x)
