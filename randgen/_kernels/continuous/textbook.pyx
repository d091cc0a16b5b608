"""Textbook methods for the normal, Cauchy, exponential and gamma laws, and the exponential power law.

They read nothing but uniforms, U before V, so that a worked example can be followed step by step.

A. J. Kinderman and J. F. Monahan (1977). Computer generation of random variables using the ratio of uniform
deviates. ACM Transactions on Mathematical Software 3(3), 257-260.
J. von Neumann (1951). Various techniques used in connection with random digits. National Bureau of Standards
Applied Mathematics Series 12, 36-38.
L. Devroye (1986). Non-Uniform Random Variate Generation, chapters II, VII and IX. Springer, New York.
"""
from libc.math cimport M_E
from libc.stdint cimport int64_t, uint64_t

from randgen._cpu.compaction cimport list_nan
from randgen._kernels.continuous.gamma cimport gamma_limits
from randgen._kernels.core.batch cimport Batch, parameter
from randgen._kernels.core.formula cimport REJECTED, apply, classify
from randgen._kernels.core.law cimport continuous
from randgen._kernels.core.loc_scale cimport locate, rescale
from randgen._kernels.core.scratch cimport (
    Scratch,
    new_bytes,
    new_doubles,
    new_indexes,
    new_words,
    open_scratch,
)
from randgen._kernels.core.source cimport plain_uniforms, uniforms
from randgen._kernels.core.subbatch cimport Subset, gives_up, reject, select
from randgen._math.bits cimport INFINITY, as_bits, as_double, copysign, floor, fma, lesser, pick, sqrt
from randgen._math.exponential cimport exp
from randgen._math.logarithm cimport LN2, log, log1p, log_any

from randgen._kernels.core.law import LOCATION_SCALE, Parameter, non_negative


cdef inline void two_uniforms(const Batch* batch, double* u, double* v) noexcept nogil:
    uniforms(batch, 0, u)
    uniforms(batch, 1, v)


cdef inline double normal_ratio(double u, double v) noexcept nogil:
    """The ratio of uniforms. Accepts 0.7306."""
    cdef double x = sqrt(2 / M_E) * (2 * v - 1) / u
    return pick(0.25 * x * x <= -log(u), x, REJECTED)


cdef int normal_ratio_trial(const Batch* batch, double* out, int* at) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* v = new_doubles(scratch)
    two_uniforms(batch, out, v)
    apply(normal_ratio, batch, out, v, out)
    return list_nan(out, batch.n, at)


cdef void normal_by_ratio(const Batch* batch, void* out) noexcept nogil:
    reject(normal_ratio_trial, batch, <double*>out)
    locate(batch, <double*>out)


cdef inline double folded(double u) noexcept nogil:
    """The size of the Laplace quantile of u, which is a standard exponential."""
    return -log(2 * lesser(u, 1 - u))


cdef inline double normal_under_laplace(double u, double v) noexcept nogil:
    """The exponential power hat for alpha 2, rescaled. Accepts 0.7602."""
    cdef double e = folded(u)
    return pick(-2 * log(v) >= (e - 1) * (e - 1), copysign(e, u - 0.5), REJECTED)


cdef int normal_rejection_trial(const Batch* batch, double* out, int* at) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* v = new_doubles(scratch)
    two_uniforms(batch, out, v)
    apply(normal_under_laplace, batch, out, v, out)
    return list_nan(out, batch.n, at)


cdef void normal_by_rejection(const Batch* batch, void* out) noexcept nogil:
    reject(normal_rejection_trial, batch, <double*>out)
    locate(batch, <double*>out)


cdef inline double power_under_laplace(double u, double v, double alpha) noexcept nogil:
    """The tangents at +-alpha^(-1 / alpha) make a Laplace hat of that scale. Accepts at least 1 / e."""
    cdef double e = folded(u), inverse = 1 / alpha
    cdef bint under = log(v) <= (e - 1) - (exp(alpha * log_any(e)) - 1) * inverse
    return pick(under, copysign(e * exp(-log(alpha) * inverse), u - 0.5), REJECTED)


cdef int power_trial(const Batch* batch, double* out, int* at) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* v = new_doubles(scratch)
    two_uniforms(batch, out, v)
    apply(power_under_laplace, batch, out, v, out)
    return list_nan(out, batch.n, at)


cdef void exponential_power(const Batch* batch, void* out) noexcept nogil:
    reject(power_trial, batch, <double*>out)


cdef inline double cauchy_ratio(double u, double v) noexcept nogil:
    """A point of the half disc. Accepts pi / 4."""
    return pick(fma(u, u, (2 * v - 1) * (2 * v - 1)) <= 1, (2 * v - 1) / u, REJECTED)


cdef int cauchy_trial(const Batch* batch, double* out, int* at) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* v = new_doubles(scratch)
    two_uniforms(batch, out, v)
    apply(cauchy_ratio, batch, out, v, out)
    return list_nan(out, batch.n, at)


cdef void cauchy_by_ratio(const Batch* batch, void* out) noexcept nogil:
    reject(cauchy_trial, batch, <double*>out)


cdef inline double gamma_under_exponential(double u, double v, double shape, double scale) noexcept nogil:
    """The hat has the same mean. Trials a value: a^a e^(1 - a) / Gamma(a), about 1.08 sqrt(a)."""
    cdef double e = -log1p(-u)
    return pick(log(v) <= (shape - 1) * (log(e) + (1 - e)), scale * (shape * e), REJECTED)


cdef int gamma_trial(const Batch* batch, double* out, int* at) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* v = new_doubles(scratch)
    two_uniforms(batch, out, v)
    apply(gamma_under_exponential, batch, out, v, out)
    return list_nan(out, batch.n, at)


cdef void gamma_by_rejection(const Batch* batch, void* out) noexcept nogil:
    reject(gamma_trial, batch, <double*>out)


cdef void erlang(const Batch* batch, void* values) noexcept nogil:
    """-log(U1 ... Un). The product's exponent is counted apart, so it cannot underflow."""
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* u = new_doubles(scratch)
    cdef double* shape = new_doubles(scratch)
    cdef uint64_t* halvings = new_words(scratch)
    cdef double* product = <double*>values
    cdef double longest = 0
    cdef uint64_t bits, shift
    cdef int i, k, n = batch.n
    for i in range(n):
        shape[i] = parameter(batch, 0, i)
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
        product[i] = parameter(batch, 1, i) * fma(<int64_t>halvings[i], LN2, -log(product[i]))


cdef inline bint is_fractional(double shape) noexcept nogil:
    return floor(shape) < shape


cdef void check_whole(const Batch* batch, void* out) noexcept nogil:
    classify(is_fractional, batch, out)


cdef void von_neumann(const Batch* batch, void* values) noexcept nogil:
    """Reads uniforms up to the first rise. An even count gives the failed runs plus the run's first."""
    cdef Scratch scratch = open_scratch(batch.source)
    cdef Subset* active = <Subset*>new_bytes(scratch, sizeof(Subset))
    cdef double* u = new_doubles(scratch)
    cdef double* first = new_doubles(scratch)
    cdef double* last = new_doubles(scratch)
    cdef int* length = new_indexes(scratch)
    cdef int* at = new_indexes(scratch)
    cdef double* out = <double*>values
    cdef uint64_t step = 0
    cdef bint rise, done
    cdef int i, j, left, n = batch.n
    for i in range(n):
        at[i], length[i], out[i], last[i], first[i] = i, 0, 0, 1, 0
    while n and not gives_up(batch, step):
        select(active, batch, at, n)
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
    "ratio": continuous(normal_by_ratio, LOCATION_SCALE).taking_infinity().in_order(),
    "rejection": continuous(normal_by_rejection, LOCATION_SCALE).taking_infinity().in_order(),
}
CAUCHY = {"ratio": continuous(cauchy_by_ratio, ()).in_order()}
EXPONENTIAL = {"von_neumann": continuous(von_neumann, (SCALE,)).taking_infinity().in_order()}


def shape_from(least, method):
    return Parameter("shape", f"between {least:g} and 1e6 for method {method!r}", least, 1e6, nan=True)


GAMMA = {
    "rejection": continuous(gamma_by_rejection, (shape_from(1.0, "rejection"), SCALE))
    .with_limits(gamma_limits).in_order().costly(),
    "erlang": continuous(erlang, (shape_from(0.0, "erlang"), SCALE))
    .with_limits(gamma_limits).in_order().costly()
    .with_check(check_whole, ((ValueError, "shape must be whole for method 'erlang'"),)),
}
ALPHA = Parameter("alpha", "at least 1", 1.0, limits=(1.0, INFINITY), nan=True)
EXPONENTIAL_POWER = continuous(exponential_power, (ALPHA,)).in_order()
