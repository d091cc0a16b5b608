"""The price of an Asian call option, from random points and from Sobol points.

python examples/asian_option.py [picture.png]
"""

import sys

import numpy as np
from matplotlib.figure import Figure
from scipy.special import ndtr, ndtri

from randgen.montecarlo import integrate

SPOT, STRIKE, RATE, VOLATILITY, MONTHS = 100, 100, 0.05, 0.2, 12
POINTS = 2**19

# The log prices at the ends of the months are normal. The option pays on their mean, after a year.
times = np.arange(1, MONTHS + 1) / MONTHS
means = np.log(SPOT) + (RATE - VOLATILITY**2 / 2) * times
covariance = VOLATILITY**2 * np.minimum.outer(times, times)
discount = np.exp(-RATE)

# Two ways to make a path from 12 normals. In the second, the first few decide most of its shape.
month_by_month = np.linalg.cholesky(covariance)
variances, shapes = np.linalg.eigh(covariance)
principal_components = (shapes * np.sign(shapes[0]) * np.sqrt(variances))[:, ::-1]


def price(factor, method):
    def payoff(uniforms):
        log_prices = means + ndtri(uniforms) @ factor.T
        return discount * np.maximum(np.exp(log_prices.mean(axis=1)) - STRIKE, 0)

    return integrate(payoff, 0, np.ones(MONTHS), POINTS, method=method, rng=1)


prices = {
    "random points": price(month_by_month, "plain"),
    "Sobol, month by month": price(month_by_month, "sobol"),
    "Sobol, principal components": price(principal_components, "sobol"),
}

# A geometric mean of the prices is lognormal, so this option also has a formula.
mean, deviation = means.mean(), np.sqrt(covariance.mean())
z = (mean - np.log(STRIKE)) / deviation
exact = discount * (np.exp(mean + deviation**2 / 2) * ndtr(z + deviation) - STRIKE * ndtr(z))

for name, estimate in prices.items():
    print(f"{name + ':':29}{estimate}")
print(f"{'formula:':29}{exact:.6f}")

figure = Figure(figsize=(7, 4), layout="constrained")
ax = figure.subplots()
for name, estimate in prices.items():
    n, values, errors = np.transpose(estimate.history)
    (line,) = ax.loglog(n, errors, label=name)
    ax.loglog(n, abs(values - exact), ".", color=line.get_color())
ax.set(xlabel="points", ylabel="error", title="Standard errors (lines) and actual errors (dots)")
ax.legend(frameon=False)
figure.savefig(sys.argv[1] if len(sys.argv) > 1 else "asian_option.png", dpi=80)
