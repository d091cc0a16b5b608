"""Generator methods for discrete laws."""
from randgen._driver.call cimport by_method, draw_for

from randgen._kernels.discrete.binomial import BINOMIAL
from randgen._kernels.discrete.geometric import GEOMETRIC, LOGSERIES
from randgen._kernels.discrete.hypergeometric import HYPERGEOMETRIC
from randgen._kernels.discrete.poisson import NEGATIVE_BINOMIAL, POISSON
from randgen._kernels.discrete.zipf import ZIPF
from randgen.generator.base import Base

cdef object FASTEST_POISSON = POISSON[None], FASTEST_BINOMIAL = BINOMIAL[None]


class Discrete(Base):
    __slots__ = ()

    def poisson(self, lam=1.0, size=None, *, out=None, method=None):
        """Poisson counts with mean `lam`, up to 9.2e18.

        `method` is None (the fastest), or a textbook method whose cost grows with `lam`: "inversion" or
        "mode" (searches from 0 and from the mode, which rise with their uniform; up to 1e8) or "arrivals"
        (up to 1e5).
        """
        law = FASTEST_POISSON if method is None else by_method(POISSON, method)
        return draw_for(self, law, size, None, out, lam)

    def binomial(self, n, p, size=None, *, out=None, method=None):
        """The number of successes in `n` trials, each with chance `p`.

        `method` is None (the fastest), or a textbook method whose cost grows with `n`: "inversion" (which
        rises with its uniform; n below 2^53 and a variance up to 1e8) or "bernoulli" (n up to 1e5).
        """
        law = FASTEST_BINOMIAL if method is None else by_method(BINOMIAL, method)
        return draw_for(self, law, size, None, out, n, p)

    def negative_binomial(self, n, p, size=None, *, out=None):
        """The failures before success number `n`, which need not be whole. A success has chance `p`."""
        return draw_for(self, NEGATIVE_BINOMIAL, size, None, out, n, p)

    def geometric(self, p, size=None, *, out=None):
        """The number of trials up to and with the first success. It saturates at the int64 maximum."""
        return draw_for(self, GEOMETRIC, size, None, out, p)

    def hypergeometric(self, ngood, nbad, nsample, size=None, *, out=None):
        """The number of good items among `nsample` drawn without replacement from `ngood` + `nbad`."""
        return draw_for(self, HYPERGEOMETRIC, size, None, out, ngood, nbad, nsample)

    def logseries(self, p, size=None, *, out=None):
        """Values k from 1, with probability in proportion to p^k / k."""
        return draw_for(self, LOGSERIES, size, None, out, p)

    def zipf(self, a, size=None, *, out=None):
        """Values k from 1 to the int64 maximum, with probability in proportion to k^-a."""
        return draw_for(self, ZIPF, size, None, out, a)
