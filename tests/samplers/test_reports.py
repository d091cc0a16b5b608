"""The two benchmarks run, and the table in the docs has every method."""

from pathlib import Path

from randgen.bench import samplers, textbook


def labels(text):
    rows = [line.split("|")[1:3] for line in text.splitlines() if line.count("|") == 7 and "---" not in line]
    return [[cell.strip() for cell in row] for row in rows]


def test_the_docs_list_the_methods_of_the_command():
    page = Path(__file__).parents[2] / "docs" / "which-method.md"
    listed = labels(textbook.report(quick=True))
    assert len(listed) > 30 and labels(page.read_text("utf-8")) == listed


def test_every_pair_draws_the_same_law():
    for pair in samplers._pairs():
        if "10^6" not in pair.law:
            ours, peer = pair.ours().sample(20_000, rng=1), pair.peer(random_state=1).rvs(20_000)
            assert abs(ours.mean() - peer.mean()) < 0.05 * peer.std()
            assert abs(ours.std() / peer.std() - 1) < 0.03
