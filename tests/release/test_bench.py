"""The benchmark runs and reports honestly. No speed is asserted."""

import sys

import pytest

from randgen import bench
from randgen.bench import peers, timing
from randgen.bench.rows import ROWS


@pytest.mark.parametrize("section", [name for name in bench.SECTIONS if name != "scaling"])
def test_a_section_reports(section, capsys):
    bench.run([section], quick=True)
    report = capsys.readouterr().out.partition(f"## {section}\n")[2]
    assert "| --" in report


def test_a_missing_peer_is_reported(monkeypatch):
    monkeypatch.setitem(sys.modules, "randompack", None)
    assert "randompack is missing" in peers.describe({"random": peers.measure(ROWS[0], 0)})


def test_ratios_count_numpy_as_a_peer():
    assert peers.Result(2, 10, {"slow": 30}).over_best == 5
    assert peers.Result(2, 10, {"slow": 30, "fast": 3}).over_best == 1.5
    assert timing.summary({"a": 2, "b": 8}) == "geometric mean 4.00, least 2.00 (a)"
