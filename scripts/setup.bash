# SPDX-License-Identifier: GPL-2.0-or-later
# What the scripts share. Sourcing it moves to the repository's root.
set -euo pipefail
script=$(readlink -f -- "$0")
CDPATH='' cd -- "$(dirname -- "$script")/.."

build_dir=${CBC_BUILD_DIR:-build}
jobs=${CBC_JOBS:-$(nproc)}

say() {
    printf '\n== %s\n' "$*"
}

die() {
    printf '%s: %s\n' "$0" "$*" >&2
    exit 2
}

# Answers -h and --help with the comment at the top of the script.
offer_help() {
    case ${1:-} in
    -h | --help)
        sed -n '3,${/^#/!q;s/^# \?//p}' "$script"
        exit 0
        ;;
    esac
}

packages_of() {
    local group
    for group; do
        sed -n "s/^$group //p" scripts/packages.txt
    done | tr -s ' ' '\n' | sort -u
}

is_installed() {
    dpkg-query --show --showformat '${db:Status-Status}\n' "$1" 2>/dev/null | grep -qx installed
}

# install_packages GROUP...: installs what is missing of those groups in packages.txt.
install_packages() {
    local package missing=() as_root=()
    [[ -z ${CBC_NO_INSTALL:-} ]] || return 0
    if ! command -v apt-get >/dev/null; then
        say "No apt-get here: install the equivalents of scripts/packages.txt yourself"
        return 0
    fi
    for package in $(packages_of "$@"); do
        is_installed "$package" || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    if ((EUID != 0)); then
        command -v sudo >/dev/null ||
            die "packages are missing and so is sudo. As root, run: apt-get install ${missing[*]}"
        as_root=(sudo)
    fi

    say "Installing ${missing[*]}"
    local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive
        apt-get -qq -o DPkg::Lock::Timeout=300 -o Dpkg::Use-Pty=0)
    # One broken source fails the update, though the packages may all come from the others.
    "${apt[@]}" update </dev/null || true
    "${apt[@]}" install --no-install-recommends "${missing[@]}" </dev/null ||
        die "could not install ${missing[*]}. To go on without, set CBC_NO_INSTALL=1"
}

# configure [CMAKE_OPTION...]: a folder that is configured already keeps its other settings.
configure() {
    local defaults=()
    [[ -f $build_dir/CMakeCache.txt ]] || defaults=(-G Ninja -DCBC_TESTS=OFF)
    say "Building in $build_dir"
    cmake -S . -B "$build_dir" --log-level=WARNING "${defaults[@]}" "$@"
}

# compile TARGET...
compile() {
    cmake --build "$build_dir" --parallel "$jobs" --target "$@"
}
