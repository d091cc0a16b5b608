"""Writing rows to a file or a pipe, a chunk at a time."""

import io
import os
import secrets
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, BinaryIO

import click
import numpy as np
from numpy.typing import NDArray

# Windows sends SIGBREAK for Ctrl-Break; no other process can send it SIGTERM.
TERMINATION = getattr(signal, "SIGBREAK", signal.SIGTERM)


@contextmanager
def destination(name: str) -> Iterator[BinaryIO]:
    """A binary stream to `name`, or to standard output for "-". A file appears only once it is complete."""
    if name == "-":
        yield sys.stdout.buffer
        return
    path = Path(name)
    if path.is_dir():  # Windows would only say that permission is denied
        raise click.ClickException(f"cannot write {name}: it is a directory")
    if path.exists() and not path.is_file():  # a pipe or a device must not be replaced
        with path.open("wb") as stream:
            yield stream
        return
    path = path.resolve()
    partial = path.with_name(f".randgen-{secrets.token_hex(6)}.part")
    with _termination_as_exit():
        try:
            with partial.open("xb") as stream:
                yield stream
            if path.exists():
                partial.chmod(path.stat().st_mode)
            partial.replace(path)
        except OSError as error:
            raise click.ClickException(f"cannot write {name}: {error.strerror or error}") from error
        finally:
            if os.path.lexists(partial):
                partial.unlink()


@contextmanager
def _termination_as_exit() -> Iterator[None]:
    """Let a request to terminate unwind the stack, as Ctrl-C does, so that clean-up runs."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    previous = signal.signal(TERMINATION, lambda number, _: sys.exit(128 + number))
    try:
        yield
    finally:
        signal.signal(TERMINATION, previous)


def is_terminal(stream: BinaryIO) -> bool:
    """Windows' `isatty` is true for NUL too, which Python opens as a plain file, unlike a console."""
    if sys.platform == "win32" and isinstance(getattr(stream, "raw", stream), io.FileIO):
        return False
    return stream.isatty()


def refuse_terminal(stream: BinaryIO) -> None:
    """Stop before binary data garbles a terminal."""
    if is_terminal(stream):
        raise click.UsageError("the output is binary: pipe it or redirect it to a file")


def write_npy_header(stream: BinaryIO, dtype: np.dtype[Any], shape: tuple[int, ...]) -> None:
    """Begin a .npy file, whose data is then its rows' bytes."""
    header = {"descr": dtype.str, "fortran_order": False, "shape": shape}
    np.lib.format.write_array_header_1_0(stream, header)


def raw_bytes(rows: NDArray[Any]) -> memoryview:
    """The rows in C order, without a copy where they already are."""
    return rows.ravel().view(np.uint8).data


def csv_bytes(rows: NDArray[Any]) -> bytes:
    """A line for each row, in the shortest decimals that read back to the same values."""
    flat = rows.ravel()
    if flat.dtype == np.bool_:
        flat = flat.view(np.uint8)
    cells = map(str, flat if flat.dtype == np.float32 else flat.tolist())
    width = flat.size // len(rows)
    lines = cells if width == 1 else map(",".join, zip(*[cells] * width, strict=True))
    return ("\n".join(lines) + "\n").encode()
