"""Runs Python tasks on threads that belong to one call.

The standard library's pool will not do. It takes no work once the main thread has ended, and the interpreter
waits for its threads even if the caller is a daemon.
"""

import contextvars
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import Future
from functools import partial
from queue import SimpleQueue
from typing import TypeVar

from randgen._driver.buffers import ReusedBuffers

Result = TypeVar("Result")
Job = tuple[Future[Result], Callable[[], Result]]


def in_order(
    tasks: Iterable[Callable[[], Result]], threads: int, ahead: int
) -> Generator[Result, None, None]:
    """The tasks' results, with at most `ahead` more under way. Closing it waits for those that have begun."""
    jobs: SimpleQueue[Job[Result] | None] = SimpleQueue()
    pending: deque[Future[Result]] = deque()
    workers: list[threading.Thread] = []
    try:
        for task in tasks:
            if len(workers) < threads and not _start(workers, partial(_work, jobs)):
                threads = len(workers)
            if not workers:
                yield task()
                continue
            pending.append(Future())
            jobs.put((pending[-1], task))
            if len(pending) > ahead:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
    finally:
        for future in pending:
            future.cancel()
        jobs.put(None)
        for worker in workers:
            worker.join()


def _start(workers: list[threading.Thread], work: Callable[[], None]) -> bool:
    """Adds a thread, which is a daemon if the caller is one. False if the system or Python refuses."""
    context = contextvars.copy_context()  # it holds the caller's np.errstate
    worker = threading.Thread(target=context.run, args=(work,), name=f"randgen_{len(workers)}")
    try:
        worker.start()
    except RuntimeError:  # from 3.12 on, Python starts no thread while it shuts down
        return False
    workers.append(worker)
    return True


def _work(jobs: SimpleQueue[Job[Result] | None]) -> None:
    with ReusedBuffers():
        for future, task in iter(jobs.get, None):
            if future.set_running_or_notify_cancel():
                try:
                    future.set_result(task())
                except BaseException as error:
                    future.set_exception(error)
    jobs.put(None)  # for the next thread
