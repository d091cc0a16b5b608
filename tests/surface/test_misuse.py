"""Subclasses, repeated initialisation, and refusals that must name what the caller gave."""

import numpy as np
import pytest
from numpy.random.bit_generator import SeedlessSeedSequence

from randgen import ARS, LCG, Generator, default_rng


class Plain(Generator):
    def __init__(self, bit_generator):
        super().__init__(bit_generator, threads=3)


def test_a_subclass_with_numpys_signature_spawns():
    (child,) = Plain(ARS(1)).spawn(1)
    assert type(child) is Plain and child.threads == 3
    assert child.random() == default_rng(1).spawn(1)[0].random()


@pytest.mark.parametrize("seed", [-1, 1.5, SeedlessSeedSequence()])
@pytest.mark.parametrize(("kind", "arguments"), [(ARS, ()), (LCG, (97, 5, 1))])
def test_a_failed_second_init_leaves_a_bit_generator_as_it_was(kind, arguments, seed):
    source = kind(*arguments, 1)
    with pytest.raises((TypeError, ValueError, NotImplementedError)):
        source.__init__(*arguments, seed)
    assert source.random_raw() == kind(*arguments, 1).random_raw()


def test_a_failed_second_init_leaves_a_generator_as_it_was():
    source = ARS(1)
    rng = Generator(source)
    with pytest.raises(ValueError, match="threads"):
        rng.__init__(ARS(2), threads=0)
    assert rng.bit_generator is source


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda rng: default_rng(-1), ValueError, "seed must .* got -1"),
        (lambda rng: default_rng(1.5), TypeError, "seed must .* got 1.5"),
        (lambda rng: rng.binomial(np.array([1, 2**63], "u8"), 0.5), ValueError, f"got {2**63} at index 1"),
        (lambda rng: rng.binomial(np.uint64(2**63), 0.5), OverflowError, f"n must .* got {2**63}"),
        (lambda rng: rng.binomial(np.float64("nan"), 0.5), ValueError, "n must .* got .*nan"),
        (lambda rng: rng.integers(np.ma.array([1, 300], mask=[1, 0]), dtype="u1"), ValueError, "got 300"),
        (lambda rng: rng.random(dtype="f8,("), TypeError, "dtype must .* got 'f8,"),
        (lambda rng: rng.shuffle(5), TypeError, "x must .* got 5"),
        (lambda rng: rng.shuffle((1, 2)), TypeError, r"x must .* got \(1, 2\)"),
        (lambda rng: rng.permutation(2.5), np.exceptions.AxisError, "x must .* got 2.5"),
        (lambda rng: rng.permuted([1.5], out=np.zeros(1, "i8")), TypeError, "out must .* got int64"),
    ],
)
def test_a_refusal_names_the_value_and_takes_no_position(call, error, message):
    rng = default_rng(1)
    with pytest.raises(error, match=message):
        call(rng)
    assert rng.bit_generator.position == 0
