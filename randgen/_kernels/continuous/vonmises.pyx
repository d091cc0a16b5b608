"""The von Mises law by rejection, in turns h = angle / (2 pi), where the density is exp(-2 k sin^2(pi h)).

Unlike cos(angle) - 1, the sine does not cancel, so any concentration works. Since |sin(pi h)| >= 2 |h|,
a normal hat fits, and accepts at least 2 / pi; below k = pi / 8 the flat hat is the smaller one.

L. Devroye (1986). Non-Uniform Random Variate Generation, sections II.3 and IX.7. Springer, New York.
"""
from libc.math cimport M_PI, remainder

from randgen._cpu.compaction cimport list_nan
from randgen._kernels.continuous.ziggurat cimport exponentials, normals
from randgen._kernels.core.batch cimport Batch, parameter_rows, part
from randgen._kernels.core.bounds cimport clamp, clamp32
from randgen._kernels.core.formula cimport (
    REJECTED,
    UNDECIDED,
    Case,
    apply,
    classify,
    derive,
    pick_case,
    transform,
)
from randgen._kernels.core.law cimport continuous
from randgen._kernels.core.scratch cimport Scratch, new_doubles, new_indexes, open_scratch
from randgen._kernels.core.source cimport uniforms
from randgen._kernels.core.subbatch cimport by_regime, reject
from randgen._math.bits cimport INFINITY, NAN, copysign, fabs, floor, fma, pick, sqrt
from randgen._math.trigonometry cimport sinpi_half

from randgen._kernels.core.law import non_negative, real


cdef inline double under_flat(double u, double e, double kappa) noexcept nogil:
    cdef double sine = sinpi_half(u - 0.5)
    return pick(e >= 2 * kappa * (sine * sine), u - 0.5, REJECTED)


cdef int flat_trial(const Batch* batch, double* out, int* at) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* e = new_doubles(scratch)
    uniforms(batch, 0, out)
    exponentials(batch, 1, e)
    apply(under_flat, batch, out, e, out)
    return list_nan(out, batch.n, at)


cdef inline double under_normal(double z, double e, double kappa) noexcept nogil:
    cdef double h = z * (0.25 / sqrt(kappa))
    cdef double deviation = 2 * sqrt(kappa) * sinpi_half(h)
    return pick((fabs(h) <= 0.5) & (2 * e >= fma(deviation, deviation, -z * z)), h, REJECTED)


cdef int normal_trial(const Batch* batch, double* out, int* at) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* e = new_doubles(scratch)
    normals(batch, 0, out)
    exponentials(batch, 1, e)
    apply(under_normal, batch, out, e, out)
    return list_nan(out, batch.n, at)


cdef void flat(const Batch* batch, void* out) noexcept nogil:
    reject(flat_trial, batch, <double*>out)


cdef void peaked(const Batch* batch, void* out) noexcept nogil:
    reject(normal_trial, batch, <double*>out)


cdef enum:  # Frozen, as are the borders between them.
    FLAT
    PEAKED


cdef inline Case regime(double kappa) noexcept nogil:
    return pick_case(kappa < M_PI / 8, FLAT, PEAKED)


cdef inline double reduced(double mu) noexcept nogil:
    """mu less its whole turns, unless their count is too large to round safely."""
    return pick(fabs(mu) < 1e9, fma(floor(fma(mu, 0.5 / M_PI, 0.5)), -2 * M_PI, mu), UNDECIDED)


cdef inline double wrapped(double h, double centre) noexcept nogil:
    cdef double angle = fma(2 * M_PI, h, centre)
    return clamp(pick(fabs(angle) > M_PI, angle - copysign(2 * M_PI, angle), angle), -M_PI, M_PI)


cdef void vonmises(const Batch* batch, void* out) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* centre = new_doubles(scratch)
    cdef int* at = new_indexes(scratch)
    cdef const double* mu = batch.column[0]
    cdef Batch kappas = part(batch, 0, batch.column[1]), centres = part(batch, 0, centre)
    cdef int i
    classify(regime, &kappas, out)
    by_regime([flat, peaked], &kappas, out)
    derive(reduced, batch, centre)
    for i in range(list_nan(centre, parameter_rows(batch), at)):
        centre[at[i]] = remainder(mu[at[i]], 2 * M_PI)  # exact, so the same in every libm
    transform(wrapped, &centres, <double*>out, <double*>out)


cdef void vonmises32(const Batch* batch, void* out) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* angle = new_doubles(scratch)
    cdef int i
    vonmises(batch, angle)
    for i in range(batch.n):
        (<float*>out)[i] = <float>clamp32(angle[i], -M_PI, M_PI)


cdef inline double limit(double x, double mu, double kappa) noexcept nogil:
    """An infinite mu has no direction. The largest finite kappa leaves a spread that shows only near 0."""
    return pick((fabs(mu) == INFINITY) & (kappa > 0), NAN, pick((kappa == INFINITY) & (fabs(mu) < 1), mu, x))


cdef void limits(const Batch* batch, void* out) noexcept nogil:
    transform(limit, batch, <double*>out, <double*>out)


VONMISES = (
    continuous(vonmises, (real("mu"), non_negative("kappa"))).with_float32(vonmises32).with_limits(limits)
)
