"""`randgen sample`: any distribution of the Generator, in constant memory."""

import difflib
import inspect
import math
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Any

import click
import numpy as np
from numpy.typing import NDArray
from tqdm import tqdm

import randgen
from randgen.cli._output import (
    csv_bytes,
    destination,
    is_terminal,
    raw_bytes,
    refuse_terminal,
    write_npy_header,
)
from randgen.cli._values import TakesNumbers, Whole, parse

CHUNK_VALUES = {"npy": 2**20, "csv": 2**16}
SUFFIXES = {".npy": "npy", ".csv": "csv", ".txt": "csv", "": "csv"}
NOT_PARAMETERS = ("self", "size", "out")
PROGRESS_DELAY = 1.0  # seconds


def distributions() -> dict[str, inspect.Signature]:
    """The Generator's methods that take a `size`, each with the parameters that a user may give."""
    found = {}
    for name, method in inspect.getmembers(randgen.Generator, callable):
        if name.startswith("_"):
            continue
        try:
            parameters = inspect.signature(method).parameters
        except ValueError:  # inherited from a NumPy that records no signatures
            continue
        if "size" in parameters:
            given = [
                p.replace(annotation=p.empty) for p in parameters.values() if p.name not in NOT_PARAMETERS
            ]
            found[name] = inspect.Signature(given)
    return found


def _list_distributions(context: click.Context, _: click.Parameter, wanted: bool) -> None:
    if wanted:
        for name, signature in distributions().items():
            click.echo(f"{name}{signature}")
        context.exit()


@click.command(cls=TakesNumbers)
@click.argument("distribution")
@click.argument("parameters", nargs=-1)
@click.option("-n", "--size", type=Whole(), default=10, show_default=True, help="Values, or rows, to draw.")
@click.option("-s", "--seed", type=Whole(), help="As for default_rng. Fresh entropy if left out.")
@click.option("-o", "--output", default="-", metavar="FILE", help="A .npy or .csv file.  [default: stdout]")
@click.option("--format", "kind", type=click.Choice(["csv", "npy"]), help="Overrides the file's suffix.")
@click.option("--dtype", help="Such as float32 or uint8.")
@click.option("--method", help="The algorithm, such as polar for normal.")
@click.option("--threads", type=Whole(1), help="Changes the speed, never the values.")
@click.option("--progress/--no-progress", default=None, help="[default: on a terminal, after a second]")
@click.option(
    "--list",
    is_flag=True,
    is_eager=True,
    expose_value=False,
    callback=_list_distributions,
    help="List the distributions with their parameters.",
)
def sample(
    distribution: str,
    parameters: tuple[str, ...],
    size: int,
    seed: int | None,
    output: str,
    kind: str | None,
    dtype: str | None,
    method: str | None,
    threads: int | None,
    progress: bool | None,
) -> None:
    """Draw from a distribution.

    PARAMETERS go by position or as name=value. A vector is 1,2,3 and a matrix [[1,0],[0,1]]. The values
    are those of one call on randgen.default_rng(SEED).

    \b
      randgen sample normal 10 2 -n 1e8 --seed 42 -o normal.npy
      randgen sample dirichlet alpha=1,2,3 -n 5
    """
    kind = kind or SUFFIXES.get(Path(output).suffix.lower())
    if kind is None:
        raise click.UsageError(
            f"cannot tell the format of {output}: end it in .npy or .csv, or give --format"
        )
    arguments = _arguments(distribution, parameters, {"dtype": dtype, "method": method})
    trial = getattr(randgen.default_rng(0), distribution)
    row = np.asarray(trial(**arguments))
    row_size = _row_size(trial, arguments, row.shape)
    element = trial(**arguments, size=(1, *row_size)).dtype
    if element.kind not in "biuf" or row.size == 0:
        raise click.UsageError(f"these parameters give rows of shape {row.shape} and dtype {element}")

    # Draws without replacement depend on one another, so they come from one call.
    step = max(1, CHUNK_VALUES[kind] // row.size)
    per_call = step if arguments.get("replace", True) else max(size, 1)
    draw = getattr(randgen.default_rng(seed, threads=threads), distribution)
    calls = (draw(**arguments, size=(min(per_call, size - i), *row_size)) for i in range(0, size, per_call))
    chunks = (rows[i : i + step] for rows in calls for i in range(0, len(rows), step))
    _write(chunks, output, kind, element, (size, *row.shape), progress)


def _write(
    chunks: Iterator[NDArray[Any]],
    output: str,
    kind: str,
    dtype: np.dtype[Any],
    shape: tuple[int, ...],
    progress: bool | None,
) -> None:
    with destination(output) as stream:
        if kind == "npy":
            refuse_terminal(stream)
            write_npy_header(stream, dtype, shape)
        with tqdm(
            total=math.prod(shape),
            unit=" values",
            unit_scale=True,
            delay=0 if progress else PROGRESS_DELAY,
            disable=(is_terminal(stream) or None) if progress is None else not progress,
        ) as bar:
            for rows in chunks:
                stream.write(raw_bytes(rows) if kind == "npy" else csv_bytes(rows))
                bar.update(rows.size)


def _arguments(distribution: str, words: Sequence[str], options: dict[str, str | None]) -> dict[str, Any]:
    """The keyword arguments that the command line gives the distribution's method."""
    known = distributions()
    if distribution not in known:
        close = difflib.get_close_matches(distribution, known, 1)
        hint = f"did you mean {close[0]}?" if close else "--list shows them all"
        raise click.UsageError(f"there is no distribution {distribution!r}; {hint}")
    signature = known[distribution]
    positional = []
    named: dict[str, Any] = {name: value for name, value in options.items() if value is not None}
    for word in words:
        name, _, text = word.rpartition("=")
        if name in named:
            raise click.UsageError(f"{name} is given twice")
        if not name:
            positional.append(parse(text))
        elif name in signature.parameters and isinstance(signature.parameters[name].default, str):
            named[name] = text
        else:
            named[name] = text if name in options else parse(text)
    try:
        return dict(signature.bind(*positional, **named).arguments)
    except TypeError as error:
        raise click.UsageError(f"{distribution}{signature}: {error}") from None


def _row_size(draw: Callable[..., Any], arguments: dict[str, Any], row: tuple[int, ...]) -> tuple[int, ...]:
    """What must follow the number of rows in `size`.

    That is all of a row's shape for a univariate law; a multivariate one adds the last axis itself.
    """
    for axes in range(len(row), -1, -1):
        try:
            if draw(**arguments, size=(1, *row[:axes])).shape == (1, *row):
                return row[:axes]
        except ValueError:  # the parameters do not broadcast to this size
            continue
    raise click.UsageError(f"these parameters give values of shape {row}, which do not stack into rows")
