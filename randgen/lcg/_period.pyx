"""Periods by number theory. The sequence splits into one sequence per prime power of the modulus."""
from libc.stdint cimport uint64_t

from randgen.lcg._modular cimport Affine, apply, iterate, jump, power, stored

from math import lcm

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

    It is found by factorising m, not by stepping, so any modulus takes milliseconds.

    Parameters
    ----------
    m : int
        The modulus, from 2 to 2^64.
    a, c : int
        The multiplier and the increment, from 0 to m - 1.
    seed : int
        The first state, from 0 to m - 1.

    Returns
    -------
    int
        The period, from 1 to m.

    Raises
    ------
    TypeError
        If an argument is not an integer.
    ValueError
        If an argument is out of its range.

    See Also
    --------
    tail_length : The number of states before the cycle.
    check_full_period : Why the period is, or is not, m.

    Examples
    --------
    >>> from randgen import lcg
    >>> lcg.period(256, 135, 123, seed=13)
    64
    >>> lcg.period(*lcg.PRESETS["mmix"], seed=0) == 2**64
    True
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
    """How many states of x' = (a x + c) mod m, from `seed` on, never come again.

    Parameters
    ----------
    m : int
        The modulus, from 2 to 2^64.
    a, c : int
        The multiplier and the increment, from 0 to m - 1.
    seed : int
        The first state, from 0 to m - 1.

    Returns
    -------
    int
        The number of states before the cycle. It is 0 if a and m are coprime, and never above 64.

    Raises
    ------
    TypeError
        If an argument is not an integer.
    ValueError
        If an argument is out of its range.

    See Also
    --------
    period : The length of the cycle.

    Examples
    --------
    Doubling modulo 1000 goes 1, 2, 4, 8, and of these only 8 returns.

    >>> from randgen import lcg
    >>> lcg.tail_length(1000, 2, 0, seed=1)
    3
    """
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
    """Whether the powers of `a` run through all p - 1 non-zero residues of the prime `p`.

    Exactly then has x' = a x mod p the period p - 1, from every seed but 0.

    Parameters
    ----------
    a : int
        The multiplier, which is not negative. It is taken modulo `p`.
    p : int
        A prime below 2^64.

    Returns
    -------
    bool
        True if `a` is a primitive root.

    Raises
    ------
    TypeError
        If an argument is not an integer.
    ValueError
        If `a` is negative, or `p` is not a prime below 2^64.

    Examples
    --------
    >>> from randgen import lcg
    >>> [a for a in range(7) if lcg.is_primitive_root(a, 7)]
    [3, 5]
    >>> lcg.is_primitive_root(16807, 2**31 - 1)
    True
    """
    p = modulus(p, "p")
    if not is_prime(p):
        raise ValueError(f"p must be prime, got {p}")
    a = whole_number("a", a, 0) % p
    return bool(primitive_roots([a], p))


def primitive_roots(list residues, uint64_t p):
    """Those residues that are primitive roots of the prime p: no a^((p - 1) / q) is 1, for a prime q."""
    cdef uint64_t q
    roots = [a for a in residues if a]
    for q in factorize(p - 1):
        roots = [a for a in roots if power(a, (p - 1) // q, p) != 1]
    return roots
