"""The calls beside the main rows, and whole programs: a group for each, with randgen and with NumPy."""

import pytest

from randgen.bench import calls, programs
from randgen.bench.timing import Pair

PAIRS = calls.pairs() | programs.pairs()


@pytest.mark.parametrize("library", Pair._fields)
@pytest.mark.parametrize("row", PAIRS)
def test_pair(benchmark, row, library):
    benchmark.group = row
    benchmark(getattr(PAIRS[row], library))
