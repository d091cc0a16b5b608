"""Where the pieces of a run are summed. Each runner yields their summaries in order."""

import contextlib
import pickle
import sys
import uuid
from collections import deque
from collections.abc import Callable, Iterator
from collections.abc import Generator as Yields
from functools import partial
from itertools import islice
from typing import Any, NamedTuple

from randgen._driver.buffers import ReusedBuffers
from randgen._origin import Origin
from randgen.generator import Generator
from randgen.montecarlo._experiment import Experiment
from randgen.montecarlo._scramblings import Scramblings
from randgen.montecarlo._tally import Piece, Summary, pieces, power_below
from randgen.montecarlo._threads import in_order

Results = Yields[Summary, None, None]
Source = Origin | Scramblings

LOCAL_BLOCKS = 64  # in a piece: the progress bar and Ctrl-C wait for no more than one on each thread
TASKS_PER_THREAD = 4  # at least; more would even out the ends, but each costs the scheduler time
LONGEST_TASK = 2**32  # observations, and so the most that a lost worker's thread takes with it
LEAST_THREADS = 8  # assumed of a cluster, which may still be starting
LARGEST_IN_TASK = 2**14  # bytes of a pickled experiment; a larger one goes once to each worker
PART = 2**22  # bytes of it that are sent at a time, as Dask warns of a graph over 10 MB


class Span(NamedTuple):
    """Observations that may be summed anywhere."""

    source: Source
    size: int
    block: int  # how many f is given at a time
    cut: Callable[[int], Iterator[Piece]]  # into pieces no longer than that, counted from the source's start


def summed(piece: Piece, experiment: Experiment, source: Source, block: int) -> Summary:
    offset, count = piece
    if isinstance(source, Scramblings):
        return experiment.run_sobol(*source.locate(piece, experiment.coordinates), count, block)
    return experiment.run(source.generator(offset * experiment.positions), count, block)


def estimate(
    piece: Piece, experiment: Experiment | list[bytes], source: Source, block: int | None
) -> Summary:
    """One task of a cluster. It opens a pickle for itself, so that the threads of a worker do not share f."""
    with ReusedBuffers():
        own = experiment if isinstance(experiment, Experiment) else pickle.loads(b"".join(experiment))
        return summed(piece, own, source, block or own.block)


def in_turn(experiment: Experiment, rng: Generator, start: int, stop: int, block: int) -> Results:
    """On this thread, from any bit generator."""
    for _, count in pieces(start, stop, LOCAL_BLOCKS * block):
        yield experiment.run(rng, count, block)


def on_threads(experiment: Experiment, span: Span, threads: int) -> Results:
    longest = min(task_length(span, span.size, threads), LOCAL_BLOCKS * span.block)
    tasks = (partial(summed, piece, experiment, span.source, span.block) for piece in span.cut(longest))
    return in_order(tasks, threads, TASKS_PER_THREAD * threads)


class Cluster:
    """The workers of a Dask client, for the length of one run."""

    def __init__(self, client: Any, experiment: Experiment) -> None:
        distributed = sys.modules.get("distributed")  # whoever has a client has imported it
        if distributed is None or not isinstance(client, distributed.Client):
            raise TypeError(f"client must be a distributed.Client, got {client!r}")
        if client.asynchronous:
            raise ValueError(f"client must not be asynchronous, got {client!r}")
        self.client, self.experiment = client, experiment
        self.parts: list[Any] = []  # futures of the pickled experiment, if that is too large for every task

    def __enter__(self) -> None:
        """A task's result, unlike scattered data, is made again if the workers that hold it are lost."""
        from distributed.protocol.pickle import dumps

        pickled = dumps(self.experiment)
        if len(pickled) > LARGEST_IN_TASK:
            for start in range(0, len(pickled), PART):
                part, key = pickled[start : start + PART], f"experiment-{uuid.uuid4().hex}"
                self.parts.append(self.client.submit(bytes, part, key=key))

    def __exit__(self, *error: object) -> None:
        while self.parts:
            self.parts.pop().release()

    def results(self, span: Span) -> Results:
        """Tasks go out in waves, one ahead of the wave being read, so memory does not grow with the run."""
        client, sent = self.client, self.parts or self.experiment
        threads = max(sum(client.nthreads().values()), LEAST_THREADS)
        tasks = span.cut(task_length(span, span.size, threads))
        waves: deque[list[Any]] = deque()
        try:
            while True:
                while len(waves) < 2 and (wave := list(islice(tasks, TASKS_PER_THREAD * threads))):
                    waves.append(submit(client, wave, sent, span.source, span.block))
                if not waves:
                    return
                for i in range(0, len(waves[0]), threads):
                    yield from gather(client, waves[0][i : i + threads])
                waves.popleft()
        finally:
            if waves and client.status == "running":
                client.cancel([future for wave in waves for future in wave])


def submit(
    client: Any, tasks: list[Piece], experiment: Any, source: Source, block: int | None = None
) -> list[Any]:
    """`experiment` is one, or the futures of its pickle's parts."""
    futures: list[Any] = client.map(
        estimate, tasks, pure=False, experiment=experiment, source=source, block=block
    )
    return futures


def gather(client: Any, futures: list[Any]) -> list[Summary]:
    """If several tasks fail, the error is the first one's, as it would be locally, and not the quickest's."""
    with contextlib.suppress(Exception):
        return list(client.gather(futures))
    return [future.result() for future in futures]


def task_length(work: Experiment | Span, count: int, threads: int) -> int:
    """It cuts no block, so f is given the same arrays wherever it runs."""
    return min(max(work.block, power_below(count // (TASKS_PER_THREAD * threads))), LONGEST_TASK)
