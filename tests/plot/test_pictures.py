import sys

import matplotlib
import numpy as np
import pytest
from matplotlib.figure import Figure
from mpl_toolkits.mplot3d import proj3d
from scipy import stats

from randgen import LCG, lcg, plot


@pytest.fixture
def ax():
    return Figure().add_subplot()


@pytest.fixture
def cube():
    return Figure().add_subplot(projection="3d")


@pytest.mark.parametrize("law", [stats.norm(), stats.cauchy(), stats.poisson(4), stats.poisson(10**4)])
def test_bars_stand_at_the_height_of_the_curve(law, ax):
    assert plot.histogram(law.rvs(size=10**6, random_state=np.random.default_rng(1)), law, ax=ax) is ax
    heights, edges, _ = ax.patches[0].get_data()
    curve = np.interp((edges[1:] + edges[:-1]) / 2, *ax.lines[0].get_data())
    assert np.abs(heights - curve).max() < 0.03 * curve.max()


def test_histogram_owns_up_to_what_it_leaves_out(ax):
    plot.histogram([*np.linspace(0, 1, 99), 1e9], np.ones_like, bins=7, ax=ax)
    assert ax.patches[0].get_data().values.size == 7
    assert ax.patches[0].get_label() == "sample\n(1% unseen)"


@pytest.mark.parametrize("sample", [[3], [2.5, 2.5], [True, False]])
def test_histogram_of_a_tiny_sample(sample, ax):
    heights, edges, _ = plot.histogram(sample, ax=ax).patches[0].get_data()
    assert heights @ np.diff(edges) == pytest.approx(1)


@pytest.mark.parametrize("law", [stats.expon(), stats.expon.ppf])
def test_qq_pairs_ranks_with_quantiles_and_keeps_the_extremes(law, ax):
    perfect = stats.expon.ppf((np.arange(50000) + 0.5) / 50000)
    x, y = plot.qq(2 * perfect[::-1], law, ax=ax).lines[0].get_data()
    assert y == pytest.approx(2 * x)
    assert (x[0], x[-1]) == (perfect[0], perfect[-1]) and x.size <= 1000


def test_lattice_draws_one_period_and_leaves_the_generator(ax):
    generator = LCG(256, 137, 123, 13)
    x, y = plot.lattice(generator, ax=ax).lines[0].get_data()
    assert sorted(x * 256) == list(range(256))
    assert np.array_equal(y * 256, (137 * x * 256 + 123) % 256)
    assert generator.x == 13


def test_zoom_keeps_the_corner(ax):
    points = plot.lattice(LCG.preset("mmix", 1), n=500, zoom=20, ax=ax).lines[0].get_xydata()
    u = LCG.preset("mmix", 1).states(500 * 400 + 1) / 2.0**64
    pairs = np.column_stack([u[:-1], u[1:]])
    assert np.array_equal(points, pairs[pairs.max(axis=1) <= 0.05])


@pytest.mark.parametrize("case", [lcg.PRESETS["randu"], (2**16, 5, 1), (4099, 1200, 0), (2**12, 2**6, 1)])
def test_planes_are_seen_edge_on(case, cube):
    points = np.array(plot.lattice(LCG(*case, 1), 3, ax=cube).lines[0].get_data_3d())
    screen = np.column_stack([*proj3d.proj_transform(*points, cube.get_proj())[:2], np.ones(points.shape[1])])
    # The plane that a point lies on can be read off its place on the screen.
    plane = lcg.spectral_test(*case, 3).vector @ points
    assert screen @ np.linalg.lstsq(screen, plane)[0] == pytest.approx(plane, abs=1e-6)


def test_a_new_figure_without_ax():
    matplotlib.use("agg")
    from matplotlib import pyplot

    cube = plot.lattice(LCG.preset("randu", 1), 3, n=100)
    cube.figure.canvas.draw()
    pyplot.close(cube.figure)
    assert cube.name == "3d" and "15 planes" in cube.get_title()


def test_bad_input(ax, cube):
    randu = LCG.preset("randu", 1)
    with pytest.raises(ValueError, match='projection="3d"'):
        plot.lattice(randu, 3, ax=ax)
    with pytest.raises(ValueError, match="two-dimensional"):
        plot.qq([1], stats.norm(), ax=cube)
    with pytest.raises(ValueError, match="dim must be at most 3"):
        plot.lattice(randu, 4)
    with pytest.raises(ValueError, match="limit is 10"):
        plot.lattice(LCG.preset("mmix", 1), zoom=10**4)
    with pytest.raises(TypeError, match=r"must be a randgen\.LCG"):
        plot.lattice(np.random.PCG64(1))
    with pytest.raises(ValueError, match=r"sample\[1\] is inf"):
        plot.histogram([1, np.inf])


def test_without_matplotlib(monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    with pytest.raises(ImportError, match="pip install matplotlib"):
        plot.histogram([1.0])
