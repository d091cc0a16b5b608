"""Measures and draws the charts of docs/speed.md, and prints their figures.

Usage: python tools/make_charts.py peers "NAME OF THE CPU"
       python tools/make_charts.py sweeps
"""

import sys
from functools import partial
from pathlib import Path
from statistics import geometric_mean

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes

from randgen.bench import peers, programs, sweeps, timing
from randgen.bench.rows import SIZE

IMAGES = Path(__file__).parent.parent / "docs" / "images"
COLOURS = {"randgen": "#0b5cad", "randompack": "#d9822b", "mkl_random": "#4c9a5f", "NumPy": "#777777"}


def draw_bars(ax: Axes, title: str, ratios: dict[str, float]) -> None:
    places = np.arange(len(ratios))
    ax.barh(places, list(ratios.values()), 0.7, color=COLOURS["randgen"], label="randgen")
    ax.axvline(1, color=COLOURS["NumPy"], label="NumPy")
    ax.set(xscale="log", xlim=(0.5, 200), ylim=(len(ratios) - 0.4, -0.6))
    ax.set_title(f"{title}: geometric mean {timing.figure(geometric_mean(ratios.values()))}", loc="left")
    ax.set_xticks([1, 2, 5, 10, 20, 50, 100], ["1", "2", "5", "10", "20", "50", "100"])
    ax.set_yticks(places, list(ratios))
    ax.grid(axis="x", alpha=0.3)


def draw_peers(cpu: str) -> None:
    rows, whole = peers.measure_all(quick=False), programs.measure_all(quick=False)
    print(peers.describe(rows), timing.describe_pairs("program", whole), sep="\n\n")
    figure, (top, bottom) = plt.subplots(
        2, figsize=(8, 12), height_ratios=(len(rows), len(whole)), layout="constrained"
    )
    draw_bars(top, f"Calls for {SIZE:,} values", {name: r.over_numpy for name, r in rows.items()})
    for name, marker in zip(peers.PEERS, "oD", strict=True):
        ratios = [r.numpy / r.peers.get(name, np.nan) for r in rows.values()]
        top.plot(ratios, range(len(rows)), marker, color=COLOURS[name], markeredgecolor="white", label=name)
    top.legend(loc="upper right")
    draw_bars(bottom, "Whole programs", {name: numpy / ours for name, (ours, numpy) in whole.items()})
    bottom.set_xlabel(f"times NumPy's speed, on one core ({cpu})")
    figure.savefig(IMAGES / "peers.png", dpi=90)


def draw_sweeps() -> None:
    results = sweeps.measure_all(quick=False)
    print(sweeps.describe(results))
    figure, axes = plt.subplots(2, 2, figsize=(10, 7), sharey=True, layout="constrained")
    for ax, (sweep, times) in zip(axes.flat, results, strict=True):
        for name, row in times.items():
            line = partial(ax.loglog, color=COLOURS[name.partition(",")[0]], label=name)
            line(sweep.values, row, "--" if "array" in name else "-")
        ax.set(title=sweep.name, xlabel=sweep.axis, ylabel="ns per value")
        ax.grid(alpha=0.3)
    axes[0, 0].legend(ncols=2)
    figure.savefig(IMAGES / "sweeps.png", dpi=90)


if __name__ == "__main__":
    {"peers": draw_peers, "sweeps": draw_sweeps}[sys.argv[1]](*sys.argv[2:])
