"""Takes a SciPy distribution apart into loc + scale * X, and finds out which of SciPy's own laws X is."""

import math
import reprlib
from typing import Any, NamedTuple

import numpy as np

from randgen._masks import refuse_masked
from randgen.samplers._base import Array
from randgen.samplers._from_scipy.formulas import cotpi, exp, log
from randgen.samplers._scipy import is_a, is_distribution, parameters

# An instance that has one of these of its own is no longer the law that its class describes.
FUNCTIONS = frozenset(
    pattern.format(name)
    for name in ("pdf", "logpdf", "pmf", "logpmf", "cdf", "sf", "ccdf", "ppf", "icdf")
    for pattern in ("{}", "_{}", "_{}_formula")
)


class Placed(NamedTuple):
    """loc + scale * X. X is `source` at these `arguments`, and also the law `name` at these `shapes`."""

    source: Any  # a family, which takes arguments, or else a distribution that has its parameters
    arguments: tuple[Array, ...] = ()
    name: str | None = None  # in scipy.stats
    shapes: tuple[Array, ...] = ()
    loc: Any = 0
    scale: Any = 1
    shape: tuple[int, ...] = ()  # of all the parameters together
    support: tuple[Any, Any] | None = None  # of X, if it says


def take_apart(law: Any) -> Placed:
    """Refuses whatever is not a univariate distribution with valid parameters."""
    if isinstance(law, type) or not is_distribution(law):
        hint = ": call it with its parameters" if isinstance(law, type) else ""
        raise TypeError(
            f"distribution must be a univariate SciPy distribution, got {reprlib.repr(law)}{hint}"
        )
    if is_a(law, "rv_generic") or (is_a(law, "rv_frozen") and is_scipys(law)):
        placed = _classic(law)
    else:
        placed = _new_style(law)
    shapes = [np.shape(x) for x in (*placed.arguments, *placed.shapes, placed.loc, placed.scale)]
    try:
        shape = np.broadcast_shapes(*shapes)
    except ValueError:
        raise ValueError(f"distribution's parameters must broadcast together, got shapes {shapes}") from None
    if hasattr(placed.source, "support"):
        with np.errstate(all="ignore"):
            low, high = placed.source.support(*placed.arguments)
        circular = placed.name == "vonmises"  # its CDF rises from 0 to 1 over one turn, and goes on
        placed = placed._replace(support=(-math.pi, math.pi) if circular else (low, high))
        shape = np.broadcast_shapes(shape, np.shape(low))
        valid = (low == low) & np.isfinite(placed.loc) & np.isfinite(placed.scale)
        _require(np.broadcast_to(valid, shape), law)
    if 0 in shape:
        raise ValueError(f"distribution's parameters must not be empty, got shape {shape}")
    return placed._replace(shape=shape)


def describe(law: Any) -> str:
    """A classic distribution's own repr holds only an address."""
    family = getattr(law, "dist", law)
    if not is_a(family, "rv_generic"):
        return " ".join(str(law).split())[:200]
    given = [reprlib.repr(x) for x in getattr(law, "args", ())]
    given += [f"{name}={reprlib.repr(x)}" for name, x in getattr(law, "kwds", {}).items()]
    return f"{name_of(family) or type(family).__name__}({', '.join(given)})"


def _require(valid: Any, law: Any) -> None:
    if not np.all(valid):
        where = f" at index {np.argwhere(~valid)[0].tolist()}" if np.ndim(valid) else ""
        raise ValueError(f"distribution must have valid parameters{where}, got {describe(law)}")


def is_scipys(law: Any) -> bool:
    return type(law).__module__.startswith("scipy.") and FUNCTIONS.isdisjoint(getattr(law, "__dict__", ()))


def name_of(family: Any) -> str | None:
    """Its name in scipy.stats, if it is that very law: no subclass, and on the same support."""
    from scipy import stats

    name = getattr(family, "name", None)
    original: Any = getattr(stats, name, None) if isinstance(name, str) else None
    same = type(original) is type(family) and (original.a, original.b) == (family.a, family.b)
    return name if same and is_scipys(family) else None


def _numbers(value: Any) -> Array:
    """A copy, in which integers stay exact."""
    refuse_masked("a parameter of distribution", value)
    array = np.array(value)
    if array.dtype.kind == "O" and all(hasattr(item, "__float__") for item in array.flat):
        return array.astype(np.float64)
    if array.dtype.kind not in "biuf":
        raise TypeError(f"distribution's parameters must be real numbers, got {reprlib.repr(value)}")
    whole = array.dtype.kind in "bi" or (array.dtype.kind == "u" and int(array.max(initial=0)) < 2**63)
    return array.astype(np.int64 if whole else np.float64)


def _classic(law: Any) -> Placed:
    family = getattr(law, "dist", law)
    try:
        given, loc, scale = parameters(law)
    except TypeError:
        raise TypeError(
            f"distribution must have its parameters given ({family.shapes}), got {describe(law)}"
        ) from None
    name, shapes, loc, scale = name_of(family), tuple(map(_numbers, given)), _numbers(loc), _numbers(scale)
    _require(scale > 0, law)
    if name == "poisson_binom":  # its one parameter is a vector, which SciPy has split up
        return Placed(family(np.stack(np.broadcast_arrays(*shapes), axis=-1)), loc=loc)
    if name == "levy_stable":
        loc = loc + scale * _stable_shift(shapes[0], shapes[1], scale, family.parameterization)
    return Placed(family, shapes, name, shapes, loc, scale)


def _stable_shift(alpha: Array, beta: Array, scale: Array, parameterization: str) -> Any:
    """What is added to a standard stable value of parameterization S1, before it is scaled."""
    with np.errstate(all="ignore"):
        if parameterization == "S1":
            return np.where(alpha == 1, 2 / math.pi * beta * log(scale), 0.0)
        return np.where((alpha == 1) | (alpha == 2), 0.0, -beta / cotpi(alpha / 2))


def _new_style(law: Any) -> Placed:
    unknown = Placed(law)
    if not (is_scipys(law) and hasattr(law, "_parameters")):
        return unknown
    kind, given = type(law).__name__, {name: _numbers(x) for name, x in law._parameters.items()}

    def known(name: str, *shapes: Any, loc: Any = 0, scale: Any = 1) -> Placed:
        from scipy import stats

        return Placed(getattr(stats, name), shapes, name, shapes, loc, scale)

    _require(~np.isnan(law.support()[0]), law)
    if kind in ("Normal", "StandardNormal"):
        return known("norm", loc=given.get("mu", 0), scale=given.get("sigma", 1))
    if kind == "Uniform":
        return known("uniform", loc=given["a"], scale=given["b"] - given["a"])
    if kind == "Logistic":
        return known("logistic")
    if kind == "Binomial":
        return known("binom", given["n"], given["p"])
    if kind == "CustomDistribution":  # from make_distribution, whose formulas are a classic family's methods
        formula = vars(type(law)).get("_pdf_formula") or vars(type(law)).get("_pmf_formula")
        family: Any = getattr(formula, "__self__", None)
        if is_a(family, "rv_generic") and (name := name_of(family)):
            return known(name, *(given[shape] for shape in (family.shapes or "").replace(",", " ").split()))
        return unknown
    if not is_a(law, "TransformedDistribution"):
        return unknown

    inner = _new_style(law._dist)
    loc, scale = inner.loc, inner.scale
    if kind == "ShiftedScaledDistribution":
        shift, factor = given.get("loc", 0), given.get("scale", 1)
        return inner._replace(loc=shift + factor * loc, scale=factor * scale)
    if inner.name != "norm":
        return unknown
    scale = np.abs(scale)
    if kind == "TruncatedDistribution":
        ends = [(_numbers(end) - loc) / scale for end in law.support()]
        return known("truncnorm", *ends, loc=loc, scale=scale)
    if kind == "FoldedDistribution":
        return known("foldnorm", np.abs(loc) / scale, scale=scale)
    if kind == "MonotonicTransformedDistribution" and law._g is np.exp:
        return known("lognorm", scale, scale=exp(loc))
    return unknown
