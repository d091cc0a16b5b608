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
unset PYTHONPATH
export PIP_DISABLE_PIP_VERSION_CHECK=1 PIP_ROOT_USER_ACTION=ignore

# Runs a step with its output in a log, whose end is shown if the step fails.
step() {
    local log=$cache/$1.log status
    echo "== $1"
    # Not `"$@" || ...`, inside which a failing command would not end the step.
    set +e
    (set -e; "$@") >"$log" 2>&1
    status=$?
    set -e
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

# Prints what a build needs on any system, one requirement a line.
build_requirements() {
    python3 -c 'import tomllib
for line in tomllib.load(open("pyproject.toml", "rb"))["build-system"]["requires"]: print(line.partition(";")[0])'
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

# Brings a copy of the repository up to date, and enters it. Its unchanged files keep their dates, wherever the
# tree is and whenever it was checked out. A build would not notice new flags or a module that is gone, so after
# such a change the copy starts anew.
enter_copy() {
    local copy=$1 file files
    files=$(git ls-files --cached --others --exclude-standard | while read -r file; do
        [ ! -f "$file" ] || echo "$file"
    done | sort)
    touch "$copy.files"
    for file in setup.py build_support/*.py; do cmp -s "$file" "$copy/$file" || rm -rf "$copy"; done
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

# Enters a folder that has the tests but not the package's source, so that they import what was installed.
enter_tests() {
    rm -rf "$cache/test"
    mkdir "$cache/test"
    cp -r pyproject.toml README.md build_support docs examples tests tools "$cache/test"
    cd "$cache/test"
}
