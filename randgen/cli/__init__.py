"""The `randgen` command."""

import errno
import os
import stat
import sys
from collections.abc import Sequence

import click

from randgen import __version__
from randgen.cli._about import bench, info
from randgen.cli._bits import bits
from randgen.cli._lcg import lcg
from randgen.cli._sample import sample

__all__ = ["main"]

INTERRUPTED = 130  # as a shell reports SIGINT

# What the library raises for bad input, and the system for a bad file.
REFUSALS = (ValueError, TypeError, ArithmeticError, RuntimeError, MemoryError, OSError, ImportError)


@click.group(
    commands=[sample, lcg, bits, bench, info], context_settings={"help_option_names": ["-h", "--help"]}
)
@click.version_option(__version__, message="%(version)s")
def command() -> None:
    """Draw random samples, study congruential generators and stream raw bits."""


def main(args: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status. A failure is one line on standard error."""
    try:
        # click's own main() would take a closed pipe for a failure.
        with command.make_context("randgen", list(sys.argv[1:] if args is None else args)) as context:
            command.invoke(context)
        sys.stdout.flush()
    except click.exceptions.Exit as done:
        return done.exit_code
    except click.exceptions.NoArgsIsHelpError as error:
        error.show()
        return error.exit_code
    except click.ClickException as error:
        return _fail(error.format_message(), error.exit_code)
    except KeyboardInterrupt:
        return _fail("interrupted", INTERRUPTED)
    except REFUSALS as error:
        if not _is_closed_pipe(error):
            return _fail(str(error) or type(error).__name__, 1)
        _drop_output()
    return 0


def _is_closed_pipe(error: Exception) -> bool:
    """Windows reports a write to a pipe whose reader has gone as an invalid argument."""
    if sys.platform == "win32" and isinstance(error, OSError) and error.errno == errno.EINVAL:
        return error.filename is None and stat.S_ISFIFO(os.fstat(1).st_mode)
    return isinstance(error, BrokenPipeError)


def _fail(message: str, status: int) -> int:
    click.echo("randgen: " + " ".join(message.split()), err=True)
    try:
        sys.stdout.flush()
    except OSError:
        _drop_output()
    return status


def _drop_output() -> None:
    """Keep Python from complaining at exit about output that can no longer be written."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
