"""The von Mises law by rejection, in turns h = angle / (2 pi), where the density is exp(-2 k sin^2(pi h)).

Unlike cos(angle) - 1, the sine does not cancel, so any concentration works. Since |sin(pi h)| >= 2 |h|,
a normal hat fits, and accepts at least 2 / pi; below k = pi / 8 the flat hat is the smaller one.
"""
from libc.math cimport M_PI, remainder

from randgen._cpu.compaction cimport list_nan
from randgen._kernels.core.batch cimport BATCH, Batch, Item, apply, derive, part
from randgen._kernels.core.law cimport continuous
from randgen._kernels.core.subbatch cimport reject, split
from randgen._kernels.core.loc_scale cimport apply32, clamp, clamp32
from randgen._kernels.core.source cimport uniforms
from randgen._kernels.continuous.ziggurat cimport exponentials, normals
from randgen._math.bits cimport NAN, copysign, fabs, floor, fma, pick, sqrt
from randgen._math.trigonometry cimport sinpi_half

from randgen._kernels.core.law import finite, non_negative


cdef inline double under_flat(double u, double e, Item p) noexcept nogil:
    cdef double sine = sinpi_half(u - 0.5)
    return pick(e >= 2 * p.a * (sine * sine), u - 0.5, NAN)


cdef int flat_trial(const Batch* batch, double* out, int* at) noexcept nogil:
    cdef double u[BATCH]
    cdef double e[BATCH]
    uniforms(batch, 0, u)
    exponentials(batch, 1, e)
    apply(under_flat, batch, u, e, out)
    return list_nan(out, batch.n, at)


cdef inline double under_normal(double z, double e, Item p) noexcept nogil:
    cdef double h = z * (0.25 / sqrt(p.a))
    cdef double deviation = 2 * sqrt(p.a) * sinpi_half(h)
    return pick((fabs(h) <= 0.5) & (2 * e >= fma(deviation, deviation, -z * z)), h, NAN)


cdef int normal_trial(const Batch* batch, double* out, int* at) noexcept nogil:
    cdef double z[BATCH]
    cdef double e[BATCH]
    normals(batch, 0, z)
    exponentials(batch, 1, e)
    apply(under_normal, batch, z, e, out)
    return list_nan(out, batch.n, at)


cdef void flat(const Batch* batch, void* out) noexcept nogil:
    reject(flat_trial, batch, <double*>out)


cdef void peaked(const Batch* batch, void* out) noexcept nogil:
    reject(normal_trial, batch, <double*>out)


cdef inline double is_flat(double _, double __, Item p) noexcept nogil:
    return pick(p.a < M_PI / 8, NAN, 0)


cdef inline double reduced(double _, double __, Item p) noexcept nogil:
    """mu less its whole turns; NaN where that count is too large to round safely."""
    return pick(fabs(p.a) < 1e9, fma(floor(fma(p.a, 0.5 / M_PI, 0.5)), -2 * M_PI, p.a), NAN)


cdef inline double wrapped(double h, double _, Item p) noexcept nogil:
    cdef double angle = fma(2 * M_PI, h, p.a)
    return clamp(pick(fabs(angle) > M_PI, angle - copysign(2 * M_PI, angle), angle), -M_PI, M_PI)


cdef void vonmises(const Batch* batch, void* out) noexcept nogil:
    cdef double centre[BATCH]
    cdef int at[BATCH]
    cdef Batch kappas = part(batch, 0, batch.column[1]), centres = part(batch, 0, centre)
    cdef int i
    split(is_flat, flat, peaked, &kappas, out)
    derive(reduced, batch, centre)
    for i in range(list_nan(centre, batch.n if batch.varies else 1, at)):
        centre[at[i]] = remainder(batch.column[0][at[i]], 2 * M_PI)  # exact, so the same in every libm
    apply(wrapped, &centres, <double*>out, <double*>out, <double*>out)


cdef inline double on_circle32(double angle, double _, Item p) noexcept nogil:
    return clamp32(angle, -M_PI, M_PI)


cdef void vonmises32(const Batch* batch, void* out) noexcept nogil:
    cdef double angle[BATCH]
    vonmises(batch, angle)
    apply32(on_circle32, batch, angle, <float*>out)


VONMISES = continuous(vonmises, (finite("mu"), non_negative("kappa"))).with_float32(vonmises32)
