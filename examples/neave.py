"""The Neave effect: Box-Muller normals lose their tails on an LCG with a small multiplier.

A large radius needs a small first uniform u. The second uniform is then 131 u exactly, so the angle is
tied to the radius, and the outer points lie on one spiral.

    python examples/neave.py [picture.png]
"""

import sys

import numpy as np
from matplotlib.figure import Figure
from scipy import stats

import randgen

PAIRS = 10**6
INNER_RADIUS = 2.9  # points nearer the centre are too many to draw

sources = {"LCG(2^35, 131, 0)": randgen.LCG(2**35, 131, 0, seed=1), "ARS": randgen.ARS(1)}
figure = Figure(figsize=(8, 6.4), layout="constrained")
panels = figure.subplots(2, 2, sharey="row", height_ratios=(3, 2))

for (name, source), (plane, tails) in zip(sources.items(), panels.T, strict=True):
    normals = randgen.Generator(source).standard_normal(2 * PAIRS, method="box_muller")
    cosines, sines = normals[0::2], normals[1::2]
    print(f"{name}: sine values from {sines.min():.3f} to {sines.max():.3f}")

    outer = np.hypot(cosines, sines) > INNER_RADIUS
    plane.plot(cosines[outer], sines[outer], ".", markersize=1.5, markeredgewidth=0)
    plane.set(title=name, xlabel="cosine value", ylabel="sine value", aspect="equal")
    plane.set(xlim=(-5.5, 5.5), ylim=(-5.5, 5.5))

    edges = np.linspace(-5, 5, 101)
    tails.stairs(np.histogram(sines, edges)[0], edges, fill=True, alpha=0.5, label="observed")
    tails.stairs(PAIRS * np.diff(stats.norm.cdf(edges)), edges, baseline=None, color="C3", label="expected")
    tails.set(xlabel="sine value", ylabel="count", yscale="log", ylim=(0.5, 10**5))
    tails.legend(loc="lower center")

figure.savefig(sys.argv[1] if len(sys.argv) > 1 else "neave.png", dpi=90)
