# Made by tools/make_stubs.py. Do not edit.
# mypy: disable-error-code="override, overload-overlap"
"""Generator methods for discrete laws."""

from typing import Any
from typing import overload
import numpy as np
from numpy.typing import ArrayLike
from numpy.typing import NDArray
from randgen.generator.base import Base
from randgen.generator.hints import Real
from randgen.generator.hints import Size

class Discrete(Base):
    @overload
    def poisson(self, lam: Real = ..., size: None = ..., *, out: None = ..., method: str | None = ...) -> int:
        """Poisson counts with mean `lam`, up to 9.2e18.

        `method` is None (the fastest), or a textbook method whose cost grows with `lam`: "inversion" or
        "mode" (searches from 0 and from the mode, which rise with their uniform; up to 1e8) or "arrivals"
        (up to 1e5).
        """

    @overload
    def poisson(self, lam: ArrayLike = ..., size: Size = ..., *, out: NDArray[Any] | None = ..., method: str | None = ...) -> NDArray[np.int64]: ...
    @overload
    def poisson(self, lam: ArrayLike = ..., size: None = ..., *, out: NDArray[Any] | None = ..., method: str | None = ...) -> NDArray[np.int64]: ...
    @overload
    def binomial(self, n: Real, p: Real, size: None = ..., *, out: None = ..., method: str | None = ...) -> int:
        """The number of successes in `n` trials, each with chance `p`.

        `method` is None (the fastest), or a textbook method whose cost grows with `n`: "inversion" (which
        rises with its uniform; n below 2^53 and a variance up to 1e8) or "bernoulli" (n up to 1e5).
        """

    @overload
    def binomial(self, n: ArrayLike, p: ArrayLike, size: Size = ..., *, out: NDArray[Any] | None = ..., method: str | None = ...) -> NDArray[np.int64]: ...
    @overload
    def binomial(self, n: ArrayLike, p: ArrayLike, size: None = ..., *, out: NDArray[Any] | None = ..., method: str | None = ...) -> NDArray[np.int64]: ...
    @overload
    def negative_binomial(self, n: Real, p: Real, size: None = ..., *, out: None = ...) -> int:
        """The failures before success number `n`, which need not be whole. A success has chance `p`."""

    @overload
    def negative_binomial(self, n: ArrayLike, p: ArrayLike, size: Size = ..., *, out: NDArray[Any] | None = ...) -> NDArray[np.int64]: ...
    @overload
    def negative_binomial(self, n: ArrayLike, p: ArrayLike, size: None = ..., *, out: NDArray[Any] | None = ...) -> NDArray[np.int64]: ...
    @overload
    def geometric(self, p: Real, size: None = ..., *, out: None = ...) -> int:
        """The number of trials up to and with the first success. It saturates at the int64 maximum."""

    @overload
    def geometric(self, p: ArrayLike, size: Size = ..., *, out: NDArray[Any] | None = ...) -> NDArray[np.int64]: ...
    @overload
    def geometric(self, p: ArrayLike, size: None = ..., *, out: NDArray[Any] | None = ...) -> NDArray[np.int64]: ...
    @overload
    def hypergeometric(self, ngood: Real, nbad: Real, nsample: Real, size: None = ..., *, out: None = ...) -> int:
        """The number of good items among `nsample` drawn without replacement from `ngood` + `nbad`."""

    @overload
    def hypergeometric(self, ngood: ArrayLike, nbad: ArrayLike, nsample: ArrayLike, size: Size = ..., *, out: NDArray[Any] | None = ...) -> NDArray[np.int64]: ...
    @overload
    def hypergeometric(self, ngood: ArrayLike, nbad: ArrayLike, nsample: ArrayLike, size: None = ..., *, out: NDArray[Any] | None = ...) -> NDArray[np.int64]: ...
    @overload
    def logseries(self, p: Real, size: None = ..., *, out: None = ...) -> int:
        """Values k from 1, with probability in proportion to p^k / k."""

    @overload
    def logseries(self, p: ArrayLike, size: Size = ..., *, out: NDArray[Any] | None = ...) -> NDArray[np.int64]: ...
    @overload
    def logseries(self, p: ArrayLike, size: None = ..., *, out: NDArray[Any] | None = ...) -> NDArray[np.int64]: ...
    @overload
    def zipf(self, a: Real, size: None = ..., *, out: None = ...) -> int:
        """Values k from 1 to the int64 maximum, with probability in proportion to k^-a."""

    @overload
    def zipf(self, a: ArrayLike, size: Size = ..., *, out: NDArray[Any] | None = ...) -> NDArray[np.int64]: ...
    @overload
    def zipf(self, a: ArrayLike, size: None = ..., *, out: NDArray[Any] | None = ...) -> NDArray[np.int64]: ...
