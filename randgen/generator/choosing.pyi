# Made by tools/make_stubs.py. Do not edit.
# mypy: disable-error-code="override, overload-overlap"
"""Generator methods that choose among given outcomes."""

from typing import Any
from typing import overload
from collections.abc import Sequence
import numpy as np
from numpy.typing import ArrayLike
from numpy.typing import DTypeLike
from numpy.typing import NDArray
from randgen.generator.base import Base
from randgen.generator.hints import Float32
from randgen.generator.hints import Float64
from randgen.generator.hints import Integer
from randgen.generator.hints import Item
from randgen.generator.hints import Real
from randgen.generator.hints import Size

class Choosing(Base):
    @overload
    def choice(self, a: Integer, size: None = ..., replace: bool = ..., p: ArrayLike | None = ..., axis: int = ..., shuffle: bool = ...) -> int:
        """Items of `a` along `axis`, or of `arange(a)` for an integer, with probabilities `p` or all alike.

        With replacement a value takes one position. Without, `p` gives each next item its chance among those
        left; and without `p`, `shuffle=False` saves time by leaving the sample in an order that is not
        random.
        """

    @overload
    def choice(self, a: NDArray[Item], size: None = ..., replace: bool = ..., p: ArrayLike | None = ..., axis: int = ..., shuffle: bool = ...) -> Item | NDArray[Item]: ...
    @overload
    def choice(self, a: Sequence[bool], size: None = ..., replace: bool = ..., p: ArrayLike | None = ..., axis: int = ..., shuffle: bool = ...) -> np.bool: ...
    @overload
    def choice(self, a: Sequence[int], size: None = ..., replace: bool = ..., p: ArrayLike | None = ..., axis: int = ..., shuffle: bool = ...) -> np.int64: ...
    @overload
    def choice(self, a: Sequence[float], size: None = ..., replace: bool = ..., p: ArrayLike | None = ..., axis: int = ..., shuffle: bool = ...) -> np.float64: ...
    @overload
    def choice(self, a: Sequence[str], size: None = ..., replace: bool = ..., p: ArrayLike | None = ..., axis: int = ..., shuffle: bool = ...) -> np.str_: ...
    @overload
    def choice(self, a: ArrayLike | Sequence[object], size: None = ..., replace: bool = ..., p: ArrayLike | None = ..., axis: int = ..., shuffle: bool = ...) -> Any: ...
    @overload
    def choice(self, a: Integer, size: Size = ..., replace: bool = ..., p: ArrayLike | None = ..., axis: int = ..., shuffle: bool = ...) -> NDArray[np.int64]: ...
    @overload
    def choice(self, a: NDArray[Item], size: Size = ..., replace: bool = ..., p: ArrayLike | None = ..., axis: int = ..., shuffle: bool = ...) -> NDArray[Item]: ...
    @overload
    def choice(self, a: Sequence[bool], size: Size = ..., replace: bool = ..., p: ArrayLike | None = ..., axis: int = ..., shuffle: bool = ...) -> NDArray[np.bool]: ...
    @overload
    def choice(self, a: Sequence[int], size: Size = ..., replace: bool = ..., p: ArrayLike | None = ..., axis: int = ..., shuffle: bool = ...) -> NDArray[np.int64]: ...
    @overload
    def choice(self, a: Sequence[float], size: Size = ..., replace: bool = ..., p: ArrayLike | None = ..., axis: int = ..., shuffle: bool = ...) -> NDArray[np.float64]: ...
    @overload
    def choice(self, a: Sequence[str], size: Size = ..., replace: bool = ..., p: ArrayLike | None = ..., axis: int = ..., shuffle: bool = ...) -> NDArray[np.str_]: ...
    @overload
    def choice(self, a: ArrayLike | Sequence[object], size: Size = ..., replace: bool = ..., p: ArrayLike | None = ..., axis: int = ..., shuffle: bool = ...) -> NDArray[Any]: ...
    @overload
    def categorical(self, weights: Sequence[Real] | None = ..., size: None = ..., *, logits: Sequence[Real] | None = ...) -> int:
        """For each row along the last axis, an index drawn in proportion to `weights`, or to exp(`logits`).

        The rows broadcast to `size` as other methods' parameters do, and a value takes one position.
        """

    @overload
    def categorical(self, weights: Sequence[Sequence[Real]] | None = ..., size: None = ..., *, logits: Sequence[Sequence[Real]] | None = ...) -> NDArray[np.int64]: ...
    @overload
    def categorical(self, weights: ArrayLike | None = ..., size: None = ..., *, logits: ArrayLike | None = ...) -> int | NDArray[np.int64]: ...
    @overload
    def categorical(self, weights: ArrayLike | None = ..., size: Size = ..., *, logits: ArrayLike | None = ...) -> NDArray[np.int64]: ...
    @overload
    def hyperexponential(self, weights: ArrayLike, rates: ArrayLike, size: None = ..., *, dtype: DTypeLike | None = ..., out: None = ...) -> float:
        """An exponential with rate `rates[i]`, where phase i is drawn in proportion to `weights[i]`."""

    @overload
    def hyperexponential(self, weights: ArrayLike, rates: ArrayLike, size: Size = ..., *, dtype: Float64 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def hyperexponential(self, weights: ArrayLike, rates: ArrayLike, size: Size = ..., *, dtype: Float32 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def hyperexponential(self, weights: ArrayLike, rates: ArrayLike, size: Size = ..., *, dtype: DTypeLike | None = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
    @overload
    def hyperexponential(self, weights: ArrayLike, rates: ArrayLike, size: None = ..., *, dtype: Float64 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float64]: ...
    @overload
    def hyperexponential(self, weights: ArrayLike, rates: ArrayLike, size: None = ..., *, dtype: Float32 = ..., out: NDArray[Any] | None = ...) -> NDArray[np.float32]: ...
    @overload
    def hyperexponential(self, weights: ArrayLike, rates: ArrayLike, size: None = ..., *, dtype: DTypeLike | None = ..., out: NDArray[Any] | None = ...) -> NDArray[np.floating[Any]]: ...
