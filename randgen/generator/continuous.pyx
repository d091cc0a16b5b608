"""Generator methods for continuous laws."""
from randgen._driver.call cimport by_method, draw_for

import numpy as np

from randgen._kernels.continuous import closed_form, exponential, gamma, normal, textbook
from randgen._kernels.continuous.beta import BETA, F
from randgen._kernels.continuous.textbook import EXPONENTIAL_POWER
from randgen._kernels.continuous.exponential import GUMBEL, PARETO, POWER, RAYLEIGH, WEIBULL
from randgen._kernels.continuous.gamma import CHISQUARE, LOG_GAMMA
from randgen._kernels.continuous.normal import LOGNORMAL
from randgen._kernels.continuous.closed_form import LAPLACE, LOGISTIC, TRIANGULAR
from randgen._kernels.continuous.student import STUDENT
from randgen._kernels.continuous.truncated_normal import TRUNCATED_NORMAL
from randgen._kernels.continuous.vonmises import VONMISES
from randgen._kernels.continuous.wald import WALD
from randgen.generator.base import Base

cdef dict NORMAL = normal.NORMAL | textbook.NORMAL
cdef dict EXPONENTIAL = exponential.EXPONENTIAL | textbook.EXPONENTIAL
cdef dict GAMMA = gamma.GAMMA | textbook.GAMMA
cdef dict CAUCHY = closed_form.CAUCHY | textbook.CAUCHY


class Continuous(Base):
    __slots__ = ()

    def standard_normal(self, size=None, dtype=np.float64, out=None, *, method="ziggurat"):
        """Normal values with mean 0 and standard deviation 1. `method` is as for `normal`."""
        return draw_for(self, by_method(NORMAL, method), size, dtype, out, 0.0, 1.0)

    def normal(self, loc=0.0, scale=1.0, size=None, *, dtype=np.float64, out=None, method="ziggurat"):
        """Normal values with mean `loc` and standard deviation `scale`.

        `method` is "ziggurat" (the fastest), "box_muller", "polar", "ratio", "rejection" or "inversion"
        (which rises with its uniform).
        """
        return draw_for(self, by_method(NORMAL, method), size, dtype, out, loc, scale)

    def truncated_normal(self, loc=0.0, scale=1.0, low=-np.inf, high=np.inf, size=None, *, dtype=np.float64,
                         out=None):
        """`normal(loc, scale)` given that it lies in [low, high]. The bounds are in data units."""
        return draw_for(self, TRUNCATED_NORMAL, size, dtype, out, loc, scale, low, high)

    def lognormal(self, mean=0.0, sigma=1.0, size=None, *, dtype=np.float64, out=None):
        """The exponential of a normal with that `mean` and standard deviation `sigma`."""
        return draw_for(self, LOGNORMAL, size, dtype, out, mean, sigma)

    def standard_exponential(self, size=None, dtype=np.float64, method="zig", out=None):
        """Exponential values with mean 1. `method` is as for `exponential`."""
        return draw_for(self, by_method(EXPONENTIAL, method), size, dtype, out, 1.0)

    def exponential(self, scale=1.0, size=None, *, dtype=np.float64, out=None, method="zig"):
        """Exponential values with mean `scale`.

        `method` is "zig" (the fastest), "inv" (which rises with its uniform) or "von_neumann".
        """
        return draw_for(self, by_method(EXPONENTIAL, method), size, dtype, out, scale)

    def standard_gamma(self, shape, size=None, dtype=np.float64, out=None, *, method="marsaglia_tsang"):
        """Gamma values with scale 1. `method` is as for `gamma`."""
        return draw_for(self, by_method(GAMMA, method), size, dtype, out, shape, 1.0)

    def gamma(self, shape, scale=1.0, size=None, *, dtype=np.float64, out=None, method="marsaglia_tsang"):
        """Gamma values, with density in proportion to x^(shape - 1) exp(-x / scale).

        `method` is "marsaglia_tsang" (the fastest) or "ratio", for every shape; "rejection", for shapes
        from 1 to 1e6; or "erlang", for whole shapes up to 1e6.
        """
        return draw_for(self, by_method(GAMMA, method), size, dtype, out, shape, scale)

    def log_gamma(self, shape, size=None, *, dtype=np.float64, out=None):
        """The logarithm of `standard_gamma(shape)`, finite also where a small shape makes that underflow."""
        return draw_for(self, LOG_GAMMA, size, dtype, out, shape)

    def chisquare(self, df, size=None, *, dtype=np.float64, out=None):
        """Chi-square values with `df` degrees of freedom."""
        return draw_for(self, CHISQUARE, size, dtype, out, df)

    def beta(self, a, b, size=None, *, dtype=np.float64, out=None):
        """Beta values on [0, 1], with density in proportion to x^(a - 1) (1 - x)^(b - 1)."""
        return draw_for(self, BETA, size, dtype, out, a, b)

    def f(self, dfnum, dfden, size=None, *, dtype=np.float64, out=None):
        """Fisher's F: the ratio of two chi-squares, each divided by its degrees of freedom."""
        return draw_for(self, F, size, dtype, out, dfnum, dfden)

    def standard_t(self, df, size=None, *, dtype=np.float64, out=None):
        """Student's t with `df` degrees of freedom."""
        return draw_for(self, STUDENT, size, dtype, out, df)

    def standard_cauchy(self, size=None, *, dtype=np.float64, out=None, method="inversion"):
        """Cauchy values with median 0 and quartiles -1 and 1. `method` is "inversion" or "ratio"."""
        return draw_for(self, by_method(CAUCHY, method), size, dtype, out)

    def exponential_power(self, alpha, size=None, *, dtype=np.float64, out=None):
        """Values on the whole line with density in proportion to exp(-|x|^alpha), for alpha from 1."""
        return draw_for(self, EXPONENTIAL_POWER, size, dtype, out, alpha)

    def gumbel(self, loc=0.0, scale=1.0, size=None, *, dtype=np.float64, out=None):
        """Gumbel values, the law of maxima, with CDF exp(-exp(-(x - loc) / scale))."""
        return draw_for(self, GUMBEL, size, dtype, out, loc, scale)

    def laplace(self, loc=0.0, scale=1.0, size=None, *, dtype=np.float64, out=None):
        """Laplace values, with density in proportion to exp(-|x - loc| / scale)."""
        return draw_for(self, LAPLACE, size, dtype, out, loc, scale)

    def logistic(self, loc=0.0, scale=1.0, size=None, *, dtype=np.float64, out=None):
        """Logistic values, with CDF 1 / (1 + exp(-(x - loc) / scale))."""
        return draw_for(self, LOGISTIC, size, dtype, out, loc, scale)

    def pareto(self, a, size=None, *, dtype=np.float64, out=None):
        """Pareto values of the second kind (Lomax), from 0, with survival function (1 + x)^-a."""
        return draw_for(self, PARETO, size, dtype, out, a)

    def power(self, a, size=None, *, dtype=np.float64, out=None):
        """Values on [0, 1] with CDF x^a."""
        return draw_for(self, POWER, size, dtype, out, a)

    def rayleigh(self, scale=1.0, size=None, *, dtype=np.float64, out=None):
        """Rayleigh values: the length of a vector of two normals with standard deviation `scale`."""
        return draw_for(self, RAYLEIGH, size, dtype, out, scale)

    def triangular(self, left, mode, right, size=None, *, dtype=np.float64, out=None):
        """Values on [left, right] whose density rises in a line to `mode` and falls in a line after it."""
        return draw_for(self, TRIANGULAR, size, dtype, out, left, mode, right)

    def vonmises(self, mu, kappa, size=None, *, dtype=np.float64, out=None):
        """Angles in [-pi, pi], with density in proportion to exp(kappa cos(x - mu))."""
        return draw_for(self, VONMISES, size, dtype, out, mu, kappa)

    def wald(self, mean, scale, size=None, *, dtype=np.float64, out=None):
        """Inverse Gaussian values with that `mean`, and variance mean^3 / scale."""
        return draw_for(self, WALD, size, dtype, out, mean, scale)

    def weibull(self, a, size=None, *, dtype=np.float64, out=None):
        """Weibull values, with survival function exp(-x^a)."""
        return draw_for(self, WEIBULL, size, dtype, out, a)
