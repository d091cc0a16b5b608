"""The newsvendor orders before demand is known, and sells what is left for salvage. What order pays best?

python examples/newsvendor.py [picture.png]
"""

import sys
from functools import partial

import numpy as np
from matplotlib.figure import Figure
from scipy import stats

from randgen.montecarlo import expectation

PRICE, COST, SALVAGE = 5, 2, 1
SHAPE, SCALE = 4, 25  # of the gamma law of a day's demand


def demand(rng, size):
    return rng.gamma(SHAPE, SCALE, size)


def profit(order, wanted):
    sold = np.minimum(order, wanted)
    return PRICE * sold + SALVAGE * (order - sold) - COST * order


# Every order meets the same days, as it gets the same seed. So the curve is smooth, and its peak is sharp.
profits = {order: expectation(partial(profit, order), demand, 10**5, rng=1) for order in range(80, 181, 2)}
best = max(profits, key=lambda order: profits[order].value)
theory = stats.gamma(SHAPE, scale=SCALE).ppf((PRICE - COST) / (PRICE - SALVAGE))
print(f"best order: {best}, for a profit of {profits[best]}")
print(f"demand's quantile at (price - cost) / (price - salvage): {theory:.1f}")

figure = Figure(figsize=(6, 3.2), layout="constrained")
ax = figure.add_subplot(xlabel="order", ylabel="mean profit")
ax.plot(list(profits), [each.value for each in profits.values()], label="simulated, with 95% intervals")
ax.fill_between(list(profits), *zip(*(each.interval() for each in profits.values()), strict=True), alpha=0.3)
ax.plot(best, profits[best].value, "o", color="C3", label="best simulated order")
ax.axvline(theory, color="black", linestyle="--", linewidth=1, label="best in theory")
ax.legend(loc="lower right", frameon=False, fontsize="small")
figure.savefig(sys.argv[1] if len(sys.argv) > 1 else "newsvendor.png", dpi=80)
