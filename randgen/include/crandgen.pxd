"""randgen's C interface, for Cython. randgen.h describes it."""
from libc.stdint cimport int64_t, uint64_t


cdef extern from "randgen.h":
    ctypedef struct randgen_stream:
        pass

    int randgen_open(randgen_stream* stream, object generator) except -1
    int randgen_check(randgen_stream* stream) except -1


cdef extern from "randgen.h" nogil:
    enum:
        RANDGEN_ABI_VERSION

    bint randgen_failed(const randgen_stream* stream)
    void randgen_close(randgen_stream* stream)
    int randgen_branch(randgen_stream* child, const randgen_stream* parent, int64_t label)
    int randgen_branch_unsigned(randgen_stream* child, const randgen_stream* parent, uint64_t label)
    int randgen_branch_string(randgen_stream* child, const randgen_stream* parent, const char* utf8)
    int randgen_fill(randgen_stream* stream, int law, const void* parameters, int itemsize, void* out,
                     size_t count)

    # The rest is written by tools/make_c_declarations.py.
    double randgen_random(randgen_stream* stream)
    int randgen_fill_random(randgen_stream* stream, double* out, size_t count)
    double randgen_standard_normal(randgen_stream* stream)
    int randgen_fill_standard_normal(randgen_stream* stream, double* out, size_t count)
    double randgen_standard_exponential(randgen_stream* stream)
    int randgen_fill_standard_exponential(randgen_stream* stream, double* out, size_t count)
    double randgen_normal(randgen_stream* stream, double loc, double scale)
    int randgen_fill_normal(randgen_stream* stream, double loc, double scale, double* out, size_t count)
    double randgen_exponential(randgen_stream* stream, double scale)
    int randgen_fill_exponential(randgen_stream* stream, double scale, double* out, size_t count)
    double randgen_exponential_inv(randgen_stream* stream, double scale)
    int randgen_fill_exponential_inv(randgen_stream* stream, double scale, double* out, size_t count)
    double randgen_uniform(randgen_stream* stream, double low, double high)
    int randgen_fill_uniform(randgen_stream* stream, double low, double high, double* out, size_t count)
    int64_t randgen_integers(randgen_stream* stream, int64_t low, int64_t high)
    int randgen_fill_integers(randgen_stream* stream, int64_t low, int64_t high, int64_t* out, size_t count)
    int64_t randgen_bernoulli(randgen_stream* stream, double p)
    int randgen_fill_bernoulli(randgen_stream* stream, double p, int64_t* out, size_t count)
    double randgen_beta(randgen_stream* stream, double a, double b)
    int randgen_fill_beta(randgen_stream* stream, double a, double b, double* out, size_t count)
    int64_t randgen_binomial(randgen_stream* stream, int64_t n, double p)
    int randgen_fill_binomial(randgen_stream* stream, int64_t n, double p, int64_t* out, size_t count)
    double randgen_chisquare(randgen_stream* stream, double df)
    int randgen_fill_chisquare(randgen_stream* stream, double df, double* out, size_t count)
    double randgen_exponential_power(randgen_stream* stream, double alpha)
    int randgen_fill_exponential_power(randgen_stream* stream, double alpha, double* out, size_t count)
    double randgen_f(randgen_stream* stream, double dfnum, double dfden)
    int randgen_fill_f(randgen_stream* stream, double dfnum, double dfden, double* out, size_t count)
    double randgen_gamma(randgen_stream* stream, double shape, double scale)
    int randgen_fill_gamma(randgen_stream* stream, double shape, double scale, double* out, size_t count)
    double randgen_generalized_inverse_gaussian(randgen_stream* stream, double p, double a, double b)
    int randgen_fill_generalized_inverse_gaussian(randgen_stream* stream, double p, double a, double b,
                                                  double* out, size_t count)
    int64_t randgen_geometric(randgen_stream* stream, double p)
    int randgen_fill_geometric(randgen_stream* stream, double p, int64_t* out, size_t count)
    double randgen_gumbel(randgen_stream* stream, double loc, double scale)
    int randgen_fill_gumbel(randgen_stream* stream, double loc, double scale, double* out, size_t count)
    int64_t randgen_hypergeometric(randgen_stream* stream, int64_t ngood, int64_t nbad, int64_t nsample)
    int randgen_fill_hypergeometric(randgen_stream* stream, int64_t ngood, int64_t nbad, int64_t nsample,
                                    int64_t* out, size_t count)
    double randgen_inverse_gamma(randgen_stream* stream, double shape, double scale)
    int randgen_fill_inverse_gamma(randgen_stream* stream, double shape, double scale, double* out,
                                   size_t count)
    double randgen_laplace(randgen_stream* stream, double loc, double scale)
    int randgen_fill_laplace(randgen_stream* stream, double loc, double scale, double* out, size_t count)
    double randgen_log_gamma(randgen_stream* stream, double shape)
    int randgen_fill_log_gamma(randgen_stream* stream, double shape, double* out, size_t count)
    double randgen_logistic(randgen_stream* stream, double loc, double scale)
    int randgen_fill_logistic(randgen_stream* stream, double loc, double scale, double* out, size_t count)
    double randgen_lognormal(randgen_stream* stream, double mean, double sigma)
    int randgen_fill_lognormal(randgen_stream* stream, double mean, double sigma, double* out, size_t count)
    int64_t randgen_logseries(randgen_stream* stream, double p)
    int randgen_fill_logseries(randgen_stream* stream, double p, int64_t* out, size_t count)
    int64_t randgen_negative_binomial(randgen_stream* stream, double n, double p)
    int randgen_fill_negative_binomial(randgen_stream* stream, double n, double p, int64_t* out, size_t count)
    double randgen_noncentral_chisquare(randgen_stream* stream, double df, double nonc)
    int randgen_fill_noncentral_chisquare(randgen_stream* stream, double df, double nonc, double* out,
                                          size_t count)
    double randgen_noncentral_f(randgen_stream* stream, double dfnum, double dfden, double nonc)
    int randgen_fill_noncentral_f(randgen_stream* stream, double dfnum, double dfden, double nonc,
                                  double* out, size_t count)
    double randgen_pareto(randgen_stream* stream, double a)
    int randgen_fill_pareto(randgen_stream* stream, double a, double* out, size_t count)
    int64_t randgen_poisson(randgen_stream* stream, double lam)
    int randgen_fill_poisson(randgen_stream* stream, double lam, int64_t* out, size_t count)
    double randgen_power(randgen_stream* stream, double a)
    int randgen_fill_power(randgen_stream* stream, double a, double* out, size_t count)
    double randgen_rayleigh(randgen_stream* stream, double scale)
    int randgen_fill_rayleigh(randgen_stream* stream, double scale, double* out, size_t count)
    double randgen_stable(randgen_stream* stream, double alpha, double beta, double loc, double scale)
    int randgen_fill_stable(randgen_stream* stream, double alpha, double beta, double loc, double scale,
                            double* out, size_t count)
    double randgen_standard_cauchy(randgen_stream* stream)
    int randgen_fill_standard_cauchy(randgen_stream* stream, double* out, size_t count)
    double randgen_standard_gamma(randgen_stream* stream, double shape)
    int randgen_fill_standard_gamma(randgen_stream* stream, double shape, double* out, size_t count)
    double randgen_standard_t(randgen_stream* stream, double df)
    int randgen_fill_standard_t(randgen_stream* stream, double df, double* out, size_t count)
    double randgen_triangular(randgen_stream* stream, double left, double mode, double right)
    int randgen_fill_triangular(randgen_stream* stream, double left, double mode, double right, double* out,
                                size_t count)
    double randgen_truncated_gamma(randgen_stream* stream, double shape, double scale, double low,
                                   double high)
    int randgen_fill_truncated_gamma(randgen_stream* stream, double shape, double scale, double low,
                                     double high, double* out, size_t count)
    double randgen_truncated_normal(randgen_stream* stream, double loc, double scale, double low, double high)
    int randgen_fill_truncated_normal(randgen_stream* stream, double loc, double scale, double low,
                                      double high, double* out, size_t count)
    double randgen_vonmises(randgen_stream* stream, double mu, double kappa)
    int randgen_fill_vonmises(randgen_stream* stream, double mu, double kappa, double* out, size_t count)
    double randgen_wald(randgen_stream* stream, double mean, double scale)
    int randgen_fill_wald(randgen_stream* stream, double mean, double scale, double* out, size_t count)
    double randgen_weibull(randgen_stream* stream, double a)
    int randgen_fill_weibull(randgen_stream* stream, double a, double* out, size_t count)
    int64_t randgen_zipf(randgen_stream* stream, double a)
    int randgen_fill_zipf(randgen_stream* stream, double a, int64_t* out, size_t count)

    enum:
        RANDGEN_LAW_random
        RANDGEN_LAW_standard_normal
        RANDGEN_LAW_standard_exponential
        RANDGEN_LAW_normal
        RANDGEN_LAW_exponential
        RANDGEN_LAW_exponential_inv
        RANDGEN_LAW_uniform
        RANDGEN_LAW_integers
        RANDGEN_LAW_bernoulli
        RANDGEN_LAW_beta
        RANDGEN_LAW_binomial
        RANDGEN_LAW_chisquare
        RANDGEN_LAW_exponential_power
        RANDGEN_LAW_f
        RANDGEN_LAW_gamma
        RANDGEN_LAW_generalized_inverse_gaussian
        RANDGEN_LAW_geometric
        RANDGEN_LAW_gumbel
        RANDGEN_LAW_hypergeometric
        RANDGEN_LAW_inverse_gamma
        RANDGEN_LAW_laplace
        RANDGEN_LAW_log_gamma
        RANDGEN_LAW_logistic
        RANDGEN_LAW_lognormal
        RANDGEN_LAW_logseries
        RANDGEN_LAW_negative_binomial
        RANDGEN_LAW_noncentral_chisquare
        RANDGEN_LAW_noncentral_f
        RANDGEN_LAW_pareto
        RANDGEN_LAW_poisson
        RANDGEN_LAW_power
        RANDGEN_LAW_rayleigh
        RANDGEN_LAW_stable
        RANDGEN_LAW_standard_cauchy
        RANDGEN_LAW_standard_gamma
        RANDGEN_LAW_standard_t
        RANDGEN_LAW_triangular
        RANDGEN_LAW_truncated_gamma
        RANDGEN_LAW_truncated_normal
        RANDGEN_LAW_vonmises
        RANDGEN_LAW_wald
        RANDGEN_LAW_weibull
        RANDGEN_LAW_zipf
