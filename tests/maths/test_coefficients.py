import runpy
from pathlib import Path

SCRIPT = Path(__file__).parents[2] / "tools" / "make_coefficients.py"


def test_header_is_what_the_script_makes():
    script = runpy.run_path(str(SCRIPT))
    assert script["HEADER"].read_text() == script["header"]()
