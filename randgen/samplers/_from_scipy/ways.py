"""The ways to draw a law at loc = 0 and scale = 1. A sampler's pickle holds a way's name and its fields."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar

import numpy as np

from randgen._driver.call import draw as draw_law
from randgen._driver.stream import Stream
from randgen.bit_generators.ars import ARS
from randgen.generator import Generator
from randgen.samplers._base import CHUNK, WHOLE, Array, Floats, Sampler, as_part, count_trials
from randgen.samplers._from_scipy.continuous import interpolated, of_costly_cdf
from randgen.samplers._from_scipy.elements import for_elements
from randgen.samplers._from_scipy.reading import Reading, read
from randgen.samplers._from_scipy.recipes import DISCRETE, RECIPES, Built, Direct, Quantile
from randgen.samplers._from_scipy.tracing import as_law
from randgen.samplers._scipy import Lattice
from randgen.samplers.inversion import LAST_INTEGER, uniforms

FINEST = 2.0**-53  # the least uniform that is drawn
# Laws whose functions SciPy computes slowly, and the u-resolution of the table for their quantiles.
COSTLY_QUANTILES = {"irwinhall": 1e-10, "levy_stable": 1e-7, "studentized_range": 1e-7}
_UNREAD = ARS(0)  # a Generator must have a bit generator, also when its methods read another stream

# A distribution, and the arguments of its functions. One of SciPy's own goes by its name, so that a pickle
# opens under any version of SciPy.
Source = tuple[Any, tuple[Array, ...]]


class Way:
    """Subclasses are dataclasses. Their names and fields are frozen."""

    algorithm: ClassVar[str]
    source: Source | None  # None once a pickle has had to leave it out

    @property
    def discrete(self) -> bool:
        raise NotImplementedError

    @property
    def dtype(self) -> np.dtype[Any]:
        return np.dtype(np.int64 if self.discrete else np.float64)

    @property
    def chunk(self) -> int:
        """How many values to draw at a time."""
        return CHUNK

    def values(self, held: Stream, out: Array) -> Array:
        """A value for each item of `out`, which has the way's dtype. The result may be `out` itself."""
        raise NotImplementedError

    def quantile(self, u: Floats) -> Array:
        """For u strictly between 0 and 1."""
        raise NotImplementedError

    def density(self, x: Array) -> Any:
        if self.reading.density is None:
            raise TypeError("a proposal needs a density, and this distribution defines none")
        return self.reading.density(x)

    @cached_property
    def reading(self) -> Reading:
        if self.source is None:
            raise TypeError(
                "this needs the SciPy distribution itself, which could not be pickled with its sampler: "
                "call from_scipy again in this process"
            )
        from scipy import stats

        law, arguments = self.source
        return read(getattr(stats, law) if isinstance(law, str) else law, arguments, self.discrete)


@dataclass
class ByRecipe(Way):
    """One of SciPy's own laws, through the Generator's methods."""

    algorithm = "generator"
    name: str
    shapes: tuple[Any, ...]

    def __post_init__(self) -> None:
        self.recipe = RECIPES[self.name]
        self.given = tuple(
            (shape if self.discrete else np.asarray(shape, np.float64))[()] for shape in self.shapes
        )

    @cached_property
    def source(self) -> Source:  # type: ignore[override]
        from scipy import stats

        family = getattr(stats, "vonmises_line" if self.name == "vonmises" else self.name)
        if self.name == "levy_stable":
            family = family(*self.shapes).dist
            family.parameterization = "S1"
        return family, self.shapes

    @property
    def discrete(self) -> bool:
        return self.name in DISCRETE

    @property
    def chunk(self) -> int:
        return 2 * CHUNK if isinstance(self.recipe, Built) else WHOLE

    @cached_property
    def _law(self) -> Any:
        """The kernel of a `Quantile` whose shapes are scalars."""
        recipe = self.recipe
        assert isinstance(recipe, Quantile)
        with np.errstate(all="ignore"):
            return as_law(lambda u: recipe.formula(u, *self.given))

    def values(self, held: Stream, out: Array) -> Array:
        if out.ndim > 1:
            held = for_elements(held, math.prod(out.shape[1:]))
        elif isinstance(self.recipe, Quantile):
            draw_law(held, self._law, (), None, None, out)
            return out
        rng, recipe, parts = Generator(_UNREAD), self.recipe, 0
        if isinstance(recipe, Direct):
            rng._stream = held
            getattr(rng, recipe.method)(*recipe.parameters(*self.given), out=out)
            return out

        def draw(method: str | None = None, *parameters: Any) -> Any:
            nonlocal parts
            rng._stream, parts = held.branch(parts), parts + 1
            with as_part(held, out.size):
                if method is None:
                    return uniforms(rng._stream, out.size).reshape(out.shape)
                return getattr(rng, method)(*parameters, size=out.shape)

        count_trials(held, out.size)
        with np.errstate(all="ignore"):  # a value may overflow, as the Generator's own do
            x: Array = recipe.formula(draw if isinstance(recipe, Built) else draw(), *self.given)
        return x

    def quantile(self, u: Floats) -> Array:
        if not isinstance(self.recipe, Quantile):
            return self._scipys_quantile(u)
        with np.errstate(all="ignore"):
            x: Array = self.recipe.formula(np.maximum(u, FINEST), *self.given)
        if (finer := u < FINEST).any():
            x = np.where(finer, self._scipys_quantile(np.where(finer, u, 0.5)), x)
        return x

    def _scipys_quantile(self, u: Floats) -> Array:
        """SciPy's formula if it has one, but not its search, which takes milliseconds for each value."""
        family, shapes = self.source
        if any(map(np.ndim, shapes)):
            return np.asarray(family.ppf(u, *shapes))
        if self.discrete:
            return np.asarray(self._lattice.quantile(u, upper=False))
        return np.asarray(self.reading.ppf(u)) if self.reading.ppf else self._table._quantile(u)

    @cached_property
    def _lattice(self) -> Lattice:
        return lattice(self.reading)

    @cached_property
    def _table(self) -> Sampler:
        if self.name in COSTLY_QUANTILES:
            return of_costly_cdf(self.reading, COSTLY_QUANTILES[self.name])[0]
        return interpolated(self.reading, 1e-10)[0]


@dataclass
class ByPolynomials(Way):
    """A continuous law, through a `NumericalInversion` that holds no function."""

    algorithm = "numerical inversion"
    table: Sampler
    source: Source | None

    @property
    def discrete(self) -> bool:
        return False

    @property
    def chunk(self) -> int:
        return WHOLE

    def values(self, held: Stream, out: Array) -> Array:
        self.table._fill(held, out)
        return out

    def quantile(self, u: Floats) -> Array:
        return self.table._quantile(u).reshape(u.shape)


@dataclass
class ByBins(ByPolynomials):
    """A histogram, whose polynomials are lines and have no error."""

    algorithm = "table"


@dataclass
class ByList(Way):
    """Outcomes that are listed, through a `DiscreteInversion`."""

    algorithm = "table"
    table: Sampler

    @property
    def discrete(self) -> bool:
        return True

    @property
    def dtype(self) -> np.dtype[Any]:
        return self.table.dtype

    def values(self, held: Stream, out: Array) -> Array:
        self.table._fill(held, out)
        return out

    def quantile(self, u: Floats) -> Array:
        return self.table._quantile(u)

    def density(self, x: Array) -> Any:
        return self.table._density(x)


@dataclass
class ByTable(Way):
    """The integers from `first` to `last`, through a `DiscreteInversion` of their offsets.

    Each of those two stands for a whole tail, if that has a mass. A value in it is then searched for.
    """

    algorithm = "table"
    table: Sampler
    first: int
    last: int
    tails: tuple[float, float]
    source: Source | None

    @property
    def discrete(self) -> bool:
        return True

    @property
    def chunk(self) -> int:
        return 64 * CHUNK if any(self.tails) else WHOLE

    @cached_property
    def _lattice(self) -> Lattice:
        return lattice(self.reading)

    def values(self, held: Stream, out: Array) -> Array:
        self.table._fill(held, out)
        if self.first:
            out += self.first
        for upper, (end, mass) in enumerate(zip((self.first, self.last), self.tails, strict=True)):
            if mass and len(at := np.flatnonzero(out == end)):
                with as_part(held, len(at)):
                    levels = mass * uniforms(held.branch(0).at(at), len(at))
                out[at] = self._in_tail(levels, bool(upper))
        return out

    def quantile(self, u: Floats) -> Array:
        k: Array = self.table._quantile(u) + self.first
        for upper, (end, mass) in enumerate(zip((self.first, self.last), self.tails, strict=True)):
            if mass and (at := k == end).any():
                k[at] = self._in_tail(1 - u[at] if upper else u[at], bool(upper))
        return k

    def _in_tail(self, levels: Floats, upper: bool) -> Any:
        k = self._lattice.quantile(levels, upper)
        return k.clip(self.last, LAST_INTEGER) if upper else k.clip(-LAST_INTEGER, self.first)


@dataclass
class ByQuantile(Way):
    """A law that defines nothing but its quantile function."""

    algorithm = "inversion"
    integer: bool
    source: Source | None

    @property
    def discrete(self) -> bool:
        return self.integer

    def values(self, held: Stream, out: Array) -> Array:
        return self.quantile(uniforms(held, len(out)))

    def quantile(self, u: Floats) -> Array:
        assert self.reading.ppf is not None
        x = np.asarray(self.reading.ppf(u), np.float64)
        if (bad := np.isnan(x)).any():
            raise ValueError(f"distribution's ppf must return a number, got nan at u = {float(u[bad][0])!r}")
        return x.clip(-LAST_INTEGER, LAST_INTEGER).astype(np.int64) if self.integer else x


WAYS: dict[str, Any] = {
    way.__name__: way for way in (ByRecipe, ByPolynomials, ByBins, ByList, ByTable, ByQuantile)
}


def lattice(law: Reading) -> Lattice:
    """A discrete law with quantiles that are safe to ask for, from its trusted functions alone."""
    own = {"pmf": law.density, "cdf": law.cdf, "sf": law.sf}

    def function(name: str, k: Array) -> Any:
        if (f := own[name]) is not None:
            return f(k)
        assert law.cdf is not None
        return 1 - law.cdf(k) if name == "sf" else law.cdf(k) - law.cdf(k - 1)

    return Lattice(function, {name for name, f in own.items() if f}, law.low, law.high, 0.0)
