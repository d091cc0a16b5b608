# Made by tools/make_stubs.py. Do not edit.
# mypy: disable-error-code="override, overload-overlap"
"""Generator methods for discrete laws."""

from typing import Any
from typing import overload
from typing import SupportsIndex
from collections.abc import Sequence
import numpy as np
from numpy.typing import ArrayLike
from numpy.typing import NDArray
from randgen.generator.base import Base

class Discrete(Base):
    @overload
    def poisson(self, lam: float = ..., size: None = ..., *, out: None = ..., method: str | None = ...) -> int:
        """Poisson counts with mean `lam`, up to 9.2e18.

        `method` is None (the fastest), or a textbook method whose cost grows with `lam`: "inversion" or
        "mode" (searches from 0 and from the mode, which rise with their uniform; up to 1e8) or "arrivals"
        (up to 1e5).
        """

    @overload
    def poisson(self, lam: ArrayLike = ..., *, size: SupportsIndex | Sequence[SupportsIndex], out: NDArray[Any] | None = ..., method: str | None = ...) -> NDArray[np.int64]: ...
    @overload
    def poisson(self, lam: ArrayLike = ..., size: SupportsIndex | Sequence[SupportsIndex] | None = ..., *, out: NDArray[Any] | None = ..., method: str | None = ...) -> Any: ...
    @overload
    def binomial(self, n: float, p: float, size: None = ..., *, out: None = ..., method: str | None = ...) -> int:
        """The number of successes in `n` trials, each with chance `p`.

        `method` is None (the fastest), or a textbook method whose cost grows with `n`: "inversion" (which
        rises with its uniform; n below 2^53 and a variance up to 1e8) or "bernoulli" (n up to 1e5).
        """

    @overload
    def binomial(self, n: ArrayLike, p: ArrayLike, *, size: SupportsIndex | Sequence[SupportsIndex], out: NDArray[Any] | None = ..., method: str | None = ...) -> NDArray[np.int64]: ...
    @overload
    def binomial(self, n: ArrayLike, p: ArrayLike, size: SupportsIndex | Sequence[SupportsIndex] | None = ..., *, out: NDArray[Any] | None = ..., method: str | None = ...) -> Any: ...
    @overload
    def negative_binomial(self, n: float, p: float, size: None = ..., *, out: None = ...) -> int:
        """The failures before success number `n`, which need not be whole. A success has chance `p`."""

    @overload
    def negative_binomial(self, n: ArrayLike, p: ArrayLike, *, size: SupportsIndex | Sequence[SupportsIndex], out: NDArray[Any] | None = ...) -> NDArray[np.int64]: ...
    @overload
    def negative_binomial(self, n: ArrayLike, p: ArrayLike, size: SupportsIndex | Sequence[SupportsIndex] | None = ..., *, out: NDArray[Any] | None = ...) -> Any: ...
    @overload
    def geometric(self, p: float, size: None = ..., *, out: None = ...) -> int:
        """The number of trials up to and with the first success. It saturates at the int64 maximum."""

    @overload
    def geometric(self, p: ArrayLike, *, size: SupportsIndex | Sequence[SupportsIndex], out: NDArray[Any] | None = ...) -> NDArray[np.int64]: ...
    @overload
    def geometric(self, p: ArrayLike, size: SupportsIndex | Sequence[SupportsIndex] | None = ..., *, out: NDArray[Any] | None = ...) -> Any: ...
    @overload
    def hypergeometric(self, ngood: float, nbad: float, nsample: float, size: None = ..., *, out: None = ...) -> int:
        """The number of good items among `nsample` drawn without replacement from `ngood` + `nbad`."""

    @overload
    def hypergeometric(self, ngood: ArrayLike, nbad: ArrayLike, nsample: ArrayLike, *, size: SupportsIndex | Sequence[SupportsIndex], out: NDArray[Any] | None = ...) -> NDArray[np.int64]: ...
    @overload
    def hypergeometric(self, ngood: ArrayLike, nbad: ArrayLike, nsample: ArrayLike, size: SupportsIndex | Sequence[SupportsIndex] | None = ..., *, out: NDArray[Any] | None = ...) -> Any: ...
    @overload
    def logseries(self, p: float, size: None = ..., *, out: None = ...) -> int:
        """Values k from 1, with probability in proportion to p^k / k."""

    @overload
    def logseries(self, p: ArrayLike, *, size: SupportsIndex | Sequence[SupportsIndex], out: NDArray[Any] | None = ...) -> NDArray[np.int64]: ...
    @overload
    def logseries(self, p: ArrayLike, size: SupportsIndex | Sequence[SupportsIndex] | None = ..., *, out: NDArray[Any] | None = ...) -> Any: ...
    @overload
    def zipf(self, a: float, size: None = ..., *, out: None = ...) -> int:
        """Values k from 1 to the int64 maximum, with probability in proportion to k^-a."""

    @overload
    def zipf(self, a: ArrayLike, *, size: SupportsIndex | Sequence[SupportsIndex], out: NDArray[Any] | None = ...) -> NDArray[np.int64]: ...
    @overload
    def zipf(self, a: ArrayLike, size: SupportsIndex | Sequence[SupportsIndex] | None = ..., *, out: NDArray[Any] | None = ...) -> Any: ...
