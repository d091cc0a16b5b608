"""Whether a run's standard error can be believed.

With d the deviations from the mean, (sum of d^2)^2 / (sum of d^4) is the number of observations that the
variance in effect rests on. It equals n / kurtosis, and for a rare event it is about the number of hits. The
relative error of the variance is about 1 over its square root.

The verdict is made from the moments alone, by exact operations, so it is the same wherever they were summed.
"""

from typing import NamedTuple

from randgen.montecarlo._tally import Moments


class Standard(NamedTuple):
    """How many observations the variance must rest on."""

    usual: int
    in_heavy_tail: int  # more, as a sample that has missed its largest values looks lighter than it is


# Frozen: the numbers below decide where a run with a target stops. tools/interval_coverage.py shows their
# effect.
FOR_FIXED_N = Standard(10, 30)

# A target is met soonest by a sample that has missed its largest values.
FOR_TARGET = Standard(10, 100)

# A run that goes on only because of a doubt is looked at again and again, and would pass once by luck.
# An infinite variance, such as that of x^-0.5, hardly ever meets this.
AFTER_DOUBT = Standard(100, 1000)

# A short run rests on few observations whatever f is. So there is no doubt up to this kurtosis.
TAME_KURTOSIS = 30

# The sign of a heavy tail is a great kurtosis from large values that differ in size: kurtosis / skewness^2 is
# 1 if they are all equal, 1.06 for a narrow normal peak, and over 1.3 at an integrable pole.
TAIL_KURTOSIS, UNEVEN = 300, 1.2


def doubt(moments: Moments, standard: Standard) -> str | None:
    """Why the standard error cannot be trusted, or None."""
    if moments.deviation == 0:
        if moments.cancels:
            return None
        return "every value is the same, so either f is constant or no point fell where it differs"
    kurtosis = moments.kurtosis
    heavy_tail = kurtosis > max(TAIL_KURTOSIS, UNEVEN * moments.skewness * moments.skewness)
    needed = standard.in_heavy_tail if heavy_tail else standard.usual
    if kurtosis <= TAME_KURTOSIS or moments.size >= needed * kurtosis:
        return None
    return (
        f"the variance rests on about {moments.size / kurtosis:.0f} of the points, "
        "as it does for a rare event, a narrow peak, a pole or a heavy tail"
    )
