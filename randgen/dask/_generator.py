"""The lazy generator."""

from typing import TYPE_CHECKING, Any, Self

import dask.array as da
import numpy as np
from numpy.typing import ArrayLike

from randgen import generator as local
from randgen._arguments import whole_number
from randgen._driver.output import as_shape
from randgen.bit_generators.ars import ARS
from randgen.dask._chunk import Layout
from randgen.dask._graph import ChunksLike, build
from randgen.dask._methods import Methods
from randgen.dask._operands import Operand
from randgen.generator.hints import Size
from randgen.samplers import Sampler

if TYPE_CHECKING:
    from numpy.random.bit_generator import ISeedSequence


class Generator(Methods):
    """A generator whose methods return Dask arrays, with the values of the local calls.

    It has the methods of `randgen.Generator` that take ``size``. Each also takes ``chunks``, and NumPy or
    Dask arrays as parameters. A call reserves its part of the stream at once, so the next call follows it
    whether or not it is ever computed.

    Parameters
    ----------
    bit_generator : ARS
        The source of random bits. It is shared, not copied.

    Raises
    ------
    TypeError
        If it is any other bit generator, as only `randgen.ARS` can start anywhere in its stream.

    Notes
    -----
    Dask's own generator seeds each chunk apart, so its values depend on the chunks. These do not.

    Examples
    --------
    >>> import numpy as np
    >>> import randgen
    >>> x = randgen.dask.Generator(randgen.ARS(1)).normal(size=(30, 40), chunks=(7, 9))
    >>> np.array_equal(x.compute(), randgen.default_rng(1).normal(size=(30, 40)))
    True
    """

    __module__ = "randgen.dask"

    def __init__(self, bit_generator: np.random.BitGenerator) -> None:
        if not isinstance(bit_generator, ARS):
            raise TypeError(
                "bit_generator must be an ARS, the only one that can start at any position, "
                f"got {type(bit_generator).__name__}"
            )
        self._bit_generator = bit_generator

    @property
    def bit_generator(self) -> ARS:
        """The ARS whose stream the calls read. A local generator may share it."""
        return self._bit_generator

    def sample(
        self,
        sampler: Sampler,
        size: Size | None = None,
        *,
        chunks: ChunksLike = "auto",
    ) -> da.Array:
        """Draw from one of randgen's samplers, as a Dask array.

        Parameters
        ----------
        sampler : Sampler
            Such as a `randgen.AliasTable`. It travels once to each worker.
        size : int or tuple of ints, optional
            The shape of the result, before the sampler's ``event_shape``. By default one value.
        chunks : int, tuple, dict or str, default "auto"
            How to cut the result, in any form that Dask takes. It changes no value.

        Returns
        -------
        dask.array.Array
            The values that ``sampler.sample(size, rng=...)`` would give with a local generator.

        Raises
        ------
        TypeError
            If `sampler` is not one of randgen's.
        ValueError
            If `size` is negative, or `chunks` does not fit it.

        Examples
        --------
        >>> import randgen
        >>> table = randgen.AliasTable([1, 2, 3], ["a", "b", "c"])
        >>> letters = randgen.dask.default_rng(1).sample(table, 10, chunks=4)
        >>> letters.compute().tolist() == table.sample(10, rng=1).tolist()
        True
        """
        if not isinstance(sampler, Sampler):
            raise TypeError(f"sampler must be one of randgen's samplers, got {sampler!r}")
        layout = Layout(() if size is None else as_shape(size), 1, sampler.event_shape, sampler.dtype)
        operands = {"sampler": Operand(sampler, None)}
        return build(self._bit_generator, "sample", layout, {}, operands, chunks, True)

    def spawn(self, n_children: int) -> list[Self]:
        """Make independent child generators.

        Parameters
        ----------
        n_children : int
            How many to make.

        Returns
        -------
        list of Generator
            Lazy generators, with the same streams as the children of a local one.

        Raises
        ------
        TypeError, ValueError
            If `n_children` is not an integer, or is negative.

        Examples
        --------
        >>> import randgen
        >>> child = randgen.dask.default_rng(1).spawn(2)[1]
        >>> float(child.random().compute()) == randgen.default_rng(1).spawn(2)[1].random()
        True
        """
        children = self._bit_generator.spawn(whole_number("n_children", n_children, 0))
        return [type(self)(child) for child in children]

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._bit_generator,)

    def __repr__(self) -> str:
        return f"<randgen.dask.Generator at position {self._bit_generator.position}>"

    if not TYPE_CHECKING:  # a checker would take it to mean that every name exists

        def __getattr__(self, name: str) -> Any:
            if not name.startswith("_") and hasattr(local.Generator, name):
                instead = f"randgen.Generator(rng.bit_generator).{name}"
                raise AttributeError(f"{name} has no lazy form: use {instead}")
            raise AttributeError(f"'Generator' object has no attribute {name!r}", name=name, obj=self)


def default_rng(seed: "ArrayLike | ISeedSequence | local.Source | Generator | None" = None) -> Generator:
    """Make a lazy `Generator` from a seed.

    Parameters
    ----------
    seed : None, int, array_like of ints, SeedSequence, ARS or Generator, optional
        As for `randgen.default_rng`. An ARS, or that of a local or lazy generator, is shared.

    Returns
    -------
    Generator
        Its arrays hold the values that ``randgen.default_rng(seed)`` would draw.

    Raises
    ------
    TypeError
        If `seed` is of none of these kinds, or has a bit generator other than ARS.
    ValueError
        If `seed` is negative.

    Examples
    --------
    Only the chunks that a result needs are drawn.

    >>> import randgen
    >>> huge = randgen.dask.default_rng(1).random(10**10, chunks=10**6)
    >>> huge[:3].compute().tolist() == randgen.default_rng(1).random(3).tolist()
    True
    """
    return seed if isinstance(seed, Generator) else Generator(local.default_rng(seed).bit_generator)
