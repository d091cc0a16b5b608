"""Whether a run's standard error can be believed.

With d the deviations from the mean, (sum of d^2)^2 / (sum of d^4) is the number of observations that the
variance in effect rests on. It equals n / kurtosis, and for a rare event it is about the number of hits. The
relative error of the variance is about 1 over its square root.

The verdict is made from the moments alone, by exact operations, so it is the same wherever they were summed.
"""

from randgen.montecarlo._tally import Moments

# Frozen: these numbers decide where a run with a target stops. tools/interval_coverage.py shows their effect.

# Fewer such observations than HANDFUL are too few. In a short run that is so for any f, so the kurtosis must
# also be above what a tame f gives.
HANDFUL, TAME_KURTOSIS = 10, 30

# A heavy tail needs more, as a sample that has missed its largest values looks lighter than it is. Its sign
# is that the large values differ in size: kurtosis / skewness^2 is 1 if they are all equal, 1.06 for a narrow
# normal peak, and over 1.3 at an integrable pole.
HANDFUL_IN_TAIL, TAIL_KURTOSIS, UNEVEN = 30, 300, 1.2

# A run that goes on only because of a doubt is looked at again and again, and would pass once by luck. So it
# needs many more to clear the doubt. An infinite variance, such as that of x^-0.5, hardly ever has so many.
PLENTY, PLENTY_IN_TAIL = 100, 1000


def doubt(moments: Moments, doubted_before: bool) -> str | None:
    """Why the standard error cannot be trusted, or None."""
    if moments.deviation == 0:
        if moments.cancels:
            return None
        return "every value is the same, so either f is constant or no point fell where it differs"
    kurtosis = moments.kurtosis
    if kurtosis > max(TAIL_KURTOSIS, UNEVEN * moments.skewness * moments.skewness):
        needed = PLENTY_IN_TAIL if doubted_before else HANDFUL_IN_TAIL
    elif kurtosis > TAME_KURTOSIS:
        needed = PLENTY if doubted_before else HANDFUL
    else:
        return None
    if moments.size >= needed * kurtosis:
        return None
    return (
        f"the variance rests on about {moments.size / kurtosis:.0f} of the points, "
        "as it does for a rare event, a narrow peak, a pole or a heavy tail"
    )
