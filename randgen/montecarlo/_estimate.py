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
    """A Monte Carlo estimate. It prints its error to two digits, and its value to the same place.

    Attributes
    ----------
    value, stderr : float
        The estimate and its standard error.
    n : int
        How many times the function was evaluated.
    converged : bool
        False if a run with `target_error` reached `max_n` first.
    history : tuple of (n, value, stderr)
        The run so far at each power of two from 1024 observations, and at its end.
    """

    __module__ = "randgen.montecarlo"

    value: float
    stderr: float
    n: int
    converged: bool = True
    history: tuple[tuple[int, float, float], ...] = field(default=(), compare=False)

    def interval(self, level: float = 0.95) -> tuple[float, float]:
        """The confidence interval at that level, from the central limit theorem."""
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
