"""Textbook methods for the normal, Cauchy, exponential and gamma laws, and the exponential power law.

They read nothing but uniforms, U before V, so that a worked example can be followed step by step.
"""
from libc.math cimport M_E
from libc.stdint cimport int64_t, uint64_t

from randgen._cpu.compaction cimport list_nan
from randgen._kernels.core.batch cimport BATCH, Batch, Formula, Item, apply, derive, item
from randgen._kernels.core.law cimport continuous
from randgen._kernels.core.subbatch cimport Subset, gives_up, reject, select
from randgen._kernels.core.loc_scale cimport locate, rescale
from randgen._kernels.core.source cimport plain_uniforms, uniforms
from randgen._math.bits cimport NAN, as_bits, as_double, copysign, floor, fma, lesser, pick, sqrt
from randgen._math.exponential cimport exp
from randgen._math.logarithm cimport LN2, log, log1p, log_any

from randgen._kernels.core.law import LOCATION_SCALE, Parameter, non_negative


cdef inline int trial(Formula f, const Batch* batch, double* out, int* at) noexcept nogil:
    cdef double u[BATCH]
    cdef double v[BATCH]
    uniforms(batch, 0, u)
    uniforms(batch, 1, v)
    apply(f, batch, u, v, out)
    return list_nan(out, batch.n, at)


cdef inline double normal_ratio(double u, double v, Item p) noexcept nogil:
    """Kinderman and Monahan (1977). Accepts 0.7306."""
    cdef double x = sqrt(2 / M_E) * (2 * v - 1) / u
    return pick(0.25 * x * x <= -log(u), x, NAN)


cdef int normal_ratio_trial(const Batch* batch, double* out, int* at) noexcept nogil:
    return trial(normal_ratio, batch, out, at)


cdef void normal_by_ratio(const Batch* batch, void* out) noexcept nogil:
    reject(normal_ratio_trial, batch, <double*>out)
    locate(batch, <double*>out)


cdef inline double folded(double u) noexcept nogil:
    """The size of the Laplace quantile of u, which is a standard exponential."""
    return -log(2 * lesser(u, 1 - u))


cdef inline double normal_under_laplace(double u, double v, Item p) noexcept nogil:
    """The exponential power hat for alpha 2, rescaled. Accepts 0.7602."""
    cdef double e = folded(u)
    return pick(-2 * log(v) >= (e - 1) * (e - 1), copysign(e, u - 0.5), NAN)


cdef int normal_rejection_trial(const Batch* batch, double* out, int* at) noexcept nogil:
    return trial(normal_under_laplace, batch, out, at)


cdef void normal_by_rejection(const Batch* batch, void* out) noexcept nogil:
    reject(normal_rejection_trial, batch, <double*>out)
    locate(batch, <double*>out)


cdef inline double power_under_laplace(double u, double v, Item p) noexcept nogil:
    """The tangents at +-alpha^(-1 / alpha) make a Laplace hat of that scale. Accepts at least 1 / e."""
    cdef double e = folded(u), inverse = 1 / p.a
    cdef bint under = log(v) <= (e - 1) - (exp(p.a * log_any(e)) - 1) * inverse
    return pick(under, copysign(e * exp(-log(p.a) * inverse), u - 0.5), NAN)


cdef int power_trial(const Batch* batch, double* out, int* at) noexcept nogil:
    return trial(power_under_laplace, batch, out, at)


cdef void exponential_power(const Batch* batch, void* out) noexcept nogil:
    reject(power_trial, batch, <double*>out)


cdef inline double cauchy_ratio(double u, double v, Item p) noexcept nogil:
    """A point of the half disc. Accepts pi / 4."""
    return pick(fma(u, u, (2 * v - 1) * (2 * v - 1)) <= 1, (2 * v - 1) / u, NAN)


cdef int cauchy_trial(const Batch* batch, double* out, int* at) noexcept nogil:
    return trial(cauchy_ratio, batch, out, at)


cdef void cauchy_by_ratio(const Batch* batch, void* out) noexcept nogil:
    reject(cauchy_trial, batch, <double*>out)


cdef inline double gamma_under_exponential(double u, double v, Item p) noexcept nogil:
    """The hat has the same mean. Trials a value: a^a e^(1 - a) / Gamma(a), about 1.08 sqrt(a)."""
    cdef double e = -log1p(-u)
    return pick(log(v) <= (p.a - 1) * (log(e) + (1 - e)), p.b * (p.a * e), NAN)


cdef int gamma_trial(const Batch* batch, double* out, int* at) noexcept nogil:
    return trial(gamma_under_exponential, batch, out, at)


cdef void gamma_by_rejection(const Batch* batch, void* out) noexcept nogil:
    reject(gamma_trial, batch, <double*>out)


cdef void erlang(const Batch* batch, void* values) noexcept nogil:
    """-log(U1 ... Un). The product's exponent is counted apart, so it cannot underflow."""
    cdef double u[BATCH]
    cdef double shape[BATCH]
    cdef uint64_t halvings[BATCH]
    cdef double* product = <double*>values
    cdef double longest = 0
    cdef uint64_t bits, shift
    cdef int i, k, n = batch.n
    for i in range(n):
        shape[i] = item(batch, i).a
        longest = max(longest, shape[i])
        product[i], halvings[i] = 1, 0
    for k in range(<int>longest):
        uniforms(batch, k, u)
        for i in range(n):
            bits = as_bits(product[i] * pick(k < shape[i], u[i], 1))
            shift = 1023 - ((bits + 0x000FFFFFFFFFFFFFULL) >> 52)  # back into (1/2, 1]
            halvings[i] += shift
            product[i] = as_double(bits + (shift << 52))
    for i in range(n):
        product[i] = item(batch, i).b * fma(<int64_t>halvings[i], LN2, -log(product[i]))


cdef inline double fraction_problem(double _, double __, Item p) noexcept nogil:
    return pick(floor(p.a) == p.a, 0, 1)


cdef void check_whole(const Batch* batch, void* out) noexcept nogil:
    derive(fraction_problem, batch, <double*>out)


cdef void von_neumann(const Batch* batch, void* values) noexcept nogil:
    """Reads uniforms up to the first rise. An even count gives the failed runs plus the run's first."""
    cdef Subset active
    cdef double u[BATCH]
    cdef double first[BATCH]
    cdef double last[BATCH]
    cdef int length[BATCH]
    cdef int at[BATCH]
    cdef double* out = <double*>values
    cdef uint64_t step = 0
    cdef bint rise, done
    cdef int i, j, left, n = batch.n
    for i in range(n):
        at[i], length[i], out[i], last[i], first[i] = i, 0, 0, 1, 0
    while n and not gives_up(batch, step):
        select(&active, batch, at, n)
        plain_uniforms(&active.batch, step, u)
        step += 1
        left = 0
        for j in range(n):
            i = at[j]
            first[i] = pick(length[i], first[i], u[j])
            rise = u[j] > last[i]
            done = rise & length[i]
            out[i] += pick(done, first[i], rise)
            last[i] = pick(rise, 1, u[j])
            length[i] = (length[i] + 1) * (1 - rise)
            batch.source.tally.trials += rise
            at[left] = i
            left += 1 - done
        n = left
    rescale(batch, out)


SCALE = non_negative("scale")

NORMAL = {
    "ratio": continuous(normal_by_ratio, LOCATION_SCALE).in_order(),
    "rejection": continuous(normal_by_rejection, LOCATION_SCALE).in_order(),
}
CAUCHY = {"ratio": continuous(cauchy_by_ratio, ()).in_order()}
EXPONENTIAL = {"von_neumann": continuous(von_neumann, (SCALE,)).in_order()}
GAMMA = {
    "rejection": continuous(
        gamma_by_rejection, (Parameter("shape", "between 1 and 1e6 for method 'rejection'", 1.0, 1e6), SCALE)
    ).in_order().costly(),
    "erlang": continuous(
        erlang, (Parameter("shape", "between 0 and 1e6 for method 'erlang'", 0.0, 1e6), SCALE)
    ).in_order().costly().with_check(check_whole, ((ValueError, "shape must be whole for method 'erlang'"),)),
}
ALPHA = Parameter("alpha", "at least 1 and finite", 1.0)
EXPONENTIAL_POWER = continuous(exponential_power, (ALPHA,)).in_order()
