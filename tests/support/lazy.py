"""Compares a lazy call with the local one."""

import numpy as np

import randgen
import randgen.dask


def agree(call, chunks="auto"):
    """Makes the call on both generators, from an odd position, and compares values and what is left."""
    lazy, local = (
        make(randgen.ARS(11).advance(3)) for make in (randgen.dask.default_rng, randgen.default_rng)
    )
    array, expected = call(lazy, chunks=chunks), call(local)
    expected = np.asarray(
        expected, None if np.ndim(expected) or array.dtype.kind not in "OUf" else array.dtype
    )
    assert (array.shape, array.dtype) == (expected.shape, expected.dtype)
    assert lazy.bit_generator.position == local.bit_generator.position
    np.testing.assert_array_equal(array.compute(scheduler="synchronous"), expected, strict=True)
    return array
