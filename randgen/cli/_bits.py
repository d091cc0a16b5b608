"""`randgen bits`: raw bytes for outside test batteries."""

import sys
from collections.abc import Iterator
from typing import Any

import click
import numpy as np
from numpy.typing import NDArray

import randgen
from randgen.cli._output import raw_bytes, refuse_terminal
from randgen.cli._values import Whole
from randgen.lcg import PRESETS

CHUNK_WORDS = 2**16
MAX_INTERLEAVED = 4096
RETRY_SHIFT = 16  # retry r of a position reads the draw number r << 16

Chunks = Iterator[NDArray[Any]]


@click.command()
@click.option("-n", "--bytes", "limit", type=Whole(), help="Stop after this many.  [default: never]")
@click.option("-s", "--seed", type=Whole(), help="Fresh entropy if left out.")
@click.option(
    "--children",
    type=click.IntRange(1, MAX_INTERLEAVED),
    metavar="K",
    help="Interleave K spawned children, a word from each in turn.",
)
@click.option(
    "--retries",
    type=click.IntRange(1, 255),
    metavar="R",
    help="Follow each position's first word with the words of its first R retries.",
)
@click.option(
    "--lcg",
    "preset",
    type=click.Choice(list(PRESETS), case_sensitive=False),
    help="Write 32-bit words floor(2^32 x / m) from this generator, one for each state.",
)
def bits(
    limit: int | None, seed: int | None, children: int | None, retries: int | None, preset: str | None
) -> None:
    """Stream raw bytes to standard output.

    By default they are the 64-bit words of ARS(SEED), little-endian.

    \b
      randgen bits --seed 1 | dieharder -g 200 -a
    """
    if sum(option is not None for option in (children, retries, preset)) > 1:
        raise click.UsageError("give only one of --children, --retries and --lcg")
    if preset:
        chunks = _scaled_states(randgen.LCG.preset(preset, seed))
    elif children:
        chunks = _interleaved([(child, 0) for child in randgen.ARS(seed).spawn(children)])
    else:
        shared = np.random.SeedSequence(seed)
        chunks = _interleaved([(randgen.ARS(shared), r << RETRY_SHIFT) for r in range(1 + (retries or 0))])
    stream = sys.stdout.buffer
    refuse_terminal(stream)
    for chunk in chunks:
        data = raw_bytes(chunk)[:limit]
        stream.write(data)
        if limit is not None:
            limit -= len(data)
            if limit == 0:
                return


def _interleaved(sources: list[tuple[randgen.ARS, int]]) -> Chunks:
    """A word from each generator in turn, at its own draw number."""
    each = max(CHUNK_WORDS // len(sources), 256)
    chunk = np.empty((each, len(sources)), dtype="<u8")
    while True:
        for column, (generator, draw) in enumerate(sources):
            chunk[:, column] = generator.words(each, draw)
        yield chunk


def _scaled_states(generator: randgen.LCG) -> Chunks:
    m = generator.m
    while True:
        states = generator.states(CHUNK_WORDS)
        # Every preset's modulus is 2^64, or else at most 2^32.
        yield (states >> 32 if m == 2**64 else (states << 32) // m).astype("<u4")
