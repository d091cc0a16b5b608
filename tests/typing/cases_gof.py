from typing import assert_type

import numpy as np
from numpy.typing import NDArray
from scipy import stats

import randgen
from randgen import gof, lcg

uniforms = np.linspace(0, 1, 100, endpoint=False)

counted = assert_type(gof.chi_square([61, 39], [50, 50]), gof.ChiSquareResult)
assert_type(counted.statistic, float)
assert_type(counted.pvalue, float)
assert_type(counted.dof, int)
assert_type(counted.pooled, int)
assert_type(counted.impossible, int)
assert_type(counted.observed, NDArray[np.float64])
assert_type(counted.expected, NDArray[np.float64])
assert_type(counted.rejects(), bool)
assert_type(counted.critical(0.01), float)
assert_type(gof.serial(uniforms), gof.ChiSquareResult)
assert_type(gof.fit(uniforms, stats.uniform()), gof.ChiSquareResult)

distance = assert_type(gof.ks(uniforms, np.sqrt), gof.KSResult)
assert_type(distance.n, int)
assert_type(distance.d_plus, float)
assert_type(distance.statistic, float)
assert_type(distance.modified, float)
assert_type(distance.pvalue, float)
assert_type(distance.rejects(), bool)
assert_type(distance.critical(), float)
assert_type(gof.stephens_critical(0.05), float)

assert_type(lcg.period(256, 137, 123, 1), int)
assert_type(lcg.tail_length(1000, 2, 0, 1), int)
assert_type(lcg.is_primitive_root(3, 7), bool)
assert_type(lcg.check_full_period(256, 137, 123), lcg.FullPeriodCheck)
assert_type(lcg.check_full_period(256, [135, 137], 123).full_period, NDArray[np.bool_])
assert_type(lcg.spectral_test(256, 137, 123, 2).vector, tuple[int, ...])
assert_type(lcg.search_multipliers(256, max_dim=2), list[lcg.Multiplier])
assert_type(lcg.PRESETS["randu"].a, int)

assert_type(randgen.cpu_info()["available_targets"], list[str])
