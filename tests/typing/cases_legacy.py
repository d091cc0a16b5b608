from typing import Any, assert_type

import numpy as np
from numpy.typing import NDArray

import randgen
from randgen import random

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]

state = random.RandomState(1)
small = np.arange(4, dtype=np.int8)

assert_type(random.rand(), float)
assert_type(random.rand(2, 3), Floats)
assert_type(random.randn(), float)
assert_type(state.randn(2), Floats)

assert_type(random.randint(5), int)
assert_type(random.randint(1, 5, 3), Ints)
assert_type(random.randint([1, 2], 5), Ints)
assert_type(random.randint(2, dtype=bool), bool)
assert_type(random.randint(2, size=3, dtype=bool), NDArray[np.bool])
assert_type(random.randint(5, dtype=np.uint8), np.uint8)
assert_type(random.randint(0, 5, 3, np.uint8), NDArray[np.uint8])
assert_type(state.tomaxint(), int)
assert_type(state.tomaxint(2), Ints)

assert_type(random.uniform(), float)
assert_type(random.uniform(1, 0, 3), Floats)
assert_type(random.uniform([1, 0], 2), Floats)
assert_type(random.uniform(size=3, dtype="float32"), NDArray[np.float32])
buffer: NDArray[np.float32] = np.empty(3, np.float32)
assert_type(random.uniform(dtype=np.float32, out=buffer), NDArray[np.float32])

assert_type(random.choice(5), int)
assert_type(random.choice(5, 2, replace=False), Ints)
assert_type(random.choice(small), np.int8)
assert_type(random.choice(small, 2), NDArray[np.int8])
assert_type(random.choice(["a", "b"]), np.str_)
assert_type(random.choice([1, 2], 3), Ints)
assert_type(random.choice([1.5, 2.0]), np.float64)
assert_type(random.permutation(5), Ints)
assert_type(random.permutation([0.5, 1.5]), Floats)
assert_type(random.permutation(small), NDArray[np.int8])

assert_type(random.normal(), float)
assert_type(state.beta(2, 3), float)
assert_type(random.ranf(), float)
assert_type(random.bytes(2), bytes)
assert_type(random.normal(0, 1, 5), Floats)
assert_type(random.random_sample((2, 3)), Floats)
assert_type(state.gamma([1.0, 2.0]), Floats)
assert_type(random.exponential(size=2, dtype=np.float32), NDArray[np.float32])
assert_type(random.poisson(3.0), int)
assert_type(random.binomial(5, 0.5, 3), Ints)
assert_type(random.multinomial(5, [0.5, 0.5]), Ints)
assert_type(random.dirichlet([1.0, 2.0]), Floats)
assert_type(random.multivariate_normal([0.0], [[1.0]], 3), Floats)

assert_type(state.get_state(legacy=False), dict[str, Any])
assert_type(random.get_bit_generator(), np.random.BitGenerator)
state.set_state(state.get_state())

ars = randgen.ARS(1)
assert_type(ars.jumped().advance(1), randgen.ARS)
assert_type(ars.spawn(2), list[randgen.ARS])
assert_type(ars.seed_seq, np.random.SeedSequence)
assert_type(ars.words(2), NDArray[np.uint64])
assert_type(randgen.default_rng(ars).spawn(2), list[randgen.Generator])
assert_type(randgen.LCG.preset("minstd").states(2), NDArray[np.uint64])
assert_type(randgen.Replay([0.5]).random_raw(), int)
