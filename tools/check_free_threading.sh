#!/usr/bin/env bash
# Builds the wheel for free-threaded Python, and tests it there with the GIL off.
#
# Usage: tools/check_free_threading.sh [--cache FOLDER] [pytest arguments]
#
# It checks that no import turns the GIL on. Without pytest arguments it then checks the pinned hashes on every
# target and AES back end, the stored pickles, the tests of threads and the quick tests. The folder is by default
# build/free-threading. Needs micromamba, Python and a C compiler. Races are far likelier to show on an idle
# machine with several cores.
cache=build/free-threading
source "$(dirname "$0")/workspace.sh"
version=3.14
prefix=$cache/python-$version
python=$prefix/bin/python
unset PYTHON_GIL # which would force the answer

fetch_python() {
    fetch_conda "$1" "python-freethreading=$version" pip
    "$python" -m pip install --only-binary :all: --no-compile "${@:2}"
}

mapfile -t for_tests < <(requirements test | grep -v ziglang)
once fetch_python "$prefix" "${for_tests[@]}"

# conda's flags ask for link-time optimisation, which would compile each file twice.
export RANDGEN_FLAGS="-fno-lto ${RANDGEN_FLAGS:-}"
enter_copy "$cache/source-$version"
step build_wheel "$python"
step install_wheel "$python"

echo "== import"
"$python" -P - <<'END'
import importlib, pkgutil, sys
import randgen

names = [found.name for found in pkgutil.iter_modules(randgen.__path__) if found.ispkg]
for name in names:
    importlib.import_module(f"randgen.{name}")
    if sys._is_gil_enabled():
        sys.exit(f"the GIL is on after importing randgen.{name}")
print(f"{sys.version}\nThe GIL is off after importing randgen and {len(names)} of its packages.")
END
quick_tests+=(
    tests/engine/test_{life_cycle,spawning}.py tests/compiled tests/sobol tests/surface/test_{shuffles,choice,misuse}.py
    tests/samplers/test_promise.py tests/lcg/test_{as_source,bit_generator,replay}.py
)
run_tests "$python" "$@"
