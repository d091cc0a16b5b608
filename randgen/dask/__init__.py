"""Lazy Dask arrays that hold the same values as the local calls, whatever their chunks."""

try:
    import dask.array  # noqa: F401
except ImportError as error:
    raise ImportError('randgen.dask needs Dask: pip install "dask[array]" distributed') from error

from randgen.dask._generator import Generator, default_rng

__all__ = ["Generator", "default_rng"]
