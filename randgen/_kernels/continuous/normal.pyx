"""The normal law by the ziggurat, Box-Muller, the polar method and inversion; and the lognormal.

G. E. P. Box and M. E. Muller (1958). A note on the generation of random normal deviates. The Annals of
Mathematical Statistics 29(2), 610-611.
G. Marsaglia and T. A. Bray (1964). A convenient method for generating normal variables. SIAM Review 6(3),
260-264.
"""
from libc.stdint cimport uint64_t

from randgen._cpu.compaction cimport list_nan, put
from randgen._kernels.continuous.ziggurat cimport LARGEST_NORMAL, normals, normals32
from randgen._kernels.core.batch cimport RETRY, Batch
from randgen._kernels.core.formula cimport REJECTED, UNDECIDED, transform
from randgen._kernels.core.law cimport continuous
from randgen._kernels.core.loc_scale cimport locate, located, needs_locating
from randgen._kernels.core.lookahead cimport Lookahead, normal_ahead
from randgen._kernels.core.scratch cimport (
    Scratch,
    new_bytes,
    new_doubles,
    new_indexes,
    new_words,
    open_scratch,
)
from randgen._kernels.core.source cimport uniforms
from randgen._kernels.core.subbatch cimport Subset, gives_up, keep_rejected, refine, select
from randgen._math.bits cimport fabs, fma, pick, sqrt
from randgen._math.exponential cimport exp, exp_bounded
from randgen._math.logarithm cimport log
from randgen._math.special cimport QUANTILE_CENTRE, quantile_centre, quantile_tail
from randgen._math.trigonometry cimport sincospi
from randgen.bit_generators.counter cimport TAG_BOX_MULLER, TAG_POLAR

from randgen._kernels.core.law import LOCATION_SCALE, non_negative, real

# Writes the two values of each pair in a batch of pairs.
ctypedef void (*PairKernel)(const Batch* pairs, double* first, double* second) noexcept nogil


cdef void ziggurat(const Batch* batch, void* out) noexcept nogil:
    normals(batch, 0, <double*>out)
    locate(batch, <double*>out)


cdef void ziggurat32(const Batch* batch, void* out) noexcept nogil:
    normals32(batch, <float*>out)
    if needs_locating(batch):
        transform(located, batch, <float*>out, <float*>out)


cdef inline void in_pairs(PairKernel kernel, uint64_t tag, const Batch* batch, double* out) noexcept nogil:
    """Positions 2k and 2k + 1 are the two values of pair k. Each method has its own tag, or a call that
    ends on half a pair would share its uniforms with another method's next call."""
    cdef Scratch scratch = open_scratch(batch.source)
    cdef uint64_t* numbers = new_words(scratch)
    cdef double* first = new_doubles(scratch)
    cdef double* second = new_doubles(scratch)
    cdef Batch pairs = batch[0]
    cdef const uint64_t* positions = batch.positions
    cdef int i, n = batch.n, odd = batch.first & 1
    pairs.draw += tag
    pairs.parameters = 0
    if positions:
        for i in range(n):
            numbers[i] = positions[i] >> 1
        pairs.positions = numbers
        kernel(&pairs, first, second)
        for i in range(n):
            out[i] = pick(positions[i] & 1, second[i], first[i])
    else:
        pairs.first = batch.first >> 1
        pairs.n = (odd + n + 1) >> 1
        kernel(&pairs, first, second)
        out[0] = second[0]
        for i in range(odd, (odd + n) >> 1):
            (out - odd)[2 * i] = first[i]
            (out - odd)[2 * i + 1] = second[i]
        if (odd + n) & 1:
            out[n - 1] = first[pairs.n - 1]
    locate(batch, out)


cdef void box_muller_pairs(const Batch* pairs, double* first, double* second) noexcept nogil:
    cdef Scratch scratch = open_scratch(pairs.source)
    cdef double* radius = new_doubles(scratch)
    cdef double* turn = new_doubles(scratch)
    cdef double sine, cosine
    cdef int i, n = pairs.n
    uniforms(pairs, 0, radius)
    uniforms(pairs, 1, turn)
    for i in range(n):
        radius[i] = sqrt(-2 * log(radius[i]))
    for i in range(n):
        sincospi(2 * turn[i], &sine, &cosine)
        first[i] = radius[i] * cosine
        second[i] = radius[i] * sine


cdef void box_muller(const Batch* batch, void* out) noexcept nogil:
    in_pairs(box_muller_pairs, TAG_BOX_MULLER, batch, <double*>out)


cdef int disc_trial(const Batch* pairs, double* x, double* y, int* at) noexcept nogil:
    """Points of the square. Lists those outside the disc."""
    cdef double s
    cdef int i, n = pairs.n
    pairs.source.tally.trials += 2 * n
    uniforms(pairs, 0, x)
    uniforms(pairs, 1, y)
    for i in range(n):
        y[i] = 2 * y[i] - 1
        s = fma(2 * x[i] - 1, 2 * x[i] - 1, y[i] * y[i])
        x[i] = pick((s < 1) & (s > 0), 2 * x[i] - 1, REJECTED)
    return list_nan(x, n, at)


cdef void polar_pairs(const Batch* pairs, double* first, double* second) noexcept nogil:
    """A trial has two outputs, so this cannot use `retry`."""
    cdef Scratch scratch = open_scratch(pairs.source)
    cdef Subset* subset = <Subset*>new_bytes(scratch, sizeof(Subset))
    cdef double* x = new_doubles(scratch)
    cdef double* y = new_doubles(scratch)
    cdef int* at = new_indexes(scratch)
    cdef int* again = new_indexes(scratch)
    cdef double s
    cdef uint64_t attempt = 0
    cdef int i, n = disc_trial(pairs, first, second, at)
    while n:
        attempt += 1
        if gives_up(pairs, attempt):
            return
        select(subset, pairs, at, n)
        subset.batch.draw += attempt * RETRY
        i = disc_trial(&subset.batch, x, y, again)
        put(x, at, first, n)
        put(y, at, second, n)
        n = keep_rejected(at, again, i)
    for i in range(pairs.n):
        s = fma(first[i], first[i], second[i] * second[i])
        x[i] = -2 * log(s) / s
    for i in range(pairs.n):
        first[i], second[i] = first[i] * sqrt(x[i]), second[i] * sqrt(x[i])


cdef void polar(const Batch* batch, void* out) noexcept nogil:
    in_pairs(polar_pairs, TAG_POLAR, batch, <double*>out)


cdef inline double centre(double u) noexcept nogil:
    return pick(fabs(u - 0.5) <= QUANTILE_CENTRE, quantile_centre(u), UNDECIDED)


cdef void tails(const Batch* batch, double* u, const double* _) noexcept nogil:
    cdef int i
    for i in range(batch.n):
        u[i] = quantile_tail(u[i])


cdef void inversion(const Batch* batch, void* out) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* u = new_doubles(scratch)
    cdef int* at = new_indexes(scratch)
    cdef int i
    uniforms(batch, 0, u)
    for i in range(batch.n):
        (<double*>out)[i] = centre(u[i])
    refine(tails, batch, u, u, <double*>out, at)
    locate(batch, <double*>out)


cdef inline double exponentiated(double z, double mean, double sigma) noexcept nogil:
    return exp(located(z, mean, sigma))


cdef inline double exponentiated_in_range(double z, double mean, double sigma) noexcept nogil:
    return exp_bounded(located(z, mean, sigma))


cdef void lognormal(const Batch* batch, void* out) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* z = new_doubles(scratch)
    cdef const double* mean = batch.column[0]
    cdef const double* sigma = batch.column[1]
    normals(batch, 0, z)
    if batch.varies or fabs(mean[0]) + LARGEST_NORMAL * sigma[0] > 700:
        transform(exponentiated, batch, z, <double*>out)
    else:
        transform(exponentiated_in_range, batch, z, <double*>out)


cdef double lognormal_shortcut(Lookahead* ahead, const double* parameters) noexcept nogil:
    cdef double x = located(normal_ahead(ahead, 0), parameters[0], parameters[1])
    return exp_bounded(x) if fabs(x) <= 700 else UNDECIDED


NORMAL = {
    "ziggurat": continuous(ziggurat, LOCATION_SCALE).taking_infinity().with_float32(ziggurat32),
    "box_muller": continuous(box_muller, LOCATION_SCALE).taking_infinity().in_order(2),
    "polar": continuous(polar, LOCATION_SCALE).taking_infinity().in_order(2),
    "inversion": continuous(inversion, LOCATION_SCALE).taking_infinity(),
}
LOGNORMAL = continuous(lognormal, (real("mean"), non_negative("sigma"))).taking_infinity().with_shortcut(
    lognormal_shortcut
)
