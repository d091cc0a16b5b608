"""The Zipf law, cut at the int64 maximum, by rejection-inversion.

The value k >= 2 owns the area under x^-a from k - 1/2 to k + 1/2, which by convexity exceeds k^-a, and is
accepted in the last k^-a of it. The value 1 owns an area of exactly 1. Over 98% of trials succeed, and each
reads one uniform.

W. Hörmann and G. Derflinger (1996). Rejection-inversion to generate variates from monotone discrete
distributions. ACM Transactions on Modeling and Computer Simulation 6(3), 169-184.
"""
from libc.stdint cimport int16_t, int64_t

from randgen._cpu.compaction cimport list_equal, put, take
from randgen._kernels.core.batch cimport Batch, parameter, parameter_rows
from randgen._kernels.core.formula cimport REJECTED, UNDECIDED, transform
from randgen._kernels.core.law cimport discrete
from randgen._kernels.core.scratch cimport (
    BATCH,
    Scratch,
    new_bytes,
    new_doubles,
    new_indexes,
    new_integers,
    open_scratch,
)
from randgen._kernels.core.subbatch cimport Subset, refine, reject, select
from randgen._kernels.discrete.low_bits cimport RESOLVED, draw_low_bits
from randgen._kernels.discrete.quantile_cache cimport CELLS, cover, invert_as_trial
from randgen._math.bits cimport INFINITY, as_double, floor, fma, greater, lesser, pick, small_integer
from randgen._math.exponential cimport exp_bounded, expm1
from randgen._math.logarithm cimport log, log1p

from randgen._kernels.core.law import Parameter

# Frozen: from here on the chance of any value but 1 is far below what a uniform resolves.
cdef double LARGEST_EXPONENT = 100

cdef double ZEROS[BATCH]


# The hat's parameters are a, the area `beyond` 3/2 if nothing were cut, and the `whole` area up to the cut,
# with that of the value 1. Its table is a flag, which says that some abscissa was huge.

cdef inline double area(double x, double a, double beyond) noexcept nogil:
    """Under the hat, up to x >= 3/2."""
    return fma(-beyond, expm1((1 - a) * log(x * (2.0 / 3))), 1)


cdef inline double mass(double k, double a) noexcept nogil:
    return exp_bounded(greater(-a * log(k), -700))


cdef inline double log_abscissa(double u, double a, double beyond, double whole) noexcept nogil:
    """log(x / 1.5) for the x up to which the area is u times the whole. Negative for the value 1."""
    cdef double share = lesser(fma(u, whole, -1) * (1 / beyond), 1 - 2.0 ** -53)
    return log1p(-share) * (1 / (1 - a))


cdef inline double abscissa(double logarithm) noexcept nogil:
    return pick(logarithm > 0, 1.5 * exp_bounded(lesser(logarithm, 44)), 1)


cdef inline double squeezed(double x, double a) noexcept nogil:
    """The rejected part of k's stretch is at its left end, and narrower than a (a + 1) / (24 k^2)."""
    cdef double k = floor(x + 0.5)
    cdef double clearance = (x + 0.5 - k) * (k * k) - a * (a + 1) * (1.0 / 24)
    return pick(greater(clearance, greater(1.25 - x, x - RESOLVED)) > 0, x, UNDECIDED)


cdef inline double tested(double x, double a) noexcept nogil:
    """Compares the area from x to the end of the stretch with k^-a, both over x^-a."""
    cdef double k = floor(x + 0.5)
    cdef double remaining = x * expm1((1 - a) * log1p((k + 0.5 - x) / x)) / (1 - a)
    return pick(remaining <= exp_bounded(a * log(x / k)), x, REJECTED)


cdef void exact_test(const Batch* batch, double* x, const double* unused) noexcept nogil:
    transform(tested, batch, x, x)


cdef inline double settled(double x) noexcept nogil:
    return pick(x - 0.5 < RESOLVED, as_double(small_integer(floor(x + 0.5))), x)


cdef void quantile(const Batch* batch, const double* u, double* out) noexcept nogil:
    """REJECTED, or the value as an int64, whose bits as a double are below 1, or a huge abscissa."""
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* x = new_doubles(scratch)
    cdef int* at = new_indexes(scratch)
    cdef int64_t huge = 0
    cdef int i
    transform(log_abscissa, batch, u, x)
    for i in range(batch.n):
        x[i] = abscissa(x[i])
    transform(squeezed, batch, x, out)
    refine(exact_test, batch, x, x, out, at)
    for i in range(batch.n):
        out[i] = settled(out[i])
        huge |= out[i] >= 1
    (<int64_t*>batch.table)[0] |= huge


cdef void survey(const Batch* batch, int16_t* cells) noexcept nogil:
    cdef double a = batch.column[0][0], beyond = batch.column[1][0], whole = batch.column[2][0]
    cdef double k = 2, width = mass(k, a) / whole, end
    cover(cells, 0, 1 / whole, 1)
    while width * CELLS > 1:
        end = area(k + 0.5, a, beyond) / whole
        cover(cells, end - width, end, <int>k)
        k += 1
        width = mass(k, a) / whole


cdef int trial(const Batch* batch, double* out, int* at) noexcept nogil:
    return invert_as_trial(quantile, survey, batch, out, at)


cdef void settle_huge(const Batch* hat, double* out) noexcept nogil:
    """Replaces the huge abscissas. The hat's excess over the law there is a few parts in 10^13 at most."""
    cdef Scratch scratch = open_scratch(hat.source)
    cdef Subset* huge = <Subset*>new_bytes(scratch, sizeof(Subset))
    cdef double* edges = new_doubles(scratch)
    cdef double* powers = new_doubles(scratch)
    cdef int64_t* values = new_integers(scratch)
    cdef int* at = new_indexes(scratch)
    cdef int i, n
    for i in range(hat.n):
        values[i] = out[i] < 1
    n = list_equal(values, hat.n, False, at)
    select(huge, hat, at, n)
    take(out, at, edges, n)
    for i in range(n):
        edges[i] = lesser(edges[i] - 0.5, 2.0 ** 63 - 1024)
        powers[i] = parameter(&huge.batch, 0, i)
    draw_low_bits(&huge.batch, edges, ZEROS, powers, values)
    put(values, at, out, n)


cdef void zipf(const Batch* batch, void* out) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* a = new_doubles(scratch)
    cdef double* beyond = new_doubles(scratch)
    cdef double* whole = new_doubles(scratch)
    cdef const double* exponent = batch.column[0]
    cdef Batch hat = batch[0]
    cdef int64_t any_huge = 0
    cdef int i
    for i in range(parameter_rows(batch)):
        a[i] = lesser(exponent[i], LARGEST_EXPONENT)
        beyond[i] = exp_bounded((1 - a[i]) * log(1.5)) / (a[i] - 1)
        whole[i] = area(2.0 ** 63, a[i], beyond[i])
    hat.parameters, hat.table = 3, &any_huge
    hat.column[0], hat.column[1], hat.column[2] = a, beyond, whole
    reject(trial, &hat, <double*>out)
    if any_huge:
        settle_huge(&hat, <double*>out)


ZIPF = discrete(zipf, (Parameter("a", "above 1", 1 + 2.0 ** -52, INFINITY),))
