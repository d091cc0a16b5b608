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

Up to a mean of 2^21, two filters in float32 settle nearly every trial: a squeeze, and then a series.

The method is our own. Its change of variable is the first term of the expansion of
E. A. Cornish and R. A. Fisher (1938). Moments and cumulants in the specification of distributions. Revue de
l'Institut International de Statistique 5(4), 307-320.
"""
from libc.stdint cimport int16_t, int32_t, int64_t, uint64_t

from randgen._cpu.aes cimport unit
from randgen._cpu.compaction cimport take
from randgen._cpu.short_items cimport list_negative, widen
from randgen._kernels.continuous.ziggurat cimport normals
from randgen._kernels.core.batch cimport Tally, parameter, parameter_rows
from randgen._kernels.core.formula cimport REJECTED, UNDECIDED, Case, apply, transform
from randgen._kernels.core.lone cimport is_lone, lone_word
from randgen._kernels.core.lookahead cimport normal_ahead, uniform_ahead
from randgen._kernels.core.scratch cimport BATCH, Scratch, new_bytes, new_doubles, open_scratch
from randgen._kernels.core.source cimport uniforms
from randgen._kernels.core.subbatch cimport refine, reject
from randgen._kernels.discrete.large_counts cimport saturated, to_count
from randgen._kernels.discrete.rough cimport EPS, ONE, UNSURE, fabsf, mad, sqrtf
from randgen._math.bits cimport INFINITY, as_bits32, floor, fma, lesser, pick, small_integer, sqrt
from randgen._math.logarithm cimport log, log1pmx
from randgen._math.special cimport stirling_error


cdef enum:
    MOST_FILTERED = 1 << 21  # of means: few candidates are in doubt, and 9 deviations are below BIAS
    BIAS = 1 << 14  # the filter adds it to an offset, so that negative numbers are free for marks
    # The marks: of the rough squeeze, like UNDECIDED; and of the rough test, like REJECTED.
    SQUEEZED_OUT = -1
    REFUSED = -1


cdef struct Table:
    int cells
    double mean, fraction, p, f


cdef struct Candidate:
    double t, s, w, y
    double offset  # from floor(mean)
    double gap  # from the mean


cdef inline Table table_of(int cells, double mean, double rest, double p, double f) noexcept nogil:
    """From a batch's columns. A Poisson law has only the first."""
    cdef double fraction = mean - floor(mean)
    return Table(cells, mean, fraction + rest if cells > 1 else fraction, p, f)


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


cdef struct RoughCandidate:
    float t, s
    float wt  # w t
    float step  # from the nearest whole number to the point
    float gap
    float clearance  # negative if another whole number may be the nearest
    int32_t value  # in its low 16 bits: the offset, plus BIAS


cdef inline RoughCandidate propose_roughly(float z, Table table) noexcept nogil:
    """The point is within (12 |z| / t + 4 z^2 + 10) eps."""
    cdef RoughCandidate x
    cdef float variance = <float>table.mean, fraction = <float>table.fraction, rounder = (1 << 23) + BIAS
    x.s = 1
    if table.cells > 1:
        variance, x.s = variance * (ONE - <float>table.p), mad(<float>table.p, -2, 1)
    if table.cells > 2:
        variance, x.s = variance * (ONE - <float>table.f), x.s * mad(<float>table.f, -2, 1)
    cdef float deviation = sqrtf(variance), sixth = x.s * <float>(1.0 / 6)
    x.t = ONE / deviation
    cdef float widening = mad(x.t, 0.25, 1), error = deviation * <float>(8 * EPS), zz = z * z
    cdef float point = mad(zz, sixth * widening * widening, mad(z, deviation + <float>0.25, fraction - sixth))
    cdef float rounded = point + rounder, offset = rounded - rounder
    x.wt, x.step, x.gap, x.value = z * (x.t * widening), point - offset, offset - fraction, as_bits32(rounded)
    x.clearance = mad(zz, -error, <float>(0.5 - 32 * EPS) - error) - fabsf(x.step)
    return x


cdef inline Case roughly_squeezed(double normal, double u, Table table) noexcept nogil:
    """The value, or SQUEEZED_OUT. Its bound lies below `floor_of_chance`, since w^4 / 24 < z^4 / 17.

    The term 2^-16 + 2^-12 z^4 exceeds the rounding errors, and lets no |z| > 8 pass.
    """
    cdef float z = <float>normal, zz = z * z
    cdef RoughCandidate x = propose_roughly(z, table)
    cdef float loss = mad(zz, mad(x.t * x.t, 1.0 / 17, 2.0 ** -12), x.t * mad(x.t, 1.0 / 32, 0.25))
    cdef float slack = mad(-zz, loss, mad(x.t, mad(x.t, -0.45, -0.25), 1 - 2.0 ** -16) - <float>u)
    return x.value | <int32_t>(as_bits32(mad(x.step, x.wt, slack)) | as_bits32(x.clearance)) >> 31


cdef struct Chance:
    float estimate, tolerance
    bint bounded  # whether the tolerance holds


cdef inline Chance rough_chance(float z, RoughCandidate x, Table table) noexcept nogil:
    """The chance of acceptance, from a series in g = gap t.

    A cell of mean m = 1 / (share t^2) is off by the fraction x = +-g t share, and its `log_cell` is

        -m ((1 + x) log(1 + x) - x) - log(1 + x) / 2 - 1 / (12 m (1 + x)) + O(m^-3).

    The series keeps the terms up to t^3. For |x| <= 1/2, the others sum to at most
    t^4 g^2 (0.053 g^4 + 0.213 g^2 + 0.167) times the sum of the shares' cubes, which for |g| <= 4 is below
    0.28. The chance is at most 1, so its error is below 1.16 times that. The cubic for exp(h) adds less than
    h^4 / 16, and float32 with the terms in m^-3 less than 2^-15.
    """
    # Sums over the cells: of share^2, of share^3, and of +-share^3 / s.
    cdef float squares = 1, cubes = 1, odd_cubes = 1, both
    if table.cells > 1:
        both = <float>table.p * (ONE - <float>table.p)
        squares, cubes, odd_cubes = mad(both, -2, 1), mad(both, -3, 1), ONE - both
    if table.cells > 2:
        both = <float>table.f * (ONE - <float>table.f)
        squares, cubes = squares * mad(both, -2, 1), cubes * mad(both, -3, 1)
        odd_cubes *= ONE - both
    cdef float tt = x.t * x.t, skew = x.s * x.t, g = x.gap * x.t, gg = g * g
    cdef float odd = mad(gg, squares * tt * <float>0.05, mad(odd_cubes * tt, -1.0 / 6, 1.0 / 6))
    odd = mad(odd, gg, mad(tt, 1.0 / 12, -0.5))
    cdef float even = mad(gg, cubes * tt * <float>(-1.0 / 12), mad(squares * tt, 0.25, -0.5))
    even = mad(even, gg, mad(z * z, 0.5, x.t * mad(x.t, -0.1 - 1.0 / 12, -0.25)))
    cdef float h = mad(odd, g * skew, even), hh = h * h
    cdef float dropped = gg * mad(mad(gg, 0.062, 0.25), gg, 0.2) * (cubes * tt * tt)
    return Chance(
        mad(mad(h, 1.0 / 6, 0.5), hh, h + ONE) * mad(x.wt, x.s * <float>(1.0 / 3), 1),
        dropped + mad(hh * hh, 1.0 / 16, 2.0 ** -14),
        (gg < 16) & (fabsf(x.gap + x.gap) < <float>table.mean),
    )


cdef inline Case roughly_tested(double z, double u, Table table) noexcept nogil:
    """The value, REFUSED or UNSURE."""
    cdef RoughCandidate x = propose_roughly(<float>z, table)
    cdef Chance chance = rough_chance(<float>z, x, table)
    cdef float excess = <float>u - chance.estimate
    cdef int32_t value = x.value | -<int32_t>(excess > 0)
    cdef bint sure = (x.clearance > 0) & chance.bounded & (fabsf(excess) > chance.tolerance)
    value = value if sure else <int>UNSURE
    return value


# The compiler drops the work of the cells that a law lacks, so each law has formulas of its own.

cdef inline Case one_roughly_squeezed(double z, double u, double mean) noexcept nogil:
    return roughly_squeezed(z, u, table_of(1, mean, 0, 0, 0))


cdef inline Case one_roughly_tested(double z, double u, double mean) noexcept nogil:
    return roughly_tested(z, u, table_of(1, mean, 0, 0, 0))


cdef inline double one_squeezed(double z, double u, double mean) noexcept nogil:
    return squeezed(z, u, table_of(1, mean, 0, 0, 0))


cdef inline double one_tested(double z, double u, double mean) noexcept nogil:
    return tested(z, u, table_of(1, mean, 0, 0, 0))


cdef inline Case two_roughly_squeezed(double z, double u, double mean, double rest, double p) noexcept nogil:
    return roughly_squeezed(z, u, table_of(2, mean, rest, p, 0))


cdef inline Case two_roughly_tested(double z, double u, double mean, double rest, double p) noexcept nogil:
    return roughly_tested(z, u, table_of(2, mean, rest, p, 0))


cdef inline double two_squeezed(double z, double u, double mean, double rest, double p) noexcept nogil:
    return squeezed(z, u, table_of(2, mean, rest, p, 0))


cdef inline double two_tested(double z, double u, double mean, double rest, double p) noexcept nogil:
    return tested(z, u, table_of(2, mean, rest, p, 0))


cdef inline Case four_roughly_squeezed(double z, double u, double mean, double rest,
                                       double p, double f) noexcept nogil:
    return roughly_squeezed(z, u, table_of(4, mean, rest, p, f))


cdef inline Case four_roughly_tested(double z, double u, double mean, double rest,
                                     double p, double f) noexcept nogil:
    return roughly_tested(z, u, table_of(4, mean, rest, p, f))


cdef inline double four_squeezed(double z, double u, double mean, double rest,
                                 double p, double f) noexcept nogil:
    return squeezed(z, u, table_of(4, mean, rest, p, f))


cdef inline double four_tested(double z, double u, double mean, double rest,
                               double p, double f) noexcept nogil:
    return tested(z, u, table_of(4, mean, rest, p, f))


cdef void exact_test(const Batch* batch, double* z, const double* u) noexcept nogil:
    if batch.parameters == 1:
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
    if batch.parameters == 1:
        apply(one_squeezed, batch, z, u, out)
    elif batch.parameters == 3:
        apply(two_squeezed, batch, z, u, out)
    else:
        apply(four_squeezed, batch, z, u, out)
    return refine(exact_test, batch, z, u, out, at)


cdef double decided(double z, double u, Table table) noexcept nogil:
    """What `trial` makes of one item."""
    cdef double offset = squeezed(z, u, table)
    return offset if offset == offset else tested(z, u, table)


cdef inline Table table_at(const Batch* batch, int i) noexcept nogil:
    return table_of(2 if batch.parameters == 3 else batch.parameters, parameter(batch, 0, i),
                    parameter(batch, 1, i), parameter(batch, 2, i), parameter(batch, 3, i))


cdef int test_listed(const Batch* batch, const int* listed, int n, const double* z, const double* u,
                     int64_t* out, int* at) noexcept nogil:
    """Puts values in the place of n listed marks SQUEEZED_OUT. Lists and counts the items that it rejects."""
    cdef Scratch scratch = open_scratch(batch.source)
    cdef int16_t* values = <int16_t*>new_bytes(scratch, BATCH * sizeof(int16_t))
    cdef Batch tried = batch[0]
    cdef int k, value, rejected = 0
    cdef double* column
    cdef double offset
    tried.n = n
    for k in range(batch.parameters if batch.varies else 0):
        column = new_doubles(scratch)
        take(batch.column[k], listed, column, n)
        tried.column[k] = column
    if batch.parameters == 1:
        apply(one_roughly_tested, &tried, z, u, values)
    elif batch.parameters == 3:
        apply(two_roughly_tested, &tried, z, u, values)
    else:
        apply(four_roughly_tested, &tried, z, u, values)
    for k in range(n):
        value = values[k]
        if value == UNSURE:
            offset = decided(z[k], u[k], table_at(&tried, k))
            value = <int>offset + BIAS if offset == offset else 0
            values[k] = 0 if offset == offset else <int>REFUSED
        out[listed[k]] += value - SQUEEZED_OUT
    for k in range(n):
        at[rejected] = listed[k]
        rejected += values[k] == REFUSED
    return rejected


cdef int filtered_trial(const Batch* batch, double* out, int* at) noexcept nogil:
    """Unlike `trial`, it writes int64 values."""
    cdef Scratch scratch = open_scratch(batch.source)
    cdef int16_t* values = <int16_t*>new_bytes(scratch, BATCH * sizeof(int16_t))
    cdef int* listed = <int*>new_bytes(scratch, (BATCH + 8) * sizeof(int))
    cdef double* u = new_doubles(scratch)
    cdef double* listed_z = new_doubles(scratch)
    cdef double* z = out  # its cache misses pass while the cipher works
    cdef const double* mean = batch.column[0]
    cdef int i, n = batch.n
    normals(batch, 0, z)
    uniforms(batch, 1, u)
    if batch.parameters == 1:
        apply(one_roughly_squeezed, batch, z, u, values)
    elif batch.parameters == 3:
        apply(two_roughly_squeezed, batch, z, u, values)
    else:
        apply(four_roughly_squeezed, batch, z, u, values)
    cdef int unsure = list_negative(values, n, listed)
    take(z, listed, listed_z, unsure)
    take(u, listed, u, unsure)
    if batch.varies:
        for i in range(n):
            (<int64_t*>out)[i] = small_integer(floor(mean[i])) - BIAS + values[i]
    else:
        widen(values, <int64_t>mean[0] - BIAS, <int64_t*>out, n)
    return test_listed(batch, listed, unsure, listed_z, u, <int64_t*>out, at) if unsure else 0


cdef inline double placed(double offset, double mean) noexcept nogil:
    return saturated(to_count(floor(mean)) + <uint64_t>small_integer(offset))


cdef inline bint accepts_at_once(const Batch* table, double* out) noexcept nogil:
    """The first trial of a lone item."""
    cdef Tally before = table.source.tally
    cdef double z, offset, u = unit(lone_word(table, 1))
    normals(table, 0, &z)
    offset = decided(z, u, table_at(table, 0))
    if offset != offset:
        table.source.tally = before
        return False
    table.source.tally.uniforms += 1
    table.source.tally.trials += 1
    out[0] = placed(offset, table.column[0][0])
    return True


cdef double under_normal_hat_ahead(Lookahead* ahead, double mean, double rest, double p) noexcept nogil:
    """For a shortcut: the first trial of a binomial law, or of a Poisson law if p is 0."""
    cdef double z = normal_ahead(ahead, 0), u = uniform_ahead(ahead, 1)
    cdef double offset = two_squeezed(z, u, mean, rest, p) if p else one_squeezed(z, u, mean)
    if offset != offset:
        offset = two_tested(z, u, mean, rest, p) if p else one_tested(z, u, mean)
    return placed(offset, mean) if offset == offset else UNDECIDED


cdef void under_normal_hat(const Batch* batch, const double* mean, const double* rest, const double* p,
                           const double* f, void* out) noexcept nogil:
    """Writes int64 values about `mean` + `rest`. A binomial law has no `f`, a Poisson law only `mean`."""
    cdef Batch table = batch[0]
    cdef int64_t huge = 0
    cdef int i
    table.parameters = 4 if f else 3 if p else 1
    table.column[0], table.column[1] = mean, rest if rest else mean
    table.column[2], table.column[3] = p if p else mean, f if f else mean
    if is_lone(batch) and accepts_at_once(&table, <double*>out):
        return
    for i in range(parameter_rows(batch)):
        huge |= mean[i] > <double>MOST_FILTERED
    if huge:
        reject(trial, &table, <double*>out)
        transform(placed, &table, <double*>out, <double*>out)
    else:
        reject(filtered_trial, &table, <double*>out)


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


def examine_filters(z, u, double mean, double p=0, double f=0):
    """For each normal and uniform: the offset that the rough squeeze gives, the rough test, and the trial.

    A rejection is -inf, and a filter that is unsure gives NaN.
    """
    cdef Table table = Table(4 if f else 2 if p else 1, mean, mean - floor(mean), p, f)
    cdef int16_t first, second
    cdef double offset
    rows = []
    for normal, uniform in zip(z, u):
        first, second = roughly_squeezed(normal, uniform, table), roughly_tested(normal, uniform, table)
        offset = decided(normal, uniform, table)
        rows.append((
            UNDECIDED if first == SQUEEZED_OUT else first - BIAS,
            UNDECIDED if second == UNSURE else -INFINITY if second == REFUSED else second - BIAS,
            offset if offset == offset else -INFINITY,
        ))
    return rows
