#!/bin/sh
# Runs the tests on a checked build in a copy of the tree. Usage: tools/check_memory.sh bounds|sanitizers [pytest options]
#   bounds      Cython's bounds and initialisation checks
#   sanitizers  GCC's AddressSanitizer and UndefinedBehaviorSanitizer, which also see the kernels' raw pointers
set -eu
cd "$(dirname "$0")/.."
kind=${1:-}
case "$kind" in
    bounds) export RANDGEN_CHECKED=1 ;;
    sanitizers) export RANDGEN_FLAGS="-O1 -g1 -fsanitize=address,undefined -fno-sanitize-recover=all" ;;
    *) echo "usage: $0 bounds|sanitizers [pytest options]" >&2; exit 2 ;;
esac
shift

copy=$PWD/build/$kind
mkdir -p "$copy"
git ls-files | tar -cf - -T - | tar -xf - -C "$copy"
cd "$copy"
python setup.py --quiet egg_info build_ext --inplace  # numba finds its entry point in the first

if [ "$kind" = sanitizers ]; then
    # Python itself is not instrumented, so the runtimes must be loaded first. It also leaks on purpose.
    LD_PRELOAD="$(gcc -print-file-name=libasan.so) $(gcc -print-file-name=libubsan.so) $(gcc -print-file-name=libstdc++.so)"
    export LD_PRELOAD ASAN_OPTIONS=detect_leaks=0:allocator_may_return_null=1
fi
PYTHONPATH=$copy python -m pytest --capture=sys "$@"
