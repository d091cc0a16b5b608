"""Goodness-of-fit tests. Every result prints as a report, and has `pvalue` and `rejects(alpha)`."""

# A package comes before its modules, or two threads that import at once can each wait for the other.
import randgen.samplers  # noqa: F401
from randgen.gof._chi_square import ChiSquareResult, chi_square
from randgen.gof._fit import fit
from randgen.gof._ks import KSResult, ks, stephens_critical
from randgen.gof._serial import serial

__all__ = ["ChiSquareResult", "KSResult", "chi_square", "fit", "ks", "serial", "stephens_critical"]
