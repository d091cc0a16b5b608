# Made by tools/make_stubs.py. Do not edit.
from typing import Any

class Task:
    result: Any
