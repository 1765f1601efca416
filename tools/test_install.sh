#!/usr/bin/env bash
# Installs a built wheel, and the last commit by its git URL, each in a new venv outside the checkout with the newest
# libraries and no QGIS. Runs the example in both, and the tests of `core` on the wheel.
set -euo pipefail
root="$(cd "$(dirname "$0")/.." && pwd)"
export CLIMABR_DATA="${CLIMABR_DATA:-$root/../shared/data}"
work="$(mktemp -d)"
trap 'rm -rf "$work"' EXIT
cd "$work"

git clone --quiet "$root" source
for name in git wheel; do "${PYTHON:-python3}" -m venv "$name"; done
git/bin/pip install --quiet "git+file://$root"
wheel/bin/pip wheel --quiet --no-deps --wheel-dir dist ./source
wheel/bin/pip install --quiet "$(echo dist/climabr-*.whl)[dask,excel,raster]" pytest hypothesis pykrige rfactor
for name in git wheel; do "$name/bin/climabr" example --quiet --output "$name-example"; done
wheel/bin/pip list 2>/dev/null | grep -E '^(numpy|pandas|scipy|geopandas|dask) '
if [[ -d "$CLIMABR_DATA" ]]; then
    wheel/bin/python - "$CLIMABR_DATA/ana-rio-de-janeiro" <<'SCRIPT'
import pathlib, sys
import climabr

rio = pathlib.Path(sys.argv[1])
stations, records = climabr.read_records(sorted((rio / "records").iterdir())[:3], rio / "stations.csv")
series = climabr.generate(climabr.fit(stations, records)).series
print(climabr.design_storm(climabr.idf(series).equation).groupby("station").rain_mm.sum())
print(climabr.export(series, "swmm", format="swmm"))
SCRIPT
fi
cd source
../wheel/bin/pytest --quiet tests/core
