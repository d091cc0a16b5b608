"""Each example runs, draws its picture and finds what theory says it should."""

import math
import runpy
import sys
from pathlib import Path

import numpy as np
import pytest
from scipy import stats

EXAMPLES = Path(__file__).parents[2] / "examples"


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    def run(name):
        picture = tmp_path / "picture.png"
        monkeypatch.setattr(sys, "argv", [name, str(picture)])
        names = runpy.run_path(str(EXAMPLES / f"{name}.py"), run_name="__main__")
        assert picture.read_bytes().startswith(b"\x89PNG")
        return names, capsys.readouterr().out

    return run


def in_the_manual(printed):
    return printed in (EXAMPLES.parent / "docs" / "examples.md").read_text("utf-8")


def test_pi(run):
    names, printed = run("pi")
    assert abs(names["area"].value - math.pi) < 4 * names["area"].stderr < 0.003
    assert in_the_manual(printed)


def test_newsvendor(run):
    names, printed = run("newsvendor")
    assert abs(names["best"] - names["theory"]) < 2
    assert in_the_manual(printed)


def test_inventory(run):
    names, printed = run("inventory")
    assert names["best"] == names["optimum"]
    assert names["costs"] == pytest.approx(names["exact"], rel=0.005)
    assert in_the_manual(printed)


def test_epidemic(run):
    names, printed = run("epidemic")
    assert names["gain"] > 5
    assert stats.ttest_1samp(names["prevented"]["branch and at"], 0, alternative="greater").pvalue < 1e-6
    by_id, in_order = (names["tolls"][name][:, 0] for name in ("branch and at", "a seed for each policy"))
    assert stats.ttest_ind(by_id, in_order).pvalue > 0.001  # the design changes the error, not the answer
    assert in_the_manual(printed)


def test_asian_option(run):
    names, printed = run("asian_option")
    plain, sobol, reordered = prices = names["prices"].values()
    assert all(price.converged and abs(price.value - names["exact"]) < 4 * price.stderr for price in prices)
    assert plain.stderr > 5 * sobol.stderr > 25 * reordered.stderr
    assert in_the_manual(printed)


def test_bulk(run):
    names, printed = run("bulk")
    ours, theirs = names["losses"], names["yearly_losses"](np.random)
    assert not np.array_equal(ours, theirs)
    assert stats.ks_2samp(ours, theirs).pvalue > 0.001
    assert float(printed.rpartition("speed-up:")[2]) > 0
