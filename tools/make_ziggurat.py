"""Writes randgen/_kernels/continuous/ziggurat_tables.h, the layers and overhangs of both ziggurats.

Run it from the top of the repository. The tables are part of the stream: a change alters every seed's values.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path

from mpmath import exp, mp, mpf, pi, sqrt

HEADER = Path(__file__).parent.parent / "randgen" / "_kernels" / "continuous" / "ziggurat_tables.h"
LAYERS = 1024
COLUMN = 2**53  # units in one column of the alias table that picks an overhang
Function = Callable[[mpf], mpf]


@dataclass
class Curve:
    """A density on x >= 0 with height 1 at 0."""

    name: str
    height: Function
    decay: Function  # -d log(height) / dx
    area: mpf


def widths(curve: Curve) -> list[mpf]:
    """Rectangles of area 1 / LAYERS of the whole, stacked under the curve for as long as they fit."""
    found: list[mpf] = []
    x, floor = mpf(12), mpf(0)
    while True:
        # Newton's method from the right. Near the top the rectangle no longer fits, and the slope turns.
        for _ in range(200):
            slope = curve.height(x) * (1 - x * curve.decay(x)) - floor
            if slope >= 0 or x <= 0:
                return found
            step = (x * (curve.height(x) - floor) - curve.area / LAYERS) / slope
            x -= min(step, mpf(1) / 8)
            if abs(step) < mpf(10) ** -30:
                break
        found.append(x)
        floor = curve.height(x)


def hat(curve: Curve, left: mpf, right: mpf) -> tuple[mpf, mpf, mpf]:
    """Bottom, run and rise of a triangle that covers an overhang: the chord, pushed out to the curve."""
    bottom = curve.height(right)
    run, rise = right - left, curve.height(left) - bottom
    steps = 32
    reach = [
        mpf(i) / steps + (curve.height(left + run * i / steps) - bottom) / rise for i in range(steps + 1)
    ]
    # Between grid points the curve can exceed them by at most an eighth of its second difference.
    bend = max(abs(a - 2 * b + c) for a, b, c in zip(reach, reach[1:], reach[2:], strict=False))
    stretch = max(reach) + bend
    return bottom, run * stretch, rise * stretch


def alias_cells(weights: list[mpf]) -> list[int]:
    """Each cell has its threshold in the top 53 bits and its alias in the low 10."""
    total = sum(weights)
    shares = [int(w / total * COLUMN * LAYERS) for w in weights] + [0] * (LAYERS - len(weights))
    shares[shares.index(max(shares))] += COLUMN * LAYERS - sum(shares)
    cells = list(range(LAYERS))
    short = [i for i in cells if shares[i] < COLUMN]
    tall = [i for i in cells if shares[i] >= COLUMN]
    while short:
        i, donor = short.pop(), tall[-1]
        cells[i] = shares[i] << 11 | donor
        shares[donor] -= COLUMN - shares[i]
        if shares[donor] < COLUMN:
            short.append(tall.pop())
    return cells


def braces(items: Iterable[str], per_line: int) -> str:
    listed = list(items)
    lines = (",".join(listed[i : i + per_line]) for i in range(0, len(listed), per_line))
    return "{\n" + ",\n".join(lines) + "}"


def table(curve: Curve) -> str:
    edges = widths(curve)
    # Overhang 0 is the tail, under an exponential hat; its run is that hat's mean.
    hats = [(mpf(0), 1 / curve.decay(edges[0]), curve.height(edges[0]))]
    hats += [hat(curve, left, right) for right, left in zip(edges, [*edges[1:], mpf(0)], strict=True)]
    areas = [run * rise / (2 if j else 1) for j, (_, run, rise) in enumerate(hats)]
    parts = [
        str(len(edges)),
        braces([float(x).hex() for x in edges] + ["NAN"] * (LAYERS - len(edges)), 5),
        braces(("{" + ",".join(float(x).hex() for x in row) + "}" for row in hats), 2),
        braces((f"{cell:#x}u" for cell in alias_cells(areas)), 6),
    ]
    return f"static const Ziggurat {curve.name} = {{{', '.join(parts)}}};\n"


def header() -> str:
    with mp.workdps(40):
        curves = [
            Curve("NORMAL_ZIGGURAT", lambda x: exp(-x * x / 2), lambda x: x, sqrt(pi / 2)),
            Curve("EXPONENTIAL_ZIGGURAT", lambda x: exp(-x), lambda _: mpf(1), mpf(1)),
        ]
        return (
            "/* Made by tools/make_ziggurat.py. Do not edit. */\n#include <math.h>\n#include <stdint.h>\n"
            "typedef struct { double bottom, run, rise; } Hat;\n"
            f"typedef struct {{ int layers; double width[{LAYERS}]; Hat hat[{LAYERS}]; "
            f"uint64_t alias[{LAYERS}]; }} Ziggurat;\n" + "".join(table(curve) for curve in curves)
        )


if __name__ == "__main__":
    HEADER.write_text(header())
