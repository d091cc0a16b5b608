"""The pictures of an envelope and of a ratio region."""

import numpy as np
import pytest
from matplotlib.figure import Figure
from support.sampler_cases import built

from randgen import plot


def area(x, y):
    return abs(x @ np.roll(y, 1) - y @ np.roll(x, 1)) / 2


def test_envelope_shows_the_accepted_and_rejected_areas():
    ax = plot.envelope(built("rejection"), limits=(0, 1), ax=Figure().add_subplot())
    accepted, rejected = (area(*shape.get_paths()[0].vertices.T) for shape in ax.collections)
    assert (accepted, accepted + rejected) == pytest.approx((1, 135 / 64), rel=1e-4)


@pytest.mark.parametrize("name", ["rejection discrete", "log-concave", "log-concave discrete"])
def test_envelope_of_other_samplers(name):
    x, hat = plot.envelope(built(name), ax=Figure().add_subplot()).lines[0].get_data()
    assert (hat >= built(name)._density(x.astype(built(name).dtype))).all() and hat.max() > 0.4


def test_the_cauchy_region_is_half_a_disc():
    ax = plot.ratio_region(built("ratio"), points=300, rng=1, ax=Figure().add_subplot())
    assert area(*ax.patches[0].get_xy().T) == pytest.approx(np.pi / 2, rel=1e-3)
    _, accepted, rejected = (np.hypot(*line.get_data()) for line in ax.lines)
    assert accepted.max() <= 1 < rejected.min()


def test_bad_arguments():
    for draw in plot.envelope, plot.ratio_region:
        with pytest.raises(TypeError, match="sampler must be"):
            draw(built("alias"))
    with pytest.raises(ValueError, match="limits"):
        plot.envelope(built("rejection"), limits=(1, 0))
