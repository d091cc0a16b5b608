"""Whether a run's standard error can be believed.

With d the deviations from the mean, (sum of d^2)^2 / (sum of d^4) is the number of observations that the
variance in effect rests on. It equals n / kurtosis, and for a rare event it is about the number of hits. The
relative error of the variance is about 1 over its square root.

The verdict is made from the moments alone, by exact operations, so it is the same wherever they were summed.
"""

from collections.abc import Collection
from typing import NamedTuple

from randgen.montecarlo._tally import Moments, Summary


class Standard(NamedTuple):
    """How many observations the variance must rest on."""

    usual: int
    in_heavy_tail: int  # more, as a sample that has missed its largest values looks lighter than it is
    tail_kurtosis: int = 300  # no tail is heavy below this; see UNEVEN


# Frozen: the numbers below decide where a run with a target stops. tools/interval_coverage.py shows their
# effect.
FOR_FIXED_N = Standard(10, 30)

# A target is met soonest by a sample that has missed its largest values.
FOR_TARGET = Standard(10, 100)

# A run that goes on only because of a doubt is looked at again and again, and would pass once by luck.
# An infinite variance, such as that of x^-0.5, hardly ever meets this.
AFTER_DOUBT = Standard(100, 1000)

# Sobol points cancel the error from the bulk of f, but not that from a pole. What is left comes from the few
# points of each scrambling that are nearest to it, so a tail matters sooner.
FOR_SOBOL = Standard(10, 300, 150)
SOBOL_AFTER_DOUBT = Standard(100, 1000, 150)

# A short run rests on few observations whatever f is. So there is no doubt up to this kurtosis.
TAME_KURTOSIS = 30

# The sign of a heavy tail is a great kurtosis from large values that differ in size: kurtosis / skewness^2 is
# 1 if they are all equal, 1.06 for a narrow normal peak, and over 1.3 at an integrable pole.
UNEVEN = 1.2


def first_doubt(total: Summary, standard: Standard, agreeing: Collection[int] = ()) -> str | None:
    """Why the standard error of some component cannot be trusted, or None.

    `agreeing` lists the parts for which every scrambling of Sobol points gave the same mean.
    """
    layout = total.layout
    width = 1 + layout.is_complex
    for first in range(0, len(total.parts), width):
        own = range(first, first + width)  # a complex value varies if either of its parts does
        varying = [k for k in own if total.parts[k].deviation or total.parts[k].varied]
        for k in varying or own:
            if reason := _doubt(total.parts[k], standard, k in agreeing):
                name = layout.suffix(k) if varying else layout.subscript(k)
                return f"for f(x){name}, {reason}" if name else reason
    return None


def _doubt(moments: Moments, standard: Standard, agreeing: bool) -> str | None:
    """Errors that cancel are believed only if the values are `varied`, as on a line. At a step it is luck."""
    if moments.deviation == 0:
        if moments.varied:
            return None
        return "every value is the same, so either f is constant or no point fell where it differs"
    kurtosis = moments.kurtosis
    heavy_tail = kurtosis > max(standard.tail_kurtosis, UNEVEN * moments.skewness * moments.skewness)
    needed = standard.in_heavy_tail if heavy_tail else standard.usual
    if kurtosis > TAME_KURTOSIS and moments.size < needed * kurtosis:
        return (
            f"the variance rests on about {moments.size / kurtosis:.0f} of the points, "
            "as it does for a rare event, a narrow peak, a pole or a heavy tail"
        )
    if agreeing and not moments.varied:
        return "every scrambling gave the same mean, so either that is exact or they all miss a step alike"
    return None
