"""The Zipf law, cut at the int64 maximum, by rejection-inversion (Hörmann and Derflinger, 1996).

The value k >= 2 owns the area under x^-a from k - 1/2 to k + 1/2, which by convexity exceeds k^-a, and is
accepted in the last k^-a of it. The value 1 owns an area of exactly 1. Over 98% of trials succeed, and each
reads one uniform.
"""
from libc.stdint cimport int16_t

from randgen._cpu.compaction cimport list_nan, put, take
from randgen._kernels.core.batch cimport BATCH, Batch, Item, apply, item
from randgen._kernels.discrete.large_counts cimport parameter_rows
from randgen._kernels.discrete.quantile_cache cimport CELLS, cover, invert
from randgen._kernels.core.law cimport discrete
from randgen._kernels.core.subbatch cimport Subset, refine, reject, select
from randgen._kernels.discrete.low_bits cimport RESOLVED, spread
from randgen._math.bits cimport INFINITY, NAN, as_double, floor, fma, greater, lesser, pick, small_integer
from randgen._math.exponential cimport exp_bounded, expm1
from randgen._math.logarithm cimport log, log1p

from randgen._kernels.core.law import Parameter

# From here on the chance of any value but 1 is far below what a uniform resolves.
cdef double LARGEST_EXPONENT = 100

cdef double ZEROS[BATCH]


# An item is (a, the area beyond 3/2 if nothing were cut, the area up to the cut with that of the value 1).

cdef inline double area(double x, Item p) noexcept nogil:
    """Under the hat, up to x >= 3/2."""
    return fma(-p.b, expm1((1 - p.a) * log(x * (2.0 / 3))), 1)


cdef inline double mass(double k, Item p) noexcept nogil:
    return exp_bounded(greater(-p.a * log(k), -700))


cdef inline double log_abscissa(double u, double _, Item p) noexcept nogil:
    """log(x / 1.5) for the x up to which the area is u times the whole. Negative for the value 1."""
    cdef double share = lesser(fma(u, p.c, -1) * (1 / p.b), 1 - 2.0 ** -53)
    return log1p(-share) * (1 / (1 - p.a))


cdef inline double abscissa(double logarithm, double _, Item p) noexcept nogil:
    return pick(logarithm > 0, 1.5 * exp_bounded(lesser(logarithm, 44)), 1)


cdef inline double squeezed(double x, double _, Item p) noexcept nogil:
    """The rejected part of k's stretch is at its left end, and narrower than a (a + 1) / (24 k^2)."""
    cdef double k = floor(x + 0.5)
    cdef double clearance = (x + 0.5 - k) * (k * k) - p.a * (p.a + 1) * (1.0 / 24)
    return pick(greater(clearance, greater(1.25 - x, x - RESOLVED)) > 0, x, NAN)


cdef inline double tested(double x, double _, Item p) noexcept nogil:
    """Compares the area from x to the end of the stretch with k^-a, both over x^-a."""
    cdef double k = floor(x + 0.5)
    cdef double remaining = x * expm1((1 - p.a) * log1p((k + 0.5 - x) / x)) / (1 - p.a)
    return pick(remaining <= exp_bounded(p.a * log(x / k)), x, NAN)


cdef inline double settled(double x, double _, Item p) noexcept nogil:
    return pick(x - 0.5 < RESOLVED, as_double(small_integer(floor(x + 0.5))), x)


cdef void quantile(const Batch* batch, const double* u, double* out) noexcept nogil:
    """NaN if rejected. Else the value as an int64, whose bits as a double are below 1, or a huge abscissa."""
    cdef double x[BATCH]
    cdef int at[BATCH]
    apply(log_abscissa, batch, u, u, x)
    apply(abscissa, batch, x, x, x)
    apply(squeezed, batch, x, x, out)
    refine(tested, batch, x, x, out, at)
    apply(settled, batch, out, out, out)


cdef void survey(const Batch* batch, int16_t* cells) noexcept nogil:
    cdef Item p = item(batch, 0)
    cdef double k = 2, width = mass(k, p) / p.c, end
    cover(cells, 0, 1 / p.c, 1)
    while width * CELLS > 1:
        end = area(k + 0.5, p) / p.c
        cover(cells, end - width, end, <int>k)
        k += 1
        width = mass(k, p) / p.c


cdef int trial(const Batch* batch, double* out, int* at) noexcept nogil:
    invert(quantile, survey, batch, out)
    return list_nan(out, batch.n, at)


cdef void spread_huge(const Batch* hat, double* out) noexcept nogil:
    """Replaces the huge abscissas. The hat's excess over the law there is a few parts in 10^13 at most."""
    cdef Subset huge
    cdef double edges[BATCH]
    cdef double powers[BATCH]
    cdef double values[BATCH]
    cdef int at[BATCH]
    cdef int i, n
    for i in range(hat.n):
        values[i] = pick(out[i] < 1, 0, NAN)
    n = list_nan(values, hat.n, at)
    if n == 0:
        return
    select(&huge, hat, at, n)
    take(out, at, edges, n)
    for i in range(n):
        edges[i] = lesser(edges[i] - 0.5, 2.0 ** 63 - 1024)
        powers[i] = item(&huge.batch, i).a
    spread(&huge.batch, edges, ZEROS, powers, values)
    put(values, at, out, n)


cdef void zipf(const Batch* batch, void* out) noexcept nogil:
    cdef double columns[3][BATCH]
    cdef double a, beyond
    cdef Batch hat = batch[0]
    cdef int i
    for i in range(parameter_rows(batch)):
        a = lesser(batch.column[0][i], LARGEST_EXPONENT)
        beyond = exp_bounded((1 - a) * log(1.5)) / (a - 1)
        columns[0][i], columns[1][i], columns[2][i] = a, beyond, area(2.0 ** 63, Item(a, beyond, 0, 0))
    hat.parameters = 3
    hat.column[0], hat.column[1], hat.column[2] = columns[0], columns[1], columns[2]
    reject(trial, &hat, <double*>out)
    spread_huge(&hat, <double*>out)


ZIPF = discrete(zipf, (Parameter("a", "above 1", 1 + 2.0 ** -52, INFINITY),))
