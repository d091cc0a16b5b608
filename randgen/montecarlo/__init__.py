"""Monte Carlo estimates with error bars, in constant memory, with the same bits on any threads or workers."""

from typing import Any

from numpy.typing import ArrayLike

from randgen.montecarlo._box import Box
from randgen.montecarlo._estimate import Estimate
from randgen.montecarlo._experiment import Function
from randgen.montecarlo._laws import under
from randgen.montecarlo._run import Run

__all__ = ["Estimate", "expectation", "integrate"]


def integrate(
    f: Function,
    a: ArrayLike,
    b: ArrayLike,
    n: float | None = None,
    *,
    rng: Any = None,
    antithetic: bool = False,
    target_error: float | None = None,
    max_n: float | None = None,
    progress: bool = False,
    client: Any = None,
) -> Estimate:
    """The integral of `f` from `a` to `b`, from `n` random points.

    Parameters
    ----------
    f : callable
        Takes m points, in shape (m,) for a range or (m, d) for a box, and returns m finite values.
    a, b : float or sequence of d floats
        The ends of the range, or of each side of the box. Any may be infinite.
    n : int, optional
        How many times to evaluate `f`. Each coordinate of a point takes one position of the stream.
    rng : Generator or seed, optional
        If it was made with `threads=`, that many threads call `f` at once.
    antithetic : bool
        Use each uniform u also as 1 - u. It helps most if `f` is monotone. An odd `n` is rounded up.
    target_error : float, optional
        In place of `n`: go on until the standard error is no more than this.
    max_n : int, optional
        Where such a run gives up, with a RuntimeWarning. By default 10^9.
    progress : bool
        Show a progress bar.
    client : distributed.Client, optional
        Spread the work over its cluster. The result is the same to the last bit.
    """
    return Run(Box(f, a, b, antithetic), rng, client)(n, target_error, max_n, progress)


def expectation(
    f: Function,
    sampler: Any,
    n: float | None = None,
    *,
    rng: Any = None,
    antithetic: bool = False,
    target_error: float | None = None,
    max_n: float | None = None,
    progress: bool = False,
    client: Any = None,
) -> Estimate:
    """The mean of `f(X)`, from `n` draws of X. Each takes one position, and the options are `integrate`'s.

    `f` takes an array with a draw in each row, and returns a finite value for each. `sampler` is a randgen
    sampler, a SciPy distribution, or a function `(rng, size)` that returns `size` independent rows.
    `antithetic=True` needs a SciPy distribution, or a sampler that works by inversion.
    """
    return Run(under(f, sampler, antithetic), rng, client)(n, target_error, max_n, progress)
