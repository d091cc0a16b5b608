# Made by tools/make_dask_stub.py. Do not edit.
# fmt: off
from typing import TypeAlias

import dask.array as da
from numpy.typing import ArrayLike, DTypeLike

from randgen.bit_generators.ars import ARS
from randgen.dask._graph import ChunksLike
from randgen.generator.hints import Size

_Values: TypeAlias = ArrayLike | da.Array

class Methods:
    _bit_generator: ARS
    def bernoulli(
        self, p: _Values, size: Size | None = ..., *, dtype: DTypeLike = ..., out: None = ...,
        chunks: ChunksLike = ...,
    ) -> da.Array:
        """`randgen.Generator.bernoulli`, as a Dask array cut into `chunks`."""
    def beta(
        self, a: _Values, b: _Values, size: Size | None = ..., *, dtype: DTypeLike = ..., out: None = ...,
        chunks: ChunksLike = ...,
    ) -> da.Array:
        """`randgen.Generator.beta`, as a Dask array cut into `chunks`."""
    def binomial(
        self, n: _Values, p: _Values, size: Size | None = ..., *, out: None = ..., method: str | None = ...,
        chunks: ChunksLike = ...,
    ) -> da.Array:
        """`randgen.Generator.binomial`, as a Dask array cut into `chunks`."""
    def categorical(
        self, weights: _Values | None = ..., size: Size | None = ..., *, logits: _Values | None = ...,
        chunks: ChunksLike = ...,
    ) -> da.Array:
        """`randgen.Generator.categorical`, as a Dask array cut into `chunks`."""
    def chisquare(
        self, df: _Values, size: Size | None = ..., *, dtype: DTypeLike = ..., out: None = ...,
        chunks: ChunksLike = ...,
    ) -> da.Array:
        """`randgen.Generator.chisquare`, as a Dask array cut into `chunks`."""
    def choice(
        self, a: _Values, size: Size | None = ..., replace: bool = ..., p: _Values | None = ...,
        axis: int = ..., shuffle: bool = ..., *, chunks: ChunksLike = ...,
    ) -> da.Array:
        """`randgen.Generator.choice`, as a Dask array cut into `chunks`."""
    def dirichlet(
        self, alpha: _Values, size: Size | None = ..., *, dtype: DTypeLike = ..., chunks: ChunksLike = ...,
    ) -> da.Array:
        """`randgen.Generator.dirichlet`, as a Dask array cut into `chunks`."""
    def exponential(
        self, scale: _Values = ..., size: Size | None = ..., *, dtype: DTypeLike = ..., out: None = ...,
        method: str = ..., chunks: ChunksLike = ...,
    ) -> da.Array:
        """`randgen.Generator.exponential`, as a Dask array cut into `chunks`."""
    def exponential_power(
        self, alpha: _Values, size: Size | None = ..., *, dtype: DTypeLike = ..., out: None = ...,
        chunks: ChunksLike = ...,
    ) -> da.Array:
        """`randgen.Generator.exponential_power`, as a Dask array cut into `chunks`."""
    def f(
        self, dfnum: _Values, dfden: _Values, size: Size | None = ..., *, dtype: DTypeLike = ...,
        out: None = ..., chunks: ChunksLike = ...,
    ) -> da.Array:
        """`randgen.Generator.f`, as a Dask array cut into `chunks`."""
    def gamma(
        self, shape: _Values, scale: _Values = ..., size: Size | None = ..., *, dtype: DTypeLike = ...,
        out: None = ..., method: str = ..., chunks: ChunksLike = ...,
    ) -> da.Array:
        """`randgen.Generator.gamma`, as a Dask array cut into `chunks`."""
    def generalized_inverse_gaussian(
        self, p: _Values, a: _Values, b: _Values, size: Size | None = ..., *, dtype: DTypeLike = ...,
        out: None = ..., chunks: ChunksLike = ...,
    ) -> da.Array:
        """`randgen.Generator.generalized_inverse_gaussian`, as a Dask array cut into `chunks`."""
    def geometric(
        self, p: _Values, size: Size | None = ..., *, out: None = ..., chunks: ChunksLike = ...,
    ) -> da.Array:
        """`randgen.Generator.geometric`, as a Dask array cut into `chunks`."""
    def gumbel(
        self, loc: _Values = ..., scale: _Values = ..., size: Size | None = ..., *, dtype: DTypeLike = ...,
        out: None = ..., chunks: ChunksLike = ...,
    ) -> da.Array:
        """`randgen.Generator.gumbel`, as a Dask array cut into `chunks`."""
    def hyperexponential(
        self, weights: _Values, rates: _Values, size: Size | None = ..., *, dtype: DTypeLike = ...,
        out: None = ..., chunks: ChunksLike = ...,
    ) -> da.Array:
        """`randgen.Generator.hyperexponential`, as a Dask array cut into `chunks`."""
    def hypergeometric(
        self, ngood: _Values, nbad: _Values, nsample: _Values, size: Size | None = ..., *, out: None = ...,
        chunks: ChunksLike = ...,
    ) -> da.Array:
        """`randgen.Generator.hypergeometric`, as a Dask array cut into `chunks`."""
    def integers(
        self, low: _Values, high: _Values | None = ..., size: Size | None = ..., dtype: DTypeLike = ...,
        endpoint: bool = ..., *, out: None = ..., chunks: ChunksLike = ...,
    ) -> da.Array:
        """`randgen.Generator.integers`, as a Dask array cut into `chunks`."""
    def inverse_gamma(
        self, shape: _Values, scale: _Values = ..., size: Size | None = ..., *, dtype: DTypeLike = ...,
        out: None = ..., chunks: ChunksLike = ...,
    ) -> da.Array:
        """`randgen.Generator.inverse_gamma`, as a Dask array cut into `chunks`."""
    def inverse_wishart(
        self, df: _Values, scale: _Values, size: Size | None = ..., *, dtype: DTypeLike = ...,
        chunks: ChunksLike = ...,
    ) -> da.Array:
        """`randgen.Generator.inverse_wishart`, as a Dask array cut into `chunks`."""
    def laplace(
        self, loc: _Values = ..., scale: _Values = ..., size: Size | None = ..., *, dtype: DTypeLike = ...,
        out: None = ..., chunks: ChunksLike = ...,
    ) -> da.Array:
        """`randgen.Generator.laplace`, as a Dask array cut into `chunks`."""
    def log_gamma(
        self, shape: _Values, size: Size | None = ..., *, dtype: DTypeLike = ..., out: None = ...,
        chunks: ChunksLike = ...,
    ) -> da.Array:
        """`randgen.Generator.log_gamma`, as a Dask array cut into `chunks`."""
    def logistic(
        self, loc: _Values = ..., scale: _Values = ..., size: Size | None = ..., *, dtype: DTypeLike = ...,
        out: None = ..., chunks: ChunksLike = ...,
    ) -> da.Array:
        """`randgen.Generator.logistic`, as a Dask array cut into `chunks`."""
    def lognormal(
        self, mean: _Values = ..., sigma: _Values = ..., size: Size | None = ..., *, dtype: DTypeLike = ...,
        out: None = ..., chunks: ChunksLike = ...,
    ) -> da.Array:
        """`randgen.Generator.lognormal`, as a Dask array cut into `chunks`."""
    def logseries(
        self, p: _Values, size: Size | None = ..., *, out: None = ..., chunks: ChunksLike = ...,
    ) -> da.Array:
        """`randgen.Generator.logseries`, as a Dask array cut into `chunks`."""
    def multinomial(
        self, n: _Values, pvals: _Values, size: Size | None = ..., *, chunks: ChunksLike = ...,
    ) -> da.Array:
        """`randgen.Generator.multinomial`, as a Dask array cut into `chunks`."""
    def multivariate_hypergeometric(
        self, colors: _Values, nsample: _Values, size: Size | None = ..., method: str = ..., *,
        chunks: ChunksLike = ...,
    ) -> da.Array:
        """`randgen.Generator.multivariate_hypergeometric`, as a Dask array cut into `chunks`."""
    def multivariate_normal(
        self, mean: _Values, cov: _Values, size: Size | None = ..., check_valid: str = ..., tol: float = ...,
        *, method: str = ..., dtype: DTypeLike = ..., chunks: ChunksLike = ...,
    ) -> da.Array:
        """`randgen.Generator.multivariate_normal`, as a Dask array cut into `chunks`."""
    def negative_binomial(
        self, n: _Values, p: _Values, size: Size | None = ..., *, out: None = ..., chunks: ChunksLike = ...,
    ) -> da.Array:
        """`randgen.Generator.negative_binomial`, as a Dask array cut into `chunks`."""
    def noncentral_chisquare(
        self, df: _Values, nonc: _Values, size: Size | None = ..., *, dtype: DTypeLike = ..., out: None = ...,
        chunks: ChunksLike = ...,
    ) -> da.Array:
        """`randgen.Generator.noncentral_chisquare`, as a Dask array cut into `chunks`."""
    def noncentral_f(
        self, dfnum: _Values, dfden: _Values, nonc: _Values, size: Size | None = ..., *,
        dtype: DTypeLike = ..., out: None = ..., chunks: ChunksLike = ...,
    ) -> da.Array:
        """`randgen.Generator.noncentral_f`, as a Dask array cut into `chunks`."""
    def normal(
        self, loc: _Values = ..., scale: _Values = ..., size: Size | None = ..., *, dtype: DTypeLike = ...,
        out: None = ..., method: str = ..., chunks: ChunksLike = ...,
    ) -> da.Array:
        """`randgen.Generator.normal`, as a Dask array cut into `chunks`."""
    def pareto(
        self, a: _Values, size: Size | None = ..., *, dtype: DTypeLike = ..., out: None = ...,
        chunks: ChunksLike = ...,
    ) -> da.Array:
        """`randgen.Generator.pareto`, as a Dask array cut into `chunks`."""
    def poisson(
        self, lam: _Values = ..., size: Size | None = ..., *, out: None = ..., method: str | None = ...,
        chunks: ChunksLike = ...,
    ) -> da.Array:
        """`randgen.Generator.poisson`, as a Dask array cut into `chunks`."""
    def power(
        self, a: _Values, size: Size | None = ..., *, dtype: DTypeLike = ..., out: None = ...,
        chunks: ChunksLike = ...,
    ) -> da.Array:
        """`randgen.Generator.power`, as a Dask array cut into `chunks`."""
    def random(
        self, size: Size | None = ..., dtype: DTypeLike = ..., out: None = ..., *, chunks: ChunksLike = ...,
    ) -> da.Array:
        """`randgen.Generator.random`, as a Dask array cut into `chunks`."""
    def rayleigh(
        self, scale: _Values = ..., size: Size | None = ..., *, dtype: DTypeLike = ..., out: None = ...,
        chunks: ChunksLike = ...,
    ) -> da.Array:
        """`randgen.Generator.rayleigh`, as a Dask array cut into `chunks`."""
    def stable(
        self, alpha: _Values, beta: _Values = ..., loc: _Values = ..., scale: _Values = ...,
        size: Size | None = ..., *, dtype: DTypeLike = ..., out: None = ..., chunks: ChunksLike = ...,
    ) -> da.Array:
        """`randgen.Generator.stable`, as a Dask array cut into `chunks`."""
    def standard_cauchy(
        self, size: Size | None = ..., *, dtype: DTypeLike = ..., out: None = ..., method: str = ...,
        chunks: ChunksLike = ...,
    ) -> da.Array:
        """`randgen.Generator.standard_cauchy`, as a Dask array cut into `chunks`."""
    def standard_exponential(
        self, size: Size | None = ..., dtype: DTypeLike = ..., method: str = ..., out: None = ..., *,
        chunks: ChunksLike = ...,
    ) -> da.Array:
        """`randgen.Generator.standard_exponential`, as a Dask array cut into `chunks`."""
    def standard_gamma(
        self, shape: _Values, size: Size | None = ..., dtype: DTypeLike = ..., out: None = ..., *,
        method: str = ..., chunks: ChunksLike = ...,
    ) -> da.Array:
        """`randgen.Generator.standard_gamma`, as a Dask array cut into `chunks`."""
    def standard_normal(
        self, size: Size | None = ..., dtype: DTypeLike = ..., out: None = ..., *, method: str = ...,
        chunks: ChunksLike = ...,
    ) -> da.Array:
        """`randgen.Generator.standard_normal`, as a Dask array cut into `chunks`."""
    def standard_t(
        self, df: _Values, size: Size | None = ..., *, dtype: DTypeLike = ..., out: None = ...,
        chunks: ChunksLike = ...,
    ) -> da.Array:
        """`randgen.Generator.standard_t`, as a Dask array cut into `chunks`."""
    def subsets(
        self, n: _Values, k: _Values, size: Size | None = ..., *, weights: _Values | None = ...,
        chunks: ChunksLike = ...,
    ) -> da.Array:
        """`randgen.Generator.subsets`, as a Dask array cut into `chunks`."""
    def triangular(
        self, left: _Values, mode: _Values, right: _Values, size: Size | None = ..., *,
        dtype: DTypeLike = ..., out: None = ..., chunks: ChunksLike = ...,
    ) -> da.Array:
        """`randgen.Generator.triangular`, as a Dask array cut into `chunks`."""
    def truncated_gamma(
        self, shape: _Values, scale: _Values = ..., low: _Values = ..., high: _Values = ...,
        size: Size | None = ..., *, dtype: DTypeLike = ..., out: None = ..., chunks: ChunksLike = ...,
    ) -> da.Array:
        """`randgen.Generator.truncated_gamma`, as a Dask array cut into `chunks`."""
    def truncated_normal(
        self, loc: _Values = ..., scale: _Values = ..., low: _Values = ..., high: _Values = ...,
        size: Size | None = ..., *, dtype: DTypeLike = ..., out: None = ..., chunks: ChunksLike = ...,
    ) -> da.Array:
        """`randgen.Generator.truncated_normal`, as a Dask array cut into `chunks`."""
    def uniform(
        self, low: _Values = ..., high: _Values = ..., size: Size | None = ..., *, dtype: DTypeLike = ...,
        out: None = ..., chunks: ChunksLike = ...,
    ) -> da.Array:
        """`randgen.Generator.uniform`, as a Dask array cut into `chunks`."""
    def vonmises(
        self, mu: _Values, kappa: _Values, size: Size | None = ..., *, dtype: DTypeLike = ...,
        out: None = ..., chunks: ChunksLike = ...,
    ) -> da.Array:
        """`randgen.Generator.vonmises`, as a Dask array cut into `chunks`."""
    def wald(
        self, mean: _Values, scale: _Values, size: Size | None = ..., *, dtype: DTypeLike = ...,
        out: None = ..., chunks: ChunksLike = ...,
    ) -> da.Array:
        """`randgen.Generator.wald`, as a Dask array cut into `chunks`."""
    def weibull(
        self, a: _Values, size: Size | None = ..., *, dtype: DTypeLike = ..., out: None = ...,
        chunks: ChunksLike = ...,
    ) -> da.Array:
        """`randgen.Generator.weibull`, as a Dask array cut into `chunks`."""
    def wishart(
        self, df: _Values, scale: _Values, size: Size | None = ..., *, dtype: DTypeLike = ...,
        chunks: ChunksLike = ...,
    ) -> da.Array:
        """`randgen.Generator.wishart`, as a Dask array cut into `chunks`."""
    def zipf(
        self, a: _Values, size: Size | None = ..., *, out: None = ..., chunks: ChunksLike = ...,
    ) -> da.Array:
        """`randgen.Generator.zipf`, as a Dask array cut into `chunks`."""
