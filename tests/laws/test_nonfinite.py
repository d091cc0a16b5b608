"""NaN, infinite and zero parameters: each method and parameter, against NumPy and against the law's limit."""

import itertools

import numpy as np
import pytest
from scipy import stats
from support.table import CASES, TYPED_CASES, label

import randgen

INF, NAN = np.inf, np.nan
SPECIALS = [NAN, -NAN, INF, -INF, 0.0, -0.0]

# Ordinary parameters for each univariate method that NumPy has.
ORDINARY = {
    "beta": (2.0, 3.0),
    "binomial": (10, 0.3),
    "chisquare": (3.0,),
    "exponential": (2.0,),
    "f": (3.0, 5.0),
    "gamma": (2.0, 3.0),
    "geometric": (0.3,),
    "gumbel": (1.0, 2.0),
    "hypergeometric": (5, 6, 4),
    "laplace": (1.0, 2.0),
    "logistic": (1.0, 2.0),
    "lognormal": (1.0, 2.0),
    "logseries": (0.3,),
    "negative_binomial": (3.0, 0.3),
    "noncentral_chisquare": (3.0, 2.0),
    "noncentral_f": (3.0, 5.0, 2.0),
    "normal": (1.0, 2.0),
    "pareto": (2.0,),
    "poisson": (3.0,),
    "power": (2.0,),
    "rayleigh": (2.0,),
    "standard_gamma": (2.0,),
    "standard_t": (3.0,),
    "triangular": (-1.0, 0.5, 2.0),
    "uniform": (-1.0, 2.0),
    "vonmises": (0.5, 2.0),
    "wald": (1.0, 2.0),
    "weibull": (2.0,),
    "zipf": (2.0,),
}

# Where NumPy gives NaN or rounding noise although the law has a limit: that limit, as a value or a law.
LIMITS = {
    ("beta", (INF, 3.0)): 1.0,
    ("f", (INF, 5.0)): stats.invgamma(2.5, scale=2.5),
    ("f", (3.0, INF)): stats.gamma(1.5, scale=1 / 1.5),
    ("noncentral_f", (INF, 5.0, 2.0)): stats.invgamma(2.5, scale=2.5),
    ("noncentral_f", (3.0, INF, 2.0)): stats.ncx2(3, 2, scale=1 / 3),
    ("standard_t", (INF,)): stats.norm(),
    ("triangular", (-1.0, 0.5, INF)): INF,
    ("wald", (INF, 2.0)): stats.levy(scale=2),
    ("wald", (1.0, INF)): 1.0,
}

# Where a loop of NumPy's never ends, in one API or both.
ENDLESS = {("vonmises", (0.5, INF)): 0.5, ("zipf", (INF,)): 1}

# The legacy API follows NumPy's Generator here. NumPy's legacy hypergeometric refuses an empty sample, and
# its negative_binomial returns whatever integer the CPU makes of NaN or infinity.
AS_GENERATOR = ("hypergeometric", "negative_binomial")

APIS = {
    "Generator": (randgen.default_rng, np.random.default_rng),
    "legacy": (randgen.random.RandomState, np.random.RandomState),
}


def replaced(parameters, k, value):
    return (*parameters[:k], value, *parameters[k + 1 :])


def outcome(rng, name, parameters, size):
    """The values, or the type of the error."""
    try:
        with np.errstate(all="ignore"):
            return getattr(rng, name)(*parameters, size=size)
    except (ValueError, TypeError, OverflowError) as error:
        return type(error)


def kinds(values):
    """Which of NaN, inf and -inf occur, with the finite value if there is only one."""
    finite = np.unique(values[np.isfinite(values)])
    found = {str(value) for value in values[~np.isfinite(values)]}
    return found | ({"spread"} if len(finite) > 1 else {round(float(value), 12) for value in finite})


def assert_follows(values, limit):
    if np.isscalar(limit):
        assert (values == limit).all()
    else:
        assert stats.kstest(values, limit.cdf).pvalue > 1e-4


@pytest.mark.parametrize("api", APIS)
@pytest.mark.parametrize("form", ["scalar", "array"])
@pytest.mark.parametrize("name", ORDINARY)
def test_a_special_value_does_what_it_does_in_numpy(name, form, api):
    for k, special in itertools.product(range(len(ORDINARY[name])), SPECIALS):
        scalars = replaced(ORDINARY[name], k, special)
        given = scalars if form == "scalar" else replaced(scalars, k, np.full(400, special))
        ours = outcome(APIS[api][0](1), name, given, 400)
        if (name, scalars) in ENDLESS:
            assert_follows(ours, ENDLESS[name, scalars])
            continue
        like = "Generator" if name in AS_GENERATOR else api
        theirs = outcome(APIS[like][1](1), name, given, 400)
        if isinstance(theirs, type) or isinstance(ours, type):
            assert ours is theirs, (scalars, ours, theirs)
        elif (name, scalars) in LIMITS:
            assert_follows(ours, LIMITS[name, scalars])
        else:
            assert kinds(ours) == kinds(theirs), scalars


@pytest.mark.parametrize(
    ("name", "parameters", "limit"),
    [
        ("beta", (INF, INF), NAN),
        ("exponential_power", (INF,), stats.uniform(-1, 2)),
        ("f", (INF, INF), 1.0),
        ("gamma", (INF, 0.0), NAN),
        ("gamma", (1e-300, INF), INF),
        ("log_gamma", (INF,), INF),
        ("lognormal", (-INF, 1.0), 0.0),
        ("noncentral_f", (INF, 2.0, INF), NAN),
        ("triangular", (-INF, 0.0, INF), NAN),
        ("triangular", (0.0, INF, INF), INF),
        ("truncated_normal", (0.5, 0.0, 0.0, 1.0), 0.5),
        ("truncated_normal", (0.0, 0.0, -1.0, 1.0), 0.0),
        ("truncated_normal", (7.0, 0.0, 0.0, 1.0), 1.0),
        ("truncated_normal", (INF, 1e300, -1.0, 0.0), 0.0),
        ("truncated_normal", (-INF, 1.0, -INF, 0.0), -INF),
        ("truncated_normal", (9.0, INF, 1.0, 3.0), stats.uniform(1, 2)),
        ("truncated_normal", (9.0, INF, 1.0, INF), INF),
        ("truncated_normal", (INF, INF, 1.0, 3.0), NAN),
        ("vonmises", (0.0, INF), 0.0),
        ("vonmises", (1.0, INF), 1.0),
        ("vonmises", (INF, 0.0), stats.uniform(-np.pi, 2 * np.pi)),
        ("wald", (INF, INF), INF),
    ],
)
@pytest.mark.parametrize("dtype", ["float64", "float32"])
def test_other_limits(name, parameters, limit, dtype):
    values = getattr(randgen.default_rng(2), name)(*parameters, size=5000, dtype=dtype)
    if limit is NAN:
        assert np.isnan(values).all()
    else:
        assert_follows(values, limit)


def test_a_limit_in_float32_stays_inside_its_bounds():
    assert (
        0.09999 < float(randgen.default_rng(1).truncated_normal(5, 0, 0, 0.1, 1, dtype="float32")[0]) <= 0.1
    )


def test_a_negative_binomial_that_never_fails():
    assert not randgen.default_rng(1).negative_binomial(INF, 1, 100).any()


CONTINUOUS = [row for row in TYPED_CASES if row[0].parameters and not row[0].discrete]


@pytest.mark.parametrize(("case", "options"), CONTINUOUS, ids=label)
def test_a_gap_changes_no_other_value(case, options):
    n = 1500 if case.draws == 10**6 else 20
    expected = case.draw(randgen.default_rng(3), n + 1, **options)
    gaps = np.arange(n) % 7 == 3
    for k, special in itertools.product(range(len(case.parameters)), [NAN, -NAN, INF, -INF]):
        rng = randgen.default_rng(3)
        parameters = replaced(case.parameters, k, np.where(gaps, special, case.parameters[k]))
        try:
            values = case.draw(rng, None, parameters, **options)
        except (ValueError, OverflowError):
            assert case.name == "uniform" or np.isinf(special)
            assert rng.bit_generator.position == 0
            continue
        assert np.array_equal(values[~gaps], expected[:n][~gaps])
        assert case.draw(rng, **options) == expected[n]
        if np.isnan(special):
            assert values[gaps].tobytes() == np.full(gaps.sum(), NAN, values.dtype).tobytes()
        alone = case.draw(
            randgen.Generator(randgen.ARS(3).advance(3)), None, replaced(parameters, k, special), **options
        )
        assert np.array_equal(alone, values[3], equal_nan=True)


@pytest.mark.parametrize("case", [row[0] for row in CONTINUOUS if not row[1]], ids=label)
def test_a_sequential_source_takes_gaps_too(case):
    parameters = replaced(case.parameters, 0, [case.parameters[0], NAN, case.parameters[0]])
    rng = randgen.Generator(randgen.MT19937(1))
    if case.name == "uniform":
        with pytest.raises(OverflowError, match="low=nan"):
            case.draw(rng, None, parameters)
    else:
        assert np.isnan(case.draw(rng, None, parameters)).tolist() == [False, True, False]


def test_gaps_on_several_threads():
    loc = np.where(np.arange(10**6) % 1000 == 999, NAN, 0)
    one, three = (randgen.default_rng(1, threads=threads).normal(loc) for threads in (1, 3))
    assert one.tobytes() == three.tobytes()
    assert np.array_equal(np.isnan(one), np.isnan(loc))


@pytest.mark.parametrize("case", [case for case in CASES if case.parameters and case.discrete], ids=label)
@pytest.mark.parametrize("wrap", [float, lambda x: np.array([x])], ids=["scalar", "array"])
def test_an_integer_law_refuses_nan(case, wrap):
    rng = randgen.default_rng(1)
    for k in range(len(case.parameters)):
        with pytest.raises((ValueError, TypeError), match="nan"):
            case.draw(rng, None, replaced(case.parameters, k, wrap(NAN)))
    assert rng.bit_generator.position == 0
