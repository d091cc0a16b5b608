"""The result of a Monte Carlo run."""

import math
import numbers
from dataclasses import dataclass, field
from decimal import Decimal
from statistics import NormalDist
from typing import Any

from randgen._pickling import fields_of

PLAIN_EXPONENTS = range(-4, 7)  # beyond them a result is printed with a power of ten
FLOAT_DIGITS = 17
PICKLE_VERSION = 1


@dataclass(frozen=True, repr=False)
class Estimate:
    """The result of `integrate` or `expectation`: a value with its standard error.

    It prints its error to two digits, and its value to the same place. ``float(estimate)`` is the value.

    Attributes
    ----------
    value : float
        The estimate.
    stderr : float
        Its standard error, from the variance of the sample.
    n : int
        How many times the function was evaluated.
    converged : bool
        Whether the standard error can be trusted, and meets `target_error` if one was given. It cannot be
        trusted while every value is the same, or while the variance rests on a handful of points.
    history : tuple of (int, float, float)
        `n`, `value` and `stderr` at each power of two from 1024 points or antithetic pairs, and at the end.

    Examples
    --------
    >>> import numpy as np
    >>> from randgen.montecarlo import integrate
    >>> area = integrate(np.sin, 0, np.pi, 10**6, rng=1)
    >>> area
    <Estimate 2.00119 +/- 0.00097, n=1000000>
    >>> area.converged, f"{area:.3f}"
    (True, '2.001 +/- 0.001')
    """

    __module__ = "randgen.montecarlo"

    value: float
    stderr: float
    n: int
    converged: bool = True
    history: tuple[tuple[int, float, float], ...] = field(default=(), compare=False)

    def interval(self, level: float = 0.95) -> tuple[float, float]:
        """Give the confidence interval that the central limit theorem implies.

        Parameters
        ----------
        level : float, default 0.95
            The share of runs whose interval should hold the exact value.

        Returns
        -------
        low, high : float
            The value, less and plus a normal quantile times the standard error.

        Raises
        ------
        TypeError
            If `level` is not a number.
        ValueError
            If `level` is not between 0 and 1.

        Examples
        --------
        >>> from randgen.montecarlo import Estimate
        >>> [round(end, 2) for end in Estimate(value=10.0, stderr=0.5, n=1000).interval(0.95)]
        [9.02, 10.98]
        """
        if not isinstance(level, numbers.Real):
            raise TypeError(f"level must be a number, got {level!r}")
        if not 0 < level < 1:
            raise ValueError(f"level must be between 0 and 1, such as 0.95, got {level}")
        margin = -NormalDist().inv_cdf((1 - float(level)) / 2) * self.stderr
        return self.value - margin, self.value + margin

    def __float__(self) -> float:
        return self.value

    def __format__(self, spec: str) -> str:
        """A format such as ".3f" applies to both the value and its error."""
        return f"{self.value:{spec}} +/- {self.stderr:{spec}}" if spec else str(self)

    def __str__(self) -> str:
        if not (0 < self.stderr < math.inf and math.isfinite(self.value)):
            return f"{self.value!r} +/- {self.stderr:g}"
        value, error = Decimal(self.value), Decimal(f"{self.stderr:.1e}")
        first, last = max(abs(value), error).adjusted(), error.adjusted() - 1
        if first - last >= FLOAT_DIGITS:
            return f"{self.value!r} +/- {self.stderr:.1e}"
        if first in PLAIN_EXPONENTS and last <= 0:
            return f"{value:z.{-last}f} +/- {error:.{-last}f}"
        places = first - last
        return f"({value.scaleb(-first):z.{places}f} +/- {error.scaleb(-first):.{places}f})e{first:+03d}"

    def __repr__(self) -> str:
        return f"<Estimate {self}, n={self.n}{'' if self.converged else ', not converged'}>"

    def __getstate__(self) -> dict[str, Any]:
        return {"version": PICKLE_VERSION, **vars(self)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(fields_of(state, PICKLE_VERSION))
