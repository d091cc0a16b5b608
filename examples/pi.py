"""Pi as the area of the unit disc, from the share of a square's points that fall inside it.

python examples/pi.py [picture.png]
"""

import sys

import numpy as np
from matplotlib.figure import Figure

import randgen
from randgen.montecarlo import integrate


def in_disc(points):
    return points[:, 0] ** 2 + points[:, 1] ** 2 < 1


area = integrate(in_disc, [-1, -1], [1, 1], 10**7, rng=1)
print(f"pi = {area}")

figure = Figure(figsize=(8, 3.2), layout="constrained")
square, settling = figure.subplots(1, 2, width_ratios=(2, 3))
first = randgen.default_rng(1).uniform(-1, 1, (2048, 2))
square.scatter(*first.T, c=np.where(in_disc(first), "C0", "C1"), s=4, linewidths=0)
square.set(title="The first 2048 points", aspect="equal", xticks=[-1, 0, 1], yticks=[-1, 0, 1])
randgen.plot.convergence(area, np.pi, ax=settling)
figure.savefig(sys.argv[1] if len(sys.argv) > 1 else "pi.png", dpi=80)
