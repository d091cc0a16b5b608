#!/usr/bin/env bash
# Builds a CPython on musl, and the wheel with it, and tests the wheel there.
#
# Usage: tools/check_musl.sh [--cache FOLDER] [pytest arguments]
#
# Without pytest arguments it checks the pinned hashes on every target and AES back end, the stored pickles and
# the quick tests. It installs nothing outside the folder, which by default is build/musl. Needs an x86-64
# Debian 12 or later with gcc and make, and a Python with pip.
cache=build/musl
source "$(dirname "$0")/workspace.sh"
version=3.13
root=$cache/root
python=$root/bin/python3

# musl and libffi as Debian 13 built them, and its sources of CPython and zlib, from this system's mirror.
# NumPy's wheels need musl 1.2.4 (for packed relocations), and crash on Debian 12's.
fetch_debian() {
    mkdir -p "$cache/apt/lists/partial" "$cache/sources"
    cd "$cache/sources"
    # shellcheck disable=SC2016
    mirror=$(apt-get indextargets --no-release-info --format '$(REPO_URI)' | grep -m 1 '/debian/$')
    for type in deb deb-src; do echo "$type $mirror trixie main"; done > sources.list
    apt="apt-get -qq -o Dir::State=$cache/apt -o Dir::Cache=$cache/apt -o APT::Sandbox::User=$(id -un)
         -o Dir::Etc::SourceList=$PWD/sources.list -o Dir::Etc::SourceParts=-"
    $apt update
    $apt download musl musl-dev libffi-dev
    $apt source --tar-only --download-only "python$version" zlib
    for package in *.deb; do dpkg-deb -x "$package" "$root"; done
    for archive in *.orig.tar.*z; do tar -xf "$archive"; done
}

# Debian's musl-gcc, moved into our folder. It hides the system's glibc from CPython's build.
compiler() {
    mkdir -p "$root/bin" "$root/lib" "$root/include"
    sed "s#/usr/#$root/usr/#g; s# /lib/ld-# $root/usr/lib/ld-#" "$root/usr/lib/x86_64-linux-musl/musl-gcc.specs" \
        > "$root/gcc.specs"
    cat > "$root/bin/cc" <<END
#!/bin/sh
[ "\$1" != --print-multiarch ] || exec echo x86_64-linux-musl
exec gcc "\$@" -specs "$root/gcc.specs"
END
    chmod +x "$root/bin/cc"
}

# The least that pip, SciPy and the tests need. Unlike Alpine's Python, it leaves threads musl's stacks of 128 KB.
build_python() {
    export CC="$root/bin/cc" PKG_CONFIG=false
    cd "$cache"/sources/zlib-*/
    CFLAGS="-O1 -fPIC" ./configure --static --prefix="$root"
    make install
    cp "$root"/usr/include/x86_64-linux-gnu/ffi*.h "$root/include"
    cp "$root/usr/lib/x86_64-linux-gnu/libffi_pic.a" "$root/lib/libffi.a"
    cd "$cache"/sources/Python-*/
    ./configure --prefix="$root" --build=x86_64-linux-musl --disable-test-modules --without-static-libpython \
        --without-ensurepip --without-mimalloc py_cv_module__decimal=n/a \
        OPT="-DNDEBUG -fwrapv -O1" CPPFLAGS="-I$root/include" LDFLAGS="-L$root/lib"
    make -j "$(nproc)"
    make install COMPILEALL_OPTS="-r 0"
    "$python" -c "import ctypes, zlib"
}

# That Python has no TLS, so this system's pip fetches for it.
fetch_packages() {
    python3 -m pip install --upgrade --only-binary :all: --no-compile --platform musllinux_1_2_x86_64 \
        --python-version "$version" --target "$root/lib/python$version/site-packages" "$@"
}

once fetch_debian
compiler
once build_python
once fetch_packages pip setuptools Cython numpy scipy click tqdm pytest hypothesis mpmath "dask[array]"

enter_copy "$cache/source"
step build_wheel "$python"
step install_wheel "$python"

run_tests "$python" "$@"
