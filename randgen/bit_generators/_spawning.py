"""Lets one thread spawn at a time.

A SeedSequence reads its count of children, makes them, and only then raises the count, so two threads can get
the same child. Any number of bit generators may share a SeedSequence, which is why there is one lock for all.
"""

import os
import threading
from collections.abc import Callable
from typing import TypeVar

Child = TypeVar("Child")

_lock = threading.RLock()


def spawn_in_turn(spawn: Callable[[int], list[Child]], n_children: int) -> list[Child]:
    """`spawn(n_children)`, while no other thread spawns."""
    with _lock:
        return spawn(n_children)


def _renew_lock() -> None:
    """The thread that held it at a fork does not exist in the child."""
    global _lock
    _lock = threading.RLock()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_renew_lock)
