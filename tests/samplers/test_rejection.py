"""Rejection, LogConcave and RatioOfUniforms."""

import numpy as np
import pytest
from scipy import special, stats
from support.fitting import fits
from support.sampler_cases import HALF_LINE, LINE, beta_2_4, cauchy, log_normal, normal, uniform

import randgen
from randgen import LogConcave, RatioOfUniforms, Rejection


def test_beta_under_a_uniform():
    sampler = Rejection(beta_2_4, stats.uniform())
    assert sampler.c == pytest.approx(135 / 64, rel=1e-11)
    replay = randgen.Replay([0.37, 0.68])
    assert sampler.sample(rng=replay) == 0.37 and replay.consumed == 2
    replay = randgen.Replay([0.37, 0.877203, 0.37, 0.877201, 0.9, 0.5, 0.25, 0.99, 0.1, 0.1])
    assert sampler.sample(2, rng=replay).tolist() == [0.37, 0.25] and replay.consumed == 8
    assert sampler.profile(200_000, rng=1) == pytest.approx((135 / 32, 64 / 135, 135 / 64), rel=0.01)


@pytest.mark.parametrize(
    ("pdf", "proposal", "c"),
    [
        (stats.gamma(1.5).pdf, stats.expon(0, 1.5), 1.257317),
        (stats.norm.pdf, stats.cauchy(), np.sqrt(2 * np.pi / np.e)),
        (lambda x: np.sqrt(1 - x * x), stats.uniform(-1, 2), 2),
        (np.exp, stats.uniform(), np.e),
        (stats.beta(0.5, 1).pdf, stats.beta(0.4, 1), 1.25),
        (stats.norm.pdf, randgen.Mixture([stats.norm(-1), stats.norm(1)], [1, 1]), np.sqrt(np.e)),
        (lambda k: np.array([0.1, 0.2, 0.7])[k], stats.randint(0, 3), 2.1),
        (stats.poisson(3).pmf, stats.geom(0.25, -1), np.exp(-3) * 4 * 4**4 / 24),
    ],
)
def test_finds_c(pdf, proposal, c):
    assert Rejection(pdf, proposal).c == pytest.approx(c, rel=1e-6)


def test_a_point_in_the_disc_is_accepted_a_quarter_pi_of_the_time():
    disc = Rejection(lambda x: np.sqrt(1 - x * x), stats.uniform(-1, 2))
    assert disc.profile(200_000, rng=1).acceptance == pytest.approx(np.pi / 4, abs=0.004)


@pytest.mark.parametrize("source", [randgen.ARS, randgen.MT19937])
def test_rare_acceptance_still_works_on_whole_batches(source):
    calls = []
    sampler = Rejection(lambda x: calls.append(len(x)) or normal((x - 0.5) / 0.001), uniform())
    calls.clear()
    assert fits(sampler.sample(3000, rng=source(1)), stats.norm(0.5, 0.001))
    assert np.mean(calls) > 500


@pytest.mark.parametrize(
    ("pdf", "proposal", "c", "message"),
    [
        (beta_2_4, stats.uniform(), 2.1, r"below pdf at x = 0\.2(5|4999)"),
        (beta_2_4, stats.uniform(), 1e9, "acceptance would be 1e-09"),
        (beta_2_4, stats.uniform(), 0, "c must be positive"),
        (beta_2_4, stats.uniform(), np.nan, "c must be finite"),
        (cauchy, stats.norm(), None, "still growing at x = -?8"),
        (stats.gamma(1.5).pdf, stats.expon(), None, "still growing at x = 36"),
        (lambda x: x**-0.5, stats.uniform(), None, "still growing"),
        (lambda x: normal(x) + normal(x - 100), stats.norm(0, 2), None, "at x = 9.*never reaches"),
        (lambda x: normal(x * 1e7), stats.norm(), None, "acceptance would be"),
        (np.zeros_like, stats.norm(), None, "pdf is 0"),
        (np.ones_like, randgen.AliasTable([1, 0, 1]), None, "below pdf at x = 1"),
    ],
)
def test_rejection_refuses(pdf, proposal, c, message):
    with pytest.raises(ValueError, match=message):
        Rejection(pdf, proposal, c)


@pytest.mark.parametrize(
    ("proposal", "message"),
    [
        (np.sqrt, r"Inversion\(ppf\)"),
        (stats.gamma, "parameters given"),
        (randgen.Inversion(np.sqrt), "pdf="),
        (randgen.Convolution([stats.norm()]), "density of a Convolution"),
        (randgen.AliasTable([1], ["a"]), "real numbers"),
    ],
)
def test_bad_proposals(proposal, message):
    with pytest.raises(TypeError, match=message):
        Rejection(normal, proposal)


class FishersZ:
    """Half the logarithm of F(5, 9)."""

    f = stats.f(5, 9)

    def logpdf(self, z):
        return 5 * z - 7 * np.log(5 * np.exp(2 * z) + 9)

    def cdf(self, z):
        return self.f.cdf(np.exp(2 * z))

    def ppf(self, u):
        return np.log(self.f.ppf(u)) / 2

    def isf(self, u):
        return np.log(self.f.isf(u)) / 2


CONCAVE = [
    *(stats.gamma(shape) for shape in (1, 1.01, 3, 1e6)),
    *(stats.beta(*shapes) for shapes in ((1, 1), (1, 3), (2, 4), (500, 1))),
    *(stats.norm(*moments) for moments in ((1e9, 1), (0, 1e-40), (0, 1e40))),
    *(stats.gennorm(alpha) for alpha in (1, 1.5, 20)),
    FishersZ(),
]
CONCAVE_PMFS = [
    *(stats.poisson(mean) for mean in (0.01, 10, 1e9)),
    stats.binom(1, 0.3),
    stats.binom(2000, 0.3),
    stats.geom(1e-6),
    stats.dlaplace(0.5),
    stats.randint(-5, 9),
]


@pytest.mark.parametrize("law", CONCAVE + CONCAVE_PMFS)
def test_log_concave_laws_lie_under_a_tight_hat(law):
    discrete = law in CONCAVE_PMFS
    sampler = LogConcave(law.logpmf if discrete else law.logpdf, domain=LINE, discrete=discrete)
    x = sampler.sample(100_000, rng=1)
    assert fits(x, law)
    density, hat = sampler._curves(x[:20_000])
    assert (density <= hat).all()
    assert sampler.profile(20_000, rng=1).acceptance > 0.998


def test_log_concave_restricts_to_its_domain_and_seldom_calls_the_function():
    sizes = []
    sampler = LogConcave(lambda x: sizes.append(x.size) or log_normal(x), domain=(38, np.inf))
    sizes.clear()
    assert fits(sampler.sample(200_000, rng=1), stats.truncnorm(38, np.inf))
    assert sum(sizes) < 400
    table = np.log([1, 3, 4, 2])
    drawn = LogConcave(lambda k: table[k], domain=(0, 3), discrete=True).sample(100_000, rng=1)
    assert fits(drawn, stats.rv_discrete(values=(range(4), [0.1, 0.3, 0.4, 0.2])))
    assert LogConcave(log_normal, domain=(-7, -7), discrete=True).sample(3).tolist() == [-7] * 3


def test_log_concave_decides_between_squeeze_and_hat_by_the_density():
    sampler = LogConcave(log_normal, domain=LINE)
    x = sampler.sample(rng=randgen.Replay([0.3, 0.0]))
    density, hat = sampler._curves(np.array([x]))
    threshold = density[0] / hat[0]
    assert sampler.sample(rng=randgen.Replay([0.3, threshold - 1e-12])) == x
    assert sampler.sample(rng=randgen.Replay([0.3, threshold + 1e-12, 0.9, 0.0])) > 1


@pytest.mark.parametrize(
    ("logpdf", "options"),
    [
        (stats.cauchy.logpdf, {"domain": LINE}),
        (stats.t(30).logpdf, {"domain": LINE}),
        (stats.gamma(0.99).logpdf, {"domain": HALF_LINE}),
        (lambda x: np.logaddexp(log_normal(x - 1.05), log_normal(x + 1.05)), {"domain": LINE}),
        (lambda x: np.logaddexp(log_normal(x), log_normal(x - 500)), {"domain": LINE}),
        (lambda x: np.where(np.abs(x - 1) < 0.1, -np.inf, log_normal(x)), {"domain": LINE}),
        (lambda x: log_normal(x) + 0.001 * (x > 0.3), {"domain": LINE}),
        (stats.zipf(3).logpmf, {"domain": (1, np.inf), "discrete": True}),
    ],
)
def test_refuses_what_is_not_log_concave(logpdf, options):
    with pytest.raises(ValueError, match=r"not log-concave at x = -?\d"):
        LogConcave(logpdf, **options)


@pytest.mark.parametrize("logpdf", [np.zeros_like, np.positive])
@pytest.mark.parametrize("discrete", [False, True])
def test_refuses_a_density_without_finite_mass(logpdf, discrete):
    with pytest.raises(ValueError, match="must fall towards inf"):
        LogConcave(logpdf, domain=HALF_LINE, discrete=discrete)


def test_ratio_normal_and_cauchy():
    sampler, side = RatioOfUniforms(normal, domain=LINE), np.sqrt(2 / np.e)
    assert sampler.box == pytest.approx((1, -side, side), rel=1e-7)
    assert sampler.profile(400_000, rng=1).acceptance == pytest.approx(0.730571, abs=0.003)
    replay = randgen.Replay([0.9, 0.99, 0.5, 0.75, 0.1])
    assert sampler.sample(rng=replay) == pytest.approx(side) and replay.consumed == 4
    sampler = RatioOfUniforms(cauchy, domain=LINE)
    assert sampler.box == pytest.approx((1, -1, 1), rel=1e-7)
    assert sampler.profile(400_000, rng=1).acceptance == pytest.approx(np.pi / 4, abs=0.003)


@pytest.mark.parametrize(("a", "acceptance"), [(1.5, 0.751), (2.5, 0.667), (100, 0.125)])
def test_ratio_gamma_in_the_plain_box(a, acceptance):
    def pdf(x):
        return np.exp(special.xlogy(a - 1, x) - x)

    plain = RatioOfUniforms(pdf, domain=HALF_LINE, mode=0)
    sides = ((a - 1) / np.e) ** ((a - 1) / 2), 0, ((a + 1) / np.e) ** ((a + 1) / 2)
    assert plain.box == pytest.approx(sides, rel=1e-7)
    assert plain.profile(200_000, rng=1).acceptance == pytest.approx(acceptance, abs=0.004)
    assert RatioOfUniforms(pdf, domain=HALF_LINE).profile(20_000, rng=1).acceptance > 0.7


@pytest.mark.parametrize(
    "law",
    [stats.norm(1e9), stats.uniform(2, 3), stats.expon(), stats.dweibull(2), stats.pareto(1), stats.t(1.5)],
)
@pytest.mark.parametrize("tight", [False, True])
def test_ratio_laws(law, tight):
    assert fits(RatioOfUniforms(law.pdf, domain=law.support() if tight else LINE).sample(50_000, rng=1), law)


@pytest.mark.parametrize(
    ("pdf", "domain"),
    [
        (lambda x: (1 + np.abs(x)) ** -1.5, LINE),
        (lambda x: (1 - x) ** -1.99, (-np.inf, 0)),
        (np.ones_like, HALF_LINE),
        (lambda x: x**-0.5, (0, 1)),
        (lambda x: -np.log(x), (0, 1)),
        (lambda x: (1 - x) ** -0.1, (0, 1)),
    ],
)
def test_refuses_an_unbounded_region(pdf, domain):
    with pytest.raises(ValueError, match=r"unbounded.* x = -?\d"):
        RatioOfUniforms(pdf, domain=domain)


CHANGEABLE = [
    (lambda f: Rejection(f, stats.cauchy()), "envelope is below pdf at x"),
    (lambda f: RatioOfUniforms(f, domain=LINE), "leaves its Box.* at x"),
    (lambda f: LogConcave(lambda x: np.log(f(x)), domain=LINE), "not log-concave at x"),
]


@pytest.mark.parametrize(("build", "message"), CHANGEABLE)
def test_a_fault_that_the_set_up_missed_is_caught_in_a_draw(build, message):
    factor = [1.0]
    sampler = build(lambda x: factor[0] * normal(x))
    for factor[0], text in (2.0, message), (np.nan, "got nan at x"), (-1.0, "at x"):
        with pytest.raises(ValueError, match=text):
            sampler.sample(100_000, rng=1)


@pytest.mark.parametrize("source", [randgen.ARS, randgen.MT19937])
def test_a_loop_that_never_accepts_ends(source):
    factor = [1.0]
    sampler = RatioOfUniforms(lambda x: factor[0] * normal(x), domain=LINE)
    factor[0] = 0.0
    with pytest.raises(RuntimeError, match="none of"):
        sampler.sample(rng=source(1))


@pytest.mark.parametrize(
    ("pdf", "proposal", "law"),
    [
        (lambda x: np.exp(-x) / (1 + np.exp(-x)) ** 2, stats.cauchy(), stats.logistic()),
        (lambda x: (x > 0) * np.exp(-x), stats.cauchy(), stats.expon()),
        (lambda x: x**49 * np.exp(-x), stats.halfcauchy(0, 50), stats.gamma(50)),
        (lambda k: 4.0**k / special.factorial(k), stats.geom(0.02, loc=-1), stats.poisson(4)),
    ],
)
def test_a_formula_may_overflow_beyond_its_mass(pdf, proposal, law):
    assert fits(Rejection(pdf, proposal).sample(20_000, rng=1), law)


def test_a_proposal_that_cuts_off_a_scipy_law_is_not_silent(recwarn):
    with pytest.warns(UserWarning, match=r"never draws below x = 1, where pdf has a mass of 0\.0183"):
        Rejection(stats.poisson(4).pmf, stats.geom(0.2))
    with pytest.warns(UserWarning, match=r"never draws above x = 1, where pdf has a mass of 0\.368"):
        Rejection(stats.expon().pdf, stats.uniform())
    Rejection(stats.poisson(4).pmf, stats.geom(0.2, loc=-1))
    Rejection(normal, stats.expon())
    assert not recwarn
