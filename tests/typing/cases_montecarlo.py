from typing import assert_type

import dask.array as da
import numpy as np
from numpy.typing import NDArray

import randgen
import randgen.dask
from randgen.montecarlo import Estimate, expectation, integrate

area = assert_type(integrate(lambda x: assert_type(x, NDArray[np.float64]), 0, 1, 100, rng=1), Estimate)
assert_type(integrate(np.exp, -np.inf, 0, target_error=0.1, rng=randgen.default_rng(1)), Estimate)
assert_type(area.value, float)
assert_type(area.stderr, float)
assert_type(area.n, int)
assert_type(area.converged, bool)
assert_type(area.history, tuple[tuple[int, float, float], ...])
assert_type(area.interval(), tuple[float, float])

table = randgen.AliasTable([1, 2, 3])
assert_type(expectation(np.square, table, 1e3, rng=1), Estimate)
assert_type(expectation(np.square, lambda rng, size: rng.normal(size=size), 100, rng=1), Estimate)

lazy = assert_type(randgen.dask.default_rng(1), randgen.dask.Generator)
assert_type(lazy.bit_generator, randgen.ARS)
assert_type(lazy.spawn(2), list[randgen.dask.Generator])
assert_type(lazy.normal(0, 1, (4, 4), chunks=2), da.Array)
assert_type(lazy.dirichlet([1, 2], size=5), da.Array)
assert_type(lazy.sample(table, 5), da.Array)
