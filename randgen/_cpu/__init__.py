"""Chooses the CPU target."""

import os

TARGET = os.environ.get("RANDGEN_TARGET", "avx2")
