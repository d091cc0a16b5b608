"""Rows for the discrete and noncentral laws: one for each regime of each kernel."""

import numpy as np
from scipy import special, stats

from support.case import Case

INT64_MAX = 2**63 - 1


class ByCdf:
    """A law on the whole numbers from `low` to `high`, whose quantiles are found by bisection."""

    def __init__(self, cdf, low=0, high=2.0**63):
        self._cdf, self.low, self.high = cdf, low, high

    def cdf(self, x):
        x = np.floor(np.asarray(x, float))
        return np.where(x < self.low, 0, self._cdf(np.clip(x, self.low, self.high)))

    def ppf(self, u):
        below, above = np.full(np.shape(u), self.low - 1.0), np.full(np.shape(u), float(self.high))
        for _ in range(66):
            middle = np.ceil((below + above) / 2)
            reached = self.cdf(middle) >= u
            below, above = np.where(reached, below, middle), np.where(reached, middle, above)
        return above

    def isf(self, u):
        return self.ppf(1 - u)


def power_sum(k, a):
    """The sum of j^-a up to k: term by term to 1000, then by Euler-Maclaurin, also for a near 1."""
    head = np.cumsum(np.arange(1.0, 1001) ** -a)[np.minimum(k, 1000).astype(int) - 1]
    start, end = 1000.5, np.maximum(k, 1000) + 0.5
    integral = start ** (1 - a) * np.expm1((1 - a) * np.log(end / start)) / (1 - a)
    return head + integral + a / 24 * (end ** (-a - 1) - start ** (-a - 1))


def zipf_law(a):
    return ByCdf(lambda k: power_sum(k, a) / power_sum(2.0**63, a), low=1)


def logseries_law(p):
    """Term by term to 10^4, then by the midpoint rule."""
    rate, j = -np.log(p), np.arange(1, 10**4 + 1)
    head = np.cumsum(p**j / j)

    def cdf(k):
        rest = special.exp1(rate * (10**4 + 0.5)) - special.exp1(rate * (np.maximum(k, 10**4) + 0.5))
        return (head[np.minimum(k, 10**4).astype(int) - 1] + rest) / -np.log1p(-p)

    return ByCdf(cdf, low=1)


def hypergeometric_law(ngood, nbad, nsample):
    """From the ratios of neighbouring probabilities, within 12 standard deviations of the mean."""
    total = ngood + nbad
    mean = ngood * nsample // total
    reach = 30 + int(12 * (ngood * nbad * nsample * (total - nsample) / total**3) ** 0.5)
    low, high = max(0, nsample - nbad, mean - reach), min(ngood, nsample, mean + reach)
    ratios = [(ngood - k) * (nsample - k) / ((k + 1) * (nbad - nsample + k + 1)) for k in range(low, high)]
    logs = np.cumsum(np.log([1.0, *ratios]))
    sums = np.cumsum(np.exp(logs - logs.max()))
    return ByCdf(lambda k: sums[k.astype(int) - low] / sums[-1], low, high)


def nearly_normal(mean, variance):
    """For a variance from 10^12, where the skew is a thousandth of what a fit test can see."""
    return ByCdf(lambda k: special.ndtr((k + 0.5 - mean) / variance**0.5))


def counts(name, parameters, law, method=None, draws=10**6):
    return Case(name, parameters, law, method, discrete=True, draws=draws)


def poisson(lam, method=None, draws=10**6):
    law = stats.poisson(lam) if lam < 1e12 else nearly_normal(lam, lam)
    return counts("poisson", (lam,), law, method, draws)


def binomial(n, p, method=None, draws=10**6):
    variance = n * p * (1 - p)
    law = ByCdf(stats.binom(n, p).cdf, high=n) if variance < 1e12 else nearly_normal(n * p, variance)
    return counts("binomial", (n, p), law, method, draws)


def negative_binomial(n, p):
    return counts("negative_binomial", (n, p), ByCdf(lambda k: special.betainc(n, k + 1, p), high=1e14))


def hypergeometric(*urn):
    return counts("hypergeometric", urn, hypergeometric_law(*urn))


def geometric(p):
    return counts("geometric", (p,), ByCdf(lambda k: -np.expm1(k * np.log1p(-p)), low=1))


CASES = [
    *map(poisson, [0.01, 4.0, 31.9, 32.0, 100.5, 1e6, 1e15]),
    poisson(10.0, "inversion", 10**5),
    poisson(2000.0, "inversion", 2 * 10**4),
    poisson(10.0, "mode", 10**5),
    poisson(2000.0, "mode", 10**5),
    poisson(3.5, "arrivals", 10**5),
    poisson(800.0, "arrivals", 5000),
    binomial(1, 0.25),
    binomial(20, 0.3),
    binomial(63, 0.5),
    binomial(64, 0.5),
    binomial(40, 0.9),
    binomial(1000, 0.3),
    binomial(10**6, 0.9999),
    binomial(10**12, 3e-12),
    binomial(10**15 + 1, 0.4),
    binomial(20, 0.7, "inversion", 10**5),
    binomial(5000, 0.4, "inversion", 2 * 10**4),
    binomial(20, 0.3, "bernoulli", 10**5),
    negative_binomial(5.0, 0.3),
    negative_binomial(0.3, 0.125),
    negative_binomial(0.5, 0.01),
    negative_binomial(40.0, 0.5),
    negative_binomial(3.0, 1e-9),
    hypergeometric(7, 5, 9),
    hypergeometric(64, 64, 64),
    hypergeometric(65, 65, 65),
    hypergeometric(500, 700, 100),
    hypergeometric(700, 500, 1000),
    hypergeometric(10**18, 3 * 10**18, 20),
    hypergeometric(10**6, 10**12, 10**9),
    *map(geometric, [0.9, 0.1, 1e-3, 1e-7, 1e-17]),
    *(counts("logseries", (p,), logseries_law(p)) for p in [0.05, 0.875, 0.99, 1 - 1e-14]),
    *(counts("zipf", (a,), zipf_law(a)) for a in [1 + 1e-13, 1.1, 2.0, 8.0]),
    *(
        Case("noncentral_chisquare", parameters, stats.ncx2(*parameters))
        for parameters in [(5.0, 3.0), (1.5, 40.0), (1.0, 2.0), (0.5, 1.5), (0.7, 300.0)]
    ),
    *(
        Case("noncentral_f", parameters, stats.ncf(*parameters))
        for parameters in [(5.0, 7.0, 2.0), (3.0, 1.5, 4.0), (0.7, 5.0, 1.0), (0.9, 0.9, 2.0)]
    ),
]
