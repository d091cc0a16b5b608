"""The picture of a run, for Sobol points, several components and an empty range."""

import numpy as np
import pytest
from matplotlib.figure import Figure

from randgen import plot
from randgen.montecarlo import integrate


@pytest.fixture
def ax():
    return Figure().subplots()


def test_the_band_of_sobol_points_is_students(ax):
    estimate = integrate(np.sqrt, 0, 1, 1000, method="sobol", rng=1)
    plot.convergence(estimate, ax=ax)
    assert tuple(ax.collections[-1].get_segments()[0][:, 1]) == estimate.interval()


def test_each_real_part_has_a_line(ax):
    estimate = integrate(lambda x: x + 1j, 0, [1, 2], 5000, rng=1)
    plot.convergence(estimate, [1 + 2j, 2 + 2j], label="z", ax=ax)
    names = [text.get_text() for text in ax.get_legend().get_texts()]
    assert names == ["z[0].real", "z[0].imag", "z[1].real", "z[1].imag", "exact"]
    assert [line.get_ydata()[-1] for line in ax.lines] == [*estimate.value.view(float), 1, 2, 2, 2]
    with pytest.raises(TypeError, match=r"exact must be numbers of shape \(2,\)"):
        plot.convergence(estimate, 1.0, ax=ax)
    with pytest.raises(ValueError, match="exact must have no masked items"):
        plot.convergence(estimate, np.ma.masked_equal([1, 2], 2), ax=ax)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("options", [{"n": 100}, {"target_error": 0.1}])
def test_an_empty_range_draws_without_a_warning(ax, options):
    plot.convergence(integrate(np.exp, 1, 1, **options), 0, ax=ax).figure.draw_without_rendering()
    assert list(ax.lines[0].get_ydata()) == [0]
