"""Marks for tests of what only some systems have."""

import os
import sys

import pytest

needs_fork = pytest.mark.skipif(not hasattr(os, "fork"), reason="Windows has no fork")


def not_on_windows(reason):
    return pytest.mark.skipif(sys.platform == "win32", reason=reason)
