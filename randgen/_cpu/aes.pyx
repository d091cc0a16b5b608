"""Detects the CPU, and holds the AES back end in use."""

cdef extern from "randgen/_cpu/features.h":
    enum:
        HAS_AVX2, HAS_AVX512, HAS_AESNI, HAS_VAES, HAS_NEON, HAS_ARMV8_AES
    int cpu_features()

cdef extern from "randgen/_cpu/aes_backends.h":
    const Aes* BACK_ENDS
    void make_substitution()

cdef int features = cpu_features()
make_substitution()
aes = BACK_ENDS[0]


def targets():
    """The kernel targets that this CPU runs, slowest first."""
    needs = {"portable": 0, "avx2": HAS_AVX2, "avx512": HAS_AVX512, "neon": HAS_NEON}
    return [name for name, need in needs.items() if features & need == need]


def back_ends():
    """The AES back ends that this CPU runs, slowest first, which is their order in BACK_ENDS."""
    needs = {"software": 0, "aesni": HAS_AESNI, "vaes": HAS_VAES, "vaes512": HAS_VAES | HAS_AVX512}
    needs["armv8"] = HAS_ARMV8_AES
    return [name for name, need in needs.items() if features & need == need]


def use(name):
    global aes
    aes = BACK_ENDS[<int>back_ends().index(name)]
