"""The table of laws. It feeds the fit tests, the stream properties, the pinned hashes and the long run."""

from support import continuous_cases, discrete_cases

CASES = [
    *continuous_cases.CASES,
    *discrete_cases.CASES,
]

# Each case with each dtype that it takes, as keyword options.
TYPED_CASES = [(case, {}) for case in CASES] + [
    (case, {"dtype": "float32"}) for case in CASES if not case.discrete
]


def label(value):
    """A pytest id for a case or its options."""
    return value.get("dtype", "default") if isinstance(value, dict) else str(value)
