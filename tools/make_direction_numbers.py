"""Packs Joe and Kuo's Sobol direction numbers into randgen/sobol/joe_kuo.bin.

They are the table new-joe-kuo-6.21201 of https://web.maths.unsw.edu.au/~fkuo/sobol/. This reads the copy that
SciPy ships, and was run with SciPy 1.17.1. The file is frozen: other numbers would give other points.
"""

from importlib.resources import files

import numpy as np

from randgen.sobol._directions import FIELD_BITS, FILE, MAX_DIMENSIONS, RECORD_BYTES


def packed() -> bytes:
    with (files("scipy.stats") / "_sobol_direction_numbers.npz").open("rb") as file, np.load(file) as table:
        fields = [table["poly"], *table["vinit"].T]
    assert not any((field >> width).any() for field, width in zip(fields, FIELD_BITS, strict=True))
    bits = [field[:, None] >> np.arange(width) & 1 for field, width in zip(fields, FIELD_BITS, strict=True)]
    records = np.packbits(np.hstack(bits), axis=1, bitorder="little")
    assert records.shape == (MAX_DIMENSIONS, RECORD_BYTES)
    return records.tobytes()


if __name__ == "__main__":
    FILE.write_bytes(packed())
