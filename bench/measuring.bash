# SPDX-License-Identifier: GPL-2.0-or-later
# How bench/run makes its inputs and times the contenders on them.
# An input is named NAME:SIZE, after the arguments of bench-input.
# shellcheck disable=SC2154 # build_dir comes from scripts/setup.bash

declare -A microseconds kibibytes rounds_run

# The inputs are 150,000 files, which a disk can take minutes to make and remove.
input_place() {
    local free_gib
    free_gib=$(df --output=avail -BG /dev/shm 2>/dev/null | tr -dc 0-9) || true
    if [[ -z ${TMPDIR:-} && -w /dev/shm ]] && ((${free_gib:-0} >= 8)); then
        echo /dev/shm
    else
        echo "${TMPDIR:-/tmp}"
    fi
}

open_scratch() {
    scratch=$(mktemp -d --tmpdir cbc-bench.XXXXXX)
    trap 'rm -rf -- "$scratch" "${inputs:-}"' EXIT
    inputs=$(mktemp -d --tmpdir="$(input_place)" cbc-bench-inputs.XXXXXX)
    # As root, Wireshark ignores WIRESHARK_PLUGIN_DIR, so tshark runs as nobody and must read here.
    umask 022
    chmod 755 "$scratch" "$inputs"
    mkdir "$scratch/home" "$scratch/no-plugins"
    unprivileged=()
    ((EUID != 0)) || unprivileged=(setpriv --reuid=nobody --regid=nogroup --clear-groups)
}

make_input() {
    [[ -d $inputs/$1 ]] || "$build_dir/bench/bench-input" "${1%:*}" "${1#*:}" "$inputs/$1" ||
        die "could not make the input $1"
}

# set_tshark PLUGIN_FOLDER: puts the command into `command`.
set_tshark() {
    command=("${unprivileged[@]}" env -i "PATH=$PATH" "HOME=$scratch/home"
        "WIRESHARK_PLUGIN_DIR=$scratch/$1" tshark)
}

loads_plugin() {
    local command
    set_tshark "$1"
    "${command[@]}" -G plugins >"$scratch/output" || die "tshark does not run"
    grep -q '^cbc\.so' "$scratch/output"
}

prepare_tshark() {
    [[ ! -d $scratch/plugins ]] || return 0
    mkdir "$scratch/plugins"
    [[ ! -d $build_dir/plugins ]] || cp -r "$build_dir/plugins/." "$scratch/plugins"
    ! loads_plugin no-plugins || die "tshark loads an installed cbc.so, so it is no baseline"
}

# set_command CONTENDER INPUT: puts the command into `command`.
set_command() {
    local folder=$inputs/$2
    local capture=$folder/capture.pcap
    local decode=(-n -r "$capture" -Y sbcap -T fields -e sbc-ap.Message_Identifier)
    case $1 in
    check) command=("$build_dir/bin/cbc-verify" check "$capture") ;;
    check-run) command=("$build_dir/bin/cbc-verify" check "$folder") ;;
    check-selection) command=("$build_dir/bin/cbc-verify" check "$folder/run") ;;
    suite) command=("$build_dir/bin/cbc-verify" suite "$folder") ;;
    loop) command=("$build_dir/bench/bench-bare-loop" "$capture") ;;
    tshark*)
        prepare_tshark
        set_tshark no-plugins
        command+=("${decode[@]}")
        ;;
    plugin*)
        prepare_tshark
        [[ -n ${plugin_loads:-} ]] || loads_plugin plugins ||
            die "tshark does not load the plugin from $build_dir/plugins"
        plugin_loads=yes
        set_tshark plugins
        # The input's run.yaml is not for these rows, which compare with `check CAPTURE`.
        command+=(-o cbc.find_run:FALSE "${decode[@]}")
        ;;
    esac
    [[ $1 != *-2 ]] || command+=(-2)
    [[ $1 != plugin-2 ]] || command+=(-e cbc.verdict)
}

# A time counts only if the work was done. For the verifier, exit status 0 is a pass.
check_output() {
    case $1 in
    plugin-2) grep -q 'pass$' "$scratch/output" && ! grep -qv 'pass$' "$scratch/output" ;;
    tshark* | plugin) grep -q '^437' "$scratch/output" && ! grep -qv '^437' "$scratch/output" ;;
    esac
}

measure_once() {
    local key="$1 $2" command elapsed cpu peak
    set_command "$1" "$2"
    if ! "$build_dir/bench/bench-measure" "$scratch/figures" "${command[@]}" \
        >"$scratch/output" 2>"$scratch/errors" </dev/null || ! check_output "$1"; then
        head -n 20 "$scratch/errors" "$scratch/output" >&2
        die "this did not pass: ${command[*]}"
    fi
    read -r elapsed cpu peak <"$scratch/figures"
    [[ ${CBC_BENCH_CLOCK:-} != cpu ]] || elapsed=$cpu
    ((${microseconds[$key]:-$elapsed} < elapsed)) || microseconds[$key]=$elapsed
    ((${kibibytes[$key]:-0} > peak)) || kibibytes[$key]=$peak
    rounds_run[$key]=$((${rounds_run[$key]:-0} + 1))
}

# race ROUNDS "CONTENDER INPUT"...: they take turns, so that a change of load hits all alike.
# Each keeps its best time and its highest memory, and the rounds that it ran for an earlier row.
race() {
    local rounds=$1 round key
    shift
    for key; do
        make_input "${key#* }"
    done
    for ((round = 0; round < rounds; round++)); do
        for key; do
            ((${rounds_run[$key]:-0} > round)) || measure_once "${key% *}" "${key#* }"
        done
    done
}
