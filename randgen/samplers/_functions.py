"""Calls the user's functions on whole arrays, and checks what they return."""

import reprlib
from collections.abc import Callable
from typing import Any, NoReturn

import numpy as np

from randgen._kernels.core import maths
from randgen._kernels.samplers.rejection import first_outside
from randgen._masks import as_masked, refuse_masked
from randgen.samplers._base import Array, Floats

Function = Callable[[Any], Any]
# Which defects of a function are harmless: (depth, gap, low, high). A density may dip below 0 by the depth.
# Between low and high, a NaN is a removable one if there are numbers within the gap on both sides of it.
Leeway = tuple[float, float, float, float]
NO_LEEWAY: Leeway = (0.0, 0.0, 0.0, 0.0)

LARGEST = float(np.finfo(np.float64).max)
FAINTEST_PEAK = 1e-305  # a little lower, floats are subnormal and lose their digits
RULES = {
    "pdf": (0.0, LARGEST, "non-negative and finite"),
    "logpdf": (-np.inf, LARGEST, "a number below infinity"),
    "cdf": (-LARGEST, LARGEST, "finite"),
}
MASKED = {"pdf": 0.0, "logpdf": -np.inf}  # no mass; a masked value of any other function is refused


def function(name: str, value: Any) -> Function:
    if not callable(value):
        raise TypeError(f"{name} must be a function that takes and returns arrays, got {reprlib.repr(value)}")
    return with_float_results(value) if name in RULES else value


def with_float_results(f: Function) -> Function:
    """A bare numpy.vectorize takes its type from its first result, so a 0 there would truncate all others."""
    if isinstance(f, np.vectorize) and f.otypes is None and f.signature is None:
        return np.vectorize(f.pyfunc, otypes=[float])
    return f


def real_number(name: str, value: Any, low: float = -LARGEST, high: float = LARGEST) -> float:
    """`value` as a float between `low` and `high`, both included."""
    refuse_masked(name, value)
    try:
        if isinstance(value, str | bytes) or np.ndim(value) or np.iscomplexobj(value):
            raise TypeError
        number = float(value)
    except (TypeError, ValueError, OverflowError):
        raise TypeError(f"{name} must be a real number, got {reprlib.repr(value)}") from None
    if not low <= number <= high:
        rule = f"between {low:g} and {high:g}" if high < LARGEST else "finite"
        raise ValueError(f"{name} must be {rule}, got {number!r}")
    return number


def call(name: str, f: Function, x: Array, *, keep: bool = True, role: str | None = None) -> Array:
    """f(x) for a flat x, as real numbers of the same shape. If `keep`, f gets a copy, which it may spoil.

    The `role`, which is by default the name, says what a masked value means.
    """
    probes = x[:: len(x) // 2 or 1].copy()  # the first and the middle point
    with np.errstate(all="ignore"):  # what comes out is checked instead
        try:
            returned = f(x.copy() if keep else x)
            masked = as_masked(returned)
            result = np.asarray(returned if masked is None else masked.data)
        except (OverflowError, ZeroDivisionError) as error:
            error.add_note(
                f"{name} is read far into its tails, here from {probes.item(0)!r} on. NumPy's functions "
                "return inf there, where Python's raise: use them, or leave those points out of the domain"
            )
            raise
        except (TypeError, ValueError) as error:
            if any(_takes_only_scalars(f, probe) for probe in probes[:, None]):
                raise TypeError(
                    f"{name} must take an array, but works only on a single number: write it with NumPy's "
                    f"functions, or pass numpy.vectorize({name}, otypes=[float])"
                ) from error
            raise
    if result.shape != x.shape:
        hint = " (for a constant c, return numpy.full(x.shape, c))" if result.ndim == 0 else ""
        raise ValueError(
            f"{name} must return an array of its argument's shape {x.shape}, got shape {result.shape} "
            f"for the points from {probes.item(0)!r} on{hint}"
        )
    if masked is not None:
        if (filler := MASKED.get(role or name)) is None:
            raise ValueError(
                f"{name} must return no masked values, got one at {x.item(masked.mask.argmax())!r}: fill it"
            )
        result = np.where(masked.mask, filler, result)
    if result.dtype.kind == "O" and all(hasattr(item, "__float__") for item in result):
        return result.astype(np.float64)
    if result.dtype.kind not in "biuf":
        raise TypeError(f"{name} must return real numbers, got {result.dtype}: {reprlib.repr(result[0])}")
    return result


def _takes_only_scalars(f: Function, probe: Array) -> bool:
    def works(argument: Any) -> bool:
        try:
            f(argument)
        except ArithmeticError:  # it took the argument, which may lie far out in a tail
            return True
        except Exception:
            return False
        return True

    return not works(probe.repeat(2)) and works(probe.item())


def unchecked(name: str, f: Function, x: Array, *, keep: bool = True) -> Floats:
    """f(x) as contiguous float64, for x of any shape."""
    if x.size == 0:
        return np.empty(x.shape)
    values = np.ascontiguousarray(call(name, f, x.ravel(), keep=keep), np.float64)
    return values.reshape(x.shape)


def first_invalid(name: str, values: Floats) -> int:
    """The flat index of the first value that the function `name` must not return, or -1."""
    index: int = first_outside(values.ravel(), *RULES[name][:2])
    return index


def refuse(name: str, value: Any, x: Any) -> NoReturn:
    raise ValueError(f"{name} must be {RULES[name][2]}, got {float(value)!r} at x = {np.asarray(x).item()!r}")


def evaluate(name: str, f: Function, x: Array, leeway: Leeway = NO_LEEWAY) -> Floats:
    """f(x), checked by the rule for its `name`: "pdf", "logpdf" or "cdf"."""
    return checked(name, f, x, unchecked(name, f, x), leeway)


def checked(name: str, f: Function, x: Array, values: Floats, leeway: Leeway) -> Floats:
    """f's values at x, once harmless defects are mended and any other is refused."""
    if first_invalid(name, values) >= 0:
        values = mended(name, f, x, values, leeway)
        if (bad := first_invalid(name, values)) >= 0:
            refuse(name, values.flat[bad], x.flat[bad])
    return values


def mended(name: str, f: Function, x: Array, values: Floats, leeway: Leeway) -> Floats:
    """A copy of f's values at x, without the defects that the leeway allows."""
    depth, gap, low, high = leeway
    values = values.copy()
    if gap and (holes := np.isnan(values)).any():
        step = np.maximum(gap, 4 * np.spacing(np.abs(x)))
        holes &= (x - step >= low) & (x + step <= high)
        before, after = unchecked(name, f, np.stack([(x - step)[holes], (x + step)[holes]]))
        with np.errstate(invalid="ignore"):
            values[holes] = before / 2 + after / 2
    if depth:
        values[(values < 0) & (values >= -depth)] = 0
    return values


def check_precision(name: str, peak: float) -> None:
    if 0 < peak < FAINTEST_PEAK:
        raise ValueError(
            f"{name} must peak above {FAINTEST_PEAK}, below which floats lose their digits, got {peak:.3g}: "
            "compute its logarithm, and add a constant to that before taking exp"
        )


def wraps_around(f: Function, k: Array) -> bool:
    """Whether f should get these integers as floats, as k**4 must: in int64, it overflows without a word."""

    def read(points: Array) -> Floats | None:
        try:
            return unchecked("pdf", f, points)
        except Exception:  # it is met again, and passed on, when f is read in earnest
            return None

    if (of_floats := read(k.astype(np.float64))) is None:
        return False
    of_integers = read(k.astype(np.int64))
    return of_integers is None or not np.allclose(of_integers, of_floats, 1e-9, 0, equal_nan=True)


def exact(name: str, x: Any) -> Floats:
    """Our own "exp", "expm1" or "log_any", whose bits are the same on every CPU."""
    result: Floats = maths.apply(name, x)
    return result


def total(x: Floats) -> float:
    """A sum in a fixed order."""
    return float(x.cumsum()[-1]) if len(x) else 0.0


def restricted(name: str, f: Function, x: Array, low: float, high: float, leeway: Leeway) -> Floats:
    """As `evaluate`, but without mass outside [low, high], where f is not called."""
    inside = (x >= low) & (x <= high)
    if inside.all():
        return evaluate(name, f, x, leeway)
    values = np.full(x.shape, RULES[name][0])
    values[inside] = evaluate(name, f, x[inside], leeway)
    return values
