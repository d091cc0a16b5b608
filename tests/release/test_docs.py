"""Every example in the README and the manual runs, and every public name is in the reference."""

import doctest
import importlib
import re
from pathlib import Path

import matplotlib as mpl
import pytest

import randgen

ROOT = Path(__file__).parent.parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def examples(page):
    return re.findall(r"^```(python|pycon)\n(.*?)^```", page.read_text("utf-8"), re.MULTILINE | re.DOTALL)


@pytest.mark.parametrize("page", [page for page in PAGES if examples(page)], ids=lambda page: page.name)
def test_examples_run(page, tmp_path, monkeypatch):
    mpl.use("agg")
    monkeypatch.chdir(tmp_path)
    names = {"__name__": "__main__"}
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE)
    for kind, code in examples(page):
        if kind == "python":
            exec(compile(code, page.name, "exec"), names)
        else:
            session = doctest.DocTestParser().get_doctest(code, names, page.name, None, 0)
            assert runner.run(session, clear_globs=False).failed == 0
            names = session.globs


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:)([^)#\s]+\.\w+)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_every_public_name_has_an_example():
    code = "\n".join(code for page in PAGES for _, code in examples(page))
    names = [*randgen.__all__, *(name for name in dir(randgen.Generator) if not name.startswith("_"))]
    for module in ("dask", "gof", "lcg", "montecarlo", "plot"):
        names += importlib.import_module(f"randgen.{module}").__all__
    assert [name for name in names if not re.search(rf"\b{name}\b", code)] == []
