#!/usr/bin/env bash
# Cross-builds the Windows wheel, installs it into a Windows CPython, and tests it there under Wine.
#
# Usage: tools/check_windows.sh [--cache FOLDER] [pytest arguments]
#
# Without pytest arguments it checks the pinned hashes on every target and AES back end, the stored pickles and
# the quick tests. The folder is by default build/windows. Needs an x86-64 Debian with micromamba and Python; the
# Windows Python gets that Python's version. If Wine is missing, apt-get installs it, which needs root.
cache=build/windows
source "$(dirname "$0")/workspace.sh"
version=$(python_version)
builder=$cache/builder-$version
windows=$cache/python-$version
export WINEPREFIX=$cache/wine WINEDEBUG=-all WINEDLLOVERRIDES="mscoree,mshtml="

fetch_wine() {
    apt-get update
    apt-get install --yes --no-install-recommends wine wine64
}

fetch_python() {
    CONDA_OVERRIDE_WIN=10 fetch_conda "$1" --platform win-64 "python=$version"
    rm -rf "${1:?}/lib" # laid out for Linux, it would hide Lib from Wine
    "$builder/bin/pip" install --target "$1/Lib/site-packages" --platform win_amd64 --only-binary :all: \
        --no-compile "${@:2}"
}

set_up_wine() {
    wine winecfg -v win10
}

# Wine's own C runtime lacks functions that NumPy needs, so Python's copy of Microsoft's takes its place.
# And under Wine, Python starts only if its standard streams are pipes or a terminal.
windows_python() {
    true | WINEDLLOVERRIDES="$WINEDLLOVERRIDES;ucrtbase=n,b" wine "$windows/python.exe" "$@" 2>&1 | cat
}

command -v wine >/dev/null || step fetch_wine
mapfile -t for_build < <(requirements build)
mapfile -t for_tests < <(requirements test)
once fetch_builder "$builder" "${for_build[@]}"
# pip reads a dependency's markers for the system that it runs on, so those for Windows alone must be named.
once fetch_python "$windows" "${for_tests[@]}" pip colorama tzdata
once set_up_wine

enter_copy "$cache/source-$version"
_PYTHON_HOST_PLATFORM=win-amd64 SETUPTOOLS_EXT_SUFFIX=.cp${version/./}-win_amd64.pyd RANDGEN_WINDOWS_PYTHON=$windows \
    ZIG_GLOBAL_CACHE_DIR=$cache/zig ZIG_LOCAL_CACHE_DIR=$cache/zig step build_wheel "$builder/bin/python"
step install_wheel windows_python

# These start the Windows build of Zig, which under Wine 8 cannot find its own folder.
left_out+=(--ignore tests/compiled/test_c_interface.py)
# These start a cluster, whose clock waits for ever for the coarse ticks of Windows' own.
left_out+=(--ignore tests/dask/test_cluster.py --deselect "tests/release/test_docs.py::test_examples_run[cluster.md]")
run_tests windows_python "$@"
