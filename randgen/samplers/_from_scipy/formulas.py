"""Functions of arrays whose bits are the same on every CPU, which NumPy's own exp, log and power are not."""

from functools import partial
from typing import Any, cast

import numpy as np

from randgen.samplers._base import Floats
from randgen.samplers._from_scipy.tracing import Traced
from randgen.samplers._functions import LARGEST, exact


def _apply(name: str, x: Any) -> Floats:
    return cast(Floats, x.then(name)) if isinstance(x, Traced) else exact(name, x)


exp, expm1, log = partial(_apply, "exp"), partial(_apply, "expm1"), partial(_apply, "log_any")
log1p = partial(_apply, "log1p")  # for a finite x > -1
cotpi = partial(_apply, "cotpi")  # cot(pi u), for u in (0, 1)
sinpi = partial(_apply, "sinpi_half")  # sin(pi x), for |x| <= 1/2


def power(x: Any, exponent: Any) -> Floats:
    """For x >= 0. The commonest exponents need no logarithm, and lose no digits to one."""
    if np.ndim(exponent) == 0 and exponent in (0.5, 1, 2):
        result: Floats = x if exponent == 1 else np.square(x) if exponent == 2 else np.sqrt(x)
        return result
    return exp(exponent * log(x))


def hazard(u: Floats) -> Floats:
    """-log(1 - u): the quantile function of the standard exponential."""
    return -log1p(-u)


def truncated_hazard(u: Floats, high: Any) -> Floats:
    """The same, for the density exp(-x) between 0 and `high`, which may be negative."""
    return -log1p(u * expm1(-high))


def log1p_any(x: Floats) -> Floats:
    """For x >= 0, which may have overflowed."""
    return log1p(np.minimum(x, LARGEST))


def log_expm1(x: Floats) -> Floats:
    """log(exp(x) - 1), for x > 0, without overflow."""
    return x + log(-expm1(-x))


def box_cox(logarithm: Floats, exponent: Any) -> Floats:
    """(x ** exponent - 1) / exponent, from log(x). At an exponent of 0 it is log(x)."""
    exponent = np.where(np.abs(exponent) < 2.0**-200, 2.0**-200, exponent)  # so small that expm1 is exact
    result: Floats = expm1(logarithm * exponent) / exponent
    return result


def sinh(x: Floats) -> Floats:
    grown = expm1(np.abs(x))
    result: Floats = np.copysign(0.5 * grown + 0.5 / (1 + 1 / grown), x)
    return result


def normal_quantile(below: Floats, above: Floats) -> Floats:
    """The point that has these probabilities on its two sides. The smaller must exceed 2^-100."""
    tail = np.maximum(np.minimum(below, above), 2.0**-100)
    result: Floats = np.copysign(_apply("normal_quantile", tail), below - above)
    return result
