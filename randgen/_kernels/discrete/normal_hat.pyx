"""Rejection under a skewed normal, for Poisson, binomial and hypergeometric laws of variance 8 and more.

All three are one law: a count is a cell of a table with fixed margins, whose cells are Poisson. The table has
one cell, or two with shares p and 1 - p, or four with shares (p, 1 - p) x (f, 1 - f). With p, f <= 1/2:

    variance = mean (1 - p) (1 - f) = 1 / t^2,    s = (1 - 2 p) (1 - 2 f).

A normal Z is widened to w = Z (1 + t / 4), and the candidate is the whole number nearest to mean + y, where
y = w / t + s (w^2 - 1) / 6. If e is that rounding's step, the log of the pmf over the candidate's density is

    (Z^2 - w^2) / 2 - e w t + O(t^2),

and with |e| <= 1/2 it stays below t / 4 + t^2 / 10. So 1 - t / 2 of the trials succeed, and the exact test
that decides them is rarely computed. The tests check this bound and the squeeze against exact pmfs.

An item is (mean, fraction, p, f). The exact mean is floor(mean) + fraction, and candidates are offsets from
floor(mean), so that counts beyond 2^53 keep their low bits. A trial reads a normal and a uniform.
"""
from libc.stdint cimport uint64_t

from randgen._kernels.core.batch cimport BATCH, Formula, Item, apply
from randgen._kernels.discrete.large_counts cimport parameter_rows, saturated, to_count
from randgen._kernels.core.subbatch cimport Trial, refine, reject
from randgen._kernels.core.source cimport uniforms
from randgen._kernels.continuous.ziggurat cimport normals
from randgen._math.bits cimport INFINITY, NAN, floor, fma, lesser, pick, small_integer, sqrt
from randgen._math.logarithm cimport log, log1pmx
from randgen._math.special cimport stirling_error


cdef struct Candidate:
    double t, s, w, y
    double offset  # from floor(mean)
    double gap  # from the mean


cdef inline Candidate propose(int cells, double z, Item p) noexcept nogil:
    cdef Candidate x
    cdef double variance = p.a
    x.s = 1
    if cells > 1:
        variance, x.s = variance * (1 - p.c), 1 - 2 * p.c
    if cells > 2:
        variance, x.s = variance * (1 - p.d), x.s * (1 - 2 * p.d)
    cdef double deviation = sqrt(variance)
    x.t = 1 / deviation
    x.w = z * fma(x.t, 0.25, 1)
    x.y = fma(x.w, fma(x.w, x.s * (1.0 / 6), deviation), x.s * (-1.0 / 6))
    x.offset = floor(x.y + (p.b + 0.5))
    x.gap = x.offset - p.b
    return x


cdef inline double floor_of_chance(double z, Candidate x) noexcept nogil:
    """exp(h) >= 1 + h, less a bound on the terms in t^2. It is negative long before the support ends."""
    cdef double square = x.w * x.w
    cdef double narrowing = fma(square, x.t * x.t * (1.0 / 24), 0.5)
    cdef double constant = fma(x.t, fma(x.t, -0.45, -0.25), 1)
    return fma((x.y - x.gap) * x.t, x.w, fma(-square, narrowing, fma(0.5 * z, z, constant)))


cdef inline double log_cell(double mean, double gap) noexcept nogil:
    """log(sqrt(2 pi mean) P(mean + gap)) for a Poisson law. Stirling's formula is taken one step up, so that
    the count 0 is no special case."""
    cdef double above = mean + gap + 1, x = (gap + 1) / mean
    return -fma(above - 0.5, log1pmx(x), fma(gap + 0.5, x, stirling_error(above)))


cdef inline double slope(Candidate x) noexcept nogil:
    """dy / dw, over the standard deviation."""
    return fma(x.w, x.s * x.t * (1.0 / 3), 1)


cdef inline double room(int cells, Candidate x, Item p) noexcept nogil:
    """Positive if no cell is negative and the parabola has not turned, to offer its values a second time."""
    cdef double least = p.a + x.gap
    if cells > 1:
        least = lesser(least, p.a * ((1 - p.c) / p.c) - x.gap)
    if cells > 2:
        least = lesser(least, p.a * ((1 - p.d) / p.d) - x.gap)
    return lesser(least + 0.5, slope(x))


cdef inline double log_chance(int cells, double z, Candidate x, Item p) noexcept nogil:
    """Where there is room: the log of the chance of acceptance, less that of the slope."""
    cdef double h = fma(0.5 * z, z, -x.t * fma(x.t, 0.1, 0.25)) + log_cell(p.a, x.gap)
    cdef double second = p.a * ((1 - p.c) / p.c), odds = (1 - p.d) / p.d
    if cells > 1:
        h += log_cell(second, -x.gap)
    if cells > 2:
        h += log_cell(p.a * odds, -x.gap) + log_cell(second * odds, x.gap)
    return h


cdef inline double squeezed(int cells, double z, double u, Item p) noexcept nogil:
    cdef Candidate x = propose(cells, z, p)
    return pick(u < floor_of_chance(z, x), x.offset, NAN)


cdef inline double tested(int cells, double z, double u, Item p) noexcept nogil:
    cdef Candidate x = propose(cells, z, p)
    cdef double margin = log_chance(cells, z, x, p) - log(u / slope(x))
    return pick(lesser(margin, room(cells, x, p)) > 0, x.offset, NAN)


cdef inline int trial(Formula squeeze, Formula test, const Batch* batch, double* out, int* at) noexcept nogil:
    cdef double z[BATCH]
    cdef double u[BATCH]
    normals(batch, 0, z)
    uniforms(batch, 1, u)
    apply(squeeze, batch, z, u, out)
    return refine(test, batch, z, u, out, at)


cdef inline double squeezed_one(double z, double u, Item p) noexcept nogil:
    return squeezed(1, z, u, p)


cdef inline double tested_one(double z, double u, Item p) noexcept nogil:
    return tested(1, z, u, p)


cdef int trial_one(const Batch* batch, double* out, int* at) noexcept nogil:
    return trial(squeezed_one, tested_one, batch, out, at)


cdef inline double squeezed_two(double z, double u, Item p) noexcept nogil:
    return squeezed(2, z, u, p)


cdef inline double tested_two(double z, double u, Item p) noexcept nogil:
    return tested(2, z, u, p)


cdef int trial_two(const Batch* batch, double* out, int* at) noexcept nogil:
    return trial(squeezed_two, tested_two, batch, out, at)


cdef inline double squeezed_four(double z, double u, Item p) noexcept nogil:
    return squeezed(4, z, u, p)


cdef inline double tested_four(double z, double u, Item p) noexcept nogil:
    return tested(4, z, u, p)


cdef int trial_four(const Batch* batch, double* out, int* at) noexcept nogil:
    return trial(squeezed_four, tested_four, batch, out, at)


cdef inline double placed(double offset, double _, Item p) noexcept nogil:
    return saturated(to_count(floor(p.a)) + <uint64_t>small_integer(offset))


cdef void under_normal_hat(const Batch* batch, const double* mean, const double* rest, const double* p,
                           const double* f, void* out) noexcept nogil:
    """Writes int64 values about `mean` + `rest`. A binomial law has no `f`, a Poisson law only `mean`."""
    cdef double fraction[BATCH]
    cdef Batch table = batch[0]
    cdef Trial attempt = trial_four if f else trial_two if p else trial_one
    cdef int i
    for i in range(parameter_rows(batch)):
        fraction[i] = (mean[i] - floor(mean[i])) + (rest[i] if rest else 0)
    table.parameters = 4 if f else 3 if p else 2
    table.column[0], table.column[1] = mean, fraction
    table.column[2], table.column[3] = p if p else mean, f if f else mean
    reject(attempt, &table, <double*>out)
    apply(placed, &table, <double*>out, <double*>out, <double*>out)


def examine(z, double mean, double p=0, double f=0):
    """For each normal in z: the candidate's offset, its log chance of acceptance, and the squeeze."""
    cdef Item law = Item(mean, mean - floor(mean), p, f)
    cdef int cells = 4 if f else 2 if p else 1
    cdef Candidate x
    rows = []
    for normal in z:
        x = propose(cells, normal, law)
        chance = log_chance(cells, normal, x, law) + log(slope(x)) if room(cells, x, law) > 0 else -INFINITY
        rows.append((x.offset, chance, floor_of_chance(normal, x)))
    return rows
