"""Rows that share their alphas have short ways of their own, which change no value."""

import numpy as np
import pytest

import randgen


@pytest.mark.parametrize("source", ["ARS", "MT19937"])
@pytest.mark.parametrize("k", [2, 3, 4, 5, 6, 7, 8, 9, 30, 255])
def test_one_row_of_alphas_gives_what_a_stack_of_its_copies_does(source, k):
    steps, count = np.linspace(0, 1, k), 3 + 5000 // k
    for alpha in 1 + 2**-52 + steps, 1 + steps, 0.5 + steps, 2 * 2.0 ** (498 * steps), 2 + 1.7e308 * steps:
        shared, stacked = (
            randgen.Generator(getattr(randgen, source)(1)).dirichlet(given, count)
            for given in (alpha, np.tile(alpha, (count, 1)))
        )
        assert (shared == stacked).all()


@pytest.mark.parametrize("k", [2, 3, 4, 5, 6, 7, 8, 9, 30, 1500])
def test_a_row_is_its_gammas_over_their_sum_in_four_lanes(k):
    alpha = np.linspace(0.7, 9, k)
    gammas = randgen.default_rng(2).standard_gamma(alpha, (50, k))
    a, b, c, d = (sum(gammas.T[lane::4], np.zeros(50)) for lane in range(4))
    assert (randgen.default_rng(2).dirichlet(alpha, 50) == gammas / ((a + b) + (c + d))[:, None]).all()
