"""Where the pieces of a run are summed. Each runner yields their moments in order."""

import contextlib
import contextvars
import sys
from collections import deque
from collections.abc import Generator as Yields
from concurrent.futures import Future, ThreadPoolExecutor
from itertools import islice
from typing import Any

from randgen._origin import Origin
from randgen.generator import Generator
from randgen.montecarlo._experiment import Experiment
from randgen.montecarlo._tally import Moments, Piece, pieces, power_below

Results = Yields[Moments, None, None]

LOCAL_BLOCKS = 64  # in a piece: the progress bar and Ctrl-C wait for no more than one on each thread
TASKS_PER_THREAD = 4  # at least; more would even out the ends, but each costs the scheduler time
LONGEST_TASK = 2**32  # observations, and so the most that a lost worker's thread takes with it
LEAST_THREADS = 8  # assumed of a cluster, which may still be starting


def estimate(piece: Piece, experiment: Experiment, origin: Origin) -> Moments:
    """One task. Its piece is counted from the origin."""
    offset, count = piece
    return experiment.run(origin.generator(offset * experiment.positions), count)


def in_turn(experiment: Experiment, rng: Generator, start: int, stop: int) -> Results:
    """On this thread, from any bit generator."""
    for _, count in pieces(start, stop, LOCAL_BLOCKS * experiment.block):
        yield experiment.run(rng, count)


def on_threads(experiment: Experiment, origin: Origin, start: int, stop: int, threads: int) -> Results:
    longest = min(task_length(experiment, stop - start, threads), LOCAL_BLOCKS * experiment.block)
    pending: deque[Future[Moments]] = deque()
    pool = ThreadPoolExecutor(threads, "randgen")
    try:
        for first, count in pieces(start, stop, longest):
            context = contextvars.copy_context()  # it holds the caller's np.errstate
            pending.append(pool.submit(context.run, estimate, (first - start, count), experiment, origin))
            if len(pending) > TASKS_PER_THREAD * threads:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
    finally:
        pool.shutdown(cancel_futures=True)


def on_cluster(experiment: Experiment, origin: Origin, start: int, stop: int, client: Any) -> Results:
    """Tasks go out in waves, one ahead of the wave being read, so that memory does not grow with the run."""
    threads = max(sum(client.nthreads().values()), LEAST_THREADS)
    longest = task_length(experiment, stop - start, threads)
    tasks = ((first - start, count) for first, count in pieces(start, stop, longest))
    waves: deque[list[Any]] = deque()
    try:
        while True:
            while len(waves) < 2 and (wave := list(islice(tasks, TASKS_PER_THREAD * threads))):
                waves.append(submit(client, wave, experiment, origin))
            if not waves:
                return
            for i in range(0, len(waves[0]), threads):
                yield from gather(client, waves[0][i : i + threads])
            waves.popleft()
    finally:
        if waves and client.status == "running":
            client.cancel([future for wave in waves for future in wave])


def submit(client: Any, tasks: list[Piece], experiment: Experiment, origin: Origin) -> list[Any]:
    futures: list[Any] = client.map(estimate, tasks, pure=False, experiment=experiment, origin=origin)
    return futures


def gather(client: Any, futures: list[Any]) -> list[Moments]:
    """If several tasks fail, the error is the first one's, as it would be locally, and not the quickest's."""
    with contextlib.suppress(Exception):
        return list(client.gather(futures))
    return [future.result() for future in futures]


def check_client(client: Any) -> None:
    distributed = sys.modules.get("distributed")  # whoever has a client has imported it
    if distributed is None or not isinstance(client, distributed.Client):
        raise TypeError(f"client must be a distributed.Client, got {client!r}")
    if client.asynchronous:
        raise ValueError(f"client must not be asynchronous, got {client!r}")


def task_length(experiment: Experiment, count: int, threads: int) -> int:
    """It cuts no block, so f is given the same arrays wherever it runs."""
    return min(max(experiment.block, power_below(count // (TASKS_PER_THREAD * threads))), LONGEST_TASK)
