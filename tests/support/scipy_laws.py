"""SciPy's own lists of example parameters, and a fit test that needs only a law's CDF."""

import numpy as np
from scipy import stats
from scipy.stats._distr_params import distcont, distdiscrete

from support.fitting import bin_counts, pvalue_of_counts

EXAMPLES = [(name, tuple(shapes)) for name, shapes in [*distcont, *distdiscrete] if isinstance(name, str)]
LEVELS = np.array([1e-3, 0.005, 0.02, 0.06, 0.15, 0.3, 0.5, 0.7, 0.85, 0.94, 0.98, 0.995, 0.999])


def frozen(name, shapes):
    """With a loc, and a scale if it takes one."""
    family = getattr(stats, name)
    return family(*shapes, loc=2) if isinstance(family, stats.rv_discrete) else family(*shapes, 0.5, 2)


def pvalue(sample, law):
    """The first tenth of the sample places the bins, as many a ppf is slow. The rest is counted in them."""
    assert not np.isnan(sample).any()
    pilot, rest = np.split(sample, [len(sample) // 10])
    edges = np.unique(np.quantile(pilot, LEVELS, method="inverted_cdf"))
    return pvalue_of_counts(bin_counts(rest, edges), edges, law)
