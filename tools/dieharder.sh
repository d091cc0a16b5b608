#!/bin/sh
# Pipes randgen's bits into dieharder. Usage: tools/dieharder.sh ars|children|retries|randu
# "ars" is the full battery and takes an hour or more; the others run a selection in a few minutes.
set -eu

# All the Diehard tests that dieharder rates as good, the STS tests, and its own quicker ones.
SELECTION="0 1 2 3 4 8 9 10 11 12 13 15 16 100 101 102 204 205 206 207 208 209"

# -Y 1 adds samples to a weak result until it clearly passes or fails.
battery() {
    options=$1
    shift
    # shellcheck disable=SC2086
    python -m randgen bits --seed 1 $options | dieharder -g 200 -k 2 -Y 1 "$@" | grep -E 'PASSED|WEAK|FAILED'
}

selection() {
    for test in $SELECTION; do battery "$1" -d "$test"; done
}

case "${1:-}" in
    ars) python -m randgen bits --seed 1 | dieharder -g 200 -k 2 -Y 1 -a ;;
    children) selection "--children 16" ;;
    retries) selection "--retries 3" ;;
    randu) selection "--lcg randu" ;;
    *) echo "usage: $0 ars|children|retries|randu" >&2; exit 2 ;;
esac
