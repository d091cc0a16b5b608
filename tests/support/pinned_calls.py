"""The calls whose streams are pinned, and the objects whose pickles are kept, as source text."""

import json
import re

from support.table import CASES, TYPED_CASES

# The functions are exact in IEEE arithmetic, so that the samplers' values are the same on every CPU.
FLAT = "randgen.Inversion(np.positive, pdf=np.ones_like)"
SAMPLERS = {
    "AliasTable": "randgen.AliasTable(np.arange(100) % 7)",
    **{
        f"DiscreteInversion-{search}": f"randgen.DiscreteInversion(np.arange(100) % 7, search={search!r})"
        for search in ("guide", "binary", "sequential", "sorted", "mode")
    },
    "DigitTable": "randgen.DigitTable([0.296, 0.445, 0.222, 0.037])",
    "Inversion": "randgen.Inversion(np.sqrt)",
    "NumericalInversion": "randgen.NumericalInversion(np.sqrt, domain=(0, 2))",
    "NumericalInversion-cdf": "randgen.NumericalInversion(cdf=np.square, domain=(0, 1))",
    "Rejection": f"randgen.Rejection(np.square, {FLAT})",
    "Rejection-discrete": "randgen.Rejection(np.square, randgen.AliasTable(np.ones(9)))",
    "LogConcave": "randgen.LogConcave(np.sqrt, domain=(0, 9))",
    "LogConcave-discrete": "randgen.LogConcave(np.sqrt, domain=(0, 900), discrete=True)",
    "RatioOfUniforms": "randgen.RatioOfUniforms(np.sqrt, domain=(0, 2))",
    "Mixture": f"randgen.Mixture([randgen.Inversion(np.sqrt), {FLAT}], [1, 3])",
    "Convolution": f"randgen.Convolution([randgen.Inversion(np.sqrt), {FLAT}])",
    "Compound": "randgen.Compound(randgen.Inversion(np.reciprocal), randgen.Generator.gamma)",
    "OrderStatistic": "randgen.OrderStatistic(np.sqrt, 1000, (1, 30, 1000))",
    "OrderStatistic-maximum": "randgen.OrderStatistic(np.sqrt, 10**6, 10**6)",
}

# Each law that `from_scipy` has a recipe for, with SciPy's shapes.
_LAWS = """
alpha(3.6) arcsine() argus(1.0) beta(2.3,0.63) betaprime(5,6) bradford(0.3) burr(10.0,4.3) burr12(10,4)
cauchy() chi(78) chi2(55) dgamma(1.1) dpareto_lognorm(3,1.2,1.5,2) dweibull(2.1) erlang(10) expon()
exponnorm(1.5) exponpow(2.7) exponweib(2.9,2.0) f(29,18) fatiguelife(29) fisk(3.1) foldcauchy(4.7)
foldnorm(2.0) gamma(2.0) genextreme(-0.1) gengamma(4.4,3.1) genhalflogistic(0.77)
genhyperbolic(0.5,1.5,-0.5) geninvgauss(2.3,1.5) genlogistic(0.41) gennorm(1.3) halfgennorm(0.67)
genpareto(0.1) gibrat() gompertz(0.95) gumbel_l() gumbel_r() halfcauchy() halflogistic() halfnorm()
hypsecant() invgamma(4.1) invgauss(0.15) invweibull(11.0) irwinhall(10) jf_skew_t(8,4) johnsonsb(4.3,3.2)
johnsonsu(2.6,2.2) kappa4(-0.1,0.1) kappa3(1.5) landau() laplace() laplace_asymmetric(2) levy() levy_l()
levy_stable(1.8,-0.5) loggamma(0.41) logistic() loglaplace(3.3) lognorm(0.95) loguniform(0.01,1.2)
lomax(1.9) maxwell() mielke(10.0,4.6) moyal() nakagami(5.0) ncf(27,27,0.42) nct(14,0.24) ncx2(21,1.1) norm()
norminvgauss(1.2,0.5) pareto(2.6) pearson3(0.1) powerlaw(1.7) powerlognorm(2.1,0.45) powernorm(4.4)
rayleigh() rdist(1.6) recipinvgauss(0.63) reciprocal(0.01,1.2) rice(0.77) semicircular() skewcauchy(0.5)
skewnorm(4.0) studentized_range(3.0,10.0) t(2.7) trapezoid(0.2,0.8) triang(0.16) truncexpon(4.7)
truncnorm(-1.1,2.7) truncpareto(1.8,5.3) truncweibull_min(2.5,0.25,1.8) tukeylambda(3.1) uniform()
vonmises(4.0) vonmises_line(4.0) wald() weibull_max(2.9) weibull_min(1.8) bernoulli(0.3)
betabinom(5,2.3,0.63) binom(5,0.4) boltzmann(1.4,19) dlaplace(0.8) geom(0.5) hypergeom(30,12,6) logser(0.6)
nbinom(0.4,0.4) planck(0.51) poisson(0.6) randint(7,31) skellam(15,8) zipf(6.6) yulesimon(11.0)
"""
RECIPES = {name: json.loads(f"[{shapes}]") for name, shapes in re.findall(r"(\w+)\((.*?)\)", _LAWS)}
# These hold tables or nothing but a name, so their pickles draw the same under any SciPy.
FROM_SCIPY = {
    "SciPySampler": "stats.fisk(3.5, 1, 2)",
    "SciPySampler-rows": "stats.skellam([1, 20], 3, loc=-4)",
    "SciPySampler-polynomials": "stats.crystalball(2, 3, scale=2)",
    "SciPySampler-table": "stats.zipfian(0.75, 999)",
    "SciPySampler-list": "stats.rv_discrete(values=([0.5, 2], [0.25, 0.75]))",
}

ON_ANY_SOURCE = [
    "{}.bytes(999)",
    "{}.integers(np.arange(3000), 2**40)",
    "{}.integers(0, 2**64, 999, 'uint64')",
    "{}.choice(1000, 3000)",
    "{}.choice(10, 3000, p=np.arange(10) / 45)",
    "{}.choice(4096, 3000, p=np.arange(4096) % 2 / 2048)",
    "{}.choice(10**12, 1200, replace=False)",
    "{}.choice(2000, 1200, replace=False, shuffle=False)",
    "{}.choice(10, 5, replace=False, p=np.arange(10) / 45)",
    "{}.permutation(3000)",
    "{}.permuted(np.arange(7000).reshape(-1, 7), axis=0)",
    "{}.permuted(np.arange(7000).reshape(-1, 7), axis=1)",
    "{}.categorical(logits=np.arange(9000).reshape(-1, 9) % 7)",
    "{}.categorical([1, 0, 3], 3000)",
    "{}.hyperexponential([1, 2], [3, 0.1], 3000)",
    "{}.hyperexponential([1, 2], [3, 0.1], 3000, dtype='float32')",
    "{}.dirichlet([0.3, 2, 0, 5, 1], 999)",
    "{}.dirichlet([1.5] * 3, 999, dtype='float32')",
    "{}.dirichlet([1] * 4, 999)",
    "{}.dirichlet([0.01, 0.002], 999)",
    "{}.dirichlet(np.arange(1500) % 11 / 3, 3)",
    "{}.multinomial(100, [0.1, 0.2, 0, 0.3, 0.4], 999)",
    "{}.multinomial(10**6, np.arange(2048) % 2 / 1024, 3)",
    "{}.multivariate_hypergeometric([500, 3, 700], 400, 999)",
    "{}.multivariate_normal([1, 2, 3], np.eye(3) + 1, 999)",
    "{}.multivariate_normal([1, 2, 3], np.eye(3) + 1, 999, dtype='float32')",
    "{}.multivariate_normal(np.zeros(37), np.ones((37, 37)), 9)",
    "{}.multivariate_normal(np.zeros(130), np.eye(130) + 1)",
    "{}.multivariate_normal(np.arange(2997).reshape(-1, 3), np.eye(3) + 1)",
    "{}.multivariate_normal([1, 2, 3], np.eye(3) + np.arange(999)[:, None, None])",
    "{}.multivariate_normal(np.zeros(11), [np.eye(11) + 1, np.ones((11, 11))], (9, 2), dtype='float32')",
    "{}.dirichlet(np.arange(2997).reshape(-1, 3) % 31 / 8)",
    "{}.dirichlet(np.arange(2997).reshape(-1, 3) % 31 / 400, dtype='float32')",
    "{}.subsets(52, 5, 999)",
    "{}.subsets(10**12, 30, 99)",
    "{}.subsets(1500, 1100, 3)",
    "{}.subsets(1000, 7, 999, weights=np.arange(1000) % 11 / 3)",
    "{}.subsets(9, 6, weights=np.arange(8991).reshape(-1, 9) % 7)",
    "{}.subsets(4, 4, 999, weights=[1e308, 1e308, 5e-324, 1e-323])",
    *(
        f"{{}}.{name}({arguments})"
        for name in ("wishart", "inverse_wishart")
        for arguments in (
            "0.3, 2, 999",
            "2.05, np.eye(3) + 1, 999",
            "np.arange(999) / 2 + 4, np.eye(4) + 1, dtype='float32'",
            "50, [np.eye(47) + 1, np.eye(47) + 2]",
        )
    ),
    *(f"{sampler}.sample(3000, rng={{}})" for sampler in SAMPLERS.values()),
]
OTHERS = [
    *(f"by_recipe(rng, {name!r}, {shapes})" for name, shapes in RECIPES.items()),
    "by_recipe(rng, 'rice', [np.arange(4)])",
    "by_recipe(mt, 'rice', [0.8])",
    "rng.bit_generator.random_raw(99)",
    "rng.bit_generator.jumped(3).random_raw(99)",
    "rng.spawn(2)[1].random(99)",
    "rng.branch(0, -1, 2**64 - 1).random(99)",
    "rng.branch('', 'infection', 'fifteen letters', 'caf\\xe9' * 9).random(99)",
    "rng.at(np.arange(999, dtype='uint64') << 54).gamma(0.7)",
    "rng.at(np.arange(999) ** 5).dirichlet([0.3, 2, 1])",
    "rng.branch('day', 3).spawn(2)[1].random(99)",
    "randgen.random.RandomState(1).randn(99)",
    "randgen.random.RandomState(1).randint(0, 1000, 99)",
    "randgen.montecarlo.integrate(np.sqrt, 0, 2, 300_000, rng=rng).value",
    "randgen.montecarlo.integrate(np.sqrt, 0, 2, 300_000, rng=rng, antithetic=True).stderr",
    "randgen.Sobol(3, rng=rng).random(999)",
    "randgen.Sobol(21201, rng=rng).fast_forward(2**52 // 3).random(2)",
    "randgen.Sobol(21201, scramble=False).fast_forward(2**52 // 3).random(2)",
    "randgen.montecarlo.integrate(np.sqrt, 0, 2, 300_000, method='sobol', rng=rng).history",
    "randgen.montecarlo.integrate(np.square, 0, [1, 2], target_error=1e-7, method='sobol', rng=rng).stderr",
    "randgen.montecarlo.integrate(lambda x: 1j * x, 0, [1, 2], 30_000, rng=rng).stderr",
    *(
        f"randgen.Generator(randgen.LCG.preset({name!r}, 1)).normal(size=999)"
        for name in ("randu", "minstd", "glibc", "mmix")
    ),
]


def source_text(case, source, size, options):
    options = {"size": size} | ({"method": case.method} if case.method else {}) | options
    arguments = [*map(repr, case.parameters), *(f"{name}={value!r}" for name, value in options.items())]
    return f"{source}.{case.name}({', '.join(arguments)})"


CALLS = [
    *(source_text(case, "rng", case.draws // 50, options) for case, options in TYPED_CASES),
    *(source_text(case, "mt", min(1000, case.draws // 50), {}) for case in CASES),
    *(call.replace("{}", source) for call in ON_ANY_SOURCE for source in ("rng", "mt")),
    *OTHERS,
]

# Name: how the object is made, and what it must give once loaded as x.
WORDS = "x.random_raw(5)"
PICKLES = {
    "ARS": ("randgen.ARS(1).advance(7)", "[*x.random_raw(5), *x.spawn(1)[0].random_raw(5)]"),
    "LCG": ("randgen.LCG(2**35, 131, 0, 1).advance(7)", WORDS),
    "Replay": ("randgen.Replay(np.arange(9) / 9)", WORDS),
    "Generator": ("randgen.default_rng(1, threads=3)", "[x.threads, x.normal(), x.spawn(1)[0].normal()]"),
    "Generator-branch": (
        "randgen.default_rng(1).branch('day', 3)",
        "[x.normal(), x.branch(1).normal(), x.spawn(1)[0].normal()]",
    ),
    "RandomState": ("randgen.random.RandomState(1)", "x.randn(5)"),
    "dask.Generator": ("randgen.dask.default_rng(1)", "x.normal(size=5).compute()"),
    **{name: (source, "x.sample(99, rng=rng)") for name, source in SAMPLERS.items()},
    **{
        name: (f"randgen.from_scipy(__import__('scipy.stats').{law})", "x.sample(99, rng=rng)")
        for name, law in FROM_SCIPY.items()
    },
    "Profile": ("randgen.profile('standard_normal', method='polar', rng=1)", "[x.uniforms, x.acceptance]"),
    "Estimate": ("randgen.montecarlo.integrate(np.sqrt, 0, 2, 1000, rng=1)", "[x.value, x.stderr, x.n]"),
    "SobolEstimate": (
        "randgen.montecarlo.integrate(np.sqrt, 0, [1, 2], 1100, method='sobol', rng=1)",
        "[*x.value, *x.stderr, x.n, x.scramblings]",
    ),
    "Sobol": ("randgen.Sobol(3, rng=1).fast_forward(2**45)", "[*x.random(5), *x.reset().random(5)]"),
    "ChiSquareResult": ("randgen.gof.chi_square([10, 30], [20, 20])", "[x.statistic, x.dof, x.pvalue]"),
    "KSResult": ("randgen.gof.ks([0.1, 0.2, 0.3, 0.9], np.positive)", "[x.d_plus, x.d_minus, x.pvalue]"),
    "FullPeriodCheck": ("randgen.lcg.check_full_period(256, 135, 123)", "[x.full_period, *x.violations]"),
    "FullPeriodTable": ("randgen.lcg.check_full_period(256, np.arange(1, 9), 123)", "x.full_period"),
    "SpectralResult": ("randgen.lcg.spectral_test(2**31, 65539, 0, 3)", "[x.planes, *x.vector]"),
    "Multiplier": ("randgen.lcg.search_multipliers(256)[0]", "[x.a]"),
    "ARS.state": ("randgen.ARS(1).advance(7).state", "restored(randgen.ARS(), x).random_raw(5)"),
    "LCG.state": (
        "randgen.LCG(2**35, 131, 0, 1).state",
        "restored(randgen.LCG(2**35, 131, 0, 9), x).random_raw(5)",
    ),
    "Replay.state": (
        "randgen.Replay(np.arange(9) / 9).state",
        "restored(randgen.Replay([0.5]), x).random_raw(5)",
    ),
    "RandomState.state": (
        "randgen.random.RandomState(1).get_state()",
        "[(r := randgen.random.RandomState()).set_state(x), r.randn(5)][1]",
    ),
}
