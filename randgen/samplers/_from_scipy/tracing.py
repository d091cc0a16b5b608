"""Turns a formula of NumPy's operations into a kernel, by calling it on a stand-in that records them."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.lib.mixins import NDArrayOperatorsMixin

from randgen._kernels.samplers.program import OPERATIONS, REGISTERS, program_law


class Traced(NDArrayOperatorsMixin):
    """The result of an operation on numbers and other such results; without an operation, the uniform."""

    def __init__(self, steps: list["Traced"], operation: str = "", operands: tuple[Any, ...] = ()) -> None:
        self.steps, self.operation, self.operands = steps, operation, operands
        steps.append(self)

    def then(self, operation: str) -> "Traced":
        return Traced(self.steps, operation, (self,))

    def clip(self, low: Any, high: Any) -> "Traced":
        return Traced(self.steps, "minimum", (Traced(self.steps, "maximum", (self, low)), high))

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *operands: Any, **options: Any) -> "Traced":
        if ufunc is np.square:
            return Traced(self.steps, "multiply", operands * 2)
        # NumPy's own exp and the like would differ from ours, and a result in place would be lost.
        if method != "__call__" or options or ufunc.__name__ not in OPERATIONS[: OPERATIONS.index("exp")]:
            raise TypeError(f"a formula cannot use {ufunc.__name__} in that way")
        return Traced(self.steps, ufunc.__name__, operands)


def as_law(formula: Callable[[Any], Any]) -> Any:
    """The law of `formula(U)`. Its values have the bits that the formula gives on an array."""
    steps: list[Traced] = []
    uniform = Traced(steps)
    if formula(uniform) is not steps[-1]:
        raise TypeError("a formula must return the last thing that it computes")
    last_use = {id(operand): step for step in steps for operand in step.operands}
    slots, free = {id(uniform): 0}, list(range(REGISTERS - 1, 0, -1))
    instructions, constants = [], []
    for step in steps[1:]:
        places = []
        for operand in step.operands:
            if not isinstance(operand, Traced):
                constants.append(float(operand))
            places.append(
                slots[id(operand)] if isinstance(operand, Traced) else REGISTERS + len(constants) - 1
            )
        slots[id(step)] = free.pop()  # never an operand's: a loop over overlapping arrays is not vectorised
        instructions.append((OPERATIONS.index(step.operation), slots[id(step)], places[0], places[-1]))
        spent = {at for at, x in zip(places, step.operands, strict=True) if last_use[id(x)] is step}
        free += sorted(at for at in spent if 0 < at < REGISTERS)
    return program_law(instructions, constants)
