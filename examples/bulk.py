"""One simulation of an insurer's yearly losses, run on `numpy.random` and then on `randgen.random`.

python examples/bulk.py [picture.png]
"""

import sys
import time

import numpy as np
from matplotlib.figure import Figure
from numpy import random as numpy_random

from randgen import random as randgen_random

YEARS, BATCH, REGIONS = 200_000, 2000, 25


def yearly_losses(random):
    """Knows nothing of randgen: only the module that it is given differs."""
    rng = random.default_rng(1)
    losses = []
    for _ in range(YEARS // BATCH):
        weather = rng.lognormal(0, 0.3, (BATCH, 1))
        claims = rng.poisson(4 * weather, (BATCH, REGIONS))
        amounts = rng.gamma(1.5 * claims, 2.0)  # a sum of gamma claims is gamma
        losses.append((amounts * rng.lognormal(0, 0.1, amounts.shape)).sum(axis=1))
    return np.concatenate(losses)


figure = Figure(figsize=(6, 3), layout="constrained")
ax = figure.add_subplot(xlabel="loss in a year", ylabel="years")
seconds = {}
for random in (numpy_random, randgen_random):
    start = time.perf_counter()
    losses = yearly_losses(random)
    name = random.__name__
    seconds[name] = time.perf_counter() - start
    mean, worst = losses.mean(), np.quantile(losses, 0.99)
    print(f"{name:14}  mean {mean:.1f}, 99% quantile {worst:.1f}, in {seconds[name]:.3f} s")
    ax.stairs(*np.histogram(losses, 60, (0, 900)), label=name, fill=random is numpy_random, linewidth=1.5)
print(f"speed-up: {seconds['numpy.random'] / seconds['randgen.random']:.1f}")

ax.legend(frameon=False)
figure.savefig(sys.argv[1] if len(sys.argv) > 1 else "bulk.png", dpi=80)
