"""A right sample looks right, however it is stored."""

import numpy as np
import pytest
from matplotlib.figure import Figure
from scipy import stats

import randgen
from randgen import plot

N = 200_000
TENTHS = stats.rv_discrete(values=([0.1, 0.2, 0.3], [0.2, 0.3, 0.5]))
CASES = {
    "masked": (lambda g: np.ma.masked_less(np.append(g.normal(size=N), [-9999] * N), -99), stats.norm()),
    "float16": (lambda g: g.normal(100, 1, N).astype(np.float16), stats.norm(100)),
    "shifted": (lambda g: g.poisson(3, N) + 0.1, stats.poisson(3, loc=0.1)),
    "shifted float32": (lambda g: (g.poisson(3, N) - 0.7).astype(np.float32), stats.poisson(3, loc=-0.7)),
    "table": (lambda g: g.choice(TENTHS.xk, N, p=TENTHS.pk), TENTHS),
    "angle": (lambda g: g.vonmises(2, 1, N), stats.vonmises(1, loc=2)),
    "wound angle": (lambda g: g.vonmises(2, 1, N) + 4 * np.pi, stats.vonmises(1, loc=2)),
    "heavy tail": (lambda g: stats.yulesimon.rvs(1.1, size=N, random_state=1), stats.yulesimon(1.1)),
}
if hasattr(stats, "Normal"):
    CASES["transformed"] = (lambda g: np.abs(g.normal(size=N)), stats.abs(stats.Normal()))


@pytest.fixture
def ax():
    return Figure().add_subplot()


@pytest.mark.parametrize("name", CASES)
def test_bars_meet_the_curve(name, ax):
    draw, law = CASES[name]
    heights, edges, _ = plot.histogram(draw(randgen.default_rng(1)), law, ax=ax).patches[0].get_data()
    curve = np.interp((edges[1:] + edges[:-1]) / 2, *ax.lines[0].get_data())
    assert np.abs(heights - curve).max() < 0.05 * curve.max()


@pytest.mark.parametrize("name", CASES)
def test_quantiles_follow_the_diagonal(name, ax):
    draw, law = CASES[name]
    x, y = plot.qq(draw(randgen.default_rng(1)), law, ax=ax).lines[0].get_data()
    assert np.isfinite(x).all()
    assert np.median(np.abs(x - y)) < 0.03


def test_a_method_stands_for_its_law(ax):
    law = stats.yulesimon(1.1)
    x, _ = plot.qq(np.ones(10**5), law.ppf, ax=ax).lines[0].get_data()
    assert law.sf(x[-1]) <= 0.5e-5 < law.sf(x[-1] - 1)


def test_masked_function_values(ax):
    plot.histogram([-1.0, 1.0], lambda x: np.ma.array(np.ones_like(x), mask=x < 0), ax=ax)
    x, y = ax.lines[0].get_data()
    assert np.array_equal(y, x >= 0)
    with pytest.raises(ValueError, match="must return no masked values"):
        plot.qq([1, 2], lambda u: np.ma.masked_less(u, 0.5), ax=ax)


def test_a_range_of_two_floats(ax):
    heights, edges, _ = plot.histogram([1, np.nextafter(1, 2)], ax=ax).patches[0].get_data()
    assert heights @ np.diff(edges) == pytest.approx(1)
