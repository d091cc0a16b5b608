"""Makes randgen/_math/coefficients.h. Run it from anywhere; it needs mpmath.

Every approximation is a weighted minimax fit, found by Remez's exchange on a fixed grid. A change of any
coefficient changes the values that a seed gives.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

from mpmath import mp

Real: TypeAlias = Any  # mpmath's mpf

HEADER = Path(__file__).resolve().parents[1] / "randgen" / "_math" / "coefficients.h"
DIGITS = 60
GRID_POINTS = 240
MAX_EXCHANGES = 30
QUANTILE_CENTRE = 0.45
QUANTILE_TAIL_ORIGIN = 2.0


class Point(NamedTuple):
    """At x the fit should equal y, and its error counts `weight` times."""

    x: Real
    y: Real
    weight: Real


class Fit(NamedTuple):
    """Coefficients, lowest power first, and the largest weighted error before they are rounded."""

    numerator: list[Real]
    denominator: list[Real]
    error: Real


def horner(coefficients: Sequence[Real], x: Real) -> Real:
    total = mp.zero
    for coefficient in reversed(coefficients):
        total = total * x + coefficient
    return total


def level(reference: Sequence[Point], terms: int, denominator: list[Real]) -> Fit:
    """The fit whose error alternates on the reference, linearised about an earlier denominator."""
    rows = [
        [x**j for j in range(terms)]
        + [-y * x**j for j in range(1, len(denominator))]
        + [(-1) ** i * horner(denominator, x) / weight]
        for i, (x, y, weight) in enumerate(reference)
    ]
    *solution, error = mp.lu_solve(rows, [point.y for point in reference])
    return Fit(solution[:terms], [mp.one, *solution[terms:]], abs(error))


def peaks(errors: Sequence[Real], count: int) -> list[int]:
    """Where the error is largest in `count` neighbouring runs of one sign."""
    runs = groupby(range(len(errors)), key=lambda i: errors[i] > 0)
    found = [max(run, key=lambda i: abs(errors[i])) for _, run in runs]
    while len(found) > count:
        found.pop(0 if abs(errors[found[0]]) < abs(errors[found[-1]]) else -1)
    return found


def minimax(points: Sequence[Point], terms: int, denominator_terms: int = 1) -> Fit:
    """The best ratio of polynomials on the points. The denominator's constant term is 1."""
    count = terms + denominator_terms
    reference = [i * (len(points) - 1) // (count - 1) for i in range(count)]
    denominator = [mp.one] + [mp.zero] * (denominator_terms - 1)
    for _ in range(MAX_EXCHANGES):
        fit = level([points[i] for i in reference], terms, denominator)
        denominator = fit.denominator
        errors = [(horner(fit.numerator, x) / horner(denominator, x) - y) * w for x, y, w in points]
        worst = max(map(abs, errors))
        if abs(worst / fit.error - 1) < 1e-6:
            return fit
        reference = peaks(errors, count)
    raise ArithmeticError(f"no convergence with {terms} over {denominator_terms} terms")


def grid(point: Callable[[Real], Point], low: Real, high: Real) -> list[Point]:
    """The points at the Chebyshev nodes of an interval, which leave out its ends and its middle."""
    angles = (mp.mpf(2 * i + 1) / (4 * GRID_POINTS) for i in range(GRID_POINTS))
    return [point(low + (high - low) * mp.sinpi(angle) ** 2) for angle in angles]


def log_point(z: Real) -> Point:
    s = mp.sqrt(z)
    value = 2 * mp.atanh(s)
    return Point(z, (value - 2 * s) / s**3, s**3 / value)


def exp_point(r: Real) -> Point:
    value = mp.expm1(r)
    return Point(r, (value - r) / r**2, r**2 / abs(value))


def sine_point(z: Real) -> Point:
    r = mp.sqrt(z)
    value = mp.sinpi(r)
    return Point(z, (value - float(mp.pi) * r) / r**3, r**3 / value)


def cosine_point(z: Real) -> Point:
    value = mp.cospi(mp.sqrt(z))
    return Point(z, (value - 1) / z, z)


def half_sine_point(z: Real) -> Point:
    x = mp.sqrt(z)
    value, factor = mp.sinpi(x), x * (0.25 - z)
    return Point(z, (value - x * (3 - 4 * z)) / factor, factor / value)


def tangent_point(z: Real) -> Point:
    r = mp.sqrt(z)
    value = mp.tan(mp.pi * r) / r
    return Point(z, value, 1 / value)


def centre_point(log_w: Real) -> Point:
    w = mp.exp(log_w)
    q = mp.sqrt(0.25 - w)
    value = mp.sqrt(2) * mp.erfinv(2 * q)
    return Point(w, (value - q * mp.sqrt(2 * mp.pi)) / q**3, q**3 / value)


def tail_point(log_value: Real) -> Point:
    value = mp.exp(log_value)
    r = mp.sqrt(-2 * mp.log(mp.ncdf(-value)))
    return Point(r - QUANTILE_TAIL_ORIGIN, r - value, 1 / value)


def stirling_point(n: int) -> Point:
    x = mp.mpf(n)
    value = mp.loggamma(x) - ((x - 0.5) * mp.log(x) - x + mp.log(2 * mp.pi) / 2)
    return Point(1 / x**2, value * x, mp.one)


def fits() -> Iterator[tuple[str, str, Fit]]:
    """Each approximation's name, its identity and its fit."""
    half_ln2 = mp.ln2 / 2 + 1e-9
    yield (
        "LOG",
        "log((1 + s) / (1 - s)) = 2 s + s^3 P(s^2)",
        minimax(grid(log_point, 0, (3 - mp.sqrt(8)) ** 2), 7),
    )
    yield "EXP", "exp(r) - 1 = r + r^2 P(r)", minimax(grid(exp_point, -half_ln2, half_ln2), 10)
    yield "SINE", "sin(pi r) = PI r + r^3 P(r^2)", minimax(grid(sine_point, 1e-3, 1 / 16), 6)
    yield "COSINE", "cos(pi r) = 1 + r^2 P(r^2)", minimax(grid(cosine_point, 0, 1 / 16), 6)
    yield (
        "HALF_SINE",
        "sin(pi x) = 3 x - 4 x^3 + x (1/4 - x^2) P(x^2)",
        minimax(grid(half_sine_point, 0, 1 / 4), 8),
    )
    yield "TANGENT", "tan(pi r) = r P(r^2) / Q(r^2)", minimax(grid(tangent_point, 0, 1 / 16), 4, 4)
    yield (
        "CENTRE",
        "quantile(1/2 + q) = SQRT_2PI q + q^3 P(w) / Q(w), w = 1/4 - q^2",
        minimax(grid(centre_point, mp.log(0.25 - QUANTILE_CENTRE**2), mp.log(0.25)), 8, 9),
    )
    yield (
        "TAIL",
        "quantile(1 - exp(-r^2 / 2)) = r - P(t) / Q(t), t = r - TAIL_ORIGIN",
        minimax(grid(tail_point, mp.log(1.644), mp.log(11.49)), 8, 9),
    )
    integers = [*range(1, 24), 26, 30, 35, 42, 50, 70, 100, 300, 10**6]
    yield (
        "STIRLING",
        "x stirling_error(x) = P(1 / x^2) at the integers",
        minimax([stirling_point(n) for n in integers], 11),
    )


def constants() -> dict[str, Real]:
    return {
        "LN2": mp.ln2,
        "LN2_LOW": mp.ln2 - float(mp.ln2),
        "LOG2_E": 1 / mp.ln2,
        "PI": mp.pi,
        "SQRT_2PI": mp.sqrt(2 * mp.pi),
        "ROUNDER": 1.5 * 2**52,  # x + ROUNDER holds the integer nearest to x in its low bits
        "QUANTILE_CENTRE": QUANTILE_CENTRE,
        "TAIL_ORIGIN": QUANTILE_TAIL_ORIGIN,
    }


def array(name: str, values: Sequence[Real]) -> list[str]:
    numbers = [f"{float(value).hex()}," for value in values]
    rows = ["    " + " ".join(numbers[i : i + 4]) for i in range(0, len(numbers), 4)]
    return [f"static const double {name}[{len(values)}] = {{", *rows, "};"]


def header() -> str:
    """The text of the header."""
    lines = [
        "/* Made by tools/make_coefficients.py; do not edit. Lowest power first. */",
        "#ifndef RANDGEN_COEFFICIENTS_H",
        "#define RANDGEN_COEFFICIENTS_H",
        "",
    ]
    with mp.workdps(DIGITS):
        lines += [f"static const double {name} = {float(x).hex()};" for name, x in constants().items()]
        for name, identity, fit in fits():
            lines += ["", f"/* {identity}; error of the fit {float(fit.error):.1e} */"]
            lines += array(f"{name}_P", fit.numerator)
            if len(fit.denominator) > 1:
                lines += array(f"{name}_Q", fit.denominator)
    return "\n".join([*lines, "#endif", ""])


if __name__ == "__main__":
    HEADER.write_text(header())
