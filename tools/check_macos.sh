#!/usr/bin/env bash
# Cross-builds the macOS wheel with Clang, and inspects its machine code. Nothing of it is run.
#
# Usage: [ARCHFLAGS="-arch arm64"] tools/check_macos.sh [--cache FOLDER]
#
# By default the wheel is universal2, and the folder is build/macos. Needs an x86-64 Linux with micromamba and
# Python. The C library's headers and list of symbols come from the package ziglang, not from Apple's SDK.
cache=build/macos
source "$(dirname "$0")/workspace.sh"
version=$(python_version)
builder=$cache/builder-$version
export PATH=$cache/bin:$cache/llvm/bin:$PATH CONDA_OVERRIDE_OSX=14

# The oldest systems, and the flags, are those of python.org's universal2 Python.
case ${ARCHFLAGS:-} in
    "" | "-arch arm64 -arch x86_64") platform=macosx-10.9-universal2 ;;
    "-arch arm64") platform=macosx-11.0-arm64 ;;
    "-arch x86_64") platform=macosx-10.9-x86_64 ;;
    *) echo "ARCHFLAGS must name arm64, x86_64 or both in that order, got '$ARCHFLAGS'" >&2; exit 2 ;;
esac
flags="-DNDEBUG -g -O3 -Wall -fno-common -dynamic"

# A compiler that takes Apple's -arch options, and puts a function into each file that shows whether its flags
# let a * b + c be fused.
compiler() {
    local libc
    libc=$(echo "$builder"/lib/*/site-packages/ziglang/lib/libc)
    mkdir -p "$cache/bin" "$cache/sdk/usr"
    ln -sfn "$libc/include/any-macos-any" "$cache/sdk/usr/include"
    ln -sfn "$libc/darwin" "$cache/sdk/usr/lib"
    ln -sf "$cache/llvm/bin/llvm-lipo" "$cache/bin/lipo"
    cat >"$cache/probe.h" <<END
#include <pyconfig.h>
#ifndef HAVE_KQUEUE
#error "these are not the headers of a Python for macOS"
#endif
__attribute__((used)) static double contraction_probe(double a, double b, double c) { return a * b + c; }
END
    cat >"$cache/bin/apple-cc" <<END
#!/bin/sh
exec clang-22 --target=x86_64-apple-macos10.9 -isysroot "$cache/sdk" -fuse-ld=lld -Qunused-arguments \\
    -Xarch_arm64 -I"$cache/python-$version-arm64/include/python$version" \\
    -Xarch_x86_64 -I"$cache/python-$version-x86_64/include/python$version" \\
    -I"$cache/numpy-$version/numpy/_core/include" -Werror=unguarded-availability -include "$cache/probe.h" "\$@"
END
    chmod +x "$cache/bin/apple-cc"
}

# For its headers, which on macOS serve both architectures.
fetch_numpy() {
    "$builder/bin/pip" install --upgrade --only-binary :all: --no-compile --platform macosx_14_0_arm64 --target "$1" numpy
}

mapfile -t for_build < <(requirements build)
once fetch_builder "$builder" "${for_build[@]}"
once fetch_conda "$cache/llvm" clang-22 lld=22 llvm-tools=22
once fetch_conda "$cache/python-$version-arm64" --platform osx-arm64 --no-deps "python=$version"
once fetch_conda "$cache/python-$version-x86_64" --platform osx-64 --no-deps "python=$version"
once fetch_numpy "$cache/numpy-$version"
compiler

enter_copy "$cache/source-$version" "$flags" "$(cat "$cache/bin/apple-cc" "$cache/probe.h")"
architectures=${ARCHFLAGS:--arch arm64 -arch x86_64}
_PYTHON_HOST_PLATFORM=$platform SETUPTOOLS_EXT_SUFFIX=.cpython-${version/./}-darwin.so CC=apple-cc \
    CFLAGS="$flags $architectures" LDSHARED="apple-cc -bundle -undefined dynamic_lookup" \
    step build_wheel "$builder/bin/python"
ls -l "$PWD"/dist/*.whl

echo "== inspect"
apple-cc -arch arm64 -O2 -c -xc /dev/null -o "$cache/fused.o"
python3 tools/inspect_macos_wheel.py dist/*.whl --fused "$cache/fused.o" \
    --arm64 "$cache/python-$version-arm64/lib/libpython$version.dylib" \
    --x86_64 "$cache/python-$version-x86_64/lib/libpython$version.dylib"
