"""Samplers for the user's own law: built once, sampled often."""

from randgen.samplers._base import Sampler
from randgen.samplers._profile import Profile, profile
from randgen.samplers.alias import AliasTable
from randgen.samplers.composition import Compound, Convolution, Mixture
from randgen.samplers.digit_table import DigitTable
from randgen.samplers.discrete_inversion import DiscreteInversion
from randgen.samplers.inversion import Inversion
from randgen.samplers.log_concave import LogConcave
from randgen.samplers.numerical_inversion import NumericalInversion
from randgen.samplers.order_statistic import OrderStatistic
from randgen.samplers.ratio_of_uniforms import RatioOfUniforms
from randgen.samplers.rejection import Rejection
from randgen.samplers.scipy_sampler import SciPySampler, from_scipy

__all__ = [
    "AliasTable",
    "Compound",
    "Convolution",
    "DigitTable",
    "DiscreteInversion",
    "Inversion",
    "LogConcave",
    "Mixture",
    "NumericalInversion",
    "OrderStatistic",
    "Profile",
    "RatioOfUniforms",
    "Rejection",
    "Sampler",
    "SciPySampler",
    "from_scipy",
    "profile",
]
