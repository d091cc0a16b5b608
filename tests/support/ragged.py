"""Calls of many short lengths and at odd positions, which reach the ends of every vector loop.

Run as a script, it prints a hash for each kind of call. Every target and AES back end must print the same.
"""

import hashlib

import numpy as np

import randgen

LENGTHS = [*range(1, 82), 127, 129, 255, 257, 511, 513, 1023, 1025, 1089, 2051]


def spread(rng, low, high, n):
    """Parameters over several regimes. Powers of 2 are exact on every system."""
    return np.ldexp(rng.uniform(1, 2, n), rng.integers(low, high, n))


def guarded(method, n, dtype):
    """A fill in the middle of an array, whose other items it must leave alone."""
    whole = np.zeros(n + 40, dtype)
    method(dtype=dtype, out=whole[3 : 3 + n])
    assert not whole[:3].any() and not whole[3 + n :].any()
    return whole


def correlated(rng, n):
    """Whole numbers make the covariance exact, whatever computes the product."""
    k = n % 90 + 1
    root = rng.integers(-3, 4, (k, k))
    cov = root @ root.T + np.eye(k)
    return np.concatenate([rng.multivariate_normal(np.arange(k), cov, rows) for rows in (1, 12 + n % 7)])


def weighted(rng, n):
    weights = rng.integers(1, 100, n % 40 + 1)
    return np.concatenate([rng.choice(len(weights), m, p=weights / weights.sum()) for m in (n, 3000 + n)])


CALLS = {
    "random": lambda rng, n: guarded(rng.random, n, np.float64),
    "random float32": lambda rng, n: guarded(rng.random, n, np.float32),
    "normal": lambda rng, n: guarded(rng.standard_normal, n, np.float64),
    "exponential float32": lambda rng, n: guarded(rng.standard_exponential, n, np.float32),
    "listed": lambda rng, n: rng.at(rng.integers(2**40, size=n)).standard_normal(),
    "integers": lambda rng, n: rng.integers(-5, 3 * 2**30, n),
    "small integers": lambda rng, n: rng.integers(1, 7, n, np.int8),
    "bounds": lambda rng, n: rng.integers(0, 1 + rng.integers(2**31, size=n)),
    "gamma": lambda rng, n: rng.gamma(np.where(rng.random(n) < 0.2, 1, spread(rng, -3, 3, n))),
    "beta": lambda rng, n: rng.beta(spread(rng, -3, 2, n), spread(rng, -3, 2, n)),
    "vonmises": lambda rng, n: rng.vonmises(0, spread(rng, -4, 6, n)),
    "poisson": lambda rng, n: np.append(rng.poisson(4, n), rng.poisson(100, n)),
    "poisson array": lambda rng, n: rng.poisson(spread(rng, -5, 9, n)),
    "binomial": lambda rng, n: rng.binomial(rng.integers(300, size=n), rng.random(n)),
    "negative binomial": lambda rng, n: rng.negative_binomial(spread(rng, -2, 4, n), rng.uniform(0.1, 1, n)),
    "hypergeometric": lambda rng, n: rng.hypergeometric(400, 700, rng.integers(300, size=n)),
    "zipf": lambda rng, n: rng.zipf(1 + spread(rng, -2, 2, n)),
    "choice": weighted,
    "permutation": lambda rng, n: rng.permutation(n),
    "dirichlet": lambda rng, n: rng.dirichlet(spread(rng, -2, 2, n % 20 + 1), n),
    "multinomial": lambda rng, n: rng.multinomial(n, [0.125, 0.5, 0.375], n),
    "multivariate normal": correlated,
}


def digest(call):
    rng, hashed = randgen.default_rng(1), hashlib.sha256()
    for n in LENGTHS:
        hashed.update(call(rng, n).tobytes())
    return hashed.hexdigest()[:16]


def report():
    return "".join(f"{name}: {digest(call)}\n" for name, call in CALLS.items())


if __name__ == "__main__":
    print(end=report())
