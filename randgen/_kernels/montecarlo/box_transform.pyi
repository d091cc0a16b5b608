# Made by tools/make_stubs.py. Do not edit.
from typing import Any

def stretch(uniforms: Any, ends: Any, points: Any, weight: Any) -> Any: ...
