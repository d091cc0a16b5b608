"""CDFs by quadrature, where SciPy's are slow, overflow or lose their digits. test_oracles.py checks them.

Their quantiles are rough, which is enough to place the edges of bins.
"""

from functools import cached_property

import numpy as np
from scipy import special

LONG = np.longdouble
LONG_IS_WIDER = np.finfo(LONG).nmant > 52  # not on Windows, nor on Apple's arm64


class OnLogScale:
    """The law of x = exp(y), rounded to float64, from the concave log-density of y on [low, high].

    It works in long doubles, which have 11 more bits than float64 and hold numbers up to 1e4932. Where
    they are only float64, it serves no law that is very narrow or that reaches the ends of float64's range.
    """

    def __init__(self, log_density, low=0.0, high=np.inf):
        self.log_density, self.bounds = log_density, (low, high)

    @cached_property
    def grid(self):
        with np.errstate(all="ignore"):
            ends = np.clip(np.log(np.array(self.bounds, LONG)), -1e6, 1e6)
            for _ in range(16):  # closes in on where the density is above exp(-40) of its greatest
                y = np.linspace(*ends, 257)
                height = np.nan_to_num(self.log_density(y), nan=-np.inf)
                kept = np.flatnonzero(height >= height.max() - 40)
                ends = y[[max(kept[0] - 1, 0), min(kept[-1] + 1, 256)]]
            y = np.union1d(np.linspace(*ends, 2**13), np.linspace(*np.clip(ends, -1500, 1500), 2**15))
            height = self.log_density((y[1:] + y[:-1]) / 2)
            mass = np.exp(height - height.max()) * np.diff(y)
        return y[len(y) // 2], (y - y[len(y) // 2]).astype(float), np.append(0, mass.cumsum() / mass.sum())

    def cdf(self, x):
        origin, offsets, cdf = self.grid
        midway = (np.asarray(x, LONG) + np.nextafter(x, np.inf)) / 2
        return np.interp((np.log(midway) - origin).astype(float), offsets, cdf.astype(float))

    def ppf(self, u):
        origin, offsets, cdf = self.grid
        with np.errstate(all="ignore"):
            return np.exp(origin + np.interp(u, cdf.astype(float), offsets)).astype(float)

    def isf(self, u):
        return self.ppf(1 - u)


def inverse_gamma(shape, scale):
    return OnLogScale(lambda y: -shape * y - scale * np.exp(-y))


def truncated_gamma(shape, scale, low, high):
    return OnLogScale(lambda y: shape * y - np.exp(y) / scale, low, high)


def generalized_inverse_gaussian(p, a, b):
    return OnLogScale(lambda y: p * y - (np.exp(y + log(a)) + np.exp(log(b) - y)) / 2)


def log(x):
    return np.log(LONG(x))


class Stable:
    """S1, by Zolotarev's integral in the form of Nolan (1997), Stochastic Models 13(4), 759-774.

    The grid is even in the logit of the angle, since a tail's probability comes from the angle's ends.
    """

    LOGITS = np.linspace(-22, 22, 2**13)
    SHARE = special.expit(LOGITS)
    WEIGHTS = SHARE * (1 - SHARE) / (SHARE * (1 - SHARE)).sum()

    def __init__(self, alpha, beta, loc=0.0, scale=1.0):
        self.alpha, self.beta, self.scale = alpha, beta, scale
        self.origin = loc + (alpha == 1) * 2 / np.pi * beta * scale * np.log(scale)

    def mean_of_exp(self, shift, log_v):
        """The mean of exp(-exp(shift) v) over the angle."""
        return np.exp(-np.exp(np.clip(np.add.outer(shift, log_v), -50, 5))) @ self.WEIGHTS

    def above(self, x, beta):
        """P(X > x) for x >= 0 and an alpha other than 1."""
        alpha = self.alpha
        start = np.arctan(beta * np.tan(np.pi * alpha / 2)) / alpha
        span = np.pi / 2 + start
        if span < 1e-12:
            return np.zeros_like(x)
        turned, cosine = alpha * span * self.SHARE, np.sin(span * self.SHARE[::-1])
        log_v = (np.log(np.cos(alpha * start)) + alpha * np.log(cosine / np.sin(turned))) / (alpha - 1)
        log_v += np.log(np.sin(turned + span * self.SHARE[::-1]) / cosine)
        mean = self.mean_of_exp(np.log(np.maximum(x, 1e-320)) * alpha / (alpha - 1), log_v)
        return span / np.pi * (mean if alpha > 1 else 1 - mean)

    def below_at_one(self, x, beta):
        """P(X <= x) for an alpha of 1 and a positive beta."""
        height, cosine = np.pi * ((1 - beta) / 2 + beta * self.SHARE), np.sin(np.pi * self.SHARE)
        log_v = np.log(2 / np.pi * height / cosine) - height * np.cos(np.pi * self.SHARE) / cosine / beta
        return self.mean_of_exp(-np.pi * x / (2 * beta), log_v)

    def standard_cdf(self, x):
        beta = self.beta
        if self.alpha == 1:
            return self.below_at_one(x, beta) if beta > 0 else 1 - self.below_at_one(-x, -beta)
        return np.append(self.above(-x[x < 0], -beta), 1 - self.above(x[x >= 0], beta))

    def cdf(self, x):
        """For x in rising order."""
        return self.standard_cdf((np.asarray(x, float) - self.origin) / self.scale)

    @cached_property
    def grid(self):
        if self.alpha < 1:
            sizes = np.exp(np.clip(np.linspace(-6, 12, 100) / self.alpha, -700, 700))
        else:
            sizes = np.sinh(np.linspace(0.02, 12, 100))
        x = np.append(-sizes[::-1], sizes)
        return self.standard_cdf(x), np.arcsinh(x)

    def ppf(self, u):
        return self.origin + self.scale * np.sinh(np.interp(u, *self.grid))

    def isf(self, u):
        return self.ppf(1 - u)


def stable(alpha, beta, loc, scale):
    return Stable(alpha, beta, loc, scale)
