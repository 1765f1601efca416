#!/usr/bin/env bash
# Runs the tests on conda-forge's QGIS, NumPy and pandas, which are installed on first use. Needs micromamba, and 5 GB.
set -euo pipefail
cd "$(dirname "$0")/.."
cache="${XDG_CACHE_HOME:-$HOME/.cache}/climabr"
prefix="$cache/latest"
command -v micromamba >/dev/null || { echo "Install micromamba first: see docs/development.md." >&2 && exit 1; }

stamp="$(sha256sum <tools/test_latest.sh)"
if [[ "$(cat "$prefix/stamp" 2>/dev/null)" != "$stamp" ]]; then
    verb=create && [[ ! -d "$prefix/conda-meta" ]] || verb=install
    micromamba "$verb" --yes --quiet --prefix "$prefix" --override-channels --channel conda-forge "qgis>=3.44" \
        scipy pandas matplotlib-base shapely geopandas rasterio tqdm openpyxl pyarrow distributed pytest pytest-xdist hypothesis pip
    "$prefix/bin/python" -m pip install --quiet pytest-qgis pykrige rfactor pyswmm
    echo "$stamp" >"$prefix/stamp"
fi

"$prefix/bin/python" -m pip install --quiet --no-deps --editable .
QT_QPA_PLATFORM=offscreen micromamba run --prefix "$prefix" \
    python -m pytest --numprocesses auto --maxprocesses 4 --dist loadfile "$@"
