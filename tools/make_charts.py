"""Measures and draws the charts of docs/speed.md, and prints their figures.

Usage: python tools/make_charts.py peers|sweeps
"""

import sys
from functools import partial
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np

from randgen.bench import peers, sweeps

IMAGES = Path(__file__).parent.parent / "docs" / "images"
COLOURS = {"randgen": "#0b5cad", "randompack": "#d9822b", "mkl_random": "#4c9a5f", "NumPy": "#777777"}


def draw_peers() -> None:
    results = peers.measure_all(quick=False)
    print(peers.describe(results))
    figure, ax = plt.subplots(figsize=(8, 9), layout="constrained")
    places = np.arange(len(results))
    ax.barh(places, [r.over_numpy for r in results.values()], 0.7, color=COLOURS["randgen"], label="randgen")
    for name, marker in zip(peers.PEERS, "oD", strict=True):
        ratios = [r.numpy / r.peers.get(name, np.nan) for r in results.values()]
        ax.plot(ratios, places, marker, color=COLOURS[name], markeredgecolor="white", label=name)
    ax.axvline(1, color=COLOURS["NumPy"], label="NumPy")
    ax.set(
        xscale="log",
        xlim=(0.5, 150),
        ylim=(len(results) - 0.4, -0.6),
        xlabel="times NumPy's speed, one thread",
    )
    ax.set_xticks([1, 2, 5, 10, 20, 50, 100], ["1", "2", "5", "10", "20", "50", "100"])
    ax.set_yticks(places, list(results))
    ax.grid(axis="x", alpha=0.3)
    ax.legend(loc="upper right")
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
    {"peers": draw_peers, "sweeps": draw_sweeps}[sys.argv[1]]()
