"""Monte Carlo estimates with error bars, in constant memory, with the same bits on any threads or workers."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, Literal

from numpy.typing import ArrayLike

from randgen.generator import Generator
from randgen.montecarlo._box import Box
from randgen.montecarlo._estimate import Estimate, SobolEstimate
from randgen.montecarlo._experiment import Floats, Function
from randgen.montecarlo._laws import Distribution, under
from randgen.montecarlo._plain_run import PlainRun
from randgen.montecarlo._sobol_run import SobolRun
from randgen.samplers import Sampler

if TYPE_CHECKING:
    from distributed import Client
    from numpy.random.bit_generator import ISeedSequence

    from randgen.generator import Source

__all__ = ["Estimate", "SobolEstimate", "expectation", "integrate"]

_RUNS: dict[str, type[PlainRun | SobolRun]] = {"plain": PlainRun, "sobol": SobolRun}


def _run_for(method: str) -> type[PlainRun | SobolRun]:
    if not (isinstance(method, str) and method in _RUNS):
        raise ValueError(f"method must be 'plain' or 'sobol', got {method!r}")
    return _RUNS[method]


def integrate(
    f: Callable[[Floats], ArrayLike],
    a: ArrayLike,
    b: ArrayLike,
    n: float | None = None,
    *,
    method: Literal["plain", "sobol"] = "plain",
    rng: "ArrayLike | ISeedSequence | Source | None" = None,
    antithetic: bool = False,
    target_error: float | None = None,
    max_n: float | None = None,
    progress: bool = False,
    client: "Client | None" = None,
) -> Estimate[float]:
    """Estimate the integral of `f` over a range or a box, from random points.

    The estimate is the volume times the mean of `f` at uniform points. With independent points its standard
    error falls as ``1 / sqrt(n)`` in any dimension. With Sobol points it falls as fast as ``n**-1.5`` for a
    smooth `f` of a few variables.

    Parameters
    ----------
    f : callable
        Takes m points, in shape (m,) for a range or (m, d) for a box, and returns m finite values. They
        may be complex, and may be arrays: shape (m, k) gives k integrals from the same points.
    a, b : float or sequence of d floats
        The ends of the range, or of each side of the box. Any may be infinite.
    n : int, optional
        How many times to evaluate `f`, at least 2. A whole float such as 1e6 will do. For Sobol points it is
        rounded up to between 16 and 30 scramblings of a power of two points each.
    method : {"plain", "sobol"}, default "plain"
        Independent random points, or scrambled Sobol points, which give a far smaller error if `f` is smooth.
    rng : Generator, BitGenerator or seed, optional
        Anything that `randgen.default_rng` takes. If it is a generator made with ``threads=``, that many
        threads call `f` at once.
    antithetic : bool, default False
        Whether to use each uniform u also as 1 - u. It helps most if `f` is monotone. An odd `n` is rounded
        up.
    target_error : float, optional
        In place of `n`: go on until the standard error is no more than this, and can be trusted. It
        holds for the worst component. Sobol points are doubled until then, and none is evaluated twice.
    max_n : int, optional
        The number of evaluations at which a run with `target_error` gives up. By default 10**9.
    progress : bool, default False
        Whether to show a progress bar.
    client : distributed.Client, optional
        A Dask cluster to spread the work over. The result is the same to the last bit.

    Returns
    -------
    Estimate
        The value, its standard error, and whether that error can be trusted. For Sobol points it is a
        `SobolEstimate`.

    Raises
    ------
    TypeError
        If an argument is of the wrong kind, if both or neither of `n` and `target_error` are given, or if `f`
        returns something other than numbers.
    ValueError
        If an argument is out of range or masked, or if `f` returns the wrong shape, or a NaN, infinite or
        masked value. The message names the point, and the generator is left as it was.
    OverflowError
        If the result does not fit a float.

    Warns
    -----
    RuntimeWarning
        If the result is not `Estimate.converged`: `max_n` was reached, every value or every scrambling's
        mean was the same, or the variance rests on a handful of points.

    See Also
    --------
    expectation : The mean of a function under any law.
    randgen.Sobol : The Sobol points themselves.
    randgen.plot.convergence : Draws the history of a run.

    Notes
    -----
    Each coordinate is made from one uniform u. The half-line from `a` is reached by
    ``a + 1/u - 1``, and the whole line by ``1/(1 - u) - 1/u``, with `f` weighted by the derivative. Most of
    their points lie within a few units of `a`, or of 0, so shift and scale the variable to put the mass of
    `f` there. No point lies on an end. An empty range gives the number 0, without a call of `f`.

    The scramblings of ``method="sobol"`` are those of as many engines ``randgen.Sobol(d, rng=rng)``, made in
    turn. So a box may have up to 21201 sides. Put the variables that matter most first.

    References
    ----------
    J. M. Hammersley and D. C. Handscomb (1964), *Monte Carlo Methods*, Methuen, London, chapter 5.

    T. F. Chan, G. H. Golub and R. J. LeVeque (1983), "Algorithms for computing the sample variance: analysis
    and recommendations", *The American Statistician* 37, 242-247.

    A. B. Owen (1997), "Scrambled net variance for integrals of smooth functions", *The Annals of Statistics*
    25, 1541-1562.

    Examples
    --------
    >>> import numpy as np
    >>> from randgen.montecarlo import integrate
    >>> print(integrate(np.sin, 0, np.pi, 10**6, rng=1))
    2.00119 +/- 0.00097

    The area of the unit disc, to a given standard error:

    >>> integrate(lambda x: (x * x).sum(axis=1) < 1, [-1, -1], [1, 1], target_error=0.01, rng=1)
    <Estimate 3.1421 +/- 0.0091, n=32768>

    The same from Sobol points, and two integrals at once:

    >>> print(integrate(lambda x: (x * x).sum(axis=1) < 1, [-1, -1], [1, 1], 32768, method="sobol", rng=1))
    3.1417 +/- 0.0026
    >>> print(integrate(lambda x: np.stack([x, x * x], axis=-1), 0, 1, 10**4, rng=1))
    [0.5025 +/- 0.0029, 0.3352 +/- 0.0030]
    """
    return _run_for(method)(Box(f, a, b, antithetic), rng, client)(n, target_error, max_n, progress)


def expectation(
    f: Function,
    sampler: Sampler | Distribution | Callable[[Generator, int], Any],
    n: float | None = None,
    *,
    method: Literal["plain", "sobol"] = "plain",
    rng: "ArrayLike | ISeedSequence | Source | None" = None,
    antithetic: bool = False,
    target_error: float | None = None,
    max_n: float | None = None,
    progress: bool = False,
    client: "Client | None" = None,
) -> Estimate[float]:
    """Estimate the mean of ``f(X)``, from draws of X.

    Parameters
    ----------
    f : callable
        Takes an array with a draw in each row, and returns a finite value for each. The values may be
        complex, and may be arrays: shape (m, k) gives k means from the same m draws.
    sampler : Sampler, SciPy distribution or callable
        The law of X. A callable takes a `randgen.Generator` and a number of rows, and returns that many
        independent rows. Sobol points need a quantile function: that of a SciPy distribution, or of a sampler
        that works by inversion. `randgen.from_scipy` gives a fast one, and takes array parameters.
    n : int, optional
        How many times to evaluate `f`, at least 2. A whole float such as 1e6 will do. For Sobol points it is
        rounded up to between 16 and 30 scramblings of a power of two points each.
    method : {"plain", "sobol"}, default "plain"
        Independent random points, or scrambled Sobol points, which give a far smaller error if `f` is smooth.
    rng : Generator, BitGenerator or seed, optional
        Anything that `randgen.default_rng` takes. If it is a generator made with ``threads=``, that many
        threads call `f` at once.
    antithetic : bool, default False
        Whether to use each uniform u also as 1 - u. It needs a SciPy distribution, or a sampler that works
        by inversion. An odd `n` is rounded up.
    target_error : float, optional
        In place of `n`: go on until the standard error is no more than this, and can be trusted. It
        holds for the worst component. Sobol points are doubled until then, and none is evaluated twice.
    max_n : int, optional
        The number of evaluations at which a run with `target_error` gives up. By default 10**9.
    progress : bool, default False
        Whether to show a progress bar.
    client : distributed.Client, optional
        A Dask cluster to spread the work over. The result is the same to the last bit.

    Returns
    -------
    Estimate
        The value, its standard error, and whether that error can be trusted. For Sobol points it is a
        `SobolEstimate`.

    Raises
    ------
    TypeError
        If an argument is of the wrong kind, if both or neither of `n` and `target_error` are given, or if `f`
        returns something other than numbers.
    ValueError
        If an argument is out of range or masked, or if `f` returns the wrong shape, or a NaN, infinite or
        masked value. The message names the point, and the generator is left as it was. Also if Sobol points
        are asked of a sampler with no quantile function.
    OverflowError
        If the result does not fit a float.

    Warns
    -----
    RuntimeWarning
        If the result is not `Estimate.converged`: `max_n` was reached, every value or every scrambling's
        mean was the same, or the variance rests on a handful of points.

    See Also
    --------
    integrate : The integral of a function over a range or a box.

    Notes
    -----
    A SciPy distribution is drawn through its quantile function, which can be slow. A callable is asked for up
    to 8192 rows at a time, and may draw as much as it needs for them.

    References
    ----------
    J. M. Hammersley and D. C. Handscomb (1964), *Monte Carlo Methods*, Methuen, London, chapter 5.

    T. F. Chan, G. H. Golub and R. J. LeVeque (1983), "Algorithms for computing the sample variance: analysis
    and recommendations", *The American Statistician* 37, 242-247.

    A. B. Owen (1997), "Scrambled net variance for integrals of smooth functions", *The Annals of Statistics*
    25, 1541-1562.

    Examples
    --------
    >>> import numpy as np
    >>> import randgen
    >>> from randgen.montecarlo import expectation
    >>> print(expectation(np.square, randgen.AliasTable([1, 2, 3], [10, 20, 30]), 10**6, rng=1))
    600.22 +/- 0.32

    The chance that a random walk passes 5 within 20 steps:

    >>> def walks(rng, size):
    ...     return rng.normal(size=(size, 20)).cumsum(axis=1)
    >>> print(expectation(lambda walk: walk.max(axis=1) > 5, walks, 10**5, rng=1))
    0.2159 +/- 0.0013

    Sobol points go through the quantile function:

    >>> from scipy import stats
    >>> print(expectation(np.cos, stats.norm(), 2**14, method="sobol", rng=1))
    0.606518 +/- 0.000023
    """
    run = _run_for(method)
    return run(under(f, sampler, antithetic, run is SobolRun), rng, client)(n, target_error, max_n, progress)
