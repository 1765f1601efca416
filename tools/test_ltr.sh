#!/usr/bin/env bash
# Runs the tests on QGIS 3.40, in a Debian 13 chroot that is made on first use. Needs root, and about 3 GB.
set -euo pipefail
root="$(cd "$(dirname "$0")/.." && pwd)"
system="${CLIMABR_CHROOT:-${XDG_CACHE_HOME:-$HOME/.cache}/climabr/trixie}"
data="${CLIMABR_DATA:-$root/../shared/data}"
((EUID == 0)) || exec sudo CLIMABR_CHROOT="$system" CLIMABR_DATA="$data" bash "$0"

if [[ ! -e "$system/ready" ]]; then
    command -v debootstrap >/dev/null || { apt-get update -qq && apt-get install -y -qq debootstrap; }
    rm -rf --one-file-system "$system.new"
    mkdir -p "$system.new"
    debootstrap --variant=minbase --include=make,ca-certificates trixie "$system.new" ${DEBIAN_MIRROR:+"$DEBIAN_MIRROR"}
    touch "$system.new/ready"
    mv -T "$system.new" "$system"
fi

# The chroot reaches the package indexes as this machine does.
for file in /etc/{hosts,resolv.conf,pip.conf,ssl/certs/ca-certificates.crt} /etc/apt/apt.conf.d/*prox*; do
    [[ ! -f "$file" ]] || cp "$file" "$system$file"
done

# A copy of the working tree, so that the two venvs stay apart.
mkdir -p "$system"/src/{climabr,data}
find "$system/src/climabr" -mindepth 1 -maxdepth 1 ! -name .venv -exec rm -rf {} +
git -C "$root" ls-files -z --cached --others --exclude-standard |
    tar -C "$root" --null --ignore-failed-read -T - -cf - | tar -C "$system/src/climabr" -xf -

# The mounts belong to a namespace of their own, and end with it.
unshare --mount bash -euc '
    mount -t proc proc "$1/proc"
    mount --rbind /dev "$1/dev"
    data=/absent
    if [[ -d "$2" ]]; then mount --bind -o ro "$2" "$1/src/data" && data=/src/data; fi
    chroot "$1" env PATH=/usr/sbin:/usr/bin HOME=/root LANG=C.UTF-8 CLIMABR_DATA=$data make -C /src/climabr suite
' - "$system" "$data"
