"""Primality and factorisation up to 2^64.

Rabin, M. O. (1980), Probabilistic algorithm for testing primality, Journal of Number Theory, 12, 128-138.
Pollard, J. M. (1975), A Monte Carlo method for factorization, BIT, 15, 331-334.
Brent, R. P. (1980), An improved Monte Carlo factorization algorithm, BIT, 20, 176-184.
Sorenson, J. and Webster, J. (2017), Strong pseudoprimes to twelve prime bases, Mathematics of Computation,
86, 985-1003.
"""
from libc.stdint cimport uint64_t

from randgen.lcg._modular cimport multiply_add, power

from randgen.lcg._parameters import MAX_MODULUS

# As Miller-Rabin bases, the first twelve primes expose every composite below 2^64.
cdef uint64_t[12] SMALL_PRIMES = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37]

cdef enum:
    STEPS_PER_GCD = 128


cdef uint64_t gcd(uint64_t x, uint64_t y) noexcept nogil:
    while y:
        x, y = y, x % y
    return x


cdef bint proves_composite(uint64_t base, uint64_t n) noexcept nogil:
    """The Miller-Rabin test of an odd n."""
    cdef uint64_t exponent = n - 1, x
    while exponent % 2 == 0:
        exponent //= 2
    x = power(base, exponent, n)
    if x == 1:
        return False
    while exponent != n - 1:
        if x == n - 1:
            return False
        x = multiply_add(x, x, 0, n)
        exponent *= 2
    return True


cdef bint prime(uint64_t n) noexcept nogil:
    cdef int i
    if n < 2:
        return False
    for i in range(12):
        if n % SMALL_PRIMES[i] == 0:
            return n == SMALL_PRIMES[i]
    for i in range(12):
        if proves_composite(SMALL_PRIMES[i], n):
            return False
    return True


cdef uint64_t rho(uint64_t n, uint64_t shift, uint64_t steps_per_gcd) noexcept nogil:
    """Pollard's rho on x^2 + shift, with Brent's cycle search: a divisor above 1, which may be n."""
    cdef uint64_t x = 2, anchor = 2, product = 1, step = 0, divisor = 1
    while divisor == 1:
        x = multiply_add(x, x, shift, n)
        product = multiply_add(product, x - anchor if x > anchor else anchor - x, 0, n)
        step += 1
        if step & (step - 1) == 0:
            anchor = x
        if step % steps_per_gcd == 0:
            divisor = gcd(n, product)
    return divisor


cdef uint64_t proper_divisor(uint64_t n) noexcept nogil:
    """A divisor of the composite n, other than 1 and n."""
    cdef uint64_t shift = 0, divisor = n
    cdef int i
    for i in range(12):
        if n % SMALL_PRIMES[i] == 0:
            return SMALL_PRIMES[i]
    while divisor == n:
        shift += 1
        divisor = rho(n, shift, STEPS_PER_GCD)
        if divisor == n:  # every factor fell into one batch
            divisor = rho(n, shift, 1)
    return divisor


def is_prime(n):
    """Whether n, from 0 to 2^64, is prime."""
    return n != MAX_MODULUS and prime(n)


def factorize(n):
    """The primes of n, from 1 to 2^64, in rising order, each with its exponent."""
    cdef uint64_t part, divisor
    if n == MAX_MODULUS:
        return {2: 64}
    primes = []
    parts = [n] if n > 1 else []
    while parts:
        part = parts.pop()
        if prime(part):
            primes.append(part)
        else:
            divisor = proper_divisor(part)
            parts += [divisor, part // divisor]
    return {p: primes.count(p) for p in sorted(primes)}
