"""However a covariance is factored and multiplied, in panels or item by item, every sum keeps its order."""

import hashlib

import numpy as np
import pytest

import randgen


def covariance(k, rank=None):
    """Its items are whole numbers, so no linear algebra library can round them."""
    root = randgen.default_rng(k).integers(-9, 10, (k, k + 5 if rank is None else rank))
    return (root @ root.T).astype(float)


@pytest.mark.parametrize("dtype", [np.float64, np.float32])
@pytest.mark.parametrize("k", [*range(1, 18), 23, 24, 25, 31, 32])
def test_one_matrix_gives_what_a_stack_of_its_copies_does(k, dtype):
    means = randgen.default_rng(1).standard_normal((357, k))
    for cov in covariance(k), covariance(k, k // 2):
        for mean in means[0], means:
            draw = randgen.default_rng(2).multivariate_normal
            expected = draw(mean, np.tile(cov, (357, 1, 1)), dtype=dtype)
            draw = randgen.default_rng(2).multivariate_normal
            pieces = [
                draw(mean if mean.ndim == 1 else mean[start:stop], cov, stop - start, dtype=dtype)
                for start, stop in [(0, 1), (1, 4), (4, 36), (36, 357)]
            ]
            assert np.concatenate(pieces).tobytes() == expected.tobytes()


@pytest.mark.parametrize("k", [3, 5, 14])
def test_threads_do_not_spill_into_each_others_rows(k):
    one, three = (
        randgen.default_rng(3, threads=threads).multivariate_normal(np.ones(k), covariance(k), 400_001 // k)
        for threads in (1, 3)
    )
    assert (one == three).all()


def digest(source, k):
    rng = randgen.Generator(getattr(randgen, source)(4))
    mean, cov = np.arange(k), covariance(k)
    draws = [rng.multivariate_normal(mean, *rest) for rest in [(cov,), (cov, 37), ([cov, cov],)]]
    return hashlib.sha256(np.vstack(draws).astype("<f8").tobytes()).hexdigest()[:16]


@pytest.mark.parametrize(
    ("source", "k", "expected"),
    [
        ("ARS", 60, "54be7bb05197819c"),
        ("ARS", 203, "4d344c78e4ec6a44"),
        ("ARS", 322, "93f54f9582ddf72f"),
        ("MT19937", 3, "da35548f1c670730"),
        ("MT19937", 61, "8f723d08e6199ad5"),
    ],
)
def test_large_matrices_keep_their_released_values(source, k, expected):
    assert digest(source, k) == expected


@pytest.mark.parametrize("index", [0, 1, 3, 4, 130, 131, 200, 201])
def test_the_first_variable_without_variance_is_named(index):
    cov = covariance(202)
    cov[index, index] = cov[-1, -1] = 0
    with pytest.raises(np.linalg.LinAlgError, match=f"fails at index {index}$"):
        randgen.default_rng(5).multivariate_normal(np.zeros(202), cov, method="cholesky")
