"""The gamma law for every shape from 0, with the chi-square law and the logarithm of a gamma.

A shape a below 1 is boosted: G(a) = G(a + 1) exp(-E / a), for an exponential E. Laws built on gammas take
the two parts, because the product underflows long before a ratio of two such products does.
"""
from randgen._cpu.compaction cimport list_nan, put, take
from randgen._kernels.core.batch cimport BATCH, Item, apply, derive, part
from randgen._kernels.continuous.exponential cimport inverted_exponentials
from randgen._kernels.core.law cimport continuous
from randgen._kernels.core.subbatch cimport Subset, count_nan, refine, reject, run_listed, select
from randgen._kernels.core.source cimport uniforms
from randgen._kernels.continuous.ziggurat cimport LARGEST_EXPONENTIAL, exponentials, normals
from randgen._math.bits cimport NAN, fma, greater, lesser, pick, sqrt
from randgen._math.exponential cimport exp, exp_bounded
from randgen._math.logarithm cimport log, log1pmx

from randgen._kernels.core.law import non_negative, positive

ctypedef void (*Exponentials)(const Batch* batch, int slot, double* out) noexcept nogil


cdef inline double raised(double shape) noexcept nogil:
    return pick(shape < 1, shape + 1, shape)


# Marsaglia and Tsang (2000): with d = a - 1/3 and t = Z / (3 sqrt d), accept d (1 + t)^3 with probability
# exp(h), where h = 3 d (log(1 + t) - t + t^2 / 2 - t^3 / 3).

cdef inline double squeezed(double z, double u, Item p) noexcept nogil:
    """exp(h) >= 1 + h >= 1 - Z^4 / (108 d min(1, 1 + t)). Unlike the paper's, it tightens as d grows."""
    cdef double d = raised(p.a) - 1.0 / 3
    cdef double c = (1.0 / 3) / sqrt(d)
    cdef double root = fma(c, z, 1)
    cdef double square = z * z
    return pick(u * lesser(root, 1) > square * square * (c * c * (1.0 / 12)), d * root * (root * root), NAN)


cdef inline double tested(double z, double u, Item p) noexcept nogil:
    """The squeeze reads u from the other end, so the test is on 1 - u."""
    cdef double d = raised(p.a) - 1.0 / 3
    cdef double c = (1.0 / 3) / sqrt(d)
    cdef double t = c * z, root = fma(c, z, 1)
    cdef double h = 3 * (d * fma(t * t, fma(t, -1.0 / 3, 0.5), log1pmx(t)))
    return pick((t > -1) & (log(1 - u) < h), d * root * (root * root), NAN)


cdef int marsaglia_tsang_trial(const Batch* batch, double* out, int* at) noexcept nogil:
    cdef double z[BATCH]
    cdef double u[BATCH]
    normals(batch, 0, z)
    uniforms(batch, 1, u)
    apply(squeezed, batch, z, u, out)
    return refine(tested, batch, z, u, out, at)


cdef inline double is_one(double _, double __, Item p) noexcept nogil:
    return pick(p.a == 1, NAN, 0)


cdef void of_shape_one(const Batch* batch, void* out) noexcept nogil:
    exponentials(batch, 2, <double*>out)


cdef void mixed_cores(const Batch* batch, double* out) noexcept nogil:
    """Overwriting the few items of shape 1 is faster than a split."""
    cdef double marks[BATCH]
    cdef int at[BATCH]
    derive(is_one, batch, marks)
    cdef int ones = count_nan(marks, batch.n)
    if ones == batch.n:
        of_shape_one(batch, out)
        return
    reject(marsaglia_tsang_trial, batch, out)
    if ones:
        run_listed(of_shape_one, batch, at, list_nan(marks, batch.n, at), out)


cdef inline void cores(const Batch* batch, double* out) noexcept nogil:
    """Gammas of the raised shape. Shape 1 is an exponential."""
    if batch.varies:
        mixed_cores(batch, out)
    elif batch.column[0][0] == 1:
        of_shape_one(batch, out)
    else:
        reject(marsaglia_tsang_trial, batch, out)


cdef inline double log_density(double y, double mode) noexcept nogil:
    """At mode + y, less its value at the mode."""
    return mode * log1pmx(greater(y / mode, -1 + 2.0 ** -53))


cdef inline double ratio_value(double u, double v, Item p) noexcept nogil:
    """Ratio of uniforms about the mode m. The box touches at y = 1 +- sqrt(1 + 2 m); it accepts over 0.67."""
    cdef double mode = greater(raised(p.a) - 1, 1e-30)
    cdef double right = 1 + sqrt(2.0) * sqrt(mode + 0.5), left = -2 * (mode / right)
    cdef double lowest = left * exp(0.5 * log_density(left, mode))
    cdef double highest = right * exp(0.5 * log_density(right, mode))
    cdef double y = fma(highest - lowest, v, lowest) / u
    return pick((y > -mode) & (2 * log(u) <= log_density(y, mode)), mode + y, NAN)


cdef int ratio_trial(const Batch* batch, double* out, int* at) noexcept nogil:
    cdef double u[BATCH]
    cdef double v[BATCH]
    uniforms(batch, 0, u)
    uniforms(batch, 1, v)
    apply(ratio_value, batch, u, v, out)
    return list_nan(out, batch.n, at)


cdef bint any_boosted(const Batch* batch) noexcept nogil:
    cdef const double* shape = batch.column[0]
    cdef long found = 0
    cdef int i
    for i in range(batch.n if batch.varies else 1):
        found |= shape[i] < 1
    return found


cdef inline double if_boosted(double e, double _, Item p) noexcept nogil:
    return pick(p.a < 1, e, 0)


cdef bint gamma_parts(const Batch* batch, double* core, double* boost) noexcept nogil:
    """For the parameter shape: G = core * exp(-boost / shape). If no item is boosted, it leaves `boost`
    unwritten and returns False."""
    cores(batch, core)
    if not any_boosted(batch):
        return False
    exponentials(batch, 2, boost)
    if batch.varies:
        apply(if_boosted, batch, boost, boost, boost)
    return True


cdef inline double halves_joined(double core, double half, Item p) noexcept nogil:
    """The boost comes in two halves, so that a large scale can lift a value that would underflow alone."""
    return (p.b * half) * (core * half)


cdef inline double joined(double core, double boost, Item p) noexcept nogil:
    return halves_joined(core, exp(boost * (-0.5 / p.a)), p)


cdef inline double joined_in_range(double core, double boost, Item p) noexcept nogil:
    return halves_joined(core, exp_bounded(boost * (-0.5 / p.a)), p)


cdef void boost_all(Exponentials read, const Batch* batch, double* core) noexcept nogil:
    cdef double boost[BATCH]
    read(batch, 2, boost)
    if batch.varies or 0.5 * LARGEST_EXPONENTIAL > 700 * batch.column[0][0]:
        apply(joined, batch, core, boost, core)
    else:
        apply(joined_in_range, batch, core, boost, core)


cdef inline double is_boosted(double _, double __, Item p) noexcept nogil:
    return pick(p.a < 1, NAN, 0)


cdef inline double scaled(double core, double _, Item p) noexcept nogil:
    return p.b * core


cdef void finish_mixed(Exponentials read, const Batch* batch, double* core) noexcept nogil:
    cdef Subset boosted
    cdef double values[BATCH]
    cdef int at[BATCH]
    derive(is_boosted, batch, values)
    cdef int n = list_nan(values, batch.n, at)
    if n == batch.n:
        boost_all(read, batch, core)
        return
    if n:
        select(&boosted, batch, at, n)
        take(core, at, values, n)
        boost_all(read, &boosted.batch, values)
    apply(scaled, batch, core, core, core)
    put(values, at, core, n)


cdef inline void finish(Exponentials read, const Batch* batch, double* core) noexcept nogil:
    """Boosts the shapes below 1, and scales."""
    if batch.varies:
        finish_mixed(read, batch, core)
    elif batch.column[0][0] < 1:
        boost_all(read, batch, core)
    elif batch.column[1][0] != 1:
        apply(scaled, batch, core, core, core)


cdef void gammas(const Batch* batch, double* out) noexcept nogil:
    """For the parameters (shape, scale)."""
    cdef Batch both = batch[0]
    both.parameters = 1
    cores(&both, out)
    both.parameters = 2
    finish(exponentials, &both, out)


cdef void marsaglia_tsang(const Batch* batch, void* out) noexcept nogil:
    gammas(batch, <double*>out)


cdef void ratio(const Batch* batch, void* out) noexcept nogil:
    reject(ratio_trial, batch, <double*>out)
    finish(inverted_exponentials, batch, <double*>out)


cdef inline double halved(double _, double __, Item p) noexcept nogil:
    return 0.5 * p.a


cdef void chisquares(const Batch* batch, void* out) noexcept nogil:
    """For the parameter df, which may be 0."""
    cdef double shape[BATCH]
    cdef double scale[BATCH]
    cdef Batch halves = part(batch, 0, shape)
    cdef int i
    derive(halved, batch, shape)
    for i in range(batch.n if batch.varies else 1):
        scale[i] = 2
    halves.column[1] = scale
    gammas(&halves, <double*>out)


cdef inline double log_of_parts(double core, double boost, Item p) noexcept nogil:
    return log(core) - boost / p.a


cdef void log_gamma(const Batch* batch, void* out) noexcept nogil:
    cdef double boost[BATCH]
    cdef double* core = <double*>out
    cdef int i
    if gamma_parts(batch, core, boost):
        apply(log_of_parts, batch, core, boost, core)
    else:
        for i in range(batch.n):
            core[i] = log(core[i])


SHAPE_SCALE = (non_negative("shape"), non_negative("scale"))
GAMMA = {
    "marsaglia_tsang": continuous(marsaglia_tsang, SHAPE_SCALE),
    "ratio": continuous(ratio, SHAPE_SCALE).in_order(),
}
CHISQUARE = continuous(chisquares, (positive("df"),))
LOG_GAMMA = continuous(log_gamma, (positive("shape"),))
