from typing import assert_type, cast

import numpy as np
from numpy.typing import NDArray

import randgen
from randgen.montecarlo import Estimate, SobolEstimate, expectation, integrate

Floats = NDArray[np.float64]

engine = assert_type(randgen.Sobol(2, rng=1), randgen.Sobol)
assert_type(engine.random_base2(2), Floats)
assert_type(engine.random(4, workers=2), Floats)
assert_type(engine.random(out=np.empty((4, 2))), Floats)
assert_type(engine.fast_forward(4), randgen.Sobol)
assert_type(engine.reset(), randgen.Sobol)
assert_type(engine.d, int)
assert_type(engine.num_generated, int)
assert_type(engine.rng, randgen.Generator)

area = assert_type(integrate(np.exp, 0, 1, 100, method="sobol", rng=1), Estimate[float])
assert_type(area.value, float)
assert_type(area.interval(), tuple[float, float])
assert isinstance(area, SobolEstimate)
assert_type(area.scramblings, int)
assert_type(integrate(np.exp, 0, 1, 100, method="plain", rng=1), Estimate[float])
assert_type(expectation(np.exp, randgen.Inversion(np.sqrt), 100, method="sobol", rng=1), Estimate[float])

# The type of a function does not show the shape of its values, so the result is cast.
wave = cast(Estimate[complex], integrate(lambda x: np.exp(1j * x), 0, 1, 100, rng=1))
assert_type(wave.stderr, complex)
assert_type(complex(wave), complex)
pair = cast(Estimate[Floats], integrate(np.exp, 0, [1, 2], 100, method="sobol", rng=1))
assert_type(pair.value, Floats)
assert_type(pair.interval(), tuple[Floats, Floats])
assert_type(pair.split(), list[Estimate[float]])
