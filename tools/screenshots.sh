#!/usr/bin/env bash
# Makes the tutorial's pictures: installs the zip in an empty profile, and has real QGIS run screenshots.py under Xvfb.
set -euo pipefail
cd "$(dirname "$0")/.."
command -v xvfb-run >/dev/null || { echo "Install Xvfb first: sudo apt install xvfb xauth" >&2; exit 1; }
export CLIMABR_DATA="$(realpath "${CLIMABR_DATA:-../shared/data}")"

for language in en pt_BR; do
    home="$(mktemp -d)"
    profile="$home/profiles/default"
    mkdir -p "$profile/QGIS" "$profile/python/plugins" "docs/images/$language"
    python3 -m zipfile -e "$(ls -t dist/climabr-*.zip | head -1)" "$profile/python/plugins"
    printf '[PythonPlugins]\nclimabr=true\n[core]\nNewsFeed\\httpsfeedqgisorg\\disabled=true\n' >"$profile/QGIS/QGIS3.ini"
    printf '[locale]\noverrideFlag=true\nuserLocale=%s\nglobalLocale=%s\n' "$language" "$language" >>"$profile/QGIS/QGIS3.ini"
    # The pictures show short, neutral paths.
    mkdir "$home/rio"
    ln -s "$CLIMABR_DATA"/ana-rio-de-janeiro/* "$home/rio"
    (
        export PICTURES="$PWD/docs/images/$language" script="$PWD/tools/screenshots.py"
        cd "$home"
        env -u QT_QPA_PLATFORM PATH=/usr/bin:/bin xvfb-run -a -s '-screen 0 1366x768x24' \
            qgis --nologo --noversioncheck --profiles-path "$home" --code "$script"
    )
    rm -r "$home"
done
