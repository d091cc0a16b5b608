"""The portable target's fused multiply-add rounds once, as the instruction does."""

import io
import itertools
import os
import subprocess
import sys
from fractions import Fraction

import numpy as np

SCRIPT = """
import io, sys, numpy as np
from randgen._kernels.core.maths import fused
sys.stdout.buffer.write(fused(*np.load(io.BytesIO(sys.stdin.buffer.read()))).tobytes())
"""


def portable_fma(a, b, c):
    given = io.BytesIO()
    np.save(given, np.array([a, b, c], float))
    environment = os.environ | {"RANDGEN_TARGET": "portable"}
    return np.frombuffer(
        subprocess.check_output([sys.executable, "-c", SCRIPT], input=given.getvalue(), env=environment)
    )


def exact(a, b, c):
    value = Fraction(a) * Fraction(b) + Fraction(c)
    try:
        return float(value)
    except OverflowError:
        return np.inf if value > 0 else -np.inf


def test_it_is_the_exact_value_rounded_once():
    rng, n = np.random.default_rng(1), 10_000

    def spread(bits):
        return np.ldexp(rng.uniform(-2, 2, n), rng.integers(-bits, bits + 1, n))

    a, b, edge = spread(20), spread(20), spread(1022)
    # Products just off half a unit of c's last place: adding their two parts in turn would round twice.
    nudge = np.ldexp(1.0, -rng.integers(27, 53, n))
    near_ties = (1 + nudge, (1 - nudge) * rng.choice([-(2.0**-53), 2.0**-53], n), rng.uniform(1, 2, n))
    kinds = [
        (a, b, spread(60)),
        (a, b, -a * b),
        near_ties,
        (spread(1022), spread(1022), spread(1022)),
        (edge, b / 2**21, -edge * (b / 2**21)),
        (rng.integers(1, 2**40, n) * 5e-324, spread(400), spread(1022)),
        (a * 2.0**-530, b * 2.0**-530, spread(20) * 2.0**-1050),
        (a * 2.0**-540, b * 2.0**-540, 0 * a),
        (near_ties[0] * 2.0**-500, near_ties[1] * 2.0**-500, near_ties[2] * 2.0**-1000),
    ]
    operands = np.concatenate(kinds, axis=1)
    expected = [exact(*each) for each in operands.T.tolist()]
    assert list(map(float.hex, portable_fma(*operands).tolist())) == list(map(float.hex, expected))
    assert (near_ties[0] * near_ties[1] + near_ties[2] != expected[2 * n : 3 * n]).sum() > n / 4


def test_zeros_infinities_and_nan():
    values = [0.0, -0.0, 1.0, -1.0, np.inf, -np.inf, np.nan]
    triples = list(itertools.product(values, repeat=3))
    found = portable_fma(*zip(*triples, strict=True))
    assert list(map(str, found.tolist())) == [str(a * b + c) for a, b, c in triples]
