"""The fit test: chi-square over equal central bins and ever finer tail bins.

With about 1000 fits in the suite, each at level ALPHA, a correct build fails one with probability 0.001.
The seeds are fixed, so the outcome is too.
"""

import numpy as np
from scipy import stats

ALPHA = 1e-6
LEAST_EXPECTED = 20


def edges_for(law, n, float32=False):
    """Quantiles of the law: 100 equal bins, then halving tails down to LEAST_EXPECTED of n draws."""
    tails = 0.01 / 2.0 ** np.arange(1, max(1, int(np.log2(0.01 * n / LEAST_EXPECTED))) + 1)
    edges = np.concatenate([law.ppf(tails), law.ppf(np.arange(1, 100) / 100), law.isf(tails)])
    edges = edges[np.isfinite(edges)]
    if float32:  # rounding moves a value across an edge, unless the edge lies midway
        nearest = edges.astype(np.float32)
        edges = (nearest.astype(float) + np.nextafter(nearest, np.float32(np.inf))) / 2
    return np.unique(edges)


def bin_counts(sample, edges):
    """Bin i is (edges[i - 1], edges[i]]."""
    below = np.searchsorted(np.sort(sample, axis=None), edges, side="right")
    return np.diff(below, prepend=0, append=sample.size)


def pvalue_of_counts(counts, edges, law):
    expected = np.diff(law.cdf(edges), prepend=0, append=1) * counts.sum()
    if counts[expected <= 0].any():
        return 0.0
    # A cell that expects too few joins the fullest one.
    rare = expected < LEAST_EXPECTED / 4
    counts, expected, fullest = counts.copy(), expected.copy(), expected.argmax()
    counts[fullest] += counts[rare].sum()
    expected[fullest] += expected[rare].sum()
    counts, expected = counts[~rare], expected[~rare]
    assert len(counts) > 1, "the law is too narrow for a fit test of this size"
    return stats.chi2.sf(((counts - expected) ** 2 / expected).sum(), len(counts) - 1)


def pvalue(sample, law):
    """`law` needs cdf, ppf and isf, as a frozen SciPy distribution has. It may be discrete."""
    assert not np.isnan(sample).any()
    edges = edges_for(law, sample.size, sample.dtype == np.float32)
    return pvalue_of_counts(bin_counts(sample, edges), edges, law)


def fits(sample, law):
    return pvalue(sample, law) > ALPHA


def has_share(flags, p):
    """Whether each flag could have been set with probability p."""
    return stats.binomtest(int(flags.sum()), flags.size, p).pvalue > ALPHA
