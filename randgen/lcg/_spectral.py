"""The spectral test: how far apart lie the hyperplanes that hold a generator's tuples."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import SupportsIndex

from randgen._arguments import whole_number
from randgen._pickling import public_in
from randgen.lcg._lattice import DualLattice
from randgen.lcg._parameters import parameters

# Hermite's constant to the power t: in t dimensions, nu^(2t) is at most this times m^2.
HERMITE_POWER = {2: 4 / 3, 3: 2, 4: 4, 5: 8, 6: 64 / 3, 7: 64, 8: 256}
MAX_DIM = max(HERMITE_POWER)


@public_in("randgen.lcg")
@dataclass(frozen=True)
class SpectralResult:
    """The outcome of `spectral_test`: the most widely spaced parallel hyperplanes that hold all tuples.

    It prints as a report.

    Parameters
    ----------
    m, a, c : int
        The modulus, the multiplier and the increment.
    lattice_modulus : int
        The modulus of the lattice on which the tuples lie: m, or m / 4 as `spectral_test` explains.
    vector : tuple of int
        The planes' normal. It is the shortest non-zero v with v[0] + v[1] a + v[2] a^2 + ... = 0 modulo
        `lattice_modulus`, and its length is called nu.

    Examples
    --------
    >>> from randgen import lcg
    >>> result = lcg.spectral_test(*lcg.PRESETS["randu"], dim=3)
    >>> result.vector, result.nu_squared, result.planes
    ((9, -6, 1), 118, 15)
    """

    m: int
    a: int
    c: int
    lattice_modulus: int
    vector: tuple[int, ...]

    @property
    def dim(self) -> int:
        """The length t of a tuple."""
        return len(self.vector)

    @property
    def nu_squared(self) -> int:
        """The squared length of `vector`."""
        return sum(entry * entry for entry in self.vector)

    @property
    def distance(self) -> float:
        """The gap between neighbouring planes, 1 / nu."""
        return 1 / math.sqrt(self.nu_squared)

    @property
    def merit(self) -> float:
        """The ratio of nu to the most that any lattice of this density could have: 1 is the best."""
        best = HERMITE_POWER[self.dim] * self.lattice_modulus**2
        return math.sqrt(self.nu_squared / math.pow(best, 1 / self.dim))

    @property
    def mu(self) -> float:
        """Knuth's figure: the volume of a ball of radius nu, over the lattice modulus."""
        ball = math.pow(math.pi * self.nu_squared, self.dim / 2) / math.gamma(self.dim / 2 + 1)
        return ball / self.lattice_modulus

    @property
    def marsaglia_bound(self) -> int:
        """Whatever the multiplier, some family of floor((t! m)^(1/t)) planes or fewer holds all tuples."""
        volume = math.factorial(self.dim) * self.m
        root = round(math.pow(volume, 1 / self.dim))
        return root - 1 if root**self.dim > volume else root

    @property
    def planes(self) -> int:
        """How many of the planes cross the cube of states. One that only clips a corner may be empty."""
        # Odd states are all alike modulo 4 if a = 1 mod 4, and otherwise fall on two shifted lattices.
        seeds = (0,) if self.lattice_modulus == self.m else (1, self.a % 4)
        offsets = {self._offset(seed) for seed in seeds}
        low = (self.m - 1) * sum(entry for entry in self.vector if entry < 0)
        high = (self.m - 1) * sum(entry for entry in self.vector if entry > 0)
        if low == 0 and self.c == 0 and math.gcd(self.a, self.m) == 1:
            low = 1  # the state 0 never comes
        return sum((high - offset) // self.m - (low - 1 - offset) // self.m for offset in offsets)

    def _offset(self, x: int) -> int:
        """vector . (x, x', x'', ...) modulo m."""
        total = 0
        for entry in self.vector:
            total += entry * x
            x = (self.a * x + self.c) % self.m
        return total % self.m

    def __str__(self) -> str:
        return (
            f"In {self.dim} dimensions the tuples lie on {self.planes} planes, {self.distance:.3g} apart "
            f"(Marsaglia's bound: {self.marsaglia_bound}).\n"
            f"  normal {self.vector}, nu^2 = {self.nu_squared}, merit {self.merit:.4f}"
        )


def spectral_test(m: SupportsIndex, a: SupportsIndex, c: SupportsIndex, dim: SupportsIndex) -> SpectralResult:
    """Find the widest gaps between hyperplanes that hold all tuples of a generator's successive uniforms.

    The tuples of x' = (a x + c) mod m form a lattice, which many families of parallel hyperplanes cover. The
    wider the gaps, the worse the generator. The widest are found by lattice reduction and an exhaustive
    search, in integer arithmetic, so the result is exact.

    Parameters
    ----------
    m : int
        The modulus, from 2 to 2^64.
    a, c : int
        The multiplier and the increment, from 0 to m - 1.
    dim : int
        The length of a tuple, from 2 to 8.

    Returns
    -------
    SpectralResult
        The planes' normal, their spacing and number, and figures of merit.

    Raises
    ------
    TypeError
        If an argument is not an integer.
    ValueError
        If an argument is out of its range.

    Notes
    -----
    With c = 0, an odd a and a power of two from 8 up for m, the generator is run from odd seeds and reaches
    at most m / 4 states. The lattice is then taken modulo m / 4.

    References
    ----------
    Coveyou, R. R. and MacPherson, R. D. (1967). Fourier analysis of uniform random number generators.
    *Journal of the ACM*, 14, 100-119.

    Marsaglia, G. (1968). Random numbers fall mainly in the planes. *Proceedings of the National Academy of
    Sciences*, 61, 25-28.

    Knuth, D. E. (1998). *The Art of Computer Programming, Volume 2: Seminumerical Algorithms*, third
    edition. Addison-Wesley. Section 3.3.4.

    Examples
    --------
    >>> from randgen import lcg
    >>> print(lcg.spectral_test(*lcg.PRESETS["randu"], dim=3))
    In 3 dimensions the tuples lie on 15 planes, 0.0921 apart (Marsaglia's bound: 2344).
      normal (9, -6, 1), nu^2 = 118, merit 0.0119
    """
    *_, result = spectral_tests(*parameters(m, a, c), whole_number("dim", dim, 2, MAX_DIM))
    return result


def spectral_tests(m: int, a: int, c: int, max_dim: int) -> Iterator[SpectralResult]:
    """The results in 2 to max_dim dimensions, each built on the last, for checked parameters."""
    odd_states = c == 0 and a % 2 == 1 and m >= 8 and m.bit_count() == 1
    lattice_modulus = m // 4 if odd_states else m
    lattice = DualLattice(lattice_modulus, a)
    while lattice.dim < max_dim:
        lattice.grow()
        yield SpectralResult(m, a, c, lattice_modulus, lattice.shortest())
