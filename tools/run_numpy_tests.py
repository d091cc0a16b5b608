"""Runs the installed NumPy's own Generator tests on randgen, as an outside check of the interface.

    python tools/run_numpy_tests.py [ARS] [MT19937]

The tests' `Generator` becomes ours, and their `MT19937` each bit generator named. Every check in a test is
made on its own, so one that fails hides none after it. A check that fails is then tried on a control, which
is NumPy's own samplers on other streams. If it fails there in the same way, it pins MT19937's values or
state, and says nothing about randgen. Any other failure is a fault, unless DELIBERATE gives its reason.
"""

import ast
import contextlib
import io
import re
import sys
import tempfile
from collections import defaultdict
from collections.abc import Callable, Generator, Iterator
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pytest

import randgen

SOURCES = sorted(Path(np.random.__file__).with_name("tests").glob("test_generator_mt19937*.py"))
CONTROL_STREAMS = 40  # a pinned value that is only one bit is met by chance on all of them once in 2^40
CRASH = 0  # the line of a failure outside any check

# A pattern for a failure's test, statement and error, and why randgen differs.
DELIBERATE = {
    r"hypergeom.*2 \*\* 3[01].*not raised": "hypergeometric takes any count in int64",
    r"test_dirichlet_bad_alpha.*\[\[.*not raised": "dirichlet takes a stack of alphas",
    r"test_multinomial_pvals_float32.*DID NOT RAISE": "the tolerance of a sum follows its dtype",
    r"test_random_distribution_of_lsb\[float64": "a uniform from ARS has 52 random bits, and then a 1",
    r"test_vonmises_large_kappa.*assert_allclose": "the values are not those of NumPy's RandomState",
}


class Failure(NamedTuple):
    test: str
    line: int
    kind: str


class Control(np.random.Generator):
    """NumPy's samplers, far along the stream that a test asks for."""

    stream = 0

    def __init__(self, bit_generator: Any) -> None:
        super().__init__(bit_generator)
        if isinstance(bit_generator, np.random.PCG64):
            bit_generator.advance(Control.stream << 64)


class Loosen(ast.NodeTransformer):
    """Swaps the two classes in, seeds what is unseeded, and wraps each check in `with check(line):`."""

    def visit_ImportFrom(self, node: ast.ImportFrom) -> Any:
        swap = ast.parse("from swapped_in import Generator, MT19937, check, SOURCE").body
        return [node, *swap] if node.module == "numpy.random" and node.col_offset == 0 else node

    def visit_Name(self, node: ast.Name) -> Any:
        return ast.Name("SOURCE") if node.id == "__file__" else node

    def visit_Call(self, node: ast.Call) -> Any:
        if ast.unparse(node) == "MT19937()":
            node.args = [ast.Constant(0)]
        return self.generic_visit(node)

    def wrap(self, node: ast.stmt) -> Any:
        self.generic_visit(node)
        text = ast.unparse(node)
        if not re.match(r"(with )?(np\.testing\.)?(assert|pytest\.raises|pytest\.warns)", text):
            return node
        wrapper: Any = ast.parse(f"with check({node.lineno}, {text!r}): pass").body[0]
        wrapper.body = [node]
        return wrapper

    visit_Assert = visit_Expr = visit_With = wrap


class Run:
    """A pytest plugin that gathers failures. Given `sought`, it repeats those tests until it has met them."""

    def __init__(self, sought: dict[Failure, str] | None) -> None:
        self.sought, self.test, self.tests = sought, "", 0
        self.failures: dict[Failure, str] = {}

    @contextlib.contextmanager
    def check(self, line: int, statement: str) -> Iterator[None]:
        try:
            yield
        except (Exception, pytest.fail.Exception) as error:
            # A wrong shape or type is a fault even in a check that pins values.
            mismatch = re.search(r"\((shapes|dtypes) .* mismatch\)", str(error))
            kind = "" if line == CRASH else type(error).__name__ + (mismatch[0] if mismatch else "")
            self.failures[Failure(self.test, line, kind)] = f"{statement} -> {error!r}"

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_setup(self, item: pytest.Item) -> Generator[None, None, None]:
        """NumPy 2.0's tests read MT19937's own state keys in a set-up, which is judged like a check."""
        self.test = item.nodeid.partition("::")[2]
        try:
            yield
        except KeyError as error:
            self.failures[Failure(self.test, CRASH, "set-up")] = repr(error)
            pytest.skip()

    def pytest_pyfunc_call(self, pyfuncitem: pytest.Function) -> bool:
        self.tests += 1
        arguments = {name: pyfuncitem.funcargs[name] for name in pyfuncitem._fixtureinfo.argnames}
        for stream in range(1 if self.sought is None else CONTROL_STREAMS):
            Control.stream = stream
            if self.sought is None or any(
                f.test == self.test and f not in self.failures for f in self.sought
            ):
                with self.check(CRASH, ""):
                    pyfuncitem.obj(**arguments)
        return True


def failures_of(source: Path, generator: Any, bit_generator: Any, sought: Any = None) -> Run:
    run = Run(sought)
    swapped: Any = type(sys)("swapped_in")
    swapped.Generator, swapped.MT19937, swapped.check = generator, bit_generator, run.check
    swapped.SOURCE = str(source)
    sys.modules["swapped_in"] = swapped
    with tempfile.TemporaryDirectory() as folder, contextlib.redirect_stdout(io.StringIO()) as log:
        loosened = Path(folder, f"test_{Path(folder).name}.py")
        loosened.write_text(ast.unparse(Loosen().visit(ast.parse(source.read_text()))))
        options = ["-q", "--assert=plain", "-p", "no:cacheprovider", "-m", "not slow", "--rootdir", folder]
        status = pytest.main([*options, str(loosened)], plugins=[run])
    if status != pytest.ExitCode.OK:
        raise RuntimeError(f"NumPy's tests could not be run:\n{log.getvalue()}")
    return run


def judge(generator: Any, bit_generator: Any, show: Callable[[str], None] = print) -> int:
    """Reports on every test file, and returns the number of faults."""
    verdicts, tests = defaultdict(list), 0
    for source in SOURCES:
        ours = failures_of(source, generator, bit_generator)
        control = failures_of(source, Control, np.random.PCG64, ours.failures)
        tests += ours.tests
        for failure, detail in ours.failures.items():
            text = f"{failure.test} (line {failure.line}): {detail}"
            reason = next((why for known, why in DELIBERATE.items() if re.search(known, text, re.S)), None)
            verdicts["pinned" if failure in control.failures else reason or "FAULT"].append(text)
    faults, pinned = verdicts.pop("FAULT", []), verdicts.pop("pinned", [])
    show(f"{bit_generator.__name__}: {tests} tests, {len(pinned)} pinned checks, {len(faults)} faults")
    for reason, texts in verdicts.items():
        show(f"  deliberate, {len(texts)} checks: {reason}")
    for text in faults:
        show(f"  FAULT {text[:400]}")
    return len(faults)


if __name__ == "__main__":
    if not SOURCES:
        sys.exit("this NumPy was installed without its tests")
    names = sys.argv[1:] or ["ARS", "MT19937"]
    sys.exit(bool(sum(judge(randgen.Generator, getattr(randgen, name)) for name in names)))
