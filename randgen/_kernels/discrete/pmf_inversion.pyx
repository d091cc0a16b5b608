"""Inversion by sequential search, for laws with a small mean: add up the probabilities until they reach U.

Each probability follows from the last. A sum from below cannot resolve the far right tail, and may never
reach a U near 1. There the search compares 1 - U with sums from above. One uniform a value.

A. W. Kemp (1981). Efficient generation of logarithmically distributed pseudo-random variables. Journal of the
Royal Statistical Society, Series C 30(3), 249-253.
H. H. Panjer (1981). Recursive evaluation of a family of compound distributions. ASTIN Bulletin 12(1), 22-26.
"""
from libc.stdint cimport int16_t, int64_t

from randgen._cpu.aes cimport unit
from randgen._kernels.core.batch cimport parameter
from randgen._kernels.core.lone cimport is_lone, lone_word
from randgen._kernels.core.scratch cimport Scratch, new_bytes, open_scratch
from randgen._kernels.discrete.quantile_cache cimport CELLS, cover, invert
from randgen._math.bits cimport as_bits, as_double, fma, lesser


cdef enum:
    LANES = 32  # items that search together, until the last has arrived
    STRIDE = 8  # steps between looks at whether it has
    LONE_STRIDE = 6  # the same for one item, whose caller waits for each step
    MOST_LONE = 64  # steps of `search_lone`
    MAX_STEPS = 1024  # a caller's law must be negligible from here on

# Frozen: where sums from above take over, and the share of the first term at which they start.
cdef double FAR_TAIL = 1 - 2.0 ** -30
cdef double NEGLIGIBLE = 2.0 ** -90

cdef double LONE_MARGIN = 2.0 ** -17  # twice the error of `over_first`

cdef double RECIPROCAL[MAX_STEPS + STRIDE]
RECIPROCAL[:] = [0] + [1.0 / k for k in range(1, <int>MAX_STEPS + STRIDE)]


cdef enum Family:
    PANJER_FROM_ZERO
    PANJER_FROM_ONE
    URN

# A batch's table points at one of these.
cdef Family FAMILIES[3]
FAMILIES[:] = [PANJER_FROM_ZERO, PANJER_FROM_ONE, URN]


# The numbers that give P(k) / P(k - 1). See `invert_panjer` and `invert_urn`.
cdef struct Recurrence:
    bint urn
    double over_k, constant
    double above_marked, above_drawn, rest


cdef struct Lanes:
    double u[LANES]
    double term[LANES]
    double total[LANES]
    double coefficient[3][LANES]
    int64_t value[LANES]


cdef inline bint is_urn(const Batch* batch) noexcept nogil:
    return batch.table == &FAMILIES[<int>URN]


cdef inline int least_value(const Batch* batch) noexcept nogil:
    return batch.table == &FAMILIES[<int>PANJER_FROM_ONE]


cdef inline Recurrence recurrence(bint urn, double x, double y, double z) noexcept nogil:
    """From the batch's second, third and fourth columns."""
    return Recurrence(True, 0, 0, x, y, z) if urn else Recurrence(False, x, y, 0, 0, 0)


cdef inline Recurrence recurrence_of(bint urn, const Batch* batch, int i) noexcept nogil:
    return recurrence(urn, parameter(batch, 1, i), parameter(batch, 2, i), parameter(batch, 3, i))


cdef inline double ratio(Recurrence law, Py_ssize_t k) noexcept nogil:
    if law.urn:
        return (law.above_marked - k) * (law.above_drawn - k) / (k * (law.rest + k))
    return fma(law.over_k, RECIPROCAL[k], law.constant)


cdef int from_above(const Batch* batch, int i, double u) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* terms = <double*>new_bytes(scratch, MAX_STEPS * sizeof(double))
    cdef Recurrence law = recurrence_of(is_urn(batch), batch, i)
    cdef double step, tail = 0
    cdef int least = least_value(batch), k = least
    terms[k] = parameter(batch, 0, i)
    while k + 1 < MAX_STEPS and terms[k] > NEGLIGIBLE * terms[least]:
        step = ratio(law, k + 1)
        if not law.urn and step < -1e-12 * law.constant:  # a binomial law's end, where rounding hides a zero
            break
        k += 1
        terms[k] = terms[k - 1] * step
    while k > least and tail + terms[k] <= 1 - u:
        tail += terms[k]
        k -= 1
    return k


cdef inline int from_below(Recurrence law, int least, double term, double u) noexcept nogil:
    """For P(least) = term. A branch at each step would be mispredicted at the last."""
    cdef double total = term
    cdef int value = least
    cdef Py_ssize_t j, k = least + 1
    while True:
        for j in range(LONE_STRIDE):
            value += u > total
            term *= ratio(law, k + j)
            total += term
        k += LONE_STRIDE
        if not (u > total and k < MAX_STEPS):
            return value


cdef inline int alone(bint urn, const Batch* batch, int i, double u) noexcept nogil:
    if u > FAR_TAIL:
        return from_above(batch, i, u)
    return from_below(recurrence_of(urn, batch, i), least_value(batch), parameter(batch, 0, i), u)


cdef inline bint stride(bint urn, Lanes* lanes, int n, Py_ssize_t k) noexcept nogil:
    """Adds the terms from k on. Says whether any lane must go further."""
    cdef int64_t further = 0, value
    cdef double term, total
    cdef Recurrence law
    cdef Py_ssize_t i, j
    for i in range(n):
        term, total, value = lanes.term[i], lanes.total[i], lanes.value[i]
        law = recurrence(urn, lanes.coefficient[0][i], lanes.coefficient[1][i], lanes.coefficient[2][i])
        for j in range(STRIDE):
            value += lanes.u[i] > total
            term *= ratio(law, k + j)
            total += term
        lanes.term[i], lanes.total[i], lanes.value[i] = term, total, value
        further |= lanes.u[i] > total
    return further != 0


cdef inline void together(bint urn, bint varies, const Batch* batch, Py_ssize_t start, int n, const double* u,
                          int64_t* out) noexcept nogil:
    """The same sums as `alone`, for n items from `start`."""
    cdef Lanes lanes
    cdef int64_t far = 0, least = least_value(batch)
    cdef Py_ssize_t i, own, k = least + 1
    cdef int whole = (n + 3) & ~3
    for i in range(whole - 4, whole):
        lanes.u[i] = lanes.term[i] = lanes.total[i] = 0
        lanes.coefficient[0][i] = lanes.coefficient[1][i] = lanes.coefficient[2][i] = 0
        lanes.value[i] = 0
    for i in range(n):
        own = start + i if varies else 0
        far |= u[start + i] > FAR_TAIL
        lanes.u[i], lanes.value[i] = lesser(u[start + i], FAR_TAIL), least
        lanes.term[i] = lanes.total[i] = batch.column[0][own]
        lanes.coefficient[0][i], lanes.coefficient[1][i] = batch.column[1][own], batch.column[2][own]
        if urn:
            lanes.coefficient[2][i] = batch.column[3][own]
    while k < MAX_STEPS and stride(urn, &lanes, whole, k):
        k += STRIDE
    for i in range(n):
        out[start + i] = lanes.value[i]
    if far:
        for i in range(start, start + n):
            out[i] = alone(urn, batch, i, u[i])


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
            out[i] = alone(urn, batch, i, u[i])


cdef void quantile(const Batch* batch, const double* u, double* out) noexcept nogil:
    if is_urn(batch):
        search(True, batch, u, <int64_t*>out)
    else:
        search(False, batch, u, <int64_t*>out)


cdef void survey(const Batch* batch, int16_t* cells) noexcept nogil:
    cdef Recurrence law = recurrence_of(is_urn(batch), batch, 0)
    cdef double term = batch.column[0][0], total = 0
    cdef int k
    for k in range(least_value(batch), MAX_STEPS):
        cover(cells, total, total + term, k)
        total += term
        if total > 1 - 1.0 / CELLS:
            break
        term *= ratio(law, k + 1)


cdef inline double over_first(double u, double log_first) noexcept nogil:
    """u / P(0), with a relative error below 3.5e-6, from six terms of Taylor's series."""
    cdef double rounder = 6755399441055744.0, rounded = fma(log_first, -1.4426950408889634, rounder)
    cdef double r = fma(rounded - rounder, -0.6931471805599453, -log_first), rr = r * r
    cdef double series = fma(fma(fma(r, 1.0 / 120, 1.0 / 24), rr, fma(r, 1.0 / 6, 0.5)), rr, r + 1)
    return series * as_double(as_bits(u) + (as_bits(rounded) << 52))


cdef int64_t search_lone(double u, double log_first, double over_k, double constant) noexcept nogil:
    """A filter for `invert_panjer` from 0, on a lone item. It gives -1 if it is unsure of the value.

    Its caller waits for it, so it compares U / P(0) with sums that need not wait for P(0).
    """
    cdef double sums[MOST_LONE + STRIDE + 1]  # sums[k] = (P(0) + ... + P(k - 1)) / P(0)
    cdef double level = over_first(u, log_first), term = 1, total = 0
    cdef Py_ssize_t j, k = 1
    cdef int value = 0
    sums[0] = 0
    while True:
        for j in range(STRIDE):
            total += term
            sums[k + j] = total
            value += level > total
            term *= fma(over_k, RECIPROCAL[k + j], constant)
        k += STRIDE
        if level <= total:
            break
        if k > MOST_LONE:
            return -1
    # A U that is sure lies below 1 - LONE_MARGIN / 2, and so not in the far tail.
    if sums[value] > level * (1 - LONE_MARGIN) or sums[value + 1] < level * (1 + LONE_MARGIN):
        return -1
    return value


cdef inline void invert_given(const Batch* terms, const double* u, void* out) noexcept nogil:
    if u:
        quantile(terms, u, <double*>out)
    else:
        invert(quantile, survey, terms, <double*>out)


cdef void invert_panjer(const Batch* batch, const double* u, int least, const double* first,
                        const double* over_k, const double* constant, void* out) noexcept nogil:
    """Writes int64 values from `least` (0 or 1) on, with P(least) = first. If `u` is NULL, it draws them.

    P(k) / P(k - 1) = over_k / k + constant.
    """
    cdef Batch terms
    cdef double lone = unit(lone_word(batch, 0)) if u == NULL and is_lone(batch) else 1
    if lone <= FAR_TAIL:
        batch.source.tally.uniforms += 1
        (<int64_t*>out)[0] = from_below(recurrence(False, over_k[0], constant[0], 0), least, first[0], lone)
        return
    terms = batch[0]
    terms.table, terms.parameters = &FAMILIES[<int>(PANJER_FROM_ONE if least else PANJER_FROM_ZERO)], 3
    terms.column[0], terms.column[1], terms.column[2], terms.column[3] = first, over_k, constant, constant
    invert_given(&terms, u, out)


cdef void invert_urn(const Batch* batch, const double* u, const double* first, const double* above_marked,
                     const double* above_drawn, const double* rest, void* out) noexcept nogil:
    """Writes int64 values with P(0) = first. If `u` is NULL, it draws the uniforms.

    P(k) / P(k - 1) = (above_marked - k) (above_drawn - k) / (k (rest + k)).
    """
    cdef Batch terms = batch[0]
    terms.table, terms.parameters = &FAMILIES[<int>URN], 4
    terms.column[0], terms.column[1] = first, above_marked
    terms.column[2], terms.column[3] = above_drawn, rest
    invert_given(&terms, u, out)
