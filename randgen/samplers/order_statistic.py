"""Order statistics, at a cost that does not depend on the size of the sample."""

from collections.abc import Sequence
from typing import Any, overload

import numpy as np
from numpy.typing import NDArray

from randgen._arguments import whole_number
from randgen._driver.call import draw
from randgen._driver.stream import Stream
from randgen._kernels.continuous.gamma import GAMMA
from randgen._masks import refuse_masked
from randgen.generator.hints import Integer
from randgen.samplers._base import CHUNK, Array, Floats, Sampler, Value, as_part, count_trials
from randgen.samplers._functions import exact
from randgen.samplers.inversion import Inversion, uniform_columns, uniforms

MAX_N = 10**18
# Floats below 1 are 1.1e-16 apart, so a ppf sees a thousand of them in a tail of this probability.
THINNEST_TAIL = 1e-13
BELOW_ONE = 1 - 2.0**-53


class OrderStatistic(Sampler[Value, np.number[Any]]):
    """The k-th smallest of n independent values, at a cost that does not grow with n.

    Rank k of n uniforms is Beta(k, n + 1 - k), and the quantile function is applied to that. Each lower rank
    is drawn given the one above it, so that several ranks have their joint distribution.

    Parameters
    ----------
    ppf : callable or SciPy distribution
        The quantile function of one value. A SciPy distribution's upper half is drawn through its inverse
        survival function, which keeps a maximum precise. Otherwise ``(n + 1 - k) / n`` must be at least
        1e-13.
    n : int
        The size of the sample, at most 10**18.
    k : int or sequence of int
        Ranks from 1 to n. With a sequence, a value is a row with a column for each rank.

    Attributes
    ----------
    n : int
        As given.
    k : int or tuple of int
        As given.

    Raises
    ------
    ValueError
        If `n` or `k` is out of range, or `ppf` is one that `Inversion` refuses.

    References
    ----------
    L. Devroye, *Non-Uniform Random Variate Generation*, Springer, 1986, chapter V.

    Examples
    --------
    >>> from scipy import stats
    >>> import randgen
    >>> maximum = randgen.OrderStatistic(lambda u: u, n=4, k=4)
    >>> round(maximum.sample(rng=randgen.Replay([0.0625])), 6)
    0.5
    >>> randgen.OrderStatistic(stats.norm(), 10**12, (1, 10**12)).sample(5, rng=1).shape
    (5, 2)
    """

    n: int
    k: int | tuple[int, ...]
    _law: Inversion

    @overload
    def __init__(self: "OrderStatistic[int | float]", ppf: Any, n: int, k: Integer) -> None: ...
    @overload
    def __init__(
        self: "OrderStatistic[NDArray[np.number[Any]]]", ppf: Any, n: int, k: Sequence[int] | Array
    ) -> None: ...
    def __init__(self, ppf: Any, n: int, k: Any) -> None:
        law, n = Inversion(ppf), whole_number("n", n, 1, MAX_N)
        refuse_masked("k", k)
        several = np.iterable(k)
        ranks = tuple(whole_number("k", rank, 1, n) for rank in (k if several else [k]))
        if not ranks:
            raise ValueError(f"k must hold at least one rank, got {k!r}")
        if law._isf is None and (n + 1 - max(ranks)) / n < THINNEST_TAIL:
            raise ValueError(
                f"rank {max(ranks)} of n={n} lies nearer to u = 1 than a ppf can resolve: pass a SciPy "
                "distribution, or draw the low ranks of the mirrored law"
            )
        shape = (len(ranks),) if several else ()
        self._keep(n=n, k=ranks if several else ranks[0], _law=law, dtype=law.dtype, event_shape=shape)
        self._keep(_chunk=max(256, min(CHUNK, 64 * CHUNK // len(ranks))))

    def _fill(self, held: Stream, out: Array) -> None:
        size = len(out)
        count_trials(held, size)
        columns: dict[int, list[int]] = {}
        for column, rank in enumerate(self.k if isinstance(self.k, tuple) else (self.k,)):
            columns.setdefault(rank, []).append(column)
        ranks = sorted(columns, reverse=True)
        shapes = [(rank, above - rank) for rank, above in zip(ranks, [self.n + 1, *ranks], strict=False)]
        by_rows = not held.keyed and all(1 in pair for pair in shapes)
        dealt = uniform_columns(held, size, len(ranks)) if by_rows else [None] * len(ranks)
        below, beyond = np.ones(size), np.zeros(size)  # the uniform, and 1 less it, each to full precision
        for step, (a, b) in enumerate(shapes):
            share, rest = _beta(held.branch(step), a, b, size, dealt[step])
            rest *= below
            beyond += rest
            below *= share
            out.reshape(size, -1)[:, columns[a]] = self._values(below, beyond)[:, None]

    def _values(self, below: Floats, beyond: Floats) -> Array:
        law, upper = self._law, below > 0.5
        if law._isf is None:
            return law._quantile(np.where(upper, 1 - beyond, below).clip(5e-324, BELOW_ONE))
        values = np.empty(len(below), self.dtype)
        if upper.any():
            values[upper] = law._checked("isf", law._isf, beyond[upper])
        if not upper.all():
            values[~upper] = law._quantile(below[~upper])
        return values


def _beta(held: Stream, a: int, b: int, n: int, u: Floats | None) -> tuple[Floats, Floats]:
    """Beta(a, b) values, and 1 less them. A maximum is U^(1/a), and a minimum 1 - U^(1/b)."""
    if a == 1 or b == 1:
        exponent = exact("log_any", uniforms(held, n) if u is None else u) / max(a, b)
        root, rest = exact("exp", exponent), -exact("expm1", exponent)
        return (root, rest) if b == 1 else (rest, root)
    gammas = []
    for label, shape in enumerate((a, b)):
        with as_part(held, n):
            gammas.append(draw(held.branch(label), GAMMA["marsaglia_tsang"], (float(shape), 1.0), n))
    both = gammas[0] + gammas[1]
    gammas[0] /= both
    gammas[1] /= both
    return gammas[0], gammas[1]
