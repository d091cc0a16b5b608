"""Which compiler flags each module gets."""

from build_support.compilers import Compiler
from build_support.targets import targets

KERNELS = "randgen._kernels."

# Cython's helpers for keywords, imports and function objects are compiled once, into this module.
HELPERS = "randgen._cython_helpers"

# Outside the kernels, these have loops or lie on the way of every call. The others mostly call Python.
OPTIMISED = (
    HELPERS,
    "randgen._capi.",
    "randgen._cpu.",
    "randgen._driver.",
    "randgen.bench.",
    "randgen.bit_generators.lcg",
)

# Every target must round alike, so the compiler may fuse nothing: a fused multiply-add is written as fma().
# The two math flags let sqrt and comparisons vectorise, and change no result.
FLAGS = ["-g0", "-ffp-contract=off", "-fno-math-errno", "-fno-trapping-math", "-fno-strict-aliasing"]
FLAGS += ["-DNPY_NO_DEPRECATED_API=NPY_2_0_API_VERSION"]

# A loop vectorises only when every formula in it is inlined, and its int indexes are known not to wrap.
KERNEL_FLAGS = ["-DCYTHON_INLINE=inline __attribute__((always_inline))", "-fno-wrapv", "-fstrict-overflow"]

# A kernel's few Python statements can do without Cython's inlined short cuts, which are slow to compile.
KERNEL_FLAGS += [
    f"-DCYTHON_{name}=0" for name in ("FAST_THREAD_STATE", "UNPACK_METHODS", "USE_PYLONG_INTERNALS")
]

# Jump threading turns a formula's blends into branches, which then stop its loop from vectorising.
# And by default GCC gives up on a loop whose arrays need more than ten tests for overlap.
GCC_KERNEL_FLAGS = ["-fno-thread-jumps", "--param=vect-max-version-for-alias-checks=24"]

# A module's set-up runs once, so it is not worth the time to optimise.
GCC_FLAGS = ['-DCYTHON_SMALL_CODE=__attribute__((cold, optimize("O0")))']
CLANG_FLAGS = ["-DCYTHON_SMALL_CODE=__attribute__((cold, noinline, optnone))"]


def builds(module: str, compiler: Compiler) -> dict[str, list[str]]:
    """The flags for each build of a module, by its target's folder. Only a kernel has such a folder."""
    common = FLAGS + (CLANG_FLAGS if compiler.clang else GCC_FLAGS)
    if not module.startswith(KERNELS):
        return {"": [*common, "-O3" if module.startswith(OPTIMISED) else "-O1"]}
    common += KERNEL_FLAGS + ([] if compiler.clang else GCC_KERNEL_FLAGS)
    chosen = targets(compiler.architectures, apple=compiler.apple)
    return {folder: common + flags for folder, flags in chosen.items()}
