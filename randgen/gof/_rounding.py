"""How a sample's dtype rounds a real value, which a test must not take for a fault."""

from typing import Any

import numpy as np

from randgen.gof._inputs import Floats


class Rounding:
    """Rounding to the nearest float16, float32 or float64. Arguments and results are float64."""

    def __init__(self, dtype: np.dtype[Any]) -> None:
        self.narrow = dtype.kind == "f" and dtype.itemsize < 8
        self.dtype: np.dtype[Any] = dtype if self.narrow else np.dtype(np.float64)
        info = np.finfo(self.dtype)
        self.digits = info.nmant
        self.margin = 2 ** (info.nmant // 5)  # so many floats from a pole, how a value rounded hardly shows
        self.eps, self.tiny, self.largest = float(info.eps), float(info.tiny), float(info.max)
        self.underflow = self.margin * float(info.smallest_subnormal)

    def nearest(self, x: Floats) -> Floats:
        """The float that x rounds to."""
        with np.errstate(over="ignore", under="ignore"):
            return x.astype(self.dtype).astype(np.float64)

    def neighbour(self, x: Floats, sign: int) -> Floats:
        """The float after the one that x rounds to, or before it for a negative sign."""
        with np.errstate(over="ignore", under="ignore"):
            following: Floats = np.nextafter(x.astype(self.dtype), self.dtype.type(sign * np.inf))
        return following.astype(np.float64)

    def boundary(self, x: Floats, sign: int) -> Floats:
        """The upper end, or the lower one, of the reals that round as x does.

        For float64 no float64 lies there, and the result is one of the two beside it.
        """
        return self.nearest(x) / 2 + self.neighbour(x, sign) / 2

    def reach(self, x: Floats, sign: int) -> Floats:
        """The highest real, or the lowest, that a sampler may have returned as x.

        It allows for overflow, for underflow, and for the few roundings of a float64 computation.
        """
        finite = np.clip(x, -self.largest, self.largest)
        with np.errstate(over="ignore"):
            end = self.boundary(finite, sign) if self.narrow else finite + sign * self.slack(finite)
        end = np.where(x == sign * np.inf, x, end)
        return np.where(np.abs(x) < self.underflow, sign * self.tiny, end)

    def widened(self, low: float, high: float) -> Floats:
        """The least and the greatest float that a sampler may return for a real between low and high."""
        ends = np.array([low, high])
        with np.errstate(over="ignore"):
            return self.nearest(ends + np.array([-1, 1]) * self.slack(ends))

    def slack(self, x: Any) -> Any:
        """How far from x a few roundings may have moved a value."""
        return 2 * self.eps * np.abs(x)
