"""Checks weights, and turns them into integer shares of 2^63 with the same bits on every CPU."""
cimport numpy as cnp
from libc.math cimport frexp, ldexp
from libc.stdint cimport int64_t

from randgen._math.bits cimport INFINITY, as_bits

import reprlib

import numpy as np

from randgen._masks import refuse_masked

cnp.import_array()


cdef extern from *:
    ctypedef unsigned long long uint128 "unsigned __int128"

TOTAL = 2**63


cdef Py_ssize_t heaviest(const double* weights, Py_ssize_t n, str name) except -1:
    cdef Py_ssize_t i, best = 0
    cdef uint64_t most = 0
    for i in range(n):
        if as_bits(weights[i]) > most:  # as it is for all that is negative or not finite
            if not 0 <= weights[i] < INFINITY:
                raise ValueError(f"{name} must be non-negative and finite, got {weights[i]} at index {i}")
            if weights[i] > 0:
                best, most = i, as_bits(weights[i])
    if most == 0:
        raise ValueError(f"{name} must not all be zero, got zeros from index 0 to {n - 1}")
    return best


cdef uint64_t reciprocal_of(uint128 total, int shift) noexcept:
    """2^(63 + shift) // total by long division, for the least shift with 2^shift >= total."""
    cdef uint128 rest = (<uint128>1 << shift) - total
    cdef uint64_t quotient = 1, bit
    cdef int _
    for _ in range(63):
        rest = 2 * rest - total
        bit = rest >> 127 ^ 1
        rest += total & (<uint128>bit - 1)
        quotient = 2 * quotient + bit
    return quotient


cdef int share_out(const double* weights, Py_ssize_t n, str name, uint64_t* shares) except -1:
    """Checks n weights, and writes their shares."""
    cdef Py_ssize_t i, best = heaviest(weights, n, name)
    cdef int exponent, shift = 62
    frexp(weights[best], &exponent)
    # Two exact factors, since one power of two cannot span the whole range.
    cdef double first = ldexp(1, -exponent // 2), second = ldexp(1, 63 - exponent - -exponent // 2)
    cdef uint128 total = 0, product
    for i in range(n):
        shares[i] = <int64_t>(weights[i] * first * second)
        total += shares[i]
    while <uint128>1 << shift < total:
        shift += 1

    # Multiply by a 64-bit reciprocal of the total, and carry each fraction on to the next weight. The point
    # is moved into the high word. Only a lone share of 2^62 overflows by that, to 0, and gets all the rest.
    cdef int up = max(64 - shift, 0), down = max(shift - 64, 0)
    cdef uint64_t reciprocal = reciprocal_of(total, shift), fraction = (1ULL << down) - 1
    cdef uint64_t low = 0, high = 0, given = 0
    for i in range(n):
        product = <uint128>(shares[i] << up) * reciprocal
        low += <uint64_t>product
        high = (high & fraction) + (<uint64_t>(product >> 64) + (low < <uint64_t>product))
        shares[i] = high >> down
        given += shares[i]
    shares[best] += (1ULL << 63) - given
    return 0


def integer_shares(weights, name="weights"):
    """uint64 shares that sum to TOTAL, in the proportions of the weights. A zero weight gets none.

    The weights are cut to 63 bits below the largest; a share is then within 3 of its exact part of TOTAL.
    """
    refuse_masked(name, weights)
    try:
        floats = np.require(weights, np.float64, "CAE")
    except (TypeError, ValueError, OverflowError) as error:
        raise ValueError(f"{name} must be real numbers, got {reprlib.repr(weights)}: {error}") from None
    if floats.ndim != 1:
        raise ValueError(f"{name} must be one-dimensional, got shape {floats.shape}")
    if floats.size == 0:
        raise ValueError(f"{name} must not be empty, got nothing at index 0")
    result = np.empty(floats.size, np.uint64)
    share_out(<double*>cnp.PyArray_DATA(floats), floats.size, name, <uint64_t*>cnp.PyArray_DATA(result))
    return result
