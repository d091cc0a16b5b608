"""The best (s, S) inventory policy by simulation, checked against the policy's Markov chain.

A period that starts with s or less in stock orders up to S, at once. Demand that is not met waits.

    python examples/inventory.py [picture.png]
"""

import sys
from functools import partial

import numpy as np
from matplotlib.figure import Figure
from scipy import stats

import randgen
from randgen.montecarlo import expectation

MEAN_DEMAND = 4
ORDERING, HOLDING, SHORTAGE = 20, 1, 9  # an order; a unit left over, and a unit short, at a period's end
PERIODS, WARM_UP = 150, 30
REORDER_POINTS, TOP_LEVELS = range(0, 6), range(10, 21)


def demands(rng, runs):
    return rng.poisson(MEAN_DEMAND, (runs, PERIODS))


def period_cost(s, left):
    return HOLDING * np.maximum(left, 0) + SHORTAGE * np.maximum(-left, 0) + ORDERING * (left <= s)


def simulated_cost(s, S, demand):
    """The cost a period of each run, that is, each row of `demand`."""
    left = np.empty_like(demand.T, order="C")
    stock = S
    for period, wanted in enumerate(demand.T):
        left[period] = stock - wanted
        stock = np.where(left[period] <= s, S, left[period])
    return period_cost(s, left[WARM_UP:]).mean(axis=0)


def exact_cost(s, S):
    """From the stationary law of the stock after ordering."""
    stock, wanted = np.arange(s + 1, S + 1), np.arange(20 * MEAN_DEMAND)
    moves = stats.poisson.pmf(stock[:, None] - stock, MEAN_DEMAND)
    moves[:, -1] += 1 - moves.sum(axis=1)
    stationary = np.linalg.solve(moves.T - np.eye(len(stock)) + 1, np.ones(len(stock)))
    return stationary @ period_cost(s, stock[:, None] - wanted) @ stats.poisson.pmf(wanted, MEAN_DEMAND)


# Common random numbers: all policies meet the same demands, so luck largely cancels between them.
rng = randgen.default_rng(1)
common = demands(rng, 2000)
costs = {(s, S): simulated_cost(s, S, common).mean() for s in REORDER_POINTS for S in TOP_LEVELS}
best = min(costs, key=costs.get)
exact = {policy: exact_cost(*policy) for policy in costs}
optimum = min(exact, key=exact.get)

# The search favours a lucky policy, so the winner's cost is measured on new demands.
print(f"simulation:   {best} costs {expectation(partial(simulated_cost, *best), demands, 20_000, rng=rng)}")
print(f"Markov chain: {optimum} costs {exact[optimum]:.4f}")

figure = Figure(figsize=(6, 3.6), layout="constrained")
ax = figure.add_subplot(
    xlabel="S", ylabel="cost a period", title="Simulation (dots) and Markov chain (lines)"
)
for s in REORDER_POINTS:
    (line,) = ax.plot(TOP_LEVELS, [exact[s, S] for S in TOP_LEVELS], linewidth=1, label=f"s = {s}")
    ax.plot(TOP_LEVELS, [costs[s, S] for S in TOP_LEVELS], ".", color=line.get_color())
ax.plot(best[1], costs[best], "o", color="black", fillstyle="none", markersize=10)
ax.legend(ncols=3, frameon=False, fontsize="small")
figure.savefig(sys.argv[1] if len(sys.argv) > 1 else "inventory.png", dpi=80)
