"""Lets each block of a run reuse the memory of the one before, the temporaries of the user's function too.

The C library hands a large array's memory back to the system when it is freed, and the next block then pays
for fresh pages: several times the cost of a simple function. So a run gives NumPy an allocator that keeps
freed buffers for the next block. NumPy holds that choice in a context variable (NEP 49, "Data allocation
strategies"), so no other thread sees it.
"""

def reusing() -> bool:
    """Whether the caller is within a `ReusedBuffers`."""

class ReusedBuffers:
    """Within it, this thread's new arrays take the memory of its freed ones. A user's own allocator stays."""

    def __enter__(self) -> None: ...
    def __exit__(self, kind: object, error: object, traceback: object) -> None: ...
