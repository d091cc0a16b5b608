"""A masked parameter of a univariate law gives a masked result."""

import numpy as np
import pytest
from support.table import CASES, label

import randgen

MASK = np.array([True, False, True, False, False])
FAMILIES = {case.name: case for case in CASES if case.parameters and case.name != "integers"}


@pytest.mark.parametrize("case", FAMILIES.values(), ids=label)
def test_hidden_items_are_masked_and_the_others_unchanged(case):
    expected = case.draw(randgen.default_rng(1), 11)
    for k, value in enumerate(case.parameters):
        rng = randgen.default_rng(1)
        hiding = np.ma.array(np.where(MASK, -9999, value), mask=MASK)
        values = case.draw(rng, (2, 5), (*case.parameters[:k], hiding, *case.parameters[k + 1 :]))
        assert values.mask.tolist() == [MASK.tolist()] * 2
        assert np.array_equal(values.compressed(), expected[:10][np.tile(~MASK, 2)])
        assert case.draw(rng) == expected[10]


def test_the_masks_of_two_parameters_are_joined():
    loc, scale = np.ma.masked_equal([[0], [1]], 1), [1, np.ma.masked, 2]
    values = randgen.default_rng(1).normal(loc, scale, dtype="float32")
    assert values.mask.tolist() == [[False, True, False], [True, True, True]]
    assert values.dtype == np.float32
    assert np.isnan(values.data[values.mask]).all()


def test_everything_hidden():
    rng = randgen.default_rng(1)
    assert rng.poisson(np.ma.masked) is np.ma.masked
    assert rng.gamma(np.ma.masked_all(3), size=(2, 3)).mask.all()
    assert rng.bit_generator.position == 7


def test_the_other_parameters_are_still_checked():
    rng = randgen.default_rng(1)
    with pytest.raises(ValueError, match=r"scale .* -1\.0"):
        rng.normal(np.ma.masked_all(2), -1)
    with pytest.raises(ValueError, match=r"loc \(2,\) with scale \(3,\)"):
        rng.normal(np.ma.masked_equal([1, 2], 1), [1, 2, 3])
    assert rng.bit_generator.position == 0


def test_a_mask_that_hides_nothing_changes_nothing():
    values = randgen.default_rng(1).normal(np.ma.array([1.0, 2.0]))
    assert type(values) is np.ndarray
    assert np.array_equal(values, randgen.default_rng(1).normal([1.0, 2.0]))


def test_out_shows_the_gaps_or_is_refused():
    rng, means = randgen.default_rng(1), np.ma.array(np.ones(5), mask=MASK)
    with pytest.raises(ValueError, match="out must be a masked array"):
        rng.poisson(means, out=np.empty(5, np.int64))
    with pytest.raises(ValueError, match=r"lam .* -1\.0"):
        rng.poisson(-means)
    assert rng.bit_generator.position == 0
    floats, counts = np.empty(5), np.ma.empty(5, np.int64)
    assert rng.normal(means, out=floats) is floats
    assert np.array_equal(np.isnan(floats), MASK)
    assert rng.poisson(means, out=counts) is counts
    assert np.array_equal(counts.mask, MASK)


def test_the_legacy_functions_honour_a_mask():
    values = randgen.random.RandomState(1).normal(np.ma.array(np.ones(5), mask=MASK))
    assert np.array_equal(values.mask, MASK)
