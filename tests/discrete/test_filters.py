"""The filters and short ways change no value, least of all where a uniform lies near a border."""

import hashlib
import itertools

import numpy as np
import pytest
from scipy import stats

import randgen
from randgen._kernels.discrete.normal_hat import examine, examine_filters


def small_means(name, n):
    """Parameters from all over the regime that is inverted, its far ends above all, and SciPy's law."""
    setup = np.random.RandomState(1)
    mean = np.where(setup.rand(n) < 0.5, setup.uniform(20, 31.9, n), 10 ** setup.uniform(-4, 1.5, n))
    share, other = np.minimum(10 ** setup.uniform(-3, 0.5, (2, n)), 0.5)
    if name == "poisson":
        return (mean,), stats.poisson(mean)
    if name == "binomial":
        trials = (mean / share).astype(np.int64)
        return (trials, share), stats.binom(trials, share)
    if name == "negative_binomial":
        p = 1 - 1.75 * share
        return (mean * p / (1 - p), p), stats.nbinom(mean * p / (1 - p), p)
    if name == "geometric":
        return (1.9 * share,), stats.geom(1.9 * share)
    total = (mean / np.maximum(share * other, 1e-2)).astype(np.int64) + 2
    good, sample = (total * share).astype(np.int64) + 1, (total * other).astype(np.int64) + 1
    good, sample = np.minimum(good, total // 2), np.minimum(sample, total // 2)
    sample = np.minimum(sample, 32 * total // good)
    return (good, total - good, sample), stats.hypergeom(total, good, sample)


def nudges(n, least, most):
    setup = np.random.RandomState(2)
    return setup.choice([-1, 1], n) * 10 ** setup.uniform(least, most, n)


@pytest.mark.parametrize("name", ["poisson", "binomial", "negative_binomial", "geometric", "hypergeometric"])
def test_a_uniform_beside_a_step_of_the_cdf_gets_the_right_value(name):
    n = 2000 if name == "hypergeometric" else 20_000
    parameters, law = small_means(name, n)
    k = getattr(np.random.RandomState(3), name)(*parameters)
    below, step, above = law.cdf([k - 1, k, k + 1])
    u = step + nudges(n, -10, -3)
    kept = (below + 1e-11 < u) & (u < above - 1e-11)
    assert kept.mean() > 0.5
    drawn = getattr(randgen.Generator(randgen.Replay(u[kept])), name)(*(p[kept] for p in parameters))
    assert (drawn == (k + (u > step))[kept]).all()


def test_a_lone_draw_beside_a_step_of_the_cdf_gets_the_right_value():
    n = 3000
    u, k, nudge = randgen.default_rng(4).random(n), np.arange(n) % 16, nudges(n, -11, -3)
    expected = k + (nudge > 0)
    rng = randgen.default_rng(4)
    means = stats.gamma.isf(u, k + 1) * (1 + nudge)
    assert (np.array([rng.poisson(mean) for mean in means]) == expected)[means < 32].all()
    rng = randgen.default_rng(4)
    chances = stats.beta.isf(u, k + 1, 60 - k) * (1 + nudge)
    assert (np.array([rng.binomial(60, p) for p in chances]) == expected)[chances < 0.5].all()


SHARES = [1e-9, 0.2, 0.5]
TABLES = [(0, 0), *((p, 0) for p in SHARES), *itertools.combinations_with_replacement(SHARES, 2)]


@pytest.mark.parametrize("mean", [32.0, 32.7, 100.5, 1234.7, 2.0**21])
def test_the_hats_filters_agree_with_the_trial_or_are_unsure(mean):
    setup, n = np.random.RandomState(5), 3000
    for p, f in TABLES:
        deviation, s = np.sqrt(mean * (1 - p) * (1 - f)), (1 - 2 * p) * (1 - 2 * f)
        # Normals beside the places where the candidate changes, and anywhere.
        y = np.round(setup.uniform(-4, 4, n) * deviation) + 0.5 - mean % 1 + nudges(n, -9, -2) + s / 6
        steps = 2 * y / (deviation + np.sqrt(deviation**2 + 4 * s / 6 * y)) / (1 + 0.25 / deviation)
        z = np.concatenate([steps, setup.normal(0, 2, n), np.linspace(-22, 22, 200)])
        chance = np.exp(np.transpose(examine(z, mean, p, f))[1])
        u = np.clip(chance + setup.permutation(nudges(len(z), -7, 0)), 1e-30, 1 - 1e-16)
        *filters, exact = np.transpose(examine_filters(z, u, mean, p, f))
        for rough in filters:
            assert 0.05 < np.isnan(rough).mean() < 0.99
            assert ((rough == exact) | np.isnan(rough)).all()
        usual = np.transpose(examine_filters(setup.randn(n), setup.rand(n), mean, p, f))
        assert np.isnan(usual[1]).mean() < 0.02


def calls():
    setup, n = np.random.RandomState(6), 100_000
    counts, chances = (setup.randint(0, top, n, np.int64) for top in (3000, 1001))
    chances = chances / 1000
    for scale in 1, 10, 60:  # each regime is in the majority once
        yield "poisson", counts / (7 * scale)
        yield "binomial", counts // scale, chances
        yield "negative_binomial", (counts + 1) / (20 * scale), (chances + 0.05) / 1.05
        yield "hypergeometric", counts // scale + 100, counts[::-1] // scale + 100, counts % 200
    yield "geometric", (chances + 1e-6) * (chances + 1e-6) / 1.01
    yield from (("poisson", 100.5, n), ("binomial", 1000, 0.3, n), ("hypergeometric", 500, 700, 100, n))
    yield from (("zipf", 2, n), ("zipf", 1.2, n))
    for k, trials in itertools.product([2, 7, 600, 20_000], [1, 3, 1000]):
        weights = setup.randint(0, 9, (60_000 // k, k)) + np.eye(1, k)
        tables = weights / weights.sum(axis=1, keepdims=True)
        yield "multinomial", trials, tables
        yield "multinomial", trials, tables[0], len(tables)
        yield "multivariate_hypergeometric", weights[0].astype(np.int64) + 500, trials, len(tables)


@pytest.mark.parametrize(
    ("source", "expected"), [(randgen.ARS, "88059494fb1b2ab8"), (randgen.MT19937, "28517ad2f15d6e5c")]
)
def test_long_calls_keep_the_values_of_the_plain_formulas(source, expected):
    rng, digest = randgen.Generator(source(7)), hashlib.sha256()
    for name, *arguments in calls():
        digest.update(getattr(rng, name)(*arguments).astype("<i8").tobytes())
    assert digest.hexdigest()[:16] == expected


@pytest.mark.parametrize("nudge", [-1e-8, -1e-12, 0, 1e-12, 1e-8])
def test_a_single_trial_at_the_border_falls_as_a_binomial_one_does(nudge):
    u = randgen.default_rng(8).random((200, 2))[:, 1]
    heavier = np.maximum(u, 0.6) + nudge
    for tables in np.transpose([heavier, 1 - heavier]), np.transpose([1 - heavier, heavier]):
        single = randgen.default_rng(8).multinomial(1, tables)
        assert (single == randgen.default_rng(8).multinomial(np.ones(200, np.int64), tables)).all()
        if nudge:
            assert (single[tables > 0.5] == (u < heavier)).all()


@pytest.mark.parametrize("large", [0.2, 0.8])
def test_a_profile_does_not_count_the_stand_ins_of_the_rarer_regime(large):
    means = np.where(np.arange(10_000) % 10 < 10 * large, 1e4, 3.0)
    cost = randgen.profile("poisson", means, n=len(means), rng=1)
    assert cost.uniforms == pytest.approx(1 + large, abs=0.04)
    assert cost.acceptance > 0.99
