"""Chooses, once, the kernel target and the AES back end. Every choice gives the same bits."""

import os
from typing import TypedDict

try:
    import randgen._cpu.aes as aes
except ModuleNotFoundError as error:
    raise ImportError(
        "randgen was imported from a source folder that is not built: "
        "run `pip install -e .` there, or start Python in another folder"
    ) from error


class CpuInfo(TypedDict):
    """What `cpu_info` returns."""

    target: str
    aes: str
    available_targets: list[str]
    available_aes: list[str]


def _choose(variable: str, available: list[str], default: str) -> str:
    name = os.environ.get(variable) or default
    if name not in available:
        raise ImportError(f"{variable} must be one of {available} on this CPU, got {name!r}")
    return name


TARGET = _choose("RANDGEN_TARGET", aes.targets(), aes.targets()[-1])
_PLAIN_C = os.environ.get("RANDGEN_TARGET") == "portable"
AES = _choose("RANDGEN_AES", aes.back_ends(), "software" if _PLAIN_C else aes.back_ends()[-1])
aes.use(AES)


def cpu_info() -> CpuInfo:
    """Tell which machine code is in use, and which other this CPU could run.

    The sampling loops are compiled for several instruction sets, called targets, and the cipher behind `ARS`
    has several back ends. The fastest are chosen on import, unless the environment variables
    ``RANDGEN_TARGET`` and ``RANDGEN_AES`` name others. Every choice gives the same values.

    Returns
    -------
    dict
        ``"target"`` is "portable", "avx2", "avx512" or "neon".
        ``"aes"`` is "software", "aesni", "vaes", "vaes512" or "armv8".
        ``"available_targets"`` and ``"available_aes"`` list those that this CPU can run, the fastest last.

    Examples
    --------
    >>> import randgen
    >>> info = randgen.cpu_info()
    >>> info["target"] in info["available_targets"], info["available_targets"][0]
    (True, 'portable')
    """
    return CpuInfo(target=TARGET, aes=AES, available_targets=aes.targets(), available_aes=aes.back_ends())
