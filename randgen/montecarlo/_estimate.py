"""The result of a Monte Carlo run."""

import math
import numbers
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from decimal import Decimal
from statistics import NormalDist
from typing import TYPE_CHECKING, Any, Generic, TypeVar, cast

import numpy as np

from randgen._pickling import fields_of
from randgen.montecarlo._layout import Layout

if TYPE_CHECKING:
    import typing_extensions

    Value = typing_extensions.TypeVar("Value", covariant=True, default=float)
else:  # a default needs Python 3.13
    Value = TypeVar("Value", covariant=True)

PLAIN_EXPONENTS = range(-4, 7)  # beyond them a result is printed with a power of ten
FLOAT_DIGITS = 17
PICKLE_VERSION = 1


@dataclass(frozen=True, repr=False, eq=False)
class Estimate(Generic[Value]):
    """The result of `integrate` or `expectation`: a value with its standard error.

    It prints its error to two digits, and its value to the same place. ``float(estimate)`` is the value.

    If the function's values are arrays, `value` and `stderr` are read-only arrays of that shape. If they are
    complex, so are both: ``stderr.real`` is the error of ``value.real``, and ``stderr.imag`` that of
    ``value.imag``. A function's type does not show its shape, so a type checker takes the value for a float:
    cast such a result to ``Estimate[complex]`` or ``Estimate[NDArray[np.float64]]``.

    Attributes
    ----------
    value : float, complex or ndarray
        The estimate.
    stderr : float, complex or ndarray
        Its standard error, from the variance of the sample.
    n : int
        How many times the function was evaluated.
    converged : bool
        Whether the standard error can be trusted, and meets `target_error` if one was given. It cannot be
        trusted while every value is the same, or while the variance rests on a handful of points. This
        must hold for every component.
    history : tuple of (n, value, stderr)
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

    value: Value
    stderr: Value
    n: int
    converged: bool = True
    history: tuple[tuple[int, Value, Value], ...] = field(default=(), compare=False)

    def interval(self, level: float = 0.95) -> tuple[Value, Value]:
        """Give a confidence interval for the exact value.

        Parameters
        ----------
        level : float, default 0.95
            The share of runs whose interval should hold the exact value.

        Returns
        -------
        low, high : float, complex or ndarray
            The value, less and plus a quantile times the standard error. The quantile is the normal law's, or
            Student's for a `SobolEstimate`. Each component, and each part of a complex one, has its own
            interval at that level.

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
        factor, layout = -self._quantile((1 - float(level)) / 2), Layout.of(self.value)
        pairs = self._pairs()
        low = layout.joined([value - factor * stderr for value, stderr in pairs])
        return low, layout.joined([value + factor * stderr for value, stderr in pairs])

    def split(self) -> "list[Estimate[float]]":
        """Give an estimate of its own for each real number in the value.

        Returns
        -------
        list of Estimate
            One for each component, in C order, or two if it is complex: its real part and then its imaginary
            part. They keep the `n` and the `converged` of the whole.

        Examples
        --------
        >>> import numpy as np
        >>> from randgen.montecarlo import integrate
        >>> real, imaginary = integrate(lambda x: np.exp(1j * x), 0, np.pi, 10**6, rng=1).split()
        >>> print(imaginary)
        2.00119 +/- 0.00097
        """
        layout, whole = Layout.of(self.value), cast("Estimate[Any]", self)
        steps = [(n, _pairs(layout, value, stderr)) for n, value, stderr in self.history]
        return [
            replace(whole, value=value, stderr=stderr, history=tuple((n, *pairs[k]) for n, pairs in steps))
            for k, (value, stderr) in enumerate(self._pairs())
        ]

    def _quantile(self, level: float) -> float:
        return NormalDist().inv_cdf(level)

    def _pairs(self) -> list[tuple[float, float]]:
        return _pairs(Layout.of(self.value), self.value, self.stderr)

    def _compared(self) -> tuple[Any, ...]:
        return np.shape(cast(Any, self.value)), *self._pairs(), self.n, self.converged

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Estimate) or type(other) is not type(self):
            return NotImplemented
        return self._compared() == other._compared()

    def __hash__(self) -> int:
        return hash(self._compared())

    def __float__(self: "Estimate[float]") -> float:
        if Layout.of(self.value) != Layout():
            raise TypeError(f"only the estimate of one real number is a float, got {self!r}: use its value")
        return self.value

    def __complex__(self: "Estimate[complex]") -> complex:
        return complex(self.value)

    def __format__(self, spec: str) -> str:
        """A format such as ".3f" applies to both the value and its error."""
        return self._text(lambda value, stderr: f"{value:{spec}} +/- {stderr:{spec}}") if spec else str(self)

    def __str__(self) -> str:
        return self._text(_rounded)

    def _text(self, show: Callable[[float, float], str]) -> str:
        layout, texts = Layout.of(self.value), [show(*pair) for pair in self._pairs()]
        if layout.is_complex:
            texts = [f"({real}) + ({imag})j" for real, imag in zip(texts[::2], texts[1::2], strict=True)]
        if not layout.shape:
            return texts[0]
        return np.array2string(np.array(texts).reshape(layout.shape), separator=", ", formatter={"all": str})

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self}, n={self.n}{'' if self.converged else ', not converged'}>"

    def __getstate__(self) -> dict[str, Any]:
        return {"version": PICKLE_VERSION, **vars(self)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(fields_of(state, PICKLE_VERSION))


@dataclass(frozen=True, repr=False, eq=False)
class SobolEstimate(Estimate[Value]):
    """The result of ``method="sobol"``: an `Estimate` whose error comes from independent scramblings.

    Attributes
    ----------
    value : float, complex or ndarray
        The mean of the scramblings' estimates.
    stderr : float, complex or ndarray
        Its standard error, from their spread. It is larger if that spread has just collapsed, which can be
        luck, and it is never less than the rounding of the function's values.
    n : int
        How many times the function was evaluated, over all the scramblings.
    converged : bool
        As for an `Estimate`. It is also false if every scrambling gave the same mean, unless the function's
        values are mostly distinct.
    history : tuple of (n, value, stderr)
        As they stood after each doubling of the points, from 128 a scrambling or fewer.
    scramblings : int
        How many there were. `interval` uses Student's t with one degree of freedom fewer.

    Examples
    --------
    >>> import numpy as np
    >>> from randgen.montecarlo import integrate
    >>> area = integrate(lambda x: (x * x).sum(axis=1) < 1, [-1, -1], [1, 1], 10**6, method="sobol", rng=1)
    >>> area, area.scramblings
    (<SobolEstimate 3.14158 +/- 0.00016, n=1048576>, 16)
    """

    __module__ = "randgen.montecarlo"

    scramblings: int = field(kw_only=True)

    def _quantile(self, level: float) -> float:
        from scipy.special import stdtrit

        return float(stdtrit(self.scramblings - 1, level))

    def _compared(self) -> tuple[Any, ...]:
        return *super()._compared(), self.scramblings


def _pairs(layout: Layout, value: Any, stderr: Any) -> list[tuple[float, float]]:
    """The value and the error of each real part."""
    if layout == Layout():
        return [(value, stderr)]
    return [(value, stderr) for value, stderr in layout.split(np.array([value, stderr])).tolist()]


def _rounded(exact: float, stderr: float) -> str:
    """The error to two digits, and the value to the same place."""
    if not (0 < stderr < math.inf and math.isfinite(exact)):
        return f"{exact!r} +/- {stderr:g}"
    value, error = Decimal(exact), Decimal(f"{stderr:.1e}")
    first, last = max(abs(value), error).adjusted(), error.adjusted() - 1
    if first - last >= FLOAT_DIGITS:
        return f"{exact!r} +/- {stderr:.1e}"
    if first in PLAIN_EXPONENTS and last <= 0:
        return f"{value:z.{-last}f} +/- {error:.{-last}f}"
    places = first - last
    return f"({value.scaleb(-first):z.{places}f} +/- {error.scaleb(-first):.{places}f})e{first:+03d}"
