"""Stands in for `numpy.random`. Its functions are those of one shared `RandomState`, safe under threads.

Until it is seeded, a forked child gets a stream of its own. Once seeded, the child goes on where its parent
was.
"""

import os
from typing import TYPE_CHECKING

from numpy.random import MT19937, PCG64, PCG64DXSM, SFC64, BitGenerator, Philox, SeedSequence

from randgen.bit_generators.ars import ARS
from randgen.generator import Generator, default_rng
from randgen.random.state import RandomState

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

__all__ = [
    "ARS",
    "MT19937",
    "PCG64",
    "PCG64DXSM",
    "SFC64",
    "BitGenerator",
    "Generator",
    "Philox",
    "RandomState",
    "SeedSequence",
    "beta",
    "binomial",
    "bytes",
    "chisquare",
    "choice",
    "default_rng",
    "dirichlet",
    "exponential",
    "f",
    "gamma",
    "geometric",
    "get_bit_generator",
    "get_state",
    "gumbel",
    "hypergeometric",
    "laplace",
    "logistic",
    "lognormal",
    "logseries",
    "multinomial",
    "multivariate_normal",
    "negative_binomial",
    "noncentral_chisquare",
    "noncentral_f",
    "normal",
    "pareto",
    "permutation",
    "poisson",
    "power",
    "rand",
    "randint",
    "randn",
    "random",
    "random_integers",
    "random_sample",
    "ranf",
    "rayleigh",
    "sample",
    "seed",
    "set_bit_generator",
    "set_state",
    "shuffle",
    "standard_cauchy",
    "standard_exponential",
    "standard_gamma",
    "standard_normal",
    "standard_t",
    "triangular",
    "uniform",
    "vonmises",
    "wald",
    "weibull",
    "zipf",
]


def _key(bit_generator: BitGenerator) -> int | None:
    return bit_generator.state["state"]["key"] if isinstance(bit_generator, ARS) else None


def seed(seed: "ArrayLike | SeedSequence | None" = None) -> None:
    """Start this module's functions again from a seed, on a new bit generator of the present kind.

    Parameters
    ----------
    seed : None, int, array_like of ints or SeedSequence, optional
        Non-negative integers of any size. None takes fresh entropy, and then each forked child process gets
        a stream of its own.

    Raises
    ------
    TypeError
        If `seed` holds anything but integers.
    ValueError
        If `seed` is empty, or holds a negative or a masked item.

    Notes
    -----
    The values are those of ``default_rng(seed)``, not NumPy's. `numpy.random` itself is not seeded.

    Examples
    --------
    >>> from randgen import random
    >>> random.seed(42)
    >>> random.rand(2).round(3)
    array([0.326, 0.31 ])
    """
    global _entropy_key
    _shared.seed(seed)
    if seed is None:
        _entropy_key = _key(get_bit_generator())


def get_bit_generator() -> BitGenerator:
    """The bit generator behind this module's functions.

    Returns
    -------
    BitGenerator
        An `ARS`, unless `set_bit_generator` gave another. `seed` replaces it with a new one.

    Examples
    --------
    >>> from randgen import random
    >>> random.seed(42)
    >>> values = random.rand(5)
    >>> random.get_bit_generator().position
    5
    """
    bit_generator: BitGenerator = _shared._stream.bit_generator
    return bit_generator


def set_bit_generator(bitgen: BitGenerator) -> None:
    """Make this module's functions draw from another bit generator.

    Parameters
    ----------
    bitgen : BitGenerator
        It is shared, not copied.

    Raises
    ------
    TypeError
        If `bitgen` is not an instance of a bit generator.

    Examples
    --------
    >>> from randgen import random
    >>> random.set_bit_generator(random.ARS(42).advance(1))
    >>> round(random.rand(), 3)
    0.31
    """
    if not isinstance(bitgen, BitGenerator):
        raise TypeError(f"bitgen must be a BitGenerator such as ARS(seed), got {bitgen!r}")
    RandomState.__init__(_shared, bitgen)


def _after_fork() -> None:
    """The key says whether the stream is unseeded, so saving and restoring the state does not change that."""
    bit_generator = get_bit_generator()
    if _entropy_key is not None and _key(bit_generator) == _entropy_key:
        seed()


_shared = RandomState()
_entropy_key = _key(get_bit_generator())
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)

beta = _shared.beta
binomial = _shared.binomial
bytes = _shared.bytes
chisquare = _shared.chisquare
choice = _shared.choice
dirichlet = _shared.dirichlet
exponential = _shared.exponential
f = _shared.f
gamma = _shared.gamma
geometric = _shared.geometric
get_state = _shared.get_state
gumbel = _shared.gumbel
hypergeometric = _shared.hypergeometric
laplace = _shared.laplace
logistic = _shared.logistic
lognormal = _shared.lognormal
logseries = _shared.logseries
multinomial = _shared.multinomial
multivariate_normal = _shared.multivariate_normal
negative_binomial = _shared.negative_binomial
noncentral_chisquare = _shared.noncentral_chisquare
noncentral_f = _shared.noncentral_f
normal = _shared.normal
pareto = _shared.pareto
permutation = _shared.permutation
poisson = _shared.poisson
power = _shared.power
rand = _shared.rand
randint = _shared.randint
randn = _shared.randn
random = _shared.random
random_integers = _shared.random_integers
random_sample = _shared.random_sample
rayleigh = _shared.rayleigh
set_state = _shared.set_state
shuffle = _shared.shuffle
standard_cauchy = _shared.standard_cauchy
standard_exponential = _shared.standard_exponential
standard_gamma = _shared.standard_gamma
standard_normal = _shared.standard_normal
standard_t = _shared.standard_t
triangular = _shared.triangular
uniform = _shared.uniform
vonmises = _shared.vonmises
wald = _shared.wald
weibull = _shared.weibull
zipf = _shared.zipf
ranf = sample = random_sample
