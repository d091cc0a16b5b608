"""Inversion for laws with a small mean: add up the probabilities, each from the last, until they reach U.

A sum from below cannot resolve the far right tail, and may never reach a U near 1. There the search
compares 1 - U with sums from above. One uniform a value.
"""
from libc.stdint cimport int16_t, int64_t

from randgen._kernels.core.batch cimport Item, item
from randgen._kernels.discrete.quantile_cache cimport CELLS, cover, invert
from randgen._math.bits cimport fma, lesser


cdef enum:
    LANES = 32  # items that walk together, until the last has arrived
    STRIDE = 8  # steps between looks at whether it has
    MAX_STEPS = 1024  # a caller's law must be negligible from here on

cdef double FAR_TAIL = 1 - 2.0 ** -30
cdef double NEGLIGIBLE = 2.0 ** -90

cdef double RECIPROCAL[MAX_STEPS + STRIDE]
RECIPROCAL[:] = [0] + [1.0 / k for k in range(1, <int>MAX_STEPS + STRIDE)]

# A batch's table points at one of these.
cdef Recurrence RECURRENCES[3]
RECURRENCES[:] = [FROM_ZERO, FROM_ONE, URN]


cdef struct Lanes:
    double u[LANES]
    double term[LANES]
    double total[LANES]
    double b[LANES]
    double c[LANES]
    double d[LANES]
    int64_t value[LANES]


cdef inline bint is_urn(const Batch* batch) noexcept nogil:
    return batch.table == &RECURRENCES[<int>URN]


cdef inline int least(const Batch* batch) noexcept nogil:
    return batch.table == &RECURRENCES[<int>FROM_ONE]


cdef inline double ratio(bint urn, Item p, Py_ssize_t k) noexcept nogil:
    if urn:
        return (p.b - k) * (p.c - k) / (k * (p.d + k))
    return fma(p.b, RECIPROCAL[k], p.c)


cdef int from_above(bint urn, Item p, int first, double u) noexcept nogil:
    cdef double terms[MAX_STEPS]
    cdef double step, tail = 0
    cdef int k = first
    terms[k] = p.a
    while k + 1 < MAX_STEPS and terms[k] > NEGLIGIBLE * p.a:
        step = ratio(urn, p, k + 1)
        if not urn and step < -1e-12 * p.c:  # the end of a binomial law, where rounding hides a zero
            break
        k += 1
        terms[k] = terms[k - 1] * step
    while k > first and tail + terms[k] <= 1 - u:
        tail += terms[k]
        k -= 1
    return k


cdef inline int alone(bint urn, Item p, int first, double u) noexcept nogil:
    cdef double term = p.a, total = p.a
    cdef int k = first
    if u > FAR_TAIL:
        return from_above(urn, p, first, u)
    while u > total and k < MAX_STEPS:
        k += 1
        term *= ratio(urn, p, k)
        total += term
    return k


cdef inline bint stride(bint urn, Lanes* lanes, int n, Py_ssize_t k) noexcept nogil:
    """Adds the terms from k on. Says whether any lane must go further."""
    cdef int64_t further = 0, value
    cdef double term, total
    cdef Py_ssize_t i, j
    for i in range(n):
        term, total, value = lanes.term[i], lanes.total[i], lanes.value[i]
        for j in range(STRIDE):
            value += lanes.u[i] > total
            term *= ratio(urn, Item(0, lanes.b[i], lanes.c[i], lanes.d[i]), k + j)
            total += term
        lanes.term[i], lanes.total[i], lanes.value[i] = term, total, value
        further |= lanes.u[i] > total
    return further != 0


cdef inline void together(bint urn, bint varies, const Batch* batch, Py_ssize_t start, int n, const double* u,
                          int64_t* out) noexcept nogil:
    """The same sums as `alone`, for n items from `start`."""
    cdef Lanes lanes
    cdef int64_t far = 0, first = least(batch)
    cdef Py_ssize_t i, own, k = first + 1
    cdef int whole = (n + 3) & ~3
    for i in range(whole - 4, whole):
        lanes.u[i] = lanes.term[i] = lanes.total[i] = lanes.b[i] = lanes.c[i] = lanes.d[i] = 0
        lanes.value[i] = 0
    for i in range(n):
        own = start + i if varies else 0
        far |= u[start + i] > FAR_TAIL
        lanes.u[i] = lesser(u[start + i], FAR_TAIL)
        lanes.term[i] = lanes.total[i] = batch.column[0][own]
        lanes.b[i], lanes.c[i], lanes.value[i] = batch.column[1][own], batch.column[2][own], first
        if urn:
            lanes.d[i] = batch.column[3][own]
    while k < MAX_STEPS and stride(urn, &lanes, whole, k):
        k += STRIDE
    for i in range(n):
        out[start + i] = lanes.value[i]
    if far:
        for i in range(start, start + n):
            out[i] = alone(urn, item(batch, i), first, u[i])


cdef inline void search(bint urn, const Batch* batch, const double* u, int64_t* out) noexcept nogil:
    cdef int i = 0
    while batch.n - i >= LANES:
        if batch.varies:
            together(urn, True, batch, i, LANES, u, out)
        else:
            together(urn, False, batch, i, LANES, u, out)
        i += LANES
    if batch.n - i > 2:
        together(urn, batch.varies, batch, i, batch.n - i, u, out)
    else:
        for i in range(i, batch.n):
            out[i] = alone(urn, item(batch, i), least(batch), u[i])


cdef void quantile(const Batch* batch, const double* u, double* out) noexcept nogil:
    if is_urn(batch):
        search(True, batch, u, <int64_t*>out)
    else:
        search(False, batch, u, <int64_t*>out)


cdef void survey(const Batch* batch, int16_t* cells) noexcept nogil:
    cdef Item p = item(batch, 0)
    cdef double term = p.a, total = 0
    cdef int k
    for k in range(least(batch), MAX_STEPS):
        cover(cells, total, total + term, k)
        total += term
        if total > 1 - 1.0 / CELLS:
            break
        term *= ratio(is_urn(batch), p, k + 1)


cdef void walk(Recurrence recurrence, const Batch* batch, const double* a, const double* b, const double* c,
               const double* d, void* out) noexcept nogil:
    """Writes int64 values. Only URN reads the column `d`."""
    cdef Batch terms = batch[0]
    terms.table = &RECURRENCES[<int>recurrence]
    terms.parameters = 4 if recurrence == URN else 3
    terms.column[0], terms.column[1], terms.column[2] = a, b, c
    terms.column[3] = d if recurrence == URN else c
    invert(quantile, survey, &terms, <double*>out)
