#!/usr/bin/env bash
# Cross-builds the Windows wheel, installs it into a Windows CPython, and tests it there under Wine.
# Usage: tools/check_windows.sh [pytest arguments]
# Without arguments it runs the pinned hashes on every target and AES back end, the fixtures and the quick tests.
# Needs an x86-64 Debian with git, micromamba and Python; the Windows Python gets that Python's version. If Wine is
# missing, apt-get installs it, which needs root. All else goes into $RANDGEN_CACHE/windows (default: build/windows).
# A second run compiles only what changed.
set -euo pipefail
cd "$(dirname "$0")/.."
cache=$(realpath --canonicalize-missing "${RANDGEN_CACHE:-build}/windows")
version=$(python3 -c 'import sys; print("%d.%d" % sys.version_info[:2])')
builder=$cache/builder-$version
windows=$cache/python-$version

unset PYTHONPATH PYTHONDONTWRITEBYTECODE
export PIP_DISABLE_PIP_VERSION_CHECK=1 PIP_ROOT_USER_ACTION=ignore
export WINEPREFIX=$cache/wine WINEDEBUG=-all WINEDLLOVERRIDES="mscoree,mshtml="

# Runs a step unless it has succeeded in this folder before, with the same arguments.
once() {
    local stamp
    stamp=$cache/done/$1-$(echo "$version $*" | cksum | cut -d ' ' -f 1)
    [ -e "$stamp" ] && return
    echo "== $1"
    mkdir -p "$cache/done"
    "$@"
    touch "$stamp"
}

# A list from pyproject.toml, without its markers.
requirements() {
    python3 -c "import tomllib
file = tomllib.load(open('pyproject.toml', 'rb'))
for line in $1: print(line.partition(';')[0])"
}

fetch_builder() {
    python3 -m venv "$builder"
    "$builder/bin/pip" install --quiet "$@"
}

fetch_python() {
    rm -rf "$windows"
    CONDA_OVERRIDE_WIN=10 micromamba create --quiet --yes --prefix "$windows" --platform win-64 \
        --override-channels --channel conda-forge "python=$version"
    rm -rf "${windows:?}/lib" # laid out for Linux, it would hide Lib from Wine
    "$builder/bin/pip" install --quiet --target "$windows/Lib/site-packages" --platform win_amd64 \
        --only-binary :all: "$@"
}

set_up_wine() {
    wine winecfg -v win10
}

# Wine's own C runtime lacks functions that NumPy needs, so Python's copy of Microsoft's takes its place.
# And under Wine, Python starts only if its standard streams are pipes or a terminal.
windows_python() {
    true | WINEDLLOVERRIDES="$WINEDLLOVERRIDES;ucrtbase=n,b" wine "$windows/python.exe" "$@" 2>&1 | cat
}

command -v wine >/dev/null || { apt-get update -qq && apt-get install -qq --no-install-recommends wine wine64; }
mapfile -t for_build < <(requirements 'file["build-system"]["requires"]')
mapfile -t for_tests < <(requirements 'file["project"]["dependencies"] + file["project"]["optional-dependencies"]["test"]')
once fetch_builder "${for_build[@]}"
# pip reads a dependency's markers for the system that it runs on, so those for Windows alone must be named.
once fetch_python "${for_tests[@]}" pip colorama tzdata
once set_up_wine

echo "== build"
# In a copy whose unchanged files keep their dates, wherever the tree is and whenever it was checked out.
source=$cache/source-$version
cmp --silent setup.py "$source/setup.py" || rm -rf "$source" # Cython does not notice a change of its directives
git ls-files -z --cached --others --exclude-standard | python3 -c '
import filecmp, shutil, sys
from pathlib import Path
copy, files = Path(sys.argv[1]), {Path(name) for name in sys.stdin.read().split("\0") if Path(name).is_file()}
for old in {path.relative_to(copy) for path in copy.rglob("*") if path.is_file()} - files:
    if old.parts[0] != "build":
        (copy / old).unlink()
for file in files:
    if not ((copy / file).exists() and filecmp.cmp(file, copy / file, shallow=False)):
        (copy / file).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(file, copy / file)
' "$source"
cd "$source"
# Zig keeps each object under a hash of its sources and flags, so only the linking is done anew.
rm -rf dist build/lib.* build/bdist.*
_PYTHON_HOST_PLATFORM=win-amd64 SETUPTOOLS_EXT_SUFFIX=.cp${version/./}-win_amd64.pyd RANDGEN_WINDOWS_PYTHON=$windows \
    ZIG_GLOBAL_CACHE_DIR=$cache/zig ZIG_LOCAL_CACHE_DIR=$cache/zig \
    "$builder/bin/pip" wheel --verbose --no-build-isolation --no-deps --wheel-dir dist . >"$cache/build.log" 2>&1 ||
    { tail -n 50 "$cache/build.log"; exit 1; }
ls -l "$source"/dist/*.whl

echo "== install"
windows_python -m pip install --quiet --no-index --no-deps --force-reinstall --no-warn-script-location dist/*.whl

echo "== test"
# In a folder without the package's source, so that the tests import what was installed.
rm -rf "$cache/test"
mkdir "$cache/test"
cp -r pyproject.toml README.md setup.py build_support docs examples tests tools "$cache/test"
cd "$cache/test"
if [ $# = 0 ]; then
    windows_python -m randgen info
    set -- tests/release/test_frozen.py
fi
windows_python -m pytest -q -p no:cacheprovider "$@"
