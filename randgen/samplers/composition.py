"""Laws made of other laws: mixtures, sums, and parameters that are themselves random."""

import reprlib
from collections.abc import Callable, Iterable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from randgen._driver.stream import Stream
from randgen._masks import refuse_masked
from randgen.bit_generators.ars import ARS
from randgen.generator import Generator
from randgen.samplers._base import CHUNK, Array, Floats, Sampler, as_part, count_trials
from randgen.samplers._functions import function
from randgen.samplers.discrete_inversion import DiscreteInversion
from randgen.samplers.inversion import as_sampler, uniform_columns

PROBES = 61  # values that a `draw` is tried on; an odd count, which no shape of its own is likely to match


class _Combination(Sampler):
    components: tuple[Sampler, ...]

    def _keep_components(self, components: Iterable[Any]) -> None:
        if not np.iterable(components):
            raise TypeError(f"components must be a sequence of samplers, got {reprlib.repr(components)}")
        parts = tuple(as_sampler(f"components[{i}]", part) for i, part in enumerate(components))
        if not parts:
            raise ValueError("components must not be empty")
        for i, part in enumerate(parts):
            if part.event_shape != parts[0].event_shape:
                raise ValueError(
                    f"components must draw values of one shape, got {parts[0].event_shape} from "
                    f"components[0] and {part.event_shape} from components[{i}]"
                )
        dtypes = {part.dtype for part in parts}
        if len({"f" if dtype.kind in "biufc" else dtype.kind for dtype in dtypes}) > 1:
            dtypes = {np.dtype(object)}  # NumPy would turn numbers into strings
        self._keep(components=parts, dtype=np.result_type(*dtypes), event_shape=parts[0].event_shape)

    def _reads_by_rows(self, held: Stream) -> bool:
        """Whether a sequential source can be read as the textbook does, one value after another."""
        return not held.keyed and all(part._inverts for part in self.components)


class Mixture(_Combination):
    """A value of one component, which is picked in proportion to its weight.

    The CDF is the weighted mean of the components' CDFs.

    Parameters
    ----------
    components : iterable of Sampler or SciPy distribution
        They must draw values of one shape.
    weights : array_like
        Non-negative and finite, with any positive sum. A masked weight is 0.

    Attributes
    ----------
    components : tuple of Sampler
        The components; a SciPy distribution has become an `Inversion`.

    Raises
    ------
    TypeError
        If a component is neither a sampler nor a distribution.
    ValueError
        If the components' shapes differ, or the weights are invalid or not one for each component.

    References
    ----------
    L. Devroye, *Non-Uniform Random Variate Generation*, Springer, 1986, section II.4.

    Examples
    --------
    >>> from scipy import stats
    >>> import randgen
    >>> mixture = randgen.Mixture([stats.norm(0), stats.norm(10)], weights=[3, 1])
    >>> round(float(mixture.sample(100_000, rng=1).mean()), 1)
    2.5
    """

    _picker: DiscreteInversion
    _chunk = 4 * CHUNK

    def __init__(self, components: Iterable[Any], weights: ArrayLike) -> None:
        self._keep_components(components)
        self._keep(_picker=DiscreteInversion(weights))
        if len(self.weights) != len(self.components):
            raise ValueError(
                f"weights must have one item for each of {len(self.components)} components, "
                f"got {len(self.weights)}"
            )

    @property
    def weights(self) -> Floats:
        """The components' probabilities.

        Examples
        --------
        >>> from scipy import stats
        >>> import randgen
        >>> randgen.Mixture([stats.norm(), stats.expon()], [3, 1]).weights
        array([0.75, 0.25])
        """
        return self._picker.probabilities

    def _fill(self, held: Stream, out: Array) -> None:
        n = len(out)
        count_trials(held, n)
        if self._reads_by_rows(held):
            u, v = uniform_columns(held, n, 2)
            for k, at in self._groups(self._picker._quantile(u)):
                out[at] = self.components[k]._quantile(v[at])
            return
        picking, values = held.branch(0), held.branch(1)
        for k, at in self._groups(self._picker._take(picking, n)):
            out[at] = self.components[k]._take(values.at(at), len(at))

    def _groups(self, picks: Array) -> list[tuple[int, Array]]:
        """Each component that was picked, with the places that picked it."""
        small = picks.astype(np.min_scalar_type(len(self.components)))
        if len(self.components) <= 8:
            groups = [np.flatnonzero(small == k) for k in range(len(self.components))]
        else:
            groups = np.split(np.argsort(small, kind="stable"), np.cumsum(np.bincount(picks)))
        return [(k, at) for k, at in enumerate(groups) if len(at)]

    def _density(self, x: Array) -> Floats:
        if len({part.dtype.kind == "f" for part in self.components}) > 1:
            raise TypeError("a Mixture of discrete and continuous components has no density for a proposal")
        density = np.zeros(x.shape)
        for weight, part in zip(self.weights, self.components, strict=True):
            if not part._normalised:
                raise TypeError(
                    f"a {type(part).__name__} does not know its total mass, so a Mixture of it cannot be "
                    "a proposal: use NumericalInversion for that component"
                )
            if weight:
                density += weight * part._density(x)
        return density


class Convolution(_Combination):
    """The sum of one independent value from each component.

    The cost grows with the number of components. Integers are summed as int64, and a draw that overflows
    raises OverflowError.

    Parameters
    ----------
    components : iterable of Sampler or SciPy distribution
        They must draw values of one shape.

    Attributes
    ----------
    components : tuple of Sampler
        The components; a SciPy distribution has become an `Inversion`.

    Raises
    ------
    TypeError
        If a component is neither a sampler nor a distribution, or does not draw numbers.
    ValueError
        If there is no component, or their shapes differ.

    Examples
    --------
    >>> import randgen
    >>> die = randgen.AliasTable([1] * 6, values=range(1, 7))
    >>> round(float(randgen.Convolution([die, die]).sample(100_000, rng=1).mean()), 1)
    7.0
    """

    def __init__(self, components: Iterable[Any]) -> None:
        self._keep_components(components)
        for i, part in enumerate(self.components):
            if part.dtype.kind not in "biufc":
                raise TypeError(f"components must draw numbers, got {part.dtype} from components[{i}]")
        self._keep(dtype=np.result_type(self.dtype, np.int64 if self.dtype.kind in "biu" else np.float64))

    def _fill(self, held: Stream, out: Array) -> None:
        n, parts = len(out), self.components
        count_trials(held, n)
        out[:] = 0
        if not self._reads_by_rows(held):
            for k, part in enumerate(parts):
                _add(out, part._take(held.branch(k), n))
            return
        step = max(1, 64 * CHUNK // len(parts))
        for start in range(0, n, step):
            rows = out[start : start + step]
            for part, u in zip(parts, uniform_columns(held, len(rows), len(parts)), strict=True):
                _add(rows, part._quantile(u))


def _add(sums: Array, terms: Array) -> None:
    sums += terms
    if sums.dtype.kind == "i":
        wrapped = ((sums ^ terms) & (sums ^ (sums - terms))) < 0
        if wrapped.any():
            raise OverflowError(f"the sum does not fit an int64 once {terms[wrapped][0]} is added")


class Compound(Sampler):
    """X given Y = y, where Y follows a prior: a continuous mixture, or a hierarchical model.

    Parameters
    ----------
    prior : Sampler or SciPy distribution
        The distribution of Y.
    draw : callable
        ``draw(rng, y)`` gets a `Generator` and an array of values of Y, and returns an X for each.

    Attributes
    ----------
    prior : Sampler
        The prior; a SciPy distribution has become an `Inversion`.

    Raises
    ------
    TypeError
        If `prior` is neither a sampler nor a distribution, or `draw` is no function.
    ValueError
        If `draw` does not return an X for each y, returns NaN or a masked value, or is random without using
        the generator that it is given.

    Notes
    -----
    Splitting a call changes no bit if `draw` makes one call of the generator, for one number for each y.
    With more calls, or a row for each y, the distribution is still right, and equal calls repeat.

    Examples
    --------
    >>> from scipy import stats
    >>> import randgen
    >>> claims = randgen.Compound(stats.gamma(2), lambda rng, y: rng.poisson(y))
    >>> round(float(claims.sample(100_000, rng=1).mean()), 1)
    2.0
    """

    prior: Sampler
    _draw: Callable[[Generator, Array], Any]

    def __init__(self, prior: Any, draw: Callable[[Generator, Array], Any]) -> None:
        self._keep(prior=as_sampler("prior", prior), _draw=function("draw", draw))
        source = ARS(0)
        y = self.prior.sample(PROBES, rng=Generator(source))
        probed = self._given(Generator(source), y.copy())
        before = source.position
        if before == PROBES and probed.dtype.kind in "biufc":  # it drew nothing from rng
            self._check_repeats(probed.copy(), self._given(Generator(source), y.copy()))
        self._given(Generator(source), y[:1].repeat(PROBES, axis=0))
        if 0 < source.position - before < PROBES:
            raise ValueError(
                f"draw must take a random value for each y, but took {source.position - before} for "
                f"{PROBES}: pass y as a parameter, or size=len(y)"
            )
        self._keep(dtype=probed.dtype, event_shape=probed.shape[1:])

    @staticmethod
    def _check_repeats(first: Array, second: Array) -> None:
        if first.shape == second.shape and first.dtype == second.dtype and (first != second).any():
            raise ValueError(
                "draw must take its random numbers from the rng that it is given, or no seed could repeat "
                "them: call that generator's methods, or pass it to SciPy as random_state"
            )

    def _given(self, rng: Generator, y: Array) -> Array:
        returned = self._draw(rng, y)
        refuse_masked("what draw returns", returned)
        x = np.asarray(returned)
        if x.shape[:1] != y.shape[:1] or x.size == 0:
            raise ValueError(f"draw must return an X for each of {len(y)} values of y, got shape {x.shape}")
        if x.dtype.kind == "f" and np.isnan(x).any():
            raise ValueError(f"draw must return numbers, got nan at y = {y[np.argwhere(np.isnan(x))[0, 0]]}")
        return x

    def _fill(self, held: Stream, out: Array) -> None:
        count_trials(held, len(out))
        y = self.prior._take(held.branch(0), len(out))
        with as_part(held, len(out)):
            x = self._given(Generator._over(held.branch(1)), y)
        if x.shape != out.shape or not np.can_cast(x.dtype, out.dtype):
            raise ValueError(
                f"draw must keep to {out.dtype} and shape {out.shape}, as at first, "
                f"got {x.dtype} and {x.shape}"
            )
        out[:] = x
