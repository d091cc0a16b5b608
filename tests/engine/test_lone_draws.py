"""A kernel's short way for one item gives what its batched code gives, also in the rare cases."""

import pytest

import randgen
from randgen._driver.stream import Counts, Stream

CALLS = [
    ("standard_normal", ()),
    ("standard_exponential", ()),
    *(("gamma", (shape, 0.7)) for shape in (0.0, 0.01, 0.5, 1.0, 1.01, 2.5, 1e6)),
    *(("poisson", (lam,)) for lam in (0.0, 0.5, 7.0, 31.9, 32.0)),
    ("binomial", (3, 0.5)),
    ("binomial", (60, 0.5)),
    ("negative_binomial", (2.5, 0.3)),
    ("hypergeometric", (5, 7, 6)),
    ("logseries", (0.5,)),
    *(("integers", (-3, high)) for high in (4, 16_000_000, 2**40)),
]


def counted():
    counts = Counts()
    return randgen.Generator._over(Stream(randgen.ARS(3), None, counts)), counts


@pytest.mark.parametrize(("name", "parameters"), CALLS, ids=str)
def test_lone_draws_equal_a_batch_and_are_counted_alike(name, parameters):
    (lone, lone_counts), (batched, counts) = counted(), counted()
    values = [getattr(lone, name)(*parameters) for _ in range(10_000)]
    assert values == getattr(batched, name)(*parameters, size=10_000).tolist()
    assert (lone_counts.uniforms, lone_counts.trials) == (counts.uniforms, counts.trials)
