"""Branches that chance reaches seldom, reached on purpose."""

import numpy as np
import pytest
from scipy import stats
from support.fitting import fits
from support.scripted import ONES, Scripted
from support.table import TYPED_CASES, label

import randgen
from randgen._driver.stream import Counts, Stream

LEFT_OVER = 1023 << 54  # a ziggurat word that picks no layer


def playing(*words):
    return randgen.Generator(Scripted(words))


def word(u):
    return int(u * 2**64)


@pytest.mark.parametrize(("case", "options"), TYPED_CASES, ids=label)
@pytest.mark.parametrize("pattern", [(0,), (ONES,), (0, ONES), (ONES, 0), (1 << 63,), (1 << 51,)], ids=str)
def test_edge_words_give_finite_values_in_the_support(case, options, pattern):
    values = case.draw(playing(*pattern * 12), 3, **options)
    low, high = case.law.support() if hasattr(case.law, "support") else (-np.inf, np.inf)
    beyond_float32 = np.abs(case.draw(playing(*pattern * 12), 3)) > 3.4e38 if options else False
    assert (np.isfinite(values) | beyond_float32).all()
    assert ((low <= values) & (values <= high)).all()


def test_uniforms_stay_below_their_upper_end():
    assert playing(ONES).random(dtype="float32") == 1 - 2**-24
    assert playing(ONES).uniform(1, 2) == 2 - 2**-52
    assert playing(ONES).uniform(-1, 0, dtype="float32") < 0
    assert playing(ONES).uniform(1, 2, dtype="float32") == 2 - 2**-23
    assert playing(0).uniform(0.7, 2, dtype="float32") >= 0.7
    assert playing(0).random() == 0


@pytest.mark.parametrize("name", ["standard_normal", "standard_exponential"])
def test_the_tail_goes_on_beyond_the_widest_layer(name):
    widest = getattr(playing(2**52 - 1), name)()
    rate = widest if name == "standard_normal" else 1
    assert getattr(playing(LEFT_OVER, 0, word(2**-30), 0), name)() == pytest.approx(
        widest + 30 * np.log(2) / rate
    )


def test_a_point_above_the_curve_is_drawn_again():
    source = Scripted([LEFT_OVER, 0, word(2**-30), ONES, 1 << 53, word(0.5), 0])
    assert -4.5 < randgen.Generator(source).standard_normal() < -4
    assert source.used == 7


@pytest.mark.parametrize(
    ("name", "law"), [("standard_normal", stats.halfnorm()), ("standard_exponential", stats.expon())]
)
def test_overhangs_and_tail_have_the_law_that_the_layers_leave(name, law):
    """Only the positions whose word picks no layer: 0.3% of the mass, tested with full power."""
    probes = [
        (source := Scripted([k << 54 | 2**52 - 1]), getattr(randgen.Generator(source), name)())
        for k in range(1024)
    ]
    widths = np.array([width for source, width in probes if source.used == 1])
    n = 6 * 10**7
    ars = randgen.ARS(1)
    offsets = np.concatenate(
        [k + np.flatnonzero(ars.words(10**6) >> 54 >= len(widths)) for k in range(0, n, 10**6)]
    )
    rng = randgen.Generator._over(randgen.default_rng(1)._stream.reserve(n).at(offsets))
    sample = np.abs(getattr(rng, name)(offsets.size))
    layers = np.zeros_like(sample)
    for width in widths:
        layers += np.minimum(sample / width, 1)
    assert fits((1024 * law.cdf(sample) - layers) / (1024 - len(widths)), stats.uniform())


def test_bounded_integers_reject_exactly_the_biased_words():
    """With 3 outcomes, 2^32 mod 3 = 1 and 2^64 mod 3 = 1: only the word 0 is biased."""
    source = Scripted([0, 0, ONES])
    assert (randgen.Generator(source).integers(3), source.used) == (2, 3)
    source = Scripted([1 << 32])
    assert (randgen.Generator(source).integers(3), source.used) == (0, 1)
    source = Scripted([0, ONES])
    assert (randgen.Generator(source).integers([3 * 10**9])[0], source.used) == (3 * 10**9 - 1, 2)


@pytest.mark.parametrize("shape", [1.001, 1.5, 2.5, 30.0, 1e4])
def test_the_gamma_squeeze_accepts_only_what_the_exact_test_would(shape):
    counts, n = Counts(), 4 * 10**6
    randgen.Generator._over(Stream(randgen.ARS(1), 1, counts)).standard_gamma(shape, n)
    d = shape - 1 / 3
    exact = np.exp(stats.norm.logpdf(0) - stats.gamma.logpdf(d, shape) - np.log(d) / 2)
    assert stats.binomtest(counts.trials - n, counts.trials, 1 - exact).pvalue > 1e-6


def test_a_source_that_can_never_be_accepted_raises():
    with pytest.raises(RuntimeError, match="never accepted"):
        randgen.Generator(Scripted(iter(lambda: ONES, None))).standard_normal(300, method="polar")
