import io
import os
import re
import signal
import subprocess
import sys
import time
import tracemalloc
from pathlib import Path

import numpy as np
import pytest
from support.systems import not_on_windows
from support.table import CASES

import randgen
import randgen.bench
from randgen.cli import _sample, main
from randgen.cli._output import TERMINATION
from randgen.cli._values import parse

COMMAND = [sys.executable, "-m", "randgen"]


@pytest.fixture
def run(capsysbinary, tmp_path, monkeypatch):
    """Runs a command line that must succeed in silence, and returns what it wrote."""

    def run(line):
        status = main(line.split())
        out, err = capsysbinary.readouterr()
        assert (status, err) == (0, b"")
        return out

    monkeypatch.chdir(tmp_path)
    return run


@pytest.fixture
def small_chunks(monkeypatch):
    monkeypatch.setattr(_sample, "CHUNK_VALUES", {"npy": 7, "csv": 7})


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("2^31-1", 2**31 - 1),
        ("2**64", 2**64),
        ("1e6", 10**6),
        ("2.0", 2.0),
        ("1e-3", 0.001),
        ("1e300", 1e300),
        ("0x10", 16),
        ("1/4", 0.25),
        ("-inf", -np.inf),
        ("-Infinity", -np.inf),
        ("false", False),
        ("1,2.5", [1, 2.5]),
        ("[[1,0],[0,1]]", [[1, 0], [0, 1]]),
    ],
)
def test_numbers(text, value):
    assert parse(text) == value and type(parse(text)) is type(value)


@pytest.mark.parametrize("text", ["", "two", "9^9^9^9", "1/0", "abs(1)", "[1]*9", "'1'", "1j", "(-1)^0.5"])
def test_what_is_not_a_number(text):
    with pytest.raises(ValueError, match=r"is not a number|is too large"):
        parse(text)


@pytest.mark.parametrize("case", {(c.name, c.method): c for c in CASES}.values(), ids=str)
def test_every_law_equals_the_library(case, run, small_chunks):
    parameters = " ".join(str(np.asarray(p).tolist()).replace(" ", "") for p in case.parameters)
    method = f"--method {case.method}" if case.method else ""
    run(f"sample {case.name} {parameters} {method} -n 25 -s 3 -o x.npy")
    assert np.array_equal(np.load("x.npy"), case.draw(randgen.default_rng(3), 25))


@pytest.mark.parametrize(
    ("line", "call"),
    [
        ("normal -1 scale=2 --dtype float32", lambda g: g.normal(-1, 2, 25, dtype="float32")),
        ("normal loc=0,10,20", lambda g: g.normal([0, 10, 20], size=(25, 3))),
        ("normal loc=[5]", lambda g: g.normal([5], size=(25, 1))),
        ("standard_exponential method=inv", lambda g: g.standard_exponential(25, method="inv")),
        ("integers 1 6 endpoint=true --dtype uint8", lambda g: g.integers(1, 6, 25, "uint8", True)),
        ("integers 2 --dtype bool", lambda g: g.integers(2, size=25, dtype=bool)),
        ("integers 2^64 --dtype uint64", lambda g: g.integers(2**64, size=25, dtype="uint64")),
        ("choice 10,20,30 p=0.2,0.3,0.5", lambda g: g.choice([10, 20, 30], 25, p=[0.2, 0.3, 0.5])),
        ("choice 30 replace=false", lambda g: g.choice(30, 25, replace=False)),
        ("dirichlet 1,2,3", lambda g: g.dirichlet([1, 2, 3], 25)),
        ("dirichlet [[1,2],[3,4]]", lambda g: g.dirichlet([[1, 2], [3, 4]], (25, 2))),
        ("subsets 52 5", lambda g: g.subsets(52, 5, 25)),
        ("subsets 3 2 weights=1,2,3", lambda g: g.subsets(3, 2, 25, weights=[1, 2, 3])),
        ("wishart 5 [[2,1],[1,2]]", lambda g: g.wishart(5, [[2, 1], [1, 2]], 25)),
        ("inverse_wishart 5,6 1,2", lambda g: g.inverse_wishart([5, 6], [1, 2], (25, 2))),
        ("multinomial 5,9 0.5,0.5", lambda g: g.multinomial([5, 9], [0.5, 0.5], (25, 2))),
        (
            "multivariate_normal 0,1 [[2,1],[1,2]]",
            lambda g: g.multivariate_normal([0, 1], [[2, 1], [1, 2]], 25),
        ),
    ],
)
def test_every_format_equals_the_library(line, call, run, small_chunks, tmp_path):
    expected = call(randgen.default_rng(3))
    line = f"sample {line} -n 25 -s 3"
    binary = np.load(io.BytesIO(run(f"{line} --format npy")))
    assert binary.dtype == expected.dtype and np.array_equal(binary, expected)
    text = run(line)
    read = np.loadtxt(io.BytesIO(text), expected.dtype, delimiter=",", ndmin=2)
    assert np.array_equal(read, expected.reshape(25, -1))
    run(f"{line} -o x.csv")
    assert [file.read_bytes() for file in tmp_path.iterdir()] == [text]


@pytest.mark.parametrize(
    ("line", "call"),
    [
        ("normal -nan", lambda g: g.normal(np.nan, size=25)),
        ("normal 1,nan,3", lambda g: g.normal([1, np.nan, 3], size=(25, 3))),
        ("exponential 1,inf", lambda g: g.exponential([1, np.inf], (25, 2))),
        ("gumbel -inf,0 --dtype float32", lambda g: g.gumbel([-np.inf, 0], size=(25, 2), dtype="float32")),
        ("standard_t inf", lambda g: g.standard_t(np.inf, 25)),
        (
            "multivariate_normal nan,1 [[1,0],[0,1]]",
            lambda g: g.multivariate_normal([np.nan, 1], np.eye(2), 25),
        ),
    ],
)
def test_nan_and_infinite_parameters(line, call, run, small_chunks):
    expected = call(randgen.default_rng(3))
    line = f"sample {line} -n 25 -s 3"
    np.testing.assert_array_equal(np.load(io.BytesIO(run(f"{line} --format npy"))), expected, strict=True)
    np.testing.assert_array_equal(np.loadtxt(io.BytesIO(run(line)), expected.dtype, delimiter=","), expected)


def test_no_rows(run):
    assert np.load(io.BytesIO(run("sample normal 0,1 -n 0 --format npy"))).shape == (0, 2)


def test_memory_does_not_grow_with_the_sample(run):
    tracemalloc.start()
    run(f"sample random -n 2e7 --format npy -o {os.devnull}")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 30e6  # the whole sample is 160e6


def test_progress_goes_to_standard_error(capsys):
    assert main(["sample", "random", "-n", "3", "--progress"]) == 0
    out, err = capsys.readouterr()
    assert len(out.splitlines()) == 3 and "100%" in err


@not_on_windows("one process cannot send another these signals")
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupted_run_leaves_the_old_file(stop, tmp_path):
    target = tmp_path / "x.csv"
    target.write_text("old")
    with subprocess.Popen(
        [*COMMAND, "sample", "random", "-n", "1e8", "-o", target],
        stderr=subprocess.PIPE,
    ) as process:
        while process.poll() is None and not any(p.stat().st_size for p in tmp_path.glob(".*.part")):
            time.sleep(0.01)
        process.send_signal(stop)
        assert b"Traceback" not in process.stderr.read()
    assert process.returncode == 128 + stop
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]


@pytest.mark.parametrize(("name", "status"), [("signal.SIGINT", 130), ("TERMINATION", 128 + TERMINATION)])
def test_a_signal_while_it_writes_leaves_no_file(name, status, tmp_path):
    script = f"""
import signal, sys
from randgen.cli import _sample, main
from randgen.cli._output import TERMINATION
signal.signal(signal.SIGINT, signal.default_int_handler)
_sample.csv_bytes = lambda rows: signal.raise_signal({name})
sys.exit(main(["sample", "random", "-o", "x.csv"]))
"""
    done = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, capture_output=True)
    assert (done.returncode, list(tmp_path.iterdir())) == (status, [])


def test_standard_output_gets_the_bytes_unchanged():
    written = subprocess.check_output([*COMMAND, "bits", "-s", "1", "-n", "8000"])
    assert b"\n" in written and written == randgen.ARS(1).random_raw(1000).tobytes()
    assert subprocess.run([*COMMAND, "bits", "-n", "8"], stdout=subprocess.DEVNULL).returncode == 0


@pytest.mark.parametrize("line", ["bits", "sample normal -n 1e9"])
def test_a_closed_pipe_ends_it_quietly(line):
    with subprocess.Popen(
        [*COMMAND, *line.split()], stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as process:
        assert len(process.stdout.read(1000)) == 1000
        process.stdout.close()
        assert process.stderr.read() == b""
    assert process.returncode == 0


def test_bits(run):
    def words(options, columns, dtype="<u8"):
        return np.frombuffer(run(f"bits -s 1 -n 1200000 {options}"), dtype).reshape(-1, columns).T

    assert np.array_equal(words("", 1)[0], randgen.ARS(1).random_raw(150000))
    assert np.array_equal(words("--children 3", 3), [c.random_raw(50000) for c in randgen.ARS(1).spawn(3)])
    assert np.array_equal(words("--retries 2", 3), [randgen.ARS(1).words(50000, r << 16) for r in range(3)])
    assert np.array_equal(
        words("--lcg randu", 1, "<u4")[0], 2 * randgen.LCG.preset("randu", 1).states(300000)
    )
    assert words("--lcg mmix", 1, "<u4")[0, 0] == randgen.LCG.preset("mmix", 1).random_raw() >> 32
    assert [len(run(f"bits -n {n}")) for n in (0, 13)] == [0, 13]


@pytest.mark.parametrize(
    ("line", "phrases"),
    [
        ("lcg 256 135 123 -s 13", ["4 divides m = 256 but not a - 1 = 134", "Period from seed 13: 64."]),
        ("lcg randu", ["3 dimensions, where the tuples lie on 15 planes", "(9, -6, 1)", "= 2^29"]),
        ("lcg 2^31-1 16807", ["16807 is a primitive root", "2147483646", "408197"]),
        ("lcg 7 2", ["2 is not a primitive root"]),
        ("lcg 2**32 1103515245 12345", ["has full period"]),
        ("lcg 1000 2", ["100, after a tail of length 3"]),
        ("lcg --search 2^12 --max-dim 4", ["a = 2681, c = 1: 0.7755"]),
        ("info", [f"target: {randgen.cpu_info()['target']}", f"numpy: {np.__version__}"]),
        ("sample --list", ["\nnormal(loc=0.0, scale=1.0"]),
        ("--version", [randgen.__version__]),
        ("bits --help", ["--children K"]),
    ],
)
def test_reports(line, phrases, run):
    report = run(line).decode()
    assert [phrase for phrase in phrases if phrase not in report] == []


def test_bench_passes_its_arguments_on(run, monkeypatch):
    calls = []
    monkeypatch.setattr(randgen.bench, "SECTIONS", {"one": None, "two": None}, raising=False)
    monkeypatch.setattr(randgen.bench, "run", lambda *arguments: calls.append(arguments), raising=False)
    run("bench")
    run("bench two --quick")
    assert run("bench --list") == b"one\ntwo\n"
    assert main(["bench", "three"]) == 2
    assert calls == [((), False), (("two",), True)]


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("simple", "No such command"),
        ("sample", "Missing argument"),
        ("sample norml", "did you mean normal?"),
        ("sample gamma", "missing a required argument: 'shape'"),
        ("sample normal sigma=2", "'sigma'"),
        ("sample normal 0 1 2", "too many"),
        ("sample normal loc=1 loc=2", "loc is given twice"),
        ("sample normal --scale 2", "No such option"),
        ("sample normal 0 -1 -o x.npy", "scale"),
        ("sample poisson nan -o x.npy", "lam must"),
        ("sample normal -n inf", "not a whole number"),
        ("sample normal zero", "'zero' is not a number"),
        ("sample normal []", "shape (0,)"),
        ("sample normal --dtype int8", "int8"),
        ("sample normal --method magic", "magic"),
        ("sample normal -n 1.5", "not a whole number"),
        ("sample normal -s -1", "not a whole number"),
        ("sample normal -o x.npz", "--format"),
        ("sample normal -o missing/x.npy", "cannot write missing/x.npy"),
        ("sample normal -o .", "directory"),
        ("sample choice 3 replace=false -o x.npy", "replace"),
        ("lcg 256", "give M A [C]"),
        ("lcg 256 300 1", "a must be at most 255, got 300"),
        ("lcg 256 -3 1", "not a whole number"),
        ("lcg 2^65 3", "m must be at most"),
        ("lcg 256 5 1 --max-dim 9", "--max-dim"),
        ("lcg --search 256 5 1", "--search takes"),
        ("bits --children 2 --lcg randu", "only one of"),
        ("bits --lcg randu -s 2^40", "seed must be at most"),
    ],
)
def test_bad_arguments_give_one_line(line, words, capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert main(line.split()) != 0
    out, err = capsys.readouterr()
    assert out == "" and err.count("\n") == 1 and words in err
    assert list(tmp_path.iterdir()) == []


def test_the_transcripts_in_the_manual(run):
    page = (Path(__file__).parents[2] / "docs" / "command-line.md").read_text("utf-8")
    transcripts = re.findall(r"^\$ randgen (.*)\n([^$`]*)", page, re.MULTILINE)
    assert len(transcripts) == 2
    assert [run(line).decode() for line, _ in transcripts] == [shown for _, shown in transcripts]
