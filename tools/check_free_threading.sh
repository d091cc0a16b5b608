#!/usr/bin/env bash
# Builds randgen for free-threaded Python, and tests it there with the GIL off.
#
# Usage: tools/check_free_threading.sh [--cache FOLDER] [pytest arguments]
#
# It checks that no import turns the GIL on, and the pinned hashes. Without pytest arguments it then runs the
# stored pickles, the tests of threads and the quick tests. The folder, by default build/free-threading, keeps
# the Python and the compiled files, so a second run compiles only what changed. Needs micromamba and a C
# compiler. Races are far likelier to show on an idle machine with several cores.
set -euo pipefail
cd "$(dirname "$0")/.."
version=3.14
cache=build/free-threading
if [ "${1:-}" = --cache ]; then
    cache=$2
    shift 2
fi
mkdir -p "$cache"
cache=$(cd "$cache" && pwd)
prefix=$cache/python-$version
python=$prefix/bin/python
copy=$cache/source-$version
unset PYTHON_GIL # which would force the answer
export PYTHONPATH=$copy PIP_DISABLE_PIP_VERSION_CHECK=1 PIP_ROOT_USER_ACTION=ignore

if [ ! -e "$prefix/fetched" ]; then
    echo "== fetch"
    rm -rf "$prefix"
    micromamba create --quiet --yes --prefix "$prefix" --override-channels --channel conda-forge \
        "python-freethreading=$version" pip
    "$python" -m pip install --quiet --only-binary :all: \
        setuptools Cython numpy scipy click tqdm pytest hypothesis mpmath numba pandas 'dask[array]'
    touch "$prefix/fetched"
fi

echo "== build"
# In a copy whose unchanged files keep their dates, wherever the tree is and whenever it was checked out.
mkdir -p "$copy"
touch "$copy.files"
git ls-files --cached --others --exclude-standard | while read -r file; do
    [ -f "$file" ] || continue
    echo "$file"
    cmp -s "$file" "$copy/$file" || { mkdir -p "$copy/$(dirname "$file")" && cp "$file" "$copy/$file"; }
done | sort >"$copy.new"
comm -23 "$copy.files" "$copy.new" | while read -r gone; do rm -f "$copy/$gone"; done
mv "$copy.new" "$copy.files"
cd "$copy"
# conda's flags ask for link-time optimisation, which would compile each file twice.
RANDGEN_FLAGS="-fno-lto ${RANDGEN_FLAGS:-}" "$python" setup.py egg_info build_ext --inplace >"$cache/build.log" 2>&1 ||
    { tail -n 50 "$cache/build.log"; exit 1; }

echo "== test"
"$python" - <<'END'
import importlib, pkgutil, sys
import randgen

names = [found.name for found in pkgutil.iter_modules(randgen.__path__) if found.ispkg]
for name in names:
    importlib.import_module(f"randgen.{name}")
    if sys._is_gil_enabled():
        sys.exit(f"the GIL is on after importing randgen.{name}")
print(f"{sys.version}\nThe GIL is off after importing randgen and {len(names)} of its packages.")
END
"$python" tests/support/pins.py
[ $# -gt 0 ] || set -- tests/release/test_frozen.py tests/engine tests/compiled tests/sobol \
    tests/surface/test_{legacy,shuffles,choice,misuse}.py tests/samplers/test_{process,promise}.py \
    tests/montecarlo/test_in_the_process.py tests/lcg/test_{as_source,bit_generator,replay}.py
"$python" -m pytest -q -p no:cacheprovider "$@"
