# shellcheck shell=bash
# What the checks of other systems share. A check names its default folder in `cache` and sources this file, which
# takes `--cache FOLDER` from the front of its arguments and enters the repository. The folder keeps the downloads
# and the compiled files, so a second run compiles only what changed.
set -euo pipefail
repository=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
cache=$repository/$cache
if [ "${1:-}" = --cache ]; then
    cache=${2:?--cache needs a folder}
    shift 2
fi
mkdir -p "$cache/done"
cache=$(cd "$cache" && pwd)
cd "$repository"
unset PYTHONPATH PYTHONDONTWRITEBYTECODE
export PIP_DISABLE_PIP_VERSION_CHECK=1 PIP_ROOT_USER_ACTION=ignore

# Runs a step with its output in a log, whose end is shown if the step fails.
step() {
    local log=$cache/$1.log start=$SECONDS status
    printf '== %s' "$1"
    # Not `"$@" || ...`, inside which a failing command would not end the step.
    set +e
    (set -e; "$@") >"$log" 2>&1
    status=$?
    set -e
    echo " ($((SECONDS - start)) s)"
    [ $status = 0 ] || { tail -n 50 "$log"; echo "$1 failed: see $log"; exit $status; } >&2
}

# Runs a step unless it has succeeded in this folder before, with the same arguments.
once() {
    local stamp
    stamp=$cache/done/$1-$(echo "$*" | cksum | cut -d ' ' -f 1)
    [ -e "$stamp" ] || { step "$@"; touch "$stamp"; }
}

# This Python's version, such as 3.11.
python_version() {
    python3 -c 'import sys; print("%d.%d" % sys.version_info[:2])'
}

# requirements build|test: what pyproject.toml lists for that on any system, one requirement a line.
requirements() {
    python3 - "$1" <<'END'
import sys, tomllib
file = tomllib.load(open("pyproject.toml", "rb"))
lists = {
    "build": file["build-system"]["requires"],
    "test": file["project"]["dependencies"] + file["project"]["optional-dependencies"]["test"],
}
for line in lists[sys.argv[1]]:
    print(line.partition(";")[0])
END
}

# fetch_builder FOLDER REQUIREMENT...: a virtual environment of this Python, for a cross build.
fetch_builder() {
    python3 -m venv "$1"
    "$1/bin/pip" install "${@:2}"
}

# fetch_conda FOLDER [micromamba's options] PACKAGE...
fetch_conda() {
    rm -rf "$1"
    micromamba create --quiet --yes --override-channels --channel conda-forge --prefix "$@"
}

# enter_copy FOLDER [SETTING...]: brings a copy of the repository up to date, and enters it. Its unchanged files
# keep their dates, wherever the tree is and whenever it was checked out, so `setup.py` rebuilds what depends on the
# others. It would not notice new flags or a file that is gone, so after such a change the copy starts anew.
# The settings are whatever else the compiled code depends on.
enter_copy() {
    local copy=$1 file files settings
    files=$(git ls-files --cached --others --exclude-standard | while read -r file; do
        [ ! -f "$file" ] || echo "$file"
    done | sort)
    settings=$(cat setup.py build_support/*.py && requirements build &&
        echo "${*:2}|${CC:-}|${CFLAGS:-}|${RANDGEN_FLAGS:-}|${RANDGEN_CHECKED:-}")
    cmp -s - "$copy.settings" <<<"$settings" || rm -rf "$copy"
    echo "$settings" >"$copy.settings"
    touch "$copy.files"
    comm -23 "$copy.files" - <<<"$files" | while read -r file; do
        case $file in randgen/*) rm -rf "$copy" ;; *) rm -f "$copy/$file" ;; esac
    done
    echo "$files" >"$copy.files"
    while read -r file; do
        cmp -s "$file" "$copy/$file" || { mkdir -p "$copy/$(dirname "$file")" && cp "$file" "$copy/$file"; }
    done <"$copy.files"
    cd "$copy"
}

# build_wheel PYTHON: from this folder into dist, with the build requirements that this Python has.
build_wheel() {
    rm -rf dist build/bdist.*
    "$1" -m pip wheel --verbose --no-build-isolation --no-deps --no-index --wheel-dir dist .
}

# install_wheel PYTHON: the wheel in dist.
install_wheel() {
    "$1" -m pip install --no-index --no-deps --force-reinstall --no-warn-script-location dist/*.whl
}

# The pinned hashes on every target and AES back end of this CPU, the stored pickles, and what depends most on the
# system: its maths library, threads, signals, pipes and the width of a C long.
quick_tests=(
    tests/release/test_frozen.py tests/maths tests/cli tests/surface/test_legacy{,_parameters}.py
    tests/engine/test_{ars,concurrency,process,seeding,shared_objects}.py
    tests/samplers/test_process.py tests/montecarlo/test_in_the_process.py
)

# These tests read the package's source, and are the same on every system.
left_out=(
    --ignore tests/typing --ignore tests/release/test_layers.py
    --deselect tests/compiled/test_c_interface.py::test_the_declarations_for_cython_are_up_to_date
    --deselect tests/dask/test_arrays.py::test_the_stub_of_the_lazy_methods_is_current
    --deselect tests/engine/test_at.py::test_the_stub_is_current
    --deselect tests/maths/test_coefficients.py
)

# run_tests PYTHON [pytest arguments]: by default the quick tests. They run in a folder without the package's source,
# so that they import what was installed.
run_tests() {
    local python=$1
    shift
    [ $# -gt 0 ] || set -- "${quick_tests[@]}"
    rm -rf "$cache/test"
    mkdir "$cache/test"
    cp -r pyproject.toml setup.py README.md build_support docs examples tests tools "$cache/test"
    cd "$cache/test"
    echo "== test"
    "$python" -m randgen info
    "$python" tests/support/pins.py
    "$python" -m pytest -q -p no:cacheprovider "${left_out[@]}" "$@"
}
