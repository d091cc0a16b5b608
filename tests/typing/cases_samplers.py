from typing import Any, assert_type

import numpy as np
from numpy.typing import NDArray
from scipy import stats

import randgen

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]
Numbers = NDArray[np.number[Any]]

numerical = randgen.NumericalInversion(np.sqrt, domain=(0, 1))
assert_type(numerical.sample(), float)
assert_type(numerical.sample(3, rng=1), Floats)
assert_type(numerical.sample((2, 3), rng=randgen.default_rng(1)), Floats)
out: Floats = np.empty(3)
assert_type(numerical.sample(out=out), Floats)
assert_type(numerical.ppf(0.5), float)
assert_type(numerical.ppf([0.5]), Floats)
assert_type(numerical.u_error, float)
assert_type(numerical.profile(10), randgen.Profile)
assert_type(randgen.profile("normal", n=10).acceptance, float)

ratio = randgen.RatioOfUniforms(np.sqrt, domain=(0, 1))
assert_type(ratio.sample(), float)
assert_type(ratio.sample(3), Floats)
assert_type(ratio.box.u_max, float)

assert_type(randgen.LogConcave(np.negative, domain=(0, 9)).sample(), float)
assert_type(randgen.LogConcave(np.negative, domain=(0, 9)).sample(3), Floats)
assert_type(randgen.LogConcave(np.negative, domain=(0, 9), discrete=True).sample(), int)
assert_type(randgen.LogConcave(np.negative, domain=(0, 9), discrete=True).sample(3), Integers)

alias = randgen.AliasTable([1, 3])
assert_type(alias.sample(), int)
assert_type(alias.sample(3), Integers)
assert_type(alias.shares, NDArray[np.uint64])
assert_type(alias.probabilities, Floats)
assert_type(alias.two_point_laws()[0].probability, float)
assert_type(randgen.DiscreteInversion([1, 3], search="binary").sample(3), Integers)
assert_type(randgen.DiscreteInversion([1, 3]).guide, NDArray[np.integer[Any]] | None)
assert_type(randgen.DigitTable([0.25, 0.75]).sample(), int)
assert_type(randgen.DigitTable([0.25, 0.75]).tables, list[Integers])

# Whether these draw integers or floats depends on what a function returns.
assert_type(randgen.Inversion(np.sqrt).sample(), int | float)
assert_type(randgen.Inversion(np.sqrt).sample(3), Numbers)
assert_type(randgen.Rejection(np.square, numerical).sample(3), Numbers)
assert_type(randgen.Rejection(np.square, numerical).c, float)
assert_type(randgen.OrderStatistic(np.sqrt, 5, 2).sample(), int | float)
assert_type(randgen.OrderStatistic(np.sqrt, 5, (1, 5)).sample(), Numbers)

# These draw whatever they were given.
assert_type(randgen.AliasTable([1, 3], ["a", "b"]).sample(3), NDArray[Any])
assert_type(randgen.Mixture([numerical, ratio], [1, 3]).sample(3), NDArray[Any])
assert_type(randgen.Mixture([numerical, ratio], [1, 3]).weights, Floats)
assert_type(randgen.Convolution([numerical, ratio]).sample(3), NDArray[Any])
assert_type(randgen.Compound(numerical, lambda rng, y: rng.poisson(y)).sample(3), NDArray[Any])

# A SciPy distribution may be discrete, and with array parameters a single value is an array.
from_scipy = randgen.from_scipy(stats.nakagami(2.5))
assert_type(from_scipy, randgen.SciPySampler)
assert_type(from_scipy.sample(), int | float | Numbers)
assert_type(from_scipy.sample(3), Numbers)
assert_type(from_scipy.ppf(0.5), float | Floats)
assert_type(from_scipy.ppf([0.5]), Floats)
assert_type(from_scipy.exact, bool)
assert_type(from_scipy.u_error, float)
