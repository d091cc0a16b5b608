"""Checks for laws that are given outcome by outcome, and for refused calls."""

import numpy as np
import pytest
from scipy import stats

import randgen
from support.fitting import ALPHA, LEAST_EXPECTED

SOURCES = [randgen.ARS, randgen.MT19937]


def tally(draws):
    """How often each integer, or each row of small integers, occurs."""
    if draws.ndim == 1:
        values, counts = np.unique(draws, return_counts=True)
        return dict(zip(values.tolist(), counts, strict=True))
    codes = np.ravel_multi_index(tuple(draws.T), draws.max(axis=0) + 1)
    _, firsts, counts = np.unique(codes, return_index=True, return_counts=True)
    return dict(zip(map(tuple, draws[firsts].tolist()), counts, strict=True))


def follows(draws, law):
    """Chi-square against a dict of probabilities. One impossible outcome fails it."""
    law = {outcome: p for outcome, p in law.items() if p > 0}
    assert sum(law.values()) == pytest.approx(1)
    seen = tally(draws)
    if not seen.keys() <= law.keys():
        return False
    expected = np.array(list(law.values())) * len(draws)
    observed = np.array([seen.get(outcome, 0) for outcome in law])
    # Neighbours are pooled until they expect enough.
    pools = np.unique((np.cumsum(expected) - expected) // LEAST_EXPECTED, return_inverse=True)[1]
    if expected[pools == pools[-1]].sum() < LEAST_EXPECTED / 4:
        pools = np.minimum(pools, pools[-1] - 1)
    expected, observed = np.bincount(pools, expected), np.bincount(pools, observed)
    statistic = ((observed - expected) ** 2 / expected).sum()
    return len(law) == 1 or stats.chi2.sf(statistic, len(expected) - 1) > ALPHA


def refused(error, words, method, /, *arguments, **options):
    """Whether a call that must raise that error takes no position."""
    rng = randgen.default_rng(1)
    with pytest.raises(error, match=words):
        getattr(rng, method)(*arguments, **options)
    return rng.bit_generator.position == 0
