"""Primality and factorisation up to 2^64.

Rabin, M. O. (1980), Probabilistic algorithm for testing primality, Journal of Number Theory, 12, 128-138.
Pollard, J. M. (1975), A Monte Carlo method for factorization, BIT, 15, 331-334.
Brent, R. P. (1980), An improved Monte Carlo factorization algorithm, BIT, 20, 176-184.
Sorenson, J. and Webster, J. (2017), Strong pseudoprimes to twelve prime bases, Mathematics of Computation,
86, 985-1003.
"""

def is_prime(n: int) -> bool:
    """Whether n, from 0 to 2^64, is prime."""

def factorize(n: int) -> dict[int, int]:
    """The primes of n, from 1 to 2^64, in rising order, each with its exponent."""
