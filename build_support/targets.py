"""The CPU targets for which the kernels are compiled, given the architectures that the compiler makes."""

from collections.abc import Collection, Sequence
from itertools import pairwise

X86, ARM, OTHER = "x86_64", "arm64", "other"

AVX2 = ["-mavx2", "-mfma", "-mbmi", "-mbmi2", "-mpopcnt"]

# What every AVX-512 CPU since Skylake has. Compilers prefer half of its registers' width unless told.
AVX512 = [*AVX2, "-mavx512f", "-mavx512dq", "-mavx512bw", "-mavx512vl", "-mprefer-vector-width=512"]


def named_architectures(command: Sequence[str]) -> list[str]:
    """Those of Apple's ``-arch`` options. Each makes one slice of a compiled file."""
    return list(dict.fromkeys(name for option, name in pairwise(command) if option == "-arch"))


def architecture(macros: Collection[str]) -> str:
    """That of a compiler which predefines these macros."""
    return X86 if "__x86_64__" in macros else ARM if "__aarch64__" in macros else OTHER


def targets(architectures: Collection[str], *, apple: bool) -> dict[str, list[str]]:
    """The folders into which the kernels are compiled, each with its flags.

    Every file of a universal2 wheel must have both slices. So there one folder holds both vector targets:
    AVX2 in the slices for x86-64, and NEON in those for arm64. No Mac gets AVX-512, which few have.
    """
    # On x86 the portable target's time goes to calls that emulate fma, which no optimiser can vectorise.
    fallback = {"portable": ["-O1"]}
    if set(architectures) == {X86}:
        return fallback | {"avx2": ["-O3", *AVX2]} | ({} if apple else {"avx512": ["-O3", *AVX512]})
    if set(architectures) == {ARM}:
        return fallback | {"neon": ["-O3"]}
    if set(architectures) == {X86, ARM}:
        return fallback | {"universal": ["-O3", *(word for flag in AVX2 for word in (f"-Xarch_{X86}", flag))]}
    return {"portable": ["-O3"]}
