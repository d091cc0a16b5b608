"""Rejection under a skewed normal, for Poisson, binomial and hypergeometric laws of variance 8 and more.

All three are one law: a count is a cell of a table with fixed margins, whose cells are Poisson. The table has
one cell, or two with shares p and 1 - p, or four with shares (p, 1 - p) x (f, 1 - f). With p, f <= 1/2:

    variance = mean (1 - p) (1 - f) = 1 / t^2,    s = (1 - 2 p) (1 - 2 f).

A normal Z is widened to w = Z (1 + t / 4), and the candidate is the whole number nearest to mean + y, where
y = w / t + s (w^2 - 1) / 6. If e is that rounding's step, the log of the pmf over the candidate's density is

    (Z^2 - w^2) / 2 - e w t + O(t^2),

and with |e| <= 1/2 it stays below t / 4 + t^2 / 10. So 1 - t / 2 of the trials succeed, and the exact test
that decides them is rarely computed. The tests check this bound and the squeeze against exact pmfs.

The exact mean is floor(mean) + fraction, and candidates are offsets from floor(mean), so that counts beyond
2^53 keep their low bits. A trial reads a normal and a uniform.

The method is our own. Its change of variable is the first term of the expansion of
E. A. Cornish and R. A. Fisher (1938). Moments and cumulants in the specification of distributions. Revue de
l'Institut International de Statistique 5(4), 307-320.
"""
from libc.stdint cimport uint64_t

from randgen._kernels.continuous.ziggurat cimport normals
from randgen._kernels.core.batch cimport parameter_rows
from randgen._kernels.core.formula cimport REJECTED, UNDECIDED, apply, transform
from randgen._kernels.core.scratch cimport Scratch, new_doubles, open_scratch
from randgen._kernels.core.source cimport uniforms
from randgen._kernels.core.subbatch cimport refine, reject
from randgen._kernels.discrete.large_counts cimport saturated, to_count
from randgen._math.bits cimport INFINITY, floor, fma, lesser, pick, small_integer, sqrt
from randgen._math.logarithm cimport log, log1pmx
from randgen._math.special cimport stirling_error


cdef struct Table:
    int cells
    double mean, fraction, p, f


cdef struct Candidate:
    double t, s, w, y
    double offset  # from floor(mean)
    double gap  # from the mean


cdef inline Candidate propose(double z, Table table) noexcept nogil:
    cdef Candidate x
    cdef double variance = table.mean
    x.s = 1
    if table.cells > 1:
        variance, x.s = variance * (1 - table.p), 1 - 2 * table.p
    if table.cells > 2:
        variance, x.s = variance * (1 - table.f), x.s * (1 - 2 * table.f)
    cdef double deviation = sqrt(variance)
    x.t = 1 / deviation
    x.w = z * fma(x.t, 0.25, 1)
    x.y = fma(x.w, fma(x.w, x.s * (1.0 / 6), deviation), x.s * (-1.0 / 6))
    x.offset = floor(x.y + (table.fraction + 0.5))
    x.gap = x.offset - table.fraction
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


cdef inline double room(Candidate x, Table table) noexcept nogil:
    """Positive if no cell is negative and the parabola has not turned, to offer its values a second time."""
    cdef double least = table.mean + x.gap
    if table.cells > 1:
        least = lesser(least, table.mean * ((1 - table.p) / table.p) - x.gap)
    if table.cells > 2:
        least = lesser(least, table.mean * ((1 - table.f) / table.f) - x.gap)
    return lesser(least + 0.5, slope(x))


cdef inline double log_chance(double z, Candidate x, Table table) noexcept nogil:
    """Where there is room: the log of the chance of acceptance, less that of the slope."""
    cdef double h = fma(0.5 * z, z, -x.t * fma(x.t, 0.1, 0.25)) + log_cell(table.mean, x.gap)
    cdef double second = table.mean * ((1 - table.p) / table.p), odds = (1 - table.f) / table.f
    if table.cells > 1:
        h += log_cell(second, -x.gap)
    if table.cells > 2:
        h += log_cell(table.mean * odds, -x.gap) + log_cell(second * odds, x.gap)
    return h


cdef inline double squeezed(double z, double u, Table table) noexcept nogil:
    cdef Candidate x = propose(z, table)
    return pick(u < floor_of_chance(z, x), x.offset, UNDECIDED)


cdef inline double tested(double z, double u, Table table) noexcept nogil:
    cdef Candidate x = propose(z, table)
    cdef double margin = log_chance(z, x, table) - log(u / slope(x))
    return pick(lesser(margin, room(x, table)) > 0, x.offset, REJECTED)


# The compiler drops the work of the cells that a law lacks, so each law has formulas of its own.

cdef inline double one_squeezed(double z, double u, double mean, double fraction) noexcept nogil:
    return squeezed(z, u, Table(1, mean, fraction, 0, 0))


cdef inline double one_tested(double z, double u, double mean, double fraction) noexcept nogil:
    return tested(z, u, Table(1, mean, fraction, 0, 0))


cdef inline double two_squeezed(double z, double u, double mean, double fraction, double p) noexcept nogil:
    return squeezed(z, u, Table(2, mean, fraction, p, 0))


cdef inline double two_tested(double z, double u, double mean, double fraction, double p) noexcept nogil:
    return tested(z, u, Table(2, mean, fraction, p, 0))


cdef inline double four_squeezed(double z, double u, double mean, double fraction,
                                 double p, double f) noexcept nogil:
    return squeezed(z, u, Table(4, mean, fraction, p, f))


cdef inline double four_tested(double z, double u, double mean, double fraction,
                               double p, double f) noexcept nogil:
    return tested(z, u, Table(4, mean, fraction, p, f))


cdef void exact_test(const Batch* batch, double* z, const double* u) noexcept nogil:
    if batch.parameters == 2:
        apply(one_tested, batch, z, u, z)
    elif batch.parameters == 3:
        apply(two_tested, batch, z, u, z)
    else:
        apply(four_tested, batch, z, u, z)


cdef int trial(const Batch* batch, double* out, int* at) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* z = new_doubles(scratch)
    cdef double* u = new_doubles(scratch)
    normals(batch, 0, z)
    uniforms(batch, 1, u)
    if batch.parameters == 2:
        apply(one_squeezed, batch, z, u, out)
    elif batch.parameters == 3:
        apply(two_squeezed, batch, z, u, out)
    else:
        apply(four_squeezed, batch, z, u, out)
    return refine(exact_test, batch, z, u, out, at)


cdef inline double placed(double offset, double mean) noexcept nogil:
    return saturated(to_count(floor(mean)) + <uint64_t>small_integer(offset))


cdef void under_normal_hat(const Batch* batch, const double* mean, const double* rest, const double* p,
                           const double* f, void* out) noexcept nogil:
    """Writes int64 values about `mean` + `rest`. A binomial law has no `f`, a Poisson law only `mean`."""
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* fraction = new_doubles(scratch)
    cdef Batch table = batch[0]
    cdef int i
    for i in range(parameter_rows(batch)):
        fraction[i] = (mean[i] - floor(mean[i])) + (rest[i] if rest else 0)
    table.parameters = 4 if f else 3 if p else 2
    table.column[0], table.column[1] = mean, fraction
    table.column[2], table.column[3] = p if p else mean, f if f else mean
    reject(trial, &table, <double*>out)
    transform(placed, &table, <double*>out, <double*>out)


def examine(z, double mean, double p=0, double f=0):
    """For each normal in z: the candidate's offset, its log chance of acceptance, and the squeeze."""
    cdef Table table = Table(4 if f else 2 if p else 1, mean, mean - floor(mean), p, f)
    cdef Candidate x
    rows = []
    for normal in z:
        x = propose(normal, table)
        chance = log_chance(normal, x, table) + log(slope(x)) if room(x, table) > 0 else -INFINITY
        rows.append((x.offset, chance, floor_of_chance(normal, x)))
    return rows
