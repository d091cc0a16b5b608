"""The real libraries take our generators, and reach our kernels through them."""

import copy
import multiprocessing
import operator
import pickle

import numpy as np
import pandas as pd
import pytest
from scipy import stats
from sklearn.ensemble import RandomForestClassifier
from sklearn.model_selection import train_test_split
from support.systems import needs_fork

import randgen
from randgen import random

DATA = np.arange(40.0) ** 1.5


def test_numpy_keeps_our_generator():
    rng = randgen.default_rng(1)
    assert np.random.default_rng(rng) is rng


@pytest.mark.parametrize("make", [randgen.default_rng, random.RandomState])
@pytest.mark.parametrize(
    ("law", "method", "parameters"),
    [
        (stats.norm(), "standard_normal", ()),
        (stats.gamma(2.5), "standard_gamma", (2.5,)),
        (stats.poisson(4), "poisson", (4,)),
        (stats.randint(3, 9), "integers", (3, 9)),
        (stats.dirichlet([1, 2, 3]), "dirichlet", ([1, 2, 3],)),
        (stats.multinomial(9, [0.5, 0.25, 0.25]), "multinomial", (9, [0.5, 0.25, 0.25])),
        (stats.multivariate_normal([0, 1], np.eye(2) + 1), "multivariate_normal", ([0, 1], np.eye(2) + 1)),
    ],
)
def test_scipy_rvs_gives_our_values(make, law, method, parameters):
    expected = getattr(randgen.default_rng(1), method)(*parameters, size=50)
    assert np.array_equal(law.rvs(size=50, random_state=make(1)), expected)


def test_scipy_bootstrap_resamples_with_our_integers():
    found = stats.bootstrap((DATA,), np.mean, n_resamples=200, random_state=randgen.default_rng(1))
    expected = DATA[randgen.default_rng(1).integers(0, 40, (200, 40))].mean(axis=1)
    np.testing.assert_allclose(found.bootstrap_distribution, expected)


def test_scipy_permutation_test_shuffles_with_ours():
    found = stats.permutation_test(
        (DATA[:20], DATA[20:]), lambda x, y: x.sum(), n_resamples=99, random_state=randgen.default_rng(1)
    )
    rng = randgen.default_rng(1)
    np.testing.assert_allclose(found.null_distribution, [rng.permutation(DATA)[:20].sum() for _ in range(99)])


def test_scipy_qmc_spawns_from_ours():
    first, again, other = (
        stats.qmc.LatinHypercube(2, seed=randgen.default_rng(s)).random(8) for s in (1, 1, 2)
    )
    assert np.array_equal(first, again)
    assert not np.array_equal(first, other)


@pytest.mark.parametrize("make", [randgen.default_rng, random.RandomState])
@pytest.mark.parametrize("replace", [False, True])
@pytest.mark.parametrize("weights", [None, np.arange(40) % 2 / 20], ids=["alike", "weighted"])
def test_pandas_samples_with_our_choice(make, replace, weights):
    found = pd.DataFrame({"x": DATA}).sample(10, replace=replace, weights=weights, random_state=make(1))
    assert found.index.tolist() == randgen.default_rng(1).choice(40, 10, replace, weights).tolist()


def test_scikit_learn_splits_with_our_permutation():
    _, held_out = train_test_split(DATA, test_size=10, random_state=random.RandomState(1))
    assert np.array_equal(held_out, randgen.default_rng(1).permutation(DATA)[:10])


@pytest.mark.parametrize("make", [random.RandomState, lambda seed: np.random.RandomState(randgen.ARS(seed))])
def test_scikit_learn_forests_repeat(make):
    def votes(seed):
        forest = RandomForestClassifier(5, random_state=make(seed)).fit(DATA[:, None], np.arange(40) % 3)
        return forest.predict_proba(DATA[:, None]).tolist()

    assert votes(1) == votes(1) != votes(2)


@pytest.mark.parametrize("clone", [copy.deepcopy, lambda x: pickle.loads(pickle.dumps(x))])
def test_a_copy_has_the_same_values_and_children(clone):
    rng = randgen.default_rng(1)
    rng.spawn(2)
    rng.normal(size=3)
    other = clone(rng)
    assert type(other) is randgen.Generator
    assert other.normal() == rng.normal()
    assert [child.normal() for child in other.spawn(3)] == [child.normal() for child in rng.spawn(3)]


@pytest.mark.parametrize("start", [pytest.param("fork", marks=needs_fork), "spawn"])
def test_workers_give_what_the_parent_would(start):
    call = operator.methodcaller("dirichlet", [1, 2, 3], 10**5)
    expected = [call(child) for child in randgen.default_rng(1, threads=2).spawn(3)]
    with multiprocessing.get_context(start).Pool(2) as pool:
        assert np.array_equal(pool.map(call, randgen.default_rng(1, threads=2).spawn(3)), expected)
