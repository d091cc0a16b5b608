"""The kernel behind each law of `include/randgen.h`.

To add one, append a line to the header's list, give it a line here, and run `tools/make_c_declarations.py`.
numba's method of that name follows by itself.
"""

from randgen._kernels.continuous import (
    beta,
    closed_form,
    exponential,
    gamma,
    generalized_inverse_gaussian,
    inverse_gamma,
    noncentral,
    normal,
    stable,
    student,
    textbook,
    truncated_gamma,
    truncated_normal,
    uniform,
    vonmises,
    wald,
)
from randgen._kernels.core.law import Law
from randgen._kernels.discrete import binomial, geometric, hypergeometric, integers, poisson, zipf

LAWS: dict[str, Law] = {
    "bernoulli": uniform.BERNOULLI,
    "beta": beta.BETA,
    "binomial": binomial.BINOMIAL[None],
    "chisquare": gamma.CHISQUARE,
    "exponential": exponential.EXPONENTIAL["zig"],
    "exponential_inv": exponential.EXPONENTIAL["inv"],
    "exponential_power": textbook.EXPONENTIAL_POWER,
    "f": beta.F,
    "gamma": gamma.GAMMA["marsaglia_tsang"],
    "generalized_inverse_gaussian": generalized_inverse_gaussian.GENERALIZED_INVERSE_GAUSSIAN,
    "geometric": geometric.GEOMETRIC,
    "gumbel": exponential.GUMBEL,
    "hypergeometric": hypergeometric.HYPERGEOMETRIC,
    "integers": integers.INTEGERS[False][False],
    "inverse_gamma": inverse_gamma.INVERSE_GAMMA,
    "laplace": closed_form.LAPLACE,
    "log_gamma": gamma.LOG_GAMMA,
    "logistic": closed_form.LOGISTIC,
    "lognormal": normal.LOGNORMAL,
    "logseries": geometric.LOGSERIES,
    "negative_binomial": poisson.NEGATIVE_BINOMIAL,
    "noncentral_chisquare": noncentral.NONCENTRAL_CHISQUARE,
    "noncentral_f": noncentral.NONCENTRAL_F,
    "normal": normal.NORMAL["ziggurat"],
    "pareto": exponential.PARETO,
    "poisson": poisson.POISSON[None],
    "power": exponential.POWER,
    "random": uniform.RANDOM,
    "rayleigh": exponential.RAYLEIGH,
    "stable": stable.STABLE,
    "standard_cauchy": closed_form.CAUCHY["inversion"],
    "standard_exponential": exponential.EXPONENTIAL["zig"],
    "standard_gamma": gamma.GAMMA["marsaglia_tsang"],
    "standard_normal": normal.NORMAL["ziggurat"],
    "standard_t": student.STUDENT,
    "triangular": closed_form.TRIANGULAR,
    "truncated_gamma": truncated_gamma.TRUNCATED_GAMMA,
    "truncated_normal": truncated_normal.TRUNCATED_NORMAL,
    "uniform": uniform.UNIFORM,
    "vonmises": vonmises.VONMISES,
    "wald": wald.WALD,
    "weibull": exponential.WEIBULL,
    "zipf": zipf.ZIPF,
}

# The kernel's last parameters, where the caller does not give them.
FIXED = {"standard_exponential": (1.0,), "standard_gamma": (1.0,), "standard_normal": (0.0, 1.0)}

# Laws that the header does not list. Their numbers count down from -1, so that new laws do not move them.
UNLISTED: dict[str, Law] = {"ordered_integers": integers.UNCHECKED[False]}
