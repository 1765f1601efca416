#!/usr/bin/env bash
# Runs the tests of `core` on Windows Python under wine, with NumPy 1: cp1252, 32-bit integers and files that cannot be
# moved while open. What it needs is installed on first use. Needs micromamba, and 3 GB.
set -euo pipefail
cd "$(dirname "$0")/.."
cache="${XDG_CACHE_HOME:-$HOME/.cache}/climabr"
prefix="$cache/windows"
command -v micromamba >/dev/null || { echo "Install micromamba first: see docs/development.md." >&2 && exit 1; }
if ! command -v wine >/dev/null; then
    as_root=()
    ((EUID == 0)) || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends wine wine64
fi

stamp="$(sha256sum <tools/test_windows.sh)"
if [[ "$(cat "$prefix/stamp" 2>/dev/null)" != "$stamp" ]]; then
    rm -rf "$prefix"
    micromamba create --yes --quiet --prefix "$prefix" --platform win-64 --override-channels --channel conda-forge python=3.11
    .venv/bin/python -m pip install --quiet --no-warn-conflicts --target "$prefix/Lib/site-packages" \
        --platform win_amd64 --python-version 3.11 --only-binary=:all: \
        numpy==1.26.4 scipy==1.13.1 pandas==2.2.2 matplotlib==3.8.4 shapely==2.0.6 geopandas==1.0.1 pyogrio==0.10.0 \
        colorama tzdata tqdm openpyxl 'pytest<9' hypothesis pykrige rfactor pyarrow==17.0.0 'dask[distributed]'
    echo "$stamp" >"$prefix/stamp"
fi

# The package is the repository's root, whatever its folder is called.
ln -sfn "$PWD" "$prefix/Lib/site-packages/climabr"
folder="Z:${prefix//\//\\}"
export WINEPREFIX="$cache/wine" WINEDEBUG=-all WINEDLLOVERRIDES="ucrtbase=n,b" WINEPATH="$folder;$folder\\Library\\bin"
# Python does not start under wine on a terminal or a file, so both ends are pipes.
# Dask's workers do not start under wine, even without CLIMABR.
true | wine "$prefix/python.exe" -m pytest -p no:cacheprovider --ignore tests/core/cli/test_cluster.py "${@:-tests/core}" 2>&1 | cat
