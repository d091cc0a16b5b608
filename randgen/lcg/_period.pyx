"""Periods by number theory. The sequence splits into one sequence per prime power of the modulus."""
from libc.stdint cimport uint64_t

from randgen.lcg._modular cimport Affine, apply, iterate, jump, power, stored

from math import lcm

import numpy as np

from randgen._arguments import whole_number
from randgen.lcg._parameters import modulus, parameters
from randgen.lcg._primes import factorize, is_prime


cdef object cycle_length(Affine f, uint64_t x, object multiple):
    """The length of the cycle of f through x, given a multiple of it."""
    cdef Affine g
    length = 1
    for p, exponent in factorize(multiple).items():
        # Under g, the cycle's length is the power of p in its length under f.
        g = iterate(f, multiple // p ** exponent)
        while apply(g, x) != x:
            g = iterate(g, p)
            length *= p
    return length


def period(m, a, c, seed):
    """The length of the cycle that x' = (a x + c) mod m falls into from `seed`.

    It takes milliseconds for any m up to 2^64. `tail_length` counts the states before the cycle.
    """
    m, a, c = parameters(m, a, c)
    seed = whole_number("seed", seed, 0, m - 1)
    length = 1
    for p, exponent in factorize(m).items():
        if a % p == 0:  # this part contracts to a fixed point
            continue
        q = p ** exponent
        # The maps with a = 1 mod p form a p-group. Any other is a multiplication about its fixed point.
        multiple = q if a % p == 1 else q // p * (p - 1)
        length = lcm(length, cycle_length(Affine(stored(q), a % q, c % q), seed % q, multiple))
    return length


def tail_length(m, a, c, seed):
    """How many states, from `seed` on, never recur. It is 0 if a and m are coprime, and at most 64."""
    length = period(m, a, c, seed)
    m, a, c = parameters(m, a, c)
    cdef Affine f = Affine(stored(m), a, c)
    cdef Affine lap = jump(f, length)
    cdef uint64_t x = whole_number("seed", seed, 0)
    cdef int tail = 0
    while apply(lap, x) != x:
        x = apply(f, x)
        tail += 1
    return tail


def is_primitive_root(a, p):
    """Whether the powers of `a` run through all p - 1 non-zero residues of the prime `p`."""
    p = modulus(p, "p")
    if not is_prime(p):
        raise ValueError(f"p must be prime, got {p}")
    a = whole_number("a", a, 0) % p
    return bool(primitive_roots(np.array([a], dtype=np.uint64), p)[0])


def primitive_roots(const uint64_t[::1] residues, uint64_t p):
    """Which residues are primitive roots of the prime p: those with no a^((p - 1) / q) equal to 1."""
    result = np.asarray(residues) != 0
    cdef unsigned char[::1] primitive = result.view(np.uint8)
    cdef uint64_t q
    cdef Py_ssize_t i
    for q in factorize(p - 1):
        for i in range(residues.shape[0]):
            primitive[i] = primitive[i] and power(residues[i], (p - 1) // q, p) != 1
    return result


def not_one_modulo(const uint64_t[::1] multipliers, uint64_t divisor):
    """For each multiplier a, whether `divisor` fails to divide a - 1."""
    result = np.empty(multipliers.shape[0], dtype=bool)
    cdef unsigned char[::1] fails = result.view(np.uint8)
    cdef uint64_t one = 1 % divisor
    cdef Py_ssize_t i
    with nogil:
        for i in range(multipliers.shape[0]):
            fails[i] = multipliers[i] % divisor != one
    return result
