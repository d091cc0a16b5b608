"""What differs between operating systems."""

import os
import sys

import numpy as np
import pytest

needs_fork = pytest.mark.skipif(not hasattr(os, "fork"), reason="Windows has no fork")

# NumPy's legacy functions take and return a C long, which has 32 bits on Windows.
NARROW_LONG = np.iinfo(np.long).bits == 32


def not_on_windows(reason):
    return pytest.mark.skipif(sys.platform == "win32", reason=reason)


def legacy_dtype(result):
    """The dtype that we give where NumPy's legacy function gave this."""
    dtype = getattr(result, "dtype", None)
    return np.dtype(np.int64) if dtype == np.long else dtype
