"""Every row of the table follows its law, on the keyed source and on MT19937."""

import numpy as np
import pytest
from scipy import stats
from support.fitting import fits
from support.table import CASES, TYPED_CASES, label

import randgen


@pytest.mark.parametrize(("case", "options"), TYPED_CASES, ids=label)
def test_fits_on_ars(case, options):
    assert fits(case.draw(randgen.default_rng(1), case.draws, **options), case.law)


@pytest.mark.parametrize("case", CASES, ids=label)
def test_fits_on_mt19937(case):
    assert fits(case.draw(randgen.Generator(randgen.MT19937(1)), case.draws // 4), case.law)


@pytest.mark.parametrize(
    "spoil",
    [
        pytest.param(lambda z: 1.01 * z, id="scale off by 1%"),
        pytest.param(lambda z: z + 0.015, id="mean off by 0.015"),
        pytest.param(lambda z: z[np.abs(z) < 3.7], id="tails cut at 3.7"),
    ],
)
def test_fit_rejects_a_slightly_wrong_normal(spoil):
    z = randgen.default_rng(1).standard_normal(10**6)
    assert fits(z, stats.norm())
    assert not fits(spoil(z), stats.norm())


def test_fit_rejects_a_gamma_without_its_rejection_step():
    d = 2.5 - 1 / 3
    proposals = d * (1 + randgen.default_rng(1).standard_normal(10**6) / np.sqrt(9 * d)) ** 3
    assert not fits(proposals[proposals > 0], stats.gamma(2.5))


def test_fit_rejects_a_normal_approximation_to_poisson():
    assert not fits(np.round(randgen.default_rng(1).normal(1000, np.sqrt(1000), 10**6)), stats.poisson(1000))
