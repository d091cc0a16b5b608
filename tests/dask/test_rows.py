"""Multivariate methods, choices and samplers as lazy arrays."""

import cloudpickle
import dask.array as da
import numpy as np
import pytest
from numpy.testing import assert_array_equal
from scipy import stats
from support.lazy import agree
from support.stacks import STACKS

import randgen
import randgen.dask
from randgen.dask._calls import ROW_METHODS, signatures

COV = [[2, 1, 0], [1, 2, 1], [0, 1, 2]]
CALLS = {
    "categorical": ("categorical", {"weights": [1, 2, 3]}),
    "logits": ("categorical", {"logits": [0, -np.inf, 1]}),
    "choice": ("choice", {"a": 1000}),
    "weighted choice": ("choice", {"a": ["a", "bb", "c"], "p": [0.2, 0.3, 0.5]}),
    "choice of objects": ("choice", {"a": np.array([None, 1, "a"])}),
    "choice of rows": ("choice", {"a": np.arange(12).reshape(4, 3)}),
    "choice along an axis": ("choice", {"a": np.arange(24).reshape(2, 4, 3), "axis": -2}),
    "dirichlet": ("dirichlet", {"alpha": [0.1, 2, 3], "dtype": "float32"}),
    "hyperexponential": ("hyperexponential", {"weights": [1, 3], "rates": [1, 10]}),
    "multinomial": ("multinomial", {"n": 50, "pvals": [0.2, 0.3, 0.5]}),
    "urns": ("multivariate_hypergeometric", {"colors": [10, 20, 30], "nsample": 25}),
    "normal": ("multivariate_normal", {"mean": [1, 2, 3], "cov": COV}),
    "subsets": ("subsets", {"n": 52, "k": 3}),
    "weighted subsets": ("subsets", {"n": 4, "k": 2, "weights": [1, 2, 3, 4]}),
    "wishart": ("wishart", {"df": 3.5, "scale": [1, 2]}),
    "inverse wishart": ("inverse_wishart", {"df": 3, "scale": 2}),
}
SAMPLERS = {
    "alias": randgen.AliasTable([1, 2, 3], ["a", "bb", "c"]),
    "inversion": randgen.Inversion(lambda u: u * u),
    "rejection": randgen.Rejection(lambda x: 2 * x, stats.uniform(), 2),
    "compound": randgen.Compound(stats.uniform(1, 5), lambda rng, y: rng.poisson(y)),
    "order statistics": randgen.OrderStatistic(np.sqrt, 9, (2, 7)),
}
SHAPES = [(None, "auto"), (0, "auto"), (101, 17), ((5, 7), (2, 3)), ((2, 70_000), (2, 66_000))]


def test_every_method_with_a_size_is_univariate_or_has_its_rows_described():
    assert {name for name, _ in CALLS.values()} == set(ROW_METHODS)
    for name, signature in signatures():
        assert name in ROW_METHODS or "out" in signature.parameters


@pytest.mark.parametrize(("size", "chunks"), SHAPES)
@pytest.mark.parametrize(("name", "arguments"), CALLS.values(), ids=CALLS)
def test_methods(name, arguments, size, chunks):
    agree(lambda rng, **chunks: getattr(rng, name)(**arguments, size=size, **chunks), chunks)


@pytest.mark.parametrize(("size", "chunks"), SHAPES)
@pytest.mark.parametrize("sampler", SAMPLERS.values(), ids=SAMPLERS)
def test_samplers(sampler, size, chunks):
    def call(rng, **chunks):
        return (
            rng.sample(sampler, size, **chunks)
            if chunks
            else sampler.sample(() if size is None else size, rng=rng)
        )

    agree(call, chunks)


def test_chunks_may_cut_the_rows():
    array = agree(lambda rng, **chunks: rng.dirichlet([1, 2, 3], 10, **chunks), (4, 2))
    assert array.chunks == ((4, 4, 2), (2, 1))
    array = agree(lambda rng, **chunks: rng.choice(np.arange(12).reshape(3, 4), 10, axis=1, **chunks), (2, 4))
    assert array.chunks == ((2, 1), (4, 4, 2))


@pytest.mark.parametrize("lazy", [False, True])
@pytest.mark.parametrize("size", [None, (2, 5, 7)])
def test_parameters_that_differ_by_row(size, lazy):
    n, pvals = np.arange(7) * 20, np.random.default_rng(1).dirichlet([1] * 4, (5, 1))

    def given(chunks, *arrays):
        return [da.from_array(np.asarray(array), 2) if chunks and lazy else array for array in arrays]

    agree(lambda rng, **chunks: rng.multinomial(*given(chunks, n, pvals), size, **chunks), 3)
    agree(lambda rng, **chunks: rng.categorical(*given(chunks, pvals), size, **chunks), 3)
    agree(lambda rng, **chunks: rng.categorical(*given(chunks, pvals[0, 0]), size, **chunks), 3)
    agree(lambda rng, **chunks: rng.multivariate_normal(*given(chunks, n[:3], COV), size, **chunks), 3)


@pytest.mark.parametrize("lazy", [False, True])
@pytest.mark.parametrize("stack", STACKS.values(), ids=STACKS)
def test_stacks(stack, lazy):
    step = stack.count // 2

    def call(rng, size, **chunks):
        lazily = {key: da.from_array(value, (step, *value.shape[1:])) for key, value in stack.stacked.items()}
        return getattr(rng, stack.name)(
            **stack.arguments | (lazily if lazy and chunks else {}), size=size, **chunks
        )

    agree(lambda rng, **chunks: call(rng, None, **chunks))
    agree(lambda rng, **chunks: call(rng, (3, stack.count), **chunks), (2, step + 1))


def test_a_lazy_parameter_that_is_no_stack_and_a_masked_weight():
    def given(chunks, value):
        return da.from_array(np.asanyarray(value), 1) if chunks else value

    for scale in 2.0, [1, 2], COV:
        agree(lambda rng, s=scale, **c: rng.wishart(given(c, [4, 5, 6]), given(c, s), **c), 2)
    weights = np.ma.masked_invalid([[1, np.nan, 1], [np.inf, 1, 1]])
    agree(lambda rng, **c: rng.subsets(3, 2, (5, 2), weights=given(c, weights), **c), 2)
    agree(lambda rng, **c: rng.subsets(3, 2, 5, weights=given(c, weights[0]), **c), 2)
    agree(lambda rng, **c: rng.subsets(3, 0, 5, **c), 2)


def test_a_lazy_stack_of_covariances_is_checked_when_it_is_computed():
    covs = da.from_array(np.array([np.eye(2), [[1, 2], [2, 1]]]), 1)
    array = randgen.dask.default_rng(1).multivariate_normal([0, 0], covs, check_valid="raise")
    with pytest.raises(ValueError, match="positive-semidefinite"):
        array.compute()


def test_a_large_count_beside_a_float_is_not_rounded():
    array = agree(lambda rng, **chunks: rng.multinomial([2**53 + 1, 2.0], [0.5, 0.5], **chunks), 1)
    assert array.compute().sum(axis=1).tolist() == [2**53 + 1, 2]


def test_a_large_table_is_in_the_graph_once():
    array = randgen.dask.default_rng(1).choice(np.arange(10**5), 1000, chunks=10)
    assert max(len(cloudpickle.dumps(task)) for task in array.dask.layers[array.name].values()) < 2000


def test_a_doubtful_covariance_warns_once():
    with pytest.warns(RuntimeWarning, match="positive.semidefinite"):
        array = randgen.dask.default_rng(1).multivariate_normal([0, 0], [[1, 2], [2, 1]], 9, chunks=3)
    assert array.compute().shape == (9, 2)  # a second warning would be an error


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda rng: rng.choice(5, 3, replace=False), "replace must be True"),
        (lambda rng: rng.choice(0, 3), "a must be positive"),
        (lambda rng: rng.choice(3, 3, p=[0.5, 0.6, 0.1]), "do not sum to 1"),
        (lambda rng: rng.choice(np.eye(2), 3, axis=2), "axis 2 is out of bounds"),
        (lambda rng: rng.dirichlet([1, -1], 3), "alpha must be"),
        (lambda rng: rng.dirichlet(1, 3), "alpha must"),
        (lambda rng: rng.dirichlet([[1, 1], [1, -1]]), r"at index \(1, 1\)"),
        (lambda rng: rng.subsets(3, 4, 5), "k must be at most 3"),
        (lambda rng: rng.subsets(3, 2, weights=da.ones((5, 4))), "length n = 3"),
        (lambda rng: rng.wishart([5, 2], COV), r"df\[1\] must be above 2"),
        (lambda rng: rng.wishart(5, [COV, np.ones((3, 3))]), r"scale\[1\] must be positive definite"),
        (lambda rng: rng.multinomial(-1, da.ones(2) / 2), "n must be"),
        (lambda rng: rng.multinomial([1, 2], [[0.5, 0.5]] * 3), "shape mismatch"),
        (lambda rng: rng.categorical([[1, 2], [0, 0]]), "weights must not all be zero"),
        (lambda rng: rng.categorical(da.ones(())), "weights must have an axis"),
    ],
)
def test_refusals(call, message):
    rng = randgen.dask.default_rng(1)
    with pytest.raises(ValueError, match=message):
        call(rng)
    assert rng.bit_generator.position == 0


def test_dasks_own_generator_takes_ars():
    found = da.random.default_rng(randgen.ARS(1)).normal(size=20, chunks=10).compute()
    assert_array_equal(found, np.ravel([child.normal(size=10) for child in randgen.default_rng(1).spawn(2)]))


def test_dasks_own_generator_permutes_with_ars():
    found = da.random.default_rng(randgen.ARS(1)).permutation(10).compute()
    assert_array_equal(found, randgen.default_rng(1).permutation(10))
