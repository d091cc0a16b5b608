"""The gamma law for every shape from 0, with the chi-square law and the logarithm of a gamma.

A shape a below 1 is boosted: G(a) = G(a + 1) exp(-E / a), for an exponential E. We call G(a + 1) the core,
and E the boost. Laws built on gammas take the two apart, because the product underflows long before a ratio
of two such products does.

G. Marsaglia and W. W. Tsang (2000). A simple method for generating gamma variables. ACM Transactions on
Mathematical Software 26(3), 363-372.
A. J. Kinderman and J. F. Monahan (1980). New methods for generating Student's t and gamma variables.
Computing 25(4), 369-377.
"""
from libc.stdint cimport int64_t

from randgen._cpu.aes cimport unit
from randgen._cpu.compaction cimport list_below, list_equal, list_nan, put, take
from randgen._kernels.continuous.exponential cimport inverted_exponentials
from randgen._kernels.continuous.ziggurat cimport LARGEST_EXPONENTIAL, exponentials, normals
from randgen._kernels.core.batch cimport RETRY, parameter_rows, part
from randgen._kernels.core.formula cimport REJECTED, UNDECIDED, Case, apply, transform
from randgen._kernels.core.law cimport continuous
from randgen._kernels.core.lone cimport is_lone, lone_word
from randgen._kernels.core.lookahead cimport EXPONENTIAL_INPUT, NORMAL_INPUT, UNIFORM_INPUT, input_ahead
from randgen._kernels.core.scratch cimport Scratch, new_bytes, new_doubles, new_indexes, open_scratch
from randgen._kernels.core.source cimport uniforms
from randgen._kernels.core.subbatch cimport Subset, refine, reject, run_listed, select
from randgen._math.bits cimport INFINITY, as_bits, fma, greater, lesser, pick, sqrt
from randgen._math.exponential cimport exp, exp_bounded
from randgen._math.logarithm cimport log, log1pmx

from randgen._kernels.core.law import non_negative, positive

ctypedef void (*Exponentials)(const Batch* batch, int slot, double* out) noexcept nogil


cdef inline bint is_boosted(double shape) noexcept nogil:
    return shape < 1


cdef inline double core_shape(double shape) noexcept nogil:
    return pick(is_boosted(shape), shape + 1, shape)


# Marsaglia and Tsang: with d = shape - 1/3 and t = Z / (3 sqrt d), accept d (1 + t)^3 with probability
# exp(h), where h = 3 d (log(1 + t) - t + t^2 / 2 - t^3 / 3).

cdef struct Candidate:
    double d, c
    double root  # 1 + t
    double value


cdef inline double slope_of(double core) noexcept nogil:
    """t / Z, for the core's shape."""
    return (1.0 / 3) / sqrt(core - 1.0 / 3)


cdef inline Candidate propose_with(double z, double core, double slope) noexcept nogil:
    cdef Candidate x
    x.d, x.c = core - 1.0 / 3, slope
    x.root = fma(x.c, z, 1)
    x.value = x.d * x.root * (x.root * x.root)
    return x


cdef inline Candidate propose(double z, double core) noexcept nogil:
    """For the core's shape."""
    return propose_with(z, core, slope_of(core))


cdef inline bint under_squeeze(double z, double u, Candidate x) noexcept nogil:
    """exp(h) >= 1 + h >= 1 - Z^4 / (108 d min(1, 1 + t)). Unlike the paper's, it tightens as d grows."""
    cdef double square = z * z
    return lesser(u * x.root, u) > square * square * (x.c * x.c * (1.0 / 12))


cdef inline double squeezed(double z, double u, double shape) noexcept nogil:
    cdef Candidate x = propose(z, core_shape(shape))
    return pick(under_squeeze(z, u, x), x.value, UNDECIDED)


cdef inline double squeezed_with(double z, double u, double shape, double slope) noexcept nogil:
    cdef Candidate x = propose_with(z, shape, slope)
    return pick(under_squeeze(z, u, x), x.value, UNDECIDED)


cdef inline bint passes(double z, double u, Candidate x) noexcept nogil:
    """The squeeze reads u from the other end, so the test is on 1 - u."""
    cdef double t = x.c * z
    cdef double h = 3 * (x.d * fma(t * t, fma(t, -1.0 / 3, 0.5), log1pmx(t)))
    return (t > -1) & (log(1 - u) < h)


cdef inline double tested(double z, double u, double shape) noexcept nogil:
    cdef Candidate x = propose(z, core_shape(shape))
    return pick(passes(z, u, x), x.value, REJECTED)


cdef void exact_test(const Batch* batch, double* z, const double* u) noexcept nogil:
    apply(tested, batch, z, u, z)


cdef inline int squeeze_trial(bint has_slopes, const Batch* batch, double* out, int* at) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* z = new_doubles(scratch)
    cdef double* u = new_doubles(scratch)
    normals(batch, 0, z)
    uniforms(batch, 1, u)
    if has_slopes:
        apply(squeezed_with, batch, z, u, out)
    else:
        apply(squeezed, batch, z, u, out)
    return refine(exact_test, batch, z, u, out, at)


cdef int marsaglia_tsang_trial(const Batch* batch, double* out, int* at) noexcept nogil:
    return squeeze_trial(False, batch, out, at)


cdef int trial_with_slopes(const Batch* batch, double* out, int* at) noexcept nogil:
    return squeeze_trial(True, batch, out, at)


cdef void gamma_slopes(const double* shapes, int n, double* slopes) noexcept nogil:
    """The set-up of shapes above 1, for a caller that draws from them again and again."""
    cdef int i
    for i in range(n):
        slopes[i] = slope_of(shapes[i])


cdef void gammas_with_slopes(const Batch* batch, double* out) noexcept nogil:
    """`gammas` of scale 1, for the parameters (shape, slope)."""
    reject(trial_with_slopes, batch, out)


cdef inline bint is_exponential(double shape) noexcept nogil:
    return shape == 1


cdef void of_shape_one(const Batch* batch, void* out) noexcept nogil:
    exponentials(batch, 2, <double*>out)


cdef void mixed_cores(const Batch* batch, double* out) noexcept nogil:
    """Overwriting the few items of shape 1 is faster than making them a regime."""
    cdef Scratch scratch = open_scratch(batch.source)
    cdef int* at = new_indexes(scratch)
    cdef int ones = list_equal(<const int64_t*>batch.column[0], batch.n, as_bits(1), at)
    if ones == batch.n:
        of_shape_one(batch, out)
        return
    reject(marsaglia_tsang_trial, batch, out)
    if ones:
        run_listed(of_shape_one, batch, at, ones, out)


cdef inline void read_lone_trial(const Batch* batch, int slot, double* z, double* u) noexcept nogil:
    normals(batch, slot, z)
    u[0] = unit(lone_word(batch, slot + 1))
    batch.source.tally.uniforms += 1
    batch.source.tally.trials += 1


cdef double lone_core_past_squeeze(const Batch* batch, double z, double u, Candidate x) noexcept nogil:
    """The exact test of the first trial, then those of `retry`. Each succeeds over 19 times in 20."""
    cdef double shape = batch.column[0][0]
    cdef int slot = 0
    while not (under_squeeze(z, u, x) or passes(z, u, x)):
        slot += RETRY
        read_lone_trial(batch, slot, &z, &u)
        x = propose_with(z, core_shape(shape), x.c)
    return x.value


cdef inline double lone_core(const Batch* batch, double core) noexcept nogil:
    """For a core of that shape. The words come first, since they need not wait for the parameter."""
    cdef double z, u
    read_lone_trial(batch, 0, &z, &u)
    cdef Candidate x = propose(z, core)
    return x.value if under_squeeze(z, u, x) else lone_core_past_squeeze(batch, z, u, x)


cdef inline double first_core(Lookahead* ahead, int number, double core) noexcept nogil:
    cdef double z = input_ahead(ahead, NORMAL_INPUT, 0, number)
    cdef double u = input_ahead(ahead, UNIFORM_INPUT, 1, number)
    cdef Candidate x = propose(z, core)
    return x.value if under_squeeze(z, u, x) or passes(z, u, x) else UNDECIDED


cdef double core_ahead(Lookahead* ahead, int number, double shape) noexcept nogil:
    """For a shortcut: the core in the part of that number, or UNDECIDED if its first trial fails."""
    if is_exponential(shape):
        return input_ahead(ahead, EXPONENTIAL_INPUT, 2, number)
    return first_core(ahead, number, core_shape(shape))


cdef double boost_ahead(Lookahead* ahead, int number, double shape) noexcept nogil:
    return input_ahead(ahead, EXPONENTIAL_INPUT, 2, number) if is_boosted(shape) else 0


cdef inline void cores(const Batch* batch, double* out) noexcept nogil:
    if batch.varies:
        mixed_cores(batch, out)
    elif is_exponential(batch.column[0][0]):
        of_shape_one(batch, out)
    elif is_lone(batch):
        out[0] = lone_core(batch, core_shape(batch.column[0][0]))
    else:
        reject(marsaglia_tsang_trial, batch, out)


cdef inline double log_density(double y, double mode) noexcept nogil:
    """At mode + y, less its value at the mode."""
    return mode * log1pmx(greater(y / mode, -1 + 2.0 ** -53))


cdef inline double ratio_value(double u, double v, double shape) noexcept nogil:
    """Ratio of uniforms about the mode m. The box touches at y = 1 +- sqrt(1 + 2 m); it accepts over 0.67."""
    cdef double mode = greater(core_shape(shape) - 1, 1e-30)
    cdef double right = 1 + sqrt(2.0) * sqrt(mode + 0.5), left = -2 * (mode / right)
    cdef double lowest = left * exp(0.5 * log_density(left, mode))
    cdef double highest = right * exp(0.5 * log_density(right, mode))
    cdef double y = fma(highest - lowest, v, lowest) / u
    return pick((y > -mode) & (2 * log(u) <= log_density(y, mode)), mode + y, REJECTED)


cdef int ratio_trial(const Batch* batch, double* out, int* at) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* u = new_doubles(scratch)
    cdef double* v = new_doubles(scratch)
    uniforms(batch, 0, u)
    uniforms(batch, 1, v)
    apply(ratio_value, batch, u, v, out)
    return list_nan(out, batch.n, at)


cdef inline bint any_boosted(const Batch* batch) noexcept nogil:
    cdef const double* shape = batch.column[0]
    cdef Case found = False
    cdef int i
    if not batch.varies:
        return is_boosted(shape[0])
    for i in range(batch.n):
        found |= is_boosted(shape[i])
    return found


cdef inline double boost_if_any(double e, double shape) noexcept nogil:
    return pick(is_boosted(shape), e, 0)


cdef bint gamma_parts(const Batch* batch, double* core, double* boost) noexcept nogil:
    """For the parameter shape: G = core * exp(-boost / shape). If no item is boosted, it leaves `boost`
    unwritten and returns False."""
    cores(batch, core)
    if not any_boosted(batch):
        return False
    exponentials(batch, 2, boost)
    if batch.varies:
        transform(boost_if_any, batch, boost, boost)
    return True


cdef inline double halves_joined(double core, double half, double scale) noexcept nogil:
    """The boost comes in two halves, so that a large scale can lift a value that would underflow alone."""
    return (scale * half) * (core * half)


cdef inline double joined(double core, double boost, double shape, double scale) noexcept nogil:
    return halves_joined(core, exp(boost * (-0.5 / shape)), scale)


cdef inline double joined_in_range(double core, double boost, double shape, double scale) noexcept nogil:
    return halves_joined(core, exp_bounded(boost * (-0.5 / shape)), scale)


cdef void boost_all(Exponentials read, const Batch* batch, double* core) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* boost = new_doubles(scratch)
    cdef const double* shape = batch.column[0]
    read(batch, 2, boost)
    if batch.varies or 0.5 * LARGEST_EXPONENTIAL > 700 * shape[0]:
        apply(joined, batch, core, boost, core)
    else:
        apply(joined_in_range, batch, core, boost, core)


cdef inline double scaled(double core, double shape, double scale) noexcept nogil:
    return scale * core


cdef void finish_mixed(Exponentials read, const Batch* batch, double* core) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef Subset* boosted = <Subset*>new_bytes(scratch, sizeof(Subset))
    cdef double* values = new_doubles(scratch)
    cdef int* at = new_indexes(scratch)
    cdef int n = list_below(batch.column[0], batch.n, 1, at)
    if n == batch.n:
        boost_all(read, batch, core)
        return
    if n:
        select(boosted, batch, at, n)
        take(core, at, values, n)
        boost_all(read, &boosted.batch, values)
    transform(scaled, batch, core, core)
    put(values, at, core, n)


cdef inline void finish(Exponentials read, const Batch* batch, double* core) noexcept nogil:
    """Boosts the shapes below 1, and scales."""
    cdef const double* shape = batch.column[0]
    cdef const double* scale = batch.column[1]
    if batch.varies:
        finish_mixed(read, batch, core)
    elif is_boosted(shape[0]):
        boost_all(read, batch, core)
    elif scale[0] != 1:
        transform(scaled, batch, core, core)


cdef inline double lone_gamma(const Batch* batch) noexcept nogil:
    cdef double core, boost, shape = batch.column[0][0], scale = batch.column[1][0]
    if is_boosted(shape):
        exponentials(batch, 2, &boost)
        return joined(lone_core(batch, core_shape(shape)), boost, shape, scale)
    if is_exponential(shape):
        of_shape_one(batch, &core)
    else:
        core = lone_core(batch, shape)
    return scaled(core, shape, scale)


cdef void batched_gammas(const Batch* batch, double* out) noexcept nogil:
    cdef Batch both = batch[0]
    both.parameters = 1
    cores(&both, out)
    both.parameters = 2
    finish(exponentials, &both, out)


cdef void gammas(const Batch* batch, double* out) noexcept nogil:
    """For the parameters (shape, scale)."""
    if is_lone(batch):
        out[0] = lone_gamma(batch)
    else:
        batched_gammas(batch, out)


cdef inline double gamma_ahead(Lookahead* ahead, double shape, double scale) noexcept nogil:
    if shape > 1:
        return scaled(first_core(ahead, 0, shape), shape, scale)
    if is_boosted(shape):
        return joined(core_ahead(ahead, 0, shape), boost_ahead(ahead, 0, shape), shape, scale)
    return scaled(core_ahead(ahead, 0, shape), shape, scale)


cdef double gamma_shortcut(Lookahead* ahead, const double* parameters) noexcept nogil:
    return gamma_ahead(ahead, parameters[0], parameters[1])


cdef void by_marsaglia_tsang(const Batch* batch, void* out) noexcept nogil:
    gammas(batch, <double*>out)


cdef void by_ratio(const Batch* batch, void* out) noexcept nogil:
    reject(ratio_trial, batch, <double*>out)
    finish(inverted_exponentials, batch, <double*>out)


cdef void chisquares(const Batch* batch, void* out) noexcept nogil:
    """For the parameter df, which may be 0."""
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* shape = new_doubles(scratch)
    cdef double* scale = new_doubles(scratch)
    cdef const double* df = batch.column[0]
    cdef Batch halves = part(batch, 0, shape)
    cdef int i
    for i in range(parameter_rows(batch)):
        shape[i], scale[i] = 0.5 * df[i], 2
    halves.column[1] = scale
    gammas(&halves, <double*>out)


cdef double chisquare_shortcut(Lookahead* ahead, const double* parameters) noexcept nogil:
    return gamma_ahead(ahead, 0.5 * parameters[0], 2)


cdef inline double log_of_parts(double core, double boost, double shape) noexcept nogil:
    return log(core) - boost / shape


cdef void log_gamma(const Batch* batch, void* out) noexcept nogil:
    cdef Scratch scratch = open_scratch(batch.source)
    cdef double* boost = new_doubles(scratch)
    cdef double* core = <double*>out
    cdef int i
    if gamma_parts(batch, core, boost):
        apply(log_of_parts, batch, core, boost, core)
    else:
        for i in range(batch.n):
            core[i] = log(core[i])


cdef inline double gamma_limit(double x, double shape, double scale) noexcept nogil:
    """Infinity; or NaN where the other parameter is 0, and there is no limit."""
    return pick((shape == INFINITY) | (scale == INFINITY), shape * scale, x)


cdef void gamma_limits(const Batch* batch, void* out) noexcept nogil:
    transform(gamma_limit, batch, <double*>out, <double*>out)


cdef inline double unbounded_limit(double x, double shape) noexcept nogil:
    return pick(shape == INFINITY, INFINITY, x)


cdef void unbounded_limits(const Batch* batch, void* out) noexcept nogil:
    transform(unbounded_limit, batch, <double*>out, <double*>out)


SHAPE_SCALE = (non_negative("shape"), non_negative("scale"))
GAMMA = {
    "marsaglia_tsang": continuous(by_marsaglia_tsang, SHAPE_SCALE).with_limits(gamma_limits).with_shortcut(
        gamma_shortcut
    ),
    "ratio": continuous(by_ratio, SHAPE_SCALE).with_limits(gamma_limits).in_order(),
}
CHISQUARE = continuous(chisquares, (positive("df"),)).with_limits(unbounded_limits).with_shortcut(
    chisquare_shortcut
)
LOG_GAMMA = continuous(log_gamma, (positive("shape"),)).with_limits(unbounded_limits)
