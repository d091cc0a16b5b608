"""The versioned `state` dict of a bit generator, in the layout that NumPy expects."""

from collections.abc import Mapping
from typing import Any

from numpy.random.bit_generator import ISeedSequence


def pack_state(name: str, version: int, **fields: Any) -> dict[str, Any]:
    """The state dict of the bit generator called `name`."""
    return {"bit_generator": name, "version": version, "state": fields}


def unpack_state(state: Any, name: str, version: int, *keys: str) -> list[Any]:
    """The fields under `keys`, once the dict is known to be of this bit generator and version."""
    if not isinstance(state, Mapping):
        raise TypeError(f"state must be a dict, got {state!r}")
    if state.get("bit_generator") != name:
        raise ValueError(f"state must be for {name}, got one for {state.get('bit_generator')!r}")
    if state.get("version") != version:
        raise ValueError(f"state has version {state.get('version')!r}; this release reads version {version}")
    fields = state.get("state")
    if not isinstance(fields, Mapping) or any(key not in fields for key in keys):
        raise ValueError(f"state['state'] must be a dict with the keys {', '.join(keys)}, got {fields!r}")
    return [fields[key] for key in keys]


def split_saved(saved: Any) -> tuple[Any, Any]:
    """The state and the seed sequence in what `__getstate__` gave. A bare state has None for the second."""
    if not isinstance(saved, tuple):
        return saved, None
    if len(saved) != 2 or not isinstance(saved[1], ISeedSequence):
        raise ValueError(f"state must be a dict, or a pair of one and a SeedSequence, got {saved!r}")
    return saved
