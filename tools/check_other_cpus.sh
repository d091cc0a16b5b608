#!/bin/sh
# Checks the pinned streams under emulation, and with another compiler. Usage: tools/check_other_cpus.sh x86|arm|clang
# Needs an x86-64 Debian with qemu-user, gcc-aarch64-linux-gnu and clang, and a Python with Cython, NumPy and
# setuptools. "x86" uses the build in place; "arm" needs that Python to be of Debian's own minor version.
set -eu
cd "$(dirname "$0")/.."
python=$(command -v python)
pins=$PWD/tests/support/pins.py
work=$PWD/build/${1:-none}

build() {
    "$python" setup.py --quiet build --build-base "$work" --build-lib "$work/lib"
}

# Unpacks Debian's arm64 Python and the arm64 wheels of NumPy and SciPy, without touching the system's own packages.
arm_root() {
    mkdir -p "$work/apt/lists/partial" "$work/apt/archives/partial"
    : > "$work/apt/status"
    apt="apt-get -qq -o APT::Architecture=arm64 -o APT::Architectures=arm64 -o Dir::State=$work/apt
         -o Dir::State::status=$work/apt/status -o Dir::Cache=$work/apt -o APT::Sandbox::User=$(id -un)"
    $apt update
    $apt install --yes --download-only --no-install-recommends python3 libstdc++6
    for package in "$work"/apt/archives/*.deb; do dpkg-deb -x "$package" "$work/root"; done
    "$python" -m pip install --quiet --target "$work/numpy" --only-binary :all: \
        --platform manylinux_2_28_aarch64 numpy scipy
}

case "${1:-}" in
    x86)
        mkdir -p build
        unset OPENBLAS_CORETYPE  # NumPy must ask the emulated CPU too
        # No VAES; no AVX2 or FMA; no AES either.
        # Under qemu 7.2's Haswell, NumPy's default argsort returns a wrong order: suspect it first if a hash differs.
        for model in Haswell Westmere Nehalem; do
            printf '%s: ' "$model"
            PYTHONPATH=$PWD qemu-x86_64 -cpu "$model" "$python" "$pins" 2>&1 | grep -v "TCG doesn't support" > "$work.log" || true
            cat "$work.log"
            grep -Eq ' ([0-9]+) of \1 hashes' "$work.log"
        done
        ;;
    arm)
        [ -d "$work/numpy" ] || arm_root
        cc=${ARM_CC:-aarch64-linux-gnu-gcc}
        SETUPTOOLS_EXT_SUFFIX=.so CC=$cc LDSHARED="$cc -shared" build
        for target in neon portable; do
            RANDGEN_TARGET=$target PYTHONPATH=$work/lib:$work/numpy \
                qemu-aarch64 -L "$work/root" "$work/root/usr/bin/python3" "$pins"
        done
        ;;
    clang)
        CC=clang LDSHARED="clang -shared" build
        export PYTHONPATH="$work/lib"
        targets=$("$python" -P -c 'import randgen; print(*randgen.cpu_info()["available_targets"])')
        for target in $targets; do RANDGEN_TARGET=$target "$python" "$pins"; done
        ;;
    *) echo "usage: $0 x86|arm|clang" >&2; exit 2 ;;
esac
