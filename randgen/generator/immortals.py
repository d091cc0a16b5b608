"""Spares threads the reference counts of the objects that all their calls use.

Without the GIL, threads that count references to one method or one law pass its cache line back and forth, at
a cost of more than a scalar call. With the GIL, nothing here is done.
"""

from collections.abc import Iterator
from typing import Any

from randgen._driver.call import FREE_THREADED_BUILD, immortalise
from randgen._kernels.core.law import Law


def immortalise_methods(cls: type[Any]) -> None:
    """The compiled methods that the class has from randgen, their float defaults, and their modules' laws."""
    if not FREE_THREADED_BUILD:
        return
    modules = {}
    for name in dir(cls):
        method: Any = getattr(cls, name, None)
        if type(method) is type(cls.random) and method.__module__.startswith("randgen."):
            immortalise(method, *(x for x in method.__defaults__ or () if isinstance(x, float)))
            modules[method.__module__] = method.__globals__
    for names in modules.values():
        immortalise(*(part for name, value in names.items() if name.isupper() for part in _law_parts(value)))


def _law_parts(value: object) -> Iterator[object]:
    """Of a law, or of a dict or tuple that holds laws at any depth."""
    if isinstance(value, Law):
        yield from (value, value.parameters, *value.parameters)
    elif isinstance(value, dict | tuple):
        items = value.values() if isinstance(value, dict) else value
        if parts := [part for item in items for part in _law_parts(item)]:
            yield from (value, *parts)
