"""What keeps a pickle readable by later releases: a public path, and a version."""

from collections.abc import Callable, Mapping
from typing import Any, TypeVar

Class = TypeVar("Class", bound=type)


def public_in(module: str) -> Callable[[Class], Class]:
    """Makes a class's pickles name that module, so that its file may move."""

    def rename(cls: Class) -> Class:
        cls.__module__ = module
        return cls

    return rename


def fields_of(state: Mapping[str, Any], version: int) -> dict[str, Any]:
    """A pickled state without its version, once that is known to be this one."""
    fields = dict(state)
    if (found := fields.pop("version", None)) != version:
        raise ValueError(f"pickle has version {found!r}; this randgen knows {version}")
    return fields
