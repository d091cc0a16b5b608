"""Checks weights, and turns them into integer shares of 2^63 with the same bits on every CPU."""
cimport numpy as cnp
from libc.math cimport frexp, ldexp
from libc.stdint cimport int64_t, uint64_t

from randgen._math.bits cimport INFINITY

import reprlib

import numpy as np

from randgen._masks import refuse_masked

cnp.import_array()


cdef extern from *:
    ctypedef unsigned long long uint128 "unsigned __int128"

TOTAL = 2**63


cdef Py_ssize_t heaviest(const double* weights, Py_ssize_t n, str name) except -1:
    cdef Py_ssize_t i, best = 0
    cdef double most = 0
    for i in range(n):
        if not 0 <= weights[i] < INFINITY:
            raise ValueError(f"{name} must be non-negative and finite, got {weights[i]} at index {i}")
        if weights[i] > most:
            best, most = i, weights[i]
    if most == 0:
        raise ValueError(f"{name} must not all be zero, got zeros from index 0 to {n - 1}")
    return best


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
    cdef const double* w = <double*>cnp.PyArray_DATA(floats)
    cdef uint64_t* shares = <uint64_t*>cnp.PyArray_DATA(result)
    cdef Py_ssize_t i, n = floats.size, best = heaviest(w, n, name)
    cdef int exponent
    frexp(w[best], &exponent)
    # Two exact factors, since one power of two cannot span the whole range.
    cdef double first = ldexp(1, -exponent // 2), second = ldexp(1, 63 - exponent - -exponent // 2)
    cdef uint128 total = 0, carry = 0
    for i in range(n):
        shares[i] = <int64_t>(w[i] * first * second)
        total += shares[i]

    # Multiply by a 64-bit reciprocal of the total, and carry each fraction on to the next weight.
    exact = (<object><uint64_t>(total >> 64) << 64) + <uint64_t>total
    cdef int shift = (exact - 1).bit_length()
    cdef uint64_t reciprocal = (TOTAL << <object>shift) // exact, given = 0
    cdef uint128 fraction = (<uint128>1 << shift) - 1
    for i in range(n):
        carry = (carry & fraction) + <uint128>shares[i] * reciprocal
        shares[i] = <uint64_t>(carry >> shift)
        given += shares[i]
    shares[best] += (1ULL << 63) - given
    return result
