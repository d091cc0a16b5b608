"""The normal hat's bound and squeeze, against exact probabilities."""

import itertools

import mpmath
import numpy as np
import pytest
from scipy import stats

from randgen._kernels.discrete.normal_hat import examine

SHARES = [1e-17, 0.01, 0.2, 0.4, 0.5]
TABLES = [(0, 0), *((p, 0) for p in SHARES), *itertools.combinations_with_replacement(SHARES, 2)]
MEANS = [32.0, 32.25, 32.5, 32.99, 45.1, 100.5, 1234.7, 1e6 + 0.3, 1e12, 4e18]


def shape(mean, p, f):
    """The standard deviation and s."""
    return np.sqrt(mean * (1 - p) * (1 - f)), (1 - 2 * p) * (1 - 2 * f)


def normals_at_the_steps(mean, p, f):
    """The bounds are tightest where the candidate changes, so take both sides of each such place."""
    deviation, s = shape(mean, p, f)
    offsets = np.unique(np.round(np.linspace(-15, 15, 301) * deviation))
    y = np.add.outer(offsets - mean % 1 - 0.5, [1e-4, 0.25, 0.5, 0.75, 1 - 1e-4]).ravel() + s / 6
    root = deviation**2 + 4 * s / 6 * y
    return 2 * y[root > 0] / (deviation + np.sqrt(root[root > 0])) / (1 + 0.25 / deviation)


def log_weight(mean, p, f, offset):
    """The log pmf, up to a constant: the product of the table's Poisson cells."""
    mean, p, f = map(mpmath.mpf, (mean, p, f))
    gap = mpmath.floor(mean) + offset - mean
    cells = [(mean, gap)]
    if p:
        cells.append((mean * (1 - p) / p, -gap))
    if f:
        cells += [(cell * (1 - f) / f, -step) for cell, step in cells]
    return sum((c + d) * mpmath.log(c) - c - mpmath.loggamma(c + d + 1) for c, d in cells)


@pytest.mark.parametrize("mean", MEANS)
def test_the_chance_lies_between_the_squeeze_and_one(mean):
    for p, f in TABLES:
        z = np.concatenate([normals_at_the_steps(mean, p, f), np.linspace(-80, 80, 161)])
        _, log_chance, squeeze = np.transpose(examine(z, mean, p, f))
        assert log_chance.max() < 1e-14
        assert (squeeze < np.exp(log_chance) + 1e-15 * (1 + z * z)).all()
        assert log_chance.max() > -0.25 / shape(mean, p, f)[0]


@pytest.mark.parametrize("mean", [32.25, 1234.7, 1e12, 4e18])
@pytest.mark.parametrize(("p", "f"), [(0, 0), (1e-17, 0), (0.3, 0), (0.5, 0.5), (0.01, 0.4), (1e-9, 1e-9)])
def test_chance_times_the_candidates_density_is_the_pmf(mean, p, f):
    deviation, s = shape(mean, p, f)
    z = np.linspace(-9, 9, 73)
    offset, log_chance, _ = np.transpose(examine(z, mean, p, f))
    inside = np.isfinite(log_chance)
    z, offset, log_chance = z[inside], offset[inside], log_chance[inside]
    log_density = -z * z / 2 - np.log1p(s * z * (1 + 0.25 / deviation) / (3 * deviation))
    with mpmath.workdps(70):
        exact = [float(log_weight(mean, p, f, int(k)) - log_weight(mean, p, f, 0)) for k in offset]
    assert np.ptp(log_chance + log_density - exact) < 2e-12


@pytest.mark.parametrize(
    ("table", "law"),
    [
        ((32.5, 0, 0), stats.poisson(32.5)),
        ((32.5, 0.5, 0), stats.binom(65, 0.5)),
        ((33.0, 0.3, 0), stats.binom(110, 0.3)),
        ((32.5, 0.5, 0.5), stats.hypergeom(130, 65, 65)),
        ((100 / 3, 1 / 3, 1 / 3), stats.hypergeom(300, 100, 100)),
    ],
)
def test_exactly_the_support_is_offered_and_only_once(table, law):
    offset, log_chance, _ = np.transpose(examine(np.linspace(-60, 14, 3000), *table))
    offered = offset[np.isfinite(log_chance)] + table[0] // 1
    assert (np.diff(offered) >= 0).all()
    assert set(offered) == set(range(int(min(law.support()[1], offset[-1] + table[0] // 1)) + 1))
